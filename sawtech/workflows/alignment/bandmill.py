"""What is typed about a bandmill and its band."""

from typing import Annotated, Any

from pydantic import model_validator

from sawtech.core.band.model import crown_radius
from sawtech.core.band.strip import NARROW_BAND
from sawtech.units import kinds
from sawtech.units.kinds import DIALED, DISTANCE, LENGTH, PLATE, STRESS
from sawtech.workflows import band_fields
from sawtech.workflows.field_types import Choice, Quantity
from sawtech.workflows.job import Section, missing, refusal

_SMALL_WHEEL = 1.0  # m
# The keys of `[blade]` that go with each way of knowing the strain, the telling one first.
STRAIN_KEYS = {
    "gauge": ("pressure", "piston_diameter", "lever_ratio"),
    "weight": ("weight", "lever_ratio"),
    "force": ("strain",),
    "stress": ("stress",),
    "unknown": (),
}
_HAND = Choice(
    "Hand of the mill",
    {"right": "Right hand", "left": "Left hand"},
    help="Stand at the infeed, facing the teeth. On a right-hand mill the band comes down through "
    "the cut on your right. Pick the one that makes the drawing match your machine.",
)
_LAYOUT = Choice(
    "Layout",
    {"vertical": "Vertical", "horizontal": "Horizontal"},
    help="A horizontal mill, as most portable ones are, is checked with a straightedge.",
)
_WHEELS = Choice(
    "Wheel faces",
    {"crowned": "Crowned", "flat": "Flat", "belted": "Belted"},
    help="The band's shift shows cross line only on crowned steel wheels. Flat and belted ones are "
    "checked with plumb lines or a straightedge.",
)
_DIAMETER = Quantity("Wheel diameter", LENGTH, (0.2, 5), (0.33, 3.1))
_FACE = Quantity(
    "Face width", LENGTH, (0.01, 0.8), (0.025, 0.45), help="The width of the rim, edge to edge."
)
_CROWN_HEIGHT = Quantity(
    "Crown height",
    DIALED,
    (0, 0.01),
    (0, 0.001),
    help="How far the top of the crown stands above the rim's edges, from the maker's drawing or "
    "the grinder's sheet. Left empty, the first move is a cautious one.",
)
_CROWN_RADIUS = Quantity(
    "Crown radius",
    DISTANCE,
    (0.05, 1000),
    (2, 100),
    help="The radius of the curve across the face. Give the height or the radius.",
)
_LEVER = Quantity(
    "Adjuster to pivot",
    LENGTH,
    (0.02, 5),
    (0.1, 2),
    help="From the point that the wheel swings about to the adjusting screw or shim. With it, the "
    "move is also given at the adjuster.",
)
_PITCH = Quantity(
    "Adjuster screw pitch",
    PLATE,
    (0.0001, 0.02),
    (0.0005, 0.007),
    help="Travel for one turn, or the threads per inch, as in 8 tpi. Leave it empty for shims.",
)
_STRESS = Quantity(
    "Band stress",
    STRESS,
    (5e6, 700e6),
    (40e6, 280e6),
    help="The stress that the strain puts into the band. It is not the gauge's pressure.",
)
_STRAIN_FROM = Choice(
    "Strain known from",
    {
        "gauge": "A gauge",
        "weight": "A weight",
        "force": "A force",
        "stress": "Band stress",
        "unknown": "Don't know",
    },
    help="The strain hardly changes the move, so the check works without it.",
)
_WEIGHT = Quantity("Strain weight", kinds.FORCE, (5, 1e5), (50, 1e4), help="All that is hung on.")


def judged_by_shift(layout: str, wheels: str, diameter: float, band_width: float | None) -> bool:
    """Whether the band follows the crown as the model assumes. The sizes are in m."""
    narrow = band_width is not None and band_width <= NARROW_BAND and diameter < _SMALL_WHEEL
    return layout == "vertical" and wheels == "crowned" and not narrow


