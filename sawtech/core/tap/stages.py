"""Rolling in stages: roll a part, tap again, and plan the rest from how the steel answered."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from sawtech.core.saw.flatness import ALLOWANCE
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.planning import Plan, PlanRules, check_plan, plan_rolling
from sawtech.core.saw.rolling import after_cuts, cuts_of, roll
from sawtech.core.saw.stretcher import OutsideCalibration, Ring, Stretcher, is_credible
from sawtech.core.saw.verdict import judge
from sawtech.core.saw.waves import critical_speed
from sawtech.core.tap import thresholds
from sawtech.core.tap.fit import Estimate, Fit, fit_taps
from sawtech.core.tap.labels import Tap
from sawtech.core.tap.residuals import modeled_squares

# Of the area that is still to roll. The first leaves room for a stretcher twice as strong as its
# profile, and every later stage may roll all that is left.
_SHARES = (0.45, 0.65)
_SHARES_TO_MATCH = (0.55,)  # a saw that runs well has shown that the aim can be reached
_best_plan = lru_cache(maxsize=64)(plan_rolling)
_NEAR_ENOUGH = 0.01  # of the critical speed; no stage is asked for so little


@dataclass(frozen=True)
class Setup:
    saw: Saw  # as entered, with the grooves that are known
    operation: Operation
    stretcher: Stretcher  # as its profile has it
    rules: PlanRules
    like: Saw | None = None  # a fitted saw of the same kind
    target: float | None = None  # rad/s, a critical speed to match in place of the best one
    seen: tuple[Groove, ...] = ()  # more grooves in the plate, whose stress is left to the fit

    @property
    def grooved(self) -> Saw:
        return self.saw.with_grooves(*self.seen)


@dataclass(frozen=True)
class Progress:
    """Where the rolling stands after a tap."""

    setup: Setup
    taps: tuple[Tap, ...]
    rolled: tuple[Ring, ...]  # since the first tap
    fit: Fit  # the saw now
    aim: float | None  # rad/s, the first plan's critical speed; None when taking tension out

    @property
    def stretcher(self) -> Stretcher:
        """With the strength that it has shown."""
        shown, profile = self.fit.strength.value if self.fit.strength else 1, self.setup.stretcher
        return replace(profile, strength=profile.strength * shown)

    @cached_property
    def remaining(self) -> Plan:
        """All that is still to roll."""
        if self.setup.target:
            return self._planner.toward(self.setup.target)
        if self.aim is None or len(self.taps) == 1:
            return self._planner.best(self.setup.rules)
        return self._planner.toward(self.aim)

    @cached_property
    def stage(self) -> Plan:
        """The part to roll before the next tap. It has no rings when the work is done."""
        shares = _SHARES_TO_MATCH if self.setup.target else _SHARES
        share, strength = shares[0], self.fit.strength
        if strength:
            done = len({each.rolled for each in self.taps}) - 1
            share = shares[done] if done < len(shares) else 1.0
        if strength and self.aim is not None:
            # The plan allows for grooves 10 % larger. A strength less certain than that gets less.
            share = min(share, ALLOWANCE * strength.value / strength.high)
        return self._planner.part(self.remaining, share)

    @property
    def visible(self) -> tuple[Groove, ...]:
        """The grooves to be seen in the plate."""
        return roll(self.setup.grooved, self.rolled, self.stretcher.covering(self.rolled)).grooves

    @property
    def _planner(self) -> "_Planner":
        return _Planner(self.setup, self.fit, self.stretcher, self.visible)


@dataclass(frozen=True)
class Surprise:
    """Tones after a stage that more likely mean a wrong saw or recording than an odd stretcher."""

    strength: float | None  # that they would give the stretcher; None if they have not changed


def first_stage(setup: Setup, tap: Tap, fit: Fit) -> Progress:
    """The plan for the saw as found, which `fit` is of."""
    progress = Progress(setup, (tap,), (), fit, setup.target)
    if setup.target or judge(fit.saw, setup.operation).tension != "pass":
        return progress
    return replace(progress, aim=critical_speed(progress.remaining.saw).speed)


def next_stage(
    progress: Progress, rings: Sequence[Ring], tap: Tap, gap: float | None = None
) -> Progress | Surprise | None:
    """The plan after `rings` were really rolled and the saw was tapped again.

    The strength is fitted to all taps at once, so that what the model gets wrong about a mode in
    every tap drops out. None where the taps cannot be of one saw.
    """
    setup, rolled = progress.setup, (*progress.rolled, *rings)
    taps = (*progress.taps, replace(tap, rolled=_added_grooves(setup, rolled)))
    if rings and is_unchanged(progress, rings, tap):
        return Surprise(None)
    fit = fit_taps(setup.saw, taps, gap, setup.like)
    if fit is None:
        return None
    if fit.strength and not is_credible(strength := setup.stretcher.strength * fit.strength.value):
        return Surprise(strength)
    return replace(progress, taps=taps, rolled=rolled, fit=fit)


def plan_unmeasured(setup: Setup) -> Plan:
    """All the rings that bring the saw as entered to the setup's target."""
    speed, none = critical_speed(setup.saw).speed, Estimate(0, 0, 0)
    fit = Fit(setup.saw, Estimate(speed, speed, speed), none, (), (), {})
    return Progress(setup, (), (), fit, setup.target).remaining


