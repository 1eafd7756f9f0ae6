"""Phrases for a saw's figures, which sentences, tables and drawings share."""

import math
from collections.abc import Sequence

from sawtech.core.saw.flatness import Limit
from sawtech.core.saw.light_gap import LightGap
from sawtech.core.saw.stretcher import Ring
from sawtech.core.saw.verdict import Verdict
from sawtech.units.display import Units, counted
from sawtech.units.kinds import DIALED, LENGTH
from sawtech.units.rounding import graduated
from sawtech.workflows.tensioning.details import tension_of
from sawtech.workflows.tensioning.job import SawJob

FLAT: dict[Limit, str] = {
    "bench": "off the arbor",
    "collars": "in its collars",
    "running": "at speed",
}
_TENSION = {"too open": "too open", "right": "right", "tight": "tight", None: "not judged"}


def work(rings: Sequence[Ring]) -> str:
    circuits = counted(sum(ring.circuits for ring in rings), "circuit")
    return f"{counted(len(rings), 'ring')}, {circuits}{' in all' * (len(rings) > 1)}"


def share(ratio: float | None) -> str:
    """A ratio of running to critical speed in percent, rounded up."""
    return "–" if ratio is None else f"{math.ceil(100 * ratio - 1e-9)} %"


def tension(verdict: Verdict) -> str:
    return _TENSION[tension_of(verdict)]


def stage_name(stage: int) -> str:
    return f"After stage {stage}" if stage else "As found"


def gap(light: LightGap | None, units: Units) -> str:
    if light is None:
        return "not flat"
    if light.small_deflection:
        return units.show(light.gap, DIALED, signed=True)
    return f"roughly {units.show(light.gap, LENGTH, signed=True)}"


def from_eye(radius: float, job: SawJob, units: Units) -> str:
    """How far a ring lies from the edge of the eye, as the filer's rule reads."""
    return graduated(radius - job.saw.eye / 2, job.instruments.rule_step, LENGTH, units)


def from_tips(radius: float, job: SawJob, units: Units) -> str:
    return graduated(job.saw.diameter / 2 - radius, job.instruments.rule_step, LENGTH, units)


def place(radius: float, job: SawJob, units: Units) -> str:
    """Where a ring lies. It is measured from the tips where the bore is only assumed."""
    return (from_eye if job.saw.bore else from_tips)(radius, job, units)
