"""From an alignment job to its checks, actions and numbers."""

import math
from collections.abc import Iterator
from typing import Any

from sawtech.core.band.model import shape_factor
from sawtech.core.limits import SLACK
from sawtech.workflows.alignment.checks import checks
from sawtech.workflows.alignment.details import Details, Swing, details_of
from sawtech.workflows.alignment.job import Job
from sawtech.workflows.instruments import down_to_step
from sawtech.workflows.result import Action, Result, Trend, scaled

_LARGEST_STEP = 1e-3  # rad at one go, so that the band stays on the wheels


def calculate(job: Job) -> Result[Details]:
    details = details_of(job)
    judged, numbers = list(checks(details)), _numbers(details)
    if details.impossible:
        return Result(details, judged, numbers=numbers)
    actions, done = list(_actions(details)), list(_done(details))
    return Result(details, judged, actions, _trend(details), numbers, done)


def _actions(details: Details) -> Iterator[Action]:
    job = details.job
    if not details.deciding:
        yield Action("measure_shift" if job.by_shift else "use_lines")
    elif details.unmeasured_move:
        yield Action("measure_move")
    elif details.coarse:
        yield Action("use_feelers")
    elif cures := list(_cures(details)):
        if job.locked and details.by_band:
            yield Action("unlock")
        elif job.scope == "quick":
            yield Action("call_millwright")
        yield from cures
        yield Action("measure_again")
    elif details.by_band and not job.locked and details.unsettled(job.rounds[-1]):
        yield Action("settle")
    elif details.made and not job.locked:
        yield Action("lock")
    elif not any(_done(details)):
        yield Action("no_correction")


def _cures(details: Details) -> Iterator[Action]:
    """What puts the wheels in line. Sliding one comes first, since it disturbs the swing."""
    if slide := details.slide:
        if details.job.bandmill.layout == "vertical":
            yield from (Action("slide_if_level", {"slide": slide}), Action("check_level"))
        else:
            yield Action("slide", {"slide": slide})
        yield Action("release_strain")
    if swing := details.correction:
        yield from _how_to_swing(swing, details) if swing.offset else [Action("finer_dial")]
    elif not details.deciding[-1].parallel:
        yield Action("no_direction")


def _done(details: Details) -> Iterator[Action]:
    made, lines = details.made, details.by_plumb
    if made and details.by_band[-1].passes and not details.unmeasured_move:
        yield _corrected(made, details)
    else:
        yield from (Action("moved", {"swing": swing}) for swing in made)
    if lines and lines[-1].passes and not lines[0].passes:
        yield Action("corrected_by_lines")


def _how_to_swing(swing: Swing, details: Details) -> Iterator[Action]:
    mill, dial = details.job.bandmill, details.job.instruments.dial_step
    angle = abs(swing.offset) / details.radius
    yield Action("swing", {"swing": swing})
    if mill.adjuster_lever:
        travel = angle * mill.adjuster_lever
        if mill.screw_pitch:
            turns = travel / mill.screw_pitch
            yield Action("screw", {"travel": travel, "turns": turns, "flats": 6 * turns})
        else:
            yield Action("shim", {"travel": travel})
    step = down_to_step(_LARGEST_STEP * details.radius, dial) or dial
    if (steps := math.ceil(abs(swing.offset) / step - SLACK)) > 1:
        yield Action("in_steps", {"count": steps, "step": step})
    if details.made and details.made[-1].offset * swing.offset < 0:
        yield Action("reverses")


def _corrected(made: list[Swing], details: Details) -> Action:
    """The work done: the moves made, with their sum where that can be trusted."""
    if len(made) == 1:
        return Action("corrected_once", {"swing": made[0]})
    if not (details.gain and details.gain.fit.gain):  # one may have gone astray, so no sum is true
        return Action("corrected", {"count": len(made)})
    wheel = "bottom" if all(swing.wheel == "bottom" for swing in made) else "top"
    net = Swing(sum(swing.offset for swing in made), wheel)
    return Action("corrected_by_sum", {"count": len(made), "swing": net})


def _trend(details: Details) -> dict[str, Trend]:
    job, gain, lines = details.job, details.gain, details.by_plumb
    skews = lines if gain and gain.guessed else details.deciding
    series: dict[str, tuple[list[float | None], float | None]] = {
        "shift": ([m.shift for m in details.by_band], gain.shift_limit if gain else None),
        "cross_angle": ([m.skew for m in skews], job.limits.cross_angle),
        "plumb_offset": ([m.offset for m in lines], job.offset_limit),
        "rim_wear": ([details.rim.wear] if details.rim else [], job.limits.rim_wear),
    }
    if lines and not lines[-1].in_plane:  # the first is the one that the machine's page shows
        series = {"plumb_offset": series["plumb_offset"]} | series
    moved = details.unmeasured_move
    return {
        id: Trend(abs(values[0] or 0), None if moved else abs(values[-1] or 0), limit)
        for id, (values, limit) in series.items()
        if values
    }


def _numbers(details: Details) -> dict[str, Any]:
    job, band, gain, rim = details.job, details.band, details.gain, details.rim
    blade, read = job.blade, job.locked or (job.rounds[-1] if job.rounds else None)
    skew = details.deciding[-1].skew if details.deciding else None
    lines, swing = details.by_plumb[-1] if details.by_plumb else None, details.correction
    added = band.added_stress(skew) if band and gain and skew is not None else None
    strain = blade.force if blade else None
    total = band.total_stress(skew or 0) if band and strain and added is not None else None
    return {
        "pl": band and band.stiffening,
        "a6": band and shape_factor(band.stiffening),
        "model_gain": gain and gain.model,
        "gain": gain and gain.used,
        "shift_mm": read.shift * 1e3 if read and job.bandmill.faces != "flat" else None,
        "cross_angle_mrad": scaled(skew, 1e3),
        "rim_offset_mm": scaled(skew, details.radius * 1e3),
        "move_mm": swing and swing.offset * 1e3,
        "strain_kn": scaled(strain, 1e-3),
        "added_stress_mpa": scaled(added, 1e-6),
        "bending_stress_mpa": band and band.bending_stress / 1e6,
        "total_stress_mpa": scaled(total, 1e-6),
        "plumb_angle_mrad": lines and lines.skew * 1e3,
        "plumb_offset_mm": lines and scaled(lines.offset, 1e3),
        "rim_radius_m": rim and rim.radius,
        "rim_apex_mm": scaled(rim.apex if rim else None, 1e3),
        "rim_wear_mm": rim and rim.wear * 1e3,
    }
