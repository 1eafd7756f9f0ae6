"""The field that names a job's machine or saw, and offers those in the register."""

from contextlib import suppress
from dataclasses import dataclass

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QListView, QPushButton, QStyledItemDelegate, QWidget

from sawtech.records import history, machines, memory
from sawtech.records.documents import folded
from sawtech.records.dotted import Values
from sawtech.records.errors import RecordsError
from sawtech.records.machine_kinds import noun_of
from sawtech.records.register import Entry
from sawtech.records.subjects import verdict_text
from sawtech.ui import dialogs, theme
from sawtech.ui.blocks.base import Panel
from sawtech.ui.blocks.field import Field, FieldPanel
from sawtech.ui.forms import is_enter, load_form
from sawtech.ui.session import Session, View


@dataclass(frozen=True)
class Picker(Field):
    def build(self, session: Session) -> Panel:
        return PickerPanel(self, session)


class PickerPanel(Panel):
    takes_input = True

    def __init__(self, field: Field, session: Session) -> None:
        super().__init__()
        self._session, self._subject = session, session.job_recorder.subject
        self.form = form = load_form("picker", self)
        self._field = FieldPanel(field, session)
        self.row, self.key, self.hint = self._field.row, field.key, self._field.hint
        form.field.addWidget(self._field)
        self.setFocusProxy(self._field)
        self._parts: list[QPushButton] = []
        self._names = QStringListModel(self)
        self.choices = QCompleter(self._names, self, maxVisibleItems=9)
        self.choices.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.choices.setFilterMode(Qt.MatchFlag.MatchContains)
        self.popup = QListView(uniformItemSizes=True)
        self.choices.setPopup(self.popup)
        self.choices.setWidget(self.row.editor)
        self.popup.setItemDelegate(QStyledItemDelegate(self.popup))  # heeds the style sheet
        self.popup.setStyleSheet(
            f"QListView {{ border: 2px solid {theme.color('accent').name()}; }}"
            "QListView::item { min-height: 40px; padding: 0 6px; }"
        )
        self.choices.activated.connect(self._pick)
        self.row.editor.edited.connect(self._narrow)
        form.choose.clicked.connect(self._offer_all)
        form.take.clicked.connect(self._take)
        form.save.clicked.connect(self._save)
        self._list_names()

    def refresh(self, view: View, insisting: bool) -> None:
        self._field.refresh(view, insisting)
        form, subject, workflow = self.form, self._subject, self._session.workflow
        keeps = self._session.job_recorder.makes_record
        entry, noun = subject.entry, noun_of(workflow.subject)
        differing = subject.differences()
        self._offer_parts(subject.candidates)
        self.awaits_answer = bool(self._parts)
        if self._parts:
            words = f"✖ {subject.question} Choose one to go on." if insisting else subject.question
        elif entry and entry.id:
            words = self._about(entry, differing)
        elif entry:
            words = f"This is the first check of {entry.name}."
        elif subject.name:
            words = f"This {noun} is new. Finish adds it to the list on Home." * keeps
            alike = [n for n in self._names.stringList() if folded(subject.name) in folded(n)]
            words += f" Or press ▾ for {', '.join(alike[:3])}." * bool(keeps and alike)
        else:
            words = "Type a new name, or press ▾ to pick one." * bool(self._names.rowCount())
        form.note.setText(words)
        form.note.setVisible(bool(words))
        is_open = differing or self._parts or (entry and entry.disputed)
        theme.set_role(form.note, "caution" if is_open else "muted")
        sized = any(not key.startswith("limits.") for key in memory.remembered(workflow, view.data))
        form.choose.setVisible(bool(self._names.rowCount()))
        form.take.setVisible(bool(differing))
        is_news = bool(differing) or not entry
        form.save.setVisible(bool(keeps and subject.name and sized and is_news and not self._parts))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down:
            self._offer_all()
        elif is_enter(event) and self._parts:
            if focused := next((button for button in self._parts if button.hasFocus()), None):
                focused.click()
            else:
                self._parts[0].setFocus()
        else:
            super().keyPressEvent(event)

    def _about(self, entry: Entry, differing: Values) -> str:
        sentences = [f"From the register{', where it is retired' * entry.retired}."]
        with suppress(RecordsError):
            assert self._session.store
            query = history.Query(workflow=self._session.workflow.name, entry_id=entry.id)
            for last in history.search(self._session.store, query, 1):
                sentences.append(f"Last check {last.date}: {verdict_text(last)}.")
                sentences += [self._session.workflow.outdated] * (last.format == 1)
        if entry.disputed:
            sentences.append("\n⚠ Two laptops disagree about it. Check each size before you go on.")
        if differing:
            names = memory.labels(self._session.workflow, differing)
            sentences.append(f"\n⚠ This job differs from the register in: {names}.")
        return " ".join(filter(None, sentences))

    def _offer_parts(self, parts: list[Entry]) -> None:
        """Show a button for each of the parts that the name may stand for."""
        if [part.name for part in parts] == [button.objectName() for button in self._parts]:
            return
        for button in self._parts:
            button.hide()
            button.deleteLater()
        self._parts = []
        before: QWidget = self.row.editor
        for number, part in enumerate(parts):
            words = part.name.partition(", ")[2].capitalize() or part.name
            button = QPushButton(words.replace("&", "&&"), autoDefault=False)
            button.setObjectName(part.name)
            button.clicked.connect(self._pick_part)
            self.form.parts.addWidget(button, *divmod(number, 2))
            QWidget.setTabOrder(before, before := button)
            self._parts.append(button)

    def _list_names(self) -> None:
        """List the parts that this workflow checks, those of each machine that are vacant too."""
        kind, store = self._session.workflow.subject, self._session.store
        with suppress(RecordsError):  # saving the draft tells of it
            trees = machines.list_machines(store) if store else []
            in_use = (machines.with_vacancies(tree) for tree in trees if not tree.entry.retired)
            names = [part.name for tree in in_use for part in tree.of_kind(kind)]
            self._names.setStringList(sorted(names, key=str.casefold))

    def _pick_part(self) -> None:
        self._pick(self.sender().objectName())

    def _narrow(self, text: str) -> None:
        if self.popup.isVisible():
            self.choices.setCompletionPrefix(text)
            self.choices.complete()

    def _offer_all(self) -> None:
        self.setFocus()
        self.choices.setCompletionPrefix("")
        self.choices.complete()

    def _pick(self, name: str) -> None:
        self._session.put(self.key, name)
        self.setFocus(Qt.FocusReason.TabFocusReason)

    def _take(self) -> None:
        self.setFocus()
        self._subject.take_registered()

    def _save(self) -> None:
        self.setFocus()
        with dialogs.explaining(self, "Not saved to the register"):
            self._subject.register()
            self._list_names()
