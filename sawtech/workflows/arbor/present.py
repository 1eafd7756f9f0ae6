"""An arbor's result in words, tables and figures."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from sawtech.figures.gauge import Gauge, Point
from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, HOURS, LENGTH, NUMBER, PERCENT, SPEED, VELOCITY
from sawtech.workflows import schema
from sawtech.workflows.arbor import charts, drawings, findings, tables
from sawtech.workflows.arbor.calculate import calculate
from sawtech.workflows.arbor.details import ArborState, Details
from sawtech.workflows.arbor.job import Job
from sawtech.workflows.assessment import Assessment, Figure, Figures, Finding, TrendPoint, gauge_of
from sawtech.workflows.field_types import FieldType, Quantity
from sawtech.workflows.result import Check, Result
from sawtech.workflows.saws.fields import speed_gauge
from sawtech.workflows.spec import WorkflowSpec

METHOD = (
    "The arbor is a round beam with rigid saws. Its first natural frequency at rest is taken as "
    "its critical speed (Dziuba, Chmyr, Menshykova and Lishchynska, 2022). Weight, belt pull and "
    "cutting force are added in their worst directions. Fatigue is by Goodman's line, for a "
    "medium-carbon shaft with a keyway, and bearing life is the L10 life of ISO 281.",
    "There is no damping, and the frame is rigid. Dirt, poor greasing, heat and misalignment "
    "shorten a bearing's life, and are not counted. A passing arbor does not make a safe saw.",
)
_FAULTS = {
    "top_speed": "Saw too fast",
    "overhang": "Too far out",
    "speed_share": "Arbor will whip",
    "fatigue_safety": "Shaft too weak",
    "tilt": "Arbor too limp",
    "bearing_life": "Short bearing life",
    "plate_share": "Check the saw",
}
_MEASURES = {
    "overhang": ("Overhang", LENGTH),
    "speed_share": ("Share of critical speed", PERCENT),
    "fatigue_safety": ("Safety against fatigue", NUMBER),
    "tilt": ("Rim moves sideways in a cut", DIALED),
    "bearing_life": ("Bearing life", HOURS),
    "plate_share": ("Share of the plate's critical speed", PERCENT),
}


def present(job: Job, result: Result[Details], units: Units) -> Assessment:
    found, left, question, betas = result.details
    deciding = result.checks[0]
    said = [
        Finding.of(check, findings.sentence(check, left, units))
        for check in result.checks
        if check.id != "top_speed" or check.level != "pass"
    ]
    figures: dict[str, Callable[[], Figure]] = {"arbor": partial(drawings.judged, result, units)}
    if not result.stop:
        figures["limits"] = partial(charts.use_of_limits, left, units)
    if not result.stop and left.job.overhang is not None:
        figures["overhang"] = partial(charts.frequency_by_overhang, left, units)
    figures["whirl"] = partial(charts.whirl_by_speed, left, units)
    return Assessment(
        headline=_headline(deciding),
        summary=_summary(deciding, said[0].text, units),
        limit=_limit(left, units),
        gauge=None if result.stop else _gauge(deciding, left, units),
        settle=findings.SETTLE[question] if question else _settle_plate(result, units),
        findings=said,
        actions=[findings.instruction(action, units) for action in result.actions],
        done=[findings.work_done(action, units) for action in result.done],
        comparison=tables.comparison(found, left, units),
        method=METHOD,
        tables=dict(tables.tables(left, betas, units)),
        figures=Figures(**figures),
        trend=[
            TrendPoint(id, *_MEASURES[id], *_as_shown(id, left, *values))
            for id, values in result.trend.items()
        ],
        remember=_remember(job, left.job),
    )


def _headline(deciding: Check) -> str:
    estimate = deciding.basis == "estimate"
    if deciding.level == "pass":
        return "Should run" if estimate else "Sized right"
    return "Doubtful" if estimate and deciding.id != "plate_share" else _FAULTS[deciding.id]


def _summary(deciding: Check, sentence: str, units: Units) -> str:
    if deciding.id == "plate_share":
        share = units.show(deciding.value, PERCENT)
        return f"The arbor passes, but the saw plate runs at {share} of its own critical speed."
    return sentence + " The saw's own tension is not checked." * (deciding.level == "pass")


def _settle_plate(result: Result[Details], units: Units) -> str:
    on_plate = result.checks[0].id == "plate_share"
    return findings.instruction(result.actions[0], units) if on_plate else ""


def _as_shown(id: str, state: ArborState, *values: float | None) -> list[float | None]:
    """A check's values, with a tilt as the movement of the saw's rim."""
    return [each and findings.rim_shift(each, state) if id == "tilt" else each for each in values]


def _gauge(check: Check, state: ArborState, units: Units) -> Gauge | None:
    if check.id == "top_speed":
        return speed_gauge(check, units)
    value, limit, found = _as_shown(check.id, state, check.value, check.limit, check.found)
    check = replace(check, value=value, limit=limit, found=found)
    gauge = gauge_of(check, *_MEASURES[check.id], units)
    if gauge is None or check.id not in ("overhang", "bearing_life"):
        return gauge

    def worded(point: Point | None) -> Any:
        if point is None:
            return None
        if check.id == "bearing_life":
            return Point(point.value, findings.life(point.value, units))
        if point is gauge.high:
            return Point(point.value, findings.overhang(point.value, state, units))
        return Point(point.value, units.given(point.value, LENGTH))

    points = {name: worded(getattr(gauge, name)) for name in ("now", "low", "high", "found")}
    return replace(gauge, **points)


def _limit(state: ArborState, units: Units) -> str:
    job, limits = state.job, state.job.limits
    each = {
        "speed_share": f"{units.given(limits.speed_share, PERCENT)} of the critical speed",
        "fatigue_safety": f"a safety of {units.given(limits.fatigue_safety, NUMBER)} in fatigue",
        "tilt": f"{units.show(findings.rim_shift(limits.tilt, state), DIALED)} of tilt at the rim",
        "bearing_life": f"{findings.life(limits.bearing_life, units)} of bearing life",
    }
    top = f"{units.given(limits.rim_speed, VELOCITY)} at the rim ({limits.origin('rim_speed')})"
    if job.saw.marked_speed:
        top = f"the saw's marked speed of {units.given(job.saw.marked_speed, SPEED)}"
    arbor = ", ".join(each[criterion] for criterion in state.criteria)
    return f"{arbor} ({limits.origin(*state.criteria)}), and {top}"


def _remember(found: Job, left: Job) -> dict[str, Any]:
    """The next check of this arbor starts from how it was left."""
    before = {item.key: item.value for item in schema.filled(found)}
    return {
        key: _as_typed(field_type, value)
        for key, field_type, value, _ in schema.filled(left)
        if value != before.get(key)
    }


def _as_typed(field_type: FieldType, value: Any) -> Any:
    if not isinstance(field_type, Quantity):
        return value
    return getattr(value, "text", "") or Units.METRIC.exact(value, field_type.kind)


SPEC = WorkflowSpec(Job, calculate, present)
