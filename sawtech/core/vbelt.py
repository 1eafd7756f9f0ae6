"""A set of V-belts on two sheaves: how tight they must be, and how that is measured.

This is the belt makers' usual method, which JIS K 6323 has within a few percent. It holds for an
open drive with no idler, at the motor's rated power. With pitch diameters d ≤ D and centers C:

    β = asin((D − d) / 2C)    wrap = π − 2β    span = C cos β
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

DEFLECTION = 1 / 64  # of the span
FASTEST = 33.0  # m/s; the most that ordinary cast iron sheaves are rated for


class Band(NamedTuple):
    low: float
    high: float


NEW, RUN_IN = Band(1.4, 1.5), Band(1.0, 1.3)  # times the least tension


@dataclass(frozen=True)
class VDrive:
    driver: float  # m, the pitch diameter of the motor's sheave
    driven: float  # m
    centers: float  # m
    speed: float  # rad/s, the motor's
    count: int
    mass_per_length: float  # kg/m, of one belt
    stretch_force: float  # N: the makers' Y, for the stretch that deflecting a belt causes

    @property
    def slant(self) -> float:
        """β, in rad."""
        return math.asin(abs(self.driver - self.driven) / (2 * self.centers))

    @property
    def wrap(self) -> float:
        """The arc of contact on the small sheave, in rad."""
        return math.pi - 2 * self.slant

    @property
    def span(self) -> float:
        return self.centers * math.cos(self.slant)

    @property
    def length(self) -> float:
        """The pitch length in m: 2 · span + π (D + d) / 2 + β (D − d)."""
        arcs = math.pi * (self.driver + self.driven) / 2
        return 2 * self.span + arcs + self.slant * abs(self.driver - self.driven)

    @property
    def belt_speed(self) -> float:
        return self.speed * self.driver / 2

    @property
    def driven_speed(self) -> float:
        return self.speed * self.driver / self.driven

    @property
    def small_sheave(self) -> tuple[float, float]:
        """Its diameter in m, and its speed in rad/s."""
        return min(self.driver, self.driven), max(self.speed, self.driven_speed)


def least_tension(drive: VDrive, power: float) -> float:
    """The tension in N in one strand at rest, under which the belts slip at this power in W.

    T = (2.5 − K) / K · P / (2.2 N v) + m v², with K = 1.25 (1 − 5^(−wrap / π)).
    """
    grip, speed = 1.25 * (1 - 5 ** (-drive.wrap / math.pi)), drive.belt_speed
    pull = power / (2.2 * drive.count * speed)
    return (2.5 - grip) / grip * pull + drive.mass_per_length * speed**2


def deflection_force(drive: VDrive, tension: float, depth: float = 1.0) -> float:
    """The force in N that presses the middle of one span in by span / 64: (T + Y) / 16.

    At `depth` times that deflection, T counts in step with it and Y with its cube.
    """
    return (tension * depth + _stretch_force(drive) * depth**3) / 16


def tension_from_force(drive: VDrive, force: float, depth: float = 1.0) -> float:
    """The tension in N: the inverse of `deflection_force`, and zero for a belt that hangs loose."""
    return max(0.0, (16 * force - _stretch_force(drive) * depth**3) / depth)


def shaft_load(drive: VDrive, tension: float) -> float:
    """The pull in N of all the belts on each shaft at rest: 2 N T sin(wrap / 2)."""
    return 2 * drive.count * tension * math.sin(drive.wrap / 2)


def _stretch_force(drive: VDrive) -> float:
    """Y. A single belt turns its sheaves when pressed, so that its whole length stretches."""
    return drive.stretch_force * (drive.span / drive.length if drive.count == 1 else 1)
