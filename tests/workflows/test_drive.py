"""Drive jobs, from what is typed to the assessment. Plucked notes are simulated."""

import json
import math
import re
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sawtech import api
from sawtech.core.drive.choice import COMMON_RATIOS
from sawtech.report import document
from sawtech.settings import Settings
from sawtech.units.display import Units
from sawtech.workflows import schema
from sawtech.workflows.drive import catalog, charts
from sawtech.workflows.drive.job import Job
from sawtech.workflows.drive.parts import BELT, MOTOR
from tests.pdf_text import pdf_text
from tests.workflows.drive_jobs import PAPER, TEETH, evaluate
from tests.workflows.jobs import said


def passes(changes):
    return evaluate(changes).result.details.sizing.drive.passes


def test_the_papers_axis():
    expected = {
        "move_time_s": 0.6,
        "motor_speed_rpm": 2100,
        "peak_pull_n": 504.62,
        "peak_torque_nm": 6.4538,
        "rms_torque_nm": 3.7498,
        "inertia_ratio": 3.0615,
        "pretension_n": 505,
        "tensioner_travel_mm": 1.4594,
        "bolt_torque_nm": 0.63055,
        "span_hz": 22.562,
    }
    results = evaluate({}).results
    assert {key: results[key] for key in expected} == pytest.approx(expected, rel=1e-4)
    assert evaluate({}, "us").results == results


@pytest.mark.parametrize(
    ("changes", "verdict", "words"),
    [
        (TEETH, "pass", "Tension the belt to 505 N: 22.6 Hz"),
        ({}, "warn", "tooth force was not checked: this belt has no table"),
        (TEETH | {"belt.tooth_speed": "200 rpm"}, "warn", "faster than its table"),
        # 15 N/cm on 2.5 cm and 12 teeth is 450 N.
        (TEETH | {"belt.tooth_force": "15 N/cm"}, "fail", "teeth is 505 N; the limit is 450 N"),
        (TEETH | {"axis.incline": "3 deg"}, "warn", "holding brake"),
        (TEETH | {"axis.incline": "2 deg", "axis.friction": 0.04}, "pass", "Lock out. Tension"),
        (TEETH | {"motor.rated_speed": "1500 rpm"}, "warn", "above its rated speed"),
        (TEETH | {"move.acceleration": "2 m/s^2"}, "warn", "oversized"),
        (TEETH | {"move.distance": "100 mm", "move.dwell": "2 s"}, "warn", "reaches only 1.00 m/s"),
        (TEETH | {"limits.rating_share": "69 %"}, "fail", "2100 rpm; the limit is 2070 rpm"),
        ({"motor.ratio": 10}, "fail", "Use your belt with your motor at 7:1 instead"),
        ({"belt.allowable_load": "1000 N"}, "fail", "allowable load over 1010 N"),
        ({"axis.pulley_teeth": 400}, "fail", "pulleys would collide"),
        ({"belt": None, "motor": None, "axis.mass": "3000 kg"}, "fail", "No catalog"),
        ({"motor": None, "axis.mass": "600 kg"}, "fail", "Motor to shop for"),
    ],
)
def test_verdicts(changes, verdict, words):
    assessment = evaluate(changes)
    assert (assessment.verdict, words in said(assessment)) == (verdict, True), said(assessment)


@pytest.mark.parametrize(
    ("mass", "units", "rated", "peak", "rotor"),
    [  # Worked out separately, these rotors need peak ratings of 26.791 N·m and 283.502 lbf·in.
        ("203 kg", "metric", "15.46 N·m", "26.80 N·m", "16.92 kg·cm²"),
        ("243 kg", "us", "163.6 lbf·in", "283.6 lbf·in", "6.910 lb·in²"),
    ],
)
def test_the_motor_to_shop_for_passes_as_it_is_shown(mass, units, rated, peak, rotor):
    heavy = {"axis.mass": mass, "belt.allowable_load": "8000 N"}
    ratings = f"{rated} rated, {peak} peak and 2625 rpm, with a rotor of about {rotor}."
    assert any(ratings in action for action in evaluate(heavy, units).actions)
    bought = {"rated_torque": rated, "peak_torque": peak, "max_speed": "2625 rpm", "inertia": rotor}
    assert passes(heavy | {f"motor.{key}": value for key, value in bought.items()})


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({"move.distance": "1300 mm"}, "move.distance", "pulley centers"),
        ({"move.time": "1 s"}, "move.time", "not both"),
        ({"move.speed": None}, "move.speed", "or the time"),
        ({"pluck.span": "2 m"}, "pluck.span", "pulley centers"),
        ({"belt": {"name": "AT5 26"}}, "belt.name", "did you mean “AT5"),
        ({"belt": {"name": "AT5 2.5"}}, "belt.name", "not in the catalog"),
        ({"belt": {"name": "T10 25"}}, "belt.name", "not in the catalog"),
        ({"belt": {"name": "AT5 25", "width": "30 mm"}}, "belt.pitch", "or only the name"),
        ({"belt.spring_rate": "1000 N"}, "belt.spring_rate", "allowable load"),
        ({"belt.tooth_force": "40 N/cm"}, "belt.tooth_speed", "needed"),
        ({"motor.peak_torque": "5 N m"}, "motor.peak_torque", "less than the rated"),
        ({"motor.rated_speed": "4000 rpm"}, "motor.rated_speed", "max speed"),
        ({"bolt.pitch": "5 mm"}, "bolt.pitch", "too coarse"),
        ({"motor": None, "drag.torque": "1 N m"}, "drag.torque", "gear ratio"),
    ],
)
def test_contradictions_are_refused_by_name(changes, key, cause):
    with pytest.raises(api.InputError) as caught:
        evaluate(changes)
    assert (caught.value.problems[0].key, cause in str(caught.value)) == (key, True)


