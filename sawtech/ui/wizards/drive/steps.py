"""How the drive's pages follow from what has been typed."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from sawtech.core.drive.axis import Axis
from sawtech.core.spectrum import analyze
from sawtech.errors import InputError
from sawtech.report import document
from sawtech.ui.blocks.recorder import Recorder
from sawtech.ui.session import Session, View
from sawtech.ui.waiting import wait_for
from sawtech.ui.widgets.preview import show_pdf
from sawtech.units.kinds import FORCE
from sawtech.workflows import keys
from sawtech.workflows.assessment import SIGNS, Figure, Table
from sawtech.workflows.drive import card, drawings, findings, tables
from sawtech.workflows.drive.pluck import heard_frequency
from sawtech.workflows.drive.study import Study, study
from sawtech.workflows.keys import Typed


def _state(view: View) -> Study | None:
    return study(view.job) if view.job else None


def drawn(make: Callable[..., Figure], **options: Any) -> Callable[[View], Figure | None]:
    """A figure that the report does without."""
    return lambda view: make(study(view.job), view.units, **options) if view.job else None


def bars(view: View) -> Figure:
    return drawings.uses(study(view.job)) if view.job else drawings.axis(view)


def uses(view: View) -> Table | None:
    return tables.uses(study(view.job), view.units) if view.job else None


def readings(view: View) -> Table | None:
    return card.readings(study(view.job), view.units) if view.job else None


def at_the_desk(data: Typed, row: int) -> Typed:
    """The parts are judged apart from how tight the belt was found."""
    return keys.put(keys.put(data, "pluck.found", None), "pluck.left", None)


def as_found(data: Typed, row: int) -> Typed:
    return keys.put(data, "pluck.left", None)


def tensions(view: View) -> bool:
    plucked = view.typed("pluck.found") or view.typed("pluck.left")
    return view.value("scope") == "tension" or bool(plucked)


def falling(view: View) -> str:
    """Slope and friction alone decide it, so it is said before the rest is entered."""
    friction, incline = (view.value(f"axis.{key}") or 0 for key in ("friction", "incline"))
    falls = Axis(1, 1, 1, friction=friction, incline=incline).runs_back
    return f"{SIGNS['warn']} {findings.FALLS}" if falls else ""


def blocking(view: View) -> str:
    return f"{SIGNS['warn']} {card.BLOCK}" if falling(view) else ""


def has_card(view: View) -> bool:
    return view.job is not None and study(view.job).drive.belt.passes


def span_doubts(view: View) -> str:
    if not (state := _state(view)):
        return ""
    if not state.drive.belt.passes:
        return f"{SIGNS['fail']} This belt does not fit the job, so no tension is right for it."
    return " ".join(finding.text for finding in findings.span_doubts(state, view.units))


def adjusting(view: View) -> list[str]:
    if not has_card(view):
        return []
    state = study(view.job)
    if state.latest and state.latest.state == "right":
        return ["The tension is right. See that the tensioner is locked."]
    return [
        card.adjustment(state, state.latest, view.units),
        "Let the tension even out over the pulleys.",
        f"Pluck again. Aim for {card.target(state, view.units)}.",
    ]


def drag_finding(view: View) -> str:
    state = _state(view)
    found = findings.drag(state, view.units) if state else ()
    return " ".join(f"{SIGNS[finding.level]} {finding.text}" for finding in found)


def has_drag(view: View) -> bool:
    return view.job is not None and (study(view.job).measured_resistance or 0) > 0


def take_drag(session: Session, parent: QWidget) -> None:
    view = session.view
    session.put("axis.resistance", view.units.show(study(view.job).measured_resistance, FORCE))


def start_tensioning(session: Session, parent: QWidget) -> None:
    session.put("scope", "tension")
    session.jump.emit("lockout", 0)


def print_card(session: Session, parent: QWidget) -> None:
    sheet = card.sheet(study(session.view.job), session.view.units)
    show_pdf(parent, document.field_sheet(sheet, session.settings), "Belt tensioning card")


def _heard(key: str, session: Session, path: Path) -> None:
    if not (state := _state(session.view)):
        raise InputError("Complete the axis, the move and the belt first.")
    expected, window = state.hertz(state.pretension), session.parent()
    assert isinstance(window, QWidget)
    session.put(key, wait_for(window, "Listening", lambda _: heard_frequency(path, expected)))


def recorder(key: str) -> Recorder:
    prompt = "Hold the microphone close, and pluck four times."
    return Recorder(partial(_heard, key), prompt, blow="pluck", listen=partial(analyze, cycles=50))
