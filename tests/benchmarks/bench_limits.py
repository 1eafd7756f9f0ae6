"""Each stated size limit, just inside and just outside, under a cap on time and memory."""

import math
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import openpyxl
import soundfile
import tomli_w

from sawtech import api
from sawtech.core.saw.rolling import roll
from sawtech.core.saw.stretcher import PAPER_ROLLERS, Ring
from tests.benchmarks.timing import Figure
from tests.saws import EDGER
from tests.simulated_saws import as_it_really_is, natural_frequencies
from tests.workflows.jobs import example

SECONDS, MEGABYTES = 60, 1500
CAP = f"""
import sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, ({MEGABYTES} << 20,) * 2)
    import atexit, re
    peak = lambda: int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) >> 10
    atexit.register(lambda: print("peak", peak()))
"""
RUN = """
from sawtech.cli import main
sys.exit(main(["run", sys.argv[1], "--pdf", sys.argv[1] + ".pdf"]))
"""
READ = """
from pathlib import Path
from sawtech.errors import InputError
from sawtech.files.cells import read_grids
from sawtech.files.source import Source
try:
    next(read_grids(Source(Path(sys.argv[1]))))
except InputError as error:
    print(error, file=sys.stderr)
    sys.exit(2)
"""
SAW = {"diameter": "900 mm", "thickness": "3.6 mm", "bore": "80 mm", "collar_diameter": "200 mm"}
TENSIONING = {"workflow": "tensioning", "saw": SAW, "operation": {"speed": "1000 rpm"}}


def rounds(count, folder):
    turn = {"forward": "30 mm", "reverse": "27 mm", "moved": "0.01 mm"}
    return example("alignment") | {"rounds": [turn] * count}


def rings(count, folder):
    rolled = [{"radius": f"{110 + 1.6 * n:.1f} mm", "area": "0.0005 mm^2"} for n in range(count)]
    return TENSIONING | {"rolled": rolled}


def pulleys(count, folder):
    job = example("wheel")
    job["shaft"]["pulleys"] = [
        {"position": f"{5 * n + 3} mm", "mass": "1 kg"} for n in range(count)
    ]
    return job


def readings(count, folder):
    dial = [f"{0.05 * math.cos(math.tau * n / count):.4f} mm" for n in range(count)]
    job = {key: table for key, table in example("wheel").items() if key != "readings_after"}
    return job | {"readings": {"radial": dial, "face": dial, "face_radius": "780 mm"}}


def recording(seconds, folder):
    moments = np.arange(3 * 48_000) / 48_000
    tap = np.sin(math.tau * np.outer(moments, [110, 162, 226, 300])).mean(1) * np.exp(-3 * moments)
    sound = np.resize(tap / 2, seconds * 48_000)
    soundfile.write(folder / "taps.wav", np.c_[sound, sound], 48_000)
    return TENSIONING | {"tap": {"support": "collars", "recording": "taps.wav"}}


def stages(count, folder):
    """A slotted saw that is rolled with ten light rings, and tapped in its collars, each time."""
    found = as_it_really_is(EDGER, np.random.default_rng(3), 0)
    light = [Ring(0.09 + 0.01 * n, 5e3, 1) for n in range(10)]
    rows = [{"radius": f"{ring.radius:.2f} m", "load": "5 kN", "circuits": 1} for ring in light]

    def tap(times):
        saw = found.with_grooves(*roll(EDGER, light * times, PAPER_ROLLERS).grooves)
        tones = natural_frequencies(saw, "collars")[5:60:2]
        return {"support": "collars", "peaks": [{"frequency": f"{f:.1f} Hz"} for f in tones]}

    rolled = [{"rings": rows, "tap": tap(times + 1)} for times in range(count)]
    return example("tensioning") | {"tap": tap(0), "stages": rolled}


def teeth(count, folder):
    """With the most slots and holes too, and so hot that it needs remedies."""
    slots = [{"count": 24, "length": "40 mm", "width": "2 mm", "end_hole": "6 mm"}]
    holes = [{"count": 8, "radius": "200 mm", "diameter": "10 mm"}]
    outline = {"teeth": count, "gullet_depth": "6 mm", "slots": slots, "holes": holes}
    operation = {"speed": "2950 rpm", "rim_heating": "25 K"}
    return TENSIONING | {"saw": example("tensioning")["saw"] | outline, "operation": operation}


def job_bytes(size, folder):
    return api.example("alignment").encode().ljust(size, b"#")


def table_rows(count, folder):
    return b"Name;Wheel;Centers\n" + b"Headrig;1600,5;2700\n" * count


def table_bytes(size, folder):
    return ((b"Headrig " + b"x" * 190 + b";1\n") * 60_000)[:size]


def workbook_rows(count, folder):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(["Name", "Wheel"])
    for number in range(count):
        sheet.append([f"Headrig {number}", 1600.5])
    book.save(folder / "rows.xlsx")
    return (folder / "rows.xlsx").read_bytes()


LIMITS = [
    ("200 rounds", rounds, 200, RUN),
    ("200 rings", rings, 200, RUN),
    ("20 stages of rolling", stages, 20, RUN),
    ("160 teeth", teeth, 160, RUN),
    ("200 pulleys", pulleys, 200, RUN),
    ("3,600 readings", readings, 3600, RUN),
    ("a recording of 5 minutes", recording, 300, RUN),
    ("a job file of 1 MB", job_bytes, 2**20, RUN),
    ("a CSV file of 100,000 rows", table_rows, 100_000, READ),
    ("a CSV file of 10 MB", table_bytes, 10 * 2**20, READ),
    ("a workbook of 100,000 rows", workbook_rows, 100_000, READ),
]


def measure():
    for name, make, limit, script in LIMITS:
        for words, size, exit_code in (
            ("is taken", limit, 0),
            ("and one more is refused", limit + 1, 2),
        ):
            with tempfile.TemporaryDirectory() as folder:
                content, path = make(size, Path(folder)), Path(folder, "input")
                path.write_bytes(
                    content if isinstance(content, bytes) else tomli_w.dumps(content).encode()
                )
                start, command = time.perf_counter(), [sys.executable, "-c", CAP + script, path]
                empty = os.environ | {"SAWTECH_HOME": folder}
                run = subprocess.run(command, capture_output=True, timeout=SECONDS, env=empty)
                assert run.returncode == exit_code, (name, words, run.stderr[-400:])
                assert not exit_code or re.search(rb"limit|takes", run.stderr), (name, run.stderr)
                yield Figure(f"{name} {words}", time.perf_counter() - start, "s", 10)
                if not exit_code and sys.platform == "linux":
                    yield Figure("  at its peak", int(run.stdout.split()[-1]), "MB", 450)
