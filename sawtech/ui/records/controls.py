"""The drop-downs and small tables of the records screen and a machine's page."""

import datetime as dt
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtWidgets import QBoxLayout

from sawtech.ui.blocks.display import table_markup
from sawtech.ui.widgets.editors import ComboBox
from sawtech.workflows.assessment import Table


def choice(layout: QBoxLayout, name: str, options: Iterable[tuple[str, Any]]) -> ComboBox:
    """Add a drop-down of (text, value) options to a layout, and return it."""
    box = ComboBox()
    box.setAccessibleName(name)
    box.setMinimumContentsLength(6)
    for words, value in options:
        box.addItem(words, value)
    layout.addWidget(box, 1)
    return box


def periods(always: str) -> list[tuple[str, int | None]]:
    return [(always, None), *((f"Last {days} days", days) for days in (7, 30, 90, 365))]


def since(days: int | None) -> dt.date | None:
    return dt.date.today() - dt.timedelta(days) if days else None


def listing(title: str, rows: Sequence[tuple[str, str]]) -> str:
    return table_markup(Table(title, (), [row for row in rows if row[1]]))
