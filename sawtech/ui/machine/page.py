"""The page of one machine: the checks of all its parts, and what can be done with each."""

import datetime as dt
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QDialog, QMenu, QWidget

from sawtech.mill import wording
from sawtech.mill.reports import machine_report
from sawtech.records import history, jobs, machines, register, states
from sawtech.records.register import Entry
from sawtech.records.states import CheckState
from sawtech.records.store import Store
from sawtech.settings import Settings
from sawtech.ui import dialogs
from sawtech.ui.forms import load_form, tab_order
from sawtech.ui.machine.check_views import CheckViews
from sawtech.ui.machine.edit_dialog import EditDialog
from sawtech.ui.machine.move_dialog import MoveDialog
from sawtech.ui.records.notice import Notice
from sawtech.ui.records.state_list import Row, StateList
from sawtech.ui.widgets.preview import show_report
from sawtech.units.display import Units
from sawtech.workflows.registry import WORKFLOWS, Workflow


class MachinePage(QWidget):
    job_chosen = Signal(object)  # a Draft
    left = Signal()

    def __init__(self, store: Store, settings: Settings, entry: Entry, workflow: str = "") -> None:
        """Opens at the entry's check of that workflow, or else at the machine's worst check."""
        super().__init__()
        self._store, self._settings, self._units = store, settings, Units(settings.units)
        self.machine = machines.machine_of(store, entry)
        self._verdicts: dict[str | None, str] = {}
        self.form = form = load_form("machine", self)
        self.notice, self.views = Notice(), CheckViews(store, self._units)
        self.checks = StateList("Checks", self._describe)
        form.body.insertWidget(0, self.notice)
        form.place.addWidget(self.checks)
        form.columns.addWidget(self.views, 1)
        form.more.setMenu(menu := QMenu(self))
        menu.aboutToShow.connect(self._list_actions)
        self.checks.moved.connect(self._show_check)
        for signal in self.checks.opened, self.checks.doubleClicked, form.start.clicked:
            signal.connect(self._start)
        form.edit.clicked.connect(self._edit)
        form.report.clicked.connect(self._report)
        form.home.clicked.connect(self.left)
        QShortcut("Esc", self).activated.connect(self.left)
        self.setFocusProxy(self.checks)
        stops = self.checks, form.start, form.edit, form.more, self.views
        tab_order(*stops, self.views.value, self.views.history, form.home)
        self._show(entry.id, workflow)

    @property
    def check(self) -> CheckState:
        return self.checks.item

    def subject_for(self, workflow: Workflow) -> Entry:
        """The part to start a check on: the selected one if it fits, or else the machine."""
        selected = self.check.entry if self.check else self.machine.entry
        above = register.lineage(self._store, selected.parent_id)
        for entry in selected, *above:
            if len(parts := machines.tree_of(self._store, entry).of_kind(workflow.subject)) == 1:
                return parts[0]
        return self.machine.entry

    def _show(self, entry_id: str, workflow: str) -> None:
        form, entry = self.form, self.machine.entry
        found = states.machine_state(self._store, self.machine, dt.date.today())
        form.title.setText(entry.name)
        form.tally.setText(wording.tally(check.state for check in found.checks))
        if self.machine.is_disputed:
            words = "⚠ Two laptops disagree about this machine. See Conflicts, under History."
            self.notice.say(words, "caution")
        elif machines.is_stray(entry):
            words = "This wheel is on no machine yet, so it is in no machine's state or report."
            self.notice.say(words, "caution", "Move to &its machine…", partial(self._move, entry))
        else:
            self.notice.hide()
        ids = filter(None, (check.record_id for check in found.checks))
        records = (history.latest(self._store, record_id) for record_id in ids)
        self._verdicts = {
            r.id: f"{r.date} · {r.headline} · {wording.basis_text(r)}" for r in records
        }
        self.views.show_machine(found)
        wanted = entry_id, workflow
        ranks = [((c.entry.id, c.workflow.name) != wanted, c.state) for c in found.checks]
        self.checks.show_items(found.checks, ranks.index(min(ranks)) if ranks else 0)
        for button in form.start, form.edit:
            button.setEnabled(bool(found.checks))

    def _refresh(self) -> None:
        """Read the machine again after a change, which may have made it a part of another."""
        entry = register.get_entry(self._store, self.machine.entry.id)
        row = self.checks.currentIndex().row()
        assert entry
        self.machine = machines.machine_of(self._store, entry)
        self._show(entry.id, self.check.workflow.name if self.check else "")
        if self.machine.entry.id == entry.id and row < len(self.checks.items):
            self.checks.setCurrentIndex(self.checks.model().index(row, 0))
        self.setFocus()

    def _describe(self, check: CheckState) -> Row:
        look, due = wording.LOOKS[check.state], wording.due_text(check, dt.date.today())
        title = wording.check_title(self.machine.entry, check)
        detail = " · ".join(filter(None, [due, self._verdicts.get(check.record_id)]))
        return Row(
            title, "", str(look), look.tone, check.caution or detail or check.workflow.question
        )

    def _show_check(self) -> None:
        if self.check:
            self.views.show_check(self.check)

    def _start(self) -> None:
        self._begin(self.check.workflow, self.check.entry)

    def _begin(self, workflow: Workflow, entry: Entry) -> None:
        entry = jobs.subject_for(self._store, workflow, entry)
        self.job_chosen.emit(jobs.new_job(workflow, self._settings, entry))

    def _edit(self) -> None:
        check = self.check
        self._open(EditDialog(self, self._store, check.entry, check.workflow, self._units))

    def _list_actions(self) -> None:
        menu, whole = self.form.more.menu(), self.machine.entry
        part = self.check.entry if self.check else whole
        menu.clear()
        for workflow in WORKFLOWS.values():
            if part.kind in workflow.started_from:
                menu.addAction(f"Start: {workflow.title}", partial(self._begin, workflow, part))
        menu.addAction("Rename the machine…", partial(self._rename, whole))
        for entry in {each.name: each for each in (part, whole)}.values():
            name = entry.name.replace("&", "&&")
            if entry.id and entry.kind != "machine":
                menu.addAction(f"Move {name} to a machine…", partial(self._move, entry))
            verb = "Put back" if entry.retired else "Retire"
            menu.addAction(f"{verb} {name}", partial(self._retire, entry))

    def _rename(self, entry: Entry) -> None:
        self._open(EditDialog(self, self._store, entry, None, self._units))

    def _move(self, entry: Entry) -> None:
        self._open(MoveDialog(self, self._store, entry))

    def _open(self, dialog: QDialog) -> None:
        dialog.accepted.connect(self._refresh)
        dialog.open()

    def _retire(self, entry: Entry) -> None:
        question = (
            f"{entry.name} will no longer be offered, fall due or show as failed. Its history is "
            "kept, and it can be put back."
        )
        if entry.retired or dialogs.confirm(self, "Retire", question, "Retire"):
            with dialogs.explaining(self, "Not changed"):
                register.save_entry(self._store, replace(entry, retired=not entry.retired))
                self._refresh()

    def _report(self) -> None:
        today = dt.date.today()
        make = partial(machine_report, self._store, self.machine, self._settings, today)
        show_report(self, make, f"{self.machine.entry.name} {today}")
