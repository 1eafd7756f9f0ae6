"""The checks on a set of V-belts and its sheaves, and what to do about them. All are in SI."""

import math
from collections.abc import Iterator
from typing import Any

from sawtech.core import vbelt
from sawtech.core.constants import RPM
from sawtech.core.limits import exceeds
from sawtech.workflows.result import Action, Basis, Check, Level, Result, Trend, stop
from sawtech.workflows.vbelt.details import Details, details_of
from sawtech.workflows.vbelt.job import Job

MOST_GROOVES = 16  # more than any stock sheave has
_SHEAVES = "drive.driver_diameter", "drive.driven_diameter"
_BELT_SPEEDS = 0.5, 70.0  # m/s; no V-belt drive runs outside them
_MOST_TENSION_PER_MASS = 4e4  # N per kg/m, over three times the most in the maker's table
_LENGTH_SLIP = 0.06  # more than a motor's base can take up
_ABSURD_TENSION = 3.5  # times the most that new belts are set to
_COARSE = 0.2  # of the reading, for one mark of the gauge


def calculate(job: Job) -> Result[Details]:
    """Work out the setting, and judge the belts and the sheaves as far as they were measured."""
    details = details_of(job)
    if impossible := next(_stops(details), None):
        return Result(details, [impossible], numbers=_numbers(details))
    judged = [*_belt_count(details), *_sheaves(details), *_set(details), _tension(details)]
    deciding = next((check for check in judged if check.level == "fail"), _tension(details))
    checks = [deciding, *(check for check in judged if check != deciding), *_remarks(details)]
    actions, done = list(_actions(details, checks)), list(_done(details))
    return Result(details, checks, actions, dict(_trend(details)), _numbers(details), done=done)


def _length_ratio(details: Details) -> float:
    """The longer of the marked and the calculated length over the shorter; 1 if none is marked."""
    ratio = (details.job.belt.section.length or details.drive.length) / details.drive.length
    return max(ratio, 1 / ratio)


def _stops(details: Details) -> Iterator[Check]:
    drive, needed = details.drive, details.belts_needed or 0
    if not _BELT_SPEEDS[0] <= drive.belt_speed <= _BELT_SPEEDS[1]:
        yield stop("absurd_speed", "drive.speed", _SHEAVES[0])
    if drive.small_sheave[0] < 10 * details.job.belt.section.rim:
        yield stop("absurd_sheave", _SHEAVES[drive.driven < drive.driver])
    if _length_ratio(details) > 1.5:
        yield stop("absurd_length", "drive.centers", *_SHEAVES[::-1], "belt.section")
    tension = (details.least_tension or 0) / drive.mass_per_length
    if tension > _MOST_TENSION_PER_MASS or max(MOST_GROOVES, 6 * drive.count) < needed < math.inf:
        yield stop("absurd_load", "drive.power", "drive.speed", "belt.mass_per_length", *_SHEAVES)
    absurd = _ABSURD_TENSION * details.setting_when(new=True).advised.high
    for when, measured in (("found", details.found), ("left", details.left)):
        if measured and max(measured.tensions) > absurd:
            key = f"{when}.{'frequency' if details.job.plucked else 'force'}"
            highest = f"{key}.{measured.readings.index(max(measured.readings))}"
            slipped = key if min(measured.tensions) > absurd else highest
            yield stop(
                "absurd_reading", slipped, "drive.centers" if details.job.plucked else "drive.power"
            )


def _belt_count(details: Details) -> Iterator[Check]:
    """Whether the least force that carries the power is more than the maker ever sets."""
    needed, most = details.setting.needed, details.most
    if not (most and needed and details.belts_needed):
        yield Check("count_unchecked" if needed else "power_unknown", "info")
    elif details.belts_needed > details.drive.count:
        now = exceeds(needed.low, details.most_tension(new=details.job.belt.new))
        level: Level = "fail" if now and most.listed else "warn"
        count, fewest = details.drive.count, details.belts_needed
        yield Check("too_few", level, count, fewest, "maker", "calculated", band=(fewest, None))
    elif needed.high > details.setting.advised.high:
        yield Check("cut_to_table", "info")


def _tension(details: Details) -> Check:
    (low, high), latest = details.setting.passing, details.latest
    if not latest:
        return Check("unmeasured", "pass", details.setting.aim, high, band=(low, high))
    basis: Basis = "measured" if details.job.drive.power else "estimate"
    level: Level = "pass" if latest.state == "right" else "fail"
    found = details.found.middle if details.found and details.left else None
    limit = low if latest.state == "slack" else high
    return Check(
        "tension", level, latest.middle, limit, "app", basis, found=found, band=(low, high)
    )


