"""Arbors under load. Expected figures are from an independent finite-element calculation."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sawtech import api
from sawtech.workflows import keys
from tests.workflows.arbor_jobs import PAPER, check, said

TRIMMER = {
    "workflow": "arbor",
    "shaft": {
        **{"diameter": "1 15/16 in", "bearing_span": "18 in", "overhang": "6 in"},
        **{"bearing_stiffness": "200 N/um", "bearing_rating": "35 kN", "bearing_type": "ball"},
    },
    "saw": {"diameter": "20 in", "thickness": "0.134 in"},
    "drive": {"power": "15 hp", "position": "-4 in", "diameter": "8 in", "mass": "20 lb"},
    "operation": {"speed": "1800 rpm"},
}
EDGER = {
    "workflow": "arbor",
    "shaft": {
        **{"diameter": "100 mm", "bearings": ["0 mm", "1200 mm"], "bearing_stiffness": "500 N/um"},
        **{"bearing_rating": "220 kN", "bearing_type": "roller"},
        "steps": [
            {"start": "-180 mm", "end": "60 mm", "diameter": "80 mm"},
            {"start": "1140 mm", "end": "1200 mm", "diameter": "80 mm"},
        ],
    },
    "saw": {"diameter": "560 mm", "thickness": "3.6 mm", "position": "350 mm"}
    | {"count": 4, "spacing": "150 mm"},
    "drive": {"power": "110 kW", "position": "-180 mm", "diameter": "315 mm", "mass": "40 kg"},
    "operation": {"speed": "2000 rpm"},
}
WEAK = {
    "workflow": "arbor",
    "shaft": {"diameter": "40 mm", "bearing_span": "400 mm", "overhang": "100 mm"},
    "saw": {"diameter": "450 mm", "thickness": "3.2 mm"},
    "drive": {"power": "37 kW", "position": "-160 mm", "diameter": "160 mm", "mass": "8 kg"},
    "operation": {"speed": "1800 rpm"},
}
KEYS = ("belt_pull_n", "cutting_force_n", "bending_stress_mpa", "fatigue_safety", "tilt_mrad")
REMEDIES = {
    "overhang": r"overhang of (.+?) or less",
    "shaft_diameter": r"shaft of (.+?) or more",
    "sheave_diameter": r"arbor sheave of (.+?) or more",
    "belt_pull": r"pull of (.+?) or less",
    "bearing_rating": r"bearings rated (.+?) or more",
}


@pytest.mark.parametrize(
    ("job", "figures", "hertz", "bearing_loads", "verdict"),
    [
        (TRIMMER, [1168.1, 233.63, 10.98, 6.1801, 0.59687], 157.32, [1643.1, 679.32], "pass"),
        (EDGER, [6669.3, 1875.8, 25.412, 2.6985, 0.094238], 99.559, [9660.1, 2311.5], "pass"),
        (WEAK, [4907.3, 872.4, 127.16, 0.55854, 0.6975], 120.62, [7225.1, 3097.8], "fail"),
    ],
)
def test_worked_arbors(job, figures, hertz, bearing_loads, verdict):
    assessment = check(job)
    assert [assessment.results[key] for key in KEYS] == pytest.approx(figures, rel=1e-3)
    assert assessment.results["rest_hz"][0] == pytest.approx(hertz, rel=1e-3)
    assert assessment.results["bearing_loads_n"] == pytest.approx(bearing_loads, rel=1e-3)
    assert assessment.verdict == verdict


def test_a_life_is_a_public_number_only_with_a_rating():
    assert check(TRIMMER).results["bearing_life_h"] == pytest.approx([89498, 1266400], rel=2e-3)
    assert check(EDGER).results["bearing_life_h"] == pytest.approx([279010, 32803000], rel=2e-3)
    assert check(WEAK).results["bearing_life_h"] is None


def test_the_tilt_sets_how_far_a_trimmers_saw_can_go():
    span, rigidity = 18 * 0.0254, 210e9 * math.pi * (1.9375 * 0.0254) ** 4 / 64
    longest = (math.sqrt(span**2 + 18e-6 * rigidity) - span) / 3  # F a (2 L + 3 a) / 6 EI = 1 mrad
    rigid = {"shaft__bearing_stiffness": None, "shaft__theory": "euler-bernoulli"}
    assessment = check(TRIMMER, "us", shaft__overhang="17 in", **rigid)
    assert assessment.results["allowed_overhang_mm"] == pytest.approx(1000 * longest, abs=0.01)
    assert (assessment.verdict, assessment.headline) == ("warn", "Too far out")
    assert "8 15/16 in at most; the saw's tilt" in assessment.summary
    assert math.floor(32 * longest / 0.0254) == 8 * 32 + 30


@pytest.mark.parametrize(
    ("changes", "criterion", "key", "limit"),
    [
        (
            {"limits__speed_share": "30 %", "limits__tilt": "4 mrad"},
            "speed_share",
            "speed_share",
            0.3,
        ),
        (
            {"operation__cutting_force": "4 kN", "limits__tilt": "4 mrad"},
            "fatigue_safety",
            "fatigue_safety",
            1.5,
        ),
        ({}, "tilt", "tilt_mrad", 1),
    ],
)
def test_at_the_allowed_overhang_the_named_limit_is_just_reached(changes, criterion, key, limit):
    changes = changes | {"shaft__bearing_rating": "200 kN", "shaft__overhang": "17 in"}
    assessment = check(TRIMMER, **changes)
    assert assessment.result.checks[0].amounts["set_by"] == criterion
    allowed = f"{assessment.results['allowed_overhang_mm']} mm"
    moved = check(TRIMMER, after__overhang=allowed, **changes)
    assert (moved.verdict, moved.results[key]) == ("pass", pytest.approx(limit, rel=2e-4))


def test_a_mirrored_gang_gives_the_same_answers():
    def gang(side):
        step = sorted((0, side * 700))
        return check(
            TRIMMER,
            shaft={"diameter": "70 mm", "bearings": [f"{side * at} mm" for at in (0, 250, 500)]},
            shaft__steps=[{"start": f"{step[0]} mm", "end": f"{step[1]} mm", "diameter": "60 mm"}],
            saw__position="600 mm" if side > 0 else "-700 mm",
            saw__count=3,
            saw__spacing="50 mm",
            drive__position=None,
        ).results

    right, left = gang(1), gang(-1)
    for key in (*KEYS, "rest_hz", "bearing_loads_n", "allowed_overhang_mm", "max_overhang_mm"):
        assert left[key] == pytest.approx(right[key], rel=1e-4)


def test_a_step_that_reaches_the_saw_grows_with_the_overhang():
    step = {"start": "-1 m", "end": "640 mm", "diameter": "70 mm"}
    stepped = check(PAPER, shaft__diameter="71 mm", shaft__steps=[step], limits__tilt="3 mrad")
    plain = check(PAPER, limits__tilt="3 mrad").results["allowed_overhang_mm"]
    assert plain > 400
    assert stepped.results["allowed_overhang_mm"] == pytest.approx(plain, rel=1e-3)


@pytest.mark.parametrize("units", ["metric", "us"])
@pytest.mark.parametrize(
    ("job", "changes", "offered"),
    [
        (TRIMMER, {"shaft__overhang": "17 in"}, ["overhang", "shaft_diameter"]),
        (WEAK, {"shaft__bearing_rating": "120 kN"}, ["shaft_diameter"]),
        (
            EDGER,
            {"shaft__bearing_rating": "130 kN", "drive__pull": "10 kN", "drive__diameter": "250 mm"}
            | {"drive__power": "75 kW"},
            ["sheave_diameter", "belt_pull", "bearing_rating"],
        ),
    ],
)
def test_each_remedy_passes_as_printed_and_two_steps_less_does_not(units, job, changes, offered):
    found = check(job, units, **changes)
    text = re.sub(r" \(.*?\)", "", " ".join(found.actions))
    orders = {
        name: match[1] for name, words in REMEDIES.items() if (match := re.search(words, text))
    }
    assert list(orders) == offered
    for action in (action for action in found.result.actions if action.id in orders):
        assert check(job, **changes, after={action.id: orders[action.id]}).verdict == "pass"
        unit = "N" if action.id in ("belt_pull", "bearing_rating") else "m"
        sign = 1 if action.id in ("overhang", "belt_pull") else -1
        less = action.amounts["value"] + 2 * sign * action.amounts["step"]
        assert check(job, **changes, after={action.id: f"{less} {unit}"}).verdict != "pass"


def test_roller_bearings_are_offered_beside_ball_ones_and_can_be_entered():
    balls = {"shaft__bearing_type": "ball", "shaft__bearing_rating": "70 kN"}
    found = check(EDGER, **balls)
    # C = P (life in millions of turns)^(3/10), for 20,000 h at 2000 rpm under 9660 N.
    rating = f"{math.ceil(9.6601 * 2400**0.3)} kN"
    assert f"Or fit roller bearings rated {rating} or more." in found.actions
    left = check(EDGER, **balls, after={"bearing_type": "roller", "bearing_rating": rating})
    assert left.verdict == "pass" and "Fitted roller bearings." in left.done
    assert left.remember["shaft.bearing_type"] == "roller"
    assert check(EDGER, **balls, after={"bearing_rating": rating}).verdict == "warn"


def test_belts_are_never_slackened_until_they_slip():
    assessment = check(EDGER, shaft__bearing_rating="70 kN", drive__pull="7 kN")
    assert assessment.result.actions[0].id == "bearing_rating"
    assert "slacken" not in " ".join(assessment.actions)


def test_a_larger_sheave_eases_a_typed_pull_and_is_remembered():
    assessment = check(EDGER, drive__pull="10 kN", after__sheave_diameter="420 mm")
    assert assessment.results["belt_pull_n"] == pytest.approx(7500)
    assert assessment.remember["drive.pull"] == "7500 N"
    assert assessment.done == [
        "Changed the arbor sheave from 315 mm to 420 mm, and the motor's sheave in proportion."
    ]


@pytest.mark.parametrize(
    ("changes", "verdict", "settle"),
    [
        ({}, "pass", None),
        ({"drive": None, "shaft__bearing_rating": None}, "pass", "motor's power"),
        ({"shaft__bearing_rating": "23 kN"}, "pass", "V-belt check"),
        ({"shaft__bearing_rating": "23 kN", "drive__pull": "1168 N"}, "pass", None),
        ({"shaft__bearing_rating": None, "drive__pull": "4 kN"}, "warn", "by their number"),
        ({"drive": {"power": "15 hp"}, "shaft__overhang": "17 in"}, "warn", None),
    ],
)
def test_it_is_an_estimate_if_what_is_left_out_could_turn_it(changes, verdict, settle):
    assessment = check(TRIMMER, **changes)
    assert (assessment.verdict, assessment.basis) == (
        verdict,
        "estimate" if settle else "calculated",
    )
    assert not settle or settle in assessment.instruction


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("shaft.overhang", "150 in", "150 mm"),
        ("shaft.diameter", "5 mm", "5 in|50 mm"),
        ("operation.speed", "18000 rpm", "1800 rpm"),
        ("drive.diameter", "80 in", "80 mm|8 in"),
    ],
)
def test_an_arbor_that_could_not_run_is_stopped_and_mended(key, typed, meant):
    assessment = api.evaluate(keys.put(TRIMMER, key, typed))
    assert assessment.verdict == "none"
    assert re.fullmatch(meant, assessment.mends[0].changes[key])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"shaft__bearing_span": "1 m"}, "bearing_span.*not both"),
        ({"shaft__overhang": "1 m"}, "saw.position.*not both"),
        ({"shaft__bearings__1": "2 mm"}, "bearings.1.*same place"),
        ({"shaft__bearings": ["0 m", "1 m", "2 m", "3 m"]}, "limit is 3"),
        ({"shaft__steps__1__start": "0 mm"}, "steps.1.start.*overlap step 1"),
        ({"shaft__steps__0__end": "-1 m"}, "steps.0.end.*beyond"),
        ({"saw__spacing": None}, "saw.spacing"),
        ({"saw__gullet_depth": "20 mm"}, "saw.teeth"),
        ({"after__overhang": "1 m"}, "after.overhang.*between the bearings"),
        ({"drive": None, "after__belt_pull": "1 kN"}, "drive.power"),
    ],
)
def test_contradictions_are_refused_by_name(changes, message):
    with pytest.raises(api.InputError, match=message):
        check(EDGER, **changes)


def test_the_saws_own_limit_counts_teeth_and_slots_once_their_sizes_are_given():
    plain = check(PAPER, saw__teeth=2000)
    assert "teeth and slots are left out" in said(plain, "info")
    slots = [{"count": 4, "length": "100 mm", "width": "2 mm"}]
    saw = PAPER["saw"] | {"teeth": 24, "gullet_depth": "20 mm", "slots": slots}
    real, planner = check(PAPER, saw=saw), {"bore": "70 mm", "collar_diameter": "125 mm"}
    planned = check(PAPER, workflow="tensioning", shaft=None, saw=saw | planner)
    critical = real.results["plate_critical_speed_rpm"]
    assert critical == pytest.approx(planned.results["critical_speed_rpm"])
    assert critical != pytest.approx(plain.results["plate_critical_speed_rpm"], rel=0.01)
    assert "slots are left out" not in said(real, "info")


@settings(max_examples=40)
@given(st.integers(30, 90), st.integers(0, 600), st.integers(1, 60), st.integers(1, 4))
def test_the_gauge_agrees_with_the_verdict_and_the_first_change_passes(shaft, out, power, saws):
    changes = {"shaft__diameter": f"{shaft} mm", "shaft__overhang": f"{out} mm"}
    changes |= {"drive__power": f"{power} kW", "saw__count": saws, "saw__spacing": "40 mm"}
    result = check(TRIMMER, **changes).result
    deciding = result.checks[0]
    if result.stop:
        return
    low, high = deciding.band or (0, deciding.limit)
    assert (low <= deciding.value <= (high or math.inf)) == (deciding.level == "pass")
    assert result.actions or deciding.level == "pass"
    if result.actions and result.actions[0].id in REMEDIES:
        name, value = result.actions[0].id, result.actions[0].amounts["value"]
        left = result.details.left.changed(name, value)
        assert all(left.level(id) == "pass" for id in ("speed_share", "fatigue_safety", "tilt"))


def test_what_the_v_belt_check_hands_on_is_the_arbors_drive():
    drive = {"power": "100 hp", "speed": "1780 rpm", "centers": "42 in"}
    drive |= {"driver_diameter": "14 in", "driven_diameter": "10.9 in"}
    belt = {"section": "5V", "count": 5, "mass_per_length": "0.21 kg/m"}
    handed = api.evaluate({"workflow": "vbelt", "drive": drive, "belt": belt}).hand_on["arbor"]
    arbor = check(EDGER, drive=None, **handed)
    assert arbor.results["belt_pull_n"] == pytest.approx(7047.2, rel=1e-3)
    assert not arbor.result.check("no_belt_pull")


def test_a_new_sheave_that_outruns_cast_iron_is_a_warning():
    """At 2,000 rpm, the belts reach 33 m/s on a sheave of 315.1 mm."""
    assert check(EDGER, **{"after.sheave_diameter": "300 mm"}).result.check("fast_belt") is None
    larger = check(EDGER, **{"after.sheave_diameter": "400 mm"})
    assert (larger.verdict, larger.result.check("fast_belt").level) == ("warn", "warn")
    assert [action.id for action in larger.result.actions] == ["confirm_sheaves"]


def test_a_knot_is_not_called_the_cutting_force():
    assert "A knot's push, which is taken as 1000 N, tilts" in said(check(TRIMMER), "info")
    assert "knot" not in said(check(EDGER), "info")


def test_the_gauge_and_the_sentence_give_one_top_speed():
    """100 m/s on a 610 mm saw is 3,130.9 rpm."""
    fast = check(TRIMMER, **{"saw.diameter": "610 mm", "operation.speed": "3200 rpm"})
    assert fast.gauge.high.text == "3130 rpm" and "is 3130 rpm" in fast.summary


@pytest.mark.parametrize("key", ["drive__pull", "after__belt_pull"])
def test_a_pencil_gauges_force_is_not_taken_for_the_belts_pull(key):
    """110 kW at 33 m/s takes 3.3 kN."""
    assessment = check(EDGER, **{key: "14 lbf"})
    assert assessment.verdict == "none" and "elt pull" in assessment.actions[0]
    assert check(EDGER, **{key: "0 N"}).verdict == "pass"  # a direct drive


def test_a_sheave_among_the_saws_is_questioned():
    assert not check(EDGER, shaft__layout="between").result.check("sheave_inside")
    inside = check(EDGER, shaft__layout="between", drive__position="180 mm")
    assert "its place is minus" in said(inside, "warn")
