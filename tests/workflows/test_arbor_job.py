"""Arbor jobs from typed values to the verdict. Frequencies are from an independent calculation."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sawtech import api
from sawtech.workflows import keys
from tests.workflows.arbor_jobs import PAPER, SLIM, TEXTBOOK, check, said

SOFT = {
    "shaft__overhang": "200 mm",
    "shaft__bearing_stiffness": "200 N/um",
    "saw__diameter": "800 mm",
}


def test_the_papers_shaft_beside_its_published_model():
    job = PAPER | {"compare_published": True}
    results = check(job, operation__speed="3000 rpm", **TEXTBOOK).results
    assert results["rest_hz"][:2] == pytest.approx([193.03, 884.17], rel=1e-3)
    assert results["forward_hz"] == pytest.approx(200.61, rel=1e-3)
    assert results["backward_hz"] == pytest.approx(185.47, rel=1e-3)
    assert results["max_overhang_mm"] == pytest.approx(644.14, rel=1e-3)
    assert results["published_beta_per_m"] == pytest.approx([5.7463, 9.2042], rel=1e-3)


def test_a_pass_does_not_clear_the_saw():
    assessment = check(PAPER)
    assert assessment.verdict == "pass"
    assert "tension is not checked" in assessment.summary
    assert "taken as rigid" in said(assessment, "info")
    assert "published_beta_per_m" not in assessment.results


def test_a_plate_near_its_own_critical_speed_is_at_best_a_warning():
    assessment = check(PAPER, saw__diameter="800 mm")
    assert (assessment.verdict, assessment.headline) == ("warn", "Check the saw")
    assert "Saw tensioning" in assessment.actions[-1]


def test_resonance_fails_in_words():
    assessment = check(SLIM, operation__speed=f"{49.662 * 60} rpm")
    assert assessment.verdict == "fail"
    assert "runs at its critical speed" in said(assessment, "fail")


@pytest.mark.parametrize(
    ("job", "changes", "hertz", "longest"),
    [
        (SLIM, {}, [49.662, 246.94, 57.354, 42.146], 271.97),
        (PAPER, SOFT, [143.31, 437.79, 156.43, 130.87], 810.36),
    ],
)
def test_frequencies_and_the_overhang_by_vibration(job, changes, hertz, longest):
    results = check(job, **changes).results
    found = [*results["rest_hz"][:2], results["forward_hz"], results["backward_hz"]]
    assert found == pytest.approx(hertz, rel=5e-4)
    assert results["max_overhang_mm"] == pytest.approx(longest, rel=5e-4)


@pytest.mark.parametrize("units", ["metric", "us"])
@pytest.mark.parametrize(
    ("words", "key", "step"),
    [
        ("overhang of", "overhang", 1 / 32 / 10),
        ("shaft of", "shaft_diameter", 1 / 16 / 1.5 * 2),
        ("arbor to", "speed", 10 / 2200),
    ],
)
def test_each_remedy_for_vibration_passes_as_it_is_printed(units, words, key, step):
    idle = keys.put(SLIM, "operation.cutting_force", "0 N")
    remedy = re.search(rf"{words} ([\d./ ]+ [a-z]+)", " ".join(check(idle, units).actions))[1]
    changed = check(idle | {"after": {key: remedy}})
    assert changed.verdict != "fail"
    assert 0.75 * (1 - 2 * step) < changed.results["speed_share"] <= 0.75
    assert changed.trend[0].as_found == pytest.approx(50 / 49.662, rel=1e-3)


def test_nothing_cures_bearings_that_are_too_soft():
    assessment = check(PAPER, shaft__bearing_stiffness="1e5 N/m", operation__cutting_force="0 N")
    assert assessment.results["max_overhang_mm"] is None
    assert assessment.results["passing_diameter_mm"] is None
    assert [action.id for action in assessment.result.actions] == ["speed"]


@settings(max_examples=25)
@given(st.integers(500, 6000), st.integers(500, 6000), st.sampled_from([PAPER, SLIM]))
def test_no_advice_goes_above_the_marked_speed(marked, speed, job):
    assessment = check(job, saw__marked_speed=f"{marked} rpm", operation__speed=f"{speed} rpm")
    assert assessment.results["max_speed_rpm"] <= marked
    assert all(int(rpm) <= marked for rpm in re.findall(r"(\d+) rpm", " ".join(assessment.actions)))
    assert speed <= marked or assessment.verdict == "fail"


def test_without_a_marked_speed_the_rim_speed_limits():
    assessment = check(PAPER, operation__speed="3900 rpm")
    assert assessment.headline == "Saw too fast"
    assert assessment.results["max_speed_rpm"] == pytest.approx(100 / (math.pi * 0.5) * 60)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"shaft__overhang": "350 mm"}, "longer than the bearing span"),
        ({"saw__teeth": 8}, "The teeth pass at 200.0 Hz"),
        ({"saw__mass": "48 kg"}, "Check the saw's mass"),
        ({"limits__speed_share": "14 %"}, "the arbor fails. Give the real stiffness"),
    ],
)
def test_warnings(changes, words):
    assert words in said(check(PAPER, **changes), "warn")


def test_collars_count_only_with_their_thickness():
    def total_weight(**changes):
        loads = check(PAPER, operation__cutting_force="0 N", **changes).results["bearing_loads_n"]
        return loads[1] - loads[0]  # the far bearing is pulled up

    collars = 2 * 0.02 * math.pi / 4 * (0.2**2 - 0.07**2) * 7850
    assert total_weight(saw__collar_diameter="200 mm") == total_weight()
    heavier = total_weight(
        saw__collar_diameter="200 mm", saw__collar_thickness="20 mm", saw__nut_mass="1 kg"
    )
    assert heavier - total_weight() == pytest.approx((collars + 1) * 9.80665)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"saw__collar_diameter": "600 mm"}, "saw.collar_diameter.*under the saw"),
        ({"saw__collar_diameter": "60 mm"}, "saw.collar_diameter.*smaller than the shaft"),
        ({"saw__diameter": "60 mm"}, "saw.diameter.*over the shaft"),
        ({"shaft__pulleys": [{"position": "1 m", "mass": "1 kg"}]}, "beyond the saw"),
    ],
)
def test_contradictions_are_refused_by_name(changes, message):
    with pytest.raises(api.InputError, match=message):
        check(PAPER, **changes)
