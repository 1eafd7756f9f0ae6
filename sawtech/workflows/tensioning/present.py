"""A tensioning result in words, tables and figures."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from sawtech.core.saw.model import Groove
from sawtech.figures.gauge import Gauge, Point
from sawtech.units.display import Units
from sawtech.units.kinds import AREA, DIALED, FREQUENCY, LENGTH, SPEED, VELOCITY, Kind
from sawtech.workflows.assessment import Assessment, Figure, Figures, Finding, TrendPoint
from sawtech.workflows.result import Check, Result
from sawtech.workflows.saws.fields import speed_gauge
from sawtech.workflows.spec import WorkflowSpec
from sawtech.workflows.tensioning import charts, drawings, findings, formatting, tables, tap_figures
from sawtech.workflows.tensioning.calculate import calculate
from sawtech.workflows.tensioning.details import Details
from sawtech.workflows.tensioning.job import Job
from sawtech.workflows.tensioning.tap_test import SUPPORTS

METHOD = (
    "A saw wanders when a bending wave that runs backward around it stands still as seen from the "
    "wood: that is its critical speed. Rolled grooves stretch the rim and raise it, and too many "
    "dish the saw (G. S. Schajer and C. D. Mote, Jr., Analysis of optimal roll tensioning for "
    "circular saw stability). The saw is judged cold and with its rim heating, whichever is worse.",
    "The plate is modeled with its teeth, slots, holes and taper as entered, and without lumps. A "
    "tap test fits its tension and thickness to its tones, and has been checked on simulated sound "
    "only. No result permits a speed above the one marked on the saw.",
)
_HEADLINES = {
    "no_such_saw": "Check the input",
    "damaged": "To the anvil",
    "supercritical": "No verdict on speed",
    "tones_unchanged": "Check the recording",
    "odd_strength": "Check the rolling",
    "tones_unmatched": "No reliable match",
    "gap_unmatched": "No reliable match",
    "overspeed": "Too fast",
    "dished_running": "Too open",
    "dished_at_rest": "Too open",
}
_MARGINS = {"pass": "Fit to run", "warn": "Little margin", "fail": "Not fit to run"}
_PUT_BACK = (
    "Mount the saw on clean collars, or between its guides, and tighten the nut.",
    "Refit the guards, and turn the saw by hand to see that it runs clear.",
    "Take off your lock and tag.",
)
_TRENDS = {"critical_speed": ("Critical speed", SPEED), "light_gap": ("Light gap", DIALED)}


def present(job: Job, result: Result[Details | None], units: Units) -> Assessment:
    details, deciding = result.details, result.checks[0]
    said = [Finding.of(check, findings.sentence(check, job, units)) for check in result.checks]
    summary = said[0].text
    if deciding.id in ("tones_unmatched", "gap_unmatched"):
        said[0] = Finding.of(deciding, f"There is no reliable match. {summary}")
    elif deciding.basis == "estimate" and details and details.matched and not details.base.measured:
        plate = "no tension but its grooves'" if details.grooves else "a plate with no tension"
        said[0] = Finding.of(deciding, summary := f"{summary} This assumes {plate}.")
    assessment = Assessment(
        headline=_headline(deciding),
        gauge=_gauge(deciding, units),
        settle=_settle(details),
        unmeasured="Heat" if details and details.base.measured and not details.since else "",
        done=[findings.instruction(action, units) for action in result.done],
        put_back=_PUT_BACK if details and _handled(details) else (),
        remember={"saw.defects": None} if job.saw.defects else {},
        summary=summary,
        limit=_limit(job, units) if details else "no burn, crack, lump, twist or dish",
        findings=said,
        actions=[findings.instruction(action, units) for action in result.actions],
        comparison=tables.comparison(details, units),
        method=METHOD if details else METHOD[1:],
        trend=[TrendPoint(id, *_trend_name(id), *values) for id, values in result.trend.items()],
    )
    if not details:
        saw = partial(drawings.bare, job, units)
        return replace(assessment, figures=Figures(saw=saw) if job.saw.defects else {})
    return replace(
        assessment,
        tables=dict(tables.tables(details, units)),
        figures=Figures(**dict(_figures(details, units))),
        remember=_remember(details),
    )


def _headline(deciding: Check) -> str:
    if deciding.basis == "estimate" and deciding.level in ("pass", "warn", "fail"):
        return "Should run" if deciding.level == "pass" else "Doubtful"
    return _HEADLINES.get(deciding.id) or _MARGINS[deciding.level]


def _gauge(deciding: Check, units: Units) -> Gauge | None:
    if deciding.id == "overspeed":
        return speed_gauge(deciding, units)
    if deciding.id != "speed_margin":
        return None
    assert deciding.value is not None and deciding.limit
    now, limit = Point(deciding.value, formatting.share(deciding.value)), deciding.limit
    return Gauge(
        "Share of the critical speed",
        now,
        low=None,
        high=Point(limit, f"{100 * limit:g} %"),
        found=Point(deciding.found, formatting.share(deciding.found)) if deciding.found else None,
        tolerated=deciding.tolerated,
    )


def _settle(details: Details | None) -> str:
    """The one measurement that would settle an estimate."""
    if not (details and details.matched):
        return ""
    if not details.base.measured:
        return "Hang the saw on a cord and tap it, to measure its tension."
    if details.since:
        return "" if details.next_rings else findings.TAP_AGAIN
    return "After a cut, lock out and feel how much warmer the rim is than the eye."


def _handled(details: Details) -> bool:
    return bool(details.done) or any(reading.snapshot.measured for reading in details.readings)


def _trend_name(id: str) -> tuple[str, Kind]:
    if id in _TRENDS:
        return _TRENDS[id]
    _, diameters, support = id.split("_")
    return f"Tone of mode {diameters}, {SUPPORTS[support].lower()}", FREQUENCY


def _limit(job: Job, units: Units) -> str:
    limits = job.limits
    margin = (
        f"pass up to {100 * limits.pass_ratio:g} % of the critical speed and fail above "
        f"{100 * limits.warn_ratio:g} % ({limits.origin('pass_ratio', 'warn_ratio')})"
    )
    if job.saw.marked_speed:
        return f"{margin}; never above the marked {units.exact(job.saw.marked_speed, SPEED)}"
    rim = units.exact(limits.rim_speed, VELOCITY)
    return f"{margin}; at most {rim} at the rim ({limits.origin('rim_speed')})"


def _figures(details: Details, units: Units) -> Iterator[tuple[str, Callable[[], Figure]]]:
    if details.matched:
        yield "rings", partial(drawings.stage_rings, details, units)
        yield "speed", partial(charts.against_speed, details, units)
        if details.now.saw.outline.plain:
            yield "stress", partial(charts.stresses, details, units)
        if details.job.plan.radius:
            yield "area", partial(charts.against_area, details, units)
    for reading in details.readings[0], details.readings[-1]:
        if reading.test and not reading.test.typed:
            yield f"spectrum_{reading.stage}", partial(tap_figures.spectrum, reading)


def typed_grooves(grooves: Sequence[Groove]) -> list[dict[str, str]]:
    """Grooves as a job holds them: by area, which no change of the stretcher's profile alters."""
    exact = Units.METRIC.exact
    return [{"radius": exact(g.radius, LENGTH), "area": exact(g.area, AREA)} for g in grooves]


def _remember(details: Details) -> dict[str, Any]:
    rolled = typed_grooves(details.grooves)
    kept = {"rolled": rolled, "unknown_history": details.unexplained_tension}
    cleared = {"saw.former_diameter": None} if details.job.saw.former_diameter else {}
    return {key: value for key, value in kept.items() if value} | cleared


SPEC = WorkflowSpec(Job, calculate, present)
