"""A circular saw drawn to scale, from its outline or from as much of it as has been typed."""

from collections.abc import Callable
from typing import Any

from sawtech.core.saw.outline import Holes, Openings, Outline, Slots, Teeth
from sawtech.figures.drawing import Pen, Point, arc
from sawtech.workflows.partial_job import PartialJob
from sawtech.workflows.saws.blade import usual_bore, usual_gullet_depth, usual_slot

_ROUND = 24  # sides of a hole
_MOST_TEETH = 300
# Diameter in m, collars or spline as a share of it, and teeth: drawn until the saw's own are typed.
_TYPICAL = {
    "head": (1.2, 0.13, 40),
    "edger": (0.6, 0.3, 36),
    "gang": (0.6, 0.25, 40),
    "trim": (0.5, 0.3, 72),
}


def draw_saw(pen: Pen, center: Point, size: float, outline: Outline, collars: bool = True) -> None:
    """Draw the saw with a radius of `size` on the sheet, with its first tooth at the top."""
    import shapely  # only a page with a saw on it waits for this

    cuts = [part for g in outline.openings for cut in outline.cutouts(g, _ROUND) for part in cut]
    plate = (
        shapely.Polygon(outline.rim())
        .buffer(0)
        .difference(shapely.union_all([shapely.Polygon(cut) for cut in cuts]))
    )
    scale = size / outline.radius

    def on_sheet(ring: Any) -> list[Point]:
        return [(center[0] + scale * y, center[1] - scale * x) for x, y in ring.coords]

    pieces = shapely.get_parts(plate)
    for piece in pieces:
        pen.path(on_sheet(piece.exterior), fill="faint", width=1.5)
    if collars and outline.collar_radius:
        pen.path(arc(center, scale * outline.collar_radius), "muted", fill="steel", width=1.5)
    for hole in (hole for piece in pieces for hole in piece.interiors):
        pen.path(on_sheet(hole), fill="paper", width=1.2)
    pen.path(arc(center, scale * outline.bore_radius), fill="paper", width=1.5)


def sketch(job: PartialJob) -> Outline:
    """The outline as far as it is typed, with a typical saw's sizes for the rest."""
    kind = job.value("saw.kind")
    typical_diameter, middle, typical_teeth = _TYPICAL.get(kind, _TYPICAL["edger"])
    diameter = job.value("saw.diameter") or typical_diameter

    def size(key: str, otherwise: float) -> float:
        return min(job.value(f"saw.{key}") or otherwise, 0.9 * diameter)

    guided = (job.value("saw.mounting") or ("guided" if kind == "gang" else "")) == "guided"
    collar = None if guided else size("collar_diameter", middle * diameter)
    bore = size("bore", usual_bore(collar) if collar else middle * diameter)
    count = min(job.value("saw.teeth") or typical_teeth, _MOST_TEETH)
    depth = min(size("gullet_depth", usual_gullet_depth(diameter, count)), 0.4 * diameter)
    plain = job.value("saw.diameter") and not (kind or job.value("saw.gullet_depth"))
    teeth = None if plain or count < 3 else Teeth(count, depth)
    openings = _openings(job, size, usual_slot(diameter, depth))
    return Outline(diameter / 2, bore / 2, collar and collar / 2, teeth, openings)


def _openings(
    job: PartialJob, size: Callable[[str, float], float], usual: tuple[float, float]
) -> tuple[Openings, ...]:
    groups: list[Openings] = []
    for row in (f"slots.{number}" for number in range(len(job.typed("saw.slots") or ()))):
        if count := job.value(f"saw.{row}.count"):
            sizes = size(f"{row}.length", usual[0]), size(f"{row}.width", usual[1])
            ends = size(f"{row}.end_hole", 0), size(f"{row}.from_rim", 0) or None
            groups.append(Slots(count, *sizes, *ends, job.value(f"saw.{row}.angle")))
    for row in (f"holes.{number}" for number in range(len(job.typed("saw.holes") or ()))):
        count, sizes = (
            job.value(f"saw.{row}.count"),
            (size(f"{row}.radius", 0), size(f"{row}.diameter", 0)),
        )
        if count and all(sizes):
            groups.append(Holes(count, *sizes, job.value(f"saw.{row}.angle")))
    return tuple(groups)
