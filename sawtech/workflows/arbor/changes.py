"""An arbor job with one thing changed, for the state as left and for trying remedies."""

from collections.abc import Mapping
from typing import Any, TypeVar

from sawtech.workflows.arbor.job import HAIR, Job, Plate, StepRow
from sawtech.workflows.arbor.parts import sheave_of
from sawtech.workflows.job import Section

S = TypeVar("S", bound=Section)


def as_left(job: Job) -> Job:
    """The job with the changes in its `after` table made."""
    for name, value in job.after or ():
        job = job if value is None else changed(job, name, value)
    return job


def changed(job: Job, name: str, value: Any) -> Job:
    """The job with one change, named as in its `after` table, and with what follows from that."""
    match name:
        case "overhang":
            return _with_overhang(job, value)
        case "shaft_diameter":
            ratio = value / job.shaft.diameter
            steps = tuple(put(s, {"diameter": s.diameter * ratio}) for s in job.shaft.steps)
            return put(job, {"shaft.diameter": value, "shaft.steps": steps})
        case "sheave_diameter":
            assert job.drive
            ratio, mass, pull = value / sheave_of(job).diameter, job.drive.mass, job.drive.pull
            follow = {"drive.mass": mass and mass * ratio**2, "drive.pull": pull and pull / ratio}
            return put(job, {"drive.diameter": value} | follow)
    keys = {
        "speed": "operation.speed",
        "belt_pull": "drive.pull",
        "bearing_type": "shaft.bearing_type",
        "bearing_rating": "shaft.bearing_rating",
    }
    return put(job, {keys[name]: value})


def with_plate(job: Job, plate: Plate) -> Job:
    """The job with another saw between the same collars."""
    sizes = {"diameter": plate.diameter, "thickness": plate.thickness}
    own = dict.fromkeys(("mass", "polar_inertia", "rim_thickness"))
    collars = {"collar_diameter": job.collars_on(job.shaft.diameter)}
    return put(job, {"saw": put(job.saw, sizes | own | collars)})


def put(section: S, values: Mapping[str, Any]) -> S:
    """A copy with these values, in SI, at their dotted keys. It is not validated."""
    for key, value in values.items():
        name, _, rest = key.partition(".")
        new = put(getattr(section, name), {rest: value}) if rest else value
        section = section.model_copy(update={name: new})
    return section


def _with_overhang(job: Job, overhang: float) -> Job:
    """A gang moves as one, and a step that reaches the last saw grows to reach it still."""
    move, saws = job.outward * (overhang - (job.overhang or 0)), job.saw_positions

    def grown(step: StepRow) -> StepRow:
        if job.outward > 0 and step.start < saws[-1] < step.end + HAIR:
            return put(step, {"end": max(step.end, saws[-1] + move)})
        if job.outward < 0 and step.start - HAIR < saws[0] < step.end:
            return put(step, {"start": min(step.start, saws[0] + move)})
        return step

    job = put(job, {"shaft.steps": tuple(map(grown, job.shaft.steps))})
    if job.saw.position is None:
        return put(job, {"shaft.overhang": overhang})
    return put(job, {"saw.position": job.saw.position + move})
