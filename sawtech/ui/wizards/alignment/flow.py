"""How the alignment's pages follow from what has been typed."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtWidgets import QWidget

from sawtech.core.limits import exceeds
from sawtech.ui import dialogs
from sawtech.ui.blocks.display import Command
from sawtech.ui.page import Route
from sawtech.ui.session import Session, View
from sawtech.ui.wizards.common import RULE
from sawtech.ui.wizards.flow import action_ids, has
from sawtech.units.kinds import GAUGED
from sawtech.units.rounding import graduated
from sawtech.workflows import keys
from sawtech.workflows.alignment import drawings, move_drawing, tables
from sawtech.workflows.alignment.field_sheet import by_shift
from sawtech.workflows.alignment.job import reading_step
from sawtech.workflows.alignment.typical import typical_mills
from sawtech.workflows.assessment import Figure, Table
from sawtech.workflows.keys import Typed


def _quick(view: View) -> bool:
    return view.value("scope") == "quick"


def _fails(view: View) -> bool:
    return view.assessment is not None and view.assessment.verdict == "fail"


def finished(view: View) -> bool:
    """Whether the wheels are in line, with no axle left to lock."""
    return _passes(view) and set(action_ids(view)) <= {"no_correction"}


def _passes(view: View) -> bool:
    return view.assessment is not None and view.assessment.verdict in ("pass", "warn")


def introduction(view: View) -> str:
    if by_shift(view):
        return "You need a rule or a depth gauge, and a dial indicator for the correction."
    if view.value("bandmill.layout") == "horizontal":
        return "You need a straightedge or a taut wire that spans both wheels, and feeler gauges."
    return "You need two plumb lines and a rule, and a dial indicator for the correction."


def first_picture(view: View) -> Figure:
    return drawings.shift(view) if by_shift(view) else drawings.plumb(view)


def asks_crown(view: View) -> bool:
    return by_shift(view) or has(view, "bandmill.crown_height", "bandmill.crown_radius")


def asks_face(view: View) -> bool:
    return asks_crown(view) or has(view, "bandmill.face_width")


def by_band(view: View) -> bool:
    """Whether the band's steps show. Other mills skip them, unless readings were typed."""
    return by_shift(view) or has(view, "rounds")


def _moved(view: View) -> bool:
    return any("moved" in turn for turn in view.typed("rounds") or ())


def corrects(view: View) -> bool:
    return by_band(view) and (_moved(view) or not _quick(view))


def up_to_round(data: Typed, row: int) -> Typed:
    """The job as it stood in one round. A round not yet begun must show no older verdict."""
    rounds: list[Typed] = [*(data.get("rounds") or ()), *[{}] * (row + 1)][: row + 1]
    rounds[row] = {"stopped_early": False, **rounds[row]}
    return {**data, "rounds": rounds, "locked": None}


def as_measured(data: Typed, row: int) -> Typed:
    """The job as it stood when one round had been read, before its move."""
    return keys.put(up_to_round(data, row), f"rounds.{row}.moved", None)


def typical_sizes(view: View) -> Mapping[str, Command]:
    def fill(sizes: Mapping[str, str], session: Session, parent: QWidget) -> None:
        question = "Replace the sizes here? Crowns vary widely, so check this one on your mill."
        if not view.typed("bandmill.wheel_diameter") or dialogs.confirm(
            parent, "Typical mill", question, "Replace"
        ):
            cleared = {"crown_height": "", "wheels": "", **sizes}
            session.update({f"bandmill.{name}": typed for name, typed in cleared.items()})

    return {f"{mill['wheel_diameter']} wheels": partial(fill, mill) for mill in typical_mills()}


def tracking(view: View) -> tuple[str, ...]:
    return (
        "Turn the wheels forward by hand.",
        f"Tilt until the gullets stand about {drawings.clearance(view.units)} clear of the rim.",
        "Leave the tilt alone until the last reading is taken.",
    )


def _forward_readings(view: View) -> list[float]:
    readings = map(view.value, ("rounds.*.forward", "rounds.*.forward_before"))
    return [reading for reading in readings if reading is not None]


def _step(view: View) -> float:
    stated = bool(view.typed(RULE))
    return reading_step(view.value(RULE) or 0, _forward_readings(view), stated=stated)


