"""A drive job's numbers: its parts where it has an axis, and its belt's tension. All are in SI."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from sawtech.core.limits import exceeds
from sawtech.core.pluck import Pluck
from sawtech.core.span import span_hz, span_tension
from sawtech.workflows.drive.job import Job
from sawtech.workflows.drive.parts import BELT
from sawtech.workflows.drive.sizing import Sizing, size_drive
from sawtech.workflows.plucking import Tightness, hear_recording, tightness


class Reading(NamedTuple):
    hertz: float
    tension: float
    state: Tightness


class BeltFigures(NamedTuple):
    """What is known of the belt. A tension check needs only its mass."""

    name: str
    mass_per_length: float
    pitch: float | None
    allowable_load: float | None


@dataclass(frozen=True)
class Details:
    job: Job
    sizing: Sizing | None  # None where the maker's target is all there is
    belt: BeltFigures
    span: float
    band: tuple[float, float]  # the least and the most tension that pass
    aim: float

    @property
    def can_be_set(self) -> bool:
        """No tension is right for a belt that is overloaded."""
        holds = self.sizing is None or self.sizing.drive.belt.passes
        return holds and not exceeds(self.aim, self.band[1])

    @property
    def can_fall(self) -> bool:
        said = self.job.can_fall in ("yes", "unknown")
        return self.job.axis.runs_back if self.job.axis else said

    def hertz(self, tension: float) -> float:
        return span_hz(tension, self.belt.mass_per_length, self.span)

    def reading(self, hertz: float | None) -> Reading | None:
        if hertz is None:
            return None
        tension = span_tension(hertz, self.belt.mass_per_length, self.span)
        return Reading(hertz, tension, tightness(tension, *self.band))

    @property
    def heard(self) -> Pluck | None:
        """What the recording holds, unless a frequency as found was typed."""
        pluck = self.job.pluck
        if pluck.found or not pluck.recording:
            return None
        return hear_recording(Path(pluck.recording), self.hertz(self.aim))

    @property
    def found(self) -> Reading | None:
        heard = self.heard
        return self.reading(heard.frequency if heard and heard.sure else self.job.pluck.found)

    @property
    def left(self) -> Reading | None:
        return self.reading(self.job.pluck.left)

    @property
    def latest(self) -> Reading | None:
        return self.left or self.found

    @property
    def tension(self) -> float:
        """That at which the belt will run: as plucked if that passes, and else the one to set."""
        return self.latest.tension if self.latest and self.latest.state == "right" else self.aim

    @property
    def as_left(self) -> Reading | None:
        """The reading as left, or the one as found if the belt was right and so left alone."""
        return self.left or (self.found if self.found and self.found.state == "right" else None)


def details_of(job: Job) -> Details:
    """Size the drive if the job has an axis, and find the band that its tension must lie in.

    The maker's target passes within the tolerance. Without one, the band runs from the least
    pretension less the tolerance. It never reaches beyond what the belt is known to carry.
    """
    target, tolerance = job.belt.target_tension, job.limits.tension
    if job.axis:
        sizing = size_drive(job)
        belt, span = sizing.belt, job.pluck.span or sizing.axis.pulley_centers
        least, most = sizing.pretension, sizing.drive.belt.most_tension
        figures = BeltFigures(belt.name, belt.mass_per_length, belt.pitch, belt.allowable_load)
        if not target:
            band = least * (1 - tolerance), max(least, most)
            return Details(job, sizing, figures, span, band, sizing.drive.belt.aimed_tension)
    else:
        assert target and job.pluck.span
        sizing, span = None, job.pluck.span
        source = job.candidates(BELT)[0] if job.belt.way == "catalog" else job.belt
        assert source.mass_per_length
        figures = BeltFigures(
            source.name, source.mass_per_length, source.pitch, source.allowable_load
        )
        most = source.allowable_load or 2 * target
    band = target * (1 - tolerance), max(0.0, min(target * (1 + tolerance), most))
    return Details(job, sizing, figures, span, band, target)
