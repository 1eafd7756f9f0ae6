"""The checks of an alignment."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import replace

from sawtech.core.band.gain import Response, judge_move
from sawtech.core.band.strip import NARROW_BAND
from sawtech.core.limits import exceeds
from sawtech.workflows.alignment.details import Details, Gain
from sawtech.workflows.instruments import down_to_step
from sawtech.workflows.result import Basis, Check, Level, stop

_IMPLAUSIBLE_SKEW = 5e-3  # rad: a straightedge would show it
_WIDEST_BAND = 1.2  # of the face. A little wider than the face is usual.
_MOST_BENDING = {"wide": 300e6, "narrow": 600e6}  # Pa; a thousandth of the wheel gives 230 MPa
_LIKELY_STRESS = (20e6, 400e6)  # Pa, from the strain
_STEEP_CROWN = 4  # m of radius, half that of the paper's smallest mill
_FITTED_WHEELS = (1.05, 2.5)  # m: the paper's mills have wheels of 1.1 to 2.4 m
_BAD_RESPONSES = {
    Response.WRONG_WAY: "wrong_way",
    Response.BACKLASH: "backlash",
    Response.NOT_REPEATING: "not_repeating",
    Response.TOO_STRONG: "too_strong",
}


def checks(details: Details) -> Iterator[Check]:
    """Every check, the deciding one first."""
    if details.impossible:
        yield _stop(details)
        yield from _band(details)
        return
    if details.deciding:
        yield from _judged(details)
        yield from _band(details)
    else:
        yield from _unjudged(details)
    if details.by_band and details.gain:
        yield from _readings(details)
        yield from _response(details, details.gain)
        yield from _gain(details, details.gain)
        yield from _model(details)
    if details.deciding and (skew := abs(details.deciding[-1].skew)) > _IMPLAUSIBLE_SKEW:
        yield Check("implausible_skew", "warn", skew, _IMPLAUSIBLE_SKEW)
    yield from _rim(details)


def _stop(details: Details) -> Check:
    job = details.job
    if details.impossible == "move":
        moves = [abs(turn.moved or 0) for turn in job.rounds]
        return stop("impossible_move", f"rounds.{moves.index(max(moves))}.moved", move=max(moves))
    if details.impossible == "gaps" and job.plumb:
        table, gaps = (
            "plumb_after" if job.plumb_after else "plumb",
            (job.plumb_after or job.plumb).gaps,
        )
        middle = statistics.median(gaps.values())
        odd = max(gaps, key=lambda name: abs(gaps[name] - middle))
        every = tuple(f"{table}.{name}" for name in gaps)
        return stop("impossible_gaps", f"{table}.{odd}", every, "plumb.spacing")
    table = "locked" if job.locked else f"rounds.{len(job.rounds) - 1}"
    odd = "forward" if details.by_band[-1].skew > 0 else "reverse"  # the larger
    if not job.locked and job.rounds[-1].forward_before is not None:  # it was read twice
        odd = "forward" if details.unsettled(job.rounds[-1]) else "reverse"
    readings = f"{table}.{odd}", (f"{table}.forward*", f"{table}.reverse")
    crown = "bandmill.crown_height", "bandmill.crown_radius", "bandmill.face_width"
    steep = (job.bandmill.crown or math.inf) < _STEEP_CROWN
    suspects = (*crown, *readings) if steep else (*readings, *crown)
    return stop("impossible_shift", *suspects, "bandmill.wheel_centers")


def _against(details: Details, name: str, id: str, level: Level, value: float) -> Check:
    """A check of a reading against the named limit. A later move makes it an estimate."""
    limits = details.job.limits
    basis: Basis = "estimate" if details.unmeasured_move else "measured"
    return Check(id, level, value, getattr(limits, name), limits.owner(name), basis)


def _unjudged(details: Details) -> Iterator[Check]:
    """Why there is no verdict on the alignment. A band that will crack matters more, and leads."""
    job, band = details.job, list(_band(details))
    if job.by_shift:
        id = "rim_only"
    else:
        id = "flat_wheels" if job.bandmill.faces == "flat" else "shift_says_nothing"
    if band and band[0].id == "too_thick":
        return iter([*band, Check(id, "info")])
    return iter([Check(id, "none"), *band])


def _judged(details: Details) -> list[Check]:
    """The checks of the alignment itself, a failed one first."""
    if not details.by_band:
        judged = [_plane(details), _twist(details)]
        if details.coarse:
            judged.reverse()
        elif all(check.level == "pass" for check in judged):
            judged.sort(key=lambda check: -(check.value or 0) / (check.limit or 1))
    elif details.by_plumb:
        judged = [_shift(details), _plane(details), _agreement(details)]
    else:
        judged = [_shift(details)]
    return sorted(judged, key=lambda check: check.level != "fail")


def _shift(details: Details) -> Check:
    assert details.gain
    latest, limit = details.by_band[-1], details.gain.shift_limit
    name = "cross_angle" if limit < details.job.limits.shift else "shift"
    id, level = ("shift" if name == "shift" else "tight_shift"), _level(latest.parallel)
    if latest.lower_bound:  # it fails whatever it reads
        id = "stopped_early"
    elif details.unmeasured_move:
        id, level = "moved_since", "warn" if latest.parallel else "fail"
    found = abs(details.by_band[0].shift or 0) if len(details.by_band) > 1 else None
    check = _against(details, name, id, level, abs(latest.shift or 0))
    amounts = {"rule": details.job.step_of(latest.shift or 0)}
    return replace(check, limit=None if latest.lower_bound else limit, found=found, amounts=amounts)


def _twist(details: Details) -> Check:
    """The skew as the rule shows it: the difference that it makes between the two lines."""
    job, (*earlier, latest) = details.job, details.by_plumb
    assert job.plumb
    spacing, level = job.plumb.spacing, _level(latest.parallel)
    check = _against(details, "cross_angle", "twist", level, abs(latest.skew) * spacing)
    found = abs(earlier[0].skew) * spacing if earlier else None
    check = replace(check, limit=job.limits.cross_angle * spacing, found=found)
    return replace(check, id="coarse_rule", basis="estimate") if details.coarse else check


def _plane(details: Details) -> Check:
    *earlier, latest = details.by_plumb
    level, offset = _level(latest.in_plane), abs(latest.offset or 0)
    check = _against(details, "plumb_offset", "plumb_offset", level, offset)
    found = abs(earlier[0].offset or 0) if earlier else None
    amounts = {"rule": details.job.step_of(offset)}
    return replace(check, limit=details.job.offset_limit, found=found, amounts=amounts)


def _agreement(details: Details) -> Check:
    band, plumb = details.by_band[-1], details.by_plumb[-1]
    apart = abs(plumb.skew - band.skew)
    if apart <= details.job.limits.cross_angle and (plumb.parallel or not band.parallel):
        return _against(details, "cross_angle", "plumb_agrees", "pass", apart)
    return _against(details, "cross_angle", "plumb_disagrees", "warn", apart)


def _level(passes: bool) -> Level:
    return "pass" if passes else "fail"


def _band(details: Details) -> Iterator[Check]:
    """What the band's own figures show, whatever the alignment."""
    if not ((blade := details.job.blade) and details.band):
        return
    bending = details.band.bending_stress
    most = _MOST_BENDING["wide" if blade.width > NARROW_BAND else "narrow"]
    if exceeds(bending, most):
        amounts = {"thickest": down_to_step(blade.thickness * most / bending, 1e-5)}
        yield Check("too_thick", "warn", bending, most, basis="calculated", amounts=amounts)
    stress, (least, highest) = blade.working_stress, _LIKELY_STRESS
    if stress is None:
        if blade.pressure:
            yield Check("gauge_without_ram", "info")
        elif details.by_band:
            yield Check("strain_assumed", "info")
    elif blade.stress and stress < least:
        yield Check("pressure_as_stress", "warn", amounts={"stress": stress})
    elif (blade.pressure or blade.weight) and not least <= stress <= highest:
        id = "odd_gauge_strain" if blade.pressure else "odd_weight_strain"
        yield Check(id, "warn", amounts={"stress": stress})


