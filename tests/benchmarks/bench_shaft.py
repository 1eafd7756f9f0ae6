import math
import tomllib
from dataclasses import replace

import numpy as np

from sawtech import api
from sawtech.core.shaft.arbor import check_arbor, overhang_sweep
from sawtech.core.shaft.model import Disc, Shaft
from sawtech.core.shaft.statics import statics
from sawtech.core.shaft.vibration import whirl
from sawtech.core.shaft.wheel import check_wheel
from tests.benchmarks.timing import Figure, median_ms

SPEED = 3000 * math.tau / 60
ARBOR = Shaft(0.07, (0, 0.34), Disc(0.64, 4.83, 0.151, 0.0755), (Disc(-0.1, 6),), 2e8)
SLIM = replace(ARBOR, diameter=0.035)
WHEEL = Shaft(0.15, (0, 0.8), Disc(0.4, 810, 336, 171), (Disc(1.1, 145),), 8e8)
CROWDED = replace(WHEEL, pulleys=tuple(Disc(index / 173, 1) for index in range(200)))


def measure():
    for name, shaft in (("passes", ARBOR), ("fails, with its remedies", SLIM)):
        took = median_ms(lambda shaft=shaft: (check_arbor(shaft, SPEED, 0.75), statics(shaft)))
        yield Figure(f"Check of an arbor that {name}", took, "ms", 30)
    took = median_ms(lambda: overhang_sweep(ARBOR, np.linspace(0, 1, 50)))
    yield Figure("Overhang sweep, 50 points", took, "ms", 100)
    took = median_ms(lambda: whirl(ARBOR, np.linspace(0, 2 * SPEED, 50)))
    yield Figure("Whirl chart, 50 speeds", took, "ms", 50)
    yield Figure("Wheel check", median_ms(lambda: check_wheel(WHEEL, 50, 1e-4, 1e-4)), "ms", 30)
    took = median_ms(lambda: check_wheel(CROWDED, 50, 1e-4, 1e-4), repeats=3)
    yield Figure("Wheel check with 200 pulleys", took, "ms")
    for workflow, chart, target in (("arbor", "overhang", 300), ("wheel", "energy", 100)):
        job = tomllib.loads(api.example(workflow))
        took = median_ms(lambda job=job: api.evaluate(job))
        yield Figure(f"The {workflow} example, as found and as left", took, "ms", 50)
        took = median_ms(lambda job=job, chart=chart: api.evaluate(job).figures[chart])
        yield Figure(f"The same with its {chart} chart", took, "ms", target)
