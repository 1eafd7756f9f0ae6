"""What was done and what to do, with what would help where rolling is not enough."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from sawtech.core.limits import exceeds
from sawtech.core.saw import remedies
from sawtech.core.saw.flatness import LIMITS, Limit
from sawtech.core.saw.model import Saw
from sawtech.core.saw.planning import Plan
from sawtech.core.saw.stretcher import is_credible
from sawtech.workflows.result import Action, scaled
from sawtech.workflows.tensioning.details import Details, has_plan
from sawtech.workflows.tensioning.snapshots import Snapshot

_thinnest_plate = lru_cache(maxsize=4)(remedies.thinnest_plate)


@dataclass(frozen=True)
class Remedies:
    """Changes that would each keep the margin alone, with the saw rolled to suit."""

    limit: Limit | None
    collar_radius: float | None
    thickness: float | None


def thinnest(snapshot: Snapshot) -> remedies.Thinnest | None:
    setup = snapshot.setup
    return _thinnest_plate(
        replace(setup.saw, grooves=()), setup.operation, setup.stretcher, setup.rules
    )


@lru_cache(maxsize=6)
def plan_within(snapshot: Snapshot, limit: Limit) -> Plan:
    """The plan under another flatness limit."""
    return snapshot.planned(
        replace(snapshot.setup, rules=replace(snapshot.setup.rules, keep_flat=limit))
    )


@lru_cache(maxsize=4)
def _remedies(snapshot: Snapshot) -> Remedies:
    setup, plate = snapshot.setup, thinnest(snapshot)
    looser = () if setup.saw.guided else LIMITS[LIMITS.index(setup.rules.keep_flat) + 1 :]
    return Remedies(
        next(
            (limit for limit in looser if plan_within(snapshot, limit).verdict.well_tensioned), None
        ),
        remedies.smallest_collar(
            snapshot.saw,
            setup.operation,
            setup.stretcher,
            setup.rules,
            rolled=setup.saw.grooves,
            alternatives=snapshot.loosest,
        ),
        plate.tensioned if plate else None,
    )


def remedies_for(details: Details) -> Remedies | None:
    """The remedies if the app's own plan falls short at a speed that the saw allows, or None."""
    if (
        not has_plan(details.job)
        or details.by_hand
        or details.open_ended
        or details.now.verdict.overspeed
    ):
        return None
    return None if details.base.plan.verdict.margin in ("pass", "none") else _remedies(details.base)


def safe_speed(details: Details, saw: Saw) -> float | None:
    """The highest speed with the margin, in rad/s. None for a saw that dishes as it runs."""
    if details.state(saw).verdict.tension == "fail":
        return None
    base, limits = details.base, details.base.setup.rules.limits
    measured = details.state(base.saw).verdict.critical.speed
    if measured and (ends := details.speed_range(base)):  # go by the low end of the range
        limits = replace(limits, pass_ratio=limits.pass_ratio * ends[0] / measured)
    return remedies.highest_safe_speed(saw, base.setup.operation.rim_heating, limits)


def after_no_match(details: Details) -> Iterator[Action]:
    snapshot = details.readings[-1].snapshot
    if snapshot.surprise:
        yield Action("check_recording")
        yield from [Action("roll_trial_grooves")] * (snapshot.surprise.strength is not None)
    elif snapshot.labels and snapshot.labels.trouble == "few peaks":
        yield Action("tap_for_more_peaks")
    else:
        yield Action("check_sizes")
        yield Action("tap_in_quiet" if snapshot.labels else "measure_gap_again")
    yield Action("remove_measurement")
    if exceeds(
        details.job.operation.speed, top := details.job.speed_limits.top_speed(snapshot.saw)
    ):
        yield Action("slow_to_top_speed", {"speed": top})


def actions(details: Details) -> Iterator[Action]:
    job, now, ahead = details.job, details.now.verdict, details.ahead.verdict
    if now.overspeed:
        yield _slowing(details)
    if details.rest:
        yield from _rolling(details)
    elif details.open_ended:
        yield Action("tap_again")
    elif not details.needs_rolling:
        yield from [
            Action("no_more_rolling" if details.done else "no_rolling")
        ] * details.base.measured
    elif now.margin == "none" and now.tension == "pass":
        yield Action("follow_maker")
    elif not is_credible(job.stretcher.strength):
        yield Action("roll_trial_grooves")
    elif has_plan(job):
        yield Action("no_further_ring" if details.done else "no_ring")
    elif now.tension == "pass" and details.base.measured:
        yield Action("make_plan")
    if not now.overspeed and (now.level == "fail" or now.margin == "warn"):
        yield _slowing(details)
    if not has_plan(job) or details.open_ended:
        return
    if ahead.tension != "pass":
        yield Action("hammer")
    elif ahead.margin not in ("pass", "none"):
        yield from _falling_short(details)


def _slowing(details: Details) -> Action:
    saw = details.now.saw
    if details.now.verdict.margin == "none" and details.now.verdict.tension != "fail":
        return Action("slow_to_top_speed", {"speed": details.job.speed_limits.top_speed(saw)})
    speed = safe_speed(details, saw)
    if not speed:
        return Action("do_not_run")
    if details.base.measured or details.now.verdict.overspeed:
        return Action("slow_down", {"speed": speed})
    # The speed that it was hammered for is all that is known of an unmeasured saw's tension.
    hammered = details.job.saw.hammered_speed or speed
    return Action("slow_until_measured", {"speed": min(speed, hammered)})


def _rolling(details: Details) -> Iterator[Action]:
    amounts = {"rings": details.next_rings}
    if details.ahead.verdict.critical.speed < details.now.verdict.critical.speed:
        yield Action("roll_to_relieve", amounts)
    elif details.by_hand and not details.ahead.keeps_flat:
        yield Action("lighten_plan")
        return
    elif not details.base.measured:
        yield Action("roll_if_stress_free", amounts)
    else:
        yield Action("roll_for_margin" if details.now.verdict.level == "pass" else "roll", amounts)
    if details.staged or details.open_ended:
        yield Action("then_tap_again")


def _falling_short(details: Details) -> Iterator[Action]:
    if details.rest and (speed := safe_speed(details, details.ahead.saw)):
        yield Action("slow_down_after_plan", {"speed": speed})
    if details.now.verdict.overspeed:
        yield Action("plan_for_lower_speed")
    if not (found := remedies_for(details)):
        return
    collars = scaled(found.collar_radius, 2)
    ways = {"keep_flat": found.limit, "collar_diameter": collars, "thickness": found.thickness}
    if possible := {name: way for name, way in ways.items() if way}:
        yield Action("remedies", possible)
    labels = details.base.labels
    heard_dishing_mode = labels and labels.support == "free" and 0 in labels.rim_tones()
    if labels and details.base.gap is None and not heard_dishing_mode:
        yield Action("measure_gap_too")
