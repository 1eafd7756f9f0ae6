"""Telling several readings that were typed into one cell from one reading with spaces in it."""

import re

from sawtech.errors import InputError
from sawtech.units import reading
from sawtech.units.display import Units
from sawtech.units.names import plain
from sawtech.workflows.field_types import Quantity

_NUMBER = r"[-+]?(?:(?:[1-9]\d*[ -])?\d+/\d+|\d*[.,]?\d+)"
_READING = re.compile(rf"({_NUMBER}) ?([^\d\s.,;+-][^\d\s,;]*)?(?:[,;]? |[,;]$|;|$)")
# As in "1 600" and "12 000", where the space may be a thousands mark.
_THOUSANDS = re.compile(r"(?<![\d.,/])(?:[1-9] \d{3}|\d+ 0\d\d)(?!\d)")
_THOUSANDS_WITH_UNIT = re.compile(r"(?<![\d.,/])(?<!\d )(\d{1,3}) (\d{3})(?= ?[^\W\d])")


def split(typed: object, field: Quantity, units: Units) -> list[str]:
    """The readings in a text such as "0 1 2 -1", as a job holds each, or [] if it is not several.

    "1 1/8", "1 600 mm" and "5 thou" are one each. A unit after the last number alone is that of
    all. Where a space may be a thousands mark, nothing is split.
    """
    if not isinstance(typed, str) or _reads(typed, field, field.allowed):
        return []
    text = _THOUSANDS_WITH_UNIT.sub(r"\1\2", plain(typed))
    found = list(_READING.finditer(text))
    fewest = 3 if _reads(typed, field) else 2  # 5' 6" is one reading, even if it is out of range
    if len(found) < fewest or "".join(each[0] for each in found) != text or _THOUSANDS.search(text):
        return []
    numbers, own = zip(*(each.groups("") for each in found), strict=True)
    if not any(own[:-1]):
        own = own[-1:] * len(own)
    shown = units.unit(field.kind).symbol
    texts = [field.as_typed(" ".join(pair), shown) for pair in zip(numbers, own, strict=True)]
    return texts if all(_reads(each, field) for each in texts) else []


def _reads(typed: str, field: Quantity, allowed: reading.Range = reading.ANY) -> bool:
    try:
        reading.read(typed, field.kind, allowed, field.usual)
    except InputError:
        return False
    return True
