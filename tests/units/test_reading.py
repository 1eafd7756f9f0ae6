import locale
import math
import tomllib
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sawtech import api
from sawtech.errors import InputError
from sawtech.units import dates, kinds
from sawtech.units.display import Units
from sawtech.units.reading import Ambiguous, read, with_unit
from sawtech.workflows import keys, parsing
from sawtech.workflows.field_types import Quantity
from tests.units.typed_values import TYPED_VALUES


@pytest.fixture(params=["en_US.UTF-8", "de_DE.UTF-8"])
def system_locale(request, monkeypatch):
    """The real locale where the system has it, and else its number format."""
    before = locale.setlocale(locale.LC_ALL)
    try:
        locale.setlocale(locale.LC_ALL, request.param)
    except locale.Error:
        marks = ",." if request.param.startswith("de") else ".,"
        conventions = locale.localeconv() | dict(
            zip(("decimal_point", "thousands_sep"), marks, strict=True)
        )
        monkeypatch.setattr(locale, "localeconv", lambda: conventions)
    yield
    locale.setlocale(locale.LC_ALL, before)


@pytest.mark.parametrize(("text", "kind", "allowed", "expected"), TYPED_VALUES)
def test_typed_values(system_locale, text, kind, allowed, expected):
    assert read(text, kind, allowed) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,200 mm", "may mean 1200 mm or 1.2 mm"),
        ("230", "has no unit"),
        ("7 m", "7 m is outside the possible range, 1 to 5000 mm"),
        ("700 in", "outside the possible range, 0.04 to 190 in"),
        ("5 kg", "“kg” is not a unit of length"),
        ("5 blorp", "“blorp” is not a unit"),
        ("5 furlongs", "outside the possible range"),
        ("5 stone", "“stone” is not a unit of length"),
        ("5 nm", "“nm” is not a unit of length"),
        ("5 acelsius", "“acelsius” is not a unit"),
        ("10³ mm", "not a unit"),
        ("0 tpi", "outside"),
        ("30 ga", "no gauge 30"),
        ("1/0 in", "not a proper fraction"),
        ("1 5/4 in", "not a proper fraction"),
        ("1.2.3 mm", "cannot be read"),
        ("12 34 mm", "not a unit"),
        ("2*3 mm", "not a unit"),
        ("9**9**9 mm", "not a unit"),
        ("1e999 mm", "outside"),
        ("nan mm", "cannot be read"),
        ("", "cannot be read"),
        ("9" * 5000, "cannot be read"),
    ],
)
def test_bad_text_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError) as error:
        read(text, kinds.LENGTH, (0.001, 5))
    assert cause in str(error.value)


def test_a_bare_number_takes_the_unit_shown_but_a_fraction_is_inches():
    typed = [with_unit(text, "mm") for text in ("2,5", "9/32", "3 ft", "abc")]
    assert typed == ["2,5 mm", "9/32 in", "3 ft", "abc"]


def test_a_scale_in_a_heading_is_no_fraction_of_the_number():
    assert read(with_unit("5", "1/100 mm"), kinds.LENGTH) == pytest.approx(5e-5)
    assert read(with_unit("60", "1/min"), kinds.SPEED) == pytest.approx(math.tau)


MASS = Quantity("Mass", kinds.MASS, (0.1, 1e5), (100, 8000))


def test_a_thousands_mark_goes_by_the_usual_range():
    assert MASS.read("1,200 kg") == MASS.read(MASS.as_typed("1.200", "kg")) == 1200
    assert MASS.read(MASS.as_typed("120.500", "kg")) == 120.5
    with pytest.raises(InputError, match=r"may mean 1200 kg or 1\.2 kg"):
        replace(MASS, usual=(1, 8000)).read("1,200 kg")


def test_in_a_file_a_point_stays_decimal_with_a_warning():
    value = MASS.read("1.200 kg")
    assert value == 1.2
    assert "read as 1.2 kg. If you mean 1200 kg" in MASS.doubt(value, Units.METRIC)
    assert not isinstance(read("1.250 in", kinds.LENGTH), Ambiguous)


@pytest.mark.parametrize(
    ("workflow", "key", "typed", "question"),
    [
        ("tensioning", "saw.thickness", "7/8", "two gauges"),
        ("arbor", "saw.thickness", "9/10 in", "two gauges"),
        ("alignment", "blade.strain", "9 ton", "2000 lb or tonnes"),
    ],
)
def test_a_text_with_two_meanings_gets_a_question_and_no_verdict(workflow, key, typed, question):
    job = keys.put(tomllib.loads(api.example(workflow)), key, typed)
    assessment = api.evaluate({name: job[name] for name in job if "tap" not in name})
    assert assessment.verdict == "none"
    assert all(action.startswith("Check “") for action in assessment.actions)
    assert question in assessment.summary


def test_a_rim_speed_becomes_rpm_by_the_diameter():
    job = keys.put(tomllib.loads(api.example("arbor")), "operation.speed", "10,000 fpm")
    speed = parsing.parse(keys.put(job, "saw.diameter", "24 in")).operation.speed
    assert speed == pytest.approx(10_000 / 60, rel=1e-5)  # ft/s on a radius of 1 ft
    with pytest.raises(InputError, match="give the diameter too"):
        parsing.parse(keys.put(job, "saw.diameter", None))


@pytest.mark.parametrize(
    "text",
    [
        "2026-12-21",
        "12/21/2026",
        "21.12.2026",
        "21/12/26",
        "2026/12/21",
        "21-Dec-26",
        "Dec. 21st, 2026",
        "21 December 2026",
        "12/21/2026 7:30 AM",
    ],
)
def test_dates(text):
    assert dates.read(text) == date(2026, 12, 21)


def test_a_date_is_never_guessed():
    assert dates.read("03.04.2026") == date(2026, 4, 3)
    with pytest.raises(InputError, match="March 4 or April 3"):
        dates.read("03/04/2026")
    for text in ("31.02.2026", "26-03-14", "soon"):
        with pytest.raises(InputError, match="not a date"):
            dates.read(text)


@pytest.mark.parametrize("units", Units)
@pytest.mark.parametrize("kind", kinds.KINDS.values(), ids=kinds.KINDS)
def test_what_is_shown_reads_back(kind, units):
    assert read(units.exact(-12.345, kind), kind) == pytest.approx(-12.345, rel=1e-4)


def test_results_have_the_digits_of_their_instrument():
    assert Units.METRIC.show(0.00050387, kinds.DIALED) == "0.50 mm"
    assert Units.US.show(0.00050387, kinds.DIALED) == "20 thou"
    assert Units.US.given(0.002, kinds.GAUGED) == "0.079 in"
    assert Units.METRIC.given(0.00125, kinds.GAUGED) == "1.25 mm"
    assert Units.US.show(120e6, kinds.STRESS) == "17400 psi"
    assert Units.METRIC.show(-1e-9, kinds.GAUGED, signed=True) == "0.0 mm"


PIECES = [
    *"0159 .,/-+'\"^*e¼°%#²",
    "mm",
    "in",
    "ft",
    "ga",
    "kg",
    "N",
    "s",
    "min",
    "degC",
    "dB",
    "per",
    "nan",
]


@settings(max_examples=600)
@given(
    st.text(max_size=12)
    | st.lists(st.sampled_from(PIECES), max_size=7).map(lambda p: "1" + "".join(p)),
    st.sampled_from(list(kinds.KINDS.values())),
)
def test_any_text_gives_a_value_in_range_or_a_message(text, kind):
    try:
        assert abs(read(text, kind, (-1e6, 1e6))) <= 1.001e6
    except InputError as error:
        assert str(error)
