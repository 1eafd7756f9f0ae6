from dataclasses import replace

import pytest

from sawtech.core.saw.model import Operation
from sawtech.core.saw.planning import plan_rolling
from sawtech.core.saw.remedies import highest_safe_speed, smallest_collar, thinnest_plate
from sawtech.core.saw.verdict import SpeedLimits, judge
from tests.saws import PAPER_SAW, PAPER_SPEED, RPM, grooved


def margin_when_rolled(operation, **changes):
    return plan_rolling(replace(PAPER_SAW, **changes), operation, rolled=()).verdict.margin


def test_the_highest_safe_speed():
    speed = highest_safe_speed(PAPER_SAW, 0)
    assert speed / RPM == pytest.approx(0.85 * 4076.9, rel=1e-4)
    assert judge(PAPER_SAW, Operation(speed)).level == "pass"
    assert highest_safe_speed(PAPER_SAW, 0, SpeedLimits(marked_speed=300)) == 300
    assert highest_safe_speed(PAPER_SAW, rim_heating=200) is None
    assert highest_safe_speed(grooved(100, 0.15), 0) is None


def test_the_thinnest_plate():
    thinnest = thinnest_plate(grooved(100, 0.02), PAPER_SPEED)
    # A plain plate's critical speed goes with its thickness: 2 mm × 4000 / (0.85 × 4077) = 2.31.
    assert thinnest.untensioned == pytest.approx(0.00235)
    assert margin_when_rolled(PAPER_SPEED, thickness=thinnest.tensioned) == "pass"
    assert margin_when_rolled(PAPER_SPEED, thickness=thinnest.tensioned - 0.05e-3) != "pass"


def test_the_smallest_collar():
    hot = Operation(4500 * RPM, rim_heating=10)
    radius = smallest_collar(PAPER_SAW, hot, rolled=())
    assert margin_when_rolled(hot, collar_radius=radius) == "pass"
    assert margin_when_rolled(hot, collar_radius=radius - 0.005) != "pass"


def test_no_remedy_is_offered_where_there_is_none():
    hopeless = Operation(30000 * RPM)
    assert thinnest_plate(PAPER_SAW, hopeless) is None
    assert smallest_collar(PAPER_SAW, hopeless, rolled=()) is None
