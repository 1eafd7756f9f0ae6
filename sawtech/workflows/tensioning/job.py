"""What is typed into a saw tensioning job."""

import math
from collections.abc import Collection, Iterator
from typing import Annotated, Any

from sawtech.core.saw.ring_choices import Rule
from sawtech.core.saw.stretcher import LOAD_STEP, Stretcher
from sawtech.core.saw.verdict import SpeedLimits
from sawtech.units.kinds import DIALED, INCH, LENGTH, PERCENT, RPM, SPEED, WARMING
from sawtech.workflows.field_types import Choice, Each, Flag, Quantity
from sawtech.workflows.job import BaseJob, Limits, Section, refusal
from sawtech.workflows.saws.fields import RIM_SPEED
from sawtech.workflows.stretcher.profile import INCH_STEPS, RADIUS, GrooveRow, Profile, RingRow
from sawtech.workflows.tensioning.saw import Plate
from sawtech.workflows.tensioning.tap_test import TapTest

FLATNESS = {"bench": "Off the arbor", "collars": "In its collars", "running": "Only at speed"}

_SPEED = Quantity(
    "Running speed",
    SPEED,
    (0, 60_000 * RPM),
    (100 * RPM, 15_000 * RPM),
    help="Of the arbor, not the motor. If it varies, give the highest.",
)
_RIM_FEEL = Choice(
    "After a cut, the rim is",
    {
        "cool": "No warmer than the eye",
        "little": "A little warmer",
        "warm": "Clearly warmer",
        "hot": "Too hot to hold",
        "unknown": "Don't know",
    },
    help="Stop the saw and lock out, then feel the rim and the eye. A warm rim uses up tension.",
)
_RIM_HEATING = {"cool": 0.0, "little": 3.0, "warm": 10.0, "hot": 25.0, "unknown": 5.0}  # K
_HEATING = Quantity(
    "Rim heating",
    WARMING,
    (-100, 400),
    (0, 80),
    help="How much warmer the rim gets than the eye in the cut, if you have measured it.",
)
_GAP = Quantity(
    "Light gap",
    DIALED,
    (-0.05, 0.05),
    help="Light under the middle of the straightedge is positive. If it rocks on the eye, level "
    "it and give the gap at its ends with a minus.",
)
_KEEP_FLAT = Choice(
    "Keep the saw flat",
    FLATNESS,
    help="More tension gains speed, but the saw then dishes when it is not held or not turning. "
    "Rolling is hard to undo. The Choices tab shows what each gains.",
)
_OPTIMUM_AT = Quantity(
    "Radius to study",
    LENGTH,
    RADIUS.allowed,
    help="The chart of groove areas is for one groove at this radius. It changes no plan, and puts "
    "that chart in the report.",
)
_Rings = Annotated[tuple[RingRow, ...], Each("ring")]


class Running(Section):
    speed: Annotated[float, _SPEED]
    rim_feel: Annotated[str, _RIM_FEEL] | None = None
    rim_heating: Annotated[float, _HEATING] | None = None

    @property
    def heating(self) -> float:
        """In K: as typed, or else by the feel of the rim, or else none."""
        return (
            _RIM_HEATING.get(self.rim_feel or "", 0.0)
            if self.rim_heating is None
            else self.rim_heating
        )


class PlanOptions(Section):
    keep_flat: Annotated[str, _KEEP_FLAT] = "bench"
    near_rim: Annotated[
        bool,
        Flag(
            "Allow rings near the rim",
            help="Out to 0.85 of the radius, where the model is less sure.",
        ),
    ] = False
    always: Annotated[bool, Flag("Plan the best tension even if the saw passes")] = False
    radius: Annotated[float, _OPTIMUM_AT] | None = None
    rings: _Rings = ()  # a plan made by hand
    thinnest: Annotated[bool, Flag("Put the thinnest plate in the report")] = False
    skip: Annotated[bool, Flag("Judge the saw and make no plan")] = False


class Stage(Section):
    """Rings that were really rolled, and what was measured after them."""

    rings: _Rings = ()
    tap: TapTest | None = None
    light_gap: Annotated[float, _GAP] | None = None
    further: Annotated[
        bool,
        Flag(
            "Aim higher if this tap shows room",
            help="Else the stages aim for the first plan's critical speed.",
        ),
    ] = False


