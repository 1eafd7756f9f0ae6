"""Backups, restoring, and the exchange of records between laptops."""

import datetime as dt
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from sawtech.records import backups, exchange
from sawtech.records.database import BACKUP_FOLDER, STORE_NAME
from sawtech.ui import dialogs
from sawtech.ui.forms import load_form, tab_order
from sawtech.ui.records import controls
from sawtech.ui.records.merge_summary import MergeSummary, summary
from sawtech.ui.records.store_manager import StoreManager
from sawtech.ui.waiting import wait_for, wait_out
from sawtech.ui.widgets.text_table import Line, TextTable
from sawtech.units.display import counted

_OCCASIONS = {
    "automatic": "Automatic",
    "manual": "Made by hand",
    "before-upgrade": "Before an upgrade",
    "replaced": "What a restore replaced",
}


class BackupTab(QWidget):
    replaced = Signal(str)  # the store has been closed and opened again; the words tell of it
    merged = Signal()

    def __init__(self, manager: StoreManager) -> None:
        super().__init__()
        self._manager = manager
        self.form = form = load_form("backups", self)
        self.table = TextTable("Backups")
        form.table.addWidget(self.table)
        self.period = controls.choice(form.period, "Jobs to export", controls.periods("All jobs"))
        form.back_up.clicked.connect(self._back_up)
        form.restore.clicked.connect(self._restore_listed)
        form.restore_file.clicked.connect(self._restore_file)
        form.afresh.clicked.connect(self._start_afresh)
        form.export_file.clicked.connect(self._export)
        form.merge.clicked.connect(self._merge)
        form.outcome.hide()
        self.setFocusProxy(self.table)
        buttons = form.back_up, form.restore, form.restore_file, form.afresh
        tab_order(self.table, *buttons, self.period, form.export_file)

    def refresh(self) -> None:
        form, manager = self.form, self._manager
        form.about.setText(
            str(manager.fault or "")
            or f"One is made each day in {manager.folder / BACKUP_FOLDER}. They are lost with the "
            "laptop, so back up to a USB stick as well."
        )
        lines = [
            Line([f"{b.made:%Y-%m-%d %H:%M}", _OCCASIONS.get(b.occasion, b.occasion)], b)
            for b in backups.list_backups(manager.folder)
        ]
        self.table.show_lines(("Made", "Occasion"), lines)
        form.restore.setEnabled(bool(lines))
        form.afresh.setVisible(bool(manager.fault and manager.fault.reason == "damaged"))
        for button in form.back_up, form.export_file, form.merge:
            button.setEnabled(manager.store is not None)

    def _tell(self, outcome: str) -> None:
        self.form.outcome.setText(f"✔ {outcome}")
        self.form.outcome.show()

    def _back_up(self) -> None:
        assert self._manager.store
        if folder := dialogs.folder_to_use(self, "Back up to this folder"):
            with dialogs.explaining(self, "No backup was made"):
                work = partial(backups.back_up, self._manager.store, folder)
                self._tell(f"Backed up and checked: {wait_for(self, 'Backing up', work)}")
                self.refresh()

    def _restore_listed(self) -> None:
        backup = self.table.item
        self._restore(backup.path, f"the backup of {backup.made:%Y-%m-%d %H:%M}")

    def _restore_file(self) -> None:
        if path := dialogs.file_to_open(self, "Restore a backup", "Backups (*.sqlite)"):
            self._restore(path, path.name)

    def _restore(self, path: Path, words: str) -> None:
        question = f"Put {words} in place of the present records? Later jobs will not be in it."
        restore = partial(backups.restore, self._manager.folder, path)
        self._replace(question, "Restore", restore, f"Restored {words}.")

    def _start_afresh(self) -> None:
        clear = partial(backups.start_afresh, self._manager.folder)
        question = "Go on with no machines and no history?"
        self._replace(question, "Start afresh", clear, "The records are now empty.")

    def _replace(self, question: str, action: str, work: Callable[[], object], done: str) -> None:
        if (self._manager.folder / STORE_NAME).exists():
            question += " The present records are kept among the backups."
        if not dialogs.confirm(self, action, question, action):
            return
        outcome = ""
        with dialogs.explaining(self, "Nothing was changed"), self._manager.closed():
            kept = wait_out(self, "Replacing the records", work)
            outcome = f"✔ {done}" + " What was there before is among the backups." * bool(kept)
        self.replaced.emit(outcome)

    def _export(self) -> None:
        assert self._manager.store
        name = f"Sawtech records {dt.date.today()}"
        since = controls.since(self.period.currentData())
        if path := dialogs.file_to_save(self, "Export an exchange file", name, exchange.SUFFIX):
            with dialogs.explaining(self, "Not exported"):
                work = partial(exchange.export_records, self._manager.store, path, since)
                jobs = counted(wait_for(self, "Exporting", work), "job")
                self._tell(f"The register and {jobs} were written to {path}.")

    def _merge(self) -> None:
        assert self._manager.store
        kinds = f"Exchange files and backups (*{exchange.SUFFIX} *.sqlite)"
        if path := dialogs.file_to_open(self, "Import an exchange file", kinds):
            with dialogs.explaining(self, "Not imported"):
                work = partial(exchange.merge_records, self._manager.store, path)
                merged = wait_for(self, "Importing", work)
                self._tell(summary(merged))
                self.merged.emit()
                if merged.has_news:
                    MergeSummary(self, merged).open()
