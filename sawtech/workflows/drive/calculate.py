"""A timing-belt drive's checks, what to do about them, and its public numbers. All are in SI."""

from collections.abc import Iterator
from typing import Any

from sawtech.core.constants import RPM
from sawtech.core.drive.belt import belt_model
from sawtech.core.span import span_hz
from sawtech.workflows.drive.checks import checks
from sawtech.workflows.drive.details import Details, details_of
from sawtech.workflows.drive.job import Job
from sawtech.workflows.drive.sizing import Sizing
from sawtech.workflows.result import Action, Check, Result, Trend


def calculate(job: Job) -> Result[Details]:
    """Choose or check the parts, and judge the tension and the drag if they were measured."""
    details = details_of(job)
    judged = checks(details)
    actions, trend = list(_actions(details, judged)), dict(_trend(details))
    done = [Action("adjusted")] if details.left and details.left != details.found else []
    return Result(details, judged, actions, trend, _numbers(details), done=done)


def _actions(details: Details, checks: list[Check]) -> Iterator[Action]:
    faults = {check.id: check for check in checks if check.level in ("warn", "fail", "none")}
    sizing, job, latest = details.sizing, details.job, details.latest
    if checks[0].id == "no_note":
        yield Action("pluck_again")
        return
    if sizing and not sizing.drive.passes:
        yield from _remedies(sizing)
    elif "target_overloads" in faults:
        yield Action("confirm_target")
    else:
        if latest and latest.state != "right":
            yield Action("tighten" if latest.state == "slack" else "slacken")
            yield from [Action("adjust_by", {"reading": latest})] * bool(sizing)
        chosen = {"belt": job.belt.way == "choose", "motor": job.motor.way == "choose"}
        if sizing and any(chosen.values()) and not latest:
            yield Action("fit_parts", chosen)
        if sizing and job.axis and job.axis.pulleys == "choose":
            yield Action("fit_pulleys")
        if not latest:
            yield Action("set_tension")
    if "jam" in faults and sizing and sizing.jam(details.aim).use.passes:
        yield Action("slacken")
    elif jam := faults.get("jam"):
        yield Action("limit_torque" if jam.amounts["torque"] else "fit_stronger", jam.amounts)
    if details.can_fall:
        yield Action("fit_brake")
    if faults.keys() & {"drag", "drag_sign"}:
        yield Action("find_drag")


def _remedies(sizing: Sizing) -> Iterator[Action]:
    drive, remedy = sizing.drive, sizing.remedy()
    failed = {use.limit for use in drive.uses if not use.passes}
    if remedy.passes:
        yield Action("use_instead", {"belt": remedy.belt.belt, "motor": remedy.motor})
    if "pulley_size" in failed:
        yield Action("shrink_pulleys")
    elif failed & {"belt_load", "tooth_force"}:
        yield Action("shop_for_belt", {"load": drive.belt.uses[0].demand})
    if "position_error" in failed:
        stiffer = drive.belt.lag / sizing.accuracy.position_error
        yield Action("shop_for_stiffness", {"spring_rate": sizing.belt.spring_rate * stiffer})
    if not drive.motor.passes:
        least = sizing.least_motor(drive.motor.motor.inertia)
        yield Action("shop_for_motor", {"inertia": least.inertia})
    if not failed & {"inertia_ratio", "pulley_size"}:
        yield Action("ease_move")


def _trend(details: Details) -> Iterator[tuple[str, Trend]]:
    if details.latest:
        found, left = (each.tension if each else None for each in (details.found, details.as_left))
        yield "belt_tension", Trend(found, left, details.band[0])
    if sizing := details.sizing:
        if sizing.measured_resistance is not None:
            yield "measured_resistance", Trend(sizing.measured_resistance, None)
        share = sizing.drive.binding.share
        yield "nearest_limit", Trend(share, share, 1.0)


def _numbers(details: Details) -> dict[str, Any]:
    numbers = {
        "tension_band_n": list(details.band),
        "aim_tension_n": details.aim,
        "aim_hz": details.hertz(details.aim),
        "found_tension_n": details.found and details.found.tension,
        "left_tension_n": details.left and details.left.tension,
        "needs_brake": details.can_fall,
    }
    return _sizing_numbers(details, details.sizing) | numbers if details.sizing else numbers


def _sizing_numbers(details: Details, sizing: Sizing) -> dict[str, Any]:
    """The travels, the bolt's torque and the frequencies are those of the least pretension."""
    job, drive, belt, least = details.job, sizing.drive, sizing.belt, sizing.pretension
    duty, span, latest = drive.motor.duty, belt_model(sizing.axis, belt), details.latest
    setting, jam = sizing.setting(least), sizing.jam(details.tension)
    has_belt = drive.belt.passes or job.belt.way != "choose"
    has_motor = drive.motor.passes or job.motor.way != "choose"
    return {
        "belt": belt.name if has_belt and belt.name else None,
        "motor": drive.motor.motor.name if has_motor and drive.motor.motor.name else None,
        "ratio": drive.motor.gearing.ratio,
        "move_time_s": sizing.move.time,
        "peak_speed_m_s": sizing.move.peak_speed,
        "acceleration_m_s2": sizing.move.acceleration,
        "motor_speed_rpm": duty.speed / RPM,
        "peak_pull_n": sizing.cycle.peak_pull,
        "peak_torque_nm": duty.peak_torque,
        "rms_torque_nm": duty.rms_torque,
        "inertia_ratio": duty.inertia_ratio,
        "energy_j": duty.energy,
        "drawn_energy_j": duty.drawn_energy,
        "limit_shares": {use.limit: use.share for use in drive.uses},
        "jam_pull_n": jam.use.demand,
        "torque_limit_nm": None if jam.use.passes else jam.torque_limit,
        "position_error_mm": drive.belt.lag * 1e3,
        "pretension_n": least,
        "tensioner_travel_mm": setting.travel * 1e3,
        "bolt_turns": setting.turns,
        "bolt_torque_nm": setting.bolt_torque,
        "span_hz": span_hz(least, belt.mass_per_length, sizing.axis.pulley_centers),
        "pluck_hz": details.hertz(least),
        "adjustment_mm": latest and sizing.setting(least, latest.tension).travel * 1e3,
        "carriage_stiffness_n_mm": sizing.along.stiffness.min() / 1e3,
        "carriage_hz": sizing.along.hertz.min(),
        "span_mass_kg": span.mass,
        "span_stiffness_n_mm": span.stiffness / 1e3,
        "span_damping_n_s_m": span.damping,
        "measured_resistance_n": sizing.measured_resistance,
    }