def _model(details: Details) -> Iterator[Check]:
    """Where this mill differs from those that the model was made for."""
    mill, blade = details.job.bandmill, details.job.blade
    if blade and mill.face_width and blade.width > 1.001 * mill.face_width:
        far = exceeds(blade.width, _WIDEST_BAND * mill.face_width)
        yield Check("very_wide_band", "warn") if far else Check("wide_band", "info")
    if not _FITTED_WHEELS[0] <= mill.wheel_diameter <= _FITTED_WHEELS[1]:
        yield Check("other_wheel_size", "info")


def _readings(details: Details) -> Iterator[Check]:
    job, latest = details.job, details.by_band[-1]
    for number, turn in enumerate(job.rounds, 1):
        if apart := details.unsettled(turn):
            yield Check("unsettled", "warn", amounts={"round": number, "apart": apart})
    wanted = latest.skew * details.radius
    if details.unmeasured_move * wanted < 0:
        yield Check("opposite_move", "warn")
    elif abs(details.unmeasured_move) > 2 * abs(wanted) + 5e-5:
        yield Check("large_move", "warn")
    if job.locked and details.by_band[-2].passes and not (latest.passes or job.rounds[-1].moved):
        yield Check("moved_by_locking", "warn")


def _response(details: Details, gain: Gain) -> Iterator[Check]:
    """Trouble with the moves. Once the wheels are in line, a bad move is only history."""
    responses, last_two = {gain.fit.response}, details.job.rounds[-2:]
    if len(last_two) == 2 and not any(turn.stopped_early for turn in last_two):
        before, after = last_two
        responses.add(judge_move(before.moved or 0, before.shift, after.shift, gain.trust))
    if Response.WRONG_WAY in responses:
        responses.discard(Response.BACKLASH)
    for response, id in _BAD_RESPONSES.items():
        if response in responses:
            past = details.by_band[-1].passes and id in ("wrong_way", "backlash")
            yield Check("past_bad_move", "info") if past else Check(id, "warn")


