"""The tracks that bring one stretch of a band to a wanted gap and back, in the fewest passes."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sawtech.core.arrays import Array
from sawtech.core.band.strip import Groove, Rolling, Strip
from sawtech.core.saw.stretcher import SAME_TRACK, Ring, Stretcher

MOST_PASSES = 3  # on one track
APART = 0.01  # m, between tracks, and from a track to an edge
TIRE = 1 / 8  # of the width, at each edge
MOST_IN_ALL = 60
_ANGLES = np.linspace(0, 2 * math.pi, 72, endpoint=False)
_NEAREST, _VERIFIED = 48, 6  # how many plans get a last track, and how many are replayed
_SECOND_LOAD = 0.5  # what changing the load is worth, against missing the middle of the window

_Whole = NDArray[Any]  # counts, indices or flags


class Track(NamedTuple):
    """One instruction to the filer."""

    from_gullet: float
    load: float
    passes: int


Tracks = tuple[Track, ...]


class Window(NamedTuple):
    """Where the gap, and the back that all grooves add, are to end up. In m."""

    gap: tuple[float, float]
    back: tuple[float, float]

    def holds(self, strip: Strip, rolling: Rolling) -> bool:
        gap, back = strip.gap(rolling), strip.back_added(rolling)
        return self.gap[0] <= gap <= self.gap[1] and self.back[0] <= back <= self.back[1]

    def misses(self, gap: Array, back: Array) -> tuple[Array, Array]:
        """How far each lies from the middle, where 1 is the window's edge."""
        (a, b), (c, d) = self
        return np.abs(2 * gap - a - b) / (b - a), np.abs(2 * back - c - d) / (d - c)


def roll(rolling: Rolling, tracks: Iterable[Track], stretcher: Stretcher) -> Rolling:
    """The stretch after these tracks. The stretcher's curves are extended where they must be."""
    grooves = list(rolling.grooves)
    for place, load, passes in tracks:
        old = next((g for g in grooves if abs(g.from_gullet - place) < SAME_TRACK), None)
        if old:
            grooves.remove(old)
        place, area, before = old or (place, 0.0, 0)
        area = stretcher.covering([Ring(place, load, passes)]).area(load, passes, area)
        grooves.append(Groove(place, area, before + passes))
    return Rolling(rolling.tension, tuple(sorted(grooves)))


@dataclass(frozen=True)
class Bench:
    """A band with the stretcher and the rule that it is rolled by."""

    strip: Strip
    stretcher: Stretcher
    mark: float = 0.005  # m; tracks lie on whole marks from the gullet

    def tracks_to(self, window: Window, rolling: Rolling, *, tires: bool) -> Tracks | None:
        """Tracks at one or two loads that end in the window, or None if none were found.

        `tires` allows tracks near the edges, all of which take tension out.
        """
        if window.holds(self.strip, rolling):
            return ()
        places = self._places(rolling, tires)
        for tracks in _Search(self, rolling, places, window).plans() if len(places) else ():
            if window.holds(self.strip, roll(rolling, tracks, self.stretcher)):
                return tracks
        return None

    @cached_property
    def curves(self) -> Array:
        """The loads that can be set, and the α and β of each."""
        curves = map(self.stretcher.curve, self.stretcher.loads)
        return np.array([(each.load, each.first_area, each.exponent) for each in curves]).T

    def _places(self, rolling: Rolling, tires: bool) -> Array:
        """Evenly spaced marks from the middle, but for those close beside an old groove."""
        width, pitch = self.strip.width, math.ceil(APART / self.mark - 1e-9)
        middle = round(width / 2 / self.mark)
        places = self.mark * np.arange(middle % pitch, 2 * middle + 1, pitch)
        edge = APART if tires else max(APART, TIRE * width)
        off = np.abs(places[:, None] - [groove.from_gullet for groove in rolling.grooves])
        clear = ((off < SAME_TRACK) | (off > APART - 1e-6)).all(axis=1)
        return places[clear & (np.abs(places - width / 2) <= width / 2 - edge + 1e-9)]


