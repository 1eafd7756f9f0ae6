"""A page of a wizard: how it is declared, and the widget that shows it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QLayout, QWidget

from sawtech.errors import Problem
from sawtech.ui import theme
from sawtech.ui.blocks.base import Block, Condition, Panel, Words, always, spoken
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.verdict import SIZES, Verdict, VerdictPanel
from sawtech.ui.forms import load_form
from sawtech.ui.session import Scope, Session, View
from sawtech.workflows import keys
from sawtech.workflows.registry import Workflow


class Route(NamedTuple):
    """The page that the Next button leads to, and the button's label."""

    page: str
    label: str = "&Next"
    rows_on: int = 0  # 1 starts the next row of a loop


@dataclass(frozen=True)
class Page:
    key: str  # drafts remember their page by it, so it is never renamed
    step: str  # its name in its stage's menu
    title: Words
    text: Words
    blocks: Sequence[Block | str]
    side: Block  # the right half, most often Pictures
    topic: str  # the heading in the workflow's manual page that F1 opens
    advanced: Sequence[Block | str] = ()
    hands_on: bool = False  # opens only after the lockout
    shown: Condition = always
    optional: Condition = lambda view: False  # the page then says that Next skips it
    hold: Callable[[View], str] | None = None  # a reason not to go on yet
    route: Callable[[View], Route | None] | None = None  # else the next page that is shown
    loop: str = ""  # the list that `*` counts through on this page
    scope: Scope | None = None  # the part of the job that this page evaluates
    stage: str = "Steps"
    sizes: bool = False  # Next passes over it when the register has filled it in
    charts: Block | None = None  # the right half while a result page's Details are open

    @property
    def is_result(self) -> bool:
        return any(isinstance(block, Verdict) for block in self.blocks)

    def last_row(self, view: View) -> int:
        return max(len(keys.pruned(view.typed(self.loop) or [])) - 1, 0) if self.loop else 0

    def problems(self, view: View) -> list[Problem]:
        blocks = _blocks([*self.blocks, *self.advanced])
        return [problem for block in blocks if block.when(view) for problem in block.problems(view)]

    @property
    def keys(self) -> list[str]:
        return [key for block in _blocks(self.blocks) for key in block.keys]

    def introduction(self, view: View) -> str:
        text = spoken(self.text, view)
        return f"Optional: Next skips it. {text}".strip() if self.optional(view) else text

    def has_data(self, view: View) -> bool:
        return any(view.typed(key) not in (None, [], {}) for key in self.keys)

    def is_done(self, view: View, visited: bool) -> bool:
        """An optional page is not done by paging past it."""
        passed = visited and not self.optional(view)
        return (passed or self.has_data(view)) and not (self.hold and self.hold(view))

    def faulty_row(self, view: View) -> int | None:
        """The first row in which this page has a fault, or None. A page with no loop has row 0."""
        faults = {problem.key for problem in view.problems}
        for row in range(max(1, len(view.typed(self.loop) or ()))) if self.loop else [0]:
            if faults & {problem.key for problem in self.problems(replace(view, row=row))}:
                return row
        return None


def stage(name: str, *pages: Page) -> tuple[Page, ...]:
    """The pages as one stage. A wizard has five at most."""
    return tuple(replace(page, stage=name) for page in pages)


def pages_of(workflow: Workflow) -> Sequence[Page]:
    return import_module(f"sawtech.ui.wizards.{workflow.package}").PAGES


def _blocks(blocks: Sequence[Block | str]) -> list[Block]:
    return [Field(block) if isinstance(block, str) else block for block in blocks]


