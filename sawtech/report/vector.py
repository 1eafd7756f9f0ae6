"""Charts and drawings as vector graphics in the PDF."""

import math
from collections.abc import Iterable, Sequence

from reportlab.lib.colors import Color, HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from sawtech.figures import drawing as sheet
from sawtech.figures.chart import DASHES, Chart, Mark, Rule, Series, marker
from sawtech.figures.drawing import Drawing, Label, Point
from sawtech.figures.palette import LIGHT
from sawtech.report.fonts import BOLD, REGULAR
from sawtech.report.style import COLORS
from sawtech.workflows.assessment import Figure

_TEXT = 7.5
_TITLE_ROOM = 16
_SAMPLE = 22  # the length of a line in the legend


class Picture(Flowable):
    """A figure under its title, filling a box of the given size."""

    def __init__(self, figure: Figure, width: float, height: float) -> None:
        super().__init__()
        self.figure, self.width, self.height = figure, width, height

    def draw(self) -> None:
        canvas: Canvas = self.canv
        fitting = 9 * self.width / max(1, stringWidth(self.figure.title, BOLD, 9))
        canvas.setFont(BOLD, min(9, fitting))
        canvas.drawCentredString(self.width / 2, self.height - 10, self.figure.title)
        canvas.setLineJoin(1)
        if isinstance(self.figure, Drawing):
            room = _TITLE_ROOM if self.figure.title else 0
            _drawing(canvas, self.figure, self.width, self.height - room)
        else:
            _chart(canvas, self.figure, self.width, self.height - _TITLE_ROOM)


def _path(
    canvas: Canvas,
    points: Iterable[Point],
    stroke: Color | None,
    width: float = 1,
    dashes: Sequence[float] = (),
    fill: Color | None = None,
) -> None:
    path, lifted, empty = canvas.beginPath(), True, True
    for x, y in points:
        if finite := math.isfinite(x + y):
            (path.moveTo if lifted else path.lineTo)(x, y)
            empty = False
        lifted = not finite
    if empty:
        return
    canvas.saveState()
    canvas.setLineWidth(width)
    canvas.setDash([width * dash for dash in dashes])
    if stroke:
        canvas.setStrokeColor(stroke)
    if fill:
        canvas.setFillColor(fill)
        path.close()
    canvas.drawPath(path, stroke=bool(stroke), fill=bool(fill))
    canvas.restoreState()


def _drawing(canvas: Canvas, drawing: Drawing, width: float, height: float) -> None:
    scale = min(width / sheet.WIDTH, height / drawing.height)
    canvas.translate((width - scale * sheet.WIDTH) / 2, height)
    canvas.scale(scale, scale)
    write = {
        "start": canvas.drawString,
        "middle": canvas.drawCentredString,
        "end": canvas.drawRightString,
    }
    for shape in drawing.shapes:
        if isinstance(shape, Label):
            canvas.setFont(BOLD if shape.bold else REGULAR, shape.size)
            canvas.setFillColor(COLORS[shape.tone])
            write[shape.anchor](shape.at[0], -shape.at[1] - 0.36 * shape.size, shape.text)
        else:
            stroke, fill = (COLORS[tone] if tone else None for tone in (shape.tone, shape.fill))
            points = [(x, -y) for x, y in shape.points]
            _path(canvas, points, stroke, shape.width, DASHES[shape.dashed], fill)


def _chart(canvas: Canvas, chart: Chart, width: float, height: float) -> None:
    canvas.setFont(REGULAR, _TEXT)
    x_ticks, y_ticks = chart.ticks(horizontal=True), chart.ticks(horizontal=False)
    left = 17 + max(stringWidth(text, REGULAR, _TEXT) for text in y_ticks.values())
    bottom, right, top = _legend(canvas, chart, width) + 26, width - 10, height - 2
    (x0, x1), (y0, y1) = chart.bounds(horizontal=True), chart.bounds(horizontal=False)

    def at(x: float, y: float) -> Point:
        across, up = (x - x0) / (x1 - x0), (y - y0) / (y1 - y0)
        return left + (right - left) * across, bottom + (top - bottom) * up

    for x, text in x_ticks.items():
        _path(canvas, [at(x, y0), at(x, y1)], COLORS["steel"], 0.3)
        canvas.drawCentredString(at(x, y0)[0], bottom - 10, text)
    for y, text in y_ticks.items():
        _path(canvas, [at(x0, y), at(x1, y)], COLORS["steel"], 0.3)
        canvas.drawRightString(left - 3, at(x0, y)[1] - 2.5, text)
    canvas.drawCentredString((left + right) / 2, bottom - 21, chart.x.title)
    canvas.rotate(90)
    canvas.drawCentredString((bottom + top) / 2, -8, chart.y.title)
    canvas.rotate(-90)

    frame = canvas.beginPath()
    frame.rect(left, bottom, right - left, top - bottom)
    canvas.setLineWidth(0.6)
    canvas.clipPath(frame)
    for rule in chart.rules:
        ends = rule.at, rule.at if rule.to is None else rule.to
        (xa, xb), (ya, yb) = (ends, (y0, y1)) if rule.vertical else ((x0, x1), ends)
        _rule(canvas, rule, at(xa, ya), at(xb, yb))
    for series in chart.series:
        points = [at(x, y) for x, y in zip(series.x, series.y, strict=True)]
        _series(canvas, series, points, points)
    for mark in chart.marks:
        _mark(canvas, mark, at(mark.x, mark.y), chart.ringed.index(mark) if mark.ringed else 0)


def _rule(canvas: Canvas, rule: Rule, start: Point, end: Point) -> None:
    color = COLORS[rule.tone]
    if rule.to is None:
        _path(canvas, [start, end], color, 1, rule.dashes)
    else:
        tint = Color(color.red, color.green, color.blue, 0.15)
        _path(canvas, sheet.box(*start, *end), color, 0.5, fill=tint)


def _series(canvas: Canvas, series: Series, line: list[Point], points: list[Point]) -> None:
    color = HexColor(LIGHT.of_series(series.look))
    if series.line:
        _path(canvas, line, color, 1.3, series.dashes)
    for x, y in points if series.points else ():
        _path(canvas, [(x + 3 * u, y + 3 * v) for u, v in marker(series.look)], None, fill=color)


def _mark(canvas: Canvas, mark: Mark, at: Point, look: int) -> None:
    if mark.ringed:
        ring = [(at[0] + 5.5 * u, at[1] + 5.5 * v) for u, v in marker(look)]
        _path(canvas, ring, COLORS["ink"], 1.3)
    else:
        canvas.drawCentredString(at[0], at[1] - 2.5, mark.name)


def _legend(canvas: Canvas, chart: Chart, width: float) -> float:
    """Draw the legend at the foot, and return its height."""
    placed = chart.legend_places(
        width, lambda name: _SAMPLE + 14 + stringWidth(name, REGULAR, _TEXT)
    )
    row = placed[-1][2] if placed else 0
    for item, x, line in placed:
        y = 13 * (row - line) + 6
        middle = x + _SAMPLE / 2, y
        if isinstance(item, Series):
            _series(canvas, item, [(x, y), (x + _SAMPLE, y)], [middle])
        elif isinstance(item, Rule):
            half = 0 if item.to is None else 3.5
            _rule(canvas, item, (x, y - half), (x + _SAMPLE, y + half))
        else:
            _mark(canvas, item, middle, chart.ringed.index(item))
        canvas.drawString(x + _SAMPLE + 4, y - 2.5, item.name)
    return 13 * (row + 1)
