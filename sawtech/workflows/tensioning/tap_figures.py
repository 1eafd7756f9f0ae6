"""Drawings of how to measure a saw's tension, and the figures of a tap test."""

import math

import numpy as np

from sawtech.core.saw.outline import Outline
from sawtech.core.tap.labels import Labels, Mode
from sawtech.figures.chart import Axis, Chart, Mark, Series
from sawtech.figures.drawing import WIDTH, Drawing, Pen, Point, arc, box
from sawtech.workflows.saws.drawing import draw_saw
from sawtech.workflows.tensioning.details import Reading
from sawtech.workflows.tensioning.formatting import stage_name
from sawtech.workflows.tensioning.tap_test import spectrum_of

_FLOOR = -80  # dB
_MOST_PICTURES = 11


def tapping(outline: Outline, support: str | None) -> Drawing:
    pen, center = Pen(), (185, 250)
    draw_saw(pen, center, 170, outline, collars=support == "collars")
    if support != "collars":
        eye = center[1] - 170 * outline.bore_radius / outline.radius
        pen.path([(175, 20), (185, eye), (195, 20)], "accent", width=3)
        pen.text((210, 32), "Cord through the eye", "start")
    pen.path([(300, 190), (400, 150)], width=8)
    pen.path(arc((300, 190), 16), "accent", fill="accent")
    pen.text((410, 150), "Wooden mallet:\na few taps, at\ndifferent places", "start")
    pen.path([(362, 335), (400, 347)], width=8)
    pen.path(arc((356, 333), 13), fill="steel")
    pen.text((410, 350), "Microphone, a\nhand's width\nfrom the plate", "start")
    return pen.drawing("The tap test", 440)


def light_gap(outline: Outline) -> Drawing:
    pen, (x, y) = Pen(), (170, 135)
    for side in (-1, 1):
        pen.path(box(x - 16, y + 98 * side, x + 16, y + 130 * side), fill="steel")
    draw_saw(pen, (x, y), 110, outline, collars=False)
    pen.path(box(x - 100, y - 6, x + 100, y + 6), "accent", fill="accent")
    pen.text((320, 45), "Lay the saw level on two\nblocks at opposite points\nof its rim.", "start")
    pen.text((320, 150), "Hold a straightedge\nacross the other way.", "start", "accent")
    for middle, sign, text in ((150, 1, "Light at the eye: plus"), (450, -1, "At the rim: minus")):
        plate = [(middle + 130 * s, 365 + sign * (14 - 28 * s**2)) for s in np.linspace(-1, 1, 21)]
        pen.path(plate, width=5)
        pen.path(box(middle - 130, 334, middle + 130, 348), "accent", fill="accent")
        at = middle if sign > 0 else middle + 128
        pen.arrow([(at, 310), (at, 348)], "muted", key="*light_gap")
        pen.arrow([(at, 408), (at, 382)], "muted", key="*light_gap")
        pen.text((middle, 430), text, key="*light_gap")
        pen.text((middle, 455), "more tension" if sign > 0 else "little or none", tone="muted")
    return pen.drawing("The light gap, from above and along the straightedge")


def spectrum(reading: Reading) -> Chart:
    """The recording's curve if it is still there, and else a line for each peak."""
    labels = reading.snapshot.labels
    assert labels and reading.test
    numbered, pairs = labels.rim_tones(), list(zip(labels.peaks, labels.modes, strict=True))
    explained = [peak for peak, mode in pairs if mode]
    top = min(
        1.1 * max((peak.frequency for peak in explained), default=3000), 1.05 * labels.highest
    )
    if heard := spectrum_of(reading.test):
        shown = heard.frequencies <= top
        x, y = heard.frequencies[shown], np.maximum(heard.levels[shown], _FLOOR)
    else:
        x = np.repeat([peak.frequency for peak in labels.peaks], 3)
        y = np.ravel([(_FLOOR, peak.level, math.nan) for peak in labels.peaks])
    series = [Series("", x, y)]
    if heard and (hum := [tone for tone in heard.steady if tone <= top]):
        series.append(Series("Steady noise", hum, np.interp(hum, x, y), 3, line=False, points=True))
    others = [
        peak for peak, mode in pairs if not mode and peak.frequency <= min(top, labels.highest)
    ]
    for look, name, peaks in ((1, "Explained", explained), (2, "Not explained", others)):
        if peaks:
            places = [peak.frequency for peak in peaks], [peak.level for peak in peaks]
            series.append(Series(name, *places, look, line=False, points=True))
    return Chart(
        f"Tap test, {stage_name(reading.stage).lower()}: peaks by mode",
        Axis("Frequency (Hz)", 0, top),
        Axis("Level (dB)", _FLOOR, 20),
        series,
        marks=[Mark(str(n), p.frequency, p.level + 10, ringed=False) for n, p in numbered.items()],
    )


def mode_pictures(labels: Labels) -> Drawing:
    """Each fitted mode over its number and its frequency. Shaded parts swing together."""
    pen, peaks = Pen(), sorted(labels.rim_tones().items())[:_MOST_PICTURES]
    pitch = min(80, WIDTH / max(len(peaks), 1))
    for place, (n, peak) in enumerate(peaks):
        x = WIDTH / 2 + pitch * (place - (len(peaks) - 1) / 2)
        _mode(pen, (x, 34), min(30, 0.44 * pitch), n, Mode(n).circles(labels.support))
        pen.text((x, 80), str(n), bold=True)
        pen.text((x, 102), f"{peak.frequency:.0f}")
    return pen.drawing("How the saw rings: mode, and tone in Hz" * bool(peaks), 116)


def _mode(pen: Pen, center: Point, size: float, diameters: int, circles: int) -> None:
    sectors = max(2 * diameters, 1)
    for ring, radius in enumerate((size, 0.65 * size)[: circles + 1]):
        for sector in range(sectors):
            edge = arc(center, radius, 360 * sector / sectors, 360 * (sector + 1) / sectors)
            pen.path([center, *edge], None, fill="faint" if (sector + ring) % 2 else "accent")
    pen.path(arc(center, size), width=1.5)
    pen.path(arc(center, 0.12 * size), fill="paper", width=1)
