"""Alignment with no more than a millwright knows. The mills and their readings are simulated."""

import math
import random

import pytest

from sawtech import api
from tests.workflows.jobs import changed

INCH = 25.4
HEADRIG = {
    "workflow": "alignment",
    "bandmill": {"wheel_diameter": "6 ft", "wheel_centers": "9 ft"},
    "blade": {"width": "10 in", "thickness": "15 ga"},
    "rounds": [{"forward": "1 1/8 in", "reverse": "25/32 in"}],
}
TWIN = {
    "workflow": "alignment",
    "bandmill": {"wheel_diameter": "5 ft", "wheel_centers": "8 ft", "wheels": "flat"},
}
PORTABLE = {
    "workflow": "alignment",
    "bandmill": {"wheel_diameter": "19 in", "wheel_centers": "49 in"},
    "blade": {"width": "1 1/4 in", "thickness": ".042 in", "pressure": "2200 psi"},
    "rounds": [{"forward": "3/8 in", "reverse": "1/4 in"}],
}
# Wheel diameter, centers and band width, in inches.
SIZES = [(44, 84, 5), (54, 96, 7), (60, 96, 8), (72, 108, 10), (84, 122, 12)]


def gaps(*inches, spacing="48 in"):
    names = "top_cutting", "top_return", "bottom_cutting", "bottom_return"
    return {name: f"{gap} in" for name, gap in zip(names, inches, strict=True)} | {
        "spacing": spacing
    }


def true_shifts(size, crown, seed):
    """A simulated mill's shift in mm, as found and after each move ordered, until it passes.

    It answers with 0.67 to 1.05 of R ρ 6.1 / L², as the paper's mills did. Its band settles within
    0.1 mm, is read to 1/32 in, and each move misses the dial's mark by up to a fifth of it.
    """
    chance, (diameter, centers, width) = random.Random(f"{size}{crown}{seed}"), size
    radius = (width * INCH) ** 2 / (8 * crown)
    gain = chance.uniform(0.67, 1.05) * diameter / 2 * radius * 6.1 / (centers**2 * INCH)
    shifts, middle = [chance.choice((-1, 1)) * chance.uniform(3, 20)], chance.uniform(25, 35)
    job = changed(
        HEADRIG,
        bandmill={"wheel_diameter": f"{diameter} in", "wheel_centers": f"{centers} in"},
        blade__width=f"{width} in",
        rounds=[],
    )
    dial = 1.0
    while len(shifts) < 9:
        places = (middle + way * shifts[-1] / 2 + chance.uniform(-0.1, 0.1) for way in (1, -1))
        forward, reverse = (f"{round(place / INCH * 32)}/32 in" for place in places)
        job["rounds"] = [*job["rounds"], {"forward": forward, "reverse": reverse}]
        while (move := api.evaluate(job).results["move_mm"]) == 0:  # it asks for a finer dial
            dial /= 2
            job["instruments"] = {"dial_step": f"{dial} thou"}
        if move is None:
            break
        job["rounds"][-1]["moved"] = f"{move} mm"
        shifts.append(shifts[-1] - 2 * gain * (move + chance.uniform(-0.2, 0.2) * dial * 0.0254))
    return shifts


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("crown", [0.1, 0.15, 0.25, 0.4])
def test_an_unknown_crown_passes_within_four_moves_and_none_makes_it_worse(size, crown):
    for seed in range(5):
        shifts = [abs(shift) for shift in true_shifts(size, crown, seed)]
        assert len(shifts) <= 5, shifts
        assert shifts == sorted(shifts, reverse=True)


def test_the_first_move_is_that_of_a_low_crown_in_whole_thou():
    """ρ = 254² / (8 · 0.15) mm gives G = 39.6, so 11/32 in asks for 4.3 thou."""
    assessment = api.evaluate(HEADRIG, "us")
    assert assessment.results["gain"] == pytest.approx(39.6, abs=0.1)
    assert assessment.instruction.endswith("away from the teeth by 4 thou.")
    assert assessment.results["strain_kn"] is assessment.results["total_stress_mpa"] is None


