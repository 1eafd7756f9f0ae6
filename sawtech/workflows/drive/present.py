"""A drive's result in words, tables and figures."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sawtech.figures.gauge import Gauge
from sawtech.units import kinds
from sawtech.units.display import Units, capital, digits
from sawtech.workflows.assessment import (
    NO_TABLE,
    Assessment,
    Figure,
    Figures,
    Finding,
    Table,
    TrendPoint,
    gauge_of,
)
from sawtech.workflows.drive import drawings, findings, formatting, tables
from sawtech.workflows.drive.calculate import calculate
from sawtech.workflows.drive.details import Details
from sawtech.workflows.drive.job import Job
from sawtech.workflows.pluck_words import belt_headline
from sawtech.workflows.result import Action, Basis, Check, Result
from sawtech.workflows.spec import WorkflowSpec

METHOD = (
    "The carriage goes out, dwells, comes back and dwells, at constant acceleration. Its inertia, "
    "friction, resistance and weight give the belt's pull and the motor's torque, and the "
    "pretension outweighs that pull (Wojtkowiak et al., Energies 14(2), 317, 2021, with its "
    "misprints corrected). A plucked span is taken as a taut string. Energies are at the motor's "
    "shaft, without its own losses.",
    "These are estimates for rigid parts. Not checked: the gearbox's ratings, the fewest pulley "
    "teeth that the belt allows, its clamps, shafts and bearings, the amplifier and its braking "
    "resistor, the shock of a jam and emergency stops. The bolt torque counts thread friction "
    "only, so the pluck frequency is the better check.",
)
TENSION_METHOD = (
    "A plucked span is taken as a taut string: tension = mass per length × (2 × span × "
    "frequency)². The target and the belt's mass are as entered. The sizes of the belt and the "
    "motor are not checked.",
)
_TRENDS = {
    "belt_tension": ("Belt tension", kinds.FORCE),
    "measured_resistance": ("Measured resistance", kinds.FORCE),
    "nearest_limit": ("Use of the nearest limit", kinds.PERCENT),
}
_HEADLINES = {
    "unmeasured": "Setting ready",
    "no_note": "No note heard",
    "target_overloads": "Target too high",
    "drag": "Too much drag",
}
_GAUGES = {
    "tension": "Belt tension",
    "unmeasured": "Tension to set",
    "target_overloads": "Maker's tension",
    "drag": "Extra drag",
}
_BELT_GAUGES = {
    "belt_load": "Use of the belt",
    "tooth_force": "Use of the belt's teeth",
    "pulley_size": "Pulley size against the centers",
}


def present(job: Job, result: Result[Details], units: Units) -> Assessment:
    details, (deciding, *others) = result.details, result.checks
    headline, summary = _verdict(deciding, details, units)
    said = [Finding.of(check, findings.sentence(check, details, units)) for check in others]
    shown = {} if result.stop else _tables(details, result.basis, units)
    lead = next((name for name in ("readings", "uses", "card") if name in shown), "")
    return Assessment(
        headline=headline,
        summary=summary,
        gauge=_gauge(deciding, units),
        settle=_settle(deciding, details, units),
        limit=_limit(details, units),
        findings=[Finding.of(deciding, summary), *(finding for finding in said if finding.text)],
        actions=[findings.instruction(action, details, units) for action in result.actions],
        done=[findings.instruction(action, details, units) for action in result.done],
        put_back=_put_back(details),
        comparison=shown.pop(lead, NO_TABLE),
        method=METHOD if details.sizing else TENSION_METHOD,
        tables=shown,
        figures=Figures(**({} if result.stop else _figures(details, units))),
        trend=[TrendPoint(id, *_TRENDS[id], *values) for id, values in result.trend.items()],
    )


def _tables(details: Details, basis: Basis, units: Units) -> dict[str, Table]:
    shown = {
        "readings": tables.readings(details, basis, units),
        "card": tables.card(details, units),
    }
    if sizing := details.sizing:
        shown |= {
            "parts": tables.parts(sizing, units),
            "uses": tables.uses(sizing, details.tension, units),
            "drag": tables.drag(sizing, units),
        }
        if not details.latest:  # the report of a tensioning has no room for it
            shown["move"] = tables.move(sizing, units)
    return {name: table for name, table in shown.items() if table.rows}


def _gauge(check: Check, units: Units) -> Gauge | None:
    if check.id not in formatting.LIMITS:
        return gauge_of(check, _GAUGES.get(check.id, ""), kinds.FORCE, units)
    if check.id == "position_error":
        return gauge_of(check, "Position error from the belt", kinds.FINE, units)
    use = check.amounts["use"]
    share = formatting.whole_percent(use) / 100
    label = "Use of the motor" if check.amounts["part"] == "motor" else _BELT_GAUGES[use.limit]
    return gauge_of(replace(check, value=share, limit=1.0), label, kinds.PERCENT, units)


def _settle(check: Check, details: Details, units: Units) -> str:
    if check.id == "tension":
        return "Read the belt's marking, and enter that belt."
    if check.id in formatting.LIMITS:
        return "See what the carriage runs on, or pull it with a spring scale for its friction."
    return findings.instruction(Action("set_tension"), details, units)


def _put_back(details: Details) -> list[str]:
    unblock = ["Take the blocking from under the carriage."] * details.can_fall
    steps = [
        "Lock the tensioner.",
        *unblock,
        "Refit the guards. With everyone clear, take off your lock.",
        "Check the axis's home position.",
    ]
    return steps if details.can_be_set else []


def _verdict(check: Check, details: Details, units: Units) -> tuple[str, str]:
    """The headline and the summary."""
    if check.id not in formatting.LIMITS:
        headline = _HEADLINES.get(check.id, "")
        if check.id == "tension":
            headline = belt_headline(check.amounts["reading"].state, check.basis)
        return headline, findings.sentence(check, details, units)
    assert details.sizing
    drive, sure = details.sizing.drive, check.basis != "estimate"
    use, part = check.amounts["use"], check.amounts["part"]
    belt, motor = formatting.belt_name(drive.belt.belt), formatting.motor_name(drive.motor)
    if check.level == "pass":
        nearest = f"{formatting.LIMITS[use.limit][0]}, {formatting.percent(use)}"
        fit = f"{capital(belt)} and {motor} fit. Nearest limit in the move: {nearest}."
        return "Sized right" if sure else "Should fit", fit
    why = f"With {belt if part == 'belt' else motor}, {formatting.excess(use, units)}."
    if not sure:
        return "Doubtful", why
    if check.amounts["chosen"]:
        return "Nothing fits", f"No catalog {part} fits. {why}"
    return "Belt does not fit" if part == "belt" else "Motor does not fit", why


def _limit(details: Details, units: Units) -> str:
    limits, said = details.job.limits, {}
    if details.sizing:
        share = units.given(limits.rating_share, kinds.PERCENT)
        said = {
            "rating_share": f"motor within {share} of its ratings",
            "inertia_ratio": f"inertia ratio at most {digits(limits.inertia_ratio)}",
            "position_error": f"position within {units.given(limits.position_error, kinds.DIALED)}",
        }
    tolerance = units.given(limits.tension, kinds.PERCENT)
    if details.job.belt.target_tension:
        said["tension"] = f"tension within {tolerance} of the maker's"
    elif details.latest:
        said["tension"] = f"tension no more than {tolerance} under the least that works"
    belt = "belt within its maker's ratings; " * bool(details.sizing)
    return f"{belt}{', '.join(said.values())} ({limits.origin(*said)})"


def _figures(details: Details, units: Units) -> dict[str, Callable[[], Figure]]:
    if not (sizing := details.sizing) or (details.latest and sizing.drive.passes):
        return {"what_to_do": partial(drawings.tensioning, details, units)}
    return {"what_to_do": partial(drawings.parts, sizing, units)}


SPEC = WorkflowSpec(Job, calculate, present)
