"""What an arbor job leaves out, and whether any of it could turn the verdict."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from sawtech.workflows.arbor.changes import put
from sawtech.workflows.arbor.details import ArborState
from sawtech.workflows.arbor.job import Drive
from sawtech.workflows.arbor.parts import KNOT_FORCE, ratings_of, sheave_of
from sawtech.workflows.result import Level, worst_first

TYPICAL_BEARING = 200e6  # N/m, a rolling bearing in its housing
_GRACE = 0.05  # the limits are known no closer, so a smaller excess turns nothing


class Assumption(NamedTuple):
    """The worst and the best that the truth is likely to be, as values by job key."""

    id: str
    worst: Mapping[str, Any]
    best: Mapping[str, Any]


def assumptions(state: ArborState) -> Iterator[Assumption]:
    """Those that the job rests on, the easiest to settle first. The ranges are the app's own."""
    job, drive = state.job, state.job.drive
    if drive is None:
        power = KNOT_FORCE * state.speed * job.saw.diameter / 2
        large, small = (Drive.model_construct(power=share * power) for share in (1, 0.1))
        yield Assumption("drive", {"drive": large}, {"drive": small})
    else:
        sheave, pull = sheave_of(job), state.duty.belt_pull
        if drive.diameter is None and drive.pull != 0:
            yield _around("sheave_diameter", "drive.diameter", sheave.diameter, 0.7, 1.4)
        if drive.position is None:
            bearing = min(state.shaft.bearings, key=lambda at: abs(at - sheave.position))
            far, near = (bearing + share * (sheave.position - bearing) for share in (1.5, 0.5))
            yield Assumption("sheave_position", {"drive.position": far}, {"drive.position": near})
        if job.shaft.bearing_rating is None:
            usual = min(ratings_of(job, state.shaft))
            heavy = 2 if job.shaft.bearing_type else 4
            yield _around("bearing_rating", "shaft.bearing_rating", usual, 0.8, heavy)
        if drive.pull is None:
            yield _around("belt_pull", "drive.pull", pull, 1.6, 0.75)
        if drive.mass is None:
            yield _around("sheave_mass", "drive.mass", sheave.mass, 1.5, 0.5)
    if job.shaft.bearing_stiffness is None:
        yield Assumption("bearing_stiffness", {"shaft.bearing_stiffness": TYPICAL_BEARING}, {})
    if job.saw.collar_thickness is None:
        yield Assumption("collars", {"saw.collar_thickness": job.shaft.diameter / 4}, {})


def open_question(state: ArborState) -> str | None:
    """The assumption to settle first, if all of them together could turn the verdict."""
    level = _level(state)
    cases = {each.id: each.worst if level == "pass" else each.best for each in assumptions(state)}

    def turns(values: Mapping[str, Any]) -> bool:
        other = ArborState(put(state.job, values))
        if level != "pass":
            return worst_first(_level(other)) > worst_first(level)
        return max(map(other.usage, other.criteria)) > 1 + _GRACE

    together = {key: value for values in cases.values() for key, value in values.items()}
    if not together or not turns(together):
        return None
    open_ones = [id for id, values in cases.items() if values]
    return next((id for id in open_ones if turns(cases[id])), open_ones[0])


def _around(id: str, key: str, value: float, worst: float, best: float) -> Assumption:
    return Assumption(id, {key: worst * value}, {key: best * value})


def _level(state: ArborState) -> Level:
    return min(map(state.level, state.criteria), key=worst_first)
