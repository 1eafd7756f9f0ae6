"""An editor for each type of field.

Each has the signal `edited`, with the value as a job holds it typed, and `show_typed`.
"""

import math
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QComboBox,
    QGridLayout,
    QLineEdit,
    QPlainTextEdit,
    QRadioButton,
    QWidget,
)

from sawtech.errors import InputError
from sawtech.units import reading
from sawtech.units.display import Units, in_inch_measure
from sawtech.units.kinds import INCH
from sawtech.units.names import plain
from sawtech.units.rounding import graduated
from sawtech.workflows.field_types import Choice, FieldType, Flag, Quantity, Text

_MOST_BUTTONS = 5


def in_shown_unit(field_type: Quantity, typed: Any, units: Units) -> str:
    """A typed value as a number of the unit shown, or as typed if it is in inch measure."""
    text, symbol = "" if typed is None else str(typed), units.unit(field_type.kind).symbol
    number = text.removesuffix(f" {symbol}")
    if number != text and reading.with_unit(number, symbol) == text:
        return number
    with suppress(InputError):
        value = field_type.read(text)
        if units is Units.US and field_type.kind.si == "m" and in_inch_measure(value):
            return text
        return _converted(value, field_type, units) if symbol else text
    return text


def _converted(value: float, field_type: Quantity, units: Units) -> str:
    """An SI value as a number of the unit shown, rounded if it comes from other units."""
    return units.given(float(value), field_type.kind).partition(" ")[0]


def _fraction(value: float, field_type: Quantity, units: Units) -> str:
    """A length as a fraction such as 1 1/32, if inches are shown and it is one, or else nothing."""
    kind, sixty_fourths = field_type.kind, 64 * value / INCH
    is_exact = units.unit(kind).symbol == "in" and math.isclose(sixty_fourths, round(sixty_fourths))
    text = graduated(value, INCH / 64, kind, units).removesuffix(" in") if is_exact else ""
    return text if "/" in text else ""


def is_units_key(event: QKeyEvent) -> bool:
    return event.key() == Qt.Key.Key_U and event.modifiers() == Qt.KeyboardModifier.ControlModifier


