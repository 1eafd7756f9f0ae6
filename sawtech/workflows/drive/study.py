"""The numbers of a drive job, in SI, before any are put into words."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.drive import tensioner
from sawtech.core.drive.axis import Axis, Belt, Cycle, cycle
from sawtech.core.drive.belt import carriage_hz, carriage_stiffness
from sawtech.core.drive.choice import COMMON_RATIOS, Choice, Drive, choose
from sawtech.core.drive.motion import Move
from sawtech.core.drive.motor import Duty, Gearing, MotorLimits, duty, resistance_from_torque
from sawtech.core.drive.tensioner import Setting, Tensioner
from sawtech.workflows.drive.job import Job
from sawtech.workflows.drive.parts import BELT, MOTOR

_THREAD_DEPTH = 0.6495  # a 60° thread's pitch diameter is this many pitches under its diameter


@dataclass(frozen=True)
class Reading:
    """A plucked note, and what it says."""

    hertz: float
    tension: float
    state: str  # "too slack", "right" or "too tight"
    adjustment: Setting


@dataclass(frozen=True)
class Study:
    job: Job
    axis: Axis
    move: Move
    limits: MotorLimits
    choice: Choice

    @property
    def drive(self) -> Drive:
        return self.choice.best

    @property
    def belt(self) -> Belt:
        return self.drive.belt.belt

    @property
    def cycle(self) -> Cycle:
        return self.drive.belt.cycle

    @property
    def pretension(self) -> float:
        return self.drive.belt.pretension

    @property
    def span(self) -> float:
        return self.job.pluck.span or self.axis.pulley_centers

    @property
    def most_tension(self) -> float:
        """Above this, the belt is overloaded in the move."""
        return self.belt.allowable_load - self.cycle.peak_pull

    @property
    def tension_band(self) -> tuple[float, float]:
        tolerance = self.job.limits.tension * self.pretension
        room = max(0.0, self.most_tension - self.pretension)
        return self.pretension - tolerance, self.pretension + min(tolerance, room)

    def hertz(self, tension: float) -> float:
        return tensioner.pluck_hz(self.belt, self.span, tension)

    def setting(self, present: float = 0.0) -> Setting:
        bolt, at_idler = self.job.bolt, self.job.belt.tensioner == "idler"
        pitch_diameter = bolt.diameter - _THREAD_DEPTH * bolt.pitch
        screw = Tensioner(at_idler, bolt.pitch, pitch_diameter, bolt.friction)
        return tensioner.setting(self.axis, self.belt, screw, self.pretension, present)

    def reading(self, hertz: float | None) -> Reading | None:
        if hertz is None:
            return None
        tension = tensioner.tension_from_pluck(self.belt, self.span, hertz)
        low, high = self.tension_band
        state = "too slack" if tension < low else "too tight" if tension > high else "right"
        return Reading(hertz, tension, state, self.setting(tension))

    @property
    def found(self) -> Reading | None:
        return self.reading(self.job.pluck.found)

    @property
    def left(self) -> Reading | None:
        return self.reading(self.job.pluck.left)

    @property
    def latest(self) -> Reading | None:
        return self.left or self.found

    @cached_property
    def along(self) -> tuple[Array, Array, Array]:
        """Places from the drive pulley, with the carriage's stiffness and frequency at each."""
        places = np.linspace(0.05, 1, 60) * self.axis.pulley_centers
        at = self.axis, self.belt, places
        return places, carriage_stiffness(*at), carriage_hz(*at)

    @property
    def measured_resistance(self) -> float | None:
        if (torque := self.job.drag.torque) is None:
            return None
        outward = self.job.drag.direction == "out"
        return resistance_from_torque(
            self.axis, self.belt, self.drive.motor.gearing, torque, outward
        )

    def duty_of(self, move: Move) -> Duty:
        """What another move would ask of the same parts."""
        motor = self.drive.motor
        return duty(cycle(self.axis, move, self.belt), motor.motor.inertia, motor.gearing)

    def against(self, resistance: float) -> Drive:
        """The same parts, at another resistance."""
        axis, motor = replace(self.axis, resistance=resistance), self.drive.motor
        return choose(
            axis, self.move, [self.belt], [motor.motor], [motor.gearing], self.limits
        ).best

    @cached_property
    def remedy(self) -> Drive:
        """The least change that passes, or else the nearest that the catalogs come.

        Another ratio is tried first, then another motor or belt, then both.
        """
        job, gearings = self.job, _gearings(self.job, None)
        belt, motor, now = [self.belt], [self.drive.motor.motor], [self.drive.motor.gearing]
        belts, motors = job.catalog_of(BELT), job.catalog_of(MOTOR)
        if self.drive.belt.passes:
            trials = [(belt, motor, gearings), (belt, motors, now), (belt, motors, gearings)]
        else:
            alike = [each for each in belts if abs(each.pitch - self.belt.pitch) < 1e-9] or belts
            trials = [(alike, motor, now), (belts, motor, now), (belts, motor, gearings)]
        for trial in (*trials, (belts, motors, gearings)):
            if (best := choose(self.axis, self.move, *trial, self.limits).best).passes:
                break
        return best


@lru_cache(maxsize=4)
def study(job: Job) -> Study:
    axis, move = job.axis.model, job.move.model
    limits = MotorLimits(job.limits.rating_share, job.limits.inertia_ratio)
    gearings = _gearings(job, job.motor.settled_ratio)
    choice = choose(axis, move, job.candidates(BELT), job.candidates(MOTOR), gearings, limits)
    return Study(job, axis, move, limits, choice)


def _gearings(job: Job, ratio: float | None) -> list[Gearing]:
    ratios = [ratio] if ratio else COMMON_RATIOS
    return [Gearing(each, job.motor.efficiency, job.motor.gear_inertia) for each in ratios]
