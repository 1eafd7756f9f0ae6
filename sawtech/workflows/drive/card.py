"""The tensioning card: what to set, how, and what the plucked notes said."""

from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, FORCE, FREQUENCY, LENGTH, TORQUE
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.assessment import FieldSheet, Table
from sawtech.workflows.drive import words
from sawtech.workflows.drive.study import Reading, Study

BLOCK = "Block the carriage so that it cannot fall, and so that its weight is off the belt."


def band(state: Study, units: Units) -> str:
    """The notes that pass."""
    low, high = map(state.hertz, state.tension_band)
    lowest = rounded_up(low, FREQUENCY, units).removesuffix(" Hz")
    return f"{lowest} to {rounded_down(high, FREQUENCY, units)}"


def target(state: Study, units: Units) -> str:
    hertz = units.show(state.hertz(state.pretension), FREQUENCY)
    return f"{hertz} on a span of {units.show(state.span, LENGTH)}"


def card(state: Study, units: Units) -> Table:
    """Empty for a belt that must not be run."""
    setting = state.setting()
    rows = [
        ("Pretension", units.show(state.pretension, FORCE)),
        ("Travel from just taut", units.show(setting.travel, DIALED)),
        (
            f"Turns of a {units.given(state.job.bolt.pitch, DIALED)} pitch bolt",
            f"{setting.turns:.2f}",
        ),
        ("Bolt torque, thread only", units.show(setting.bolt_torque, TORQUE)),
        ("Free span", units.show(state.span, LENGTH)),
        ("Pluck frequency", units.show(state.hertz(state.pretension), FREQUENCY)),
        ("Frequency that passes", band(state, units)),
    ]
    return Table("Tensioning card", (), rows if state.drive.belt.passes else [])


def adjustment(state: Study, reading: Reading | None, units: Units) -> str:
    """What takes the belt from a reading, or from slack, to its pretension."""
    setting = reading.adjustment if reading else state.setting()
    amount = words.turning(setting, state.job.bolt.pitch, units)
    if reading is None:
        return f"Take up the slack, then tighten by {amount}."
    return f"{'Tighten' if setting.travel > 0 else 'Slacken'} by {amount}."


def readings(state: Study, units: Units) -> Table:
    def column(reading: Reading | None) -> list[str]:
        if reading is None:
            return ["not measured", "–", "–"]
        hertz, tension = units.show(reading.hertz, FREQUENCY), units.show(reading.tension, FORCE)
        return [hertz, tension, reading.state if state.drive.belt.passes else "belt overloaded"]

    wanted = [
        units.show(state.hertz(state.pretension), FREQUENCY),
        units.show(state.pretension, FORCE),
        "",
    ]
    names = ("Frequency", "Tension", "Result")
    rows = zip(names, wanted, column(state.found), column(as_left(state)), strict=True)
    header = ("", "Target", "As found", "As left")
    return Table("As found and as left", header, list(rows) if state.latest else [])


def as_left(state: Study) -> Reading | None:
    """A belt that was found right was left alone."""
    return state.left or (state.found if state.found and state.found.state == "right" else None)


def sheet(state: Study, units: Units) -> FieldSheet:
    """The card on paper, to carry to the machine."""
    return FieldSheet(
        f"Tensioning {words.belt_name(state.belt)}",
        steps=(
            "Lock out the machine.",
            *[BLOCK] * state.axis.runs_back,
            "Measure the free span, pluck it in the middle and note the frequency as found.",
            f"A new belt? {adjustment(state, None, units)}",
            f"Adjust to {target(state, units)}. The frequency is a better check than the torque.",
            "Lock the tensioner, let the tension even out over the pulleys, and pluck again. "
            "Note the frequency as left, and put back the guards.",
        ),
        tables=(
            card(state, units),
            Table(
                "Readings",
                ("", units.heading("Free span", LENGTH), "Frequency (Hz)", "Turns made"),
                [(name, "", "", "") for name in ("As found", "As left")],
            ),
        ),
    )
