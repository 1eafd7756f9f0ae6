"""Adding a machine: its kind, its name, and the few sizes that stand for it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from sawtech.errors import InputError
from sawtech.records import machine_edits, memory
from sawtech.records.dotted import changed, flat
from sawtech.records.machine_kinds import MACHINE_KINDS, MAIN_SIZES, ROLES, Role
from sawtech.records.store import Store
from sawtech.records.subjects import workflows_for
from sawtech.settings import Settings
from sawtech.ui import dialogs
from sawtech.ui.forms import tab_order
from sawtech.ui.machine.form_dialog import NAME, FormDialog, size_fields
from sawtech.ui.widgets.field_form import FieldForm
from sawtech.units.display import Units


class AddDialog(FormDialog):
    added = Signal(str)  # the machine's id

    def __init__(self, parent: QWidget, store: Store, settings: Settings) -> None:
        super().__init__(parent, store, "add_machine", "Add a machine")
        self._units = Units(settings.units)
        form = self.form
        self.sizes = FieldForm({}, {}, {}, self._units)
        form.kinds.addItems([kind.noun.capitalize() for kind in MACHINE_KINDS.values()])
        form.kinds.currentRowChanged.connect(self._ask)
        form.kinds.setCurrentRow(0)
        self.resize(940, 600)
        form.kinds.setFocus()

    @property
    def _role(self) -> str:
        return list(MACHINE_KINDS)[self.form.kinds.currentRow()]

    def accept(self) -> None:
        sizes = dict(self.sizes.typed)
        name = sizes.pop("name")
        try:
            self.sizes.check("name")
            memory.check_sizes(workflows_for(_sized(self._role).kind)[0], changed({}, sizes))
            machine = machine_edits.add_machine(self._store, self._role, name, flat(sizes))
        except InputError as error:
            if others := self.sizes.complain(error.problems):
                dialogs.tell(self, "Not added", str(InputError(*others)))
        else:
            super().accept()
            self.added.emit(machine.id)

    def _ask(self) -> None:
        """Show the chosen kind's fields, keeping what was typed into those that it shares."""
        form, role, earlier = self.form, _sized(self._role), self.sizes
        fields, defaults = size_fields(workflows_for(role.kind)[0])
        asked = {key: fields[key] for key in MAIN_SIZES[role.kind] if key not in role.sizes}
        if role.sizes.get("bandmill.layout") == "horizontal":
            del asked["bandmill.hand"]
        self.sizes = FieldForm({"name": NAME, **asked}, earlier.typed, defaults, self._units)
        earlier.hide()
        earlier.deleteLater()
        form.fields.addWidget(self.sizes)
        tab_order(form.kinds, *self.sizes.stops(), form.save)
        parts = ", ".join(ROLES[part].noun for part in MACHINE_KINDS[self._role].parts)
        form.parts.setText(f"Its parts, each with its own history: {parts}." if parts else "")


def _sized(machine_kind: str) -> Role:
    """The role whose sizes are asked for: the machine's own, or that of its sides."""
    role = MACHINE_KINDS[machine_kind]
    return ROLES[role.parts[0]] if role.kind == "machine" else role
