"""What is typed into a wheel alignment."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import model_validator

from sawtech.core.band.gain import LEAST_GAIN
from sawtech.units import kinds
from sawtech.units.kinds import DIALED, DISTANCE, GAUGED, LENGTH, NUMBER, PLATE, SLOPE
from sawtech.workflows import band_fields
from sawtech.workflows.alignment.bandmill import Bandmill, Blade, judged_by_shift
from sawtech.workflows.field_types import Choice, Each, Flag, Quantity
from sawtech.workflows.job import BaseJob, Limits, Section, missing, refusal

_SCOPE = Choice(
    "Kind of job",
    {"full": "Full alignment", "quick": "Quick check"},
    help="A quick check stops at the verdict of step 7 and moves nothing.",
)
_MOVED = Quantity(
    "Move made",
    DIALED,
    (-0.03, 0.03),
    (-0.005, 0.005),
    help="What the dial indicator on the rim really showed, even if that is not what was asked.",
)
_STOPPED = Flag("I had to stop early", help="The real shift is then larger than the one measured.")
_WHEEL = Choice(
    "Wheel to swing",
    {"top": "Top", "bottom": "Bottom"},
    help="The top wheel is the one that the band leaves to enter the cut. Either will do.",
)
_POSITION = Quantity("Position", GAUGED, (0, 0.8), help="From the rim's edge on the tooth side.")
_HEIGHT = Quantity(
    "Height",
    DIALED,
    (-0.03, 0.03),
    help="The dial's reading, from any zero. More metal must read higher.",
)
_APEX = Quantity(
    "Top of the crown by the drawing",
    GAUGED,
    (0, 0.8),
    help="From the edge on the tooth side. Left empty, it is the middle of the face.",
)
_CROSS_LIMIT = Quantity("Cross line limit", SLOPE, (1e-5, 0.01), (1e-4, 2e-3))
_OFFSET_LIMIT = Quantity(
    "Out of plane limit",
    kinds.Kind("offset per length", "m/m", kinds.Unit("mm/m", 1), kinds.Unit("thou/ft", 0)),
    (1e-5, 0.05),
    (2e-4, 5e-3),
    help="For each meter or foot of the wheel centers.",
)
_SPACING = Quantity(
    "Distance between the lines",
    LENGTH,
    (0.1, 5),
    (0.2, 3.1),
    help="Between the two plumb lines, or the two places of the straightedge.",
)
_STEADINESS = Quantity("Readings agree within", GAUGED, (1e-5, 0.005), (5e-5, 1e-3))
_WEAR_LIMIT = Quantity("Rim wear limit", DIALED, (1e-5, 0.005), (2e-5, 5e-4))
_CROWN_THEN = Quantity("Crown radius then", DISTANCE, (0.01, 10_000))
_ORIGIN = "From the tip of the marked tooth to the edge of the rim, always at the same spot."


def _overhang(label: str) -> Quantity:
    return Quantity(label, GAUGED, (-0.05, 0.2), (0.002, 0.08), help=_ORIGIN)


def _gap(label: str) -> Quantity:
    help = "From the plumb line or the straightedge to the edge of the rim."
    return Quantity(label, GAUGED, (0, 0.5), (0, 0.2), help=help)


def reading_step(rule_step: float, readings: Sequence[float], *, stated: bool) -> float:
    """The step that readings were taken to, in m. It is 0 if they belie a rule that is assumed."""
    if stated or not rule_step:
        return rule_step
    for step in (rule_step, rule_step / 2):
        if all(abs(reading / step - round(reading / step)) < 0.02 for reading in readings):
            return step
    return 0


class Overhangs(Section):
    forward: Annotated[float, _overhang("Forward overhang")]
    reverse: Annotated[float, _overhang("Backward overhang")]

    @property
    def shift(self) -> float:
        return round(self.forward - self.reverse, 9)  # so that 34.6 − 32.6 is not under 2


class Round(Overhangs):
    forward_before: Annotated[float, _overhang("First forward reading")] | None = None
    stopped_early: Annotated[bool, _STOPPED] = False
    wheel: Annotated[str, _WHEEL] = "top"
    moved: Annotated[float, _MOVED] | None = None  # as the top wheel's, away from the teeth


class Learned(Section):
    """The gain that an earlier job found on this machine, and what it was found with."""

    gain: Annotated[float, Quantity("Gain learned earlier", NUMBER, (1e-4, 1e6))]
    model_gain: Annotated[float, Quantity("The formula's gain then", NUMBER, (1e-4, 1e6))]
    band_width: Annotated[float, Quantity("Band width then", LENGTH, band_fields.WIDTH.allowed)]
    band_thickness: Annotated[
        float, Quantity("Band thickness then", PLATE, band_fields.THICKNESS.allowed)
    ]
    crown_radius: Annotated[float, _CROWN_THEN] | None = None  # None: it was unknown

    def check(self) -> None:
        if not self.crown_radius and self.gain < LEAST_GAIN:
            raise refusal("gain", f"is under {LEAST_GAIN}, which would overdo every move")
        if self.crown_radius and self.gain < 0.499 * self.model_gain:
            raise refusal("gain", "is under half of the formula's, which would overdo every move")


class Gaps(Section):
    top_cutting: Annotated[float, _gap("Top or idler wheel, cutting side")]
    top_return: Annotated[float, _gap("Top or idler wheel, return side")]
    bottom_cutting: Annotated[float, _gap("Bottom or drive wheel, cutting side")]
    bottom_return: Annotated[float, _gap("Bottom or drive wheel, return side")]

    @property
    def gaps(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in Gaps.model_fields}


class Plumb(Gaps):
    spacing: Annotated[float, _SPACING]


class RimPoint(Section):
    position: Annotated[float, _POSITION]
    height: Annotated[float, _HEIGHT]


class Rim(Section):
    points: Annotated[tuple[RimPoint, ...], Each("point")] = ()
    apex: Annotated[float, _APEX] | None = None

    def check(self) -> None:
        positions = [point.position for point in self.points]
        for number, position in enumerate(positions):
            if any(abs(position - other) < 1e-5 for other in positions[:number]):
                raise refusal(f"points.{number}.position", "is the same as an earlier point's")
        if len(positions) < 5:
            key = f"points.{len(positions)}.position"
            raise missing(key, cause="a profile needs five points or more")


class AlignmentLimits(Limits):
    shift: Annotated[float, Quantity("Shift limit", GAUGED, (1e-4, 0.02), (5e-4, 0.005))] = 2e-3
    cross_angle: Annotated[float, _CROSS_LIMIT] = 1e-3
    plumb_offset: Annotated[float, _OFFSET_LIMIT] = 1e-3
    steadiness: Annotated[float, _STEADINESS] = 2e-4
    rim_wear: Annotated[float, _WEAR_LIMIT] = 1e-4


class Job(BaseJob):
    scope: Annotated[str, _SCOPE] = "full"
    bandmill: Bandmill
    blade: Blade | None = None
    rounds: Annotated[tuple[Round, ...], Each("round")] = ()
    locked: Overhangs | None = None  # measured once more with the axles locked
    plumb: Plumb | None = None
    plumb_after: Gaps | None = None
    rim: Rim | None = None
    learned: Learned | None = None
    limits: AlignmentLimits = AlignmentLimits()

    main_sizes = (
        *("bandmill.wheel_diameter", "bandmill.wheel_centers"),
        *("blade.width", "blade.thickness"),
    )
    remembered = ("bandmill", "blade", "plumb.spacing", "limits", "steel")
    unlisted = (
        *("locked", "plumb", "plumb_after", "learned", "blade.strain_from"),
        *("steel.density", "steel.expansion"),
    )

    @model_validator(mode="before")
    @classmethod
    def _without_idle_lines(cls, typed: dict[str, Any]) -> dict[str, Any]:
        """The job without a plumb table that holds only the remembered distance."""
        idle = isinstance(typed.get("plumb"), dict) and set(typed["plumb"]) == {"spacing"}
        other = typed.get("rounds") or typed.get("rim")
        return typed | {"plumb": None} if idle and other else typed

    @property
    def by_shift(self) -> bool:
        """Whether the band's shift can judge this mill."""
        mill, width = self.bandmill, self.blade.width if self.blade else None
        return judged_by_shift(mill.layout, mill.faces, mill.wheel_diameter, width)

    @property
    def offset_limit(self) -> float:
        """How far the wheels may stand out of one plane, in m."""
        return self.limits.plumb_offset * self.bandmill.wheel_centers

    def step_of(self, *readings: float) -> float:
        stated = "rule_step" in self.instruments.model_fields_set
        return reading_step(self.instruments.rule_step, readings, stated=stated)

    def lists(self, key: str) -> bool:
        levered = self.blade and (self.blade.piston_diameter or self.blade.weight)
        unused = {
            "blade.lever_ratio": not levered,
            "limits.rim_wear": not self.rim,
            "limits.plumb_offset": not self.plumb,
            "limits.shift": not self.rounds,
            "limits.steadiness": self.limits.owner("steadiness") == "app",  # the rule may widen it
            "bandmill.hand": self.bandmill.layout == "horizontal",
            **dict.fromkeys(("steel.modulus", "steel.poisson"), not self.blade),
        }
        return super().lists(key) and not unused.get(key)

    def check(self) -> None:
        mill = self.bandmill
        if self.plumb_after and not self.plumb:
            raise missing("plumb.spacing")
        if not self.blade and self.by_shift and (self.rounds or not (self.plumb or self.rim)):
            raise missing("blade.width", "blade.thickness")
        if not self.rounds and (self.locked or not (self.plumb or self.rim)):
            raise missing("rounds.0.forward" if self.by_shift or self.locked else "plumb.spacing")
        if self.plumb and self.plumb.spacing > 1.02 * mill.wheel_diameter:
            raise refusal("plumb.spacing", "is more than the wheel diameter, so it misses the rim")
        if self.rim:
            if not mill.face_width:
                raise missing("bandmill.face_width")
            places = {f"points.{n}.position": p.position for n, p in enumerate(self.rim.points)}
            for key, place in (places | {"apex": self.rim.apex or 0}).items():
                if place > mill.face_width * 1.001:
                    raise refusal(f"rim.{key}", "lies outside the face width")
