"""Runout jobs from typed values to the verdict. The readings are simulated."""

import math

import numpy as np
import pytest

from sawtech import api
from sawtech.workflows import keys
from sawtech.workflows.wheel.charts import contour
from tests.workflows.jobs import changed, levels

WHEEL = {"diameter": "1600 mm", "mass": "810 kg", "position": "400 mm"}
INERTIAS = {"polar_inertia": "336 kg m^2", "diametral_inertia": "171 kg m^2"}
MILL = {
    "workflow": "wheel",
    "wheel": WHEEL | INERTIAS,
    "shaft": {
        "diameter": "150 mm",
        "bearings": ["0 mm", "800 mm"],
        "bearing_stiffness": "800 N/um",
        "pulleys": [{"position": "1100 mm", "mass": "145 kg"}],
    },
    "operation": {"speed": "480 rpm"},
}
TYPED = MILL | {"error": {"eccentricity": "0.05 mm", "wobble": "0.1 mrad"}}
CUT = {"kerf": "2.5 mm", "depth": "420 mm", "feed": "0.5 m/s"}


def turn(once=0.0, twice=0.0, marks=12):
    """Readings in mm that peak at 60°."""
    angles = np.linspace(0, math.tau, marks, endpoint=False) - math.radians(60)
    return [f"{once * math.cos(a) + twice * math.cos(2 * a):.6f} mm" for a in angles]


def dialed(radial=None, face=None, **more):
    readings = {"radial": radial or turn(), "face": face or turn(), "face_radius": "780 mm"}
    return MILL | {"readings": readings | more}


def test_eight_readings_against_an_independent_calculation():
    radial = [f"{n / 100} mm" for n in (8, 8, 6, 5, 2, -4, -4, 3)]
    face = [f"{n / 100} mm" for n in (-4, 1, 6, 8, 6, -2, -7, -8)]
    assessment = api.evaluate(dialed(radial, face))
    expected = {
        "eccentricity_mm": 0.059521,
        "wobble_mrad": 0.1047,
        "balance_grade_mm_s": 2.9919,
        "bearing_forces_n": [115.5, 115.38],
        "orbit_mm": 0.0003467,
        "vibration_energy_j": 0.0060013,
        "critical_speed_rpm": 5762.1,
    }
    assert assessment.verdict == "pass"
    for key, value in expected.items():
        assert assessment.results[key] == pytest.approx(value, rel=2e-3), key


@pytest.mark.parametrize(
    ("radial", "face", "cures"),
    [
        (turn(once=0.2), None, ["Re-center"]),
        (turn(twice=0.15), None, ["Have the rim ground"]),
        (turn(once=0.08, twice=0.1), None, ["Re-center"]),
        (turn(once=0.2, twice=0.15), None, ["Re-center", "Have the rim ground"]),
        (None, turn(once=0.2), ["Re-seat"]),
        (None, turn(twice=0.2), ["Check the spokes"]),
        (turn(once=0.2), turn(once=0.2), ["Re-seat", "Re-center"]),
    ],
)
def test_each_fault_has_its_own_cure(radial, face, cures):
    assessment = api.evaluate(dialed(radial, face))
    assert assessment.verdict == "fail"
    *actions, last = [text for text in assessment.actions if not text.startswith("If it cannot")]
    assert all(action.startswith(cure) for action, cure in zip(actions, cures, strict=True))
    assert "measure again" in last


def test_the_move_is_away_from_the_high_spot():
    assessment = api.evaluate(dialed(turn(once=0.2)))
    assert "0.20 mm away from the high spot at 60°, near mark 3" in assessment.actions[0]
    assert assessment.results["rim_high_spot_deg"] == pytest.approx(60, abs=0.01)


def test_the_verdict_is_for_the_wheel_as_left():
    after = {"radial": turn(once=0.03), "face": turn()}
    assessment = api.evaluate(dialed(turn(once=0.2)) | {"readings_after": after})
    assert assessment.verdict == "pass"
    assert ("Off center", "0.20 mm", "0.03 mm", "") in assessment.comparison.rows
    assert (assessment.trend[0].as_found, assessment.trend[0].as_left) == pytest.approx(
        (4e-4, 6e-5)
    )


