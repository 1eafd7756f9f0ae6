"""Editing a job. Widgets keep no state: they write to the editor, and show its view."""

from collections.abc import Callable, Collection, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from sawtech.errors import InputError, Problem
from sawtech.records.documents import Draft
from sawtech.records.store import Store
from sawtech.settings import Settings
from sawtech.ui.worker import Worker
from sawtech.units.display import Units
from sawtech.workflows import evaluation, keys, parsing
from sawtech.workflows.assessment import Assessment, Mend
from sawtech.workflows.keys import Typed
from sawtech.workflows.partial_job import PartialJob

Scope = Callable[[Typed, int], Typed]


@dataclass(frozen=True)
class View(PartialJob):
    """All that a page shows, as plain data."""

    problems: tuple[Problem, ...] = ()
    job: Any = None  # the workflow's Job, when what is typed is valid
    assessment: Assessment | None = None  # the previous one, while `pending`
    pending: bool = False
    answered: Collection[str] = ()  # the keys whose values are not to be questioned again

    @property
    def details(self) -> Any:
        """The workflow's own numbers behind the assessment, or None while there is none."""
        return self.assessment.result.details if self.assessment else None

    @property
    def mends(self) -> Sequence[Mend]:
        """What a stop offers for the job as it now stands."""
        return self.assessment.mends if self.assessment and not self.pending else ()

    def problems_at(self, key: str) -> list[Problem]:
        """The problems of a field, or of every field in a table."""
        key = self.resolve(key)
        return [problem for problem in self.problems if f"{problem.key}.".startswith(f"{key}.")]


class JobEditor(QObject):
    changed = Signal()  # there is a new view
    edited = Signal()  # the typed data changed
    jump = Signal(str, int)  # asks the wizard for a page and a row
    open_job = Signal(object, str)  # asks the window for a wizard on another job, and its page
    ask_for = Signal(str)  # asks the page to put the focus in a field

    def __init__(
        self, draft: Draft, settings: Settings, store: Store | None, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.data = data = draft.job
        self.workflow = parsing.workflow_of(data)
        self.settings = settings
        self.store = store  # None when the records cannot be opened
        self.view = View(parsing.job_type(self.workflow), data, Units(settings.units))
        self.worker = Worker(self)
        self.worker.done.connect(self._assessed)
        self._scope: Scope | None = None
        self.evaluated: Typed = {}  # the part of the job that the view judges

    @property
    def name(self) -> str:
        """The workflow's title with the machine's or saw's name, for a heading or a file name."""
        subject = self.view.value("record.saw") or self.view.value("record.machine")
        return f"{self.workflow.title} – {subject}" if subject else self.workflow.title

    def answered(self) -> Collection[str]:
        """The keys of the values that the user stood by before this job."""
        return ()

    def put(self, key: str, value: Any) -> None:
        self.update({key: value})

    def update(self, values: Mapping[str, Any]) -> None:
        """Store typed values by key. A blank or None clears its key."""
        for key, value in values.items():
            cleared = None if value == "" else value
            self.data = keys.put(self.data, self.view.resolve(key), cleared)
        self.edited.emit()
        self.evaluate()

    def accept_mend(self, number: int) -> None:
        """Take one of the offers of a stop, if it has that many."""
        if number < len(self.view.mends):
            self.update(self.view.mends[number].changes)

    def set_units(self, units: Units) -> None:
        self.settings = replace(self.settings, units=units.value)
        self.view = replace(self.view, units=units, assessment=None)
        self.evaluate()

    def look_at(self, row: int, scope: Scope | None) -> None:
        """Set what `*` stands for in keys, and which part of the job is evaluated."""
        self.view, self._scope = replace(self.view, row=row), scope
        self.evaluate()

    def evaluate(self) -> None:
        view = replace(self.view, data=self.data, answered=self.answered())
        data = self._scope(self.data, view.row) if self._scope else self.data
        if view.assessment and data == self.evaluated:
            self._show(view)
            return
        self.evaluated = data
        try:
            job = parsing.parse(data)
        except InputError as error:
            self.worker.cancel()
            view = replace(view, problems=error.problems, job=None, assessment=None, pending=False)
            self._show(view)
            return
        self.view = replace(view, problems=(), job=job, pending=True)
        self.worker.run(partial(evaluation.assess, job, view.units, view.answered))
        if self.worker.busy:
            self.changed.emit()

    def cancel(self) -> None:
        self.worker.cancel()
        self._show(replace(self.view, assessment=None, pending=False))

    def _assessed(self, future: Future[Assessment]) -> None:
        view = replace(self.view, assessment=None, pending=False)
        try:
            view = replace(view, assessment=future.result())
        except InputError as error:
            view = replace(view, problems=error.problems)
        finally:  # after a fault in a model, no older verdict may stay on show
            self._show(view)

    def _show(self, view: View) -> None:
        self.view = view
        self.changed.emit()
