"""Telling what came in from another laptop."""

from collections.abc import Iterator, Sized

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QVBoxLayout, QWidget

from sawtech.records.exchange import Merged
from sawtech.records.machine_kinds import role_of
from sawtech.records.register import Entry
from sawtech.records.subjects import title_of, verdict_text
from sawtech.ui.widgets.text_table import Line, TextTable
from sawtech.units.display import counted

_CHANGES = {
    "name": "name",
    "data": "sizes",
    "workflow_data": "limits or learned values",
    "recheck_days": "re-check interval",
    "retired": "retired or back in use",
    "parent_id": "place in the mill",
    "role": "place in the mill",
    "template_id": "kind of saw",
    "disputed": "conflict settled",
}


class MergeSummary(QDialog):
    """The counts, and a line for each job and each register entry that came in."""

    def __init__(self, parent: QWidget, merged: Merged) -> None:
        super().__init__(parent)
        self.setWindowTitle("What came in")
        self.table = TextTable("What came in")
        self.table.show_lines(("What", "Name", "Date", "Result or change"), list(_lines(merged)))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in QLabel(summary(merged), wordWrap=True), self.table, buttons:
            layout.addWidget(widget)
        self.resize(parent.window().size() * 0.8)
        self.finished.connect(self.deleteLater)


def summary(merged: Merged) -> str:
    """What came in and what is left to settle, in a few sentences."""
    counts: dict[str, Sized] = {
        "New jobs": merged.new_jobs,
        "Amended jobs": merged.amended_jobs,
        "New machines, parts and saws": merged.new_entries,
        "Changed machines, parts and saws": merged.changed_entries,
    }
    came = " ".join(f"{what}: {len(items):,}." for what, items in counts.items() if items)
    words = f"Imported. {came}" if came else "The file holds nothing new."
    if conflicts := len(merged.entry_conflicts) + len(merged.record_conflicts):
        words += f"\n⚠ {counted(conflicts, 'conflict')} to settle: see the Conflicts tab."
    return words


def _lines(merged: Merged) -> Iterator[Line]:
    for what, records in ("New job", merged.new_jobs), ("Amended job", merged.amended_jobs):
        for record in records:
            cells = [f"{what}: {title_of(record.workflow)}", record.machine, str(record.date)]
            yield Line([*cells, verdict_text(record)], record)
    for entry in merged.new_entries:
        yield Line([f"New: {role_of(entry).noun}", entry.name, "", ""], entry)
    for before, entry in merged.changed_entries:
        yield Line([f"Changed: {role_of(entry).noun}", entry.name, "", _changes(before, entry)])


def _changes(before: Entry, after: Entry) -> str:
    if after.disputed:
        return "⚠ The two laptops disagree"
    changed = (words for name, words in _CHANGES.items() if vars(before)[name] != vars(after)[name])
    return ", ".join(dict.fromkeys(changed)).capitalize()