@pytest.mark.parametrize(("closing", "verdict"), [("0.03 mm", "pass"), ("-0.04 mm", "warn")])
def test_the_closing_reading_must_return(closing, verdict):
    assert api.evaluate(dialed(face_closing=closing)).verdict == verdict


def test_a_closing_reading_left_in_the_list_is_pointed_out():
    radial = turn(once=0.05)
    assessment = api.evaluate(dialed([*radial, radial[0]]))
    assert "take it out of the list" in assessment.findings[0].text


def test_a_value_just_over_its_limit_does_not_read_as_equal():
    summary = api.evaluate(keys.put(TYPED, "error.wobble", "0.202 mrad")).summary
    assert summary == "Wobble is 0.202 mrad; the limit is 0.200 mrad."


def test_resonance_fails_in_words():
    critical = api.evaluate(TYPED).results["critical_speed_rpm"]
    assessment = api.evaluate(keys.put(TYPED, "operation.speed", f"{critical} rpm"))
    assert "right at a critical speed" in assessment.summary
    assert (assessment.verdict, assessment.results["orbit_mm"]) == ("fail", None)
    assert f"Slow to {math.floor(0.75 * critical)} rpm" in assessment.actions[0]


def test_estimated_inertias_are_marked():
    def mentions(job):
        return any("Estimated" in finding.text for finding in api.evaluate(job).findings)

    assert mentions(TYPED | {"wheel": WHEEL})
    assert not mentions(TYPED)


def test_cutting_work_from_the_teeth():
    teeth = {
        "tooth_pitch": "50 mm",
        "face_pressure": "40 MPa",
        "flank_force": "7 N/mm",
        "chip_friction": "0.05 MPa",
        "bluntness": 1.5,
    }
    job = keys.put(TYPED, "operation.speed", "50 rad/s") | {"cut": CUT | teeth}
    work = 40 + 1.5 * 7 / (50 * 0.5 / 40) + 0.05 * 420 / 2.5  # in N/mm², with the band at 40 m/s
    results = api.evaluate(job).results
    assert results["cutting_power_kw"] == pytest.approx(work * 2.5 * 420 * 0.5 / 1000)
    assert results["normal_force_n"] == pytest.approx(0.5 * work * 2.5 * 420 * 0.5 / 40)


def test_the_published_model_is_not_stretched_to_a_wheel_between_bearings():
    assessment = api.evaluate(TYPED | {"compare_published": True})
    assert assessment.results["published_loss_j"] is None
    assert "published" not in assessment.figures


def test_the_method_sets_the_other_tables_aside():
    both = TYPED | {"readings": {"radial": ["x"]}}
    assert api.evaluate(both | {"method": "typed"}).results["eccentricity_mm"] == 0.05


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (dialed(turn(marks=7)), "mark 8.*at least 8"),
        (dialed(marks=16), "mark 13.*16 are needed"),
        (dialed(marks=8), "mark 9.*too many"),
        (dialed(face_radius="1560 mm"), "more than half the wheel"),
        (dialed() | {"readings_after": {"radial": turn(marks=8)}}, "readings_after.radial.8"),
        (dialed() | TYPED, "not both"),
        (MILL, "give dial readings, or else"),
        (keys.put(TYPED, "shaft.bearings.1", "0 in"), "same as the other"),
        (TYPED | {"cut": CUT}, "give the cutting work"),
    ],
)
def test_what_cannot_be_judged_is_refused_by_name(job, message):
    with pytest.raises(api.InputError, match=message):
        api.evaluate(job)


def test_a_contour_keeps_its_level_and_stays_on_the_map():
    def energy(e, alpha):
        return 3e8 * e**2 + 8e7 * e * alpha + 6e6 * alpha**2

    e, alpha = contour(energy, (1e-3, 5e-3), 200)
    assert energy(e, alpha)[np.isfinite(e)] == pytest.approx(200)
    assert (e[0], alpha[0]) == pytest.approx((math.sqrt(200 / 3e8), 0))
    assert np.isnan(e[-1])  # wobble alone reaches only 150 J


