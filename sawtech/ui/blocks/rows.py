"""A list of the job as a table to type, paste or import into."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from sawtech.errors import Problem
from sawtech.files.source import Source
from sawtech.ui import dialogs, theme
from sawtech.ui.blocks import several_readings
from sawtech.ui.blocks.base import Block, Panel
from sawtech.ui.blocks.rows_import import import_into
from sawtech.ui.forms import is_enter, load_form
from sawtech.ui.session import Session, View
from sawtech.ui.widgets.editors import QuantityEdit, in_shown_unit
from sawtech.ui.widgets.text_table import Index
from sawtech.workflows import importing, keys, schema
from sawtech.workflows.assessment import SIGNS
from sawtech.workflows.field_types import Quantity

Role = Qt.ItemDataRole
_ROW = 40


@dataclass(frozen=True)
class Rows(Block):
    """Columns are keys of quantities, with `*` for the row: "rim.points.*.height"."""

    columns: tuple[str, ...]
    height: int = 5  # rows on show
    imports: bool = True
    downward: bool = False  # Enter goes down a column, and not along a row
    row_name: Callable[[View, int], str] | None = None
    # A set number of rows, each a place on the machine. The drawing then lights up by row.
    count: Callable[[View], int] | None = None
    shows: Callable[[View, int], bool] | None = None  # which of those rows are on show
    count_key: str = ""  # stores that number with each entry, so that a short list is unfinished
    asks: tuple[Quantity, ...] = ()  # in place of the columns' own types, as for a gauge's unit
    # In place of the plain import: typed values by key, from a file or pasted text.
    read: Callable[[View, Source], Mapping[str, Any]] | None = None

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(key.partition(".*")[0] for key in self.columns))

    def problems(self, view: View) -> list[Problem]:
        return [self._worded(view, problem) for problem in super().problems(view)]

    def build(self, session: Session) -> Panel:
        return RowsPanel(self, session)

    def key_at(self, row: int, column: int) -> str:
        return self.columns[column].replace("*", str(row))

    def cell_of(self, key: str) -> tuple[int, int] | None:
        """The row and the column of a key, or None if it is not that of a cell."""
        for column, pattern in enumerate(self.columns):
            before, _, after = pattern.partition("*")
            if (row := key.removeprefix(before).removesuffix(after)).isdecimal():
                return int(row), column
        return None

    def quantities(self, view: View) -> list[Quantity]:
        slots = (schema.find(view.job_type, key) for key in self.columns)
        types = self.asks or [slot and slot.field_type for slot in slots]
        return [each for each in types if isinstance(each, Quantity)]

    def most(self, view: View) -> int:
        slot = schema.find(view.job_type, self.keys[0])
        assert slot and slot.each
        return slot.each.most

    def spread(self, view: View, row: int, column: int) -> tuple[list[str], list[int]]:
        """The readings if a cell holds several, and the rows that there are for them."""
        typed = view.typed(self.key_at(row, column))
        readings = several_readings.split(typed, self.quantities(view)[column], view.units)
        end = self.count(view) if self.count else self.most(view)
        rows = (n for n in range(row, end) if not self.shows or self.shows(view, n))
        return readings, list(islice(rows, len(readings)))

    def _worded(self, view: View, problem: Problem) -> Problem:
        """The problem, or if its cell holds several readings, what becomes of them."""
        cell = self.cell_of(problem.key)
        readings, rows = self.spread(view, *cell) if cell else ([], [])
        if not (cell and readings):
            return problem
        cause = f"{len(readings)} readings are in this cell. Enter spreads them down the column"
        if len(rows) < len(readings):
            cause = f"{len(readings)} readings do not fit the {len(rows)} rows from here down"
        elif any(view.typed(self.key_at(row, cell[1])) for row in rows[1:]):
            cause += ", over those that are there"
        return replace(problem, cause=cause)


class _Model(QAbstractTableModel):
    """The job's rows, and a blank one to type the next into."""

    def __init__(self, block: Rows, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self.block, self.session = block, session
        self.quantities, self.most = block.quantities(session.view), block.most(session.view)
        assert len(self.quantities) == len(block.columns)
        self._count, self._faulty = 0, set[str]()

    def filled(self) -> int:
        return max(
            len(keys.pruned(keys.get(self.session.data, key) or [])) for key in self.block.keys
        )

    def key(self, index: Index) -> str:
        return self.block.key_at(index.row(), index.column())

    def store(self, values: Mapping[str, Any]) -> None:
        block, view = self.block, self.session.view
        counted = {block.count_key: block.count(view)} if block.count and block.count_key else {}
        self.session.update({**values, **counted})

    def spread(self, index: QModelIndex) -> QModelIndex:
        """Give a row to each of several readings in a cell, and return the last cell filled."""
        column = index.column()
        readings, rows = self.block.spread(self.session.view, index.row(), column)
        if not readings or len(rows) < len(readings):
            return index
        cells = (self.block.key_at(row, column) for row in rows)
        self.store(dict(zip(cells, readings, strict=True)))
        return self.index(rows[-1], column)

    def refresh(self, view: View) -> None:
        self._faulty = {problem.key for problem in view.problems if not problem.missing}
        count = min(self.most, max(self.filled() + 1, self.block.height))
        if self.block.count:
            count = max(self.block.count(view), self.filled())
        if count > self._count:
            self.beginInsertRows(QModelIndex(), self._count, count - 1)
            self._count = count
            self.endInsertRows()
        elif count < self._count:
            self.beginRemoveRows(QModelIndex(), count, self._count - 1)
            self._count = count
            self.endRemoveRows()
        self.dataChanged.emit(self.index(0, 0), self.index(count - 1, len(self.quantities) - 1))
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.quantities) - 1)
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, count - 1)

    def rowCount(self, parent: Index | None = None) -> int:
        return self._count

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.quantities)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            view, key = self.session.view, self.key(index)
            text = in_shown_unit(self.quantities[index.column()], view.typed(key), view.units)
            return f"{SIGNS['fail']} {text}" if key in self._faulty else text
        if role == Role.ForegroundRole and self.key(index) in self._faulty:
            return theme.color("bad")
        return None

    def headerData(self, section: int, way: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        view, name = self.session.view, self.block.row_name
        if way == Qt.Orientation.Vertical:
            return name(view, section) if name else str(section + 1)
        field_type = self.quantities[section]
        heading = view.units.heading(field_type.label, field_type.kind)
        if len(self.quantities) > 5:
            return heading.replace(" ", "\n", 1)
        return heading.replace(" (", "\n(") if len(self.quantities) > 2 else heading


class _Delegate(QStyledItemDelegate):
    """Cells are edited in the one quantity field, and stored at every key."""

    def __init__(self, model: _Model) -> None:
        super().__init__(model)
        self._model = model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QuantityEdit(self._model.quantities[index.column()], parent)
        editor.setObjectName(self._model.key(index))
        editor.edited.connect(self._store)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QuantityEdit)
        view = self._model.session.view
        editor.show_typed(view.typed(editor.objectName()), None, view.units)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """Do nothing, since every key stored the value already."""

    def _store(self, typed: Any) -> None:
        self._model.store({self.sender().objectName(): typed})


