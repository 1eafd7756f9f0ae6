"""How far a saw's modes lie from the peaks of one tap test."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.saw.model import DIAMETERS, Saw, Support
from sawtech.core.saw.plate import meshed_plate, stiffness
from sawtech.core.saw.waves import squared_frequencies
from sawtech.core.tap.labels import Tap

# Starting values, as standard deviations. They come from simulation, not from real saws.
_FREQUENCY_SCATTER = 0.0025  # of a mode about the model
_LOW_MODE_SCATTER = 0.015  # of ω² for n = 0 and 1, as a share of the stress-free ω²


def residuals_of(nominal: Saw, tap: Tap) -> Callable[[Saw], Array]:
    """A function that gives a saw's error in ω² at each of `tap.heard`, in standard deviations."""
    frequencies = np.array([peak.frequency for peak in tap.heard])
    blur = np.array([peak.uncertainty for peak in tap.heard])
    squares = (math.tau * frequencies) ** 2
    scatter = 2 * squares * np.hypot(_FREQUENCY_SCATTER, blur / frequencies)
    if n := list(tap.peaks):
        plain = squared_frequencies(replace(nominal, grooves=()), tap.support, n)
        loose = np.where(np.array(n) < 2, _LOW_MODE_SCATTER * plain, 0)
        scatter[: len(n)] = np.hypot(scatter[: len(n)], loose)
    return lambda saw: (modeled_squares(saw, tap) - squares) / scatter


def modeled_squares(saw: Saw, tap: Tap) -> Array:
    """ω² of the saw's mode for each of `tap.heard`. Of a split mode, the nearer half counts."""
    if saw.outline.plain:
        return squared_frequencies(saw, tap.support, list(tap.peaks))
    heard = (math.tau * np.array([peak.frequency for peak in tap.heard])) ** 2
    options = _halves(saw, tap.support, list(tap.peaks)) if tap.peaks else []
    if tap.tones:
        every = meshed_plate(saw, tap.support).tones(stiffness(saw, tap.support, [0]))
        options += [every] * len(tap.tones)
    return np.array(
        [each[np.abs(each - square).argmin()] for each, square in zip(options, heard, strict=True)]
    )


def _halves(saw: Saw, support: Support, diameters: list[int]) -> list[Array]:
    """ω² of the lowest pair of modes with each n; the highest of all where the model has none."""
    squares, _, n = meshed_plate(saw, support).modes(stiffness(saw, support, DIAMETERS))
    pairs = (squares[n == wanted][: 2 if wanted else 1] for wanted in diameters)
    return [pair if pair.size else squares[-1:] for pair in pairs]
