"""What the dialogs that change a machine have in common."""

from collections.abc import Mapping

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QWidget

from sawtech.records import lists
from sawtech.records.dotted import Values
from sawtech.records.machine_edits import LONGEST_NAME
from sawtech.records.store import Store
from sawtech.ui.forms import is_enter, load_form
from sawtech.workflows import parsing, schema
from sawtech.workflows.field_types import FieldType, Text
from sawtech.workflows.registry import Workflow

NAME = Text("Name", LONGEST_NAME, help="As it is known in the mill, such as Headrig 1.")


def size_fields(workflow: Workflow) -> tuple[Mapping[str, FieldType], Values]:
    """Every field that a workflow's part remembers, and their defaults, both by key."""
    fields = lists.machine_layout(workflow).columns
    slots = {key: schema.find(parsing.job_type(workflow), key) for key in fields}
    return fields, {key: slot.default for key, slot in slots.items() if slot}


class FormDialog(QDialog):
    """A form with Save and Cancel. As in a wizard, Enter goes on to the next field."""

    def __init__(self, parent: QWidget, store: Store, form: str, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._store = store
        self.form = load_form(form, self)
        self.form.save.clicked.connect(self.accept)
        self.form.cancel.clicked.connect(self.reject)
        self.finished.connect(self.deleteLater)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not is_enter(event):
            super().keyPressEvent(event)
        elif self.form.cancel.hasFocus():
            self.reject()
        else:
            self.focusNextChild()
