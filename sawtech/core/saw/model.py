"""What describes a saw and its work. Lengths in m, areas in m², speeds in rad/s."""

from dataclasses import dataclass, field, replace
from typing import Literal, Self

import numpy as np

from sawtech.core.saw.outline import Openings, Outline, Teeth
from sawtech.core.steel import Steel

Support = Literal["collars", "free"]
OTHER_SUPPORT: dict[Support, Support] = {"collars": "free", "free": "collars"}
DIAMETERS = np.arange(41)  # the numbers n of nodal diameters that are looked at


@dataclass(frozen=True)
class Groove:
    radius: float
    area: float  # of the cross-section on each face; negative stands for a tight saw


@dataclass(frozen=True)
class Saw:
    """A plate that is free of stress but for its grooves."""

    radius: float  # over the tips of the teeth
    thickness: float  # at the eye
    bore_radius: float
    collar_radius: float | None  # None for a guided saw, which is free at its bore
    grooves: tuple[Groove, ...] = ()
    steel: Steel = field(default_factory=Steel)
    teeth: Teeth | None = None
    openings: tuple[Openings, ...] = ()
    taper: float = 1.0  # the thickness at the tips over that at the eye
    # A tap test finds these three, on a plate that is not plain.
    tip_mass: float = 0.0  # carbide and a fuller back, as a share of the tooth's mass
    grip: float = 1.0  # where the collars really hold the plate, as a share of their radius
    slot_growth: float = 0.0  # how much longer the slots act than given, as a share of that

    def __post_init__(self) -> None:
        if not 0 < self.bore_radius <= (self.collar_radius or self.bore_radius) < self.radius:
            raise ValueError("The collars must cover the bore and be smaller than the saw.")
        if not all(self.bore_radius < groove.radius < self.radius for groove in self.grooves):
            raise ValueError("A groove must lie between the bore and the rim.")

    @property
    def outline(self) -> Outline:
        sizes = self.radius, self.bore_radius, self.collar_radius
        return Outline(*sizes, self.teeth, self.openings, self.taper)

    @property
    def guided(self) -> bool:
        return self.collar_radius is None

    @property
    def mounting(self) -> Support:
        """How the saw is held as it runs. A wave can always put a node where the guides stand."""
        return "free" if self.guided else "collars"

    def with_grooves(self, *added: Groove) -> Self:
        """The saw with these grooves besides its own."""
        return replace(self, grooves=self.grooves + added)


@dataclass(frozen=True)
class Operation:
    speed: float = 0.0
    rim_heating: float = 0.0  # K above the eye

    def cold_and_hot(self) -> tuple["Operation", ...]:
        """The saw idling and, if its rim gets warm, cutting."""
        return (Operation(self.speed), self) if self.rim_heating else (self,)


AT_REST = Operation()
