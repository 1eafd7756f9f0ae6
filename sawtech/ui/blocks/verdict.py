"""The head of a result page: one verdict, one gauge and one instruction, to be read from afar."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import QPushButton

from sawtech.figures import gauge
from sawtech.figures.drawing import WIDTH
from sawtech.ui import theme
from sawtech.ui.blocks.base import Block, Panel, Words, spoken
from sawtech.ui.forms import load_form
from sawtech.ui.session import Session, View
from sawtech.ui.widgets.drawing_view import DrawingView
from sawtech.units.display import unbroken
from sawtech.workflows.assessment import SIGNS, Assessment, Mend

MEND_KEYS = ("F8", "F9")
# The instruction's size in points and the gauge's height in pixels, from the roomiest page down.
SIZES = ((24, 170), (22, 165), (20, 150), (18, 135), (16, 120))
_HEADLINE_POINTS = (32, 29, 26, 23, 20)
_BANNER_ROOM = 550  # px


@dataclass(frozen=True)
class Verdict(Block):
    """`instruction` takes the place of the assessment's own, unless it is empty or stopped."""

    instruction: Words = ""

    def build(self, session: Session) -> Panel:
        return VerdictPanel(self.instruction, session)


class VerdictPanel(Panel):
    waiting = "○ NO RESULT YET", "muted"  # the banner with no assessment, and its tone

    def __init__(self, instruction: Words, session: Session) -> None:
        super().__init__()
        self._instruction, self._session = instruction, session
        self.form = form = load_form("verdict", self)
        self.gauge = DrawingView()
        form.gauge.addWidget(self.gauge)
        self._mend_buttons = [QPushButton() for _ in MEND_KEYS]
        for number, button in enumerate(self._mend_buttons):
            button.clicked.connect(partial(session.accept_mend, number))
            form.mends.insertWidget(number, button)
        theme.set_role(self._mend_buttons[0], "primary")
        self._is_slow = False
        session.worker.slow.connect(self._wait)

    def _wait(self, slow: bool) -> None:
        """Take down the previous verdict when the next one is long in coming."""
        self._is_slow = slow
        if slow:
            self.refresh(self._session.view, False)

    def refresh(self, view: View, insisting: bool) -> None:
        form, assessment = self.form, None if self._is_slow and view.pending else view.assessment
        if assessment is None:
            self._show_banner(self.waiting[0], "", self.waiting[1])
            summary = "Working…" if view.pending else "\n".join(p.brief for p in view.problems[:4])
            instruction = "" if view.pending else spoken(self._instruction, view)
        else:
            headline = f"{assessment.sign} {assessment.headline.upper()}"
            self._show_banner(headline, assessment.basis_words, assessment.tone)
            summary = "" if assessment.gauge else assessment.summary
            own = "" if assessment.result.stop else spoken(self._instruction, view)
            questions = "\n".join(mend.question for mend in assessment.mends)
            instruction = questions or own or assessment.instruction
            if assessment.gauge:
                self.gauge.set_drawing(gauge.draw(assessment.gauge, assessment.tone))
                self.gauge.setAccessibleName(str(assessment.gauge))
        self.gauge.setVisible(bool(assessment and assessment.gauge))
        for label, text in (
            (form.summary, summary),
            (form.instruction, instruction),
            (form.warning, _warning(assessment) if assessment else ""),
        ):
            label.setText(unbroken(text))
            label.setVisible(bool(text))
        mends = view.mends
        for number, button in enumerate(self._mend_buttons):
            button.setVisible(number < len(mends))
            if number < len(mends):
                button.setText(f"{_offer(mends[number])} ({MEND_KEYS[number]})")

    def set_size(self, points: int, height: int) -> None:
        self.form.instruction.setFont(self._bold(points))
        self.gauge.setFixedHeight(height)
        self.gauge.setMaximumWidth(height * WIDTH // gauge.HEIGHT)

    def _bold(self, points: int) -> QFont:
        return QFont(self.font().family(), points, QFont.Weight.Bold)

    def _show_banner(self, headline: str, basis: str, tone: str) -> None:
        form = self.form
        form.headline.setText(headline)
        form.basis.setText(basis)
        form.basis.setVisible(bool(basis))
        room = _BANNER_ROOM - form.basis.sizeHint().width() * bool(basis)
        fonts = [self._bold(points) for points in _HEADLINE_POINTS]
        fitting = (font for font in fonts if QFontMetrics(font).horizontalAdvance(headline) <= room)
        form.headline.setFont(next(fitting, fonts[-1]))
        theme.set_role(form.banner, f"banner {tone}")


def _warning(assessment: Assessment) -> str:
    """The gravest finding that the verdict does not state, and how many more there are."""
    found = [item for item in assessment.other_findings() if item.level != "info"]
    if not found or assessment.result.stop:
        return ""
    more = f" Details has {len(found) - 1} more." * (len(found) > 1)
    return f"{SIGNS[found[0].level]} {found[0].text}{more}"


def _offer(mend: Mend) -> str:
    typed = [str(value) for value in mend.changes.values() if value is not None]
    return f"Use {typed[0]}" if len(typed) == 1 else "Change them all"
