"""How a place that the search found looks in its list."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from sawtech.ui import theme
from sawtech.ui.widgets.text_table import Index

_PADDING = 8


class HitDelegate(QStyledItemDelegate):
    """Sets a caption's three lines in bold, in the links' color and plain, each cut to fit."""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, 3 * option.fontMetrics.lineSpacing() + 2 * _PADDING)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        box = option.rect.adjusted(_PADDING, _PADDING, -_PADDING, 0)
        colors = theme.color("ink"), theme.color("accent"), theme.color("muted")
        painter.save()
        if chosen:
            painter.fillRect(option.rect, option.palette.highlight())
        for number, (line, color) in enumerate(zip(index.data().split("\n"), colors, strict=True)):
            font = QFont(option.font)
            font.setBold(number == 0)
            painter.setFont(font)
            painter.setPen(option.palette.highlightedText().color() if chosen else color)
            cut = QFontMetrics(font).elidedText(line, Qt.TextElideMode.ElideRight, box.width())
            place = box.translated(0, number * option.fontMetrics.lineSpacing())
            painter.drawText(place, Qt.TextFlag.TextSingleLine, cut)
        painter.restore()