def _gain(details: Details, gain: Gain) -> Iterator[Check]:
    job, earlier = details.job, gain.earlier
    if gain.fit.gain:
        yield Check("gain_fitted", "info")
    elif earlier and job.blade:
        then = earlier.band_width, earlier.band_thickness, earlier.crown_radius or 0
        now = job.blade.width, job.blade.thickness, job.bandmill.crown or 0
        same = all(math.isclose(a, b, rel_tol=0.01) for a, b in zip(then, now, strict=True))
        yield Check("gain_learned" if same else "gain_of_other_setup", "info")
    elif gain.guessed:
        yield Check("crown_unknown", "info")
    elif gain.fit.response is not Response.UNKNOWN:
        yield Check("gain_by_formula", "info")


def _rim(details: Details) -> Iterator[Check]:
    if not (rim := details.rim):
        return
    if round(rim.wear, 9) > details.job.limits.rim_wear:
        yield _against(details, "rim_wear", "rim_worn", "warn", rim.wear)
    else:
        yield _against(details, "rim_wear", "rim_sound", "pass", rim.wear)
    felt, entered = rim.tracking_radius, details.job.bandmill.crown
    if details.job.bandmill.faces == "crowned" and not felt:
        yield Check("rim_hollow", "warn")
    elif felt and not entered and details.job.by_shift:
        yield Check("crown_measured", "info", amounts={"felt": felt})
    elif entered and felt and not 0.75 < felt / entered < 1.33:
        yield Check("other_crown", "warn", amounts={"felt": felt, "entered": entered})
