"""Tensioning jobs for saws with teeth, slots, guides or damage. The tones are simulated."""

import math
import tomllib
from dataclasses import replace

import pytest

from sawtech import api
from sawtech.records import memory
from sawtech.records.register import Entry
from sawtech.report.bench_card import bench_card
from sawtech.settings import Settings
from sawtech.units.display import Units
from sawtech.workflows.registry import WORKFLOWS
from sawtech.workflows.tensioning import card
from tests.pdf_text import pdf_text
from tests.saws import PAPER_SAW, grooved
from tests.workflows.jobs import said
from tests.workflows.tensioning_jobs import NO_PLAN, evaluate, ring, tap

EXAMPLE = tomllib.loads(api.example("tensioning"))
EDGER = {"saw": EXAMPLE["saw"], "operation.speed": "2500 rpm"}
GUIDED = {"saw": {"diameter": "24 in", "thickness": "0.1 in", "bore": "6 in", "mounting": "guided"}}


def slots(count=4, length="70 mm", width="3 mm", **more):
    return {"count": count, "length": length, "width": width, **more}


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({"saw.gullet_depth": "225 mm"}, "saw.gullet_depth", "collars"),
        ({"saw.teeth": 160, "saw.gullet_depth": "30 mm"}, "saw.gullet_depth", "tooth to tooth"),
        ({"saw.teeth": 161}, "saw.teeth", "8 to 160"),
        ({"saw.teeth": None}, "saw.teeth", "missing"),
        ({"saw.slots": [slots(length="20 mm")]}, "saw.slots.0.length", "within the gullets"),
        ({"saw.slots": [slots(length="265 mm")]}, "saw.slots.0.length", "bore"),
        ({"saw.slots": [slots(24, "230 mm", "20 mm")]}, "saw.slots.0.count", "meet"),
        ({"saw.slots": [slots(), slots(2)]}, "saw.slots.1.angle", "meet slot group 1"),
        ({"saw.slots": [slots(from_rim="10 mm")]}, "saw.slots.0.from_rim", "break through"),
        ({"saw.slots": [slots(25)]}, "saw.slots.0.count", "1 to 24"),
        (
            {"saw.slots": [slots(24), slots(18, from_rim="9 cm")]},
            "saw.slots.1.count",
            "limit is 32",
        ),
        (
            {"saw.holes": [{"count": 2, "radius": "44 mm", "diameter": "1 cm"}]},
            "saw.holes.0.radius",
            "bore",
        ),
        ({"saw.rim_thickness": "1 mm"}, "saw.rim_thickness", "0.4 to 1.5"),
        ({"saw.thickness": "9/10 ga", "saw.rim_thickness": "3 mm"}, "saw.rim_thickness", "already"),
        ({"saw.defects": ["rust"]}, "saw.defects.0", "burn"),
    ],
)
def test_an_impossible_outline_is_refused_by_name(changes, key, cause):
    with pytest.raises(api.InputError) as refused:
        evaluate(EDGER | changes)
    (problem,) = refused.value.problems
    assert (problem.key, cause in problem.cause) == (key, True)


@pytest.mark.parametrize("typed", ["7/8 gauge", "7x8 ga", "7-8 Gauge"])
def test_two_gauges_are_a_tapered_plate(typed):
    saw = evaluate({"saw.thickness": typed, "saw.defects": ["burn"]}).inputs
    assert ("Plate thickness", "4.572 mm to 4.191 mm") in saw
    assert ("Thickness at the rim", "4.191 mm") in saw
    assert memory.shown(WORKFLOWS["tensioning"], "saw.thickness", typed, Units.US) == typed


@pytest.mark.parametrize("defect", ["burn", "crack", "lump", "twist", "dish"])
def test_a_damaged_saw_goes_to_the_anvil(defect):
    assessment = evaluate({"saw.defects": [defect], "operation.speed": "2000 rpm"})
    assert (assessment.verdict, assessment.results["plan"]) == ("fail", None)
    assert "anvil" in assessment.instruction
    assert assessment.remember == {"saw.defects": None}


