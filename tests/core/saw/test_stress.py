import numpy as np
import pytest

from sawtech.core.saw.model import Groove, Saw
from sawtech.core.saw.stress import groove_field, heat_field, spin_field
from sawtech.core.steel import Steel
from tests.saws import PAPER_SAW, groove_hoop_force, grooved

STEEL = Steel()
A, C, B = 0.016, 0.05, 0.2


def radial_imbalance(r, field):
    """d(r σr)/dr − σθ, which is minus the body force times r."""
    return np.gradient(r * field[0], r, edge_order=2) - field[1]


@pytest.mark.parametrize("radius_mm", [30, 100, 170])
@pytest.mark.parametrize("area_mm2", [0.001, 0.08, -0.03])
def test_a_groove_leaves_no_net_force_across_the_plate(radius_mm, area_mm2):
    saw = grooved(radius_mm, area_mm2)
    (groove,) = saw.grooves
    sides = np.linspace(A, groove.radius - 1e-12, 4001), np.linspace(groove.radius, B, 4001)
    beside = sum(np.trapezoid(groove_field(saw, r)[1], r) for r in sides)
    assert beside == pytest.approx(-groove_hoop_force(saw, groove), rel=1e-4)
    assert groove_field(saw, np.array([A, B]))[0] == pytest.approx([0, 0])


def test_a_negative_groove_is_the_mirror_image():
    r = np.linspace(A, B, 20)
    assert groove_field(grooved(120, -0.02), r) == pytest.approx(
        -groove_field(grooved(120, 0.02), r)
    )


def test_spin_balances_the_centrifugal_force_and_meets_its_edges():
    r = np.linspace(C, B, 4001)
    radial, hoop = field = spin_field(r, C, B, STEEL)
    assert radial_imbalance(r, field) == pytest.approx(-STEEL.density * r**2, rel=1e-4)
    assert radial[-1] == pytest.approx(0, abs=1e-9)
    assert hoop[0] == pytest.approx(STEEL.poisson * radial[0])


def test_spin_with_a_tiny_collar_is_that_of_a_solid_disc():
    hoop_at_rim = spin_field(np.array([B]), 1e-5, B, STEEL)[1, 0]
    assert hoop_at_rim == pytest.approx((1 - 0.3) / 4 * STEEL.density * B**2)


def test_heat_is_in_balance_and_compresses_the_rim():
    r = np.linspace(A, B, 8001)
    field = heat_field(r, A, B, STEEL)
    assert np.abs(radial_imbalance(r, field)).max() < 1e-4 * np.abs(field).max()
    assert field[0, [0, -1]] == pytest.approx([0, 0], abs=1e-6)
    # A solid disc has E α (mean temperature − rim temperature) there, and the mean is a third.
    solid = heat_field(np.array([B]), 1e-5, B, STEEL)[1, 0]
    assert solid == pytest.approx(-2 / 3 * STEEL.modulus * STEEL.expansion)


def test_impossible_saws_are_refused():
    with pytest.raises(ValueError, match="collars"):
        Saw(B, 0.002, A, collar_radius=0.25)
    with pytest.raises(ValueError, match="groove"):
        PAPER_SAW.with_grooves(Groove(B, 1e-8))
