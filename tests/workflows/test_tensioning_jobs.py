"""Tensioning jobs through the public interface. The sounds and tones are simulated."""

import json
import math
import tomllib
from dataclasses import replace

import numpy as np
import pytest
import tomli_w
from hypothesis import given, settings
from hypothesis import strategies as st

from sawtech import api
from sawtech.core.saw.light_gap import light_gap
from sawtech.core.saw.waves import critical_speed, rest_frequencies
from sawtech.core.spectrum import Sound
from sawtech.files.sound import write_sound
from sawtech.workflows import keys, parsing
from sawtech.workflows.tensioning.tap_test import tap_peaks
from tests.pdf_text import pdf_text
from tests.saws import PAPER_SAW, RPM, grooved
from tests.simulated_sound import cymbal_sound, tap_sound
from tests.workflows.jobs import changed, said
from tests.workflows.tensioning_jobs import NO_PLAN, PAPER, evaluate, ring, tap


def test_the_papers_saw_fails_and_its_plan_passes():
    assessment = evaluate({"plan.radius": "170 mm"})
    results = assessment.results
    assert (assessment.verdict, results["plan"]["verdict"]) == ("fail", "pass")
    assert results["critical_speed_rpm"] == pytest.approx(4076.9, rel=0.005)
    assert results["light_gap_mm"] == pytest.approx(-0.1755, rel=0.01)
    assert results["optimum"]["area_mm2"] == pytest.approx(0.1356, rel=0.03)
    assert "slow it to 3465 rpm or less" in said(assessment)  # 85 % of 4076.9, rounded down
    assert "rolled" not in assessment.remember


def test_the_result_holds_the_deciding_check_and_the_actions_as_data():
    result = evaluate({"limits.pass_ratio": 0.8}).result
    margin = result.checks[0]
    assert (margin.id, margin.level, margin.basis) == ("speed_margin", "fail", "estimate")
    assert (margin.limit, margin.limit_owner) == (0.8, "mill")
    assert margin.value == pytest.approx(4000 / 4076.9, rel=0.005)
    roll, slow_down, *_ = result.actions
    assert (roll.id, slow_down.id) == ("roll_if_stress_free", "slow_until_measured")
    assert slow_down.amounts["speed"] == pytest.approx(0.8 * 4076.9 * RPM, rel=0.005)


@pytest.mark.parametrize(
    ("stages", "basis"), [([], "measured"), ([{"rings": [ring(140, 10, 1)]}], "estimate")]
)
def test_a_tapped_saw_is_measured_until_it_is_rolled(stages, basis):
    result = evaluate({"tap": tap(PAPER_SAW), "stages": stages} | NO_PLAN).result
    assert result.check("speed_margin").basis == basis


def test_a_plan_entered_as_grooves_gives_the_saw_that_it_promised():
    plan = evaluate({}).results["plan"]
    rows = [ring(r["radius_mm"], r["load_kn"], r["circuits"]) for r in plan["rings"]]
    done = evaluate({"stages": [{"rings": rows}]})
    for later in (done, evaluate({"rolled": rows}), evaluate(done.remember)):
        assert (later.verdict, later.results["plan"]["rings"]) == ("pass", [])
        speed = later.results["critical_speed_rpm"]
        assert speed == pytest.approx(plan["critical_speed_rpm"], rel=1e-4)


def test_a_ring_rolled_too_hard_stops_the_rest_of_the_plan():
    assessment = evaluate({"stages": [{"rings": [ring(120, 15, 5)]}]})
    assert assessment.results["plan"]["rings"] == []
    assert "may not stay flat off the arbor" in said(assessment)


def test_rolling_a_groove_again_adds_circuits():
    (groove,) = evaluate({"rolled": [ring(100, 15, 1)] * 4} | NO_PLAN).remember["rolled"]
    assert groove["area"] == "0.038 mm²"  # 0.019 · √4


def test_each_remedy_keeps_the_margin():
    hard = {"operation.speed": "4500 rpm", "operation.rim_heating": "5 K"}
    results = evaluate(hard).results
    assert results["plan"]["verdict"] != "pass"
    remedies = results["remedies"]
    for change in (
        {"plan.keep_flat": remedies["keep_flat"]},
        {"saw.collar_diameter": f"{remedies['collar_diameter_mm']} mm"},
        {"saw.thickness": f"{remedies['thickness_mm']} mm"},
    ):
        assert evaluate(hard | change).results["plan"]["verdict"] == "pass"


