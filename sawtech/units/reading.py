"""The one reader of typed values, for fields, job files and imported tables.

It never asks for the system's locale, so a text means the same on every laptop.
"""

import math
import re
from contextlib import suppress
from functools import lru_cache

from sawtech.errors import InputError
from sawtech.units.display import AsTyped, Units
from sawtech.units.kinds import INCH, VELOCITY, Kind
from sawtech.units.names import is_unit, may_be_mistyped, plain, rare_words, size
from sawtech.units.rounding import span

Range = tuple[float, float]
ANY = (-math.inf, math.inf)

# Birmingham wire gauge from 0 to 22, in thousandths of an inch.
_THOU = (340, 300, 284, 259, 238, 220, 203, 180, 165, 148, 134, 120, 109, 95, 83, 72, 65, 58, 49)
GAUGES = {gauge: thou * INCH / 1000 for gauge, thou in enumerate((*_THOU, 42, 35, 32, 28))}

_LONGEST = 60
_FRACTION = r"(?:\d+(?: | ?- ?))?\d+ ?/ ?\d+"
_DECIMAL = r"(?:\d{1,3}(?: \d{3})+(?!\d)[\d.,]*|[\d.,]*\d[.,]?)(?:[eE][-+]?\d+)?"
_VALUE = re.compile(rf"([-+]?) ?({_FRACTION}|{_DECIMAL}) ?(.*)", re.ASCII)
_FEET_AND_INCHES = re.compile(
    rf"""(?:'|ft\.?|feet|foot) ?-? ?({_FRACTION}|\d+(?:[.,]\d+)?) ?(?:"|in\.?|inch|inches)?""", re.I
)
# Thousands marks are beyond doubt when they repeat or a different decimal mark follows.
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:\1\d{3}|(?!\1)[.,]\d*)")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SWISS_MARK = re.compile(r"(?<=\d)'(?=\d{3})")
_INCHES = re.compile(r"""["']|(?:in|inch|inches|ft|feet|foot|thou|mils?)\.?$""", re.I)
_PER_INCH = re.compile(r"t\.?p\.?i\.?|(?:threads?|teeth) ?(?:per|/) ?in(?:ch|\.)?", re.I)
_TON = re.compile(r"tons?\.?", re.I)
_GAUGE = re.compile(r"ga\.?|gauge|gage|bwg", re.I)
_TWO_GAUGES = re.compile(rf"(\d\d?) ?[-/x×] ?(\d\d?) ?(?:{_GAUGE.pattern})", re.I)
_US = re.compile(
    r"""["']|°f|\d ?/ ?\d|(?<![a-z])(in|ft|feet|foot|thou|mils?\b|ga|lb|psi|ksi|hp|tpi|s?fp?m)""",
    re.I,
)


class Ambiguous(AsTyped):
    """A value whose text has a second meaning. `question` names both, as a sentence.

    A job file that holds such a text is still evaluated: with a warning, or with no verdict if
    the value `withholds` it.
    """

    question: str
    withholds: bool


def ambiguous(value: float, question: str, *, withholds: bool = False) -> Ambiguous:
    marked = Ambiguous(value)
    marked.question, marked.withholds = question, withholds
    return marked


def read(text: str, kind: Kind, allowed: Range = ANY, usual: Range | None = None) -> float:
    """The SI value of a number with its unit. Raises InputError with the cause.

    1,200 is whichever of 1200 and 1.2 is possible, or failing that, usual. A point is always
    decimal, but 1.200 is `Ambiguous` where 1200 is usual.
    """
    if not (match := _match(text)):
        raise InputError(f"“{text[:_LONGEST]}” cannot be read as a number")
    value, *others = _meanings(match, kind)
    units = system_of(text)
    if others and "," in match[2]:
        possible = [each for each in (value, *others) if within(each, allowed)]
        likely = [each for each in possible if within(each, usual or allowed)] or possible
        if len(likely) > 1:
            decimal, whole = (units.exact(each, kind) for each in likely)
            raise InputError(f"“{text}” may mean {whole} or {decimal}; type it without the comma")
        value = next(iter(likely), value)
    elif others and within(others[0], usual or allowed) and (usual or not within(value, allowed)):
        whole, decimal = _without_point(match), f"{float(match[1] + match[2]):g} {match[3]}".strip()
        if not within(value, allowed):
            raise InputError(f"{text} is read as {decimal}, which cannot be; did you mean {whole}?")
        return ambiguous(value, f"“{text}” is read as {decimal}. If you mean {whole}, type that.")
    if not within(value, allowed):
        raise InputError(f"{text} is outside the possible range, {span(allowed, kind, units)}")
    if _TON.fullmatch(match[3]):
        question = (
            f"“{text}” may be tons of 2000 lb or tonnes of 1000 kg. "
            f"Type {match[2]} short tons or {match[2]} t."
        )
        return ambiguous(value, question, withholds=True)
    if slips := [word for word in rare_words_in(match[3], kind) if may_be_mistyped(word)]:
        question = (
            f"“{slips[0]}” is a rare unit, and may be mistyped. "
            f"Correct it, or give the value in {units.unit(kind).symbol or 'figures alone'}."
        )
        return ambiguous(value, question, withholds=True)
    return value


