"""The note of a plucked or tapped span of belt or band, from its sound.

A span's note starts sharply, keeps its pitch, dies away, and comes again with the next pluck.
Engines, voices and alarms each fail one of these. A frame that rings passes them all, and is told
apart only by lying far from the expected note; where it lies near, no note is sure.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from sawtech.core.arrays import Array
from sawtech.core.spectrum import RATE, Sound, decibels, onsets, power_at, resampled, vertex

Doubt = Literal["no_pluck", "once", "too_low", "far", "several"]

LOWEST_HEARD = 100.0  # Hz; a laptop's microphone hears little below this
_NEAR = 2.2  # times the expected note, either way: from a fifth of the tension to five times it
_HIGHEST_SURE = 1.45  # above this, half the note is the nearer, and noise may have hidden that
# How far from the expected note a sure one may lie, with none, one and more overtones heard.
_SURE = ((0.8, 1.25), (0.65, _HIGHEST_SURE), (1 / _NEAR, _HIGHEST_SURE))
_HIGHEST_OVERTONE = 8
_TOLERANCE = 0.02  # bending stiffness sharpens overtones, and a hard pluck the note itself
_MOST_SCATTER = 0.006  # of the pitch; half as much for a note with no overtone
_CLEAR = 100.0  # times the noise, for a note with no overtone to confirm it
_VERY_CLEAR = 300.0  # for such a note so low that the microphone should favor its overtones
_CYCLES = (24, 72)  # in a window: rubber rings briefly, steel for long
_SHORTEST_PAUSE = 0.55  # s; a hand plucks no faster, but an idling engine knocks faster
_MOST_PLUCKS = 24
_CLICK = RATE // 10  # samples that the noise of the blow itself may last
_GUARD = RATE // 40  # samples that keep a blow out of the window before it


@dataclass(frozen=True)
class Pluck:
    frequency: float | None  # Hz, the likeliest fundamental; a reading only if it is sure
    candidates: tuple[float, ...]  # Hz, the notes that could be the span's, likeliest first
    doubt: Doubt | None

    @property
    def sure(self) -> bool:
        return self.doubt is None


@dataclass(frozen=True)
class _Note:
    frequency: float  # Hz
    clearness: float  # its power over that of the noise around it
    plucks: int = 1  # in which it was heard
    scatter: float = 0.0  # of its pitch among them, as a share


def hear_pluck(sound: Sound, expected: float) -> Pluck:
    """The fundamental f of a span whose tones are f, 2f, 3f and so on. `expected` is in hertz.

    A microphone may miss a low fundamental, and an overtone taken for it would overstate the
    tension fourfold or more. So a note is sure only when nothing points to a lower one.
    """
    notes, blows = _plucked_notes(resampled(sound), expected)
    tones = [note.frequency for note in notes]
    roots = [n for n in notes if not any(_order(n.frequency, tone) > 1 for tone in tones)]
    possible = [
        root
        for root in sorted(roots, key=lambda root: (-root.plucks, -root.clearness))
        if _within(root.frequency, expected, _NEAR) or _overtones(root.frequency, tones) > 1
    ]
    low = expected < LOWEST_HEARD
    if not possible:
        return Pluck(None, (), "too_low" if low else "far" if notes else "no_pluck")

    best, *rivals = possible
    frequency, candidates = best.frequency, tuple(root.frequency for root in possible[:3])
    if lower := _unheard_fundamental(frequency, tones):
        inaudible = lower < LOWEST_HEARD
        return Pluck(lower, (lower, *candidates[:2]), "too_low" if inaudible else "several")
    overtones = _overtones(frequency, tones)
    lowest, highest = _SURE[min(overtones, 2)]
    doubt: Doubt | None = None
    # Hum can hide a low fundamental and its odd overtones, and leave a convincing series at 2f.
    if low and frequency > 1.5 * expected:
        doubt = "too_low"
    elif best.plucks <= max(1, blows / 2) or best.scatter > _MOST_SCATTER / (1 if overtones else 2):
        doubt = "once"
    elif not overtones and best.clearness < (_CLEAR if frequency > LOWEST_HEARD else _VERY_CLEAR):
        doubt = "no_pluck"
    elif rivals or not (overtones > 1 or _alone(frequency, tones, expected)):
        doubt = "several"
    elif not lowest <= frequency / expected <= highest:
        doubt = "far"
    return Pluck(frequency, candidates, doubt)


def _within(frequency: float, expected: float, factor: float) -> bool:
    return expected / factor <= frequency <= expected * factor


def _order(tone: float, fundamental: float) -> int:
    """Which of a fundamental's tones this one is, from 1; or 0 if it is none of them."""
    order = round(tone / fundamental)
    fits = 0 < order <= _HIGHEST_OVERTONE and abs(tone / order / fundamental - 1) < _TOLERANCE
    return order if fits else 0


def _overtones(fundamental: float, tones: list[float]) -> int:
    """How many of the tones at 2f to 5f are there. Higher ones fit too often by chance."""
    return len({_order(tone, fundamental) for tone in tones} & {2, 3, 4, 5})


