"""The preview of an import: how the table was read, what is left out, and what must be asked."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from sawtech.errors import InputError
from sawtech.files.source import Source
from sawtech.records.database import Progress
from sawtech.ui import dialogs, theme
from sawtech.ui.forms import load_form, tab_order
from sawtech.ui.waiting import wait_for
from sawtech.ui.widgets.questions import Questions
from sawtech.ui.widgets.text_table import Line, TextTable

_MOST_COLUMNS = 40


class Preview(NamedTuple):
    header: Sequence[str]
    lines: Sequence[Line]
    summary: str
    role: str = ""  # of the summary; with any role, nothing can be imported yet


class TableImport(QDialog):
    """The import dialog. `read` runs in the worker, and `content` is what it last returned."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        advice: str,
        read: Callable[[Source, Progress], Any],
        preview: Callable[[Any], Preview],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._read, self._preview = read, preview
        self.source = Source("")
        self.content: Any = None
        self.form = form = load_form("table_import", self)
        self.questions, self.table = Questions(), TextTable("Preview")
        form.table.addWidget(self.questions)
        form.table.addWidget(self.table)
        form.columns.setText(advice)
        form.blank.hide()
        form.remark.hide()
        tab_order(form.paste, form.open_file, form.blank, self.table, form.save, form.cancel)
        form.paste.clicked.connect(self._paste)
        form.open_file.clicked.connect(self._open_file)
        form.save.clicked.connect(self.accept)
        form.cancel.clicked.connect(self.reject)
        self.questions.answered.connect(self._answer)
        self.finished.connect(self.deleteLater)
        self._show(Preview([], [], "Nothing is stored until you press Import.", "muted"))
        self.resize(QSize(1300, 700).boundedTo(parent.window().size() - QSize(60, 60)))

    def take(self, origin: Path | str, answers: Mapping[str, str] | None = None) -> None:
        """Read a file or pasted text, and show the outcome."""
        source, read = Source(origin, answers or {}), self._read
        try:
            self.content = wait_for(self, "Reading the table", lambda step: read(source, step))
            preview = self._preview(self.content)
        except InputError as error:
            self.content, preview = None, _as_written(source, error)
        self.source = source
        self._show(preview)
        for question in source.open_questions[:1]:
            self.questions.focus(question.id)
        if self.form.save.isEnabled():  # so that Enter does not paste over what was read
            self.form.save.setFocus()

    def _paste(self) -> None:
        self.take(QApplication.clipboard().text())

    def _open_file(self) -> None:
        if path := dialogs.file_to_open(self, self.windowTitle(), dialogs.TABLE_FILES):
            self.take(path)

    def _answer(self, id: str, answer: str) -> None:
        self.take(self.source.origin, {**self.source.answers, id: answer})
        self.questions.focus(id)

    def _show(self, preview: Preview) -> None:
        form, unread = self.form, " ".join(dict.fromkeys(self.source.unread))
        self.questions.show_questions(self.source.questions.values(), form.blank)
        self.table.show_lines(preview.header, preview.lines)
        form.unread.setText(f"⚠ {unread}"[:400])
        form.unread.setVisible(bool(unread))
        form.summary.setText(preview.summary)
        theme.set_role(form.summary, preview.role)
        form.save.setEnabled(not preview.role)


def _as_written(source: Source, error: InputError) -> Preview:
    """The start of a table that could not be read, with the cause."""
    width = min(max((len(row.cells) for row in source.head), default=0), _MOST_COLUMNS)
    header = ["Line", *(f"Column {n + 1}" for n in range(width))] if width else []
    lines = [Line([str(r.line), *(r.cell(n)[:80] for n in range(width))]) for r in source.head]
    if source.open_questions:
        return Preview(header, lines, "Answer each question that is marked ⚠.", "caution")
    cause = " · ".join(map(str, error.problems[:3]))[:400]
    return Preview(header, lines, f"✖ {cause}", "bad")
