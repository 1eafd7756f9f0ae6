"""Alignment jobs, with simulated readings."""

import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sawtech import api
from sawtech.figures.drawing import WIDTH, Label, Path
from sawtech.units.display import Units
from sawtech.workflows import keys
from sawtech.workflows.alignment import drawings
from sawtech.workflows.alignment.job import Job
from sawtech.workflows.alignment.typical import typical_mills
from sawtech.workflows.partial_job import PartialJob
from tests.workflows.jobs import changed, levels

GAIN = 0.8 * 18.4 * 6.0939 / 2.7**2  # R ρ a6 / L² of the mill below
MILL = {
    "workflow": "alignment",
    "bandmill": {
        "wheel_diameter": "1600 mm",
        "wheel_centers": "2700 mm",
        "face_width": "230 mm",
        "crown_radius": "18.4 m",
    },
    "blade": {"width": "230 mm", "thickness": "1.6 mm", "stress": "120 MPa"},
}


def turn(shift, moved=None, **more):
    readings = {"forward": f"{30 + shift / 2:.4f} mm", "reverse": f"{30 - shift / 2:.4f} mm"}
    return readings | ({} if moved is None else {"moved": f"{moved:.5f} mm"}) | more


def job(*rounds, **changes):
    return changed(MILL | {"rounds": list(rounds)}, changes)


def words(assessment):
    return " ".join([*assessment.actions, *assessment.done, *(f.text for f in assessment.findings)])


def test_a_mill_in_us_units_agrees_with_an_independent_calculation():
    assessment = api.evaluate(
        {
            "workflow": "alignment",
            "bandmill": {
                "wheel_diameter": "6 ft",
                "wheel_centers": "118 in",
                "face_width": "10 in",
                "crown_height": "10 thou",
            },
            "blade": {"width": "9.5 in", "thickness": "0.072 in", "strain": "18000 lbf"},
            "rounds": [{"forward": "0.875 in", "reverse": "1.125 in"}],
        }
    )
    expected = {
        "pl": 0.89432,
        "gain": 19.648,
        "rim_offset_mm": -0.16159,
        "total_stress_mpa": 324.26,
    }
    assert {name: assessment.results[name] for name in expected} == pytest.approx(
        expected, rel=1e-4
    )
    assert assessment.verdict == "fail"


@pytest.mark.parametrize(("shift", "verdict"), [(1.9, "pass"), (2, "fail"), (-2, "fail")])
def test_the_shift_must_be_under_its_limit(shift, verdict):
    assert api.evaluate(job(turn(shift))).verdict == verdict


def test_a_small_shift_fails_on_a_steep_crown():
    """G is 0.8 here, so 1 mrad is a shift of 1.29 mm."""
    assessment = api.evaluate(job(turn(1.5), bandmill__crown_radius="1.2 m"))
    assert assessment.verdict == "fail"
    assert "the limit is 1.3 mm" in assessment.summary


def test_a_round_stopped_early_fails_and_teaches_nothing():
    assessment = api.evaluate(job(turn(12, 0.5), turn(1, stopped_early=True)))
    assert (assessment.verdict, assessment.results["gain"]) == ("fail", pytest.approx(GAIN, 1e-4))
    assert "at least 1.0 mm" in assessment.summary


@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize(
    ("shift", "wheel", "direction"),
    [
        (12.4, "top", "away from"),
        (-12.4, "top", "toward"),
        (12.4, "bottom", "toward"),
        (-12.4, "bottom", "away from"),
    ],
)
def test_words_and_arrow_point_the_same_way(shift, wheel, direction, hand):
    assessment = api.evaluate(job(turn(shift, wheel=wheel), bandmill__hand=hand))
    assert f"the {wheel} wheel's cutting side {direction} the teeth by 0.50 mm" in words(assessment)

    shapes = assessment.figures["move"].shapes
    places = {shape.text: shape.at for shape in shapes if isinstance(shape, Label)}
    tail, tip = next(s for s in shapes if isinstance(s, Path) and s.key).points
    teeth = places["Teeth"][1]
    assert (abs(tip[1] - teeth) > abs(tail[1] - teeth)) == (direction == "away from")
    assert (tip[0] > WIDTH / 2) == (places["Cutting side"][0] > WIDTH / 2) == (hand == "right")
    # The dial stands behind the rim, so a move away from the teeth pushes its plunger in.
    assert any(("+0.50 mm" if direction == "away from" else "−0.50 mm") in text for text in places)


@pytest.mark.parametrize(
    "name",
    ["machine", "strain", "clear", "track", "forward", "backward", "shift", "lock", "plumb", "rim"],
)
def test_each_drawing_mirrors_for_a_left_hand_mill(name):
    right, left = (
        getattr(drawings, name)(PartialJob(Job, job(bandmill__hand=hand), Units.METRIC))
        for hand in ("right", "left")
    )
    assert left.shapes == right.mirrored().shapes != right.shapes


