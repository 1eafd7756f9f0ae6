"""What was done and what to do, with what would help where rolling is not enough."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from sawtech.core.saw import remedies
from sawtech.core.saw.flatness import LIMITS, Limit
from sawtech.core.saw.model import Saw
from sawtech.core.saw.planning import Plan
from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, LENGTH, SPEED
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.tensioning import words
from sawtech.workflows.tensioning.steps import Step
from sawtech.workflows.tensioning.survey import Survey

_thinnest_plate = lru_cache(maxsize=4)(remedies.thinnest_plate)


@dataclass(frozen=True)
class Remedies:
    """Each would keep the margin by itself, with the saw rolled to suit."""

    limit: Limit | None
    collar_radius: float | None
    thickness: float | None


def thinnest(step: Step) -> remedies.Thinnest | None:
    setup = step.setup
    return _thinnest_plate(
        replace(setup.saw, grooves=()), setup.operation, setup.stretcher, setup.rules
    )


@lru_cache(maxsize=6)
def plan_within(step: Step, limit: Limit) -> Plan:
    """The plan under another flatness limit."""
    return step.planned(replace(step.setup, rules=replace(step.setup.rules, keep_flat=limit)))


@lru_cache(maxsize=4)
def _remedies(step: Step) -> Remedies:
    setup, plate = step.setup, thinnest(step)
    looser = LIMITS[LIMITS.index(setup.rules.keep_flat) + 1 :]
    return Remedies(
        next((limit for limit in looser if plan_within(step, limit).verdict.well_tensioned), None),
        remedies.smallest_collar(
            step.saw,
            setup.operation,
            setup.stretcher,
            setup.rules,
            rolled=setup.saw.grooves,
            alternatives=step.loosest,
        ),
        plate.tensioned if plate else None,
    )


def remedies_for(state: Survey) -> Remedies | None:
    """None unless the app's own plan falls short of the margin, at a speed that the saw allows."""
    if state.job.plan.skip or state.by_hand or state.open_ended or state.now.verdict.overspeed:
        return None
    return None if state.base.plan.verdict.margin == "pass" else _remedies(state.base)


def safe_speed(state: Survey, saw: Saw) -> float | None:
    """None for a saw that dishes at its running speed, though a higher one might hold it flat."""
    if state.state(saw).verdict.tension == "fail":
        return None
    base, limits = state.base, state.base.setup.rules.limits
    measured = state.state(base.saw).verdict.critical.speed
    if measured and (ends := state.speed_range(base)):  # go by the low end of the range
        limits = replace(limits, pass_ratio=limits.pass_ratio * ends[0] / measured)
    return remedies.highest_safe_speed(saw, base.setup.operation.rim_heating, limits)


def actions(state: Survey, units: Units) -> Iterator[str]:
    now, ahead = state.now.verdict, state.ahead.verdict
    if state.done:
        yield f"Rolled {words.work(state.done)}."
    if state.job.unknown_history and not state.base.measured:
        yield "Measure the saw's tension before you roll it or rely on this verdict."
    if state.rest:
        yield from _rolling(state)
    elif state.open_ended:
        yield "Tap the saw again. The rest of the plan follows from that."
    elif now.well_tensioned:
        yield f"No {'more ' * bool(state.done)}rolling is needed."
    elif not state.job.plan.skip:
        yield f"No {'further ' * bool(state.done)}ring is planned within the flatness limit."
    elif now.tension == "pass":
        yield "It needs more tension for this speed. Go on to a rolling plan."
    if now.level == "fail" or now.margin != "pass":
        yield _until_then(state, units)
    if state.job.plan.skip or state.open_ended:
        return
    if ahead.tension != "pass":
        yield "Rolling takes out little tension. Have a saw smith hammer this saw, or replace it."
    elif ahead.margin != "pass":
        yield from _falling_short(state, units)


def _rolling(state: Survey) -> Iterator[str]:
    relieves = state.ahead.verdict.critical.speed < state.now.verdict.critical.speed
    passes = state.now.verdict.level == "pass"
    aim = ", to take tension out" * relieves
    staged = state.next_rings != state.rest
    source = "as listed for the next stage" if staged else "as in the rolling plan"
    if state.by_hand and not (relieves or state.ahead.keeps_flat):
        yield "Lighten the plan before you roll: it may dish the saw."
        return
    roll = "The saw passes as it is. For more margin, roll" if passes and not relieves else "Roll"
    yield f"{roll} {words.work(state.next_rings)}, {source}{aim}."
    if staged or state.open_ended:
        yield "Then tap the saw again. The rest of the plan follows from that."


def _until_then(state: Survey, units: Units) -> str:
    if not (speed := safe_speed(state, state.now.saw)):
        return "Do not run the saw as it stands."
    return f"As it stands, run it at no more than {rounded_down(speed, SPEED, units)}."


def _falling_short(state: Survey, units: Units) -> Iterator[str]:
    if state.rest and (speed := safe_speed(state, state.ahead.saw)):
        yield f"After the plan, run it at no more than {rounded_down(speed, SPEED, units)}."
    if state.now.verdict.overspeed:
        yield "No tension makes this speed safe. Enter one that the saw allows, and plan for that."
    if not (found := remedies_for(state)):
        return
    ways = []
    if found.limit:
        ways.append(f"a plan that keeps the saw flat only {words.FLAT[found.limit]}")
    if found.collar_radius:
        ways.append(f"collars of {rounded_up(2 * found.collar_radius, LENGTH, units)}")
    if found.thickness:
        ways.append(f"a new plate of {rounded_up(found.thickness, DIALED, units)} or more")
    if ways:
        yield f"To keep the margin at full speed, with rolling to suit, use {', or '.join(ways)}."
    labels = state.base.labels
    if (
        labels
        and state.base.gap is None
        and (labels.support != "free" or 0 not in labels.tap().peaks)
    ):
        yield "Measure the light gap as well: it may show room for more tension."
