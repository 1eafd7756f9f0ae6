from dataclasses import replace

import pytest

from sawtech.core.saw.flatness import dishing_area
from sawtech.core.saw.light_gap import light_gap
from sawtech.core.saw.model import Groove, Saw
from sawtech.core.saw.waves import critical_speed
from sawtech.core.spectrum import Peak
from sawtech.core.tap.family import fit_family, tension
from sawtech.core.tap.fit import fit_light_gap, fit_taps
from sawtech.core.tap.labels import Tap
from tests.saws import PAPER_SAW, typed_tap


def rolled(radius, share, thickness=0.002):
    """With one groove that is this share of what would dish the saw on the bench."""
    plate = replace(PAPER_SAW, thickness=thickness)
    return plate.with_grooves(Groove(radius, share * dishing_area(plate, radius, "bench")))


def room(saws, limit="bench"):
    return min(dishing_area(saw, 0.12, limit) for saw in saws)


def holds(estimate, value):
    return estimate.low <= value <= estimate.high


@pytest.mark.parametrize("support", ["collars", "free"])
@pytest.mark.parametrize("share", [-0.4, 0, 0.3, 0.9])
def test_typed_frequencies_give_tension_and_critical_speed(support, share):
    true = rolled(0.12, share, thickness=0.00206)
    fit = fit_taps(PAPER_SAW, [typed_tap(true, [2, 3, 4, 5], support)])
    assert fit.sure
    assert fit.critical_speed.value == pytest.approx(critical_speed(true).speed, rel=0.005)
    assert holds(fit.critical_speed, critical_speed(true).speed)
    assert holds(fit.tension, tension(true))
    assert fit.scatter < 0.002


@pytest.mark.parametrize("support", ["collars", "free"])
@pytest.mark.parametrize("share", [-0.4, 0.3, 0.9])
def test_at_the_right_radius_area_and_thickness_come_back(support, share):
    true = rolled(0.12, share, thickness=0.00206)
    family = fit_family(PAPER_SAW, [typed_tap(true, [2, 3, 4, 5], support)])
    (saw,) = (member.saw for member in family if member.radius == pytest.approx(0.12))
    assert saw.thickness == pytest.approx(true.thickness, rel=0.001)
    assert saw.grooves[0].area == pytest.approx(true.grooves[0].area, rel=0.01)


def test_tension_runs_from_stress_free_to_dished():
    assert [tension(rolled(0.1, share)) for share in (0, 1)] == pytest.approx([0, 1], abs=1e-4)
    assert tension(rolled(0.1, -0.3)) < 0


@pytest.mark.parametrize("diameters", [[2], [4], [2, 3]])
def test_with_few_modes_the_thickness_is_assumed_and_the_range_is_wide(diameters):
    true = rolled(0.1, 0.5, thickness=0.00205)
    fit = fit_taps(PAPER_SAW, [typed_tap(true, diameters)])
    assert "few modes" in fit.doubts
    assert fit.saw.thickness == pytest.approx(PAPER_SAW.thickness)
    assert holds(fit.critical_speed, critical_speed(true).speed)
    assert room(fit.loosest) <= room([true])


@pytest.mark.parametrize("shift", [-1, 1])
@pytest.mark.parametrize("first", [3, 5, 8])
@pytest.mark.parametrize("support", ["collars", "free"])
def test_a_numbering_that_is_off_by_one_is_never_sure(support, first, shift):
    tap = typed_tap(rolled(0.12, 0.5), range(first, first + 4), support)
    fit = fit_taps(PAPER_SAW, [Tap(support, {n + shift: peak for n, peak in tap.peaks.items()})])
    assert fit is None or not fit.sure


def test_one_wrong_frequency_shows_in_the_errors():
    tap = typed_tap(rolled(0.12, 0.5), range(2, 8))
    wrong = {**tap.peaks, 4: Peak(1.03 * tap.peaks[4].frequency)}
    fit = fit_taps(PAPER_SAW, [Tap("collars", wrong)])
    assert "poor fit" in fit.doubts
    assert fit.errors[4] == pytest.approx(0.03, abs=0.003)


