"""The tab for settling entries and reports on which two laptops disagree after a merge."""

from collections.abc import Iterator, Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from sawtech.records import history, jobs, memory, register
from sawtech.records.documents import Record, stamp
from sawtech.records.dotted import flat
from sawtech.records.machine_kinds import noun_of, role_of
from sawtech.records.register import Entry, EntryConflict
from sawtech.records.store import Store
from sawtech.records.subjects import workflows_for
from sawtech.settings import Settings
from sawtech.ui import dialogs
from sawtech.ui.forms import load_form
from sawtech.ui.widgets.text_table import Line, TextTable
from sawtech.units.display import Units
from sawtech.workflows.registry import WORKFLOWS, Workflow

Compared = dict[tuple[Workflow | None, str], Any]  # by the workflow that labels a key, and the key

_HEADER = "What", "Changed", "Where this version differs"


class ConflictsTab(QWidget):
    job_chosen = Signal(object)  # a Draft
    settled = Signal()

    def __init__(self, store: Store, settings: Settings) -> None:
        super().__init__()
        self._store, self._units = store, Units(settings.units)
        self.form = load_form("conflicts", self)
        self.table = TextTable("Conflicts")
        self.form.table.addWidget(self.table)
        self.table.moved.connect(self._explain)
        self.form.keep.clicked.connect(self._keep)
        self.setFocusProxy(self.table)

    def refresh(self) -> None:
        self.table.show_lines(_HEADER, list(self._lines()))

    def _lines(self) -> Iterator[Line]:
        for conflict in register.entry_conflicts(self._store):
            differences = self._differences(
                [_compared(self._store, entry) for entry in conflict.rivals]
            )
            for entry, words in zip(conflict.rivals, differences, strict=True):
                when = f"{entry.changed.astimezone():%Y-%m-%d %H:%M}" if entry.changed else "–"
                what = f"{entry.name} ({noun_of(entry.kind)})"
                yield Line([what, when, words], (conflict, entry))
        for rivals in history.record_conflicts(self._store):
            workflow = WORKFLOWS.get(rivals[0].workflow)
            typed = [{(workflow, k): v for k, v in flat(rival.job).items()} for rival in rivals]
            differences = self._differences(typed)
            for record, words in zip(rivals, differences, strict=True):
                what = f"Report {stamp(record.id, record.revision)}"
                when = f"{record.finished.astimezone():%Y-%m-%d %H:%M}"
                yield Line([what, when, words], (None, record))

    def _differences(self, rivals: Sequence[Compared]) -> list[str]:
        """For each rival, its side of the values in which they differ."""
        every = dict.fromkeys(key for rival in rivals for key in rival)
        differing = [k for k in every if any(rival.get(k) != rivals[0].get(k) for rival in rivals)]

        def words(workflow: Workflow | None, key: str, typed: object) -> str:
            shown = memory.shown(workflow, key, typed, self._units)
            return f"{memory.label(workflow, key)}: {shown}"

        return [" · ".join(words(*key, rival.get(key)) for key in differing) for rival in rivals]

    def _explain(self) -> None:
        if self.table.item:
            differences = self.table.lines[self.table.currentIndex().row()].cells[-1]
            self.form.effect.setText(f"{differences[:600]}\n\n{_effect(self.table.item[0])}")

    def _keep(self) -> None:
        conflict, rival = self.table.item
        with dialogs.explaining(self, "Not settled"):
            if isinstance(rival, Record):
                self.job_chosen.emit(jobs.amendment(self._store, rival, settling=True))
            else:
                register.settle(self._store, conflict, rival)
                self.settled.emit()


def _compared(store: Store, entry: Entry) -> Compared:
    first = next(iter(workflows_for(entry.kind)), None)
    shared = {"name": entry.name, "retired": "yes" * entry.retired} | entry.data
    for words, other_id in ("part_of", entry.parent_id), ("one_of", entry.template_id):
        shared[words] = (other := register.get_entry(store, other_id)) and other.name
    shared["place"] = entry.role and role_of(entry).noun
    values: Compared = {(first, key): typed for key, typed in flat(shared).items()}
    for workflow in workflows_for(entry.kind):
        own = {"recheck_days": entry.recheck_days.get(workflow.name)}
        own |= entry.workflow_data.get(workflow.name, {})
        values |= {(workflow, key): typed for key, typed in flat(own).items()}
    return values


def _effect(conflict: EntryConflict | None) -> str:
    if conflict is None:
        return "Keeping it opens it as an amendment. Finish that, and it replaces both."
    if conflict.same_name:
        return (
            "Keeping it makes the two into one, with these values, both histories and any re-check "
            "interval. If they are not the same, rename one on its own page instead."
        )
    return "Keeping it gives the register these values. No report changes."
