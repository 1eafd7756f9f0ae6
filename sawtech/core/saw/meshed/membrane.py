"""Plane stress in the plate, from rings, heat and spin.

The saw's radius, its thickness at the eye, and the steel's modulus and density are the units. A
stress field is indexed [xx, yy or xy, triangle, point], and is already multiplied by each point's
share of the volume.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from sawtech.core.arrays import Array, Indices
from sawtech.core.saw.meshed.elements import Elements, solver
from sawtech.core.saw.outline import polar

Fields = NDArray[np.float32]  # single precision is ample, and twice as quick to project
_FOUNDATION = 1e-6  # keeps the free plate from drifting, and takes up any imbalance
_RING_POINTS = 360
_BATCH = 256  # triangles whose arrays fit a processor's cache


@dataclass(frozen=True)
class Membrane:
    """The plate in its own plane: all of it, or the part outside collars that hold it."""

    elements: Elements
    volumes: Array  # [triangle, point]; 0 under the collars
    poisson: float
    loose: Indices | None = None  # the unknowns of one displacement that no collar holds

    @cached_property
    def hooke(self) -> Array:
        """Stress from the strains εxx, εyy and γxy."""
        nu = self.poisson
        return np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]]) / (1 - nu**2)

    def stresses(self, loads: Array) -> Fields:
        """[case, ...]: the stress field under each column of `loads`, whose rows are x then y."""
        elements = self.elements
        u, v = self._solve(loads).reshape(2, elements.size, -1)[:, elements.unknowns]
        _, by_x, by_y = elements.shapes[:3]
        fields = np.empty((loads.shape[1], 3, *self.volumes.shape), dtype=np.float32)
        for case, field in enumerate(fields):
            (ux, vx), (uy, vy) = (
                np.matvec(by, [u[..., case], v[..., case]]) for by in (by_x, by_y)
            )
            field[:] = np.tensordot(self.hooke, [ux, vy, uy + vx], 1) * self.volumes
        return fields

    def spin_load(self) -> Array:
        """The plate's own pull at unit speed."""
        elements = self.elements
        pulls = (self.volumes * elements.points[..., axis] for axis in (0, 1))
        return np.concatenate([elements.load(elements.shapes[0], pull) for pull in pulls])

    def heat_load(self) -> tuple[Array, Array]:
        """The load of a free expansion (r / b)⁴, and the stress that would prevent it."""
        elements = self.elements
        held = self.volumes * (elements.points**2).sum(axis=2) ** 2 / (1 - self.poisson)
        load = np.concatenate([elements.load(slope, held) for slope in elements.shapes[1:3]])
        return load, -np.array([held, held, 0 * held])

    def _solve(self, loads: Array) -> Array:
        elements, volumes, loose = self.elements, self.volumes, self.loose
        value, by_x, by_y = elements.shapes[:3]
        xx, xy, yy = (
            elements.integral(a, volumes, b) for a, b in [(by_x, by_x), (by_x, by_y), (by_y, by_y)]
        )
        (direct, cross, _), shear = self.hooke[0], self.hooke[2, 2]
        spring = _FOUNDATION * elements.integral(value, volumes, value)
        coupling = cross * xy + shear * xy.T
        blocks = [
            [direct * xx + shear * yy + spring, coupling],
            [coupling.T, direct * yy + shear * xx + spring],
        ]
        both = None if loose is None else np.concatenate([loose, loose + elements.size])
        return solver(sparse.block_array(blocks, format="csr"), both)(loads)


class RingStrain:
    """A unit plastic strain along one circle, and one across it, wherever the circle has metal."""

    def __init__(self, membrane: Membrane, radius: float, thickness: float) -> None:
        angles = math.tau * (np.arange(_RING_POINTS) + 0.37) / _RING_POINTS
        _, self._by_x, self._by_y = membrane.elements.samplers(polar(radius, angles), 3)
        c, s = np.cos(angles), np.sin(angles)
        strains = np.array([[s * s, c * c, -2 * s * c], [c * c, s * s, 2 * s * c]])
        section = thickness * math.tau * radius / _RING_POINTS
        self._stresses = membrane.hooke @ strains * section  # [along or across, component, point]

    def loads(self) -> Array:
        """A column for each of the two strains."""
        xx, yy, xy = self._stresses.transpose(1, 2, 0)
        by_x, by_y = self._by_x.T, self._by_y.T
        return np.vstack([by_x @ xx + by_y @ xy, by_y @ yy + by_x @ xy])

    def own_terms(self, modes: Array) -> Array:
        """G of the compression within the ring itself, [along or across, mode, mode]."""
        wx, wy = self._by_x @ modes, self._by_y @ modes
        xx, yy, xy = self._stresses.swapaxes(0, 1)[..., None]
        return -(wx.T @ (xx * wx + xy * wy) + wy.T @ (xy * wx + yy * wy))


def stress_terms(elements: Elements, fields: Fields, modes: Array) -> Array:
    """G = ∫ t [σxx wx² + σyy wy² + 2 σxy wx wy] dA of each field, as [field, mode, mode]."""
    modes, count = modes.astype(np.float32), modes.shape[1]
    terms = np.zeros((len(fields), count, count))
    for first in range(0, len(elements.unknowns), _BATCH):
        batch = slice(first, first + _BATCH)
        by_x, by_y = elements.shapes[1:3, batch].astype(np.float32)
        slopes, unknowns = np.concatenate([by_x, by_y], axis=1).mT, elements.unknowns[batch]
        # Triangles share their corners, so adding up the forces there first saves much work.
        used, places = np.unique(unknowns.ravel(), return_inverse=True)
        ones = np.ones(len(places), np.float32)
        adding = sparse.csr_array((ones, (places, np.arange(len(places)))))
        local, at_used = modes[unknowns], modes[used].T
        for term, (xx, yy, xy) in zip(terms, fields[:, :, batch, :, None], strict=True):
            blocks = slopes @ np.concatenate([xx * by_x + xy * by_y, xy * by_x + yy * by_y], axis=1)
            term += at_used @ (adding @ (blocks @ local).reshape(-1, count))
    return (terms + terms.mT) / 2
