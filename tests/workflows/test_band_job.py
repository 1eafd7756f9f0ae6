"""Whole band saw jobs. The readings are made up."""

import pytest

from sawtech import api
from sawtech.errors import InputError
from sawtech.report.bench_card import bench_card
from sawtech.settings import Settings
from sawtech.units.display import Units
from sawtech.workflows.band import card
from tests.pdf_text import pdf_text

GAPS = [".030", ".030", ".018", ".018", ".030", ".030", ".030", ".030"]
WIDE = {
    "workflow": "band",
    "band": {"width": "10 in", "thickness": "15 gauge"},
    "target": {"light_gap": ".030 in", "back": ".015 in"},
    "gauges": {"back_length": "5 ft"},
    "stations": [{"light_gap": f"{gap} in", "back": ".015 in"} for gap in GAPS],
}
NARROW = {"workflow": "band", "band": {"width": "1 1/4 in", "thickness": ".042 in"}}
TRACK = {"first": 3, "last": 4, "from_gullet": "5 in", "load": "2400 lbf", "passes": 1}


def after(gap=None):
    read = [{}, {}, *[{"light_gap": f"{gap} in", "back": ".015 in"}] * 2] if gap else []
    return api.evaluate(WIDE | {"stages": [{"tracks": [TRACK], "stations": read}]})


def pluck(psi, **mill):
    """A narrow band on a span of 0.6 m, which sounds as a string does at this stress."""
    hertz = (psi * 6894.76 / 7850) ** 0.5 / 1.2
    job = NARROW | {"pluck": {"span": "600 mm", "found": f"{hertz} Hz"}, "mill": mill}
    return api.evaluate(job, "us")


def test_tracks_that_were_rolled_match_an_independent_calculation():
    rows = (85, 10, 1), (115, 12, 1), (145, 12, 1), (175, 9, 2)
    results = api.evaluate(
        {
            "workflow": "band",
            "band": {"width": "230 mm", "thickness": "1.65 mm"},
            "mill": {"strain": "80 kN", "guide_span": "900 mm"},
            "gauges": {"back_length": "1500 mm", "bend_radius": "3 m"},
            "found": {"light_gap": "0.35 mm", "back": "0.1 mm"},
            "rolled": [
                {"from_gullet": f"{y} mm", "load": f"{f} kN", "passes": n} for y, f, n in rows
            ],
        }
    ).results
    figures = [results[key] for key in ("light_gap_mm", "back_mm", "tooth_stiffness_n_mm")]
    assert [*figures, *results["span_hz"]] == pytest.approx(
        [0.7577, 0.17048, 46.698, 64.355, 76.458], rel=1e-4
    )


def test_only_the_tight_stretch_gets_tracks_on_marks_that_can_be_set():
    assessment = api.evaluate(WIDE | {"stretcher": {"piston_diameter": "2 in"}}, "us")
    (stretch,) = assessment.results["plan"]["stretches"]
    assert (stretch["first"], stretch["last"]) == (3, 4)
    for track in stretch["tracks"]:
        eighths, psi = track["from_gullet_mm"] / 3.175, track["load_kn"] * 224.809 / 3.14159
        assert (eighths, psi / 50) == pytest.approx((round(eighths), round(psi / 50)), abs=1e-3)
    text = pdf_text(bench_card(card.bench_card(assessment, Units.US), Settings()))
    assert "Stations 3, 4" in text and " psi" in text


def test_a_gap_is_an_estimate_until_it_is_read_again():
    assert (after().basis, after().comparison.header[-1]) == ("estimate", "Predicted")
    assert after().instruction == "Read the gap and the back again at stations 3, 4."
    assert after().results["plan"]["next_stage"] == []
    assert (after(".024").verdict, after(".024").basis) == ("fail", "measured")


@pytest.mark.parametrize(("gap", "id"), [(".018", "unchanged"), (".045", "incredible")])
def test_a_reading_that_cannot_follow_from_the_tracks_stops_the_rolling(gap, id):
    assessment = after(gap)
    assert (assessment.verdict, assessment.result.checks[0].id) == ("none", id)
    assert assessment.results["plan"] is None


