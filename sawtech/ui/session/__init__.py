"""The job that is open in a wizard: editing it, and keeping it in the records."""

from PySide6.QtCore import QObject

from sawtech.records.documents import Draft
from sawtech.records.store import Store
from sawtech.settings import Settings
from sawtech.ui.session.editor import JobEditor, Scope, View
from sawtech.ui.session.job_recorder import JobRecorder
from sawtech.workflows import keys

__all__ = ["Scope", "Session", "View"]


class Session(JobEditor):
    """A job editor whose draft and finished report are kept by `job_recorder`."""

    def __init__(
        self, draft: Draft, settings: Settings, store: Store | None, parent: QObject
    ) -> None:
        super().__init__(draft, settings, store, parent)
        self.job_recorder = JobRecorder(self, draft)

    def answered(self) -> set[str]:
        """What the register or the settings filled in was questioned when it was typed there."""
        filled = self.job_recorder.subject.filled.items()
        return {key for key, typed in filled if typed and typed == keys.get(self.data, key)}
