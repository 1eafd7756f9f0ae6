import locale

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sawtech.errors import InputError
from sawtech.units import kinds
from sawtech.units.display import Units
from sawtech.units.reading import read, with_unit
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
        ("700 in", "outside the possible range, 0.03937 to 196.85 in"),
        ("5 kg", "“kg” is not a unit of length"),
        ("5 blorp", "“blorp” is not a unit"),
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


@pytest.mark.parametrize("units", Units)
@pytest.mark.parametrize("kind", kinds.KINDS.values(), ids=kinds.KINDS)
def test_what_is_shown_reads_back(kind, units):
    assert read(units.exact(-12.345, kind), kind) == pytest.approx(-12.345, rel=1e-4)


def test_results_have_the_digits_of_their_instrument():
    assert Units.METRIC.show(0.00050387, kinds.DIALED) == "0.50 mm"
    assert Units.US.show(0.00050387, kinds.DIALED) == "0.020 in"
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
