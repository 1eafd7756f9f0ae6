"""Rolling a whole band in stages: what its stations show, and what to roll next. All is in SI."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from sawtech.core.band.strip import Rolling, Strip
from sawtech.core.band.tracks import Bench, Tracks, Window, roll
from sawtech.core.limits import exceeds
from sawtech.core.saw.flatness import ALLOWANCE
from sawtech.core.saw.stretcher import STRENGTHS, is_credible

Fault = Literal["tight", "open", "hollow", "high"]

READING_ERROR = 0.02e-3  # of a feeler gauge or a dial
FIRST_SHARE = 0.5  # of the work, until the stretcher's strength is known
_FACTORS = np.geomspace(1 / 16, 16, 281)  # the strengths that are tried, against the profile's
_SHARES_OF_TOLERANCE = 0.6, 0.98  # a plan keeps clear of the limits where it can
_LEEWAY = 0.15  # of the work, by which a first stage may fall short of its share


class Reading(NamedTuple):
    gap: float | None = None
    back: float | None = None


class Stage(NamedTuple):
    """For each station, what was rolled and what was read after it."""

    tracks: Sequence[Tracks]
    readings: Sequence[Reading]


@dataclass(frozen=True)
class Station:
    rolling: Rolling
    gap: float
    back: float | None  # None if it was never read
    gap_read: bool = True  # since the last rolling; or else it is predicted
    back_read: bool = True

    def rolled(self, tracks: Tracks, bench: Bench) -> "Station":
        if not tracks:
            return self
        strip, after = bench.strip, roll(self.rolling, tracks, bench.stretcher)
        added = strip.back_added(after) - strip.back_added(self.rolling)
        back = None if self.back is None else self.back + added
        return Station(after, strip.gap(after), back, gap_read=False, back_read=back is None)

    def read(self, reading: Reading, strip: Strip) -> "Station":
        station = self
        if reading.gap is not None:
            rolling = strip.fitted(reading.gap, self.rolling.grooves)
            station = replace(station, rolling=rolling, gap=reading.gap, gap_read=True)
        if reading.back is not None:
            station = replace(station, back=reading.back, back_read=True)
        return station


@dataclass(frozen=True)
class Targets:
    gap: float
    back: float | None
    gap_tolerance: float
    back_tolerance: float

    def misses(self, station: Station) -> tuple[float, float]:
        """How far the gap and the back lie above their targets, in tolerances."""
        gap = (station.gap - self.gap) / self.gap_tolerance
        if self.back is None or station.back is None:
            return gap, 0.0
        return gap, (station.back - self.back) / self.back_tolerance

    def faults(self, station: Station) -> tuple[Fault | None, Fault | None]:
        """What is wrong with the gap, and with the back."""
        gap, back = self.misses(station)
        return (
            ("open" if gap > 0 else "tight") if exceeds(abs(gap), 1) else None,
            ("high" if back > 0 else "hollow") if exceeds(abs(back), 1) else None,
        )


class Strength(NamedTuple):
    """Of the stretcher, as the readings show it, with the range that their error leaves."""

    value: float
    low: float
    high: float

    @property
    def credible(self) -> bool:
        return is_credible(float(np.clip(1, self.low, self.high)))


class Plan(NamedTuple):
    """For one station. Both are empty if it is right, and None if rolling cannot make it so."""

    whole: Tracks | None = ()
    stage: Tracks | None = ()  # to roll before it is read again


@dataclass(frozen=True)
class Progress:
    bench: Bench  # with the strength that was learned
    found: tuple[Station, ...]
    now: tuple[Station, ...]
    strength: Strength | None
    unchanged: tuple[int, ...]  # stations, from 0, that read as before a stage that must show

    @property
    def surprising(self) -> bool:
        """Whether a wrong reading is likelier than a stretcher that does this."""
        return bool(self.unchanged or (self.strength and not self.strength.credible))

    @property
    def share(self) -> float:
        """How much of the remaining work the next stage may do."""
        if not self.strength or not all(station.gap_read for station in self.now):
            return FIRST_SHARE
        return float(np.clip(self.strength.value / self.strength.high, FIRST_SHARE, 1 / ALLOWANCE))

    def plans(self, targets: Targets) -> tuple[Plan, ...]:
        """A plan for each station. Neighbors get the same tracks where those suit both."""
        plans, share = list[Plan](), self.share
        for number, station in enumerate(self.now):
            alike = number and self.now[number - 1].rolling.grooves == station.rolling.grooves
            beside = plans[-1] if alike else Plan()
            if not any(targets.faults(station)):
                plans.append(Plan())
            elif whole := self._tracks(station, targets, 1, beside.whole):
                plans.append(
                    Plan(whole, self._tracks(station, targets, share, beside.stage) or whole)
                )
            else:
                plans.append(Plan(None, None))
        return tuple(plans)

    def _tracks(
        self, station: Station, targets: Targets, share: float, beside: Tracks | None
    ) -> Tracks | None:
        bench, rolling = self.bench, station.rolling
        windows = list(_windows(bench.strip, station, targets, share))
        if beside and windows[0].holds(bench.strip, roll(rolling, beside, bench.stretcher)):
            return beside
        # Only an open stretch is rolled in its tires as a matter of course.
        for tires in (True,) if targets.faults(station)[0] == "open" else (False, True):
            for window in windows:
                if tracks := bench.tracks_to(window, rolling, tires=tires):
                    return tracks
        return None


def _windows(strip: Strip, station: Station, targets: Targets, share: float) -> Iterator[Window]:
    """Where this share of the work may end, the closest first. None lies past the gap's target."""
    gap_miss, back_miss = targets.misses(station)
    gap_work, back_work = -gap_miss * targets.gap_tolerance, -back_miss * targets.back_tolerance
    gap = station.gap + share * gap_work
    judged = targets.back is not None and station.back is not None
    back = strip.back_added(station.rolling) + share * back_work if judged else 0.0
    leeway = _LEEWAY * (share <= FIRST_SHARE)
    is_open = targets.faults(station)[0] == "open"
    for part in _SHARES_OF_TOLERANCE:
        short = max(part * targets.gap_tolerance, leeway * abs(gap_work))
        off = max(part * targets.back_tolerance, leeway * abs(back_work))
        yield Window(
            (gap, gap + short) if is_open else (gap - short, gap), (back - off, back + off)
        )


