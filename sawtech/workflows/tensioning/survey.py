"""All that a tensioning job comes to, in numbers."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

from sawtech.core.saw.flatness import Limit
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.planning import Plan, PlanRules
from sawtech.core.saw.rolling import SPACING, Cut, roll
from sawtech.core.saw.stretcher import Ring
from sawtech.core.saw.verdict import State, state_of
from sawtech.core.tap.stages import Setup
from sawtech.workflows.tensioning.job import Job, Stage
from sawtech.workflows.tensioning.listening import Hearing, TapTest, hearing
from sawtech.workflows.tensioning.steps import (
    Rings,
    Step,
    aiming_higher,
    first_step,
    next_step,
    outcome,
)

_state_of = lru_cache(maxsize=16)(state_of)


@dataclass(frozen=True)
class Reading:
    """The saw as found, which is stage 0, or as measured after a stage."""

    stage: int
    step: Step
    test: TapTest | None
    expected: Saw | None = None  # before it was measured

    @property
    def name(self) -> str:
        return f"After stage {self.stage}" if self.stage else "As found"


@dataclass(frozen=True)
class Survey:
    job: Job
    readings: tuple[Reading, ...]
    base: Step  # the latest that can be relied on
    since: Rings  # rolled after it
    rest: Rings = ()  # still to roll
    next_rings: Rings = ()  # those of them to roll before measuring again
    open_ended: bool = False  # what follows them depends on the next tap

    @property
    def found(self) -> Step:
        return self.readings[0].step

    @property
    def matched(self) -> bool:
        return self.readings[-1].step.matched

    @property
    def done(self) -> Rings:
        job = self.job
        return tuple(ring for stage in job.stages for ring in job.stretcher.rings(stage.rings))

    @property
    def now(self) -> Plan:
        return outcome(self.base, self.since)

    @property
    def ahead(self) -> Plan:
        return outcome(self.base, self.since + self.rest)

    @property
    def cuts(self) -> tuple[Cut, ...]:
        """What each ring that is still to roll does."""
        return self.ahead.cuts[len(self.since) :]

    @property
    def by_hand(self) -> bool:
        return bool(self.job.plan.rings) and self.base is self.found

    @property
    def grooves(self) -> tuple[Groove, ...]:
        """Those to be seen in the plate now."""
        return self.base.rolled(self.since).saw.grooves

    def state(self, saw: Saw) -> State:
        return _state_of(saw, self.base.setup.operation, self.base.setup.rules.limits)

    def speed_range(self, step: Step) -> tuple[float, float] | None:
        """Of a measured saw's critical speed. Heat takes the same from each Ω² in the range."""
        if not step.fit:
            return None
        cold, hot = step.fit.critical_speed, self.state(step.saw).verdict.critical.speed
        low, high = (max(0, end**2 + hot**2 - cold.value**2) for end in (cold.low, cold.high))
        return math.sqrt(low), math.sqrt(high)


def setup_of(job: Job) -> Setup:
    plate, stretcher = job.saw, job.stretcher.stretcher()
    grooves = tuple(Groove(row.radius, row.area) for row in job.rolled if row.area)
    collar = max(plate.collar_diameter or 0, plate.bore)
    sizes = plate.diameter / 2, plate.thickness, plate.bore / 2, collar / 2
    rings = job.stretcher.rings(job.rolled)
    return Setup(
        roll(Saw(*sizes, grooves, job.steel.material), rings, stretcher.covering(rings)),
        Operation(job.operation.speed, job.operation.rim_heating),
        stretcher,
        PlanRules(
            cast(Limit, job.plan.keep_flat), job.plan.near_rim, job.plan.always, job.speed_limits
        ),
    )


def survey(job: Job) -> Survey:
    setup, by_hand = setup_of(job), job.stretcher.rings(job.plan.rings)
    found = first_step(setup, _heard(job, "tap"), job.light_gap)
    readings = [Reading(0, found, job.tap)]
    base, since = found, cast(Rings, ())
    for number, stage in enumerate(job.stages):
        since += job.stretcher.rings(stage.rings)
        if stage.tap or stage.light_gap is not None:
            heard = _heard(stage, f"stages.{number}.tap")
            step = next_step(base, since, heard, stage.light_gap, by_hand * (base is found))
            step = aiming_higher(step) if stage.further else step
            expected = outcome(base, since).saw if base.matched else None
            readings.append(Reading(number + 1, step, stage.tap, expected))
            if step.matched:
                base, since = step, ()
    known = job, tuple(readings), base, since
    if job.plan.skip or not readings[-1].step.matched:
        return Survey(*known)
    if by_hand and base is found:
        whole = part = by_hand
    else:
        whole = base.plan.rings
        part = base.progress.stage.rings if base.progress else whole
    if not since:
        return Survey(*known, whole, part)
    rest = _left_over(base, since, part)
    return Survey(*known, rest, rest, open_ended=part != whole)


def _heard(holder: Job | Stage, key: str) -> Hearing | None:
    return hearing(holder.tap, key) if holder.tap else None


def _left_over(step: Step, done: Rings, planned: Rings) -> Rings:
    """The planned rings that nothing was rolled in place of, if there is still room for them."""
    rest, as_planned = list(planned), True
    for ring in done:
        near = [other for other in rest if abs(other.radius - ring.radius) < SPACING]
        same = [other for other in near if _alike(ring, other)]
        as_planned = as_planned and bool(same)
        for other in same[:1] or near:
            rest.remove(other)
    return tuple(rest) if as_planned or outcome(step, (*done, *rest)).keeps_flat else ()


def _alike(ring: Ring, other: Ring) -> bool:
    return (
        math.isclose(ring.radius, other.radius, rel_tol=1e-3)
        and math.isclose(ring.load, other.load, rel_tol=1e-3)
        and ring.circuits == other.circuits
    )