def test_with_an_unknown_crown_no_move_is_over_twice_the_largest_so_far():
    """2/32 in for 4 thou is a gain of 7.8, which would ask for 18 thou."""
    second = {"forward": "1 3/32 in", "reverse": "13/16 in"}
    assessment = api.evaluate(changed(HEADRIG, rounds__0__moved="4 thou", rounds__1=second), "us")
    assert assessment.results["rim_offset_mm"] == pytest.approx(18 * 0.0254)
    assert assessment.instruction.endswith("by 8 thou.")
    later = api.evaluate(HEADRIG | assessment.remember)
    assert later.results["gain"] == pytest.approx(62.5 / 8, rel=1e-3)
    known = changed(HEADRIG | assessment.remember, bandmill__crown_radius="30 m")
    assert api.evaluate(known).results["gain"] == api.evaluate(known).results["model_gain"]


@pytest.mark.parametrize(
    ("blade", "pounds"),
    [
        ({"pressure": "1200 psi", "piston_diameter": "4 in"}, 1200 * math.pi * 4),
        ({"pressure": "90 psi", "piston_diameter": "8 in", "lever_ratio": 3}, 270 * math.pi * 16),
        ({"weight": "250 lb", "lever_ratio": 60}, 15_000),
        ({"weight": "250 lb", "lever_ratio": "60:1"}, 15_000),
        ({"weight": "250 lb", "strain": "14000 lb", "strain_from": "force"}, 14_000),
    ],
)
def test_strain_from_a_gauge_or_a_weight(blade, pounds):
    assessment = api.evaluate(HEADRIG | {"blade": HEADRIG["blade"] | blade})
    assert assessment.results["strain_kn"] == pytest.approx(pounds * 4.44822e-3, rel=1e-5)
    assert all(finding.level != "warn" for finding in assessment.findings)


@pytest.mark.parametrize(
    ("blade", "check"),
    [({"stress": "1200 psi"}, "pressure_as_stress"), ({"weight": "250 lb"}, "odd_weight_strain")],
)
def test_a_strain_that_would_leave_the_band_slack_is_doubted(blade, check):
    assert api.evaluate(HEADRIG | {"blade": HEADRIG["blade"] | blade}).result.check(check)


@pytest.mark.parametrize(
    ("before", "steady"), [("1 3/32 in", True), ("1 1/16 in", False), ("1.110 in", False)]
)
def test_readings_need_agree_no_closer_than_the_rule_reads(before, steady):
    result = api.evaluate(changed(HEADRIG, rounds__0__forward_before=before)).result
    assert (result.check("unsettled") is None) == steady


@pytest.mark.parametrize(
    ("lines", "offset", "order"),
    [
        (gaps(1.5, 1.5, 1, 1), 12.7, "top wheel toward the teeth by 1/2 in"),
        (gaps(1, 1, 1.125, 1.125), -3.175, "top wheel away from the teeth by 1/8 in"),
        (gaps(1, 1, 1.09375, 1.09375), -2.38125, "No correction"),  # 8 ft allow 2.44 mm
    ],
)
def test_flat_wheels_need_no_band_and_must_stand_in_one_plane(lines, offset, order):
    assessment = api.evaluate(TWIN | {"plumb": lines}, "us")
    assert assessment.results["plumb_offset_mm"] == pytest.approx(offset)
    assert order in assessment.instruction
    assert (assessment.verdict == "fail") == (abs(offset) > 2.44)


def test_a_wheel_is_slid_with_the_strain_off():
    actions = api.evaluate(TWIN | {"plumb": gaps(1.5, 1.5, 1, 1)}).actions
    assert "strain off" in actions[0]
    assert any(action.startswith("Keep the strain locked out") for action in actions)


def test_a_ratio_that_could_be_read_either_way_is_refused():
    with pytest.raises(api.InputError, match="as in 30 or 30:1"):
        api.evaluate(changed(HEADRIG, blade__weight="250 lb", blade__lever_ratio="1:60"))


