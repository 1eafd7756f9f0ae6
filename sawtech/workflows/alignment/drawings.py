"""A drawing for each step. All are drawn right-handed and mirrored for a left-hand mill."""

from sawtech.figures.drawing import Drawing, Pen, Point, arc, box
from sawtech.figures.symbols import padlock
from sawtech.units.display import Units
from sawtech.workflows.alignment.bandmill import STRAIN_KEYS
from sawtech.workflows.partial_job import PartialJob

_TOP, _BOTTOM, _RADIUS = 110, 360, 78
_IDLER, _DRIVE, _LEVEL = 140, 460, 240  # a horizontal mill's axles


def clearance(units: Units) -> str:
    """How far the gullets stand clear of the rim, as a round figure in either system."""
    return "3/16 in" if units is Units.US else "5 mm"


def machine(job: PartialJob) -> Drawing:
    if _horizontal(job):
        return _horizontal_machine(job)
    pen = _mill(140)
    pen.path(arc((264, 245), 42), "muted", fill="faint")
    pen.text((264, 245), "Log", tone="muted")
    pen.arrow([(236, 135), (236, 195)], width=3)
    pen.text((250, 160), "Cut", "start")
    diameter, centers = "bandmill.wheel_diameter", "bandmill.wheel_centers"
    pen.dimension((62, _TOP), (218, _TOP), job.shown(diameter, "Diameter"), (140, 85), key=diameter)
    pen.dimension((140, _TOP), (140, _BOTTOM), "", (0, 0), key=centers)
    pen.path(box(75, 220, 205, 250), None, fill="paper")
    pen.text((140, 235), job.shown(centers, "Centers"), key=centers)

    rise = 0 if job.value("bandmill.wheels") == "flat" else 26
    crown = [(380 + 9 * n, 230 - rise * (1 - (n / 10 - 1) ** 2)) for n in range(21)]
    pen.path([*crown, (560, 290), (380, 290)], fill="steel")
    pen.text((470, 260), "Rim, cut across")
    face = "bandmill.face_width"
    pen.dimension((380, 312), (560, 312), job.shown(face, "Face width"), (470, 335), key=face)
    if rise:
        key, size = "bandmill.crown_*", job.shown("bandmill.crown_height")
        pen.path(crown, key=key)
        pen.path([(380, 230), (560, 230)], "muted", width=1, dashed=True)
        pen.arrow([(470, 170), (470, 204)], "muted", width=1.2, key=key)
        size = size or job.shown("bandmill.crown_radius")
        pen.text((470, 140), f"Crown\n{size}".strip(), key=key)
    return _handed(pen, job)


def strain(job: PartialJob) -> Drawing:
    key = "blade.[psl]*"  # the fields of the strain
    if _horizontal(job):
        pen, label = _wheels((88, 235), (256, 235), 90), (172, 120)
        arrows = [(88, 235), (26, 235)], [(256, 235), (318, 235)]
    else:
        pen, label = _mill(140), (140, 235)
        arrows = [(140, _TOP), (140, _TOP - 62)], [(140, _BOTTOM), (140, _BOTTOM + 62)]
    for arrow in arrows:
        pen.arrow(arrow, width=6, key=key)
    pen.text(label, _strain_caption(job), key=key)
    _band(pen, 390, 530)
    pen.path([(390, 60), (390, 110)], "muted", width=1, dashed=True)
    width, thickness = "blade.width", "blade.thickness"
    pen.dimension((390, 75), (530, 75), job.shown(width, "Band width"), (460, 52), key=width)
    pen.path(box(390, 408, 530, 416), fill="faint", key=thickness)
    pen.dimension((550, 408), (550, 416), "", (0, 0), key=thickness)
    pen.text((460, 440), job.shown(thickness, "Thickness"), key=thickness)
    return _handed(pen, job, "The band and its strain")


def _strain_caption(job: PartialJob) -> str:
    """The figure that the strain is known from, under its own name."""
    chosen = STRAIN_KEYS.get(job.value("blade.strain_from"))
    for name, words in ("pressure", "Gauge"), ("weight", "Weight"), ("strain", "Strain"):
        if (chosen is None or name in chosen) and (shown := job.shown(f"blade.{name}")):
            return f"{words}\n{shown}"
    return "Strain"


def clear(job: PartialJob) -> Drawing:
    pen = _mill(280)
    parts = (("Guide", 364, 195, 1), ("Guide", 364, 275, 1), ("Scraper", 196, 110, -1))
    for name, x, y, out in (*parts, ("Cleaner", 196, 235, -1), ("Scraper", 196, 360, -1)):
        pen.path(box(x + 8 * out, y - 14, x + 42 * out, y + 14), "accent", fill="faint")
        pen.arrow([(x + 48 * out, y), (x + 88 * out, y)], "accent", width=4)
        pen.text((x + 96 * out, y), name, "start" if out > 0 else "end")
    return _handed(pen, job)


