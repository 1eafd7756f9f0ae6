"""What is typed into a V-belt job."""

import math
from dataclasses import replace
from typing import Annotated

from sawtech.units import kinds
from sawtech.units.kinds import Kind, Unit
from sawtech.workflows.field_types import Choice, Count, Each, Flag, Quantity
from sawtech.workflows.job import BaseJob, Limits, Section, missing, refusal
from sawtech.workflows.vbelt.catalog import BeltType, Marking, most_force

PRESS = Kind("force", "N", Unit("N", 1), Unit("lb", 1))
MOST_BELTS = 30

_POWER = Quantity(
    "Motor power",
    kinds.POWER,
    (30, 3e6),
    (180, 6e5),
    help="From the motor's plate. Leave it empty if you don't know.",
)
_SPEED = Quantity("Motor speed", kinds.SPEED, (1, 2100), (30, 420), help="From the motor's plate.")
_CENTERS = Quantity(
    "Centers",
    kinds.LENGTH,
    (0.05, 15),
    (0.15, 5),
    help="From the middle of one shaft to the other.",
)
_MARKING = Marking(
    "Belt marking", 30, help="As printed on the belt, such as 5VX1250 or B75, or only 5V or B."
)
_COUNT = Count(
    "Number of belts", (1, MOST_BELTS), (1, 16), help="Count each rib of a banded belt as one."
)
_MASS = Quantity(
    "Belt mass per length",
    kinds.LINE_MASS,
    (0.005, 5),
    (0.03, 1.2),
    help="Of one belt: weigh a spare, and divide by its length. Most sections have a default.",
)
_SCOPE = Choice(
    "Kind of job", {"check": "Check and set the belts", "desk": "Only work out the setting"}
)
_METHOD = Choice(
    "Measured with",
    {
        "lb": "Pencil gauge in lb",
        "kg": "Pencil gauge in kg",
        "newton": "Pencil gauge in N",
        "pluck": "Pluck and tension meter",
    },
)
FORCE = Quantity("Force", PRESS, (0.1, 5000), (1, 500))
_FREQUENCY = Quantity("Frequency", kinds.FREQUENCY, (0.5, 2000), (3, 400))
_WEAR = Quantity(
    "Groove wear",
    kinds.DIALED,
    (0, 0.03),
    (0, 0.004),
    help="The widest gap beside a groove gauge, in the worst groove of either sheave.",
)
_ALIGNMENT = Quantity("Sheave alignment limit", kinds.ANGLE, (2e-4, 0.06), (1.7e-3, 0.018))
_WEAR_LIMIT = Quantity("Groove wear limit", kinds.DIALED, (5e-5, 0.005), (2e-4, 0.002))
_SPREAD = Quantity("Belts of a set agree within", kinds.PERCENT, (0.01, 0.9), (0.03, 0.3))


def _sheave(label: str) -> Quantity:
    help = "Its pitch diameter if that is stamped on it. Over the rims will do."
    return Quantity(label, kinds.LENGTH, (0.02, 4), (0.05, 2), help=help)


def _gap(label: str) -> Quantity:
    help = (
        "Try it from each sheave, and enter the wider gap. Allow for rims of different thickness."
    )
    return Quantity(label, kinds.GAUGED, (0, 0.5), (0, 0.05), help=help)


class DriveSection(Section):
    power: Annotated[float, _POWER] | None = None
    speed: Annotated[float, _SPEED]
    driver_diameter: Annotated[float, _sheave("Motor sheave")]
    driven_diameter: Annotated[float, _sheave("Driven sheave")]
    centers: Annotated[float, _CENTERS]
    rated_for_speed: Annotated[bool, Flag("Both sheaves are rated for this belt speed")] = False

    def check(self) -> None:
        if 2 * self.centers <= self.driver_diameter + self.driven_diameter:
            raise refusal("centers", "is so short that the sheaves would touch; check all three")


class BeltSection(Section):
    section: Annotated[BeltType, _MARKING]
    count: Annotated[int, _COUNT]
    mass_per_length: Annotated[float, _MASS] | None = None
    new: Annotated[bool, Flag("New belts, not yet run in")] = False

    @property
    def mass_is_known(self) -> bool:
        """Whether the mass is this belt's own, as a tension from a frequency needs."""
        return bool(self.mass_per_length or self.section.has_own_mass)


class Readings(Section):
    """One reading for each belt, by gauge or by pluck."""

    force: Annotated[tuple[Annotated[float, FORCE], ...], Each("belt", MOST_BELTS)] = ()
    frequency: Annotated[tuple[Annotated[float, _FREQUENCY], ...], Each("belt", MOST_BELTS)] = ()


class Sheaves(Section):
    gap: Annotated[float, _gap("Straightedge gap as found")] | None = None
    gap_left: Annotated[float, _gap("Straightedge gap as left")] | None = None
    wear: Annotated[float, _WEAR] | None = None
    wear_left: Annotated[float, replace(_WEAR, label="Groove wear as left")] | None = None


class VBeltLimits(Limits):
    alignment: Annotated[float, _ALIGNMENT] = math.radians(0.5)
    wear: Annotated[float, _WEAR_LIMIT] = 0.8e-3
    spread: Annotated[float, _SPREAD] = 0.1


class Job(BaseJob):
    scope: Annotated[str, _SCOPE] = "check"
    method: Annotated[str, _METHOD] | None = None
    drive: DriveSection
    belt: BeltSection
    found: Readings = Readings()
    left: Readings = Readings()
    sheaves: Sheaves = Sheaves()
    limits: VBeltLimits = VBeltLimits()

    remembered = ("method", "drive", "belt.section", "belt.count", "belt.mass_per_length", "limits")
    unlisted = ("scope", "steel", "sheaves")
    main_sizes = (
        "belt.section",
        "belt.count",
        "drive.power",
        "drive.speed",
        "drive.driver_diameter",
        "drive.driven_diameter",
        "drive.centers",
    )

    @property
    def plucked(self) -> bool:
        """Whether the frequencies count, and not the forces."""
        heard = bool(self.found.frequency or self.left.frequency)
        return self.method == "pluck" if self.method else heard

    def readings(self, when: str) -> tuple[float, ...]:
        """The readings as "found" or as "left" that count, in N or Hz."""
        section: Readings = getattr(self, when)
        return section.frequency if self.plucked else section.force

    def check(self) -> None:
        belt, name = self.belt, "frequency" if self.plucked else "force"
        if not (self.drive.power or most_force(belt.section.section, 1, 1)):
            cause = "is needed, since the maker's table has no force for this section"
            raise missing("drive.power", cause=cause)
        if self.plucked and not belt.mass_is_known:
            cause = "is needed to pluck this section; weigh a belt, or use a pencil gauge"
            raise missing("belt.mass_per_length", cause=cause)
        if self.plucked and not self.method and (self.found.force or self.left.force):
            raise refusal("method", "is needed where there are both forces and frequencies")
        for when in ("found", "left"):
            if len(self.readings(when)) > belt.count:
                raise refusal(f"{when}.{name}", "has more readings than there are belts")
