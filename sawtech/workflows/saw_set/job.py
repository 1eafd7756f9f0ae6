"""What is typed into a job on a set of saws."""

from typing import Annotated

from sawtech.core.saw.verdict import SpeedLimits
from sawtech.core.tap.thresholds import MATCHES_WITHIN
from sawtech.units.kinds import PERCENT, RPM, SPEED
from sawtech.workflows.field_types import Choice, Date, Each, Flag, Quantity, Text
from sawtech.workflows.job import Limits, RecordSection, Section, refusal
from sawtech.workflows.saws.fields import RIM_SPEED
from sawtech.workflows.stretcher.profile import GrooveRow, RingRow
from sawtech.workflows.tensioning.job import SawJob
from sawtech.workflows.tensioning.tap_test import SUPPORTS, TapTest

MOST_SAWS = 100
MOST_STAGES = 10
MOST_VISITS = 12

NUMBER = Text("Saw's number", 40, help="Type or scan it, and press Enter. Then tap the saw.")
_SPEEDS = (RPM, 200_000 * RPM)
_KIND_NAME = Text(
    "Name of the set",
    help="What you call these saws, such as Gang 24 in. The sizes and the master are kept under "
    "this name, and every saw of the kind shares them.",
)
_SUPPORT = Choice(
    "Saws are tapped",
    SUPPORTS,
    help="Hold every saw as the master was held. On a cord through the eye is best.",
)
_TOLERANCE = Quantity(
    "Matches within",
    PERCENT,
    (0.01, 0.2),
    (0.02, 0.06),
    help="How far a saw's critical speed may lie from the master's, either way.",
)


class SetRecord(RecordSection):
    saw: Annotated[str, _KIND_NAME] = ""


class Master(Section):
    name: Annotated[str, Text("Master's number", NUMBER.longest, help=NUMBER.help)] = ""
    tap: TapTest


class Stage(Section):
    """Rings that were rolled, if any, and the tap after them."""

    rings: Annotated[tuple[RingRow, ...], Each("ring")] = ()
    tap: TapTest


class Visit(Section):
    """The saw's critical speed on an earlier day in the filing room."""

    date: Annotated[str, Date("Date")]
    found: Annotated[float, Quantity("As found", SPEED, _SPEEDS)]
    left: Annotated[float, Quantity("As left", SPEED, _SPEEDS)]


class SetSaw(Section):
    name: Annotated[str, NUMBER]
    tap: TapTest
    stages: Annotated[tuple[Stage, ...], Each("stage", MOST_STAGES)] = ()
    rolled: Annotated[tuple[GrooveRow, ...], Each("groove")] = ()
    visits: Annotated[tuple[Visit, ...], Each("visit", MOST_VISITS)] = ()
    distinct: Annotated[bool, Flag("It is another saw, though it sounds the same")] = False


class SetLimits(Limits):
    tolerance: Annotated[float, _TOLERANCE] = MATCHES_WITHIN
    rim_speed: Annotated[float, RIM_SPEED] = SpeedLimits.rim_speed


class Job(SawJob):
    record: SetRecord = SetRecord()
    support: Annotated[str, _SUPPORT] = "free"  # for the taps that the app records
    master: Master | None = None
    # For saws that were taken out of a set with no master.
    set_median: Annotated[float, Quantity("Median of the whole set", SPEED, _SPEEDS)] | None = None
    saws: Annotated[tuple[SetSaw, ...], Each("saw", MOST_SAWS)] = ()
    limits: SetLimits = SetLimits()

    main_sizes = (
        "saw.diameter",
        "saw.thickness",
        "saw.teeth",
        "saw.collar_diameter",
        "operation.speed",
    )
    remembered = ("saw", "operation", "stretcher", "support", "limits", "steel")
    unlisted = ("master.tap", "support", "saw.former_diameter")

    def check(self) -> None:
        if self.saw.defects:
            raise refusal("saw.defects", "belong to one saw; take that saw out of the set")
        names = [saw.name.casefold() for saw in self.saws]
        for number, saw in enumerate(self.saws):
            if names.index(names[number]) < number:
                raise refusal(f"saws.{number}.name", "is an earlier saw's; name each saw once")
            self._check_saw(saw, f"saws.{number}")

    def _check_saw(self, saw: SetSaw, key: str) -> None:
        rows: dict[str, RingRow] = {f"{key}.rolled.{n}": row for n, row in enumerate(saw.rolled)}
        taps = {f"{key}.tap": saw.tap}
        for number, stage in enumerate(saw.stages):
            rows |= {f"{key}.stages.{number}.rings.{n}": row for n, row in enumerate(stage.rings)}
            taps[f"{key}.stages.{number}.tap"] = stage.tap
        for place, row in rows.items():
            if not 1.001 * self.saw.eye < 2 * row.radius < 0.999 * self.saw.diameter:
                raise refusal(f"{place}.radius", "lies in the bore or outside the plate")
            self.stretcher.check_setting(row, place)
        for place, tap in taps.items():
            if self.master and not self.saw.guided and tap.support != self.master.tap.support:
                raise refusal(f"{place}.support", "must be the same as the master's")