def is_unchanged(progress: Progress, rings: Sequence[Ring], tap: Tap) -> bool:
    """Whether the tones that these rings should have moved the most are still where they were."""
    last, saw = progress.taps[-1], progress.fit.saw
    if tap.support != last.support or not tap.heard:
        return False
    before, after = (np.log([peak.frequency for peak in each.heard]) for each in (last, tap))
    moved = np.abs(before[:, None] - after).min(axis=1)
    if moved.max() < 1e-6:
        return True
    # A hundredth of the rolling leaves every peak with its mode.
    cuts = cuts_of(rings, progress.stretcher.covering(rings), progress.visible)
    slightly = after_cuts(saw, [replace(c, after=0.99 * c.before + 0.01 * c.after) for c in cuts])
    expected = 50 * np.abs(modeled_squares(slightly, last) / modeled_squares(saw, last) - 1)
    telling = moved[expected > 4 * thresholds.UNCHANGED]
    return bool(telling.size and np.mean(telling < thresholds.UNCHANGED) > 0.6)


def go_further(progress: Progress) -> Progress:
    """Aim as high as the flatness limit allows. Later taps often show more room than the first."""
    if progress.aim is None:
        return progress
    best = replace(progress, aim=math.inf)
    return replace(best, aim=critical_speed(best.remaining.saw).speed)


def _added_grooves(setup: Setup, rings: Sequence[Ring]) -> tuple[Groove, ...]:
    """What these rings add by the profile. A known groove that was deepened is taken out first."""
    cuts = cuts_of(rings, setup.stretcher.covering(rings), setup.grooved.grooves)
    return after_cuts(replace(setup.saw, grooves=()), cuts).grooves


@dataclass(frozen=True)
class _Planner:
    setup: Setup
    fit: Fit
    stretcher: Stretcher
    visible: tuple[Groove, ...]

    def best(self, rules: PlanRules) -> Plan:
        return _best_plan(
            self.fit.saw,
            self.setup.operation,
            self.stretcher,
            rules,
            rolled=self.visible,
            alternatives=self.fit.loosest,
        )

    def checked(self, rings: Sequence[Ring]) -> Plan:
        return check_plan(
            self.fit.saw,
            self.setup.operation,
            rings,
            self.stretcher,
            self.setup.rules,
            rolled=self.visible,
            alternatives=self.fit.loosest,
        )

    def toward(self, aim: float) -> Plan:
        """The plan that comes nearest to the aim without going past it."""
        plan = self.best(replace(self.setup.rules, always=True))
        present, best = self.fit.critical_speed.value, critical_speed(plan.saw).speed
        if min(aim, best) < (1 + _NEAR_ENOUGH) * present:
            return self.checked(())
        return self.part(plan, (aim - present) / (best - present))

    def part(self, plan: Plan, share: float) -> Plan:
        """The plan's first rings, up to this share of its area. The last may be rolled lighter."""
        if share >= 1:
            return plan
        budget = share * sum(cut.after - cut.before for cut in plan.cuts)
        rings: list[Ring] = []
        for ring, cut in zip(plan.rings, plan.cuts, strict=True):
            if cut.after - cut.before > budget:
                areas = self.lighter_rings(ring, cut.before)
                within = [option for option, area in areas.items() if area <= budget]
                if within:
                    rings.append(max(within, key=areas.__getitem__))
                elif not rings:  # too small a plan to divide: take the least that can be rolled
                    rings.append(min(areas, key=areas.__getitem__))
                break
            rings.append(ring)
            budget -= cut.after - cut.before
        return self.checked(rings)

    def lighter_rings(self, ring: Ring, before: float) -> dict[Ring, float]:
        """The area that each load adds to this groove, in as many circuits or fewer."""
        areas = {}
        for load in self.stretcher.loads:
            for circuits in range(1, ring.circuits + 1):
                with suppress(OutsideCalibration):
                    after = self.stretcher.area(load, circuits, before)
                    areas[Ring(ring.radius, load, circuits)] = after - before
        return areas
