"""A runout check's result in words, tables and figures."""

from collections.abc import Callable, Iterator
from functools import partial

from sawtech.units.display import Units
from sawtech.units.kinds import PERCENT
from sawtech.workflows.assessment import Assessment, Figure, Figures, Finding, TrendPoint, gauge_of
from sawtech.workflows.result import Result
from sawtech.workflows.shafts.side_view import values_of
from sawtech.workflows.spec import WorkflowSpec
from sawtech.workflows.wheel import charts, drawings, findings, tables
from sawtech.workflows.wheel.calculate import calculate
from sawtech.workflows.wheel.details import Details
from sawtech.workflows.wheel.findings import JUDGED
from sawtech.workflows.wheel.job import Job
from sawtech.workflows.wheel.marks import PLACES, SIDES
from sawtech.workflows.wheel.polar import polar_plot

_DIAL_METHOD = (
    "Runout is the highest dial reading less the lowest. Eccentricity (off center) and wobble are "
    "the once-a-turn part of the readings; the rest is out-of-round and warp."
)
_BALANCE_METHOD = (
    "Balance grade is eccentricity times speed; the starting limit of 6.3 mm/s is ISO 21940's "
    "class for flywheels, taken by analogy. Runout stands in for unbalance, which holds only for "
    "an evenly made wheel."
)
_SHAFT_METHOD = (
    "Eccentricity and wobble load a round shaft on two bearings with a force and a couple that "
    "turn with it. These are estimates, without damping. Bearing forces are the rotating part "
    "only, without strain and weight. The energy is held in the motion: it is no power, and no "
    "cost follows from it."
)
_HEADLINES = {"pass": "Runs true", "warn": "Measure again", "fail": "Out of true", "none": ""}
_NEAR_CRITICAL = ("separation", "resonance")
_ESTIMATES = {"pass": "Should run true", "fail": "Doubtful"}


def present(job: Job, result: Result[Details], units: Units) -> Assessment:
    details, (deciding, *others) = result.details, result.checks
    worded = [deciding, *(check for check in others if check.level != "pass")]
    said = [Finding.of(check, findings.sentence(check, units)) for check in worded]
    dial = job.instruments.dial_step
    actions = [findings.instruction(action, dial, units) for action in result.actions]
    if deciding.id in _NEAR_CRITICAL:
        headline = "Near a critical speed"
        settle = "Do not run at this speed until the shaft's critical speed has been measured."
    elif job.readings:
        headline, settle = _HEADLINES[deciding.level], actions[0] if actions else ""
    else:
        headline, settle = _ESTIMATES[deciding.level], "Read the rim and its side face with a dial."
    return Assessment(
        headline=headline,
        summary=said[0].text,
        limit=_limit(details, units),
        gauge=gauge_of(deciding, *findings.judged(deciding.id), units),
        findings=said,
        actions=actions,
        settle=settle if result.basis == "estimate" else "",
        done=[findings.instruction(action, dial, units) for action in result.done],
        put_back=findings.PUT_BACK if job.readings else (),
        comparison=tables.comparison(details, result.basis, units),
        method=_method(details),
        tables=dict(tables.tables(details, units)),
        figures={} if result.stop else Figures(**dict(_figures(details, deciding.id, units))),
        trend=[TrendPoint(id, *JUDGED[id], *values) for id, values in result.trend.items()],
    )


def _method(details: Details) -> list[str]:
    """The paragraphs on what this job worked out."""
    used = {
        _DIAL_METHOD: details.job.readings,
        _BALANCE_METHOD: "balance_grade" in details.left.judged,
        _SHAFT_METHOD: details.shaft,
    }
    return [text for text, applies in used.items() if applies]


def _limit(details: Details, units: Units) -> str:
    job, ids = details.job, details.left.judged
    shown = ((id, *findings.judged(id)) for id in ids)
    each = [f"{label.lower()} {units.show(job.limit(id), kind)}" for id, label, kind in shown]
    if details.left.dynamics:
        each.append(f"{units.given(job.limits.separation, PERCENT)} from any critical speed")
        ids = [*ids, "separation"]
    return f"{', '.join(each)} ({job.limits.origin(*ids)})"


def _figures(
    details: Details, deciding: str, units: Units
) -> Iterator[tuple[str, Callable[[], Figure]]]:
    """The figures by name. The side that is, or was, at fault leads; else the one that decides."""
    found, left = details.states[0], details.left

    def plot(side: str) -> Figure:
        limit = details.job.limit(f"{SIDES[side]}_runout")
        earlier = () if found is left else found.turns[side].readings
        title = f"Around the {PLACES[side]}, much enlarged"
        return polar_plot(title, left.turns[side].readings, limit, units, earlier=earlier)

    faults = left.faults or found.faults or [deciding]
    only_face = "face_runout" in faults and "rim_runout" not in faults
    for side in sorted(left.turns, reverse=not only_face):
        yield side, partial(plot, side)
    if left.response:
        yield "energy", lambda: charts.energy_map(details, units)
    if details.shaft and (not left.turns or deciding in _NEAR_CRITICAL):
        yield "shaft", lambda: drawings.shaft(values_of(details.job), units)
    if details.published_loss is not None:
        yield "published", lambda: charts.published_map(details, units)


SPEC = WorkflowSpec(Job, calculate, present)
