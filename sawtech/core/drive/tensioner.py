"""Setting a belt's pretension with a bolt.

A tensioner stretches the whole loop; the source's equations 12 and 16 stretch only one span.
"""

import math
from dataclasses import dataclass

from sawtech.core.drive.axis import Axis, Belt, loop_length

FLANK_ANGLE = math.radians(30)


@dataclass(frozen=True)
class Tensioner:
    """The tensioning bolt. The defaults are the source's M10×1."""

    at_idler: bool = False  # else at the belt's end
    thread_pitch: float = 1e-3  # m
    pitch_diameter: float = 9.35e-3  # m
    thread_friction: float = 0.2


@dataclass(frozen=True)
class BoltSetting:
    travel: float  # m; negative to slacken
    turns: float
    bolt_torque: float  # N m as the tension is reached, from thread friction only


def setting(
    axis: Axis, belt: Belt, tensioner: Tensioner, tension: float, present: float = 0.0
) -> BoltSetting:
    """The bolt's travel and torque that take the belt from `present` to `tension`, in N.

    Travel = ΔF · loop / C, and torque = F (d2 / 2) tan(lead angle + friction angle), which is the
    source's equation 13. An idler pulls on two spans: half the travel and twice the force.
    """
    spans = 2 if tensioner.at_idler else 1
    travel = (tension - present) * loop_length(axis, belt) / (spans * belt.spring_rate)
    lead = math.atan(tensioner.thread_pitch / (math.pi * tensioner.pitch_diameter))
    friction = math.atan(tensioner.thread_friction / math.cos(FLANK_ANGLE))
    torque = spans * tension * tensioner.pitch_diameter / 2 * math.tan(lead + friction)
    return BoltSetting(travel, travel / tensioner.thread_pitch, torque)
