"""Editing one part: its name, how often it is checked, its sizes and its own limits."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from sawtech.errors import InputError
from sawtech.records import lists, machine_edits, memory
from sawtech.records.dotted import Values, changed
from sawtech.records.machine_kinds import MAIN_SIZES
from sawtech.records.register import Entry
from sawtech.records.store import Store
from sawtech.ui import dialogs
from sawtech.ui.forms import tab_order
from sawtech.ui.machine.form_dialog import NAME, FormDialog, size_fields
from sawtech.ui.widgets.field_form import FieldForm
from sawtech.units.display import Units
from sawtech.workflows import keys
from sawtech.workflows.field_types import FieldType, Text
from sawtech.workflows.registry import Workflow


class EditDialog(FormDialog):
    """Shows the part's main sizes and those that it holds. The rest are one tick away."""

    def __init__(
        self, parent: QWidget, store: Store, entry: Entry, workflow: Workflow | None, units: Units
    ) -> None:
        super().__init__(parent, store, "edit_sizes", "Edit sizes")
        self._entry, self._workflow = entry, workflow
        form = self.form
        fields: dict[str, FieldType] = {"name": Text("Name") if entry.parent_id else NAME}
        sizes, defaults = size_fields(workflow) if workflow else ({}, {})
        self._held: Values = {"name": entry.name}
        if workflow:
            fields["days"] = replace(lists.RECHECK_DAYS, label="Days between checks")
            values = changed({}, memory.usable(workflow, entry))
            self._held |= {key: keys.get(values, key) for key in sizes}
            self._held["days"] = entry.recheck_days.get(workflow.name)
        self.sizes = FieldForm({**fields, **sizes}, self._held, defaults, units)
        main = MAIN_SIZES.get(entry.kind, ())
        self._rare = [k for k in sizes if self._held[k] is None and k not in main]
        form.title.setText(" · ".join([entry.name, *([workflow.title] if workflow else [])]))
        form.fields.addWidget(self.sizes)
        form.everything.setVisible(bool(self._rare))
        form.everything.toggled.connect(self._show_rare)
        tab_order(*self.sizes.stops(), form.save, form.everything)
        self._show_rare(False)
        self.resize(780, min(620, parent.window().height() - 40) if workflow else 220)
        self.sizes.rows["name"].setFocus()

    def accept(self) -> None:
        try:
            self.sizes.check("name")
            machine_edits.save_part(self._store, self._edited())
        except InputError as error:
            if others := self.sizes.complain(error.problems):
                dialogs.tell(self, "Not saved", str(InputError(*others)))
            self.form.scroller.ensureWidgetVisible(self.focusWidget())
        else:
            super().accept()

    def _edited(self) -> Entry:
        typed = dict(self.sizes.typed)
        entry = replace(self._entry, name=typed.pop("name"))
        if not (workflow := self._workflow):
            return entry
        days = typed.pop("days")
        interval = {workflow.name: None if keys.is_blank(days) else lists.RECHECK_DAYS.read(days)}
        edits = {key: value for key, value in typed.items() if value != self._held[key]}
        entry = memory.updated(workflow, entry, edits)
        memory.check_sizes(workflow, memory.as_job(workflow, entry))
        return replace(entry, recheck_days=changed(entry.recheck_days, interval))

    def _show_rare(self, shown: bool) -> None:
        for key in self._rare:
            self.sizes.rows[key].setVisible(shown or self.sizes.typed[key] is not None)
