"""A job's belt and motor. A row of a catalog is read as one of these tables too."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, ClassVar, Generic, TypeVar

from pydantic import create_model

from sawtech.core.drive.axis import Belt
from sawtech.core.drive.motor import Motor
from sawtech.units import kinds
from sawtech.units.kinds import Kind, Unit
from sawtech.workflows import keys, parsing, schema
from sawtech.workflows.field_types import Choice, Quantity, Text
from sawtech.workflows.job import Section, missing, refusal

Part = TypeVar("Part", Belt, Motor)

PER_WIDTH = Kind("force per width", "N/m", Unit("N/cm", 1), Unit("lbf/in", 1))
NAME = Text("Name", 60)

PITCH = Quantity(
    "Belt pitch", kinds.GAUGED, (5e-4, 0.1), (0.002, 0.032), help="From one tooth to the next."
)
WIDTH = Quantity("Belt width", kinds.GAUGED, (0.001, 1), (0.004, 0.3))
LINE_MASS = Quantity(
    "Mass per length",
    kinds.LINE_MASS,
    (5e-4, 20),
    (0.005, 4),
    help="Of the whole width. The pluck frequency rests on it, so weigh an offcut if in doubt.",
)
SPRING_RATE = Quantity(
    "Spring rate",
    kinds.LOAD,
    (1e3, 2e8),
    (2e4, 3e7),
    help="The maker's specific spring rate: the tension divided by the strain that it causes.",
)
ALLOWABLE_LOAD = Quantity(
    "Allowable load",
    kinds.FORCE,
    (10, 1e6),
    (80, 1e5),
    help="The working tension that the maker allows an open-end belt, not its breaking load.",
)
TOOTH_FORCE = Quantity(
    "Tooth force",
    PER_WIDTH,
    (50, 1e5),
    (300, 25e3),
    help="Optional. From the maker's table: the force on one tooth for each unit of width. "
    "Without it the teeth are not checked.",
)
TOOTH_SPEED = Quantity(
    "Tooth force up to",
    kinds.SPEED,
    (0.1, 3000),
    help="The pulley speed in that row of the table. Take a row at or above the axis's speed.",
)
INERTIA = Quantity(
    "Rotor inertia",
    kinds.SMALL_INERTIA,
    (1e-8, 100),
    (5e-7, 0.5),
    help="From the motor's data sheet, with its brake if it has one.",
)
RATED_TORQUE = Quantity(
    "Rated torque", kinds.TORQUE, (1e-3, 2e4), (0.05, 500), help="What it can give all day."
)
PEAK_TORQUE = Quantity(
    "Peak torque",
    kinds.TORQUE,
    (1e-3, 6e4),
    (0.1, 1500),
    help="What it can give for a moment, on the amplifier that feeds it.",
)
MAX_SPEED = Quantity("Max speed", kinds.SPEED, (2, 6000), (20, 1300))
RATED_SPEED = Quantity(
    "Rated speed",
    kinds.SPEED,
    (2, 6000),
    (10, 1050),
    help="Optional. Above it the peak torque falls.",
)
_TARGET = Quantity(
    "Maker's tension",
    kinds.FORCE,
    (1, 1e6),
    (20, 3e4),
    help="From the machine's manual: the tension in one span, at rest.",
)
_TENSIONER = Choice(
    "Tensioner",
    {"belt-end": "At the belt's end", "idler": "At the idler"},
    help="A bolt at the carriage pulls the belt's end, or a bolt moves the idler pulley.",
)
_RATIO = Quantity(
    "Gear ratio",
    kinds.NUMBER,
    (0.05, 2000),
    (0.5, 300),
    help="Turns of the motor for one of the pulley. Left empty, it is 1 for your own motor, and "
    "is chosen along with a motor that is chosen.",
)
_EFFICIENCY = Quantity(
    "Gear efficiency",
    kinds.NUMBER,
    (0.05, 1),
    (0.3, 1),
    help="From the gearbox's sheet, as in 0.95. With 1 it has no loss.",
)
_TORQUE_LIMIT = Quantity(
    "Amplifier's torque limit",
    kinds.TORQUE,
    (1e-3, 6e4),
    (0.05, 1500),
    help="Optional. What the amplifier is set to, where that is under the motor's peak torque.",
)
_GEAR_INERTIA = Quantity(
    "Gearbox inertia",
    kinds.SMALL_INERTIA,
    (0, 100),
    (0, 0.5),
    help="With the coupling, as the motor's shaft feels it.",
)
_NAME_HELP = "Type part of a name, or open the list."
_WAYS = {
    "choose": "Choose for me",
    "catalog": "Mine, from the catalog",
    "figures": "Mine, by its figures",
}


def way_in(source: str | None, name: str, has_figures: bool) -> str:
    """How a part is given. Without a `source`, it follows from what is there."""
    return source or ("figures" if has_figures else "catalog" if name else "choose")


class PartSection(Section):
    """A part that is to be chosen, is named, or is given by its figures."""

    required: ClassVar[tuple[str, ...]]  # the keys of its figures
    optional: ClassVar[tuple[str, ...]]
    source: str | None = None
    name: str = ""

    @property
    def way(self) -> str:
        has_figures = any(getattr(self, key) for key in self.required + self.optional)
        return way_in(self.source, self.name, has_figures)

    def check(self) -> None:
        self.demand_figures()

    def demand_figures(self) -> None:
        """Refuse a part that lacks its name or some of its figures."""
        if self.way == "catalog" and not self.name:
            raise missing("name")
        if self.way == "figures":
            both = self.name and not self.source
            cause = "is missing; give all the figures, or only the name" if both else "is missing"
            lacking = [key for key in self.required if getattr(self, key) is None]
            if lacking:
                raise missing(*lacking, cause=cause)
            self.model(self.name)

    def model(self, name: str) -> Any:
        """The Belt or Motor with these figures. Raises InputError if they contradict each other."""
        raise NotImplementedError

    def uses(self, name: str) -> bool:
        """What was typed for another way in is kept, and ignored."""
        if name in self.required + self.optional:
            return self.way == "figures"
        return name != "source" and (name != "name" or self.way == "catalog")


class BeltSection(PartSection):
    required = ("pitch", "width", "mass_per_length", "spring_rate", "allowable_load")
    optional = ("tooth_force", "tooth_speed")
    source: Annotated[str, Choice("Belt", _WAYS)] | None = None
    name: Annotated[str, Text("Belt name", NAME.longest, help=_NAME_HELP)] = ""
    pitch: Annotated[float, PITCH] | None = None
    width: Annotated[float, WIDTH] | None = None
    mass_per_length: Annotated[float, LINE_MASS] | None = None
    spring_rate: Annotated[float, SPRING_RATE] | None = None
    allowable_load: Annotated[float, ALLOWABLE_LOAD] | None = None
    tooth_force: Annotated[float, TOOTH_FORCE] | None = None
    tooth_speed: Annotated[float, TOOTH_SPEED] | None = None
    tensioner: Annotated[str, _TENSIONER] = "belt-end"
    target_tension: Annotated[float, _TARGET] | None = None

    def check(self) -> None:
        # With a target, the job knows which figures are needed.
        if not self.target_tension:
            self.demand_figures()

    def model(self, name: str) -> Belt:
        force, speed = self.tooth_force, self.tooth_speed
        if force and not speed:
            raise missing("tooth_speed", cause="is needed with a tooth force")
        if speed and not force:
            raise missing("tooth_force", cause="is needed with its speed")
        table = ((speed, force),) if speed and force else ()
        belt = Belt(name, **{key: getattr(self, key) for key in self.required}, tooth_forces=table)
        if belt.allowable_load >= belt.spring_rate:
            raise refusal("spring_rate", "must be more than the allowable load, often 250 times it")
        return belt


class MotorSection(PartSection):
    required = ("inertia", "rated_torque", "peak_torque", "max_speed")
    optional = ("rated_speed",)
    source: Annotated[str, Choice("Motor", _WAYS)] | None = None
    name: Annotated[str, Text("Motor name", NAME.longest, help=_NAME_HELP)] = ""
    inertia: Annotated[float, INERTIA] | None = None
    rated_torque: Annotated[float, RATED_TORQUE] | None = None
    peak_torque: Annotated[float, PEAK_TORQUE] | None = None
    max_speed: Annotated[float, MAX_SPEED] | None = None
    rated_speed: Annotated[float, RATED_SPEED] | None = None
    ratio: Annotated[float, _RATIO] | None = None
    efficiency: Annotated[float, _EFFICIENCY] = 1.0
    gear_inertia: Annotated[float, _GEAR_INERTIA] = 0.0
    torque_limit: Annotated[float, _TORQUE_LIMIT] | None = None

    @property
    def settled_ratio(self) -> float | None:
        """None where it is chosen with the motor."""
        return self.ratio or (None if self.way == "choose" else 1.0)

    def model(self, name: str) -> Motor:
        motor = Motor(name, **{key: getattr(self, key) for key in self.required + self.optional})
        if motor.peak_torque < motor.rated_torque:
            raise refusal("peak_torque", "is less than the rated torque")
        if motor.rated_speed and motor.rated_speed > motor.max_speed:
            raise refusal("rated_speed", "is more than the max speed")
        return motor


@dataclass(frozen=True, eq=False)
class PartType(Generic[Part]):
    noun: str  # also its table in a job, and its kind in the register
    section: type[PartSection]
    headings: Mapping[str, Sequence[str]]  # what else a table may call a figure
    source: str  # of those that come with the app

    @cached_property
    def figures(self) -> dict[str, Quantity]:
        slots: dict[str, Any] = schema.slots(self.section)
        return {key: slots[key].field_type for key in self.section.required + self.section.optional}

    @cached_property
    def _row(self) -> type[PartSection]:
        """The job's table as a row of a catalog, which must have a name and its figures."""
        needed = {"name": NAME} | {key: self.figures[key] for key in self.section.required}
        fields: dict[str, Any] = {key: Annotated[Any, each] for key, each in needed.items()}
        return create_model("Row", __base__=self.section, **fields)

    def read(self, name: str, typed: Mapping[str, Any]) -> Part:
        """A part from typed figures, or an InputError with the fault of each."""
        cells = {key: typed.get(key) for key in self.figures} | {"name": name}
        row = parsing.validate(self._row, keys.pruned(cells))
        return row.model(row.name)


BELT = PartType[Belt](
    "belt",
    BeltSection,
    {
        "name": ("Name", "Belt", "Model", "Designation"),
        "profile": ("Profile", "Type"),
        "mass_per_length": ("Mass", "Weight", "Weight per length"),
        "spring_rate": ("Specific spring rate",),
        "allowable_load": ("Allowable tensile load", "Allowable tension", "Allowed load"),
    },
    "Elatech open-end polyurethane belts with steel cord, 2012 catalog",
)
MOTOR = PartType[Motor](
    "motor",
    MotorSection,
    {
        "name": ("Name", "Motor", "Model", "Designation", "Type"),
        "inertia": ("Moment of inertia", "Motor inertia"),
        "rated_torque": ("Continuous torque", "Nominal torque"),
        "peak_torque": ("Max torque", "Maximum torque"),
        "max_speed": ("Maximum speed", "Max"),
        "rated_speed": ("Nominal speed", "Rated"),
    },
    "Yaskawa Sigma-7 servo motors for 200 V without brake, product manual",
)
