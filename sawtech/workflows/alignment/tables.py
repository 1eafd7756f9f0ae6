"""The tables of an alignment."""

from collections.abc import Iterator

from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, DISTANCE, GAUGED, LENGTH, NUMBER, SLOPE, STRESS
from sawtech.workflows import schema
from sawtech.workflows.alignment.job import Gaps
from sawtech.workflows.alignment.move import Move
from sawtech.workflows.alignment.survey import Measurement, Survey
from sawtech.workflows.assessment import Table


def comparison(survey: Survey, units: Units) -> Table:
    def column(at: Measurement) -> dict[str, str]:
        more = "at least " * at.lower_bound
        cells = {
            "Cross line": more + units.show(abs(at.skew), SLOPE),
            "Offset at the rim": more + units.show(abs(at.skew) * survey.band.wheel_radius, DIALED),
        }
        if at.shift is not None:
            cells = {"Band shift": more + units.show(abs(at.shift), GAUGED), **cells}
            cells["Stress added"] = more + units.show(survey.band.added_stress(at.skew), STRESS)
            cells["Peak band stress"] = more + units.show(survey.band.total_stress(at.skew), STRESS)
        return cells | {"Result": "in line" if at.passes else "out of line"}

    rows = []
    if survey.deciding:
        found, left = column(survey.deciding[0]), column(survey.deciding[-1])
        unknown = "not measured" if survey.unmeasured_move else ""
        rows = [(name, found[name], unknown or left[name]) for name in found]
    return Table("As found and as left", ("", "As found", "As left"), rows)


def tables(survey: Survey, units: Units) -> Iterator[tuple[str, Table]]:
    if survey.job.rounds:
        yield "rounds", _rounds(survey, units)
    if survey.by_plumb:
        yield "plumb", _plumb(survey, units)
    if survey.rim:
        yield "rim", _rim(survey, units)
    if survey.by_band:
        rows = [
            ("Gain by the formula", units.number(survey.model_gain, NUMBER)),
            ("Gain used", units.number(survey.gain, NUMBER)),
            ("Stress from the strain", units.show(survey.band.stress, STRESS)),
            ("Stress from bending over the wheel", units.show(survey.band.bending_stress, STRESS)),
        ]
        yield "machine", Table("Machine and band", (), rows)


def _rounds(survey: Survey, units: Units) -> Table:
    job = survey.job
    rows = [
        (
            str(number),
            units.number(turn.forward, GAUGED),
            units.number(turn.reverse, GAUGED) + " (stopped early)" * turn.stopped_early,
            units.number(turn.shift, GAUGED, signed=True),
            Move(turn.moved, turn.wheel).words(units).removeprefix("cutting side of the ")
            if turn.moved
            else "none",
        )
        for number, turn in enumerate(job.rounds, 1)
    ]
    if job.locked:
        forward, reverse = (
            units.number(v, GAUGED) for v in (job.locked.forward, job.locked.reverse)
        )
        shift = units.number(job.locked.shift, GAUGED, signed=True)
        rows.append(("Locked", forward, reverse, shift, ""))
    headings = (units.heading(name, GAUGED) for name in ("Forward", "Backward", "Shift"))
    return Table("Readings", ("Round", *headings, "Cutting side then moved"), rows)


def _plumb(survey: Survey, units: Units) -> Table:
    job = survey.job
    assert job.plumb
    sets = [gaps for gaps in (job.plumb, job.plumb_after) if gaps]
    rows = [
        (schema.label(Gaps, name), *(units.show(getattr(gaps, name), GAUGED) for gaps in sets))
        for name in Gaps.model_fields
    ]
    rows.append(("Cross line", *(units.show(m.skew, SLOPE, signed=True) for m in survey.by_plumb)))
    title = f"Plumb lines, {units.given(job.plumb.spacing, LENGTH)} apart"
    return Table(title, ("Gap", *(m.name for m in survey.by_plumb)), rows)


def _rim(survey: Survey, units: Units) -> Table:
    rim, job = survey.rim, survey.job
    assert rim and job.rim
    crown = rim.radius and job.bandmill.face_width**2 / (8 * rim.radius)
    rows = [
        ("Crown radius", units.show(rim.radius, DISTANCE) if rim.radius else "flat or hollow"),
        ("Crown height", units.show(crown, DIALED)),
        ("Top of the crown, from the tooth side", units.show(rim.apex, LENGTH)),
        ("Radius that the band feels", units.show(rim.tracking_radius, DISTANCE)),
        ("Deepest wear", units.show(rim.wear, DIALED)),
        ("Its place, from the tooth side", units.show(rim.wear_position, LENGTH)),
    ]
    return Table("Rim profile", (), rows)
