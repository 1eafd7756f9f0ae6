"""A search through runs of rings.

What a ring gains for the tension it uses changes smoothly with its radius, so the best plans keep
their rings together. A groove grows ever more slowly with its circuits, so the cheapest plans taper
from a deep ring outside to single circuits inside. The search tries every site to start from, every
first ring and several tapers. It goes inward while another ring helps, and then tries every setting
for one last ring to use up what room is left.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from sawtech.core.arrays import Array, Indices, Mask
from sawtech.core.saw.ring_choices import Choices
from sawtech.core.saw.ring_effects import ModeEffects
from sawtech.core.saw.stretcher import Ring
from sawtech.core.saw.waves import signed_wave

_TAPERS = (2, 3, 4, 6, 9, 13, 20, 30, 50, np.inf)  # rings over which the area would fall to nothing
_WORTH_CHECKING = 0.9  # of the highest rise
_BATCH = 4096  # runs tried at once
_ROOM_LEVELS = np.geomspace(0.001, 0.1, 12)  # shares of a dishing mode's ω² that a plan leaves


@dataclass(frozen=True)
class Candidate:
    rings: list[Ring]
    circuits: int
    wave: float  # an upper bound of the lowest wave


@dataclass(frozen=True)
class _Runs:
    """Lists of rings, one to an element of each array's last axis."""

    track: Indices
    profile: Indices
    last: Indices  # the setting of the last ring, which need not follow the profile
    length: Indices
    circuits: Indices
    wave: Array
    squares: Array  # [mode, run]

    def __getitem__(self, which: Mask | Indices) -> Self:
        return type(self)(*(array[..., which] for array in vars(self).values()))


@dataclass(frozen=True)
class _Search:
    choices: Choices
    tracks: Indices  # [track, ring] -> site, or −1 past its end
    effects: Array  # [mode, site, setting]; the waves come first, then the dishing modes
    travel: Array  # [wave, 1]

    def lowest_wave(self, squares: Array) -> Array:
        return signed_wave(squares[: len(self.travel)], self.travel).min(axis=0)

    def with_ring(self, runs: _Runs, setting: Indices) -> tuple[_Runs, Mask]:
        """Each run with one more ring, and whether that is allowed and helps."""
        site = self.tracks[runs.track, runs.length]
        squares = runs.squares + self.effects[:, site, setting]
        wave = self.lowest_wave(squares)
        allowed = (site >= 0) & self.choices.calibrated[site, setting]
        flat = squares[len(self.travel) :].min(axis=0) > 0
        circuits = runs.circuits + self.choices.circuits[setting]
        longer = _Runs(runs.track, runs.profile, setting, runs.length + 1, circuits, wave, squares)
        return longer, allowed & flat & (wave > runs.wave)

    def grow(self, runs: _Runs, profiles: Indices) -> Iterator[_Runs]:
        """Every run of every length, and every last ring for those that can go no further."""
        while runs.track.size:
            setting = profiles[runs.profile, runs.length]
            longer, helps = self.with_ring(runs, setting)
            stopped = ~helps & (runs.length > 0)
            yield from self.trimmed(runs[stopped], setting[stopped])
            runs = longer[helps]
            yield runs

    def trimmed(self, runs: _Runs, too_much: Indices) -> Iterator[_Runs]:
        """The runs with each last ring that is lighter than the one that was too much."""
        # Profiles that began alike made the same run, and so the same wave. One of them will do.
        order = np.argsort(-too_much)
        distinct = order[np.unique(runs.wave[order], return_index=True)[1]]
        run, last = np.nonzero(np.arange(len(self.choices.loads)) < too_much[distinct, None])
        for first in range(0, len(run), _BATCH):
            batch = slice(first, first + _BATCH)
            longer, helps = self.with_ring(runs[distinct[run[batch]]], last[batch])
            yield longer[helps]


def search(
    choices: Choices, waves: Sequence[ModeEffects], dishing: Sequence[ModeEffects]
) -> list[Candidate]:
    """Promising plans that raise the lowest of the `waves` and buckle no `dishing` mode."""
    modes, tracks = [*waves, *dishing], choices.tracks()
    start = np.array([[mode.square] for mode in modes])
    effects = np.array([mode.effects for mode in modes])
    task = _Search(choices, tracks, effects, np.array([[mode.travel] for mode in waves]))
    profiles = _profiles(choices, tracks.shape[1])

    track, profile = np.indices((len(tracks), len(profiles))).reshape(2, -1)
    none, squares = np.zeros_like(track), start.repeat(len(track), axis=1)
    empty = _Runs(track, profile, none, none, none, task.lowest_wave(squares), squares)
    runs = _promising(task.grow(empty, profiles), empty.wave[0])

    # The full model may find less room than the estimate, so keep a plan for each level of room.
    room = np.digitize((runs.squares / start)[len(waves) :].min(axis=0), _ROOM_LEVELS)
    order = np.argsort(-runs.wave)
    kinds = runs.circuits * (len(_ROOM_LEVELS) + 1) + room
    candidates = []
    for index in order[np.unique(kinds[order], return_index=True)[1]]:
        settings = [*profiles[runs.profile[index], : runs.length[index] - 1], runs.last[index]]
        rings = list(map(choices.ring, tracks[runs.track[index]], settings))
        candidates.append(Candidate(rings, int(runs.circuits[index]), float(runs.wave[index])))
    return candidates


def _promising(batches: Iterator[_Runs], present: float) -> _Runs:
    """The runs that come near the highest rise. Weeding them as they come saves much memory."""
    kept: list[_Runs] = []
    floor = present
    for batch in batches:
        raised = present + _WORTH_CHECKING * (batch.wave.max(initial=present) - present)
        if raised > floor:
            floor, kept = raised, [runs[runs.wave >= raised] for runs in kept if runs.wave.size]
        kept.append(batch[batch.wave >= floor])
    return _Runs(*map(np.hstack, zip(*(vars(runs).values() for runs in kept), strict=True)))


def _profiles(choices: Choices, length: int) -> Indices:
    """[profile, ring] -> setting, for each first ring and each taper."""
    areas = choices.areas
    # Several circuits at less than the full load are wasteful; only the end rings may have them.
    (thrifty,) = np.nonzero((choices.circuits == 1) | (choices.loads == choices.loads.max()))
    single = areas[choices.circuits == 1].max()
    tapered = areas[:, None, None] * (1 - np.arange(length) / np.array(_TAPERS)[:, None])
    wanted = np.maximum(tapered, np.where(areas > single, single, 0)[:, None, None])
    profiles = thrifty[np.digitize(wanted, (areas[thrifty][1:] + areas[thrifty][:-1]) / 2)]
    profiles[:, :, 0] = np.arange(len(areas))[:, None]
    return np.unique(profiles.reshape(-1, length), axis=0)
