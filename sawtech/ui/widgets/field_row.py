"""One field on screen: label, editor, unit, and what is wrong with it."""

from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QWidget

from sawtech.ui import theme
from sawtech.ui.forms import column, label
from sawtech.ui.widgets.editors import CheckBox, QuantityEdit, TextBox, editor_for
from sawtech.units.display import Units, capital, unbroken
from sawtech.workflows.assessment import SIGNS
from sawtech.workflows.field_types import FieldType, Quantity, question


class FieldRow(QWidget):
    def __init__(self, field_type: FieldType, label_width: int = 250) -> None:
        super().__init__()
        self._type, self.editor = field_type, editor_for(field_type)
        self.editor.setAccessibleName(field_type.label)
        self.suffix, self.message = label(), label()
        self.message.hide()
        self.setFocusProxy(self.editor)
        lines, row = column(self, 2), QHBoxLayout()
        row.setSpacing(8)
        if isinstance(self.editor, TextBox):
            lines.addWidget(label(field_type.label))
        elif not isinstance(self.editor, CheckBox):
            name = label(field_type.label)
            name.setFixedWidth(label_width)
            row.addWidget(name)
        row.addWidget(self.editor)
        if isinstance(self.editor, QuantityEdit):
            self.editor.setFixedWidth(125)
            row.addWidget(self.suffix, 1)
        lines.addLayout(row)
        lines.addWidget(self.message)

    def show_typed(self, typed: Any, default: Any, units: Units) -> None:
        self.editor.show_typed(typed, default, units)
        if isinstance(self.editor, QuantityEdit):
            self.suffix.setText(self.editor.suffix())

    def show_reading(self, value: Any) -> None:
        """Show how the job read the text, where that took another field, as a rim speed does."""
        if isinstance(self.editor, QuantityEdit) and value is not None:
            self.suffix.setText(self.editor.suffix(value))

    def complain(self, error: str, doubt: str = "", typed: Any = None) -> str:
        """Show an error, or else a doubt. Returns the value offered in place of `typed`, or ""."""
        text, meant = error or doubt, []
        if text and typed and isinstance(self._type, Quantity):
            meant = self._type.meant(str(typed))
        if meant:
            text += f". {question(meant)}" * bool(error) + f" F8 puts in {meant[0]}."
        self.message.setText(f"{SIGNS['fail' if error else 'warn']} {unbroken(capital(text))}")
        self.message.setVisible(bool(text))
        theme.set_role(self.message, "bad" if error else "caution")
        theme.set_role(self.editor, "bad" if error else "")
        return meant[0] if meant else ""
