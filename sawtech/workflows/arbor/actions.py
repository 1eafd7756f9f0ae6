"""The least changes that would make an arbor pass, each rounded to something that can be set."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from sawtech.core.constants import INCH, POUND_FORCE, RPM
from sawtech.core.limits import exceeds
from sawtech.workflows.arbor.checks import CAST_SHEAVE_SPEED
from sawtech.workflows.arbor.details import SHAFT_CRITERIA, ArborState, Criterion
from sawtech.workflows.arbor.job import Job
from sawtech.workflows.arbor.parts import sheave_of
from sawtech.workflows.instruments import down_to_step, up_to_step
from sawtech.workflows.result import Action, Check

# The steps in which parts are sold or set: for a mill that measures in inches, and for one in mm.
_STEPS = {
    "shaft_diameter": (INCH / 16, 0.005),
    "sheave_diameter": (INCH / 4, 0.005),
    "belt_pull": (10 * POUND_FORCE, 50.0),
    "bearing_rating": (100 * POUND_FORCE, 1000.0),
    "speed": (10 * RPM, 10 * RPM),
}
_LEAST_PULL = 2.0  # times the belts' driving force; with less, V-belts may slip
_LARGEST_SHEAVE = 2.0  # times the present one


def step_of(job: Job, name: str) -> float:
    """The step to which a change is rounded, in SI."""
    if name == "overhang":
        return job.instruments.rule_step
    return _STEPS[name][0 if job.instruments.in_inches else 1]


def thickest_shaft(job: Job) -> float:
    """The most that is tried, in m: about four times the present one, if the saw allows."""
    return max(min(4.2 * job.shaft.diameter, 0.95 * job.saw.diameter), job.shaft.diameter)


def remedies(state: ArborState, checks: Sequence[Check]) -> Iterator[Action]:
    """What to do about the checks that do not pass, the deciding one first."""
    open_ids = [check.id for check in checks if check.level != "pass"]
    if "top_speed" in open_ids:
        yield Action("slow_saw", {"speed": state.highest_speed})
    elif set(open_ids) - {"plate_share"}:
        yield from _changes(state, checks[0])
    if "plate_share" in open_ids:
        yield Action("check_plate", {"speed": min(state.plate_speed, state.highest_speed)})


def _changes(state: ArborState, deciding: Check) -> Iterator[Action]:
    """Each change that is enough by itself. Where none is, the shaft's and then the bearings'."""
    shaft_passes = state.excess(SHAFT_CRITERIA) <= 0
    with_life = state.job.shaft.bearing_rating or shaft_passes
    ways = dict(_ways(state, state.criteria, deciding)) if with_life else {}
    ways = ways or dict(_ways(state, SHAFT_CRITERIA, deciding))
    sheave = ways.get("sheave_diameter")
    if sheave and state.changed("sheave_diameter", sheave).belt_speed > CAST_SHEAVE_SPEED:
        ways["sheave_diameter"] = ways.pop("sheave_diameter")  # last: it takes special sheaves
    if not ways:
        yield Action("redesign")
    for number, (name, value) in enumerate(ways.items()):
        amounts: dict[str, Any] = {
            "value": value,
            "step": step_of(state.job, name),
            "sold_in": state.job.instruments.units,
            "type": state.bearing_type,
            "other": number > 0,
            "unsafe": deciding.level == "fail",
        }
        yield Action(name, amounts)
        belt_speed = state.changed(name, value).belt_speed
        if name == "sheave_diameter" and belt_speed > CAST_SHEAVE_SPEED:
            yield Action("ask_sheave_maker", {"belt_speed": belt_speed})
        if name == "bearing_rating" and state.bearing_type == "ball":
            needed = state.changed("bearing_type", "roller").needed_rating
            rollers = {"value": up_to_step(needed, amounts["step"]), "type": "roller"}
            yield Action(name, amounts | rollers | {"other": True})
    changed = next((state.changed(*way) for way in ways.items()), state)
    if ways and changed.excess(changed.criteria) > 0 and "bearing_life" in changed.criteria:
        step = step_of(state.job, "bearing_rating")
        rating = up_to_step(changed.needed_rating, step)
        yield Action("then_bearings", {"value": rating, "type": state.bearing_type})
    if state.level("speed_share") == "fail" and "speed" not in ways:
        slower = state.changed("speed", state.highest_speed)
        if slower.level("fatigue_safety") != "fail":  # the same power then takes more torque
            yield Action("stopgap", {"speed": state.highest_speed})


def _ways(
    state: ArborState, goals: tuple[Criterion, ...], deciding: Check
) -> Iterator[tuple[str, float]]:
    """Changes that meet the goals, the least work first."""
    overhang = deciding.limit if deciding.id == "overhang" else None
    if overhang and state.changed("overhang", overhang).excess(goals) <= 0:
        yield "overhang", overhang
    if state.excess(goals) <= 0:
        return  # only longer than its span
    for name, least, rising in _least(state, goals, overhang is None):
        if least is None:
            continue
        value = (up_to_step if rising else down_to_step)(least, step_of(state.job, name))
        if value and state.changed(name, value).excess(goals) <= 0 and _fits(state, name, value):
            yield name, value


def _least(
    state: ArborState, goals: tuple[Criterion, ...], with_overhang: bool
) -> Iterator[tuple[str, float | None, bool]]:
    """Each change worth trying, its least amount, and whether that is a rise."""
    job, failing = state.job, tuple(goal for goal in goals if state.level(goal) != "pass")

    def least(name: str, present: float, furthest: float) -> tuple[str, float | None, bool]:
        return name, state.least_passing(name, present, furthest, failing), furthest > present

    if (pull := state.duty.belt_pull) and {*failing} <= {"fatigue_safety", "bearing_life"}:
        if exceeds(pull, slips := _slipping_pull(state)):
            yield least("belt_pull", pull, slips)
        sheave = sheave_of(job).diameter
        yield least("sheave_diameter", sheave, _LARGEST_SHEAVE * sheave)
    if failing == ("bearing_life",):
        yield "bearing_rating", state.needed_rating, True
    if with_overhang:
        yield "overhang", state.longest_overhang(failing), False
    if failing != ("bearing_life",):
        yield least("shaft_diameter", job.shaft.diameter, thickest_shaft(job))
    if failing == ("speed_share",):
        yield "speed", state.highest_speed, False


def _slipping_pull(state: ArborState) -> float:
    return _LEAST_PULL * 2 * state.duty.torque / sheave_of(state.job).diameter


def _fits(state: ArborState, name: str, value: float) -> bool:
    saw = state.job.saw
    if name == "shaft_diameter":  # a thicker shaft must leave collars, and a saw to cut with
        return value < min(saw.diameter / 2, saw.collar_diameter or math.inf)
    return name != "belt_pull" or value >= _slipping_pull(state)


def work_done(job: Job) -> Iterator[Action]:
    """The changes in the job's `after` table, with what stood before if that is known."""
    before = {
        "overhang": job.overhang,
        "shaft_diameter": job.shaft.diameter,
        "speed": job.operation.speed,
        "sheave_diameter": job.drive and job.drive.diameter,
        "belt_pull": job.drive and job.drive.pull,
        "bearing_type": job.shaft.bearing_type,
        "bearing_rating": job.shaft.bearing_rating,
    }
    for name, value in job.after or ():
        if value is not None and value != before[name]:
            yield Action(name, {"before": before[name], "after": value})
