"""Drawings of a band: its sizes, how it is read, its map, and the tracks to roll."""

import math
from collections.abc import Sequence

import numpy as np

from sawtech.core.band.benching import Station, Targets
from sawtech.core.band.tracks import TIRE
from sawtech.figures.drawing import Drawing, Pen, Point, Tone, arc, box
from sawtech.units.display import Units
from sawtech.units.kinds import DIALED
from sawtech.workflows.band import formatting
from sawtech.workflows.band.details import Details, Stretch
from sawtech.workflows.partial_job import PartialJob

_TONES: dict[str, Tone] = {"tight": "bad", "open": "caution", "hollow": "bad", "high": "caution"}
_MARKS = {"tight": "T", "open": "O", "hollow": "▼", "high": "▲"}
_MOST_SPELLED, _MOST_STRETCHES = 24, 3


def _teeth(left: float, right: float, gullet: float, size: float) -> list[Point]:
    count = max(1, round((right - left) / (1.8 * size)))
    pitch = (right - left) / count
    tooth = (0, 0), (0.45, 0), (0.3, 1)
    outline = [(left + pitch * (n + x), gullet - size * y) for n in range(count) for x, y in tooth]
    return [*outline, (right, gullet)]


def _piece(pen: Pen, left: float, gullet: float, right: float, back: float, size: float) -> None:
    """A length of band that lies flat, with its teeth up."""
    outline = [*_teeth(left, right, gullet, size), (right, back), (left, back)]
    pen.path(outline, fill="faint", width=1.5)


def sizes(job: PartialJob) -> Drawing:
    pen = Pen()
    _piece(pen, 30, 110, 400, 290, 30)
    pen.text((215, 315), "Back edge", tone="muted")
    pen.path([(30, 110), (440, 110)], "muted", width=1, dashed=True)
    pen.text((450, 105), "Gullet line", "start", "muted")
    key = "band.width"
    pen.dimension((425, 110), (425, 290), f"Width\n{job.shown(key)}", (440, 200), "start", key)
    pen.path(box(30, 372, 400, 382), fill="steel", width=1.5)
    key = "band.thickness"
    pen.dimension((425, 372), (425, 382), f"Thickness\n{job.shown(key)}", (440, 377), "start", key)
    return pen.drawing("The band", 440)


def inspection(job: PartialJob) -> Drawing:
    pen, key = Pen(), "band.crack_length"
    _piece(pen, 30, 130, 570, 310, 30)
    pen.path([(150, 130), (154, 146), (147, 158), (152, 178)], "bad", width=3, key=key)
    pen.dimension((180, 130), (180, 178), f"Crack {job.shown(key)}", (195, 160), "start", key)
    pen.path([(440, 310), (436, 296), (442, 284)], "bad", width=3)
    pen.path(arc((400, 215), 22), "accent", fill="steel")
    pen.text((432, 215), "Burn", "start")
    pen.text((300, 355), "Look in every gullet, along the back, and at the weld.", tone="muted")
    return pen.drawing("Where to look", 400)


def gauges(job: PartialJob | None = None) -> Drawing:
    """How the gap and the back are read."""
    pen, u = Pen(), np.linspace(-1, 1, 41)
    pen.text((300, 22), "Across the band, lifted until the gap is widest", bold=True)
    pen.path(box(70, 60, 530, 88), fill="faint", width=1.5)
    pen.text((300, 74), "Straightedge", tone="muted")
    pen.path(zip(300 + 200 * u, 91 + 45 * (1 - u**2), strict=True), width=6)
    pen.dimension((300, 88), (300, 133), "Light gap", (300, 162), key="*light_gap")
    pen.text((95, 125), "Teeth", tone="muted")
    pen.text((300, 215), "Along the back edge, with the band lying flat", bold=True)
    edge = zip(300 - 260 * u, 345 + 36 * (1 - u**2), strict=True)
    pen.path([*_teeth(40, 560, 272, 22), *edge], fill="faint", width=1.5)
    pen.path([(40, 345), (560, 345)], "muted", width=1, dashed=True)
    pen.dimension((300, 345), (300, 381), "Back", (300, 325), key="*back")
    key = "gauges.back_length"
    length = f"Back gauge {job.shown(key) if job else ''}".strip()
    pen.dimension((40, 405), (560, 405), length, (300, 428), key=key)
    return pen.drawing("Light gap and back", 450)


