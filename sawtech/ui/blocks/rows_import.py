"""Pasting or importing the rows of a job's list."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from sawtech.errors import InputError
from sawtech.files.source import Source
from sawtech.ui import dialogs
from sawtech.ui.session import Session, View
from sawtech.ui.table_import import Preview, TableImport
from sawtech.ui.waiting import wait_out
from sawtech.ui.widgets.text_table import Line
from sawtech.workflows import keys, schema

Values = Mapping[str, Any]  # as typed, by key


def import_into(
    parent: QWidget, session: Session, read: Callable[[View, Source], Values], origin: Path | str
) -> None:
    """Put all of a table into the job, or none. A preview opens if there is cause to look."""
    view, source = session.view, Source(origin)
    try:
        values = wait_out(parent, "Reading", partial(read, view, source))
    except InputError as error:
        if not source.needs_a_look:
            dialogs.tell(parent, "Not imported", str(error))
            return
    else:
        if not source.needs_a_look:
            _store(parent, session, values)
            return
    dialog = TableImport(
        parent,
        "Import a table",
        "Check that the table is read as you mean it.",
        lambda source, _: read(view, source),
        partial(_preview, view),
    )
    dialog.accepted.connect(lambda: _store(parent, session, dialog.content))
    dialog.open()
    dialog.take(origin)


def _store(parent: QWidget, session: Session, values: Values) -> None:
    lists = (session.view.typed(key) for key, value in values.items() if isinstance(value, list))
    filled = max((len(keys.pruned(rows or [])) for rows in lists), default=0)
    question = f"Replace the {filled} rows that are entered?"
    if not filled or dialogs.confirm(parent, "Import", question, "Replace"):
        session.update(values)


def _preview(view: View, values: Values) -> Preview:
    columns: dict[str, list[Any]] = {}
    others = []
    for key, value in values.items():
        if not isinstance(value, list):
            others += [f" {schema.label(view.job_type, key)}: {value}."] * (value is not None)
        elif names := {name: None for row in value if isinstance(row, dict) for name in row}:
            columns |= {f"{key}.*.{name}": [row.get(name) for row in value] for name in names}
        elif value:
            columns[f"{key}.*"] = value
    rows = enumerate(zip_longest(*columns.values()), 1)
    lines = [Line([str(number), *(cell or "" for cell in cells)]) for number, cells in rows]
    header = ["Row", *(schema.label(view.job_type, key) for key in columns)]
    return Preview(header, lines, f"✔ Rows read: {len(lines)}.{''.join(others)}")