def progress_of(bench: Bench, found: Sequence[Reading], stages: Sequence[Stage]) -> Progress:
    """The band after these stages. Every reading as found needs its gap."""
    strip = bench.strip
    first = tuple(Station(strip.fitted(gap or 0), gap or 0, back) for gap, back in found)
    strength = _strength(bench, first, stages)
    if strength and strength.credible:
        learned = replace(bench.stretcher, strength=float(np.clip(strength.value, *STRENGTHS)))
        bench = replace(bench, stretcher=learned)
    now, unchanged = first, tuple[int, ...]()
    for tracks, readings in stages:
        before = now
        rolled = [each.rolled(own, bench) for each, own in zip(before, tracks, strict=True)]
        now = tuple(each.read(own, strip) for each, own in zip(rolled, readings, strict=True))
        unchanged = tuple(
            number
            for number, (old, due, new) in enumerate(zip(before, rolled, now, strict=True))
            if abs(due.gap - old.gap) > 4 * READING_ERROR and abs(new.gap - old.gap) < 1e-6
        )
    return Progress(bench, first, now, strength, unchanged)


def _strength(bench: Bench, found: Sequence[Station], stages: Sequence[Stage]) -> Strength | None:
    """The least-squares fit to every reading after rolling, or None if there is none."""
    strip, errors = bench.strip, []
    for number, station in enumerate(found):
        rolling, ungrooved = station.rolling, strip.gaps(station.rolling)
        for tracks, readings in stages:
            rolling = roll(rolling, tracks[number], bench.stretcher)
            if not tracks[number]:
                continue
            places, areas, _ = np.array(rolling.grooves).T
            strains, (gap, back) = strip.strain(_FACTORS[:, None] * areas), readings[number]
            if gap is not None:
                errors.append((ungrooved + strains @ strip.gap_gain(places)).max(axis=1) - gap)
            if back is not None and station.back is not None:
                errors.append(station.back + strains @ strip.back_gain(places) - back)
    if not errors:
        return None
    squares = np.square(errors).sum(axis=0)
    variance = max(READING_ERROR**2, squares.min() / len(errors))
    strengths = bench.stretcher.strength * _FACTORS
    likely = strengths[squares <= squares.min() + variance]
    return Strength(float(strengths[squares.argmin()]), float(likely[0]), float(likely[-1]))
