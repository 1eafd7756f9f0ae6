"""A drive's checks, actions and numbers, against values worked out by hand for the paper's axis."""

import math

import pytest

from sawtech import api
from tests.workflows.drive_jobs import TEETH, evaluate

PULL = 504.62  # N, at its peak
TORQUE_PER_NEWTON = 0.4 / math.tau / (7 * 0.95)  # pulley radius over ratio and efficiency
SPAN = {"pluck.span": "250 mm"}  # on which the tension is 0.04 f²


def result(changes):
    return evaluate(TEETH | changes).result


def actions(changes):
    return {action.id: action.amounts for action in result(changes).actions}


def dragging(newtons):
    return {"drag.torque": f"{newtons * TORQUE_PER_NEWTON} N m"}


def test_the_backlash_allowed_is_what_the_belts_stretch_leaves_over():
    stretch = PULL / (1e6 / 1.345 + 1e6 / 1.545)
    check = result({"limits.position_error": "0.5 mm"}).check("backlash")
    assert check.value == pytest.approx((0.5e-3 - stretch) / (0.4 / math.tau), rel=1e-3)
    assert not result({"motor.ratio": 1}).check("backlash")


def test_the_belt_as_a_spring():
    assessment = evaluate({})
    # At the far pulley, 1.345 m and 1.545 m of belt hold the carriage.
    assert assessment.results["carriage_stiffness_n_mm"] == pytest.approx(1e3 / 1.345 + 1e3 / 1.545)
    assert assessment.results["span_stiffness_n_mm"] == pytest.approx(1e3 / 1.245)
    places = assessment.result.details.sizing.along.places
    assert (places[0], places[-1]) == pytest.approx((1.245 / 20, 1.245))


@pytest.mark.parametrize(
    ("changes", "id", "expected"),
    [  # The carriage swings once in 0.0378 s, and stops from 0.35 m/s in 0.035 s.
        ({"move.speed": "0.35 m/s"}, "overshoot", True),
        ({"move.speed": "0.4 m/s"}, "overshoot", False),
        ({"motor.efficiency": 1}, "lossless_gearbox", True),
        ({"motor.efficiency": 1, "motor.ratio": 1}, "lossless_gearbox", False),
        ({}, "lossless_gearbox", False),
        ({"move.distance": "390 mm"}, "short_move", True),  # 2 m/s takes 400 mm
        ({"move.distance": "410 mm"}, "short_move", False),
        ({"pluck.span": "190 mm"}, "short_span", True),  # 20 teeth are 200 mm
        ({"pluck.span": "210 mm"}, "short_span", False),
        ({}, "low_note", True),
        (SPAN, "low_note", False),
    ],
)
def test_remarks(changes, id, expected):
    assert bool(result(changes).check(id)) == expected


def test_a_low_note_comes_with_the_span_that_rings_at_100_hz():
    span = math.sqrt(505 / 0.16) / (2 * 100)
    assert result({}).check("low_note").amounts["span"] == pytest.approx(span)


def test_each_limit_says_whose_it_is():
    checks = result({"limits.inertia_ratio": 8}).checks
    owners = {check.id: check.limit_owner for check in checks}
    limits = ("belt_load", "peak_torque", "inertia_ratio")
    assert [owners[id] for id in limits] == ["maker", "app", "mill"]


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"limits.rating_share": "69 %", "pluck.found": "100 Hz"}, "speed"),
        ({"pluck.found": "100 Hz"} | dragging(400), "tension"),
        ({"pluck.found": "110 Hz"} | dragging(400), "drag"),
        ({"pluck.found": "110 Hz"}, "tension"),
    ],
)
def test_failing_parts_decide_before_the_tension_and_that_before_the_drag(changes, id):
    assert result(SPAN | changes).checks[0].id == id


@pytest.mark.parametrize(("hertz", "limit"), [(100, 0.9 * 505), (300, 4000 - PULL)])
def test_a_tension_is_held_to_the_nearer_end_of_its_band(hertz, limit):
    found = result(SPAN | {"pluck.found": f"{hertz} Hz"})
    assert (found.checks[0].limit, found.checks[0].basis) == (
        pytest.approx(limit, abs=0.01),
        "measured",
    )
    assert found.numbers["adjustment_mm"] == pytest.approx((505 - 0.04 * hertz**2) * 0.00289)
    assert found.trend["belt_tension"].limit == pytest.approx(0.9 * 505)
    assert found.trend["nearest_limit"].limit == 1


def test_the_band_ends_where_the_belt_is_fully_loaded():
    details = result({"belt.allowable_load": "1010 N"}).details
    assert details.band[1] == pytest.approx(1010 - PULL, abs=0.01)


@pytest.mark.parametrize(("extra", "level"), [(0.09 * PULL, "pass"), (0.11 * PULL, "warn")])
def test_drag_beyond_a_tenth_of_the_pull_is_to_be_found(extra, level):
    changes = {"axis.resistance": "10 N"} | dragging(10 + extra)
    drag = result(changes).check("drag")
    assert (drag.value, drag.level) == (pytest.approx(extra), level)
    assert ("find_drag" in actions(changes)) == (level == "warn")


def test_the_least_drag_fails_a_belt_at_its_limit():
    drag = result({"belt.allowable_load": "1010 N"} | dragging(0.8)).check("drag")
    assert (drag.level, drag.amounts["use"].limit) == ("fail", "belt_load")


def test_only_a_torque_under_gravitys_has_its_sign_doubted():
    assert result({"axis.friction": 0.2} | dragging(5)).check("drag").level == "pass"
    assert result({"axis.incline": "20 deg"} | dragging(5)).check("drag_sign").level == "warn"


