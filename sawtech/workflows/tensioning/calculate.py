"""From a tensioning job to its checks, its actions and its public numbers."""

from collections.abc import Iterator, Sequence
from typing import Any

from sawtech.core.constants import RPM
from sawtech.core.saw.model import Saw
from sawtech.core.saw.optimum import optimum_groove
from sawtech.core.saw.outline import TooFine
from sawtech.core.saw.plate import plate_of
from sawtech.core.saw.rolling import Cut
from sawtech.core.saw.stretcher import Ring
from sawtech.workflows.job import refusal
from sawtech.workflows.result import Action, Check, Result, Trend, scaled, stop
from sawtech.workflows.tensioning import actions, checks
from sawtech.workflows.tensioning.details import (
    Details,
    Reading,
    details_of,
    has_plan,
    setup_of,
    tension_of,
)
from sawtech.workflows.tensioning.job import Job
from sawtech.workflows.tensioning.saw import Plate
from sawtech.workflows.tensioning.snapshots import Snapshot, outcome

_MM, _MM2 = 1e3, 1e6
_PROPORTIONS = (20, 1200)  # of diameter to thickness; beyond these it is no saw
_MODES = 13  # listed, from 0 nodal diameters up

# Where the model does not apply, every key is still there.
_NO_NUMBERS: dict[str, Any] = dict.fromkeys(
    (
        *("rest_hz", "backward_hz", "critical_speed_rpm", "critical_mode", "rim_stiffness_n_mm"),
        *("light_gap_mm", "critical_speed_range_rpm", "speed_ratio", "safe_speed_rpm", "tension"),
        *("tolerable_heating_k", "stretcher_strength", "plan", "optimum", "remedies", "thinnest"),
        "measurements",
    )
)


def calculate(job: Job) -> Result[Details | None]:
    """A damaged saw has no details, since the model does not apply to it. Nor has a stop."""
    if job.saw.defects:
        return Result(None, checks.damaged(job), [Action("to_anvil")], numbers=_NO_NUMBERS)
    if doubt := no_such_saw(job.saw):
        return Result(None, [doubt], numbers=_NO_NUMBERS)
    require_model(setup_of(job).saw)
    details = details_of(job)
    measured = [_measurement(details, each) for each in details.readings if each.snapshot.measured]
    numbers = _NO_NUMBERS | {"measurements": measured}
    if not details.matched:
        to_do = list(actions.after_no_match(details))
        return Result(details, checks.unmatched(details), to_do, numbers=numbers)
    return Result(
        details,
        list(checks.checks(details)),
        list(actions.actions(details)),
        dict(_trend(details)),
        numbers | _numbers(details),
        done=[Action("rolled", {"rings": details.done})] * bool(details.done),
    )


def no_such_saw(plate: Plate) -> Check | None:
    """The stop for a thickness that cannot go with the diameter, or None."""
    if _PROPORTIONS[0] <= plate.diameter / plate.thickness <= _PROPORTIONS[1]:
        return None
    across = "saw.diameter", "saw.collar_diameter", "saw.bore", "saw.gullet_depth"
    return stop("no_such_saw", "saw.thickness", across)


def require_model(saw: Saw) -> None:
    """Refuse an outline that cannot be meshed."""
    try:
        plate_of(saw, saw.mounting)
    except TooFine:
        raise refusal("saw", "has slots, holes or teeth that are too fine for the model") from None


