"""V-belt jobs against values worked out separately. The drives and readings are made up."""

import math

import pytest

from sawtech import api
from sawtech.report import document
from sawtech.settings import Settings
from tests.pdf_text import pdf_text
from tests.workflows.jobs import changed

LB = 4.4482216
# Its least tension is 688 N, and the maker's table allows 16.7 lb new and 11.2 lb run in.
EDGER = {
    "workflow": "vbelt",
    "method": "lb",
    "drive": {
        "power": "150 hp",
        "speed": "1780 rpm",
        "driver_diameter": "14 in",
        "driven_diameter": "10.9 in",
        "centers": "42 in",
    },
    "belt": {"section": "5V", "count": 5, "new": True},
}


def evaluate(changes):
    return api.evaluate(changed(EDGER, changes), "us")


def forces(*pounds, when="found"):
    return {f"{when}.force": [f"{each} lb" for each in pounds]}


@pytest.mark.parametrize(
    ("drive", "belt", "expected"),
    [
        (
            ("100 hp", "1780 rpm", "14 in", "10.9 in", "42 in"),
            ("5V", 5, "0.21 kg/m", False),
            (175.77, 3128.5, 542.46, 36.341, 46.512, 23.837, 27.179, 7047.2),
        ),
        (
            ("2 hp", "1750 rpm", "6 in", "19 in", "19.3 in"),
            ("3VX", 1, "0.05 kg/m", True),
            (140.64, 2034.0, 96.877, 8.7604, 9.3658, 56.417, 58.397, 273.65),
        ),
    ],
)
def test_the_makers_method(drive, belt, expected):
    drive = dict(zip(EDGER["drive"], drive, strict=True))
    belt = dict(zip(("section", "count", "mass_per_length", "new"), belt, strict=True))
    got = evaluate({"drive": drive, "belt": belt}).results
    sizes = got["wrap_deg"], got["length_mm"], got["least_tension_n"]
    figures = *sizes, *got["deflection_force_n"], *got["span_hz"], got["shaft_load_n"]
    assert figures == pytest.approx(expected, rel=1e-4)


def test_the_setting_is_on_the_gauges_marks_and_cut_to_the_table():
    assessment = evaluate({})
    rows = {name: cells for name, *cells in assessment.comparison.rows}
    assert rows["Press in by"] == ["21/32 in"] * 2
    assert rows["Passes"] == ["14 to 15 lb", "10 to 11 lb"]  # uncut, run in would reach 13 lb
    assert rows["Set to"] == ["15 lb", "11 lb"]
    assert (assessment.basis, assessment.recheck_in) == ("estimate", 2)
    run_in = evaluate({"belt.new": False})
    assert run_in.results["deflection_force_n"][1] == pytest.approx(13.1 * LB, rel=0.01)
    assert run_in.recheck_in is None


def test_a_force_is_read_at_the_deflection_that_was_ordered():
    depth = 0.75 / (1066.07 / 25.4 / 64)
    found = evaluate({"instruments.rule_step": "1/4 in"} | forces(15)).results["found_tension_n"]
    assert found == pytest.approx([(16 * 15 * LB - 39 * depth**3) / depth], rel=1e-4)


def test_a_pluck_gives_the_tension():
    found = evaluate({"method": "pluck", "found.frequency": ["33 Hz"] * 5})
    assert found.results["found_tension_n"][0] == pytest.approx(0.2 * (2.13214 * 33) ** 2, rel=1e-4)
    assert found.headline == "Tension right"


@pytest.mark.parametrize(
    ("changes", "id", "level", "action"),
    [
        (forces(15, 14, 15, 15, 14), "tension", "pass", "recheck"),
        (forces(9, 9, 9, 9, 9), "tension", "fail", "tighten"),
        (forces(18, 18, 18, 18, 18), "tension", "fail", "slacken"),
        (forces(15, 15, 15, 15, 12), "tension", "pass", "even_out"),
        (forces(15, 15, 15, 15, 6), "unmatched", "fail", "replace_set"),
        (forces(15, 15), "tension", "pass", "measure_the_rest"),
        ({"sheaves.gap": "3/8 in"}, "alignment", "fail", "align"),  # 0.5° of 42 in is 0.367 in
        (
            {"sheaves.gap": "3/8 in", "sheaves.gap_left": "0 in"},
            "unmeasured",
            "pass",
            "set_tension",
        ),
        ({"sheaves.wear": "33 thou"}, "wear", "fail", "replace_sheave"),
        ({"belt.count": 3}, "too_few", "fail", "fit_more_belts"),
    ],
)
def test_what_decides_and_what_to_do_first(changes, id, level, action):
    result = evaluate(changes).result
    assert (result.checks[0].id, result.checks[0].level, result.actions[0].id) == (
        id,
        level,
        action,
    )