@pytest.mark.parametrize(
    "peaks",
    [{}, {0: 60}, {3: 1}, {2: 9000}, {2: 300, 3: 200, 4: 100}, {2: 9e3, 3: 1e4, 40: 2e4}],
)
def test_nonsense_gives_no_match(peaks):
    assert fit_taps(PAPER_SAW, [Tap("collars", {n: Peak(f) for n, f in peaks.items()})]) is None


def test_a_saw_that_is_dished_in_its_collars_is_unsure():
    assert "dished" in fit_taps(PAPER_SAW, [typed_tap(rolled(0.12, 1.9), [2, 3, 4, 5])]).doubts


def test_known_grooves_are_kept_and_corrected():
    entered, true = rolled(0.1, 0.8), rolled(0.1, 0.5)
    fit = fit_taps(entered, [typed_tap(true, [2, 3, 4, 5])])
    assert fit.saw.grooves[0] == entered.grooves[0]
    assert fit.critical_speed.value == pytest.approx(critical_speed(true).speed, rel=0.005)


@pytest.mark.parametrize("radius", [0.06, 0.1, 0.15])
def test_the_room_to_roll_is_never_overstated(radius):
    true = rolled(radius, 0.6)
    fit = fit_taps(PAPER_SAW, [typed_tap(true, [3, 4, 5, 6])])
    assert room(fit.loosest) <= room([true])


@pytest.mark.parametrize("share", [-0.03, -0.01, 0, 0.01, 0.03])
def test_a_saw_that_is_nearly_free_of_stress_keeps_its_room(share):
    true = rolled(0.12, share)
    assert room(fit_taps(PAPER_SAW, [typed_tap(true, range(2, 9), "free")]).loosest) > 0.8 * room(
        [true]
    )


@pytest.mark.parametrize("radius", [0.06, 0.11, 0.15])
@pytest.mark.parametrize(("support", "limit"), [("collars", "collars"), ("free", "bench")])
def test_the_mode_with_no_diameter_pins_down_the_room_for_its_support(radius, support, limit):
    true = rolled(radius, 0.6)
    fit = fit_taps(PAPER_SAW, [typed_tap(true, [0, 2, 3, 4, 5], support)])
    assert 0.7 * room([true], limit) < room(fit.loosest, limit) <= room([true], limit)


def test_a_light_gap_pins_the_room_down_unless_it_disagrees():
    true = rolled(0.13, 0.6)
    taps = [typed_tap(true, [2, 3, 4, 5])]
    pinned = fit_taps(PAPER_SAW, taps, light_gap(true).gap)
    assert room(fit_taps(PAPER_SAW, taps).loosest) < room(pinned.loosest) <= room([true])
    disagreeing = fit_taps(PAPER_SAW, taps, gap=-0.002)
    assert disagreeing.doubts == ("gap disagrees",)
    assert disagreeing.loosest == fit_taps(PAPER_SAW, taps).loosest


@pytest.mark.parametrize(("radius", "share"), [(0.06, 0.3), (0.11, -0.2), (0.15, 0.75)])
def test_a_light_gap_alone_gives_a_range(radius, share):
    true = rolled(radius, share, thickness=0.00196)
    fit = fit_light_gap(PAPER_SAW, light_gap(true).gap)
    assert light_gap(fit.saw).gap == pytest.approx(light_gap(true).gap, abs=1e-6)
    assert fit.doubts == ("gap only",)
    assert holds(fit.critical_speed, critical_speed(true).speed)
    assert holds(fit.tension, tension(true))


def test_a_gap_is_doubted_where_the_saw_sags_too_much():
    assert "large sag" in fit_light_gap(Saw(0.6, 0.003, 0.025, 0.1), 0.0).doubts
