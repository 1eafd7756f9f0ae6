"""Tables with named columns, as people save them."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sawtech.errors import InputError
from sawtech.files.cells import HEAD_ROWS, STARTS_WITH_NUMBER, Grid, listed, read_grids
from sawtech.files.number_formats import NoValue
from sawtech.files.source import Question, Readable, Row, Source, source_of
from sawtech.files.table_units import UNIT_HEADING, bare_unit, split_heading, units_in

# Each column's key, with its label and then the other names that it may go by.
Columns = Mapping[str, Sequence[str]]
# The keys of the columns of a table that has no header, given its rows.
Order = Callable[[list[tuple[str, ...]]], Sequence[str]]

_LONGEST_HEADING = 200
_MOST_COLUMNS = 200
_ALL_SHEETS = "*"  # which no sheet can be named
_SUM = re.compile(r"(?:(?:grand ?|sub-?)?totals?|summe|sum|average|mean) ?:?", re.IGNORECASE)
_RULE = re.compile(r"[-=_*~`]{3,}")
_TWO_NUMBERS = re.compile(r"(?!-0\b)-?\d+,(?:0|[1-9]\d*)|[1-9]\d{0,2} [1-9]\d\d")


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


@dataclass(frozen=True)
class _Layout:
    """Where a grid's table starts, and what its columns seem to be."""

    grid: Grid
    start: int  # the position of the first row below the header
    header: Row  # with no cells if there is none
    keys: Mapping[int, str]
    units: Mapping[int, str] = field(default_factory=dict)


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
    names = _names(columns)
    layouts: dict[str, _Layout] = {}  # the best of each sheet
    for grid in read_grids(source):
        best = layouts.get(grid.sheet)
        if best and _fits(best, required):
            break  # a text is split another way only if it must be
        if grid.rows:
            layout = _find_header(grid, names, required)
            if not best or len(layout.keys) > len(best.keys) or _fits(layout, required):
                layouts[grid.sheet] = layout
    if not layouts:
        raise InputError("The table is empty.")
    source.head = next(iter(layouts.values())).grid.rows[:HEAD_ROWS]
    tables = []
    for layout in _chosen_sheets(source, layouts, required, several):
        source.head = layout.grid.rows[:HEAD_ROWS]
        source.unread += layout.grid.unread
        if order and not layout.keys:
            layout = _by_position(source, layout, order, len(columns))
        tables.append(_table(source, layout, columns, required))
    return tables


def _plain(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold()) or name


def _names(columns: Columns) -> dict[str, tuple[int, str]]:
    """The key for each name, after its rank among that key's names."""
    names = {
        _plain(name): (rank, key)
        for key, others in columns.items()
        for rank, name in enumerate(others)
    }
    return names | {_plain(key): (0, key) for key in columns}


def _fits(layout: _Layout, required: Collection[str]) -> bool:
    return bool(layout.keys) and {*layout.keys.values()} >= {*required}


def _filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _has_number(row: Row) -> bool:
    return any(STARTS_WITH_NUMBER.match(cell) and not bare_unit(cell) for cell in row.cells)


def _find_header(
    grid: Grid, names: Mapping[str, tuple[int, str]], required: Collection[str]
) -> _Layout:
    """The row that names the most columns, or if none does, the widest above the numbers."""
    head = grid.rows[:HEAD_ROWS]
    found = []
    for position, row in enumerate(head):
        named = {}
        below = head[position + 1 : position + 2]
        is_title = _filled(row) == 1 and any(_filled(b) > 1 and not _has_number(b) for b in below)
        for index, cell in enumerate(row.cells[: 0 if is_title else _MOST_COLUMNS]):
            ways = split_heading(cell) if 0 < len(cell) <= _LONGEST_HEADING else []
            if known := [
                (*names[_plain(name)], unit) for name, unit in ways if _plain(name) in names
            ]:
                named[index] = min(known, key=lambda way: not way[2])
        # Of "No." and "Name", the name is the better match, and the other is left over.
        keys = {
            index: key
            for index, (rank, key, _) in named.items()
            if not any(other[1] == key and other[0] < rank for other in named.values())
        }
        units = {index: unit for index, (_, _, unit) in named.items()}
        found.append(_Layout(grid, position + 1, row, keys, units))
    if not any(layout.keys for layout in found):
        first = next((n for n, row in enumerate(head) if _has_number(row)), len(head))
        return max(found[:first] or found[:1], key=lambda layout: _filled(layout.header))
    # A title may hold a column's name too, so the fullest match wins, and then the widest.
    return max(
        found,
        key=lambda each: (
            len({*each.keys.values()} & {*required}),
            len({*each.keys.values()}),
            len(each.header.cells),
        ),
    )


