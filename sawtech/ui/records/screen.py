"""The screen of the mill's records, with a tab for each use."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from sawtech.settings import Settings
from sawtech.ui import dialogs
from sawtech.ui.forms import load_form
from sawtech.ui.records import BACKUP, HISTORY, REGISTER
from sawtech.ui.records.backup_tab import BackupTab
from sawtech.ui.records.conflicts_tab import ConflictsTab
from sawtech.ui.records.history_tab import HistoryTab
from sawtech.ui.records.keeper import Keeper
from sawtech.ui.records.register_tab import RegisterTab


class RecordsScreen(QWidget):
    job_chosen = Signal(object)  # a Draft
    left = Signal(str)  # with words for the home screen

    def __init__(self, keeper: Keeper, settings: Settings, topic: str) -> None:
        super().__init__()
        self.form = load_form("records", self)
        self.form.home.clicked.connect(self._leave)
        self.backup = BackupTab(keeper)
        self.backup.replaced.connect(self.left)
        tabs: dict[str, QWidget] = {BACKUP: self.backup}
        if store := keeper.store:
            self.history, self.register = HistoryTab(store, settings), RegisterTab(store, settings)
            self.conflicts = ConflictsTab(store, settings)
            tabs = {HISTORY: self.history, REGISTER: self.register, **tabs}
            tabs["Conflicts"] = self.conflicts
            for tab in self.history, self.register, self.conflicts:
                tab.job_chosen.connect(self.job_chosen)
            self.history.entry_chosen.connect(self._show_entry)
            self.register.entry_chosen.connect(self._show_reports)
            self.backup.merged.connect(self._count_conflicts)
            self.conflicts.settled.connect(self._count_conflicts)
        for title, page in tabs.items():
            self.form.tabs.addTab(page, title)
        self.form.tabs.setCurrentWidget(tabs.get(topic, self.backup))
        self.form.tabs.currentChanged.connect(self._refresh)
        self.setFocusProxy(self.form.tabs.currentWidget())
        if store:  # looking for conflicts reads the whole history, so the screen comes up first
            self.form.tabs.setTabVisible(self.form.tabs.indexOf(self.conflicts), False)
            QTimer.singleShot(0, self, self._count_conflicts)
        self._refresh()

    @property
    def topic(self) -> str:
        return self.form.tabs.tabText(self.form.tabs.currentIndex())

    def _refresh(self) -> None:
        with dialogs.explaining(self, "The records were not read"):
            self.form.tabs.currentWidget().refresh()
        if self.isVisible() and not self.form.tabs.hasFocus():
            self.form.tabs.currentWidget().setFocus()

    def _count_conflicts(self) -> None:
        with dialogs.explaining(self, "The records were not read"):
            self.conflicts.refresh()
        tabs = self.form.tabs
        tabs.setTabVisible(tabs.indexOf(self.conflicts), bool(self.conflicts.table.lines))

    def _show_entry(self, entry_id: str) -> None:
        self.form.tabs.setCurrentWidget(self.register)
        self.register.show_entry(entry_id)

    def _show_reports(self, entry_id: str) -> None:
        self.form.tabs.setCurrentWidget(self.history)
        self.history.show_entry(entry_id)

    def _leave(self) -> None:
        self.left.emit("")
