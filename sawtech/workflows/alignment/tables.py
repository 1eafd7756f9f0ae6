"""The tables of an alignment."""

from collections.abc import Iterator

from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, DISTANCE, GAUGED, LENGTH, LOAD, NUMBER, SLOPE, STRESS
from sawtech.workflows.alignment.details import Details, Measurement, Swing
from sawtech.workflows.alignment.findings import WHEEL_NAMES, on_rule, swing_words
from sawtech.workflows.alignment.job import Job, Overhangs, Round
from sawtech.workflows.assessment import Table, as_left
from sawtech.workflows.result import Basis


def comparison(details: Details, basis: Basis, units: Units) -> Table:
    job, moved = details.job, details.unmeasured_move

    def cells(at: Measurement) -> dict[str, str]:
        twist = at.skew * job.plumb.spacing if job.plumb and at.shift is None else None
        values = {"Band shift": at.shift, "Out of parallel": twist, "Out of plane": at.offset}
        form = "at least {}" if at.lower_bound else "{}"
        return {
            n: form.format(units.show(abs(v), GAUGED)) for n, v in values.items() if v is not None
        }

    rows: list[tuple[str, ...]] = []
    for each in filter(None, () if details.impossible else (details.by_band, details.by_plumb)):
        found, left = cells(each[0]), cells(each[-1])
        if moved:
            shift = details.shift_after(moved)
            left = {} if shift is None else {"Band shift": units.show(abs(shift), GAUGED)}
        rows += [(name, found[name], left.get(name, "not known")) for name in found]
    heading = as_left(basis) if moved or basis == "measured" else "Last read"
    return Table("As found and as left", ("", "As found", heading), rows)


def tables(details: Details, units: Units) -> Iterator[tuple[str, Table]]:
    if details.job.rounds:
        yield "rounds", rounds(details.job, units)
    if details.by_plumb:
        yield "plumb", _plumb(details, units)
    if details.rim:
        yield "rim", _rim(details, units)
    if not details.impossible and (rows := list(_figures(details, units))):
        yield "machine", Table("Machine and band", (), rows)


def _figures(details: Details, units: Units) -> Iterator[tuple[str, str]]:
    band, blade, gain, swing = details.band, details.job.blade, details.gain, details.correction
    strained = blade and blade.force
    if blade and strained:
        yield "Strain", units.show(blade.force, LOAD)
        yield "Stress from the strain", units.show(blade.working_stress, STRESS)
    if band:
        yield "Stress from bending over the wheel", units.show(band.bending_stress, STRESS)
    if not (band and gain and details.by_band):
        return
    if not gain.guessed:
        states = {"as found": details.by_band[0], "last measured": details.by_band[-1]}
        for when, at in list(states.items())[: len(details.by_band)]:
            yield f"Cross line, {when}", units.show(abs(at.skew), SLOPE)
            yield f"Stress added, {when}", units.show(band.added_stress(at.skew), STRESS)
        if strained:
            yield "Peak band stress", units.show(band.total_stress(at.skew), STRESS)
    if swing and (shift := details.shift_after(swing.offset)) is not None:
        yield "Shift predicted after the move", units.show(abs(shift), GAUGED)
    label = "Gain by the formula" if details.job.bandmill.crown else "Gain of an assumed crown"
    yield label, units.number(gain.model, NUMBER)
    yield "Gain used", units.number(gain.used, NUMBER)


def round_names(job: Job) -> list[str]:
    """What each measurement of the band is called."""
    return [str(n + 1) for n in range(len(job.rounds))] + (["Locked"] if job.locked else [])


def rounds(job: Job, units: Units, moved: str = "{wheel} wheel, {direction}, {distance}") -> Table:
    """The band's readings. `moved` words the swing that followed each."""

    def row(name: str, turn: Overhangs) -> tuple[str, ...]:
        forward, reverse = units.given(turn.forward, GAUGED), units.given(turn.reverse, GAUGED)
        swing = ""
        if isinstance(turn, Round):
            reverse += " (stopped early)" * turn.stopped_early
            words = swing_words(Swing(turn.moved or 0, turn.wheel), job, units)
            swing = moved.format(**words) if turn.moved else "none"
        shift = on_rule(turn.shift, job.step_of(turn.shift), units)
        return name, forward, reverse, "+" * (turn.shift > 0) + shift, swing

    rows = list(map(row, round_names(job), filter(None, (*job.rounds, job.locked))))
    return Table(
        "Readings", ("Round", "Forward", "Backward", "Shift", "Cutting side then moved"), rows
    )


def _plumb(details: Details, units: Units) -> Table:
    job = details.job
    assert job.plumb
    sets = [gaps for gaps in (job.plumb, job.plumb_after) if gaps]
    rows = [
        (gap_label(name, job.bandmill.layout), *(units.given(s.gaps[name], GAUGED) for s in sets))
        for name in job.plumb.gaps
    ]
    rows.append(("Cross line", *(units.show(m.skew, SLOPE, signed=True) for m in details.by_plumb)))
    tool = "Plumb lines" if job.bandmill.layout == "vertical" else "Straightedge, in two places"
    title = f"{tool} {units.given(job.plumb.spacing, LENGTH)} apart"
    return Table(title, ("Gap", "As found", "After the move")[: len(sets) + 1], rows)


def gap_label(name: str, layout: str) -> str:
    """What a layout calls a gap, such as "top_cutting"."""
    wheel, side = name.split("_")
    return f"{WHEEL_NAMES[layout][wheel].capitalize()} wheel, {side} side"


def _rim(details: Details, units: Units) -> Table:
    rim, job = details.rim, details.job
    assert rim and job.bandmill.face_width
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