def track(job: PartialJob) -> Drawing:
    pen = _mill(140)
    _turning(pen, 140, forward=True)
    _close_up(pen)
    pen.path([(415, 65), (415, 110)], "accent", width=1, dashed=True)
    pen.path([(445, 65), (445, 90)], "accent", width=1, dashed=True)
    pen.dimension((415, 72), (445, 72), "", (0, 0))
    words = f"Gullets about\n{clearance(job.units)} clear"
    pen.text((430, 32), words, tone="accent", bold=True)
    return _handed(pen, job)


def forward(job: PartialJob) -> Drawing:
    return _measuring(job, "rounds.*.forward", forward=True)


def backward(job: PartialJob) -> Drawing:
    return _measuring(job, "rounds.*.reverse", forward=False)


def shift(job: PartialJob) -> Drawing:
    """The two resting places of the band, side by side."""
    pen = Pen()
    ahead, back = (job.value(f"rounds.*.{name}") or 0 for name in ("forward", "reverse"))
    apart = max(-14, min(14, 2500 * (ahead - back))) if ahead and back else 12
    places = ("Forward", "forward", 130, apart), ("Backward", "reverse", 420, -apart)
    for name, key, x, out in places:
        pen.path(box(x, 90, x + 140, 410), fill="steel")
        _band(pen, x - 20 - out, x + 110 - out)
        pen.path([(x, 90), (x, 410)], "muted", width=1, dashed=True)
        pen.path([(x - 50 - out, 65), (x - 50 - out, 150)], "muted", width=1, dashed=True)
        reading = job.shown(f"rounds.*.{key}", "Overhang")
        pen.dimension((x - 50 - out, 75), (x, 75), reading, (x - 25, 48))
        pen.text((x + 45, 435), name, bold=True)
    return _handed(pen, job, "Where the band settles")


def lock(job: PartialJob) -> Drawing:
    pen = _mill(140)
    for y in (_TOP, _BOTTOM):
        padlock(pen, (140, y + 8), 44)
    pen.text((140, 235), "Lock both\naxles", tone="accent", bold=True)
    _close_up(pen)
    _gauge(pen, "Measure\nonce more", "locked.*")
    return _handed(pen, job)


def plumb(job: PartialJob, table: str = "plumb") -> Drawing:
    """Where the gaps are taken, with those of a table of the job."""
    if _horizontal(job):
        return _straightedge(job, table)
    pen = _mill(300)
    for x, side, out in ((368, "cutting", 1), (232, "return", -1)):
        pen.path([(x, 20), (x, 440)], "accent", width=1.5)
        pen.path([(x - 8, 440), (x + 8, 440), (x, 466)], "accent", fill="accent")
        for y, wheel in ((_TOP, "top"), (_BOTTOM, "bottom")):
            key = f"{table}.{wheel}_{side}"
            pen.path(arc((x, y), 8), fill="paper", key=key)
            words = f"{wheel.capitalize()}, {side}\n{job.shown(key)}".strip()
            pen.text((x + 24 * out, y), words, "start" if out > 0 else "end", key=key)
    spacing = job.shown("plumb.spacing", "Distance")
    pen.dimension((232, 248), (368, 248), spacing, (300, 225), key="plumb.spacing")
    return _handed(pen, job)


def rim(job: PartialJob) -> Drawing:
    pen = Pen()
    crown = [(110 + 19 * n, 300 - 40 * (1 - (n / 10 - 1) ** 2)) for n in range(21)]
    pen.path([*crown, (490, 370), (110, 370)], fill="steel")
    pen.text((300, 335), "Rim, cut across")
    pen.path(box(80, 150, 520, 168), fill="faint")
    pen.text((400, 128), "Bar parallel to the axle", tone="muted")
    x, y = crown[6]
    pen.path([(x, 125), (x, y)], width=3, key="rim.*.height")
    pen.path(arc((x, 90), 36), fill="paper", key="rim.*.height")
    pen.arrow([(x, 90), (x + 20, 68)], key="rim.*.height")
    pen.text((x + 14, 215), "Height", "start", key="rim.*.height")
    for point in crown[::2]:
        pen.path(arc(point, 4), "accent", fill="accent")
    pen.path([(x, 370), (x, 405)], "muted", width=1, dashed=True)
    pen.dimension((110, 395), (x, 395), "Position", (167, 420), key="rim.*.position")
    pen.text((100, 335), "Tooth\nside", "end", "muted")
    return _handed(pen, job, "Heights across the face")


def _horizontal(job: PartialJob) -> bool:
    return job.value("bandmill.layout") == "horizontal"


def _horizontal_machine(job: PartialJob) -> Drawing:
    pen = _horizontal_mill()
    pen.path(arc((300, 345), 52), "muted", fill="faint")
    pen.path([(_IDLER, _LEVEL + _RADIUS), (_DRIVE, _LEVEL + _RADIUS)], width=3)
    pen.text((300, 355), "Log", tone="muted")
    pen.arrow([(150, 345), (225, 345)], width=3)
    pen.text((185, 372), "Cut")
    diameter, centers = "bandmill.wheel_diameter", "bandmill.wheel_centers"
    ends = (_DRIVE, _LEVEL - _RADIUS), (_DRIVE, _LEVEL + _RADIUS)
    pen.dimension(*ends, job.shown(diameter, "Diameter"), (_DRIVE, 342), key=diameter)
    ends = (_IDLER, _LEVEL), (_DRIVE, _LEVEL)
    pen.dimension(*ends, job.shown(centers, "Centers"), (300, 220), key=centers)
    for x, name in ((_IDLER, "Idler wheel"), (_DRIVE, "Drive wheel")):
        pen.text((x, 138), name, bold=True)
    return pen.drawing("Horizontal mill, seen from the teeth")