def test_the_move_at_the_adjuster_and_in_steps():
    """30 mm is 1.219 mm at the rim and 1.524 mrad, so 0.762 mm at half a meter."""
    data = job(turn(30), bandmill__adjuster_lever="500 mm")
    assert "a shim of about 0.76 mm" in words(api.evaluate(data))
    said = words(api.evaluate(keys.put(data, "bandmill.screw_pitch", "2 mm")))
    assert "0.38 turns" in said
    assert "2 steps of 0.80 mm at most" in said


@pytest.mark.parametrize(
    ("rounds", "gain", "said"),
    [
        ([turn(12.4, 0.5), turn(3.4)], 9, "how this mill answered"),
        ([turn(12.4, 0.5), turn(22)], GAIN, "changed the wrong way"),
        ([turn(12.4, 0.5), turn(11.2)], GAIN, "Backlash"),
        ([turn(12.4, 0.5), turn(12.3)], GAIN, "Backlash"),
        ([turn(12.4), turn(9)], GAIN, "do not repeat"),
        ([turn(12.4, 0.15), turn(3.4)], 30, "Check the crown"),
        ([turn(12.4, -0.5), turn(22.4)], 10, "how this mill answered"),
    ],
)
def test_the_gain_is_learned_only_where_it_can_be_trusted(rounds, gain, said):
    assessment = api.evaluate(job(*rounds))
    assert assessment.results["gain"] == pytest.approx(gain, rel=1e-4)
    assert said in words(assessment)
    assert bool(assessment.remember) == (gain != GAIN)


def test_a_move_not_yet_measured_is_not_asked_for_again():
    assessment = api.evaluate(job(turn(12.4, 0.5)))
    assert "Swing" not in words(assessment)
    assert assessment.comparison.rows[0] == ("Band shift", "12.4 mm", "0.1 mm")  # less 2 G × 0.5
    assert (assessment.comparison.header[2], assessment.basis) == ("Predicted", "estimate")
    assert api.evaluate(job(turn(1, 0.3))).verdict == "warn"


def test_a_learned_gain_serves_the_next_job_and_says_when_the_band_differs():
    learned = api.evaluate(job(turn(12.4, 0.5), turn(3.4))).remember["learned"]
    same = api.evaluate(job(turn(9), learned=learned))
    assert same.results["rim_offset_mm"] == pytest.approx(0.5, rel=1e-4)
    assert "another band" not in words(same)
    assert "another band or crown" in words(
        api.evaluate(job(turn(9), learned=learned, blade__width="200 mm"))
    )


@pytest.mark.parametrize("mill", typical_mills()[:4], ids=lambda mill: mill["wheel_diameter"])
@pytest.mark.parametrize("share", [0.55, 0.7, 0.85, 1.0, 1.15, 1.3])
def test_a_simulated_mill_is_within_a_millimeter_after_two_corrections(mill, share):
    """Each reading is off by up to 0.1 mm, and each move is made to the dial's 0.01 mm."""
    noise = random.Random(f"{mill}{share}")
    data = job(turn(0), bandmill=mill, blade__width=mill["face_width"])
    true_gain = share * api.evaluate(data).results["model_gain"]
    for start in (-20, -13, -7, -2.5, 3, 5, 10, 16, 20):
        shift, rounds = start, []
        for _ in range(2):
            read = shift + noise.uniform(-0.1, 0.1) - noise.uniform(-0.1, 0.1)
            move = round(
                api.evaluate(data | {"rounds": [*rounds, turn(read)]}).results["rim_offset_mm"], 2
            )
            rounds.append(turn(read, move))
            shift -= 2 * true_gain * move
        assert abs(shift) < 1, start


@given(st.lists(st.tuples(st.floats(-40, 40), st.floats(-3, 3)), min_size=1, max_size=6))
def test_no_history_prescribes_more_than_twice_the_formulas_move(history):
    results = api.evaluate(job(*(turn(shift, moved) for shift, moved in history))).results
    assert abs(results["rim_offset_mm"]) <= abs(results["shift_mm"]) / GAIN * 1.0001
    assert results["rim_offset_mm"] * results["shift_mm"] >= 0


