"""The cells of a CSV, TSV or XLSX file, or of pasted text, all as text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING
from unicodedata import normalize

from sawtech.errors import InputError
from sawtech.files import code_pages
from sawtech.files.source import Question, Row, Source
from sawtech.files.table_units import UNIT, bare_unit
from sawtech.files.text import MEGABYTE, decode, read_bytes, size_text

if TYPE_CHECKING:
    from sawtech.files.workbook import Sheet

MAX_BYTES = 10 * MEGABYTE
MAX_ROWS = 100_000
MAX_CELLS = 2_000_000
HEAD_ROWS = 50  # titles, the header and its units are looked for in this many rows

_LOOK_ALIKES = str.maketrans("\xa0\u202f（）［］", "  ()[]", "\u200b\ufeff")
_NUMBER = r"[-+−]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)"
_DECIMAL_COMMA = re.compile(r"[-+−]?(?:\d{1,3}(?:[ .]\d{3})+|\d+),\d+(?:e[-+]?\d+)?[^,\d]*", re.I)
_SPACED_NUMBERS = re.compile(rf"{_NUMBER}(?: +{_NUMBER})+")
_SPACED_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?")
_GUARD = re.compile(r"(^|;)'(?=\s*[=+\-@＝＋－＠])")
STARTS_WITH_NUMBER = re.compile(r"[-+−]?[.,]?[\d¼-¾⅛-⅞]")


@dataclass(frozen=True)
class Grid:
    """One reading of a source: a sheet, or its text split at one separator."""

    rows: list[Row]  # none is empty, and none ends in an empty cell
    separator: str = ""
    sheet: str = ""  # its name, if the workbook has others
    unread: Sequence[str] = ()  # sentences that name what is hidden in it


def read_grids(source: Source) -> Iterator[Grid]:
    """A workbook's sheets, or each way to split a text, the likeliest first. At least one."""
    origin = source.origin
    if isinstance(origin, str):
        if len(origin) > MAX_BYTES:
            raise InputError(f"The pasted table is over the limit of {size_text(MAX_BYTES)}.")
        return _text_grids(decode(origin.encode("utf-8-sig", errors="replace")))
    data = read_bytes(origin, MAX_BYTES, "table")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{origin.name} is an old Excel file or has a password. "
            "Save it as XLSX or CSV, with no password."
        )
    if data.startswith(b"PK\x03\x04"):
        from sawtech.files.workbook import read_sheets  # slow to load

        return iter(_sheet_grids(source, read_sheets(data, origin.name)) or [Grid([])])
    return _text_grids(decode(data, partial(_ask_code_page, source, data)))


