"""A saw of any outline, in the coordinates of its lowest modes."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy.interpolate import CubicSpline

from sawtech.core.arrays import Array, Indices
from sawtech.core.constants import GRAVITY
from sawtech.core.steel import Steel

GRIPS = (0.9, 1, 1.06)  # where collars may really hold the plate, as shares of their radius


@dataclass(frozen=True, eq=False)
class Reduced:
    """The matrices of one outline on one support, in the modes of its stress-free plate.

    The saw's radius, its thickness at the eye, and the steel's modulus and density are the units.
    The mass matrix is the identity.
    """

    flexibilities: Array  # K⁻¹ with the collars holding at each of GRIPS
    slot_slope: Array  # of K⁻¹, by the share of their length that the slots grow
    spin: Array  # G at unit speed
    heat: Array  # G for a free expansion of (r / b)⁴
    tip_mass: Array  # M of one more tooth's mass at each tip
    tip_spin: Array  # G of that mass at unit speed
    ring_radii: Array
    rings: Array  # [radius, along or across]: G for a ring's unit strain
    harmonics: Array  # [n, row, mode]; the squares of the rows add up to a shape's share of n
    at_tips: Array  # [tip, mode], the deflection
    rim_rest: Array  # the compliance at a tip that the higher modes add
    sag_load: Array  # the weight, and the two blocks under the rim
    sag_probes: Array  # [eye or rim, mode], the drop below the blocks
    sag_rest: Array  # [eye or rim], what the higher modes add to it

    @cached_property
    def ring_weights(self) -> CubicSpline:
        """The weight of each tabulated ring in a spline, by the square root of the radius."""
        return CubicSpline(np.sqrt(self.ring_radii), np.eye(len(self.ring_radii)))


@dataclass(frozen=True, eq=False)
class MeshedPlate:
    """A `Plate` with one block of matrices, in which the modes of every n are coupled.

    A mode's n is its strongest harmonic. Slots split some modes in two, and the lower half counts.
    """

    reduced: Reduced
    radius: float
    steel: Steel
    tip_mass: float = 0.0  # as a share of a tooth's
    grip: float = 1.0  # see GRIPS
    slot_growth: float = 0.0  # as a share of their length; in bending alone

    @cached_property
    def bending(self) -> Array:
        weights = np.linalg.solve(np.vander(GRIPS).T, np.vander([self.grip], len(GRIPS))[0])
        flexibility = np.tensordot(weights, self.reduced.flexibilities, 1)
        flexibility += self.slot_growth * self.reduced.slot_slope
        return np.linalg.inv(flexibility) * self._stress_unit / self.radius**2

    @cached_property
    def spin(self) -> Array:
        return self.reduced.spin + self.tip_mass * self.reduced.tip_spin

    @cached_property
    def heat(self) -> Array:
        return self.reduced.heat * self.steel.expansion * self._stress_unit

    def ring(self, radius: float) -> Array:
        return _ring_terms(self.reduced, radius / self.radius, self._stress_unit / self.radius)

    def matrices(self, thickness: float, stress: Array, diameters: Indices) -> Array:
        return (thickness**2 * self.bending + stress)[None]

    def squares(self, matrices: Array, diameters: Indices) -> Array:
        squares, shapes, n = self.modes(matrices)
        # Slots can mix a mode away into others. The next with its n is then an overtone.
        shares = self._harmonics(shapes)
        shares /= shares.sum(axis=0)
        is_overtone = (shares.cumsum(axis=1) - shares)[diameters] > 1
        return np.where((n == diameters[:, None]) & ~is_overtone, squares, np.inf).min(axis=1)

    def lowest(self, matrices: Array, diameters: Indices) -> tuple[Array, Array]:
        squares, shapes, n = self.modes(matrices)
        has_n = n == diameters[:, None]
        first = has_n.argmax(axis=1)
        return np.where(has_n.any(axis=1), squares[first], np.inf), shapes[first]

    def quotients(self, stress: Array, shapes: Array, diameters: Indices) -> Array:
        return ((shapes @ stress) * shapes).sum(axis=-1)

    def rim_compliance(self, matrices: Array, speed: float, thickness: float) -> float | None:
        squares, shapes, n = self.modes(matrices)
        standing = squares - (n * speed) ** 2
        if standing.min() <= 0:
            return None
        compliance = ((self.reduced.at_tips @ shapes.T) ** 2 / standing).sum(axis=1).mean()
        rest = self.reduced.rim_rest * self.radius**2 / (self._stress_unit * thickness**2)
        return float(compliance + rest) / (self.steel.density * thickness * self.radius**2)

    def sag(self, matrices: Array, thickness: float) -> Array:
        reduced = self.reduced
        rest = reduced.sag_rest * self.radius**2 / (self._stress_unit * thickness**2)
        return GRAVITY * (
            reduced.sag_probes @ np.linalg.solve(matrices[0], reduced.sag_load) + rest
        )

    def tones(self, matrices: Array) -> Array:
        """ω² of every mode, lowest first."""
        return np.linalg.eigvalsh(self._unit_mass @ matrices[0] @ self._unit_mass.T)

    def modes(self, matrices: Array) -> tuple[Array, Array, Indices]:
        """ω², the shape with unit mass, and n of every mode, lowest first."""
        squares, vectors = np.linalg.eigh(self._unit_mass @ matrices[0] @ self._unit_mass.T)
        shapes = vectors.T @ self._unit_mass
        return squares, shapes, self._harmonics(shapes).argmax(axis=0)

    def _harmonics(self, shapes: Array) -> Array:
        """[n, mode], the strength of each harmonic."""
        return ((self.reduced.harmonics @ shapes.T) ** 2).sum(axis=1)

    @cached_property
    def _unit_mass(self) -> Array:
        """L⁻¹, where L Lᵀ is the mass matrix."""
        mass = np.eye(len(self.spin)) + self.tip_mass * self.reduced.tip_mass
        return np.linalg.inv(np.linalg.cholesky(mass))

    @property
    def _stress_unit(self) -> float:
        """E / ρ b², in (rad/s)²."""
        return self.steel.modulus / (self.steel.density * self.radius**2)


@lru_cache(maxsize=128)
def _ring_terms(reduced: Reduced, radius: float, scale: float) -> Array:
    """Along a spline through the tabulated rings, scaled. Among the teeth they fade to nothing."""
    if radius > reduced.ring_radii[-1]:
        fading = (radius - reduced.ring_radii[-1]) / (1 - reduced.ring_radii[-1])
        return scale * max(0.0, 1 - fading) * reduced.rings[-1]
    return np.tensordot(scale * reduced.ring_weights(np.sqrt(radius)), reduced.rings, 1)