@pytest.mark.parametrize(("eccentricity", "level"), [(0.119, "pass"), (0.121, "fail")])
def test_a_round_wheel_runs_out_by_twice_its_eccentricity(eccentricity, level):
    """The limit is 0.15 mm a meter, or 0.24 mm."""
    result = api.evaluate(changed(TYPED, error__eccentricity=f"{eccentricity} mm")).result
    check = result.check("rim_runout")
    assert (check.value, check.limit) == pytest.approx((2e-3 * eccentricity, 0.24e-3))
    assert (check.level, check.basis) == (level, "estimate")


def test_an_oval_wheel_is_recentered_if_its_eccentricity_alone_would_fail():
    """At this speed the balance grade passes, but twice 0.15 mm is over the 0.24 mm allowed."""
    slow = changed(dialed(turn(once=0.15, twice=0.15)), operation__speed="300 rpm")
    actions = api.evaluate(slow).result.actions
    assert [action.id for action in actions[:3]] == [
        "recenter_at_mark",
        "if_immovable",
        "grind_rim",
    ]


def test_runout_and_out_of_round_are_whole_swings():
    assessment = api.evaluate(dialed(turn(twice=0.1), turn(once=0.05)))
    expected = {"rim_runout_mm": 0.2, "out_of_round_mm": 0.2, "face_runout_mm": 0.1, "warp_mm": 0}
    assert {key: assessment.results[key] for key in expected} == pytest.approx(expected, abs=1e-5)


def test_the_value_nearest_its_limit_leads_a_pass():
    """The rim uses 0.2 of 0.24 mm, and nothing else comes near."""
    check = api.evaluate(dialed(turn(twice=0.1), turn(once=0.05))).result.checks[0]
    assert (check.id, check.level, check.basis) == ("rim_runout", "pass", "measured")


def test_the_closing_reading_counts_from_the_first_and_not_from_zero():
    assert "drift" not in levels(dialed(["5 mm"] * 12, radial_closing="5.02 mm"))


@pytest.mark.parametrize(
    ("check", "key", "raised", "not_raised"),
    [
        ("fast_rim", "operation.speed", "126 rad/s", "124 rad/s"),  # 100 m/s at 125
        ("supercritical", "operation.speed", "5900 rpm", "5600 rpm"),  # critical at 5762
        ("large_inertia", "wheel.polar_inertia", "550 kg m^2", "540 kg m^2"),  # m R² is 518
        ("small_tilting_inertia", "wheel.diametral_inertia", "148 kg m^2", "155 kg m^2"),
    ],
)
def test_each_warning_starts_at_its_threshold(check, key, raised, not_raised):
    assert levels(keys.put(TYPED, key, raised))[check] == "warn"
    assert check not in levels(keys.put(TYPED, key, not_raised))


@pytest.mark.parametrize(
    "given", [{"polar_inertia": "200 kg m^2"}, {"diametral_inertia": "102 kg m^2"}]
)
def test_one_inertia_gives_the_other_in_the_proportion_of_the_papers_wheel(given):
    disc = api.evaluate(TYPED | {"wheel": WHEEL | given}).result.details.shaft.disc
    assert disc.diametral_inertia / disc.polar_inertia == pytest.approx(171 / 336, abs=0.005)


def test_the_least_energy_is_that_of_a_wheel_at_the_bounds():
    bounds = {"least_eccentricity": "0.05 mm", "least_wobble": "0.1 mrad"}
    results = api.evaluate(TYPED | {"bounds": bounds}).results
    assert results["least_energy_j"] == pytest.approx(results["vibration_energy_j"])


