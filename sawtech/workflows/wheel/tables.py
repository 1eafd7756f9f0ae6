"""The tables of a runout check."""

from collections.abc import Iterator

from sawtech.units import kinds
from sawtech.units.display import Units, digits
from sawtech.units.rounding import apart, roughly
from sawtech.workflows.assessment import SIGNS, Table, as_left
from sawtech.workflows.result import Basis
from sawtech.workflows.shafts.fields import pulley_rows
from sawtech.workflows.wheel.details import Details
from sawtech.workflows.wheel.findings import RUNOUT, judged
from sawtech.workflows.wheel.marks import PLACES

_WHEN = ("as found", "as left")
_MOST_LISTED = 72  # marks; the polar plots show any number


def comparison(details: Details, basis: Basis, units: Units) -> Table:
    rows, states = [], (details.states[0], details.left)
    for id in details.left.judged:
        (label, kind), limit = judged(id), details.job.limit(id)
        missed = SIGNS["warn" if id == "balance_grade" else "fail"]
        cells = (
            apart(state.values[id], [limit], kind, units)(state.values[id]) + f" {missed}"
            if id in state.faults
            else units.show(state.values[id], kind)
            for state in states
        )
        rows.append((label, *cells, units.show(limit, kind)))
    sizes = {"Off center": [state.eccentricity for state in states]}
    for label, side in zip(("Out of round", "Warp"), details.left.turns, strict=False):
        sizes[label] = [state.turns[side].fit.remainder for state in states]
    for label, pair in sizes.items():
        rows.append((label, *(units.show(size, RUNOUT) for size in pair), ""))
    left = "Last read" if details.left.turns and basis != "measured" else as_left(basis)
    return Table("As found and as left", ("", "As found", left, "Limit"), rows)


def tables(details: Details, units: Units) -> Iterator[tuple[str, Table]]:
    turns = details.left.turns.values()
    if turns and all(len(turn.readings) <= _MOST_LISTED for turn in turns):
        yield "readings", _readings(details, units)
    if effects := list(_effects(details, units)):
        yield "effects", Table("What it does to the machine", (), effects)
    if cut := details.cut:
        rows = [
            ("Cutting work", units.show(cut.specific_work, kinds.SPECIFIC_WORK)),
            ("Cutting power", units.show(cut.power, kinds.POWER)),
            ("Force along the band", units.show(cut.force, kinds.FORCE)),
            ("Force against the feed", units.show(cut.normal_force, kinds.FORCE)),
        ]
        yield "cut", Table("The cut", (), rows)


def _readings(details: Details, units: Units) -> Table:
    rows = [
        (
            f"{PLACES[side].capitalize()}, {when}",
            "; ".join(
                digits(round(units.convert(reading, kinds.DIALED), 3)) for reading in turn.readings
            ),
            units.number(turn.closing, kinds.DIALED),
        )
        for when, state in zip(_WHEN, details.states, strict=False)
        for side, turn in state.turns.items()
    ]
    title = units.heading("Dial readings", kinds.DIALED)
    return Table(title, ("", "From mark 1 on", "Closing"), rows)


def _effects(details: Details, units: Units) -> Iterator[tuple[str, str]]:
    if details.left.turns and details.left.wobble is not None:
        yield "Wobble", units.show(details.left.wobble, kinds.SLOPE)
    if not (details.left.dynamics and details.shaft):
        return
    response = details.left.response
    orbit = roughly(response.orbit, kinds.FINE, units) if response else "resonance"
    yield "First critical speed", units.show(details.left.dynamics.critical_speed, kinds.SPEED)
    yield "Shaft's orbit at the wheel", orbit
    for n, bearing in enumerate(details.shaft.bearings):
        force = units.show(response.bearing_forces[n], kinds.FORCE) if response else "resonance"
        yield f"Rotating force, bearing at {units.given(bearing, kinds.LENGTH)}", force
    for when, state in zip(_WHEN, details.states, strict=False):
        if response := state.response:
            yield f"Vibration energy, {when}", roughly(response.energy, kinds.ENERGY, units)
    if (least := details.least_energy) is not None:
        eccentricity = units.given(details.job.bounds.least_eccentricity, kinds.DIALED)
        wobble = units.given(details.job.bounds.least_wobble, kinds.SLOPE)
        yield f"At best, with {eccentricity} and {wobble}", roughly(least, kinds.ENERGY, units)
    if (loss := details.published_loss) is not None:
        yield "Published loss, to compare only", roughly(float(loss), kinds.ENERGY, units)
    yield from pulley_rows(details.shaft, units)
