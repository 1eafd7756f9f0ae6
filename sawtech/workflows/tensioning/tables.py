"""The tables of a tensioning job."""

from collections.abc import Iterator

from sawtech.core.saw.model import Saw
from sawtech.core.saw.stretcher import Ring
from sawtech.core.saw.waves import rest_frequencies
from sawtech.units.display import Units
from sawtech.units.kinds import AREA, DIALED, FREQUENCY, LENGTH, SPEED, STIFFNESS, WARMING
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.assessment import Table
from sawtech.workflows.tensioning import words
from sawtech.workflows.tensioning.actions import thinnest
from sawtech.workflows.tensioning.listening import SUPPORTS
from sawtech.workflows.tensioning.steps import Step
from sawtech.workflows.tensioning.survey import Reading, Survey


def comparison(state: Survey, units: Units) -> Table:
    found, base = state.found, state.base
    columns = {
        "As found": _column(state, found.saw, found, units) if found.matched else {},
        "As left": _column(state, state.now.saw, None if state.since else base, units),
    }
    if state.rest:
        columns["After the plan"] = _column(state, state.ahead.saw, None, units)
    names = dict.fromkeys([*columns["As left"], *columns["As found"]])
    rows = [(name, *(column.get(name, "–") for column in columns.values())) for name in names]
    return Table("As found and as left", ("", *columns), rows)


def _column(state: Survey, saw: Saw, step: Step | None, units: Units) -> dict[str, str]:
    """`step` is where the saw stood so, unless it is only predicted."""
    figures, ends = state.state(saw), step and state.speed_range(step)
    verdict, heating = figures.verdict, figures.tolerable_heating
    basis = "not measured" if step else "predicted"
    if step and step.fit:
        basis = "tap test" if step.labels else "light gap"
    gap = words.gap(figures.light_gap, units)
    if step and step.gap is not None:
        gap = f"{units.show(step.gap, DIALED, signed=True)} measured"
    elif step and step.fit and figures.light_gap:
        gap += " predicted"
    return {
        "Basis": basis,
        "Tension": words.tension(verdict),
        "Critical speed": units.show(verdict.critical.speed, SPEED),
        **({"Its range": words.speeds(*ends, units)} if ends else {}),
        "Speed, of critical": words.share(verdict),
        "Rim stiffness": units.show(figures.rim_stiffness, STIFFNESS),
        "Tolerable rim heating": rounded_down(heating, WARMING, units) if heating else "none",
        "Light gap": gap,
    }


def tables(state: Survey, units: Units) -> Iterator[tuple[str, Table]]:
    if state.rest:
        yield "plan", _plan(state, units)
    if state.next_rings != state.rest:
        stage = [_ring_cells(state, ring, units) for ring in state.next_rings]
        yield "next", Table("Next stage", _ring_header(state, units), stage)
    if state.done:
        yield "done", _done(state, units)
    if len(state.readings) > 1:
        yield "stages", _stages(state, units)
    if state.base.fit and state.matched:
        yield "fit", _fit(state, units)
    if state.matched and (frequencies := _frequencies(state, units)):
        yield "frequencies", frequencies
    if state.job.rolled:
        cells = [
            (f"At {units.show(groove.radius, LENGTH)}", units.show(groove.area, AREA))
            for groove in state.found.setup.saw.grooves
        ]
        yield "grooves", Table("Grooves already in the saw", (), cells)
    if state.job.plan.thinnest:
        yield "thinnest", _thinnest(state, units)


def _ring_header(state: Survey, units: Units) -> tuple[str, ...]:
    kind = words.setting(0, state.job.stretcher)[1]
    return (
        units.heading("Radius", LENGTH),
        units.heading("From rim", LENGTH),
        units.heading("Gauge" if state.job.stretcher.gauge else "Load", kind),
        "Circuits",
    )


def _ring_cells(state: Survey, ring: Ring, units: Units) -> tuple[str, ...]:
    return (
        units.number(ring.radius, LENGTH),
        units.number(state.job.saw.diameter / 2 - ring.radius, LENGTH),
        units.number(*words.setting(ring.load, state.job.stretcher)),
        str(ring.circuits),
    )


