"""What there is to say about a drive, beside its verdict."""

from collections.abc import Iterator

from sawtech.core.drive.motor import OVERSIZED
from sawtech.core.drive.tensioner import SHORTEST_SPAN_TEETH, reads_high
from sawtech.core.pluck import LOWEST_HEARD
from sawtech.units import kinds
from sawtech.units.display import Units
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.assessment import Finding
from sawtech.workflows.drive import catalog, words
from sawtech.workflows.drive.parts import BELT, MOTOR
from sawtech.workflows.drive.study import Study

FALLS = (
    "This carriage can fall. It needs a holding brake and a catch against belt failure, and must "
    "be blocked before the belt is slackened."
)
BINDING = 0.1  # of the peak pull: more unexplained drag than this is worth a look at the guides


def findings(state: Study, units: Units) -> Iterator[Finding]:
    for use in state.drive.uses:
        if not use.passes and use is not state.drive.binding:
            yield Finding("fail", f"Also, {words.excess(use, units)}.")
    if state.axis.runs_back:
        no_brake = " The app's catalog motors have no brake." * _from_app(state, "motor")
        yield Finding("warn", FALLS + no_brake)
    yield from _belt(state, units)
    yield from _motor(state, units)
    yield from _smaller(state, units)
    yield from _tension(state, units)
    yield from drag(state, units)
    if state.move.peak_speed < 0.999 * state.move.speed:
        reached = units.show(state.move.peak_speed, kinds.VELOCITY)
        yield Finding("info", f"The move is too short for its speed, and reaches only {reached}.")
    for kind in (BELT, MOTOR):
        if _from_app(state, kind.noun):
            yield Finding("info", f"Source: {kind.source}. Confirm against the current sheet.")


def _from_app(state: Study, noun: str) -> bool:
    job = state.job
    if noun == "belt":
        shipped = catalog.is_shipped(BELT, job.catalog.belts, state.belt.name)
    else:
        shipped = catalog.is_shipped(MOTOR, job.catalog.motors, state.drive.motor.motor.name)
    return shipped and getattr(job, noun).way != "figures"


def _belt(state: Study, units: Units) -> Iterator[Finding]:
    if not state.drive.belt.teeth_checked:
        why = "runs faster than its table goes" if state.belt.tooth_forces else "has no table"
        force, speed = tooth_need(state, units)
        yield Finding(
            "warn",
            f"The tooth force was not checked: this belt {why}. Its maker must allow {force} of "
            f"width on each tooth at {speed}.",
        )
    lowest = float(state.along[2].min())
    if state.move.ramp_time * lowest < 1:
        yield Finding(
            "info",
            f"The carriage springs on its belt at {units.show(lowest, kinds.FREQUENCY)}, and so "
            "sharp a stop will make it overshoot. Softer ramps or a wider belt help.",
        )


def tooth_need(state: Study, units: Units) -> tuple[str, str]:
    return (
        rounded_up(state.drive.belt.needed_tooth_force, BELT.figures["tooth_force"].kind, units),
        rounded_up(state.cycle.peak_pulley_speed, kinds.SPEED, units),
    )


def _motor(state: Study, units: Units) -> Iterator[Finding]:
    check = state.drive.motor
    if check.above_rated_speed:
        yield Finding(
            "warn",
            f"The motor runs at {units.show(check.duty.speed, kinds.SPEED)}, above its rated speed "
            f"of {units.show(check.motor.rated_speed, kinds.SPEED)}, where peak torque falls. "
            "Check the maker's torque curve.",
        )
    if check.passes and check.oversized:
        chosen = state.job.motor.way == "choose"
        yield Finding(
            "info" if chosen else "warn",
            f"The motor is oversized: it uses under {units.show(OVERSIZED, kinds.PERCENT)} of its "
            "rated and peak torque, where a motor wastes energy."
            + " No smaller one passes."
            * chosen,
        )
    if check.gearing.ratio != 1 and check.gearing.efficiency >= 1:
        yield Finding("info", "The gearbox is taken to have no loss. Enter its efficiency.")


def _smaller(state: Study, units: Units) -> Iterator[Finding]:
    if drive := state.choice.smaller_belt:
        if drive.belt.passes:
            why = f"with {words.motor_name(drive.motor)}, {words.excess(drive.binding, units)}"
        else:
            why = words.excess(drive.belt.binding, units)
        yield Finding("info", f"The next smaller belt, {drive.belt.belt.name}, fails: {why}.")
    if motor := state.choice.smaller_motor:
        why = f"at {words.ratio(motor)}, {words.excess(motor.binding, units)}"
        yield Finding("info", f"The next smaller motor, {motor.motor.name}, fails: {why}.")


def span_doubts(state: Study, units: Units) -> Iterator[Finding]:
    """What makes this span a poor one to pluck."""
    if reads_high(state.belt, state.span):
        yield Finding(
            "warn" if state.latest else "info",
            f"A span of under {SHORTEST_SPAN_TEETH} teeth reads high. Pluck a longer one.",
        )
    if (hertz := state.hertz(state.pretension)) < LOWEST_HEARD:
        shorter = state.span * hertz / LOWEST_HEARD
        other = f", or a span under {rounded_down(shorter, kinds.LENGTH, units)}"
        yield Finding(
            "info",
            f"{units.show(hertz, kinds.FREQUENCY)} is too low for a laptop's microphone. "
            f"Use a belt tension meter{other * (not reads_high(state.belt, shorter))}.",
        )


def _tension(state: Study, units: Units) -> Iterator[Finding]:
    if state.drive.belt.passes:
        yield from span_doubts(state, units)
    if state.latest and state.job.belt.way == "choose":
        yield Finding(
            "warn",
            f"The plucked belt is taken to be the chosen one, {state.belt.name}. If another is on "
            "the machine, enter that one: the tension depends on its mass.",
        )
    for when, reading in (("as found", state.found), ("as left", state.left)):
        if reading and reading.tension > state.belt.allowable_load:
            yield Finding(
                "warn",
                f"The tension {when} is above the belt's allowable load. Check the span, and that "
                "the note is not an overtone. If it is real, have the belt inspected.",
            )


def drag(state: Study, units: Units) -> Iterator[Finding]:
    if (measured := state.measured_resistance) is None:
        return
    extra = measured - state.axis.resistance
    amount = units.show(abs(extra), kinds.FORCE)
    more = f"The measured torque shows {amount} more drag than was entered"
    if extra > 0 and state.drive.passes and not (drive := state.against(measured)).passes:
        why = words.excess(drive.binding, units)
        yield Finding("fail", f"{more}. With that, {why}.")
    elif extra > BINDING * state.cycle.peak_pull:
        yield Finding("warn", f"{more}. Look for a binding guide or a bad bearing.")
    elif measured + state.axis.friction_force < -BINDING * state.cycle.peak_pull:
        yield Finding(
            "warn",
            "The measured torque is less than gravity alone calls for. Check its sign and "
            "direction, the mass and the incline.",
        )
    else:
        way = "more" if extra > 0 else "less"
        yield Finding("info", f"The measured torque shows {amount} {way} drag than was entered.")