def test_a_band_in_line_does_not_hide_wheels_out_of_plane():
    job = changed(HEADRIG, rounds__0__reverse="1 1/8 in", plumb=gaps(1.5, 1.5, 1, 1))
    assert api.evaluate(job).headline == "Out of plane"


@pytest.mark.parametrize(
    "job",
    [
        PORTABLE,
        changed(HEADRIG, bandmill__wheels="belted"),
        changed(HEADRIG, bandmill__layout="horizontal"),
    ],
)
def test_where_the_shift_says_nothing_no_move_comes_of_it(job):
    assessment = api.evaluate(job)
    assert (assessment.verdict, assessment.results["move_mm"]) == ("none", None)
    assert [action.id for action in assessment.result.actions] == ["use_lines"]


@pytest.mark.parametrize(
    ("lines", "basis", "said"),
    [
        (gaps(0.5, 0.5, 0.5, 0.5), "estimate", "feeler gauges"),
        (gaps(0.5, 0.505, 0.5, 0.5), "measured", "No correction"),
        (
            gaps(0.48, 0.522, 0.5, 0.5),
            "measured",
            "idler wheel's cutting side away from the teeth by 2",
        ),
    ],
)
def test_a_straightedge_on_a_portable_mill(lines, basis, said):
    """Over 14 in, 1 mrad is 14 thou, which 32nds cannot show. 42 thou is 28.5 at the rim."""
    job = changed(PORTABLE, rounds=None, bandmill__layout="horizontal", plumb=lines)
    assessment = api.evaluate(changed(job, plumb__spacing="14 in"), "us")
    assert assessment.basis == basis
    assert assessment.verdict != "warn"
    assert said in assessment.instruction


@pytest.mark.parametrize(
    ("job", "key", "mended"),
    [
        (changed(HEADRIG, rounds__0__moved="0.4 in"), "rounds.0.moved", "0.4 thou"),
        (changed(HEADRIG, bandmill__crown_radius="0.3 m"), "bandmill.crown_radius", "3 m"),
        (TWIN | {"plumb": gaps(1, 10, 1, 1)}, "plumb.top_return", "1 in"),
        (
            changed(TWIN | {"plumb": gaps(0.75, 0.75, 0.75, 0.75)}, plumb__top_return="190 mm"),
            "plumb.top_return",
            "19 mm",
        ),
    ],
)
def test_what_no_band_would_survive_is_stopped_and_mended(job, key, mended):
    assessment = api.evaluate(job)
    assert (assessment.verdict, assessment.results["move_mm"]) == ("none", None)
    assert assessment.mends[0].changes == {key: mended}


def test_a_shift_is_given_as_the_rule_reads_it():
    assessment = api.evaluate(HEADRIG, "us")
    assert assessment.summary.startswith("The band shifted 11/32 in (0.344 in);")
    assert assessment.tables["rounds"].rows[0][3] == "+11/32 in"
    by_caliper = changed(HEADRIG, rounds=[{"forward": "1.121 in", "reverse": ".781 in"}])
    assert api.evaluate(by_caliper, "us").summary.startswith("The band shifted 0.340 in;")


RESAW = {
    "bandmill": {"wheel_diameter": "1400 mm", "wheel_centers": "2100 mm"}
    | {"crown_height": "2 mm", "face_width": "140 mm"},
    "blade": {"width": "150 mm", "thickness": "1.2 mm"},
}


def test_a_reading_that_was_taken_twice_is_not_the_one_doubted():
    turn = {"forward_before": "24.5 mm", "forward": "24.5 mm", "reverse": "1.8 mm"}
    mends = api.evaluate(HEADRIG | RESAW | {"rounds": [turn]}).mends
    assert [mend.changes for mend in mends] == [
        {"bandmill.crown_height": "0.2 mm"},
        {"rounds.0.reverse": "18 mm"},
    ]


def test_forward_readings_far_apart_give_no_all_clear():
    turn = {"forward_before": "24.5 mm", "forward": "19 mm", "reverse": "18.5 mm"}
    assessment = api.evaluate(HEADRIG | {"rounds": [turn]})
    assert assessment.verdict == "warn"
    assert [action.id for action in assessment.result.actions] == ["settle"]