def settled(text: str, kind: Kind, usual: Range) -> str:
    """The text without the point of a number such as 1.200, if only 1200 is usual."""
    if (match := _match(text)) and _THOUSANDS.fullmatch(match[2]) and "." in match[2]:
        with suppress(InputError):
            if [within(value, usual) for value in _meanings(match, kind)] == [False, True]:
                return _without_point(match)
    return text


def has_two_meanings(text: str, kind: Kind) -> bool:
    """Whether the point or the comma in a text may be a thousands mark."""
    try:
        return bool((match := _match(text)) and _meanings(match, kind)[1:])
    except InputError:
        return False


def is_bare(text: str) -> bool:
    """Whether the text is a number with no unit."""
    return bool((match := _match(text)) and not match[3])


@lru_cache(1024)
def rare_words_in(unit: str, kind: Kind) -> tuple[str, ...]:
    """The words that only pint's dictionary can know, in what follows a number."""
    forms = (_FEET_AND_INCHES, _PER_INCH, _GAUGE) if kind.si == "m" else ()
    return () if any(form.fullmatch(unit) for form in forms) else rare_words(unit)


def two_gauges(text: str) -> tuple[str, str] | None:
    """The gauges at the eye and at the rim, each as a text to read, of one like "7/8 gauge"."""
    match = _TWO_GAUGES.fullmatch(plain(text))
    return match and (f"{match[1]} gauge", f"{match[2]} gauge")


def with_unit(text: str, unit: str) -> str:
    """The text with `unit` added if it is a bare number, so that it keeps its meaning."""
    text = text.strip()
    if not unit or not is_bare(text):
        return text
    if "/" in plain(text) and unit in ("mm", "cm", "m"):
        return f"{text} in"
    scaled = re.match(r"[.,]?\d(?!/ ?[^\d ])", unit)  # 5 under "1/100 mm" is not 5 1/100 mm
    return f"{text} × {unit}" if scaled else f"{text} {unit}"


def within(value: float, allowed: Range) -> bool:
    low, high = allowed  # the slack lets a bound be typed as it is shown
    return math.isfinite(value) and low - 5e-5 * abs(low) <= value <= high + 5e-5 * abs(high)


def system_of(text: str) -> Units:
    """The system of units that a text was typed in, so that a message can use the same."""
    return Units.US if _US.search(plain(text)) else Units.METRIC


@lru_cache(1024)  # a cell is looked at several times
def _match(text: str) -> re.Match[str] | None:
    """The sign, the number and the unit."""
    if len(text) > _LONGEST:
        return None
    return _VALUE.fullmatch(_SWISS_MARK.sub(" ", plain(text.lstrip("Øø⌀∅ "))))


def _without_point(match: re.Match[str]) -> str:
    return f"{match[1]}{match[2].replace('.', '')} {match[3]}".strip()


def _meanings(match: re.Match[str], kind: Kind) -> list[float]:
    """The values in SI that a text may have, the decimal one first."""
    sign, numbers = -1 if match[1] == "-" else 1, _numbers(match[2])
    if "." in match[2] and _INCHES.match(match[3]):  # three decimals are the rule in inches
        del numbers[1:]
    return [sign * _in_si(number, match, kind) + 0.0 for number in numbers]


def _numbers(text: str) -> list[float]:
    """What a number may mean: one value, or two for the likes of 1,200 and 1.200."""
    if "/" in text:
        *whole, top, bottom = map(int, re.findall(r"\d+", text))
        if bottom == 0 or (whole and top >= bottom):
            raise InputError(f"“{text}” is not a proper fraction")
        return [sum(whole) + top / bottom]
    if _THOUSANDS.fullmatch(text):
        return [float(text.replace(",", ".")), float(re.sub("[.,]", "", text))]
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    try:
        return [float(text.replace(" ", "").replace(",", "."))]
    except ValueError:
        raise InputError(f"“{text}” cannot be read as a number") from None


def _in_si(number: float, match: re.Match[str], kind: Kind) -> float:
    unit = match[3]
    if kind.si == "m":
        if not unit and "/" in match[2]:
            return number * INCH
        if inches := _FEET_AND_INCHES.fullmatch(unit):
            return (12 * number + _numbers(inches[1])[0]) * INCH
        if _PER_INCH.fullmatch(unit):
            return INCH / number if number else math.inf
        if _GAUGE.fullmatch(unit):
            if number not in GAUGES:
                raise InputError(f"there is no gauge {match[2]}; gauges run from 0 to 22")
            return GAUGES[int(number)]
    if not unit and kind.si:
        units = dict.fromkeys((kind.metric.symbol, kind.us.symbol, kind.si))
        raise InputError(
            f"{match[0]} has no unit; put it in quotes with one, such as {', '.join(units)}"
        )
    if kind.si == "rad/s" and is_unit(unit, VELOCITY):
        raise InputError(f"{match[0]} is a rim speed; give the diameter too, or the speed in rpm")
    return number * size(unit, kind)
