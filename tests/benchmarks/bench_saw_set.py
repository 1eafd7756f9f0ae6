"""How often simulated sets of 24 saws are judged rightly, and how soon."""

import statistics
import time
from dataclasses import replace
from pathlib import Path

from sawtech import api
from sawtech.core.microphone import has_enough_taps
from sawtech.core.saw.outline import Teeth
from sawtech.core.spectrum import Sound, analyze
from sawtech.units.display import Units
from sawtech.workflows.saw_set.entering import typed_tap
from sawtech.workflows.saw_set.present import of_one_saw
from sawtech.workflows.tensioning.tap_test import TapPeaks
from tests.benchmarks.timing import Figure
from tests.simulated_sets import KINDS, SimulatedSet

SETS = [(kind, seed) for kind in KINDS for seed in (10, 11)]


def _up_to_the_last_tap(sound):
    """The sound as far as the recorder would listen to it."""
    for tenths in range(30, len(sound.samples) * 10 // sound.rate):
        if has_enough_taps(heard := Sound(sound.samples[: tenths * sound.rate // 10], sound.rate)):
            return heard
    return sound


def _judged(simulated):
    """Each saw's true share, what was found, and the CPU time from the last tap to the verdict."""
    rows = []
    for number in range(24):
        saw = simulated.saw(simulated.rng.uniform(*((0.5, 0.75) if number % 3 else (0.1, 0.95))))
        sound = _up_to_the_last_tap(simulated.sound(saw, taps=5, seconds=5.6))
        start = time.process_time()
        tap = typed_tap(TapPeaks.of(analyze(sound), "free"), Path())
        rows.append({"name": str(number), "tap": tap, "distinct": True})
        whole = api.evaluate(simulated.job | {"saws": rows})
        (found,) = of_one_saw(whole, number, Units.METRIC).result.details.saws
        yield simulated.share(saw), found, time.process_time() - start


def measure():
    saws, ends, strangers = [], [], []
    for kind, seed in SETS:
        simulated = SimulatedSet(kind, seed)
        api.evaluate(simulated.job)
        saws += _judged(simulated)
        for strength in (0.7, 1.0, 1.4):
            saw = simulated.saw(simulated.rng.uniform(0.1, 0.4))
            ends.append(abs(simulated.share(simulated.rolled_as_advised(saw, strength)) - 1))
        master = simulated.master
        others = [{"thickness": master.thickness * factor} for factor in (0.92, 1.08)]
        others += [{"teeth": Teeth(30, 0.033)}, {"radius": master.radius + 0.0254}]
        strangers += [simulated.tapped(replace(master, **other)).standing for other in others]
    far = [found.standing == "matches" for true, found, _ in saws if abs(true - 1) > 0.05]
    near = [found.standing != "matches" for true, found, _ in saws if abs(true - 1) < 0.02]
    errors = [abs(found.share - true) for true, found, _ in saws if found.share]
    yield Figure(f"Of {len(far)} saws over 5 % off: called a match", sum(far), "", 0)
    yield Figure(f"Of {len(near)} within 2 %: not called one", 100 * sum(near) / len(near), "%", 5)
    yield Figure(f"Of {len(saws)} saws: given no figure", len(saws) - len(errors), "")
    yield Figure("Largest error of a share", 100 * max(errors), "%")
    told = strangers.count("other_kind")
    yield Figure(f"Of {len(strangers)} of another kind: not told so", len(strangers) - told, "", 0)
    yield Figure(f"Of {len(ends)} rolled in two stages: farthest off", 100 * max(ends), "%", 3)
    times = [1000 * seconds for *_, seconds in saws]
    yield Figure("From the end of listening to the verdict, median", statistics.median(times), "ms")
    yield Figure("The same, 95th percentile", statistics.quantiles(times, n=20)[-1], "ms", 850)
