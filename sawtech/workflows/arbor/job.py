"""What is typed into an arbor check. Positions run along the arbor from any one mark."""

from dataclasses import replace
from itertools import combinations
from typing import Annotated, Literal

from sawtech.core.saw.verdict import SpeedLimits
from sawtech.core.shaft.loads import BearingType
from sawtech.workflows.arbor import fields
from sawtech.workflows.field_types import Each
from sawtech.workflows.job import BaseJob, Limits, Section, inside, missing, refusal
from sawtech.workflows.saws.blade import Blade
from sawtech.workflows.saws.fields import PLATE_THICKNESS, RIM_SPEED, SAW_DIAMETER
from sawtech.workflows.shafts.fields import COMPARE_PUBLISHED, ShaftSection

HAIR = 1e-6  # m: positions nearer than this are the same, typed in other units


class StepRow(Section):
    start: Annotated[float, fields.STEP_START]
    end: Annotated[float, fields.STEP_END]
    diameter: Annotated[float, fields.STEP_DIAMETER]

    def check(self) -> None:
        if self.end <= self.start:
            raise refusal("end", "must lie beyond the step's start")


class Arbor(ShaftSection):
    diameter: Annotated[float, fields.DIAMETER]
    layout: Annotated[str, fields.LAYOUT] | None = None  # picks the wizard's questions
    bearing_span: Annotated[float, fields.SPAN] | None = None
    bearings: Annotated[tuple[Annotated[float, fields.BEARING], ...], Each("bearing", 3)] = ()
    overhang: Annotated[float, fields.OVERHANG] | None = None
    steps: Annotated[tuple[StepRow, ...], Each("step", 12)] = ()
    bearing_type: Annotated[BearingType, fields.BEARING_TYPE] | None = None
    bearing_rating: Annotated[float, fields.RATING] | None = None
    theory: Annotated[Literal["timoshenko", "euler-bernoulli"], fields.THEORY] = "timoshenko"

    @property
    def bearing_positions(self) -> tuple[float, ...]:
        return (0.0, self.bearing_span) if self.bearing_span else self.bearings

    def check(self) -> None:
        if self.bearing_span and self.bearings:
            raise refusal("bearing_span", "give the span or the bearings' positions, not both")
        if len(self.bearing_positions) < 2:
            by_position = self.bearings or self.layout == "positions"
            raise missing(f"bearings.{len(self.bearings)}" if by_position else "bearing_span")
        for (_, one), (number, other) in combinations(enumerate(self.bearings), 2):
            if abs(one - other) < fields.SPAN.allowed[0] - HAIR:
                raise refusal(f"bearings.{number}", "is in the same place as another bearing")
        for (first, step), (number, later) in combinations(enumerate(self.steps), 2):
            if min(step.end, later.end) > max(step.start, later.start) + HAIR:
                raise refusal(f"steps.{number}.start", f"makes it overlap step {first + 1}")


class Plate(Section):
    diameter: Annotated[float, SAW_DIAMETER]
    thickness: Annotated[float, PLATE_THICKNESS]


class Saw(Blade):
    teeth: Annotated[int, fields.TEETH] | None = None
    position: Annotated[float, fields.SAW_POSITION] | None = None
    count: Annotated[int, fields.SAW_COUNT] = 1
    spacing: Annotated[float, fields.SPACING] | None = None
    collar_diameter: Annotated[float, fields.COLLAR_DIAMETER] | None = None
    collar_thickness: Annotated[float, fields.COLLAR_THICKNESS] | None = None
    nut_mass: Annotated[float, fields.NUT_MASS] | None = None
    mass: Annotated[float, fields.SAW_MASS] | None = None
    polar_inertia: Annotated[float, fields.SAW_INERTIA] | None = None

    def check(self) -> None:
        if self.collar_diameter and self.collar_diameter > 0.95 * self.diameter:
            raise refusal("collar_diameter", "must be well under the saw diameter")
        if self.count > 1 and self.spacing is None:
            raise missing("spacing")
        if self.count > 1 and self.spacing and self.spacing < self.thickness:
            raise refusal("spacing", "is less than the plate's thickness")


class Drive(Section):
    power: Annotated[float, fields.MOTOR_POWER]
    diameter: Annotated[float, fields.SHEAVE_DIAMETER] | None = None
    position: Annotated[float, fields.SHEAVE_POSITION] | None = None
    mass: Annotated[float, fields.SHEAVE_MASS] | None = None
    pull: Annotated[float, fields.BELT_PULL] | None = None


class Operation(Section):
    speed: Annotated[float, fields.RUNNING_SPEED]
    cutting_force: Annotated[float, fields.CUTTING_FORCE] | None = None


