"""The sentences for an arbor's checks and actions."""

from sawtech.units import kinds
from sawtech.units.display import Units, capital, counted
from sawtech.units.kinds import (
    DIALED,
    FORCE,
    FREQUENCY,
    GAUGED,
    HOURS,
    LENGTH,
    LOAD,
    NUMBER,
    PERCENT,
    SPEED,
    VELOCITY,
)
from sawtech.units.rounding import against, apart, graduated, roughly, rounded_down, rounded_up
from sawtech.workflows.arbor.actions import step_of
from sawtech.workflows.arbor.assumptions import TYPICAL_BEARING
from sawtech.workflows.arbor.checks import CAST_SHEAVE_SPEED
from sawtech.workflows.arbor.details import ArborState, hertz
from sawtech.workflows.arbor.fields import HOUR
from sawtech.workflows.arbor.parts import ratings_of, sheave_of
from sawtech.workflows.instruments import down_to_step, up_to_step
from sawtech.workflows.result import Action, Check
from sawtech.workflows.saws.fields import too_fast

LONGEST_LIFE = 1e6 * HOUR  # grease and seals end a bearing long before
_MONTH_ON_TWO_SHIFTS = 80 * HOUR * 52 / 12
SET_BY = {
    "speed_share": "vibration",
    "fatigue_safety": "fatigue of the shaft",
    "tilt": "the saw's tilt in the cut",
    "bearing_life": "the bearings' life",
    "bearing_span": "the bearing span",
}
# What can be changed, by its name in a job's `after` table: its noun, its kind and its order.
CHANGES = {
    "overhang": ("overhang", LENGTH, "move the saw in to an overhang of {} or less"),
    "shaft_diameter": ("shaft", GAUGED, "fit a shaft of {} or more"),
    "speed": ("speed", SPEED, "slow the arbor to {} or less"),
    "sheave_diameter": (
        "arbor sheave",
        LENGTH,
        "fit an arbor sheave of {} or more, and a motor sheave to match",
    ),
    "belt_pull": (
        "belt pull",
        FORCE,
        "slacken the belts to a pull of {} or less, if the V-belt check allows",
    ),
    "bearing_rating": ("bearing rating", LOAD, "fit {type} bearings rated {} or more"),
}
SETTLE = {
    "drive": "Enter the motor's power and the arbor's sheave.",
    "sheave_diameter": "Measure the diameter of the arbor's sheave, and enter it.",
    "sheave_position": "Measure from the first bearing to the middle of the sheave, and enter it.",
    "bearing_rating": "Look up the bearings' load rating by their number, and enter it.",
    "belt_pull": "Do the V-belt check, and enter its shaft load as the belt pull.",
    "sheave_mass": "Weigh the arbor's sheave or look it up, and enter its mass.",
    "bearing_stiffness": "Get the bearings' stiffness from their maker, and enter it.",
    "collars": "Measure the collars' diameter and thickness, and enter them.",
}
_RIGID = (
    "The bearings are taken as rigid, which flatters the result. On bearings of {stiffness} the "
    "critical speed is {drop} lower"
)
_BEARINGS = {
    "rigid_bearings": f"{_RIGID}.",
    "fails_on_real_bearings": f"{_RIGID}, and the arbor fails. Give the real stiffness.",
    "worse_on_real_bearings": f"{_RIGID}, so leave room beyond the change that just passes.",
}
_FIXED = {
    "impossible_rim_speed": "The saw's rim would run at about the speed of sound, or faster.",
    "impossible_belt_speed": "The belts would run far faster than any V-belt can.",
    "impossible_pull": "Belts that pull so lightly could not carry this power. The belt pull is "
    "the load of all the belts on the shaft, not the force on a pencil gauge.",
    "impossible_sag": "An arbor of these sizes would droop under its own weight.",
    "impossible_stress": "An arbor of these sizes would bend or twist off in its first cut.",
    "impossible_speed": "An arbor of these sizes would whip long before it reached this speed.",
    "long_overhang": "The overhang is longer than the bearing span. That makes a limp arbor and "
    "multiplies the bearing loads, whatever its critical speed.",
    "saws_outside": "Not all the saws lie between the bearings. Check their number, their spacing "
    "and the first one's place.",
    "sheave_inside": "The sheave is entered between the bearings, among the saws. If it hangs "
    "outside the first bearing, its place is minus.",
    "step_off_shaft": "Step {n} lies beyond the end of the shaft, and is left out.",
    "three_bearings": "The three bearings are taken to be in line. One that is out of line loads "
    "all three far more.",
    "other_wear": "If the bearings fail much sooner, look for belts that are too tight, dirt, poor "
    "greasing, heat or housings that are out of line.",
    "plain_plate": "The saw is taken as a plain plate: its teeth and slots are left out. Give the "
    "gullet depth and the slots to have them counted.",
    "no_drive": "No drive is entered, so the belts' pull and the torque are left out.",
}


