"""A circular saw's plate as it is typed, for every workflow that has one."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import model_validator

from sawtech.core.saw import faults
from sawtech.core.saw.model import Saw
from sawtech.core.saw.outline import Holes, Openings, Outline, Slots, Teeth
from sawtech.core.steel import Steel
from sawtech.errors import InputError
from sawtech.units import reading
from sawtech.units.display import AsTyped, Units
from sawtech.units.kinds import ANGLE, GAUGED, LENGTH, PLATE
from sawtech.workflows.field_types import Count, Each, PlateThickness, Quantity
from sawtech.workflows.job import Section, missing, refusal
from sawtech.workflows.saws.fields import MARKED_SPEED, PLATE_THICKNESS, SAW_DIAMETER

# What most saws have, for sizes that nobody measured. These are the app's starting values.
_GULLET_OF_PITCH, _DEEPEST_GULLET = 0.45, 0.15  # the second of the radius
_BORE_OF_COLLARS = 1 / 3
_SLOT_LENGTH, _SLOT_WIDTH = 0.24, 0.01  # of the radius


@dataclass(frozen=True, eq=False)
class EyeThickness(PlateThickness):
    """A thickness, where two gauges such as "7/8 gauge" give that at the eye first."""

    def read(self, typed: Any) -> float:
        gauges = reading.two_gauges(str(typed))
        return AsTyped.of(super().read(gauges[0] if gauges else typed), str(typed))

    def show(self, value: float, units: Units) -> str:
        gauges = isinstance(value, AsTyped) and reading.two_gauges(value.text)
        if gauges and units is Units.METRIC:
            return " to ".join(units.given(self.read(gauge), self.kind) for gauge in gauges)
        return super().show(value, units)


_THICKNESS = EyeThickness(
    PLATE_THICKNESS.label,
    PLATE,
    PLATE_THICKNESS.allowed,
    PLATE_THICKNESS.usual,
    help="Of the plate, not the kerf. Use a micrometer, or type the gauge: 11 ga. A tapered plate "
    "has two: 7/8 ga.",
)
_RIM_THICKNESS = Quantity(
    "Thickness at the rim",
    PLATE,
    PLATE_THICKNESS.allowed,
    PLATE_THICKNESS.usual,
    help="Only for a tapered plate: just inside the teeth. The other thickness is then the eye's.",
)
TEETH = Count("Teeth", (1, 1000), help="Count them. Chalk the first.")
_GULLET = Quantity(
    "Gullet depth",
    LENGTH,
    (0.0005, 0.5),
    (0.002, 0.12),
    help="From a tooth's tip straight in toward the eye, to the level of the gullet's bottom.",
)
_SLOT_COUNT = Count("Slots", (1, 24), help="How many like slots there are, evenly spaced.")
_LENGTH = Quantity(
    "Slot length",
    LENGTH,
    (0.002, 2),
    help="From the tips of the teeth to the slot's inner end, or to the middle of its end hole. "
    "For a closed slot, from end to end.",
)
_WIDTH = Quantity("Slot width", GAUGED, (0.0001, 0.2), (0.0001, 0.05), help="Across the slot.")
_END_HOLE = Quantity(
    "End hole", GAUGED, (0, 0.2), help="The diameter of the hole at the slot's inner end, if any."
)
_FROM_RIM = Quantity(
    "From the rim",
    LENGTH,
    (0, 2),
    help="Only for a closed slot, such as a wiper's: from the tips of the teeth to its outer end.",
)
_ANGLE = Quantity(
    "Angle of the first",
    ANGLE,
    (0, math.tau),
    help="Around the saw from the first rim slot. It is needed only where groups would meet.",
)
_HOLE_COUNT = Count("Holes", (1, 24), help="How many like holes there are, evenly spaced.")
_HOLE_RADIUS = Quantity(
    "From the center", LENGTH, (0.003, 2), help="From the saw's center to a hole's center."
)
_HOLE_DIAMETER = Quantity("Hole diameter", GAUGED, (0.001, 0.5))
_CAUSES = {
    "gullet in collar": "puts the gullets in or next to the collars or the bore",
    "gullet too deep": "is more than 2.5 times the distance from tooth to tooth",
    "slot too short": "ends within the gullets; measure it from the tips of the teeth",
    "into bore": "makes them run into the bore",
    "into rim": "makes them break through the rim or the gullets",
    "cuts off": "cuts a piece off the plate",
}
_SLOT_FIELDS = {"into rim": "from_rim", "cuts off": "end_hole"}  # to blame, if not the length


def usual_bore(collar_diameter: float) -> float:
    """In m."""
    return _BORE_OF_COLLARS * collar_diameter


def usual_gullet_depth(diameter: float, teeth: int) -> float:
    """In m."""
    return min(_GULLET_OF_PITCH * math.pi / teeth, _DEEPEST_GULLET / 2) * diameter


def usual_slot(diameter: float, gullet_depth: float) -> tuple[float, float]:
    """The length and the width of a rim slot, in m."""
    return max(_SLOT_LENGTH * diameter / 2, 1.5 * gullet_depth), _SLOT_WIDTH * diameter / 2


class SlotRow(Section):
    count: Annotated[int, _SLOT_COUNT]
    length: Annotated[float, _LENGTH] | None = None
    width: Annotated[float, _WIDTH] | None = None
    end_hole: Annotated[float, _END_HOLE] | None = None
    from_rim: Annotated[float, _FROM_RIM] | None = None
    angle: Annotated[float, _ANGLE] | None = None


class HoleRow(Section):
    count: Annotated[int, _HOLE_COUNT]
    radius: Annotated[float, _HOLE_RADIUS]
    diameter: Annotated[float, _HOLE_DIAMETER]
    angle: Annotated[float, _ANGLE] | None = None


class Blade(Section):
    """The plate, without how it is mounted. With no gullet depth it has no teeth in the model."""

    diameter: Annotated[float, SAW_DIAMETER]
    thickness: Annotated[float, _THICKNESS]
    rim_thickness: Annotated[float, _RIM_THICKNESS] | None = None
    teeth: Annotated[int, TEETH] | None = None
    gullet_depth: Annotated[float, _GULLET] | None = None
    slots: Annotated[tuple[SlotRow, ...], Each("slot group", 4)] = ()
    holes: Annotated[tuple[HoleRow, ...], Each("hole group", 4)] = ()
    marked_speed: Annotated[float, MARKED_SPEED] | None = None

    @model_validator(mode="before")
    @classmethod
    def _with_rim_gauge(cls, typed: Any) -> Any:
        two = isinstance(typed, dict) and reading.two_gauges(str(typed.get("thickness")))
        if not two:
            return typed
        if "rim_thickness" in typed:
            raise refusal("rim_thickness", "the plate's two gauges give it already")
        return typed | {"rim_thickness": two[1]}

    @property
    def assumes_sizes(self) -> bool:
        """Whether the usual gullets and slots stand in for sizes that are left out."""
        return False

    @property
    def depth(self) -> float:
        """Of the gullets in the model, in m: 0 for a plain rim."""
        if self.gullet_depth or not (self.teeth and self.assumes_sizes):
            return self.gullet_depth or 0.0
        return usual_gullet_depth(self.diameter, self.teeth)

    def outline(self, bore: float, collar_diameter: float | None) -> Outline:
        """The plate on this bore and in these collars, or with None, in guides."""
        length, width = usual_slot(self.diameter, self.depth)
        openings: list[Openings] = [
            Slots(
                s.count,
                s.length or length,
                s.width or width,
                s.end_hole or 0,
                s.from_rim or None,
                s.angle,
            )
            for s in self.slots
        ]
        openings += [Holes(row.count, row.radius, row.diameter, row.angle) for row in self.holes]
        return Outline(
            self.diameter / 2,
            bore / 2,
            collar_diameter and max(collar_diameter, bore) / 2,
            Teeth(self.teeth, self.depth) if self.teeth and self.depth else None,
            tuple(openings),
            round((self.rim_thickness or self.thickness) / self.thickness, 6),
        )

    def stress_free(self, bore: float, collar_diameter: float | None, steel: Steel) -> Saw:
        """The saw before any rolling."""
        return Saw(
            thickness=self.thickness, steel=steel, **vars(self.outline(bore, collar_diameter))
        )

    def check_outline(self, bore: float, collar_diameter: float | None) -> None:
        """Refuse a plate that cannot be made, naming the field that is most likely wrong."""
        if self.gullet_depth and not self.teeth:
            raise missing("teeth")
        if self.depth and not faults.FEWEST_TEETH <= (self.teeth or 0) <= faults.MOST_TEETH:
            raise refusal("teeth", f"the model takes {faults.FEWEST_TEETH} to {faults.MOST_TEETH}")
        for number, slots in enumerate(self.slots):
            for name in ("length", "width"):
                if not (getattr(slots, name) or (self.assumes_sizes and not slots.from_rim)):
                    raise missing(f"slots.{number}.{name}")
        outline = self.outline(bore, collar_diameter)
        least, most = faults.TAPERS
        if not least <= outline.taper <= most:
            raise refusal("rim_thickness", f"must be {least} to {most} times that at the eye")
        if (count := sum(group.count for group in outline.openings)) > faults.MOST_OPENINGS:
            cause = f"makes {count} slots and holes in all; the limit is {faults.MOST_OPENINGS}"
            raise refusal(f"{self._row(len(outline.openings) - 1)}.count", cause)
        if fault := faults.first_fault(outline):
            raise self._refusal(fault)

    def _row(self, group: int) -> str:
        """The key of one of the outline's openings."""
        return f"slots.{group}" if group < len(self.slots) else f"holes.{group - len(self.slots)}"

    def _refusal(self, fault: faults.Fault) -> InputError:
        if fault.group is None:
            return refusal("gullet_depth", _CAUSES[fault.kind])
        row, slots = self._row(fault.group), len(self.slots)
        if fault.other == fault.group:
            return refusal(f"{row}.count", "so many of this size would meet one another")
        if fault.other is not None:
            kind, first = ("slot", 0) if fault.other < slots else ("hole", slots)
            cause = f"these meet {kind} group {fault.other - first + 1}; give their angle"
            return refusal(f"{row}.angle", cause)
        name = _SLOT_FIELDS.get(fault.kind, "length") if fault.group < slots else "radius"
        return refusal(f"{row}.{name}", _CAUSES[fault.kind])