def test_the_published_model_adds_the_feed_resistance_to_the_normal_force():
    """42 kW at a band speed of 40 m/s is 1050 N, so a ratio of 0.5 gives 525 N."""
    overhung = changed(
        TYPED, wheel__position="-280 mm", operation__speed="50 rad/s", compare_published=True
    )

    def loss(**more):
        cut = CUT | {"specific_work": "80 J/cm^3"} | more
        return api.evaluate(overhung | {"cut": cut}).results["published_loss_j"]

    assert loss(resistance="525 N") == pytest.approx(loss(normal_ratio=1), rel=1e-9)
    assert loss(resistance="525 N") != pytest.approx(loss(), rel=1e-9)


def rim_only(unit, readings=(0, 1, 2, 3, 3, 3, 3, 2, 1, 0, -1, -1)):
    radial = [f"{reading} {unit}" for reading in readings]
    return {"workflow": "wheel", "wheel": {"diameter": "6 ft"}, "readings": {"radial": radial}}


def test_a_diameter_and_the_rim_are_a_whole_check_and_each_figure_adds_results():
    def known(job):
        return {key for key, value in api.evaluate(job).results.items() if value is not None}

    job = rim_only("thou")
    assessment = api.evaluate(job)
    assert (assessment.verdict, assessment.basis) == ("pass", "measured")
    assert assessment.results["rim_runout_mm"] == pytest.approx(4 * 0.0254)
    for changes, added in (
        ({"readings__face": turn()}, "face_runout_mm"),
        ({"readings__face_radius": "35 in"}, "wobble_mrad"),
        ({"operation__speed": "10000 fpm"}, "balance_grade_mm_s"),
        ({"shaft": MILL["shaft"], "wheel__mass": "1 t", "wheel__position": "0.4 m"}, "orbit_mm"),
    ):
        more = changed(job, **changes)
        assert added in known(more) - known(job)
        job = more


@pytest.mark.parametrize(
    ("job", "key", "mended"),
    [
        (rim_only("in"), "readings.radial.3", "3 thou"),
        (rim_only("mm", (0, 9, 11, 7, 1, -6, -14, -21)), "readings.radial.7", "−0.21 mm"),
        (rim_only("mm", (0, 0.09, 11, 0.07, 0, 0, 0, 0)), "readings.radial.2", "0.11 mm"),
    ],
)
def test_readings_that_no_wheel_could_give_are_stopped_and_mended(job, key, mended):
    assessment = api.evaluate(job)
    assert (assessment.verdict, assessment.result.actions) == ("none", ())
    assert assessment.mends[0].changes[key] == mended


@pytest.mark.parametrize("radius", ["400 mm", "790 mm"])
@pytest.mark.parametrize("size", [0.03, 0.07, 0.09, 0.11, 0.13, 0.17])
def test_a_wheel_fails_exactly_when_its_readings_leave_the_drawn_band(radius, size):
    """Out of balance only warns, and the face's band allows for the wobble at its radius."""
    fast = changed(dialed(turn(once=size)), operation__speed="900 rpm")
    assert (api.evaluate(fast).verdict == "fail") == (2 * size > 0.24)
    tilted = api.evaluate(dialed(face=turn(once=size), face_radius=radius))
    band = 2 * 0.2e-3 * float(radius[:3])  # mm
    assert (tilted.verdict == "fail") == (2 * size > band)
    assert f"{band:.2f} mm" in [getattr(s, "text", "") for s in tilted.figures["face"].shapes]


def test_a_table_stands_in_for_the_lists(tmp_path):
    rows = "".join(f"{30 * n},{n % 3}\n" for n in range(12))
    (path := tmp_path / "rim.csv").write_text(f"Angle,Rim (thou)\n{rows}")
    job = changed(rim_only("thou"), readings__table=str(path))
    with pytest.raises(api.InputError, match="the list or the table"):
        api.evaluate(job)
    job = changed(job, readings__radial=None)
    assert api.evaluate(job).results["rim_runout_mm"] == pytest.approx(0.0508)
    path.unlink()
    with pytest.raises(api.InputError, match=r"readings\.table"):
        api.evaluate(job)
