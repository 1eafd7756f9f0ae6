"""Blocks of text, tables and buttons, which hold no field."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QWidget

from sawtech.ui import dialogs, theme
from sawtech.ui.blocks.base import Block, Panel, Words, spoken
from sawtech.ui.forms import column, label
from sawtech.ui.session import Session, View
from sawtech.units.display import unbroken
from sawtech.workflows.assessment import SIGNS, TONES, Table

Command = Callable[[Session, QWidget], None]


@dataclass(frozen=True)
class Note(Block):
    """A paragraph. The role is "", "muted", "strong", "heading", "hint", "caution" or "bad"."""

    words: Words
    role: str = ""

    def build(self, session: Session) -> Panel:
        return _Markup(lambda view: _text(spoken(self.words, view)), self.role)


@dataclass(frozen=True)
class Steps(Block):
    """A numbered list of things to do."""

    lines: Sequence[str] | Callable[[View], Sequence[str]]

    def build(self, session: Session) -> Panel:
        lines = self.lines
        return _Markup(lambda view: _numbered(lines(view) if callable(lines) else lines))


@dataclass(frozen=True)
class Show(Block):
    """A table of the assessment: one of its `tables` by name, or "comparison", or one picked."""

    table: str | Callable[[View], Table | None]

    def build(self, session: Session) -> Panel:
        return _Markup(lambda view: table_markup(self._table(view)))

    def _table(self, view: View) -> Table | None:
        if callable(self.table):
            return self.table(view)
        if view.assessment is None:
            return None
        return {"comparison": view.assessment.comparison, **view.assessment.tables}.get(self.table)


@dataclass(frozen=True)
class Advice(Block):
    """What to do, then the findings; or else what keeps the job from being evaluated."""

    actions: bool = True
    findings: bool = True
    remarks: bool = True  # the findings that are no warning
    closing: bool = False  # what to put back before the machine runs

    def build(self, session: Session) -> Panel:
        return _Markup(self._markup)

    def _markup(self, view: View) -> str:
        if view.assessment is None:
            faults = [("info" if p.missing else "fail", p.brief) for p in view.problems[:8]]
            return _signed(faults) if self.actions else ""
        actions = view.assessment.actions if self.actions else ()
        others = view.assessment.other_findings()
        found = [(item.level, item.text) for item in others if self.remarks or item.level != "info"]
        done, put_back = view.assessment.done, view.assessment.put_back
        parts = {
            "What to do": _numbered(actions),
            "Before return to service": _numbered(put_back) * self.closing,
            "Work done": _listing([("•", line) for line in done]) * self.actions,
            "Findings": _signed(found) * self.findings,
        }
        heading = '<p style="margin: 6px 0 2px 0"><b>{}</b></p>'
        return "".join(heading.format(title) + part for title, part in parts.items() if part)


@dataclass(frozen=True)
class Buttons(Block):
    """A row of buttons, by their labels."""

    actions: Mapping[str, "Command | Menu"]

    def build(self, session: Session) -> Panel:
        return _Buttons(self.actions, session)


@dataclass(frozen=True)
class Menu:
    """In place of a button's command: a menu of commands, listed when it opens."""

    actions: Callable[[View], Mapping[str, Command]]


class _Markup(Panel):
    def __init__(self, markup: Callable[[View], str], role: str = "") -> None:
        super().__init__()
        self._markup, self._label = markup, label(role=role)
        self._label.setTextFormat(Qt.TextFormat.RichText)
        self._label.setMinimumWidth(1)  # one long word must not widen the page
        column(self).addWidget(self._label)

    def refresh(self, view: View, insisting: bool) -> None:
        self._label.setText(markup := self._markup(view))
        self._label.setVisible(bool(markup))


class _Buttons(Panel):
    def __init__(self, actions: Mapping[str, Command | Menu], session: Session) -> None:
        super().__init__()
        self._session, self._actions = session, actions
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for text, action in actions.items():
            button = QPushButton(text + " ▾" * isinstance(action, Menu))
            button.setObjectName(text)
            button.clicked.connect(self._clicked)
            row.addWidget(button)
        row.addStretch()

    def _clicked(self) -> None:
        button = self.sender()
        assert isinstance(button, QPushButton)
        action = self._actions[button.objectName()]
        if isinstance(action, Menu):
            menu = QMenu(self)
            menu.aboutToHide.connect(menu.deleteLater)
            for text, choice in action.actions(self._session.view).items():
                menu.addAction(text.replace("&", "&&"), partial(self._do, choice))
            menu.popup(button.mapToGlobal(button.rect().bottomLeft()))
        else:
            self._do(action)

    def _do(self, action: Command) -> None:
        with dialogs.explaining(self, "Not done"):
            action(self._session, self)


def _text(text: str) -> str:
    """Text as markup, in which a number stays on one line with its unit."""
    return escape(unbroken(text)).replace("\n", "<br>")


def _listing(rows: Sequence[tuple[str, str]]) -> str:
    cells = (f"<tr><td width=24>{sign}</td><td>{_text(text)}</td></tr>" for sign, text in rows)
    return f"<table cellspacing=0 cellpadding=3>{''.join(cells)}</table>" if rows else ""


def _numbered(lines: Sequence[str]) -> str:
    signs = [f"<b>{n}</b>" for n in range(1, len(lines) + 1)] if len(lines) > 1 else ["•"]
    return _listing(list(zip(signs, lines, strict=False)))


def _signed(findings: Sequence[tuple[str, str]]) -> str:
    def sign(level: str) -> str:
        return f'<font color="{theme.color(TONES[level]).name()}">{SIGNS[level]}</font>'

    return _listing([(sign(level), text) for level, text in findings])


def table_markup(table: Table | None) -> str:
    if table is None or not table.rows:
        return ""
    shade = f' bgcolor="{theme.color("faint").name()}"'
    head = "".join(f"<th align=left>{_text(cell)}</th>" for cell in table.header)
    rows = (
        f"<tr{shade * (number % 2 == 0)}>{''.join(f'<td>{_text(cell)}</td>' for cell in row)}</tr>"
        for number, row in enumerate(table.rows)
    )
    title = (
        f"<tr>{head}</tr>"
        if head
        else f"<tr><th align=left colspan=2>{_text(table.title)}</th></tr>"
    )
    return f'<table width="100%" cellspacing=0 cellpadding=4>{title}{"".join(rows)}</table>'
