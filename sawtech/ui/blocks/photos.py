"""The photos that go into a report, with their captions."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from sawtech.errors import InputError
from sawtech.records.documents import Attachment
from sawtech.records.photos import PICTURES, read_photo
from sawtech.ui import dialogs
from sawtech.ui.blocks.base import Panel
from sawtech.ui.forms import column, load_form
from sawtech.ui.session import Session
from sawtech.ui.session.job_recorder import JobRecorder
from sawtech.ui.waiting import wait_out

MOST_PHOTOS = 12


class PhotosPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._job_recorder = session.job_recorder
        self.rows: list[PhotoRow] = []
        self.add = QPushButton("Add a ph&oto…")
        self.add.clicked.connect(self._add)
        self._list = QVBoxLayout()
        lines = column(self, 6)
        lines.addLayout(self._list)
        lines.addWidget(self.add, 0, Qt.AlignmentFlag.AlignLeft)
        self._job_recorder.changed.connect(self._show)
        self._show()

    def _show(self) -> None:
        listed = enumerate(self._job_recorder.draft.attachments)
        numbers = [number for number, attachment in listed if attachment.role == "photo"]
        if numbers == [row.number for row in self.rows]:
            return
        for row in self.rows:
            if row.isAncestorOf(self.focusWidget() or self):
                self.add.setFocus()
            row.hide()
            row.deleteLater()
        self.rows = [PhotoRow(self._job_recorder, number) for number in numbers]
        last: QWidget = self.add
        for row in self.rows:
            self._list.addWidget(row)
            for stop in row.form.caption, row.form.remove:
                self.setTabOrder(last, last := stop)

    def _add(self) -> None:
        with dialogs.explaining(self, "The photo was not added"):
            if len(self.rows) >= MOST_PHOTOS:
                raise InputError(f"A report takes {MOST_PHOTOS} photos at most.")
            if path := dialogs.file_to_open(self, "Add a photo", PICTURES):
                photo = wait_out(self, "Reading the photo", partial(read_photo, path))
                self._job_recorder.attach("photo", path.name, photo)
                self.rows[-1].show()
                self.rows[-1].form.caption.setFocus()


class PhotoRow(QWidget):
    def __init__(self, job_recorder: JobRecorder, number: int) -> None:
        super().__init__()
        self._job_recorder, self.number = job_recorder, number
        self.form = form = load_form("photo", self)
        photo, picture = job_recorder.draft.attachments[number], QPixmap()
        with suppress(InputError):  # the report says what is wrong with it
            if picture.loadFromData(job_recorder.content(photo)):
                fit = Qt.AspectRatioMode.KeepAspectRatio
                smooth = Qt.TransformationMode.SmoothTransformation
                form.picture.setPixmap(picture.scaled(form.picture.minimumSize(), fit, smooth))
        form.caption.setText(photo.caption)
        form.caption.textEdited.connect(self._caption)
        form.remove.clicked.connect(self._remove)

    def _caption(self, text: str) -> None:
        self._put(replace(self._job_recorder.draft.attachments[self.number], caption=text))

    def _remove(self) -> None:
        self._put()

    def _put(self, *instead: Attachment) -> None:
        listed = self._job_recorder.draft.attachments
        self._job_recorder.set_attachments(
            (*listed[: self.number], *instead, *listed[self.number + 1 :])
        )
