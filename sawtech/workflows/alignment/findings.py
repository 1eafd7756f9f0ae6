"""What an alignment's numbers give reason to say, beside the verdict."""

import math
from collections.abc import Iterator

from sawtech.core.band.gain import Response, judge_move
from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, DISTANCE, GAUGED, SLOPE
from sawtech.workflows.alignment.job import Job, Round
from sawtech.workflows.alignment.survey import Survey
from sawtech.workflows.assessment import Finding

IMPLAUSIBLE_SKEW = 5e-3  # rad: a straightedge would show it

_TROUBLE = {
    Response.WRONG_WAY: "The shift changed the wrong way: the wheel went the other way than was "
    "entered, or the two readings were swapped. Check the direction before the next move.",
    Response.BACKLASH: "The band answered far less than the move should give. Backlash or a "
    "slipping adjuster probably ate it: take up the slack, and trust only the dial on the rim.",
    Response.NOT_REPEATING: "The readings do not repeat: the shift changed though no move was "
    "entered. Check the strain, the measuring spot and that nothing touches the band.",
    Response.TOO_STRONG: "The band answered more than twice as strongly as the formula says. Check "
    "the crown: the wheels may be flatter than entered.",
}


def is_steady(forward: float, before: float, limit: float) -> bool:
    return round(abs(forward - before), 9) <= round(limit, 9)


def findings(survey: Survey, units: Units) -> Iterator[Finding]:
    job = survey.job
    if survey.by_band:
        yield from _readings(survey, units)
        yield from _response(survey)
        yield from _gain(survey)
        if job.blade.width > job.bandmill.face_width * 1.001:
            yield Finding(
                "warn",
                "The band is wider than the wheel's face. The method assumes that it is seated "
                "over its whole width, so expect to need more rounds.",
            )
    if survey.deciding and abs(survey.deciding[-1].skew) > IMPLAUSIBLE_SKEW:
        yield Finding(
            "warn",
            f"A cross line of {units.show(abs(survey.deciding[-1].skew), SLOPE)} is very large. "
            "Check the readings and the sizes entered before you move anything.",
        )
    if survey.by_band and survey.by_plumb:
        plumb = survey.by_plumb[-1]
        text = f"The plumb lines show a cross line of {units.show(plumb.skew, SLOPE, signed=True)}"
        if abs(plumb.skew - survey.by_band[-1].skew) > job.limits.cross_angle or (
            survey.by_band[-1].passes and not plumb.passes
        ):
            yield Finding("warn", f"{text}, which the band does not bear out. Measure both again.")
        else:
            yield Finding("info", f"{text}, which agrees with the band within the limit.")
    yield from _rim(survey, units)


def doubt_about_move(survey: Survey) -> str:
    wanted = survey.by_band[-1].skew * survey.band.wheel_radius
    if survey.unmeasured_move * wanted < 0:
        return "The move entered goes the opposite way to the one asked for."
    if abs(survey.unmeasured_move) > 2 * abs(wanted) + 5e-5:
        return "The move entered is more than twice the one asked for. Turn the wheels slowly."
    return ""


def _readings(survey: Survey, units: Units) -> Iterator[Finding]:
    job, last = survey.job, survey.job.rounds[-1]
    for number, turn in enumerate(job.rounds, 1):
        before = turn.forward if turn.forward_before is None else turn.forward_before
        if not is_steady(turn.forward, before, job.limits.steadiness):
            yield Finding(
                "warn",
                f"In round {number} the band had not settled: its forward readings differ by "
                f"{units.show(abs(turn.forward - before), GAUGED)}.",
            )
    if doubt := doubt_about_move(survey):
        yield Finding("warn", doubt)
    if (
        job.locked
        and survey.by_band[-2].passes
        and not survey.by_band[-1].passes
        and not last.moved
    ):
        yield Finding(
            "warn", "Locking the axles moved the wheel. Tighten evenly, watching the dial."
        )


def _response(survey: Survey) -> Iterator[Finding]:
    """Trouble with the moves. Once the wheels are in line, a bad move is only history."""
    responses = {survey.fit.response, _last_response(survey.job.rounds, survey.model_gain or 0)}
    if Response.WRONG_WAY in responses:
        responses.discard(Response.BACKLASH)
    for response, text in _TROUBLE.items():
        if response in responses:
            over = survey.by_band[-1].passes and response in (Response.WRONG_WAY, Response.BACKLASH)
            past = "One of the moves was lost in backlash or went the wrong way."
            yield Finding("info", past) if over else Finding("warn", text)


def _last_response(rounds: tuple[Round, ...], model_gain: float) -> Response:
    if len(rounds) < 2 or rounds[-1].stopped_early or rounds[-2].stopped_early:
        return Response.UNKNOWN
    return judge_move(rounds[-2].moved or 0, rounds[-2].shift, rounds[-1].shift, model_gain)


def _gain(survey: Survey) -> Iterator[Finding]:
    assert survey.gain and survey.model_gain
    share = f"{100 * survey.gain / survey.model_gain:.0f} % of what the formula gives"
    if survey.fit.gain:
        yield Finding("info", f"This mill answers a move with {share}. The figures allow for it.")
    elif survey.job.learned and _same_setup(survey.job):
        yield Finding("info", f"The figures use the gain learned on this mill earlier, {share}.")
    elif survey.job.learned:
        yield Finding(
            "info",
            f"The figures use a gain learned earlier with another band or crown ({share}), so "
            "the first move is less sure.",
        )
    elif survey.fit.response is not Response.UNKNOWN:
        yield Finding(
            "info", "The rounds do not show how this mill answers a move, so the formula is used."
        )


def _same_setup(job: Job) -> bool:
    assert job.learned
    then = job.learned.band_width, job.learned.band_thickness, job.learned.crown_radius
    now = job.blade.width, job.blade.thickness, job.bandmill.crown or 0
    return all(math.isclose(a, b, rel_tol=0.01) for a, b in zip(then, now, strict=True))


def _rim(survey: Survey, units: Units) -> Iterator[Finding]:
    rim, job = survey.rim, survey.job
    if not rim:
        return
    wear = f"The rim lies up to {units.show(rim.wear, DIALED)} under the drawing's shape"
    limit = f"{units.given(job.limits.rim_wear, DIALED)}, {job.limits.origin('rim_wear')}"
    if round(rim.wear, 9) > job.limits.rim_wear:
        yield Finding("warn", f"{wear}; the limit is {limit}. Have the wheel reground.")
    else:
        yield Finding("info", f"{wear}, within the limit of {limit}.")
    if not job.bandmill.crown:
        return
    if rim.tracking_radius is None:
        text = "The rim measures flat or hollow, so a band cannot settle on it. Use plumb lines."
        yield Finding("warn", text)
    elif not 0.75 < rim.tracking_radius / job.bandmill.crown < 1.33:
        yield Finding(
            "warn",
            f"The band feels a crown radius of {units.show(rim.tracking_radius, DISTANCE)}, not "
            f"the {units.show(job.bandmill.crown, DISTANCE)} entered. Moves worked out with the "
            "measured radius will land closer.",
        )
