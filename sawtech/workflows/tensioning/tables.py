"""The tables of a tensioning job."""

from collections.abc import Iterator
from typing import Any

from sawtech.core.saw.model import Saw
from sawtech.core.saw.outline import Holes, Openings
from sawtech.core.saw.stretcher import Ring
from sawtech.core.saw.waves import rest_frequencies
from sawtech.units.display import Units, counted
from sawtech.units.kinds import (
    AREA,
    DIALED,
    FREQUENCY,
    GAUGED,
    LENGTH,
    PLATE,
    SPEED,
    STIFFNESS,
    WARMING,
)
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.assessment import NO_TABLE, Table, as_left
from sawtech.workflows.stretcher.formatting import on_gauge
from sawtech.workflows.tensioning import formatting
from sawtech.workflows.tensioning.actions import thinnest
from sawtech.workflows.tensioning.details import Details, Reading
from sawtech.workflows.tensioning.job import SawJob
from sawtech.workflows.tensioning.snapshots import Rings, Snapshot
from sawtech.workflows.tensioning.tap_test import SUPPORTS


def comparison(details: Details | None, units: Units) -> Table:
    """The saw as found, as left if it was rolled, and after the rings that are still to roll."""
    if not (details and details.matched):
        return NO_TABLE
    found, base = details.found, details.base
    columns = {"As found": _column(details, found.saw, found, units) if found.matched else {}}
    if not found.measured:
        columns = {"Estimate": columns["As found"]}
    if details.done or base is not found:
        measured = base.measured and not details.since
        now = _column(details, details.now.saw, base if measured else None, units)
        columns[as_left("measured" if measured else "estimate")] = now
    if details.rest:
        columns["After the plan"] = _column(details, details.ahead.saw, None, units)
    names = dict.fromkeys(name for column in columns.values() for name in column)
    rows = [(name, *(column.get(name, "–") for column in columns.values())) for name in names]
    return Table("", ("", *columns), rows)


def before_and_after(details: Details, units: Units) -> Table:
    """The saw as it stands beside the saw after the plan."""
    now = _column(details, details.now.saw, None if details.since else details.base, units)
    after = _column(details, details.ahead.saw, None, units)
    return Table("", ("", "Now", "After the plan"), [(n, now[n], after[n]) for n in after])


def _column(details: Details, saw: Saw, snapshot: Snapshot | None, units: Units) -> dict[str, str]:
    """A saw's figures by their labels. A saw that is only predicted has no `snapshot`."""
    figures, ends = details.state(saw), snapshot and details.speed_range(snapshot)
    verdict, heating = figures.verdict, figures.tolerable_heating
    basis = "not measured" if snapshot else "predicted"
    if snapshot and snapshot.fit:
        basis = "tap test" if snapshot.labels else "light gap"
    gap = formatting.gap(figures.light_gap, units)
    if snapshot and snapshot.gap is not None:
        gap = f"{units.show(snapshot.gap, DIALED, signed=True)} measured"
    elif snapshot and snapshot.fit and figures.light_gap:
        gap += " predicted"
    return {
        "Basis": basis,
        "Tension": "not known" if snapshot and not snapshot.fit else formatting.tension(verdict),
        "Critical speed": units.show(verdict.critical.speed, SPEED),
        **({"Likely range": units.between(*ends, SPEED)} if ends else {}),
        "Runs at": formatting.share(verdict.speed_ratio)
        + " of critical" * (verdict.speed_ratio is not None),
        **({} if saw.guided else {"Rim stiffness": units.show(figures.rim_stiffness, STIFFNESS)}),
        "Tolerable rim heating": rounded_down(heating, WARMING, units) if heating else "none",
        "Light gap (minus: at the rim)": gap,
    }


def tables(details: Details, units: Units) -> Iterator[tuple[str, Table]]:
    job = details.job
    if details.staged:
        yield "next", rings_table("To roll before the next tap", details.next_rings, job, units)
    if details.rest:
        title = "The whole plan, which later taps adjust" if details.staged else "Rolling plan"
        title += ", made by hand" * details.by_hand
        yield "plan", rings_table(title, details.rest, job, units)
    if details.done:
        yield "done", _done(details, units)
    if len(details.readings) > 1:
        yield "stages", _stages(details, units)
    if details.base.fit and details.matched:
        yield "fit", _fit(details, units)
    if details.matched and (frequencies := _frequencies(details, units)):
        yield "frequencies", frequencies
    if details.job.saw.slots or details.job.saw.holes:
        yield "openings", _openings(details, units)
    if details.job.rolled:
        cells = [
            (f"At {units.show(groove.radius, LENGTH)}", units.show(groove.area, AREA))
            for groove in details.found.setup.saw.grooves
        ]
        yield "grooves", Table("Grooves already in the saw", (), cells)
    if details.job.plan.thinnest:
        yield "thinnest", _thinnest(details, units)


def _openings(details: Details, units: Units) -> Table:
    def row(group: Openings, typed: Any) -> tuple[str, str]:
        if isinstance(group, Holes):
            across, out = units.given(group.diameter, GAUGED), units.given(group.radius, LENGTH)
            return counted(group.count, "hole"), f"{across} across, {out} from the center"
        length, width = units.given(group.length, LENGTH), units.given(group.width, GAUGED)
        sizes = [
            f"{length} long" + " (assumed)" * (not typed.length),
            f"{width} wide" + " (assumed)" * (not typed.width),
        ]
        if group.end_hole:
            sizes.append(f"end hole {units.given(group.end_hole, GAUGED)}")
        if group.from_rim:
            sizes.append(f"{units.given(group.from_rim, LENGTH)} from the tips")
        noun = "closed slot" if group.from_rim else "rim slot"
        return counted(group.count, noun), ", ".join(sizes)

    groups, plate = details.base.setup.saw.openings, details.job.saw
    return Table("Slots and holes", (), [*map(row, groups, (*plate.slots, *plate.holes))])


