"""The history as a CSV or XLSX table, one row a job."""

import json
from pathlib import Path

from sawtech.files.spreadsheets import Cell, write_table
from sawtech.records.database import Progress, unwatched
from sawtech.records.documents import Record
from sawtech.records.history import Query, count_records, select_records
from sawtech.records.store import Store
from sawtech.units.display import Units
from sawtech.units.kinds import KINDS, NUMBER

Cells = dict[str, Cell]

_COLUMNS = {
    "Record": "id",
    "Revision": "revision",
    "Date": "date",
    "Check": "workflow",
    "Machine": "machine",
    "Verdict": "verdict",
    "Finding": "headline",
    "Technician": "technician",
    "Work order": "work_order",
    "Notes": "notes",
    "App version": "app_version",
    "Basis": "basis",
}


def export_history(
    store: Store, path: Path, query: Query, units: Units, progress: Progress = unwatched
) -> int:
    """Write the jobs that a search finds, as XLSX if the name ends so. Returns their number.

    Trend values are in the units shown. The results follow, under keys that end in their unit.
    """
    rows = []
    trends: dict[str, None] = {}  # headings, in the order met
    results: dict[str, None] = {}
    labels: dict[tuple[str, str], str] = {}
    with store.reading() as connection:
        total = count_records(connection, query)
        for done, record in enumerate(select_records(connection, query)):
            progress(done / total / 2)
            trend = _trend_cells(record, labels, units)
            values = {key: _result_cell(value) for key, value in record.results.items()}
            trends |= dict.fromkeys(trend)
            results |= dict.fromkeys(values)
            rows.append(([getattr(record, name) for name in _COLUMNS.values()], trend | values))

    def row(index: int) -> list[Cell]:
        progress((1 + index / total) / 2)
        fixed, cells = rows[index]
        return [*fixed, *map(cells.get, trends), *map(cells.get, results)]

    write_table(path, [*_COLUMNS, *trends, *results], map(row, range(total)))
    return total


def _trend_cells(record: Record, labels: dict[tuple[str, str], str], units: Units) -> Cells:
    """Cells by heading. `labels` keeps each trend's first label, so it has one set of columns."""
    cells: Cells = {}
    for point in record.trend:
        kind = KINDS.get(point.kind, NUMBER)
        label = labels.setdefault((record.workflow, point.id), point.label)
        label = label if point.kind in KINDS else f"{label} in SI units"
        after = "predicted" if record.is_predicted else "as left"
        values = {"as found": point.as_found, after: point.as_left, "limit": point.limit}
        for name, value in values.items():
            if value is not None:
                shown = float(f"{units.convert(value, kind):.10g}")
                cells[units.heading(f"{label}, {name}", kind)] = shown
    return cells


def _result_cell(value: object) -> Cell:
    if value is None or isinstance(value, str | int | float):
        return value
    return json.dumps(value, ensure_ascii=False)
