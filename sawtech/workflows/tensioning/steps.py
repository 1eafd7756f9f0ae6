"""The saw at each point where something new is known of it, and the plan from there.

A step is compared by identity. Each comes from a cache, so the work that follows it caches too.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from sawtech.core.saw.model import Saw
from sawtech.core.saw.planning import Plan, check_plan, plan_rolling
from sawtech.core.saw.rolling import roll
from sawtech.core.saw.stretcher import Ring
from sawtech.core.saw.waves import critical_speed
from sawtech.core.tap import stages
from sawtech.core.tap.fit import Doubt, Fit, fit_light_gap, fit_taps
from sawtech.core.tap.modes import Labels
from sawtech.core.tap.stages import Progress, Setup
from sawtech.workflows.tensioning.listening import Hearing

Rings = tuple[Ring, ...]


@dataclass(frozen=True, eq=False)
class Step:
    setup: Setup  # with the grooves to be seen, and the stretcher as it has shown itself
    labels: Labels | None = None
    gap: float | None = None
    fit: Fit | None = None
    earlier: Progress | None = None  # where this is a later tap of a series
    misgivings: tuple[Doubt, ...] = ()  # why a fit was thrown out

    @property
    def measured(self) -> bool:
        return self.labels is not None or self.gap is not None

    @property
    def matched(self) -> bool:
        return self.fit is not None or not self.measured

    @property
    def saw(self) -> Saw:
        return self.fit.saw if self.fit else self.setup.saw

    @property
    def loosest(self) -> tuple[Saw, ...]:
        return self.fit.loosest if self.fit else ()

    @cached_property
    def progress(self) -> Progress | None:
        """Only a tapped saw is rolled in stages."""
        if self.earlier or not (self.labels and self.fit):
            return self.earlier
        return stages.first_stage(self.setup, self.labels.tap(), self.fit)

    @cached_property
    def plan(self) -> Plan:
        return self.progress.remaining if self.progress else self.planned(self.setup)

    def planned(self, setup: Setup) -> Plan:
        """The plan under other rules."""
        return plan_rolling(
            self.saw,
            setup.operation,
            setup.stretcher,
            setup.rules,
            rolled=setup.saw.grooves,
            alternatives=self.loosest,
        )

    def rolled(self, rings: Rings) -> Setup:
        """The setup with these rings among the grooves to be seen."""
        setup = self.setup
        return replace(setup, saw=roll(setup.saw, rings, setup.stretcher.covering(rings)))


@lru_cache(maxsize=32)
def outcome(step: Step, rings: Rings) -> Plan:
    """What these rings come to, even outside the stretcher's calibration."""
    setup = step.setup
    return check_plan(
        step.saw,
        setup.operation,
        rings,
        setup.stretcher.covering(rings),
        setup.rules,
        rolled=setup.saw.grooves,
        alternatives=step.loosest,
    )


@lru_cache(maxsize=16)
def first_step(setup: Setup, heard: Hearing | None = None, gap: float | None = None) -> Step:
    labels, fit = _measured(setup.saw, heard, gap)
    return _vetted(Step(setup, labels, gap, fit))


@lru_cache(maxsize=8)
def _measured(
    saw: Saw, heard: Hearing | None, gap: float | None
) -> tuple[Labels | None, Fit | None]:
    """Kept apart, since no speed, limit or wish for the plan changes a fit."""
    if heard:
        labels = heard.labels(saw)
        return labels, fit_taps(saw, [labels.tap()], gap)
    return None, None if gap is None else fit_light_gap(saw, gap)


@lru_cache(maxsize=24)
def next_step(
    step: Step, rings: Rings, heard: Hearing | None, gap: float | None, by_hand: Rings
) -> Step:
    """The saw measured after these rings. A plan made `by_hand` sets what the stages aim for."""
    if not (heard and (progress := step.progress)):
        return first_step(step.rolled(rings), heard, gap)
    if by_hand and progress.aim is not None:
        progress = replace(progress, aim=critical_speed(outcome(step, by_hand).saw).speed)
    labels = heard.labels(outcome(step, rings).saw)
    if not (progress := stages.next_stage(progress, rings, labels.tap(), gap)):
        return Step(step.rolled(rings), labels, gap)
    start, stretcher = progress.setup, progress.stretcher
    seen = roll(start.saw, progress.rolled, stretcher.covering(progress.rolled))
    setup = replace(start, saw=seen, stretcher=stretcher)
    return _vetted(Step(setup, labels, gap, progress.fit, progress))


def _vetted(step: Step) -> Step:
    """Without a fit whose modes may be misnumbered, since that can be far out."""
    doubts = step.fit.doubts if step.fit else ()
    # With few modes the thickness is assumed, which alone makes the fit poor.
    grave = ("ambiguous", "other support", *["poor fit"] * ("few modes" not in doubts))
    misgivings = tuple(doubt for doubt in doubts if doubt in grave)
    return Step(step.setup, step.labels, step.gap, misgivings=misgivings) if misgivings else step


@lru_cache(maxsize=8)
def aiming_higher(step: Step) -> Step:
    return replace(step, earlier=stages.go_further(step.earlier)) if step.earlier else step
