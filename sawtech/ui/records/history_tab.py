"""Finished jobs: finding them, reprinting, amending, repeating and exporting."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QWidget

from sawtech.records import history, jobs, register
from sawtech.records.documents import Record, StoredTrendPoint, stamp
from sawtech.records.machine_kinds import noun_of
from sawtech.records.spreadsheet import export_history
from sawtech.records.store import Store
from sawtech.records.subjects import title_of, verdict_text, workflows_for
from sawtech.settings import Settings
from sawtech.ui import dialogs, theme
from sawtech.ui.forms import lead_down, load_form, tab_order
from sawtech.ui.records import controls
from sawtech.ui.records.reprint import reprint
from sawtech.ui.waiting import wait_for
from sawtech.ui.widgets.text_table import Line, TextTable
from sawtech.units.display import Units, counted
from sawtech.units.kinds import KINDS
from sawtech.workflows.assessment import SIGNS, look
from sawtech.workflows.registry import WORKFLOWS

_HEADER = "Date", "Machine or saw", "Check", "Verdict", "Technician"
_VERDICTS = {"pass": "Passed", "warn": "Warning", "fail": "Failed", "none": "No verdict"}


class HistoryTab(QWidget):
    job_chosen = Signal(object)  # a Draft
    entry_chosen = Signal(str, str)  # its id, and a workflow

    def __init__(self, store: Store, settings: Settings) -> None:
        super().__init__()
        self._store, self._settings = store, settings
        self._revisions: list[Record] = []
        self.form = form = load_form("history", self)
        self.table = TextTable("Finished jobs")
        form.table.addWidget(self.table)
        checks = [("All checks", None), *((w.title, name) for name, w in WORKFLOWS.items())]
        verdicts = [(f"{SIGNS[verdict]} {word}", verdict) for verdict, word in _VERDICTS.items()]
        self.entry = controls.choice(form.choices, "Machine or saw", [("All machines", None)])
        self.workflow = controls.choice(form.choices, "Check", checks)
        self.verdict = controls.choice(form.choices, "Verdict", [("All verdicts", None), *verdicts])
        self.period = controls.choice(form.choices, "Period", controls.periods("All dates"))
        self.revision = controls.choice(form.revision, "Revision", [])
        for box in self.entry, self.workflow, self.verdict, self.period:
            box.currentIndexChanged.connect(self._search)
        form.search.textChanged.connect(self._search)
        form.search.returnPressed.connect(self.table.setFocus)
        lead_down(form.search, self.table)
        self.table.moved.connect(self._list_revisions)
        self.table.opened.connect(self._reprint)
        self.revision.activated.connect(self._describe)
        form.reprint.clicked.connect(self._reprint)
        form.amend.clicked.connect(self._amend)
        form.repeat.clicked.connect(self._repeat)
        form.trend.clicked.connect(self._show_trend)
        form.export_csv.clicked.connect(self._export)
        form.export_xlsx.clicked.connect(self._export)
        self.setFocusProxy(form.search)
        stops = [form.search, self.entry, self.workflow, self.verdict, self.period, form.export_csv]
        tab_order(*stops, form.export_xlsx, self.table, form.details, self.revision, form.reprint)

    @property
    def query(self) -> history.Query:
        return history.Query(
            self.form.search.text(),
            self.workflow.currentData(),
            self.verdict.currentData(),
            self.entry.currentData(),
            controls.since(self.period.currentData()),
        )

    @property
    def record(self) -> Record:
        """The selected revision of the selected job."""
        return self._revisions[self.revision.currentIndex()]

    def refresh(self) -> None:
        chosen = self.entry.currentData()
        with QSignalBlocker(self.entry):
            self.entry.clear()
            self.entry.addItem("All machines")
            for entry in register.list_entries(self._store, retired=True):
                if workflows_for(entry.kind):
                    self.entry.addItem(f"{entry.name} ({noun_of(entry.kind)})", entry.id)
            self.entry.setCurrentIndex(max(self.entry.findData(chosen), 0))
        self._search()

    def _search(self) -> None:
        lines = self._lines(0)
        self.table.show_lines(_HEADER, lines, self._lines)
        self.table.share_width(1, 3)
        self.form.empty.setText(
            "Finished jobs appear here, each with its report."
            if self.query == history.EVERYTHING
            else "No job fits this search."
        )
        self.form.empty.setVisible(not lines)
        for widget in self.table, self.form.side:
            widget.setVisible(bool(lines))
        for button in self.form.export_csv, self.form.export_xlsx:
            button.setEnabled(bool(lines))

    def _lines(self, first: int) -> list[Line]:
        records: list[Record] = []
        with dialogs.explaining(self, "Not read"):
            records = history.search(self._store, self.query, offset=first)
        return [
            Line([str(r.date), r.machine, title_of(r.workflow), verdict_text(r), r.technician], r)
            for r in records
        ]

    def _list_revisions(self) -> None:
        if record := self.table.item:
            self._revisions = [record]
            with dialogs.explaining(self, "Not read"):
                self._revisions = history.revisions(self._store, record.id)
            self.revision.clear()
            for each in self._revisions:
                finished = each.finished.astimezone()
                self.revision.addItem(f"Revision {each.revision}, {finished:%Y-%m-%d %H:%M}")
            self.revision.setCurrentIndex(self._revisions.index(record))
            self.revision.setVisible(len(self._revisions) > 1)
            self._describe()

    def _describe(self) -> None:
        form, record, units = self.form, self.record, Units(self._settings.units)
        form.verdict.setText(verdict_text(record))
        _, tone = look(record.verdict, record.basis)
        form.verdict.setStyleSheet(f"color: {theme.color(tone).name()}")
        replaced = record.revision < self._revisions[0].revision
        particulars = [
            ("Status", "Replaced by a later revision" * replaced),
            ("Basis", record.basis.capitalize()),
            ("Date", str(record.date)),
            ("Technician", record.technician),
            ("Work order", record.work_order),
            ("Photos", str(sum(a.role == "photo" for a in record.attachments) or "")),
            ("Notes", record.notes[:300]),
        ]
        form.details.setHtml(
            controls.listing(stamp(record.id, record.revision), particulars)
            + "".join(_values(record, p, units) for p in record.trend if p.kind in KINDS)
        )
        form.amend.setEnabled(not replaced)
        form.trend.setEnabled(record.entry_id is not None)

    def _reprint(self) -> None:
        reprint(self, self._store, self.record)

    def _amend(self) -> None:
        with dialogs.explaining(self, "Not opened"):
            self.job_chosen.emit(jobs.amendment(self._store, self.record))

    def _repeat(self) -> None:
        with dialogs.explaining(self, "Not opened"):
            self.job_chosen.emit(jobs.repetition(self._store, self.record, self._settings))

    def _show_trend(self) -> None:
        self.entry_chosen.emit(self.record.entry_id, self.record.workflow)

    def _export(self) -> None:
        suffix = ".csv" if self.sender() is self.form.export_csv else ".xlsx"
        if path := dialogs.file_to_save(self, "Export the jobs found", "Sawtech history", suffix):
            units = Units(self._settings.units)
            with dialogs.explaining(self, "Not exported"):
                export = partial(export_history, self._store, path, self.query, units)
                count = wait_for(self, "Exporting", export)
                dialogs.tell(self, "Exported", f"{counted(count, 'job')} written to {path}.")


def _values(record: Record, point: StoredTrendPoint, units: Units) -> str:
    after = "Predicted" if record.is_predicted else "As left"
    kind, values = KINDS[point.kind], {"As found": point.as_found, after: point.as_left}
    rows = [(name, units.show(value, kind)) for name, value in values.items() if value is not None]
    if point.limit is not None:
        rows.append(("Limit", units.given(point.limit, kind)))
    return controls.listing(point.label, rows)
