"""The drawings of a drive. Those that take what is known follow the typing."""

import math
from dataclasses import dataclass

from sawtech.figures.drawing import Anchor, Drawing, Pen, Point, Tone, arc, box
from sawtech.units import kinds
from sawtech.units.display import Units, capital
from sawtech.workflows.assessment import TONES
from sawtech.workflows.drive import formatting
from sawtech.workflows.drive.details import Details
from sawtech.workflows.drive.sizing import Sizing
from sawtech.workflows.partial_job import PartialJob

_RADIUS = 30  # of a pulley on the sheet


@dataclass(frozen=True)
class _Slope:
    """Places along the axis from its middle, and across it toward the carriage's side."""

    angle: float  # drawn rising to the right, whichever end drives

    @property
    def half(self) -> float:
        return 215 - 45 * math.sin(self.angle)

    def at(self, along: float, across: float) -> Point:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return 300 + along * cos - across * sin, 245 - along * sin - across * cos

    def path(self, points: list[Point]) -> list[Point]:
        return [self.at(*point) for point in points]

    def anchor(self, *, above: bool) -> Anchor:
        return "middle" if self.angle < 0.15 else "end" if above else "start"


def _captioned(job: PartialJob, caption: str, key: str) -> str:
    return f"{caption}\n{job.shown(key)}".strip()


def _loop(pen: Pen, incline: float, carriage: float) -> tuple[_Slope, float]:
    """Draw belt, pulleys and carriage. Gives the slope, and the drive pulley's place on it."""
    slope = _Slope(abs(incline))
    half = slope.half
    driven = half if incline < 0 else -half
    pen.path(
        slope.path(box(driven - 42, -42, driven + 42, 42)), "muted", fill="faint", key="motor.*"
    )
    for end in (-half, half):
        pen.path(arc(slope.at(end, 0), _RADIUS - 3), fill="steel", key="axis.pulley_[ti]*")
        pen.path(arc(slope.at(end, 0), 4), fill="ink")
    loop = arc((half, 0), _RADIUS, -90, 90) + arc((-half, 0), _RADIUS, 90, 270)
    pen.path(slope.path([*loop, loop[0]]), width=4, key="belt.[!t]*")
    pen.path(slope.path(box(carriage - 35, 24, carriage + 35, 78)), fill="steel", key="axis.mass")
    return slope, driven


def axis(job: PartialJob) -> Drawing:
    pen = Pen()
    way = -1 if (job.value("axis.incline") or 0) < 0 else 1
    start, end = -65 * way, 95 * way
    slope, driven = _loop(pen, job.value("axis.incline") or 0, start)
    half, above, below = slope.half, slope.anchor(above=True), slope.anchor(above=False)
    pen.path(slope.path(box(end - 35, 30, end + 35, 78)), "muted", width=1.2, dashed=True)
    pen.arrow(slope.path([(start + 45 * way, 55), (end - 45 * way, 55)]), "accent", width=3)
    for place, reach in (
        (start, (82, 112)),
        (end, (82, 112)),
        (half, (-8, -80)),
        (-half, (-8, -80)),
    ):
        pen.path(slope.path([(place, across) for across in reach]), "muted", width=1)
    pen.dimension(
        slope.at(start, 102),
        slope.at(end, 102),
        _captioned(job, "Move, out", "move.distance"),
        slope.at(15 * way, 135),
        above,
        "move.distance",
    )
    pen.dimension(
        slope.at(-half, -70),
        slope.at(half, -70),
        _captioned(job, "Pulley centers", "axis.pulley_centers"),
        slope.at(0, -102),
        below,
        "axis.pulley_centers",
    )
    mass = _captioned(job, "Carriage", "axis.mass")
    if way > 0:
        pen.text(slope.at(start - 62, 88), mass, "end", key="axis.mass")
    else:
        pen.text(slope.at(start + 75, 110), mass, key="axis.mass")
    teeth = job.shown("axis.pulley_teeth")
    pulley = "Drive pulley" + f"\n{teeth} teeth" * bool(teeth)
    pen.text(slope.at(0.9 * driven, -112), pulley, below, key="axis.pulley_[ti]*")
    drag = slope.path([(start + 30 * way, 10), (start - 30 * way, 10)])
    pen.arrow(drag, "muted", key="axis.[fr][re]*")
    tip = 20 + 50 * math.cos(slope.angle), 65 - 50 * math.sin(slope.angle)
    pen.path([(70, 65), (20, 65), tip], key="axis.incline")
    pen.text((80, 52), _captioned(job, "Incline", "axis.incline"), "start", key="axis.incline")
    return pen.drawing("The axis, from the side")


def span(job: PartialJob) -> Drawing:
    """Where to pluck, and where the tensioner is."""
    incline, caption = job.value("axis.incline") or 0, _captioned(job, "Free span", "pluck.span")
    note = "Pluck the middle of any free span, and measure that one."
    return _span(incline, job.value("belt.tensioner"), caption, "Tensioner", note)


def tensioning(details: Details, units: Units) -> Drawing:
    """The span with the note that it should give, and what to do at the tensioner."""
    incline = details.sizing.axis.incline if details.sizing else 0
    caption = f"Free span\n{units.given(details.span, kinds.LENGTH)}"
    state = details.latest.state if details.latest and details.can_be_set else "right"
    order = {"slack": "Tighten", "right": "Tensioner", "tight": "Slacken"}[state]
    note = f"Pluck its middle: {formatting.band(details, units)} passes." * details.can_be_set
    return _span(incline, details.job.belt.tensioner, caption, order, note)