class _Grid(QTableView):
    """Enter and Tab go on to the next cell after typing in one; else they leave the table."""

    def __init__(self, panel: "RowsPanel", downward: bool) -> None:
        super().__init__()
        self.setTabKeyNavigation(False)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().setDefaultSectionSize(_ROW)
        self.verticalHeader().setMinimumWidth(36)
        self._panel, self._downward = panel, downward

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        hints = QAbstractItemDelegate.EndEditHint
        super().closeEditor(editor, hints.NoHint)
        if hint not in (hints.EditNextItem, hints.SubmitModelCache):
            return
        self.setCurrentIndex(self._panel.model.spread(self.currentIndex()))
        plain = Qt.KeyboardModifier.NoModifier
        following = self.moveCursor(self.CursorAction.MoveNext, plain)
        here, goes_on = self.currentIndex(), following.row() >= self.currentIndex().row()
        if self._downward and hint == hints.SubmitModelCache:
            following = self._below(here.row(), here.column())
            following = following if following.isValid() else self._below(-1, here.column() + 1)
            goes_on = following.isValid()
        if goes_on:
            self.setCurrentIndex(following)
        else:  # that was the last cell, and typing on must not spoil the first
            self.clearSelection()
            key = Qt.Key.Key_Tab if hint == hints.EditNextItem else Qt.Key.Key_Return
            QApplication.sendEvent(self._panel, QKeyEvent(QKeyEvent.Type.KeyPress, key, plain))

    def go_to_first(self) -> None:
        self.setCurrentIndex(self._below(-1, 0))

    def _below(self, row: int, column: int) -> QModelIndex:
        """The next cell on show down a column, which is not valid if there is none."""
        shown = (n for n in range(row + 1, self.model().rowCount()) if not self.isRowHidden(n))
        return self.model().index(next(shown, -1), column)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.setCurrentIndex(self.currentIndex())  # which selects it, to show where typing goes

    def keyPressEvent(self, event: QKeyEvent) -> None:
        here = self.currentIndex()
        entered = is_enter(event) and here.isValid() and self.state() != self.State.EditingState
        at_foot = self._downward and not here.data() and here.row() > 0
        next_column = self._below(-1, here.column() + 1)
        if event.matches(QKeySequence.StandardKey.Paste):
            self._panel.paste()
        elif entered and (last := self._panel.model.spread(here)) != here:
            self.setCurrentIndex(last)
        elif entered and at_foot and next_column.isValid():
            self.setCurrentIndex(next_column)
        elif event.key() == Qt.Key.Key_Delete:
            self._panel.clear_cell()
        else:
            super().keyPressEvent(event)


