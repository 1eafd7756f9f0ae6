"""The charts of an alignment."""

import math

import numpy as np

from sawtech.figures.chart import Axis, Chart, Mark, Rule, Series
from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, DISTANCE, GAUGED, STRESS
from sawtech.workflows.alignment.survey import Survey


def shift_by_round(survey: Survey, units: Units) -> Chart:
    assert survey.gain
    limits = survey.job.limits
    limit = min(limits.shift, limits.cross_angle * survey.gain * 2 * survey.band.wheel_radius)
    shifts = [units.convert(measured.shift, GAUGED) for measured in survey.by_band]
    count, bound = len(shifts), units.convert(limit, GAUGED)
    shown = range(count - 1, -1, -math.ceil(count / 8))
    return Chart(
        "Band shift by round",
        Axis("Round", -0.5, count - 0.5, {n: survey.by_band[n].name for n in shown}),
        Axis(units.heading("Shift", GAUGED)),
        [Series("Forward less backward", range(count), shifts, points=True)],
        [Rule(f"In line: ±{units.show(limit, GAUGED)}", -bound, bound, tone="good")],
        [Mark("Latest", count - 1, shifts[-1])],
    )


def stress_along_loop(survey: Survey, units: Units) -> Chart:
    band, series = survey.band, []
    states = {"As found": survey.by_band[0]}
    if len(survey.by_band) > 1:
        states["Latest" if survey.unmeasured_move else "As left"] = survey.by_band[-1]
    for look, (name, measured) in enumerate(states.items()):
        distance, stress = band.gullet_stress(measured.skew)
        series.append(
            Series(name, units.convert(distance, DISTANCE), units.convert(stress, STRESS), look)
        )
    span, wrap = (units.convert(v, DISTANCE) for v in (band.centers, math.pi * band.wheel_radius))
    middles = span / 2, span + wrap / 2, 1.5 * span + wrap, 2 * span + 1.5 * wrap
    level = units.convert(0.3 * band.stress, STRESS)
    parts = zip(("Cut", "Bottom", "Return", "Top"), middles, strict=True)
    return Chart(
        "Stress at the gullets, along the loop",
        Axis(units.heading("Distance from leaving the top wheel", DISTANCE), 0),
        Axis(units.heading("Stress", STRESS), 0),
        series,
        marks=[Mark(name, at, level, ringed=False) for name, at in parts],
    )


def rim_profile(survey: Survey, units: Units) -> Chart:
    rim, job = survey.rim, survey.job
    assert rim and job.rim
    points = np.array([(point.position, point.height) for point in job.rim.points])
    positions, heights = units.convert(points.T, GAUGED)
    across = np.linspace(0, job.bandmill.face_width, 60)
    x = units.convert(across, GAUGED)
    floor = rim.drawn(across) - job.limits.rim_wear
    deepest = rim.wear_position, float(rim.drawn(rim.wear_position)) - rim.wear
    return Chart(
        "Rim profile",
        Axis(units.heading("From the tooth side", GAUGED)),
        Axis(units.heading("Height", DIALED)),
        [
            Series("Measured", positions, heights, line=False, points=True),
            Series("Fitted crown", x, units.convert(rim.parabola(across), DIALED)),
            Series("Drawing", x, units.convert(rim.drawn(across), DIALED), 1),
            Series("Wear limit", x, units.convert(floor, DIALED), 2),
        ],
        marks=[Mark("Deepest wear", *(units.convert(value, GAUGED) for value in deepest))],
    )
