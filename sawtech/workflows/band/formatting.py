"""Phrases for a band's figures, which sentences, tables and drawings share."""

from collections.abc import Iterable
from itertools import groupby

from sawtech.core.band.between_guides import Plucked
from sawtech.units.display import Units
from sawtech.units.kinds import LENGTH, STRESS
from sawtech.units.rounding import graduated
from sawtech.workflows.band.details import Stretch
from sawtech.workflows.band.job import Job
from sawtech.workflows.stretcher.formatting import on_gauge

_MOST_RUNS = 4


def stations(numbers: Iterable[int]) -> str:
    """Such as "station 3" or "stations 1, 4 to 6"; a long list is only counted."""
    listed = list(numbers)
    runs = [[n for _, n in run] for _, run in groupby(enumerate(listed), lambda i: i[1] - i[0])]
    if len(runs) > _MOST_RUNS:
        return f"{len(listed)} stations"
    named = (f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
    return f"station{'s' * (len(listed) > 1)} {', '.join(named)}"


def where(stretch: Stretch) -> str:
    return stations(range(stretch.first, stretch.last + 1)).capitalize()


def passes(count: int) -> str:
    return f"{count} pass{'es' * (count != 1)}"


def places(stretch: Stretch, job: Job, units: Units) -> str:
    """The distances of its tracks from the gullet, as the filer's rule reads."""
    step = job.instruments.rule_step
    return ", ".join(graduated(each.from_gullet, step, LENGTH, units) for each in stretch.tracks)


def load(stretch: Stretch, job: Job, units: Units) -> str:
    """The load of its first track, as it is set on the stretcher."""
    return on_gauge(stretch.tracks[0].load, job.stretcher, job.bench.stretcher, units)


def plucked(pluck: Plucked, units: Units) -> str:
    likely = units.between(pluck.low, pluck.high, STRESS)
    return f"{units.show(pluck.stress, STRESS)} (it may be {likely})"