def test_a_move_by_its_time():
    results = evaluate({"move": {"distance": "800 mm", "time": "0.6 s", "dwell": "0.5 s"}}).results
    assert (results["peak_speed_m_s"], results["acceleration_m_s2"]) == pytest.approx((2, 10))


def test_what_was_typed_for_another_way_in_is_ignored():
    assessment = evaluate({"belt.source": "catalog", "belt.name": "T20 25"})
    assert assessment.results["motor_speed_rpm"] == pytest.approx(1050)
    assert "Belt pitch" not in dict(assessment.inputs)


@pytest.mark.parametrize(
    ("hertz", "verdict", "tension", "action"),
    [
        # On a quarter meter of this belt the tension is 0.04 f², and 1 N takes 0.00289 mm.
        (100, "fail", 400, "rings at 112.4 Hz. That is about 0.30 mm, or 1/4 turn of"),
        (110, "pass", 484, "106.6 to 295.6 Hz passes"),
        (250, "pass", 2500, "106.6 to 295.6 Hz passes"),
        (
            300,
            "fail",
            3600,
            "Slacken the belt until it rings at 112.4 Hz. That is about 8.94 mm, or 6 turns",
        ),
    ],
)
def test_a_plucked_note(hertz, verdict, tension, action):
    pluck = {"span": "250 mm", "found": f"{hertz} Hz"}
    assessment = evaluate(TEETH | {"pluck": pluck, "bolt.pitch": "1.5 mm"})
    assert assessment.verdict == verdict
    assert assessment.results["found_tension_n"] == pytest.approx(tension)
    assert action in said(assessment)
    assert assessment.trend[0].as_left == (pytest.approx(tension) if verdict == "pass" else None)


def test_the_notes_said_to_pass_do_and_never_overload_the_belt():
    job = TEETH | {"belt.allowable_load": "1020 N", "pluck.span": "250 mm"}
    low, high = map(
        float,
        re.findall(r"[\d.]+", dict(evaluate(job).tables["card"].rows)["Frequency that passes"]),
    )
    verdicts = [
        evaluate(job | {"pluck.left": f"{hertz:.1f} Hz"}).verdict
        for hertz in (low - 0.1, low, high, high + 0.1)
    ]
    assert verdicts == ["fail", "warn", "warn", "fail"]  # so weak a belt is at risk in a jam
    assert 0.04 * high**2 + 504.62 <= 1020


def test_an_overloaded_belt_gets_no_tension_to_set():
    assessment = evaluate({"belt.allowable_load": "900 N", "pluck.found": "10 Hz"})
    assert "card" not in assessment.tables
    assert "Tighten" not in said(assessment)


@pytest.mark.parametrize(("torque", "verdict"), [(0.1, "pass"), (1, "warn"), (4, "fail")])
def test_drag_from_a_measured_torque(torque, verdict):
    assessment = evaluate(TEETH | {"drag.torque": f"{torque} N m"})
    resistance = torque * 7 * 0.95 / (0.4 / math.tau)
    assert assessment.results["measured_resistance_n"] == pytest.approx(resistance)
    assert assessment.verdict == verdict


