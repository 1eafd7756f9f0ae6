"""Work off the window's thread.

Only plain data may go into a task: a Qt object that is released in another thread crashes the
process. For the same reason the window polls for the result, and the task never calls back.
"""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

POOL = ThreadPoolExecutor(max_workers=1, thread_name_prefix="sawtech")
_PATIENCE = 0.04  # s: what ends sooner is shown at once, with no flicker in between
_SLOW_MS = 160


class Worker(QObject):
    """Runs one task at a time. A new one takes the place of the last, whose result is dropped."""

    done = Signal(object)  # the Future, whose result() returns or raises
    slow = Signal(bool)  # true once a task has run long enough to show progress

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._future: Future[Any] | None = None
        self._poll = QTimer(self, interval=10)
        self._poll.timeout.connect(self._collect)
        self._delay = QTimer(self, interval=_SLOW_MS, singleShot=True)
        self._delay.timeout.connect(self._announce)

    @property
    def busy(self) -> bool:
        return self._future is not None

    def run(self, task: Callable[[], Any], patience: float = _PATIENCE) -> None:
        behind = self._future is not None and not self._future.cancel()
        self._future = POOL.submit(task)
        wait([self._future], 0 if behind else patience)
        self._poll.start()
        if not self._delay.isActive():
            self._delay.start()
        self._collect()

    def cancel(self) -> None:
        if self._future:
            self._future.cancel()
        self._future = None
        self._poll.stop()
        self._delay.stop()
        self.slow.emit(False)

    def _announce(self) -> None:
        self.slow.emit(True)

    def _collect(self) -> None:
        if (future := self._future) and future.done():
            self.cancel()
            self.done.emit(future)