class _Line(QLineEdit):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Ctrl+U is passed on to switch the units. On Linux it would clear the line."""
        if is_units_key(event):
            event.ignore()
        else:
            super().keyPressEvent(event)


class QuantityEdit(_Line):
    """The one quantity field. A bare number is stored with the unit that was shown beside it."""

    edited = Signal(object)

    def __init__(self, field_type: Quantity, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._type = field_type
        self._state: tuple[Any, Units] = (None, Units.METRIC)
        self.textEdited.connect(self._store)

    @property
    def typed(self) -> Any:
        return self._state[0]

    def show_typed(self, typed: Any, default: Any, units: Units) -> None:
        shown = "" if default is None else _converted(default, self._type, units)
        self.setPlaceholderText(_fraction(default or 0, self._type, units) or shown)
        if (typed, units) != self._state:  # else it is the user's own typing, which must stand
            self._state = typed, units
            self.setText(in_shown_unit(self._type, typed, units))

    def suffix(self, value: float | None = None) -> str:
        """The text beside the field: its unit, or how more than a plain number was read."""
        typed, units = self._state
        symbol, text = units.unit(self._type.kind).symbol, self.text().strip()
        if not text:
            return f"{symbol} (default)".strip() if self.placeholderText() else symbol
        try:
            value = self._type.read(typed) if value is None else value
        except InputError:
            return symbol
        as_shown = typed == f"{text} {symbol}".strip() and "," not in text
        if as_shown or text == _converted(value, self._type, units):
            return symbol
        if "/" in plain(text) and (fraction := _fraction(value, self._type, units)):
            return f"= {fraction} in"
        is_other_unit = str(typed).startswith(f"{text} ") and not str(typed).endswith(f" {symbol}")
        other = str(typed).removeprefix(text) if is_other_unit else ""  # as "ga" for a bare 7
        return f"{other} = {units.exact(value, self._type.kind)}".strip()

    def _store(self, text: str) -> None:
        units = self._state[1]
        self._state = self._type.as_typed(text, units.unit(self._type.kind).symbol) or None, units
        self.edited.emit(self.typed)


class LineEdit(_Line):
    edited = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.textEdited.connect(self.edited)

    def show_typed(self, typed: Any, default: Any, units: Units) -> None:
        if (text := "" if typed is None else str(typed)) != self.text():
            self.setText(text)
            self.setCursorPosition(0)


class TextBox(QPlainTextEdit):
    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__(tabChangesFocus=True)
        self.setFixedHeight(96)
        self.textChanged.connect(self._store)

    def show_typed(self, typed: Any, default: Any, units: Units) -> None:
        if (text := "" if typed is None else str(typed)) != self.toPlainText():
            with QSignalBlocker(self):
                self.setPlainText(text)

    def _store(self) -> None:
        self.edited.emit(self.toPlainText())


class CheckBox(QCheckBox):
    edited = Signal(object)

    def __init__(self, field_type: Flag) -> None:
        super().__init__(field_type.label.replace("&", "&&"))
        self.clicked.connect(self._store)

    def show_typed(self, typed: Any, default: Any, units: Units) -> None:
        self._default = bool(default)
        self.setChecked((default if typed is None else typed) is True)

    def _store(self, checked: bool) -> None:
        self.edited.emit(None if checked == self._default else checked)


class _Option(QRadioButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """An arrow key picks the option that it lands on, even while none is picked yet."""
        super().keyPressEvent(event)
        landed = self.window().focusWidget()
        if isinstance(landed, _Option) and landed is not self and not landed.isChecked():
            landed.click()


class Options(QWidget):
    """A radio button for each of a few choices."""

    edited = Signal(object)

    def __init__(self, field_type: Choice, room: int = 350) -> None:
        super().__init__()
        self._words = list(field_type.options)
        self.buttons = [_Option(text) for text in field_type.options.values()]
        self._group = QButtonGroup(self)
        widths = [10 * len(text) + 44 for text in field_type.options.values()]
        columns = len(widths) if sum(widths) <= room else max(1, room // max(widths))
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for number, button in enumerate(self.buttons):
            self._group.addButton(button, number)
            layout.addWidget(button, *divmod(number, columns))
        self._group.idClicked.connect(self._store)
        self.setFocusProxy(self.buttons[0])

    def show_typed(self, typed: Any, default: Any, units: Units) -> None:
        word = str(default if typed is None else typed).strip().lower()
        self._group.setExclusive(False)  # or the last one checked could not be cleared
        for button, option in zip(self.buttons, self._words, strict=True):
            button.setChecked(option == word)
        self._group.setExclusive(True)
        self.setFocusProxy(self._group.checkedButton() or self.buttons[0])

    def _store(self, number: int) -> None:
        self.edited.emit(self._words[number])


class ComboBox(QComboBox):
    """A combo box that the mouse wheel scrolls past and never changes."""

    def __init__(self) -> None:
        super().__init__(minimumContentsLength=10)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class DropDown(ComboBox):
    edited = Signal(object)

    def __init__(self, field_type: Choice) -> None:
        super().__init__()
        for word, text in field_type.options.items():
            self.addItem(text, word)
        self.activated.connect(self._store)

    def show_typed(self, typed: Any, default: Any, units: Units) -> None:
        self.setCurrentIndex(self.findData(str(default if typed is None else typed).lower()))

    def _store(self) -> None:
        self.edited.emit(self.currentData())


Editor = QuantityEdit | LineEdit | TextBox | CheckBox | Options | DropDown


def editor_for(field_type: FieldType) -> Editor:
    if isinstance(field_type, Quantity):
        return QuantityEdit(field_type)
    if isinstance(field_type, Choice):
        few = len(field_type.options) <= _MOST_BUTTONS
        return Options(field_type) if few else DropDown(field_type)
    if isinstance(field_type, Flag):
        return CheckBox(field_type)
    return TextBox() if isinstance(field_type, Text) and field_type.multiline else LineEdit()