def listed(names: Sequence[object], most: int = 8) -> str:
    """The first few names, for a message."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(str(name)[:40] for name in names[:most]) + more


def _ask_code_page(source: Source, data: bytes, pages: list[str]) -> str:
    sample = code_pages.sample(data)
    spellings: dict[str, str] = {}  # the likeliest page that gives each
    for page in pages:
        cells = re.split(r'[\t\n;,|"]', sample.decode(page)[:2000])
        spellings.setdefault(", ".join(cell for cell in cells if not cell.isascii()), page)
    options = {page: f"{text[:30]} ({code_pages.NAMES[page]})" for text, page in spellings.items()}
    return source.demand(Question("encoding", "Which spelling is right?", options, pages[0]))


def _text_grids(text: str) -> Iterator[Grid]:
    if declared := re.match(r'"?sep=(.)"?[^\w\n]*\n', text, re.IGNORECASE):
        yield _split(text[declared.end() - 1 :], declared[1])
        return
    lines = [line[0].rstrip() for line in islice(re.finditer(r"\S.*", text), 200)]
    likeliest = _separator(lines)
    yield _split(text, likeliest)
    for separator in "\t;,|" if likeliest else "":  # never split a column at its decimal commas
        if separator != likeliest and any(separator in line for line in lines):
            try:
                yield _split(text, separator)
            except InputError:
                continue  # quotes only make sense with the right separator


def _separator(lines: Sequence[str]) -> str:
    """The character that divides these lines into cells, or "" if they are one column."""
    bare = [re.sub(r'"[^"]*"(?=[\t;,|]|$)', "x", line) for line in lines]
    for separator in "\t;|":
        after_number = any(re.match(f"{_NUMBER} *[{separator}]", line) for line in bare)
        if after_number or sum(separator in line for line in bare) >= min(2, len(bare)):
            return separator
    numeric = [index for index, line in enumerate(bare) if STARTS_WITH_NUMBER.match(line)]
    data = [bare[index] for index in numeric]
    if data and all(map(_SPACED_NUMBERS.fullmatch, data)):
        return "" if all(map(_SPACED_THOUSANDS.fullmatch, data)) else " "
    with_commas = [line for line in data if "," in line]
    if 2 * len(data) >= len(bare) - 3 and data and all(map(_DECIMAL_COMMA.fullmatch, with_commas)):
        # "0,15" is one number, unless a header such as "angle,radial" says that it is two.
        above = bare[numeric[0] - 1] if numeric[0] else ""
        first, _, second = above.partition(",")
        headed = second[:1].strip() and (UNIT.fullmatch(first) or not UNIT.fullmatch(second))
        if not (headed and with_commas == data):
            return next((mark for mark in "\t;" if any(mark in line for line in bare)), "")
    return max("\t;,|", key=lambda separator: sum(separator in line for line in bare))


def _split(text: str, separator: str) -> Grid:
    return Grid(_rows(_fields(text, separator)), separator)


def _fields(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":
        for number, line in enumerate(io.StringIO(text), 1):
            yield number, re.split(r"\s+(?![\s(\[])", line.strip())
        return
    # The added line comes back by itself unless a quotation mark was left open.
    lines = io.StringIO(text + "\n\0")
    reader = csv.reader(lines, delimiter=separator or "\x1f", skipinitialspace=True)
    start = 1
    try:
        for fields in reader:
            if fields == ["\0"]:
                return
            if fields and fields[-1].endswith("\0"):
                break
            yield start, [_unguarded(field) for field in fields]
            start = reader.line_num + 1
    except csv.Error:
        pass
    raise InputError(f"Line {start} is too long, or has a quotation mark that is never closed.")


def _unguarded(field: str) -> str:
    """A cell without the marks that keep a spreadsheet from interpreting it."""
    if "'" in field:
        return _GUARD.sub(r"\1", field)
    return field[2:-1] if field.startswith('="') and field.endswith('"') else field


def _rows(lines: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
    rows: list[Row] = []
    count = 0
    for line, values in lines:
        cells = [_trimmed(value) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, tuple(cells)))
        count += len(values) or 1
        _check_size(len(rows) - 1, count)  # a header does not count
    return rows


def _check_size(rows: int, cells: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"The table has more than the limit of {MAX_ROWS:,} rows.")
    if cells > MAX_CELLS:
        raise InputError(f"The table has more than the limit of {MAX_CELLS:,} cells.")


def _trimmed(cell: str) -> str:
    text = (cell if cell.isascii() else normalize("NFC", cell.translate(_LOOK_ALIKES))).strip()
    return cell if text == cell else text  # which keeps the type of a workbook's number


def _sheet_grids(source: Source, sheets: list["Sheet"]) -> list[Grid]:
    """The sheets that hold anything, without what is hidden unless the user wants that too."""
    sheets = [sheet for sheet in sheets if sheet.rows]
    options = {"": "Leave it out", "read": "Read it too"}
    question = Question("hidden", "What about the hidden part?", options, "")
    hides = any(s.hidden_rows or s.hidden_columns or not s.visible for s in sheets)
    everything = bool(hides and source.ask(question))
    if hidden := [sheet.name for sheet in sheets if not (sheet.visible or everything)]:
        source.unread.append(f"Hidden sheets left out: {listed(hidden)}.")
    sheets = [sheet for sheet in sheets if sheet.visible or everything]
    grids = []
    for sheet in sheets:
        _spread_merged(sheet)
        unread = [] if everything else _drop_hidden(sheet)
        name = sheet.name if len(sheets) > 1 else ""
        grids.append(Grid(_rows(sorted(sheet.rows.items())), "\t", name, unread))
    return grids


def _spread_merged(sheet: "Sheet") -> None:
    """Give a merged cell's text to each row that it covers, and a number or unit to each column."""
    for lines, columns in sheet.merged:
        for text in sheet.rows.get(lines.start, [])[columns.start : columns.start + 1]:
            wide = STARTS_WITH_NUMBER.match(text) or bare_unit(text)
            for cells in filter(None, map(sheet.rows.get, lines)):
                cells += [""] * (columns.stop - len(cells))
                for index in columns if wide else columns[:1]:
                    cells[index] = text


def _drop_hidden(sheet: "Sheet") -> list[str]:
    """Empty the hidden rows and columns, and return the sentences that name them."""
    for line in sheet.hidden_rows:
        del sheet.rows[line]
    hidden = {index for columns in sheet.hidden_columns[:200] for index in columns}
    tops: dict[int, str] = {}
    for cells in sheet.rows.values() if hidden else ():
        for index, cell in enumerate(cells):
            if cell and index in hidden:
                tops.setdefault(index, cell)
                cells[index] = ""
    named: dict[str, Sequence[object]] = {
        "rows": sorted(sheet.hidden_rows),
        "columns": [*tops.values()],
    }
    return [f"Hidden {what} left out: {listed(names)}." for what, names in named.items() if names]
