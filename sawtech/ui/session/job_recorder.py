"""Keeping the open job in the records: its draft, its attachments and its finished report."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from sawtech.errors import InputError
from sawtech.records import attachments, drafts, history, jobs
from sawtech.records.database import Progress
from sawtech.records.documents import Attachment, Draft, Record, digest_of, new_id, stamp
from sawtech.report import document
from sawtech.ui import dialogs
from sawtech.ui.session.editor import JobEditor
from sawtech.ui.session.subject import Subject
from sawtech.ui.waiting import wait_for, wait_out
from sawtech.workflows import keys
from sawtech.workflows.assessment import Assessment

_RIVAL = (
    "This report was also amended elsewhere, and that amendment is not part of yours. Both are "
    "stored. Choose the one that stands in the records, under Conflicts."
)


class JobRecorder(QObject):
    changed = Signal()

    def __init__(self, session: JobEditor, draft: Draft) -> None:
        super().__init__(session)
        self._session, self._draft = session, draft
        self.subject = Subject(session, draft)
        self.is_example = bool(draft.place.get("example"))
        self.keep_example = False
        self.fault = ""  # why the last save failed
        self._issued: Record | None = None
        self._issued_in = session.view.units
        self._contents: dict[str, bytes] = {}
        self._in_store = draft.saved is not None
        self._untouched = None if self._in_store else self._work()
        self._autosave = QTimer(self, singleShot=True, interval=0)  # once the edit is on screen
        self._autosave.timeout.connect(self.save)
        session.edited.connect(self._autosave.start)

    @property
    def draft(self) -> Draft:
        place = self._draft.place | self.subject.state
        entry_id = self.subject.entry_id
        return replace(self._draft, job=self._session.data, place=place, entry_id=entry_id)

    @property
    def touched(self) -> bool:
        return self._work() != self._untouched

    @property
    def issued(self) -> Record | None:
        """The stored record of this job, or None if it was never stored or has changed since."""
        same = not self.touched and self._session.view.units is self._issued_in
        return self._issued if same else None

    @property
    def amending(self) -> bool:
        return self._draft.amends is not None and not self.issued

    @property
    def makes_record(self) -> bool:
        return self._session.store is not None and (self.keep_example or not self.is_example)

    @property
    def stamp(self) -> str:
        """The id and revision that the report has or will get, or "" if it makes no record."""
        if self.issued:
            return stamp(self.issued.id, self.issued.revision)
        with suppress(InputError):  # issuing will say what is wrong
            if self._session.store and self.makes_record:
                return stamp(*history.next_revision(self._session.store, self._draft))
        return ""

    @property
    def warning(self) -> str:
        if self._session.store is None:
            return "The records are not open, so nothing is being kept. Use Save job file."
        return self.fault and f"This job is not being kept; use Save job file. {self.fault}"

    def note_place(self, place: Mapping[str, Any]) -> None:
        self._draft = replace(self._draft, place=self._draft.place | dict(place))
        self._autosave.start()

    def save(self) -> None:
        self._autosave.stop()
        if (store := self._session.store) is None:
            return
        before, self.fault = self.fault, ""
        try:
            if self.touched:
                drafts.save_draft(store, self.draft)
            elif self._in_store:
                drafts.discard_draft(store, self._draft.id)
            self._in_store = self.touched
        except InputError as error:
            self.fault = str(error)
        if self.fault != before:
            self.changed.emit()

    def attach(self, role: str, name: str, content: bytes) -> None:
        if store := self._session.store:
            attachments.attach(store, role, name, content)
        self._contents[digest := digest_of(content)] = content
        self.set_attachments((*self._draft.attachments, Attachment(role, name, digest)))

    def set_attachments(self, listed: tuple[Attachment, ...]) -> None:
        self._draft = replace(self._draft, attachments=listed)
        self._autosave.start()
        self.changed.emit()

    def content(self, attachment: Attachment) -> bytes:
        digest, store = attachment.digest, self._session.store
        if store and digest not in self._contents:
            self._contents[digest] = attachments.read_file(store, digest)
        return self._contents[digest]

    def photos(self) -> list[tuple[bytes, str]]:
        return [(self.content(a), a.caption) for a in self._draft.attachments if a.role == "photo"]

    def set_keep_example(self, keep: bool) -> None:
        self.keep_example = keep
        self.changed.emit()

    def report_maker(self, assessment: Assessment) -> Callable[[], bytes]:
        """A task that returns the PDF: the stored one if the job is issued, or else a new one."""
        store, settings = self._session.store, self._session.settings
        if store and self.issued:
            return partial(attachments.read_file, store, self.issued.pdf)
        return partial(document.report, assessment, settings, self.stamp, self.photos())

    def unstored_report(self, parent: QWidget) -> bytes:
        """The PDF with no record id, for when the disk is full and the paper is needed."""
        assessment, settings = self._session.view.assessment, self._session.settings
        assert assessment
        make = partial(document.report, assessment, settings, "", self.photos())
        return wait_out(parent, "Laying out the report", make)

    def issue(self, parent: QWidget) -> Record:
        """Store the job with its report unless it is issued already, and return the record.

        Any edit after this begins the next revision.
        """
        if self.issued:
            return self.issued
        session = self._session
        assert session.store and session.view.assessment
        self.save()
        if self.subject.candidates:
            raise InputError(f"{self.subject.question} Choose it on the first page, The job.")
        store, assessment, settings = session.store, session.view.assessment, session.settings
        make_report, draft = self.report_maker(assessment), self.draft

        def work(progress: Progress) -> Record:
            pdf = make_report()
            progress(0.9)
            return jobs.issue(store, draft, assessment, pdf, settings)

        self._issued = record = wait_for(parent, "Storing the report", work)
        replaces = history.replaced_by_amending(store, record)
        self._draft = replace(self._draft, id=new_id(), amends=record.id, replaces=replaces)
        self._issued_in = session.view.units
        self.subject.note_issued(record.entry_id)
        self._untouched, self._in_store, self.fault = self._work(), False, ""
        self.changed.emit()
        if history.has_rival(store, record.id):
            dialogs.tell(parent, "Two versions of this report", _RIVAL)
        return record

    def finish(self, parent: QWidget) -> bool:
        """Store the job, or ask whether to drop it. Returns whether the wizard may close."""
        if self.makes_record:
            with dialogs.explaining(parent, "The job was not stored"):
                self.issue(parent)
            return self.issued is not None
        if self._session.store is None:
            return True  # leaving gives the warning
        question = "This job began as an example. What you changed will not be kept."
        if self.touched and not dialogs.confirm(parent, "An example", question, "Finish anyway"):
            return False
        self._untouched = self._work()
        return True

    def may_leave(self, parent: QWidget) -> bool:
        self.save()
        if not (self.warning and self.touched):
            return True
        question = f"{self.warning}\n\nIf you leave without a job file, what you typed may be lost."
        return dialogs.confirm(parent, "Not kept", question, "Leave anyway")

    def _work(self) -> object:
        """The typed values and attachments, without the lockout, to tell if the job changed."""
        job = keys.pruned(keys.put(self._session.data, "record.locked_out", None))
        return job, self._draft.attachments
