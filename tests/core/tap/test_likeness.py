"""Comparing tones and visits, and hearing when there are taps enough. All sound is simulated."""

import numpy as np
import pytest

from sawtech.core.microphone import has_enough_taps
from sawtech.core.spectrum import Peak, Sound
from sawtech.core.tap.likeness import keeps_losing, losses, same_tones
from tests.simulated_sound import record

TONES = np.array([95, 129, 160, 232, 240, 325, 330, 358, 400, 433, 506, 548.0])


@pytest.mark.parametrize(
    ("other", "same"),
    [
        (TONES * 1.0005, True),
        (np.delete(TONES, [0, 4, 6]), True),  # a tap misses modes, and halves of pairs
        (TONES * 1.004, False),  # a plate that is 0.01 mm thicker
        (TONES[:8] * [1.02, 0.99, 1.01, 0.995, 1.007, 1, 1.004, 0.997], False),  # rolled
        (TONES * 1.1, False),
        ([], False),
    ],
)
def test_only_one_saw_in_one_state_has_the_same_tones(other, same):
    assert same_tones([*map(Peak, TONES)], [*map(Peak, other)]) == same


def test_a_saw_keeps_losing_if_it_came_back_lower_twice_running():
    assert losses([(90, 100), (95, 100), (97, 99)]) == pytest.approx([0.05, 0.03])
    assert keeps_losing([(90, 100), (95, 100), (97, 99)])
    assert not keeps_losing([(90, 100), (95, 100)])
    assert not keeps_losing([(90, 100), (95, 100), (95, 100), (99.5, 99.5)])
    assert not keeps_losing([(90, 90), (90, 90), (90, 90)])  # low, but steady


@pytest.mark.parametrize(
    ("taps", "until", "enough"),
    [(0, 6, False), (4, 3.4, False), (4, 3.9, True), (2, 3.0, False), (2, 6, True), (1, 6, False)],
)
def test_listening_ends_at_the_fourth_tap_or_after_a_pause(taps, until, enough):
    """The taps come at about 0.6 s, and then every second."""
    rng, tones = np.random.default_rng(2), [(310.0, 1.0, 0.002), (745.0, 0.7, 0.002)]
    tapped = record(tones, rng, seconds=0.6 + max(taps, 1), taps=taps, hum=0).samples
    fading = tapped * np.minimum(1, np.arange(len(tapped))[::-1] / 2000)
    samples = np.append(fading, np.zeros(48_000))[: int(until * 8000)]
    assert has_enough_taps(Sound(samples + rng.normal(0, 0.002, len(samples)), 8000)) == enough
