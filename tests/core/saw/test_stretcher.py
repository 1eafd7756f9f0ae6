import math
from dataclasses import replace

import pytest

from sawtech.core.saw.calibration import MeasuredGroove, area_from_crown, area_from_depth, calibrate
from sawtech.core.saw.model import Groove
from sawtech.core.saw.rolling import after_cuts, crowded, cuts_of, roll
from sawtech.core.saw.stretcher import PAPER_ROLLERS, Gauge, OutsideCalibration, Ring
from sawtech.core.saw.waves import rest_frequencies
from tests.saws import MM2, PAPER_SAW, grooved

PUBLISHED = [(5e3, 0.0017, 0.27), (10e3, 0.008, 0.42), (15e3, 0.019, 0.5)]


def mm2(value, rel=1e-6):
    return pytest.approx(value * MM2, rel=rel, abs=0)


@pytest.mark.parametrize(("load", "alpha", "beta"), PUBLISHED)
def test_the_published_curves(load, alpha, beta):
    assert PAPER_ROLLERS.area(load, 8) == mm2(alpha * 8**beta)


def test_between_loads():
    assert PAPER_ROLLERS.area(math.sqrt(5e3 * 10e3), 1) == mm2(math.sqrt(0.0017 * 0.008))
    assert PAPER_ROLLERS.curve(12.5e3).exponent == pytest.approx(0.46)
    assert PAPER_ROLLERS.loads == tuple(range(5000, 15001, 500))


@pytest.mark.parametrize(("load", "circuits"), [(4.9e3, 1), (15.1e3, 1), (10e3, 65)])
def test_nothing_outside_the_calibration_is_used_unasked(load, circuits):
    with pytest.raises(OutsideCalibration):
        PAPER_ROLLERS.area(load, circuits)
    wider = PAPER_ROLLERS.extended(load, circuits)
    nearest = PAPER_ROLLERS.area(min(max(load, 5e3), 15e3), min(circuits, 64))
    assert wider.area(load, circuits) == mm2(nearest / MM2, rel=0.05)
    assert wider.area(7e3, 3) == PAPER_ROLLERS.area(7e3, 3)


def test_strength_scales_the_areas():
    assert replace(PAPER_ROLLERS, strength=1.3).area(15e3, 4) == mm2(1.3 * 0.038)


def test_rolling_a_groove_again_adds_circuits():
    saw = roll(PAPER_SAW, [Ring(0.12, 15e3, 1), Ring(0.1203, 15e3, 2)], PAPER_ROLLERS)
    (groove,) = roll(saw, [Ring(0.12, 15e3, 1)], PAPER_ROLLERS).grooves
    assert (groove.radius, groove.area) == (0.12, mm2(0.019 * math.sqrt(4)))
    with pytest.raises(OutsideCalibration):  # a light load cannot deepen a heavy groove
        roll(saw, [Ring(0.12, 5e3, 1)], PAPER_ROLLERS)


def test_deepening_a_groove_of_a_measured_saw_counts_only_the_difference():
    seen = Groove(0.12, 0.019 * MM2)
    measured = PAPER_SAW.with_grooves(replace(seen, radius=0.12 + 1e-9))
    after = after_cuts(measured, cuts_of([Ring(0.12, 15e3, 3)], PAPER_ROLLERS, [seen]))
    assert rest_frequencies(after) == pytest.approx(rest_frequencies(grooved(120, 0.038)))


def test_crowded_grooves_are_named():
    assert crowded([Groove(r, 1e-8) for r in (0.13, 0.1, 0.11, 0.135)]) == [(0.13, 0.135)]


def test_a_calibration_recovers_the_published_curves():
    grooves = [
        MeasuredGroove(load, n, alpha * n**beta * MM2)
        for load, alpha, beta in PUBLISHED
        for n in (1, 4, 16)
    ]
    fit = calibrate(grooves)
    assert (fit.stretcher.load_range, fit.stretcher.max_circuits) == ((5e3, 15e3), 16)
    assert fit.exponent_measured
    assert fit.misfit < 0.03  # α is published to two digits, so 0.0017 is itself good to 3 %
    for groove in grooves:
        assert fit.stretcher.area(groove.load, groove.circuits) == mm2(groove.area / MM2, 0.03)


def test_three_grooves_give_a_mills_own_law():
    def law(load, circuits):
        return 0.02 * (load / 20e3) ** 1.7 * circuits**0.35

    points = [(12e3, 1), (24e3, 1), (24e3, 6)]
    fit = calibrate([MeasuredGroove(*point, law(*point) * MM2) for point in points])
    assert fit.stretcher.area(17e3, 3) == mm2(law(17e3, 3))


def test_one_groove_calibrates_its_own_load_only():
    fit = calibrate([MeasuredGroove(8896.0, 2, 0.01 * MM2)])
    assert (fit.stretcher.loads, fit.exponent_measured) == ((8896.0,), False)
    assert fit.stretcher.area(8896.0, 2) == mm2(0.01)


@pytest.mark.parametrize(
    ("grooves", "cause"),
    [
        ([], "needs grooves"),
        ([(10e3, 1, 0)], "needs grooves"),
        ([(5e3, 1, 2e-8), (10e3, 1, 1e-8)], "load"),
        ([(10e3, 1, 2e-8), (10e3, 4, 1e-8)], "circuits"),
    ],
)
def test_impossible_measurements_are_refused(grooves, cause):
    with pytest.raises(ValueError, match=cause):
        calibrate([MeasuredGroove(*groove) for groove in grooves])


def test_areas_from_what_can_be_measured_are_those_of_a_circular_segment():
    crown, width = 0.0425, 0.003
    angle = 2 * math.asin(width / 2 / crown)
    segment = crown**2 / 2 * (angle - math.sin(angle)) / MM2
    assert area_from_crown(width, crown) == mm2(segment, 1e-3)
    assert area_from_depth(width, crown * (1 - math.cos(angle / 2))) == mm2(segment, 1e-3)


def test_gauge_pressure_and_force():
    gauge = Gauge.of_piston(0.04, lever_ratio=2, idle_pressure=2e5)
    assert gauge.force(42e5) == pytest.approx(10053.1, abs=0.1)  # 40 bar on 12.566 cm², doubled
    assert gauge.pressure(10053.1) == pytest.approx(42e5)
