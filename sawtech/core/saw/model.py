"""What describes a saw and its work. Lengths in m, areas in m², speeds in rad/s."""

from dataclasses import dataclass, field, replace
from typing import Literal, Self

from sawtech.core.steel import Steel

Support = Literal["collars", "free"]


@dataclass(frozen=True)
class Groove:
    radius: float
    area: float  # of the cross-section on each face; negative stands for a tight saw


@dataclass(frozen=True)
class Saw:
    """A plate that is free of stress but for its grooves."""

    radius: float
    thickness: float
    bore_radius: float
    collar_radius: float
    grooves: tuple[Groove, ...] = ()
    steel: Steel = field(default_factory=Steel)

    def __post_init__(self) -> None:
        if not 0 < self.bore_radius <= self.collar_radius < self.radius:
            raise ValueError("The collars must cover the bore and be smaller than the saw.")
        if not all(self.bore_radius < groove.radius < self.radius for groove in self.grooves):
            raise ValueError("A groove must lie between the bore and the rim.")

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
