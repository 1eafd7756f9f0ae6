"""The paper "Energy losses in big band saw machines – analysis and optimization" (2020).

Its losses are printed to 0.1 J, so they must be met within 0.05 J.

Faults: its ω0 of 0.6026 per meter does not follow from its data, which give 0.744. Its optimum of
155.42 J comes out as 155.7 J, and is not the least within its own bounds.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from sawtech.core.shaft.cutting import cutting_forces, cutting_power
from sawtech.core.shaft.model import Disc, Shaft
from sawtech.core.shaft.published_wheel import published_loss
from sawtech.core.shaft.wheel import estimated_inertias
from sawtech.core.steel import Steel

MACHINE = Shaft(
    diameter=(64 * 121e-8 / np.pi) ** 0.25,
    bearings=(0.6, 1.8),
    disc=Disc(0, 810, 336, 171),
    pulleys=(Disc(1.2, 85), Disc(2.2, 145)),
    steel=Steel(modulus=206e9),
)


def printed_loss(eccentricity, wobble, shaft=MACHINE):
    return published_loss(shaft, 50, eccentricity, wobble, 525 + 2400, wave_number=0.6026)


def test_all_176_losses():
    path = Path(__file__).parent / "data" / "wheel-loss-published.csv"
    table = np.genfromtxt(path, delimiter=",", skip_header=1)
    wobbles, eccentricities, losses = table[0, 1:], table[1:, :1] / 1000, table[1:, 1:]
    assert losses.size == 176
    assert printed_loss(eccentricities, wobbles) == pytest.approx(losses, abs=0.05)


def test_its_optimum_is_not_the_least_in_its_bounds():
    assert printed_loss(0.4e-3, 0.00524) == pytest.approx(155.42, rel=0.002)
    assert printed_loss(0.3e-3, 0.005) == pytest.approx(132.1, abs=0.05)


def test_loss_with_the_wave_number_that_its_data_give():
    loss = published_loss(replace(MACHINE, diameter=0.07046), 50, 0.4e-3, 0.00524, 525 + 2400)
    assert loss == pytest.approx(155.25, abs=0.005)  # from an independent solution


def test_the_wheel_may_be_at_either_end():
    mirrored = replace(
        MACHINE,
        bearings=(1.6, 0.4),
        disc=replace(MACHINE.disc, position=2.2),
        pulleys=(Disc(1.0, 85), Disc(0, 145)),
    )
    assert printed_loss(1e-3, 0.01, mirrored) == pytest.approx(625.1, abs=0.05)


def test_a_shaft_that_ends_at_its_bearing_is_the_limit_of_a_short_tail():
    ending = replace(MACHINE, pulleys=())
    tailed = replace(MACHINE, pulleys=(Disc(1.8 + 1e-6, 1),))
    assert printed_loss(1e-3, 0.01, ending) == pytest.approx(printed_loss(1e-3, 0.01, tailed), 1e-4)


@pytest.mark.parametrize("position", [0.3, 0.6, 1.0])
def test_it_does_not_apply_unless_the_wheel_is_overhung_at_the_end(position):
    shaft = replace(MACHINE, disc=replace(MACHINE.disc, position=position), pulleys=(Disc(0, 9),))
    assert printed_loss(1e-3, 0.01, shaft) is None


def test_normal_force():
    power = cutting_power(80e6, kerf=0.0025, depth=0.42, feed=0.5)
    assert cutting_forces(power, band_speed=40, normal_ratio=0.5) == pytest.approx((1050, 525))


def test_estimated_inertias_are_those_of_its_wheel():
    assert estimated_inertias(810, 1.6) == pytest.approx((336, 171), rel=0.005)
