"""The shaft model against the closed forms of beam theory. Both are exact, so limits are tight."""

import math
from dataclasses import replace

import numpy as np
import pytest

from sawtech.core.shaft.model import Disc, Shaft
from sawtech.core.shaft.statics import statics
from sawtech.core.shaft.vibration import critical_speeds, mode_shapes, rest_frequencies, whirl
from sawtech.core.shaft.wheel import check_wheel
from sawtech.core.steel import Steel

E, RHO, GRAVITY, DIAMETER = 210e9, 7850, 9.80665, 0.05
AREA, INERTIA = math.pi * DIAMETER**2 / 4, math.pi * DIAMETER**4 / 64
EI, KGA = E * INERTIA, 6 * 1.3 / 8.8 * E / 2.6 * AREA
WEIGHTLESS = Steel(density=1e-6)


def bare(length, **options):
    return Shaft(DIAMETER, (0, length), Disc(0, 0), **options)


@pytest.mark.parametrize("length", [0.05, 1, 50])
def test_pinned_euler_bernoulli_beam(length):
    exact = (np.arange(1, 7) * math.pi / length) ** 2 * math.sqrt(EI / (RHO * AREA))
    found = rest_frequencies(bare(length, theory="euler-bernoulli"), 6)
    assert found == pytest.approx(exact, rel=1e-4)


def test_pinned_beam_bends_in_sines():
    positions, modes = mode_shapes(bare(2.0))
    for number, mode in enumerate(modes, start=1):
        sine = np.abs(np.sin(number * math.pi * positions / 2))
        assert np.abs(mode) == pytest.approx(sine / sine.max(), abs=1e-6)


def test_cantilever():
    # Two bearings a hair apart clamp a beam that does not shear.
    shaft = Shaft(DIAMETER, (0, 1e-8), Disc(1, 0), theory="euler-bernoulli")
    exact = np.array([1.875104, 4.694091, 7.854757]) ** 2 * math.sqrt(EI / (RHO * AREA))
    assert rest_frequencies(shaft) == pytest.approx(exact, rel=1e-6)


@pytest.mark.parametrize("length", [0.1, 0.5, 20])
@pytest.mark.parametrize("speed", [0, 3000])
def test_spinning_pinned_timoshenko_beam(length, speed):
    # (κGA k² − ρA ω²) (EI k² + κGA − ρI ω² + 2 ρI Ω ω) = (κGA k)², with k = π / L
    k, omega = math.pi / length, np.polynomial.Polynomial([0, 1])
    rotation = EI * k**2 + KGA - RHO * INERTIA * omega * (omega - 2 * speed)
    roots = ((KGA * k**2 - RHO * AREA * omega**2) * rotation - (KGA * k) ** 2).roots()
    found = whirl(bare(length), np.array([speed]))
    assert [-found.backward[0, 0], found.forward[0, 0]] == pytest.approx(roots[1:3], rel=1e-6)


def test_rigid_shaft_bounces_and_rocks_on_soft_bearings():
    mass = RHO * AREA * 0.2
    found = rest_frequencies(bare(0.2, bearing_stiffness=10.0, theory="euler-bernoulli"), 2)
    assert found == pytest.approx([math.sqrt(20 / mass), math.sqrt(60 / mass)], rel=1e-6)


def test_stiffness_at_an_overhang():
    span, a, spring = 0.34, 0.2, 2e8
    bending = a**2 * (a + span) / (3 * EI)
    shear = a * (1 + a / span) / KGA
    bearings = ((a / span) ** 2 + (1 + a / span) ** 2) / spring
    found = statics(Shaft(DIAMETER, (0, span), Disc(span + a, 5), (), spring), force=300)
    assert 1 / found.stiffness == pytest.approx(bending + shear + bearings, rel=1e-9)
    assert found.deflection == pytest.approx(300 * (bending + shear + bearings), rel=1e-9)


def test_sag_and_bearing_loads_at_an_overhang():
    span, a, weight, q = 0.34, 0.2, 5 * GRAVITY, RHO * AREA * GRAVITY
    sag = weight * a**2 * (a + span) / (3 * EI)
    sag += q * a * (3 * a**3 + 4 * a**2 * span - span**3) / (24 * EI)
    near = (weight * (span + a) + q * (span + a) ** 2 / 2) / span
    far = weight + q * (span + a) - near
    found = statics(Shaft(DIAMETER, (0, span), Disc(span + a, 5), theory="euler-bernoulli"), 300)
    assert found.sag == pytest.approx(sag, rel=1e-9)
    assert found.weight_loads == pytest.approx((far, near))
    assert found.bearing_loads == pytest.approx(
        (-far + 300 * a / span, near + 300 * (1 + a / span))
    )


JEFFCOTT = Shaft(DIAMETER, (0, 1), Disc(0.5, 40, 3, 2), theory="euler-bernoulli", steel=WEIGHTLESS)
JEFFCOTT_CRITICAL = math.sqrt(48 * EI / 40)


@pytest.mark.parametrize("ratio", [0.3, 0.99, 2.5])
def test_jeffcott_rotor_off_center(ratio):
    speed, e = ratio * JEFFCOTT_CRITICAL, 1e-4
    orbit = e * ratio**2 / (1 - ratio**2)
    response = check_wheel(JEFFCOTT, speed, e, 0).response
    assert critical_speeds(JEFFCOTT)[0] == pytest.approx(JEFFCOTT_CRITICAL)
    assert response.orbit == pytest.approx(abs(orbit))
    assert response.bearing_forces == pytest.approx([24 * EI * abs(orbit)] * 2)
    assert response.energy == pytest.approx(20 * (speed * (orbit + e)) ** 2)


@pytest.mark.parametrize("polar", [1.0, 3.0])
def test_jeffcott_rotor_tilted(polar):
    shaft = replace(JEFFCOTT, disc=Disc(0.5, 40, polar, 2))
    rate = (2 - polar) * 200**2
    tilt = 1e-3 * rate / (12 * EI - rate)
    response = check_wheel(shaft, 200, 0, 1e-3).response
    assert response.bearing_forces == pytest.approx([12 * EI * abs(tilt)] * 2)
    assert response.energy == pytest.approx((200 * (tilt + 1e-3)) ** 2)
