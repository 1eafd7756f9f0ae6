"""What a set of V-belts is to be set to, and what its readings mean. All values are in SI."""

import math
import statistics
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from sawtech.core import vbelt
from sawtech.core.constants import GRAVITY, POUND_FORCE
from sawtech.core.limits import SLACK, exceeds
from sawtech.core.span import span_hz, span_tension
from sawtech.core.vbelt import NEW, RUN_IN, Band, VDrive
from sawtech.workflows.instruments import down_to_step, to_step
from sawtech.workflows.plucking import Tightness, tightness
from sawtech.workflows.result import Trend
from sawtech.workflows.vbelt.catalog import MostForce, most_force
from sawtech.workflows.vbelt.job import Job

# One mark of each instrument, in N or Hz.
_STEPS = {"lb": POUND_FORCE, "kg": GRAVITY / 2, "newton": 5.0, "pluck": 0.1}


class Setting(NamedTuple):
    """For new belts, or for run-in ones."""

    needed: Band | None  # N of tension, by the formula; None if the power is not known
    advised: Band  # N of tension, cut to the most that the maker sets
    passing: Band  # the same as readings, on the instrument's marks
    aim: float  # the reading to set


class Measured(NamedTuple):
    """A reading for each belt. The middle one stands for the set, which is adjusted as one."""

    readings: tuple[float, ...]
    tensions: tuple[float, ...]
    states: tuple[Tightness, ...]
    middle: float
    tension: float
    state: Tightness

    @property
    def spread(self) -> float:
        """How far the slackest belt's tension is under the tightest's, as a share of that."""
        return 1 - min(self.tensions) / max(self.tensions) if max(self.tensions) else 0.0


