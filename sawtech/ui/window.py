"""The main window: the home screen, a machine, one wizard, or the records."""

import logging
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtGui import QCloseEvent, QKeyEvent, QShortcut
from PySide6.QtWidgets import QApplication, QPushButton, QStackedWidget

from sawtech import settings as stored
from sawtech.errors import InputError
from sawtech.records import register
from sawtech.records.documents import Draft, Record
from sawtech.records.register import Entry
from sawtech.ui import dialogs, loading, theme
from sawtech.ui.forms import is_enter
from sawtech.ui.help import Help
from sawtech.ui.home import Home
from sawtech.ui.records.store_manager import StoreManager
from sawtech.workflows.registry import WORKFLOWS

if TYPE_CHECKING:
    from sawtech.ui.machine.page import MachinePage
    from sawtech.ui.records.screen import RecordsScreen
    from sawtech.ui.wizard import Wizard

_EXAMPLE = "Example mill"


class Window(QStackedWidget):
    """The main window. It imports what a job needs late, so that Home comes up at once."""

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Sawtech")
        self.settings = stored.load()
        theme.apply(self.settings.theme)
        self.store_manager = StoreManager(self)
        self.example: StoreManager | None = None  # the example mill, while it is on show
        self.home = Home(self.store_manager)
        self.machine: MachinePage | None = None
        self._began_at_machine = False
        self.wizard: Wizard | None = None
        self.records: RecordsScreen | None = None
        self.help: Help | None = None
        self.addWidget(self.home)
        self.home.chosen.connect(self.start)
        self.home.job_chosen.connect(self.open_draft)
        self.home.machines.opened.connect(self.show_machine)
        for button in self.home.form.example, self.home.machines.form.example:
            button.clicked.connect(self.show_example)
        self.home.form.leave_example.clicked.connect(self._leave_example)
        self.home.form.remove_example.clicked.connect(self._remove_example)
        self.home.form.symptom.clicked.connect(self._troubleshoot)
        self.home.records_chosen.connect(self.show_records)
        self.home.form.open_job.clicked.connect(self._choose_job)
        self.home.form.settings.clicked.connect(self.edit_settings)
        self.home.form.help.clicked.connect(self.show_help)
        QShortcut("F1", self).activated.connect(self.show_help)
        self.go_home()

    @property
    def mill(self) -> StoreManager:
        """The records on show: the mill's own, or the example's."""
        return self.example or self.store_manager

    @property
    def mill_settings(self) -> stored.Settings:
        """The settings for the records on show. The example's reports bear no real mill's name."""
        return replace(self.settings, mill=_EXAMPLE) if self.example else self.settings

    def start(self, workflow: str, example: bool = False, entry: Entry | None = None) -> None:
        loading.finish()
        from sawtech.records import jobs

        if example:
            self.open_wizard(tomllib.loads(WORKFLOWS[workflow].example()), {"example": True})
        else:
            self.open_draft(jobs.new_job(WORKFLOWS[workflow], self.settings, entry))

    def open_file(self, path: Path) -> None:
        loading.finish()
        from sawtech.workflows import job_file

        with dialogs.explaining(self, f"{path.name} was not opened"):
            self.open_wizard(job_file.read(path))

    def open_wizard(self, data: dict[str, Any], place: Mapping[str, Any] | None = None) -> None:
        self.open_draft(Draft(data, dict(place or {})))

    def open_draft(self, draft: Draft) -> None:
        loading.finish()
        from sawtech.ui.wizard import Wizard

        self._began_at_machine = self.machine is not None
        self._clear()
        self.wizard = wizard = Wizard(draft, self.mill_settings, self.mill.store)
        wizard.left.connect(self._leave_job)
        wizard.session.open_job.connect(self._hand_over)
        wizard.settings_changed.connect(self._keep_settings)
        wizard.form.help.clicked.connect(self.show_help)
        self.setCurrentIndex(self.addWidget(wizard))
        wizard.focus_page()

    def show_records(self, topic: str) -> None:
        loading.finish()
        from sawtech.ui.records.screen import RecordsScreen

        self._clear()
        self.records = records = RecordsScreen(self.mill, self.mill_settings, topic)
        records.left.connect(self.go_home)
        records.trend_chosen.connect(self._show_trend)
        records.job_chosen.connect(self.open_draft)
        records.form.help.clicked.connect(self.show_help)
        self.setCurrentIndex(self.addWidget(records))
        records.setFocus()

    def show_machine(self, entry_id: str, workflow: str = "") -> None:
        """Open the page of the machine that an entry belongs to, at its check of that workflow."""
        loading.finish()
        from sawtech.ui.machine.page import MachinePage

        store = self.mill.store
        assert store
        with dialogs.explaining(self, "The machine was not opened"):
            entry = register.get_entry(store, entry_id)
            assert entry
            page = MachinePage(store, self.mill_settings, entry, workflow)
            self._clear()
            self.machine = page
            page.left.connect(self.go_home)
            page.job_chosen.connect(self.open_draft)
            page.form.example.setVisible(self.mill.is_example)
            page.form.symptom.clicked.connect(self._troubleshoot)
            page.form.help.clicked.connect(self.show_help)
            self.setCurrentIndex(self.addWidget(page))
            page.setFocus()

    def show_example(self) -> None:
        loading.finish()
        from sawtech.ui import example_mill

        with dialogs.explaining(self, "The example mill was not opened"):
            self.example = example_mill.opened(self, replace(self.settings, mill=_EXAMPLE))
            self.go_home()

    def go_home(self, news: str | Record = "") -> None:
        self._clear()
        self.setWindowTitle("Sawtech – example mill" if self.example else "Sawtech")
        self.home.refresh(self.mill, self.mill_settings, news)
        self.home.setFocus()

    def show_help(self) -> None:
        if self.wizard:
            self._manual().show_topic(self.wizard.session.workflow.name, self.wizard.page.topic)
        elif self.records:
            self._manual().show_topic("records", self.records.topic)
        else:
            self._manual().show_topic("machines" if self.machine else "start")

    def edit_settings(self) -> None:
        loading.finish()
        from sawtech.ui.settings_dialog import SettingsDialog

        dialog = SettingsDialog(self.settings, self)
        if dialog.exec():
            self.settings = dialog.settings
            theme.apply(self.settings.theme)
            self.go_home()
        dialog.deleteLater()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses the button that has the focus, as it does in a dialog."""
        focused = QApplication.focusWidget()
        if is_enter(event) and isinstance(focused, QPushButton):
            focused.click()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(not self.wizard or self.wizard.session.job_recorder.may_leave(self))

    def _manual(self) -> Help:
        if self.help is None:
            self.help = Help(self)
            self.help.check_chosen.connect(self._start_named)
        self.help.machine = self.machine.machine.entry.name if self.machine else ""
        return self.help

    def _troubleshoot(self) -> None:
        self._manual().show_topic("troubleshooting")

    def _start_named(self, workflow: str) -> None:
        """Start a check that the manual names, on the machine whose page is open."""
        if not self.wizard or self.wizard.session.job_recorder.may_leave(self):
            entry = self.machine.subject_for(WORKFLOWS[workflow]) if self.machine else None
            self.start(workflow, entry=entry)

    def _show_trend(self, entry_id: str, workflow: str) -> None:
        self.show_machine(entry_id, workflow)
        if self.machine:
            self.machine.views.show_trend()

    def _leave_example(self) -> None:
        assert self.example
        self.example.close()
        self.example = None
        self.go_home()

    def _remove_example(self) -> None:
        from sawtech.ui import example_mill

        assert self.example
        question = "The example mill goes, with any job done in it. Your own records stay."
        if dialogs.confirm(self, "Remove the example", question, "Remove"):
            example_mill.remove(self.example)
            self._leave_example()

    def _leave_job(self) -> None:
        """Go back to Home, or after a finished job to the machine whose page began it."""
        assert self.wizard
        job_recorder = self.wizard.session.job_recorder
        if not job_recorder.may_leave(self):
            return
        record, store = job_recorder.issued, self.mill.store
        if store and record and record.entry_id and self._began_at_machine:
            self.show_machine(record.entry_id, record.workflow)
        if store and record and self.machine:
            self.machine.notice.say_stored(store, record)
        else:
            self.go_home(record or "")

    def _hand_over(self, job: dict[str, Any], page: str) -> None:
        from sawtech.records import jobs

        assert self.wizard
        if (recorder := self.wizard.session.job_recorder).may_leave(self):
            draft = jobs.begun_with(self.mill.store, job, self.settings)
            place = draft.place | {"example": recorder.is_example, "page": page}
            self.open_draft(replace(draft, place=place))

    def _clear(self) -> None:
        if self.wizard:
            self.wizard.session.job_recorder.save()
            self.wizard.session.worker.cancel()
        for screen in filter(None, (self.wizard, self.records, self.machine)):
            self.removeWidget(screen)
            screen.deleteLater()
        self.wizard = self.records = self.machine = None

    def _choose_job(self) -> None:
        if path := dialogs.file_to_open(self, "Open a job", dialogs.JOB_FILES):
            self.open_file(path)

    def _keep_settings(self, settings: stored.Settings) -> None:
        self.settings = replace(settings, mill=self.settings.mill)  # never the example's name
        try:
            stored.save(self.settings)
        except InputError as error:  # no reason to interrupt a job
            logging.getLogger(__name__).warning("%s", error)