@pytest.mark.parametrize(
    ("changes", "verdict", "words"),
    [
        ({"operation.speed": "3000 rpm"}, "pass", "74 % of its critical speed"),
        ({"operation.speed": "3470 rpm"}, "warn", "86 % of its critical speed"),
        ({"operation.speed": "3470 rpm", "limits.pass_ratio": 0.9}, "pass", "the limit is 90 %"),
        ({"operation.speed": "3000 rpm", "saw.marked_speed": "2900 rpm"}, "fail", "marked on"),
        ({"saw.thickness": "4 mm", "operation.speed": "4800 rpm"}, "fail", "is 4774 rpm"),
        ({"rolled": [{"radius": "100 mm", "area": "0.05 mm^2"}]}, "warn", "dished on its arbor"),
        ({"rolled": [{"radius": "100 mm", "area": "0.08 mm^2"}]}, "fail", "Do not run"),
        ({"operation.rim_heating": "200 K"}, "fail", "buckles even at rest"),
        (
            {"operation.speed": "3000 rpm", "unknown_history": True},
            "warn",
            "tap it, to measure its tension",
        ),
        ({"rolled": [ring(140, 20, 1)]}, "warn", "outside the stretcher's calibration"),
        ({"rolled": [ring(140, 15, 1), ring(145, 12, 1)]}, "warn", "under 10 mm apart"),
        ({"saw.mounting": "guided", "saw.collar_diameter": None}, "none", "built to run above it"),
    ],
)
def test_verdicts(changes, verdict, words):
    assessment = evaluate(changes | NO_PLAN)
    assert assessment.verdict == verdict
    assert words in said(assessment)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"saw.collar_diameter": "420 mm"}, "saw.collar_diameter"),
        ({"saw.collar_diameter": "30 mm"}, "saw.collar_diameter"),
        ({"saw.collar_diameter": None}, "saw.collar_diameter"),
        ({"rolled": [ring(200, 10, 1)]}, "rolled.0.radius"),
        ({"rolled": [ring(100, 10, 1) | {"area": "0.01 mm^2"}]}, "rolled.0.area"),
        ({"rolled": [{"radius": "100 mm", "area": "0.01 mm^2"}] * 2}, "rolled.1.radius"),
        ({"rolled": [{"radius": "100 mm", "load": "10 kN"}]}, "rolled.0.circuits"),
        ({"rolled": [{"radius": "9 cm", "pressure": "5 bar", "circuits": 1}]}, "rolled.0.pressure"),
        ({"stages": [{"rings": [ring(10, 10, 1)]}]}, "stages.0.rings.0.radius"),
        ({"plan.radius": "16 mm"}, "plan.radius"),
        ({"tap": {"support": "free"}}, "tap.recording"),
        ({"tap": {"support": "free", "recording": "no such.wav"}}, "tap.recording"),
        ({"tap": tap(PAPER_SAW) | {"recording": "a.wav"}}, "tap.frequencies"),
        ({"tap": tap(PAPER_SAW, (0, 1))}, "tap.frequencies.2"),
    ],
)
def test_contradictions_are_refused_by_name(changes, key):
    with pytest.raises(api.InputError) as refused:
        evaluate(changes)
    assert [problem.key for problem in refused.value.problems] == [key]


def test_a_mills_own_grooves_and_gauge_set_the_plan():
    trials = [
        {"pressure": f"{bar} bar", "circuits": 1, "width": "1.5 mm", "depth": f"{depth} mm"}
        for bar, depth in ((40, 0.004), (60, 0.01))  # 2 w d / 3 is 0.004 and 0.01 mm²
    ]
    assessment = evaluate({"stretcher": {"piston_diameter": "50 mm", "grooves": trials}})
    piston, table = math.pi * 25**2, assessment.tables["plan"]
    for planned, row in zip(assessment.results["plan"]["rings"], table.rows, strict=True):
        bar = planned["load_kn"] * 1e4 / piston
        assert round(bar, 6) in range(40, 61, 2) and planned["circuits"] == 1
        assert row[table.header.index("Pressure")] == f"{bar:.0f} bar"
        assert planned["area_mm2"] == pytest.approx(0.004 * (bar / 40) ** math.log(2.5, 1.5))


