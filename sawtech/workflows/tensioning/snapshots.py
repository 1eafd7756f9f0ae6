"""Snapshots: the saw as found and after each measurement, each with the plan from there.

A snapshot is compared by identity. Each comes from a cache, so the work that follows caches too.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from sawtech.core.saw.model import Saw
from sawtech.core.saw.planning import Plan, check_plan, plan_rolling
from sawtech.core.saw.rolling import roll
from sawtech.core.saw.stretcher import Ring
from sawtech.core.saw.waves import critical_speed, rest_frequencies
from sawtech.core.tap import stages
from sawtech.core.tap.fit import Doubt, Fit, fit_light_gap, fit_taps
from sawtech.core.tap.labels import Labels
from sawtech.core.tap.stages import Progress, Setup, Surprise
from sawtech.workflows.tensioning.tap_test import TapPeaks

Rings = tuple[Ring, ...]
_SPLIT = 1.05  # a fitted tone this far above its mode's lower half is not that half


@dataclass(frozen=True, eq=False)
class Snapshot:
    setup: Setup  # with the grooves to be seen, and the stretcher as it has shown itself
    labels: Labels | None = None
    gap: float | None = None
    fit: Fit | None = None
    earlier: Progress | None = None  # where this is a later tap of a series
    rejected_for: tuple[Doubt, ...] = ()  # why there is no fit
    surprise: Surprise | None = None  # why the tones after a stage are not believed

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
        """The state of the rolling in stages, or None for a saw that was not tapped."""
        if self.earlier or not (self.labels and self.fit):
            return self.earlier
        return stages.first_stage(self.setup, self.labels.tap(), self.fit)

    @cached_property
    def plan(self) -> Plan:
        return self.progress.remaining if self.progress else self.planned(self.setup)

    def upper_tones(self) -> set[int]:
        """The modes that slots split into two, and of which the tap brought out only the upper."""
        if not (self.labels and self.fit and self.saw.openings):
            return set()
        heard = self.labels.rim_tones()
        lower = zip(heard, rest_frequencies(self.saw, self.labels.support, [*heard]), strict=True)
        return {n for n, hertz in lower if hertz and heard[n].frequency > _SPLIT * hertz}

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
def outcome(snapshot: Snapshot, rings: Rings) -> Plan:
    """The saw and its verdict after these rings, even outside the stretcher's calibration."""
    setup = snapshot.setup
    return check_plan(
        snapshot.saw,
        setup.operation,
        rings,
        setup.stretcher.covering(rings),
        setup.rules,
        rolled=setup.saw.grooves,
        alternatives=snapshot.loosest,
    )


@lru_cache(maxsize=16)
def first_snapshot(
    setup: Setup, heard: TapPeaks | None = None, gap: float | None = None
) -> Snapshot:
    labels, fit = _measured(setup.saw, heard, gap)
    return _vetted(Snapshot(setup, labels, gap, fit))


@lru_cache(maxsize=8)
def _measured(
    saw: Saw, heard: TapPeaks | None, gap: float | None
) -> tuple[Labels | None, Fit | None]:
    """The peaks' modes and the fit, cached apart since no speed or plan option changes them."""
    if heard:
        labels = heard.labels(saw)
        return labels, fit_taps(saw, [labels.tap()], gap)
    return None, None if gap is None else fit_light_gap(saw, gap)


@lru_cache(maxsize=24)
def next_snapshot(
    snapshot: Snapshot, rings: Rings, heard: TapPeaks | None, gap: float | None, by_hand: Rings
) -> Snapshot:
    """The saw measured after these rings. A plan made `by_hand` sets what the stages aim for."""
    if not (heard and (progress := snapshot.progress)):
        return first_snapshot(snapshot.rolled(rings), heard, gap)
    if by_hand and progress.aim is not None:
        progress = replace(progress, aim=critical_speed(outcome(snapshot, by_hand).saw).speed)
    labels = heard.labels(outcome(snapshot, rings).saw)
    later = stages.next_stage(progress, rings, labels.tap(), gap)
    if not isinstance(later, Progress):
        return Snapshot(snapshot.rolled(rings), labels, gap, surprise=later)
    progress = later
    start, stretcher = progress.setup, progress.stretcher
    seen = roll(start.saw, progress.rolled, stretcher.covering(progress.rolled))
    setup = replace(start, saw=seen, stretcher=stretcher)
    return _vetted(Snapshot(setup, labels, gap, progress.fit, progress))


def _vetted(snapshot: Snapshot) -> Snapshot:
    """The snapshot, without its fit if the modes may be misnumbered: that can be far out."""
    doubts = snapshot.fit.doubts if snapshot.fit else ()
    # With few modes the thickness is assumed, which alone makes the fit poor.
    grave = ("ambiguous", "other support", *["poor fit"] * ("few modes" not in doubts))
    rejected_for = tuple(doubt for doubt in doubts if doubt in grave)
    return (
        Snapshot(snapshot.setup, snapshot.labels, snapshot.gap, rejected_for=rejected_for)
        if rejected_for
        else snapshot
    )


@lru_cache(maxsize=8)
def aiming_higher(snapshot: Snapshot) -> Snapshot:
    return (
        replace(snapshot, earlier=stages.go_further(snapshot.earlier))
        if snapshot.earlier
        else snapshot
    )