def test_the_number_of_belts_that_is_advised_is_the_fewest_that_do():
    # Run in, the table leaves 758 − 220 N for the 2,341 N that the power takes: 4.35 belts.
    assert evaluate({"belt.count": 2}).results["belts_needed"] == 5
    assert evaluate({"belt.count": 4}).result.check("too_few")
    assert not evaluate({}).result.check("too_few")


def test_with_no_power_the_table_is_the_setting():
    assessment = evaluate({"drive.power": None} | forces(16, 16, 16, 16, 16))
    assert (assessment.result.checks[0].level, assessment.basis) == ("pass", "estimate")
    assert assessment.results["deflection_force_n"][1] == pytest.approx(16.7 * LB)


@pytest.mark.parametrize(
    ("marking", "section", "inches"),
    [
        ("5vx1250", "5VX", 125),
        ("B 120", "B", 120),
        ("SPB-3150", "SPB", 3150 / 25.4),
        ("5/5V1250", "5V", 125),
        ("3V1250", "3V", 125),
    ],
)
def test_markings(marking, section, inches):
    belt = evaluate({"belt.section": marking}).result.details.job.belt.section
    assert (belt.section, belt.length) == (section, pytest.approx(inches * 0.0254))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"belt.section": "4L280"}, "belt.section"),
        ({"drive.centers": "12 in"}, "drive.centers"),
        ({"belt.section": "BX", "method": "pluck"}, "belt.mass_per_length"),
        ({"belt.section": "8V", "drive.power": None}, "drive.power"),
        (forces(*[15] * 6), "found.force"),
    ],
)
def test_refusals_name_the_field(changes, key):
    with pytest.raises(api.InputError) as caught:
        evaluate(changes)
    assert caught.value.problems[0].key == key


@pytest.mark.parametrize(
    ("changes", "mended"),
    [
        ({"drive.power": "1500 hp"}, {"drive.power": "150 hp"}),
        ({"drive.speed": "17800 rpm"}, {"drive.speed": "1780 rpm"}),
        ({"drive.centers": "420 in", "belt.section": "5V1250"}, {"drive.centers": "42 in"}),
        (forces(15, 150, 15), {"found.force.1": "15 lb"}),
        (forces(25, 250, 25), {"found.force.1": "25 lb"}),  # all are too tight, and one slipped
    ],
)
def test_a_slip_stops_the_job_and_is_mended(changes, mended):
    assessment = evaluate(changes)
    assert (assessment.verdict, assessment.mends[0].changes) == ("none", mended)


def test_a_band_within_one_mark_of_the_gauge_still_has_a_width():
    """By hand, these belts take 12.9 to 16.1 N: 1.3 to 1.6 kg, on a gauge marked in halves."""
    drive = {"power": "11 kW", "speed": "1480 rpm", "centers": "1100 mm"}
    drive |= {"driver_diameter": "250 mm", "driven_diameter": "200 mm"}
    job = EDGER | {"method": "kg", "drive": drive, "belt": {"section": "SPB", "count": 4}}
    for kg, verdict in ((1, "fail"), (1.4, "pass"), (1.6, "pass"), (2, "fail")):
        assert api.evaluate(job | {"found": {"force": [f"{kg} kgf"] * 4}}).verdict == verdict


def test_a_band_between_marks_ends_below_the_makers_greatest_force():
    """The maker's table allows 3.7 lb on these belts once they are run in."""
    drive = {"speed": "1480 rpm", "centers": "32 in"}
    drive |= {"driver_diameter": "3.5 in", "driven_diameter": "3.5 in"}
    job = EDGER | {"drive": drive, "belt": {"section": "A", "count": 3}}
    for pounds, verdict in ((3.6, "pass"), (3.8, "fail")):
        assert api.evaluate(changed(job, forces(*[pounds] * 3))).verdict == verdict


def test_the_arbor_is_handed_the_run_in_pull():
    handed = evaluate({}).hand_on["arbor"]
    pull = 2 * 5 * 1.3 * 688.0 * math.sin(math.radians(175.77 / 2))
    assert float(handed["drive.pull"].removesuffix(" N")) == pytest.approx(pull, rel=2e-3)
    assert (handed["drive.power"], handed["drive.diameter"]) == ("150 hp", "10.9 in")


def test_fast_belts_are_warned_of_until_the_sheaves_are_confirmed():
    verdicts = [evaluate({"drive.rated_for_speed": rated}).verdict for rated in (False, True)]
    assert verdicts == ["warn", "pass"]


def test_the_report_takes_two_pages():
    assessment = evaluate(forces(9, 9, 9, 9, 9) | forces(15, 15, 15, 15, 15, when="left"))
    text = pdf_text(document.report(assessment, Settings()))
    assert "page 2 of 2" in text and "Belt 5 14 to 15 lb 9 lb (slack) 15 lb" in text
