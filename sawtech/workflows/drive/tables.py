"""The tables of a drive."""

from collections.abc import Sequence
from typing import TypeVar

from sawtech.core.drive.belt import belt_model
from sawtech.core.drive.choice import Drive
from sawtech.core.drive.limits import Limit, PartCheck
from sawtech.core.drive.motor import LIMITS, MotorCheck
from sawtech.units import kinds
from sawtech.units.display import Units, capital
from sawtech.units.rounding import roughly, rounded_up
from sawtech.workflows.assessment import SIGNS, Table
from sawtech.workflows.drive import formatting
from sawtech.workflows.drive.details import Details, Reading
from sawtech.workflows.drive.sizing import Sizing
from sawtech.workflows.result import Basis

Part = TypeVar("Part", bound=PartCheck)

SHOWN = 3  # of the ranked parts
_STATES = {"slack": "too slack", "right": "right", "tight": "too tight"}


def parts(sizing: Sizing, units: Units) -> Table:
    def named(name: str, way: str, passes: bool) -> str:
        if way != "choose":
            return name or "by its figures"
        return f"{name} (chosen)" if passes else f"none fits; nearest is {name}"

    job, drive = sizing.job, sizing.drive
    rows = [
        ("Belt", named(sizing.belt.name, job.belt.way, drive.belt.passes)),
        ("Belt size", formatting.belt_size(sizing.belt, units)),
        ("Pulley diameter", units.show(2 * sizing.cycle.radius, kinds.GAUGED)),
        ("Motor", named(drive.motor.motor.name, job.motor.way, drive.motor.passes)),
        ("Motor rating", formatting.motor_rating(drive.motor.motor, units)),
        ("Gear ratio", formatting.ratio(drive.motor)),
        ("Guide friction used", f"{sizing.axis.friction:g}"),
    ]
    return Table("The drive", (), rows)


def uses(sizing: Sizing, tension: float, units: Units) -> Table:
    rows = [
        (
            capital(formatting.LIMITS[use.limit][0]),
            formatting.needed(use, units),
            formatting.allowed(use, units),
            f"{SIGNS[level]} {formatting.percent(use)}",
        )
        for use, level in sizing.all_uses(tension)
    ]
    if not sizing.drive.belt.teeth_checked:
        pull = units.show(sizing.cycle.peak_pull, kinds.FORCE)
        rows.insert(1, ("Pull on the teeth", pull, "unknown", "not checked"))
    return Table("Use of the limits", ("", "Needed", "Allowed", "Use"), rows)


def _shares(check: PartCheck, limits: Sequence[Limit]) -> list[str]:
    found = {use.limit: formatting.percent(use) for use in check.uses}
    return [found.get(limit, "–") for limit in limits]


def _marked(check: PartCheck, name: str, *, doubtful: bool) -> str:
    level = "fail" if not check.passes else "warn" if doubtful else "pass"
    return f"{SIGNS[level]}\N{NO-BREAK SPACE}{name}"


def _unless_among(check: Part | None, listed: Sequence[Part]) -> list[Part]:
    return [check] if check and all(check.uses != each.uses for each in listed) else []


def belts(sizing: Sizing) -> Table:
    """The next smaller one, which was passed over, and then the best that pass."""

    def row(drive: Drive) -> tuple[str, ...]:
        motor = f"{drive.motor.motor.name or 'yours'}, {formatting.ratio(drive.motor)}"
        if not drive.motor.passes:
            motor = "none fits" if sizing.job.motor.way == "choose" else "yours fails"
        shares = _shares(drive, ("belt_load", "tooth_force"))
        name = _marked(drive, drive.belt.belt.name, doubtful=any(drive.warnings(sizing.accuracy)))
        return name, *shares, motor

    selection = sizing.selection
    best = selection.belts[:SHOWN] or (selection.best,)
    drives = [*_unless_among(selection.smaller_belt, best), *best]
    rows = [row(drive) for drive in drives if sizing.job.belt.way == "choose"]
    return Table("Belts, best first", ("Belt", "Load", "Teeth", "Motor"), rows)


