"""How each choice of ring changes a mode, on a model in which the effects of rings add up.

With a mode's shape held fixed, its ω² is a Rayleigh quotient and so is linear in the stresses. That
estimate is never too low, and it is close for a saw near the one that gave the shape.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.saw.flatness import ALLOWANCE, Limit, conditions
from sawtech.core.saw.model import Groove, Operation, Saw, Support
from sawtech.core.saw.plate import DIAMETERS, groove_terms, plate_of, stiffness
from sawtech.core.saw.ring_choices import Choices
from sawtech.core.saw.stress import edge_stresses
from sawtech.core.saw.waves import signed_wave, squared_frequencies

_WAVES = 5  # how many of the lowest waves with n ≥ 2 are followed


@dataclass(frozen=True)
class Mode:
    square: float  # ω² before rolling
    effects: Array  # [site, setting], the change in ω²
    travel: float  # nΩ


def wave_modes(saw: Saw, operation: Operation, choices: Choices, near: Groove) -> list[Mode]:
    """The modes that may set the lowest wave once the saw is rolled about as much as `near`."""
    rolled, runs = saw.with_grooves(near), operation.cold_and_hot()
    squares = np.array([squared_frequencies(rolled, "collars", DIAMETERS, r)[:, 0] for r in runs])
    worse = squares.argmin(axis=0)
    waves = signed_wave(squares.min(axis=0), DIAMETERS * operation.speed)
    followed = [0, 1, *(2 + waves[2:].argsort()[:_WAVES])]
    return [_mode(saw, rolled, "collars", n, runs[worse[n]], choices, 1.0) for n in followed]


def dishing_modes(
    saws: Sequence[Saw], limit: Limit, operation: Operation, choices: Choices, near: Groove
) -> list[Mode]:
    """The modes that must not buckle under this limit, with each ring 10 % larger."""
    support, runs = conditions(limit, operation)
    larger = Groove(near.radius, ALLOWANCE * near.area)
    return [
        _mode(saw, saw.with_grooves(larger), support, 0, run, choices, ALLOWANCE)
        for saw in saws
        for run in runs
    ]


def _mode(
    saw: Saw, near: Saw, support: Support, n: int, run: Operation, choices: Choices, scale: float
) -> Mode:
    shape = np.linalg.eigh(stiffness(near, support, [n], run)[0]).eigenvectors[:, 0]
    plate, radii = plate_of(saw, support), choices.radii[:, None]
    terms = np.array([groove_terms(plate, radius) for radius in choices.radii.tolist()])
    per_pascal = terms @ shape @ shape @ [1, n**2]  # [site, S1 or S3]
    stresses = edge_stresses(saw, radii, scale * choices.after)
    stresses -= edge_stresses(saw, radii, choices.before[:, None])
    square = shape @ stiffness(saw, support, [n], run)[0] @ shape
    return Mode(float(square), np.einsum("se,eso->so", per_pascal, stresses), n * run.speed)
