"""The tables of a tensioning job."""

from collections.abc import Iterator

from sawtech.core.saw.model import Saw
from sawtech.core.saw.stretcher import Ring
from sawtech.core.saw.waves import rest_frequencies
from sawtech.units.display import Units, counted
from sawtech.units.kinds import AREA, DIALED, FREQUENCY, LENGTH, SPEED, STIFFNESS, WARMING
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.assessment import Table
from sawtech.workflows.tensioning import words
from sawtech.workflows.tensioning.actions import thinnest
from sawtech.workflows.tensioning.listening import SUPPORTS
from sawtech.workflows.tensioning.steps import Rings, Step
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
        **({"Likely range": words.speeds(*ends, units)} if ends else {}),
        "Runs at": words.share(verdict) + " of critical" * (verdict.speed_ratio is not None),
        "Rim stiffness": units.show(figures.rim_stiffness, STIFFNESS),
        "Tolerable rim heating": rounded_down(heating, WARMING, units) if heating else "none",
        "Light gap": gap,
    }


def tables(state: Survey, units: Units) -> Iterator[tuple[str, Table]]:
    if state.rest:
        title = "Rolling plan" + ", made by hand" * state.by_hand
        yield "plan", _rings(title, state.rest, state, units)
    if state.next_rings != state.rest:
        yield "next", _rings("Next stage", state.next_rings, state, units)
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


def _rings(title: str, rings: Rings, state: Survey, units: Units) -> Table:
    rows = [(str(n), *_ring_cells(state, ring, units)) for n, ring in enumerate(rings, 1)]
    return Table(title, ("Ring", *_ring_header(state, units)), rows)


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
    low, high = (round(100 * end) for end in (fit.tension.low, fit.tension.high))
    share = f"{low} to {high} % of what dishes it".replace("-", "−")
    rows = [
        ("Tension", f"{words.tension(verdict)}: {share}"),
        ("Critical speed", words.speeds(*ends, units)),
    ]
    if step.labels:
        modes = f"{counted(len(fit.errors), 'mode')}, {100 * fit.scatter:.1f} % off"
        rows.append(("Match", f"{'good' if fit.sure else 'unsure'}: {modes}"))
        rows.append(("Thickness, by tone", units.show(fit.saw.thickness, DIALED)))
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

    header, *rows = zip(
        ["Mode", *map(str, modes)],
        column("As found", found.saw, found),
        column("As left", state.now.saw, left),
        strict=True,
    )
    return Table("Tones when tapped", header, rows)


def _thinnest(state: Survey, units: Units) -> Table:
    title = "The thinnest new plate that keeps the margin"
    if not (plate := thinnest(state.base)):
        return Table(title, (), [("At this speed", "no thin plate would do")])
    saved = state.job.saw.thickness - plate.tensioned
    kerf = rounded_down(saved, DIALED, units) if saved > 1e-9 else "none"
    rows = [
        ("This saw", units.show(state.job.saw.thickness, DIALED)),
        ("Thinnest, not tensioned", rounded_up(plate.untensioned, DIALED, units)),
        ("Thinnest, tensioned", rounded_up(plate.tensioned, DIALED, units)),
        ("Kerf saved against this saw", kerf),
    ]
    return Table(title, (), rows)
