"""The checks of a saw, of its measurements and of its plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from sawtech.core.limits import exceeds
from sawtech.core.saw.flatness import is_dished
from sawtech.core.saw.model import Groove
from sawtech.core.saw.outline import CLEARANCE
from sawtech.core.saw.planning import OUTERMOST, can_be_rolled
from sawtech.core.saw.rolling import SPACING, crowded, cuts_of
from sawtech.core.saw.stretcher import (
    PAPER_THICKNESSES,
    STRENGTHS,
    OutsideCalibration,
    Ring,
    Stretcher,
    is_credible,
)
from sawtech.core.saw.verdict import Verdict
from sawtech.core.tap.thresholds import LEAST_PEAKS
from sawtech.workflows.result import Basis, Check, Level, LimitOwner, worst_first
from sawtech.workflows.tensioning.details import Details, Reading, setup_of
from sawtech.workflows.tensioning.job import Job
from sawtech.workflows.tensioning.tap_test import spectrum_of

_ROUNDING = 0.01  # a load read off a gauge may be this far outside the calibration
_LOOSE_CALIBRATION = 0.15
_HAMMERED = 0.1  # how far a saw may run from the speed that it was hammered for
_ONLY_ROUGH = {"wide range", "few modes", "gap only"}
_THICK = 0.1  # of the plate's width outside the collars


def damaged(job: Job) -> list[Check]:
    return [
        Check("damaged", "fail", basis="measured", amounts={"defects": job.saw.defects}),
        *_overspeed(job),
    ]


def unmatched(details: Details) -> list[Check]:
    """No verdict, unless the saw runs too fast whatever its tension."""
    latest, too_fast = details.readings[-1], list(_overspeed(details.job))
    snapshot = latest.snapshot
    level: Level = "warn" if too_fast else "none"
    if not snapshot.surprise:
        doubt = Check("tones_unmatched" if snapshot.labels else "gap_unmatched", level)
    elif snapshot.surprise.strength is None:
        doubt = Check("tones_unchanged", level)
    else:
        doubt = Check(
            "odd_strength", level, snapshot.surprise.strength, amounts={"strengths": STRENGTHS}
        )
    remarks = [check for check in _of_reading(latest) if check.level == "info"]
    return [*too_fast, doubt, *_of_trouble(details), *remarks, *_of_sizes(details.job)]


def _of_trouble(details: Details) -> Iterator[Check]:
    """What is most likely wrong where the tones match no saw of this size."""
    snapshot, saw = details.readings[-1].snapshot, details.job.saw
    if not (labels := snapshot.labels) or snapshot.surprise:
        return
    if labels.trouble == "size":
        sizes = {
            "like_thickness": saw.thickness * labels.pitch,
            "like_diameter": saw.diameter / labels.pitch**0.5,
        }
        yield Check("trouble_size", "info", amounts=sizes)
    elif labels.trouble == "few peaks":
        heard = sum(peak.frequency < labels.highest for peak in labels.peaks)
        yield Check("trouble_few_peaks", "info", amounts={"heard": heard, "least": LEAST_PEAKS})
    elif labels.trouble:
        yield Check(f"trouble_{labels.trouble.replace(' ', '_')}", "info")
    elif not saw.depth:
        yield Check("trouble_no_teeth", "info")


def _of_sizes(job: Job) -> Iterator[Check]:
    saw, speed = job.saw, job.operation.speed
    if saw.teeth and not saw.depth:
        yield Check("teeth_left_out", "warn")
    if assumed := saw.assumed:
        yield Check("sizes_assumed", "info", amounts={"sizes": assumed})
    if saw.hammered_speed and exceeds(
        abs(speed - saw.hammered_speed), _HAMMERED * saw.hammered_speed
    ):
        amounts = {"hammered": saw.hammered_speed, "running": speed}
        yield Check(
            "off_hammered_speed",
            "warn",
            abs(speed / saw.hammered_speed - 1),
            _HAMMERED,
            basis="calculated",
            amounts=amounts,
        )


def checks(details: Details) -> Iterator[Check]:
    """The checks of a saw that the model describes, the deciding one first."""
    found = details.found if details.done and details.found.matched else None
    ratio = details.state(found.saw).verdict.speed_ratio if found else None
    yield from _conditions(details.job, details.now.verdict, details.basis, ratio)
    yield from _of_sizes(details.job)
    if details.rest and not details.open_ended:
        yield _of_plan(details)
    yield from _of_certainty(details)
    for earlier in details.readings[:-1]:
        yield from (replace(check, level="info") for check in _of_reading(earlier))
    # A rough measurement is no cause for a warning where all of its range gives one answer.
    ends, fit = details.speed_range(details.base), details.base.fit
    clear = ends and details.job.operation.speed <= details.job.limits.pass_ratio * ends[0]
    settled = clear and fit and set(fit.doubts) <= _ONLY_ROUGH
    for check in _of_reading(details.readings[-1]):
        yield replace(check, level="info") if settled else check
    yield from _of_rolling(details)
    gaps = (details.state(plan.saw).light_gap for plan in (details.now, details.ahead))
    if any(gap and not gap.small_deflection for gap in gaps):
        yield Check("sagging", "info")
    saw = details.base.setup.saw
    if saw.guided:
        yield Check("guided", "info")
    if saw.thickness > (thickest := _THICK * (saw.radius - saw.outline.inner_radius)):
        yield Check("thick_plate", "warn", saw.thickness, thickest, basis="calculated")


def _overspeed(job: Job) -> Iterator[Check]:
    """A failure if the speed is too high for this saw however it is tensioned."""
    top = job.speed_limits.top_speed(setup_of(job).saw)
    owner: LimitOwner = "maker" if job.saw.marked_speed else job.limits.owner("rim_speed")
    if exceeds(job.operation.speed, top):
        yield Check("overspeed", "fail", job.operation.speed, top, owner, "calculated")


def _conditions(
    job: Job, verdict: Verdict, basis: Basis, as_found: float | None = None
) -> list[Check]:
    """Top speed, tension and the margin to the critical speed, the worst first."""
    found = list(_overspeed(job))
    if verdict.tension != "pass":
        dished = "dished_running" if verdict.tension == "fail" else "dished_at_rest"
        found.append(Check(dished, verdict.tension, basis=basis))
    margin = "buckled" if verdict.speed_ratio is None else "speed_margin"
    limit = job.limits.pass_ratio, job.limits.owner("pass_ratio")
    amounts = {"critical_speed": verdict.critical.speed}
    level: Level = verdict.margin
    if level == "none":  # what else fails the saw still does
        margin, level = "supercritical", "info" if any(c.level == "fail" for c in found) else "none"
    warns = None, job.limits.warn_ratio
    found.append(
        Check(
            margin,
            level,
            verdict.speed_ratio,
            *limit,
            basis,
            amounts,
            tolerated=warns,
            found=as_found,
        )
    )
    return sorted(found, key=lambda check: worst_first(check.level))


def _of_plan(details: Details) -> Check:
    plan = details.ahead
    amounts = {
        "once_rolled": _conditions(details.job, plan.verdict, "estimate")[0],
        "keep_flat": details.base.setup.rules.keep_flat,
    }
    if plan.verdict.level != "pass":
        outcome = "plan_fails" if plan.keeps_flat else "plan_fails_and_dishes"
    else:
        outcome = "plan_passes" if plan.keeps_flat else "plan_dishes"
    return Check(outcome, "pass" if outcome == "plan_passes" else "warn", amounts=amounts)


def _of_reading(reading: Reading) -> Iterator[Check]:
    snapshot, stage = reading.snapshot, {"stage": reading.stage}
    check = partial(Check, basis="measured", amounts=stage)
    if snapshot.fit and snapshot.fit.doubts:
        yield check("unsure_fit", "warn", amounts=stage | {"doubts": snapshot.fit.doubts})
    elif not snapshot.matched:
        yield check("no_match", "warn")
    for doubt in snapshot.rejected_for:
        yield check("rejected_fit", "info", amounts=stage | {"doubts": (doubt,)})
    if spectrum := reading.test and spectrum_of(reading.test):
        if not spectrum.taps:
            yield check("no_tap_heard", "info")
        elif spectrum.noisy:
            yield check("noisy_recording", "info")
        if spectrum.clipped:
            yield check("clipped_recording", "info")


def _of_certainty(details: Details) -> Iterator[Check]:
    """How far the saw's present tension is known."""
    job, base, now, since = details.job, details.base, details.now, details.since
    if not base.measured:
        check = partial(Check, amounts={"grooved": bool(now.saw.grooves)})
        yield check("unknown_history", "warn") if job.unknown_history else check("assumed", "info")
    elif since:
        yield Check("predicted", "info")
    if job.operation.rim_heating is None and job.operation.rim_feel == "unknown":
        yield Check("heat_unknown", "info", amounts={"heating": job.operation.heating})
    needed, ends = job.operation.speed / job.limits.pass_ratio, details.speed_range(base)
    if ends and details.barely_passes:
        owner = job.limits.owner("pass_ratio")
        yield Check("low_end", "warn", ends[0], needed, owner, "measured", {"speeds": ends})
    if now.verdict.tension == "pass":
        if not since and any(is_dished(saw, "collars") for saw in base.loosest):
            yield Check("maybe_too_open", "warn")
        if is_dished(now.saw, "bench"):
            yield Check("dished_on_bench", "info")
    if since and not now.keeps_flat and details.state(base.saw).verdict.tension == "pass":
        yield Check("rolled_too_far", "warn", amounts={"keep_flat": base.setup.rules.keep_flat})


