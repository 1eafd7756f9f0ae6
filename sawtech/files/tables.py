"""Tables with named columns, as people save them."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sawtech.errors import InputError
from sawtech.files.cells import HEAD_ROWS, STARTS_WITH_NUMBER, listed, read_grids
from sawtech.files.number_formats import NoValue
from sawtech.files.source import Question, Readable, Row, Source, source_of
from sawtech.files.table_layout import (
    LONGEST_HEADING,
    MOST_COLUMNS,
    Columns,
    Layout,
    Order,
    by_position,
    filled,
    find_header,
    has_number,
    holds_units,
    is_units,
    used_columns,
)
from sawtech.files.table_units import bare_unit, split_heading, units_in

_ALL_SHEETS = "*"  # which no sheet can be named
_SUM = re.compile(r"(?:(?:grand ?|sub-?)?totals?|summe|sum|average|mean) ?:?", re.IGNORECASE)
_TALLY = re.compile(r"(?:grand ?|sub-?)?totals?\b.*\d.*|\d+ .*\btotal", re.IGNORECASE)
_RULE = re.compile(r"[-=_*~`]{3,}")


class TableRow(NamedTuple):
    line: int  # as the user's editor or spreadsheet numbers it
    cells: dict[str, str]  # for each column that was found; "" where the cell is empty
    beside: Mapping[str, str] = {}  # for each column, what a column of units says in this row


@dataclass(frozen=True)
class ImportedTable:
    rows: list[TableRow]
    units: dict[str, str]  # for each column that was found; "" where its heading names no unit
    unused: list[str]  # the headings of the other columns
    sheet: str = ""  # its name, if the workbook has others
    headings: Mapping[str, str] = field(default_factory=dict)
    hints: Sequence[str] = ()  # units that a title or a footnote names
    unused_numbers: Sequence[Question] = ()  # what the other columns that hold numbers are


def read_table(
    source: Readable, columns: Columns, required: Collection[str], order: Order | None = None
) -> ImportedTable:
    """Read a file or pasted text by its header, which may stand below a title.

    With `order`, a table that has no header is read too. Raises InputError.
    """
    return read_tables(source, columns, required, order, several=False)[0]


def read_tables(
    source: Readable,
    columns: Columns,
    required: Collection[str],
    order: Order | None = None,
    *,
    several: bool = True,
) -> list[ImportedTable]:
    """The same as `read_table`, but the user may choose all the sheets of a workbook."""
    source = source_of(source)
    layouts: dict[str, Layout] = {}  # the best of each sheet
    for grid in read_grids(source):
        best = layouts.get(grid.sheet)
        if best and best.has(required):
            break  # a text is split another way only if it must be
        if grid.rows:
            layout = find_header(grid, columns, required)
            if not best or len(layout.keys) > len(best.keys) or layout.has(required):
                layouts[grid.sheet] = layout
    if not layouts:
        raise InputError("The table is empty.")
    source.head = next(iter(layouts.values())).grid.rows[:HEAD_ROWS]
    tables = []
    for layout in _chosen_sheets(source, layouts, required, several):
        source.head = layout.grid.rows[:HEAD_ROWS]
        source.unread += layout.grid.unread
        if order and not layout.keys:
            layout = by_position(source, layout, order, len(columns))
        tables.append(_table(source, layout, columns, required))
    return tables


def _chosen_sheets(
    source: Source, layouts: Mapping[str, Layout], required: Collection[str], several: bool
) -> list[Layout]:
    if len(layouts) == 1:
        return [*layouts.values()]
    likely = [name for name, layout in layouts.items() if layout.has(required)]
    options = {name: name for name in layouts}
    if several and len(likely) > 1:
        options[_ALL_SHEETS] = f"All of {listed(likely)}"
    answer = source.demand(
        Question(
            "sheet",
            "Which sheet is meant?",
            options,
            likely[0] if len(likely) == 1 else None,
            f"The workbook has {listed([*layouts])}. Save the one that is meant by itself.",
        )
    )
    chosen = likely if answer == _ALL_SHEETS else [answer]
    if others := [name for name in layouts if name not in chosen]:
        source.unread.append(f"Sheets left out: {listed(others)}.")
    return [layouts[name] for name in chosen]


def _table(
    source: Source, layout: Layout, columns: Columns, required: Collection[str]
) -> ImportedTable:
    grid, header = layout.grid, layout.header
    titles = grid.rows[: layout.start - bool(header.cells)]
    # The header comes again on each printed page.
    body = [row for row in grid.rows[layout.start :] if row.cells != header.cells]
    unit_rows = [row for row in titles[-1:] if is_units(row) and filled(row) > 1]
    if len(body) > 1 and is_units(body[0], header) and has_number(body[1]):
        unit_rows.append(body.pop(0))
    footnotes = []
    while len(body) > 1 and filled(body[-1]) == 1 and _is_footnote(body[-1]):
        footnotes.append(body.pop())
    sums = {row.line for row in body if _is_sum_or_rule(row)}
    body = [row for row in body if row.line not in sums]
    if others := sorted(sums | {row.line for row in footnotes}):
        source.unread.append(f"Lines left out as totals or notes: {listed(others)}.")
    used = used_columns([header, *body])
    if len(used) > MOST_COLUMNS:
        del used[MOST_COLUMNS:]
        source.unread.append(f"Only the first {MOST_COLUMNS} columns are read.")
    unit_columns = [
        n for n in used if n not in layout.keys and holds_units(body, n, header.cell(n))
    ]
    asked = {n: _ask_column(source, layout, columns, n) for n in used if n not in unit_columns}
    places = _places(layout, asked, columns, required)
    if not body:
        raise InputError(f"The table has no rows below its header in line {header.line}.")
    for row in body if header.cells and grid.separator == "," else ():
        if len(row.cells) > max([len(header.cells), *(n + 1 for n in unit_columns)]):
            raise InputError(
                f"Line {row.line} has more cells than the header. If a number or a name has a "
                "comma in it, put it in quotation marks or separate the columns with semicolons."
            )
    spare = [index for index, question in asked.items() if not question.answer]
    unused = [header.cell(index) or f"column {index + 1}" for index in spare]
    if unused:
        source.unread.append(f"Columns left out: {listed(unused)}.")

    def unit(index: int) -> str:
        own = layout.units.get(index, split_heading(header.cell(index)[:LONGEST_HEADING])[0][1])
        stated = filter(None, (own, *(bare_unit(row.cell(index)) for row in unit_rows)))
        return " or ".join({each.lower(): each for each in stated}.values())  # two must be asked

    return ImportedTable(
        _keyed(body, places, unit_columns),
        {key: unit(index) for key, index in places.items()},
        unused,
        grid.sheet,
        {key: header.cell(index) for key, index in places.items()},
        units_in(
            " ".join(filter(None, row.cells))
            for row in (*titles, *footnotes)
            if row not in unit_rows
        ),
        [asked[n] for n in spare if any(STARTS_WITH_NUMBER.match(r.cell(n)) for r in body[:5])],
    )


def _is_sum_or_rule(row: Row) -> bool:
    first = next(filter(None, row.cells))
    alone = filled(row) == 1 and (_RULE.fullmatch(first) or _TALLY.fullmatch(first[:80]))
    return bool(_SUM.fullmatch(first) or alone)


def _is_footnote(row: Row) -> bool:
    """A sentence or a comment, which neither a reading nor a machine's name is."""
    text = row.cells[-1]
    is_sentence = len(text.split()) > 5 or bool(len(text.split()) > 1 and units_in([text]))
    return text.startswith(("# ", "* ")) or (is_sentence and not STARTS_WITH_NUMBER.match(text))


