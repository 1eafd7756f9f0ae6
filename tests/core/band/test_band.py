import numpy as np
import pytest
from scipy.integrate import solve_bvp

from sawtech.core.band.model import Band, shape_factor
from sawtech.core.band.rim import fit_rim
from sawtech.core.steel import Steel

BAND = Band(0.8, 2.7, 0.23, 0.0016, 120e6, Steel())


def test_the_series_joins_the_formula():
    assert shape_factor(0.019999) == pytest.approx(shape_factor(0.020001), abs=1e-7)


def test_stress_along_a_span_is_that_of_a_stretched_beam_solved_numerically():
    """EJ y'''' = S y'', with level ends that are R λ apart. The edge stress is E b y'' / 2."""
    skew, pl = 1e-3, BAND.stiffening
    along = np.linspace(0, 1, 41)
    beam = solve_bvp(
        lambda x, y: np.array([y[1], y[2], y[3], pl**2 * y[2]]),
        lambda start, end: np.array([start[0], start[1], end[0] - 1, end[1]]),
        along,
        np.zeros((4, 41)),
        tol=1e-8,
    )
    edge = 210e9 * 0.23 / 2 * beam.sol(along)[2] * 0.8 * skew / 2.7**2
    distance, stress = BAND.gullet_stress(skew)
    assert stress[:41] == pytest.approx(120e6 + edge, abs=1e3)
    assert distance[-1] == pytest.approx(2 * 2.7 + np.pi * 1.6)


@pytest.mark.parametrize("skew", [1e-3, -1e-3])
def test_the_loop_peaks_at_the_total_stress_for_either_sign(skew):
    assert BAND.gullet_stress(skew)[1].max() == pytest.approx(BAND.total_stress(skew))


def test_a_true_parabola_gives_back_its_radius_and_apex_in_any_order():
    across = np.array([0.23, 0, 0.05, 0.1, 0.16, 0.2])
    rim = fit_rim(across, 0.003 - (across - 0.1) ** 2 / (2 * 18.4), 18.4, 0.1, 0.2)
    assert (rim.radius, rim.tracking_radius, rim.apex) == pytest.approx((18.4, 18.4, 0.1), rel=1e-4)
    assert rim.wear == pytest.approx(0, abs=1e-12)


def test_a_groove_is_found_as_wear():
    across = np.linspace(0, 0.2, 11)
    heights = -((across - 0.1) ** 2) / 40
    heights[2] -= 0.3e-3
    rim = fit_rim(across, heights, 20, 0.1, 0.2)
    assert (rim.wear, rim.wear_position) == pytest.approx((0.3e-3, 0.04))


def test_the_radius_that_a_band_feels_on_a_quartic_crown():
    """For v = −k x⁴ the cone integral is |ε| = k e (4 e² + 0.6 b²)."""
    across, k, e, b = np.linspace(0, 0.2, 201), 2.0, 0.01, 0.15
    rim = fit_rim(across, -k * (across - 0.1) ** 4, 20, 0.1, b)
    assert rim.tracking_radius == pytest.approx(1 / (k * (4 * e**2 + 0.6 * b**2)), rel=1e-3)


def test_a_hollow_rim_has_no_crown():
    across = np.linspace(0, 0.2, 5)
    rim = fit_rim(across, (across - 0.1) ** 2 / 40, 20, 0.1, 0.2)
    assert (rim.radius, rim.apex, rim.tracking_radius) == (None, None, None)
