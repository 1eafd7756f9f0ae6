"""The arbor to scale. Sizes that are not typed yet are drawn in usual proportions."""

from itertools import count, takewhile
from typing import Any, NamedTuple

import numpy as np

from sawtech.core.shaft.loads import bent_shape
from sawtech.core.shaft.model import Step
from sawtech.figures.drawing import WIDTH, Drawing, Pen, arc
from sawtech.units.display import Units
from sawtech.units.kinds import FORCE, GAUGED, PLATE
from sawtech.units.rounding import roughly
from sawtech.workflows.arbor import findings
from sawtech.workflows.arbor.details import ArborState, Details
from sawtech.workflows.arbor.parts import sheave_of
from sawtech.workflows.assessment import TONES
from sawtech.workflows.result import Result
from sawtech.workflows.shafts.side_view import (
    SideView,
    Values,
    caption,
    pulley_positions,
    values_of,
)

_ROOM = 60, 540, 342
_ROWS = 362, 410  # of the two dimension lines
_BEND = 34  # the greatest deflection on the sheet


class _Sheet(NamedTuple):
    pen: Pen
    view: SideView
    saws: list[float]  # their positions, m
    title: str


def arbor(values: Values, units: Units, state: ArborState | None = None) -> Drawing:
    """The arbor as far as it is typed, and its bent shape once `state` has it solved."""
    sheet = _draw(values, units, state)
    return sheet.pen.drawing(sheet.title)


def judged(result: Result[Details], units: Units) -> Drawing:
    """The arbor as left, with the place that does not pass, and where its saw should go."""
    state = result.details.left
    pen, view, saws, title = _draw(values_of(state.job), units, None if result.stop else state)
    for check in (check for check in result.checks if check.level in ("warn", "fail")):
        tone = TONES[check.level]
        if check.id == "overhang" and check.limit:
            now = saws[0 if state.job.outward > 0 else -1]
            aim = now + state.job.outward * (check.limit - (check.value or 0))
            x, rim = view.x(aim), view.scale * view.disc_diameter / 2
            pen.path([(x, view.axis - rim), (x, view.axis + rim)], "good", width=4, dashed=True)
            y, side = view.axis - max(0.7 * rim, view.radius + 44), state.job.outward
            if abs(view.x(now) - x) > 30:
                pen.arrow([(view.x(now) - side * 6, y), (x + side * 5, y)], "good", width=4)
            text = f"In to {findings.overhang(check.limit, state, units)}"
            pen.text((x - side * 10, y), text, "end" if side > 0 else "start", "good", bold=True)
        elif check.id == "bearing_life":
            worst = int(np.argmin(state.lives))
            at = state.shaft.bearings[worst]
            x, radius = view.x(at), view.radius_at(at) + 46
            pen.path(arc((x, view.axis), radius), tone, width=3)
            if check is result.checks[0]:
                load = roughly(state.loads.bearing_loads[worst], FORCE, units)
                pen.text((_inside(x, load), view.axis - radius - 14), load, tone=tone, bold=True)
        elif check.id == "fatigue_safety":
            x, half = view.x(state.loads.weakest), view.radius_at(state.loads.weakest) + 6
            crack = [(x + 5 * (-1) ** n, view.axis + half * (n - 2) / 2) for n in range(5)]
            pen.path(crack, tone, width=4)
    return pen.drawing(title)


def _draw(values: Values, units: Units, state: ArborState | None) -> _Sheet:
    diameter, saw = values("shaft.diameter"), values("saw.diameter")
    bearings, saws, all_typed = _places(values)
    span = max(bearings) - min(bearings)
    sheave_at, sheave = values("drive.position"), values("drive.diameter")
    if state and state.job.drive:
        sheave_at, sheave, _ = sheave_of(state.job)
    view = SideView(
        diameter or span / 8,
        bearings,
        pulley_positions(values),
        saws[0],
        saw or min(span, 12 * (diameter or span)),
        _ROOM,
        others=saws if sheave_at is None else [*saws, sheave_at],
        steps=_steps(values),
    )
    pen = Pen()
    view.draw(pen)
    if sheave_at is not None:
        height = min(view.scale * (sheave or 0.4 * view.disc_diameter), 290)
        block, assumed = view.block(sheave_at, 22, height), values("drive.position") is None
        pen.path(block, fill="faint", dashed=assumed, key="drive.*")
    for number, at in enumerate(bearings, 1):
        place = view.x(at), view.axis - view.radius_at(at) - 32
        pen.text(place, str(number), tone="muted", key=f"shaft.bearings.{number - 1}")
    _saws(pen, view, saws, values)
    _captions(pen, values, units, len(saws))
    _dimensions(pen, view, saws, values, units)
    if state:
        _bent(pen, view, state)
    to_scale = all_typed and diameter and saw
    return _Sheet(pen, view, saws, "The arbor, to scale" if to_scale else "The arbor")


