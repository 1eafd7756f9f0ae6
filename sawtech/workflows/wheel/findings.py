"""The sentences for a runout check's checks and actions."""

import math

from sawtech.units.display import Units
from sawtech.units.kinds import (
    DIALED,
    FINE,
    GAUGED,
    GRADE,
    INERTIA,
    PERCENT,
    SLOPE,
    SPEED,
    VELOCITY,
    Kind,
)
from sawtech.units.rounding import apart, graduated, roughly, rounded_down
from sawtech.workflows.amounts import Formats, shown
from sawtech.workflows.result import Action, Check
from sawtech.workflows.wheel.marks import PLACES

JUDGED = {
    "rim_runout": ("Rim runout", DIALED),
    "balance_grade": ("Balance grade", GRADE),
    "wobble": ("Wobble", SLOPE),
    "face_runout": ("Side face runout", DIALED),
}
_CHECKS = {
    "impossible_swing": "No wheel runs {swing} out on its {side}. The readings were probably "
    "typed in the wrong unit.",
    "balance_grade": "At this speed the wheel may shake: its balance grade is {value}; the limit "
    "is {limit}.",
    "no_face": "The side face was not read, so a tilted or warped wheel would go unnoticed.",
    "no_speed": "The wheel's speed was not given, so its balance was not judged.",
    "no_shaft": "The wheel's mass and shaft were not given, so its critical speed was not judged.",
    "forces_without_wobble": "The forces leave out the wheel's tilt, which needs the side "
    "face's readings and their radius.",
    "separation": "The shaft runs only {value} from a critical speed, {critical}; it must stay "
    "{limit} away.",
    "resonance": "The shaft runs right at a critical speed, {critical}; it must stay {limit} away.",
    "drift": "The {side} dial came back {value} from its first reading; the limit is {limit}.",
    "drift_as_found": "As found, the {side} dial came back {value} from its first reading; the "
    "limit is {limit}.",
    "supercritical": "The shaft runs above its first critical speed, {critical}, and passes "
    "through it at every start and stop.",
    "fast_rim": "The rim runs at {band_speed}. Check the speed against the wheel's rating.",
    "no_readings": "Without dial readings, the wheel is taken to be round and flat.",
    "closing_in_list": "The last of the {count} {side} readings equals the first. If it is the "
    "closing reading, take it out of the list: it shifts every angle.",
    "no_closing": "Without a closing reading, a dial that moved goes unnoticed.",
    "estimated_inertias": "Estimated, as for a spoked wheel: polar inertia {polar} and tilting "
    "inertia {tilting}.",
    "estimated_polar": "Estimated, as for a spoked wheel: polar inertia {polar}.",
    "estimated_tilting": "Estimated, as for a spoked wheel: tilting inertia {tilting}.",
    "large_inertia": "Check the inertia: it is more than with all the mass at the rim.",
    "small_tilting_inertia": "Check the inertias: no wheel's tilting one is under half its polar.",
    "rough_response": "This near a critical speed, forces, orbit and energy are rough.",
    "rigid_bearings": "The bearings are taken as rigid, so real critical speeds are lower.",
    "no_published_model": "The published model is only for an overhung wheel on a short shaft.",
}
_ACTIONS = {
    "slow_down": "Slow to {highest} or less, or have the shaft made stiffer.",
    "fix_dial": "Fix the dial's base, check the bearings for play, and measure again.",
    "reseat": "Re-seat the wheel on a clean hub, and tighten evenly.",
    "reseat_at_mark": "Re-seat the wheel on a clean hub: it leans toward the side face's dial "
    "at {angle}°, near mark {mark}.",
    "recenter": "Re-center the wheel: move it {move}.",
    "recenter_at_mark": "Re-center the wheel: move it {move} away from the high spot at "
    "{angle}°, near mark {mark}.",
    "if_immovable": "If it cannot move, look for a worn bore or a bent shaft.",
    "grind_rim": "Have the rim ground. It is {distance} out of round, which no re-centering "
    "removes.",
    "machine_face": "Check the spokes for cracks, and have the side face machined: it is warped "
    "by {distance}.",
    "check_balance": "Have the wheel's balance checked, unless it was balanced after grinding.",
    "measure_at_marks": "Then measure again at the same marks.",
    "measure_again": "Then measure again.",
    "corrected": "Corrected, and measured again.",
    "no_correction": "No correction is needed.",
}
PUT_BACK = (
    "If the other wheel is to be read, do that now. Then take away the dials and all tools.",
    "Refit the band, and set the scrapers and guides back.",
    "Refit every guard.",
    "With everyone clear, take off your lock and strain the band. Check its tracking.",
)
# A runout is shown in tenths of a thou, since its limit is seldom a whole one.
RUNOUT = Kind("length", "m", DIALED.metric, FINE.us)
_AMOUNTS: Formats = {
    "angle": lambda angle, units: round(math.degrees(angle)) % 360,
    "band_speed": VELOCITY,
    "critical": SPEED,
    "distance": DIALED,
    "highest": lambda speed, units: rounded_down(speed, SPEED, units),
    "polar": lambda inertia, units: roughly(inertia, INERTIA, units),
    "side": lambda side, units: PLACES[side],
    "swing": GAUGED,
    "tilting": lambda inertia, units: roughly(inertia, INERTIA, units),
}


def sentence(check: Check, units: Units) -> str:
    amounts = shown(check.amounts, _AMOUNTS, units)
    if check.value is None or check.limit is None:
        return _CHECKS[check.id].format(**amounts)
    label, kind = judged(check.id)
    show = apart(check.value, [check.limit] * (check.level != "pass"), kind, units)
    value, limit = show(check.value), show(check.limit)
    if check.id in ("separation", "resonance"):
        value, limit = rounded_down(check.value, PERCENT, units), units.given(check.limit, PERCENT)
    if check.id in _CHECKS:
        return _CHECKS[check.id].format(value=value, limit=limit, **amounts)
    return f"{label} is {value}; the limit is {limit}."


def judged(id: str) -> tuple[str, Kind]:
    """The label of a check's figure, and the kind that it is shown as."""
    if id in ("separation", "resonance"):
        return "Margin to a critical speed", PERCENT
    label, kind = JUDGED.get(id, ("Dial's drift", DIALED))
    return label, RUNOUT if kind is DIALED else kind


def instruction(action: Action, dial_step: float, units: Units) -> str:
    amounts = shown(action.amounts, _AMOUNTS, units)
    if "move" in amounts:
        amounts["move"] = graduated(amounts["move"], dial_step, DIALED, units)
    return _ACTIONS[action.id].format(**amounts)
