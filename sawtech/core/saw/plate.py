"""The Rayleigh-Ritz matrices of a thin annular plate with a free rim, for w = W(r) cos nθ.

    K = D ∫ [W″² + κ² + 2ν W″ κ + 2 (1 − ν) n² (W′/r − W/r²)²] r dr
        + t ∫ [σr W′² + σθ n² W² / r²] r dr
    M = ρ t ∫ W² r dr,   κ = W′/r − n² W / r²,   D = E t³ / (12 (1 − ν²))

The trial shapes are polynomials in √r, which resolve a small bore as well as a wave that clings to
the rim. They are scaled so that M is the identity, which makes ω² the eigenvalues of K. No integral
depends on the thickness or on a groove's area, so each is done once and kept.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike

from sawtech.core.arrays import Array
from sawtech.core.saw.model import AT_REST, Operation, Saw, Support
from sawtech.core.saw.stress import edge_stresses, heat_field, lame_field, spin_field
from sawtech.core.steel import Steel

DIAMETERS = np.arange(41)  # the numbers n of nodal diameters that are looked at
TERMS = 18  # twice as many move the lowest frequencies by less than 0.02 %
_NODES, _WEIGHTS = legendre.leggauss(48)


@dataclass(frozen=True)
class Shapes:
    """Trial shapes between two radii, as Legendre series in x, which is √r scaled to [−1, 1]."""

    inner: float
    outer: float
    series: Array  # [derivative by x, degree, shape]

    def at(self, r: Array) -> Array:
        """W, W′ and W″, each indexed [radius, shape]."""
        span = np.sqrt(self.outer) - np.sqrt(self.inner)
        x = 2 * (np.sqrt(r) - np.sqrt(self.inner)) / span - 1
        w, w_x, w_xx = legendre.legvander(x, self.series.shape[1] - 1) @ self.series
        x_r = 1 / (span * np.sqrt(r[:, None]))
        return np.array([w, w_x * x_r, w_xx * x_r**2 - w_x * x_r / (2 * r[:, None])])


def _quadrature(start: float, end: float) -> tuple[Array, Array]:
    """Radii and weights for ∫ f r dr, by Gauss's rule in √r."""
    half = (np.sqrt(end) - np.sqrt(start)) / 2
    root = np.sqrt(start) + half * (_NODES + 1)
    return root**2, 2 * half * _WEIGHTS * root**3


def _orthonormal_shapes(inner: float, outer: float, clamped: bool) -> Shapes:
    series = np.eye(TERMS + 2 * clamped)[:, :TERMS]
    if clamped:  # a factor (1 + x)² takes away deflection and slope at the collar
        vandermonde = legendre.legvander(_NODES, TERMS + 1)
        values = (1 + _NODES[:, None]) ** 2 * vandermonde[:, :TERMS]
        series = np.asarray(np.linalg.lstsq(vandermonde, values)[0], dtype=float)
    derivatives = [np.pad(legendre.legder(series, k), ((0, k), (0, 0))) for k in range(3)]
    shapes = Shapes(inner, outer, np.array(derivatives))
    r, weights = _quadrature(inner, outer)
    triangle = np.linalg.qr(np.sqrt(weights)[:, None] * shapes.at(r)[0]).R
    return replace(shapes, series=shapes.series @ np.linalg.inv(triangle))


