"""Fields outside any job, as in the settings and a machine's sizes."""

from collections.abc import Iterable, Mapping
from typing import Any

from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit, QWidget

from sawtech.errors import MISSING, InputError, Problem
from sawtech.records.dotted import Values
from sawtech.ui.forms import column, label
from sawtech.ui.widgets.field_row import FieldRow
from sawtech.units.display import Units
from sawtech.workflows import keys
from sawtech.workflows.field_types import FieldType


class FieldForm(QWidget):
    """A row for each field. `typed` holds every value by its key, as a job would."""

    def __init__(
        self,
        fields: Mapping[str, FieldType],
        typed: Values,
        defaults: Values,
        units: Units,
        label_width: int = 250,
    ) -> None:
        super().__init__()
        self._fields, self._offers = fields, dict[str, str]()
        self.typed: Values = {key: typed.get(key) for key in fields}
        self.rows = {key: FieldRow(field, label_width) for key, field in fields.items()}
        self._lines = column(self, 6)
        for key, row in self.rows.items():
            row.editor.setObjectName(key)
            row.editor.setToolTip(fields[key].help)
            row.editor.edited.connect(self._store)
            if isinstance(row.editor, QLineEdit):
                row.editor.editingFinished.connect(self._finish)
            self._lines.addWidget(row)
        QShortcut("F8", self).activated.connect(self._accept_offer)
        self.show_in(units, defaults)

    def show_in(self, units: Units, defaults: Values) -> None:
        self._units, self._defaults = units, defaults
        for key in self.rows:
            self._show(key)

    def add_heading(self, words: str, above: str) -> None:
        self._lines.insertWidget(self._lines.indexOf(self.rows[above]), label(words, "heading"))

    def stops(self) -> list[QWidget]:
        """What takes the keyboard, in order. A choice has a stop for each of its buttons."""
        inside = (row.findChildren(QWidget) for row in self.rows.values())
        kinds = QLineEdit, QAbstractButton, QComboBox
        return [widget for widgets in inside for widget in widgets if isinstance(widget, kinds)]

    def check(self, *required: str) -> None:
        """Raise InputError for each value that cannot be read, and each required one left empty."""
        problems = []
        for key, typed in self.typed.items():
            is_missing = key in required and keys.is_blank(typed)
            if cause := MISSING if is_missing else self._judge(key)[0]:
                problems.append(Problem(cause, key))
        if problems:
            raise InputError(*problems)

    def complain(self, problems: Iterable[Problem]) -> list[Problem]:
        """Show each problem at its field, focus the first, and return those that have no field."""
        problems = list(problems)
        causes = {p.key: p.cause for p in reversed(problems) if p.key in self.rows}
        for key in causes:
            self.rows[key].show()
            self.rows[key].setFocus()
        for key in self.rows:
            self._show(key, causes.get(key, ""))
        return [problem for problem in problems if problem.key not in self.rows]

    def _store(self, typed: Any) -> None:
        key = self.sender().objectName()
        self.typed[key] = None if typed == "" else typed
        self._show(key, half_typed=True)

    def _finish(self) -> None:
        if error := self._judge(key := self.sender().objectName())[0]:
            self._show(key, error)

    def _accept_offer(self) -> None:
        """Take the value that the focused field offers, or else the first that any field does."""
        if offering := [key for key in self.rows if self._offers[key]]:
            key = max(offering, key=lambda key: self.rows[key].editor.hasFocus())
            self.typed[key] = self._offers[key]
            self._show(key)

    def _judge(self, key: str) -> tuple[str, str]:
        """A value's error and its doubt, each "" if it has none."""
        field, typed = self._fields[key], self.typed[key]
        try:
            return "", "" if keys.is_blank(typed) else field.doubt(field.read(typed), self._units)
        except InputError as error:
            return error.problems[0].cause, ""

    def _show(self, key: str, cause: str = "", *, half_typed: bool = False) -> None:
        row, typed, (error, doubt) = self.rows[key], self.typed[key], self._judge(key)
        row.show_typed(typed, self._defaults.get(key), self._units)
        self._offers[key] = row.complain("" if half_typed else cause or error, doubt, typed)
