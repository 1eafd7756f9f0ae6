"""A read-only table of text, which stays quick with any number of rows."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from sawtech.figures.drawing import Tone
from sawtech.ui import theme
from sawtech.ui.forms import is_enter

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_WIDEST = 300  # px


class Line(NamedTuple):
    cells: Sequence[str]
    item: Any = None  # what the line stands for
    tone: Tone = "ink"


class _Model(QAbstractTableModel):
    header: Sequence[str] = ()
    lines: Sequence[Line] = ()
    more: Callable[[int], Sequence[Line]] | None = None

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.lines)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.header)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        named = role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.header[section] if named else None

    def data(self, index: Index, role: int = 0) -> Any:
        line = self.lines[index.row()]
        if role == Qt.ItemDataRole.ForegroundRole:
            return theme.color(line.tone)
        return line.cells[index.column()] if role == Qt.ItemDataRole.DisplayRole else None

    def extend(self) -> None:
        more, self.more = self.more, None
        if more and (lines := more(first := len(self.lines))):
            self.beginInsertRows(_ROOT, first, first + len(lines) - 1)
            self.lines, self.more = [*self.lines, *lines], more
            self.endInsertRows()


class TextTable(QTableView):
    moved = Signal()  # to another line
    opened = Signal()  # by a double click or Enter

    def __init__(self, name: str) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setTabKeyNavigation(False)
        self.setAccessibleName(name)
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAlternatingRowColors(True)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(40)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        header.setHighlightSections(False)
        header.setStretchLastSection(True)
        self.selectionModel().currentRowChanged.connect(self.moved)
        self.doubleClicked.connect(self.opened)
        self.verticalScrollBar().valueChanged.connect(self._scrolled)

    @property
    def lines(self) -> Sequence[Line]:
        return self._model.lines

    @property
    def item(self) -> Any:
        """The item of the selected line, or None."""
        row = self.currentIndex().row()
        return self.lines[row].item if row >= 0 else None

    def show_lines(
        self,
        header: Sequence[str],
        lines: Sequence[Line],
        more: Callable[[int], Sequence[Line]] | None = None,
    ) -> None:
        """Replace the lines. At the end of the scroll, `more(n)` gives those from number n on."""
        self._model.beginResetModel()
        self._model.header, self._model.lines, self._model.more = header, lines, more
        self._model.endResetModel()
        width = self.fontMetrics().horizontalAdvance
        for column, heading in enumerate(header):
            widest = max(map(width, [heading, *(line.cells[column] for line in lines[:50])]))
            self.setColumnWidth(column, min(widest + 20, _WIDEST))
        if lines:
            self.setCurrentIndex(self._model.index(0, 0))
        else:
            self.moved.emit()

    def share_width(self, *columns: int) -> None:
        """Let these columns take what the others leave, so that nothing scrolls sideways."""
        self.horizontalHeader().setStretchLastSection(False)
        for column in columns:
            self.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event) and self.item:
            self.opened.emit()
        else:
            super().keyPressEvent(event)

    def _scrolled(self, value: int) -> None:
        if value and value == self.verticalScrollBar().maximum():
            self._model.extend()