def sentence(check: Check, state: ArborState, units: Units) -> str:
    if check.id in _FIXED:
        return _FIXED[check.id].format_map(check.amounts)
    if check.id.startswith("no_"):
        return _assumed(check.id, state, units)
    return _judged(check, state, units) or _warned(check, units)


def overhang(value: float, state: ArborState, units: Units) -> str:
    """A longest overhang, rounded down to the mill's rule."""
    step = state.job.instruments.rule_step
    return graduated(down_to_step(value, step), step, LENGTH, units)


def life(value: float, units: Units) -> str:
    hours = float(f"{min(value, LONGEST_LIFE) / HOUR:.3g}")
    return "over " * (value > LONGEST_LIFE) + units.attach(f"{hours:,.0f}", HOURS)


def _in_months(life: float) -> str:
    months = round(life / _MONTH_ON_TWO_SHIFTS)
    return f" (about {counted(months, 'month')} on two shifts)" * (months > 0)


def safety(state: ArborState, units: Units) -> str:
    """The safety against fatigue, with digits enough to tell it from a limit that it misses."""
    value = state.loads.fatigue_safety
    missed = [limit for limit in (1, state.job.limits.fatigue_safety) if value < limit]
    return "over 100" if value > 100 else apart(value, missed, NUMBER, units)(value)


def rim_shift(tilt: float, state: ArborState) -> float:
    """How far a tilt moves the saw's rim sideways, in m."""
    return tilt * state.job.saw.diameter / 2


def bearing_name(number: int, state: ArborState) -> str:
    """A bearing as its owner would point it out, in small letters."""
    job, bearings = state.job, state.shaft.bearings
    if len(bearings) == 3:
        return f"bearing {number + 1}"
    if job.overhang is not None:
        near_saw = job.outward * (bearings[number] - bearings[1 - number]) > 0
        return "saw-side bearing" if near_saw else "far bearing"
    if job.drive:
        here, there = (abs(bearings[n] - sheave_of(job).position) for n in (number, 1 - number))
        return "drive-side bearing" if (here, number) < (there, 1 - number) else "far bearing"
    return f"bearing {number + 1}"


def _judged(check: Check, state: ArborState, units: Units) -> str:
    job, value, limit = state.job, check.value or 0.0, check.limit or 0.0
    match check.id:
        case "top_speed":
            return too_fast(value, limit, bool(job.saw.marked_speed), job.limits.rim_speed, units)
        case "overhang":
            most, cause = overhang(limit, state, units), SET_BY[check.amounts["set_by"]]
            return f"The overhang can be {most} at most; {cause} sets that."
        case "speed_share" if check.amounts["whips"]:
            return (
                "The arbor runs at its critical speed, where it will whip; the limit is "
                f"{units.given(limit, PERCENT)} of that speed."
            )
        case "speed_share":
            share, most = against(value, limit, PERCENT, units), units.given(limit, PERCENT)
            return f"The arbor runs at {share} of its critical speed; the limit is {most}."
        case "fatigue_safety":
            return (
                f"The shaft's safety against fatigue is {safety(state, units)}; it should be "
                f"{units.given(limit, NUMBER)} or more."
            )
        case "tilt":
            shift, allowed = rim_shift(value, state), rim_shift(limit, state)
            show = apart(shift, [allowed] * (check.level != "pass"), DIALED, units)
            force = state.duty.tilting_force
            cause = "A cut of {}"
            if force > state.duty.cutting_force:
                cause = "A knot's push, which is taken as {},"
            return (
                f"{cause.format(units.show(force, FORCE))} tilts the saw and moves "
                f"its rim {show(shift)} sideways; the limit is {show(allowed)}."
            )
        case "bearing_life":
            name = bearing_name(state.lives.index(value), state)
            name = name.capitalize() if name[-1].isdigit() else f"The {name}"
            return (
                f"{name} should last {life(value, units)}"
                f"{_in_months(value) * (check.level != 'pass')}"
                f"{' on an assumed rating' * (not job.shaft.bearing_rating)}; "
                f"the aim is {life(limit, units)} or more."
            )
        case "plate_share":
            text = (
                "The saw plate has its own critical speed: "
                f"{units.show(state.plate_critical, SPEED)}, untensioned and cold, in "
                f"{'assumed ' * (not job.saw.collar_diameter)}"
                f"{units.given(job.collars_on(job.shaft.diameter), LENGTH)} collars. "
                f"It runs at {against(value, limit, PERCENT, units)} of that"
            )
            if check.level == "warn":
                return f"{text}; above {units.given(limit, PERCENT)} it may snake in the cut."
            return f"{text}. Heat, tension and cracks are not checked here."
    return ""


