"""The sentences for a drive's checks and actions."""

import math

from sawtech.core.drive.motor import OVERSIZED
from sawtech.units import kinds
from sawtech.units.display import Units, digits
from sawtech.units.reading import read
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.drive import formatting
from sawtech.workflows.drive.checks import SHORTEST_SPAN_TEETH
from sawtech.workflows.drive.details import Details, Reading
from sawtech.workflows.drive.parts import BELT, MOTOR, PER_WIDTH
from sawtech.workflows.drive.sizing import Sizing
from sawtech.workflows.instruments import down_to_step
from sawtech.workflows.pluck_words import doubt_sentence
from sawtech.workflows.result import Action, Check

FALLS = (
    "This carriage can fall. It needs a holding brake and a catch against belt failure, and must "
    "be blocked before the belt is slackened."
)
_OVERLOADED = (
    "is above the belt's allowable load. Check the span, and that the note is not an overtone. "
    "If it is real, have the belt inspected."
)
# The values in braces are those of `_values`.
_SENTENCES = {
    "falls": FALLS,
    "falls_without_brake": f"{FALLS} The app's catalog motors have no brake.",
    "may_fall": "If the carriage could drop or run back, block it before you touch the tensioner.",
    "absurd_target": "No timing belt of this mass per length carries that tension.",
    "unmeasured": "The span should ring at {band}.",
    "odd_target": "The maker's tension is unusual for a belt of this mass per length. Check both.",
    "overtone": "A note of about twice the target may be an overtone. Pluck again, more gently.",
    "soft_belt": "The spring rate is very low for this allowable load. Check both: the "
    "tensioner's travel rests on it.",
    "no_tooth_table": "The tooth force was not checked: this belt has no table. Its maker must "
    "allow {tooth_force} of width on each tooth at {pulley_speed}.",
    "beyond_tooth_table": "The tooth force was not checked: this belt runs faster than its table "
    "goes. Its maker must allow {tooth_force} of width on each tooth at {pulley_speed}.",
    "lossless_gearbox": "The gearbox is taken to have no loss. Enter its efficiency.",
    "short_span": f"A span of under {SHORTEST_SPAN_TEETH} teeth reads high. Pluck a longer one.",
    "assumed_belt": "The plucked belt is taken to be the chosen one, {belt}. If another is on the "
    "machine, enter that one: the tension depends on its mass.",
    "overloaded_found": f"The tension as found {_OVERLOADED}",
    "overloaded_left": f"The tension as left {_OVERLOADED}",
    "drag_sign": "The measured torque is less than gravity alone calls for. Check its sign and "
    "direction, the mass and the incline.",
    "belt_source": f"Source: {BELT.source}. Confirm against the current sheet.",
    "motor_source": f"Source: {MOTOR.source}. Confirm against the current sheet.",
}
_DOUBTS = {
    "lags": "it stretches too much",
    "above_rated_speed": "its motor would run above its rated speed",
    "teeth_unchecked": "its teeth could not be checked",
    "hurt_by_jam": "a jam could strip or break it",
}
_INSTRUCTIONS = {
    "fit_brake": "See that the axis has a holding brake and a catch against belt failure.",
    "find_drag": "Find the cause of the measured drag: guides, bearings, or the figures entered.",
    "pluck_again": "Pluck again, or read the note from a belt tension meter.",
    "set_tension": "{lock_out} Tension the belt to {aim}: {target}.",
    "tighten": "{block}Tighten the belt until it rings at {note}.",
    "slacken": "{block}Slacken the belt until it rings at {note}.",
    "adjusted": "The belt was adjusted and plucked again.",
    "confirm_target": "Do not set this tension. Check it and the belt's type with the maker.",
    "fit_stronger": "Fit a wider belt or a slip clutch: a safe torque limit would stall the move.",
    "shrink_pulleys": "The pulleys would collide. Use fewer teeth, a finer pitch or longer "
    "centers.",
    "ease_move": "Or ask less of the axis: a slower move, or a lighter carriage.",
}


