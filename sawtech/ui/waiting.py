"""Long work that the user must wait for, behind a progress bar with Cancel."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any, TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QWidget

from sawtech.errors import InputError
from sawtech.records.database import Progress
from sawtech.ui.forms import load_form
from sawtech.ui.worker import POOL

Result = TypeVar("Result")

_PATIENCE = 0.15  # s


@dataclass
class _Shared:
    """The progress and the wish to cancel, which are all that the two threads share."""

    fraction: float = 0
    canceled: bool = False

    def report(self, fraction: float) -> None:
        if self.canceled:
            raise InputError("It was canceled.")
        self.fraction = fraction


def wait_for(parent: QWidget, words: str, work: Callable[[Progress], Result]) -> Result:
    """Return what `work` returns or raises. It runs in the worker, so it may hold only plain data.

    The window keeps painting but takes no input, since the work may hold the store's write lock.
    Cancel takes effect when the work next reports its progress.
    """
    shared = _Shared()
    return _result(parent, words, POOL.submit(work, shared.report), shared)


def wait_out(parent: QWidget, words: str, work: Callable[[], Result]) -> Result:
    """As `wait_for`, for work that reports no progress and so cannot be canceled."""
    return _result(parent, words, POOL.submit(work), None)


def _result(parent: QWidget, words: str, future: Future[Result], shared: _Shared | None) -> Result:
    if wait([future], _PATIENCE).not_done:
        dialog = _Waiting(parent, words, shared or _Shared(), future)
        dialog.form.cancel.setVisible(shared is not None)
        dialog.exec()
        dialog.deleteLater()
        parent.activateWindow()  # not every desktop hands the keyboard back
    return future.result()


class _Waiting(QDialog):
    def __init__(self, parent: QWidget, words: str, shared: _Shared, future: Future[Any]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Working")
        self._shared, self._future = shared, future
        self.form = load_form("waiting", self)
        self.form.words.setText(f"{words}…")
        self.form.cancel.clicked.connect(self.reject)
        self._poll = QTimer(self, interval=20)
        self._poll.timeout.connect(self._look)
        self._poll.start()

    def reject(self) -> None:
        """Ask the work to stop. The dialog stays open until it has."""
        self._shared.canceled = True
        self.form.words.setText("Stopping…")

    def _look(self) -> None:
        self.form.progress.setMaximum(100 if self._shared.fraction else 0)
        self.form.progress.setValue(int(100 * self._shared.fraction))
        if self._future.done():
            self._poll.stop()
            self.accept()
