"""The numbers of a band saw job, in SI: the band on the bench, and its strain on the mill."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Literal, NamedTuple

from sawtech.core.band import between_guides
from sawtech.core.band.benching import Plan, Progress, Reading, Stage, Station, Targets, progress_of
from sawtech.core.band.between_guides import Plucked
from sawtech.core.band.strip import Rolling
from sawtech.core.band.tracks import Track, Tracks
from sawtech.core.constants import PSI
from sawtech.core.limits import exceeds
from sawtech.core.pluck import Pluck
from sawtech.core.saw.stretcher import is_credible
from sawtech.workflows.band import job as typed
from sawtech.workflows.band.job import Job
from sawtech.workflows.plucking import hear_recording

CRACK_SHARE = 0.1  # of the width, by OSHA 1910.265
CARBON_STEEL, MOST_STRESS = (15_000 * PSI, 20_000 * PSI), 35_000 * PSI
_USUAL_STRESS = 100e6  # of a wide band; only to know what note to listen for


class Stretch(NamedTuple):
    """Neighboring stations that get the same tracks. They count from 1."""

    first: int
    last: int
    tracks: Tracks

    def settings(self) -> list["Stretch"]:
        """The same stretch once for each load and number of passes, the heaviest first."""
        ordered = sorted(self.tracks, key=lambda track: (-track.load, track.passes))
        groups = groupby(ordered, key=lambda track: (track.load, track.passes))
        return [self._replace(tracks=tuple(tracks)) for _, tracks in groups]


class Wanted(NamedTuple):
    """The stress that a pluck is judged by."""

    source: Literal["maker", "narrow", "mill"]
    low: float
    high: float

    @property
    def aim(self) -> float:
        return (self.low + self.high) / 2


@dataclass(frozen=True)
class Details:
    job: Job

    @cached_property
    def progress(self) -> Progress:
        found = [Reading(each.light_gap, each.back) for each in self.job.readings]
        return progress_of(self.job.bench, found, self._stages)

    @property
    def rolled(self) -> list[Stretch]:
        """What was rolled, stage by stage."""
        return [stretch for stage in self._stages for stretch in _stretches(stage.tracks)]

    @cached_property
    def _stages(self) -> list[Stage]:
        stages = [self._stage(self.job.rolled, ())] * bool(self.job.rolled)
        return stages + [self._stage(stage.tracks, stage.stations) for stage in self.job.stages]

    def _stage(self, rows: Sequence[typed.TrackRow], read: Sequence[typed.Reading]) -> Stage:
        load, count = self.job.stretcher.load, len(self.job.readings)
        tracks = [
            tuple(
                Track(row.from_gullet, load(row), row.passes) for row in rows if row.covers(n + 1)
            )
            for n in range(count)
        ]
        readings = [Reading(each.light_gap, each.back) for each in read]
        return Stage(tracks, readings + [Reading()] * (count - len(read)))

    @cached_property
    def targets(self) -> Targets | None:
        target, limits = self.job.target, self.job.limits
        if not target:
            return None
        gap = target.gap(self.job.band.width)
        return Targets(gap, target.back, limits.gap * gap, limits.back)

    @property
    def damage(self) -> list[str]:
        """What no rolling mends. A crack counts unless it was measured and is short."""
        band = self.job.band
        long = exceeds(band.crack_length or 0, CRACK_SHARE * band.width)
        cracked = long or ("crack" in band.defects and not band.crack_length)
        return ["crack"] * cracked + [name for name in band.defects if name != "crack"]

    @property
    def worn_out(self) -> bool:
        return exceeds(self.job.band.least_width or 0, self.job.band.width)

    @cached_property
    def faulty(self) -> list[int]:
        """The stations, from 1, that are out of tolerance."""
        targets, now = self.targets, self.progress.now
        return [n + 1 for n, each in enumerate(now) if targets and any(targets.faults(each))]

    @property
    def unread(self) -> list[int]:
        """The stations, from 1, whose figures are only predicted."""
        judged = self.targets and self.targets.back is not None
        return [
            number + 1
            for number, each in enumerate(self.progress.now)
            if not each.gap_read or (judged and not each.back_read)
        ]

    @cached_property
    def plans(self) -> tuple[Plan, ...]:
        """For each station, or none at all where the band must not be rolled."""
        job = self.job
        barred = self.damage or self.worn_out or job.band.narrow or self.progress.surprising
        if barred or not (self.targets and is_credible(job.stretcher.strength)):
            return ()
        return self.progress.plans(self.targets)

    @property
    def stage(self) -> list[Stretch]:
        """What to roll before the band is read again: nothing, while a reading is due."""
        return [] if self.unread else _stretches([plan.stage for plan in self.plans])

    @property
    def whole_plan(self) -> list[Stretch]:
        return _stretches([plan.whole for plan in self.plans])

    def after(self, stretch: Stretch) -> Station:
        """The first station of a stretch, as its tracks should leave it."""
        return self.progress.now[stretch.first - 1].rolled(stretch.tracks, self.progress.bench)

    @cached_property
    def worst(self) -> int:
        """The index of the station that stands for the band: the furthest off, now or as found."""
        targets, stations = self.targets, self.progress.now if self.faulty else self.progress.found
        misses = [max(map(abs, targets.misses(each))) if targets else 0 for each in stations]
        return misses.index(max(misses))

    @cached_property
    def states(self) -> dict[str, Rolling]:
        """That station as "found", and where they differ, "now" and as "planned"."""
        progress, at = self.progress, self.worst
        states = {"found": progress.found[at].rolling}
        if progress.now[at].rolling != states["found"]:
            states["now"] = progress.now[at].rolling
        if self.plans and (tracks := self.plans[at].whole):
            states["planned"] = progress.now[at].rolled(tracks, progress.bench).rolling
        return states

    @property
    def mill_stress(self) -> float | None:
        """By the mill's gauge, or its own figure."""
        force = self.job.mill.force
        return force and force / self.job.band.area

    @property
    def running(self) -> tuple[float, float] | None:
        """The stress and the guide span in the cut, if both are known and the gap was read."""
        stress = self.mill_stress or (self.latest and self.latest.stress)
        span = self.job.mill.guide_span
        return (stress, span) if stress and span and self.job.readings else None

    @property
    def wanted(self) -> Wanted | None:
        share, maker = self.job.limits.strain, self.job.mill.maker_stress
        if self.job.band.narrow and not maker:
            return Wanted("narrow", *CARBON_STEEL)
        if not (stress := maker or self.mill_stress):
            return None
        return Wanted("maker" if maker else "mill", stress * (1 - share), stress * (1 + share))

    @property
    def aim_hz(self) -> float | None:
        """The note at the right strain, or at a usual one."""
        stress, job = self.wanted.aim if self.wanted else _USUAL_STRESS, self.job
        rolling = self._plucked_rolling or Rolling(0)
        notes = job.span and between_guides.span_hz(job.strip, rolling, stress, job.span)
        return notes[0] if notes else None

    @cached_property
    def heard(self) -> Pluck | None:
        """What the recording holds, unless a note as found was typed."""
        pluck = self.job.pluck
        if pluck.found or not (pluck.recording and self.aim_hz):
            return None
        return hear_recording(pluck.recording, self.aim_hz)

    @property
    def notes(self) -> tuple[float | None, float | None]:
        """As found and as left."""
        heard, pluck = self.heard, self.job.pluck
        return heard.frequency if heard and heard.sure else pluck.found, pluck.left

    @cached_property
    def plucks(self) -> tuple[Plucked | None, ...]:
        """As found and as left."""
        strip, rolling, span = self.job.strip, self._plucked_rolling, self.job.span or math.nan
        return tuple(
            between_guides.plucked(strip, rolling, note, span) if note else None
            for note in self.notes
        )

    @property
    def latest(self) -> Plucked | None:
        return self.plucks[1] or self.plucks[0]

    @property
    def _plucked_rolling(self) -> Rolling | None:
        if now := sorted(self.progress.now, key=lambda station: station.gap):
            return now[len(now) // 2].rolling
        return Rolling(0) if self.job.band.narrow else None


def _stretches(tracks: Sequence[Tracks | None]) -> list[Stretch]:
    runs = (list(run) for _, run in groupby(enumerate(tracks, 1), key=lambda item: item[1]))
    return [Stretch(run[0][0], run[-1][0], same) for run in runs if (same := run[0][1])]
