"""Stress-free annular plates against the exact solution in Bessel functions.

The table's sources head its file. It has four or five digits, so 0.1 % is well above its rounding.
"""

import csv
import math
from pathlib import Path

import pytest

from sawtech.core.saw.model import Saw
from sawtech.core.saw.waves import critical_speed, rest_frequencies

LINES = (Path(__file__).parent / "data" / "annular-plates.csv").read_text("utf-8").splitlines()
ROWS = list(csv.DictReader(line for line in LINES if not line.startswith("#")))
CLAMPED = [row for row in ROWS if row["inner_edge"] == "clamped"]


def name(row):
    return f"{row['inner_edge']}-{row['radius_ratio']}"


def plate_and_unit(row):
    """The plate, and √(D / ρt) / b², the table's unit of ω."""
    b, t = 0.3, 0.003
    inner = float(row["radius_ratio"]) * b
    return Saw(b, t, inner, inner), math.sqrt(210e9 * t**2 / (12 * 0.91 * 7850)) / b**2


@pytest.mark.parametrize("row", ROWS, ids=name)
def test_frequencies(row):
    saw, unit = plate_and_unit(row)
    found = rest_frequencies(saw, "collars" if row in CLAMPED else "free", range(5))
    exact = [float(row[f"n{n}"]) * unit / math.tau for n in range(5)]
    assert found == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize("row", CLAMPED, ids=name)
def test_critical_speed(row):
    saw, unit = plate_and_unit(row)
    critical = critical_speed(saw)
    assert critical.speed == pytest.approx(float(row["critical"]) * unit, rel=1e-3)
    assert critical.mode == int(row["critical_mode"])
