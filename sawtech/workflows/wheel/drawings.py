"""The wheel on its shaft, where the dials go, and the cut."""

from sawtech.figures.drawing import Drawing, Pen, Point, box
from sawtech.figures.symbols import dial
from sawtech.units.display import Units
from sawtech.units.kinds import GAUGED, PLATE, VELOCITY
from sawtech.workflows.shafts.side_view import SideView, Values, caption, pulley_positions

_BOTTOM, _ROW = 335, 25
_MOST_NAMED = 5  # parts; the tables list any number


def shaft(values: Values, units: Units) -> Drawing:
    """To scale. Sizes that are not typed yet are drawn in usual proportions."""
    diameter, thick = values("wheel.diameter"), values("shaft.diameter")
    size = diameter or 1.5
    keys = ("shaft.bearings.0", "shaft.bearings.1", "wheel.position")
    typed = [values(key) for key in keys]
    first = typed[0] or 0.0
    second = first + 0.7 * size if typed[1] is None else typed[1]
    place = (first + second) / 2 if typed[2] is None else typed[2]
    pulleys = pulley_positions(values)
    view = SideView(thick or size / 12, (first, second), pulleys, place, size, (60, 380, _BOTTOM))
    pen, height = Pen(), view.scale * size
    pen.path(view.block(place, height / 24, height), fill="steel", key="wheel.*")
    for side in (-1, 1):
        x, rim = view.x(place), view.axis + side * height / 2
        section = box(x - height / 14, rim, x + height / 14, rim - side * height / 22)
        pen.path(section, fill="steel", key="wheel.*")
    view.draw(pen)
    pen.text((10, 16), caption("Wheel diameter", diameter, units), "start", key="wheel.diameter")
    text = caption("Shaft diameter", thick, units, GAUGED)
    pen.text((10, 40), text, "start", key="shaft.diameter")

    names = ("Bearing 1", "Bearing 2", "Wheel")
    parts = list(zip((first, second, place), typed, names, keys, strict=True))
    parts += [(at, at, "Pulley", f"shaft.pulleys.{n}.*") for n, at in enumerate(pulleys)]
    # From right to left, each a row lower, so that no leader crosses a name.
    for row, (at, value, name, key) in enumerate(sorted(parts[:_MOST_NAMED], key=lambda p: -p[0])):
        x, y = view.x(at), _BOTTOM + _ROW * (row + 1)
        start = view.axis + (height / 2 + 3 if key == "wheel.position" else view.radius + 36)
        pen.path([(x, start), (x, y), (x + 8, y)], "muted", width=1, key=key)
        text = name if value is None else caption(f"{name} at", value, units)
        pen.text((x + 12, y), text, "start", key=key)
    to_scale = None not in (diameter, thick, *typed)
    return pen.drawing("The wheel on its shaft" + ", to scale" * to_scale)


def dials(values: Values, units: Units) -> Drawing:
    pen, axis = Pen(), 265
    pen.path(box(203, 125, 227, 405), fill="steel")
    for top in (105, 395):
        pen.path(box(175, top, 255, top + 30), fill="steel")
    pen.path(box(70, axis - 16, 330, axis + 16), fill="steel")
    pen.path([(50, axis), (430, axis)], "muted", width=1, dashed=True)
    dial(pen, (215, 105), (215, 42), "*.radial*")
    pen.text((175, 42), "Rim dial", "end", bold=True)
    dial(pen, (255, 120), (330, 120), "*.face*")
    pen.text((300, 72), "Side face dial", "start", bold=True)
    pen.path([(364, 120), (430, 120)], "muted", width=1)
    radius = caption("Radius", values("readings.face_radius"), units)
    pen.dimension((415, 120), (415, axis), radius, (425, 192), "start", "readings.face_radius")
    pen.text((300, 456), "Both bases go on the frame, not on the wheel.", tone="muted")
    return pen.drawing("Where the dials go")


def cut(values: Values, units: Units) -> Drawing:
    pen = Pen()
    pen.path(box(70, 150, 480, 330), "muted", fill="faint")
    teeth: list[Point] = [
        (x, y + dy) for y in range(60, 420, 30) for x, dy in ((300, 0), (282, 30))
    ]
    pen.path([*teeth, (390, 420), (390, 60)], fill="steel", key="cut.tooth_pitch")
    pen.arrow([(345, 80), (345, 140)], width=4)
    pen.text((345, 38), caption("Kerf", values("cut.kerf"), units, PLATE), key="cut.kerf")
    depth = caption("Depth", values("cut.depth"), units)
    pen.dimension((95, 150), (95, 330), depth, (105, 240), "start", "cut.depth")
    pen.arrow([(90, 365), (230, 365)], width=4, key="cut.feed")
    feed = caption("Feed", values("cut.feed"), units, VELOCITY)
    pen.text((160, 395), feed, key="cut.feed")
    return pen.drawing("The cut, from the side")
