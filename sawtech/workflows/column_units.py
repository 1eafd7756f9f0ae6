"""The unit of a table's column whose numbers have none."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from sawtech.errors import InputError
from sawtech.files.source import Question, Source
from sawtech.files.table_units import split_heading
from sawtech.files.tables import ImportedTable
from sawtech.units import reading
from sawtech.units.display import Units
from sawtech.units.kinds import VELOCITY
from sawtech.units.names import is_unit
from sawtech.workflows.field_types import Quantity

_SAMPLE = 50  # cells of a column, which are enough to tell its unit
_OTHER_UNITS = {
    "m": ("mm", "in", "thou", "gauge", "1/100 mm", "µm", "cm", "m", "ft"),
    "kg": ("g", "t"),
    "N": ("N", "kN", "kgf", "t"),
    "Pa": ("MPa", "bar", "psi"),
    "kg/m": ("g/m",),
    "kg m^2": ("kg·m²", "kg·cm²"),
}
_GAUGE = re.compile(r"\b(?:gauge|gage|ga|bwg)\W*$", re.IGNORECASE)


class _Column(NamedTuple):
    field: Quantity
    numbers: Sequence[str]  # the first of those that have no unit

    @property
    def options(self) -> list[str]:
        kind = self.field.kind
        return [*dict.fromkeys((*map(self.symbol, Units), *_OTHER_UNITS.get(kind.si, ())))]

    def symbol(self, system: Units) -> str:
        return system.unit(self.field.kind).symbol

    def usual_units(self) -> list[str]:
        """Those in which most of the numbers are usual."""
        field, half = self.field, len(self.numbers) / 2

        def is_usual(text: str, unit: str) -> bool:
            typed = reading.with_unit(text, unit)
            return field.is_usual(reading.settled(typed, field.kind, field.usual or field.allowed))

        return [u for u in self.options if sum(is_usual(n, u) for n in self.numbers) > half]

    def as_if_typed(self, system: Units) -> str:
        """The system's unit, but inches if a field for thou would take a number so, as .004."""
        unit = self.symbol(system)
        typed = (self.field.as_typed(text, unit) for text in self.numbers)
        return "in" if unit == "thou" and any(text.endswith(" in") for text in typed) else unit


@lru_cache(1024)
def unit_size(unit: str, field: Quantity) -> float:
    """The SI value of 1 `unit`, or 0 if the field cannot take that unit."""
    try:
        return round(reading.read(reading.with_unit("1", unit), field.kind), 15)
    except InputError:
        return 0.0


def heading_unit(table: ImportedTable, key: str, field: Quantity) -> str:
    """The unit in a column's heading, unless it is none for this field and must be asked."""
    if not field.kind.metric.symbol:  # a plain number with a unit is refused, cell by cell
        return table.units[key]
    unit, *others = table.units[key].split(" or ")  # a row of units may spell it another way
    if reading.rare_words_in(unit, field.kind):  # "Rim (hand)" names no unit
        return ""
    if any(unit_size(other, field) != unit_size(unit, field) for other in others):
        return ""
    is_rim_speed = field.kind.si == "rad/s" and is_unit(unit, VELOCITY)
    return unit if unit_size(unit, field) or is_rim_speed else ""


def under_gauge(table: ImportedTable, key: str, cells: list[str]) -> list[str]:
    """The cells of a column headed Gauge, with a unit on the likes of #10, 8x9 and .134."""

    def spelled(text: str) -> str:
        if re.fullmatch(r"0?[.,]\d+", text):
            return f"{text} in"
        is_gauge = re.fullmatch(r"#\d+|\d+ ?[-x×] ?\d+", text)
        return f"{text.lstrip('#')} gauge" if is_gauge else text

    return [*map(spelled, cells)] if _GAUGE.search(table.headings.get(key, "")) else cells


def column_units(
    source: Source,
    table: ImportedTable,
    fields: Mapping[str, Quantity],
    cells: Mapping[str, Sequence[str]],
    shown: Units | None,
) -> dict[str, str]:
    """The unit of each column that has bare numbers, unless the question for it is still open.

    It is the one that the title names. Failing that, with units on show, it is the one in which
    the numbers are usual.
    """
    bare = {
        key: _Column(field, numbers)
        for key, field in fields.items()
        if field.kind.metric.symbol
        and (numbers := [*islice(filter(reading.is_bare, cells[key]), _SAMPLE)])
    }
    named = {key: _named_unit(table, key, column) for key, column in bare.items()}
    unnamed = {key: column for key, column in bare.items() if not named[key]}
    guesses = _guesses(unnamed, shown) if shown else {}
    chosen = {}
    for key, column in bare.items():
        # Brackets in the heading that hold no such unit may still mean one, so nothing is assumed.
        guess = None if table.units[key] else named[key] or guesses.get(key)
        if len(column.options) > 1 or not guess:
            name, kind = table.headings.get(key) or column.field.label, column.field.kind
            example = Units.METRIC.heading(split_heading(name)[0][0], kind)
            question = Question(
                f"unit {key} {table.sheet}".strip(),
                f"Which unit is “{name[:40]}” in?",
                {unit: unit for unit in (*column.options, *filter(None, [guess]))},
                guess,
                f'It has no unit of {kind.noun}; put one in its heading, as in "{example}".',
                routine=bool(shown and guess == column.symbol(shown)),
            )
            guess = source.ask(question)
        if guess:
            chosen[key] = guess
    return chosen


def _guesses(columns: Mapping[str, _Column], shown: Units) -> dict[str, str]:
    """The likely unit of each column that has one. A table keeps to one system if it can."""
    usual = {key: column.usual_units() for key, column in columns.items()}

    def misfits(system: Units) -> int:
        return sum(
            columns[key].symbol(system) not in units for key, units in usual.items() if units
        )

    system = min(Units, key=lambda system: (misfits(system), system is not shown))
    guesses = {}
    for key, column in columns.items():
        if len(usual[key]) == 1:
            guesses[key] = usual[key][0]
        elif not usual[key] or not misfits(system):
            guesses[key] = column.as_if_typed(system)
    return guesses


def _named_unit(table: ImportedTable, key: str, column: _Column) -> str:
    """The unit that the table names in a heading such as Gauge, in its title, or by fractions."""
    field = column.field
    if len(column.options) == 1:
        return column.options[0]
    if field.kind.si == "m" and _GAUGE.search(table.headings.get(key, "")):
        return "gauge"
    by_size = {size: unit for unit in table.hints if (size := unit_size(unit, field))}
    if len(by_size) == 1:
        return by_size.popitem()[1]
    return "in" if field.kind.si == "m" and all("/" in text for text in column.numbers) else ""
