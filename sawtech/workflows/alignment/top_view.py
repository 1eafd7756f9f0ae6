"""The correction, seen from above."""

import math

from sawtech.figures.drawing import Drawing, Pen, Point, box
from sawtech.units.display import Units
from sawtech.workflows.alignment.move import Move

_AXLE = (300, 215)
_HALF = 190  # the wheel's radius on the sheet


def top_view(move: Move | None, hand: str, units: Units) -> Drawing:
    """The viewer stands at the foot of the sheet, at the infeed, with the teeth toward them."""
    pen = Pen()
    up = -1 if move and move.away_from_teeth else 1  # where the cutting side must go, in sheet y
    slant = -up * math.radians(7) if move else 0  # as it stands, much enlarged

    def turned(points: list[Point]) -> list[Point]:
        cos, sin = math.cos(slant), math.sin(slant)
        return [(_AXLE[0] + x * cos - y * sin, _AXLE[1] + x * sin + y * cos) for x, y in points]

    pen.path(turned(box(-12, -85, 12, 0)), fill="faint")
    pen.path(turned(box(-_HALF, -28, _HALF, 28)), fill="steel")
    teeth: list[Point] = [
        (x + dx, y) for x in range(-_HALF, _HALF, 20) for dx, y in ((0, 30), (20, 46), (20, 30))
    ]
    pen.path(turned(teeth), fill="faint", width=1.5)
    pen.text(_AXLE, f"{move.wheel if move else 'top'} wheel".capitalize(), bold=True)
    pen.text((85, 100), "Return side", tone="muted")
    pen.text((500, 100), "Cutting side", bold=True)
    pen.text((300, 305), "Teeth", tone="muted")
    pen.text((300, 335), "You stand here, at the infeed", tone="muted")
    if move:
        left, right = _AXLE[0] - _HALF, _AXLE[0] + _HALF
        outline = box(left, _AXLE[1] - 28, right, _AXLE[1] + 28)
        pen.path(outline, "accent", width=1.5, dashed=True)
        pen.arrow([(535, 215 - 65 * up), (535, 215 + 65 * up)], "accent", width=9, key="*.moved")
        pen.arrow([(70, 215 + 30 * up), (70, 215 - 30 * up)], "muted")
        pen.text((300, 25), f"Cutting side {move.direction}", tone="accent", bold=True)
        pen.text((300, 52), f"by {move.distance(units)}", tone="accent", bold=True)
        pen.text((300, 375), "Dashed: where it belongs. The angle is much enlarged.", tone="muted")
    else:
        pen.text((300, 40), "No move to make", bold=True)
    drawing = pen.drawing(f"Seen from above, {hand}-hand mill", 395)
    return drawing.mirrored() if hand == "left" else drawing
