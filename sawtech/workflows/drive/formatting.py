"""What parts, limits and adjustments are called."""

import math
from fractions import Fraction

from sawtech.core.drive.axis import Belt
from sawtech.core.drive.limits import Limit, LimitUse
from sawtech.core.drive.motor import Motor, MotorCheck
from sawtech.units import kinds
from sawtech.units.display import Units, digits
from sawtech.units.kinds import Kind
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.drive.details import Details
from sawtech.workflows.drive.sizing import Sizing

LIMITS: dict[Limit, tuple[str, Kind]] = {
    "belt_load": ("belt load", kinds.FORCE),
    "tooth_force": ("pull on the teeth", kinds.FORCE),
    "pulley_size": ("pulley diameter", kinds.LENGTH),
    "position_error": ("position error", kinds.FINE),
    "jam": ("pull in a jam", kinds.FORCE),
    "peak_torque": ("peak torque", kinds.TORQUE),
    "rms_torque": ("steady (RMS) torque", kinds.TORQUE),
    "speed": ("motor speed", kinds.SPEED),
    "inertia_ratio": ("inertia ratio", kinds.NUMBER),
}


def whole_percent(use: LimitUse) -> int:
    """Rounded up, so that what fails never reads 100 %."""
    return max(math.ceil(100 * use.share - 1e-6), 0 if use.passes else 101)


def percent(use: LimitUse) -> str:
    return f"{whole_percent(use)}\N{NO-BREAK SPACE}%"


def needed(use: LimitUse, units: Units) -> str:
    kind = LIMITS[use.limit][1]
    return units.show(use.demand, kind) if use.passes else rounded_up(use.demand, kind, units)


def allowed(use: LimitUse, units: Units) -> str:
    return rounded_down(use.allowed, LIMITS[use.limit][1], units)


def excess(use: LimitUse, units: Units) -> str:
    value, limit = needed(use, units), allowed(use, units)
    if use.limit == "inertia_ratio":
        return f"the load has {value} times the motor's own inertia; the limit is {limit}"
    return f"the {LIMITS[use.limit][0]} is {value}; the limit is {limit}"


def ratio(check: MotorCheck) -> str:
    return f"{digits(check.gearing.ratio)}:1"


def belt_name(belt: Belt) -> str:
    return f"belt {belt.name}" if belt.name else "your belt"


def belt_size(belt: Belt, units: Units) -> str:
    """A belt of a metric pitch is sold in mm, whichever units are shown."""
    sold_in = Units.METRIC if round(belt.pitch * 2e3, 6).is_integer() else units
    width, pitch = (sold_in.given(size, kinds.GAUGED) for size in (belt.width, belt.pitch))
    return f"{width} wide, {pitch} pitch"


def motor_rating(motor: Motor, units: Units) -> str:
    """The rated torque, after the power that it makes at the rated speed if that is known."""
    torque = units.show(motor.rated_torque, kinds.TORQUE)
    if not motor.rated_speed:
        return torque
    watts = float(f"{motor.rated_torque * motor.rated_speed:.2g}")
    return f"{watts:.0f} W, {torque}"


def motor_name(check: MotorCheck) -> str:
    name = check.motor.name
    return f"{f'motor {name}' if name else 'your motor'} at {ratio(check)}"


def band(details: Details, units: Units) -> str:
    """The range of plucked notes that pass."""
    low, high = map(details.hertz, details.band)
    lowest = rounded_up(low, kinds.FREQUENCY, units).removesuffix(" Hz")
    return f"{lowest} to {rounded_down(high, kinds.FREQUENCY, units)}"


def target(details: Details, units: Units) -> str:
    hertz = units.show(details.hertz(details.aim), kinds.FREQUENCY)
    return f"{hertz} on a span of {units.given(details.span, kinds.LENGTH)}"


def travel(sizing: Sizing, tension: float, present: float, units: Units) -> str:
    """How far the tensioner moves from one tension to another, and in eighths of a turn."""
    setting, bolt = sizing.setting(tension, present), sizing.job.bolt
    distance = units.show(abs(setting.travel), kinds.DIALED)
    whole, part = divmod(Fraction(round(8 * abs(setting.turns)), 8), 1)
    if not (whole or part):
        return distance
    turns = " ".join(str(number) for number in (whole, part) if number)
    # Turns mean nothing without the pitch, which may be only the default.
    pitch = units.given(bolt.pitch, kinds.PLATE)
    return f"{distance}, or {turns} turn{'s' * (whole + part > 1)} of a {pitch} pitch bolt"