def _ask_column(source: Source, layout: Layout, columns: Columns, index: int) -> Question:
    heading, sheet = layout.header.cell(index)[:40], layout.grid.sheet
    name = f"“{heading}”" if heading else str(index + 1)
    options = {"": "Leave it out"} | {key: (names or [key])[0] for key, names in columns.items()}
    key = layout.keys.get(index, "")
    is_one_of_many = source.answers.get("sheet") == _ALL_SHEETS
    question = Question(
        f"column {index} {sheet}".strip(),
        f"What is column {name}{f' of {sheet}' * is_one_of_many}?",
        options,
        key,
        routine=bool(key) and [*layout.keys.values()].count(key) == 1,
    )
    source.ask(question)
    return source.questions[question.id]


def _places(
    layout: Layout, asked: Mapping[int, Question], columns: Columns, required: Collection[str]
) -> dict[str, int]:
    """The column of each key that has one. Raises InputError if one has two or lacks its own."""
    header, places = layout.header, dict[str, int]()
    for index, question in asked.items():
        if question.answer and (first := places.setdefault(question.answer, index)) != index:
            twins = " and ".join(f'"{header.cell(n) or n + 1}"' for n in (first, index))
            raise InputError(f"The columns {twins} mean the same. Leave one out.")
    missing = [
        f'"{(columns[key] or [key])[0]}"' for key in required or columns if key not in places
    ]
    cells = ", ".join(
        f'"{cell[:40]}"' for cell in (header.cells or layout.grid.rows[0].cells)[:20] if cell
    )
    if not places:
        raise InputError(
            f"No header was found. One row must name {', '.join(missing)}. The table has: {cells}."
        )
    if required and missing:
        raise InputError(
            f"The header in line {header.line} has no column {', '.join(missing)}. It has: {cells}."
        )
    return places


def _keyed(rows: list[Row], places: Mapping[str, int], unit_columns: list[int]) -> list[TableRow]:
    # A column of units speaks for those to its left, and if it is the only one, for all.
    sources = {
        key: column
        for key, index in places.items()
        for column in reversed(unit_columns)
        if column > index or len(unit_columns) == 1
    }
    stated = {column: {row.cell(column) for row in rows} - {""} for column in unit_columns}
    only = {column: min(units) for column, units in stated.items() if len(units) == 1}
    keyed = []
    for row in rows:
        cells = {key: row.cell(index) for key, index in places.items()}
        if formula := next((c for c in cells.values() if isinstance(c, NoValue)), None):
            raise InputError(
                f"Line {row.line} has a formula with no value: {formula[:40]}. Open the file in "
                "a spreadsheet program, mend the formula if it shows an error, and save it again."
            )
        if any(cells.values()):
            beside = {key: row.cell(n) or only.get(n, "") for key, n in sources.items()}
            keyed.append(TableRow(row.line, cells, beside))
    return keyed
