"""The belts and motors to choose from: those that come with the app, and the mill's own."""

import difflib
import re
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any

from sawtech.core.drive.axis import Belt
from sawtech.errors import InputError
from sawtech.files.tables import read_table
from sawtech.paths import RESOURCES
from sawtech.units.display import Units
from sawtech.units.kinds import SPEED
from sawtech.units.names import size
from sawtech.workflows.drive.part_lists import read_job_parts, squashed
from sawtech.workflows.drive.parts import BELT, PER_WIDTH, Part, PartType
from sawtech.workflows.field_types import FieldType


@dataclass(frozen=True, eq=False)
class PartList(FieldType):
    """A table of the mill's parts. It is one text, so a thousand rows are read only once."""

    kind: PartType[Any] = field(kw_only=True)

    def read(self, typed: Any) -> str:
        if not isinstance(typed, str):
            raise InputError('must be a table in triple quotes: """, then its lines, then """')
        own_parts(self.kind, typed)
        return typed

    def show(self, value: str, units: Units) -> str:
        return str(len(own_parts(self.kind, value)))


@lru_cache(maxsize=8)
def own_parts(kind: PartType[Part], table: str) -> dict[str, Part]:
    """The parts of a table, by their squashed names."""
    parts: dict[str, Part] = {}
    for row in read_job_parts(kind, table).rows if table else ():
        try:
            part = kind.read(row.cells["name"], row.cells)
        except InputError as error:
            raise InputError(f"line {row.line}: {error.problems[0].brief}") from None
        if parts.setdefault(squashed(part.name), part) is not part:
            raise InputError(f"line {row.line}: “{part.name}” is in the list twice")
    return parts


@cache
def _shipped(kind: PartType[Part]) -> dict[str, Part]:
    path = RESOURCES / "catalogs" / f"{kind.noun}s.csv"
    return own_parts(kind, path.read_text(encoding="utf-8"))


@cache
def _tooth_forces(profile: str) -> tuple[tuple[float, float], ...]:
    columns = dict.fromkeys(("rpm", profile), ())
    table = read_table(RESOURCES / "catalogs" / "tooth-forces.csv", columns, columns)
    rpm, per_cm = size("rpm", SPEED), size("N/cm", PER_WIDTH)
    return tuple(
        (float(r.cells["rpm"]) * rpm, float(r.cells[profile]) * per_cm) for r in table.rows
    )


@lru_cache(maxsize=8)
def all_parts(kind: PartType[Part], table: str) -> dict[str, Part]:
    """The app's parts and the mill's. One of the mill's replaces the app's of the same name."""
    parts: dict[str, Any] = _shipped(kind) | own_parts(kind, table)
    shipped: dict[str, Belt] = _shipped(BELT) if kind.noun == "belt" else {}
    for key, belt in shipped.items():
        if not parts[key].tooth_forces and abs(parts[key].pitch - belt.pitch) < 1e-9:
            profile = belt.name.rpartition(" ")[0]
            parts[key] = replace(parts[key], tooth_forces=_tooth_forces(profile))
    return parts


def find(kind: PartType[Part], table: str, name: str) -> Part:
    """A part by its name however it is spaced, with a belt's width first or last."""
    spellings = _spellings(kind, table)
    if part := spellings.get(squashed(name)):
        return part
    if kind.noun == "belt":
        spellings = _of_same_profile(name, spellings)
    close = difflib.get_close_matches(squashed(name), spellings, 3, 0.5)
    if nearest := " or ".join(dict.fromkeys(f"“{spellings[each].name}”" for each in close)):
        raise InputError(f"“{name}” is not in the catalog; did you mean {nearest}?")
    raise InputError(f"“{name}” is not in the catalog; pick from the list, or give its figures")


def _of_same_profile(name: str, spellings: dict[str, Part]) -> dict[str, Part]:
    """The belts whose profile is in the name. One of another pitch would not mesh."""
    typed = _profile(name)
    return {key: belt for key, belt in spellings.items() if _profile(belt.name) == typed}


def _profile(name: str) -> str:
    """The letters of a name with the number that follows them: "at5" of "25 AT5" and "AT5 25"."""
    found = re.search(r"([a-z]+)[\s-]*(\d+)", name.lower())
    return "".join(found.groups()) if found else ""


@lru_cache(maxsize=8)
def _spellings(kind: PartType[Part], table: str) -> dict[str, Part]:
    parts = all_parts(kind, table)
    belts = parts.values() if kind.noun == "belt" else ()
    return {squashed(" ".join(belt.name.rsplit(" ", 1)[::-1])): belt for belt in belts} | parts
