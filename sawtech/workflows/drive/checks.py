"""The checks on a timing-belt drive's parts and tension. All values are in SI."""

from collections.abc import Iterator

from sawtech.core.drive.axis import pulley_radius
from sawtech.core.drive.limits import LimitUse
from sawtech.core.limits import exceeds
from sawtech.core.pluck import LOWEST_HEARD
from sawtech.workflows.drive.details import Details
from sawtech.workflows.drive.parts import BELT, MOTOR
from sawtech.workflows.drive.sizing import Sizing
from sawtech.workflows.result import Basis, Check, Level, LimitOwner, stop

SHORTEST_SPAN_TEETH = 20  # in a shorter span, the belt's bending stiffness raises its note
_DRAG_SHARE = 0.1  # of the peak pull: more unexplained drag than this is worth a look at the guides
# In N per kg/m. The catalog's belts may carry up to 28,000, and are set to an eighth of their load.
_USUAL_TENSION, _MOST_TENSION = (100, 1.4e4), 4e4
_MOST_STRETCH = 0.02  # at the allowable load; steel cords have 0.004
_LIMIT_KEYS = {
    "peak_torque": "rating_share",
    "rms_torque": "rating_share",
    "speed": "rating_share",
    "inertia_ratio": "inertia_ratio",
    "position_error": "position_error",
}


def checks(details: Details) -> list[Check]:
    """The deciding check, then the rest. Failing parts go before tension, and that before drag."""
    if impossible := next(_stops(details), None):
        return [impossible]
    tension, remarks = [*_tension(details)], [*_falling(details), *_pluck(details)]
    nearest, limits, drag = [], [], []
    if sizing := details.sizing:
        limits, drag = [_limit(sizing, use) for use in sizing.drive.uses], [*_drag(sizing)]
        nearest = [limits[sizing.drive.uses.index(sizing.drive.binding)]]
        remarks += [*_jam(details, sizing), *_parts(sizing), *_notes(sizing)]
    unheard = [check for check in remarks if check.level == "none"]
    failed = [check for check in (*nearest, *tension, *drag) if check.level == "fail"]
    deciding = [*unheard, *failed, *tension, *nearest][0]
    rest = *limits, *tension, *remarks, *drag
    return [deciding, *(check for check in rest if check is not deciding)]


def _stops(details: Details) -> Iterator[Check]:
    belt, target = details.belt, details.job.belt.target_tension
    if target and target > _MOST_TENSION * belt.mass_per_length:
        yield stop("absurd_target", "belt.mass_per_length", "belt.target_tension")
    most = 3 * belt.allowable_load if belt.allowable_load else 5 * details.aim
    for key, reading in (("pluck.found", details.found), ("pluck.left", details.left)):
        if reading and details.can_be_set and not details.band[0] / 50 < reading.tension < most:
            suspects = "pluck.span", key, "belt.mass_per_length", "belt.target_tension"
            yield stop("absurd_note", *suspects, reading=reading)


def _limit(sizing: Sizing, use: LimitUse) -> Check:
    job, part = sizing.job, "belt" if use in sizing.drive.belt.uses else "motor"
    key = _LIMIT_KEYS.get(use.limit)
    owner: LimitOwner = job.limits.owner(key) if key else "maker"
    # What fails with no friction at all fails with any.
    known = job.axis and (job.axis.friction_is_known or not (use.passes or sizing.axis.friction))
    basis: Basis = "calculated" if known else "estimate"
    amounts = {"use": use, "part": part, "chosen": getattr(job, part).way == "choose"}
    level: Level = "pass" if use.passes else "fail"
    return Check(use.limit, level, use.demand, use.allowed, owner, basis, amounts)


def _tension(details: Details) -> Iterator[Check]:
    job, (low, high), latest = details.job, details.band, details.latest
    owner: LimitOwner = "maker" if job.belt.target_tension else job.limits.owner("tension")
    if job.belt.target_tension and exceeds(details.aim, high):
        yield Check("target_overloads", "fail", details.aim, high, "maker", "calculated")
    elif latest and details.can_be_set:
        level: Level = "pass" if latest.state == "right" else "fail"
        basis: Basis = "estimate" if job.belt.way == "choose" else "measured"
        found = details.found.tension if details.found and details.left else None
        limit, amounts = low if latest.tension < details.aim else high, {"reading": latest}
        yield Check(
            "tension",
            level,
            latest.tension,
            limit,
            owner,
            basis,
            amounts,
            details.band,
            found=found,
        )
    elif not details.sizing:
        yield Check("unmeasured", "pass", details.aim, high, owner, band=details.band)


def _falling(details: Details) -> Iterator[Check]:
    job, sizing = details.job, details.sizing
    if details.can_fall:
        no_brake = sizing and job.is_shipped(MOTOR, sizing.drive.motor.motor.name)
        unsure = not sizing and job.can_fall == "unknown"
        yield Check(
            "may_fall" if unsure else "falls_without_brake" if no_brake else "falls", "warn"
        )
    elif not (sizing or job.can_fall):
        yield Check("may_fall", "info")


