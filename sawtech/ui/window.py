"""The main window: the home screen, or one wizard."""

import datetime
import logging
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QShortcut
from PySide6.QtWidgets import QApplication, QPushButton, QStackedWidget

from sawtech import settings as stored
from sawtech.errors import InputError
from sawtech.ui import dialogs, loading, theme
from sawtech.ui.help import Help
from sawtech.ui.home import Home
from sawtech.ui.records.keeper import Keeper
from sawtech.workflows.registry import WORKFLOWS

if TYPE_CHECKING:
    from sawtech.ui.wizard import Wizard


class Window(QStackedWidget):
    """What a job needs is imported where it is used, after the home screen is up."""

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Sawtech")
        self.settings = stored.load()
        theme.apply(self.settings.theme)
        self.keeper = Keeper(self)
        self.home = Home()
        self.wizard: Wizard | None = None
        self.help: Help | None = None
        self.addWidget(self.home)
        self.home.chosen.connect(self.start)
        self.home.form.open_job.clicked.connect(self._choose_job)
        self.home.form.settings.clicked.connect(self.edit_settings)
        self.home.form.help.clicked.connect(self.show_help)
        QShortcut("F1", self).activated.connect(self.show_help)
        self.go_home()

    def start(self, workflow: str, example: bool = False) -> None:
        if example:
            self.open_wizard(tomllib.loads(WORKFLOWS[workflow].example()))
            return
        record = {"technician": self.settings.technician, "date": str(datetime.date.today())}
        limits = self.settings.limits.get(workflow, {})
        self.open_wizard({"workflow": workflow, "record": record, "limits": dict(limits)})

    def open_file(self, path: Path) -> None:
        loading.finish()
        from sawtech.workflows import job_file

        with dialogs.explaining(self, f"{path.name} was not opened"):
            self.open_wizard(job_file.read(path))

    def open_wizard(self, data: dict[str, Any], place: Mapping[str, Any] | None = None) -> None:
        loading.finish()
        from sawtech.ui.wizard import Wizard

        self.go_home()
        self.wizard = wizard = Wizard(data, self.settings, place, self.keeper.store)
        wizard.left.connect(self.go_home)
        wizard.finished.connect(self.go_home)
        wizard.units_chosen.connect(self._keep_units)
        wizard.form.help.clicked.connect(self.show_help)
        self.setCurrentIndex(self.addWidget(wizard))
        wizard.focus_page()

    def go_home(self) -> None:
        if wizard := self.wizard:
            self.wizard = None
            wizard.session.worker.cancel()
            self.removeWidget(wizard)
            wizard.deleteLater()
        self.home.refresh(self.settings)
        self.home.setFocus()

    def show_help(self) -> None:
        self.help = self.help or Help(self)
        if self.wizard:
            self.help.show_topic(self.wizard.session.workflow.name, self.wizard.page.topic)
        else:
            self.help.show_topic("start")

    def edit_settings(self) -> None:
        loading.finish()
        from sawtech.ui.settings_dialog import SettingsDialog

        dialog = SettingsDialog(self.settings, self)
        if dialog.exec():
            self.settings = dialog.settings
            theme.apply(self.settings.theme)
            self.home.refresh(self.settings)
        dialog.deleteLater()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses the button that has the focus, as it does in a dialog."""
        focused = QApplication.focusWidget()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(
            focused, QPushButton
        ):
            focused.click()
        else:
            super().keyPressEvent(event)

    def _choose_job(self) -> None:
        if path := dialogs.file_to_open(self, "Open a job", dialogs.JOB_FILES):
            self.open_file(path)

    def _keep_units(self, units: str) -> None:
        self.settings = replace(self.settings, units=units)
        try:
            stored.save(self.settings)
        except InputError as error:  # no reason to interrupt a job
            logging.getLogger(__name__).warning("%s", error)
