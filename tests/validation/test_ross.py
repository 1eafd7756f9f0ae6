"""The shaft model against ROSS 2.3.0, an independent finite-element rotor dynamics library.

ROSS used 20 elements, whose own error is inside the 0.2 % asked of each value.
"""

import csv
import math
from pathlib import Path

import numpy as np
import pytest

from sawtech.core.shaft.model import Disc, Shaft
from sawtech.core.shaft.vibration import critical_speeds, rest_frequencies, whirl

LINES = (Path(__file__).parent / "data" / "arbor-ross.csv").read_text("utf-8").splitlines()
ROWS = list(csv.DictReader(line for line in LINES if not line.startswith("#")))
MODELS = {
    "euler_bernoulli_pinned": {"theory": "euler-bernoulli"},
    "timoshenko_pinned": {},
    "timoshenko_k2e8": {"bearing_stiffness": 2e8},
}


def test_every_row_is_there():
    assert len(ROWS) == 27


@pytest.mark.parametrize("row", ROWS, ids=lambda row: "-".join(list(row.values())[:3]))
def test_frequencies_whirl_and_critical_speed(row):
    overhang, mass, polar, *expected = map(float, list(row.values())[1:])
    saw = Disc(0.34 + overhang, mass, polar, polar / 2)
    shaft = Shaft(0.07, (0, 0.34), saw, **MODELS[row["model"]])

    running = whirl(shaft, np.array([3000 * math.tau / 60]))
    found = [*rest_frequencies(shaft, 2), running.forward[0, 0], running.backward[0, 0]]
    found.append(60 * critical_speeds(shaft)[0])

    assert np.array(found) / math.tau == pytest.approx(expected, rel=0.002)
