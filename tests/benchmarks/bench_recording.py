"""Five minutes of simulated sound, the longest that is taken, from the file to the PDF."""

import tempfile
from pathlib import Path

import numpy as np
import soundfile
import tomli_w

from sawtech.core.saw.model import Saw
from tests.benchmarks.bench_limits import TENSIONING
from tests.benchmarks.timing import RUN_JOB, Figure, process_cost
from tests.simulated_sound import pluck_sound, tap_sound

SAW = Saw(0.45, 0.0036, 0.04, 0.1)
PLUCKS = """
from sawtech.workflows.plucking import hear_recording
assert hear_recording(sys.argv[2], 120).sure
"""
FILES = [
    ("taps", RUN_JOB, "a.wav", 48_000, "PCM_16"),
    ("taps", RUN_JOB, "a.flac", 192_000, "PCM_24"),
    ("plucks", PLUCKS, "a.wav", 44_100, "PCM_16"),
]


def measure():
    for what, script, name, rate, subtype in FILES:
        rng, options = np.random.default_rng(0), {"rate": rate, "seconds": 10, "taps": 5}
        if what == "taps":
            sound = tap_sound(SAW, "collars", rng, **options)
        else:
            sound = pluck_sound(115, rng, hum=0, **options)
        with tempfile.TemporaryDirectory() as folder:
            job, path = Path(folder, "job.toml"), Path(folder, name)
            tap = {"support": "collars", "recording": name}
            job.write_text(tomli_w.dumps(TENSIONING | {"tap": tap}), encoding="utf-8")
            with soundfile.SoundFile(path, "w", rate, 2, subtype) as file:
                for _ in range(30):
                    file.write(np.c_[sound.samples, sound.samples / 2])
            seconds, megabytes, _ = process_cost(script, job, path)
        words = f"Five minutes of {what} in stereo at {rate / 1000:g} kHz"
        yield Figure(f"{words}, processor time", seconds, "s", 10)
        yield Figure(f"{words}, memory", megabytes, "MB", 450)