@pytest.mark.parametrize(
    ("share", "verdict", "rolled"),
    [
        (0.8, "pass", False),
        (0.9, "warn", True),
        (1.04, "fail", True),
        (1.06, "none", True),
        (1.6, "none", False),
    ],
)
def test_a_guided_saw_is_judged_by_the_free_plates_critical_speed(share, verdict, rolled):
    critical = evaluate(GUIDED | NO_PLAN).results["critical_speed_rpm"]
    assessment = evaluate(GUIDED | {"operation.speed": f"{share * critical} rpm"})
    plan = assessment.results["plan"]
    assert (assessment.verdict, bool(plan["rings"])) == (verdict, rolled)
    assert plan["keeps_flat"] and (plan["verdict"] == "pass" or not rolled)
    assert assessment.results["rim_stiffness_n_mm"] is None


@pytest.mark.parametrize("more", [GUIDED, {"tap": tap(replace(PAPER_SAW, thickness=0.003))}])
def test_above_its_marked_speed_any_saw_fails(more):
    assessment = evaluate(more | {"saw.marked_speed": "2500 rpm", "operation.speed": "3000 rpm"})
    assert assessment.verdict == "fail"
    assert "Slow the saw to 2500 rpm" in said(assessment)


@pytest.mark.parametrize(("speed", "warned"), [(3300, False), (3350, True), (2650, True)])
def test_a_hammered_saw_is_an_estimate_with_no_plan(speed, warned):
    assessment = evaluate({"saw.hammered_speed": "3000 rpm", "operation.speed": f"{speed} rpm"})
    assert (assessment.basis, assessment.results["plan"]) == ("estimate", None)
    assert (assessment.verdict == "warn") == warned


def test_an_unmeasured_saw_is_never_cleared_for_more_than_it_was_hammered_for():
    changes = NO_PLAN | {"saw.hammered_speed": "2000 rpm", "operation.speed": "4500 rpm"}
    assert "Until it is measured, slow it to 2000 rpm or less." in evaluate(changes).actions


@pytest.mark.parametrize(
    ("feel", "kelvin"), [("cool", 0), ("little", 3), ("warm", 10), ("hot", 25), ("unknown", 5)]
)
def test_the_feel_of_the_rim_stands_for_its_heating(feel, kelvin):
    felt = evaluate(NO_PLAN | {"tap": tap(PAPER_SAW), "operation.rim_feel": feel})
    typed = evaluate(NO_PLAN | {"tap": tap(PAPER_SAW), "operation.rim_heating": f"{kelvin} K"})
    assert felt.results == typed.results
    assert felt.basis == ("estimate" if feel == "unknown" else "measured")


@pytest.mark.parametrize(
    ("area", "words"),
    [(0, "unchanged"), (0.002, "times as strong"), (0.024, "times as strong"), (0.008, None)],
)
def test_tones_that_no_stretcher_would_give_stop_the_plan(area, words):
    stage = {"rings": [ring(100, 10, 1)], "tap": tap(grooved(100, area))}  # 0.008 mm² by the curves
    assessment = evaluate({"tap": tap(PAPER_SAW), "stages": [stage]})
    assert (assessment.results["plan"] is None) == bool(words)
    assert not words or (words in assessment.summary and assessment.verdict == "none")


def test_a_typed_strength_that_no_stretcher_has_stops_the_plan():
    assessment = evaluate({"stretcher.strength": 0.1})
    assert assessment.results["plan"] is None
    assert "outside 0.4 to 2.5" in said(assessment)


def test_a_saw_that_passes_only_at_the_middle_of_its_range_gets_a_plan():
    assessment = evaluate({"tap": tap(PAPER_SAW), "operation.speed": "3455 rpm"})  # 84.7 %
    assert assessment.verdict == "warn" and assessment.results["plan"]["rings"]


def test_teeth_with_no_gullet_depth_are_left_out_with_a_warning():
    assessment = evaluate({"saw.teeth": 40, "operation.speed": "3000 rpm"})
    assert assessment.results["critical_speed_rpm"] == pytest.approx(4076.9, rel=0.001)
    assert assessment.verdict == "warn" and "teeth are left out" in said(assessment)


def test_a_ring_by_hand_across_the_slots_is_warned_of():
    assert "Do not roll across one" in said(evaluate(EDGER | {"plan.rings": [ring(220, 10, 1)]}))


def test_a_wrong_thickness_is_named_as_the_likely_trouble():
    assessment = evaluate(EDGER | {"tap": EXAMPLE["tap"], "saw.thickness": "2.7 mm"})
    assert assessment.verdict == "none"
    assert "rings like a saw that is 3.1" in said(assessment) or "that is 3.2" in said(assessment)