def _alone(frequency: float, tones: list[float], expected: float) -> bool:
    """Whether no other tone could be an overtone of the span's real note, hidden by hum."""
    others = [tone for tone in tones if not _order(tone, frequency)]
    return not any(_within(tone / n, expected, _HIGHEST_SURE) for tone in others for n in (2, 3))


def _unheard_fundamental(frequency: float, tones: list[float]) -> float | None:
    """A lower note that explains this one, and others that this one does not."""
    others = [tone for tone in tones if not _order(tone, frequency)]
    for order, needed in (2, 1), (3, 2), (4, 2), (5, 3):  # a lower one explains more by chance
        if sum(_order(tone, frequency / order) > 0 for tone in others) >= needed:
            return frequency / order
    return None


def _plucked_notes(samples: Array, expected: float) -> tuple[list[_Note], int]:
    """The notes that the blows set ringing, and the number of blows."""
    starts = onsets(samples) if len(samples) else []
    if len(starts) > 3 and np.median(np.diff(starts)) < _SHORTEST_PAUSE * RATE:
        return [], len(starts)
    rings = list(pairwise([*starts, len(samples)]))[:_MOST_PLUCKS]
    each = []
    for start, end in rings:
        lengths = {int(min(n / expected * RATE, 0.45 * (end - start))) for n in _CYCLES}
        found = [n for length in lengths for n in _ringing(samples, start, end, length, expected)]
        each += [group[0] for group in _grouped(found)]
    notes = [_averaged(group) for group in _grouped(each)]
    # What came with few of the blows is chance, unless it is the fundamental of what came often.
    needed = 1 if len(rings) < 3 and all(note.plucks == 1 for note in notes) else 2
    repeated = [note.frequency for note in notes if note.plucks >= needed]
    kept = [n for n in notes if any(0 < _order(tone, n.frequency) <= 3 for tone in repeated)]
    return kept, len(rings)


def _averaged(group: list[_Note]) -> _Note:
    pitches = np.array([note.frequency for note in group])
    middle = float(np.median(pitches))
    return _Note(middle, group[0].clearness, len(group), float(pitches.std()) / middle)


def _grouped(notes: list[_Note]) -> list[list[_Note]]:
    """The notes in groups of one pitch, each with its clearest first."""
    groups: list[list[_Note]] = []
    for note in sorted(notes, key=lambda note: -note.clearness):
        if same := next((g for g in groups if _order(note.frequency, g[0].frequency) == 1), None):
            same.append(note)
        else:
            groups.append([note])
    return groups


def _ringing(samples: Array, start: int, end: int, length: int, expected: float) -> list[_Note]:
    """The notes that begin at one blow and ring out, seen through windows of `length` samples."""
    lead = min(length, start - _GUARD)
    if min(lead, length) < RATE // 50:
        return []
    size = 1 << (4 * length).bit_length()
    starts = range(start, min(end - _GUARD - length, start + 16 * length) + 1, length // 4)
    if len(starts) < 3:
        return []
    power = power_at(samples, starts, length, size)
    before = power_at(samples, [start - _GUARD - lead], lead, size)[0]
    first, width = power[0], size // length  # lines to each 1 / window length
    around = sliding_window_view(np.pad(first, 10 * width, "reflect"), 20 * width + 1)
    lowest = max(4 * width, int(expected / _HIGHEST_OVERTONE * size / RATE))
    highest = int(min(3600, 2 * _HIGHEST_OVERTONE * expected) * size / RATE)
    if highest <= lowest:
        return []

    # A blow's broad noise is over at once. An engine's goes on, and its tones rise only with it.
    later = power[min(len(power) - 1, -(-_CLICK // (length // 4)))]
    quiet = np.median(before[lowest:highest]) * lead / length + 1e-7 * first[lowest:highest].max()
    swell = np.median(later[lowest:highest]) / quiet
    begun = first > 5 * max(1, swell**2) * before

    notes = []
    for line in (lowest + np.flatnonzero(begun[lowest:highest])).tolist():
        beside = slice(line - 3 * width, line + 3 * width + 1)
        summit = first[line] >= first[line - width : line + width + 1].max()
        if not summit or first[line] < 0.03 * first[beside].max():  # or a ripple on a flank
            continue
        noise = float(np.median(around[line]))
        if first[line] > 16 * noise and _rings_out(power[:, beside], before[beside], noise):
            notes.append(_Note(vertex(first, line) * RATE / size, first[line] / noise))
    return notes


def _rings_out(power: Array, before: Array, noise: float) -> bool:
    """Whether a tone is loudest at first, holds its pitch, and fades instead of stopping.

    `power` has a row for each window, with the tone on its middle line and three widths each side.
    """
    line = len(before) // 2
    levels = decibels(power[:, line] / power[0, line])
    fall = min(18.0, -levels.min(), float(decibels(power[0, line] / noise)))
    if levels.max() > 1.5 or fall < 5:
        return False
    # At a steady rate, a third of the fall takes a third of the time.
    third, whole = (int(np.argmax(levels <= -share * fall)) for share in (1 / 3, 1))
    if third > 0.5 * whole + 1:
        return False
    # A tone that glides seems to fade on its line, but comes up on one beside it.
    risen = power[1 : whole + 1] - 2 * np.maximum(power[0], before)
    return bool(risen.max() < max(0.05 * power[0, line], 12 * noise))
