from dataclasses import replace

import numpy as np
import pytest

from sawtech.core.saw.flatness import dishing_area, is_dished
from sawtech.core.saw.model import Groove, Operation
from sawtech.core.saw.planning import PlanRules
from sawtech.core.saw.rolling import roll
from sawtech.core.saw.stretcher import PAPER_ROLLERS, Ring
from sawtech.core.saw.waves import critical_speed
from sawtech.core.spectrum import analyze
from sawtech.core.tap.family import tension
from sawtech.core.tap.fit import fit_taps
from sawtech.core.tap.recognition import label_peaks
from sawtech.core.tap.stages import Setup, first_stage, go_further, next_stage
from tests.saws import PAPER_SAW, typed_tap
from tests.simulated_sound import random_saw, tap_sound, with_unknown_history


def setup_for(saw, speed):
    return Setup(saw, Operation(speed), PAPER_ROLLERS, PlanRules())


def begin(setup, tap):
    return first_stage(setup, tap, fit_taps(setup.saw, [tap]))


@pytest.mark.parametrize(("strength", "support"), [(0.7, "free"), (1.3, "collars")])
@pytest.mark.parametrize("radii", [(0.3, 0.33), (0.35, 0.55, 0.7), (0.72, 0.75)])
def test_a_stretcher_unlike_its_profile_ends_on_the_plan(strength, support, radii):
    rng = np.random.default_rng([round(10 * strength), round(100 * radii[0])])
    saw = random_saw(rng)
    found = with_unknown_history(saw, rng, tension=0.3, radii=radii)
    stretcher = replace(PAPER_ROLLERS, strength=strength)

    def tap(true, expected):
        peaks = analyze(tap_sound(true, support, rng)).peaks
        return label_peaks(expected, support, peaks).tap()

    progress = begin(setup_for(saw, 0.95 * critical_speed(found).speed), tap(found, saw))
    planned = critical_speed(progress.remaining.saw).speed
    assert planned > 1.05 * critical_speed(found).speed
    for _ in range(3):
        rings = progress.stage.rings
        true = found.with_grooves(*roll(saw, progress.rolled + rings, stretcher).grooves)
        assert not is_dished(true, "bench")
        progress = next_stage(progress, rings, tap(true, progress.stage.saw))
    assert critical_speed(true).speed == pytest.approx(planned, rel=0.03)
    assert progress.fit.strength.low < strength < progress.fit.strength.high
    assert progress.stretcher.strength == pytest.approx(strength, rel=0.1)


def test_what_was_really_rolled_counts_even_in_a_known_groove_and_off_the_profile():
    known = PAPER_SAW.with_grooves(Groove(0.11, 0.004e-6))
    progress = begin(setup_for(known, 450), typed_tap(known))
    rings = (Ring(0.11, 8e3, 2), Ring(0.14, 4.5e3, 3))
    stretcher = replace(PAPER_ROLLERS.extended(4.5e3, 3), strength=1.2)
    true = roll(known, rings, stretcher)
    progress = next_stage(progress, rings, typed_tap(true))
    assert progress.fit.critical_speed.value == pytest.approx(critical_speed(true).speed, rel=0.005)
    assert progress.stretcher.strength == pytest.approx(1.2, rel=0.15)
    assert not is_dished(roll(true, progress.stage.rings, stretcher), "bench")


def test_room_that_a_later_tap_shows_is_used_only_on_request():
    found = PAPER_SAW.with_grooves(Groove(0.14, 0.008e-6))
    first = begin(setup_for(PAPER_SAW, 560), typed_tap(found, [3, 4, 5, 6]))
    true = found.with_grooves(*roll(PAPER_SAW, first.stage.rings, PAPER_ROLLERS).grooves)
    progress = next_stage(first, first.stage.rings, typed_tap(true, support="free"))
    assert critical_speed(progress.remaining.saw).speed == pytest.approx(first.aim, rel=0.01)
    further = go_further(progress)
    assert further.aim > 1.01 * first.aim
    assert not is_dished(roll(true, further.remaining.rings, PAPER_ROLLERS), "bench")


def test_a_saw_that_passes_is_not_rolled():
    assert begin(setup_for(PAPER_SAW, 200), typed_tap(PAPER_SAW)).stage.rings == ()


def test_a_saw_that_is_too_open_is_only_ever_relieved():
    found = PAPER_SAW.with_grooves(Groove(0.11, 1.1 * dishing_area(PAPER_SAW, 0.11, "collars")))
    progress, true = begin(setup_for(PAPER_SAW, 400), typed_tap(found, [2, 3, 4, 5])), found
    assert progress.stage.rings
    while rings := progress.stage.rings:
        before = tension(true)
        true = found.with_grooves(*roll(PAPER_SAW, progress.rolled + rings, PAPER_ROLLERS).grooves)
        assert tension(true) < before
        assert len(progress.taps) <= 3
        progress = next_stage(progress, rings, typed_tap(true, [2, 3, 4, 5]))


def test_the_tap_of_another_saw_is_refused():
    progress = begin(setup_for(PAPER_SAW, 420), typed_tap(PAPER_SAW))
    other = replace(PAPER_SAW, thickness=0.0025)
    assert next_stage(progress, progress.stage.rings, typed_tap(other)) is None
