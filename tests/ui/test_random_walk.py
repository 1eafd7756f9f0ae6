"""A seeded random walk over the whole interface: no exception, no Qt warning, nothing lost.

For a long walk, set SAWTECH_WALK to a number of actions, and SAWTECH_WALK_SEED for another path.
"""

import os
import random
from collections import Counter

from PySide6.QtCore import Qt, QTimer
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QFileDialog,
    QHeaderView,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QTabBar,
    QWidget,
)

from sawtech import api
from sawtech.records import drafts, register
from sawtech.ui import dialogs
from sawtech.ui.worker import Worker
from sawtech.workflows import keys
from sawtech.workflows.registry import WORKFLOWS
from tests.ui.user import Key

TEXTS = ["", "0", "1", "2,5", "-3", "12", "40", "150", "1,200", "1e99", "9/32", "5 ft", "3 kg", "x"]
TEXTS += ["<b>&", "Пила 1", "=1+1", "'; --", "../a", "%s{0}", "2026-02-30", "W" * 130]
TABLES = ["", "1\t2\n3\t4", "name;width\nA;2,5", "\x00", "0.1\n" * 12]
KEYS = [Key.Key_Return, Key.Key_Tab, Key.Key_Down, Key.Key_Space, Key.Key_Delete, Key.Key_F5]
TRIED = (QAbstractButton, QLineEdit, QPlainTextEdit, QComboBox, QTabBar, QAbstractItemView)
LEFT = Qt.MouseButton.LeftButton


class Walk:
    """A timer takes the steps, so that they go on inside a modal dialog."""

    def __init__(self, user, folder, seed, steps):
        self.user, self.window, self.folder = user, user.window, folder
        self.random, self.left, self.seen = random.Random(seed), steps, Counter()
        self.screens = set()
        self.timer = QTimer(self.window, singleShot=True, interval=1)
        self.timer.timeout.connect(self.step)
        self.timer.start()

    def step(self):
        top = QApplication.activePopupWidget() or QApplication.activeModalWidget()
        if self.left or top:
            self.timer.start()
        if any(worker.busy for worker in self.window.findChildren(Worker)):
            return
        if top and top.windowTitle() == "Working":
            return
        if top and (not self.left or self.random.random() < 0.15):
            top.close()
        elif self.left:
            self.left -= 1
            self.user.agrees = self.random.random() < 0.7
            QApplication.clipboard().setText(self.random.choice(TABLES))
            self.act(top)

    def act(self, top):
        wizard, dice = self.window.wizard, self.random.random()
        if isinstance(top, QMenu):
            top.close()
            if top.actions():
                self.random.choice(top.actions()).trigger()
        elif top:
            self.poke(top)
        elif self.window.help and self.window.help.isVisible():
            self.window.help.close()
            self.window.activateWindow()
        elif dice < 0.02 or (not wizard and dice < 0.15):
            self.window.start(
                self.random.choice(list(WORKFLOWS)), example=self.random.random() < 0.8
            )
            self.window.wizard.session.put("record.locked_out", True)
        elif not wizard and dice < 0.22:
            self.open_a_machine()
        elif not wizard:
            self.screens |= {
                type(w).__name__ for w in self.window.findChildren(QWidget) if w.isVisible()
            }
            self.poke(self.window)
        else:
            self.seen[wizard.session.workflow.name, wizard.page.key] += 1
            if dice < 0.06:
                self.leave_and_resume()
            elif dice < 0.36:
                self.move_about()
            else:
                self.poke(wizard.widget if dice < 0.9 else wizard)

    def open_a_machine(self):
        """Chance alone seldom finds the way through Home's list."""
        self.window.show_example()
        if entries := register.list_entries(self.window.mill.store):
            self.window.show_machine(self.random.choice(entries).id)

    def move_about(self):
        """None of these may change what was typed, though an old lockout is asked again."""
        wizard, before = self.window.wizard, self.user.data
        page = self.random.choice(
            [k for k, p in wizard.pages.items() if p.shown(wizard.session.view)]
        )
        moves = [
            *[lambda: wizard.go_to(page)] * 4,
            wizard.form.back.click,
            wizard.form.us_units.click,
            wizard.form.metric_units.click,
            lambda: QTest.keyClick(QApplication.focusWidget() or wizard, Key.Key_Escape),
        ]
        self.random.choice(moves)()
        assert self.user.data in (before, keys.put(before, "record.locked_out", None))

    def leave_and_resume(self):
        job_recorder = self.window.wizard.session.job_recorder
        draft, touched, page = job_recorder.draft, job_recorder.touched, self.user.page
        self.window.wizard.form.home.click()
        if touched:
            store = self.window.mill.store  # the example mill's, while that is on show
            (kept,) = (each for each in drafts.list_drafts(store) if each.id == draft.id)
            self.window.open_draft(kept)
            assert keys.pruned(self.user.data) == keys.pruned(draft.job)
            assert self.user.page in (page, "lockout")

    def poke(self, within):
        widgets = [
            widget
            for widget in within.findChildren(QWidget)
            if isinstance(widget, TRIED) and not isinstance(widget, QHeaderView)
            if widget.isVisible() and widget.isEnabled()
            if widget.objectName() != "record"  # the microphone is not the walk's to open
        ]
        if not widgets:
            return
        widget, pick = self.random.choice(widgets), self.random.choice
        widget.setFocus()
        if isinstance(widget, QAbstractButton):
            widget.click()
        elif isinstance(widget, QTabBar):
            widget.setCurrentIndex(self.random.randrange(widget.count()))
        elif isinstance(widget, QComboBox):
            QTest.keyClick(widget, pick([Key.Key_Down, Key.Key_Up]))
        elif isinstance(widget, QAbstractItemView):
            place = widget.viewport().rect().center() * (2 * self.random.random())
            QTest.mouseClick(widget.viewport(), LEFT, pos=place)
            QTest.keyClick(widget, pick([*KEYS, Key.Key_4]))
        else:
            widget.selectAll()
            text = pick(TEXTS)
            widget.insert(text) if isinstance(widget, QLineEdit) else widget.insertPlainText(text)
            QTest.keyClick(widget, pick(KEYS[:3]))

    def file_to_open(self, *_):
        return self.random.choice([None, self.folder / "absent", *sorted(self.folder.iterdir())])

    def file_to_save(self, parent, title, name, suffix):
        return self.random.choice([self.folder, self.folder / "absent"]) / f"saved{suffix}"


def test_a_random_walk(user, tmp_path, monkeypatch):
    (folder := tmp_path / "files").mkdir()
    (folder / "job.toml").write_text(api.example("alignment"), encoding="utf-8")
    (folder / "noise.csv").write_bytes(random.Random(0).randbytes(400))
    steps = int(os.environ.get("SAWTECH_WALK", 300))
    walk = Walk(user, folder, os.environ.get("SAWTECH_WALK_SEED", "1"), steps)
    monkeypatch.setattr(dialogs, "file_to_open", walk.file_to_open)
    monkeypatch.setattr(
        dialogs, "files_to_open", lambda *given: list(filter(None, [walk.file_to_open(*given)]))
    )
    monkeypatch.setattr(dialogs, "file_to_save", walk.file_to_save)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    monkeypatch.setattr(QPrintDialog, "exec", lambda _: 0)
    user.qtbot.waitUntil(lambda: not walk.left and not walk.timer.isActive(), timeout=2000 * steps)
    assert len(walk.seen) >= 10
    if steps >= 5000:
        assert {workflow for workflow, _ in walk.seen} == set(WORKFLOWS)
        assert {"Home", "MachinePage"} <= walk.screens
