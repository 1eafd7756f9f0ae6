"""Importing a list into the register, after a preview of how each row was read."""

from functools import partial

from PySide6.QtWidgets import QWidget

from sawtech.files.spreadsheets import write_table
from sawtech.records import lists
from sawtech.records.lists import Layout, Listing, ListRow
from sawtech.records.machine_kinds import noun_of
from sawtech.records.register import Entry
from sawtech.records.store import Store
from sawtech.ui import dialogs
from sawtech.ui.table_import import Preview, TableImport
from sawtech.ui.waiting import wait_out
from sawtech.ui.widgets.text_table import Line
from sawtech.units.display import Units
from sawtech.workflows.field_types import Quantity

_MOST_NAMED = 6


class ListImport(TableImport):
    """Once it is accepted, the entries are in the store and in `saved`."""

    def __init__(self, parent: QWidget, store: Store, layout: Layout, units: Units) -> None:
        labels = [field.label for field in layout.fields.values()]
        noun = noun_of(layout.kind)
        super().__init__(
            parent,
            f"Import a list: {noun}",
            f"One row for each {noun}, under your own headings or ours, such as: "
            f"{'; '.join(labels[:_MOST_NAMED])}.",
            lambda source, progress: lists.read_list(store, source, layout, units, progress),
            _preview,
        )
        self._store, self._layout, self._units = store, layout, units
        self.saved: list[Entry] = []
        self.form.blank.show()
        self.form.blank.clicked.connect(self._save_blank)
        self.table.moved.connect(self._explain_row)

    def accept(self) -> None:
        if listing := self.content:
            save = partial(lists.save_list, self._store, listing)
            with dialogs.explaining(self, "Nothing was imported"):
                self.saved = wait_out(self, "Importing", save)
                super().accept()

    def _explain_row(self) -> None:
        row: ListRow | None = self.table.item
        remarks = [*row.faults, *row.doubts][:3] if row else []
        self.form.remark.setText(f"Line {row.place}. {' · '.join(remarks)}"[:400] if row else "")
        self.form.remark.setVisible(bool(remarks))

    def _save_blank(self) -> None:
        header = [
            self._units.heading(f.label, f.kind) if isinstance(f, Quantity) else f.label
            for f in self._layout.fields.values()
        ]
        name = f"{noun_of(self._layout.kind)} list"
        if path := dialogs.file_to_save(self, "Save a blank list", name, ".xlsx"):
            with dialogs.explaining(self, "Not saved"):
                write_table(path, header, [])


def _preview(listing: Listing) -> Preview:
    rows = sorted(listing.rows, key=lambda row: (not row.faults, not row.doubts))
    header = ["Line", "Status", *listing.header]
    return Preview(header, [*map(_line, rows)], _summary(listing), "bad" * bool(listing.rejected))


def _line(row: ListRow) -> Line:
    action = "Update" if row.entry.id else "New"
    if row.faults:
        return Line([row.place, "✖ Rejected", *row.cells], row, "bad")
    if row.doubts:
        return Line([row.place, f"⚠ {action}, unusual", *row.cells], row, "caution")
    return Line([row.place, f"✔ {action}", *row.cells], row)


def _summary(listing: Listing) -> str:
    if rejected := listing.rejected:
        named = ", ".join(f"{row.place} ({row.entry.name[:20]})" for row in rejected[:_MOST_NAMED])
        return (
            f"✖ Rejected: line {named.replace(' ()', '')}{', …' * (len(rejected) > _MOST_NAMED)}. "
            "Nothing is imported until every row is right: mend the list and try again."
        )
    updated = sum(bool(row.entry.id) for row in listing.rows)
    return f"✔ {len(listing.rows) - updated} new, {updated} to update."