def steadiness(view: View) -> str:
    units, readings = view.units, _forward_readings(view)
    step, limit = _step(view), view.value("limits.steadiness") or 0
    allowed = graduated(step, step, GAUGED, units) if step > limit else units.show(limit, GAUGED)
    if len(readings) < 2:
        return "The two must agree." if not readings else f"The two must agree within {allowed}."
    if unsettled(view):
        apart = units.show(max(readings) - min(readings), GAUGED)
        return f"✖ Not steady: {apart} apart, where {allowed} is allowed."
    return f"✔ Steady: within {allowed}."


def unsettled(view: View) -> str:
    readings, limit = _forward_readings(view), view.value("limits.steadiness") or 0
    if not readings or not exceeds(max(readings) - min(readings), max(limit, _step(view))):
        return ""
    return "The band is still moving. Turn 20 more passes and take another reading."


def read_again(session: Session, parent: QWidget) -> None:
    latest = session.view.typed("rounds.*.forward")
    session.update({"rounds.*.forward_before": latest, "rounds.*.forward": None})
    session.ask_for.emit("rounds.*.forward")


def verdict_picture(view: View) -> Figure:
    """The move to make, or else where the band settles."""
    if view.details and (view.details.correction or view.details.slide):
        return move_drawing.move(view.details, view.units)
    return drawings.shift(view)


def locking(view: View) -> str:
    unlocked = not (view.job and view.job.locked)
    return "Lock both axles, and measure once more as in steps 5 and 6." * unlocked


def failed_quick_check(view: View) -> bool:
    return _quick(view) and _fails(view)


def go_on(session: Session, parent: QWidget) -> None:
    session.put("scope", "full")
    session.jump.emit("swing", session.view.row)


def after_verdict(view: View) -> Route:
    details = view.details
    if view.typed(f"rounds.{view.row + 1}") or view.typed("rounds.*.moved"):
        return Route("swing")  # looking back at an earlier round
    if not by_shift(view):
        return Route("plumb")
    if "settle" in action_ids(view):
        return Route("forward", "&Measure again")
    if not corrects(view) or (details and details.impossible):
        return Route("report")
    if not details or not details.by_band[-1].passes:
        return Route("swing")
    return Route("lock" if _moved(view) or view.typed("locked") else "report")


def after_repeat(view: View) -> Route | None:
    if _passes(view) and not view.typed("rounds.*.moved"):
        return None
    begun = has(view, "rounds.*")
    return Route("forward", "&Measure again", rows_on=int(begun))


def rounds_in_brief(view: View) -> Table | None:
    if not view.details:
        return None
    rounds = tables.rounds(view.details.job, view.units, "{wheel}, {direction}, {distance}")
    header, *rows = [(row[0], *row[3:]) for row in (rounds.header, *rounds.rows)]
    return Table("", header, rows)


def other_rounds(view: View) -> Mapping[str, Command]:
    """A menu to revisit any round or remove the last, since a slip would bend the learned gain."""

    def revisit(row: int, session: Session, parent: QWidget) -> None:
        session.jump.emit("forward", row)

    def remove(session: Session, parent: QWidget) -> None:
        question = f"Remove the readings of round {len(rounds)}?"
        if dialogs.confirm(parent, "Remove a round", question, "Remove"):
            session.put("rounds", rounds[:-1])
            session.jump.emit("verdict", len(rounds) - 2)

    rounds = keys.pruned(view.typed("rounds"))
    actions: dict[str, Command] = {
        f"Round {n + 1}": partial(revisit, n) for n in range(len(rounds))
    }
    return actions | {f"Remove round {len(rounds)}…": remove}


def several_rounds(view: View) -> bool:
    return len(keys.pruned(view.typed("rounds") or [])) > 1


def failed_when_locked(view: View) -> bool:
    return _fails(view) and bool(view.job and view.job.locked)


def unlock(session: Session, parent: QWidget) -> None:
    """Make the readings taken when locked a round, and go on from them."""
    row = len(session.view.job.rounds)
    session.update({f"rounds.{row}": session.view.typed("locked"), "locked": None})
    session.jump.emit("swing", row)


def rim_picture(view: View) -> Figure:
    profile = view.assessment.figures.get("rim") if view.assessment else None
    return profile or drawings.rim(view)
