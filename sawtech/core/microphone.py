"""Judging what the microphone gives: whether it holds enough taps, and whether it is filtered."""

import numpy as np

from sawtech.core.spectrum import RATE, Sound, decibels, onsets, power_at, resampled

_ENOUGH_TAPS = 4  # the last only ends the ring of the one before
LONGEST_KEPT = 10.0  # s of sound that are worth keeping
_FEWEST_TAPS = 2
_PAUSE = 2.5  # s with no tap, after which no more are coming
_SHORTEST_RING = 0.4  # s; a blow that another follows sooner is clatter

_BLOCK = RATE // 10  # samples
_DROP = 8.0  # dB; a room's own noise seldom falls so far within seconds
_NO_HISS = -125.0  # dB of full scale on one line; the rounding to 16 bits is about this


def has_enough_taps(sound: Sound) -> bool:
    """Whether a saw has been tapped enough, so that its recording may stop."""
    samples = resampled(sound)
    if len(samples) < RATE:
        return False
    starts = [start / RATE for start in onsets(samples)]
    ends = [*starts[1:], len(samples) / RATE]
    rung = [end - start >= _SHORTEST_RING for start, end in zip(starts, ends, strict=False)]
    if sum(rung[:-1]) >= _ENOUGH_TAPS - 1:
        return True
    return sum(rung) >= _FEWEST_TAPS and ends[-1] - starts[-1] > _PAUSE


def seems_filtered(sound: Sound) -> bool:
    """Whether noise suppression or gain control seems to have been at work on a sound.

    A blow only adds to the room's noise. Both kinds of filter make that noise fall below what it
    was at the start, or cut it out. One that is steady from the first instant is not seen.
    """
    samples = resampled(sound)
    if len(samples) < 2 * RATE:
        return False
    power = power_at(samples, range(0, len(samples) - _BLOCK, _BLOCK), _BLOCK, _BLOCK)
    noise = decibels(np.median(power[:, 30:340], axis=1))  # 300 to 3,400 Hz, between the tones
    first_blow = next((start for start in onsets(samples) if start > 3 * _BLOCK), RATE)
    at_first = np.median(noise[: min(first_blow, RATE) // _BLOCK])
    quietest = np.sort(noise)[3]
    return bool(quietest < max(at_first - _DROP, _NO_HISS))