def motors(sizing: Sizing) -> Table:
    def row(check: MotorCheck) -> tuple[str, ...]:
        name = _marked(check, check.motor.name, doubtful=check.above_rated_speed)
        return name, formatting.ratio(check), *_shares(check, LIMITS)

    selection = sizing.selection
    best = selection.motors[:SHOWN] or (selection.best.motor,)
    checks = [*_unless_among(selection.smaller_motor, best), *best]
    rows = [row(check) for check in checks if sizing.job.motor.way == "choose"]
    header = ("Motor", "Ratio", "Peak", "RMS", "Speed", "Inertia")
    return Table(f"Motors on {formatting.belt_name(sizing.belt)}, best first", header, rows)


def move(sizing: Sizing, units: Units) -> Table:
    motion, duty = sizing.move, sizing.drive.motor.duty
    torque = float(abs(sizing.cycle.pulley_torques).max())
    rows = [
        ("Time, one way", units.show(motion.time, kinds.TIME)),
        ("Speed reached", units.show(motion.peak_speed, kinds.VELOCITY)),
        ("Acceleration", units.show(motion.acceleration, kinds.ACCELERATION)),
        ("Peak pull", units.show(sizing.cycle.peak_pull, kinds.FORCE)),
        ("Peak torque at the pulley", rounded_up(torque, kinds.TORQUE, units)),
        ("Energy to speed up", units.show(duty.ramp_energy, kinds.ENERGY)),
        ("Energy drawn, out and back", units.show(duty.drawn_energy, kinds.ENERGY)),
        ("Given back in braking", units.show(duty.drawn_energy - duty.energy, kinds.ENERGY)),
    ]
    return Table("The move", (), rows)


def model(sizing: Sizing, units: Units) -> Table:
    span = belt_model(sizing.axis, sizing.belt)
    stiffness, hertz = sizing.along.stiffness.min(), sizing.along.hertz.min()
    rows = [
        ("Least carriage stiffness", units.show(stiffness, kinds.STIFFNESS)),
        ("Lowest carriage frequency", units.show(hertz, kinds.FREQUENCY)),
        ("Carriage lag at peak pull", units.show(sizing.drive.belt.lag, kinds.FINE)),
        ("One span's model: mass", roughly(span.mass, kinds.MASS, units)),
        ("One span's model: stiffness", units.show(span.stiffness, kinds.STIFFNESS)),
        ("One span's model: damping", units.show(span.damping, kinds.DAMPING)),
    ]
    return Table("The belt as a spring", (), rows)


def drag(sizing: Sizing, units: Units) -> Table:
    measured, given = sizing.measured_resistance, sizing.job.drag
    rows = [
        (f"Torque going {given.direction}", units.show(given.torque, kinds.TORQUE)),
        ("Guide friction, as entered", units.show(sizing.axis.friction_force, kinds.FORCE)),
        ("Resistance, as entered", units.show(sizing.axis.resistance, kinds.FORCE)),
        ("Resistance, from the torque", units.show(measured, kinds.FORCE)),
    ]
    return Table("Measured drag", (), [] if measured is None else rows)


def card(details: Details, units: Units) -> Table:
    """The tensioning card, which is empty for a belt that must not be run."""
    rows = [
        ("Set the tension to", units.show(details.aim, kinds.FORCE)),
        ("Pluck frequency", formatting.target(details, units)),
        ("Frequency that passes", formatting.band(details, units)),
        ("Tension that passes", units.between(*details.band, kinds.FORCE)),
    ]
    if sizing := details.sizing:
        torque = sizing.setting(details.aim).bolt_torque
        rows += [
            ("Travel from just taut", formatting.travel(sizing, details.aim, 0, units)),
            ("Bolt torque, thread only", units.show(torque, kinds.TORQUE)),
        ]
    return Table("Tensioning card", (), rows if details.can_be_set else [])


def readings(details: Details, basis: Basis, units: Units) -> Table:
    def column(reading: Reading | None) -> list[str]:
        if reading is None:
            return ["not measured", "–", "–"]
        result = _STATES[reading.state] if details.can_be_set else "belt overloaded"
        hertz = units.show(reading.hertz, kinds.FREQUENCY)
        return [hertz, units.show(reading.tension, kinds.FORCE), result]

    wanted = [*column(details.reading(details.hertz(details.aim)))[:2], ""]
    names = ("Frequency", "Tension", "Result")
    rows = zip(names, wanted, column(details.found), column(details.as_left), strict=True)
    header = ("", "Target", "As found", "As left" if basis == "measured" else "Last reading")
    return Table("Readings", header, list(rows) if details.latest else [])