def sentence(check: Check, details: Details, units: Units) -> str:
    """What to say of a check beside the summary; nothing for a limit that is kept."""
    value, amounts = check.value or 0.0, check.amounts
    match check.id:
        case limit if limit in formatting.LIMITS:
            return f"Also, {formatting.excess(amounts['use'], units)}." * (check.level == "fail")
        case "tension":
            return f"{_rings(amounts['reading'], units)}; {formatting.band(details, units)} passes."
        case "absurd_note":
            if (reading := amounts["reading"]).state == "slack":
                return f"{_rings(reading, units)}. A belt so loose hangs, and gives no note."
            return f"{_rings(reading, units)}, far too high to be true. It may be an overtone."
        case "no_note":
            return doubt_sentence(amounts["pluck"])
        case "target_overloads":
            tension, most = (units.show(each, kinds.FORCE) for each in (value, check.limit))
            return f"The maker's tension is {tension}, and this belt may be set to {most} at most."
        case "low_target":
            least = units.show(check.limit, kinds.FORCE)
            return f"The maker's tension is under the {least} that this move needs."
        case "jam":
            return (
                f"A jam could strip or break the belt: {formatting.excess(amounts['use'], units)}."
            )
        case "carries_jam":
            pull, most = (units.show(each, kinds.FORCE) for each in (value, check.limit))
            return f"In a jam the motor pulls with {pull}, and the belt carries {most}."
        case "lags":
            lag, most = units.show(value, kinds.FINE), units.given(check.limit or 0, kinds.DIALED)
            return f"The belt's stretch can leave the carriage {lag} off, which is over {most}."
        case "backlash":
            minutes = digits(down_to_step(60 * math.degrees(value), 0.1))
            return (
                "The position error is the belt's stretch alone. To stay within the limit, the "
                f"gearbox's backlash must be under {minutes} arcmin."
            )
        case "limit_too_low":
            needed = rounded_up(check.limit or 0, kinds.TORQUE, units)
            return f"The amplifier's torque limit is under the {needed} that the move takes."
        case "friction_assumed":
            if value:
                return f"The guides are not known, so their friction is taken as {value:g}."
            return "No guides are given, so friction is taken as zero. A real axis has some."
        case "overshoot":
            return (
                f"The carriage springs on its belt at {units.show(value, kinds.FREQUENCY)}, and so "
                "sharp a stop will make it overshoot. Softer ramps or a wider belt help."
            )
        case "rated_speed":
            return (
                f"The motor runs at {units.show(value, kinds.SPEED)}, above its rated speed of "
                f"{units.show(check.limit, kinds.SPEED)}, where peak torque falls. Check the "
                "maker's torque curve."
            )
        case "oversized":
            return (
                f"The motor is oversized: it uses under {units.show(OVERSIZED, kinds.PERCENT)} of "
                "its rated and peak torque, where a motor wastes energy."
            ) + " No smaller one will do." * (check.level == "info")
        case "smaller_belt":
            belt, motor = amounts["drive"].belt, amounts["drive"].motor
            if amounts["drive"].passes:
                doubts = amounts["drive"].warnings(amounts["accuracy"])._asdict()
                why = next(_DOUBTS[name] for name, applies in doubts.items() if applies)
                return f"The next smaller belt, {belt.belt.name}, was passed over: {why}."
            why = formatting.excess((motor if belt.passes else belt).binding, units)
            why = f"with {formatting.motor_name(motor)}, {why}" if belt.passes else why
            return f"The next smaller belt, {belt.belt.name}, fails: {why}."
        case "smaller_motor":
            if (motor := amounts["motor"]).passes:
                return (
                    f"The next smaller motor, {motor.motor.name}, would run above its rated speed."
                )
            ratio, why = formatting.ratio(motor), formatting.excess(motor.binding, units)
            return f"The next smaller motor, {motor.motor.name}, fails: at {ratio}, {why}."
        case "low_note":
            low = f"{units.show(value, kinds.FREQUENCY)} is too low for a laptop's microphone."
            if amounts["span"] is None:
                return f"{low} Use a belt tension meter."
            span = rounded_down(amounts["span"], kinds.LENGTH, units)
            return f"{low} Use a belt tension meter, or a span under {span}."
        case "drag":
            amount, way = units.show(abs(value), kinds.FORCE), "more" if value > 0 else "less"
            text = f"The measured torque shows {amount} {way} drag than was entered."
            if check.level == "fail":
                return f"{text} With that, {formatting.excess(amounts['use'], units)}."
            return text + " Look for a binding guide or a bad bearing." * (check.level == "warn")
        case "short_move":
            reached = units.show(value, kinds.VELOCITY)
            return f"The move is too short for its speed, and reaches only {reached}."
    return _SENTENCES[check.id].format_map(_values(details, units))


