"""What the wizard's frame says of the job: the line at the foot, and the marks on the stages."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap

from sawtech.figures.drawing import Tone
from sawtech.ui import theme
from sawtech.ui.page import Page
from sawtech.ui.session import View
from sawtech.workflows.assessment import SIGNS, TONES


class Mark(NamedTuple):
    sign: str
    tone: Tone


UNMARKED, SKIPPED = Mark("", "ink"), Mark("", "muted")
FILLED_IN = Mark("✓", "muted")  # a green tick is kept for a verdict
FAULTY = Mark(SIGNS["fail"], TONES["fail"])
_WARNED = Mark(SIGNS["warn"], TONES["warn"])


def status(page: Page, view: View, insisting: bool, verdict_in_view: bool) -> tuple[Mark, str, str]:
    """The line at a wizard's foot: its mark, its word in capitals, and its sentence."""
    here = page.problems(view)
    faults = [p for p in here if insisting or not p.missing] or [
        p for p in view.problems if not p.missing
    ]
    if faults:
        return _WARNED, "CHECK", faults[0].brief
    if page.hold and (reason := page.hold(view)):
        return _WARNED, "NOT YET", reason
    if view.pending:
        return UNMARKED, "", "Working…"
    if verdict_in_view and view.assessment:
        return UNMARKED, "", view.assessment.summary if view.assessment.gauge else ""
    if view.mends:
        return _WARNED, "CHECK THE INPUT", f"{view.mends[0].question} F8 changes it."
    if assessment := view.assessment:
        words = " · ".join(filter(None, (assessment.verdict_words, assessment.basis_words)))
        return Mark(assessment.sign, assessment.tone), words, assessment.summary
    if view.job is not None:
        return UNMARKED, "", "No result: the work was stopped. Press F5 to start it again."
    if labels := list(dict.fromkeys(p.label.lower() for p in here if p.label)):
        return UNMARKED, "", f"To enter here: {'; '.join(labels[:4])}{'; …' * (len(labels) > 4)}"
    return UNMARKED, "", "The verdict appears here as soon as the figures for it are in."


def page_mark(page: Page, view: View, visited: bool, outcome: Callable[[Page], Mark]) -> Mark:
    """A cross for a fault; else, once the page is done, its verdict or a plain tick."""
    problems = page.problems(view)
    if any(not problem.missing for problem in problems):
        return FAULTY
    if problems or not page.is_done(view, visited):
        return SKIPPED if page.optional(view) else UNMARKED
    return outcome(page) if page.is_result else FILLED_IN


def stage_mark(pages: Sequence[tuple[Page, Mark]]) -> Mark:
    """A cross for a fault; else its latest verdict; else a tick once all its pages are done."""
    marks = [mark for _, mark in pages if mark is not SKIPPED]
    if any(mark is FAULTY for mark in marks):
        return FAULTY
    verdicts = [mark for page, mark in pages if page.is_result and mark.sign]
    if verdicts:
        return verdicts[-1]
    return FILLED_IN if marks and all(mark.sign for mark in marks) else UNMARKED


def mark_icon(mark: Mark) -> QIcon:
    return _icon(mark.sign, theme.color(mark.tone).name())


@cache
def _icon(sign: str, color: str) -> QIcon:
    picture = QPixmap(48, 48)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        font = painter.font()
        font.setPixelSize(52)
        painter.setFont(font)
        painter.setPen(color)
        painter.drawText(picture.rect(), Qt.AlignmentFlag.AlignCenter, sign)
    return QIcon(picture)
