"""Simulated taps through simple imitations of a laptop's filters."""

import numpy as np
import pytest

from sawtech.core.microphone import seems_filtered
from sawtech.core.spectrum import Sound
from tests.simulated_sound import gated, loudness, record

TONES = [(310, 1, 0.002), (745, 0.7, 0.002), (1290, 0.6, 0.001)]


def suppressed(samples):
    """The noise is learned over two seconds, and then turned down by 20 dB."""
    learned = np.minimum(np.arange(len(samples)) / 16_000, 1)
    return np.where(loudness(samples) > 0.01, samples, samples * 0.1**learned)


def leveled(samples):
    """The gain drops at once with a loud sound, and comes back at 4 dB a second."""
    recovery = 10 ** (0.2 * np.arange(len(samples)) / 8000)
    held = np.maximum.accumulate(loudness(samples) * recovery) / recovery
    return samples * np.minimum(1, 0.01 / held)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("through", [np.copy, gated, suppressed, leveled])
def test_filters_are_noticed_and_a_plain_microphone_is_not_accused(through, seed):
    taps = record(TONES, np.random.default_rng(seed), seconds=8, taps=3, hum=0)
    assert seems_filtered(Sound(through(taps.samples), 8000)) == (through is not np.copy)