def test_flat_wheels_get_no_verdict_from_the_band_and_one_from_plumb_lines():
    flat = job(turn(1), bandmill__crown_radius=None, bandmill__crown_height="0 mm")
    assert (api.evaluate(flat).verdict, api.evaluate(flat).results["gain"]) == ("none", None)
    gaps = dict.fromkeys(("top_return", "bottom_cutting", "bottom_return"), "20 mm")
    plumbed = api.evaluate(flat | {"plumb": gaps | {"top_cutting": "17 mm", "spacing": "1.5 m"}})
    assert (plumbed.verdict, plumbed.results["cross_angle_mrad"]) == ("fail", pytest.approx(2))
    assert "away from the teeth by 1.60 mm" in words(plumbed)  # it stood nearer the line


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"blade__width": "280 mm"}, "wider than the wheel's face"),
        ({"rounds__0__forward_before": "29 mm"}, "had not settled"),
        ({"bandmill__face_width": "600 mm"}, "Face width: 600 mm is unusual"),
        ({"bandmill__crown_radius": "184 m"}, "Did you mean"),
    ],
)
def test_doubts_turn_a_pass_into_a_warning(changes, said):
    assessment = api.evaluate(job(turn(1), **changes))
    assert assessment.verdict == "warn"
    assert said in words(assessment)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"blade__width": None}, "Band width (blade.width): is missing"),
        ({"blade": None}, "Band thickness (blade.thickness): is missing"),
        ({"blade__width": 230}, "(blade.width): 230 has no unit"),
        ({"blade__width": True}, "(blade.width): must be one value"),
        ({"blade__width": math.nan}, "(blade.width): “nan” cannot be read"),
        ({"blade__width": "230 kg"}, "“kg” is not a unit of length"),
        ({"blade__width": "-230 mm"}, "outside the possible range, 5 to 600 mm"),
        ({"blade__widht": "230 mm"}, "blade.widht: unknown key; did you mean “width”?"),
        ({"blade__strain": "80 kN"}, "give the strain or the stress, not both"),
        ({"blade__stress": None, "blade__strain": "900 kN"}, "(blade.strain): puts 1223 MPa"),
        ({"bandmill__hand": "up"}, "“up” is not one of: right, left"),
        ({"bandmill__wheel_centers": "1 m"}, "(bandmill.wheel_centers): must be more than"),
        ({"bandmill__crown_height": "0.2 mm"}, "give the crown's height or its radius, not both"),
        ({"bandmill": "big"}, "bandmill: must be one table"),
        ({"rounds": []}, "(rounds.0.forward): is missing"),
        ({"rounds": turn(1)}, "must be a list of tables headed [[rounds]]"),
        ({"rounds": [turn(1)] * 201}, "has 201 rounds; the limit is 200"),
        ({"rounds__0__reverse": "far"}, "Backward overhang, round 1 (rounds.0.reverse)"),
        ({"record__date": "soon"}, "(record.date): “soon”"),
        ({"workflow": "aligment"}, "workflow: “aligment” is unknown"),
        (
            {"rim__points": [{"position": f"{n * 70} mm", "height": "0 mm"} for n in range(5)]},
            "outside the face",
        ),
    ],
)
def test_bad_input_is_refused_by_name(changes, message):
    with pytest.raises(api.InputError) as error:
        api.evaluate(job(turn(1), **changes))
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("dial", "said"),
    [("0.01 mm", "by 0.01 mm."), ("0.5 thou", "(0.5 thou)"), ("1 thou", "a finer dial")],
)
def test_a_fine_move_is_a_whole_mark_of_the_dial_or_asks_for_a_finer_one(dial, said):
    # G = 0.8 · 90 · 6.057 / 2.1² = 98.9, so a shift of 2.2 mm asks for 0.0111 mm, or 0.44 thou.
    flattish = job(turn(2.2), bandmill__wheel_centers="2100 mm", bandmill__crown_radius="90 m")
    assert said in api.evaluate(flattish | {"instruments": {"dial_step": dial}}).instruction


def plumb(mrad):
    """Gaps for a skew, with the lines a meter apart."""
    gaps = dict.fromkeys(("top_cutting", "bottom_cutting", "bottom_return"), "20 mm")
    return gaps | {"top_return": f"{20 + mrad} mm", "spacing": "1 m"}


def rim(radius, groove=0.0):
    """A crown in the middle of the face, of a radius in m, with a groove of a depth in mm."""
    heights = {u: -((u - 115) ** 2) / (2000 * radius) for u in range(0, 231, 23)}
    heights[46] -= groove
    return {
        "points": [{"position": f"{u} mm", "height": f"{v:.6f} mm"} for u, v in heights.items()]
    }


@pytest.mark.parametrize(("mrad", "verdict"), [(1.1, "fail"), (-1.1, "fail"), (-1, "pass")])
def test_plumb_lines_judge_a_skew_of_either_sign(mrad, verdict):
    assessment = api.evaluate(job(plumb=plumb(mrad)))
    assert assessment.verdict == verdict
    assert assessment.result.checks[0].value == pytest.approx(abs(mrad) / 1000)
    assert assessment.results["plumb_angle_mrad"] == pytest.approx(mrad)


def test_a_small_backward_shift_fails_on_a_steep_crown():
    steep = job(turn(-1.5), bandmill__crown_radius="1.2 m")
    assert levels(steep) == {"tight_shift": "fail", "unusual_value": "warn"}