@pytest.mark.parametrize("diameters", [(2, 3, 4, 5), (3, 4, 5, 6)])
def test_typed_frequencies_find_an_unknown_groove_and_thickness(diameters):
    true = replace(grooved(120, 0.012), thickness=0.00205)
    assessment = evaluate({"tap": tap(true, diameters)} | NO_PLAN)
    low, high = assessment.results["critical_speed_range_rpm"]
    assert low < critical_speed(true).speed / RPM < high < 1.04 * low
    assert assessment.results["safe_speed_rpm"] == pytest.approx(0.85 * low)
    assert assessment.remember == {"unknown_history": True}


@pytest.mark.parametrize("radius", [60, 100, 140])
def test_a_tapped_saw_that_may_be_too_open_never_passes(radius):
    true = grooved(radius, {60: 0.07, 100: 0.046, 140: 0.066}[radius])
    assert rest_frequencies(true, "collars", [0]) == (None,)
    assert evaluate({"tap": tap(true)} | NO_PLAN).verdict != "pass"


@pytest.mark.parametrize(
    "measured",
    [{"tap": tap(PAPER_SAW, (2, 3))}, {"light_gap": f"{light_gap(PAPER_SAW).gap} m"}],
)
def test_a_rough_measurement_says_that_it_is_unsure(measured):
    assessment = evaluate(measured | {"operation.speed": "3460 rpm"})
    assert assessment.verdict == "warn" and "unsure" in said(assessment)
    assert evaluate(measured | {"operation.speed": "2500 rpm"}).verdict == "pass"  # at either end
    assert assessment.results["critical_speed_rpm"] == pytest.approx(4076.9, rel=0.02)
    assert not assessment.results["measurements"][0]["sure"]


def test_a_recording_beside_the_job_file_can_be_lost_once_its_peaks_are_kept(tmp_path):
    true, path = grooved(120, 0.012), tmp_path / "job.toml"
    write_sound(tmp_path / "taps.flac", tap_sound(true, "collars", np.random.default_rng(0)))
    job = changed(PAPER, tap={"support": "collars", "recording": "taps.flac"})
    path.write_text(tomli_w.dumps(job), encoding="utf-8")
    results = api.evaluate(path).results
    assert results["critical_speed_rpm"] == pytest.approx(critical_speed(true).speed / RPM, 0.02)

    test = {"support": "collars", "recording": str(tmp_path / "taps.flac")}
    peaks = tap_peaks(parsing.parse(changed(PAPER, tap=test)).tap, "tap").as_typed()
    (tmp_path / "taps.flac").unlink()
    kept = evaluate({"tap": test | {"peaks": peaks}})
    assert kept.results == results
    api.write_report(kept, tmp_path / "report.pdf")
    assert "Tap test, as found" in pdf_text((tmp_path / "report.pdf").read_bytes())


@pytest.mark.parametrize(
    "make",
    [
        lambda rng: Sound(np.zeros(16_000), 8000),
        cymbal_sound,
        lambda rng: tap_sound(replace(PAPER_SAW, radius=0.25), "collars", rng),
    ],
)
def test_other_sounds_give_no_verdict_and_no_figures(make, tmp_path):
    write_sound(tmp_path / "sound.wav", make(np.random.default_rng(0)))
    assessment = evaluate({"tap": {"support": "collars", "recording": str(tmp_path / "sound.wav")}})
    assert (assessment.verdict, assessment.headline) == ("none", "No reliable match")
    assert assessment.results.keys() == evaluate(NO_PLAN).results.keys()
    assert assessment.results["critical_speed_rpm"] is assessment.results["plan"] is None
    api.write_report(assessment, tmp_path / "report.pdf")


