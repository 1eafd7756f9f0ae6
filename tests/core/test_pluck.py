import numpy as np
import pytest

from sawtech.core.pluck import hear_pluck
from sawtech.core.spectrum import Sound
from tests.simulated_sound import cymbal_sound, engine_sound, pluck_sound, record, speech_sound


@pytest.mark.parametrize("where", [0.5, 0.4, 0.15])
@pytest.mark.parametrize("fundamental", [112, 137, 205, 480])
def test_the_fundamental_is_found_whatever_was_expected(fundamental, where):
    sound = pluck_sound(fundamental, np.random.default_rng(0), where, hum=60)
    pluck = hear_pluck(sound, expected=2 * fundamental)
    assert pluck.frequency == pytest.approx(fundamental, rel=0.005)
    assert pluck.sure


@pytest.mark.parametrize("where", [0.5, 0.4, 0.15])
@pytest.mark.parametrize("fundamental", [9, 17, 28, 41, 50, 73])
def test_an_overtone_of_a_low_span_is_not_taken_for_its_fundamental(fundamental, where):
    pluck = hear_pluck(pluck_sound(fundamental, np.random.default_rng(1), where), fundamental)
    assert not pluck.sure or pluck.frequency == pytest.approx(fundamental, rel=0.02)


def test_a_fundamental_that_was_not_heard_is_inferred_but_unsure():
    tones = [(order * 45, 1 / order, 0.01) for order in (3, 4, 5)]
    pluck = hear_pluck(record(tones, np.random.default_rng(0), hum=0), expected=135)
    assert pluck.frequency == pytest.approx(45, rel=0.005)
    assert pluck.doubt == "too_low"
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


@pytest.mark.parametrize("seed", [*range(12), 25, 124, 125, 138, 146, 1226, 2239, 3108, 4028])
def test_an_engine_is_never_a_sure_pluck(seed):
    """The high seeds give the engines that sound most like plucks."""
    sound = engine_sound(np.random.default_rng(seed))
    assert not any(hear_pluck(sound, expected).sure for expected in (70, 110, 260, 335, 490))


def test_a_reversing_alarm_is_no_pluck():
    time = np.arange(48_000) / 8000
    beeps = 0.2 * np.sin(2 * np.pi * 400 * time) * (time % 1.2 > 0.6)
    noise = np.random.default_rng(0).normal(0, 0.002, len(time))
    assert hear_pluck(Sound(beeps + noise, 8000), 400).candidates == ()


@pytest.mark.parametrize("damping", [0.002, 0.012, 0.03])  # a steel band, and belts
@pytest.mark.parametrize("fundamental", [78, 115, 270])
def test_a_span_is_read_though_its_frame_rings_louder(fundamental, damping):
    frame = [(5.65 * fundamental, 5, 0.01), (9.3 * fundamental, 3, 0.004)]
    sound = pluck_sound(fundamental, np.random.default_rng(2), 0.4, damping, frame, hum=0)
    pluck = hear_pluck(sound, 1.15 * fundamental)
    faint = fundamental < 100 and damping == 0.03  # low and soon gone, so it is only offered
    assert pluck.sure != faint
    assert pluck.candidates == pytest.approx([fundamental], rel=0.005)


def test_a_frame_alone_gives_no_note():
    pluck = hear_pluck(record([(650, 1, 0.01)], np.random.default_rng(0)), 115)
    assert (pluck.frequency, pluck.candidates, pluck.doubt) == (None, (), "far")


def test_a_frame_near_the_note_leaves_a_choice():
    pluck = hear_pluck(pluck_sound(130, np.random.default_rng(0), frame=[(178, 3, 0.01)]), 150)
    assert pluck.doubt == "several"
    assert sorted(pluck.candidates) == pytest.approx([130, 178], rel=0.005)


def test_one_pluck_is_offered_but_not_sure():
    pluck = hear_pluck(pluck_sound(130, np.random.default_rng(0), taps=1, seconds=3), 120)
    assert (pluck.doubt, pluck.candidates) == ("once", pytest.approx([130], rel=0.005))


@pytest.mark.parametrize("length", [0, 100, 4000])
@pytest.mark.parametrize("expected", [0.01, 120, 1e5])
def test_a_scrap_of_sound_or_an_absurd_expectation_is_no_pluck(length, expected):
    assert not hear_pluck(
        Sound(np.random.default_rng(0).normal(0, 0.1, length), 8000), expected
    ).sure
    assert hear_pluck(pluck_sound(130, np.random.default_rng(0)), expected).sure == (
        expected == 120
    )


@pytest.mark.parametrize("decay", [0.05, 0.3])  # s
def test_plucks_in_utter_silence_are_read(decay):
    time = np.arange(12_000) / 8000
    pluck = 0.5 * np.exp(-time / decay) * np.sin(2 * np.pi * 140 * time)
    heard = hear_pluck(Sound(np.tile(pluck, 4), 8000), 130)
    assert (heard.sure, heard.frequency) == (True, pytest.approx(140, rel=0.002))
