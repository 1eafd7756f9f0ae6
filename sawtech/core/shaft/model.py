"""A round, stepped shaft with rigid discs on two or three bearings, and its matrices.

The shaft is a Timoshenko beam, with Cowper's shear factor 6 (1 + ν) / (7 + 6 ν), or an
Euler-Bernoulli beam. It is linear and undamped, and the bearings take no moment.

The unknowns are strains, not displacements of nodes: Legendre series for the curvature and for
the shear between each two neighboring parts, and the give of each bearing. Scaled to unit strain
energy, they make the stiffness matrix the identity. A very short or very stiff piece then adds
almost nothing to the matrices, where an ordinary beam element would swamp them. A third bearing
is a constraint, which is projected out of the unknowns.
"""

import math
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev, legendre

from sawtech.core.arrays import Array, Indices
from sawtech.core.steel import Steel

# Each piece gets two terms and its share of these. That holds six modes to about 0.1 %.
SHARED_TERMS = 14
# Of more discs than this, only the heaviest in each such share of the length starts a new piece.
MOST_JOINTS = 56


@dataclass(frozen=True)
class Disc:
    """A rigid part on the shaft. Without inertias it is a point mass."""

    position: float  # m
    mass: float  # kg
    polar_inertia: float = 0.0  # kg m², about the shaft
    diametral_inertia: float = 0.0  # kg m², in tilting


class Step(NamedTuple):
    """A stretch of the shaft that has another diameter. All in m."""

    start: float
    end: float
    diameter: float


@dataclass(frozen=True)
class Shaft:
    """A shaft that runs from the first of its bearings and discs to the last, in any order."""

    diameter: float  # m, wherever there is no step
    bearings: tuple[float, ...]  # two or three positions, m
    disc: Disc  # the saw or the wheel
    pulleys: tuple[Disc, ...] = ()
    bearing_stiffness: float | None = None  # N/m, each; None is rigid
    theory: Literal["timoshenko", "euler-bernoulli"] = "timoshenko"
    steel: Steel = field(default_factory=Steel)
    steps: tuple[Step, ...] = ()
    gang: tuple[Disc, ...] = ()  # the saws besides `disc`

    def __post_init__(self) -> None:
        if len(self.bearings) not in (2, 3):
            raise ValueError("A shaft has two or three bearings.")
        if len(set(self.bearings)) < len(self.bearings):
            raise ValueError("Two bearings cannot be at the same position.")

    @property
    def saws(self) -> tuple[Disc, ...]:
        return (self.disc, *self.gang)

    @property
    def discs(self) -> tuple[Disc, ...]:
        return (*self.saws, *self.pulleys)

    @cached_property
    def stations(self) -> Array:
        """The distinct positions of the bearings, discs and shoulders, in order."""
        parts = {*self.bearings, *(disc.position for disc in self.discs)}
        first, last = min(parts), max(parts)
        shoulders = {at for step in self.steps for at in step[:2] if first < at < last}
        return np.array(sorted(parts | shoulders), float)

    @cached_property
    def joints(self) -> Array:
        """The stations at which one piece of the model ends and the next begins."""
        if len(self.discs) <= MOST_JOINTS:
            return self.stations
        first, last = self.stations[[0, -1]]
        heaviest = {
            int(MOST_JOINTS * (disc.position - first) / (last - first)): disc.position
            for disc in sorted(self.discs, key=lambda disc: disc.mass)
        }
        shoulders = [at for step in self.steps for at in step[:2]]
        kept = [first, last, self.disc.position, *self.bearings, *shoulders, *heaviest.values()]
        return np.intersect1d(self.stations, kept)

    @cached_property
    def terms(self) -> tuple[int, ...]:
        """How many terms each piece's series has."""
        joints = self.joints.tolist()
        shares = ((end - start) / (joints[-1] - joints[0]) for start, end in pairwise(joints))
        return tuple(2 + round(SHARED_TERMS * share) for share in shares)

    @property
    def area(self) -> float:
        """In m², wherever there is no step."""
        return math.pi * self.diameter**2 / 4

    @property
    def bending_rigidity(self) -> float:
        """E I in N m², wherever there is no step."""
        return self.steel.modulus * math.pi * self.diameter**4 / 64

    def diameters(self, cuts: Array) -> Array:
        """The diameter between each two neighbors among ordered positions that hold the joints."""
        middles = (cuts[:-1] + cuts[1:]) / 2
        diameters = np.full(len(middles), self.diameter, float)
        for start, end, diameter in self.steps:
            diameters[(start < middles) & (middles < end)] = diameter
        return diameters


@dataclass(frozen=True)
class Samples:
    """Rows for each disc in turn, then for points that stand for the shaft's own inertia.

    `deflection` and `tilt` have a column for each unknown. `levers` has one for each bearing: the
    share of a force at that row that the bearing carries. `lever_slopes` is that of a couple.
    """

    deflection: Array
    tilt: Array
    levers: Array
    lever_slopes: Array
    mass: Array
    diametral_inertia: Array
    polar_inertia: Array

    def mass_matrix(self) -> Array:
        translation = (self.deflection.T * self.mass) @ self.deflection
        return translation + (self.tilt.T * self.diametral_inertia) @ self.tilt

    def gyroscopic_matrix(self) -> Array:
        return (self.tilt.T * self.polar_inertia) @ self.tilt


