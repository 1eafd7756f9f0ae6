"""From a unit as people write it to its size in SI."""

import math
import re
import unicodedata
from functools import cache
from typing import Any

from sawtech.errors import InputError
from sawtech.units.kinds import Kind

# Spellings that pint lacks or takes for something else: to it, a mil is an angle, °C is an
# absolute temperature, Nm is a yarn count, and Mm and mPa are a billion times off.
_SPELLINGS = {
    "inch": '" inches ins',
    "foot": "' feet",
    "thou": "mil mils thous",
    "um": "μm micron microns",
    "microinch": "μin",
    "meter": "m",
    "newton": "n",
    "newton*meter": "nm",
    "pound": "lb lbs pounds #",
    "kelvin": "k c °c degc",
    "delta_degF": "f °f degf",
    "degree": "° deg",
    "revolution": "r rev revs u",
    "second": "s",
    "percent": "%",
    "foot/minute": "fpm sfpm sfm",
    "kg*m": "kgm",
    "force_kilogram": "kp",
    "ounce": "oz",
    "gram": "g",
}
_ALIASES = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_ALIASES |= {name.lower(): name for name in ("kN", "daN", "GN", "Pa", "kPa", "MPa", "GPa", "Mpsi")}
_ALIASES |= {name.lower(): name for name in ("Hz", "kHz", "J", "kJ", "W", "kW")}
_MEGA = ("MN", "MJ", "MW")  # in small letters these are milli
_WEIGHTS = {"pound": "force_pound", "ounce": "force_ounce", "gram": "standard_gravity"}
_FACTOR = re.compile(r"""(/?)[ *·⋅.-]*(°? ?[^\W\d]+|["'°%#])(?:(?:\^|\*\*)?(-?[1-4]))?[ *·⋅.]*""")


@cache
def _registry() -> Any:
    import pint  # slow to load, and the home screen does without it

    return pint.UnitRegistry()


def plain(text: str) -> str:
    """The text with typographers' characters turned into those on a keyboard."""
    text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", text).replace("º", "°").replace("˚", "°")
    text = unicodedata.normalize("NFKC", text).translate(str.maketrans("−–‐⁄′‘’“”", "---/'''\"\""))
    return " ".join(text.replace("''", '"').split())


def _root(unit: str, weighing: bool = False) -> tuple[float, Any] | None:
    """A unit's size and its base units. pint evaluates what it is given, so it gets names only."""
    registry = _registry()
    text = re.sub(r"^1 ?/", "/", re.sub(r" ?(/|\bper\b) ?", "/", plain(unit)))
    total = registry.Unit("")
    while text:
        if not (match := _FACTOR.match(text)):
            return None
        word = match[2].replace(" ", "") if "°" in match[2] else match[2].strip()
        name = _ALIASES.get(word.lower(), word if word in _MEGA else word.lower())
        name = _WEIGHTS.get(name, name) if weighing else name
        *first, last = name.split("*")  # in kgm², only m is squared
        if word.lower() not in _ALIASES and not _is_known(last):
            return None
        factor = registry.Unit("*".join(first)) * registry.Unit(last) ** int(match[3] or 1)
        total = total / factor if match[1] else total * factor
        text = text[match.end() :]
    return registry.get_root_units(total)


def _is_known(name: str) -> bool:
    return name.isascii() and name.isalpha() and bool(_registry().parse_unit_name(name))


@cache
def size(unit: str, kind: Kind) -> float:
    """How many SI units one `unit` holds."""
    si = _root(kind.si)
    assert si is not None
    for weighing in (False, True):  # people write lb for a mass and for its weight
        if (root := _root(unit, weighing)) is None:
            raise InputError(f"“{unit}” is not a unit that Sawtech knows")
        if root[1] == si[1]:
            return root[0] / si[0]
        if kind.si == "rad/s" and root[1] == _registry().Unit("1/s"):  # 1/min and Hz count turns
            return root[0] * math.tau
    raise InputError(f"“{unit}” is not a unit of {kind.noun}")
