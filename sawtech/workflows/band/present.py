"""A band saw job's result in words, tables and figures."""

from collections.abc import Callable
from functools import partial
from typing import Any

from sawtech.units.display import AsTyped, Units
from sawtech.units.kinds import DIALED, GAUGED, LENGTH, PERCENT, STRESS
from sawtech.workflows.assessment import (
    Assessment,
    Figure,
    Figures,
    Finding,
    Table,
    TrendPoint,
    gauge_of,
)
from sawtech.workflows.band import charts, drawings, findings, tables
from sawtech.workflows.band.calculate import calculate
from sawtech.workflows.band.details import Details
from sawtech.workflows.band.job import Job
from sawtech.workflows.result import Action, Check, Result
from sawtech.workflows.spec import WorkflowSpec

_ROLLING_METHOD = (
    "The band is taken as a long, thin strip. Each track lengthens it by what Schajer and Mote "
    "measured for their rollers, scaled to the stretcher's profile and to the readings after each "
    "stage. The tension that was in the band is taken as a parabola that fits the gap found. "
    "A predicted gap or back is an estimate until it is measured, and tooth stiffness is "
    "calculated for a band at rest. The targets are the mill's own."
)
_PLUCK_METHOD = (
    "The stress follows from the note of a plucked span, which is taken as simply supported at "
    "both ends. Its range allows for 1 % in the span, for clamped ends and for the mass of the "
    "teeth."
)
_UNTRIED = "These methods have not been tried on a real band."
PUT_BACK = (
    "Take all tools off the mill.",
    "Set the guides back for the cut, and refit the guards.",
    "See that the strain is at its working setting.",
    "With everyone clear, take off your lock. Watch the band at the first start.",
)
_TRENDS = {
    "band_gap": ("Light gap", DIALED),
    "band_back": ("Back", DIALED),
    "band_stress": ("Band stress", STRESS),
    "band_crack": ("Longest crack", GAUGED),
    "band_width": ("Band width", LENGTH),
}
_GAUGES = {
    "gap": _TRENDS["band_gap"],
    "back": _TRENDS["band_back"],
    "strain": _TRENDS["band_stress"],
    "overstrained": _TRENDS["band_stress"],
    "crack": _TRENDS["band_crack"],
    "worn_out": _TRENDS["band_width"],
}
_HEADLINES = {
    "crack": "Cracked",
    "crack_unmeasured": "Cracked",
    "short_crack": "Short crack",
    "damaged": "Damaged",
    "failed_at_bench": "Bench it first",
    "worn_out": "Worn out",
    "overstrained": "Strain too high",
    "unchanged": "Read it again",
    "incredible": "Read it again",
    "no_note": "No sure note",
    "no_targets": "No targets",
    "strain_unjudged": "Strain found",
}
_FAULTS = {"tight": "Too tight", "open": "Too open", "hollow": "Back hollow", "high": "Back high"}
_OF_THE_STRAIN = {"strain", "overstrained"}
_STRAINS = {"slack": "Strain low", "right": "Strain right", "tight": "Strain high"}


def present(job: Job, result: Result[Details], units: Units) -> Assessment:
    details, deciding = result.details, result.checks[0]
    said = [Finding.of(check, findings.sentence(check, details, units)) for check in result.checks]
    assessment = partial(
        Assessment,
        headline=_headline(deciding, result),
        summary=said[0].text,
        findings=said,
        limit=_limit(details, units),
        actions=[findings.instruction(action, details, units) for action in result.actions],
        method=[*[_ROLLING_METHOD] * bool(job.readings), *[_PLUCK_METHOD] * job.plucked, _UNTRIED],
    )
    if result.stop:
        return assessment()
    settling = Action("measure", {"stations": details.unread})
    if deciding.id == "crack_unmeasured":
        settling = Action(deciding.id)
    gauged = _GAUGES.get(deciding.id)
    return assessment(
        gauge=gauged and gauge_of(deciding, *gauged, units),
        settle=findings.instruction(settling, details, units) * (deciding.level != "none"),
        done=[findings.instruction(action, details, units) for action in result.done],
        put_back=PUT_BACK * job.plucked,
        comparison=tables.comparison(details, result.basis, units),
        tables=_tables(details, units),
        figures=_figures(details, units),
        trend=[TrendPoint(id, *_TRENDS[id], *values) for id, values in result.trend.items()],
        remember=_remember(job, result),
        hand_on={"alignment": _for_alignment(details)} if details.latest else {},
    )