@lru_cache(maxsize=4)
def sample(shaft: Shaft) -> Samples:
    """The shaft at its discs and at enough Gauss points to integrate its inertia exactly."""
    joints = shaft.joints
    piece, along, shares = _quadrature(shaft.terms)
    sizes, diameters = (joints[1:] - joints[:-1])[piece], shaft.diameters(joints)[piece]
    mass = shaft.steel.density * math.pi / 4 * diameters**2 * sizes * shares
    rotary = mass * diameters**2 / 16 * (shaft.theory == "timoshenko")
    own = np.array([joints[piece] + sizes * along, mass, 2 * rotary, rotary])
    discs = [(d.position, d.mass, d.polar_inertia, d.diametral_inertia) for d in shaft.discs]
    positions, mass, polar, diametral = np.concatenate([np.array(discs).T, own], axis=1)
    return Samples(*shapes(shaft, positions), mass, diametral, polar)


def shapes(shaft: Shaft, positions: Array) -> tuple[Array, Array, Array, Array]:
    """The `deflection`, `tilt`, `levers` and `lever_slopes` of Samples, a row for each position."""
    count = len(shaft.bearings)
    first, *inner, last = sorted(range(count), key=shaft.bearings.__getitem__)
    positions = np.concatenate([shaft.bearings, positions])
    deflection, tilt = _cantilever_shapes(shaft, positions)

    # Move each shape as a rigid body until it passes through both outer bearings.
    span = positions[last] - positions[first]
    levers, slopes = np.zeros((2, len(positions), count))
    levers[:, first], slopes[:, first] = (positions[last] - positions) / span, -1 / span
    levers[:, last], slopes[:, last] = (positions - positions[first]) / span, 1 / span
    at_bearings = deflection[:count]
    deflection, tilt = deflection - levers @ at_bearings, tilt - slopes @ at_bearings
    give = 0.0 if shaft.bearing_stiffness is None else shaft.bearing_stiffness**-0.5
    if give:
        deflection, tilt = np.hstack([deflection, give * levers]), np.hstack([tilt, give * slopes])

    for middle in inner:
        # The gap between the shaft and the middle bearing must stay shut. By Maxwell's theorem,
        # the shape that opens it by one unit is also that bearing's share of a load anywhere.
        gap = deflection[middle].copy()
        gap[middle - count] -= give
        relief = np.eye(count)[middle] - levers[middle]
        for shape, shares in ((deflection, levers), (tilt, slopes)):
            share = shape @ gap / (gap @ gap)
            shape -= np.outer(share, gap)
            shares += np.outer(share, relief)
    return deflection[count:], tilt[count:], levers[count:], slopes[count:]


def _cantilever_shapes(shaft: Shaft, positions: Array) -> tuple[Array, Array]:
    """The strains integrated from the shaft's first end: ψ' = curvature, w' = ψ + shear."""
    joints, steel = shaft.joints, shaft.steel
    sizes, most = joints[1:] - joints[:-1], max(shaft.terms)
    piece, degree = _unknowns(shaft.terms)

    # Before its own piece a strain has done nothing, and beyond it only turns or shifts the rest.
    own = np.searchsorted(joints[1:-1], positions)
    angles = np.arccos((2 * (positions - joints[own]) / sizes[own] - 1).clip(-1, 1))
    polynomials = np.cos(angles[:, None] * np.arange(most + 2))  # Chebyshev's
    inside, beyond = own[:, None] == piece, own[:, None] > piece
    once, twice = (
        inside * (polynomials @ integral)[:, degree] + beyond * integral.sum(axis=0)[degree]
        for integral in _legendre_integrals(most)
    )

    size, diameter = sizes[piece], shaft.diameters(joints)[piece]
    bending = np.sqrt(size / (steel.modulus * math.pi * diameter**4 / 64))
    tilt = bending * once
    deflection = bending * size * twice + beyond * tilt * (positions[:, None] - joints[piece + 1])
    if shaft.theory == "euler-bernoulli":
        return deflection, tilt
    shear_rigidity = 3 * steel.modulus * math.pi / 4 * diameter**2 / (7 + 6 * steel.poisson)  # κGA
    sheared = np.sqrt(size / shear_rigidity) * once
    return np.hstack([deflection, sheared]), np.hstack([tilt, 0 * tilt])


@lru_cache(maxsize=256)
def _quadrature(terms: tuple[int, ...]) -> tuple[Indices, Array, Array]:
    """For each Gauss point its piece, and its place and weight as shares of that piece."""
    places, weights = np.concatenate([_gauss(count + 2) for count in terms], axis=1)
    return np.repeat(np.arange(len(terms)), np.add(terms, 2)), (places + 1) / 2, weights / 2


@lru_cache(maxsize=256)
def _unknowns(terms: tuple[int, ...]) -> tuple[Indices, ...]:
    """For each term of the series, its piece and its degree."""
    return np.nonzero(np.arange(max(terms)) < np.array(terms)[:, None])


@cache
def _gauss(count: int) -> Array:
    """A row of points from −1 to 1, and a row of their weights."""
    return np.array(legendre.leggauss(count))


@cache
def _legendre_integrals(terms: int) -> tuple[Array, Array]:
    """The first and second integrals of the polynomials orthonormal on 0 to 1.

    They are given as Chebyshev series, which are the quickest to evaluate.
    """
    orthonormal = np.diag(np.sqrt(2.0 * np.arange(terms) + 1))
    once = legendre.legint(orthonormal, 1, lbnd=-1, scl=0.5)
    twice = legendre.legint(orthonormal, 2, lbnd=-1, scl=0.5)
    points = chebyshev.chebpts1(terms + 2)
    first, second = (
        chebyshev.chebfit(points, legendre.legval(points, series).T, terms + 1)
        for series in (once, twice)
    )
    return np.asarray(first, float), np.asarray(second, float)
