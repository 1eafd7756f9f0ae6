"""The form for one of the mill's own belts or motors."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QDialog, QWidget

from sawtech.errors import InputError
from sawtech.records import register
from sawtech.records.store import Store
from sawtech.ui import dialogs
from sawtech.ui.forms import load_form, tab_order
from sawtech.ui.widgets.field_form import FieldForm
from sawtech.units.display import Units
from sawtech.workflows.drive.part_lists import squashed
from sawtech.workflows.drive.parts import NAME, PartType
from sawtech.workflows.job import refusal
from sawtech.workflows.keys import pruned


class PartForm(QDialog):
    """One part. `others` are the register's, by their squashed names."""

    def __init__(
        self,
        parent: QWidget,
        kind: PartType[Any],
        store: Store,
        entry: register.Entry,
        others: Mapping[str, register.Entry],
        units: Units,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"A {kind.noun} of the mill's")
        self._kind, self._store, self._entry, self._others = kind, store, entry, others
        self.form = form = load_form("part", self)
        typed = {**entry.data, "name": entry.name}
        self.fields = FieldForm({"name": NAME, **kind.figures}, typed, {}, units)
        form.fields.addWidget(self.fields)
        stops = [*self.fields.stops(), form.save, form.cancel]
        tab_order(*stops)
        optional = ", ".join(f"“{kind.figures[key].label}”" for key in kind.section.optional)
        form.note.setText(f"From the maker's sheet. Optional: {optional}.")
        form.save.clicked.connect(self.accept)
        form.cancel.clicked.connect(self.reject)
        self.finished.connect(self.deleteLater)
        self.setMinimumWidth(760)  # so that a message fits one line
        stops[0].setFocus()

    def accept(self) -> None:
        data = pruned(self.fields.typed)
        name = data.pop("name", "").strip()
        namesake = self._others.get(squashed(name))
        try:
            self._kind.read(name, data)
            if namesake and not namesake.retired:
                raise refusal("name", f"the mill has a {self._kind.noun} {namesake.name} already")
        except InputError as error:
            self.fields.complain(error.problems)
            return
        entry = self._entry if self._entry.id else namesake or self._entry
        with dialogs.explaining(self, "Not saved"):
            register.save_entry(self._store, replace(entry, name=name, data=data, retired=False))
            super().accept()
