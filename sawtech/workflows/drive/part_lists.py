"""Tables of belts or motors: read as people save them, and written as a job carries them."""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from typing import Any

from sawtech.errors import InputError
from sawtech.files.source import Readable, source_of
from sawtech.files.tables import ImportedTable, TableRow, read_table
from sawtech.units.display import Units, digits
from sawtech.units.names import plain
from sawtech.units.reading import is_bare, with_unit
from sawtech.workflows.drive.parts import WIDTH, PartType
from sawtech.workflows.importing import typed_rows

MOST_PARTS = 10_000
_SUMS = ("total", "totals", "subtotal", "grandtotal", "sum", "average")  # rows that are no part


def squashed(name: str) -> str:
    """What is left of a name without case, spacing and punctuation: "AT5 x 25 mm" is "at525"."""
    text = re.sub(r"(?<=[\dm])\s*[x×]\s*(?=\d)|(?<=\d)\s*mm\b", " ", plain(name).casefold())
    return "".join(re.findall(r"(?<=\d)[.,](?=\d)|[^\W_]|\+", text)).replace(",", ".") or name


def read_parts(kind: PartType[Any], source: Readable, known: Iterable[str] = ()) -> ImportedTable:
    """Rows that each have a name, and figures with their units.

    A name that is only another spelling of a `known` one, or of an earlier row's, becomes that.
    """
    source = source_of(source)
    table = _table(kind, source)
    # No unit is assumed: makers' sheets differ by factors of a thousand.
    return _named(kind, table, typed_rows(source, table, kind.figures, None), known)


def read_job_parts(kind: PartType[Any], text: str) -> ImportedTable:
    """The same for a job's own list, of which nobody can be asked.

    As elsewhere in a job, a point is decimal. A bare number has its heading's unit.
    """
    table = _table(kind, text)
    units = {key: unit.split(" or ")[0] for key, unit in table.units.items() if key in kind.figures}
    if any(is_bare(row.cells[key]) for key in units if not units[key] for row in table.rows):
        return read_parts(kind, text)  # which looks for the unit elsewhere, or says what is lacking
    rows = [
        TableRow(line, cells | {key: with_unit(cells[key], unit) for key, unit in units.items()})
        for line, cells, _ in table.rows
    ]
    return _named(kind, table, rows, ())


def _table(kind: PartType[Any], source: Readable) -> ImportedTable:
    columns = {key: [field_type.label] for key, field_type in kind.figures.items()}
    columns |= {key: [*columns.get(key, ()), *more] for key, more in kind.headings.items()}
    table = read_table(source, columns, kind.section.required)
    if not table.units.keys() & {"name", "profile"}:
        raise InputError('The header has no column "Name".')
    if len(table.rows) > MOST_PARTS:
        raise InputError(f"The table has {len(table.rows):,} rows; the limit is {MOST_PARTS:,}.")
    if unit := table.units.get("mass_per_length"):  # mass_kg_m has no room for a slash
        table.units["mass_per_length"] = re.sub(r"^(\w+) (\w+)$", r"\1/\2", unit)
    return table


def _named(
    kind: PartType[Any], table: ImportedTable, typed: Iterable[TableRow], known: Iterable[str]
) -> ImportedTable:
    figures = [key for key in table.units if key in kind.figures]
    rows, spellings = [], {squashed(name): name for name in known}
    for row in typed:
        cells = {key: text if text.strip("-–— ") else "" for key, text in row.cells.items()}
        name = " ".join((cells.get("name") or _by_profile(cells)).split())
        if (key := squashed(name)) not in _SUMS:
            named = {"name": spellings.setdefault(key, name)}
            rows.append(TableRow(row.line, named | {key: cells[key] for key in figures}))
    return ImportedTable(rows, dict.fromkeys(("name", *figures), ""), table.unused)


def write_parts(kind: PartType[Any], parts: Mapping[str, Mapping[str, Any]]) -> str:
    """Valid typed figures by name, as compact text that `read_job_parts` reads."""
    text = io.StringIO()
    figures, metric = kind.figures, Units.METRIC
    header = [metric.heading(field_type.label, field_type.kind) for field_type in figures.values()]
    csv.writer(text, lineterminator="\n").writerow(["Name", *header])
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for name, typed in parts.items():
        numbers = (
            float(f"{metric.convert(field_type.read(typed[key]), field_type.kind):.9g}")
            if typed.get(key)
            else ""
            for key, field_type in figures.items()
        )
        writer.writerow([name, *numbers])
    return text.getvalue() if parts else ""


def _by_profile(cells: Mapping[str, str]) -> str:
    """A belt with no name of its own goes by its profile and its width in millimeters."""
    profile = cells.get("profile", "")
    try:
        return profile and f"{profile} {digits(1000 * WIDTH.read(cells['width']))}"
    except InputError:
        return profile
