"""What is judged of a band: its damage, its gap and back, and its strain."""

import math
from collections.abc import Iterator

from sawtech.core.band import between_guides
from sawtech.core.band.benching import Station, Targets
from sawtech.core.limits import exceeds
from sawtech.core.saw.stretcher import PAPER_THICKNESSES, is_credible
from sawtech.workflows.band.details import CRACK_SHARE, MOST_STRESS, Details
from sawtech.workflows.band.job import Reading
from sawtech.workflows.plucking import tightness
from sawtech.workflows.result import Basis, Check, Level, LimitOwner, stop

MOST_TENSION = 150e6  # Pa; a gap that needs more is a slip
_STRESSES = 10e6, 500e6  # no band runs outside them
_MOST_BEND = 0.02  # 1/m, of the back edge: a circle of 50 m
_SIZES = "band.thickness", "band.width"
_OWNERS: dict[str, LimitOwner] = {"maker": "maker", "mill": "mill", "narrow": "app"}


def stops(details: Details) -> Iterator[Check]:
    job, strip = details.job, details.job.strip
    if job.band.width < 8 * job.band.thickness:
        yield stop("absurd_sizes", *_SIZES)
    read: dict[str, Reading | None] = {"found": job.found}
    read |= {f"stations.{n}": row for n, row in enumerate(job.stations)}
    for at, stage in enumerate(job.stages):
        read |= {f"stages.{at}.stations.{n}": row for n, row in enumerate(stage.stations)}
    gaps = {f"{key}.light_gap": row.light_gap for key, row in read.items() if row}
    backs = {f"{key}.back": row.back for key, row in read.items() if row}
    if job.target and job.readings:
        way = "light_gap" if job.target.light_gap else "gauge_diameter"
        gaps[f"target.{way}"], backs["target.back"] = job.target.gap(strip.width), job.target.back
    tensions = {key: strip.fitted(gap).tension for key, gap in gaps.items() if gap}
    if absurd := [key for key, tension in tensions.items() if abs(tension) > MOST_TENSION]:
        yield stop("absurd_gap", tuple(absurd), *_SIZES, "gauges.bend_radius")
    most = _MOST_BEND * strip.back_length**2 / 8
    if absurd := [key for key, back in backs.items() if abs(back or 0) > most]:
        yield stop("absurd_back", tuple(absurd), "gauges.back_length")
    if details.mill_stress and not _STRESSES[0] <= details.mill_stress <= _STRESSES[1]:
        by_gauge = job.mill.force != job.mill.strain
        suspects = ("mill.piston_diameter", "mill.pressure") if by_gauge else ("mill.strain",)
        yield stop("absurd_strain", *suspects, *_SIZES, stress=details.mill_stress)
    for when, pluck in zip(("found", "left"), details.plucks, strict=True):
        if pluck and not _STRESSES[0] <= pluck.stress <= _STRESSES[1]:
            yield stop("absurd_note", job.span_key, f"pluck.{when}", stress=max(pluck.stress, 0))


def damage(details: Details) -> Iterator[Check]:
    band = details.job.band
    if band.crack_length:
        limit, long = CRACK_SHARE * band.width, "crack" in details.damage
        id = "crack" if long else "short_crack"
        yield Check(id, "fail" if long else "warn", band.crack_length, limit, basis="measured")
    elif "crack" in details.damage:
        yield Check("crack_unmeasured", "fail")
    if others := [name for name in details.damage if name != "crack"]:
        yield Check("damaged", "fail", basis="measured", amounts={"defects": others})
    if details.worn_out:
        least = band.least_width
        yield Check("worn_out", "fail", band.width, least, "mill", "measured", band=(least, None))


def shape(details: Details) -> Iterator[Check]:
    """The gap and the back, each at the station where it is furthest off."""
    if not ((targets := details.targets) and details.job.readings):
        return
    progress = details.progress
    yield _furthest(details, targets, 0)
    if targets.back is not None and any(each.back is not None for each in progress.now):
        yield _furthest(details, targets, 1)


