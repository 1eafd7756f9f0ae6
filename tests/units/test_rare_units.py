import subprocess
import sys
import tomllib

import pytest

from sawtech import api
from sawtech.errors import InputError
from sawtech.units import kinds
from sawtech.units.display import Units
from sawtech.units.reading import Ambiguous, read
from sawtech.workflows import keys
from sawtech.workflows.field_types import Quantity
from sawtech.workflows.importing import import_rows

POUND = 0.45359237
DIAL = Quantity("Rim", kinds.DIALED, (-0.05, 0.05))


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("1 furlong", kinds.DISTANCE, 201.168),
        ("6 Hands", kinds.LENGTH, 0.6096),
        ("1e7 angstrom", kinds.LENGTH, 0.001),
        ("2 stone", kinds.MASS, 28 * POUND),
        ("2 stone", kinds.FORCE, 28 * POUND * 9.80665),
        ("1 stone hand**2", kinds.INERTIA, 14 * POUND * 0.1016**2),
        ("760 torr", kinds.PRESSURE, 101_325),
        ("3600 knots", kinds.VELOCITY, 1852),
        ("5 volt ampere", kinds.POWER, 5),
        ("9 rankine", kinds.WARMING, 5),
    ],
)
def test_a_rare_unit_is_read(text, kind, expected):
    value = read(text, kind)
    assert value == pytest.approx(expected, rel=1e-5)
    assert not isinstance(value, Ambiguous)


def test_a_job_in_rare_units_has_the_same_results():
    job = tomllib.loads(api.example("wheel"))
    usual, rare = (api.evaluate(keys.put(job, "wheel.diameter", d)) for d in ("64 in", "16 hands"))
    assert rare.verdict == usual.verdict
    assert rare.findings == usual.findings


@pytest.mark.parametrize("unit", ["fm", "am", "km/kin", "pinch", "mft"])
def test_a_slip_of_the_finger_is_no_reading(unit):
    value = read(f"0.05 {unit}", kinds.NUMBER if "/" in unit else kinds.DIALED)
    assert value.withholds
    assert "may be mistyped" in value.question


def test_a_word_in_a_heading_is_not_taken_for_a_rare_unit():
    with pytest.raises(InputError, match="Which unit"):
        import_rows("Rim (point)\n1\n2", {"rim": DIAL}, Units.METRIC, 10)


def test_a_row_of_units_may_spell_a_heading_s_unit_another_way():
    rows = import_rows("Rim (in)\ninches\n0.01\n0.02", {"rim": DIAL}, Units.METRIC, 10)
    assert rows == [{"rim": "0.01 in"}, {"rim": "0.02 in"}]
    with pytest.raises(InputError, match="Which unit"):
        import_rows("Rim (in)\nmm\n0.01\n0.02", {"rim": DIAL}, Units.METRIC, 10)


TYPING = """
import sys
from contextlib import suppress
from sawtech.units import kinds, reading

usual = [(f"5 {unit.symbol}", k) for k in kinds.KINDS.values() for unit in (k.metric, k.us)]
usual += [(text, kinds.LENGTH) for text in ("5 inches", "13 gauge", "8 tpi", "5 ft 6 in", "5 mil")]
for text, kind in usual:
    for end in range(len(text) + 1):
        with suppress(ValueError):
            reading.read(text[:end], kind)
        assert "pint" not in sys.modules, text[:end]
"""


def test_typing_a_usual_unit_never_waits_for_pint():
    child = subprocess.run([sys.executable, "-c", TYPING], capture_output=True, text=True)
    assert child.returncode == 0, child.stderr
