"""Whether a saw is fit to run, and the figures that describe it."""

from dataclasses import dataclass, replace
from typing import Literal

from sawtech.core.limits import exceeds
from sawtech.core.saw.flatness import ALLOWANCE, is_dished
from sawtech.core.saw.light_gap import LightGap, light_gap
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.waves import (
    CriticalSpeed,
    Frequencies,
    backward_waves,
    critical_heating,
    critical_speed,
    lowest_wave,
    rest_frequencies,
    rim_stiffness,
)

Level = Literal["pass", "warn", "none", "fail"]
_LEVELS: tuple[Level, ...] = ("pass", "warn", "none", "fail")
SUPERCRITICAL = 1.05  # of the critical speed; some guided saws are built to run above this


@dataclass(frozen=True)
class SpeedLimits:
    pass_ratio: float = 0.85  # of the critical speed
    warn_ratio: float = 0.95
    marked_speed: float | None = None
    rim_speed: float = 100.0  # m/s, for a saw with no marked speed

    def top_speed(self, saw: Saw) -> float:
        return self.rim_speed / saw.radius if self.marked_speed is None else self.marked_speed


USUAL_LIMITS = SpeedLimits()


@dataclass(frozen=True)
class Verdict:
    """Each condition, for the worse of the cold and the hot saw."""

    critical: CriticalSpeed
    speed_ratio: float | None  # running over critical speed; None for a saw buckled at rest
    margin: Level  # none: a guided saw that runs well above its critical speed
    tension: Level  # warn: dished as mounted, at rest; fail: near or past dishing at speed
    overspeed: bool

    @property
    def level(self) -> Level:
        return "fail" if self.overspeed else max(self.margin, self.tension, key=_LEVELS.index)

    @property
    def well_tensioned(self) -> bool:
        """Nothing is wrong that rolling could mend."""
        return self.margin == self.tension == "pass"


@dataclass(frozen=True)
class State:
    verdict: Verdict
    rest: Frequencies  # cold, as mounted, from 0 nodal diameters up
    backward: Frequencies  # at speed and heat
    lowest_wave: float | None  # cold or hot
    rim_stiffness: float | None  # N/m, at speed and heat
    tolerable_heating: float | None  # K that use up the margin; None if it is gone when cold
    light_gap: LightGap | None


def judge(saw: Saw, operation: Operation, limits: SpeedLimits = USUAL_LIMITS) -> Verdict:
    critical = min(
        (critical_speed(saw, run.rim_heating) for run in operation.cold_and_hot()),
        key=lambda critical: critical.speed,
    )
    ratio = operation.speed / critical.speed if critical.speed else None
    margin: Level = "fail"
    if ratio is not None and ratio <= limits.warn_ratio:
        margin = "pass" if ratio <= limits.pass_ratio else "warn"
    elif saw.guided and ratio is not None and ratio > SUPERCRITICAL:
        margin = "none"
    overspeed = exceeds(operation.speed, limits.top_speed(saw))
    return Verdict(critical, ratio, margin, _tension(saw, operation), overspeed)


def _tension(saw: Saw, operation: Operation) -> Level:
    larger = replace(saw, grooves=tuple(Groove(g.radius, ALLOWANCE * g.area) for g in saw.grooves))
    if any(is_dished(each, "running", operation) for each in (saw, larger)):
        return "fail"
    return "warn" if is_dished(saw, "collars") else "pass"


def state_of(saw: Saw, operation: Operation, limits: SpeedLimits = USUAL_LIMITS) -> State:
    return State(
        judge(saw, operation, limits),
        rest_frequencies(saw),
        backward_waves(saw, operation),
        lowest_wave(saw, operation),
        rim_stiffness(saw, operation),
        critical_heating(saw, operation.speed / limits.pass_ratio),
        light_gap(saw),
    )
