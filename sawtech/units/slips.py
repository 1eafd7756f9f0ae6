"""What may have been meant by a value that was typed with the wrong unit or a slipped point."""

import re

from sawtech.units.display import AsTyped, Units
from sawtech.units.kinds import DIALED, DISTANCE, GAUGED, LENGTH, Kind
from sawtech.units.names import plain
from sawtech.units.reading import system_of

# The units that get taken for each other, by their SI unit: those of the US, then metric ones.
_NEIGHBORS = {
    "m": (("thou", "in", "ft"), ("mm", "m")),
    "N": (("lbf",), ("kN", "N")),
    "Pa": (("psi", "ksi"), ("MPa", "bar")),
}
_NUMBER = re.compile(r"[-+]?[\d.,]+(?:[ -]\d+)?(?:/\d+)?")


def readings(value: float, kind: Kind, *, signed: bool) -> dict[str, str]:
    """Other texts for a value, by the name of the slip, the likeliest first.

    A `signed` value may be either side of zero, as an instrument's reading may.
    """
    text = value.text if isinstance(value, AsTyped) else Units.METRIC.exact(value, kind)
    system = system_of(text)
    us, metric = _NEIGHBORS.get(kind.si, ((kind.us.symbol,), (kind.metric.symbol,)))
    units = [*us, *metric] if system is Units.US else [*metric, *reversed(us[:2])]
    if kind in (LENGTH, DISTANCE):  # no one gives such a size in thou
        units.remove("thou")
    found = {}
    if (number := _NUMBER.match(plain(text))) and "/" not in number[0]:  # a fraction is inches
        found = {unit: f"{number[0]} {unit}" for unit in units if unit}
    factors = (0.1, 10, 0.01, 100, 0.001, 1000)
    scaled = {str(factor): system.exact(value * factor, kind) for factor in factors}
    if kind is DIALED and system is Units.METRIC:  # such a dial is marked in hundredths
        return ({"0.01": scaled["0.01"]} if signed else {}) | scaled | found
    if kind is GAUGED and system is Units.METRIC:  # read to tenths, whose point gets misplaced
        return {"0.1": scaled["0.1"], "10": scaled["10"]} | found | scaled
    return found | scaled
