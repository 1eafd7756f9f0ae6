"""A list of two-line rows, each with a state. Only the rows on show are ever worded."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractListModel, QModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QFont, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from sawtech.figures.drawing import Tone
from sawtech.ui import theme
from sawtech.ui.forms import is_enter
from sawtech.ui.widgets.text_table import Index

_ROOT = QModelIndex()
_HEIGHT, _LINE, _GAP = 60, 24, 12  # px


class Row(NamedTuple):
    title: str
    note: str  # beside the title
    state: str
    tone: Tone
    detail: str  # the second line


class StateList(QListView):
    moved = Signal()  # to another row
    opened = Signal()  # by Enter

    def __init__(self, name: str, describe: Callable[[Any], Row]) -> None:
        super().__init__(uniformItemSizes=True)
        self.setAccessibleName(name)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._model = _Model(self)
        self._model.describe = describe
        self.setModel(self._model)
        self.setItemDelegate(_Painter(self))
        self.selectionModel().currentRowChanged.connect(self.moved)

    @property
    def items(self) -> Sequence[Any]:
        return self._model.items

    @property
    def item(self) -> Any:
        """The selected item, or None."""
        row = self.currentIndex().row()
        return self.items[row] if row >= 0 else None

    @property
    def rows(self) -> list[Row]:
        return [self._model.describe(item) for item in self.items]

    def show_items(self, items: Sequence[Any], current: int = 0) -> None:
        self._model.beginResetModel()
        self._model.items = items
        self._model.endResetModel()
        self.setCurrentIndex(self._model.index(current))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event) and self.item:
            self.opened.emit()
        else:
            super().keyPressEvent(event)


class _Model(QAbstractListModel):
    items: Sequence[Any] = ()
    describe: Callable[[Any], Row]

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.items)

    def data(self, index: Index, role: int = 0) -> Any:
        if role != Qt.ItemDataRole.AccessibleTextRole:
            return None
        row = self.describe(self.items[index.row()])
        return ", ".join(filter(None, [row.title, row.note, row.state, row.detail]))


class _Painter(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, _HEIGHT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        model, area = index.model(), option.rect
        assert isinstance(model, _Model)
        row = model.describe(model.items[index.row()])
        painter.save()
        painter.setPen(theme.color("steel"))
        painter.drawLine(area.bottomLeft(), area.bottomRight())
        if option.state & QStyle.StateFlag.State_Selected:
            focused = option.state & QStyle.StateFlag.State_HasFocus
            painter.setPen(QPen(theme.color("accent" if focused else "steel"), 2))
            painter.setBrush(theme.color("faint"))
            painter.drawRect(area.adjusted(1, 1, -1, -1))
        painter.fillRect(area.x() + 5, area.y() + 7, 5, _HEIGHT - 14, theme.color(row.tone))
        line = QRect(area.x() + 20, area.y() + 6, area.width() - 20 - _GAP, _LINE)
        _write(painter, line.translated(0, _LINE), row.detail, "muted")
        taken = _write(painter, line, row.state, row.tone, bold=True, right=True)
        line.setRight(line.right() - taken - _GAP)
        line.setLeft(line.left() + _write(painter, line, row.title, "ink", bold=True) + _GAP)
        _write(painter, line, row.note, "muted")
        painter.restore()


def _write(
    painter: QPainter,
    area: QRect,
    text: str,
    tone: Tone,
    *,
    bold: bool = False,
    right: bool = False,
) -> int:
    """Draw one line, shortened to fit, and return its width."""
    font = QFont(painter.font())
    font.setBold(bold)
    painter.setFont(font)
    painter.setPen(theme.color(tone))
    fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, area.width())
    side = Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft
    painter.drawText(area, side | Qt.AlignmentFlag.AlignVCenter, fitted)
    return painter.fontMetrics().horizontalAdvance(fitted)