def _chosen_sheets(
    source: Source, layouts: Mapping[str, _Layout], required: Collection[str], several: bool
) -> list[_Layout]:
    if len(layouts) == 1:
        return [*layouts.values()]
    likely = [name for name, layout in layouts.items() if _fits(layout, required)]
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


def _by_position(source: Source, layout: _Layout, order: Order, most: int) -> _Layout:
    """The layout with no header, unless there seems to be one whose names are not known."""
    grid = layout.grid
    start = next((n for n, row in enumerate(grid.rows) if _has_number(row)), 0)
    titles, body = grid.rows[:start], grid.rows[start:]
    cells = [cell for row in body[:HEAD_ROWS] for cell in row.cells]
    two_ways = not grid.separator and all(map(_TWO_NUMBERS.fullmatch, cells))
    if two_ways and most > 1 and not titles and any(cell[0] != "0" for cell in cells):
        example = max(cells[:3], key=lambda cell: (cell[-1] != "0", cell[0] != "0"))
        first, second = re.split("[, ]", example)
        one = example.replace(",", ".").replace(" ", "")
        options = {"two": f"Two columns: {first} and {second}", "one": f"One number: {one}"}
        text = f"Is “{example}” two numbers or one?"
        if (
            source.demand(Question("split", text, options, None, "Give the table a header."))
            == "two"
        ):
            body = [Row(row.line, tuple(re.split("[, ]", row.cell(0)))) for row in body]
            source.head = body[:HEAD_ROWS]
    used = _used_columns(body)[:_MOST_COLUMNS]
    numbers = [index for index in used if not _holds_units(body, index, "")]
    if any((len(used) == 1 or _filled(row) > 1) and not _is_units(row) for row in titles):
        return layout
    keys = order([tuple(map(row.cell, numbers)) for row in body[:HEAD_ROWS]])
    grid = replace(grid, rows=titles + body)
    return _Layout(grid, start, Row(0, ()), dict(zip(numbers, keys, strict=False)))


def _used_columns(rows: Sequence[Row]) -> list[int]:
    return sorted({index for row in rows for index, cell in enumerate(row.cells) if cell})


def _is_units(row: Row, header: Row | None = None) -> bool:
    """Whether a row holds nothing but units. A heading may be merged down into it."""
    others = (c for n, c in enumerate(row.cells) if not header or c != header.cell(n))
    return all(bare_unit(c) or re.fullmatch(r"(?i)\W*(units?|text|pcs)?\W*", c) for c in others)


def _holds_units(body: Sequence[Row], index: int, heading: str) -> bool:
    cells = (row.cell(index) for row in body[:HEAD_ROWS])
    return bool(UNIT_HEADING.search(heading)) and any(map(bare_unit, cells))


def _table(
    source: Source, layout: _Layout, columns: Columns, required: Collection[str]
) -> ImportedTable:
    grid, header = layout.grid, layout.header
    titles = grid.rows[: layout.start - bool(header.cells)]
    # The header comes again on each printed page.
    body = [row for row in grid.rows[layout.start :] if row.cells != header.cells]
    unit_rows = [row for row in titles[-1:] if _is_units(row) and _filled(row) > 1]
    if len(body) > 1 and _is_units(body[0], header) and _has_number(body[1]):
        unit_rows.append(body.pop(0))
    footnotes = []
    while len(body) > 1 and _filled(body[-1]) == 1 and _is_footnote(body[-1]):
        footnotes.append(body.pop())
    sums = {row.line for row in body if _is_sum_or_rule(row)}
    body = [row for row in body if row.line not in sums]
    if others := sorted(sums | {row.line for row in footnotes}):
        source.unread.append(f"Lines left out as totals or notes: {listed(others)}.")
    used = _used_columns([header, *body])
    if len(used) > _MOST_COLUMNS:
        del used[_MOST_COLUMNS:]
        source.unread.append(f"Only the first {_MOST_COLUMNS} columns are read.")
    unit_columns = [
        n for n in used if n not in layout.keys and _holds_units(body, n, header.cell(n))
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
        own = layout.units.get(index, split_heading(header.cell(index)[:_LONGEST_HEADING])[0][1])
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
    return bool(_SUM.fullmatch(first) or (_filled(row) == 1 and _RULE.fullmatch(first)))


def _is_footnote(row: Row) -> bool:
    """A sentence or a comment, which neither a reading nor a machine's name is."""
    text = row.cells[-1]
    is_sentence = len(text.split()) > 5 or bool(len(text.split()) > 1 and units_in([text]))
    return text.startswith(("# ", "* ")) or (is_sentence and not STARTS_WITH_NUMBER.match(text))


def _ask_column(source: Source, layout: _Layout, columns: Columns, index: int) -> Question:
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
    layout: _Layout, asked: Mapping[int, Question], columns: Columns, required: Collection[str]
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
