"""The tables of a runout check."""

from collections.abc import Iterator

from sawtech.units.display import Units
from sawtech.units.kinds import (
    DIALED,
    ENERGY,
    FINE,
    FORCE,
    LENGTH,
    POWER,
    SLOPE,
    SPECIFIC_WORK,
    SPEED,
)
from sawtech.units.rounding import against, roughly
from sawtech.workflows.assessment import SIGNS, Table
from sawtech.workflows.shafts.fields import pulley_rows
from sawtech.workflows.wheel.job import SIDES
from sawtech.workflows.wheel.survey import State, Survey

_WHEN = ("as found", "as left")
_MOST_LISTED = 72  # marks; the polar plots show any number


def comparison(survey: Survey, units: Units) -> Table:
    def column(state: State) -> dict[str, str]:
        cells = {
            each.label: against(each.value, each.limit, each.kind, units)
            + f" {SIGNS['fail']}" * each.fails
            for each in state.judged.values()
        }
        cells["Eccentricity"] = units.show(state.eccentricity, DIALED)
        for label, turn in zip(("Out of round", "Warp"), state.turns.values(), strict=False):
            cells[label] = units.show(turn.fit.remainder, DIALED)
        return cells

    found, left = column(survey.states[0]), column(survey.left)
    limits = {each.label: units.show(each.limit, each.kind) for each in survey.left.judged.values()}
    rows = [(name, found[name], left[name], limits.get(name, "")) for name in found]
    return Table("As found and as left", ("", "As found", "As left", "Limit"), rows)


def tables(survey: Survey, units: Units) -> Iterator[tuple[str, Table]]:
    turns = survey.left.turns.values()
    if turns and all(len(turn.readings) <= _MOST_LISTED for turn in turns):
        yield "readings", _readings(survey, units)
    effects = [*_effects(survey, units), *_energy(survey, units), *pulley_rows(survey.shaft, units)]
    yield "effects", Table("What it does to the machine", (), effects)
    if cut := survey.cut:
        rows = [
            ("Cutting work", units.show(cut.specific_work, SPECIFIC_WORK)),
            ("Cutting power", units.show(cut.power, POWER)),
            ("Force along the band", units.show(cut.force, FORCE)),
            ("Force against the feed", units.show(cut.normal_force, FORCE)),
        ]
        yield "cut", Table("The cut", (), rows)


def _readings(survey: Survey, units: Units) -> Table:
    rows = [
        (
            f"{SIDES[side].capitalize()}, {when}",
            "; ".join(units.number(reading, DIALED) for reading in turn.readings),
            units.number(turn.closing, DIALED),
        )
        for when, state in zip(_WHEN, survey.states, strict=False)
        for side, turn in state.turns.items()
    ]
    return Table(units.heading("Dial readings", DIALED), ("", "From mark 1 on", "Closing"), rows)


def _effects(survey: Survey, units: Units) -> Iterator[tuple[str, str]]:
    check, shaft = survey.left.check, survey.shaft
    yield "First critical speed", units.show(check.critical_speed, SPEED)
    response = check.response
    yield (
        "Shaft's orbit at the wheel",
        roughly(response.orbit, FINE, units) if response else "resonance",
    )
    for number, bearing in enumerate(shaft.bearings):
        force = units.show(response.bearing_forces[number], FORCE) if response else "resonance"
        yield f"Rotating force, bearing at {units.given(bearing, LENGTH)}", force


def _energy(survey: Survey, units: Units) -> Iterator[tuple[str, str]]:
    for when, state in zip(_WHEN, survey.states, strict=False):
        if state.check.response:
            yield f"Vibration energy, {when}", roughly(state.check.response.energy, ENERGY, units)
    if survey.least:
        eccentricity, wobble, energy = survey.least
        place = f"{units.given(eccentricity, DIALED)} and {units.given(wobble, SLOPE)}"
        yield f"At best, with {place}", roughly(energy, ENERGY, units)
    left = survey.left
    loss = (
        survey.published(left.eccentricity, left.wobble) if survey.job.compare_published else None
    )
    if loss is not None:
        yield "Published loss, to compare only", roughly(float(loss), ENERGY, units)
