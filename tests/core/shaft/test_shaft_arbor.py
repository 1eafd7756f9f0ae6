import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sawtech.core.shaft.arbor import (
    annulus,
    check_arbor,
    clamped_together,
    overhang_sweep,
    with_overhang,
)
from sawtech.core.shaft.model import Disc, Shaft
from sawtech.core.shaft.vibration import mode_shapes
from sawtech.core.steel import Steel

RPM, INCH = math.tau / 60, 0.0254


def arbor(diameter, span, overhang, saw, thickness=0.0032, bearing_stiffness=None):
    disc = annulus(span + overhang, saw, diameter, thickness, Steel())
    return Shaft(diameter, (0, span), disc, bearing_stiffness=bearing_stiffness)


PAPER = Shaft(0.07, (0, 0.34), Disc(0.64, 4.83, 0.151, 0.0755), theory="euler-bernoulli")
SOFT = arbor(0.07, 0.34, 0.2, 0.8, bearing_stiffness=2e8)
SLIM = arbor(1.5 * INCH, 14 * INCH, 14 * INCH, 20 * INCH, 0.134 * INCH)
arbors = st.builds(
    arbor,
    diameter=st.floats(0.02, 0.15),
    span=st.floats(0.1, 1.5),
    overhang=st.floats(0, 1),
    saw=st.floats(0.2, 1.5),
    bearing_stiffness=st.none() | st.floats(5e7, 2e9),
)


# From an independent finite-element calculation: two at rest, forward, backward (Hz); overhang.
@pytest.mark.parametrize(
    ("shaft", "rpm", "hertz", "longest", "passes"),
    [
        (PAPER, 3000, [193.03, 884.17, 200.61, 185.47], 0.64414, True),
        (SOFT, 1500, [143.31, 437.79, 156.43, 130.87], 0.81036, True),
        (SLIM, 3000, [49.662, 246.94, 57.354, 42.146], 0.27197, False),
    ],
)
def test_worked_arbors(shaft, rpm, hertz, longest, passes):
    check = check_arbor(shaft, rpm * RPM, 0.75)
    found = np.array([*check.rest[:2], check.forward[0], check.backward[0]]) / math.tau
    assert found == pytest.approx(hertz, rel=5e-4)
    assert check.longest_overhang == pytest.approx(longest, rel=5e-4)
    assert check.speed_share == pytest.approx(rpm / 60 / hertz[0], rel=5e-4)
    assert check.passes is passes


@given(arbors)
def test_first_frequency_falls_as_the_overhang_grows(shaft):
    rigid = replace(shaft, bearing_stiffness=None)
    assert (np.diff(overhang_sweep(rigid, np.linspace(0, 1.5, 15))) < 0).all()


@given(arbors)
def test_on_soft_bearings_it_falls_once_the_saw_leads_the_first_mode(shaft):
    # Until then the first mode is the span bouncing, and moving the saw out can raise it a little.
    overhangs = np.linspace(0, 1.5, 15)
    leads = [mode_shapes(with_overhang(shaft, each), 1)[1][0, -1] == 1 for each in overhangs[:-1]]
    assert leads[-1]
    assert (np.diff(overhang_sweep(shaft, overhangs))[leads] < 0).all()


@given(arbors, st.floats(10, 1500))
def test_each_remedy_passes_and_only_just(shaft, speed):
    def passes(shaft, speed=speed):
        return check_arbor(shaft, speed, 0.75).passes

    check = check_arbor(shaft, speed, 0.75)
    assert passes(shaft, check.highest_speed * 0.9999)
    assert not passes(shaft, check.highest_speed * 1.0001)
    if check.longest_overhang is None:
        assert not passes(with_overhang(shaft, 0))
    else:
        assert passes(with_overhang(shaft, check.longest_overhang))
        assert not passes(with_overhang(shaft, check.longest_overhang + 1e-5))
    if check.passing_diameter is not None:
        assert passes(replace(shaft, diameter=check.passing_diameter))
        assert not passes(replace(shaft, diameter=check.passing_diameter - 1e-5))


def test_a_slim_arbor_is_cured_by_a_thicker_one():
    assert 1.5 * INCH < check_arbor(SLIM, 3000 * RPM, 0.75).passing_diameter < 2 * INCH


def test_nothing_cures_bearings_that_are_too_soft():
    check = check_arbor(replace(SOFT, bearing_stiffness=1e5), 3000 * RPM, 0.75)
    assert (check.passes, check.longest_overhang, check.passing_diameter) == (False, None, None)


def test_whirl_near_tooth_passing():
    check = check_arbor(PAPER, 3000 * RPM, 0.75)
    near = np.array(check.whirl_near(4 * 3000 * RPM, 0.1)) / math.tau
    assert near == pytest.approx([200.61, 185.47], rel=1e-4)
    assert check.whirl_near(10 * 3000 * RPM, 0.1) == []


def test_collars_and_nut_add_to_the_saw():
    stack = clamped_together(Disc(0.5, 5, 0.25, 0.125), Disc(0, 2, 0.5, 0.25), Disc(0, 1))
    assert stack == Disc(0.5, 8, 0.75, 0.375)
