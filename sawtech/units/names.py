"""Units as people in a mill spell them, and their sizes in SI.

The list here comes first, since it is quick and knows what a mill means: to pint, a mil is an
angle and gr is a grain. A name that it lacks is rare, and is looked up in pint's dictionary.
"""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from sawtech.errors import InputError
from sawtech.units import dictionary
from sawtech.units.kinds import SLOPE, Kind


class _Unit(NamedTuple):
    size: float
    powers: Mapping[str, float]  # of the base units m, kg, s, k and rad; none is zero

    def times(self, other: "_Unit", power: int = 1) -> "_Unit":
        powers = dict(self.powers)
        for base, own in other.powers.items():
            powers[base] = powers.get(base, 0) + own * power
        return _Unit(self.size * other.size**power, {b: p for b, p in powers.items() if p})


# Each line gives its spellings a size, in units from the lines above. The sizes are exact by
# definition. A word of three letters or more may take a plural s.
_DEFINITIONS = (
    ("meter metre mtr", 1, "m"),
    ('in ins inch inches " zoll', 0.0254, "m"),
    ("ft fts foot feet '", 12, "in"),
    ("yd yds yard", 3, "ft"),
    ("mi mile", 5280, "ft"),
    ("thou thousandth th mil milliinch", 1e-3, "in"),
    ("uin microinch microinches", 1e-6, "in"),
    ("micron", 1e-6, "m"),
    ("g gr gm grs gram gramme", 1e-3, "kg"),
    ("kgs kilo", 1, "kg"),
    ("t mt tonne metricton", 1000, "kg"),
    ("lb lbs lbm pound #", 0.45359237, "kg"),
    ("oz ozs ounce", 1 / 16, "lb"),
    ("ton tons shortton uston", 2000, "lb"),
    ("longton", 2240, "lb"),
    ("sec second", 1, "s"),
    ("min minute мин", 60, "s"),
    ("h hr hrs hour", 3600, "s"),
    ("d", 24, "h"),
    ("hz hertz cps", 1, "/s"),
    ("cpm", 1, "/min"),
    ("kelvin degk °k c °c degc celsius degreec", 1, "k"),  # temperatures here are differences
    ("f °f degf fahrenheit degreef", 5 / 9, "k"),
    ("radian", 1, "rad"),
    ("° deg degree arcdeg", math.pi / 180, "rad"),
    ("gon grad gradian", 0.9, "deg"),
    ("arcmin arcminute", 1 / 60, "deg"),
    ("arcsec arcsecond", 1 / 3600, "deg"),
    ("r rev revolution turn cycle u tr ot obr об", math.tau, "rad"),
    ("rpm", 1, "rev/min"),
    ("rps", 1, "rev/s"),
    ("fpm sfpm sfm", 1, "ft/min"),
    ("fps", 1, "ft/s"),
    ("ipm", 1, "in/min"),
    ("ips", 1, "in/s"),
    ("mps", 1, "m/s"),
    ("mph", 1, "mi/h"),
    ("kph kmh", 1000, "m/h"),
    ("gravity", 9.80665, "m/s2"),
    ("n newton", 1, "kg m/s2"),
    ("kgf kp kilopond", 1, "kg gravity"),
    ("gf", 1, "g gravity"),
    ("tf", 1, "t gravity"),
    ("lbf lbsf poundforce", 1, "lb gravity"),
    ("ozf", 1, "oz gravity"),
    ("kip klbf", 1000, "lbf"),
    ("klb", 1000, "lb"),
    ("slug", 1, "lbf s2/ft"),
    ("pa pascal", 1, "n/m2"),
    ("bar barg", 1e5, "pa"),
    ("atm atmosphere", 101_325, "pa"),
    ("at", 1e4, "kgf/m2"),
    ("psi psig", 1, "lbf/in2"),
    ("ksi kpsi kilopsi", 1e3, "psi"),
    ("mpsi msi", 1e6, "psi"),
    ("j joule", 1, "n m"),
    ("footpound", 1, "ft lbf"),
    ("w watt", 1, "j/s"),
    ("hp hps bhp horsepower", 550, "ft lbf/s"),
    ("ps cv", 75, "kgf m/s"),
    ("cc ml", 1e-6, "m3"),
    ("% percent pct", 1e-2, ""),
    ("‰ permille", 1e-3, ""),
    ("ppm", 1e-6, ""),
)
# Letter case is ignored, so Mm and mPa are mm and MPa. Only MN, MJ and MW differ from milli.
_PREFIXED = (
    (1e-6, "um us urad", "micro"),
    (1e-3, "mm mg ms mrad mn mj mw mbar", "milli"),
    (1e-2, "cm cn", "centi"),
    (1e-1, "dm", "deci"),
    (1e1, "dan dag", "deca"),
    (1e2, "hpa", "hecto"),
    (1e3, "km khz kn kpa kj kw krpm kbar", "kilo"),
    (1e6, "MN mpa MJ MW", "mega"),
    (1e9, "gn gpa", "giga"),
)
_TAKE_PREFIXES = (
    "m meter metre in g gr gram gramme s sec second rad radian hertz newton pascal joule watt bar"
)
# Products that are written as one word. In kgcm², only cm is squared.
_PRODUCTS = (
    "n*m n*cm n*mm kn*m mn*m dan*m n*s kg*m kg*cm kg*mm g*cm g*mm kgf*m kgf*cm kp*m "
    "ft*lb ft*lbs ft*lbf in*lb in*lbs in*lbf lb*ft lb*in lbf*ft lbf*in oz*in in*oz w*h kw*h"
)
_JOINED = {product.replace("*", ""): product.split("*") for product in _PRODUCTS.split()}
_JOINED |= {"kpag": ["kpa"], "mpag": ["mpa"], "мм": ["mm"], "кг": ["kg"]}
_DOTTED = re.compile(r"\b(?:[a-z]\.){2,}[a-z]\b\.?|\bh\.p\b\.?", re.IGNORECASE)  # R.P.M.
_PHRASES = (
    (r"\b(metric|short|long|us) ton", r"\1ton"),
    (r"\bpounds?[ -]force", "lbf"),
    (r"(?:°|\bdeg(?:ree)?s?\.?) ?([cfk])\b", r"°\1"),
    (r"\b(?:sq\.?|square) ?([a-z]+)", r"\g<1>2"),
    (r"\b(thou(?:sandth)?s?) of an inch", r"\1"),
    (r" ?(/|\bper\b) ?", "/"),
    (r"^1/(?!\d)", "/"),
    ("μ", "u"),
)
# A power of ten before the unit, as in "×10-4 kg m²", "0.001 in" and "1/100 mm".
_SCALE = re.compile(
    r"[x×*·] ?(?:10(?:\^|(?=-))(?P<power>[-+]?\d\d?)|1/(?P<part>10+)|(?P<plain>0?[.,]0*1|10+))"
    r"(?![\d.,]) ?",
    re.IGNORECASE,
)
_FACTOR = re.compile(r"""(/?)[ *·⋅.-]*(°?[^\W\d]+|["'°%‰#])(?:(?:\^|\*\*)?(-?[1-4]))?[ *·⋅.]*""")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_KEYBOARD = str.maketrans("−–‐⁄∕′‘’“”", "---//'''\"\"")
_ONE = _Unit(1.0, {})
_UNITS = {base: _Unit(1.0, {base: 1}) for base in ("m", "kg", "s", "k", "rad")}
_OTHER_LENGTHS = ("gauge", "gage", "tpi")  # which have no one size, and so are not listed


