"""An arbor in one state, solved, and how far it is from each limit. All values are in SI."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.limits import SLACK, exceeds
from sawtech.core.saw.model import Saw
from sawtech.core.saw.verdict import SpeedLimits
from sawtech.core.saw.waves import critical_speed
from sawtech.core.search import crossing
from sawtech.core.shaft.loads import (
    LIFE_EXPONENTS,
    BearingType,
    Duty,
    Loads,
    bearing_life,
    loads,
    needed_rating,
)
from sawtech.core.shaft.model import Shaft
from sawtech.core.shaft.vibration import Whirl, rest_frequencies, whirl
from sawtech.workflows.arbor import parts
from sawtech.workflows.arbor.changes import changed
from sawtech.workflows.arbor.job import Job

# What an arbor is judged by. Each is also the id of its check and the name of its limit.
Criterion = Literal["speed_share", "fatigue_safety", "tilt", "bearing_life"]
SHAFT_CRITERIA: tuple[Criterion, ...] = ("speed_share", "fatigue_safety", "tilt")

PRECISION = 1e-5  # to which a limit is found, from the passing side: m, or a share of the value
_GROWTH = 1.25  # of each value that a search tries over the last


class Reach(NamedTuple):
    """How far out the saw can go."""

    overhang: float  # m
    set_by: Criterion | Literal["bearing_span"]


@dataclass(frozen=True)
class ArborState:
    """The arbor as found, as left or as tried. Each figure is worked out when it is first read."""

    job: Job
    _tried: dict[tuple[str, float | str], "ArborState"] = field(default_factory=dict, repr=False)

    def changed(self, name: str, value: float | str) -> "ArborState":
        """The arbor with one change, named as in a job's `after` table."""
        if (name, value) not in self._tried:
            self._tried[name, value] = ArborState(changed(self.job, name, value))
        return self._tried[name, value]

    @property
    def speed(self) -> float:
        return self.job.operation.speed

    @cached_property
    def shaft(self) -> Shaft:
        return parts.shaft_of(self.job)

    @cached_property
    def duty(self) -> Duty:
        return parts.duty_of(self.job)

    @cached_property
    def loads(self) -> Loads:
        return loads(self.shaft, self.duty)

    @cached_property
    def rest(self) -> Array:
        """The first three frequencies at rest, in rad/s. The first is the critical speed."""
        return rest_frequencies(self.shaft)

    @cached_property
    def whirl(self) -> Whirl:
        return whirl(self.shaft, np.array([self.speed]))

    @property
    def belt_speed(self) -> float:
        return self.speed * parts.sheave_of(self.job).diameter / 2 if self.job.drive else 0.0

    @property
    def bearing_type(self) -> BearingType:
        return self.job.shaft.bearing_type or "ball"

    @cached_property
    def lives(self) -> list[float]:
        """Each bearing's life in s, on the usual rating if none is given."""
        pairs = zip(parts.ratings_of(self.job, self.shaft), self.loads.bearing_loads, strict=True)
        return [bearing_life(*pair, self.speed, self.bearing_type) for pair in pairs]

    @property
    def needed_rating(self) -> float:
        """The bearing rating in N that gives the least life allowed."""
        life, load = self.job.limits.bearing_life, self.loads.bearing_loads.max()
        return needed_rating(life, load, self.speed, self.bearing_type)

    @property
    def criteria(self) -> tuple[Criterion, ...]:
        """Those that apply. A life with neither the belts' pull nor a rating would mean nothing."""
        has_life = self.job.drive or self.job.shaft.bearing_rating
        return (*SHAFT_CRITERIA, "bearing_life") if has_life else SHAFT_CRITERIA

    def value(self, criterion: Criterion) -> float:
        match criterion:
            case "speed_share":
                return self.speed / float(self.rest[0])
            case "bearing_life":
                return min(self.lives)
        return float(getattr(self.loads, criterion))

    def usage(self, criterion: Criterion) -> float:
        """The share of its limit that is used, which grows in step with the load or the speed."""
        share = self.value(criterion) / getattr(self.job.limits, criterion)
        if criterion == "bearing_life":
            return float(share ** (-1 / LIFE_EXPONENTS[self.bearing_type]))
        return float(1 / share if criterion == "fatigue_safety" else share)

    def nearest(self, criteria: Iterable[Criterion]) -> Criterion:
        """The one that uses most of its limit."""
        return max(criteria, key=self.usage)

    def excess(self, criteria: Iterable[Criterion]) -> float:
        """Positive if any of these is over its limit. The root straightens it for a search."""
        return math.sqrt(max(map(self.usage, criteria))) - 1 - SLACK / 2

    def level(self, criterion: Criterion) -> Literal["pass", "warn", "fail"]:
        if self.excess([criterion]) <= 0:
            return "pass"
        breaks = criterion == "fatigue_safety" and self.value(criterion) < 1
        return "fail" if breaks or criterion == "speed_share" else "warn"

    def longest_overhang(self, criteria: tuple[Criterion, ...]) -> float | None:
        """In m. None for saws between the bearings, or if even no overhang would pass."""
        if (present := self.job.overhang) is None:
            return None

        def excess(overhang: float) -> float:
            state = self if overhang == present else self.changed("overhang", overhang)
            return state.excess(criteria)

        # The search starts from the present overhang, so that it agrees with the verdict.
        if excess(present) > 0:
            return crossing(excess, 0, present, PRECISION) if excess(0) <= 0 else None
        passing, longer = present, present + self.span
        while excess(longer) <= 0:
            passing, longer = longer, 2 * longer
        return crossing(excess, passing, longer, PRECISION)

    def least_passing(
        self, name: str, present: float, furthest: float, criteria: tuple[Criterion, ...]
    ) -> float | None:
        """The value nearest the present, failing one that passes; None if none up to `furthest`."""

        def excess(ratio: float) -> float:
            return (self.changed(name, ratio * present) if ratio != 1 else self).excess(criteria)

        # Go by steps: a thicker shaft or a larger sheave weighs more, and in the end does harm.
        steps = math.ceil(abs(math.log(furthest / present, _GROWTH)))
        failing = 1.0
        for ratio in np.geomspace(1, furthest / present, steps + 1)[1:].tolist():
            if excess(ratio) <= 0:
                return present * crossing(excess, ratio, failing, 10 * PRECISION)
            failing = ratio
        return None

    @property
    def span(self) -> float:
        return max(self.shaft.bearings) - min(self.shaft.bearings)

    @cached_property
    def max_overhang(self) -> float | None:
        """The longest by vibration alone, in m."""
        return self.longest_overhang(("speed_share",))

    @cached_property
    def allowed_overhang(self) -> float | None:
        """The longest that passes vibration, fatigue and tilt together, in m."""
        loaded = self.longest_overhang(("fatigue_safety", "tilt"))
        if loaded is None or self.changed("overhang", loaded).level("speed_share") == "pass":
            return loaded
        return self.longest_overhang(SHAFT_CRITERIA)

    @cached_property
    def reach(self) -> Reach | None:
        """The allowed overhang, cut to the span, and to the life of bearings of a known rating."""
        longest, criteria = self.allowed_overhang, SHAFT_CRITERIA
        if longest is None:
            return None
        rated = self.job.shaft.bearing_rating
        wears = rated and self.changed("overhang", longest).excess(self.criteria) > 0
        if wears and (shorter := self.longest_overhang(self.criteria)):
            longest, criteria = shorter, self.criteria
        if longest > self.span:
            return Reach(self.span, "bearing_span")
        return Reach(longest, self.changed("overhang", longest).nearest(criteria))

    @cached_property
    def plate(self) -> Saw:
        job, bore = self.job, self.job.shaft.diameter
        return job.saw.stress_free(bore, job.collars_on(bore), job.steel.material)

    @property
    def plate_critical(self) -> float:
        """The saw plate's own critical speed, untensioned and cold."""
        return _plate_critical(self.plate)

    @property
    def top_speed(self) -> float:
        """The marked speed, or else that of the rim speed limit."""
        marked, rim = self.job.saw.marked_speed, self.job.limits.rim_speed
        return SpeedLimits(marked_speed=marked, rim_speed=rim).top_speed(self.plate)

    @property
    def overspeed(self) -> bool:
        return exceeds(self.speed, self.top_speed)

    @property
    def highest_speed(self) -> float:
        """For the arbor's vibration and the saw's top speed."""
        return min(self.job.limits.speed_share * float(self.rest[0]), self.top_speed)

    @property
    def plate_speed(self) -> float:
        """The highest speed for the saw plate as long as it is not tensioned."""
        return min(self.job.limits.plate_share * self.plate_critical, self.top_speed)

    @property
    def tooth_passing(self) -> float | None:
        return self.job.saw.teeth and self.job.saw.teeth * self.speed


class Details(NamedTuple):
    found: ArborState
    left: ArborState  # the same as found, if nothing was changed
    open_question: str | None  # the assumption that could turn the verdict, if there is one
    published_betas: list[float]  # 1/m; empty unless the comparison was asked for


def overhang_sweep(job: Job, overhangs: Array) -> Array:
    """The first frequency at rest, in rad/s, for each overhang in m."""
    return np.array([ArborState(changed(job, "overhang", at)).rest[0] for at in overhangs.tolist()])


def hertz(frequency: Any) -> Any:
    """A number or an array in rad/s, in Hz."""
    return frequency / math.tau


@lru_cache(maxsize=8)
def _plate_critical(saw: Saw) -> float:
    return critical_speed(saw).speed
