"""Home's list of machines and saws, the worst first, and what can be done with the whole list."""

import datetime as dt
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from sawtech.mill import wording
from sawtech.records import machines, states
from sawtech.records.documents import folded
from sawtech.records.machine_kinds import role_of
from sawtech.records.register import Entry
from sawtech.records.states import MachineState, State
from sawtech.records.store import Store
from sawtech.records.subjects import workflows_for
from sawtech.settings import Settings
from sawtech.ui import loading
from sawtech.ui.forms import lead_down, load_form
from sawtech.ui.records.state_list import Row, StateList
from sawtech.workflows.registry import WORKFLOWS, Workflow


class MachineList(QWidget):
    opened = Signal(str)  # an entry's id
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._store: Store | None = None
        self._settings, self._all = Settings(), list[MachineState]()
        self._words: list[str] = []  # what each machine is found by, made at the first search
        self.form = form = load_form("machine_list", self)
        self.list = StateList("Machines and saws", self._describe)
        form.place.addWidget(self.list)
        form.import_list.setMenu(menu := QMenu(self))
        for workflow in WORKFLOWS.values():
            menu.addAction(_list_title(workflow), partial(self._import, workflow))
        form.search.textChanged.connect(self._filter)
        form.retired.toggled.connect(self._filter)
        form.search.returnPressed.connect(self._open)
        lead_down(form.search, self.list)
        self.list.opened.connect(self._open)
        self.list.clicked.connect(self._open)
        form.add.clicked.connect(self._add)
        form.report.clicked.connect(self._report)
        QWidget.setTabOrder(form.search, self.list)

    def refresh(self, store: Store | None, settings: Settings) -> None:
        """Read the list again. If that raises RecordsError, the list is left empty."""
        self._store, self._settings, self._all, self._words = None, settings, [], []
        self.form.search.clear()  # a forgotten search must not hide a failure
        try:
            self._all = states.mill_states(store, dt.date.today()) if store else []
            self._store = store
        finally:
            form = self.form
            form.tally.setText(wording.tally(each.state for each in self._all))
            form.retired.setVisible(any(each.state == State.RETIRED for each in self._all))
            for widget in form.search, form.report:
                widget.setVisible(bool(self._all))
            for button in form.add, form.import_list:
                button.setEnabled(self._store is not None)
            self.setFocusProxy(form.search if self._all else form.add)
            self._filter()

    def _filter(self) -> None:
        form, found = self.form, self._all
        if wanted := folded(form.search.text()).split():
            self._words = self._words or [_search_words(each) for each in found]
            pairs = zip(found, self._words, strict=True)
            found = [each for each, words in pairs if all(word in words for word in wanted)]
        found = [each for each in found if form.retired.isChecked() or each.state != State.RETIRED]
        self.list.show_items(found)
        self.list.setVisible(bool(found))
        form.empty.setVisible(not found)
        form.example.setVisible(not self._all)
        if self._all:
            form.hint.setText("No machine or saw fits this search.")
        elif self._store:
            form.hint.setText(
                "Your machines and saws will be listed here, the worst first.\n\n"
                "Add a machine, and its checks start with its sizes. Or start a quick check: the "
                "machine that you name in it joins this list."
            )
        else:
            form.hint.setText("The records are not open.")

    def _describe(self, found: MachineState) -> Row:
        entry, today, look = found.machine.entry, dt.date.today(), wording.LOOKS[found.state]
        detail = wording.worst_check_text(found, today)
        kind = wording.kind_text(entry)
        note = "" if folded(kind) in folded(entry.name) else kind
        if machines.is_stray(entry):
            note = "On no machine yet: open it to choose one"
        if found.machine.is_disputed:
            note = "⚠ Two laptops disagree"
        return Row(entry.name, note, str(look), look.tone, detail)

    def _open(self) -> None:
        if found := self.list.item:
            self.opened.emit(found.machine.entry.id)

    def _add(self) -> None:
        loading.finish()
        from sawtech.ui.machine.add_dialog import AddDialog

        assert self._store
        dialog = AddDialog(self, self._store, self._settings)
        dialog.added.connect(self.opened)
        dialog.open()

    def _import(self, workflow: Workflow) -> None:
        loading.finish()
        from sawtech.records import lists
        from sawtech.ui.records.list_import import ListImport
        from sawtech.units.display import Units

        assert self._store
        units = Units(self._settings.units)
        dialog = ListImport(self, self._store, lists.machine_layout(workflow), units)
        dialog.accepted.connect(self.changed)
        dialog.open()

    def _report(self) -> None:
        loading.finish()
        from sawtech.mill.reports import mill_report
        from sawtech.ui.widgets.preview import show_report

        assert self._store
        today = dt.date.today()
        make = partial(mill_report, self._store, self._settings, today)
        show_report(self, make, f"Mill report {today}")


def _search_words(found: MachineState) -> str:
    """The names of a machine and its parts, its kind, and the states of its checks."""
    words = [role_of(found.machine.entry).noun, *(p.entry.name for p in found.machine.walk())]
    return folded(" ".join(words + [wording.LOOKS[check.state].words for check in found.checks]))


def _list_title(workflow: Workflow) -> str:
    """The kind of part, with the workflow's title if several workflows check that kind."""
    kind = wording.kind_text(Entry(workflow.subject, ""))
    is_shared = len(workflows_for(workflow.subject)) > 1
    return f"{kind} list – {workflow.title}…" if is_shared else f"{kind} list…"
