"""The types of a job's fields, each with its label, unit, range and help.

A field type annotates a field, as in `Annotated[float, Quantity("Width", LENGTH, ...)]`.
"""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PureWindowsPath
from typing import Any

from pydantic_core import CoreSchema, core_schema

from sawtech.errors import InputError
from sawtech.units import dates, reading, slips
from sawtech.units.display import AsTyped, Units
from sawtech.units.kinds import NUMBER, Kind
from sawtech.units.names import plain
from sawtech.units.reading import Range
from sawtech.units.rounding import span

_THICKEST_PLATE = 0.01  # m
# Bare numbers that are inches even where thou are shown: 1/16, .004, 0.125 and 0.02.
_INCHES = re.compile(r"[-+]?(?:[\d -]+/\d+|0?[.,](?:\d{3,}|0[1-9]))")
_GAUGES = re.compile(r"([1-9]\d?)(?:/([1-9]\d?))?(?![\d.,/])")


@dataclass(frozen=True, eq=False)
class FieldType:
    label: str
    help: str = field(default="", kw_only=True)

    def read(self, typed: Any) -> Any:
        """The value of what was typed, in SI. Raises InputError with the cause."""
        raise NotImplementedError

    def show(self, value: Any, units: Units) -> str:
        return str(value)

    def doubt(self, value: Any, units: Units, answered: bool = False) -> str:
        """A warning for a value that is possible but unusual, or an empty string.

        It asks what was meant, unless that has been `answered`.
        """
        return ""

    def __get_pydantic_core_schema__(self, *_: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


def question(meant: Sequence[str]) -> str:
    """The question that offers one or two values, or nothing."""
    return " ".join(map(str.format, ("Did you mean {}?", "Or {}?"), meant))


@dataclass(frozen=True, eq=False)
class Quantity(FieldType):
    kind: Kind
    allowed: Range  # in SI; a value outside is refused
    usual: Range | None = None  # a value outside gets a warning

    def read(self, typed: Any) -> float:
        if isinstance(typed, bool) or not isinstance(typed, str | int | float):
            example = Units.METRIC.exact((self.usual or self.allowed)[1], self.kind)
            raise InputError(f'must be one value, as in "{example}"')
        value = reading.read(str(typed), self.kind, self.allowed, self.usual)
        is_number = not isinstance(typed, str)  # whose point cannot be a thousands mark
        return AsTyped.of(float(value) if is_number else value, str(typed))

    def is_usual(self, typed: str) -> bool:
        try:
            return reading.within(self.read(typed), self.usual or self.allowed)
        except InputError:
            return False

    def as_typed(self, text: str, unit: str) -> str:
        """What a job holds for the text of a field or a cell, where a bare number is in `unit`."""
        if unit == "thou" and _INCHES.fullmatch(plain(text)):
            unit = "in"
        return reading.settled(reading.with_unit(text, unit), self.kind, self.usual or self.allowed)

    def show(self, value: float, units: Units) -> str:
        return units.given(value, self.kind)

    def doubt(self, value: float, units: Units, answered: bool = False) -> str:
        if isinstance(value, reading.Ambiguous):
            return value.question
        if self.usual is None or reading.within(value, self.usual):
            return ""
        usual = span(self.usual, self.kind, units)
        doubt = f"{self.show(value, units)} is unusual; most are {usual}."
        return doubt if answered else f"{doubt} {question(self._likeliest(value))}".strip()

    def slips(self, value: float) -> dict[str, AsTyped]:
        """The usual values that may have been meant, by the name of the slip, likeliest first."""
        found = {}
        for slip, text in self._readings(value).items():
            with suppress(InputError):
                meant = AsTyped.of(self.read(text), text)
                if reading.within(meant, self.usual or self.allowed) and meant != value:
                    found[slip] = meant
        return found

    def meant(self, text: str) -> list[str]:
        """The likeliest one or two usual values for a text that is unusual or out of range."""
        with suppress(InputError):
            value = AsTyped.of(reading.read(text, self.kind, usual=self.usual), text)
            is_plain = not isinstance(value, reading.Ambiguous)
            if is_plain and self.usual and not reading.within(value, self.usual):
                return self._likeliest(value)
        return []

    def _likeliest(self, value: float) -> list[str]:
        """The first slip's text, and that of a point slipped by one place if that is another."""
        found = self.slips(value)
        slipped = [found[slip] for slip in ("0.1", "10") if slip in found]
        likeliest = [*found.values()][:1]
        likeliest += [each for each in slipped if not math.isclose(each, likeliest[0])][:1]
        return [each.text for each in likeliest]

    def _readings(self, value: float) -> dict[str, str]:
        if isinstance(value, reading.Ambiguous):
            return {}
        return slips.readings(value, self.kind, signed=self.allowed[0] < 0)


@dataclass(frozen=True, eq=False)
class PlateThickness(Quantity):
    """A saw's thickness, where a fraction such as 7/8 is more likely two gauges than inches."""

    def read(self, typed: Any) -> float:
        value = super().read(typed)
        pair = re.match(r"(\d\d?) ?/ ?(\d\d?)(?!\d)", plain(str(typed)))
        if pair and 0 < int(pair[2]) - int(pair[1]) <= 2 and value > _THICKEST_PLATE:
            question = (
                f"Does {pair[0]} mean two gauges, {pair[1]} at the eye and {pair[2]} at the rim? "
                f"Then type {pair[0]} gauge. As inches it is too thick for a saw."
            )
            return AsTyped.of(reading.ambiguous(value, question, withholds=True), str(typed))
        return value

    def as_typed(self, text: str, unit: str) -> str:
        """Where inches are shown, a bare 7 or 7/8 is gauge."""
        match = _GAUGES.fullmatch(plain(text)) if unit == "in" else None
        eye, rim = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        is_gauge = eye > 3 and 0 <= rim - eye <= 2  # 1/2 and 3/4 are inches
        return super().as_typed(text, "ga" if is_gauge else unit)

    def _readings(self, value: float) -> dict[str, str]:
        number = _GAUGES.match(plain(value.text)) if isinstance(value, AsTyped) else None
        return ({"ga": f"{number[0]} ga"} if number else {}) | super()._readings(value)


@dataclass(frozen=True, eq=False)
class Count(Quantity):
    kind: Kind = field(default=NUMBER, init=False)
    allowed: Range
    usual: Range | None = None

    def read(self, typed: Any) -> int:
        number, _, noun = str(typed).strip().partition(" ")
        names_itself = noun.strip().lower() in self.label.lower().split()  # as in "4 belts"
        value = super().read(number if names_itself else typed)
        if not value.is_integer():
            raise InputError(f"{typed} is not a whole number")
        return int(value)


@dataclass(frozen=True, eq=False)
class Choice(FieldType):
    options: Mapping[str, str]  # the word in a job file, and the words on screen

    def read(self, typed: Any) -> str:
        if (word := str(typed).strip().lower()) not in self.options:
            raise InputError(f"“{typed}” is not one of: {', '.join(self.options)}")
        return word

    def show(self, value: str, units: Units) -> str:
        return self.options[value]


@dataclass(frozen=True, eq=False)
class Flag(FieldType):
    def read(self, typed: Any) -> bool:
        if not isinstance(typed, bool):
            raise InputError(f"“{typed}” must be true or false, without quotes")
        return typed

    def show(self, value: bool, units: Units) -> str:
        return "yes" if value else "no"


@dataclass(frozen=True, eq=False)
class Text(FieldType):
    longest: int = 120
    multiline: bool = False

    def read(self, typed: Any) -> str:
        if isinstance(typed, dict | list):
            raise InputError("must be text in quotes")
        if len(text := str(typed).strip()) > self.longest:
            raise InputError(f"has {len(text)} characters; the limit is {self.longest}")
        return text


@dataclass(frozen=True, eq=False)
class File(Text):
    """A path. In a job file it starts from that file's folder."""

    longest: int = 4096

    def show(self, value: str, units: Units) -> str:
        return PureWindowsPath(value).name  # which splits at either slash


@dataclass(frozen=True, eq=False)
class Date(FieldType):
    def read(self, typed: Any) -> str:
        return dates.read(str(typed)).isoformat()


@dataclass(frozen=True)
class Each:
    """Annotates a tuple of tables or of values with the noun for one, and the most allowed."""

    noun: str
    most: int = 200