@dataclass(frozen=True)
class Details:
    job: Job
    drive: VDrive
    most: MostForce | None

    @property
    def least_tension(self) -> float | None:
        return vbelt.least_tension(self.drive, power) if (power := self.job.drive.power) else None

    @property
    def step(self) -> float | None:
        return _STEPS.get(self.job.method or "")

    @property
    def deflection(self) -> float:
        """The whole mark of the rule that is nearest to span / 64. Forces follow from this one."""
        rule = self.job.instruments.rule_step
        return max(rule, to_step(self.drive.span * vbelt.DEFLECTION, rule))

    @property
    def depth(self) -> float:
        return self.deflection / (self.drive.span * vbelt.DEFLECTION)

    def force(self, tension: float) -> float:
        return vbelt.deflection_force(self.drive, tension, self.depth)

    def hertz(self, tension: float) -> float:
        return span_hz(tension, self.drive.mass_per_length, self.drive.span)

    def reading(self, tension: float) -> float:
        """What the job's instrument shows at this tension."""
        return self.hertz(tension) if self.job.plucked else self.force(tension)

    def tension(self, reading: float) -> float:
        if self.job.plucked:
            return span_tension(reading, self.drive.mass_per_length, self.drive.span)
        return vbelt.tension_from_force(self.drive, reading, self.depth)

    def most_tension(self, *, new: bool) -> float:
        if not self.most:
            return math.inf
        return vbelt.tension_from_force(self.drive, self.most.new if new else self.most.run_in)

    def setting_when(self, *, new: bool) -> Setting:
        factors, most, least = (
            NEW if new else RUN_IN,
            self.most_tension(new=new),
            self.least_tension,
        )
        needed = Band(least * factors.low, least * factors.high) if least else None
        high = min(needed.high, most) if needed else most
        # However it is cut, the band stays as wide as that of new belts, so that it can be hit.
        low = (
            min(needed.low, high * NEW.low / NEW.high)
            if needed
            else high * factors.low / factors.high
        )
        exact = Band(self.reading(low), self.reading(high))
        aim = (exact.low + exact.high) / 2 if needed else exact.high
        if not (step := self.step):
            return Setting(needed, Band(low, high), exact, aim)

        def rounded(force: float, step: float) -> float:
            top = down_to_step(self.reading(most), step) if self.most else math.inf
            return max(step, min(to_step(force, step), top))

        lowest, highest, aim = (rounded(x, step) for x in (*exact, aim))
        if exceeds(exact.low, aim) and not exceeds(aim + step, highest):
            aim += step
        if lowest == highest:  # one mark is no band, and a reading may lie between marks
            lowest, highest = (rounded(x, step / 5) for x in exact)
        return Setting(needed, Band(low, high), Band(min(lowest, aim), max(highest, aim)), aim)

    @cached_property
    def setting(self) -> Setting:
        return self.setting_when(new=self.job.belt.new)

    def state(self, reading: float) -> Tightness:
        return tightness(reading, *self.setting.passing)

    def measured(self, when: str) -> Measured | None:
        if not (readings := self.job.readings(when)):
            return None
        middle = statistics.median_low(readings)
        tensions, states = tuple(map(self.tension, readings)), tuple(map(self.state, readings))
        return Measured(
            readings, tensions, states, middle, self.tension(middle), self.state(middle)
        )

    def agree(self, measured: Measured) -> bool:
        """Whether the belts are alike. One mark of the instrument between them is no difference."""
        apart = max(measured.readings) - min(measured.readings)
        return not (
            exceeds(measured.spread, self.job.limits.spread) and exceeds(apart, self.step or 0)
        )

    def passes(self, measured: Measured) -> bool:
        return measured.state == "right" and self.agree(measured)

    @cached_property
    def found(self) -> Measured | None:
        return self.measured("found")

    @cached_property
    def left(self) -> Measured | None:
        return self.measured("left")

    @property
    def latest(self) -> Measured | None:
        return self.left or self.found

    @property
    def as_left(self) -> Measured | None:
        """The readings as left, or those as found if the set was right and so left alone."""
        return self.left or (self.found if self.found and self.found.state == "right" else None)

    @property
    def sheaves(self) -> dict[str, Trend]:
        """The grooves' wear and the straightedge's gap. What was not measured again is as found."""
        typed = self.job.sheaves
        return {
            id: Trend(found, found if left is None else left, limit)
            for id, found, left, limit in (
                ("wear", typed.wear, typed.wear_left, self.job.limits.wear),
                ("alignment", typed.gap, typed.gap_left, self.most_gap),
            )
        }

    @property
    def most_gap(self) -> float:
        return self.drive.centers * math.tan(self.job.limits.alignment)

    @property
    def needs_recheck(self) -> bool:
        """New belts stretch as they run in."""
        return self.job.belt.new and self.job.scope != "desk"

    def shaft_load(self, setting: Setting) -> float:
        """At the top of the formula's band, or of the table's where the power is not known."""
        return vbelt.shaft_load(self.drive, (setting.needed or setting.advised).high)

    @cached_property
    def belts_needed(self) -> float | None:
        """The fewest belts whose least force, new and run in, the maker's table allows.

        It is infinite where their speed alone takes all of that, and None where it is not known.
        """
        if not (self.most and (least := self.least_tension)):
            return None
        centrifugal = self.drive.mass_per_length * self.drive.belt_speed**2
        room = (
            min(self.most_tension(new=True) / NEW.low, self.most_tension(new=False)) - centrifugal
        )
        return (
            math.ceil(self.drive.count * (least - centrifugal) / room - SLACK)
            if room > 0
            else math.inf
        )

    @property
    def rim_error(self) -> float | None:
        """The share by which the least tension is off if the diameters are outside ones."""
        drive, rim, least = self.drive, self.job.belt.section.rim, self.least_tension
        if not (least and self.job.drive.power):
            return None
        pitch = replace(drive, driver=drive.driver - rim, driven=drive.driven - rim)
        return abs(vbelt.least_tension(pitch, self.job.drive.power) / least - 1)


def details_of(job: Job) -> Details:
    typed, belt = job.drive, job.belt.section
    sheaves = typed.driver_diameter, typed.driven_diameter, typed.centers
    mass = job.belt.mass_per_length or belt.mass_per_length
    drive = VDrive(*sheaves, typed.speed, job.belt.count, mass, belt.stretch_force)
    return Details(job, drive, most_force(belt.section, *drive.small_sheave))
