"""The move to make: which way the wheel goes, where the dial goes, and what it will read."""

import math
from collections.abc import Iterable

from sawtech.figures.drawing import Drawing, Pen, Point, box
from sawtech.figures.symbols import dial
from sawtech.units.display import Units
from sawtech.workflows.alignment.details import Details, Swing
from sawtech.workflows.alignment.findings import WHEEL_NAMES, swing_words

_HALF, _FACE = 165, 26  # the wheel's radius and half its width, on the sheet
_DIAL = (140, -112)
# Where the words go on the sheet, for each layout.
_PLACES = {
    "vertical": {
        "wheel": (200, 170),
        "cutting": (385, 335),
        "return": (155, 335),
        "teeth": (280, 318),
        "reading": (420, 62),
        "order": (300, 390),
    },
    "horizontal": {
        "wheel": (165, 80),
        "cutting": (440, 370),
        "return": (440, 80),
        "teeth": (400, 222),
        "reading": (105, 290),
        "order": (470, 425),
    },
}


def move(details: Details, units: Units) -> Drawing:
    """The wheel seen along the band's spans, as it stands and where it belongs."""
    job, swing, slide = details.job, details.correction, details.slide
    layout, hand = job.bandmill.layout, job.bandmill.hand
    pen, places = Pen(), _PLACES[layout]
    swing = swing if swing and swing.offset and not slide else None
    order = slide or swing or Swing(0, "top")
    way = -1 if order.away_from_teeth else 1

    def on_sheet(points: Iterable[Point]) -> list[Point]:
        """From x toward the cutting side and y toward the teeth."""
        return [
            (280 + x, 250 + y) if layout == "vertical" else (300 + y, 222 + x) for x, y in points
        ]

    def standing(points: Iterable[Point]) -> list[Point]:
        slant, off = -way * math.radians(7) * bool(swing), -way * 22 * bool(slide)
        cos, sin = math.cos(slant), math.sin(slant)
        return on_sheet((x * cos - y * sin, x * sin + y * cos + off) for x, y in points)

    outline, tooth = box(-_HALF, -_FACE, _HALF, _FACE), ((0, 2), (22, 18), (22, 2))
    teeth = [(x + dx, _FACE + dy) for x in range(-_HALF, _HALF, 22) for dx, dy in tooth]
    pen.path(standing(box(-12, -85, 12, 0)), fill="faint")
    pen.path(standing(outline), fill="steel")
    pen.path(standing(teeth), fill="faint", width=1.5)
    pen.text(places["wheel"], f"{WHEEL_NAMES[layout][order.wheel]} wheel".capitalize(), bold=True)
    pen.text(places["cutting"], "Cutting side", bold=True)
    pen.text(places["return"], "Return side", tone="muted")
    if not slide:
        pen.text(places["teeth"], "Teeth", tone="muted")
    if order.offset:
        words = swing_words(order, job, units, job.instruments.rule_step if slide else 0)
        pen.path(on_sheet(outline), "accent", width=1.5, dashed=True)
        arrow = on_sheet([(205, -55 * way), (205, 55 * way)])
        pen.arrow(arrow, "accent", width=9, key="*.moved")
        back = 55 * way if slide else -28 * way
        pen.arrow(on_sheet([(-200, -back), (-200, back)]), "accent", width=9 if slide else 2)
        text = f"{words['direction'].capitalize()}\nby {words['distance']}"
        pen.text(places["order"], text, tone="accent", bold=True)
        pen.text((300, 468), "Dashed: where it belongs, much enlarged", tone="muted")
    if swing:
        dial(pen, standing([(_DIAL[0], -_FACE)])[0], standing([_DIAL])[0], "*.moved")
        sign, plunger = ("+", "in") if swing.away_from_teeth else ("−", "out")
        reading = sign + words["distance"].rpartition("(")[2].rstrip(")")  # in the dial's own unit
        text = f"Dial behind the rim:\nfrom 0 to {reading},\nplunger going {plunger}"
        pen.text(places["reading"], text, bold=True)
    if layout == "horizontal":
        return pen.drawing("Seen from the idler's end")
    pen.text((300, 440), "You stand here, at the infeed", tone="muted")
    drawing = pen.drawing(f"Seen from above, cutting on the {hand}")
    return drawing.mirrored() if hand == "left" else drawing
