"""The saw to scale with its rings, and the drawings that show what to measure."""

import math
from collections.abc import Mapping
from dataclasses import replace

from sawtech.core.saw.flatness import LIMITS
from sawtech.core.saw.rolling import SPACING
from sawtech.figures.drawing import Drawing, Pen, Point, Tone, arc, box
from sawtech.units.display import Units
from sawtech.units.kinds import LENGTH, PLATE, SPEED
from sawtech.units.reading import two_gauges
from sawtech.units.rounding import rounded_up
from sawtech.workflows.assessment import SIGNS
from sawtech.workflows.partial_job import PartialJob
from sawtech.workflows.saws.drawing import draw_saw, sketch
from sawtech.workflows.tensioning import formatting
from sawtech.workflows.tensioning.actions import plan_within, thinnest
from sawtech.workflows.tensioning.details import Details
from sawtech.workflows.tensioning.job import FLATNESS, SawJob
from sawtech.workflows.tensioning.snapshots import Rings

_MOST_LABELS = 12


def whole(job: PartialJob) -> Drawing:
    pen = Pen()
    draw_saw(pen, (300, 235), 215, sketch(job))
    return pen.drawing("")


def sizes(job: PartialJob) -> Drawing:
    pen, (x, y), size, outline = Pen(), (215, 222), 195, sketch(job)
    scale = size / outline.radius
    draw_saw(pen, (x, y), size, outline)

    def across(key: str, name: str, reach: float, level: float, text_at: float) -> None:
        for side in (-reach, reach):
            pen.path([(x + side, y), (x + side, level)], "muted", width=1, key=key)
        text = f"{name} {job.shown(key)}".strip()
        pen.dimension((x - reach, level), (x + reach, level), text, (x, text_at), key=key)

    across("saw.diameter", "Over the tips", size, 440, 462)
    middle = scale * outline.inner_radius
    across("saw.bore", "Bore", scale * outline.bore_radius, y - middle - 16, y - middle - 36)
    if outline.collar_radius:
        across("saw.collar_diameter", "Collars", middle, y + middle + 14, y + middle + 34)
    if outline.teeth:
        _tooth(
            pen, job, outline.teeth.gullet_depth * outline.teeth.count / (math.tau * outline.radius)
        )
    thickness = job.shown("saw.thickness").replace(" to ", " to\n")
    tapered = job.typed("saw.rim_thickness") or two_gauges(str(job.typed("saw.thickness")))
    key, rim = "saw.*thickness", 2.5 if tapered else 5
    pen.path([(520 - rim, 230), (520 + rim, 230), (525, 400), (515, 400)], fill="faint", key=key)
    pen.dimension(
        (515, 412),
        (525, 412),
        f"Thickness\n{thickness}".strip(),
        (520, 448),
        key=key,
    )
    return pen.drawing("The saw to scale: hold it against the real one")


