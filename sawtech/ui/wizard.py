"""The frame that every wizard shares: the stages, the page, the verdict, Back and Next."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QShortcut
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from sawtech.records.documents import Draft
from sawtech.records.store import Store
from sawtech.settings import Settings
from sawtech.ui import dialogs, theme
from sawtech.ui.blocks.verdict import MEND_KEYS
from sawtech.ui.forms import is_enter, load_form, tab_order
from sawtech.ui.known_sizes import known_pages
from sawtech.ui.outcomes import Outcomes
from sawtech.ui.page import Page, PageWidget, Route, pages_of
from sawtech.ui.session import Session
from sawtech.ui.session.lockout import Lockout
from sawtech.ui.stages import StageBar
from sawtech.ui.status import Mark, page_mark, status
from sawtech.ui.widgets.editors import is_units_key
from sawtech.units.display import Units
from sawtech.workflows import job_file, keys
from sawtech.workflows.assessment import SIGNS

LOCKOUT = "lockout"


class Wizard(QWidget):
    left = Signal()  # for the home screen, with the job finished or not
    settings_changed = Signal(object)  # the units or the instruments

    def __init__(self, draft: Draft, settings: Settings, store: Store | None) -> None:
        super().__init__()
        self.form = form = load_form("wizard", self)
        self.session = Session(draft, settings, store, self)
        pages = pages_of(self.session.workflow)
        self.pages: dict[str, Page] = {page.key: page for page in pages}
        place = draft.place
        self._lockout = Lockout(self.session, place, draft.amends is not None)
        self.page = self.pages.get(place.get("page", ""), pages[0])
        self._visited = set(place.get("visited", ()))
        self._trail: list[tuple[str, int]] = []
        self._widgets: dict[str, PageWidget] = {}
        self._next_is_waiting = False
        self._instruments = draft.job.get("instruments", {})
        self._outcomes = Outcomes(self.session)
        self.stages = StageBar(pages)
        form.stages.addWidget(self.stages)

        self.session.changed.connect(self._refresh)
        self.session.changed.connect(self._remember_instruments)
        self.session.edited.connect(self._note_place)
        self.session.job_recorder.changed.connect(self._refresh)
        self.session.job_recorder.changed.connect(self._remember_technician)
        self.session.jump.connect(self.go_to)
        self.session.worker.slow.connect(self._show_progress)
        self._outcomes.changed.connect(self._refresh)
        self.stages.chosen.connect(self.go_to)
        form.back.clicked.connect(self.back)
        form.next.clicked.connect(self.next)
        form.cancel.clicked.connect(self.session.cancel)
        form.home.clicked.connect(self.left)
        form.save_job.clicked.connect(self._save_job)
        form.us_units.setChecked(settings.units == "us")
        form.metric_units.setChecked(settings.units != "us")
        form.us_units.toggled.connect(self._switch_units)
        shortcuts = {
            "Ctrl+U": self._toggle_units,
            "Ctrl+S": self._save_job,
            "F5": self.session.evaluate,
            "F6": self.stages.setFocus,
            **{key: partial(self._mend, number) for number, key in enumerate(MEND_KEYS)},
        }
        for sequence, action in shortcuts.items():
            QShortcut(sequence, self).activated.connect(action)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._focus_changed)
        self._show_progress(False)
        resumed = self.page.key, place.get("row", 0)
        # Where the job goes on once its lockout has been confirmed again.
        self._detour = resumed if self.page.hands_on and not self._lockout.confirmed else None
        self._open(*resumed)

    @property
    def widget(self) -> PageWidget:
        return self._widgets[self.page.key]

    def go_to(self, key: str, row: int | None = None) -> None:
        """Open a page; in a loop, at its latest row unless one is given."""
        page, view = self.pages[key], self.session.view
        if row is None:
            row = page.last_row(view)
            row = max(row, view.row) if page.loop == self.page.loop else row
        self._trail.append((self.page.key, view.row))
        self._open(key, row)

    def next(self) -> None:
        view = self.session.view
        self._next_is_waiting = view.pending  # the way on may depend on the verdict
        if view.pending:
            return
        is_held = self.widget.awaits_answer or (self.page.hold and self.page.hold(view))
        if is_held or self.page.problems(view):
            self.widget.insist()
            self._refresh()
        elif self.page.is_result and view.problems:
            self._go_to_fault()
        elif self._detour:
            self.go_to(*self._detour)
        elif route := self._route():
            self._visited.add(self.page.key)
            in_loop = self.page.loop and self.page.loop == self.pages[route.page].loop
            self.go_to(route.page, view.row + route.rows_on if in_loop else None)
        elif view.assessment:
            if self.session.job_recorder.finish(self):
                self.left.emit()
        else:
            self._go_to_fault()

    def _go_to_fault(self) -> None:
        for page in self._shown():
            if (row := page.faulty_row(self.session.view)) is not None:
                self.go_to(page.key, row)
                self.widget.insist()
                return
        self.session.evaluate()

    def back(self) -> None:
        shown = [page.key for page in self._shown()]
        while self._trail:
            key, row = self._trail.pop()
            if key in shown and (key, row) != (self.page.key, self.session.view.row):
                self._open(key, row)
                return
        self.go_to(shown[max(shown.index(self.page.key) - 1, 0)])
        self._trail.clear()

    def focus_page(self) -> None:
        if not self.widget.focus_first_input():
            self.form.next.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses a button, or goes on to the next field and then page."""
        focused = QApplication.focusWidget()
        if is_units_key(event):
            self._toggle_units()
        elif event.key() in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.widget.form.scroller.keyPressEvent(event)  # findings can run past the page's foot
        elif not is_enter(event):
            super().keyPressEvent(event)
        elif isinstance(focused, QPushButton):
            focused.click()
        elif not self.widget.focus_next_input():
            self.next()

    def _open(self, key: str, row: int) -> None:
        barred = self.pages[key].hands_on and not self._lockout.confirmed
        self.page = self.pages[LOCKOUT if barred else key]
        self._next_is_waiting = False
        if self.page.key not in self._widgets:
            self._widgets[self.page.key] = PageWidget(self.page, self.session)
            self.form.pages.addWidget(self.widget)
            self.widget.folded.connect(self._refresh)
        if self.page.key == LOCKOUT:
            self._lockout.ask_again()
        else:
            self._detour = None
        self.widget.insisting = barred
        self.session.look_at(row, self.page.scope)
        if self.page.is_result:
            self.widget.form.more.setChecked(False)  # or Details would hide the verdict
        self.form.pages.setCurrentWidget(self.widget)
        self._chain_focus()
        self.focus_page()
        self._note_place()

    def _note_place(self) -> None:
        page, row = self._detour or (self.page.key, self.session.view.row)
        place = {"page": page, "row": row, "visited": sorted(self._visited)}
        words = {"step": self.pages[page].step, "locked_out_on": self._lockout.day}
        self.session.job_recorder.note_place(place | words)

    def _chain_focus(self) -> None:
        """Tab goes through the page from top to bottom, then to Next, Back and the rest."""
        form = self.form
        stops = [*self.widget.tab_stops(), form.next, form.back, form.cancel]
        stops += self.stages.buttons.values()
        stops += [form.home, form.metric_units, form.us_units, form.save_job, form.help]
        tab_order(*stops)

    def _shown(self) -> Sequence[Page]:
        return [p for p in self.pages.values() if p is self.page or p.shown(self.session.view)]

    def _route(self) -> Route | None:
        if self.page.route and (route := self.page.route(self.session.view)):
            return route
        shown = self._shown()
        in_sizes = any(self.pages[key].sizes for key in self._widgets)
        passed = [] if in_sizes else [page.key for page in known_pages(self.session)]
        following = [p.key for p in shown[shown.index(self.page) + 1 :] if p.key not in passed]
        return Route(following[0]) if following else None

    def _refresh(self) -> None:
        form, view, shown = self.form, self.session.view, self._shown()
        job_recorder = self.session.job_recorder
        form.title.setText(self.session.name + " (amendment)" * job_recorder.amending)
        form.warning.setText(f"{SIGNS['warn']} {job_recorder.warning}")
        form.warning.setVisible(bool(job_recorder.warning))
        self.widget.refresh()
        self.stages.refresh(shown, self.page, self._mark)
        mark, word, sentence = status(
            self.page, view, self.widget.insisting, self.widget.shows_verdict
        )
        form.verdict.setText(f"{mark.sign} {word}")
        theme.set_role(form.verdict, f"status {mark.tone}")
        form.verdict.setVisible(bool(word))
        form.sentence.setText(sentence)
        route = self._route()
        label = route.label if route else "&Finish"
        is_elsewhere = self.page.is_result and view.problems and not self.page.problems(view)
        form.next.setText("E&nter it" if is_elsewhere else label)
        form.back.setEnabled(self.page is not shown[0])
        if self._next_is_waiting and not view.pending:
            self.next()

    def _mark(self, page: Page) -> Mark:
        seen = page.key in self._visited or (page is self.page and page.is_result)
        outcome = self._outcomes.mark if page is not self.page else self._outcomes.in_view
        return page_mark(page, self.session.view, seen, outcome)

    def _focus_changed(self) -> None:
        if self.isVisible() and self.page.key in self._widgets:
            self.widget.refresh()
            self.widget.follow_focus()

    def _show_progress(self, slow: bool) -> None:
        self.form.progress.setVisible(slow)
        self.form.cancel.setVisible(slow)

    def _toggle_units(self) -> None:
        metric, us = self.form.metric_units, self.form.us_units
        (metric if us.isChecked() else us).setChecked(True)

    def _switch_units(self, us: bool) -> None:
        self.session.set_units(Units.US if us else Units.METRIC)
        self.settings_changed.emit(self.session.settings)

    def _remember_instruments(self) -> None:
        """Keep the graduations that were typed here for the next job. Those of a file are not."""
        session, typed = self.session, self.session.data.get("instruments", {})
        edited = [
            n for n in {*typed, *self._instruments} if typed.get(n) != self._instruments.get(n)
        ]
        self._instruments = typed
        if sound := [name for name in edited if session.view.value(f"instruments.{name}")]:
            kept = keys.pruned(session.settings.instruments | {n: typed.get(n) for n in sound})
            session.settings = replace(session.settings, instruments=kept)
            self.settings_changed.emit(session.settings)

    def _remember_technician(self) -> None:
        """If the settings name no technician, take the one of this job once it is stored."""
        session, record = self.session, self.session.job_recorder.issued
        is_first = record and record.revision == 1 and not session.settings.technician
        if record and is_first and record.technician:
            session.settings = replace(session.settings, technician=record.technician)
            self.settings_changed.emit(session.settings)

    def _mend(self, number: int) -> None:
        """Accept one of a stop's offers, or if there is none, that of a field."""
        if self.session.view.mends:
            self.session.accept_mend(number)
        else:
            self.widget.accept_offer()

    def _save_job(self) -> None:
        if path := dialogs.file_to_save(self, "Save the job", self.session.name, ".toml"):
            with dialogs.explaining(self, "Not saved"):
                job_file.write(path, self.session.data)