class PageWidget(QWidget):
    folded = Signal()  # Advanced or Details was opened or closed

    def __init__(self, page: Page, session: Session) -> None:
        super().__init__()
        self.page, self._session = page, session
        self.form = form = load_form("page", self)
        self.insisting = False
        self.panels: list[tuple[Block, Panel]] = []
        for blocks, layout in ((page.blocks, form.blocks), (page.advanced, form.advanced_blocks)):
            for block in _blocks(blocks):
                panel = block.build(session)
                panel.attention.connect(self.follow_focus)
                layout.addWidget(panel)
                self.panels.append((block, panel))
        self._sides = [block.build(session) for block in (page.side, page.charts) if block]
        for side in self._sides:
            form.side.addWidget(side)
        if page.is_result:
            theme.set_role(form.title, "heading")
        form.more.setVisible(bool(page.advanced))
        form.more.toggled.connect(self._unfold)
        session.ask_for.connect(self._focus_field)
        self._unfold(False)
        form.hint.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 14)
        # The drawing must not jump as hints come and go.
        policy = form.hint.sizePolicy()
        policy.setRetainSizeWhenHidden(any(panel.hint for _, panel in self.panels))
        form.hint.setSizePolicy(policy)
        form.hint.hide()

    @property
    def side(self) -> Panel:
        return self._sides[-1 if self.form.more.isChecked() else 0]

    @property
    def shows_verdict(self) -> bool:
        return self.page.is_result and not self.form.more.isChecked()

    @property
    def awaits_answer(self) -> bool:
        return any(panel.awaits_answer for _, panel in self.panels)

    def refresh(self) -> None:
        view = self._session.view
        self.form.title.setText(title := spoken(self.page.title, view))
        self.form.title.setVisible(bool(title))
        self.form.text.setText(text := self.page.introduction(view))
        self.form.text.setVisible(bool(text))
        for block, panel in self.panels:
            shown = block.when(view) and (self.shows_verdict or not isinstance(block, Verdict))
            panel.setVisible(shown)
            if shown:
                panel.refresh(view, self.insisting)
        self.side.refresh(view, self.insisting)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """Set the verdict as large as leaves the whole page in view."""
        verdict = next((p for _, p in self.panels if isinstance(p, VerdictPanel)), None)
        if verdict is None or not self.shows_verdict:
            return
        width = (
            self.form.scroller.width() - self.form.scroller.verticalScrollBar().sizeHint().width()
        )
        for size in SIZES:
            verdict.set_size(*size)
            for layout in self.form.content.findChildren(QLayout):  # Qt keeps the old heights
                layout.invalidate()
                layout.parentWidget().updateGeometry()
            if self.form.column.heightForWidth(width) <= self.height():
                break

    def follow_focus(self) -> None:
        """Explain the field that has the focus, and light it up in the drawing."""
        panel = self._focused()
        self.form.hint.setText(panel.hint if panel else "")
        self.form.hint.setVisible(bool(panel and panel.hint))
        self.side.light(panel.key if panel else "")
        if panel:
            self.form.scroller.ensureWidgetVisible(QApplication.focusWidget(), 0, 60)

    def focus_next_input(self) -> bool:
        """Move to the field after the one that has the focus. False when there is none."""
        inputs, current = [panel for _, panel in self._inputs()], self._focused()
        following = inputs[inputs.index(current) + 1 :] if current in inputs else []
        if following:
            following[0].enter()
        return bool(following)

    def focus_first_input(self) -> bool:
        """Move to the first field, or if that is known, to the first that is empty or missing."""
        view, inputs = self._session.view, self._inputs()
        if not inputs:
            return False
        block, panel = inputs[0]
        wanted = []
        if panel.key in view.answered:  # or what is typed next would replace the machine's size
            wanted += [(p, "") for b, p in inputs if isinstance(b, Field) and b.is_empty(view)]
        if any(view.typed(key) for key in block.keys):
            wanted += [(p, f.key) for b, p in inputs for f in b.problems(view) if f.missing]
        panel, key = wanted[0] if wanted else (panel, "")
        panel.enter(key)
        return True

    def tab_stops(self) -> list[QWidget]:
        parts: list[QWidget] = [panel for _, panel in self.panels]
        parts.insert(len(self.page.blocks), self.form.more)
        widgets = [
            w for part in (*parts, *self._sides) for w in (part, *part.findChildren(QWidget))
        ]
        tabbed = Qt.FocusPolicy.TabFocus
        return [w for w in widgets if w.focusPolicy() & tabbed and w.window() is self.window()]

    def accept_offer(self) -> None:
        """Take the value that the focused field offers, or else the first that any field does."""
        panels = [self._focused(), *(panel for _, panel in self.panels)]
        if offer := next((p.offer for p in panels if p and p.isVisible() and p.offer), None):
            self._session.update(offer)

    def insist(self) -> None:
        """Show every fault of the page, and go to the first."""
        self.insisting = True
        self.refresh()
        view = self._session.view
        for block, panel in self.panels:
            if block.when(view) and ((faults := block.problems(view)) or panel.awaits_answer):
                if self.form.advanced.isAncestorOf(panel):
                    self.form.more.setChecked(True)
                panel.enter(faults[0].key if faults else "")
                break

    def _inputs(self) -> list[tuple[Block, Panel]]:
        return [
            (block, panel)
            for block, panel in self.panels
            if panel.takes_input and panel.isVisibleTo(self) and panel.isEnabled()
        ]

    def _focus_field(self, key: str) -> None:
        for _, panel in self.panels:
            if panel.key == key and panel.isVisible():
                self.insisting = False
                panel.enter()

    def _focused(self) -> Panel | None:
        widget = QApplication.focusWidget()
        return next((p for _, p in self.panels if widget and p.isAncestorOf(widget)), None)

    def _unfold(self, unfolded: bool) -> None:
        self.form.advanced.setVisible(unfolded)
        name = "&Details" if self.page.is_result else "&Advanced"
        self.form.more.setText(f"{'▾' if unfolded else '▸'} {name}")
        for side in self._sides:
            side.setVisible(side is self.side)
        self.folded.emit()
