"""Dial readings from a pasted or imported table.

It may hold the rim, the face or both, with or without angles. An angle is never dropped unread:
readings that are not equally spaced would give a wrong eccentricity.
"""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from sawtech.errors import InputError
from sawtech.files.cells import HEAD_ROWS
from sawtech.files.source import Readable, Source, source_of
from sawtech.files.tables import ImportedTable, TableRow, read_table
from sawtech.units.display import Units
from sawtech.units.kinds import ANGLE
from sawtech.workflows.field_types import FieldType, File, Quantity
from sawtech.workflows.importing import checked_rows
from sawtech.workflows.wheel.marks import FEWEST_MARKS, MOST_MARKS, PLACES, SIDES, reading

_NAMES = {
    "angle": ["Angle", "Degrees", "Deg", "Position"],
    "radial": ["Rim", "Rim reading", "Rim runout", "Radial reading", "Radial runout"],
    "face": [
        *("Side face", "Side face reading", "Side face runout", "Side", "Lateral"),
        *("Face", "Face reading", "Face runout", "Axial", "Axial runout"),
    ],
    "mark": ["Mark number", "#", "No", "Nr", "Number", "Point"],
    "reading": ["This page's readings", "Readings", "Dial", "Dial reading", "Runout", "Value"],
}
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_ANGLE = Quantity("Angle", ANGLE, (-math.tau, 2 * math.tau))
_ENTRIES: Mapping[str, FieldType] = {
    "angle": _ANGLE,
    **{side: reading(f"{place} reading") for side, place in PLACES.items()},
}


@dataclass(frozen=True, eq=False)
class DialFile(File):
    """A table that a job names. It gets no preview, so a warning names what is left out of it."""

    def doubt(self, value: str, units: Units, answered: bool = False) -> str:
        source = Source(Path(value))
        with suppress(InputError):
            _table(source, "radial")
        return " ".join(source.unread)


def import_dials(
    source: Readable, side: str, marks: int | None, units: Units | None
) -> dict[str, Any]:
    """Typed values by key within a table of readings: "radial", "radial_closing" and so on.

    A single column that does not name its side is taken as `side`. `marks` is the number of marks
    if that is known, and tells whether a table without angles ends in a closing reading.
    `units` are those of bare numbers in a paste. A file must name its own, or the user must.
    """
    source = source_of(source)
    table = _table(source, side)
    columns = {name: field_type for name, field_type in _ENTRIES.items() if name in table.units}
    rows = checked_rows(source, table, columns, units, MOST_MARKS + 1)
    turn, closing = _by_angle(rows) if "angle" in columns else _in_order(rows, marks)
    if not FEWEST_MARKS <= len(turn) <= MOST_MARKS:
        raise InputError(f"The table has {len(turn)} marks; give {FEWEST_MARKS} to {MOST_MARKS}.")
    values: dict[str, Any] = {}
    for name in (name for name in SIDES if any(row.cells.get(name) for row in turn)):
        if blank := next((row for row in turn if not row.cells[name]), None):
            raise InputError(f"Line {blank.line} has no {PLACES[name]} reading.")
        values[name] = [row.cells[name] for row in turn]
        values[f"{name}_closing"] = (closing and closing.cells[name]) or None
    if not values:
        raise InputError('The table has no readings. Name their columns "Rim" and "Side face".')
    return values


def _table(source: Source, side: str) -> ImportedTable:
    table = read_table(source, _NAMES, (), partial(_headerless, side=side))
    if "reading" in table.units and SIDES.keys() & table.units:
        source.unread.append(f"Columns left out: {table.headings['reading']}.")
    elif "reading" in table.units:
        table = _renamed(table, "reading", side)
    if "angle" in table.units and _counts([row.cells["angle"] for row in table.rows]):
        table = _renamed(table, "angle", "mark")
    if not table.units.keys() >= {"angle", *SIDES}:  # so other numbers may be what is missing
        advice = 'Name it "Angle", "Rim" or "Side face", or remove it.'
        for question in table.unused_numbers:
            source.ask(replace(question, answer=None, advice=advice))
    if "mark" in table.units and "angle" not in table.units:
        return _numbered(table)
    return table