def _places(values: Values) -> tuple[list[float], list[float], bool]:
    """The positions of the bearings and of the saws, and whether they were all typed."""
    typed = [at for n in range(3) if (at := values(f"shaft.bearings.{n}")) is not None]
    typed = list(dict.fromkeys(typed))
    span, overhang, first = map(values, ("shaft.bearing_span", "shaft.overhang", "saw.position"))
    all_typed = bool(span or len(typed) > 1) and (overhang, first) != (None, None)
    start, span = min(typed, default=0), span or 8 * (values("shaft.diameter") or 0.06)
    bearings = typed if len(typed) > 1 else [start, start + span]
    span, number = max(bearings) - start, values("saw.count") or 1
    if first is None and overhang is None and values("shaft.layout") == "between":
        first = start + span / (number + 1)
    elif first is None:
        first = max(bearings) + (span / 2 if overhang is None else overhang)
    spacing = values("saw.spacing") or span / (2 * number)
    return bearings, [first + n * spacing for n in range(number)], all_typed


def _steps(values: Values) -> list[Step]:
    rows = ([values(f"shaft.steps.{n}.{name}") for name in Step._fields] for n in count())
    return [Step(*row) for row in takewhile(lambda row: None not in row, rows)]


def _saws(pen: Pen, view: SideView, saws: list[float], values: Values) -> None:
    plate = max(view.scale * (values("saw.thickness") or 0), 3 if len(saws) < 20 else 1)
    collars = plate + 2 * max(view.scale * (values("saw.collar_thickness") or 0), 5)
    collar = values("saw.collar_diameter") or max(view.disc_diameter / 4, 1.3 * view.diameter)
    for place in saws:
        pen.path(view.block(place, collars, view.scale * collar), fill="faint", key="saw.collar*")
    for place in saws:
        outline = view.block(place, plate, view.scale * view.disc_diameter)
        pen.path(outline, fill="ink", width=1, key="saw.[dtm]*")


def _captions(pen: Pen, values: Values, units: Units, saws: int) -> None:
    saw = caption("Saw" if saws == 1 else f"{saws} saws of", values("saw.diameter"), units)
    pen.text((590, 16), saw.removesuffix(" of"), "end", key="saw.diameter")
    if saws > 1:
        pen.text((590, 40), caption("Spacing", values("saw.spacing"), units), "end", key="saw.sp*")
    else:
        thickness = caption("Plate", values("saw.thickness"), units, PLATE)
        pen.text((590, 40), thickness, "end", key="saw.thickness")
    shaft = caption("Shaft", values("shaft.diameter"), units, GAUGED)
    pen.text((10, 16), shaft, "start", key="shaft.diameter")
    if sheave := values("drive.diameter"):
        pen.text((10, 40), caption("Sheave", sheave, units), "start", key="drive.diameter")


def _dimensions(pen: Pen, view: SideView, saws: list[float], values: Values, units: Units) -> None:
    first, last = min(view.bearings), max(view.bearings)

    def dimension(start: float, end: float, row: int, name: str, key: str, value: Any) -> None:
        y, ends = _ROWS[row], (view.x(start), view.x(end))
        for x in ends:
            is_saw = x in map(view.x, saws)
            top = view.axis + (
                view.scale * view.disc_diameter / 2 + 4 if is_saw else view.radius + 26
            )
            # A line to the lower row leaves a gap for the upper row's text.
            pen.path([(x, top), (x, _ROWS[0] + 8)], "muted", width=1)
            pen.path([(x, y - 10), (x, y + 8)], "muted", width=1)
        text = caption(name, value, units)
        middle = _inside(sum(ends) / 2, text)
        pen.dimension((ends[0], y), (ends[1], y), text, (middle, y + 22), key=key)

    placed = values("saw.position") is not None
    if saws[0] >= last or saws[-1] <= first:
        bearing, saw = (last, saws[0]) if saws[0] >= last else (first, saws[-1])
        overhang = abs(saw - bearing) if placed else values("shaft.overhang")
        dimension(bearing, saw, 0, "Overhang", "*.overhang", overhang)
    else:
        typed = values("saw.position") if first == 0 else saws[0] - first
        dimension(first, saws[0], 0, "To the first saw", "saw.position", typed if placed else None)
    by_position = values("shaft.bearings.1") is not None
    span = last - first if by_position else values("shaft.bearing_span")
    dimension(first, last, 1, "Bearing span", "shaft.bearing_span", span)


def _bent(pen: Pen, view: SideView, state: ArborState) -> None:
    along, deflection = bent_shape(state.shaft, state.duty, state.loads)
    greatest = float(np.abs(deflection).max())
    xs, ys = (view.x(at) for at in along), view.axis + _BEND * deflection / greatest
    pen.path(zip(xs, ys, strict=True), "accent", width=3)
    times = float(f"{_BEND / view.scale / greatest:.2g}")
    text = f"Bend under load, {times:,.0f} times enlarged" if times > 1.5 else "Bend under load"
    pen.path([(10, 468), (40, 468)], "accent", width=3)
    pen.text((48, 468), text, "start", "muted")


def _inside(x: float, text: str) -> float:
    """The nearest place at which a centered text stays on the sheet."""
    half = 5.5 * len(text)
    return min(max(x, half), WIDTH - half)
