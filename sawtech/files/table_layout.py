"""Finding where a table starts among a grid's rows, and what its columns are."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from sawtech.files.cells import HEAD_ROWS, STARTS_WITH_NUMBER, Grid
from sawtech.files.source import Question, Row, Source
from sawtech.files.table_units import UNIT_HEADING, bare_unit, split_heading

# Each column's key, with its label and then the other names that it may go by.
Columns = Mapping[str, Sequence[str]]
# The keys of the columns of a table that has no header, given its rows.
Order = Callable[[list[tuple[str, ...]]], Sequence[str]]

LONGEST_HEADING = 200
MOST_COLUMNS = 200
_TWO_NUMBERS = re.compile(r"(?!-0\b)-?\d+,(?:0|[1-9]\d*)|[1-9]\d{0,2} [1-9]\d\d")


@dataclass(frozen=True)
class Layout:
    """Where a grid's table starts, and what its columns seem to be."""

    grid: Grid
    start: int  # the position of the first row below the header
    header: Row  # with no cells if there is none
    keys: Mapping[int, str]
    units: Mapping[int, str] = field(default_factory=dict)

    def has(self, required: Collection[str]) -> bool:
        """Whether it names any column, and all the required ones."""
        return bool(self.keys) and {*self.keys.values()} >= {*required}


def find_header(grid: Grid, columns: Columns, required: Collection[str]) -> Layout:
    """The row that names the most columns, or if none does, the widest above the numbers."""
    head, names = grid.rows[:HEAD_ROWS], _names(columns)
    found = []
    for position, row in enumerate(head):
        named = {}
        below = head[position + 1 : position + 2]
        is_title = filled(row) == 1 and any(filled(b) > 1 and not has_number(b) for b in below)
        for index, cell in enumerate(row.cells[: 0 if is_title else MOST_COLUMNS]):
            ways = split_heading(cell) if 0 < len(cell) <= LONGEST_HEADING else []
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
        found.append(Layout(grid, position + 1, row, keys, units))
    if not any(layout.keys for layout in found):
        first = next((n for n, row in enumerate(head) if has_number(row)), len(head))
        return max(found[:first] or found[:1], key=lambda layout: filled(layout.header))
    # A title may hold a column's name too, so the fullest match wins, and then the widest.
    return max(
        found,
        key=lambda each: (
            len({*each.keys.values()} & {*required}),
            len({*each.keys.values()}),
            len(each.header.cells),
        ),
    )


def by_position(source: Source, layout: Layout, order: Order, most: int) -> Layout:
    """The layout with no header, unless there seems to be one whose names are not known."""
    grid = layout.grid
    start = next((n for n, row in enumerate(grid.rows) if has_number(row)), 0)
    titles, body = grid.rows[:start], grid.rows[start:]
    if most > 1 and not (grid.separator or titles) and _are_pairs(source, body):
        body = [Row(row.line, tuple(re.split("[, ]", row.cell(0)))) for row in body]
        source.head = body[:HEAD_ROWS]
    used = used_columns(body)[:MOST_COLUMNS]
    numbers = [index for index in used if not holds_units(body, index, "")]
    if any((len(used) == 1 or filled(row) > 1) and not is_units(row) for row in titles):
        return layout
    keys = order([tuple(map(row.cell, numbers)) for row in body[:HEAD_ROWS]])
    grid = replace(grid, rows=titles + body)
    return Layout(grid, start, Row(0, ()), dict(zip(numbers, keys, strict=False)))


def used_columns(rows: Sequence[Row]) -> list[int]:
    return sorted({index for row in rows for index, cell in enumerate(row.cells) if cell})


def is_units(row: Row, header: Row | None = None) -> bool:
    """Whether a row holds nothing but units. A heading may be merged down into it."""
    others = (c for n, c in enumerate(row.cells) if not header or c != header.cell(n))
    return all(bare_unit(c) or re.fullmatch(r"(?i)\W*(units?|text|pcs)?\W*", c) for c in others)


def holds_units(body: Sequence[Row], index: int, heading: str) -> bool:
    """Whether a column is one of units."""
    cells = (row.cell(index) for row in body[:HEAD_ROWS])
    return bool(UNIT_HEADING.search(heading)) and any(map(bare_unit, cells))


def filled(row: Row) -> int:
    """The number of cells that hold anything."""
    return len(row.cells) - row.cells.count("")


def has_number(row: Row) -> bool:
    return any(STARTS_WITH_NUMBER.match(cell) and not bare_unit(cell) for cell in row.cells)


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


def _are_pairs(source: Source, body: Sequence[Row]) -> bool:
    """Whether cells such as 2,5 each hold two numbers. Where they may, the user is asked."""
    cells = [cell for row in body[:HEAD_ROWS] for cell in row.cells]
    if not all(map(_TWO_NUMBERS.fullmatch, cells)) or all(cell[0] == "0" for cell in cells):
        return False
    example = max(cells[:3], key=lambda cell: (cell[-1] != "0", cell[0] != "0"))
    first, second = re.split("[, ]", example)
    one = example.replace(",", ".").replace(" ", "")
    options = {"two": f"Two columns: {first} and {second}", "one": f"One number: {one}"}
    text = f"Is “{example}” two numbers or one?"
    question = Question("split", text, options, None, "Give the table a header.")
    return source.demand(question) == "two"