@pytest.mark.parametrize(
    ("band", "lines", "check"),
    [(0.8, 0.8, "plumb_agrees"), (0.8, -0.8, "plumb_disagrees"), (0.09, 1.05, "plumb_disagrees")],
)
def test_plumb_lines_are_held_against_the_band(band, lines, check):
    """Both skews are in mrad. The last pair is within 1 mrad, but only the band passes."""
    assert check in levels(job(turn(band * GAIN * 1.6), plumb=plumb(lines)))


@pytest.mark.parametrize(
    ("check", "raised", "not_raised"),
    [
        ("implausible_skew", job(plumb=plumb(5.1)), job(plumb=plumb(4.9))),
        (
            "very_wide_band",
            job(turn(1), blade__width="277 mm"),
            job(turn(1), blade__width="276 mm"),
        ),
        (
            "too_thick",
            job(turn(1), blade__thickness="2.09 mm"),
            job(turn(1), blade__thickness="2.07 mm"),
        ),
        ("opposite_move", job(turn(12.3, -0.5)), job(turn(12.3, 0.5))),
        ("large_move", job(turn(12.3, 1.1)), job(turn(12.3, 1))),  # 0.5 mm is asked for
        ("moved_by_locking", job(turn(1), locked=turn(3)), job(turn(3), locked=turn(3))),
        ("moved_since", job(turn(1, 0.04)), job(turn(1, 0.04), locked=turn(0))),
        ("other_crown", job(rim=rim(0.74 * 18.4)), job(rim=rim(0.76 * 18.4))),
        ("other_crown", job(rim=rim(1.35 * 18.4)), job(rim=rim(1.31 * 18.4))),
        ("rim_worn", job(rim=rim(18.4, 0.11)), job(rim=rim(18.4, 0.09))),
    ],
)
def test_each_warning_starts_at_its_threshold(check, raised, not_raised):
    assert levels(raised)[check] == "warn"
    assert check not in levels(not_raised)


def test_wear_is_the_depth_under_a_crown_in_the_middle_of_the_face():
    results = api.evaluate(job(rim=rim(18.4, groove=0.2))).results
    assert results["rim_wear_mm"] == pytest.approx(0.2, abs=1e-5)


@pytest.mark.parametrize(("width", "same"), [("229 mm", True), ("225 mm", False)])
def test_a_learned_gain_is_for_a_band_within_one_percent(width, same):
    learned = api.evaluate(job(turn(12.4, 0.5), turn(3.4))).remember["learned"]
    assert ("gain_learned" in levels(job(turn(9), learned=learned, blade__width=width))) == same


def test_the_deciding_check_has_its_limit_owner_and_basis():
    check = api.evaluate(job(turn(-4), limits__shift="3 mm")).result.checks[0]
    assert (check.value, check.limit) == pytest.approx((0.004, 0.003))
    assert (check.id, check.limit_owner, check.basis) == ("shift", "mill", "measured")
    moved = api.evaluate(job(turn(-4, -0.2))).result.checks[0]
    assert (moved.limit_owner, moved.basis) == ("app", "estimate")


def test_a_hex_head_has_six_flats():
    """0.762 mm at the adjuster is half a turn of this screw."""
    data = job(turn(30), bandmill__adjuster_lever="500 mm", bandmill__screw_pitch="1.524 mm")
    assert "3.0 flats of the screw's hex head (0.50 turns)" in words(api.evaluate(data))


@pytest.mark.parametrize(("second", "reverses"), [(-3, True), (3, False)])
def test_a_move_back_warns_of_backlash(second, reverses):
    actions = api.evaluate(job(turn(12.4, 0.5), turn(second))).result.actions
    assert ("reverses" in [action.id for action in actions]) == reverses


def test_the_work_done_is_the_sum_of_the_moves_and_the_trend_has_no_sign():
    """The rounds answer with a gain of 10, so the skew is the shift over 16 m."""
    assessment = api.evaluate(job(turn(-12, -0.4), turn(-4, -0.15), turn(-1)))
    assert "together: the top wheel's cutting side toward the teeth by 0.55 mm" in words(assessment)
    trend = assessment.result.trend
    assert trend["shift"] == pytest.approx((0.012, 0.001, 0.002))
    assert trend["cross_angle"] == pytest.approx((0.012 / 16, 0.001 / 16, 0.001))


def test_the_added_stress_at_one_milliradian():
    """σλ = E R b a6 λ / 2L², in N and mm. Table II of the paper has 16 for this mill."""
    added = api.evaluate(job(turn(GAIN * 1.6))).results["added_stress_mpa"]
    assert added == pytest.approx(210e3 * 800 * 230 * 6.0939e-3 / (2 * 2700**2), rel=1e-4)
