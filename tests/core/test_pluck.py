import numpy as np
import pytest

from sawtech.core.pluck import hear_pluck
from tests.simulated_sound import cymbal_sound, pluck_sound, record, speech_sound


@pytest.mark.parametrize("where", [0.5, 0.4, 0.15])
@pytest.mark.parametrize("fundamental", [112, 137, 205, 480])
def test_the_fundamental_is_found_whatever_was_expected(fundamental, where):
    sound = pluck_sound(fundamental, np.random.default_rng(0), where, hum=60)
    pluck = hear_pluck(sound, expected=2 * fundamental)
    assert pluck.frequency == pytest.approx(fundamental, rel=0.005)
    assert pluck.sure
    assert not pluck.too_low


@pytest.mark.parametrize("where", [0.5, 0.4, 0.15])
@pytest.mark.parametrize("fundamental", [9, 17, 28, 41, 50, 73])
def test_an_overtone_of_a_low_span_is_not_taken_for_its_fundamental(fundamental, where):
    pluck = hear_pluck(pluck_sound(fundamental, np.random.default_rng(1), where), fundamental)
    assert pluck.too_low
    assert not pluck.sure or pluck.frequency == pytest.approx(fundamental, rel=0.02)


def test_a_fundamental_that_was_not_heard_is_inferred_but_unsure():
    tones = [(order * 45, 1 / order, 0.01) for order in (3, 4, 5)]
    pluck = hear_pluck(record(tones, np.random.default_rng(0), hum=0), expected=135)
    assert pluck.frequency == pytest.approx(45, rel=0.005)
    assert pluck.too_low
    assert not pluck.sure


def test_a_lone_tone_is_sure_only_near_the_expected_one():
    sound = record([(130, 1, 0.01)], np.random.default_rng(0))
    assert hear_pluck(sound, expected=120).sure
    assert not hear_pluck(sound, expected=65).sure


def test_other_sounds_are_not_a_sure_pluck():
    rng = np.random.default_rng(0)
    assert hear_pluck(record([], rng, taps=0), expected=120).frequency is None
    assert not hear_pluck(cymbal_sound(rng), expected=120).sure
    assert not hear_pluck(speech_sound(rng), expected=120).sure
