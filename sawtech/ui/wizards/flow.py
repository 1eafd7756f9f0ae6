"""What the wizards share to decide which pages show, what each judges, and where to go."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from sawtech.ui.blocks.display import Command
from sawtech.ui.session import Scope, Session, View
from sawtech.workflows import keys
from sawtech.workflows.keys import Typed
from sawtech.workflows.result import Check


def has(view: View, *names: str) -> bool:
    """Whether anything is typed under one of these keys."""
    return any(not keys.is_blank(keys.pruned(view.typed(key))) for key in names)


def judged(view: View) -> Any:
    """The details behind the assessment on show. None if there is none, or it doubts the input."""
    return view.details if view.assessment and not view.assessment.result.stop else None


def settled(view: View) -> Any:
    """The details of the job as it is typed now. None while they are being calculated."""
    return None if view.pending else view.details


def checks_among(view: View, *ids: str) -> list[Check]:
    """The checks on show that have one of these ids."""
    checks = view.assessment.result.checks if view.assessment else ()
    return [check for check in checks if check.id in ids]


def action_ids(view: View) -> Sequence[str]:
    return [action.id for action in view.assessment.result.actions] if view.assessment else []


def without(*names: str) -> Scope:
    """The scope of a page that judges the job without these keys."""

    def scope(data: Typed, row: int) -> Typed:
        for key in names:
            data = keys.put(data, key, None)
        return data

    return scope


def up_to_stage(data: Typed, row: int) -> Typed:
    """The job as it stood after one stage of rolling."""
    return {**data, "stages": list(data.get("stages") or ())[: row + 1]}


def numbered(title: str, noun: str) -> Callable[[View], str]:
    """The title of a page in a loop. From the second time on it ends as in ", round 2"."""
    return lambda view: f"{title}, {noun} {view.row + 1}" if view.row else title


def go_to(page: str) -> Command:
    def jump(session: Session, parent: QWidget) -> None:
        session.jump.emit(page, 0)

    return jump
