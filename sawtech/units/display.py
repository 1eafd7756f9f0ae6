"""Showing SI values in the units that the user has chosen."""

import math
import re
from copy import copy
from enum import StrEnum
from typing import Any

from sawtech.units.kinds import Kind, Unit
from sawtech.units.names import size


class AsTyped(float):
    """An SI value that remembers its text, so that 25/32 in is not shown as 0.78125 in."""

    text = ""

    @classmethod
    def of(cls, value: float, text: str) -> "AsTyped":
        typed = copy(value) if isinstance(value, cls) else cls(value)
        typed.text = " ".join(text.split())
        return typed


class Units(StrEnum):
    METRIC = "metric"
    US = "us"

    def unit(self, kind: Kind) -> Unit:
        return kind.us if self is Units.US else kind.metric

    def convert(self, value: Any, kind: Kind) -> Any:
        """An SI number or array as a number of the unit shown."""
        return value / size(self.unit(kind).symbol, kind)

    def number(self, value: float | None, kind: Kind, *, signed: bool = False) -> str:
        """An SI value as a number of the unit shown, to its instrument's digits, or a dash."""
        if value is None:
            return "–"
        decimals = self.unit(kind).decimals
        rounded = round(float(self.convert(value, kind)), decimals) + 0.0  # never "-0"
        sign = "+" if signed and rounded else ""
        return f"{rounded:{sign}.{max(decimals, 0)}f}".replace("-", "−")

    def show(self, value: float | None, kind: Kind, *, signed: bool = False) -> str:
        """The same as `number`, followed by the unit."""
        number = self.number(value, kind, signed=signed)
        return number if value is None else self.attach(number, kind)

    def between(self, low: float, high: float, kind: Kind) -> str:
        """A range of SI values, as in "12 to 15 mm"."""
        return f"{self.number(low, kind)} to {self.show(high, kind)}"

    def exact(self, value: float, kind: Kind) -> str:
        """An SI value as text with its unit, to five digits, which is enough to be read back."""
        return self.attach(digits(self.convert(value, kind)), kind)

    def given(self, value: float, kind: Kind) -> str:
        """An SI input or limit as text: as typed, or rounded if it was typed in other units."""
        if self is Units.US and kind.si == "m" and (text := in_inch_measure(value)):
            return text
        number = float(self.convert(value, kind))
        if not math.isclose(number, float(f"{number:.5g}")):
            two_digits = 1 - math.floor(math.log10(abs(number)))
            number = round(number, max(self.unit(kind).decimals, two_digits))
        return self.attach(digits(number), kind)

    def attach(self, number: str, kind: Kind) -> str:
        return f"{number} {self.unit(kind).symbol}".rstrip()

    def heading(self, label: str, kind: Kind) -> str:
        """The label with its unit in brackets, for an axis or a column."""
        symbol = self.unit(kind).symbol
        return f"{label} ({symbol})" if symbol else label


def in_inch_measure(value: float) -> str:
    """The text of a length that was typed in inches, feet, thou or gauge, or else nothing."""
    text = value.text if isinstance(value, AsTyped) else ""
    if re.fullmatch(r"[-+−]?[\d -]+/ ?\d+", text):
        return f"{text} in"
    return text if re.search(r"""["'″′”]|in|f[teo]|thou|mils?$|ga|bwg|tpi""", text, re.I) else ""


def digits(number: float) -> str:
    """The number as text, with five significant digits at most and no exponent."""
    return f"{float(f'{number:.5g}') + 0.0:.12f}".rstrip("0").rstrip(".").replace("-", "−")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def capital(text: str) -> str:
    """The text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def unbroken(text: str) -> str:
    """The text with each number tied to its unit, so that no line ends between them."""
    return re.sub(r"(?<=\d) (?=[^\d\s]{1,7}(?!\S)|\d+/)", "\N{NO-BREAK SPACE}", text)
