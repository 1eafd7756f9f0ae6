"""A band on the bench as a long, thin strip: its light gap and its back. All is in SI.

b is the width without teeth, t the thickness, y the distance from the gullet, and u = 2y / b − 1.
The plastic strain is a parabola for what was in the band, and a line for each track:

    e(y) = −(S / E) (3u² − 1) / 2 + Σ I δ(y − y_k)
"""

from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from sawtech.core.arrays import Array
from sawtech.core.saw.stress import strain_along
from sawtech.core.steel import Steel

NARROW_BAND = 0.075  # m; no wider band is run without tension rolled in
_LIFTED = np.geomspace(0.5, 50, 161)  # the radii that a band takes as it is lifted
_TERMS = 32


class Groove(NamedTuple):
    """What the rollers have left along one line."""

    from_gullet: float
    area: float  # on each face
    passes: int


class Rolling(NamedTuple):
    """What is in one stretch of a band."""

    tension: float  # S, the stress at both edges before these grooves
    grooves: tuple[Groove, ...] = ()


class Polynomials:
    """Legendre's polynomials, scaled so that ∫ P² du = 1, and the integrals of their products."""

    values: Array  # [point, polynomial]
    slopes: Array
    curvatures: Array

    def __init__(self, terms: int) -> None:
        self._scale = np.sqrt(np.arange(terms) + 0.5)
        self.u, self._weights = legendre.leggauss(terms + 2)
        self.values, self.slopes, self.curvatures = (
            legendre.legval(self.u, legendre.legder(np.diag(self._scale), order)).T.astype(float)
            for order in range(3)
        )
        self.parabola = (3 * self.u**2 - 1) / 2

    def at(self, u: Array) -> Array:
        return legendre.legvander(u, len(self._scale) - 1) * self._scale

    def integral(self, first: Array, second: Array) -> Array:
        return (first.T * self._weights) @ second


class _Modes(NamedTuple):
    """The bending modes of a free beam across the band, in which the energy has no cross terms."""

    basis: Polynomials
    stiffness: Array  # ∫ φ''² du
    shapes: Array
    curl: Array  # ∫ φ'' du
    parabola: Array  # ∫ φ (3u² − 1) / 2 du

    def at(self, u: Array) -> Array:
        return self.basis.at(u)[:, 2:] @ self.shapes


@cache
def _modes() -> _Modes:
    basis = Polynomials(_TERMS)
    values, curvatures = basis.values[:, 2:], basis.curvatures[:, 2:]  # a line leaves no gap
    stiffness, shapes = np.linalg.eigh(basis.integral(curvatures, curvatures))
    curl = basis.integral(curvatures, np.ones_like(basis.u)) @ shapes
    return _Modes(basis, stiffness, shapes, curl, basis.integral(values, basis.parabola) @ shapes)


@dataclass(frozen=True)
class Strip:
    """A band, with how its gap and its back are read.

    Bent to a radius R, its cross section w(y), outward positive, makes this least:

        ∫ [D w''² / 2 − D ν w'' / R + E t (w / R − e)² / 2] dy
    """

    width: float
    thickness: float
    steel: Steel = field(default_factory=Steel)
    back_length: float = 1.5  # of the gauge that the back is read with
    bend_radius: float | None = None  # None: lifted until the gap is widest

    @property
    def rigidity(self) -> float:
        """D = E t³ / 12 (1 − ν²)."""
        return self.steel.modulus * self.thickness**3 / (12 * (1 - self.steel.poisson**2))

    def strain(self, area: float | Array) -> Array:
        """I, by which a groove lengthens the band, integrated across the groove."""
        return strain_along(area, self.thickness / 2, self.steel.poisson)

    def strains(self, rolling: Rolling) -> tuple[Array, Array]:
        """The places of the grooves, and their I."""
        places, areas, _ = np.array(rolling.grooves, float).reshape(-1, 3).T
        return places, self.strain(areas)

    def back_gain(self, places: Array) -> Array:
        """The back that a unit of I adds at each place: κ ℓ² / 8, with κ = 12 (y − b/2) / b³."""
        return 1.5 * self.back_length**2 * (places - self.width / 2) / self.width**3

    def back_added(self, rolling: Rolling) -> float:
        places, strains = self.strains(rolling)
        return float(strains @ self.back_gain(places))

    def gap_gain(self, places: Array) -> Array:
        """[place, radius]: the gap that a unit of I adds."""
        gains = [_gap_gain(self, place) for place in places.tolist()]
        return np.array(gains).reshape(len(places), len(self._yielding))

    def gaps(self, rolling: Rolling) -> Array:
        """The gap w(b/2) − (w(0) + w(b)) / 2 at each radius that it may be read at."""
        places, strains = self.strains(rolling)
        plain, per_tension = self._ungrooved_gaps
        return plain + rolling.tension * per_tension + strains @ self.gap_gain(places)

    def gap(self, rolling: Rolling) -> float:
        return float(self.gaps(rolling).max())

    def fitted(self, gap: float, grooves: tuple[Groove, ...] = ()) -> Rolling:
        """The stretch that shows this gap with these grooves in it."""
        lacking = gap - self.gaps(Rolling(0, grooves))
        return Rolling(float((lacking / self._ungrooved_gaps[1]).min()), grooves)

    def cross_section(self, rolling: Rolling, y: Array) -> Array:
        """w(y) where the gap is read, measured from the line through both edges."""
        places, strains = self.strains(rolling)
        curl, per_tension = self._loads
        loads = curl + rolling.tension * per_tension + strains @ self._track_loads(places)
        amounts = self._yielding[self.gaps(rolling).argmax()] * loads
        w = _modes().at(2 * np.array([0, self.width, *y]) / self.width - 1) @ amounts
        return w[2:] - np.interp(y, [0, self.width], w[:2])

    @cached_property
    def _yielding(self) -> Array:
        """[radius, mode]: how far each mode gives to a unit load."""
        radii = (np.array([self.bend_radius]) if self.bend_radius else _LIFTED)[:, None]
        bending = self.rigidity * (2 / self.width) ** 4 * _modes().stiffness
        return 1 / (radii * bending + self.steel.modulus * self.thickness / radii)

    @cached_property
    def _gap_per_load(self) -> Array:
        return self._yielding * ([-0.5, 1, -0.5] @ _modes().at(np.array([-1.0, 0, 1])))

    @cached_property
    def _loads(self) -> Array:
        """On each mode: from the anticlastic curl, and from a unit of S."""
        curl = self.rigidity * self.steel.poisson * (2 / self.width) ** 2 * _modes().curl
        return np.array([curl, -self.thickness * _modes().parabola])

    @cached_property
    def _ungrooved_gaps(self) -> Array:
        return self._loads @ self._gap_per_load.T

    def _track_loads(self, places: Array) -> Array:
        shapes = _modes().at(2 * places / self.width - 1)
        return self.steel.modulus * self.thickness * 2 / self.width * shapes


@lru_cache(maxsize=512)
def _gap_gain(strip: Strip, place: float) -> Array:
    return strip._gap_per_load @ strip._track_loads(np.array([place]))[0]


def gauge_gap(width: float, diameter: float) -> float:
    """The gap that a tension gauge fits, if it is ground to a circle of this diameter."""
    return width**2 / (4 * diameter)
