"""The largest arbor job that is taken, from the file to the PDF, with nothing cached."""

import os
import tempfile
from pathlib import Path

import tomli_w

from tests.benchmarks.timing import RUN_JOB, Figure, process_cost

LARGEST = {
    "workflow": "arbor",
    "shaft": {
        "diameter": "90 mm",
        "bearings": ["0 mm", "500 mm", "1000 mm"],
        "steps": [
            {"start": f"{83 * n + 11} mm", "end": f"{83 * n + 47} mm", "diameter": "85 mm"}
            for n in range(12)
        ],
        "pulleys": [{"position": f"{6 * n - 150} mm", "mass": "0.2 kg"} for n in range(200)],
    },
    "saw": {
        **{"diameter": "500 mm", "thickness": "2 mm", "teeth": 36, "gullet_depth": "20 mm"},
        **{"position": "1200 mm", "count": 100, "spacing": "3 mm"},
        "slots": [{"count": 4, "length": "60 mm", "width": "2 mm"}],
    },
    "drive": {"power": "75 kW"},
    "operation": {"speed": "2400 rpm"},
    "after": {"overhang": "180 mm", "shaft_diameter": "95 mm"},
    "other_saws": [{"diameter": f"{size} mm", "thickness": "2 mm"} for size in (400, 600)],
}


def measure():
    with tempfile.TemporaryDirectory() as folder:
        (job := Path(folder, "job.toml")).write_text(tomli_w.dumps(LARGEST), encoding="utf-8")
        environment = os.environ | {"SAWTECH_HOME": folder}
        seconds, megabytes, _ = process_cost(RUN_JOB, job, env=environment)
    yield Figure("100 slotted saws, 200 pulleys and 12 steps, processor time", seconds, "s", 10)
    yield Figure("The same, memory", megabytes, "MB", 450)