def test_the_example_learns_its_stretcher_and_trends_what_was_measured():
    example = tomllib.loads(api.example("tensioning"))
    assessment = api.evaluate(example)
    assert assessment.verdict == "pass"
    assert assessment.results["stretcher_strength"] == pytest.approx(1.2, rel=0.05)  # as simulated
    tone = next(point for point in assessment.trend if point.id.startswith("tone_3_"))
    assert (tone.as_found, tone.as_left) == (109.9, 123.3)

    unmeasured = api.evaluate(keys.put(example, "stages.0.tap", None))
    _, found, left = next(row for row in unmeasured.tables["frequencies"].rows if row[0] == "3")
    assert found == "109.9 Hz measured" and left.endswith("predicted")

    mistaken = api.evaluate(keys.put(example, "stages.0.tap", tap(PAPER_SAW, support="free")))
    assert mistaken.verdict == "none"
    assert len(mistaken.remember["rolled"]) == 3


def _powers(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


@st.composite
def any_jobs(draw):
    diameter = draw(_powers(50, 4000))
    bore = max(3, diameter * draw(_powers(0.01, 0.85)))
    radii = st.floats(bore / 2 * 1.002, diameter / 2 * 0.998)
    rings = st.lists(st.builds(ring, radii, _powers(0.1, 200), st.integers(1, 1000)), max_size=2)
    tones = st.dictionaries(st.sampled_from("023456"), _powers(1, 9000).map("{:f} Hz".format))
    taps = tones.map(lambda tones: tones and {"support": "free", "frequencies": tones})
    gaps = st.none() | st.floats(-5, 5).map("{:f} mm".format)
    stage = {"rings": rings, "tap": st.none() | taps, "light_gap": gaps}
    return {
        "saw.diameter": f"{diameter:f} mm",
        "saw.thickness": f"{draw(_powers(0.2, min(25, diameter / 10))):f} mm",
        "saw.bore": f"{min(bore, 2000):f} mm",
        "saw.collar_diameter": f"{draw(st.floats(bore, 0.949 * diameter)):f} mm",
        "operation.speed": f"{draw(st.just(0) | _powers(1, 60_000)):f} rpm",
        "operation.rim_heating": f"{draw(st.sampled_from([0, -100, 10, 400]))} K",
        "rolled": draw(rings),
        "light_gap": draw(gaps),
        "plan.rings": draw(rings),
        "plan.radius": f"{draw(radii):f} mm",
        "stages": draw(st.lists(st.fixed_dictionaries(stage), max_size=1)),
    }


@settings(max_examples=15)
@given(any_jobs(), st.sampled_from(["metric", "us"]))
def test_any_job_is_evaluated_and_drawn_or_refused(changes, units):
    try:
        assessment = evaluate(changes, units)
    except api.InputError as error:
        assert all(problem.key for problem in error.problems)
        return
    text = json.dumps(assessment.as_json(), allow_nan=False) + repr(assessment.tables)
    assert not {"nan", "inf"} & set(text.replace("'", " ").split())
    assert all(figure.title for figure in assessment.figures.values())


def test_no_remedy_is_offered_for_a_speed_above_the_marked_one():
    changes = {"saw.thickness": "1.6 mm", "saw.marked_speed": "4500 rpm"}
    assessment = evaluate(changes | {"operation.speed": "5000 rpm"})
    assert assessment.results["remedies"] is None
    assert "No tension makes this speed safe" in said(assessment)


def test_tones_of_two_rings_near_the_usual_radius_give_back_that_saw():
    """The tones and the speed are an independent calculation's, for rings at 250 and 280 mm."""
    sizes = {"diameter": "0.9 m", "thickness": "3.6 mm", "bore": "8 cm", "collar_diameter": "0.2 m"}
    tones = {"2": "34.042 Hz", "3": "63.411 Hz", "4": "105.67 Hz", "5": "158.22 Hz"}
    tapped = {"saw": sizes, "tap": {"support": "collars", "frequencies": tones}}
    assessment = evaluate(
        NO_PLAN | tapped | {"operation": {"speed": "1000 rpm", "rim_heating": "8 K"}}
    )
    assert assessment.results["critical_speed_rpm"] == pytest.approx(1349.4, rel=0.005)


def test_rings_that_cannot_mend_a_dished_saw_come_only_on_request():
    dished = {"rolled": [{"radius": "100 mm", "area": "0.065 mm^2"}]}
    assert evaluate(dished).results["plan"]["rings"] == []
    assert evaluate(dished | {"plan.near_rim": True}).results["plan"]["rings"]
