"""Rings on screen: tables to type them into, and the checklist at the stretcher."""

from typing import Any

from PySide6.QtWidgets import QWidget

from sawtech.core.saw.stretcher import Ring
from sawtech.errors import InputError
from sawtech.ui import dialogs
from sawtech.ui.blocks.display import Buttons
from sawtech.ui.blocks.stage_lists import TickList
from sawtech.ui.session import Session, View
from sawtech.ui.wizards.flow import settled
from sawtech.ui.wizards.printing import show_bench_card
from sawtech.ui.wizards.tensioning.flow import still_to_roll, with_plan
from sawtech.units.display import counted
from sawtech.units.kinds import LENGTH
from sawtech.workflows import keys
from sawtech.workflows.stretcher.formatting import on_gauge, typed_load
from sawtech.workflows.tensioning import card, formatting
from sawtech.workflows.tensioning.job import Job

DONE = "stages.*.rings"


RING = ("radius", "load", "pressure", "circuits")


def _as_typed(ring: Ring, job: Job) -> dict[str, Any]:
    """A ring as the job holds it, in the units of the filer's instruments."""
    units = job.instruments.units
    load = typed_load(ring.load, job.stretcher, units)
    return {"radius": units.exact(ring.radius, LENGTH), **load, "circuits": ring.circuits}


def by_hand(view: View) -> bool:
    return view.typed("plan.rings") is not None


def edit_by_hand(session: Session, parent: QWidget) -> None:
    details = settled(session.view)
    rings = [_as_typed(ring, details.job) for ring in details.rest] if details else []
    session.put("plan.rings", rings)
    session.ask_for.emit("plan.rings.*.radius")


def plan_anyway(session: Session, parent: QWidget) -> None:
    session.put("plan.always", True)
    session.jump.emit("stretcher", 0)


def roll_on(session: Session, parent: QWidget) -> None:
    session.jump.emit("roll", session.view.row + 1)


def plan_afresh(session: Session, parent: QWidget) -> None:
    if dialogs.confirm(parent, "Plan", "Drop the plan made by hand?", "Drop it"):
        session.put("plan.rings", None)


def gaps_to_expect(view: View) -> str:
    details = settled(view)
    return card.gaps_to_expect(details, view.row, view.units) if details and details.matched else ""


def show_card(session: Session, parent: QWidget) -> None:
    view = session.view
    if not still_to_roll(view):
        raise InputError("There are no rings to roll, so there is no card.")
    if view.assessment and not view.pending:
        show_bench_card(card.bench_card(view.assessment, view.units), session, parent)


CARD = Buttons({"Print the bench card…": show_card}, when=still_to_roll)
PLAN_BUTTONS = Buttons(
    {**CARD.actions, "Edit by hand": edit_by_hand},
    when=lambda view: bool(with_plan(view)) and not by_hand(view),
)


class Checklist(TickList):
    """The stage's rings from the rim inward. A tick enters one as rolled."""

    key = DONE
    hint = "Tick a ring only once it is rolled. Ticked rings go into the saw's record."

    _items: list[tuple[Ring, int | None]]  # with its row in the job, once rolled

    def orders(self, view: View) -> list[tuple[str, bool]]:
        details, self._items = settled(view), []
        if details:
            rows = [row for stage in details.job.stages[view.row :] for row in stage.rings]
            rolled = details.job.stretcher.rings(tuple(rows))
            self._items += [(ring, row) for row, ring in enumerate(rolled)]
            self._items += [(ring, None) for ring in details.next_rings]
            self._items.sort(key=lambda item: -item[0].radius)
        return [(_instruction(ring, view), row is not None) for ring, row in self._items]

    def toggle(self, number: int) -> None:
        view = self._session.view
        (ring, row), rows = self._items[number], list(view.typed(DONE) or ())
        if row is None:
            rows.insert(len(keys.pruned(rows)), _as_typed(ring, view.job))
        else:
            del rows[row]
        self._session.put(DONE, rows)


def _instruction(ring: Ring, view: View) -> str:
    units, job = view.units, view.job
    start = "eye" if job.saw.bore else "tips"
    place = f"{formatting.place(ring.radius, job, units)} from the {start}"
    setting = on_gauge(ring.load, job.stretcher, job.rollers, units)
    return f"{place}:  {counted(ring.circuits, 'circuit')} at {setting}"
