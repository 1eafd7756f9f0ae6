"""The report's preview, which follows the typing."""

from concurrent.futures import Future
from functools import partial

from PySide6.QtCore import QTimer

from sawtech.report import document
from sawtech.ui.blocks.base import Panel
from sawtech.ui.forms import column
from sawtech.ui.session import Session, View
from sawtech.ui.widgets.preview import Preview
from sawtech.ui.worker import Worker
from sawtech.workflows.assessment import Assessment

_PAUSE_MS = 350  # so that typing notes does not lay out a report at every key


class ReportPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._assessment: Assessment | None = None
        self.preview, self.worker = Preview(), Worker(self)
        self.worker.done.connect(self._show)
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._lay_out)
        column(self).addWidget(self.preview)

    def refresh(self, view: View, insisting: bool) -> None:
        assessment = None if view.pending else view.assessment
        if assessment and assessment is self._assessment:
            return
        self._assessment = assessment
        self.worker.cancel()
        self._pause.stop()
        self.preview.set_current(False)
        if not (assessment or view.pending):
            self.preview.set_message("The report appears here once the job is complete.")
        elif not self.preview.pdf:
            self.preview.set_message("Laying out the report…")
        if assessment:
            self._pause.start(_PAUSE_MS if self.preview.pdf else 0)

    def _lay_out(self) -> None:
        assert self._assessment
        self.worker.run(partial(document.report, self._assessment, self._session.settings))

    def _show(self, future: Future[bytes]) -> None:
        date = self._session.view.value("record.date") or ""
        self.preview.set_pdf(future.result(), f"{self._session.name} {date}".strip())
