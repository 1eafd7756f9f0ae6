"""A table's cells as they stand, with no header looked for."""

from sawtech.files.cells import read_grids
from sawtech.files.source import Row, source_of


def read_cells(source):
    """Rows of equal length from a file or pasted text, without empty rows or columns."""
    rows = next(read_grids(source_of(source))).rows
    filled = sorted({index for row in rows for index, cell in enumerate(row.cells) if cell})
    return [Row(row.line, tuple(map(row.cell, filled))) for row in rows]
