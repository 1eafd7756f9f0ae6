import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sawtech.core.drive.axis import Axis, Belt, cycle
from sawtech.core.drive.belt import belt_model, carriage_hz, carriage_stiffness, check_belt
from sawtech.core.drive.motion import Move, move_in_time
from sawtech.core.drive.motor import (
    Gearing,
    Motor,
    MotorLimits,
    check_motor,
    duty,
    resistance_from_torque,
)
from sawtech.core.drive.tensioner import Tensioner, setting
from sawtech.core.span import span_hz, span_tension

GRAVITY, RADIUS = 9.80665, 0.4 / math.tau
AXIS, MOVE = Axis(49.6, 1.05, 40), Move(0.8, 2, 10, 0.5)  # a 2.5 m loop, and 50 kg to move
BELT = Belt("made up", 0.01, 0.025, 0.16, 1e6, 4000)
TABLED = replace(BELT, tooth_forces=((0, 7000), (100, 5000), (200, 3000)))


def uses(check):
    return {use.limit: (use.demand, use.allowed) for use in check.uses}


def test_a_short_move_is_a_triangle():
    move = Move(0.1, 5, 10, 0)
    assert (move.peak_speed, move.cruise_time, move.time) == pytest.approx((1, 0, 0.2))


@given(st.floats(0.001, 20), st.floats(0.01, 100))
def test_a_move_by_time_takes_that_time_in_thirds(distance, time):
    move = move_in_time(distance, time, 0)
    assert (move.time, move.ramp_time) == pytest.approx((time, time / 3))


def test_curves_through_a_cycle():
    loads = cycle(AXIS, MOVE, BELT)
    assert loads.times()[1::2] == pytest.approx([0.2, 0.4, 0.6, 1.1, 1.3, 1.5, 1.7, 2.2])
    assert loads.velocities()[1::2] == pytest.approx([2, 2, 0, 0, -2, -2, 0, 0])
    assert loads.steps(loads.pulls)[::2] == pytest.approx([500, 0, -500, 0, -500, 0, 500, 0])
    assert np.trapezoid(np.abs(loads.velocities()), loads.times()) == pytest.approx(1.6)


def test_a_vertical_axis_holds_its_weight_in_both_dwells():
    loads = cycle(replace(AXIS, incline=math.pi / 2, friction=0.3), MOVE, BELT)
    torques = loads.steps(duty(loads, 1e-4, Gearing(5, 0.7)).torques)
    assert loads.peak_pull == pytest.approx(500 + 49.6 * GRAVITY)
    assert torques[[6, 14]] == pytest.approx(49.6 * GRAVITY * RADIUS / 5)


@pytest.mark.parametrize(
    ("degrees", "friction", "falls"),
    [(0, 0, False), (5, 0.1, False), (6, 0.1, True), (-6, 0.1, True), (90, 1, True)],
)
def test_running_back(degrees, friction, falls):
    axis = replace(AXIS, incline=math.radians(degrees), friction=friction, resistance=5000)
    assert axis.runs_back is falls


@given(st.floats(-1.57, 1.57), st.floats(0, 900), st.floats(0.3, 1), st.booleans())
def test_resistance_comes_back_from_the_cruising_torque(incline, resistance, efficiency, outward):
    axis, gearing = replace(AXIS, incline=incline, friction=0.05), Gearing(5, efficiency)
    loads = cycle(replace(axis, resistance=resistance), MOVE, BELT)
    torque = duty(loads, 1e-4, gearing).torques[1 if outward else 5]
    found = resistance_from_torque(axis, BELT, gearing, torque, outward)
    assert found == pytest.approx(resistance, abs=1e-6)


def test_without_a_table_the_teeth_are_not_checked():
    check = check_belt(AXIS, MOVE, BELT)
    assert uses(check) == {"belt_load": pytest.approx((500.96 + 500, 4000))}
    assert check.passes and not check.teeth_checked
    assert check.needed_tooth_force == pytest.approx(500 / (0.025 * 12))


@pytest.mark.parametrize(("teeth", "in_mesh"), [(15, 7), (40, 12)])
def test_tooth_force_is_read_at_the_speed_reached(teeth, in_mesh):
    check = check_belt(replace(AXIS, pulley_teeth=teeth), Move(0.1, 5, 10, 0), TABLED)
    force = 7000 - 20 * math.tau / (teeth * 0.01)
    assert uses(check)["tooth_force"][1] == pytest.approx(force * 0.025 * in_mesh)


def test_beyond_its_table_a_belt_can_fail_but_is_not_passed():
    light, heavy = (check_belt(AXIS, Move(30, 15, each, 0), TABLED) for each in (10, 20))
    assert not light.teeth_checked
    assert (heavy.passes, heavy.binding.limit) == (False, "tooth_force")


def test_pulleys_that_would_collide_fail():
    check = check_belt(replace(AXIS, pulley_centers=0.12), MOVE, BELT)
    assert (check.passes, check.binding.limit) == (False, "pulley_size")


def test_damping_is_the_slope_of_the_allowed_pull():
    assert belt_model(AXIS, TABLED).damping == pytest.approx(20 * 0.025 * 12 / RADIUS)
    assert belt_model(AXIS, BELT).damping is None


def test_the_carriage_is_softest_halfway_round_the_loop():
    positions = np.array([0, 0.4, 1.15])
    stiffness = [1e6 / 0.1 + 1e6 / 2.4, 1e6 / 0.5 + 1e6 / 2, 4e6 / 2.5]
    assert carriage_stiffness(AXIS, BELT, positions) == pytest.approx(stiffness)
    assert carriage_hz(AXIS, BELT, positions)[2] == pytest.approx(math.sqrt(32000) / math.tau)


def test_adjustment_from_a_measured_note():
    assert span_hz(400, 0.16, 0.5) == pytest.approx(50)
    present = span_tension(75, 0.16, 0.5)
    assert present == pytest.approx(900)
    change = setting(AXIS, BELT, Tensioner(at_idler=True, thread_pitch=1.25e-3), 400, present)
    assert (change.travel, change.turns) == pytest.approx((-0.625e-3, -0.5))
    at_end = setting(AXIS, BELT, Tensioner(thread_pitch=1.25e-3), 400, present)
    assert change.bolt_torque == pytest.approx(2 * at_end.bolt_torque)


def test_a_motors_use_of_its_limits():
    motor, gearing = Motor("made up", 3e-4, 5, 10, 500, rated_speed=300), Gearing(10, inertia=1e-4)
    check = check_motor(cycle(AXIS, MOVE, BELT), motor, gearing, MotorLimits())
    peak = 4e-4 * 100 / RADIUS + 50 * RADIUS
    assert uses(check) == {
        "peak_torque": pytest.approx((peak, 8)),
        "rms_torque": pytest.approx((peak * math.sqrt(0.4 / 1.1), 4)),
        "speed": pytest.approx((20 / RADIUS, 400)),
        "inertia_ratio": pytest.approx((50 * RADIUS**2 / 0.04, 10)),
    }
    assert check.binding.limit == "speed"
    assert check.passes and check.oversized and check.above_rated_speed
