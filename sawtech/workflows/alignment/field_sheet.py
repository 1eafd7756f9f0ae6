"""The alignment on paper, for when the laptop stays in the shop."""

import math

from sawtech.units.kinds import DIALED, GAUGED
from sawtech.workflows.alignment import drawings
from sawtech.workflows.alignment.bandmill import judged_by_shift
from sawtech.workflows.alignment.job import Gaps
from sawtech.workflows.alignment.tables import gap_label
from sawtech.workflows.assessment import FieldSheet, Table
from sawtech.workflows.partial_job import PartialJob

_LINES = {
    "vertical": (
        "Hang two plumb lines on the tooth side, one near each span, and note how far apart.",
        "Measure each gap from line to rim at the height of the axle.",
    ),
    "horizontal": (
        "Hold a straightedge across the drive wheel's tooth side, on two equal spacers that clear "
        "the teeth: once near each span. Note how far apart those places are.",
        "Each time, measure the gap to both rims with feeler gauges or a caliper.",
    ),
}


def line_steps(job: PartialJob) -> tuple[str, ...]:
    """How the four gaps are taken on this mill."""
    return _LINES[job.value("bandmill.layout") or "vertical"]


def field_sheet(job: PartialJob) -> FieldSheet:
    return _by_band(job) if by_shift(job) else _by_lines(job)


def by_shift(job: PartialJob) -> bool:
    """Whether the band's shift can judge the mill, as far as it has been typed."""
    faces = "flat" if job.value("bandmill.crown_height") == 0 else job.value("bandmill.wheels")
    diameter = job.value("bandmill.wheel_diameter") or math.inf
    return judged_by_shift(job.value("bandmill.layout"), faces, diameter, job.value("blade.width"))


def _by_lines(job: PartialJob) -> FieldSheet:
    gaps = [
        gap_label(name, job.value("bandmill.layout") or "vertical") for name in Gaps.model_fields
    ]
    sizes = ("Wheel diameter", "Wheel centers", "Distance between the lines")
    return FieldSheet(
        "Wheel alignment",
        steps=(
            "With everyone clear, bring the band to its working strain. Then lock out all that "
            "need not stay live to hold the strain.",
            *line_steps(job),
            "After a move, lock the axles and measure again. Reset the tracking; refit the guards.",
        ),
        tables=(
            Table("Machine", (), [(size, "") for size in sizes]),
            _blank("Gaps", ("", "First", "After the move"), tuple(gaps)),
        ),
        figures=(drawings.plumb(job),),
    )


def _by_band(job: PartialJob) -> FieldSheet:
    units = job.units
    steady = units.show(max(map(job.value, ("limits.steadiness", "instruments.rule_step"))), GAUGED)
    sizes = (
        ("Hand: right or left", "Wheel diameter"),
        ("Wheel centers", "Face width"),
        ("Crown, if known", "Band width, gullet to back"),
        ("Band thickness", "Strain, or gauge and ram"),
    )
    names = ("Forward, first", "Forward, steady", "Backward", "Shift")
    readings = (units.heading(name, GAUGED) for name in names)
    move = ("Wheel moved", "Away or toward", units.heading("Move", DIALED))
    gaps = ("Top, cutting", "Top, return", "Bottom, cutting", "Bottom, return")
    return FieldSheet(
        "Wheel alignment",
        steps=(
            "Lock out first; turn the wheels by hand only. Note the mill's hand and sizes.",
            "Fit the band. With everyone clear, bring it to its working strain. Then lock out all "
            "that need not stay live to hold the strain.",
            "Move scrapers, cleaners and guides clear of wheels and band.",
            f"Tilt until the gullets stand about {drawings.clearance(units)} clear of the rim.",
            "Mark a tooth. Turn forward for 20 passes of it and measure its tip from the rim's "
            f"edge, always at one spot. Repeat until two readings agree within {steady}.",
            "Turn backward for 20 passes and measure. Stop early, and note it, if the teeth are "
            "about to touch the wheel, or the band to run off.",
            f"Shift is forward less backward. It must be under {job.shown('limits.shift')}; the "
            "app also checks the angle. A quick check ends here.",
            "More overhang forward: swing the top wheel's cutting side away from the teeth. More "
            "backward: toward the teeth. The app gives the distance.",
            "Repeat steps 5 to 8 until it passes.",
            "Lock the axles and measure once more. Reset the tracking; put back scrapers, guides "
            "and guards.",
        ),
        tables=(
            Table("Machine and band", (), [(left, "", right, "") for left, right in sizes]),
            _blank("Readings", ("Round", *readings, *move), ("1", "2", "3", "4", "Locked")),
            _blank("Plumb lines", ("", "Distance apart", *gaps), ("First", "After the move")),
            Table("Rim profile", (), [(name, *[""] * 9) for name in ("Position", "Height")]),
        ),
        figures=(drawings.forward(job), drawings.plumb(job)),
    )


def _blank(title: str, header: tuple[str, ...], names: tuple[str, ...]) -> Table:
    return Table(title, header, [(name, *[""] * (len(header) - 1)) for name in names])
