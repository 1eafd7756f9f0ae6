"""The runout check on paper, for when the laptop stays in the shop."""

from sawtech.units.kinds import DIALED
from sawtech.workflows.assessment import FieldSheet, Table
from sawtech.workflows.partial_job import PartialJob
from sawtech.workflows.wheel import drawings
from sawtech.workflows.wheel.marks import USUAL_MARKS
from sawtech.workflows.wheel.polar import polar_plot


def field_sheet(job: PartialJob) -> FieldSheet:
    units = job.units
    sizes = (
        ("Wheel diameter", "Wheel mass"),
        ("Wheel speed", "Shaft diameter"),
        ("Wheel position", "Side dial radius"),
        ("Bearing 1 position", "Bearing 2 position"),
        ("Pulley position", "Pulley mass"),
    )
    marks = [(str(n + 1), f"{360 * n // USUAL_MARKS}°") for n in range(USUAL_MARKS)]
    columns = [f"{side}, as {when}" for when in ("found", "left") for side in ("Rim", "Side")]
    return FieldSheet(
        "Wheel runout",
        steps=(
            "Lock out first; turn the wheel by hand only. Take the band off and clean the rim.",
            f"Make {USUAL_MARKS} equally spaced marks on the rim, and number them.",
            "Set one dial on the crown, pointing at the center, and one on the rim's side, "
            "parallel to the shaft. More metal must read higher.",
            "Read each dial at every mark. Keep the shaft pushed one way for the side face.",
            f"Read mark 1 again. It must be within {job.shown('limits.closing')} of the first "
            "reading; if not, fix the dial and start over.",
            "Measure every position along the shaft from the same point.",
            "After a correction, read again at the same marks.",
        ),
        tables=(
            Table("Wheel and shaft", (), [(left, "", right, "") for left, right in sizes]),
            Table(
                units.heading("Dial readings", DIALED),
                ("Mark", "Angle", *columns),
                [(*mark, *[""] * 4) for mark in (*marks, ("1 again", "360°"))],
            ),
        ),
        figures=(
            drawings.dials(job.value, units),
            polar_plot("The marks", [None] * USUAL_MARKS, None, units),
        ),
    )
