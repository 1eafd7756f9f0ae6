import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sawtech.core.shaft.cutting import bite, specific_work
from sawtech.core.shaft.model import Disc, Shaft
from sawtech.core.shaft.runout import reading_angles, runout, wobble
from sawtech.core.shaft.vibration import critical_speeds
from sawtech.core.shaft.wheel import check_wheel
from sawtech.core.steel import Steel

RPM = math.tau / 60
BETWEEN = Shaft(0.15, (0, 0.8), Disc(0.4, 810, 336, 171), (Disc(1.1, 145),), 8e8)
PULLEYS = (Disc(1.2, 85), Disc(2.2, 145))
OVERHUNG = Shaft(0.07046, (0.6, 1.8), Disc(0, 810, 336, 171), PULLEYS, steel=Steel(modulus=206e9))


def figures(check):
    response = check.response
    forces, critical = response.bearing_forces, check.critical_speed / RPM
    return [*forces, response.orbit, response.energy, critical]


# The expected figures of these two come from an independent finite-element calculation.
def test_wheel_between_its_bearings_from_dial_readings():
    rim = runout(np.array([8, 8, 6, 5, 2, -4, -4, 3]) * 1e-5)
    tilt = wobble(runout(np.array([-4, 1, 6, 8, 6, -2, -7, -8]) * 1e-5), 0.78)
    assert (rim.amplitude, tilt) == pytest.approx((0.059521e-3, 0.1047e-3), rel=1e-4)
    expected = [115.5, 115.38, 0.3467e-6, 0.0060013, 5762.1]
    found = figures(check_wheel(BETWEEN, 480 * RPM, rim.amplitude, tilt))
    assert found == pytest.approx(expected, rel=5e-4)


def test_overhung_wheel_near_its_critical_speed():
    check = check_wheel(OVERHUNG, 50, 0.4e-3, 5.24e-3)
    assert figures(check) == pytest.approx([42927, 8425.7, 16.24e-3, 371.81, 522.63], 5e-4)
    assert check.separation == pytest.approx(1 - 50 / RPM / 522.63, rel=1e-3)


@pytest.mark.parametrize("mode", [0, 1, 2])
def test_resonance_has_no_response(mode):
    criticals = critical_speeds(OVERHUNG)
    check = check_wheel(OVERHUNG, criticals[mode], 1e-4, 1e-4)
    assert check.response is None
    assert check.separation == pytest.approx(0, abs=1e-9)
    assert check.nearest_critical_speed == pytest.approx(criticals[mode])
    assert check.critical_speed == pytest.approx(criticals[0])


def test_a_wheel_on_a_rigid_bearing_loads_only_that_one():
    shaft = Shaft(0.1, (0.5, 0), Disc(0.5, 100, 10, 5))
    response = check_wheel(shaft, 40, 1e-4, 0).response
    assert response.bearing_forces == pytest.approx((16, 0), abs=1e-9)
    assert response.orbit == pytest.approx(0, abs=1e-15)


def test_energy_is_least_at_both_lower_bounds():
    energies = check_wheel(OVERHUNG, 50, 0, 0).response.energy_map
    grid = energies.at(np.linspace(3e-4, 12e-4, 30)[:, None], np.linspace(0.005, 0.02, 30))
    assert energies.at(3e-4, 0.005) == pytest.approx(grid.min())


@given(st.integers(2, 50), st.floats(1e-6, 1e-3), st.floats(0, 6.28), st.floats(0, 1e-3))
def test_runout_separates_eccentricity_from_ovality(quarter, eccentricity, high_spot, oval):
    angles = reading_angles(4 * quarter)
    once_a_turn = 0.005 + eccentricity * np.cos(angles - high_spot)
    found = runout(once_a_turn + oval * np.cos(2 * angles))
    assert found.amplitude == pytest.approx(eccentricity)
    assert found.high_spot == pytest.approx(high_spot, abs=1e-6)
    assert found.remainder == pytest.approx(2 * oval, abs=1e-12)
    assert found.fitted(angles) == pytest.approx(once_a_turn)


@pytest.mark.parametrize(("readings", "total"), [([0] * 8, 0), ([0.1] * 9, 0), ([3, 1] * 4, 2)])
def test_a_centered_wheel_has_no_high_spot(readings, total):
    found = runout(readings)
    assert (found.amplitude, found.high_spot, found.total) == (0, None, total)


@pytest.mark.parametrize(("plate", "flank"), [(None, 24e6), (0.0015, 14.4e6)])
def test_specific_work(plate, flank):
    work = specific_work(
        face_pressure=30e6,
        bluntness=1.5,
        flank_force=8000,
        chip_friction=0.2e6,
        bite=bite(feed=0.5, tooth_pitch=0.04, band_speed=40),
        depth=0.4,
        kerf=0.0025,
        spring_set_plate=plate,
    )
    assert work == pytest.approx(30e6 + flank + 32e6)