def test_a_job_in_inches_is_planned_on_the_marks_of_its_rule_and_gauge():
    saw = {"diameter": "16 in", "thickness": "14 ga", "bore": "1 1/4 in", "collar_diameter": "4 in"}
    assessment = evaluate({"saw": saw, "stretcher.piston_diameter": "2 in"}, "us")
    rings, table = assessment.results["plan"]["rings"], assessment.tables["plan"]
    assert rings
    for planned, row in zip(rings, table.rows, strict=True):
        eighths = (planned["radius_mm"] / 25.4 - 0.625) * 8
        psi = planned["load_kn"] * 224.80894 / math.pi
        assert (eighths, psi / 50) == pytest.approx((round(eighths), round(psi / 50)))
        assert row[table.header.index("Pressure")] == f"{psi:.0f} psi"
    text = pdf_text(bench_card(card.bench_card(assessment, Units.US), Settings()))
    assert "page 1 of 1" in text and table.rows[0][1] in text and "Not measured" in text


def test_what_the_first_release_learned_is_not_trusted():
    data = {
        "stretcher": {"strength": 1.8, "name": "Old"},
        "rolled": [{"radius": "1 dm", "area": "0.01 mm²"}],
    }
    old = Entry("saw", "7", data, format_1_keys=["stretcher.strength", "rolled"])
    values = memory.usable(WORKFLOWS["tensioning"], old)
    assert "stretcher.strength" not in values and values["unknown_history"] is True
    assert (
        memory.usable(WORKFLOWS["tensioning"], replace(old, format_1_keys=[]))["stretcher.strength"]
        == 1.8
    )


def test_the_collars_offered_for_a_slotted_saw_keep_its_margin():
    hard = EDGER | {"operation": {"speed": "2950 rpm", "rim_heating": "25 K"}}
    results = evaluate(hard).results
    assert results["plan"]["verdict"] != "pass"
    collars = {"saw.collar_diameter": f"{results['remedies']['collar_diameter_mm']} mm"}
    assert evaluate(hard | collars).results["plan"]["verdict"] == "pass"


def test_one_more_circuit_in_a_deep_groove_is_not_taken_for_the_same_recording():
    deep = [{"radius": "100 mm", "area": "0.0284 mm^2"}]  # 0.008 · 20^0.42, and 0.0290 after 21
    stage = {"rings": [ring(100, 10, 1)], "tap": tap(grooved(100, 0.0290))}
    changes = {"rolled": deep, "tap": tap(grooved(100, 0.0284)), "stages": [stage]}
    assert evaluate(changes).verdict != "none"


def test_a_tapped_saw_of_unknown_heat_is_not_called_unmeasured():
    unknown = {"operation.rim_heating": None, "operation.rim_feel": "unknown"}
    tapped = evaluate(NO_PLAN | unknown | {"tap": tap(PAPER_SAW)})
    assert (tapped.basis, tapped.basis_words) == ("estimate", "Heat not measured")
    untapped = evaluate(NO_PLAN | unknown)
    assert untapped.basis_words == "Not measured"
    assert ("Tension", "not known") in untapped.comparison.rows


def test_the_upper_tone_of_a_split_mode_is_named():
    """The slots of this simulated saw split mode 8 into tones of about 505 and 664 Hz."""
    tones = (56.3, 120.7, 190.1, 192.5, 202.3, 281.1, 302.4, 368.7, 375.9, 406.5, 454.3, 564.9)
    peaks = [{"frequency": f"{hertz} Hz"} for hertz in (*tones, 663.5, 698.0, 703.6, 720.3)]
    saw = {"diameter": "24 in", "thickness": "10 ga", "bore": "3 in", "collar_diameter": "8 in"}
    saw |= {"teeth": 36, "gullet_depth": "1 in"}
    saw["slots"] = [slots(4, "3 in", "1/8 in", end_hole="3/8 in")]
    assessment = evaluate(NO_PLAN | {"saw": saw, "tap": {"support": "free", "peaks": peaks}})
    found = {mode: tone for mode, tone, _ in assessment.tables["frequencies"].rows}
    assert (found["3"], found["8"]) == ("120.7 Hz measured", "663.5 Hz measured, upper of two")
    trends = [point.id for point in assessment.trend]
    assert "tone_3_free" in trends and "tone_8_free" not in trends