def plain(text: str) -> str:
    """The text with typographers' characters turned into those on a keyboard."""
    if not text.isascii():
        # Set apart what is raised or small, or 1¹⁵⁄₁₆ would become 115/16 and 10³ 103.
        text = re.sub(f"[¼-¾⅐-⅞]|[{_RAISED}]+(?=[⁄∕/][₀-₉\\d])", r" \g<0>", text)
        text = re.sub(f"(?<=[0-9])(?=[⁻{_RAISED}])", "^", text)
        text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    return " ".join(text.translate(_KEYBOARD).replace("''", '"').split())


@lru_cache(4096)
def size(unit: str, kind: Kind) -> float:
    """How many SI units one `unit` holds. Raises InputError if it is not a unit of that kind."""
    parsed = _parse(unit, _listed)
    if parsed is None and not _is_half_typed(unit, kind):
        parsed = _parse(unit, _listed_or_rare)
    if parsed is None:
        raise InputError(f"“{unit}” is not a unit that Sawtech knows")
    if not (found := _size_as(kind, parsed, unit)):
        raise InputError(f"“{unit}” is not a unit of {kind.noun}")
    return found


@lru_cache(4096)
def is_unit(text: str, kind: Kind) -> bool:
    """Whether the text is a unit of that kind, and not a rare one."""
    return bool(text and (parsed := _parse(text, _listed)) and _size_as(kind, parsed, text))


