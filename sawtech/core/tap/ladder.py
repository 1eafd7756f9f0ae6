"""Numbering the peaks of a plain plate, for which four are enough.

The square roots of the rim modes' frequencies form an almost even ladder. Its step gives the
thickness, and its offset the tension, so a numbering that is off by one needs an unlikely saw.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.saw.model import OTHER_SUPPORT, Groove, Saw, Support
from sawtech.core.saw.plate import stiffness
from sawtech.core.saw.waves import log_frequencies, squared_frequencies
from sawtech.core.spectrum import Peak, close_groups, merged
from sawtech.core.tap.family import fit_family, groove_radii, plausible, tension, unit_area
from sawtech.core.tap.labels import MOST_DIAMETERS, Labels, Mode, Tap

THICKNESS_TOLERANCE = 0.08  # teeth, wear and the steel's modulus all show up as thickness
_DIAMETERS = np.arange(MOST_DIAMETERS + 1)
_RANKS = 3
_TOLERANCE = 0.005  # standard deviation of a peak about its place on the ladder
# Natural logarithms of odds.
_LEAST_EVIDENCE = 6.3  # more than three tones give: two unknowns leave too little to check
_EVIDENCE_FOR_STRAYS = 20.0  # more is asked, in step with the share of peaks that no mode explains
_CLEAR_LEAD = 3.0
_AGAINST_DISHED = 5.0  # a deeply dished saw would mimic a flat one whose modes are one higher


def number_peaks(saw: Saw, support: Support, peaks: Sequence[Peak]) -> Labels:
    """The mode of each peak, lowest first. All are left without one if this is not the saw heard.

    Peaks close together are taken for the halves of one mode, which a plain plate would not split.
    """
    groups = close_groups(peaks)
    labels = _numbered(saw, support, [merged(group) for group in groups])
    modes = [mode for mode, group in zip(labels.modes, groups, strict=True) for _ in group]
    return replace(labels, peaks=tuple(peaks), modes=tuple(modes))


def _numbered(saw: Saw, support: Support, peaks: Sequence[Peak]) -> Labels:
    unlabeled = Labels(support, tuple(peaks), (None,) * len(peaks))
    if len(peaks) < 3:
        return unlabeled
    # A saw of another size must find its own best match. One that rings at a quarter of the pitch
    # would otherwise pass, since every second mode of its ladder fits.
    evidence, tap = _search(saw, support, peaks, (0.2, 2))
    if tap is None or evidence < _LEAST_EVIDENCE:
        return unlabeled

    modes = _assign(saw, tap, peaks)
    highest = max(peak.frequency for peak in tap.peaks.values())
    strays = [
        mode is None and peak not in tap.peaks.values()
        for mode, peak in zip(modes, peaks, strict=True)
        if peak.frequency <= highest
    ]
    if evidence < _LEAST_EVIDENCE + _EVIDENCE_FOR_STRAYS * np.mean(strays):
        return unlabeled
    like_this = 1 - THICKNESS_TOLERANCE, 1 + THICKNESS_TOLERANCE
    rival, _ = _search(saw, OTHER_SUPPORT[support], peaks, like_this)
    doubts = (*tap.doubts, "other support") if rival > evidence + _CLEAR_LEAD else tap.doubts
    return replace(unlabeled, modes=modes, doubts=doubts)


def _ladders(saw: Saw, support: Support) -> tuple[Array, Array]:
    """ln f of the rim modes and its standard deviation, indexed [trial groove, n]."""
    radii = groove_radii(saw)
    coarse, fine = np.linspace(-2, 1.5, 15), np.linspace(-2, 1.5, 117)
    unchanged = squared_frequencies(saw, support, _DIAMETERS)
    ladders = []
    for radius in np.quantile(radii, [0.15, 0.6, 0.95]).tolist():
        areas = coarse * unit_area(saw, radius, support)
        trials = [saw.with_grooves(Groove(radius, area)) for area in areas]
        table = np.array([squared_frequencies(each, support, _DIAMETERS) for each in trials])
        ladders.append(np.array([np.interp(fine, coarse, mode) for mode in table.T]).T)
    squares = np.concatenate(ladders)
    squares = squares[squares[:, 2:].min(axis=1) > 0]
    # What tension does to the lowest modes depends most on where the grooves lie.
    effect = np.abs(squares - unchanged) / np.maximum(squares, 1e-6) / 2
    share = np.select([_DIAMETERS < 2, _DIAMETERS == 2], [0.1, 0.05], 0.02)
    floor = np.where(_DIAMETERS < 3, 2 * _TOLERANCE, _TOLERANCE)
    return log_frequencies(squares), np.hypot(floor, share * effect)


def _search(
    saw: Saw, support: Support, peaks: Sequence[Peak], thicknesses: tuple[float, float]
) -> tuple[float, Tap | None]:
    """Try every tension and thickness, and weigh the odds that the peaks fit by more than chance.

    `thicknesses` are the least and the greatest, as factors on the saw's.
    Returns the best logarithm of the odds, and its numbering if that is of a saw like this one.
    """
    found = np.log([peak.frequency for peak in peaks])
    levels = np.array([peak.level for peak in peaks])
    # A hit means little where peaks as strong as this one are crowded.
    rivals = (np.abs(found - found[:, None]) < 0.4) & (levels > levels[:, None] - 6)
    crowding = np.maximum(rivals.sum(axis=1), 2) / 0.8

    ladders, scatter = _ladders(saw, support)
    if not len(ladders):  # the known grooves leave the saw buckled whatever else is in it
        return 0.0, None
    scales = np.arange(math.log(thicknesses[0]), math.log(thicknesses[1]), _TOLERANCE)
    expected = scales[:, None, None] + ladders  # [scale, trial groove, n]
    nearest = np.searchsorted((found[1:] + found[:-1]) / 2, expected)
    errors = (found[nearest] - expected) / scatter
    hit = np.exp(-np.minimum(errors**2, 50) / 2) / (
        math.sqrt(math.tau) * scatter * crowding[nearest]
    )
    audible = (expected > max(found[0], math.log(100))) & (expected < found[-1])
    odds = np.log(np.where(audible, 0.2, 0.7) + 0.8 * hit).sum(axis=2)
    odds -= _CLEAR_LEAD * np.minimum((scales / THICKNESS_TOLERANCE) ** 2, 1)[:, None]
    odds -= _AGAINST_DISHED * (ladders[:, 0] < 0)

    best = np.unravel_index(odds.argmax(), odds.shape)
    matched = [n for n in range(2, MOST_DIAMETERS + 1) if abs(errors[best][n]) < 2.5]
    if abs(scales[best[0]]) > THICKNESS_TOLERANCE or len(matched) < 3:
        return float(odds[best]), None
    renumbered = (nearest[..., matched] != nearest[best][matched]).mean(axis=2) > 0.5
    ambiguous = (odds[renumbered] > odds[best] - _CLEAR_LEAD).any()
    numbered = {n: peaks[nearest[best][n]] for n in matched}
    return float(odds[best]), Tap(support, numbered, doubts=("ambiguous",) if ambiguous else ())


def _assign(saw: Saw, tap: Tap, peaks: Sequence[Peak]) -> tuple[Mode | None, ...]:
    """Give each mode the peak inside the range that the fitted saws allow for it."""
    # The search may have mistaken n = 0 or 1 for n = 2, so the higher modes place all three.
    higher = {n: peak for n, peak in tap.peaks.items() if n > 2}
    if len(higher) >= 3:
        tap = replace(tap, peaks=higher)
    cases = [
        case for member in plausible(fit_family(saw, [tap])) for case in member.bounds(tension, 2)
    ]
    squares = np.linalg.eigvalsh([stiffness(case, tap.support, _DIAMETERS) for case in cases])
    expected = log_frequencies(np.array(squares)[..., :_RANKS])  # [case, n, rank]
    found = np.log([peak.frequency for peak in peaks])
    slack = np.array([0.01 + peak.uncertainty / peak.frequency for peak in peaks])
    low, high = expected.min(axis=0)[..., None], expected.max(axis=0)[..., None]
    inside = (found > low - slack) & (found < high + slack)  # [n, rank, peak]
    inside &= found < high[-1, 0] + slack
    distance = np.abs(found - np.median(expected, axis=0)[..., None])

    modes: list[Mode | None] = [None] * len(peaks)
    # Rim modes choose first, and of those the ones whose place is best known.
    for n, rank, index in sorted(
        np.argwhere(inside).tolist(), key=lambda at: (at[1], at[0] < 2, distance[tuple(at)])
    ):
        if modes[index] is None and Mode(n, rank) not in modes:
            modes[index] = Mode(n, rank)

    # The lowest modes can lie close together, and a mix-up there would mislead the fit. So a label
    # goes if another rim mode could have this peak, being unheard or able to trade peaks.
    rim = {mode.diameters: index for index, mode in enumerate(modes) if mode and mode.rank == 0}
    for n, index in rim.items():
        rivals = [other for other in np.flatnonzero(inside[:, 0, index]).tolist() if other != n]
        if any(other not in rim or inside[n, 0, rim[other]] for other in rivals):
            modes[index] = None
    return tuple(modes)