def _warned(check: Check, units: Units) -> str:
    value = check.value or 0.0
    match check.id:
        case "tooth_passing":
            passing = units.show(hertz(value), FREQUENCY)
            whirl = units.show(hertz(check.amounts["whirl"]), FREQUENCY)
            return (
                f"The teeth pass at {passing}, and the arbor rings at {whirl}. If the saw "
                "chatters in the cut, lower the speed or fit another number of teeth."
            )
        case "fast_belt":
            return _fast_belt(value, units)
        case "saw_mass":
            usual = roughly(check.amounts["expected"], kinds.MASS, units)
            return f"Check the saw's mass: a plate of this size has {usual}."
        case "saw_inertia":
            usual = roughly(check.amounts["expected"], kinds.INERTIA, units)
            return f"Check the saw's polar inertia: a plate of this size has {usual}."
    stiffness = roughly(TYPICAL_BEARING, kinds.HIGH_STIFFNESS, units)
    return _BEARINGS[check.id].format(stiffness=stiffness, drop=units.show(value, PERCENT))


def _fast_belt(speed: float, units: Units) -> str:
    running, most = (roughly(each, VELOCITY, units) for each in (speed, CAST_SHEAVE_SPEED))
    return f"At a belt speed of {running}, ask the sheaves' maker: cast ones are good for {most}."


def _assumed(id: str, state: ArborState, units: Units) -> str:
    sheave = sheave_of(state.job)
    match id:
        case "no_sheave_diameter":
            return f"The arbor's sheave is assumed to be {roughly(sheave.diameter, LENGTH, units)}."
        case "no_sheave_position":
            beyond = min(abs(at - sheave.position) for at in state.shaft.bearings)
            return f"The sheave is assumed to hang {roughly(beyond, LENGTH, units)} past a bearing."
        case "no_belt_pull":
            return (
                f"The belts' pull of {roughly(state.duty.belt_pull, FORCE, units)} is estimated "
                "from the power. Tight belts pull far more; the V-belt check gives the real figure."
            )
    usual = min(ratings_of(state.job, state.shaft))
    needed = up_to_step(state.needed_rating, step_of(state.job, "bearing_rating"))
    return (
        f"The bearings are assumed to be {state.bearing_type} bearings rated "
        f"{roughly(usual, LOAD, units)}. For {life(state.job.limits.bearing_life, units)} they "
        f"need {units.show(needed, LOAD)}."
    )


def instruction(action: Action, units: Units) -> str:
    amounts = action.amounts
    speed = rounded_down(amounts.get("speed", 0), SPEED, units)
    match action.id:
        case "no_change":
            return "The arbor can run with these sizes."
        case "slow_saw":
            return f"Do not run at this speed. Slow the saw to {speed} or less."
        case "check_plate":
            return f"Check the saw under Saw tensioning, or run it at {speed} or less."
        case "redesign":
            return (
                "No one change is enough. Try a thicker shaft with the parts nearer the bearings."
            )
        case "ask_sheave_maker":
            return _fast_belt(amounts["belt_speed"], units)
        case "confirm_sheaves":
            return "Before it runs, see that both sheaves are rated for the new belt speed."
        case "stopgap":
            return f"Or, as a stopgap, slow the arbor to {speed} or less."
        case "then_bearings":
            rating = units.show(amounts["value"], LOAD)
            return f"With that, {amounts['type']} bearings need a rating of {rating} or more."
    order = CHANGES[action.id][2].format(_amount(action, units), **amounts)
    if amounts["other"]:
        return f"Or {order}."
    return f"Do not run it until you {order}." if amounts["unsafe"] else f"{capital(order)}."


def _amount(action: Action, units: Units) -> str:
    """A change's size. One that is converted from the mill's units is rounded to the safe side."""
    value, step, kind = action.amounts["value"], action.amounts["step"], CHANGES[action.id][1]
    own = action.amounts["sold_in"]
    if own is units or action.id in ("overhang", "speed"):
        return graduated(value, step, kind, units)
    safely = rounded_down if action.id == "belt_pull" else rounded_up
    return f"{safely(value, kind, units)} ({graduated(value, step, kind, own)})"


def work_done(action: Action, units: Units) -> str:
    if action.id == "bearing_type":
        return f"Fitted {action.amounts['after']} bearings."
    noun, kind, _ = CHANGES[action.id]
    before, after = action.amounts["before"], units.given(action.amounts["after"], kind)
    after += ", and the motor's sheave in proportion" * (action.id == "sheave_diameter")
    if before is None:
        return f"Changed the {noun} to {after}."
    return f"Changed the {noun} from {units.given(before, kind)} to {after}."
