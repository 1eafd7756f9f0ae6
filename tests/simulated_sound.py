"""Simulated saws and the simulated sound of tapping them. No real recording is behind any of it."""

from dataclasses import replace

import numpy as np

from sawtech.core.saw.model import Saw
from sawtech.core.spectrum import Sound
from tests.saws import plain_frequencies, tensioned


def random_saw(rng):
    """A stress-free saw of 300 to 1,000 mm in usual proportions."""
    radius = rng.uniform(0.15, 0.5)
    thickness = (1.0e-3 + 5.5e-3 * radius) * rng.uniform(0.85, 1.2)
    return Saw(radius, thickness, radius * rng.uniform(0.06, 0.15), radius * rng.uniform(0.2, 0.33))


def with_unknown_history(saw, rng, tension=None, radii=None):
    """The saw as it really is: 3 % off in thickness, with two to five grooves of unequal size.

    `tension` is their share of what would dish the saw on the bench; negative makes it tight.
    """
    if tension is None:
        tension = rng.uniform(-0.5, 0.95)
    if radii is None:
        radii = rng.uniform(0.3, 0.75, rng.integers(2, 6))
    plain = replace(saw, thickness=saw.thickness * rng.choice([0.97, 1.03]))
    shares = rng.uniform(0.3, 1, len(radii))
    return tensioned(plain, np.multiply(radii, saw.radius), shares, tension)


def saw_tones(saw, support, rng):
    """(frequency, amplitude, damping ratio) of each tone after a tap near the rim.

    Every mode is up to about 0.2 % off the model. Slots split some in two, the tap misses some,
    and modes with nodal circles ring too.
    """
    damping = rng.uniform(5e-4, 2e-3) if support == "collars" else rng.uniform(1e-4, 6e-4)
    tones = []
    for rank in range(4):
        for n, frequency in enumerate(plain_frequencies(saw, support, range(25))[:, rank]):
            if not frequency <= 3800 or rng.random() < (0.4 if rank else 0.07):
                continue
            frequency *= 1 + rng.normal(0, 0.001)
            amplitude = 10 ** rng.uniform(-0.7, 0) * 0.4**rank / (1 + (frequency / 1500) ** 2)
            split = rng.uniform(0.001, 0.007) if n and rng.random() < 0.25 else 0
            for side in {-split, split}:
                share = rng.uniform(0.3, 1) if split else 1
                ratio = damping * rng.uniform(0.7, 1.4)
                tones.append((frequency * (1 + side), amplitude * share, ratio))
    return tones


def record(tones, rng, *, rate=8000, seconds=7.0, taps=4, noise=0.002, hum=50.0, steady=()):
    """Taps that ring with `tones`, as a laptop's microphone hears them in a mill.

    There is mains hum with its overtones, a steady tone at each frequency in `steady`, broad noise
    and little below 100 Hz. One seed gives the same taps and hum at every rate.
    """
    time = np.arange(round(seconds * rate)) / rate
    pace = (seconds - 0.6) / max(taps, 1)
    starts = 0.6 + pace * (np.arange(taps) + rng.uniform(-0.08, 0.08, taps))
    sound = np.zeros_like(time)
    for start in starts:
        force = rng.uniform(0.6, 1)
        after = time[time >= start] - start
        ring = np.zeros_like(after)
        thud = [(frequency, 0.5, 0.15) for frequency in rng.uniform(200, 3000, 6)]
        for frequency, amplitude, damping in [*tones, *thud]:
            omega = 2 * np.pi * frequency
            t = after[: int(9 / (damping * omega) * rate)].astype(np.float32)
            size = force * amplitude * rng.uniform(0.7, 1)
            ring[: len(t)] += size * np.exp(-float(damping * omega) * t) * np.sin(float(omega) * t)
        sound[-len(ring) :] += ring
    sound *= 0.1 / max((amplitude for _, amplitude, _ in tones), default=1)

    mains = hum + rng.uniform(-0.05, 0.05)
    background = [(mains * k, 0.03 / k) for k in (1, 2, 3, 5, 7) if hum]
    for frequency, amplitude in background + [(frequency, 0.02) for frequency in steady]:
        sound += amplitude * np.sin(2 * np.pi * frequency * time + rng.uniform(0, 6))
    return through_microphone(sound, rate, rng, noise)


def through_microphone(sound, rate, rng, noise=0.002):
    """Cut below 100 Hz by a third-order Butterworth filter, and add noise of one density."""
    s = 1j * np.fft.rfftfreq(2 * len(sound), 1 / rate) / 100
    lines = np.fft.rfft(sound, 2 * len(sound)) * s**3 / ((s + 1) * (s**2 + s + 1))
    heard = np.fft.irfft(lines)[: len(sound)]
    heard += rng.normal(0, noise * np.sqrt(rate / 8000), len(sound))
    return Sound(heard / max(1, np.abs(heard).max() / 0.9), rate)