def span(place: str | None, length: str = "") -> Drawing:
    """Where to pluck: between the guides, or with the place "wheels", on the return side."""
    pen, guides = Pen(), (190, 410)
    left, right, level, out = (105, 495, 117, -1) if place == "wheels" else (*guides, 294, 1)
    for x in (105, 495):
        pen.path(arc((x, 200), 80), fill="faint", width=1.5)
        pen.path(arc((x, 200), 7), fill="steel", width=1)
    loop = [*arc((105, 200), 83, 90, 270), *arc((495, 200), 83, -90, 90)]
    pen.path([(190, 294), *loop, (410, 294), (190, 294)], width=3)
    for x in guides:
        pen.path(arc((x, 278), 14), fill="steel", width=1.5)
    pen.text((300, 255), "Guides", tone="muted")
    u = np.linspace(-1, 1, 21)
    bow = zip(300 + (right - left) / 2 * u, level + out * 18 * (1 - u**2), strict=True)
    pen.path(bow, "accent", dashed=True)
    pen.arrow([(300, level + out * 71), (300, level + out * 26)], "accent", width=3)
    words = "Tap the flat, in the middle of its width"
    pen.text((300, level + out * 91), words, tone="accent", bold=True)
    y = 200 if place == "wheels" else 425
    ends, length = ((left, y), (right, y)), f"Span {length}".strip()
    pen.dimension(*ends, length, (300, y + out * 25), key="pluck.[sp][pl]*")
    return pen.drawing("Plucking the span", 330 if place == "wheels" else 475)


def guides(job: PartialJob) -> Drawing:
    pen, key = Pen(), "mill.guide_span"
    _piece(pen, 70, 150, 530, 270, 22)
    for x in (130, 470):
        pen.path(box(x - 20, 158, x + 20, 280), fill="steel", width=1.5)
    pen.arrow([(70, 210), (20, 210)], width=3, key="mill.strain")
    pen.arrow([(530, 210), (580, 210)], width=3, key="mill.strain")
    pen.arrow([(300, 75), (300, 122)], "accent", width=3)
    pen.text((300, 55), "How hard is this tooth to push aside?", tone="accent", bold=True)
    length = f"Between the guides {job.shown(key)}".strip()
    pen.dimension((150, 305), (450, 305), length, (300, 330), key=key)
    return pen.drawing("Tooth stiffness", 370)


def band_map(details: Details, units: Units) -> Drawing:
    """The band unrolled, in rows. Each station has its gap in the body and its back below."""
    pen, stations, targets = Pen(), details.progress.now, details.targets
    spelled = len(stations) <= _MOST_SPELLED
    rows = math.ceil(len(stations) / (8 if spelled else 20))
    in_row, height = math.ceil(len(stations) / rows), 150 if spelled else 100
    width = min(530 / in_row, 180)
    for number, station in enumerate(stations):
        row, place = divmod(number, in_row)
        left, top = 62 + place * width, 5 + row * height
        if not place:
            for word, y in ("Gap", 0.42), ("Back", 0.76):
                pen.text((54, top + y * height), word, "end", "muted", size=16)
        if spelled or number % 5 == 0:
            pen.text((left + width / 2, top + 9), str(number + 1), bold=True, size=16)
        _cell(pen, (left, top), (width, height), station, targets, units if spelled else None)
    key = f"In {units.unit(DIALED).symbol}" if spelled else "T tight, O open, ▼ hollow, ▲ high back"
    key += "; ≈ predicted" * bool(details.unread)
    pen.text((300, rows * height + 18), f"{key}. Stations count from the weld.", size=14)
    return pen.drawing("The band, unrolled", rows * height + 35)