class TensioningLimits(Limits):
    pass_ratio: Annotated[
        float, Quantity("Passes up to (of critical speed)", PERCENT, (0.1, 0.99), (0.5, 0.95))
    ] = SpeedLimits.pass_ratio
    warn_ratio: Annotated[float, Quantity("Fails above (of critical speed)", PERCENT, (0.1, 1))] = (
        SpeedLimits.warn_ratio
    )
    rim_speed: Annotated[float, RIM_SPEED] = SpeedLimits.rim_speed

    def check(self) -> None:
        if self.warn_ratio < self.pass_ratio:
            raise refusal("warn_ratio", "must not be under the share at which a saw passes")


class SawJob(BaseJob):
    """What every job that rolls circular saws has."""

    saw: Plate
    operation: Running
    stretcher: Profile = Profile()

    @property
    def rule(self) -> Rule:
        """The marks that rings are planned on: from the eye's edge if it was measured."""
        step = max(
            INCH / 8 if self.instruments.in_inches else Rule.step, self.instruments.rule_step
        )
        return Rule((self.saw.bore or self.saw.diameter) / 2, step)

    @property
    def rollers(self) -> Stretcher:
        if not self.instruments.in_inches:
            return self.stretcher.stretcher()
        # A job file with no kind of saw keeps the loads that it has always been given.
        gauge_step, load_step = INCH_STEPS
        return self.stretcher.stretcher(gauge_step, load_step if self.saw.kind else LOAD_STEP)


class Job(SawJob):
    rolled: Annotated[tuple[GrooveRow, ...], Each("groove")] = ()
    unknown_history: Annotated[
        bool,
        Flag(
            "The saw has other tension, or I do not know",
            help="From its maker, from hammering or from heat. Only a measurement finds that.",
        ),
    ] = False
    tap: TapTest | None = None
    light_gap: Annotated[float, _GAP] | None = None
    plan: PlanOptions = PlanOptions()
    stages: Annotated[tuple[Stage, ...], Each("stage", 20)] = ()
    limits: TensioningLimits = TensioningLimits()

    main_sizes = (
        "saw.diameter",
        "saw.thickness",
        "saw.rim_thickness",
        "saw.teeth",
        "saw.collar_diameter",
        "saw.hammered_speed",
        "operation.speed",
    )
    remembered = ("saw", "operation", "stretcher", "rolled", "unknown_history", "limits", "steel")
    unlisted = ("tap", "light_gap", "plan.thinnest", "saw.former_diameter")

    @classmethod
    def outdated(cls, keys: Collection[str]) -> dict[str, Any]:
        """The first release had a wrong constant in its grooves, and learned strengths with it."""
        changes: dict[str, Any] = (
            {"stretcher.strength": None} if "stretcher.strength" in keys else {}
        )
        return changes | ({"unknown_history": True} if "rolled" in keys else {})

    def lists(self, key: str) -> bool:
        unused = {
            "limits.rim_speed": self.saw.marked_speed,
            "saw.collar_diameter": self.saw.guided,
            "plan.keep_flat": self.saw.guided,
        }
        return super().lists(key) and not unused.get(key)

    def check(self) -> None:
        rows = dict(self._rows())
        radii = {f"{key}.radius": row.radius for key, row in rows.items()}
        for key, radius in (radii | {"plan.radius": self.plan.radius}).items():
            if radius and 2 * radius >= 0.999 * self.saw.diameter:
                raise refusal(key, "lies outside the plate; it is a radius, not a diameter")
            if radius and 2 * radius <= 1.001 * self.saw.eye:
                raise refusal(key, "lies in the bore")
        for key, row in rows.items():
            self.stretcher.check_setting(row, key)
        by_area = {n: row.radius for n, row in enumerate(self.rolled) if row.area is not None}
        for number, radius in by_area.items():
            if any(n < number and math.isclose(radius, other) for n, other in by_area.items()):
                cause = "is an earlier groove's; areas do not add up, so give the groove once"
                raise refusal(f"rolled.{number}.radius", cause)

    def _rows(self) -> Iterator[tuple[str, RingRow]]:
        lists = {"rolled": self.rolled, "plan.rings": self.plan.rings}
        lists |= {f"stages.{n}.rings": stage.rings for n, stage in enumerate(self.stages)}
        for key, rows in lists.items():
            yield from ((f"{key}.{number}", row) for number, row in enumerate(rows))

    @property
    def speed_limits(self) -> SpeedLimits:
        own = self.limits
        return SpeedLimits(own.pass_ratio, own.warn_ratio, self.saw.marked_speed, own.rim_speed)
