"""What an arbor check has to say, and what to do about it."""

from collections.abc import Iterator
from dataclasses import replace

from sawtech.core.shaft.vibration import rest_frequencies
from sawtech.units.display import Units
from sawtech.units.kinds import (
    FREQUENCY,
    GAUGED,
    HIGH_STIFFNESS,
    INERTIA,
    LENGTH,
    MASS,
    PERCENT,
    SPEED,
)
from sawtech.units.rounding import against, roughly, rounded_down, rounded_up
from sawtech.workflows.arbor.survey import Survey, collar_diameter, hertz, plain_disc
from sawtech.workflows.assessment import Finding
from sawtech.workflows.saw_fields import too_fast

_REAL_BEARINGS = 200e6  # N/m, typical of a rolling bearing in its housing


def arbor_margin(state: Survey, units: Units) -> str:
    share, limit = state.check.speed_share, state.job.limits.speed_share
    allowed = f"the limit is {units.given(limit, PERCENT)}"
    if abs(share - 1) < 0.02:
        return f"The arbor runs at its critical speed, where it will whip; {allowed} of that speed."
    share_shown = against(share, limit, PERCENT, units)
    return f"The arbor runs at {share_shown} of its critical speed; {allowed}."


def overspeed(state: Survey, units: Units) -> str:
    saw, rim_speed = state.job.saw, state.job.limits.rim_speed
    top = saw.marked_speed or 2 * rim_speed / saw.diameter
    return too_fast(state.speed, top, bool(saw.marked_speed), rim_speed, units)


def findings(state: Survey, units: Units) -> Iterator[Finding]:
    """All but the summary."""
    job = state.job
    if state.overspeed and not state.check.passes:
        yield Finding("fail", arbor_margin(state, units))
    yield _plate(state, units)
    if job.shaft.overhang > job.shaft.bearing_span:
        yield Finding(
            "warn",
            "The overhang is longer than the bearing span. That makes a limp arbor and multiplies "
            "the bearing loads, whatever its critical speed.",
        )
    teeth = state.tooth_passing
    if teeth and (near := state.check.whirl_near(teeth, job.limits.tooth_margin)):
        passing, whirl = (units.show(hertz(each), FREQUENCY) for each in (teeth, near[0]))
        yield Finding(
            "warn",
            f"The teeth pass at {passing}, near a whirl frequency of {whirl}. If the saw chatters "
            "in the cut, lower the speed or fit another number of teeth.",
        )
    if job.shaft.bearing_stiffness is None:
        yield _rigid_bearings(state, units)
    plain = plain_disc(job, job.saw.diameter, job.saw.thickness)
    for name, given, expected, kind in (
        ("mass", job.saw.mass, plain.mass, MASS),
        ("polar inertia", job.saw.polar_inertia, plain.polar_inertia, INERTIA),
    ):
        if given and not 0.5 < given / expected < 3:
            usual = roughly(expected, kind, units)
            yield Finding("warn", f"Check the saw's {name}: a plate of this size has {usual}.")


def actions(state: Survey, units: Units) -> Iterator[str]:
    check, highest = state.check, rounded_down(state.highest_speed, SPEED, units)
    if state.overspeed:
        yield f"Do not run at this speed. Slow the saw to {highest} or less."
    elif not check.passes:
        ways = []
        if check.longest_overhang:
            longest = rounded_down(check.longest_overhang, LENGTH, units)
            ways.append(f"shorten the overhang to {longest} or less")
        if check.passing_diameter and check.passing_diameter < state.job.saw.diameter / 2:
            ways.append(
                f"fit a shaft of {rounded_up(check.passing_diameter, GAUGED, units)} or more"
            )
        ways.append(f"slow it to {highest} or less")
        yield f"Do not run it until you {', or '.join(ways)}."
    elif not state.job.after:
        yield "The arbor needs no change."
    if state.plate_in_doubt:
        safe = min(state.plate_speed, state.highest_speed)
        yield (
            "Check the saw in the tensioning planner before it runs. Untensioned, it should stay "
            f"at {rounded_down(safe, SPEED, units)} or less."
        )


def _plate(state: Survey, units: Units) -> Finding:
    job = state.job
    collars = f"{units.given(collar_diameter(job), LENGTH)} collars"
    share = against(state.plate_share, job.limits.plate_share, PERCENT, units)
    text = (
        f"The saw plate has its own critical speed: {units.show(state.plate_critical, SPEED)}, "
        f"untensioned and cold, in {'assumed ' * (not job.saw.collar_diameter)}{collars}. "
        f"It runs at {share} of that"
    )
    if state.plate_in_doubt:
        limit = units.given(job.limits.plate_share, PERCENT)
        return Finding("warn", f"{text}; above {limit} it may snake in the cut.")
    return Finding("info", f"{text}. Heat, tension and cracks are not checked here.")


def _rigid_bearings(state: Survey, units: Units) -> Finding:
    softer = float(rest_frequencies(replace(state.shaft, bearing_stiffness=_REAL_BEARINGS), 1)[0])
    drop = units.show(1 - softer / state.check.rest[0], PERCENT)
    text = (
        "The bearings are taken as rigid, which flatters the result. On bearings of "
        f"{roughly(_REAL_BEARINGS, HIGH_STIFFNESS, units)} the critical speed is {drop} lower"
    )
    if state.speed <= state.job.limits.speed_share * softer:
        return Finding("info", f"{text}.")
    if state.check.passes:
        return Finding("warn", f"{text}, and the arbor fails. Give the real stiffness.")
    return Finding("info", f"{text}, so leave room beyond the change that just passes.")
