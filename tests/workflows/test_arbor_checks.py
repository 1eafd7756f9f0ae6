"""An arbor's checks, actions and numbers, against beam formulas and independent frequencies."""

import math

import pytest

from sawtech import api
from tests.workflows.arbor_jobs import PAPER, SLIM, TEXTBOOK, check

RPM = math.tau / 60


def amounts(assessment, id):
    return next(action.amounts for action in assessment.result.actions if action.id == id)


def test_stiffness_and_sag_are_those_of_an_overhung_beam():
    results = check(PAPER, steel__modulus="210 GPa", **TEXTBOOK).results
    span, overhang, rigidity = 0.34, 0.3, 210e9 * math.pi * 0.07**4 / 64
    stiffness = 3 * rigidity / (overhang**2 * (span + overhang))
    weight = 7850 * 9.80665 * math.pi * 0.07**2 / 4
    own_sag = weight * overhang * (3 * overhang**3 + 4 * overhang**2 * span - span**3) / 24
    assert results["stiffness_n_mm"] == pytest.approx(stiffness / 1000)
    sag = 4.83 * 9.80665 / stiffness + own_sag / rigidity
    assert results["sag_mm"] == pytest.approx(1000 * sag)


def test_the_critical_speed_and_the_whirl_nearest_the_teeth():
    assessment = check(PAPER, operation__speed="3000 rpm", saw__teeth=4, **TEXTBOOK)
    assert assessment.results["critical_speed_rpm"] == pytest.approx(193.03 * 60, rel=1e-3)
    teeth = assessment.result.check("tooth_passing")
    assert teeth.amounts["whirl"] == pytest.approx(200.61 * math.tau, rel=1e-3)


def test_the_plate_is_the_planners_with_collars_a_quarter_of_its_size():
    saw = PAPER["saw"] | {"bore": "70 mm", "collar_diameter": "125 mm"}
    planned = api.evaluate({"workflow": "tensioning", "saw": saw, "operation": PAPER["operation"]})
    critical = check(PAPER).results["plate_critical_speed_rpm"]
    assert critical == pytest.approx(planned.results["critical_speed_rpm"])


@pytest.mark.parametrize("shaft", ["70 mm", "25 mm"])
def test_an_untensioned_plate_gets_the_lower_of_its_speed_and_the_arbors(shaft):
    assessment = check(PAPER, saw__diameter="800 mm", shaft__diameter=shaft)
    results = assessment.results
    speeds = 0.85 * results["plate_critical_speed_rpm"], 0.75 * results["critical_speed_rpm"]
    assert (speeds[0] < speeds[1]) == (shaft == "70 mm")
    assert amounts(assessment, "check_plate")["speed"] == pytest.approx(min(speeds) * RPM)


def test_rigid_bearings_are_compared_with_200_newtons_a_micron():
    assessment = check(PAPER, shaft__overhang="200 mm", saw__diameter="800 mm")
    drop = 1 - 143.31 / assessment.results["rest_hz"][0]
    assert assessment.result.check("rigid_bearings").value == pytest.approx(drop, abs=1e-3)
    assert not check(PAPER, shaft__bearing_stiffness="2e8 N/m").result.check("rigid_bearings")


@pytest.mark.parametrize(("share", "whips"), [(0.97, False), (0.99, True), (1.03, False)])
def test_an_arbor_whips_within_two_percent_of_its_critical_speed(share, whips):
    result = check(SLIM, operation__speed=f"{share * 49.662 * 60} rpm").result
    assert result.check("speed_share").amounts["whips"] == whips


@pytest.mark.parametrize(
    ("times", "doubted"), [(0.45, True), (0.55, False), (2.9, False), (3.1, True)]
)
def test_a_mass_far_from_a_plain_plates_is_doubted(times, doubted):
    plain = 7850 * math.pi / 4 * (0.5**2 - 0.07**2) * 0.0032
    result = check(PAPER, saw__mass=f"{times * plain} kg").result
    assert bool(result.check("saw_mass")) == doubted


@pytest.mark.parametrize(("speed", "offered"), [("3200 rpm", True), ("3400 rpm", False)])
def test_a_thicker_shaft_is_offered_only_under_half_the_saw(speed, offered):
    small = {"saw__diameter": "100 mm", "shaft__overhang": "600 mm", "operation__speed": speed}
    small |= {"saw__mass": "0.2 kg", "saw__polar_inertia": "2.5 kg cm^2"}  # whatever its bore
    small |= {"operation__cutting_force": "0 N", "instruments__rule_step": "1/32 in"}
    assessment = check(PAPER, shaft__diameter="20 mm", **small)
    diameter = assessment.results["passing_diameter_mm"]
    thicker = check(PAPER, shaft__diameter=f"{diameter} mm", **small)
    assert thicker.results["speed_share"] == pytest.approx(0.75, abs=1e-3)
    assert (diameter < 50) == ("fit a shaft" in " ".join(assessment.actions)) == offered


def test_the_marked_speed_decides_before_the_arbor():
    result = check(SLIM, saw__marked_speed="2500 rpm").result
    first, second = result.checks[0], result.check("speed_share")
    assert (first.id, first.level, first.limit_owner) == ("top_speed", "fail", "maker")
    assert (first.value, first.limit) == pytest.approx((3000 * RPM, 2500 * RPM))
    assert (second.id, second.level, second.limit_owner) == ("speed_share", "fail", "app")
