"""A band's tables."""

from collections.abc import Sequence

from sawtech.core.band import between_guides
from sawtech.core.band.benching import Station
from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, FREQUENCY, LOAD, STIFFNESS, STRESS
from sawtech.workflows.assessment import NO_TABLE, Table, as_left
from sawtech.workflows.band import formatting
from sawtech.workflows.band.details import Details, Stretch
from sawtech.workflows.result import Basis

STATES = {"found": "As found", "now": "As rolled", "planned": "As planned"}


def comparison(details: Details, basis: Basis, units: Units) -> Table:
    """As found beside as left, or as found alone where no work was done."""
    progress, area, rows = details.progress, details.job.band.area, list[tuple[str, str, str]]()
    for label, name in ("Light gap", "gap"), ("Back", "back"):
        found, now = (_spread(each, name, units) for each in (progress.found, progress.now))
        rows += [(label, found, now)] * (now != "–")
    if details.latest:
        plucks, notes = (details.plucks[0], details.latest), details.notes
        for label, kind, pair in (
            ("Note of the span", FREQUENCY, (notes[0], notes[1] or notes[0])),
            ("Band stress", STRESS, [each and each.stress for each in plucks]),
            ("Strain", LOAD, [each and each.stress * area for each in plucks]),
        ):
            rows.append((label, units.show(pair[0], kind), units.show(pair[1], kind)))
    if progress.now == progress.found and not details.plucks[1]:
        return Table("", ("", "As found"), [row[:2] for row in rows])
    return Table("", ("", "As found", as_left("estimate" if details.unread else basis)), rows)


def _spread(stations: Sequence[Station], name: str, units: Units) -> str:
    values = [value for each in stations if (value := getattr(each, name)) is not None]
    if not values:
        return "–"
    low, high = (units.number(end(values), DIALED) for end in (min, max))
    return units.attach(high if low == high else f"{low} to {high}", DIALED)


def stations(details: Details, units: Units) -> Table:
    progress, targets = details.progress, details.targets
    worked = progress.now != progress.found

    def figures(station: Station) -> list[str]:
        pairs = (station.gap, station.gap_read), (station.back, station.back_read)
        return [units.show(value, DIALED) + " (predicted)" * (not read) for value, read in pairs]

    def state(station: Station) -> str:
        if not targets:
            return "–"
        right = "gap right" if station.back is None or targets.back is None else "right"
        return ", ".join(filter(None, targets.faults(station))) or right

    return Table(
        "Stations",
        ("Station", "Gap found", "Back found", *("Gap now", "Back now") * worked, "State"),
        [
            (str(number), *figures(found), *figures(now) * worked, state(now))
            for number, (found, now) in enumerate(zip(progress.found, progress.now, strict=True), 1)
        ],
    )


def tracks(title: str, stretches: Sequence[Stretch], details: Details, units: Units) -> Table:
    job = details.job
    return Table(
        title,
        ("Where", "From the gullet", "Load", "Passes"),
        [
            (
                formatting.where(setting),
                formatting.places(setting, job, units),
                formatting.load(setting, job, units),
                str(setting.tracks[0].passes),
            )
            for stretch in stretches
            for setting in stretch.settings()
        ],
    )


def stiffness(details: Details, units: Units) -> Table:
    """What the rolling buys at the station that is furthest off."""
    if not (running := details.running):
        return NO_TABLE
    strip, rows = details.job.strip, []
    for name, rolling in details.states.items():
        stiff = between_guides.tooth_stiffness(strip, rolling, *running)
        notes = between_guides.span_hz(strip, rolling, *running)
        hertz = ", ".join(units.show(note, FREQUENCY) for note in notes or ())
        rows.append((STATES[name], units.show(stiff, STIFFNESS) if stiff else "buckles", hertz))
    header = f"Station {details.worst + 1}", "Tooth stiffness", "Sway and twist"
    return Table("Between the guides, as calculated", header, rows)
