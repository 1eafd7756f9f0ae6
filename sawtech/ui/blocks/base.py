"""The base classes: a block declares a part of a page, and a panel is the widget it builds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from sawtech.errors import Problem
from sawtech.ui.session import Session, View

Condition = Callable[[View], bool]
Words = str | Callable[[View], str]


def always(view: View) -> bool:
    return True


def spoken(words: Words, view: View) -> str:
    return words if isinstance(words, str) else words(view)


class Panel(QWidget):
    attention = Signal()  # `key` or `hint` has changed
    key = ""  # lights up the drawing while the panel has the focus
    hint = ""  # shown under the drawing meanwhile
    offer: Mapping[str, Any] | None = None  # typed values that mend a likely slip
    takes_input = False  # Enter moves from one such panel to the next
    awaits_answer = False  # to a question of its own, without which Next is refused

    def refresh(self, view: View, insisting: bool) -> None:
        """Show a view. `insisting` means that Next was refused, so even blanks are faults."""

    def light(self, key: str) -> None:
        """Point out the field that has the focus."""

    def enter(self, key: str = "") -> None:
        """Take the focus, at the field of this key if the panel has several."""
        self.setFocus(Qt.FocusReason.TabFocusReason)  # which selects the text, to be typed over


@dataclass(frozen=True)
class Block:
    when: Condition = field(default=always, kw_only=True)

    @property
    def keys(self) -> tuple[str, ...]:
        """The job keys that are typed here."""
        return ()

    def problems(self, view: View) -> list[Problem]:
        return [problem for key in self.keys for problem in view.problems_at(key)]

    def build(self, session: Session) -> Panel:
        raise NotImplementedError


@dataclass(frozen=True)
class Custom(Block):
    """A block for a panel class of the workflow's own."""

    panel: Callable[[Session], Panel]
    owns: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return self.owns

    def build(self, session: Session) -> Panel:
        return self.panel(session)
