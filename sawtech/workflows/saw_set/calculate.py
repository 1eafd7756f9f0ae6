"""From a job on a set of saws to its checks, its actions and its public numbers."""

from collections.abc import Iterator
from typing import Any

from sawtech.core.constants import RPM
from sawtech.core.limits import exceeds
from sawtech.core.tap import likeness
from sawtech.workflows.result import Action, Check, Level, Result, Trend, scaled, worst_first
from sawtech.workflows.saw_set.details import JUDGED, Compared, Details, details_of, setup_of
from sawtech.workflows.saw_set.job import Job
from sawtech.workflows.tensioning.calculate import no_such_saw, require_model

_LEVELS: dict[str, Level] = {
    "needs_tension": "fail",
    "too_open": "fail",
    "other_kind": "warn",
    "same_tones": "warn",
    "tap_again": "warn",
    "uncompared": "info",
    "matches": "pass",
}
_NO_NUMBERS: dict[str, Any] = {"compared_with": None, "reference_rpm": None, "saws": []}


def calculate(job: Job) -> Result[Details | None]:
    """A stop has no details."""
    if doubt := no_such_saw(job.saw):
        return Result(None, [doubt], numbers=_NO_NUMBERS)
    require_model(setup_of(job).saw)
    return result_of(details_of(job))


def result_of(details: Details) -> Result[Details | None]:
    """The result for the saws that the details hold: the whole set, or one saw of it."""
    saws = sorted(details.saws, key=_urgency)
    checks = [*_of_the_set(details), *(_check(saw, details.job) for saw in saws)]
    losing = [saw for saw in saws if likeness.keeps_losing(saw.visits)]
    checks += [Check("keeps_losing", "warn", amounts={"saw": saw}) for saw in losing]
    checks += [Check("median", "info")] * bool(details.reference and not details.master)
    checks += _above_critical(details)
    to_mend = (check for check in checks if check.level not in ("pass", "info"))
    return Result(
        details,
        checks,
        [Action(check.id, check.amounts) for check in to_mend],
        dict(_trend(details)),
        {
            "compared_with": details.reference and ("master" if details.master else "median"),
            "reference_rpm": scaled(details.reference, 1 / RPM),
            "saws": [_numbers(saw) for saw in details.saws],
        },
        done=[Action("rolled", {"saw": saw}) for saw in details.saws if saw.done],
    )


def _urgency(saw: Compared) -> tuple[int, float]:
    return worst_first(_LEVELS[saw.standing]), -abs((saw.share or 1) - 1)


def _of_the_set(details: Details) -> Iterator[Check]:
    if exceeds(speed := details.job.operation.speed, details.top_speed):
        yield Check("overspeed", "fail", speed, details.top_speed, basis="calculated")
    elif details.master and not details.reference:
        yield Check("master_unmatched", "none")
    elif not details.saws:
        yield Check("no_saws", "none")
    elif not details.reference and any(saw.standing == "uncompared" for saw in details.saws):
        yield Check("too_few", "none")


def _above_critical(details: Details) -> Iterator[Check]:
    """Only a remark: a master that runs well is the better witness."""
    if details.reference and (ratio := details.job.operation.speed / details.reference) > 1:
        id = "supercritical" if details.job.saw.guided else "supercritical_in_collars"
        yield Check(id, "info", ratio, amounts={"critical_speed": details.reference})


def _check(saw: Compared, job: Job) -> Check:
    within, share = job.limits.tolerance, saw.share if saw.standing in JUDGED else None
    dished = saw.standing == "too_open" and (share or 0) <= 1 + within
    return Check(
        saw.standing,
        _LEVELS[saw.standing],
        None if dished else share,
        within,
        job.limits.owner("tolerance"),
        "measured",
        {"saw": saw},
        band=(1 - within, 1 + within),
        found=saw.share_found if saw.row.stages else None,
    )


def _trend(details: Details) -> Iterator[tuple[str, Trend]]:
    """One saw's critical speed and its share; of a set, how far off its worst saw is."""
    within, judged = details.job.limits.tolerance, [s for s in details.saws if s.standing in JUDGED]
    if len(details.saws) > 1 and judged:
        found = max(abs((saw.share_found or 1) - 1) for saw in judged)
        yield "farthest", Trend(found, max(abs((saw.share or 1) - 1) for saw in judged), within)
    elif len(details.saws) == 1:
        (saw,) = details.saws
        if judged:
            yield "share", Trend(saw.share_found, saw.share, 1 - within)
        if saw.now.fit:
            yield "critical_speed", Trend(saw.readings[0].speed, saw.now.speed)


def _numbers(saw: Compared) -> dict[str, Any]:
    return {
        "name": saw.row.name,
        "standing": saw.standing,
        "share_of_master": saw.share,
        "share_as_found": saw.share_found,
        "critical_speed_rpm": scaled(saw.now.speed, 1 / RPM),
        "thickness_mm": saw.now.fit and saw.now.fit.saw.thickness * 1e3,
        "keeps_losing": likeness.keeps_losing(saw.visits),
        "rings": [
            {"radius_mm": ring.radius * 1e3, "load_kn": ring.load / 1e3, "circuits": ring.circuits}
            for ring in saw.rings
        ],
    }
