"""A set's result in words, tables and figures."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from sawtech.figures.gauge import Gauge, Point
from sawtech.units.display import Units, counted
from sawtech.units.kinds import PERCENT, SPEED
from sawtech.workflows.assessment import (
    Assessment,
    Figure,
    Figures,
    Finding,
    TrendPoint,
    gauge_of,
)
from sawtech.workflows.result import Check, Result
from sawtech.workflows.saw_set import card, charts, findings, tables
from sawtech.workflows.saw_set.calculate import calculate, result_of
from sawtech.workflows.saw_set.details import JUDGED, Details
from sawtech.workflows.saw_set.job import Job
from sawtech.workflows.spec import WorkflowSpec

METHOD = (
    "Each saw is tapped, and a model of its plate with its teeth, slots and holes is fitted to its "
    "tones. The fit gives its thickness and its critical speed, cold. The teeth and collars are "
    "taken to be like the master's, so most of what the model does not know cancels.",
    "A match says that a saw is like the master, and is only as good as the master is. It does not "
    "judge the speed margin, lumps or cracks. A thicker plate has a higher share at the same "
    "tension. The method has been checked on simulated sound only.",
)
_TRENDS = {
    "farthest": ("Farthest saw from the master", PERCENT),
    "share": ("Share of the master", PERCENT),
    "critical_speed": ("Critical speed, cold", SPEED),
}
_TALLIES = {
    "matches": "matching",
    "needs_tension": "short of tension",
    "too_open": "too open",
}


def present(job: Job, result: Result[Details | None], units: Units) -> Assessment:
    details, deciding, limits = result.details, result.checks[0], job.limits
    said = [
        Finding.of(check, findings.sentence(check, job, units))
        for check in result.checks
        if check is deciding or check.id not in findings.HEADLINES  # the table has the rest
    ]
    within = f"within {100 * limits.tolerance:g} % of {findings.reference(job)}'s critical speed"
    assessment = Assessment(
        headline=findings.HEADLINES[deciding.id],
        summary=said[0].text,
        limit=f"{within} ({limits.origin('tolerance')})",
        findings=said,
        actions=[],
        method=METHOD,
    )
    if not details:
        return assessment
    if len(details.saws) > 1 and "saw" in deciding.amounts:
        summary = _tally(details)
        assessment = replace(
            assessment, headline=_set_headline(details), summary=summary, findings=said[1:]
        )
    return replace(
        assessment,
        gauge=_gauge(deciding, details, units),
        actions=[findings.instruction(action, details, units) for action in result.actions],
        done=[findings.instruction(action, details, units) for action in result.done],
        comparison=tables.for_one_page(tables.saws(details, units)),
        tables=dict(tables.tables(details, units)),
        figures=Figures(**dict(_figures(details, units))),
        trend=[TrendPoint(id, *_TRENDS[id], *values) for id, values in result.trend.items()],
        remember=_remember(details),
    )


def of_one_saw(assessment: Assessment, number: int, units: Units) -> Assessment:
    """The assessment of one saw, taken from that of its set."""
    details: Details = assessment.result.details
    result = result_of(details.only(number))
    numbers = {**assessment.results, "saws": assessment.results["saws"][number : number + 1]}
    result = replace(result, numbers=numbers)  # as they were made fit for JSON
    shared = ("workflow", "title", "record", "inputs", "sizes")
    own = present(details.job, result, units)
    return replace(own, result=result, **{name: getattr(assessment, name) for name in shared})


def _set_headline(details: Details) -> str:
    standings = [saw.standing for saw in details.saws]
    if odd := sum(standing in JUDGED[1:] for standing in standings):
        return f"{odd} of {len(standings)} {'is' if odd == 1 else 'are'} off"
    if unjudged := sum(standing not in JUDGED for standing in standings):
        return f"{unjudged} not judged"
    return f"All {len(standings)} match"


def _tally(details: Details) -> str:
    counts = Counter(_TALLIES.get(saw.standing, "not judged") for saw in details.saws)
    parts = (f"{counts[w]} {w}" for w in (*_TALLIES.values(), "not judged") if counts[w])
    saws = counted(len(details.saws), "saw")
    return f"{saws} against {findings.reference(details.job)}: {', '.join(parts)}."


def _gauge(deciding: Check, details: Details, units: Units) -> Gauge | None:
    if deciding.id == "overspeed":
        return gauge_of(deciding, "Running speed", SPEED, units)
    if deciding.value is None:
        return None
    within, name = details.job.limits.tolerance, deciding.amounts["saw"].row.name
    low, high = (Point(edge, f"{100 * edge:g} %") for edge in (1 - within, 1 + within))
    now, found = (
        None if share is None else Point(share, findings.share(share, within))
        for share in (deciding.value, deciding.found)
    )
    assert now
    label = f"{findings.called(name)} against {findings.reference(details.job)}"
    return Gauge(label + ", the farthest off" * (len(details.saws) > 1), now, low, high, found)


def _figures(details: Details, units: Units) -> Iterator[tuple[str, Callable[[], Figure]]]:
    if len(details.saws) > 1 and details.reference:
        yield "set", partial(charts.whole_set, details)
    elif len(details.saws) == 1:
        (saw,) = details.saws
        yield "saw", partial(card.saw_drawing, details, saw, units)
        if saw.row.visits and details.reference:
            yield "history", partial(charts.history, details, saw)


def _remember(details: Details) -> dict[str, Any]:
    """The master, by its tones alone: its recording may be gone by the next set."""
    master, heard = details.job.master, details.master
    if not (master and heard and heard.fit):
        return {}
    tap = {"support": master.tap.support, "peaks": heard.heard.as_typed(briefly=True)}
    return {"master": {"name": master.name, "tap": tap}}


SPEC = WorkflowSpec(Job, calculate, present)