@pytest.mark.parametrize(("direction", "gravity"), [("out", -1), ("back", 1)])
def test_gravity_is_taken_out_of_a_measured_torque(direction, gravity):
    changes = {"axis.incline": "30 deg", "drag.direction": direction} | dragging(300)
    resistance = result(changes).numbers["measured_resistance_n"]
    assert resistance == pytest.approx(300 + gravity * 50 * 9.80665 / 2)


def test_only_chosen_parts_are_to_be_fitted():
    assert "fit_parts" not in actions({})
    assert actions({"motor": None})["fit_parts"] == {"belt": False, "motor": True}


def test_a_part_is_named_unless_it_has_no_name_or_none_fits():
    def names(changes):
        numbers = evaluate(changes).results
        return numbers["belt"], numbers["motor"]

    failing = {"belt": {"name": "T5 10"}, "motor": {"name": "SGM7J-01"}}
    assert names(failing) == ("T5 10", "SGM7J-01")
    assert names({}) == (None, None)
    assert names({"belt": None, "motor": None, "axis.mass": "9000 kg"}) == (None, None)


def test_a_belt_of_the_same_pitch_is_offered_first_so_that_the_pulleys_stay():
    weak = {"belt.allowable_load": "100 N", "belt.pitch": "20 mm", "axis.pulley_teeth": 20}
    slow = {"move.speed": "0.5 m/s", "move.acceleration": "2 m/s^2"}  # so that finer belts pass too
    assert actions(weak | slow)["use_instead"]["belt"].pitch == pytest.approx(0.02)


def test_a_jam_is_warned_of_with_the_torque_limit_that_saves_the_belt():
    jam = result({"motor.torque_limit": None}).check("jam")
    assert (jam.level, jam.value) == ("warn", pytest.approx(14.2 / TORQUE_PER_NEWTON))
    assert jam.amounts["torque"] == pytest.approx(1200 * TORQUE_PER_NEWTON)
    assert not result({"motor.torque_limit": "11.48 N m"}).check("jam")


def test_a_jam_is_judged_at_the_tension_that_was_plucked():
    limited = SPAN | {"motor.torque_limit": f"{1150 * TORQUE_PER_NEWTON} N m"}
    room = result(limited).details.belt.allowable_load - 1150
    assert not result(limited | {"pluck.found": f"{math.sqrt((room - 20) / 0.04)} Hz"}).check("jam")
    assert "slacken" in actions(limited | {"pluck.found": f"{math.sqrt((room + 20) / 0.04)} Hz"})


def test_the_position_error_warns_by_default_and_fails_the_jobs_own_limit():
    lag = PULL / (1e6 / 1.345 + 1e6 / 1.545)  # 0.363 mm
    assert result({}).numbers["position_error_mm"] == pytest.approx(lag * 1e3, rel=1e-4)
    assert result({"belt.spring_rate": "700 kN"}).check("lags").level == "warn"
    failed = result({"limits.position_error": "0.36 mm"}).checks[0]
    assert (failed.id, failed.level) == ("position_error", "fail")


@pytest.mark.parametrize(
    ("guides", "friction", "basis"),
    [(None, 0, "estimate"), ("slides", 0.2, "calculated"), ("unknown", 0.3, "estimate")],
)
def test_the_guides_set_the_friction_and_the_basis(guides, friction, basis):
    found = result({"axis.guides": guides})
    assert found.numbers["peak_pull_n"] == pytest.approx(PULL + friction * 490.33, rel=1e-4)
    assert found.basis == basis


def test_unknown_guides_are_not_trusted_to_hold_a_slope():
    assert result({"axis.guides": "unknown", "axis.incline": "5 deg"}).check("falls")


def tension_only(changes):
    belt = {"mass_per_length": "0.3 kg/m", "target_tension": "600 N"}
    job = {"axis": None, "move": None, "motor": None, "belt": belt, "pluck.span": "500 mm"}
    return evaluate(job | changes)  # on which the tension is 0.3 f²


@pytest.mark.parametrize(
    ("changes", "verdict", "id"),
    [
        ({"pluck.found": "42.4 Hz"}, "fail", "tension"),
        ({"pluck.found": "42.5 Hz"}, "pass", "tension"),
        ({"pluck.found": "46.9 Hz"}, "pass", "tension"),
        ({"pluck.found": "47 Hz"}, "fail", "tension"),
        ({"pluck.found": "46.9 Hz", "belt.allowable_load": "620 N"}, "fail", "tension"),
        ({"pluck.found": "45 Hz", "can_fall": "unknown"}, "warn", "tension"),
        ({"belt.allowable_load": "590 N"}, "fail", "target_overloads"),
        ({}, "pass", "unmeasured"),
    ],
)
def test_the_makers_target_needs_no_axis(changes, verdict, id):
    assessment = tension_only(changes)
    assert (assessment.verdict, assessment.result.checks[0].id) == (verdict, id)


@pytest.mark.parametrize("span", ["5000 mm", "50 mm"])
def test_a_span_that_cannot_be_true_stops_the_job(span):
    assessment = tension_only({"pluck.found": "45 Hz", "pluck.span": span})
    assert assessment.verdict == "none" and "pluck.span" in assessment.mends[0].changes


def test_an_unknown_belt_is_not_answered_with_another_pitch():
    with pytest.raises(api.InputError, match="give its figures") as caught:
        evaluate({"belt": {"name": "AT10 50"}})
    assert "AT5" not in str(caught.value) and "T20" not in str(caught.value)