class RowsPanel(Panel):
    takes_input = True

    def __init__(self, block: Rows, session: Session) -> None:
        super().__init__()
        self._block, self._session = block, session
        self.form = load_form("rows", self)
        self.model, self.grid = _Model(block, session, self), _Grid(self, block.downward)
        self.grid.setModel(self.model)
        self.grid.setItemDelegate(_Delegate(self.model))
        self.grid.selectionModel().currentChanged.connect(self._moved)
        self.form.table.addWidget(self.grid)
        self.setFocusProxy(self.grid)
        self.setTabOrder(self.grid, self.form.paste)
        for button in (self.form.paste, self.form.open_file):
            button.setVisible(block.imports)
        self.form.remove.setVisible(block.count is None)
        self.form.paste.clicked.connect(self.paste)
        self.form.open_file.clicked.connect(self._open)
        self.form.remove.clicked.connect(self._remove)
        self.key = block.columns[0]
        self.hint = " ".join(f"{e.label}: {e.help}" for e in self.model.quantities if e.help)

    def refresh(self, view: View, insisting: bool) -> None:
        self.model.refresh(view)
        if (shows := self._block.shows) and not view.pending:
            for row in range(self.model.rowCount()):
                self.grid.setRowHidden(row, not shows(view, row))
            if self.grid.isRowHidden(self.grid.currentIndex().row()):
                self.grid.go_to_first()
        header = self.grid.horizontalHeader().sizeHint().height()
        self.grid.setFixedHeight(header + _ROW * self._block.height + 4)
        problems = [p for p in self._block.problems(view) if insisting or not p.missing]
        self.form.message.setText(f"{SIGNS['fail']} {problems[0].brief}" if problems else "")
        self.form.message.setVisible(bool(problems))

    def enter(self, key: str = "") -> None:
        """Take the focus at a key's cell, or for the key of a whole list, at its first gap."""
        view, block = self._session.view, self._block
        shown = (row for row in range(self.model.rowCount()) if not self.grid.isRowHidden(row))
        gaps = (
            (row, column)
            for row in shown
            for column, pattern in enumerate(block.columns)
            if pattern.startswith(f"{key}.") and view.typed(block.key_at(row, column)) is None
        )
        if cell := block.cell_of(key) or next(gaps, None):
            self.grid.setCurrentIndex(self.model.index(*cell))
        super().enter()

    def paste(self) -> None:
        self.take(QApplication.clipboard().text())

    def clear_cell(self) -> None:
        if self.grid.currentIndex().isValid():
            self.model.store({self.model.key(self.grid.currentIndex()): None})

    def take(self, source: Path | str) -> None:
        """Fill the table from a file or pasted text, all of it or none."""
        read = self._block.read or partial(_read, self._block)
        import_into(self, self._session, read, source)

    def _open(self) -> None:
        if path := dialogs.file_to_open(self, "Import a table", dialogs.TABLE_FILES):
            self.take(path)

    def _remove(self) -> None:
        if (row := self.grid.currentIndex().row()) >= 0:
            lists = {key: self._session.view.typed(key) or [] for key in self._block.keys}
            self._session.update({key: rows[:row] + rows[row + 1 :] for key, rows in lists.items()})

    def _moved(self, index: QModelIndex) -> None:
        self.key = (
            self.model.key(index) if self._block.count else self._block.columns[index.column()]
        )
        self.attention.emit()


def _read(block: Rows, view: View, source: Source) -> Mapping[str, Any]:
    columns = {key.replace(".*", "").rpartition(".")[2]: key for key in block.columns}
    fields = dict(zip(columns, block.quantities(view), strict=True))
    rows = importing.import_rows(source, fields, view.units, block.most(view))
    data: keys.Typed = {}
    for number, row in enumerate(rows):
        for name, text in row.items():
            data = keys.put(data, columns[name].replace("*", str(number)), text or None)
    return {key: keys.get(data, key) or [] for key in block.keys}
