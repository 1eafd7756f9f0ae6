"""The saw as found, as measured and as planned, in SI."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, cast

from sawtech.core.saw.flatness import Limit
from sawtech.core.saw.light_gap import LightGap
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.planning import Plan, PlanRules
from sawtech.core.saw.rolling import SPACING, Cut, roll
from sawtech.core.saw.stretcher import Ring, is_credible
from sawtech.core.saw.verdict import State, Verdict, state_of
from sawtech.core.tap.family import tension
from sawtech.core.tap.stages import Setup
from sawtech.workflows.result import Basis
from sawtech.workflows.tensioning.job import Job
from sawtech.workflows.tensioning.snapshots import (
    Rings,
    Snapshot,
    aiming_higher,
    first_snapshot,
    next_snapshot,
    outcome,
)
from sawtech.workflows.tensioning.tap_test import TapPeaks, TapTest, tap_peaks

_state_of = lru_cache(maxsize=16)(state_of)
_FITTED_STAGES = 3  # the latest measurements after rolling; earlier ones add little but time
_UNEXPLAINED = 0.1  # of the tension that dishes the saw on the bench


@dataclass(frozen=True)
class Reading:
    """The saw as found, which is stage 0, or as measured after a stage."""

    stage: int
    snapshot: Snapshot
    test: TapTest | None
    peaks: TapPeaks | None
    expected: Saw | None = None  # before it was measured


@dataclass(frozen=True)
class Details:
    job: Job
    readings: tuple[Reading, ...]
    base: Snapshot  # the latest that can be relied on
    since: Rings  # rolled after it
    rest: Rings = ()  # still to roll
    next_rings: Rings = ()  # those of them to roll before measuring again
    open_ended: bool = False  # what follows them depends on the next tap

    @property
    def found(self) -> Snapshot:
        return self.readings[0].snapshot

    @property
    def matched(self) -> bool:
        return self.readings[-1].snapshot.matched

    @property
    def done(self) -> Rings:
        job = self.job
        return tuple(ring for stage in job.stages for ring in job.stretcher.rings(stage.rings))

    @cached_property
    def now(self) -> Plan:
        """The saw as it stands."""
        return outcome(self.base, self.since)

    @cached_property
    def ahead(self) -> Plan:
        """The saw after the plan."""
        return outcome(self.base, self.since + self.rest)

    @property
    def cuts(self) -> tuple[Cut, ...]:
        """What each ring that is still to roll does."""
        return self.ahead.cuts[len(self.since) :]

    @property
    def by_hand(self) -> bool:
        return bool(self.job.plan.rings) and self.base is self.found

    @property
    def staged(self) -> bool:
        """Whether the saw is to be measured again before the plan is through."""
        return self.next_rings != self.rest

    @property
    def basis(self) -> Basis:
        """Measured only if the saw was since its last ring, and the heat of its rim is known."""
        operation = self.job.operation
        heat_known = operation.rim_heating is not None or operation.rim_feel != "unknown"
        return "measured" if self.base.measured and not self.since and heat_known else "estimate"

    @property
    def barely_passes(self) -> bool:
        """Whether the saw has its margin as measured, but not at the low end of the range."""
        ends = None if self.since else self.speed_range(self.base)
        needed = self.job.operation.speed / self.job.limits.pass_ratio
        return bool(ends and ends[0] < needed and self.now.verdict.margin == "pass")

    @property
    def needs_rolling(self) -> bool:
        return self.barely_passes or not self.now.verdict.well_tensioned

    @property
    def unexplained_tension(self) -> bool:
        """Whether the measured tension differs from that of the saw's known grooves."""
        return abs(tension(self.base.saw) - tension(self.base.setup.saw)) > _UNEXPLAINED

    @property
    def grooves(self) -> tuple[Groove, ...]:
        """The grooves in the plate now."""
        return self.base.rolled(self.since).saw.grooves

    def state(self, saw: Saw) -> State:
        return _state_of(saw, self.base.setup.operation, self.base.setup.rules.limits)

    def speed_range(self, snapshot: Snapshot) -> tuple[float, float] | None:
        """The lowest and highest likely critical speed in rad/s, or None without a fit."""
        if not snapshot.fit:
            return None
        cold, hot = snapshot.fit.critical_speed, self.state(snapshot.saw).verdict.critical.speed
        # Heat takes the same from each Ω² in the range.
        low, high = (max(0, end**2 + hot**2 - cold.value**2) for end in (cold.low, cold.high))
        return math.sqrt(low), math.sqrt(high)

    def stage_gaps(self, stage: int) -> list[LightGap | None]:
        """The light gap before and after the stage being rolled, which counts from 0."""
        rolled = sum(len(each.rings) for each in self.job.stages[stage:])
        ends = self.since[: len(self.since) - rolled], self.since + self.next_rings
        return [self.state(outcome(self.base, rings).saw).light_gap for rings in ends]


