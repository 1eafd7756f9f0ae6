"""What parts, limits and adjustments are called."""

import math

from sawtech.core.drive.axis import Belt
from sawtech.core.drive.limits import Limit, Use
from sawtech.core.drive.motor import MotorCheck
from sawtech.core.drive.tensioner import Setting
from sawtech.units import kinds
from sawtech.units.display import Units, digits
from sawtech.units.kinds import Kind
from sawtech.units.rounding import rounded_down, rounded_up

LIMITS: dict[Limit, tuple[str, Kind]] = {
    "belt_load": ("belt load", kinds.FORCE),
    "tooth_force": ("pull on the teeth", kinds.FORCE),
    "pulley_size": ("pulley diameter", kinds.LENGTH),
    "peak_torque": ("peak torque", kinds.TORQUE),
    "rms_torque": ("RMS torque", kinds.TORQUE),
    "speed": ("motor speed", kinds.SPEED),
    "inertia_ratio": ("inertia ratio", kinds.NUMBER),
}


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def percent(use: Use) -> str:
    """Rounded up, so that what fails never reads 100 %."""
    return f"{max(math.ceil(100 * use.share - 1e-6), 0 if use.passes else 101)}\N{NO-BREAK SPACE}%"


def needed(use: Use, units: Units) -> str:
    kind = LIMITS[use.limit][1]
    return units.show(use.demand, kind) if use.passes else rounded_up(use.demand, kind, units)


def allowed(use: Use, units: Units) -> str:
    return rounded_down(use.allowed, LIMITS[use.limit][1], units)


def excess(use: Use, units: Units) -> str:
    return f"the {LIMITS[use.limit][0]} is {needed(use, units)}; the limit is {allowed(use, units)}"


def ratio(check: MotorCheck) -> str:
    return f"{digits(check.gearing.ratio)}:1"


def belt_name(belt: Belt) -> str:
    return f"belt {belt.name}" if belt.name else "your belt"


def motor_name(check: MotorCheck) -> str:
    name = check.motor.name
    return f"{f'motor {name}' if name else 'your motor'} at {ratio(check)}"


def turning(setting: Setting, pitch: float, units: Units) -> str:
    """Turns mean nothing without the pitch, which may be only the default."""
    travel = units.show(abs(setting.travel), kinds.DIALED)
    bolt = f"a {units.given(pitch, kinds.DIALED)} pitch bolt"
    return f"{travel}, or {abs(setting.turns):.2f} turns of {bolt}"