class Bandmill(Section):
    layout: Annotated[str, _LAYOUT] = "vertical"
    hand: Annotated[str, _HAND] = "right"
    wheels: Annotated[str, _WHEELS] = "crowned"
    wheel_diameter: Annotated[float, _DIAMETER]
    wheel_centers: Annotated[float, band_fields.CENTERS]
    face_width: Annotated[float, _FACE] | None = None
    crown_height: Annotated[float, _CROWN_HEIGHT] | None = None
    crown_radius: Annotated[float, _CROWN_RADIUS] | None = None
    adjuster_lever: Annotated[float, _LEVER] | None = None
    screw_pitch: Annotated[float, _PITCH] | None = None

    def check(self) -> None:
        if self.wheel_centers <= self.wheel_diameter:
            raise refusal(
                "wheel_centers", "must be more than the wheel diameter, or the wheels touch"
            )
        key = "crown_height" if self.crown_height else "crown_radius"
        if self.wheels == "flat" and (self.crown_height or self.crown_radius):
            raise refusal(key, "flat wheels have no crown; clear it, or choose crowned wheels")
        if self.crown_height is not None and self.crown_radius:
            raise refusal("crown_radius", "give the crown's height or its radius, not both")
        if self.crown_height and not self.face_width:
            raise missing("face_width", cause="is needed with the crown's height")
        if self.crown and not (self.face_width or 0) <= self.crown <= 10_000:
            raise refusal(key, "is not a possible crown for this face width")
        if self.screw_pitch and not self.adjuster_lever:
            raise missing("adjuster_lever", cause="is needed to count turns of the screw")

    @property
    def faces(self) -> str:
        """The kind of wheel faces. A crown of no height is flat."""
        return "flat" if self.crown_height == 0 else self.wheels

    @property
    def crown(self) -> float | None:
        """The crown's radius in m, or None where there is none or it is unknown."""
        if self.crown_height and self.face_width:
            return crown_radius(self.face_width, self.crown_height)
        return self.crown_radius


class Blade(Section):
    width: Annotated[float, band_fields.WIDTH]
    thickness: Annotated[float, band_fields.THICKNESS]
    strain_from: Annotated[str, _STRAIN_FROM] | None = None
    pressure: Annotated[float, band_fields.PRESSURE] | None = None
    piston_diameter: Annotated[float, band_fields.PISTON] | None = None
    weight: Annotated[float, _WEIGHT] | None = None
    lever_ratio: Annotated[float, band_fields.LEVER_RATIO] = 1.0
    strain: Annotated[float, band_fields.STRAIN] | None = None
    stress: Annotated[float, _STRESS] | None = None

    @model_validator(mode="before")
    @classmethod
    def _by_source(cls, typed: dict[str, Any]) -> dict[str, Any]:
        """The table without the keys of the ways not chosen, which stay in the draft."""
        chosen = STRAIN_KEYS.get(str(typed.get("strain_from")).strip().lower())
        others = set() if chosen is None else set().union(*STRAIN_KEYS.values()) - set(chosen)
        return {key: value for key, value in typed.items() if key not in others}

    def check(self) -> None:
        if len(self.sources) > 1:
            first, second, *_ = self.sources
            raise refusal(second, f"give the {first} or the {second}, not both")
        stress, (least, most) = self.working_stress, _STRESS.allowed
        if self.strain and stress and not least <= stress <= most:
            cause = f"puts {stress / 1e6:.0f} MPa into this band; 5 to 700 MPa is possible"
            raise refusal("strain", cause)

    @property
    def sources(self) -> list[str]:
        """The keys that say how great the strain is."""
        return [key for key in ("pressure", "weight", "strain", "stress") if getattr(self, key)]

    @property
    def force(self) -> float | None:
        """The strain in N, both spans together, or None where it is unknown."""
        if self.pressure and self.piston_diameter:
            return band_fields.ram_force(self.pressure, self.piston_diameter, self.lever_ratio)
        if self.weight:
            return self.weight * self.lever_ratio
        return self.stress * 2 * self.width * self.thickness if self.stress else self.strain

    @property
    def working_stress(self) -> float | None:
        """The stress from the strain in Pa, or None where it is unknown."""
        return self.force and self.force / (2 * self.width * self.thickness)
