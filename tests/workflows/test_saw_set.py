"""A set against its master. The truth is that of simulated saws, unlike the one entered."""

import statistics
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from sawtech import api
from sawtech.core.saw.outline import Teeth
from sawtech.report import document
from sawtech.report.bench_card import bench_card
from sawtech.settings import Settings
from sawtech.units.display import Units
from sawtech.workflows.keys import put
from sawtech.workflows.saw_set import card
from sawtech.workflows.saw_set.entering import number_in
from tests.pdf_text import pdf_pages
from tests.simulated_sets import SimulatedSet

EXAMPLE = tomllib.loads(api.example("saw-set"))
FIRST, SECOND, OPEN, TIGHT = EXAMPLE["saws"]


@pytest.fixture(scope="module")
def simulated():
    return SimulatedSet("gang", 1, ground=(0, 0.002))


def standings(job):
    return [saw["standing"] for saw in api.evaluate(job).results["saws"]]


def test_each_saw_of_a_simulated_set_gets_its_true_share(simulated):
    for tension in (0.25, 0.5, 0.6, 0.65, 0.85):
        saw = simulated.saw(tension)
        true, found = simulated.share(saw), simulated.tapped(saw)
        assert found.share == pytest.approx(true, abs=0.015)
        if not 0.02 < abs(true - 1) < 0.05:
            odd = "needs_tension" if true < 1 else "too_open"
            assert found.standing == ("matches" if abs(true - 1) < 0.02 else odd)


@pytest.mark.parametrize("other", [{"thickness": 2.77e-3}, {"teeth": Teeth(30, 0.035)}])
def test_a_saw_of_another_kind_is_told_apart(simulated, other):
    found = simulated.tapped(replace(simulated.master, **other))
    assert (found.standing, found.share, found.rings) == ("other_kind", None, ())


@pytest.mark.parametrize("strength", [0.7, 1.4])
def test_a_saw_rolled_as_advised_matches_after_two_stages(simulated, strength):
    saw = simulated.saw(0.2)
    assert simulated.share(saw) < 0.92
    assert simulated.share(simulated.rolled_as_advised(saw, strength)) == pytest.approx(1, abs=0.03)


def test_with_no_master_the_saws_are_compared_with_their_median_and_it_says_so():
    job = put(EXAMPLE, "master", None)
    assessment = api.evaluate(job)
    shares = [saw["share_of_master"] for saw in assessment.results["saws"]]
    assert statistics.median(shares) == pytest.approx(1)
    assert standings(job) == ["matches", "matches", "too_open", "needs_tension"]
    assert "There is no master" in " ".join(finding.text for finding in assessment.findings)
    assert api.evaluate(job | {"saws": [FIRST, SECOND]}).verdict == "none"


def test_the_same_tones_twice_draw_a_question_until_it_is_answered():
    again = FIRST | {"name": "9"}
    assert standings(EXAMPLE | {"saws": [FIRST, SECOND, again]})[2] == "same_tones"
    assert api.evaluate(EXAMPLE | {"saws": [FIRST, again]}).verdict == "warn"
    assert standings(EXAMPLE | {"saws": [FIRST, again | {"distinct": True}]})[1] == "matches"


def test_too_few_tones_ask_for_another_tap_and_give_no_figure():
    few = put(FIRST, "tap.peaks", FIRST["tap"]["peaks"][:4])
    (saw,) = api.evaluate(EXAMPLE | {"saws": [few]}).results["saws"]
    assert (saw["standing"], saw["share_of_master"]) == ("tap_again", None)


def test_a_master_that_cannot_be_heard_gives_no_verdict():
    job = put(EXAMPLE, "master.tap.peaks", FIRST["tap"]["peaks"][:4]) | {"saws": [FIRST]}
    assessment = api.evaluate(job)
    assert (assessment.verdict, assessment.headline) == ("none", "Check the master")


def test_a_matching_set_still_fails_above_its_marked_speed():
    assessment = api.evaluate(put(EXAMPLE, "saw.marked_speed", "1400 rpm") | {"saws": [FIRST]})
    assert (assessment.verdict, assessment.headline) == ("fail", "Too fast")


def test_two_saws_cannot_share_a_number():
    with pytest.raises(api.InputError, match="name each saw once"):
        api.evaluate(EXAMPLE | {"saws": [FIRST, SECOND | {"name": FIRST["name"]}]})


def test_new_rings_keep_clear_of_a_known_groove_or_run_in_it():
    def radii(saw):
        (found,) = api.evaluate(EXAMPLE | {"saws": [saw]}).results["saws"]
        return [ring["radius_mm"] for ring in found["rings"]]

    old = radii(TIGHT)[0] + 4
    rings = radii(TIGHT | {"rolled": [{"radius": f"{old} mm", "area": "0.01 mm^2"}]})
    assert rings and all(not 0.5 < abs(radius - old) < 9.99 for radius in rings)


def test_the_cards_and_the_sheet_of_a_whole_set_are_one_page_each():
    saws = [EXAMPLE["saws"][n % 4] | {"name": f"<G{n}>", "distinct": True} for n in range(24)]
    assessment = api.evaluate(EXAMPLE | {"saws": saws})
    (sheet,) = pdf_pages(document.page_one(assessment, Settings()))
    assert all(saw["name"] in sheet for saw in saws) and "keeps losing" in sheet
    for made in card.for_saw(assessment, 3, Units.METRIC), card.for_kind(assessment, Units.METRIC):
        (page,) = pdf_pages(bench_card(made, Settings()))
        assert all(words in page for words in ("From the eye", "bar", "☐", "Light gap to expect"))
    assert "Not measured" in page


@pytest.mark.parametrize(
    ("file", "number"),
    [
        ("17.m4a", "17"),
        ("Saw_017.wav", "17"),
        ("saw 18.wav", "18"),
        ("g-104 after grinding.wav", "G-104"),
        ("Master.flac", "master"),
        ("2026-03-17 0900.wav", "2026-03-17 0900"),
        ("A7.wav", "A7"),
        ("B7.wav", "B7"),
    ],
)
def test_a_recording_is_matched_to_its_saw_by_name(file, number):
    assert number_in(Path(file), ["7", "17", "104", "G-104", "A7"]) == number


def test_a_set_that_runs_above_its_critical_speed_is_told_so_and_judged_as_before():
    # The master's mode 2 rings at 44.8 Hz, and so stands still at about 2000 rpm.
    slow, fast = (api.evaluate(put(EXAMPLE, "operation.speed", f"{n} rpm")) for n in (1300, 3000))
    remarks = [any("above their critical" in f.text for f in a.findings) for a in (slow, fast)]
    assert remarks == [False, True]
    assert (fast.verdict, fast.actions) == (slow.verdict, slow.actions)