def _span(incline: float, tensioner: str, length: str, order: str, note: str) -> Drawing:
    pen = Pen()
    slope, driven = _loop(pen, incline, 40)
    half, above = slope.half, slope.anchor(above=True)
    first, last = -half, 5.0
    for swing in (-12, 12):
        bow = [
            (first + (last - first) * n / 20, 30 + swing * math.sin(math.pi * n / 20))
            for n in range(21)
        ]
        pen.path(slope.path(bow), "accent", width=1.5, dashed=True, key="pluck.[fl]*")
    for place in (first, last):
        pen.path(slope.path([(place, 48), (place, 108)]), "muted", width=1)
    pen.dimension(
        slope.at(first, 98),
        slope.at(last, 98),
        length,
        slope.at((first + last) / 2, 130),
        above,
        "pluck.span",
    )
    if tensioner == "idler":
        out = -math.copysign(1, driven)
        foot, head, across, caption = out * half, out * (half + 55), 0.0, (out * half, -80.0)
    else:
        foot, head, across, caption = 75, 125, 48, (125, 95)
    shank = slope.path([(foot, across), (head, across)])
    pen.path(shank, "caution", width=6, key="bolt.*")
    nut = slope.path(box(head - 6, across - 11, head + 6, across + 11))
    pen.path(nut, "caution", fill="caution", key="belt.tensioner")
    anchor = slope.anchor(above=caption[1] > 0) if slope.angle > 0.7 else "middle"
    pen.text(slope.at(*caption), order, anchor, "caution", bold=True, key="belt.tensioner")
    foot_of_sheet = 360 + 110 * min(1, 2 * slope.angle)
    pen.text((300, foot_of_sheet), note)
    return pen.drawing("The span and the tensioner", foot_of_sheet + 15)


def parts(sizing: Sizing, units: Units) -> Drawing:
    """The axis with its belt, motor and pulleys named."""
    pen, drive, axis = Pen(), sizing.drive, sizing.axis
    slope, driven = _loop(pen, 0, -40)
    belt, motor = formatting.belt_name(sizing.belt), formatting.motor_name(drive.motor)
    pen.text(slope.at(-40, 100), f"Carriage {units.given(axis.mass, kinds.MASS)}")
    for check, name, tip, tail, at in (
        (drive.belt, belt, slope.at(165, 34), slope.at(165, 135), (540, 92)),
        (drive.motor, motor, slope.at(driven, -44), slope.at(driven, -120), (40, 384)),
    ):
        tone: Tone = "accent" if check.passes else "bad"
        anchor: Anchor = "end" if check is drive.belt else "start"
        pen.arrow([tail, tip], tone)
        pen.text(at, capital(name)[:50], anchor, tone, bold=True)
    pen.text((540, 62), formatting.belt_size(sizing.belt, units), "end", "muted")
    pen.text((40, 414), formatting.motor_rating(drive.motor.motor, units), "start", "muted")
    centers = units.given(axis.pulley_centers, kinds.LENGTH)
    pulleys = f"{axis.pulley_teeth}-tooth pulleys, {centers} centers"
    pen.dimension(slope.at(driven + 10, -62), slope.at(-driven, -62), pulleys, slope.at(0, -84))
    return pen.drawing("The belt and the motor", 435)


def move(job: PartialJob) -> Drawing:
    pen = Pen()
    shape = [(70.0, 300.0), (190, 130), (340, 130), (460, 300)]
    pen.path(shape, None, fill="faint")
    pen.arrow([(70, 300), (70, 70)], "muted")
    pen.arrow([(70, 300), (590, 300)], "muted")
    pen.text((70, 52), "Speed", tone="muted")
    pen.text((590, 278), "Time", "end", "muted")
    pen.path(shape[:2], width=4, key="move.acceleration")
    pen.path(shape[2:], width=4, key="move.acceleration")
    pen.path(shape[1:3], width=4, key="move.speed")
    pen.text((265, 95), _captioned(job, "Top speed", "move.speed"), key="move.speed")
    pen.text((265, 225), _captioned(job, "Distance", "move.distance"), key="move.distance")
    ramp = _captioned(job, "Acceleration", "move.acceleration")
    pen.text((425, 180), ramp, "start", key="move.acceleration")
    for left, right, caption, key in (
        (70, 460, "Time allowed", "move.time"),
        (460, 560, "Rest", "move.dwell"),
    ):
        text, middle = _captioned(job, caption, key), (left + right) / 2
        pen.dimension((left, 330), (right, 330), text, (middle, 365), key=key)
        pen.path([(right, 305), (right, 340)], "muted", width=1)
    return pen.drawing("One way; the way back is the same", 410)


def uses(sizing: Sizing, tension: float) -> Drawing:
    """A bar for each limit, against a line at all that is allowed."""
    pen = Pen()
    left, full, right = 175, 430, 500
    listed = sizing.all_uses(tension)
    bottom = 70 + 46 * len(listed)
    for number, (use, level) in enumerate(listed):
        y, tone = 93 + 46 * number, TONES[level]
        pen.text((left - 12, y), capital(formatting.LIMITS[use.limit][0]), "end")
        pen.path(box(left, y - 14, full, y + 14), None, fill="faint")
        end = min(left + (full - left) * use.share, right)
        pen.path(box(left, y - 14, end, y + 14), None, fill=tone)
        pen.text((595, y), formatting.percent(use), "end", tone, bold=True)
    pen.path([(full, 62), (full, bottom)], dashed=True)
    pen.text((full, 45), "Allowed")
    for line, name in enumerate(
        (formatting.belt_name(sizing.belt), formatting.motor_name(sizing.drive.motor))
    ):
        pen.text((300, bottom + 25 + 25 * line), capital(name)[:55], tone="muted")
    return pen.drawing("Use of the limits", bottom + 70)