def _remember(job: Job, result: Result[Details]) -> dict[str, Any]:
    pressure = job.pluck.pressure_left
    kept: dict[str, Any] = {"mill.pressure": pressure.text} if isinstance(pressure, AsTyped) else {}
    failed = {check.id for check in result.checks if check.level == "fail"} - _OF_THE_STRAIN
    if failed or job.failed_at_bench:
        kept["failed_at_bench"] = bool(failed) or None
    return kept


def _headline(check: Check, result: Result[Details]) -> str:
    if check.id == "strain":
        return _STRAINS[check.amounts["state"]]
    if check.id not in ("gap", "back"):
        return _HEADLINES.get(check.id, "Not checked")
    if fault := check.amounts["fault"]:
        return _FAULTS[fault]
    if check.basis == "estimate":
        return "Should be right"
    return "Benched right" if result.check("back") else "Tension right"


def _limit(details: Details, units: Units) -> str:
    limits, targets, wanted, parts = details.job.limits, details.targets, details.wanted, []
    if targets and details.job.readings:
        aims = f"gap {units.show(targets.gap, DIALED)} within {units.given(limits.gap, PERCENT)}"
        if targets.back is not None:
            back, within = (units.show(each, DIALED) for each in (targets.back, limits.back))
            aims += f", back {back} within {within}"
        parts.append(f"{aims} (the mill's targets; tolerances {limits.origin('gap', 'back')})")
    if wanted and details.job.plucked:
        stresses = units.between(wanted.low, wanted.high, STRESS)
        parts.append(f"band stress {stresses}, {findings.SOURCES[wanted.source]}")
    return "; ".join([*parts, "no crack over a tenth of the width (OSHA 1910.265)"])


def _tables(details: Details, units: Units) -> dict[str, Table]:
    shown = {
        "stations": tables.stations(details, units),
        "rolled": tables.tracks("Tracks that were rolled", details.rolled, details, units),
        "stage": tables.tracks("Tracks to roll next", details.stage, details, units),
        "stiffness": tables.stiffness(details, units),
    }
    return {name: table for name, table in shown.items() if table.rows}


def _figures(details: Details, units: Units) -> Figures:
    makers: dict[str, Callable[[], Figure]] = {}
    if details.job.readings:
        makers["map"] = partial(drawings.band_map, details, units)
    elif details.job.plucked:
        length = units.given(details.job.span or 0, LENGTH)
        makers["span"] = partial(drawings.span, details.job.pluck.place, length)
    if details.stage:
        makers["tracks"] = partial(drawings.tracks, details, details.stage, units)
    if details.running:
        makers["strain"] = partial(charts.stiffness, details, units, by_span=False)
        makers["guides"] = partial(charts.stiffness, details, units, by_span=True)
    return Figures(**makers)


def _for_alignment(details: Details) -> dict[str, Any]:
    """The strain as plucked, with the sizes of the band that it was found on."""
    band, pluck = details.job.band, details.latest
    assert pluck
    sizes: dict[str, float | None] = {"blade.width": band.width, "blade.thickness": band.thickness}
    sizes["blade.pressure"] = details.job.pluck.pressure_left
    typed = {key: size.text for key, size in sizes.items() if isinstance(size, AsTyped)}
    strain = f"{pluck.stress * band.area:.0f} N"
    return {"blade.strain": strain, "blade.strain_from": "force", "blade.stress": None, **typed}


SPEC = WorkflowSpec(Job, calculate, present)
