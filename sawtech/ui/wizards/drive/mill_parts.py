"""The mill's own belts and motors: kept in the register, and copied into the job."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QWidget

from sawtech.errors import InputError
from sawtech.records import register
from sawtech.records.lists import Layout
from sawtech.records.store import Store
from sawtech.ui import dialogs
from sawtech.ui.forms import load_form
from sawtech.ui.records.list_import import ListImport
from sawtech.ui.session import Session
from sawtech.ui.waiting import wait_out
from sawtech.ui.widgets.text_table import Line, TextTable
from sawtech.ui.wizards.drive.part_form import PartForm
from sawtech.units.display import Units, digits
from sawtech.workflows.drive import catalog
from sawtech.workflows.drive.part_lists import read_parts, squashed, write_parts
from sawtech.workflows.drive.parts import BELT, MOTOR, NAME, PartType

Kind = PartType[Any]

_ROOM = 900_000  # bytes for belts and motors together, in a job file of 1 MB


def _is_usable(kind: Kind, entry: register.Entry) -> bool:
    with suppress(InputError):
        return not entry.disputed and bool(kind.read(entry.name, entry.data))
    return False


def _table_of(store: Store, kind: Kind) -> str:
    """The register's parts as a job carries them. Reading it here spares the window the wait."""
    entries = [e for e in register.list_entries(store, kind.noun) if _is_usable(kind, e)]
    distinct = {squashed(entry.name): entry for entry in entries}
    table = write_parts(kind, {entry.name: entry.data for entry in distinct.values()})
    catalog.all_parts(kind, table)
    return table


def copy_into_job(session: Session, parent: QWidget, kind: Kind) -> None:
    store, key = session.store, f"catalog.{kind.noun}s"
    assert store
    with dialogs.explaining(parent, f"The mill's {kind.noun}s are not in this job"):
        table = wait_out(parent, f"Reading the mill's {kind.noun}s", lambda: _table_of(store, kind))
        tables = {**(session.view.typed("catalog") or {}), f"{kind.noun}s": table}
        if sum(len(str(text).encode()) for text in tables.values()) > _ROOM:
            raise InputError(
                "The mill's belts and motors are more than a job file of 1 MB can carry. "
                "Remove those that are no longer made."
            )
        if table != (session.view.typed(key) or ""):
            session.put(key, table)


def copy_if_lacking(session: Session, parent: QWidget) -> None:
    """A job that has its copy keeps it, so that an old job gives its old answer."""
    kinds: tuple[Kind, ...] = (BELT, MOTOR)
    for kind in kinds:
        if session.store and not session.view.typed(f"catalog.{kind.noun}s"):
            copy_into_job(session, parent, kind)


def show_parts(kind: Kind, session: Session, parent: QWidget) -> None:
    if session.store is None:
        raise InputError("The mill's parts are kept with its records, which could not be opened.")
    PartsDialog(kind, session, session.store, parent).open()


class PartsDialog(QDialog):
    def __init__(self, kind: Kind, session: Session, store: Store, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"The mill's {kind.noun}s")
        self._kind, self._session, self._store = kind, session, store
        self._units = session.view.units
        self._entries: list[register.Entry] = []
        self.form = form = load_form("part_list", self)
        self.table = TextTable(self.windowTitle())
        form.table.addWidget(self.table)
        form.source.setText(
            f"These {kind.noun}s join the app's catalog, and replace any there of the same name. "
            f"The app's are {kind.source}. Confirm them against the maker's current sheet."
        )
        form.add.clicked.connect(self._add)
        form.change.clicked.connect(self._change)
        form.remove.clicked.connect(self._remove)
        form.import_list.clicked.connect(self._import)
        form.use.clicked.connect(self._use)
        form.done.clicked.connect(self.accept)
        self.table.opened.connect(self._change)
        self.finished.connect(self.deleteLater)
        self.resize(QSize(1200, 620).boundedTo(parent.window().size() - QSize(60, 60)))
        self._list()

    def _list(self) -> None:
        kind, store, units = self._kind, self._store, self._units
        self._entries, lines = wait_out(self, "Listing", lambda: _listing(store, kind, units))
        header = [
            units.heading(e.label, e.kind).replace(" (", "\n(") for e in kind.figures.values()
        ]
        self.table.show_lines(["Name", *header], lines)
        self.table.share_width(0)
        for column in range(1, len(header) + 1):
            self.table.resizeColumnToContents(column)
        for button in (self.form.change, self.form.remove, self.form.use):
            button.setEnabled(bool(lines))

    def _changed(self) -> None:
        self._list()
        copy_into_job(self._session, self, self._kind)

    def _use(self) -> None:
        copy_into_job(self._session, self, self._kind)
        self.accept()

    def _add(self) -> None:
        self._edit(register.Entry(self._kind.noun, ""))

    def _change(self) -> None:
        self._edit(self.table.item)

    def _edit(self, entry: register.Entry) -> None:
        others = {squashed(each.name): each for each in self._entries if each.id != entry.id}
        dialog = PartForm(self, self._kind, self._store, entry, others, self._units)
        dialog.accepted.connect(self._changed)
        dialog.open()

    def _remove(self) -> None:
        entry: register.Entry = self.table.item
        question = f"Remove {entry.name}? Jobs that are on record keep their copy of it."
        if dialogs.confirm(self, "Remove", question, "Remove"):
            with dialogs.explaining(self, "Not removed"):
                register.save_entry(self._store, replace(entry, retired=True))
                self._changed()

    def _import(self) -> None:
        dialog = ListImport(self, self._store, layout(self._kind, self._entries), self._units)
        dialog.accepted.connect(self._imported)
        dialog.open()

    def _imported(self) -> None:
        dialog = self.sender()
        assert isinstance(dialog, ListImport)
        with dialogs.explaining(self, "Not restored"):
            removed = [replace(entry, retired=False) for entry in dialog.saved if entry.retired]
            register.save_entries(self._store, removed)
        self._changed()


def layout(kind: Kind, known: list[register.Entry]) -> Layout:
    return Layout(
        kind.noun,
        {"name": NAME, **kind.figures},
        kind.section.required,
        check=partial(kind.read, kind.noun),
        read=partial(read_parts, kind, known=[entry.name for entry in known]),
    )


def _listing(store: Store, kind: Kind, units: Units) -> tuple[list[register.Entry], list[Line]]:
    """Every entry, and a line for each that has not been removed."""

    def line(entry: register.Entry) -> Line:
        if not _is_usable(kind, entry):
            why = "in conflict" if entry.disputed else "faulty"
            return Line([entry.name, why, *[""] * (len(kind.figures) - 1)], entry, "bad")
        cells = [
            digits(units.convert(figure.read(entry.data[key]), figure.kind))
            if entry.data.get(key)
            else ""
            for key, figure in kind.figures.items()
        ]
        return Line([entry.name, *cells], entry)

    entries = register.list_entries(store, kind.noun, retired=True)
    return entries, [line(entry) for entry in entries if not entry.retired]
