"""The fields of a band and its strain, which the alignment and the band's own job share."""

import math
import re
from typing import Any

from sawtech.errors import InputError
from sawtech.units import kinds
from sawtech.units.kinds import LENGTH, LOAD, NUMBER, PLATE
from sawtech.workflows.field_types import PlateThickness, Quantity

_RATIO = re.compile(r"\s*([\d.,]+) ?(?::|to) ?([\d.,]+)\s*")


class _Ratio(Quantity):
    """A number that may be typed as 30:1 too."""

    def read(self, typed: Any) -> float:
        if not (ratio := _RATIO.fullmatch(str(typed))):
            return super().read(typed)
        if ratio[2] != "1":
            raise InputError("type how many times the lever multiplies the force, as in 30 or 30:1")
        return super().read(ratio[1])


WIDTH = Quantity(
    "Band width",
    LENGTH,
    (0.005, 0.6),
    (0.02, 0.42),
    help="From the bottom of the gullet to the back edge, without the teeth.",
)
THICKNESS = PlateThickness(
    "Band thickness",
    PLATE,
    (0.0002, 0.006),
    (0.0006, 0.0035),
    help="Of the plate, not the kerf. A gauge works too: 15 ga.",
)
CENTERS = Quantity(
    "Wheel centers",
    LENGTH,
    (0.2, 12),
    (0.7, 5),
    help="From axle to axle, with the band on and strained.",
)
STRAIN = Quantity(
    "Strain",
    LOAD,
    (100, 1e6),
    (2000, 250e3),
    help="The force that pulls the wheels apart, both spans together.",
)
PRESSURE = Quantity(
    "Gauge pressure",
    kinds.PRESSURE,
    (2e4, 7e7),
    (2e5, 2.5e7),
    help="What the strain gauge shows at working strain.",
)
PISTON = Quantity(
    "Ram diameter",
    LENGTH,
    (0.005, 1),
    (0.012, 0.4),
    help="The bore of the strain cylinder. Without it, the gauge does not give the strain.",
)
LEVER_RATIO = _Ratio(
    "Lever ratio",
    NUMBER,
    (0.05, 1000),
    (0.3, 200),
    help="How many times the lever multiplies the ram's or the weight's force. It is 1 where the "
    "ram pushes the wheel directly.",
)


def ram_force(pressure: float, diameter: float, lever_ratio: float) -> float:
    """The strain in N from the gauge's pressure in Pa and the ram's diameter in m."""
    return pressure * math.pi / 4 * diameter**2 * lever_ratio
