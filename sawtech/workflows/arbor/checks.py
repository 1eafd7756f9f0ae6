"""The checks on an arbor. All values are in SI."""

import math
from collections.abc import Iterator
from dataclasses import replace

from sawtech.core.limits import exceeds
from sawtech.core.shaft.loads import STRENGTH
from sawtech.workflows import schema
from sawtech.workflows.arbor.assumptions import TYPICAL_BEARING, assumptions
from sawtech.workflows.arbor.changes import put
from sawtech.workflows.arbor.details import SHAFT_CRITERIA, ArborState, Criterion
from sawtech.workflows.arbor.job import HAIR, Job
from sawtech.workflows.arbor.parts import plain_saw
from sawtech.workflows.instruments import down_to_step
from sawtech.workflows.result import Band, Check, Level, stop, worst_first

CAST_SHEAVE_SPEED = 33.0  # m/s at the belt; above it, an ordinary sheave needs its maker's word
_RESONANCE = 0.02  # this near its critical speed, an arbor whips

# Beyond these a machine cannot exist, so a size must be mistyped.
_FASTEST_RIM, _FASTEST_BELT = 300.0, 120.0  # m/s
_MOST_SPEED_SHARE = 4.0
_MOST_SAG = 0.01  # of the shaft's length
# The size of an ordinary arbor, by which the likeliest slip is picked.
_ORDINARY = {
    "shaft.diameter": 0.06,
    "shaft.bearing_span": 0.6,
    "shaft.bearings.1": 0.6,
    "shaft.bearings.2": 1.2,
    "shaft.overhang": 0.2,
    "saw.diameter": 0.6,
    "saw.thickness": 0.0035,
    "saw.position": 0.4,
    "saw.spacing": 0.08,
    "operation.speed": 200.0,
    "drive.power": 30e3,
    "drive.diameter": 0.25,
    "drive.position": 0.15,
    "drive.mass": 20.0,
    "drive.pull": 3000.0,
}


def impossible(state: ArborState, typed: Job) -> Check | None:
    """The stop for an arbor that could not run at all."""
    job, loads = state.job, state.loads
    length = state.shaft.stations[-1] - state.shaft.stations[0]
    known_load = job.drive or job.operation.cutting_force
    among = list(_ORDINARY)
    if state.speed * job.saw.diameter / 2 > _FASTEST_RIM:
        id, among = "impossible_rim_speed", ["operation.speed", "saw.diameter"]
    elif job.drive and job.drive.diameter and state.belt_speed > _FASTEST_BELT:
        id, among = "impossible_belt_speed", ["operation.speed", "drive.diameter"]
    elif job.drive and job.drive.pull and job.drive.pull < job.drive.power / _belt_speed(state):
        id, among = "impossible_pull", ["drive.pull", "drive.power"]
    elif abs(loads.sag) > _MOST_SAG * length:
        id = "impossible_sag"
    elif known_load and max(loads.bending_stress / STRENGTH, 0.1 / loads.fatigue_safety) > 1:
        id = "impossible_stress"
    elif state.value("speed_share") > _MOST_SPEED_SHARE:
        id = "impossible_speed"
    else:
        return None
    values = {item.key: item.value for item in schema.filled(typed)}
    oddness = {
        key: abs(math.log(abs(value) / _ORDINARY[key]))
        for key in among
        if (value := values.get(key))
    }
    changes = [f"after.{name}" for name, value in typed.after or () if value is not None]
    return stop(id, *changes, *sorted(oddness, key=oddness.__getitem__, reverse=True)[:3])


def _belt_speed(state: ArborState) -> float:
    """In m/s; with an unknown sheave, the most that it could be."""
    return state.belt_speed if state.job.drive and state.job.drive.diameter else _FASTEST_BELT


def judged(found: ArborState, left: ArborState) -> list[Check]:
    """The checks that can decide the verdict, the deciding one first."""
    job, limits = left.job, left.job.limits
    level: Level = "fail" if left.overspeed else "pass"
    owner = "maker" if job.saw.marked_speed else limits.owner("rim_speed")
    top = Check("top_speed", level, left.speed, left.top_speed, owner, "calculated")

    share, limit = left.speed / left.plate_critical, limits.plate_share
    level = "warn" if share > limit else "pass"
    owner = limits.owner("plate_share")
    plate = Check("plate_share", level, share, limit, owner, tolerated=(None, None))

    nearest_first = sorted(left.criteria, key=left.usage, reverse=True)
    arbor = [*_overhang(found, left), *(_criterion(id, found, left) for id in nearest_first)]
    ordered = [top, *arbor, plate] if left.overspeed else [*arbor, plate, top]
    return sorted(ordered, key=lambda check: worst_first(check.level))


def _criterion(id: Criterion, found: ArborState, left: ArborState) -> Check:
    limits = left.job.limits
    value, limit = left.value(id), getattr(limits, id)
    tolerated: dict[Criterion, Band] = {
        "fatigue_safety": (1, None),
        "tilt": (None, None),
        "bearing_life": (None, None),
    }
    return Check(
        id,
        left.level(id),
        value,
        limit,
        limits.owner(id),
        "calculated",
        {"whips": abs(value - 1) < _RESONANCE} if id == "speed_share" else {},
        band=(limit, None) if id in ("fatigue_safety", "bearing_life") else None,
        tolerated=tolerated.get(id),
        found=found.value(id) if found is not left and id in found.criteria else None,
    )


