"""How the drive's pages follow from what has been typed."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from PySide6.QtWidgets import QWidget

from sawtech.ui.session import Session, View
from sawtech.ui.wizards.flow import action_ids, checks_among, has, judged, without
from sawtech.units.kinds import FORCE
from sawtech.workflows import keys
from sawtech.workflows.assessment import SIGNS, Figure, Finding
from sawtech.workflows.drive import charts, drawings, findings
from sawtech.workflows.drive.axis import runs_back
from sawtech.workflows.drive.field_sheet import BLOCK
from sawtech.workflows.drive.job import is_tension_only
from sawtech.workflows.drive.sizing import Sizing
from sawtech.workflows.keys import Typed

T = TypeVar("T")
_PLUCKED = "pluck.found", "pluck.recording", "pluck.left"
AT_THE_DESK = without(*_PLUCKED)  # the parts are judged apart from how tight the belt was found


def sizing_of(view: View) -> Sizing | None:
    return view.details.sizing if view.details else None


def from_sizing(make: Callable[..., T], **options: Any) -> Callable[[View], T | None]:
    """A page's source for a table or a figure that the report does without."""
    return lambda view: make(sizing, view.units, **options) if (sizing := sizing_of(view)) else None


def tension_chart(view: View) -> Figure | None:
    return charts.tension(view.details, view.units) if has_card(view) else None


def bars(view: View) -> Figure:
    return (
        drawings.uses(sizing, view.details.aim)
        if (sizing := sizing_of(view))
        else drawings.axis(view)
    )


def what_to_do(view: View) -> Figure:
    figure = view.assessment.figures.get("what_to_do") if view.assessment else None
    return figure or drawings.span(view)


def tension_only(view: View) -> bool:
    target, axis = view.typed("belt.target_tension"), keys.pruned(view.typed("axis"))
    return is_tension_only(view.value("scope"), target, axis)


def sizes(view: View) -> bool:
    return not tension_only(view)


def scope(view: View) -> str:
    return "target" if tension_only(view) else view.value("scope")


def put_scope(view: View, answer: str) -> Typed:
    """A job with a target and no axis is a tension check, so sizing starts the axis."""
    return {"scope": answer} | (
        {} if answer == "target" else {"axis.pulleys": view.value("axis.pulleys")}
    )


def put_guides(view: View, guides: str) -> Typed:
    """A job file's gearbox has no loss unless it says so. A new job starts from a real one."""
    return {"axis.guides": guides, "motor.efficiency": view.typed("motor.efficiency") or "0.9"}


def tensions(view: View) -> bool:
    return scope(view) != "desk" or has(view, *_PLUCKED)


def falling(view: View) -> str:
    """Slope and guides alone decide it, so it is said before the rest is entered."""
    if tension_only(view):
        falls = view.value("can_fall") in ("yes", "unknown")
    else:
        guides, friction = view.value("axis.guides"), view.value("axis.friction")
        falls = runs_back(view.value("axis.incline") or 0, guides, friction)
    return f"{SIGNS['warn']} {findings.FALLS}" if falls else ""


def blocking(view: View) -> str:
    return f"{SIGNS['warn']} {BLOCK}" if falling(view) else ""


def has_card(view: View) -> bool:
    return bool(judged(view) and view.details.can_be_set)


def _findings(view: View, *ids: str) -> list[Finding]:
    """The checks with these ids, in words."""
    sentence = partial(findings.sentence, details=view.details, units=view.units)
    return [Finding.of(check, sentence(check)) for check in checks_among(view, *ids)]


def span_doubts(view: View) -> str:
    if view.details and not view.details.can_be_set:
        return f"{SIGNS['fail']} This belt does not fit the job, so no tension is right for it."
    return " ".join(
        finding.text for finding in _findings(view, "no_note", "short_span", "low_note")
    )


def adjusting(view: View) -> str:
    """The order to adjust with its travel, which is otherwise the second of two actions."""
    if view.assessment and action_ids(view)[1:2] == ["adjust_by"]:
        return " ".join(view.assessment.actions[:2]) * (view.assessment.basis == "measured")
    return ""


def drag_finding(view: View) -> str:
    found = _findings(view, "drag", "drag_sign")
    return " ".join(f"{SIGNS[finding.level]} {finding.text}" for finding in found)


def has_drag(view: View) -> bool:
    return bool((sizing := sizing_of(view)) and (sizing.measured_resistance or 0) > 0)


def take_drag(session: Session, parent: QWidget) -> None:
    view = session.view
    session.put("axis.resistance", view.units.show(view.details.sizing.measured_resistance, FORCE))


def start_tensioning(session: Session, parent: QWidget) -> None:
    session.put("scope", "tension")
    session.jump.emit("lockout", 0)


def expected_note(view: View) -> float | None:
    return view.details.hertz(view.details.aim) if view.details else None