def has_plan(job: Job) -> bool:
    """False where the job asks for none, and where it would rest on what cannot be believed.

    A saw that was hammered for a speed has tension, and only a measurement tells how much.
    """
    unmeasured = job.saw.hammered_speed and job.tap is None and job.light_gap is None
    return not (job.plan.skip or unmeasured) and is_credible(job.stretcher.strength)


def tension_of(verdict: Verdict) -> Literal["too open", "right", "tight"] | None:
    """None for a guided saw above its critical speed, whose right tension only its maker knows."""
    if verdict.tension != "pass":
        return "too open"
    if verdict.margin == "none":
        return None
    return "right" if verdict.margin == "pass" else "tight"


def setup_of(job: Job) -> Setup:
    plate, stretcher = job.saw, job.rollers
    grooves = tuple(Groove(row.radius, row.area) for row in job.rolled if row.area)
    saw = plate.saw(job.steel.material).with_grooves(*grooves)
    rings = job.stretcher.rings(job.rolled)
    keep_flat = "bench" if saw.guided else cast(Limit, job.plan.keep_flat)
    return Setup(
        roll(saw, rings, stretcher.covering(rings)),
        Operation(job.operation.speed, job.operation.heating),
        stretcher,
        PlanRules(keep_flat, job.plan.near_rim, job.plan.always, job.speed_limits, job.rule),
    )


def details_of(job: Job) -> Details:
    setup, by_hand = setup_of(job), job.stretcher.rings(job.plan.rings)
    heard = tap_peaks(job.tap, "tap") if job.tap else None
    found = first_snapshot(setup, heard, job.light_gap)
    if Details(job, (), found, ()).barely_passes:
        setup = replace(setup, rules=replace(setup.rules, always=True))
        found = first_snapshot(setup, heard, job.light_gap)
    readings = [Reading(0, found, job.tap, heard)]
    base, since = found, cast(Rings, ())
    measured = [n for n, each in enumerate(job.stages) if each.tap or each.light_gap is not None]
    for number, stage in enumerate(job.stages):
        since += job.stretcher.rings(stage.rings)
        if number in measured[-_FITTED_STAGES:]:
            heard = tap_peaks(stage.tap, f"stages.{number}.tap") if stage.tap else None
            snapshot = next_snapshot(base, since, heard, stage.light_gap, by_hand * (base is found))
            snapshot = aiming_higher(snapshot) if stage.further else snapshot
            expected = outcome(base, since).saw if base.matched else None
            readings.append(Reading(number + 1, snapshot, stage.tap, heard, expected))
            if snapshot.matched:
                base, since = snapshot, ()
    known = job, tuple(readings), base, since
    if not has_plan(job) or not readings[-1].snapshot.matched:
        return Details(*known)
    if by_hand and base is found:
        whole = part = by_hand
    else:
        whole = base.plan.rings
        part = base.progress.stage.rings if base.progress else whole
    if not since:
        return Details(*known, whole, part)
    rest = _left_over(base, since, part)
    return Details(*known, rest, rest, open_ended=part != whole)


def _left_over(snapshot: Snapshot, done: Rings, planned: Rings) -> Rings:
    """The planned rings that nothing was rolled in place of, if there is still room for them."""
    rest, as_planned = list(planned), True
    for ring in done:
        near = [other for other in rest if abs(other.radius - ring.radius) < SPACING]
        same = [other for other in near if _alike(ring, other)]
        as_planned = as_planned and bool(same)
        for other in same[:1] or near:
            rest.remove(other)
    return tuple(rest) if as_planned or outcome(snapshot, (*done, *rest)).keeps_flat else ()


def _alike(ring: Ring, other: Ring) -> bool:
    return (
        math.isclose(ring.radius, other.radius, rel_tol=1e-3)
        and math.isclose(ring.load, other.load, rel_tol=1e-3)
        and ring.circuits == other.circuits
    )