@pytest.mark.parametrize(
    ("damage", "headline"),
    [
        ({"crack_length": "1 in"}, "Too tight"),
        ({"crack_length": "1.02 in"}, "Cracked"),
        ({"defects": ["crack"]}, "Cracked"),
        ({"defects": ["burn"]}, "Damaged"),
        ({"least_width": "10.5 in"}, "Worn out"),
    ],
)
def test_a_band_that_is_unfit_gets_no_plan(damage, headline):
    assessment = api.evaluate(WIDE | {"band": WIDE["band"] | damage})
    assert (assessment.verdict, assessment.headline) == ("fail", headline)
    assert bool(assessment.results["plan"]) == (headline == "Too tight")


def test_there_is_no_verdict_without_the_mills_own_targets():
    assessment = api.evaluate({key: table for key, table in WIDE.items() if key != "target"})
    assert (assessment.verdict, assessment.results["plan"]) == ("none", None)


def test_a_tension_gauge_stands_for_the_gap_of_its_arc():
    details = api.evaluate(WIDE | {"target": {"gauge_diameter": "70 ft"}}).result.details
    assert details.targets.gap / 0.0254 == pytest.approx(420 - (420**2 - 5**2) ** 0.5, rel=1e-4)


def test_a_gap_ten_times_too_large_is_doubted():
    stations = [{"light_gap": "0.30 in"}]
    assert api.evaluate(WIDE | {"stations": stations}).result.stop.id == "absurd_gap"


@pytest.mark.parametrize(
    ("track", "key"), [({"from_gullet": "11 in"}, "from_gullet"), ({"last": 9}, "last")]
)
def test_a_track_off_the_band_is_refused(track, key):
    with pytest.raises(InputError) as error:
        api.evaluate(WIDE | {"rolled": [TRACK | track]})
    assert error.value.problems[0].key == f"rolled.0.{key}"


@pytest.mark.parametrize(
    ("psi", "verdict"),
    [(11_000, "fail"), (14_500, "warn"), (17_500, "pass"), (28_000, "warn"), (37_000, "fail")],
)
def test_a_narrow_band_is_judged_by_the_usual_range(psi, verdict):
    assessment = pluck(psi)
    assert (assessment.verdict, assessment.basis) == (verdict, "measured")
    assert assessment.results["plucked_stress_mpa"] == pytest.approx(psi / 145.038, rel=0.01)


def test_the_makers_figure_comes_first():
    assert pluck(37_000, maker_stress="38000 psi").verdict == "pass"
    assert pluck(17_500, maker_stress="25000 psi").verdict == "fail"


def test_a_slack_band_is_raised_by_a_fifth_at_most():
    assert "Raise the gauge to 2600 psi" in pluck(9000, pressure="2200 psi").instruction


def test_a_gauge_that_the_pluck_does_not_bear_out_is_named():
    assert pluck(17_500, strain="1840 lbf").result.check("gauge_agrees")
    assert pluck(17_500, strain="2600 lbf").result.check("gauge_off")


def test_a_right_strain_does_not_clear_a_failure_at_the_bench():
    assert api.evaluate(WIDE).remember == {"failed_at_bench": True}
    plucked = {"pluck": {"span": "600 mm", "found": "105 Hz"}}  # about 18,000 psi
    assert api.evaluate(NARROW | plucked).verdict == "pass"
    assert api.evaluate(NARROW | plucked | {"failed_at_bench": True}).verdict == "fail"
    right = [{"light_gap": ".030 in", "back": ".015 in"}]
    benched = api.evaluate(WIDE | {"failed_at_bench": True, "stations": right})
    assert (benched.verdict, benched.remember) == ("pass", {"failed_at_bench": None})


def test_a_band_plucked_from_wheel_to_wheel_takes_the_centers_for_its_span():
    job = NARROW | {"pluck": {"place": "wheels", "span": "600 mm", "found": "50 Hz"}}
    assessment = api.evaluate(job | {"mill": {"wheel_centers": "1.2 m"}})
    string = 4 * 7850 * (1.2 * 50) ** 2 / 1e6
    assert assessment.results["plucked_stress_mpa"] == pytest.approx(string, rel=0.01)
    assert "Plucked span" not in dict(assessment.sizes) and "track" not in str(assessment.method)
    with pytest.raises(InputError, match="Wheel centers"):
        api.evaluate(job)
