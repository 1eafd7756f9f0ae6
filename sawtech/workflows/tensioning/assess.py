"""From a tensioning job to its verdict and its plan."""

from collections.abc import Callable, Iterator
from functools import partial

from sawtech.units.display import Units
from sawtech.units.kinds import SPEED, VELOCITY
from sawtech.workflows.assessment import Assessment, Figure, Figures, Finding, Table, worst
from sawtech.workflows.tensioning import charts, drawings, findings, results, tables, tap_figures
from sawtech.workflows.tensioning.actions import actions
from sawtech.workflows.tensioning.job import Job
from sawtech.workflows.tensioning.survey import Survey, survey

METHOD = (
    "A saw wanders when a bending wave that runs backward around it stands still as seen from the "
    "wood: that is its critical speed. Rolled grooves stretch the rim and raise it, and too many "
    "dish the saw (G. S. Schajer and C. D. Mote, Jr., Analysis of optimal roll tensioning for "
    "circular saw stability). The saw is judged cold and with its rim heating, whichever is worse.",
    "These are estimates for a plain, thin plate between collars, without slots or lumps. A tap "
    "test fits the plate's tension and thickness to its tones, and has been checked on simulated "
    "sound only. No result permits a speed above the one marked on the saw.",
)
GUIDED = (
    "A guided saw floats on its arbor and is held by its guide pads, so it may run above its "
    "critical speed and is tensioned by other rules. Sawtech can judge only a saw that is "
    "clamped between collars."
)
_WITHOUT = "Or remove this measurement, and go on without it."
_NOTHING = Table("As found and as left", ("", "As found", "As left"), ())


def evaluate(job: Job, units: Units) -> Assessment:
    if job.saw.mounting == "guided":
        return _guided(job, units)
    state = survey(job)
    if not state.matched:
        return _unmatched(state, units)
    judged = findings.conditions(job, state.now.verdict, units)
    headline, first = judged[0]
    plate = "no stress but its grooves'" if state.grooves else "a stress-free plate"
    summary = first.text + f" This assumes {plate}." * (not state.base.measured)
    said = [Finding(first.level, summary), *(finding for _, finding in judged[1:])]
    said += findings.findings(state, units)
    return Assessment(
        verdict=worst(said),
        headline=headline,
        summary=summary,
        limit=_limit(job, units),
        results=results.results(state),
        findings=said,
        actions=list(actions(state, units)),
        comparison=tables.comparison(state, units),
        method=METHOD,
        tables=dict(tables.tables(state, units)),
        figures=Figures(**dict(_figures(state, units)), **dict(_spectra(state))),
        trend=list(results.trend(state)),
        remember=results.remember(state),
    )


def _guided(job: Job, units: Units) -> Assessment:
    summary = "A guided saw is tensioned by other rules, so this check does not apply."
    return Assessment(
        verdict="none",
        headline="No verdict",
        summary=summary,
        limit="none",
        results=results.NO_RESULTS,
        findings=[Finding("info", summary), *_too_fast(job, units), Finding("info", GUIDED)],
        actions=["Tension this saw to its maker's light gap or frequency figures."],
        comparison=_NOTHING,
        method=METHOD[1:],
    )


def _unmatched(state: Survey, units: Units) -> Assessment:
    latest = state.readings[-1]
    if latest.step.labels:
        summary = "These tones cannot be matched to this saw."
        again = "Tap again in a quieter place, with the microphone near the rim."
    else:
        summary = "No flat saw of this size has such a light gap."
        again = "Measure the gap again and mind its sign, or do a tap test."
    said = [item for item in findings.of_reading(latest) if item.level == "info"]
    return Assessment(
        verdict="none",
        headline="No reliable match",
        summary=summary,
        limit=_limit(state.job, units),
        results=results.results(state),
        findings=[
            Finding("info", f"There is no reliable match. {summary}"),
            *_too_fast(state.job, units),
            *said,
        ],
        actions=["Check the saw's sizes, and how it was held.", again, _WITHOUT],
        comparison=_NOTHING,
        method=METHOD,
        tables=dict(tables.tables(state, units)),
        figures=Figures(**dict(_spectra(state))),
        remember=results.remember(state),
    )


def _too_fast(job: Job, units: Units) -> list[Finding]:
    return [Finding("fail", text)] if (text := findings.overspeed(job, units)) else []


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


def _figures(state: Survey, units: Units) -> Iterator[tuple[str, Callable[[], Figure]]]:
    yield "rings", partial(drawings.stage_rings, state, units)
    yield "speed", partial(charts.against_speed, state, units)
    yield "stress", partial(charts.stresses, state, units)
    if state.job.plan.radius:
        yield "area", partial(charts.against_area, state, units)


def _spectra(state: Survey) -> Iterator[tuple[str, Callable[[], Figure]]]:
    """Those of the first and the last recording."""
    for reading in state.readings[0], state.readings[-1]:
        if reading.test and not reading.test.typed:
            yield f"spectrum_{reading.stage}", partial(tap_figures.spectrum, reading)