class _Search:
    """Plans by rising number of passes.

    For any mix of gap and back, the passes that give the most of it come first. Rolled at each
    load, those orders cover what can be reached, and one last track at any load lands the plan.
    """

    def __init__(self, bench: Bench, rolling: Rolling, places: Array, window: Window) -> None:
        strip, (self._loads, first, exponent) = bench.strip, bench.curves
        self._places, self._window = places, window
        self._gaps, self._back = strip.gaps(rolling), strip.back_added(rolling)
        self._gap_gain, self._back_gain = strip.gap_gain(places), strip.back_gain(places)
        self._radius = strip.gaps(strip.fitted(window.gap[1], rolling.grooves)).argmax()

        old = np.zeros((2, len(places), 1, 1))
        for place, area, passes in rolling.grooves:
            old[:, np.abs(places - place) < SAME_TRACK, 0, 0] = np.array([[area], [passes]])
        more = np.arange(MOST_PASSES + 1)[:, None]
        circuits = more + (old[0] / first) ** (1 / exponent)
        strains = strip.strain(first * circuits**exponent) - strip.strain(old[0])
        barred = (circuits > bench.stretcher.max_circuits) | (old[1] + more > MOST_PASSES)
        # [place, passes, load]: what they add to I, and NaN where they may not be rolled
        self._strains = np.where(more == 0, 0, np.where(barred, np.nan, strains))

    def plans(self) -> Iterator[Tracks]:
        steps = np.diff(self._strains, axis=1).reshape(-1, len(self._loads))
        gains = np.repeat([self._gap_gain[:, self._radius], self._back_gain], MOST_PASSES, axis=1)
        effects = gains[:, :, None] * steps  # [gap or back, pass, load]
        if np.isnan(effects).all():
            return
        reach = np.maximum(np.nanmax(np.abs(effects), axis=(1, 2)), 1e-12)
        mixes = np.array([np.cos(_ANGLES), np.sin(_ANGLES)]).T / reach
        worth = np.nan_to_num(mixes @ effects[..., -1])
        orders, rows = np.argsort(-worth, axis=1, kind="stable"), np.arange(len(mixes))
        counts = np.zeros((len(mixes), len(self._places)), int)
        # What each order still lacks at each load, to the middle of the window.
        lacking = np.mean(self._window, axis=1) - [self._gaps[self._radius], self._back]
        lacking = np.tile(lacking[:, None, None], (1, len(mixes), len(self._loads)))
        within = (1.2 * reach + np.ptp(self._window, axis=1))[:, None, None]
        fresh = rows == 0
        for following in orders.T[:MOST_IN_ALL]:
            yield from self._landed(counts, np.abs(lacking / within).max(axis=0), fresh)
            useful = worth[rows, following] > 0
            counts[rows, following // MOST_PASSES] += useful
            lacking[:, useful] -= effects[:, following[useful]]
            fresh = useful & (counts != np.roll(counts, 1, axis=0)).any(axis=1)

    def _landed(self, counts: _Whole, distances: Array, fresh: _Whole) -> Iterator[Tracks]:
        """The nearest of these plans that end in the window, as they are or with one more track."""
        orders, loads = np.nonzero((distances <= 1) & fresh[:, None])
        if not len(orders):
            return
        nearest = np.argsort(distances[orders, loads])[:_NEAREST]
        counts, loads = counts[orders[nearest]], loads[nearest]
        strains = self._strains[np.arange(len(self._places)), counts, loads[:, None]]
        gaps = self._gaps + strains @ self._gap_gain
        gap, back = gaps.max(axis=1), self._back + strains @ self._back_gain
        for (plan,) in self._best(gap, back, 0):
            yield self._tracks(counts[plan], loads[plan])

        last = np.where(counts[:, :, None] == 0, self._strains[:, 1], np.nan)  # [plan, place, load]
        gap = gap[:, None, None] + last * self._gap_gain.T[gaps.argmax(axis=1), :, None]
        back = back[:, None, None] + last * self._back_gain[:, None]
        changed = (np.arange(len(self._loads)) != loads[:, None]) * np.sign(strains.sum(1))[:, None]
        for plan, place, load in self._best(gap, back, _SECOND_LOAD * changed[:, None]):
            track = Track(float(self._places[place]), float(self._loads[load]), 1)
            yield tuple(sorted([*self._tracks(counts[plan], loads[plan]), track]))

    def _best(self, gap: Array, back: Array, penalty: float | Array) -> _Whole:
        misses = np.maximum(*self._window.misses(gap, back))
        inside = misses <= 1
        return np.argwhere(inside)[np.argsort((misses + penalty)[inside])[:_VERIFIED]]

    def _tracks(self, counts: _Whole, load: int) -> Tracks:
        rolled = zip(self._places.tolist(), counts.tolist(), strict=True)
        return tuple(Track(place, float(self._loads[load]), n) for place, n in rolled if n)