def _overhang(found: ArborState, left: ArborState) -> Iterator[Check]:
    """The overhang against the longest that passes, unless only the bearings' life is short."""
    job, overhang, reach = left.job, left.job.overhang, left.reach
    if overhang is None or reach is None:
        return
    longest = down_to_step(reach.overhang, job.instruments.rule_step)
    level = min(map(left.level, SHAFT_CRITERIA), key=worst_first)
    tolerated: Band | None = None
    if level == "pass" and exceeds(overhang, left.span):
        level = "warn"
    elif level == "pass" and left.excess(left.criteria) > 0:
        return
    if level == "pass":
        longest = max(longest, overhang)
    elif not longest:
        return
    else:
        tolerated = None, _failing_overhang(left)
    yield Check(
        "overhang",
        level,
        overhang,
        longest,
        "app" if reach.set_by == "bearing_span" else job.limits.owner(reach.set_by),
        "calculated",
        {"set_by": reach.set_by},
        tolerated=tolerated,
        found=None if found is left else found.job.overhang,
    )


def _failing_overhang(state: ArborState) -> float | None:
    """The overhang beyond which the arbor whips or its shaft cracks."""
    whips = state.max_overhang
    if whips is None or state.changed("overhang", whips).level("fatigue_safety") != "fail":
        return whips
    breaking = ArborState(put(state.job, {"limits.fatigue_safety": 1.0}))
    return breaking.longest_overhang(("fatigue_safety",))


def warnings(found: ArborState, state: ArborState) -> Iterator[Check]:
    job, teeth = state.job, state.tooth_passing
    if exceeds(job.overhang or 0, state.span):
        yield Check("long_overhang", "warn", job.overhang, state.span)
    if teeth:
        whirls = [*state.whirl.forward[0].tolist(), *state.whirl.backward[0].tolist()]
        distance, whirl = min((abs(teeth / each - 1), each) for each in whirls)
        if distance <= job.limits.tooth_margin:
            yield Check("tooth_passing", "warn", teeth, amounts={"whirl": whirl})
    if job.drive and job.drive.diameter and state.belt_speed > CAST_SHEAVE_SPEED:
        # The V-belt check warns of the drive as found. A change made here has had no such check.
        level: Level = "warn" if exceeds(state.belt_speed, found.belt_speed) else "info"
        yield Check("fast_belt", level, state.belt_speed, CAST_SHEAVE_SPEED)
    plain = plain_saw(job)
    for id, given, expected in (
        ("saw_mass", job.saw.mass, plain.mass),
        ("saw_inertia", job.saw.polar_inertia, plain.polar_inertia),
    ):
        if given and not 0.5 < given / expected < 3:
            yield Check(id, "warn", given, amounts={"expected": expected})
    yield from _misplaced(state)


def _misplaced(state: ArborState) -> Iterator[Check]:
    """Parts that are not where their owner can have meant them."""
    job, (first, last) = state.job, state.shaft.stations[[0, -1]]
    for number, step in enumerate(state.shaft.steps, 1):
        if step.end < first + HAIR or step.start > last - HAIR:
            yield Check("step_off_shaft", "info" if job.after else "warn", amounts={"n": number})
    bearings, saws = state.shaft.bearings, job.saw_positions
    if job.shaft.layout == "between" and (saws[0] <= min(bearings) or saws[-1] >= max(bearings)):
        yield Check("saws_outside", "warn")
    sheave = job.drive.position if job.drive and job.shaft.layout == "between" else None
    if sheave is not None and min(bearings) < sheave < max(bearings):
        yield Check("sheave_inside", "warn")


def remarks(state: ArborState) -> Iterator[Check]:
    """What was assumed or left out."""
    job = state.job
    if job.shaft.bearing_stiffness is None:
        softer = ArborState(put(job, {"shaft.bearing_stiffness": TYPICAL_BEARING}))
        drop = Check("rigid_bearings", "info", float(1 - softer.rest[0] / state.rest[0]))
        if softer.level("speed_share") == "pass":
            yield drop
        elif state.level("speed_share") == "pass":
            yield replace(drop, id="fails_on_real_bearings", level="warn")
        else:
            yield replace(drop, id="worse_on_real_bearings")
    told = {"bearing_stiffness", "collars", "sheave_mass"}  # above, or in the table of loads
    yield from (
        Check(f"no_{each.id}", "info") for each in assumptions(state) if each.id not in told
    )
    if job.drive and job.shaft.bearing_rating and state.level("bearing_life") == "pass":
        yield Check("other_wear", "info")
    if len(state.shaft.bearings) == 3:
        yield Check("three_bearings", "info")
    if not (job.saw.depth or job.saw.slots):
        yield Check("plain_plate", "info")