def test_a_faster_move_costs_torque_and_energy():
    sizing = evaluate({}).result.details.sizing
    peak = charts.sweep(sizing, Units.METRIC, "acceleration", energy=False).series[0]
    ramp = charts.sweep(sizing, Units.METRIC, "speed", energy=True).series[1]
    assert peak.y == pytest.approx(0.64538 * peak.x, rel=1e-4)  # nothing but inertia to move
    # The work of a ramp is the torque times the angle v² / 2a · i / r, up to the triangle's speed.
    reached = ramp.x.clip(max=math.sqrt(8))
    assert ramp.y == pytest.approx(6.4538 * reached**2 / 20 * 7 * math.tau / 0.4, rel=1e-4)


@settings(max_examples=4)
@given(
    mass=st.integers(2, 300),
    teeth=st.integers(18, 60),
    incline=st.sampled_from([0, 0, 30, -90]),
    speed=st.integers(2, 25),
    acceleration=st.integers(1, 12),
)
def test_the_choice_passes_as_ones_own_and_nothing_smaller_is_as_good(
    mass, teeth, incline, speed, acceleration
):
    job = {
        "axis": PAPER["axis"] | {"mass": f"{mass} kg", "pulley_teeth": teeth},
        "axis.incline": f"{incline} deg",
        "move.speed": f"{speed / 10} m/s",
        "move.acceleration": f"{acceleration} m/s^2",
        "belt": None,
        "motor": None,
    }
    chosen = evaluate(job)
    belt, motor, ratio = (chosen.results[key] for key in ("belt", "motor", "ratio"))
    if chosen.verdict == "fail":
        assert None in (belt, motor) and "to shop for" in said(chosen)
        return
    job["belt"] = {"name": belt}
    own = evaluate(job | {"motor": {"name": motor, "ratio": ratio}})
    assert own.verdict != "fail" and own.results == chosen.results

    def sizing(changes):
        return evaluate(changes).result.details.sizing

    def worse(changes):
        other, best = sizing(changes), chosen.result.details.sizing
        warnings = (each.drive.warnings(each.accuracy) for each in (other, best))
        return not other.drive.passes or next(warnings) > next(warnings)

    def smaller(kind, name, size):
        limit = getattr(catalog.find(kind, "", name), size)
        parts = (p for p in catalog.all_parts(kind, "").values() if getattr(p, size) < limit)
        return [part.name for part in parts]

    for name in smaller(BELT, belt, "mass_per_length"):
        assert worse(job | {"belt": {"name": name}})
    for name in smaller(MOTOR, motor, "rated_torque"):
        for ratio in COMMON_RATIOS:
            other = sizing(job | {"motor": {"name": name, "ratio": ratio}}).drive
            assert not other.passes or other.motor.above_rated_speed


@settings(max_examples=80)
@given(data=st.data(), units=st.sampled_from(["metric", "us"]))
def test_every_field_at_a_bound_gives_numbers_or_a_message(data, units):
    fields = [
        f"{table}.{name}"
        for table in ("axis", "move", "belt", "motor", "bolt", "pluck", "drag", "limits")
        for name, slot in schema.slots(schema.find(Job, table).section).items()
        if hasattr(slot.field_type, "allowed")
    ]
    changes = {}
    for key in data.draw(st.lists(st.sampled_from(fields), max_size=6)):
        field_type = schema.find(Job, key).field_type
        changes[key] = Units.METRIC.exact(
            data.draw(st.sampled_from(field_type.allowed)), field_type.kind
        )
    try:
        assessment = evaluate(changes, units)
    except api.InputError as error:
        assert all(problem.key for problem in error.problems)
    else:
        json.dumps(assessment.as_json(), allow_nan=False)
        assert assessment.results["peak_torque_nm"] >= assessment.results["rms_torque_nm"] * 0.999
        assert all(drawing.shapes for drawing in assessment.figures.values())


@pytest.mark.parametrize("pluck", [{}, {"found": "40 Hz", "left": "75 Hz"}])
def test_the_report_takes_two_pages(pluck):
    job = tomllib.loads(api.example("drive"))
    job["pluck"] |= pluck
    assert "page 2 of 2" in pdf_text(document.report(api.evaluate(job), Settings()))


def test_the_parts_are_given_in_sizes_that_any_supplier_knows():
    axis = {"mass": "80 kg", "guides": "slides", "pulley_centers": "1100 mm", "pulley_teeth": 30}
    job = {"workflow": "drive", "axis": axis, "move": {"distance": "600 mm", "time": "2 s"}}
    job |= {"belt": {"name": "AT5 50"}, "motor": {"name": "SGM7J-02", "ratio": 15}}
    rows = dict(api.evaluate(job, "us").tables["parts"].rows)
    assert rows["Belt size"] == "50 mm wide, 5 mm pitch"
    assert rows["Motor rating"].startswith("200 W")