def _rings(reading: Reading, units: Units) -> str:
    note, tension = (
        units.show(reading.hertz, kinds.FREQUENCY),
        units.show(reading.tension, kinds.FORCE),
    )
    return f"The span rings at {note}, a tension of {tension}"


def instruction(action: Action, details: Details, units: Units) -> str:
    values = _values(details, units)
    if action.id in _INSTRUCTIONS:
        return _INSTRUCTIONS[action.id].format_map(values)
    assert details.sizing
    if action.id == "adjust_by":
        present = action.amounts["reading"].tension
        return f"That is about {formatting.travel(details.sizing, details.aim, present, units)}."
    return _about_parts(action, details.sizing, values, units)


def _about_parts(action: Action, sizing: Sizing, values: dict[str, str], units: Units) -> str:
    amounts, belt = action.amounts, sizing.belt
    match action.id:
        case "fit_parts":
            names = formatting.belt_name(belt), formatting.motor_name(sizing.drive.motor)
            chosen = " and ".join(names[:1] * amounts["belt"] + names[1:] * amounts["motor"])
            return f"Fit {chosen}."
        case "fit_pulleys":
            centers = rounded_down(sizing.axis.pulley_centers, kinds.LENGTH, units)
            return f"Fit {sizing.axis.pulley_teeth}-tooth pulleys, on centers of {centers} at most."
        case "limit_torque":
            torque = rounded_down(amounts["torque"], kinds.TORQUE, units)
            rated = amounts["torque"] / sizing.drive.motor.motor.rated_torque
            share = rounded_down(rated, kinds.PERCENT, units)
            return f"Set the amplifier's torque limit to {torque}: {share} of the rated torque."
        case "shop_for_stiffness":
            rate = rounded_up(amounts["spring_rate"], kinds.LOAD, units)
            return f"To position so exactly, a belt needs a spring rate over {rate}."
        case "use_instead":
            name, motor = (
                formatting.belt_name(amounts["belt"]),
                formatting.motor_name(amounts["motor"]),
            )
            pulleys = f" on {sizing.axis.pulley_teeth}-tooth pulleys made for it"
            return f"Use {name}{pulleys * (amounts['belt'] != belt)} with {motor} instead."
        case "shop_for_belt":
            load = rounded_up(amounts["load"], kinds.FORCE, units)
            pitch, width = (units.given(size, kinds.GAUGED) for size in (belt.pitch, belt.width))
            return (
                f"Belt to shop for, at {pitch} pitch: an allowable load over {load} and, if "
                f"{width} wide, a tooth force over {values['tooth_force']} at "
                f"{values['pulley_speed']}."
            )
        case "shop_for_motor":
            # Rounding makes the rotor heavier, and the torques must be enough for the one shown.
            rotor = rounded_up(amounts["inertia"], kinds.SMALL_INERTIA, units)
            least = sizing.least_motor(read(rotor, kinds.SMALL_INERTIA))
            return (
                f"Motor to shop for, at {formatting.ratio(sizing.drive.motor)}: at least "
                f"{rounded_up(least.rated_torque, kinds.TORQUE, units)} rated, "
                f"{rounded_up(least.peak_torque, kinds.TORQUE, units)} peak and "
                f"{rounded_up(least.max_speed, kinds.SPEED, units)}, with a rotor of about {rotor}."
            )
    raise KeyError(action.id)


def _values(details: Details, units: Units) -> dict[str, str]:
    values = {
        "belt": details.belt.name,
        "aim": units.show(details.aim, kinds.FORCE),
        "note": units.show(details.hertz(details.aim), kinds.FREQUENCY),
        "target": formatting.target(details, units),
        "band": formatting.band(details, units),
        "lock_out": "Lock out and block the carriage." if details.can_fall else "Lock out.",
        "block": "Block the carriage. " * details.can_fall,
    }
    if sizing := details.sizing:
        values["tooth_force"] = rounded_up(sizing.drive.belt.needed_tooth_force, PER_WIDTH, units)
        values["pulley_speed"] = rounded_up(sizing.cycle.peak_pulley_speed, kinds.SPEED, units)
    return values
