"""Natural frequencies, backward waves, critical speed and rim stiffness, by thin-plate theory.

Frequencies are in Hz and speeds in rad/s. Past buckling the theory gives plausible nonsense, so
whatever depends on a buckled mode is None.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sawtech.core.arrays import Array
from sawtech.core.saw.model import AT_REST, Operation, Saw, Support
from sawtech.core.saw.plate import (
    DIAMETERS,
    eigenvalues,
    for_diameters,
    is_stable,
    plate_of,
    stiffness,
)

Frequencies = tuple[float | None, ...]


@dataclass(frozen=True)
class CriticalSpeed:
    speed: float  # 0 if the mode is buckled at rest
    mode: int  # nodal diameters


def squared_frequencies(
    saw: Saw, support: Support, diameters: ArrayLike, operation: Operation = AT_REST
) -> Array:
    """ω² in (rad/s)² from (K + Ω² G) q = ω² M q, indexed [n, rank]. Negative is buckled.

    Rank counts the elastic modes of one n from the lowest. It is the number of nodal circles, but
    a free plate with n = 0 or 1 has one circle more. Ranks 1 to 3 hold to 0.05 % for n ≤ 6.
    """
    return eigenvalues(stiffness(saw, support, diameters, operation))


def rest_frequencies(
    saw: Saw, support: Support = "collars", diameters: ArrayLike = DIAMETERS, rank: int = 0
) -> Frequencies:
    """The frequency of the cold, standing saw for each number of nodal diameters."""
    squares = squared_frequencies(saw, support, diameters)[:, rank]
    return tuple(math.sqrt(square) / math.tau if square > 0 else None for square in squares)


def backward_waves(saw: Saw, operation: Operation, diameters: ArrayLike = DIAMETERS) -> Frequencies:
    """(ω − nΩ) / 2π for each n, as the wood sees it. Negative is past its critical speed."""
    squares = squared_frequencies(saw, "collars", diameters, operation)[:, 0]
    return tuple(
        float(math.sqrt(square) - n * operation.speed) / math.tau if square > 0 else None
        for n, square in zip(np.asarray(diameters), squares, strict=True)
    )


def lowest_wave(saw: Saw, operation: Operation) -> float | None:
    """The lowest backward wave of all, cold or hot, with 0 and 1 nodal diameters included."""
    waves = [wave for run in operation.cold_and_hot() for wave in backward_waves(saw, run)]
    return None if None in waves else min(wave for wave in waves if wave is not None)


def signed_wave(squares: Array, travel: ArrayLike) -> Array:
    """(ω − nΩ) / 2π from ω² and nΩ, continued below buckling so that a search can climb out."""
    return (np.copysign(np.sqrt(np.abs(squares)), squares) - np.asarray(travel)) / math.tau


def merit(saw: Saw, operation: Operation, diameters: ArrayLike = DIAMETERS) -> float:
    """What tensioning seeks to raise: `lowest_wave`, but negative and not None past buckling."""
    squares = [
        squared_frequencies(saw, "collars", diameters, run)[:, 0]
        for run in operation.cold_and_hot()
    ]
    return float(signed_wave(np.array(squares), np.asarray(diameters) * operation.speed).min())


@lru_cache(maxsize=64)
def critical_speed(saw: Saw, rim_heating: float = 0.0) -> CriticalSpeed:
    """The lowest speed at which a wave with n ≥ 2 stands still: K q = Ω² (n² M − G) q.

    It is zero for a saw that is buckled at rest, and the mode is then the first that is buckled.
    """
    n = DIAMETERS[2:]
    at_rest = stiffness(saw, "collars", n, Operation(0, rim_heating))
    if not is_stable(at_rest):
        return CriticalSpeed(0.0, int(n[np.maximum(eigenvalues(at_rest)[:, 0], 0).argmin()]))
    spin = for_diameters(plate_of(saw, "collars").spin, n)
    inverse_squares = _inverse_load_factors(at_rest, _inertia(n, spin) - spin)
    return CriticalSpeed(float(inverse_squares.max() ** -0.5), int(n[inverse_squares.argmax()]))


def critical_heating(saw: Saw, speed: float) -> float | None:
    """The rim heating in K that brings the critical speed down to `speed`; None if it is below."""
    n = DIAMETERS[2:]
    cold = np.array([standing_stiffness(saw, run, n) for run in (AT_REST, Operation(speed))])
    if not is_stable(cold):
        return None
    heat = for_diameters(plate_of(saw, "collars").heat, n)
    return float(1 / _inverse_load_factors(cold, -heat).max())


def standing_stiffness(saw: Saw, operation: Operation, diameters: ArrayLike = DIAMETERS) -> Array:
    """K + Ω² (G − n² M): what resists a load that stands still while the saw turns under it."""
    matrices = stiffness(saw, "collars", diameters, operation)
    return matrices - operation.speed**2 * _inertia(diameters, matrices)


def rim_stiffness(saw: Saw, operation: Operation) -> float | None:
    """Side force per deflection at the rim, in N/m; None unless every backward wave is positive.

    The compliances of all n add up, each over ∫ cos² nθ dθ, which is π, or 2π for n = 0.
    """
    matrices = standing_stiffness(saw, operation)
    if not is_stable(matrices):
        return None
    rim = plate_of(saw, "collars").edges[1]
    compliances = np.linalg.solve(matrices, rim) @ rim / np.where(DIAMETERS, math.pi, math.tau)
    return float(saw.steel.density * saw.thickness / compliances.sum())


def _inertia(diameters: ArrayLike, like: Array) -> Array:
    """n² M for each n."""
    return np.asarray(diameters)[:, None, None] ** 2 * np.eye(like.shape[-1])


def _inverse_load_factors(stable: Array, softening: Array) -> Array:
    """1 / λ for the least λ > 0 that makes `stable` − λ `softening` singular.

    The softening may be indefinite, so this works in coordinates that make `stable` the identity.
    """
    scale = np.linalg.inv(np.linalg.cholesky(stable))
    return eigenvalues(scale @ softening @ scale.mT)[..., -1]