def loudness(samples):
    """At each sample, that of its 20 ms at 8 kHz."""
    return np.repeat(samples.reshape(-1, 160).std(axis=1), 160)


def gated(samples):
    """As a laptop's noise gate passes them on."""
    return np.where(loudness(samples) > 0.01, samples, 0)


def tap_sound(saw, support, rng, **options):
    """A simulated tap test of this saw, with hum and two machines running nearby."""
    options = {"hum": rng.choice([50.0, 60.0]), "steady": rng.uniform(80, 1200, 2)} | options
    return record(saw_tones(saw, support, rng), rng, **options)


def pluck_sound(fundamental, rng, where=0.4, damping=0.012, frame=(), **options):
    """A span plucked at the share `where` of its length, on a frame that rings with its tones."""
    tones = [
        (k * fundamental * (1 + 2e-4 * k**2), abs(np.sin(k * np.pi * where)) / k, damping)
        for k in range(1, 8)
    ]
    return record([tone for tone in tones if tone[0] < 3800] + list(frame), rng, **options)


def plain_pluck(fundamental, lowest=0):
    """An ideal string's first six tones, but for those up to `lowest` Hz."""
    tones = [(k * fundamental, 1 / k, 0.01) for k in range(1, 7) if k * fundamental > lowest]
    return record(tones, np.random.default_rng(1))


def engine_sound(rng, rate=8000, seconds=5.0):
    """An engine that idles, is revved, or is switched on and off, with some clatter.

    Each firing strikes the resonances of an exhaust, and a whine follows the speed.
    """
    time = np.arange(round(seconds * rate)) / rate
    knots = np.arange(0, seconds + 1, rng.uniform(0.3, 1.5))
    throttle = np.interp(time, knots, rng.uniform(0, 1, len(knots)))
    if blipped := rng.random() < 0.4:  # opened at once, and left to run down
        period = rng.uniform(0.8, 1.8)
        throttle = np.exp(-((time + 0.5) % period) / rng.uniform(0.15, 0.6))
    firing = 10 ** rng.uniform(0.6, 2.2) * (1 + rng.choice([0.3 * blipped + 0.02, 1.5]) * throttle)
    turns = np.cumsum(firing) / rate
    loudness = 0.15 + throttle
    if rng.random() < 0.25:
        loudness *= 0.02 + ((time + 0.7) % rng.uniform(1, 2) < 0.7)
    blows = np.diff(np.floor(turns), prepend=0) * rng.uniform(0.6, 1, len(time))
    blows[rng.integers(0, len(time), rng.integers(0, 6))] += 5
    after = time[: rate // 4]
    pipe = sum(
        np.exp(-rng.uniform(0.03, 0.15) * omega * after) * np.sin(omega * after)
        for omega in 2 * np.pi * 10 ** rng.uniform(1.9, 3.3, 5)
    )
    sound = np.convolve(blows, pipe)[: len(time)]
    whine = sum(rng.uniform(0, 1) / k * np.sin(2 * np.pi * k * turns) for k in range(1, 9))
    sound = loudness * (sound / sound.std() + whine + rng.normal(0, 0.2, len(time)))
    return through_microphone(0.1 * sound, rate, rng)


def cymbal_sound(rng):
    """A thin shell: hundreds of tones that ring for long."""
    frequencies = rng.uniform(40, 3800, 150)
    return record([(f, 10 ** rng.uniform(-1.3, 0), 5e-4) for f in frequencies], rng)


def speech_sound(rng, rate=8000):
    """Syllables: the overtones of a gliding pitch, shaped by two formants."""
    pitch = rng.uniform(95, 230)
    pieces = []
    for _ in range(14):
        time = np.arange(int(rng.uniform(0.12, 0.35) * rate)) / rate
        start = pitch * rng.uniform(0.9, 1.15)
        phase = 2 * np.pi * start * time * (1 + rng.uniform(-0.2, 0.1) * time)
        orders = np.arange(1, int(3400 / start))
        formants = np.array([[rng.uniform(300, 800)], [rng.uniform(900, 2300)]])
        sizes = (1 / (1 + ((orders * start - formants) / 120) ** 2)).sum(axis=0) + 0.5 / orders
        voice = sizes @ np.sin(orders[:, None] * phase)
        envelope = np.minimum(time / 0.02, 1) * (1 - time / time[-1]) ** 0.5
        pieces += [np.zeros(int(rng.uniform(0.03, 0.5) * rate)), 0.1 * envelope * voice]
    return through_microphone(np.concatenate(pieces), rate, rng)
