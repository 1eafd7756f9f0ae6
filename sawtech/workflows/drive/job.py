"""What is typed into a belt drive job."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import model_validator

from sawtech.errors import InputError
from sawtech.units import kinds
from sawtech.workflows import keys
from sawtech.workflows.drive import catalog
from sawtech.workflows.drive.axis import AxisSection, MoveSection
from sawtech.workflows.drive.catalog import PartList
from sawtech.workflows.drive.part_lists import squashed
from sawtech.workflows.drive.parts import (
    BELT,
    MOTOR,
    BeltSection,
    MotorSection,
    Part,
    PartSection,
    PartType,
)
from sawtech.workflows.field_types import Choice, File, Quantity
from sawtech.workflows.job import BaseJob, Limits, Section, inside, missing, refusal

_TARGET = "belt.target_tension"
_SIZING = ("axis", "move", "motor", "drag")

_BOLT_DIAMETER = Quantity(
    "Bolt diameter", kinds.GAUGED, (0.002, 0.1), (0.004, 0.04), help="Over the thread: 10 for M10."
)
_BOLT_PITCH = Quantity(
    "Bolt pitch",
    kinds.PLATE,
    (2e-4, 0.012),
    (5e-4, 0.005),
    help="Travel for one turn: 1.5 mm on a coarse M10, or 1/13 for 13 threads per inch.",
)
_SPAN = Quantity(
    "Free span",
    kinds.LENGTH,
    (0.01, 100),
    (0.05, 30),
    help="The length that you pluck, between pulley and clamp or pulley and pulley. A shorter "
    "span gives a higher note.",
)
_DRAG_TORQUE = Quantity(
    "Measured torque",
    kinds.TORQUE,
    (-6e4, 6e4),
    (-1500, 1500),
    help="The motor's torque at steady speed, from the drive's display. It is negative only "
    "where the motor holds the carriage back.",
)
_DIRECTION = Choice("Torque measured going", {"out": "Out", "back": "Back"})
_RATING_SHARE = Quantity("Share of motor ratings", kinds.PERCENT, (0.05, 1), (0.4, 1))
_INERTIA_RATIO = Quantity("Inertia ratio limit", kinds.NUMBER, (0.1, 1000), (1, 100))
_TENSION_TOLERANCE = Quantity("Tension tolerance", kinds.PERCENT, (0.01, 0.9), (0.03, 0.3))
_SCOPE = Choice(
    "Kind of job",
    {
        "target": "Set the belt to its maker's tension",
        "desk": "Choose or check a belt and motor",
        "tension": "Check the parts, then set the tension",
    },
    help="With no tension in the manual, check the parts: the tension follows from the move.",
)
_CAN_FALL = Choice(
    "Can the carriage fall?",
    {"no": "No, it runs level", "yes": "Yes", "unknown": "Don't know"},
    help="Would it drop or run back if the belt were slack?",
)
_POSITION_ERROR = Quantity(
    "Must position within",
    kinds.DIALED,
    (1e-6, 0.1),
    (2e-5, 0.01),
    help="How far the belt's stretch may leave the carriage from where the motor puts it.",
)


def _note(label: str) -> Quantity:
    help = "The span's lowest note, from a tension meter or from the microphone."
    return Quantity(label, kinds.FREQUENCY, (0.2, 5000), (2, 1500), help=help)


def is_tension_only(scope: Any, target: Any, axis: Any) -> bool:
    """Whether a job, by these typed values, is a tension check with no axis to size."""
    return scope == "target" or bool(target and not axis)


class Bolt(Section):
    diameter: Annotated[float, _BOLT_DIAMETER] = 0.01
    pitch: Annotated[float, _BOLT_PITCH] = 0.001
    friction: Annotated[float, Quantity("Thread friction", kinds.NUMBER, (0, 1), (0.05, 0.5))] = 0.2

    def check(self) -> None:
        if self.pitch > self.diameter / 3:
            raise refusal("pitch", "is too coarse for a bolt of this diameter")


class Plucked(Section):
    span: Annotated[float, _SPAN] | None = None
    found: Annotated[float, _note("Frequency as found")] | None = None
    recording: Annotated[str, File("Recording as found")] = ""
    left: Annotated[float, _note("Frequency as left")] | None = None


class Drag(Section):
    torque: Annotated[float, _DRAG_TORQUE] | None = None
    direction: Annotated[str, _DIRECTION] = "out"


class Catalog(Section):
    belts: Annotated[str, PartList("The mill's own belts", kind=BELT)] = ""
    motors: Annotated[str, PartList("The mill's own motors", kind=MOTOR)] = ""


class DriveLimits(Limits):
    rating_share: Annotated[float, _RATING_SHARE] = 0.8
    inertia_ratio: Annotated[float, _INERTIA_RATIO] = 10.0
    tension: Annotated[float, _TENSION_TOLERANCE] = 0.1
    position_error: Annotated[float, _POSITION_ERROR] = 0.5e-3


class Job(BaseJob):
    scope: Annotated[str, _SCOPE] = "desk"
    can_fall: Annotated[str, _CAN_FALL] | None = None
    axis: AxisSection | None = None
    move: MoveSection | None = None
    belt: BeltSection = BeltSection()
    motor: MotorSection = MotorSection()
    bolt: Bolt = Bolt()
    pluck: Plucked = Plucked()
    drag: Drag = Drag()
    catalog: Catalog = Catalog()
    limits: DriveLimits = DriveLimits()

    remembered = ("can_fall", "axis", "move", "belt", "motor", "bolt", "limits")
    main_sizes = (
        "axis.mass",
        "axis.guides",
        "move.distance",
        "move.time",
        "move.speed",
        "belt.name",
        "belt.target_tension",
    )
    unlisted = ("scope", "steel", "pluck", "drag", "axis.pulleys")

    @model_validator(mode="before")
    @classmethod
    def _for_its_scope(cls, typed: Mapping[str, Any]) -> Mapping[str, Any]:
        """A tension check ignores what was typed for sizing; any other job must have it."""
        scope, target = str(typed.get("scope")).strip().lower(), keys.get(typed, _TARGET)
        if is_tension_only(scope, target, typed.get("axis")):
            belt = typed.get("belt", {}) if target else {}
            return {key: typed[key] for key in typed if key not in _SIZING} | {"belt": belt}
        return {"axis": {}, "move": {}, **typed}

    def check(self) -> None:
        if not (self.axis and self.move):
            self._check_tension_only()
            return
        with inside("belt"):
            self.belt.demand_figures()
        centers = self.axis.model(self.move.distance).pulley_centers * (1 + 1e-9)
        if self.move.distance > centers:
            raise refusal("move.distance", "is more than the pulley centers allow")
        if self.pluck.span and self.pluck.span > centers:
            raise refusal("pluck.span", "is more than the pulley centers")
        self.candidates(BELT)
        self.candidates(MOTOR)
        if self.drag.torque is not None and (
            self.belt.way == "choose" or not self.motor.settled_ratio
        ):
            raise refusal("drag.torque", "needs the belt and gear ratio that are on the machine")

    def _check_tension_only(self) -> None:
        belt = self.belt
        needed = {
            _TARGET: belt.target_tension,
            "belt.mass_per_length": belt.mass_per_length or (belt.way == "catalog" and belt.name),
            "pluck.span": self.pluck.span,
        }
        if lacking := [key for key, given in needed.items() if not given]:
            raise missing(*lacking)
        if belt.way == "catalog":
            self.candidates(BELT)

    def own_table(self, kind: PartType[Any]) -> str:
        return getattr(self.catalog, f"{kind.noun}s")

    def catalog_of(self, kind: PartType[Part]) -> list[Part]:
        return list(catalog.all_parts(kind, self.own_table(kind)).values())

    def candidates(self, kind: PartType[Part]) -> list[Part]:
        """The one part that is given, or else all that there are to choose from."""
        section: PartSection = getattr(self, kind.noun)
        if section.way == "choose":
            return self.catalog_of(kind)
        if section.way == "figures":
            return [section.model("" if section.source else section.name)]
        try:
            return [catalog.find(kind, self.own_table(kind), section.name)]
        except InputError as error:
            # Not wrong for certain: it may be half typed, or in a list not yet copied into the job.
            raise missing(f"{kind.noun}.name", cause=str(error)) from None

    def is_shipped(self, kind: PartType[Any], name: str) -> bool:
        """Whether the part in use is one that came with the app."""
        own = catalog.own_parts(kind, self.own_table(kind))
        return getattr(self, kind.noun).way != "figures" and squashed(name) not in own

    def lists(self, key: str) -> bool:
        table, _, name = key.partition(".")
        if not self.axis and key != "limits.tension":
            return key == "can_fall" or (table == "belt" and name in self.belt.model_fields_set)
        return super().lists(key)
