"""The tables of a drive."""

from collections.abc import Sequence

from sawtech.core.drive.belt import belt_model
from sawtech.core.drive.choice import Drive
from sawtech.core.drive.limits import Checked, Limit
from sawtech.core.drive.motor import LIMITS, MotorCheck
from sawtech.units import kinds
from sawtech.units.display import Units
from sawtech.units.rounding import roughly, rounded_up
from sawtech.workflows.assessment import SIGNS, Table
from sawtech.workflows.drive import words
from sawtech.workflows.drive.study import Study

SHOWN = 4  # of the ranked parts


def parts(state: Study, units: Units) -> Table:
    def named(name: str, way: str, passes: bool) -> str:
        if way != "choose":
            return name or "by its figures"
        return f"{name} (chosen)" if passes else f"none fits; nearest is {name}"

    job, drive = state.job, state.drive
    rows = [
        ("Belt", named(state.belt.name, job.belt.way, drive.belt.passes)),
        ("Pulley diameter", units.show(2 * state.cycle.radius, kinds.GAUGED)),
        ("Motor", named(drive.motor.motor.name, job.motor.way, drive.motor.passes)),
        ("Gear ratio", words.ratio(drive.motor)),
    ]
    return Table("The drive", (), rows)


def uses(state: Study, units: Units) -> Table:
    rows = [
        (
            words.capital(words.LIMITS[use.limit][0]),
            words.needed(use, units),
            words.allowed(use, units),
            f"{SIGNS['pass' if use.passes else 'fail']} {words.percent(use)}",
        )
        for use in state.drive.uses
    ]
    if not state.drive.belt.teeth_checked:
        pull = units.show(state.cycle.peak_pull, kinds.FORCE)
        rows.insert(1, ("Pull on the teeth", pull, "unknown", "not checked"))
    return Table("Use of the limits", ("", "Needed", "Allowed", "Use"), rows)


def _shares(check: Checked, limits: Sequence[Limit]) -> list[str]:
    found = {use.limit: words.percent(use) for use in check.uses}
    return [found.get(limit, "–") for limit in limits]


def _marked(check: Checked, name: str, *, doubtful: bool) -> str:
    level = "fail" if not check.passes else "warn" if doubtful else "pass"
    return f"{SIGNS[level]}\N{NO-BREAK SPACE}{name}"


def belts(state: Study) -> Table:
    """The next smaller one, which fails, and then the smallest that pass."""

    def row(drive: Drive) -> tuple[str, ...]:
        motor = f"{drive.motor.motor.name or 'yours'}, {words.ratio(drive.motor)}"
        if not drive.motor.passes:
            motor = "none fits" if state.job.motor.way == "choose" else "yours fails"
        shares = _shares(drive, ("belt_load", "tooth_force"))
        name = _marked(drive, drive.belt.belt.name, doubtful=not drive.belt.teeth_checked)
        return name, *shares, motor

    choice = state.choice
    drives = [choice.smaller_belt, *(choice.belts[:SHOWN] or [choice.best])]
    rows = [row(drive) for drive in drives if drive and state.job.belt.way == "choose"]
    return Table("Belts, lightest first", ("Belt", "Load", "Teeth", "Motor"), rows)


def motors(state: Study) -> Table:
    def row(check: MotorCheck) -> tuple[str, ...]:
        name = _marked(check, check.motor.name, doubtful=check.above_rated_speed)
        return name, words.ratio(check), *_shares(check, LIMITS)

    choice = state.choice
    checks = [choice.smaller_motor, *(choice.motors[:SHOWN] or [choice.best.motor])]
    rows = [row(check) for check in checks if check and state.job.motor.way == "choose"]
    header = ("Motor", "Ratio", "Peak", "RMS", "Speed", "Inertia")
    return Table(f"Motors on {words.belt_name(state.belt)}, smallest first", header, rows)


def move(state: Study, units: Units) -> Table:
    motion, duty = state.move, state.drive.motor.duty
    rows = [
        ("Time, one way", units.show(motion.time, kinds.TIME)),
        ("Speed reached", units.show(motion.peak_speed, kinds.VELOCITY)),
        ("Acceleration", units.show(motion.acceleration, kinds.ACCELERATION)),
        ("Peak pull", units.show(state.cycle.peak_pull, kinds.FORCE)),
        ("Peak torque at the pulley", rounded_up(_pulley_torque(state), kinds.TORQUE, units)),
        ("Energy to speed up", units.show(duty.ramp_energy, kinds.ENERGY)),
        ("Energy drawn, out and back", units.show(duty.drawn_energy, kinds.ENERGY)),
        ("Given back in braking", units.show(duty.drawn_energy - duty.energy, kinds.ENERGY)),
    ]
    return Table("The move", (), rows)


def _pulley_torque(state: Study) -> float:
    return float(abs(state.cycle.pulley_torques).max())


def model(state: Study, units: Units) -> Table:
    span = belt_model(state.axis, state.belt)
    stiffness, hertz = (float(values.min()) for values in state.along[1:])
    rows = [
        ("Least carriage stiffness", units.show(stiffness, kinds.STIFFNESS)),
        ("Lowest carriage frequency", units.show(hertz, kinds.FREQUENCY)),
        ("Carriage lag at peak pull", units.show(state.cycle.peak_pull / stiffness, kinds.DIALED)),
        ("One span's model: mass", roughly(span.mass, kinds.MASS, units)),
        ("One span's model: stiffness", units.show(span.stiffness, kinds.STIFFNESS)),
        ("One span's model: damping", units.show(span.damping, kinds.DAMPING)),
    ]
    return Table("The belt as a spring", (), rows)


def drag(state: Study, units: Units) -> Table:
    measured, given = state.measured_resistance, state.job.drag
    rows = [
        (f"Torque going {given.direction}", units.show(given.torque, kinds.TORQUE)),
        ("Guide friction, as entered", units.show(state.axis.friction_force, kinds.FORCE)),
        ("Resistance, as entered", units.show(state.axis.resistance, kinds.FORCE)),
        ("Resistance, from the torque", units.show(measured, kinds.FORCE)),
    ]
    return Table("Measured drag", (), [] if measured is None else rows)
