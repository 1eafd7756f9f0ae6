"""What would help where rolling cannot reach the margin, and how thin a plate may be.

A thickness or a collar that is returned has been planned for, and its plan keeps the margin.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from sawtech.core.limits import SLACK
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.outline import CLEARANCE, Slots
from sawtech.core.saw.planning import USUAL_RULES, PlanRules, plan_rolling
from sawtech.core.saw.stretcher import PAPER_ROLLERS, Stretcher
from sawtech.core.saw.verdict import USUAL_LIMITS, SpeedLimits, Verdict, judge

THICKNESS_STEP = 0.05e-3  # m
COLLAR_STEP = 5e-3  # m of radius
LARGEST_COLLAR = 0.6  # of the saw's radius; beyond it little depth of cut is left
_DISC_ALLOWANCE = 1.05  # on the speed, since larger collars help a slotted saw less than a disc
_THICKEST = 0.05  # of the saw's radius; beyond it a saw is no thin plate


@dataclass(frozen=True)
class Thinnest:
    """The least thicknesses of a new plate that keep the margin."""

    untensioned: float
    tensioned: float


def highest_safe_speed(
    saw: Saw, rim_heating: float, limits: SpeedLimits = USUAL_LIMITS
) -> float | None:
    """The top speed for the saw as it is; None if it buckles or is near dishing at that speed."""
    critical = judge(saw, Operation(0, rim_heating), limits).critical
    speed = min(limits.pass_ratio * critical.speed * (1 - SLACK), limits.top_speed(saw))
    return speed if _keeps_margin(judge(saw, Operation(speed, rim_heating), limits)) else None


def thinnest_plate(
    saw: Saw,
    operation: Operation,
    stretcher: Stretcher = PAPER_ROLLERS,
    rules: PlanRules = USUAL_RULES,
) -> Thinnest | None:
    """For a new, stress-free plate of the saw's outline; None if no thin plate would do.

    The kerf changes by as much as the plate does, if the teeth keep their side clearance.
    """
    rules = replace(rules, always=False)

    def plate(steps: int) -> Saw:
        return replace(saw, thickness=steps * THICKNESS_STEP, grooves=())

    plain = _first(
        range(1, math.floor(_THICKEST * saw.radius / THICKNESS_STEP) + 1),
        lambda steps: _keeps_margin(judge(plate(steps), operation, rules.limits)),
    )
    if plain is None:
        return None
    rolled = _first(
        range(math.ceil(plain / 3), plain),
        lambda steps: _keeps_margin(_best_verdict([plate(steps)], operation, stretcher, rules, ())),
    )
    return Thinnest(plain * THICKNESS_STEP, (rolled or plain) * THICKNESS_STEP)


def smallest_collar(
    saw: Saw,
    operation: Operation,
    stretcher: Stretcher = PAPER_ROLLERS,
    rules: PlanRules = USUAL_RULES,
    *,
    rolled: Sequence[Groove],
    alternatives: Sequence[Saw] = (),
) -> float | None:
    """The least larger collar radius with which this saw can be rolled to keep the margin.

    On a saw with teeth or slots, each size that is tried takes seconds. There the size is sought on
    a plain disc that falls as far short, and only that size is tried. It may not be the least.
    """
    if saw.collar_radius is None:
        return None
    outline, rules = saw.outline, replace(rules, always=False)
    slots = [outline.span(group)[0] for group in outline.openings if isinstance(group, Slots)]
    largest = min(LARGEST_COLLAR * saw.radius, min([outline.solid_radius, *slots]) - CLEARANCE)
    sizes = range(
        math.floor(saw.collar_radius / COLLAR_STEP + 1e-6) + 1,
        math.floor(largest / COLLAR_STEP + 1e-6) + 1,
    )

    def suffices(saws: Sequence[Saw], run: Operation, steps: int) -> bool:
        in_collars = [replace(each, collar_radius=steps * COLLAR_STEP) for each in saws]
        return _keeps_margin(_best_verdict(in_collars, run, stretcher, rules, rolled))

    saws = [saw, *alternatives]
    if outline.plain:
        steps = _first(sizes, partial(suffices, saws, operation))
        return steps and steps * COLLAR_STEP
    discs = [replace(each, teeth=None, openings=(), taper=1.0) for each in saws]
    best = replace(rules, always=True)
    real, plain = (
        _best_verdict(each, operation, stretcher, best, rolled).critical.speed
        for each in (saws, discs)
    )
    if not real:
        return None
    as_fast = replace(operation, speed=operation.speed * _DISC_ALLOWANCE * plain / real)
    steps = _first(sizes, partial(suffices, discs, as_fast))
    return steps * COLLAR_STEP if steps and suffices(saws, operation, steps) else None


def _keeps_margin(verdict: Verdict) -> bool:
    return verdict.margin == "pass" and verdict.tension != "fail"


def _best_verdict(
    saws: Sequence[Saw],
    operation: Operation,
    stretcher: Stretcher,
    rules: PlanRules,
    rolled: Sequence[Groove],
) -> Verdict:
    """The verdict after the best plan. `saws` are the saw and its alternatives."""
    rules = replace(rules, thrifty=False)
    plan = plan_rolling(saws[0], operation, stretcher, rules, rolled=rolled, alternatives=saws[1:])
    return plan.verdict


def _first(steps: range, holds: Callable[[int], bool]) -> int | None:
    """The first step from which the condition holds, by bisection."""
    index = bisect_left(steps, True, key=holds)
    return steps[index] if index < len(steps) else None