_NEW_OVERHANG = replace(fields.OVERHANG, label="New overhang")
_NEW_DIAMETER = replace(
    fields.DIAMETER,
    label="New shaft diameter",
    help="Any thicker or thinner lengths change with it.",
)
_NEW_SHEAVE = replace(
    fields.SHEAVE_DIAMETER,
    label="New arbor sheave",
    help="The motor's sheave changes in proportion, so that the speed stays the same.",
)
_NEW_PULL = replace(
    fields.BELT_PULL, label="New belt pull", help="The load on the shaft, from the V-belt check."
)
_NEW_TYPE = replace(fields.BEARING_TYPE, label="New bearings", help="")
_NEW_RATING = replace(fields.RATING, label="New bearing rating", help="The dynamic rating C.")


class Changes(Section):
    """What was changed after the check. The rest stays as it was found."""

    overhang: Annotated[float, _NEW_OVERHANG] | None = None
    shaft_diameter: Annotated[float, _NEW_DIAMETER] | None = None
    speed: Annotated[float, replace(fields.RUNNING_SPEED, label="New speed")] | None = None
    sheave_diameter: Annotated[float, _NEW_SHEAVE] | None = None
    belt_pull: Annotated[float, _NEW_PULL] | None = None
    bearing_type: Annotated[BearingType, _NEW_TYPE] | None = None
    bearing_rating: Annotated[float, _NEW_RATING] | None = None


class ArborLimits(Limits):
    speed_share: Annotated[float, fields.SPEED_SHARE] = 0.75
    fatigue_safety: Annotated[float, fields.FATIGUE_SAFETY] = 1.5
    tilt: Annotated[float, fields.TILT] = 1e-3
    bearing_life: Annotated[float, fields.BEARING_LIFE] = 20_000 * fields.HOUR
    plate_share: Annotated[float, fields.PLATE_SHARE] = SpeedLimits.pass_ratio
    tooth_margin: Annotated[float, fields.TOOTH_MARGIN] = 0.1
    rim_speed: Annotated[float, RIM_SPEED] = SpeedLimits.rim_speed


class Job(BaseJob):
    shaft: Arbor
    saw: Saw
    operation: Operation
    drive: Drive | None = None
    after: Changes | None = None
    other_saws: Annotated[tuple[Plate, ...], Each("other saw", 2)] = ()
    limits: ArborLimits = ArborLimits()
    compare_published: Annotated[bool, COMPARE_PUBLISHED] = False

    remembered = ("shaft", "saw", "operation", "drive", "limits", "steel")
    unlisted = ("after", "shaft.layout", "steel.expansion")
    main_sizes = (
        *("shaft.diameter", "shaft.bearing_span", "saw.diameter"),
        *("operation.speed", "drive.power"),
    )

    @property
    def saw_positions(self) -> list[float]:
        """In m, in rising order."""
        first = self.saw.position
        if first is None:
            first = max(self.shaft.bearing_positions) + (self.shaft.overhang or 0)
        return [first + number * (self.saw.spacing or 0) for number in range(self.saw.count)]

    @property
    def overhang(self) -> float | None:
        """From the end bearing to the nearest saw, in m. None unless all the saws are beyond it."""
        if self.shaft.overhang is not None:
            return self.shaft.overhang
        saws, bearings = self.saw_positions, self.shaft.bearing_positions
        beyond = max(saws[0] - max(bearings), min(bearings) - saws[-1])
        return max(beyond, 0) if beyond > -HAIR else None

    @property
    def outward(self) -> int:
        """1, or −1 where the saws overhang the bearing with the least position."""
        return -1 if self.saw_positions[-1] < min(self.shaft.bearing_positions) + HAIR else 1

    def collars_on(self, shaft_diameter: float) -> float:
        """The collars' diameter in m: as given, or else a quarter of the saw's."""
        return max(self.saw.collar_diameter or self.saw.diameter / 4, shaft_diameter)

    def check(self) -> None:
        shaft, after = self.shaft, self.after or Changes()
        if shaft.overhang is None and self.saw.position is None:
            by_position = shaft.bearings or shaft.layout == "between"
            raise missing("saw.position" if by_position else "shaft.overhang")
        if shaft.overhang is not None and self.saw.position is not None:
            raise refusal("saw.position", "give the overhang or the saw's position, not both")
        for number, pulley in enumerate(shaft.pulleys):
            if shaft.overhang is not None and pulley.position > self.saw_positions[-1] + HAIR:
                raise refusal(f"shaft.pulleys.{number}.position", "lies beyond the saw")
        if after.overhang is not None and self.overhang is None:
            raise refusal("after.overhang", "does not apply to saws between the bearings")
        if not self.drive and (after.sheave_diameter or after.belt_pull is not None):
            raise missing("drive.power")

        thickest = max(shaft.diameter, after.shaft_diameter or 0)
        saws: dict[str, Saw | Plate] = {"saw": self.saw}
        saws |= {f"other_saws.{number}": saw for number, saw in enumerate(self.other_saws)}
        for key, saw in saws.items():
            if saw.diameter * 0.95 < thickest:
                raise refusal(f"{key}.diameter", "must be well over the shaft diameter")
        if self.saw.collar_diameter and self.saw.collar_diameter < thickest:
            raise refusal("saw.collar_diameter", "is smaller than the shaft")
        with inside("saw"):
            self.saw.check_outline(thickest, self.collars_on(thickest))