def _plan(state: Survey, units: Units) -> Table:
    rows = [
        (str(number), *_ring_cells(state, ring, units), units.number(cut.after, AREA))
        for number, (ring, cut) in enumerate(zip(state.rest, state.cuts, strict=True), 1)
    ]
    header = ("Ring", *_ring_header(state, units), units.heading("Groove", AREA))
    return Table("Rolling plan" + ", made by hand" * state.by_hand, header, rows)


def _done(state: Survey, units: Units) -> Table:
    rows = [
        (str(number), *_ring_cells(state, ring, units))
        for number, stage in enumerate(state.job.stages, 1)
        for ring in state.job.stretcher.rings(stage.rings)
    ]
    return Table("Rings rolled in this job", ("Stage", *_ring_header(state, units)), rows)


def _stages(state: Survey, units: Units) -> Table:
    def row(reading: Reading) -> tuple[str, ...]:
        step = reading.step
        expected = reading.expected and state.state(reading.expected)
        speed = state.state(step.saw).verdict.critical.speed if step.fit else None
        return (
            reading.name,
            units.number(expected.verdict.critical.speed if expected else None, SPEED),
            units.number(speed, SPEED) if step.matched else "no match",
            words.gap(expected.light_gap, units) if expected else "–",
            units.show(step.gap, DIALED, signed=True),
        )

    speeds = (units.heading(name, SPEED) for name in ("Predicted", "Measured"))
    header = ("", *speeds, "Gap predicted", "Gap measured")
    return Table("Critical speed and light gap by stage", header, [*map(row, state.readings)])


def _fit(state: Survey, units: Units) -> Table:
    step = state.base
    fit, ends, verdict = step.fit, state.speed_range(step), state.state(step.saw).verdict
    assert fit and ends
    rows = [("Tension", words.tension(verdict)), ("Critical speed", words.speeds(*ends, units))]
    low, high = (round(100 * end) for end in (fit.tension.low, fit.tension.high))
    rows.insert(1, ("Of the most that stays flat", f"{low} to {high} %".replace("-", "−")))
    if step.labels:
        modes = f"{words.counted(len(fit.errors), 'mode')}, {100 * fit.scatter:.1f} % off"
        rows.append(("Fit", f"{'good' if fit.sure else 'unsure'}: {modes}"))
        rows.append(("Rings like a plate of", units.show(fit.saw.thickness, DIALED)))
    return Table(f"Measured {state.readings[-1].name.lower()}", (), rows)


def _frequencies(state: Survey, units: Units) -> Table | None:
    found, left = state.found, None if state.since else state.base
    tapped = [step.labels for step in (found, left) if step and step.labels]
    if not (modes := sorted({n for labels in tapped for n in labels.tap().peaks})):
        return None

    def column(name: str, saw: Saw, step: Step | None) -> list[str]:
        labels = step and step.labels
        support = (labels or tapped[0]).support
        heard = labels.tap().peaks if labels else {}
        predicted = rest_frequencies(saw, support, modes)
        if step and not step.matched:
            predicted = (None,) * len(modes)
        return [f"{name}, {SUPPORTS[support].lower()}"] + [
            f"{units.show(heard[n].frequency, FREQUENCY)} measured"
            if n in heard
            else units.show(hertz, FREQUENCY) + " predicted" * bool(hertz)
            for n, hertz in zip(modes, predicted, strict=True)
        ]

    waves = state.state(state.now.saw).backward
    header, *rows = zip(
        ["Nodal diameters", *map(str, modes)],
        column("As found", found.saw, found),
        column("As left", state.now.saw, left),
        ["Backward wave as left", *(units.show(waves[n], FREQUENCY) for n in modes)],
        strict=True,
    )
    return Table("Frequencies", header, rows)


def _thinnest(state: Survey, units: Units) -> Table:
    title = "The thinnest new plate that keeps the margin"
    if not (plate := thinnest(state.base)):
        return Table(title, (), [("At this speed", "no thin plate would do")])
    saved = state.job.saw.thickness - plate.tensioned
    kerf = rounded_down(saved, DIALED, units) if saved > 1e-9 else "none"
    rows = [
        ("This saw", units.show(state.job.saw.thickness, DIALED)),
        ("Not tensioned", rounded_up(plate.untensioned, DIALED, units)),
        ("Tensioned", rounded_up(plate.tensioned, DIALED, units)),
        ("Kerf saved against this saw", kerf),
    ]
    return Table(title, (), rows)