def _ring_header(job: SawJob) -> tuple[str, ...]:
    setting = "Pressure" if job.stretcher.gauge else "Load"
    return (*["From the eye"] * bool(job.saw.bore), "From the tips", setting, "Circuits")


def _ring_cells(job: SawJob, ring: Ring, units: Units) -> tuple[str, ...]:
    return (
        *[formatting.from_eye(ring.radius, job, units)] * bool(job.saw.bore),
        formatting.from_tips(ring.radius, job, units),
        on_gauge(ring.load, job.stretcher, job.rollers, units),
        str(ring.circuits),
    )


def rings_table(title: str, rings: Rings, job: SawJob, units: Units) -> Table:
    rows = [(str(n), *_ring_cells(job, ring, units)) for n, ring in enumerate(rings, 1)]
    return Table(title, ("Ring", *_ring_header(job)), rows)


def _done(details: Details, units: Units) -> Table:
    rows = [
        (str(number), *_ring_cells(details.job, ring, units))
        for number, stage in enumerate(details.job.stages, 1)
        for ring in details.job.stretcher.rings(stage.rings)
    ]
    return Table("Rings rolled in this job", ("Stage", *_ring_header(details.job)), rows)


def _stages(details: Details, units: Units) -> Table:
    def row(reading: Reading) -> tuple[str, ...]:
        snapshot = reading.snapshot
        expected = reading.expected and details.state(reading.expected)
        speed = details.state(snapshot.saw).verdict.critical.speed if snapshot.fit else None
        return (
            formatting.stage_name(reading.stage),
            units.number(expected.verdict.critical.speed if expected else None, SPEED),
            units.number(speed, SPEED) if snapshot.matched else "no match",
            formatting.gap(expected.light_gap, units) if expected else "–",
            units.show(snapshot.gap, DIALED, signed=True),
        )

    speeds = (units.heading(name, SPEED) for name in ("Predicted", "Measured"))
    header = ("", *speeds, "Gap predicted", "Gap measured")
    return Table("Critical speed and light gap by stage", header, [*map(row, details.readings)])


def _fit(details: Details, units: Units) -> Table:
    snapshot = details.base
    fit, ends, verdict = (
        snapshot.fit,
        details.speed_range(snapshot),
        details.state(snapshot.saw).verdict,
    )
    assert fit and ends
    low, high = (round(100 * end) for end in (fit.tension.low, fit.tension.high))
    share = f"{low} to {high} % of the way to dishing".replace("-", "−")
    if low <= 0 <= high:
        share = f"at most {high} % of the way to dishing"
    rows = [
        ("Tension", f"{formatting.tension(verdict)}: {share}"),
        ("Critical speed", units.between(*ends, SPEED)),
    ]
    if snapshot.labels:
        labels = snapshot.labels
        heard = [
            mode
            for mode, peak in zip(labels.modes, labels.peaks, strict=True)
            if peak.frequency < labels.highest
        ]
        modes = f"{len(heard) - heard.count(None)} of {counted(len(heard), 'peak')} explained"
        rows.append(("Match", f"{'good' if fit.sure else 'unsure'}: {modes}"))
        rows.append(("Thickness, by tone", units.show(fit.saw.thickness, PLATE)))
    when = formatting.stage_name(details.readings[-1].stage)
    return Table(f"Measured {when.lower()}", (), rows)


def _frequencies(details: Details, units: Units) -> Table | None:
    found, left = details.found, None if details.since else details.base
    tapped = [snapshot.labels for snapshot in (found, left) if snapshot and snapshot.labels]
    if not (modes := sorted({n for labels in tapped for n in labels.rim_tones()})):
        return None

    def column(name: str, saw: Saw, snapshot: Snapshot | None) -> list[str]:
        labels = snapshot and snapshot.labels
        support = (labels or tapped[0]).support
        heard = labels.rim_tones() if labels else {}
        predicted = rest_frequencies(saw, support, modes)
        if snapshot and not snapshot.matched:
            predicted = (None,) * len(modes)
        upper = snapshot.upper_tones() if snapshot else ()
        return [f"{name}, {SUPPORTS[support].lower()}"] + [
            f"{units.show(heard[n].frequency, FREQUENCY)} measured"
            + ", upper of two" * (n in upper)
            if n in heard
            else units.show(hertz, FREQUENCY) + " predicted" * bool(hertz)
            for n, hertz in zip(modes, predicted, strict=True)
        ]

    header, *rows = zip(
        ["Mode", *map(str, modes)],
        column("As found", found.saw, found),
        column("As left" if left else "Predicted", details.now.saw, left),
        strict=True,
    )
    return Table("Tones when tapped", header, rows)


def _thinnest(details: Details, units: Units) -> Table:
    title = "The thinnest new plate that keeps the margin"
    if not (plate := thinnest(details.base)):
        return Table(title, (), [("At this speed", "no thin plate would do")])
    saved = details.job.saw.thickness - plate.tensioned
    kerf = rounded_down(saved, PLATE, units) if saved > 1e-9 else "none"
    rows = [
        ("This saw", units.show(details.job.saw.thickness, PLATE)),
        ("Thinnest, not tensioned", rounded_up(plate.untensioned, PLATE, units)),
        ("Thinnest, tensioned", rounded_up(plate.tensioned, PLATE, units)),
        ("Kerf saved against this saw", kerf),
    ]
    return Table(title, (), rows)
