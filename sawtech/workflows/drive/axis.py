"""What is typed about a linear axis and its hardest move."""

import math
from typing import Annotated

from sawtech.core.drive.axis import Axis
from sawtech.core.drive.motion import Move, move_in_time
from sawtech.units import kinds
from sawtech.workflows.field_types import Choice, Count, Quantity
from sawtech.workflows.job import Section, missing, refusal

FRICTION = {"bearings": 0.02, "wheels": 0.05, "slides": 0.2, "dry": 0.5, "unknown": 0.3}
# The pulleys of a new axis: teeth enough for most belts, and room for the carriage and its clamps.
NEW_TEETH, CARRIAGE_ROOM = 30, 0.5
_MASS = Quantity(
    "Carriage mass",
    kinds.MASS,
    (0.01, 1e5),
    (0.2, 5000),
    help="All that the belt moves: the carriage, and the saw, fence or load on it.",
)
_CENTERS = Quantity(
    "Pulley centers", kinds.LENGTH, (0.03, 100), (0.15, 30), help="From shaft to shaft."
)
_TEETH = Count(
    "Pulley teeth",
    (6, 500),
    (10, 150),
    help="On each of the two equal pulleys. Ask the belt's maker for the fewest that it allows.",
)
_PULLEY_INERTIA = Quantity(
    "Pulley inertia, each",
    kinds.SMALL_INERTIA,
    (0, 100),
    (0, 2),
    help="From the maker's sheet. For a solid disc it is mass × diameter² / 8.",
)
_PULLEYS = Choice("Pulleys", {"given": "I know them", "choose": "Choose for me"})
_GUIDES = Choice(
    "The carriage runs on",
    {
        "bearings": "Linear bearings",
        "wheels": "Wheels",
        "slides": "Plain slides, greased or plastic",
        "dry": "Dry steel on steel",
        "unknown": "Don't know",
    },
    help="This sets the friction. Sawdust and pitch are allowed for.",
)
_FRICTION = Quantity(
    "Guide friction",
    kinds.NUMBER,
    (0, 2),
    (0, 0.8),
    help="The force that keeps the carriage sliding on the level, divided by its weight. "
    "If you have measured it, it replaces the figure for the guides.",
)
_RESISTANCE = Quantity(
    "Resistance",
    kinds.FORCE,
    (0, 1e6),
    (0, 2e4),
    help="Any other force against the travel, both ways: wipers, a cable chain, the cut.",
)
_INCLINE = Quantity(
    "Incline",
    kinds.ANGLE,
    (-math.pi / 2, math.pi / 2),
    help="0 is level and 90 is vertical. Negative where the way out is downhill.",
)
_DISTANCE = Quantity(
    "Move distance",
    kinds.LENGTH,
    (1e-4, 100),
    (0.002, 30),
    help="One way. Enter the hardest move that the axis makes again and again.",
)
_SPEED = Quantity(
    "Speed",
    kinds.VELOCITY,
    (1e-4, 80),
    (0.005, 12),
    help="The carriage's top speed. Give speed and acceleration, or the time allowed.",
)
_ACCELERATION = Quantity(
    "Acceleration",
    kinds.ACCELERATION,
    (1e-4, 1000),
    (0.02, 100),
    help="The speed divided by the time taken to reach it. Braking is taken to be the same.",
)
_TIME = Quantity(
    "Time allowed",
    kinds.TIME,
    (0.005, 3600),
    (0.05, 120),
    help="For one way. A third each goes to speeding up, cruising and braking.",
)
_DWELL = Quantity(
    "Rest between moves",
    kinds.TIME,
    (0, 86_400),
    help="The shortest rest at each end, in which the motor cools. Left empty, it has none.",
)


def _friction(guides: str | None, measured: float | None) -> float:
    return FRICTION.get(guides or "", 0.0) if measured is None else measured


def runs_back(incline: float, guides: str | None, friction: float | None) -> bool:
    """Whether gravity beats friction. Guides that are not known are not trusted to hold."""
    holding = _friction("bearings" if guides == "unknown" else guides, friction)
    return Axis(1, 1, 1, friction=holding, incline=incline).runs_back


class AxisSection(Section):
    mass: Annotated[float, _MASS]
    pulleys: Annotated[str, _PULLEYS] = "given"
    pulley_centers: Annotated[float, _CENTERS] | None = None
    pulley_teeth: Annotated[int, _TEETH] | None = None
    pulley_inertia: Annotated[float, _PULLEY_INERTIA] = 0.0
    guides: Annotated[str, _GUIDES] | None = None
    friction: Annotated[float, _FRICTION] | None = None
    resistance: Annotated[float, _RESISTANCE] = 0.0
    incline: Annotated[float, _INCLINE] = 0.0

    def check(self) -> None:
        lacking = [key for key in ("pulley_centers", "pulley_teeth") if not getattr(self, key)]
        if lacking and self.pulleys == "given":
            raise missing(*lacking)

    @property
    def friction_is_known(self) -> bool:
        return self.friction is not None or self.guides not in (None, "unknown")

    @property
    def runs_back(self) -> bool:
        return runs_back(self.incline, self.guides, self.friction)

    def model(self, distance: float) -> Axis:
        """The axis, with pulleys for a move of this distance where they are to be chosen."""
        centers, teeth = distance + CARRIAGE_ROOM, NEW_TEETH
        if self.pulleys == "given" and self.pulley_centers and self.pulley_teeth:
            centers, teeth = self.pulley_centers, self.pulley_teeth
        friction = _friction(self.guides, self.friction)
        forces = friction, self.resistance, self.incline
        return Axis(self.mass, centers, teeth, self.pulley_inertia, *forces)


class MoveSection(Section):
    distance: Annotated[float, _DISTANCE]
    speed: Annotated[float, _SPEED] | None = None
    acceleration: Annotated[float, _ACCELERATION] | None = None
    time: Annotated[float, _TIME] | None = None
    dwell: Annotated[float, _DWELL] = 0.0

    def check(self) -> None:
        if self.time is None:
            if not (self.speed or self.acceleration):
                raise missing("time", cause="give the time, or speed and acceleration")
            for key in ("speed", "acceleration"):
                if getattr(self, key) is None:
                    raise missing(key, cause="give speed and acceleration, or the time")
        elif self.speed or self.acceleration:
            raise refusal("time", "give speed and acceleration, or the time, not both")
        elif (
            self.model.speed > _SPEED.allowed[1]
            or self.model.acceleration > _ACCELERATION.allowed[1]
        ):
            raise refusal("time", "is too short for any belt drive to cover this distance")

    @property
    def model(self) -> Move:
        if self.time:
            return move_in_time(self.distance, self.time, self.dwell)
        assert self.speed and self.acceleration
        return Move(self.distance, self.speed, self.acceleration, self.dwell)
