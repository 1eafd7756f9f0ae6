"""Loading Qt Designer forms, making the plain labels between them, and leading the keys about."""

from itertools import pairwise
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QShortcut
from PySide6.QtUiTools import QUiLoader
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

from sawtech.paths import FORMS


def load_form(name: str, into: QWidget) -> Any:
    """Fill a widget with a form. The form's parts are attributes of what is returned."""
    loader = QUiLoader()
    loader.clearPluginPaths()  # no form promotes a widget, and the search is slow
    form = loader.load(FORMS / f"{name}.ui", into)
    column(into).addWidget(form)
    return form


def column(widget: QWidget, spacing: int = 4) -> QVBoxLayout:
    layout = QVBoxLayout(widget)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    return layout


def label(text: str = "", role: str = "") -> QLabel:
    """A wrapping label that never takes users' text for markup."""
    widget = QLabel(text, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
    widget.setProperty("role", role)
    return widget


def tab_order(*stops: QWidget) -> None:
    for first, second in pairwise(stops):
        QWidget.setTabOrder(first, second)


def lead_down(search: QWidget, found: QWidget) -> None:
    """Make the Down key in a search box move the focus into what it found."""
    down = QShortcut("Down", search)
    down.setContext(Qt.ShortcutContext.WidgetShortcut)
    down.activated.connect(found.setFocus)


def is_enter(event: QKeyEvent) -> bool:
    """Whether the key is either Enter: the main one, or that of the number pad."""
    return event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
