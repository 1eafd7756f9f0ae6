"""What is typed about the saw to be tensioned: its kind, its mounting and its damage."""

from typing import Annotated

from sawtech.core.constants import RPM
from sawtech.core.saw.model import Saw
from sawtech.core.steel import Steel
from sawtech.units.kinds import LENGTH, SPEED
from sawtech.workflows.defects import Defects
from sawtech.workflows.field_types import Choice, Quantity, Text
from sawtech.workflows.job import missing, refusal
from sawtech.workflows.saws.blade import Blade, usual_bore, usual_slot

_KIND = Choice(
    "Kind of saw",
    {"head": "Head saw", "edger": "Edger saw", "gang": "Guided gang saw", "trim": "Trim saw"},
    help="A gang saw floats on a spline between guide pads. The others are clamped in collars.",
)
_MOUNTING = Choice(
    "The saw runs",
    {"collared": "Between collars", "guided": "In guides, on a spline"},
    help="A collared saw is clamped to its arbor. A guided one floats on it between pads.",
)
_BORE = Quantity(
    "Bore",
    LENGTH,
    (0.003, 2),
    (0.009, 0.4),
    help="The diameter of the eye. On a splined eye, measure halfway up the lobes.",
)
_COLLAR = Quantity(
    "Collar diameter", LENGTH, (0.003, 4), help="To the outer edge of where the collars clamp."
)
_HAMMERED = Quantity(
    "Hammered for",
    SPEED,
    (RPM, 100_000 * RPM),
    (100 * RPM, 15_000 * RPM),
    help="Optional: the speed that the saw smith tensioned it for. It is not a speed limit.",
)


class Plate(Blade):
    kind: Annotated[str, _KIND] | None = None
    mounting: Annotated[str, _MOUNTING] | None = None
    bore: Annotated[float, _BORE] | None = None
    collar_diameter: Annotated[float, _COLLAR] | None = None
    hammered_speed: Annotated[float, _HAMMERED] | None = None
    defects: Defects = ()
    # Kept while the diameter is asked for again, since it may have been taken to the gullets.
    former_diameter: Annotated[str, Text("Diameter before the teeth were entered")] = ""

    @property
    def guided(self) -> bool:
        return self.mounting == "guided" if self.mounting else self.kind == "gang"

    @property
    def assumes_sizes(self) -> bool:
        return self.kind is not None

    @property
    def eye(self) -> float:
        """The bore in the model, in m."""
        return self.bore or usual_bore(self.collar_diameter or 0)

    @property
    def assumed(self) -> dict[str, float]:
        """The sizes that were left out and for which the usual ones stand in, in m."""
        length, width = usual_slot(self.diameter, self.depth)
        sizes = {
            "bore": not self.bore and self.eye,
            "gullet_depth": not self.gullet_depth and self.depth,
            "slot_length": not all(row.length for row in self.slots) and length,
            "slot_width": not all(row.width for row in self.slots) and width,
        }
        return {name: size for name, size in sizes.items() if size}

    def saw(self, steel: Steel) -> Saw:
        return self.stress_free(self.eye, None if self.guided else self.collar_diameter, steel)

    def check(self) -> None:
        if self.thickness > self.diameter / 10:
            raise refusal("thickness", "is more than a tenth of the saw's diameter")
        if self.bore is None and (self.guided or not self.kind):
            raise missing("bore")
        if self.bore and self.bore > 0.9 * self.diameter:
            raise refusal("bore", "must be well under the saw's diameter")
        if not self.guided:
            self._check_collars()
        if self.kind and not self.teeth:
            raise missing("teeth")
        self.check_outline(self.eye, None if self.guided else self.collar_diameter)

    def _check_collars(self) -> None:
        if self.collar_diameter is None:
            raise missing("collar_diameter")
        if self.collar_diameter > 0.95 * self.diameter:
            raise refusal("collar_diameter", "must be well under the saw's diameter")
        if self.collar_diameter < self.eye * (1 - 1e-9):
            raise refusal("collar_diameter", "is smaller than the bore")