def _numbers(details: Details) -> dict[str, Any]:
    base, now = details.base, details.state(details.now.saw)
    ends = None if details.since else details.speed_range(base)
    remedies = actions.remedies_for(details)
    plate = actions.thinnest(base) if details.job.plan.thinnest else None
    return {
        "rest_hz": now.rest[:_MODES],
        "backward_hz": now.backward[:_MODES],
        "critical_speed_rpm": now.verdict.critical.speed / RPM,
        "critical_mode": now.verdict.critical.mode,
        "rim_stiffness_n_mm": scaled(now.rim_stiffness, 1 / _MM),
        "light_gap_mm": now.light_gap and now.light_gap.gap * _MM,
        "critical_speed_range_rpm": ends and [end / RPM for end in ends],
        "speed_ratio": now.verdict.speed_ratio,
        "safe_speed_rpm": scaled(actions.safe_speed(details, details.now.saw), 1 / RPM),
        "tension": tension_of(now.verdict),
        "tolerable_heating_k": now.tolerable_heating,
        "stretcher_strength": base.setup.stretcher.strength,
        "plan": _plan(details) if has_plan(details.job) else None,
        "optimum": _optimum(details),
        "remedies": remedies
        and {
            "keep_flat": remedies.limit,
            "collar_diameter_mm": scaled(remedies.collar_radius, 2 * _MM),
            "thickness_mm": scaled(remedies.thickness, _MM),
        },
        "thinnest": plate
        and {"untensioned_mm": plate.untensioned * _MM, "tensioned_mm": plate.tensioned * _MM},
    }


def _rings(rings: Sequence[Ring], cuts: Sequence[Cut]) -> list[dict[str, float]]:
    return [
        {
            "radius_mm": ring.radius * _MM,
            "load_kn": ring.load / 1e3,
            "circuits": ring.circuits,
            "area_mm2": cut.after * _MM2,
        }
        for ring, cut in zip(rings, cuts, strict=True)
    ]


def _plan(details: Details) -> dict[str, Any]:
    after = details.state(details.ahead.saw)
    stage = outcome(details.base, details.since + details.next_rings)
    return {
        "rings": _rings(details.rest, details.cuts),
        "lowest_backward_hz": after.lowest_wave,
        "critical_speed_rpm": after.verdict.critical.speed / RPM,
        "verdict": after.verdict.level,
        "keeps_flat": details.ahead.keeps_flat,
        "light_gap_mm": after.light_gap and after.light_gap.gap * _MM,
        "next_stage": _rings(details.next_rings, stage.cuts[len(details.since) :]),
    }


def _optimum(details: Details) -> dict[str, Any] | None:
    if (radius := details.job.plan.radius) is None:
        return None
    best = optimum_groove(details.now.saw, details.base.setup.operation, radius)
    return {
        "area_mm2": best.area * _MM2,
        "lowest_backward_hz": best.lowest_wave,
        "dishing_area_mm2": scaled(best.dishing_areas["running"], _MM2),
    }


def _measurement(details: Details, reading: Reading) -> dict[str, Any]:
    snapshot, fit = reading.snapshot, reading.snapshot.fit
    pairs = (
        zip(snapshot.labels.peaks, snapshot.labels.modes, strict=True) if snapshot.labels else ()
    )
    return {
        "stage": reading.stage,
        "matched": snapshot.matched,
        "sure": bool(fit and fit.sure),
        "critical_speed_rpm": fit and details.state(fit.saw).verdict.critical.speed / RPM,
        "thickness_mm": fit and fit.saw.thickness * _MM,
        "peaks": [
            {
                "frequency_hz": peak.frequency,
                "nodal_diameters": mode.diameters if mode and not mode.rank else None,
                "explained": mode is not None,
            }
            for peak, mode in pairs
        ],
    }


def _trend(details: Details) -> Iterator[tuple[str, Trend]]:
    """The critical speed, and whatever was really measured."""
    job, found, left = details.job, details.found, None if details.since else details.base
    as_found = details.state(found.saw).verdict.critical.speed if found.matched else None
    needed = job.operation.speed / job.limits.pass_ratio
    yield "critical_speed", Trend(as_found, details.now.verdict.critical.speed, needed)
    before, after = _tones(found), _tones(left)
    for key in before | after:
        yield key, Trend(before.get(key), after.get(key))
    gaps = found.gap, left.gap if left else None
    if gaps != (None, None):
        yield "light_gap", Trend(*gaps)


def _tones(snapshot: Snapshot | None) -> dict[str, float]:
    """The fitted tones in Hz, by trend id. A split mode's upper one would look like a jump."""
    if not (snapshot and snapshot.fit and (labels := snapshot.labels)):
        return {}
    peaks, upper = sorted(labels.rim_tones().items()), snapshot.upper_tones()
    return {f"tone_{n}_{labels.support}": peak.frequency for n, peak in peaks if n not in upper}
