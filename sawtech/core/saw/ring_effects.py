"""How each choice of ring changes a mode, on a model in which the effects of rings add up.

With a mode's shape held fixed, its ω² is a Rayleigh quotient and so is linear in the stresses. That
estimate is never too low, and it is close for a saw near the one that gave the shape.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sawtech.core.arrays import Array, Indices
from sawtech.core.saw.flatness import ALLOWANCE, Limit, conditions
from sawtech.core.saw.model import DIAMETERS, Groove, Operation, Saw, Support
from sawtech.core.saw.plate import plate_of, stiffness, stress_term
from sawtech.core.saw.ring_choices import Choices
from sawtech.core.saw.stress import ring_strains
from sawtech.core.saw.waves import signed_wave, squared_frequencies

_WAVES = 5  # how many of the lowest waves with n ≥ 2 are followed


@dataclass(frozen=True)
class ModeEffects:
    square: float  # ω² before rolling
    effects: Array  # [site, setting], the change in ω²
    travel: float  # nΩ


def wave_modes(saw: Saw, operation: Operation, choices: Choices, near: Groove) -> list[ModeEffects]:
    """The modes that may set the lowest wave once the saw is rolled about as much as `near`."""
    rolled, runs = saw.with_grooves(near), operation.cold_and_hot()
    squares = np.array([squared_frequencies(rolled, saw.mounting, DIAMETERS, r) for r in runs])
    worse = squares.argmin(axis=0)
    waves = signed_wave(squares.min(axis=0), DIAMETERS * operation.speed)
    followed = np.array([0, 1, *(2 + waves[2:].argsort()[:_WAVES])])
    return [
        mode
        for number, run in enumerate(runs)
        if (n := followed[worse[followed] == number]).size
        for mode in _modes(saw, rolled, saw.mounting, n, run, choices, 1.0)
    ]


def dishing_modes(
    saws: Sequence[Saw], limit: Limit, operation: Operation, choices: Choices, near: Groove
) -> list[ModeEffects]:
    """The modes that must not buckle under this limit, with each ring 10 % larger."""
    support, runs = conditions(saws[0], limit, operation)
    larger = Groove(near.radius, ALLOWANCE * near.area)
    return [
        _modes(saw, saw.with_grooves(larger), support, DIAMETERS[:1], run, choices, ALLOWANCE)[0]
        for saw in saws
        for run in runs
    ]


def _modes(
    saw: Saw,
    near: Saw,
    support: Support,
    n: Indices,
    run: Operation,
    choices: Choices,
    scale: float,
) -> list[ModeEffects]:
    """The lowest mode with each n, in the shape that it has on the saw `near`."""
    plate, radii = plate_of(saw, support), choices.radii[:, None]
    squares, shapes = plate.lowest(stiffness(near, support, n, run), n)
    squares += plate.quotients(stress_term(saw, support) - stress_term(near, support), shapes, n)
    per_strain = [plate.quotients(plate.ring(site), shapes, n) for site in choices.radii.tolist()]
    strains = ring_strains(saw, radii, scale * choices.after)
    strains -= ring_strains(saw, radii, choices.before[:, None])
    effects = np.einsum("sem,eso->mso", per_strain, strains)
    return list(map(ModeEffects, squares.tolist(), effects, (n * run.speed).tolist()))
