"""The groove that a stretcher's rollers leave. Loads in N, areas in m², pressures in Pa."""

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

LOAD_STEP = 500.0
STRENGTHS = (0.4, 2.5)  # of a stretcher against its curves; outside, something else is wrong
SAME_TRACK = 0.0005  # m; a roller set this near a groove runs in it
_MOST_LOADS = 100
_SLACK = 1e-6  # for loads that were converted from other units
# The theory of rigid rollers on a plastic plate gives β = 0.75; real ones give less.
_EXPONENTS = (0.1, 0.75)


class OutsideCalibration(ValueError):
    """A load or a number of circuits at which the stretcher was not measured."""


@dataclass(frozen=True)
class Ring:
    """One instruction to the filer."""

    radius: float
    load: float
    circuits: int


@dataclass(frozen=True)
class LoadCurve:
    """A = α N^β: the groove's area on each face after N circuits at one load.

    Schajer and Mote, equation 12. It depends neither on the radius nor on the plate's thickness.
    """

    load: float
    first_area: float  # α
    exponent: float  # β


@dataclass(frozen=True)
class Stretcher:
    curves: tuple[LoadCurve, ...]  # by rising load
    max_circuits: int
    strength: float = 1.0  # scales every area, to match how the steel really answered
    load_step: float = LOAD_STEP  # between the marks of its gauge
    zero_load: float = 0.0  # at the gauge's zero, which is negative if it has an idle pressure

    @property
    def load_range(self) -> tuple[float, float]:
        return self.curves[0].load, self.curves[-1].load

    @property
    def loads(self) -> tuple[float, ...]:
        """The loads a plan may use: whole steps, or the measured loads if no step is in range."""
        low, high = (round((load - self.zero_load) / self.load_step) for load in self.load_range)
        marks = range(high, low - 1, -math.ceil((high - low + 1) / _MOST_LOADS))
        steps = [self.zero_load + self.load_step * mark for mark in reversed(marks)]
        return tuple(filter(self.covers, steps)) or tuple(curve.load for curve in self.curves)

    def covers(self, load: float, circuits: float = 1) -> bool:
        low, high = self.load_range
        within = low * (1 - _SLACK) <= load <= high * (1 + _SLACK)
        return within and circuits <= self.max_circuits * (1 + _SLACK)

    def curve(self, load: float) -> LoadCurve:
        """The curve at a calibrated load, with the strength applied."""
        if not self.covers(load):
            raise OutsideCalibration("The stretcher is not calibrated at this load.")
        curve = self._interpolated(load)
        return replace(curve, first_area=self.strength * curve.first_area)

    def area(self, load: float, circuits: int, start: float = 0.0) -> float:
        """The groove's area after these circuits, where it had the area `start` before.

        Rolling a groove again adds circuits, not areas: what is there counts as the number of
        circuits that would have made it at this load.
        """
        curve = self.curve(load)
        total = circuits + (start / curve.first_area) ** (1 / curve.exponent)
        if not self.covers(load, total):
            raise OutsideCalibration("The stretcher is not calibrated for so many circuits.")
        return curve.first_area * total**curve.exponent

    def extended(self, load: float, circuits: int) -> Self:
        """A stretcher whose range is extrapolated to take this in. Say so wherever it is used."""
        added = () if self.covers(load) else (self._interpolated(load),)
        curves = tuple(sorted(self.curves + added, key=lambda curve: curve.load))
        return replace(self, curves=curves, max_circuits=max(self.max_circuits, circuits))

    def covering(self, rings: Iterable[Ring]) -> Self:
        """Extrapolated for these rings, however deep the grooves that they run in."""
        stretcher = self
        for ring in rings:
            stretcher = stretcher.extended(ring.load, int(sys.float_info.max / 2))
        return stretcher

    def _interpolated(self, load: float) -> LoadCurve:
        """log α is linear in log F and β is linear in F, between the two nearest curves."""
        if len(self.curves) == 1:  # borrow the trend of the published rollers
            (only,) = self.curves
            return LoadCurve(
                load, only.first_area * (load / only.load) ** LOAD_POWER, only.exponent
            )
        index = sum(curve.load < load for curve in self.curves[1:-1])
        low, high = self.curves[index : index + 2]
        power = math.log(high.first_area / low.first_area) / math.log(high.load / low.load)
        share = (load - low.load) / (high.load - low.load)
        exponent = low.exponent + share * (high.exponent - low.exponent)
        if not 0 <= share <= 1:
            exponent = float(np.clip(exponent, *_EXPONENTS))
        return LoadCurve(load, low.first_area * (load / low.load) ** power, exponent)


# Schajer and Mote: rollers of 42.5 mm radius and crown, parallel within 0.2°, on 42 HRC steel.
PAPER_ROLLERS = Stretcher(
    (
        LoadCurve(5e3, 0.0017e-6, 0.27),
        LoadCurve(10e3, 0.008e-6, 0.42),
        LoadCurve(15e3, 0.019e-6, 0.50),
    ),
    max_circuits=64,
)
PAPER_THICKNESSES = (1.5e-3, 2.5e-3)  # the range of plates that they rolled
LOAD_POWER = 2.2  # they found α to grow as the load to this power


def is_credible(strength: float) -> bool:
    """Whether a real stretcher may be this much stronger or weaker than its curves."""
    return STRENGTHS[0] <= strength <= STRENGTHS[1]


@dataclass(frozen=True)
class Gauge:
    """The pressure gauge of a hydraulic stretcher: F = (p − p0) · effective area."""

    effective_area: float  # the piston's area times the ratio of any lever
    idle_pressure: float = 0.0  # p0, the reading as the rollers just touch

    @classmethod
    def of_piston(cls, diameter: float, lever_ratio: float = 1, idle_pressure: float = 0) -> Self:
        return cls(math.pi * diameter**2 / 4 * lever_ratio, idle_pressure)

    def force(self, pressure: float) -> float:
        return (pressure - self.idle_pressure) * self.effective_area

    def pressure(self, force: float) -> float:
        return force / self.effective_area + self.idle_pressure