def _headerless(lines: list[tuple[str, ...]], side: str) -> list[str]:
    width, first = len(lines[0]), [cells[0] for cells in lines]
    place = "mark" if _counts(first) and len(first) < HEAD_ROWS else "angle"
    if width != 2:
        return {1: [side], 3: [place, *SIDES]}.get(width, [])
    # Dial readings go up and down. Only the angle of a closing reading may fall back.
    numbers = [float(n[0].replace(",", ".")) for cell in first[:-1] if (n := _NUMBER.match(cell))]
    rising = len(numbers) == len(first) - 1 and numbers == sorted(set(numbers))
    return [place, side] if rising else [*SIDES]


def _counts(cells: list[str]) -> bool:
    """Whether these are the numbers of the marks. A whole turn in degrees is not."""
    counted = [str(number) for number in range(1, len(cells) + 1)]
    return len(cells) != 360 and [*map(_whole, cells)] in (counted, [*counted[:-1], "1"])


def _whole(cell: str) -> str:
    return re.sub(r"[.,]0*$", "", cell)


def _renamed(table: ImportedTable, old: str, new: str) -> ImportedTable:
    def rekeyed(cells: Mapping[str, str]) -> dict[str, str]:
        return {new if name == old else name: cell for name, cell in cells.items() if name != new}

    rows = [TableRow(row.line, rekeyed(row.cells), rekeyed(row.beside)) for row in table.rows]
    return replace(table, rows=rows, units=rekeyed(table.units), headings=rekeyed(table.headings))


def _numbered(table: ImportedTable) -> ImportedTable:
    """Marks that end at 1 again say where the turn closes, as well as angles would."""
    marks = [row.cells["mark"] for row in table.rows]
    if not _counts(marks):
        raise InputError("The marks must be numbered 1, 2, 3 and on, with none left out.")
    if _whole(marks[-1]) != "1" or len(marks) == 1:
        return table
    step = 360 / (len(marks) - 1)
    rows = [
        row._replace(cells=row.cells | {"angle": f"{number * step:.4f}"})
        for number, row in enumerate(table.rows)
    ]
    return replace(table, rows=rows, units=table.units | {"angle": "deg"})


def _in_order(rows: list[TableRow], marks: int | None) -> tuple[list[TableRow], TableRow | None]:
    if marks and len(rows) == marks + 1:
        return rows[:-1], rows[-1]
    if len(rows) % 4 == 1 and len(rows) > FEWEST_MARKS and len(rows) != marks:
        raise InputError(
            f"The table's {len(rows)} rows may be as many marks, or {len(rows) - 1} and a closing "
            "reading. Enter the number of marks first, or add a column of angles."
        )
    return rows, None


def _by_angle(rows: list[TableRow]) -> tuple[list[TableRow], TableRow | None]:
    """The turn in order from 0°, and the row that comes back to 0° if there is one."""
    if blank := next((row for row in rows if not row.cells["angle"]), None):
        raise InputError(f"Line {blank.line} has no angle.")
    degrees = {row.line: round(math.degrees(_ANGLE.read(row.cells["angle"])), 2) for row in rows}
    at_zero = [row for row in rows if degrees[row.line] % 360 == 0]
    closing = at_zero[-1] if len(at_zero) > 1 else None
    turn = sorted((r for r in rows if r is not closing), key=lambda r: degrees[r.line] % 360)
    step = 360 / len(turn)
    for number, row in enumerate(turn):
        if abs(degrees[row.line] % 360 - number * step) > min(0.51, step / 4):
            raise InputError(
                f"Line {row.line} is at {degrees[row.line]:g}°, where {len(turn)} equally spaced "
                f"marks from 0° have {number * step:.4g}°. Is a row missing, or there twice?"
            )
    return turn, closing
