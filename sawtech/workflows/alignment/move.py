"""A swing of one wheel. Words and drawing both take their direction from here."""

import math
from dataclasses import dataclass

from sawtech.units.display import Units
from sawtech.units.kinds import DIALED
from sawtech.workflows.alignment.job import Bandmill

LARGEST_STEP = 1e-3  # rad at one go, so that the band stays on the wheels
FINE = 5e-5  # m: a smaller move needs more digits than the usual dial has, or it may read as none


@dataclass(frozen=True)
class Move:
    offset: float  # at the rim, as the top wheel's equivalent: positive is away from the teeth
    wheel: str = "top"

    @property
    def away_from_teeth(self) -> bool:
        """Which way the cutting side of the wheel that is really swung goes."""
        return (self.offset > 0) == (self.wheel == "top")

    @property
    def direction(self) -> str:
        return "away from the teeth" if self.away_from_teeth else "toward the teeth"

    def distance(self, units: Units) -> str:
        show = units.given if abs(self.offset) < FINE else units.show
        return show(abs(self.offset), DIALED)

    def words(self, units: Units) -> str:
        return f"cutting side of the {self.wheel} wheel, {self.direction}, {self.distance(units)}"

    def instructions(self, mill: Bandmill, units: Units) -> list[str]:
        angle = abs(self.offset) / (mill.wheel_diameter / 2)
        lines = [f"Swing the {self.words(units)}, with a dial indicator on the rim."]
        if mill.adjuster_lever:
            travel = angle * mill.adjuster_lever
            means = "a shim of that thickness"
            if mill.screw_pitch:
                turns = travel / mill.screw_pitch
                means = f"{turns:.2f} turns of the screw ({6 * turns:.1f} flats of a hex head)"
            lines.append(f"At the adjuster that is {units.show(travel, DIALED)}: {means}.")
        if (steps := math.ceil(angle / LARGEST_STEP - 1e-9)) > 1:
            step = units.show(abs(self.offset) / steps, DIALED)
            lines.append(
                f"Make it in {steps} steps of {step} at the rim. After each, turn the wheels "
                "forward by hand and see that the band stays on."
            )
        return lines