def _set(details: Details) -> Iterator[Check]:
    if not (latest := details.latest):
        return
    if not details.agree(latest):
        limits = details.job.limits
        least = details.setting_when(new=False).advised.low * (1 - limits.spread)
        slips = latest.state == "right" and min(latest.tensions) < least
        level: Level = "fail" if slips else "warn"
        owner = limits.owner("spread")
        yield Check("unmatched", level, latest.spread, limits.spread, owner, "measured")
    if len(latest.readings) < details.drive.count:
        yield Check("some_unmeasured", "warn", len(latest.readings), details.drive.count)


def _sheaves(details: Details) -> Iterator[Check]:
    limits = details.job.limits
    for id, (found, value, limit) in details.sheaves.items():
        if value is not None and limit:
            level: Level = "fail" if exceeds(value, limit) else "pass"
            yield Check(
                id,
                level,
                value,
                limit,
                limits.owner(id),
                "measured",
                found=None if found == value else found,
            )
        elif details.latest:
            yield Check(f"{id}_unchecked", "info")


def _remarks(details: Details) -> Iterator[Check]:
    drive, most = details.drive, details.most
    if exceeds(drive.belt_speed, vbelt.FASTEST):
        yield Check("fast", "info" if details.job.drive.rated_for_speed else "warn")
    if most and exceeds(most.smallest_sheave, drive.small_sheave[0] * 1.02):
        yield Check("small_sheave", "warn", drive.small_sheave[0], most.smallest_sheave, "maker")
    elif most and not most.listed:
        yield Check("off_table", "info")
    if _length_ratio(details) > 1 + _LENGTH_SLIP:
        yield Check("other_length", "warn", drive.length, details.job.belt.section.length)
    if drive.centers > 5 * (drive.driver + drive.driven):
        yield Check("long_centers", "warn")
    if not details.job.plucked and (details.step or 0) > _COARSE * details.setting.aim:
        yield Check("coarse_gauge", "info")
    if not details.job.belt.mass_is_known:
        yield Check("borrowed_mass", "info")
    if details.rim_error is not None:
        yield Check("outside_diameters", "info", details.rim_error)


def _actions(details: Details, checks: list[Check]) -> Iterator[Action]:
    """In the order of the work: parts, then alignment, then tension."""
    faults = {check.id: check.level for check in checks if check.level in ("fail", "warn")}
    if faults.get("too_few") == "fail":
        few = (details.belts_needed or 0) <= MOST_GROOVES
        yield Action("fit_more_belts" if few else "redesign")
    if "wear" in faults:
        yield Action("replace_sheave")
    if "alignment" in faults:
        yield Action("align")
    if faults.get("unmatched") == "fail":
        yield Action("replace_set")
    if not (latest := details.latest):
        yield Action("set_tension")
    elif latest.state != "right":
        yield Action("tighten" if latest.state == "slack" else "slacken")
    elif faults.get("unmatched") == "warn":
        yield Action("even_out")
    if "some_unmeasured" in faults:
        yield Action("measure_the_rest")
    if details.needs_recheck:
        yield Action("recheck")
    if "fast" in faults:
        yield Action("confirm_sheaves")


def _done(details: Details) -> Iterator[Action]:
    for id, (found, left, _) in details.sheaves.items():
        if found is not None and left is not None and left < found:
            yield Action(f"mended_{id}")
    if details.left and not (details.found and details.found.middle == details.left.middle):
        yield Action("adjusted")


def _trend(details: Details) -> Iterator[tuple[str, Trend]]:
    if details.latest:
        found, left = (each.tension if each else None for each in (details.found, details.as_left))
        yield "belt_tension", Trend(found, left, details.tension(details.setting.passing.low))
    for id, trend in details.sheaves.items():
        if trend.as_left is not None:
            yield f"sheave_{id}", trend


def _numbers(details: Details) -> dict[str, Any]:
    """The formula's figures, at exactly span / 64 and not cut to the maker's table."""
    drive, setting = details.drive, details.setting
    tensions, knows_mass = setting.needed or setting.advised, details.job.belt.mass_is_known
    return {
        "driven_speed_rpm": drive.driven_speed / RPM,
        "belt_speed_m_s": drive.belt_speed,
        "wrap_deg": math.degrees(drive.wrap),
        "span_mm": drive.span * 1e3,
        "length_mm": drive.length * 1e3,
        "least_tension_n": details.least_tension,
        "deflection_mm": drive.span * vbelt.DEFLECTION * 1e3,
        "deflection_force_n": [vbelt.deflection_force(drive, each) for each in tensions],
        "span_hz": [details.hertz(each) for each in tensions] if knows_mass else None,
        "shaft_load_n": details.shaft_load(setting),
        "advised_tension_n": list(setting.advised),
        "belts_needed": details.belts_needed,
        "found_tension_n": details.found and details.found.tensions,
        "left_tension_n": details.left and details.left.tensions,
    }
