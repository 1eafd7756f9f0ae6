"""The stress-free plate in bending, and how it yields when its collars or slots differ a little.

    K = ∫ D [wxx² + wyy² + 2ν wxx wyy + 2 (1 − ν) wxy²] dA,  D = E t³ / (12 (1 − ν²))
    M = ∫ ρ t w² dA

The saw's radius, its thickness at the eye, and the steel's modulus and density are the units.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigsh

from sawtech.core.arrays import Array, Indices, Mask
from sawtech.core.saw.meshed.elements import Elements, solver
from sawtech.core.saw.outline import TooFine

_RIGID_MODES = 3
_SPRING = 0.05  # times the mass, under a free plate, so that it can be factorized
_NUDGE = 1e-3  # of a mesh's motion, for a central difference
_BATCH = 500  # triangles moved at a time, to save memory


@dataclass(frozen=True)
class Bending:
    elements: Elements
    thickness: Callable[[Array], Array]  # at each of some points
    poisson: float
    outside: Mask  # [triangle], whether it lies outside the collars
    loose: Indices | None = None  # the unknowns that the collars do not hold; None if it is free

    @cached_property
    def volumes(self) -> Array:
        """[triangle, point]: each of Gauss's points' share, and 0 under the collars."""
        elements = self.elements
        return self.outside[:, None] * self.thickness(elements.points) * elements.weights

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        nu, (xx, xy, yy) = self.poisson, self.elements.shapes[3:]
        rigidity = self.volumes * self.thickness(self.elements.points) ** 2 / (12 * (1 - nu**2))
        squares = [xx + nu * yy, math.sqrt(1 - nu**2) * yy, math.sqrt(2 - 2 * nu) * xy]
        terms = np.concatenate([np.sqrt(rigidity)[..., None] * term for term in squares], axis=1)
        return self.elements.assembled(terms.mT @ terms)

    @cached_property
    def mass(self) -> sparse.csr_array:
        w = self.elements.shapes[0]
        return self.elements.integral(w, self.volumes, w)

    def modes(self, count: int) -> tuple[Array, Array]:
        """ω² of the lowest elastic modes, and their shapes [unknown, mode] with unit mass."""
        rigid, size = _RIGID_MODES * (self.loose is None), self.elements.size
        start = self._solve(self.mass @ np.random.default_rng(0).normal(size=size))
        inverse = LinearOperator((size, size), self._solve, dtype=np.float64)
        squares, shapes = eigsh(
            self.stiffness,
            count + rigid,
            self.mass,
            -self._spring,
            v0=start,
            tol=1e-4,
            OPinv=inverse,
        )
        order = np.argsort(squares)[rigid:]
        # Rounding error in a misshapen triangle would show first in the modes that strain nothing.
        if np.abs(np.delete(squares, order)).max(initial=0) > 1e-3 * squares[order[0]]:
            raise TooFine
        return squares[order], shapes[:, order]

    def deflection(self, loads: Array) -> Array:
        """K⁻¹ times the loads, which on a free plate must balance."""
        deflection = self._solve(loads)
        for _ in range(3 * (self.loose is None)):  # each round takes the spring's share out again
            deflection = self._solve(loads + self._spring * self.mass @ deflection)
        return deflection

    def flexibility_slope(self, motion: Array, squares: Array, modes: Array) -> Array:
        """How fast K⁻¹ changes, in these modes, as the mesh's points move by `motion`.

        K⁻¹ = fᵀu + uᵀf − uᵀKu is stationary in the deflections u under the modes' inertia f, so u
        need not be solved again. Each f stays where it is while the mesh moves under it.
        """
        elements, mesh = self.elements, self.elements.mesh
        moved = np.flatnonzero(motion[mesh.triangles].any(axis=(1, 2)) & self.outside)
        deflections = modes / squares

        def share(triangles: Indices, step: float) -> Array:
            points = mesh.points + step * motion
            part = Elements(replace(mesh, points=points, triangles=mesh.triangles[triangles]))
            plate = replace(self, elements=part, outside=self.outside[triangles])
            w, by_x, by_y = elements.shapes[:3, triangles] @ modes[part.unknowns]
            shift = part.points - elements.points[triangles]
            inertia = plate.volumes[..., None] * (w + shift[..., :1] * by_x + shift[..., 1:] * by_y)
            work = np.tensordot(
                inertia, part.shapes[0] @ deflections[part.unknowns], ([0, 1], [0, 1])
            )
            return work + work.T - deflections.T @ (plate.stiffness @ deflections)

        batches = np.array_split(moved, len(moved) // _BATCH + 1)
        changes = [share(batch, _NUDGE) - share(batch, -_NUDGE) for batch in batches]
        return np.sum(changes, axis=0) / (2 * _NUDGE)

    @property
    def _spring(self) -> float:
        return _SPRING * (self.loose is None)

    @cached_property
    def _solve(self) -> Callable[[Array], Array]:
        sprung = self.stiffness + _SPRING * self.mass if self.loose is None else self.stiffness
        return solver(sprung, self.loose)
