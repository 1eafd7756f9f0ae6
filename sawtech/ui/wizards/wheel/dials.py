"""The guided dial readings: a page for each turn of a dial."""

from dataclasses import dataclass
from typing import Any

from sawtech.core.limits import exceeds
from sawtech.figures.drawing import Drawing
from sawtech.files.source import Source
from sawtech.ui.blocks.base import Condition
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures
from sawtech.ui.blocks.rows import Rows
from sawtech.ui.page import Page
from sawtech.ui.session import View
from sawtech.ui.wizards.common import DIAL, if_typed
from sawtech.ui.wizards.flow import has, without
from sawtech.workflows.result import Check
from sawtech.workflows.wheel import drawings, findings
from sawtech.workflows.wheel.dial_table import import_dials
from sawtech.workflows.wheel.job import face_limit
from sawtech.workflows.wheel.marks import FEWEST_MARKS, PLACES, SIDES, USUAL_MARKS
from sawtech.workflows.wheel.polar import polar_plot

AS_FOUND = without("readings_after", "error_after")


def marks(view: View, side: str = "radial") -> int:
    """The number of marks: as typed, or else as many as are listed, or else the usual."""
    listed = len(view.typed(f"readings.{side}") or ())
    if view.typed("readings.table") and view.job and view.job.readings:
        listed = len(view.job.readings.radial)
    return view.value("readings.marks") or (listed if listed >= FEWEST_MARKS else USUAL_MARKS)


def placement(view: View) -> Drawing:
    return drawings.dials(view.value, view.units)


@dataclass(frozen=True)
class DialTurn:
    table: str  # "readings" or "readings_after"
    side: str

    @property
    def key(self) -> str:
        return f"{self.table}.{self.side}"

    def page(self, step: str, title: str, text: str, shown: Condition, **options: Any) -> Page:
        rows = Rows(
            (f"{self.key}.*",),
            height=6,
            row_name=self.row_name,
            count=lambda view: marks(view, self.side),
            count_key="readings.marks" if self.table == "readings" else "",
            read=self.read,
            when=lambda view: self.table != "readings" or not view.typed("readings.table"),
        )
        closing = Field(f"{self.key}_closing", when=self.begun)
        table = if_typed("readings.table")
        radius = [Field("readings.face_radius", when=self.begun)] * (self.key == "readings.face")
        return Page(
            self.key,
            step,
            title,
            text,
            [rows, closing, *radius, table],
            Pictures({"Readings": self.plot, "Dials": placement}),
            "Dial readings",
            advanced=[DIAL, "limits.closing"],
            hands_on=True,
            shown=shown,
            hold=self.unclosed,
            scope=AS_FOUND if self.table == "readings" else None,
            **options,
        )

    def row_name(self, view: View, row: int) -> str:
        return f"Mark {row + 1} at {360 * row / marks(view, self.side):.4g}°"

    def readings(self, view: View) -> list[float | None]:
        return [view.value(f"{self.key}.{row}") for row in range(marks(view, self.side))]

    def read(self, view: View, source: Source) -> dict[str, Any]:
        first = self.table == "readings"
        count = view.value("readings.marks") if first else marks(view, self.side)
        found = import_dials(source, self.side, count, view.units)
        values = {f"{self.table}.{name}": typed for name, typed in found.items()}
        if first:
            values["readings.marks"] = next(len(found[side]) for side in SIDES if side in found)
        return values

    def begun(self, view: View) -> bool:
        return has(view, self.key, f"{self.key}_closing")

    def unclosed(self, view: View) -> str:
        first, closing = view.value(f"{self.key}.0"), view.value(f"{self.key}_closing")
        limit = max(view.value("limits.closing") or 0, view.value(DIAL) or 0)
        if None in (first, closing) or not exceeds(abs(closing - first), limit):
            return ""
        drift = Check("drift", "warn", abs(closing - first), limit, amounts={"side": self.side})
        return f"{findings.sentence(drift, view.units)} Fix its base and go round again."

    def plot(self, view: View) -> Drawing:
        limit = view.value(f"limits.{SIDES[self.side]}_runout")
        diameter = view.value("wheel.diameter")
        limit = limit and diameter and limit * diameter
        if limit and self.side == "face":
            wobble, radius = view.value("limits.wobble"), view.value("readings.face_radius")
            limit = face_limit(limit, wobble, wobble and radius)
        return polar_plot(
            f"Around the {PLACES[self.side]}, much enlarged",
            self.readings(view),
            limit,
            view.units,
            self.key,
        )