def _cell(
    pen: Pen, at: Point, size: Point, station: Station, targets: Targets | None, units: Units | None
) -> None:
    """One station. Without units there is room for a mark alone."""
    (left, top), (width, height) = at, size
    gullet, between, back = (top + share * height for share in (0.26, 0.6, 0.93))
    _piece(pen, left, gullet, left + width, back, 0.08 * height)
    faults = targets.faults(station) if targets else (None, None)
    figures = (station.gap, station.gap_read), (station.back, station.back_read)
    edges = (gullet, between), (between, back)
    for fault, (value, read), (upper, lower) in zip(faults, figures, edges, strict=True):
        if fault:
            pen.path(box(left, upper, left + width, lower), fill=_TONES[fault], width=1)
        words = "≈" * (not read)
        if units:
            words += units.number(value, DIALED) + f"\n{fault}" * bool(fault)
        middle = left + width / 2, (upper + lower) / 2
        words = _MARKS[fault] if fault and not units else words
        pen.text(middle, words, tone="paper" if fault else "ink", bold=bool(fault), size=16)


def tracks(details: Details, stretches: Sequence[Stretch], units: Units) -> Drawing:
    """For each stretch, its tracks across the band beside the cross section that should result."""
    pen, shown = Pen(), stretches[:_MOST_STRETCHES]
    height = 300 if len(shown) == 1 else 160
    for row, stretch in enumerate(shown):
        top = row * height
        pen.text((20, top + 14), formatting.where(stretch), "start", bold=True)
        _across(pen, top + 50, top + height - 30, stretch, details)
        _section(pen, top + 50, top + height - 30, stretch, details, units)
    more = len(stretches) - len(shown)
    rest = f" The table has {more} more." * bool(more)
    pen.text((300, len(shown) * height + 5), f"Dashed is now; gaps are enlarged.{rest}", size=15)
    return pen.drawing("Tracks to roll", len(shown) * height + 20)


def _across(pen: Pen, top: float, bottom: float, stretch: Stretch, details: Details) -> None:
    left, width = 40, 250
    outline = [(y, x) for x, y in _teeth(top, bottom, left, 18)]
    pen.path([*outline, (left + width, bottom), (left + width, top)], fill="faint", width=1.5)
    for share in (TIRE, 1 - TIRE):
        x = left + share * width
        pen.path([(x, top), (x, bottom)], "steel", width=1)
    for track in stretch.tracks:
        x = left + width * track.from_gullet / details.job.band.width
        pen.path([(x, top), (x, bottom)], "accent", width=1.5 + 1.5 * track.passes)
    pen.text((left, bottom + 14), "Gullet", tone="muted", size=15)
    pen.text((left + width, bottom + 14), "Back", "end", "muted", size=15)


def _section(
    pen: Pen, top: float, bottom: float, stretch: Stretch, details: Details, units: Units
) -> None:
    strip, y = details.job.strip, np.linspace(0, details.job.band.width, 61)
    now, after = details.progress.now[stretch.first - 1], details.after(stretch)
    shapes = [strip.cross_section(each.rolling, y) for each in (now, after)]
    scale = min(bottom - top - 14, 90) / max(*map(np.ptp, shapes), 1e-5)
    pen.path(box(320, top, 590, top + 10), fill="steel", width=1)
    x = 330 + 250 * y / strip.width
    for shape, is_now in zip(shapes, (True, False), strict=True):
        points = zip(x, top + 12 + scale * (shape - shape.min()), strict=True)
        pen.path(points, "muted" if is_now else "accent", width=2 if is_now else 4, dashed=is_now)
    gaps = f"Gap {units.number(now.gap, DIALED)} to about {units.show(after.gap, DIALED)}"
    pen.text((455, top - 16), gaps, size=16)
    if now.back is not None:
        backs = f"Back {units.number(now.back, DIALED)} to about {units.show(after.back, DIALED)}"
        pen.text((455, min(bottom, top + 110) + 14), backs, size=16)
