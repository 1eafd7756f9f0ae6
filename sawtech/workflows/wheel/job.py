"""What is typed into a band wheel runout check."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import model_validator

from sawtech.errors import InputError, Problem
from sawtech.units import kinds
from sawtech.workflows.field_types import Choice, Count, Each, Quantity
from sawtech.workflows.job import BaseJob, Limits, Section, missing, refusal
from sawtech.workflows.shafts.fields import COMPARE_PUBLISHED, ShaftSection, position
from sawtech.workflows.wheel.cut import Cut
from sawtech.workflows.wheel.dial_table import DialFile, import_dials
from sawtech.workflows.wheel.marks import FEWEST_MARKS, MOST_MARKS, SIDES, reading

TABLES = {"dial": ("readings", "readings_after"), "typed": ("error", "error_after")}  # by method

_PER_DIAMETER = kinds.Kind(
    "runout per diameter", "m/m", kinds.Unit("mm/m", 2), kinds.Unit("thou/ft", 1)
)
_METHOD = Choice(
    "Runout from",
    {"dial": "Dial readings", "typed": "Figures already worked out"},
    help="Dial readings also show where the high spot is, and whether the wheel is out of round.",
)
_BEST = "The best that you can reach on this machine. The table shows what that would gain."
_ORIGIN = "Along the shaft to its middle. Measure every position from the same point, the same way."
_MARKS = Count(
    "Number of marks",
    (FEWEST_MARKS, MOST_MARKS),
    help="Eight at the least. Left empty, it is 12, or as many as you paste.",
)
_POSITION = position("Wheel position", _ORIGIN)
_MASS = Quantity("Wheel mass", kinds.MASS, (0.1, 50_000), (5, 10_000))
_TABLE = DialFile(
    "Table of readings", help="A CSV or XLSX file, in place of the lists of readings."
)
_EACH_MARK = Each("mark", MOST_MARKS)
_FACE_RADIUS = Quantity(
    "Side dial radius",
    kinds.LENGTH,
    (0.01, 3),
    help="From the center of the shaft to where the dial touches the rim's side.",
)


def _eccentricity(label: str, help: str = "") -> Quantity:
    return Quantity(label, kinds.DIALED, (0, 0.05), (0, 0.003), help=help)


def _inertia(label: str) -> Quantity:
    help = "From the maker. Left empty, it is estimated for a spoked wheel."
    return Quantity(label, kinds.INERTIA, (1e-5, 1e6), help=help)


def _wobble(label: str, help: str = "") -> Quantity:
    return Quantity(label, kinds.SLOPE, (0, 0.2), (0, 0.04), help=help)


_CLOSING = reading(
    "Back at mark 1", "Read mark 1 again after the full turn. If it differs, the dial has moved."
)
_ECCENTRICITY = _eccentricity(
    "Eccentricity", "How far off center: half the dial's swing on the rim."
)
_WOBBLE = _wobble(
    "Wobble", "The wheel's tilt: the dial's swing on the side face over the diameter there."
)


def face_limit(runout: float, wobble: float, radius: float | None) -> float:
    """The face dial's one limit in m: the runout allowed, or the allowed wobble's swing if less."""
    return min(runout, 2 * wobble * radius) if radius else runout


class Wheel(Section):
    diameter: Annotated[float, Quantity("Wheel diameter", kinds.LENGTH, (0.1, 6), (0.3, 3.7))]
    mass: Annotated[float, _MASS] | None = None
    position: Annotated[float, _POSITION] | None = None
    polar_inertia: Annotated[float, _inertia("Polar inertia")] | None = None
    diametral_inertia: Annotated[float, _inertia("Tilting inertia")] | None = None


class WheelShaft(ShaftSection):
    bearings: Annotated[
        tuple[Annotated[float, position("Position", _ORIGIN)], ...], Each("bearing", 2)
    ] = ()

    def check(self) -> None:
        if len(self.bearings) < 2:
            raise missing(f"bearings.{len(self.bearings)}")
        if abs(self.bearings[0] - self.bearings[1]) < 1e-3:
            raise refusal("bearings.1", "is the same as the other bearing's")


class Operation(Section):
    speed: Annotated[float, Quantity("Wheel speed", kinds.SPEED, (0.1, 2000), (8, 320))]


class Error(Section):
    eccentricity: Annotated[float, _ECCENTRICITY]
    wobble: Annotated[float, _WOBBLE]


class Dials(Section):
    """One reading at each mark. The closing reading is not among them."""

    radial: Annotated[tuple[Annotated[float, reading("Rim reading")], ...], _EACH_MARK] = ()
    face: Annotated[tuple[Annotated[float, reading("Side face reading")], ...], _EACH_MARK] = ()
    radial_closing: Annotated[float, _CLOSING] | None = None
    face_closing: Annotated[float, _CLOSING] | None = None

    def miscounts(self, side: str, marks: int | None) -> Iterator[Problem]:
        count = len(getattr(self, side))
        if count < (marks or FEWEST_MARKS):
            needed = marks or f"at least {FEWEST_MARKS}"
            yield Problem(f"is missing; {needed} are needed", f"{side}.{count}", missing=True)
        elif marks and count > marks:
            yield Problem(f"is one too many for {marks} marks", f"{side}.{marks}")


class Readings(Dials):
    table: Annotated[str, _TABLE] | None = None
    face_radius: Annotated[float, _FACE_RADIUS] | None = None
    marks: Annotated[int, _MARKS] | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_table(cls, typed: dict[str, Any]) -> dict[str, Any]:
        """The readings with those of their table filled in."""
        if not typed.get("table"):
            return typed
        try:
            marks = _MARKS.read(typed["marks"]) if "marks" in typed else None
            found = import_dials(Path(_TABLE.read(typed["table"])), "radial", marks, None)
        except InputError as error:
            raise refusal("table", str(error)) from None
        if twice := [side for side in SIDES if side in found and side in typed]:
            raise refusal(twice[0], "give the list or the table, not both")
        return {key: value for key, value in found.items() if value} | typed

    @property
    def sides(self) -> list[str]:
        """The sides that were read. The rim always is."""
        return ["radial", "face"] if self.face or self.face_closing is not None else ["radial"]

    def check(self) -> None:
        if problems := [p for side in self.sides for p in self.miscounts(side, self.marks)]:
            raise InputError(*problems)


class Bounds(Section):
    """What can be reached on this machine, for the least energy."""

    least_eccentricity: Annotated[float, _eccentricity("Least eccentricity", _BEST)] = 2e-5
    least_wobble: Annotated[float, _wobble("Least wobble", _BEST)] = 3e-5
    most_eccentricity: Annotated[float, _eccentricity("Most eccentricity")] | None = None
    most_wobble: Annotated[float, _wobble("Most wobble")] | None = None

    def check(self) -> None:
        for name in ("eccentricity", "wobble"):
            most = getattr(self, f"most_{name}")
            if most is not None and most < getattr(self, f"least_{name}"):
                raise refusal(f"most_{name}", f"is under the least {name}")


def _runout_limit(label: str) -> Quantity:
    help = "The dial's whole swing, for each meter or foot of the wheel's diameter."
    return Quantity(label, _PER_DIAMETER, (1e-6, 0.1), (2e-5, 1e-3), help=help)


class WheelLimits(Limits):
    balance_grade: Annotated[
        float, Quantity("Balance grade limit", kinds.GRADE, (1e-4, 4), (1e-3, 0.04))
    ] = 6.3e-3
    wobble: Annotated[float, Quantity("Wobble limit", kinds.SLOPE, (1e-6, 0.1), (2e-5, 2e-3))] = (
        2e-4
    )
    rim_runout: Annotated[float, _runout_limit("Rim runout limit")] = 1.5e-4
    face_runout: Annotated[float, _runout_limit("Side face runout limit")] = 2e-4
    separation: Annotated[
        float, Quantity("Margin to a critical speed", kinds.PERCENT, (0.02, 0.9), (0.1, 0.5))
    ] = 0.25
    closing: Annotated[
        float, Quantity("Closing reading within", kinds.DIALED, (1e-6, 0.005), (5e-6, 2e-4))
    ] = 3e-5


class Job(BaseJob):
    method: Annotated[str, _METHOD] | None = None
    wheel: Wheel
    shaft: WheelShaft | None = None
    operation: Operation | None = None
    readings: Readings | None = None
    readings_after: Dials | None = None  # at the same marks, after a correction
    error: Error | None = None
    error_after: Error | None = None
    cut: Cut | None = None
    bounds: Bounds = Bounds()
    limits: WheelLimits = WheelLimits()
    compare_published: Annotated[bool, COMPARE_PUBLISHED] = False

    main_sizes = ("wheel.diameter", "operation.speed", "wheel.mass", "shaft.diameter")
    remembered = (
        *("wheel", "shaft", "operation", "cut", "bounds", "limits", "steel"),
        *("readings.face_radius", "readings.marks"),
    )
    unlisted = (
        *("method", "readings_after", "error", "error_after", "bounds", "limits"),
        *("readings.radial_closing", "readings.face_closing", "readings.marks", "steel.expansion"),
    )

    @model_validator(mode="before")
    @classmethod
    def _by_method(cls, typed: dict[str, Any]) -> dict[str, Any]:
        """The job without the other method's tables, which stay in the draft."""
        chosen = str(typed.get("method")).strip().lower()
        others = [key for method, keys in TABLES.items() if method != chosen for key in keys]
        return {key: v for key, v in typed.items() if chosen not in TABLES or key not in others}

    @property
    def speed(self) -> float | None:
        """The wheel's speed in rad/s, or None where it is unknown."""
        return self.operation.speed if self.operation else None

    @property
    def band_speed(self) -> float | None:
        return self.speed and self.speed * self.wheel.diameter / 2

    def limit(self, name: str) -> float:
        """The named limit in SI. Those of runout are typed per diameter, and returned in m."""
        if name == "face_runout":
            radius = self.readings.face_radius if self.readings else None
            return face_limit(
                self.limits.face_runout * self.wheel.diameter, self.limits.wobble, radius
            )
        return getattr(self.limits, name) * (self.wheel.diameter if name == "rim_runout" else 1)

    def lists(self, key: str) -> bool:
        return super().lists(key) and (self.shaft is not None or not key.startswith("steel."))

    def check(self) -> None:
        if (self.readings or self.readings_after) and (self.error or self.error_after):
            raise refusal("method", "give dial readings or eccentricity and wobble, not both")
        if not (self.readings or self.error):
            if self.method == "typed" or self.error_after:
                raise missing("error.eccentricity")
            cause = "is missing; give dial readings, or else eccentricity and wobble"
            raise missing("readings.radial.0", cause=cause)
        if self.shaft and self.shaft.diameter >= self.wheel.diameter:
            raise refusal("shaft.diameter", "must be less than the wheel diameter")
        if self.cut and not self.speed:
            raise missing("operation.speed", cause="is needed for the cut's forces")
        if self.readings:
            self._check_readings(self.readings)

    def _check_readings(self, readings: Readings) -> None:
        if (readings.face_radius or 0) > 0.51 * self.wheel.diameter:
            raise refusal("readings.face_radius", "is more than half the wheel diameter")
        if after := self.readings_after:
            if after.face and not readings.face:
                raise missing("readings.face.0", cause="is needed to compare with")
            for side in readings.sides:
                for fault in after.miscounts(side, len(getattr(readings, side))):
                    raise InputError(replace(fault, key=f"readings_after.{fault.key}"))