def _furthest(details: Details, targets: Targets, which: int) -> Check:
    def figure(station: Station) -> float | None:
        return (station.gap, station.back)[which]

    def worst(stations: tuple[Station, ...]) -> Station:
        read = (each for each in stations if figure(each) is not None)
        return max(read, key=lambda each: abs(targets.misses(each)[which]))

    progress, station = details.progress, worst(details.progress.now)
    fault, is_read = targets.faults(station)[which], (station.gap_read, station.back_read)[which]
    basis: Basis = "measured" if (is_read if fault else not details.unread) else "estimate"
    aim = (targets.gap, targets.back or 0)[which]
    tolerance = (targets.gap_tolerance, targets.back_tolerance)[which]
    worked = progress.now != progress.found and any(figure(s) is not None for s in progress.found)
    return Check(
        ("gap", "back")[which],
        "fail" if fault else "pass",
        figure(station),
        aim + math.copysign(tolerance, targets.misses(station)[which]),
        "mill",
        basis,
        {"fault": fault, "aim": aim},
        band=(aim - tolerance, aim + tolerance),
        found=figure(worst(progress.found)) if worked else None,
    )


def surprises(details: Details) -> Iterator[Check]:
    """Readings after a stage that withhold the verdict and the next stage."""
    progress = details.progress
    if details.faulty and progress.unchanged:
        yield Check("unchanged", "none", amounts={"stations": [n + 1 for n in progress.unchanged]})
    elif details.faulty and progress.surprising and progress.strength:
        yield Check("incredible", "none", amounts={"strength": progress.strength.value})


def strain(details: Details) -> Iterator[Check]:
    """A stress outside what is wanted only warns while its range reaches into it."""
    pluck, wanted, (found, left) = details.latest, details.wanted, details.plucks
    if not pluck:
        return
    stress, most = pluck.stress, math.inf if details.job.mill.maker_stress else MOST_STRESS
    before = found.stress if found and left else None
    if exceeds(stress, most):
        yield Check("overstrained", "fail", stress, most, basis="measured", found=before)
    elif wanted:
        low = wanted.low * stress / pluck.high
        high = most if wanted.source == "narrow" else wanted.high * stress / pluck.low
        level: Level = "warn" if low <= stress <= high else "fail"
        state = tightness(stress, wanted.low, wanted.high)
        yield Check(
            "strain",
            "pass" if state == "right" else level,
            stress,
            wanted.low if state == "slack" else wanted.high,
            _OWNERS[wanted.source],
            "measured",
            {"state": state},
            band=(wanted.low, wanted.high),
            tolerated=(low, high),
            found=before,
        )


def unjudged(details: Details) -> Iterator[Check]:
    """Why something that was measured has no verdict."""
    if details.heard and not details.heard.sure:
        yield Check("no_note", "none")
    if details.job.readings and not details.targets:
        yield Check("no_targets", "none")
    if details.latest and not any(strain(details)):
        yield Check("strain_unjudged", "none")


def remarks(details: Details) -> Iterator[Check]:
    job, (found, _), wanted = details.job, details.plucks, details.wanted
    if found and (said := details.mill_stress) and wanted and wanted.source != "mill":
        share = job.limits.strain
        agrees = found.low <= said * (1 + share) and said * (1 - share) <= found.high
        yield Check("gauge_agrees", "info") if agrees else Check("gauge_off", "warn")
    elif details.latest and job.mill.pressure and not details.mill_stress:
        yield Check("gauge_reading", "info")
    if job.readings:
        yield from _bench_remarks(details)


def _bench_remarks(details: Details) -> Iterator[Check]:
    job, progress, targets = details.job, details.progress, details.targets
    rollers, rows = job.bench.stretcher, [row for _, row in job.track_rows()]
    no_back = [n + 1 for n, station in enumerate(progress.now) if station.back is None]
    if targets and targets.back is not None and no_back:
        yield Check("back_unread", "warn", amounts={"stations": no_back})
    if hopeless := [n + 1 for n, plan in enumerate(details.plans) if plan.whole is None]:
        yield Check("no_plan", "warn", amounts={"stations": hopeless})
    if details.faulty and job.band.narrow:
        yield Check("too_narrow", "warn")
    if not is_credible(job.stretcher.strength):
        yield Check("odd_profile", "warn", amounts={"strength": job.stretcher.strength})
    if not all(rollers.covers(job.stretcher.load(row), row.passes) for row in rows):
        yield Check("extrapolated", "warn")
    if progress.strength and not progress.surprising:
        yield Check("learned", "info", amounts={"strength": progress.bench.stretcher.strength})
    elif details.stage and not job.stretcher.grooves:
        yield Check("published_rollers", "info")
    if details.stage and not PAPER_THICKNESSES[0] <= job.band.thickness <= PAPER_THICKNESSES[1]:
        yield Check("other_thickness", "info")
    if len(job.readings) == 1:
        yield Check("one_station", "info")
    if details.running:
        rolling = progress.now[details.worst].rolling
        if not between_guides.tooth_stiffness(job.strip, rolling, *details.running):
            yield Check("buckles", "warn")