def rare_words(unit: str) -> tuple[str, ...]:
    """The words of a unit that the list lacks."""
    words = []

    def note(word: str) -> _Unit:
        words.append(word)
        return _ONE

    _parse(unit, note)
    return tuple(word for word in words if not _listed(word))


def may_be_mistyped(rare_word: str) -> bool:
    """Whether a slip of one finger may have made it, as with fm and pinch."""
    return len(rare_word) <= 3 or bool(_listed(rare_word[1:]))


def _size_as(kind: Kind, parsed: _Unit, unit: str) -> float:
    """The size in the kind's SI unit, or 0 if no meaning of the unit is of that kind."""
    meanings = [parsed]
    if parsed.powers.get("kg") == 1:  # people write lb and kg for a mass and for its weight
        meanings.append(parsed.times(_UNITS["gravity"]))
    if unit.lower() == "g":
        meanings.append(_UNITS["gravity"])
    if kind.si == "rad/s":  # 1/min and Hz count turns
        meanings.append(parsed.times(_UNITS["rev"]))
    if kind == SLOPE and unit:  # a rise over a run, such as mm/m
        meanings.append(parsed.times(_UNITS["rad"]))
    si = _scaled(1, kind.si)
    return next((each.size / si.size for each in meanings if each.powers == si.powers), 0.0)


def _is_half_typed(unit: str, kind: Kind) -> bool:
    """Whether more letters would make a listed unit. A field must not wait for pint at "5 i"."""
    usual = (kind.metric.symbol, kind.us.symbol, *(_OTHER_LENGTHS if kind.si == "m" else ()))
    if any(plain(word).lower().startswith(plain(unit).lower()) for word in usual):
        return True
    last = re.split(r"[\W\d]", unit.lower())[-1]
    endings = (word[len(last) :] for word in (*_UNITS, *_JOINED) if word.startswith(last))
    return bool(last) and any(is_unit(unit + ending, kind) for ending in endings)


def _parse(unit: str, look_up: Callable[[str], _Unit | None]) -> _Unit | None:
    text, total = plain(unit), _ONE
    if scale := _SCALE.match(text):
        factor = float((scale["plain"] or f"1e{scale['power'] or 0}").replace(",", "."))
        text, total = text[scale.end() :], _ONE._replace(size=factor / int(scale["part"] or 1))
    text = _DOTTED.sub(lambda letters: letters[0].replace(".", ""), text)
    for phrase, short in _PHRASES:
        text = re.sub(phrase, short, text, flags=re.IGNORECASE)
    while text:
        if not (match := _FACTOR.match(text)):
            return None
        sign = -1 if match[1] else 1
        *first, last = _JOINED.get(match[2].lower(), [match[2]])
        for word, power in (*((word, 1) for word in first), (last, int(match[3] or 1))):
            if (found := look_up(word)) is None:
                return None
            total = total.times(found, sign * power)
        text = text[match.end() :]
    return total


def _listed(word: str) -> _Unit | None:
    singular = word.lower().removesuffix("s") if len(word) > 3 else ""
    return _UNITS.get(word) or _UNITS.get(word.lower()) or _UNITS.get(singular)


def _listed_or_rare(word: str) -> _Unit | None:
    found = _listed(word) or dictionary.look_up(word.lower())
    return _Unit(*found) if found else None


def _scaled(factor: float, listed: str) -> _Unit:
    parsed = _parse(listed, _listed)
    assert parsed, listed
    return parsed._replace(size=factor * parsed.size)


def _define() -> None:
    for spellings, factor, unit in _DEFINITIONS:
        _UNITS.update(dict.fromkeys(spellings.split(), _scaled(factor, unit)))
    bases = {name: _scaled(1, name) for name in _TAKE_PREFIXES.split()}
    for factor, symbols, prefix in _PREFIXED:
        for symbol in symbols.split():
            _UNITS[symbol] = _scaled(factor, symbol[2 if prefix == "deca" else 1 :])
        for name, base in bases.items():
            _UNITS.setdefault(prefix + name, base._replace(size=factor * base.size))


_define()
