"""pint's dictionary of units, for the rare names that `names` does not list."""

from functools import cache
from typing import Any

_BASES = {"meter": "m", "gram": "kg", "second": "s", "kelvin": "k", "radian": "rad"}


def look_up(name: str) -> tuple[float, dict[str, float]] | None:
    """A unit's size in SI and its power of each base unit, or None if pint does not know it."""
    # pint evaluates what it is given, so it gets names only.
    if not (name.isascii() and name.isalpha() and _registry().parse_unit_name(name)):
        return None
    try:
        size, root = _registry().get_root_units(name)
    except TypeError:  # a prefix on a unit that can have none, such as degrees Celsius
        return None
    powers = {_BASES.get(base, base): power for base, power in (1 * root).unit_items()}
    return size / 1000 ** powers.get("kg", 0), powers


@cache
def _registry() -> Any:
    import pint  # with its definitions it takes half a second, which a usual job does without

    return pint.UnitRegistry()