@dataclass(frozen=True)
class Plate:
    """What a saw's matrices owe to its outline alone.

    A stress term is a pair of matrices in (rad/s)²: the radial part, and the hoop part for n = 1.
    """

    bore: float
    collar: float | None  # None for a plate that hangs free
    rim: float
    steel: Steel

    @cached_property
    def shapes(self) -> Shapes:
        return _orthonormal_shapes(self.collar or self.bore, self.rim, self.collar is not None)

    @cached_property
    def bending(self) -> Array:
        """K of the stress-free plate for each n, divided by t²."""
        nu, n = self.steel.poisson, DIAMETERS[:, None, None]
        r, weights = _quadrature(self.shapes.inner, self.rim)
        w, slope, curvature = self.shapes.at(r) * np.sqrt(weights)[:, None]
        kappa = slope / r[:, None] - n**2 * w / r[:, None] ** 2
        twist = n * (slope / r[:, None] - w / r[:, None] ** 2)
        # The integrand as a sum of squares: (W″ + ν κ)² + (1 − ν²) κ² + 2 (1 − ν) twist².
        squares = [(1, curvature + nu * kappa), (1 - nu**2, kappa), (2 * (1 - nu), twist)]
        matrices = np.sum([factor * term.mT @ term for factor, term in squares], axis=0)
        if self.collar is None:
            # Shifting (W = 1) and tilting (W = r) strain nothing, under any balanced stress.
            # A stiff spring on each moves it out of the way and leaves the other modes alone.
            for diameters in (0, 1):
                rigid = w.T @ (np.sqrt(weights) * r**diameters)
                spring = matrices[diameters].trace()
                matrices[diameters] += spring * np.outer(rigid, rigid) / (rigid @ rigid)
        return matrices * self.steel.modulus / (12 * (1 - nu**2) * self.steel.density)

    @cached_property
    def spin(self) -> Array:
        """The stress term at 1 rad/s, for a plate in collars."""
        r, weights = _quadrature(self.shapes.inner, self.rim)
        return self.stress_term(r, weights * spin_field(r, self.shapes.inner, self.rim, self.steel))

    @cached_property
    def heat(self) -> Array:
        """The stress term for a rim that is 1 K warmer than the eye."""
        r, weights = _quadrature(self.shapes.inner, self.rim)
        return self.stress_term(r, weights * heat_field(r, self.bore, self.rim, self.steel))

    @cached_property
    def edges(self) -> Array:
        """The value of each trial shape at the inner edge and at the rim."""
        return self.shapes.at(np.array([self.shapes.inner, self.rim]))[0]

    @cached_property
    def uniform_load(self) -> Array:
        """∫ W r dr of each trial shape."""
        r, weights = _quadrature(self.shapes.inner, self.rim)
        return weights @ self.shapes.at(r)[0]

    def stress_term(self, r: Array, weighted_field: Array) -> Array:
        w, slope, _ = self.shapes.at(r)
        strains = np.array([slope, w / r[:, None]])
        return strains.mT @ (weighted_field[:, :, None] * strains) / self.steel.density


_shared_plate = lru_cache(maxsize=32)(Plate)


def plate_of(saw: Saw, support: Support) -> Plate:
    collar = saw.collar_radius if support == "collars" else None
    return _shared_plate(saw.bore_radius, collar, saw.radius, saw.steel)


@lru_cache(maxsize=512)
def groove_terms(plate: Plate, radius: float) -> Array:
    """The stress terms of a groove for S1 = 1 Pa and for S3 = 1 Pa.

    Each side is integrated by itself, since the stresses jump at the groove. Of a groove under the
    collar, only the field outside the collar is left.
    """
    split = max(radius, plate.shapes.inner)
    sides = [(plate.shapes.inner, split, plate.bore, -1), (split, plate.rim, plate.rim, 1)]
    terms = []
    for start, end, free_edge, sign in sides:
        r, weights = _quadrature(start, end)
        field = weights * lame_field(r, radius, free_edge)
        own_hoop_force = [0.0, sign * radius**2]  # ∫ σθ r dr = (S3 − S1) m²
        terms.append(
            plate.stress_term(np.append(r, split), np.column_stack([field, own_hoop_force]))
        )
    return np.array(terms)


def for_diameters(term: Array, diameters: ArrayLike) -> Array:
    """A stress term's matrix for each n."""
    return term[0] + np.asarray(diameters)[:, None, None] ** 2 * term[1]


def stiffness(
    saw: Saw, support: Support, diameters: ArrayLike, operation: Operation = AT_REST
) -> Array:
    """K + Ω² G for each n, in (rad/s)², where G is the stress term of spin."""
    plate, n = plate_of(saw, support), np.asarray(diameters, dtype=int)
    term = operation.speed**2 * plate.spin + operation.rim_heating * plate.heat
    if saw.grooves:
        stresses = edge_stresses(saw, *np.array([(g.radius, g.area) for g in saw.grooves]).T)
        per_pascal = np.array([groove_terms(plate, groove.radius) for groove in saw.grooves])
        term += np.einsum("eg,ge...->...", stresses, per_pascal)
    return saw.thickness**2 * plate.bending[n] + for_diameters(term, n)


def is_stable(matrices: Array) -> bool:
    """Whether every eigenvalue is positive, which is much quicker to learn than what they are."""
    try:
        np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError:
        return False
    return True


def eigenvalues(matrices: Array) -> Array:
    """Those of each symmetric matrix in a stack, lowest first."""
    return np.asarray(np.linalg.eigvalsh(matrices), dtype=float)
