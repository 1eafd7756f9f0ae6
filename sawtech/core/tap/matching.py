"""Matching a saw of any outline to peaks that have no numbers.

Every mode in the band heard is predicted, with nodal circles and both halves of a pair, and each
peak is scored by its nearest mode. The unknowns are the `Corrections`. With so many modes a
chance match comes easily, so the peaks must fit far better than copies that are moved at random.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy import sparse

from sawtech.core.arrays import Array, Indices
from sawtech.core.saw.model import OTHER_SUPPORT, Saw, Support
from sawtech.core.saw.plate import meshed_plate, stiffness
from sawtech.core.saw.waves import log_frequencies
from sawtech.core.spectrum import Peak
from sawtech.core.tap import thresholds
from sawtech.core.tap.anchors import (
    ANCHOR_GRIPS,
    MATCHED_MODES,
    STEPS,
    Anchors,
    anchored_at,
    anchors_of,
)
from sawtech.core.tap.corrections import Corrections
from sawtech.core.tap.family import groove_radii
from sawtech.core.tap.labels import Labels, Mode, Trouble

_COPIES = 12
_STARTS = 10  # how many of the best rows of the table are refined, for each list of peaks
_BIN = 0.0025  # of ln f
_BLUR = 0.006  # of ln f; wide enough that the table's steps miss no match
_OTHER_SIZES = 0.45  # of ln f either way, when asking why nothing matched
_TABLE_STEPS = {"area": 5, "grip": 4, "slot_growth": 4, "tip_mass": 3}  # about each anchor
_OVERLAP = 1.3  # of an anchor's reach, for the refined steps
_POLISHED, _POLISHES = 4, 3  # how many of the best starts are anchored anew, and how often


@dataclass(frozen=True)
class _Match:
    lists: Array  # of ln f: the peaks, and then their copies
    best: list[list[Corrections]]  # for each list, by rising loss
    errors: Array  # of ln f, for each peak from its nearest mode
    beats_chance: bool

    @property
    def explained(self) -> float:
        return float(np.mean(np.abs(self.errors) < thresholds.NEAR))

    @property
    def accepted(self) -> bool:
        return self.beats_chance and self.explained >= thresholds.LEAST_EXPLAINED


def match_peaks(saw: Saw, support: Support, peaks: Sequence[Peak]) -> Labels:
    """The mode of each peak, lowest first, or no modes and the likely trouble."""
    anchors = anchors_of(saw, support)
    highest = 0.94 * math.sqrt(np.median(anchors.squares[:, -1])) / math.tau
    labels = Labels(support, tuple(peaks), (None,) * len(peaks), highest=highest)
    found = np.log([peak.frequency for peak in peaks if peak.frequency < highest])
    if len(found) < thresholds.LEAST_PEAKS:
        all_higher = len(peaks) >= 3 * thresholds.LEAST_PEAKS
        return replace(labels, trouble="unlike" if all_higher else "few peaks")
    match = _best_match(anchors, found)
    if best := _believed(saw, support, match):
        modes = _modes_of(best.applied(saw), support, peaks, highest)
        return replace(labels, modes=modes, match=best)
    trouble, pitch = _trouble(saw, support, found, match)
    return replace(labels, trouble=trouble, pitch=pitch)


def _believed(saw: Saw, support: Support, match: _Match) -> Corrections | None:
    """The polished match, if it beats chance as it was or once the copies are polished too."""
    if match.explained < thresholds.LEAST_EXPLAINED:
        return None
    loss, best = _polished(saw, support, match.best[0], match.lists[0])
    if match.beats_chance:
        return best
    if len(match.lists[0]) < 2 * thresholds.LEAST_PEAKS:  # so few can be polished to fit anything
        return None
    copies = zip(match.best[1:], match.lists[1:], strict=True)
    chance = [_polished(saw, support, *copy)[0] for copy in copies]
    return best if _beats(loss, chance) else None


def _beats(loss: float, chance: Sequence[float]) -> bool:
    under_median = thresholds.OF_CHANCE * np.median(chance)
    under_mean = np.mean(chance) - thresholds.DEVIATIONS * np.std(chance)
    return bool(loss < min(under_median, under_mean))


def _trouble(saw: Saw, support: Support, found: Array, match: _Match) -> tuple[Trouble, float]:
    """What would have to differ for these peaks to match, and by what factor their pitch does."""
    if not saw.guided and _best_match(anchors_of(saw, OTHER_SUPPORT[support]), found).accepted:
        return "other support", 1.0
    anchors, lowest = anchors_of(saw, support), found[: 2 * thresholds.LEAST_PEAKS]
    pitch = _search(anchors, lowest[None], _OTHER_SIZES)[1][0][0].thickness
    shift = math.log(pitch)
    if abs(shift) > thresholds.THICKNESS and _best_match(anchors, lowest - shift).accepted:
        return "size", pitch
    if not match.beats_chance:
        return "few peaks" if match.explained >= thresholds.LEAST_EXPLAINED else "unlike", 1.0
    at_end = support == "collars" and abs(match.best[0][0].grip - ANCHOR_GRIPS[1]) > 0.075
    return "collars" if at_end else "outline", 1.0


def _best_match(anchors: Anchors, found: Array) -> _Match:
    """The saw that fits the peaks ln f best, and whether it fits them better than chance would."""
    rng, shape = np.random.default_rng(0), (_COPIES, len(found))
    copies = found + rng.uniform(*thresholds.MOVED, shape) * rng.choice([-1, 1], shape)
    lists = np.vstack([found, copies])
    (loss, *chance), best, errors = _search(anchors, lists, thresholds.THICKNESS)
    return _Match(lists, best, errors, _beats(loss, chance))


def _search(
    anchors: Anchors, lists: Array, thickness_reach: float
) -> tuple[Array, list[list[Corrections]], Array]:
    """The least loss and the best corrections of each list of ln f, and the first list's errors.

    The unknowns are the anchors' steps, and last of all ln of the thickness, within this reach.
    """
    which, unknowns = _starts(anchors, lists, thickness_reach)
    reach = np.array([*[_OVERLAP] * len(STEPS), thickness_reach])
    unknowns, errors = _refined(anchors, which, unknowns, lists, reach)
    losses = _losses(errors)
    order = losses.argsort()[:, :_POLISHED]
    best = [_corrections(anchors, which[n, top], unknowns[n, top]) for n, top in enumerate(order)]
    return losses.min(axis=1), best, errors[0, order[0, 0]]


def _losses(errors: Array) -> Array:
    capped = np.minimum(np.abs(errors), thresholds.CAP)
    return np.log1p((capped / thresholds.SCALE) ** 2).mean(axis=-1)


def _corrections(anchors: Anchors, which: Indices, unknowns: Array) -> list[Corrections]:
    pairs = zip(which.tolist(), unknowns, strict=True)
    return [anchors.corrected(anchor, each[:-1], math.exp(each[-1])) for anchor, each in pairs]


def _polished(
    saw: Saw, support: Support, starts: list[Corrections], found: Array
) -> tuple[float, Corrections]:
    """The least loss and its match, after each of these was anchored anew and refined again.

    Between anchors the lowest modes can be some percent out. They tell the most about tension,
    and would be taken for noise.
    """
    which, radii = np.arange(len(starts))[None], groove_radii(saw)
    reach = np.array([*[_OVERLAP] * len(STEPS), thresholds.THICKNESS])
    for _ in range(_POLISHES):
        unscaled = [
            each._replace(
                radius=float(np.clip(each.radius, radii[0], radii[-1])),
                area=each.area / each.thickness**3,
                thickness=1.0,
            )
            for each in starts
        ]
        anchors = anchored_at(saw, support, unscaled)
        unknowns = np.zeros((*which.shape, len(reach)))
        unknowns[0, :, -1] = np.log([each.thickness for each in starts])
        unknowns, errors = _refined(anchors, which, unknowns, found[None], reach)
        starts = _corrections(anchors, which[0], unknowns[0])
        reach[:-1] /= 2
    losses = _losses(errors[0])
    return float(losses.min()), starts[int(losses.argmin())]


def _starts(anchors: Anchors, lists: Array, thickness_reach: float) -> tuple[Indices, Array]:
    """For each list, the anchors [start] and the unknowns [start, unknown] where a table fits best.

    Thickness shifts all of ln f alike, so one sparse product scores every row at every thickness.
    """
    varies = np.abs(anchors.slopes).max(axis=(0, 1)) > 0
    counts = [
        _TABLE_STEPS.get(name, 1) if varied else 1
        for name, varied in zip(STEPS, varies, strict=True)
    ]
    axes = [np.linspace(-1, 1, 2 * count + 1)[1::2] for count in counts]
    steps, count = np.array(list(product(*axes))), len(anchors.squares)
    tones = np.array([anchors.tones(np.array(anchor), steps)[0] for anchor in range(count)])
    shifts = np.arange(-thickness_reach, thickness_reach + _BIN / 2, _BIN)

    low = lists.min() - thickness_reach - 4 * _BLUR
    size = math.ceil((lists.max() + thickness_reach + 4 * _BLUR - low) / _BIN)
    grid = low + _BIN * np.arange(size + len(shifts)) + shifts[0]
    nearness = np.exp(-((np.abs(grid[:, None, None] - lists).min(axis=2) / _BLUR) ** 2) / 2)
    heard = np.lib.stride_tricks.sliding_window_view(nearness, len(shifts), axis=0)[:size]

    bins = np.sort(
        np.rint((tones.reshape(-1, MATCHED_MODES) - low) / _BIN).astype(np.int32), axis=1
    )
    # The halves of a pair that is hardly split count once.
    kept = (bins >= 0) & (bins < size) & (np.diff(bins, prepend=-9) > 2)
    entries = np.ones(kept.sum(), np.float32), bins[kept], np.append(0, kept.sum(axis=1).cumsum())
    table = sparse.csr_array(entries, (len(bins), size))
    which, unknowns = [], []
    for number in range(len(lists)):
        scores = (table @ heard[:, number].astype(np.float32)).reshape(count, -1)
        best = np.argsort(-scores.max(axis=1))[:_STARTS]
        step, shift = np.divmod(scores[best].argmax(axis=1), len(shifts))
        which.append(best)
        unknowns.append(np.column_stack([steps[step], shifts[shift]]))
    return np.array(which), np.array(unknowns)


def _refined(
    anchors: Anchors, which: Indices, unknowns: Array, lists: Array, reach: Array
) -> tuple[Array, Array]:
    """The unknowns after some reweighted steps, and the errors [list, start, peak].

    All starts move at once, in a fixed number of steps, so that the peaks and their copies get
    exactly the same effort. The fit that is reported is made afresh, with scipy.
    """
    for scale in thresholds.SCALE * np.array([3, 2, 1.5, 1, 1, 1]):
        errors, slopes = _errors(anchors, which, unknowns, lists)
        weighted = slopes.mT / (scale**2 + errors**2)[..., None, :]
        step = np.linalg.solve(weighted @ slopes + np.diag(reach**-2), weighted @ errors[..., None])
        unknowns = np.clip(unknowns + step[..., 0], -reach, reach)
    return unknowns, _errors(anchors, which, unknowns, lists)[0]


def _errors(anchors: Anchors, which: Indices, unknowns: Array, lists: Array) -> tuple[Array, Array]:
    """Each peak's ln f less that of its nearest mode, and that mode's slope by each unknown."""
    tones, slopes = anchors.tones(which, unknowns[..., :-1])
    apart = lists[:, None, :, None] - (tones + unknowns[..., -1:])[:, :, None]
    nearest = np.abs(apart).argmin(axis=3)[..., None]
    slopes = np.concatenate([np.take_along_axis(slopes, nearest, 2), np.ones(nearest.shape)], 3)
    return np.take_along_axis(apart, nearest, 3)[..., 0], slopes


def _modes_of(
    saw: Saw, support: Support, peaks: Sequence[Peak], highest: float
) -> tuple[Mode | None, ...]:
    """The mode that lies near each peak, if one does."""
    squares, _, n = meshed_plate(saw, support).modes(stiffness(saw, support, [0]))
    tones = log_frequencies(squares)
    modes: list[Mode | None] = []
    for peak in peaks:
        errors = np.abs(tones - math.log(peak.frequency))
        index = int(errors.argmin())
        rank = np.count_nonzero(n[:index] == n[index]) // (2 if n[index] else 1)
        near = peak.frequency < highest and errors[index] < thresholds.CAP
        modes.append(Mode(int(n[index]), int(rank)) if near else None)
    return tuple(modes)
