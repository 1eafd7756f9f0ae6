"""Natural frequencies, backward waves, critical speed and rim stiffness, by thin-plate theory.

Frequencies are in Hz and speeds in rad/s. Past buckling the theory gives plausible nonsense, so
whatever depends on a buckled mode is None.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sawtech.core.arrays import Array, Indices
from sawtech.core.saw.model import AT_REST, DIAMETERS, Operation, Saw, Support
from sawtech.core.saw.plate import plate_of, stiffness, stress_term

Frequencies = tuple[float | None, ...]
_NEWTON_STEPS = 12


@dataclass(frozen=True)
class CriticalSpeed:
    speed: float  # 0 if the mode is buckled at rest
    mode: int  # nodal diameters


def squared_frequencies(
    saw: Saw, support: Support, diameters: ArrayLike, operation: Operation = AT_REST
) -> Array:
    """ω² in (rad/s)² of the lowest mode with each n, from (K + Ω² G) q = ω² M q.

    It is negative for a buckled mode, and infinite for an n that the plate's model has no mode for.
    """
    return _squares(saw, support, tuple(np.asarray(diameters).tolist()), operation).copy()


@lru_cache(maxsize=128)  # most of a saw's state outlasts an edit of its speed
def _squares(saw: Saw, support: Support, diameters: tuple[int, ...], operation: Operation) -> Array:
    n = np.array(diameters, dtype=np.intp)
    return plate_of(saw, support).squares(stiffness(saw, support, n, operation), n)


def rest_frequencies(
    saw: Saw, support: Support | None = None, diameters: ArrayLike = DIAMETERS
) -> Frequencies:
    """The frequency of the cold, standing saw for each n; as it is mounted, unless told."""
    squares = squared_frequencies(saw, support or saw.mounting, diameters)
    return tuple(math.sqrt(each) / math.tau if 0 < each < math.inf else None for each in squares)


def backward_waves(saw: Saw, operation: Operation, diameters: ArrayLike = DIAMETERS) -> Frequencies:
    """(ω − nΩ) / 2π for each n, as the wood sees it. Negative is past its critical speed."""
    squares = squared_frequencies(saw, saw.mounting, diameters, operation)
    return tuple(
        float(math.sqrt(square) - n * operation.speed) / math.tau if square > 0 else None
        for n, square in zip(np.asarray(diameters), squares, strict=True)
    )


def lowest_wave(saw: Saw, operation: Operation) -> float | None:
    """The lowest backward wave of all, cold or hot, with 0 and 1 nodal diameters included."""
    waves = [wave for run in operation.cold_and_hot() for wave in backward_waves(saw, run)]
    return None if None in waves else min(wave for wave in waves if wave is not None)


def log_frequencies(squares: Array) -> Array:
    """ln f from ω². A buckled mode lands far below anything audible."""
    return np.log(np.maximum(squares, 1e-6)) / 2 - math.log(math.tau)


def signed_wave(squares: Array, travel: ArrayLike) -> Array:
    """(ω − nΩ) / 2π from ω² and nΩ, continued below buckling so that a search can climb out."""
    return (np.copysign(np.sqrt(np.abs(squares)), squares) - np.asarray(travel)) / math.tau


def merit(saw: Saw, operation: Operation, diameters: ArrayLike = DIAMETERS) -> float:
    """What tensioning seeks to raise: `lowest_wave`, but negative and not None past buckling."""
    squares = [
        squared_frequencies(saw, saw.mounting, diameters, run) for run in operation.cold_and_hot()
    ]
    return float(signed_wave(np.array(squares), np.asarray(diameters) * operation.speed).min())


@lru_cache(maxsize=64)
def critical_speed(saw: Saw, rim_heating: float = 0.0) -> CriticalSpeed:
    """The least speed at which a mode with n ≥ 2 has ω = n Ω, so that its backward wave stands.

    It is zero for a saw that is buckled at rest, and the mode is then the first that is buckled.
    """
    spin = plate_of(saw, saw.mounting).spin
    square, mode = _standstill(saw, Operation(0, rim_heating), spin, speeds_up=True)
    return CriticalSpeed(math.sqrt(square), mode)


def critical_heating(saw: Saw, speed: float) -> float | None:
    """The rim heating in K that brings the critical speed down to `speed`; None if it is below."""
    least = min(_heating_to_stop(saw, run) for run in (AT_REST, Operation(speed)))
    return least if 0 < least < math.inf else None


@lru_cache(maxsize=16)
def _heating_to_stop(saw: Saw, cold: Operation) -> float:
    return _standstill(saw, cold, plate_of(saw, saw.mounting).heat)[0]


def rim_stiffness(saw: Saw, operation: Operation) -> float | None:
    """Side force per deflection at the rim in N/m, under K + Ω² (G − n² M).

    None unless every backward wave is positive, and for a guided saw, where the guides decide it.
    """
    if saw.guided:
        return None
    matrices = stiffness(saw, "collars", DIAMETERS, operation)
    compliance = plate_of(saw, "collars").rim_compliance(matrices, operation.speed, saw.thickness)
    return compliance and 1 / compliance


def _standstill(
    saw: Saw, start: Operation, term: Array, speeds_up: bool = False
) -> tuple[float, int]:
    """The least λ for which a stress term λ `term` more stops a wave, and that wave's n.

    λ adds to Ω² as well where it `speeds_up` the saw. It is 0 where a wave has stopped already.
    Each step is Newton's on every mode, with the slope of ω² from Rayleigh's quotient. That is
    exact where the plate keeps its shapes, and no library routine follows modes by their n.
    """
    plate, stress = plate_of(saw, saw.mounting), stress_term(saw, saw.mounting, start)
    n: Indices = DIAMETERS[2:]
    factor, mode = 0.0, 2
    for step in range(_NEWTON_STEPS):
        squares, shapes = plate.lowest(plate.matrices(saw.thickness, stress + factor * term, n), n)
        room = squares - n**2 * (start.speed**2 + speeds_up * factor)
        if not step and room.min() <= 0:
            return 0.0, int(n[np.maximum(room, 0).argmin()])
        fall = speeds_up * n**2 - plate.quotients(term, shapes, n)
        factors = factor + np.divide(room, fall, out=np.full(len(n), np.inf), where=fall > 0)
        before, factor, mode = factor, max(float(factors.min()), 0.0), int(n[factors.argmin()])
        if factor == math.inf or abs(factor - before) < 1e-4 * factor:
            return factor, mode
        n = n[factors < 3 * factor] if step else n
    return min(factor, before), mode  # two modes keep trading their n; the lower speed is safe