def _straightedge(job: PartialJob, table: str) -> Drawing:
    pen = _horizontal_mill()
    for y, side, out in ((_LEVEL + 52, "cutting", 1), (_LEVEL - 52, "return", -1)):
        pen.path(box(50, y - 5, 550, y + 5), "accent", fill="accent")
        for x, wheel, name in ((_IDLER + 54, "top", "Idler"), (_DRIVE - 54, "bottom", "Drive")):
            key = f"{table}.{wheel}_{side}"
            pen.path(arc((x, y), 9), fill="paper", key=key)
            words = f"{name}, {side}\n{job.shown(key)}".strip()
            pen.text((x, y + 58 * out), words, key=key)
    spacing, ends = job.shown("plumb.spacing", "Distance"), (_LEVEL - 47, _LEVEL + 47)
    pen.dimension((255, ends[0]), (255, ends[1]), spacing, (265, _LEVEL), "start", "plumb.spacing")
    pen.text(
        (300, 430),
        "The straightedge rests on the drive wheel alone,\non two equal spacers.",
        tone="muted",
    )
    return pen.drawing("Horizontal mill, seen from the teeth")


def _handed(pen: Pen, job: PartialJob, title: str = "") -> Drawing:
    hand = job.value("bandmill.hand") or "right"
    drawing = pen.drawing(title or f"Seen from the infeed, cutting on the {hand}")
    return drawing.mirrored() if hand == "left" else drawing


def _mill(x: float) -> Pen:
    return _wheels((x, _TOP), (x, _BOTTOM), 180)


def _horizontal_mill() -> Pen:
    return _wheels((_IDLER, _LEVEL), (_DRIVE, _LEVEL), 90)


def _wheels(first: Point, second: Point, wrap: float) -> Pen:
    """Two wheels and their band, which runs onto the first at `wrap` degrees."""
    pen = Pen()
    for center in (first, second):
        pen.path(arc(center, _RADIUS), None, fill="steel")
        pen.path(arc(center, _RADIUS - 12), None, fill="faint")
        pen.path(arc(center, 6), "muted", fill="muted")
    loop = arc(first, _RADIUS, wrap, wrap + 180) + arc(second, _RADIUS, wrap - 180, wrap)
    pen.path([*loop, loop[0]], width=3)
    return pen


def _turning(pen: Pen, x: float, *, forward: bool) -> None:
    """Forward, the band goes down on the cutting side."""
    way = 1 if forward else -1
    for y in (_TOP, _BOTTOM):
        pen.arrow(arc((x, y), 44, 170, 400)[::way], "accent", width=5)
    pen.arrow([(x + _RADIUS + 20, 195), (x + _RADIUS + 20, 275)][::way], "accent", width=5)
    pen.text((x, 235), "Forward" if forward else "Backward", tone="accent", bold=True)
    pen.text((x + _RADIUS + 34, 235), "Cutting\nside", "start", "muted")


def _band(pen: Pen, gullet: float, back: float) -> None:
    """A length of band with its teeth on the left, pointing down."""
    shape = ((0, 0), (-30, 40), (-8, 36), (0, 42))
    teeth = [(gullet + dx, y + dy) for y in range(110, 390, 56) for dx, dy in shape]
    pen.path([*teeth, (gullet, 390), (back, 390), (back, 110)], fill="faint")


def _close_up(pen: Pen) -> None:
    pen.path(box(445, 90, 580, 410), fill="steel")
    _band(pen, 415, 555)
    pen.path([(445, 90), (445, 410)], "muted", width=1, dashed=True)
    pen.text((500, 250), "Band", tone="muted")
    pen.text((512, 430), "Wheel face", tone="muted")


def _gauge(pen: Pen, text: str, key: str) -> None:
    pen.path([(415, 110), (385, 150), (407, 146), (415, 152)], "bad", fill="bad")
    pen.path([(385, 65), (385, 150)], "muted", width=1, dashed=True, key=key)
    pen.path([(445, 65), (445, 90)], "muted", width=1, dashed=True, key=key)
    pen.dimension((385, 75), (445, 75), text, (415, 35), key=key)
    pen.text((376, 140), "Marked\ntooth", "end", "muted")


def _measuring(job: PartialJob, key: str, *, forward: bool) -> Drawing:
    pen = _mill(140)
    _turning(pen, 140, forward=forward)
    _close_up(pen)
    _gauge(pen, f"Overhang\n{job.shown(key)}".strip(), f"{key}*")
    return _handed(pen, job)