def _of_rolling(details: Details) -> Iterator[Check]:
    job, profile = details.job, details.job.stretcher
    stretcher, old = profile.stretcher(), profile.rings(job.rolled)
    by_area = [Groove(row.radius, row.area) for row in job.rolled if row.area]
    typed = (*old, *details.done, *details.rest * details.by_hand)
    if _outside(typed, stretcher, by_area):
        amounts = {"loads": stretcher.load_range, "circuits": stretcher.max_circuits}
        yield Check("outside_calibration", "warn", amounts=amounts)
    if pairs := crowded(details.base.rolled(details.since + details.rest).saw.grooves):
        inner, outer = pairs[0]
        yield Check("crowded", "warn", outer - inner, SPACING, amounts={"radii": pairs[0]})
    if not is_credible(profile.strength):
        yield Check(
            "odd_typed_strength", "warn", profile.strength, amounts={"strengths": STRENGTHS}
        )
    yield from _of_ring_places(details, typed)
    if not (typed or details.rest):
        return
    if profile.strength != 1:
        yield Check("typed_strength", "info", profile.strength)
    if learned := details.base.fit and details.base.fit.strength:
        ends = {"strengths": (learned.low, learned.high)}
        yield Check("strength", "info", learned.value, basis="measured", amounts=ends)
    if (own := profile.calibration()) and own.misfit > _LOOSE_CALIBRATION:
        yield Check("stray_trial_groove", "warn", own.misfit, _LOOSE_CALIBRATION, basis="measured")
    if own and not own.exponent_measured and stretcher.max_circuits > 1:
        yield Check("growth_unknown", "info")
    if not (own or learned):
        tried = PAPER_THICKNESSES[0] <= round(job.saw.thickness, 9) <= PAPER_THICKNESSES[1]
        yield Check("paper_rollers" if tried else "paper_rollers_untried", "info")


def _of_ring_places(details: Details, typed: Sequence[Ring]) -> Iterator[Check]:
    saw, rules = details.base.setup.saw, details.base.setup.rules
    if blocked := [ring.radius for ring in typed if not saw.outline.is_clear(ring.radius)]:
        yield Check(
            "ring_not_clear", "warn", amounts={"radius": blocked[0], "clearance": CLEARANCE}
        )
    if not (details.now.verdict.margin == "pass" or can_be_rolled(saw, rules.near_rim)):
        yield Check("no_full_circle", "info")
    adds = details.ahead.verdict.critical.speed > details.now.verdict.critical.speed
    if adds and any(exceeds(ring.radius, OUTERMOST * saw.radius) for ring in details.rest):
        yield Check("rings_far_out", "warn", amounts={"radius": OUTERMOST * saw.radius})


def _outside(rings: Sequence[Ring], stretcher: Stretcher, grooves: Sequence[Groove]) -> bool:
    low, high = stretcher.load_range
    lenient = stretcher.extended(low * (1 - _ROUNDING), 1).extended(high * (1 + _ROUNDING), 1)
    try:
        cuts_of(rings, lenient, grooves)
    except OutsideCalibration:
        return True
    return False