def _tooth(pen: Pen, job: PartialJob, depth_of_pitch: float) -> None:
    """Two teeth, enlarged, with the gullet's depth."""
    top, pitch = 70, 62
    bottom = top + min(depth_of_pitch, 1.2) * pitch
    edge = [(445 + pitch * (step // 2), top if step % 2 else bottom) for step in range(5)]
    pen.path([*edge, (edge[-1][0], bottom + 14), (445, bottom + 14)], fill="faint", key="saw.teeth")
    key = "saw.gullet_depth"
    pen.path([(445 + pitch, top), (592, top)], "muted", width=1, key=key)
    pen.path([(edge[-1][0], bottom), (592, bottom)], "muted", width=1, key=key)
    pen.dimension(
        (584, top), (584, bottom), f"Gullet\n{job.shown(key)}".strip(), (510, bottom + 48), key=key
    )
    pen.text((510, 30), f"{job.shown('saw.teeth')} teeth".strip().capitalize(), key="saw.teeth")


def slots(job: PartialJob) -> Drawing:
    pen, outline = Pen(), sketch(job)
    draw_saw(pen, (215, 235), 205, outline)
    key = "saw.slots.*"
    pen.path(
        [
            (450, 70),
            (502, 100),
            (502, 290),
            (518, 290),
            (518, 70),
            (570, 100),
            (570, 350),
            (450, 350),
        ],
        fill="faint",
    )
    pen.path(arc((510, 296), 17), fill="paper", key=f"{key}.end_hole")
    pen.path(box(503.5, 270, 516.5, 290), None, fill="paper")
    pen.text((510, 372), "End hole", key=f"{key}.end_hole")
    pen.dimension((502, 56), (518, 56), "Width", (490, 34), key=f"{key}.width")
    for level in (70, 296):
        pen.path([(520, level), (594, level)], "muted", width=1, key=f"{key}.length")
    pen.dimension((586, 70), (586, 296), "Length", (598, 34), "end", key=f"{key}.length")
    return pen.drawing("The saw to scale, and one rim slot")


def running(job: PartialJob) -> Drawing:
    pen, center, size = Pen(), (300, 255), 175
    draw_saw(pen, center, size, sketch(job))
    key = "operation.rim_*"
    pen.path(arc(center, 0.83 * size), "caution", width=6, key=key)
    pen.text((300, 460), "Feel the rim here, and then the eye", key=key)
    key = "operation.speed"
    pen.arrow(arc(center, size + 24, 305, 235), width=4, key=key)
    pen.text((300, 28), f"Speed {job.shown(key)}".strip(), key=key)
    return pen.drawing("The saw in the cut")


def inspection(job: PartialJob) -> Drawing:
    pen, (x, y) = Pen(), (215, 235)
    draw_saw(pen, (x, y), 200, sketch(job), collars=False)
    pen.path(arc((x + 75, y - 95), 20), None, fill="accent")
    pen.path(
        [(x + 178, y + 22), (x + 160, y + 16), (x + 149, y + 23), (x + 128, y + 15)], "bad", width=3
    )
    pen.path(box(x - 150, y + 98, x + 150, y + 110), "ink", fill="steel", width=1.5)
    for point, level, text in (
        ((x + 95, y - 100), 80, "Blue spots"),
        ((x + 180, y + 20), 215, "Cracks from\na gullet"),
        ((x + 150, y + 104), 370, "Lumps, twist\nor dish, under\na straightedge"),
    ):
        pen.path([point, (435, level)], "muted", width=1)
        pen.text((442, level), text, "start")
    return pen.drawing("What to look for")


def _title(job: SawJob, units: Units) -> str:
    return f"The {units.given(job.saw.diameter, LENGTH)} saw, to scale"


def bare(job: SawJob, units: Units) -> Drawing:
    pen = Pen()
    draw_saw(pen, (300, 205), 195, job.saw.saw(job.steel.material).outline)
    return pen.drawing(_title(job, units), 410)


def rings(details: Details, units: Units) -> Drawing:
    old = [groove.radius for groove in details.found.setup.saw.grooves]
    return with_rings(details.job, old, details.done, details.rest, units)


def with_rings(job: SawJob, old: list[float], done: Rings, rest: Rings, units: Units) -> Drawing:
    """The saw with old grooves at these radii, the rings that were rolled, and those to roll."""
    if not (old or done or rest):
        return bare(job, units)
    pen, center, outline = Pen(), (190, 190), job.saw.saw(job.steel.material).outline
    scale = 180 / outline.radius
    draw_saw(pen, center, 180, outline)
    bold = min(2.5, 0.4 * SPACING * scale)  # so that neighbors stay apart
    kinds: dict[str, tuple[Tone, float, list[float]]] = {
        "Old groove": ("muted", bold / 2, old),
        "Rolled": ("ink", bold, [ring.radius for ring in done]),
        "To roll": ("accent", bold, [ring.radius for ring in rest]),
    }
    x = 20
    for name, (tone, width, radii) in kinds.items():
        for radius in radii:
            pen.path(arc(center, radius * scale), tone, width=width, dashed=tone == "accent")
        if radii:
            pen.path([(x, 395), (x + 30, 395)], tone, width=width, dashed=tone == "accent")
            pen.text((x + 38, 395), name, "start")
            x += 70 + 10 * len(name)

    radii = [ring.radius for ring in rest or done] or old
    pen.text((400, 40), "From the eye" if job.saw.bore else "From the tips", "start", bold=True)
    _point_out(pen, center, {r * scale: formatting.place(r, job, units) for r in radii})
    return pen.drawing(_title(job, units), 410)


def stage_rings(details: Details, units: Units) -> Drawing:
    """The saw without the rings of later stages, whose loads are not yet settled."""
    return rings(replace(details, rest=details.next_rings), units)


def _point_out(pen: Pen, center: Point, labels: Mapping[float, str]) -> None:
    """A label for each circle by its radius, or for every few where there are many."""
    radii = sorted(labels, reverse=True)
    radii = radii[:: math.ceil(len(radii) / _MOST_LABELS) or 1]
    for number, radius in enumerate(radii):
        y = 75 + number * min(45, 300 / len(radii))
        angle = math.atan2(y - center[1], 395 - center[0])
        on_ring = center[0] + radius * math.cos(angle), center[1] + radius * math.sin(angle)
        pen.path([on_ring, (395, y)], "muted", width=1)
        pen.path(arc(on_ring, 3), None, fill="ink")
        pen.text((400, y), labels[radius], "start")


def _bars(title: str, bars: Mapping[str, float], least: float | None, note: str) -> Drawing:
    """Bars from zero, under their captions, and a dashed line at the least that passes."""
    pen, scale = Pen(), 560 / max(*bars.values(), least or 0, 1e-12)
    for number, (caption, value) in enumerate(bars.items()):
        y = 30 + 100 * number
        pen.text((20, y), caption, "start")
        pen.path(box(20, y + 26, 20 + value * scale, y + 58), fill="steel", width=1.5)
        if least:
            ends = [(20 + least * scale, y + 22), (20 + least * scale, y + 64)]
            pen.path(ends, "bad", width=3, dashed=True)
    pen.text((20, 20 + 100 * len(bars)), note, "start", "muted")
    return pen.drawing(title, 50 + 100 * len(bars))


def choices(details: Details, units: Units) -> Drawing:
    def caption(name: str, speed: float, more: str) -> tuple[str, float]:
        return f"{name}: {units.show(speed, SPEED)}\n{more}", speed

    found = details.state(details.base.saw).verdict
    bars = [
        caption(
            "As it stands",
            found.critical.speed,
            f"runs at {formatting.share(found.speed_ratio)} of it",
        )
    ]
    for limit in LIMITS[:1] if details.job.saw.guided else LIMITS:
        plan = plan_within(details.base, limit)
        sign, share = SIGNS[plan.verdict.level], formatting.share(plan.verdict.speed_ratio)
        more = f"{sign} runs at {share} of it; {formatting.work(plan.rings)}"
        bars.append(caption(f"Flat {FLATNESS[limit].lower()}", plan.verdict.critical.speed, more))
    needed = details.job.operation.speed / details.job.limits.pass_ratio
    note = f"Dashed: the {rounded_up(needed, SPEED, units)} that it needs to pass.\n"
    note += "Choose the limit under Advanced."
    return _bars("The critical speed under each flatness limit", dict(bars), needed, note)


def plates(details: Details, units: Units) -> Drawing | None:
    if not (plate := thinnest(details.base)):
        return None
    own, plain, rolled = details.job.saw.thickness, plate.untensioned, plate.tensioned
    bars = {
        f"This saw: {units.show(own, PLATE)}": own,
        f"Thinnest, not tensioned: {rounded_up(plain, PLATE, units)}": plain,
        f"Thinnest, tensioned: {rounded_up(rolled, PLATE, units)}": rolled,
    }
    return _bars("Plate thickness", bars, None, "The kerf changes by as much as the plate.")