def _jam(details: Details, sizing: Sizing) -> Iterator[Check]:
    """A jam and the position error only warn, but for an error that the job itself limits."""
    if not (sizing.drive.passes and details.can_be_set):
        return
    use, torque = sizing.jam(details.tension)
    # A motor that is only assumed says nothing about the one that drives the plucked belt.
    assumed = details.latest and details.job.motor.way == "choose"
    if use.passes and not assumed and sizing.drive.belt.teeth_checked:
        yield Check("carries_jam", "info", use.demand, use.allowed, "maker", "calculated")
    elif not (use.passes or assumed):
        amounts = {"use": use, "torque": torque}
        yield Check("jam", "warn", use.demand, use.allowed, "maker", "calculated", amounts)
    lag, allowed = sizing.drive.belt.lag, sizing.accuracy.position_error
    if exceeds(lag, allowed):
        yield Check("lags", "warn", lag, allowed, basis="calculated")


def _parts(sizing: Sizing) -> Iterator[Check]:
    job, motor, selection = sizing.job, sizing.drive.motor, sizing.selection
    if sizing.belt.allowable_load > _MOST_STRETCH * sizing.belt.spring_rate:
        yield Check("soft_belt", "warn")
    if job.motor.torque_limit and job.motor.torque_limit < motor.duty.peak_torque:
        yield Check("limit_too_low", "warn", job.motor.torque_limit, motor.duty.peak_torque)
    if not sizing.drive.belt.teeth_checked:
        yield Check("beyond_tooth_table" if sizing.belt.tooth_forces else "no_tooth_table", "warn")
    if sizing.move.ramp_time * sizing.along.hertz.min() < 1:
        yield Check("overshoot", "info", float(sizing.along.hertz.min()))
    if motor.above_rated_speed:
        yield Check("rated_speed", "warn", motor.duty.speed, motor.motor.rated_speed, "maker")
    if motor.passes and motor.oversized:
        yield Check("oversized", "info" if job.motor.way == "choose" else "warn")
    if motor.gearing.ratio != 1 and motor.gearing.efficiency >= 1:
        yield Check("lossless_gearbox", "info")
    left_over = sizing.accuracy.position_error - sizing.drive.belt.lag
    if motor.gearing.ratio != 1 and left_over > 0 and job.limits.owner("position_error") != "app":
        yield Check("backlash", "info", left_over / pulley_radius(sizing.axis, sizing.belt))
    if (smaller := selection.smaller_belt) and (
        not smaller.passes or any(smaller.warnings(sizing.accuracy))
    ):
        yield Check("smaller_belt", "info", amounts={"drive": smaller, "accuracy": sizing.accuracy})
    if selection.smaller_motor:
        yield Check("smaller_motor", "info", amounts={"motor": selection.smaller_motor})


def _pluck(details: Details) -> Iterator[Check]:
    belt, span, hertz = details.belt, details.span, details.hertz(details.aim)
    shortest = SHORTEST_SPAN_TEETH * (belt.pitch or 0)
    if (heard := details.heard) and not heard.sure:
        yield Check("no_note", "warn" if details.left else "none", amounts={"pluck": heard})
    if details.can_be_set and span < shortest:
        yield Check("short_span", "warn" if details.latest else "info", span)
    if details.can_be_set and hertz < LOWEST_HEARD and not details.latest:
        shorter = span * hertz / LOWEST_HEARD
        amounts = {"span": None if shorter < shortest else shorter}
        yield Check("low_note", "info", hertz, LOWEST_HEARD, amounts=amounts)
    if details.latest and details.job.belt.way == "choose":
        yield Check("assumed_belt", "warn")
    if target := details.job.belt.target_tension:
        if not _USUAL_TENSION[0] < target / belt.mass_per_length < _USUAL_TENSION[1]:
            yield Check("odd_target", "warn")
        if details.sizing and exceeds(details.sizing.pretension, target):
            yield Check("low_target", "warn", target, details.sizing.pretension)
        if details.latest and details.latest.tension > 3 * target:
            yield Check("overtone", "warn")
    for id, reading in (("overloaded_found", details.found), ("overloaded_left", details.left)):
        if reading and belt.allowable_load and reading.tension > belt.allowable_load:
            yield Check(id, "warn", reading.tension, belt.allowable_load, "maker", "measured")


def _drag(sizing: Sizing) -> Iterator[Check]:
    if (measured := sizing.measured_resistance) is None:
        return
    extra, limit = measured - sizing.axis.resistance, _DRAG_SHARE * sizing.cycle.peak_pull
    if extra > 0 and sizing.drive.passes and not (use := sizing.binding_at(measured)).passes:
        yield Check("drag", "fail", extra, limit, basis="measured", amounts={"use": use})
    elif extra > limit:
        yield Check("drag", "warn", extra, limit, basis="measured")
    elif measured + sizing.axis.friction_force < -limit:
        yield Check("drag_sign", "warn", basis="measured")
    else:
        yield Check("drag", "pass", extra, limit, basis="measured")


def _notes(sizing: Sizing) -> Iterator[Check]:
    if sizing.job.axis and not sizing.job.axis.friction_is_known:
        yield Check("friction_assumed", "info", sizing.axis.friction)
    if sizing.move.peak_speed < 0.999 * sizing.move.speed:
        yield Check("short_move", "info", sizing.move.peak_speed, sizing.move.speed)
    if sizing.job.is_shipped(BELT, sizing.belt.name):
        yield Check("belt_source", "info")
    if sizing.job.is_shipped(MOTOR, sizing.drive.motor.motor.name):
        yield Check("motor_source", "info")
