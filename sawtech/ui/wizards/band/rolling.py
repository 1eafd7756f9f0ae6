"""Tracks on screen: the card, the list to tick, and the stations to read again."""

from dataclasses import replace
from textwrap import fill
from typing import Any

from PySide6.QtWidgets import QWidget

from sawtech.ui.blocks.rows import Rows
from sawtech.ui.blocks.stage_lists import TickList
from sawtech.ui.session import Session, View
from sawtech.ui.wizards.band import flow
from sawtech.ui.wizards.flow import has, judged
from sawtech.ui.wizards.printing import show_bench_card
from sawtech.units.kinds import LENGTH
from sawtech.workflows import keys
from sawtech.workflows.assessment import Table
from sawtech.workflows.band import card, formatting, tables
from sawtech.workflows.band.details import Stretch
from sawtech.workflows.stretcher.formatting import typed_load


def show_card(session: Session, parent: QWidget) -> None:
    view = session.view
    if view.assessment and not view.pending and flow.has_tracks(view):
        show_bench_card(card.bench_card(view.assessment, view.units), session, parent)


def whole_plan(view: View) -> Table | None:
    details = judged(view)
    return tables.tracks("", details.whole_plan, details, view.units) if details else None


def _rows_of(stretch: Stretch, view: View) -> list[dict[str, Any]]:
    """Its tracks as the job holds them, in the units of the filer's instruments."""
    units = view.job.instruments.units
    return [
        {
            "first": stretch.first,
            "last": stretch.last,
            "from_gullet": units.exact(place, LENGTH),
            **typed_load(load, view.job.stretcher, units),
            "passes": passes,
        }
        for place, load, passes in stretch.tracks
    ]


def _line(row: dict[str, Any]) -> tuple[Any, ...]:
    """What tells a track from the others, whichever load it was really rolled at."""
    return row.get("first"), row.get("from_gullet")


class Checklist(TickList):
    """The stage's tracks, a box for each row of the bench card. A tick enters them as rolled."""

    key = flow.TRACKS
    hint = "Tick tracks only once they are rolled. Ticked tracks go into the band's record."

    def orders(self, view: View) -> list[tuple[str, bool]]:
        rolled, job, units = set(map(_line, view.typed(flow.TRACKS) or ())), view.job, view.units
        return [
            (
                f"{formatting.where(each)}: {formatting.passes(each.tracks[0].passes)} at "
                f"{formatting.load(each, job, units)}\n"
                + fill(f"{formatting.places(each, job, units)} from the gullet", 60),
                not rolled.isdisjoint(map(_line, _rows_of(each, view))),
            )
            for each in self._settings(view)
        ]

    def toggle(self, number: int) -> None:
        view = self._session.view
        own, rows = _rows_of(self._settings(view)[number], view), view.typed(flow.TRACKS) or []
        others = [row for row in rows if _line(row) not in map(_line, own)]
        self._session.put(flow.TRACKS, others if others != rows else [*keys.pruned(rows), *own])

    def _settings(self, view: View) -> list[Stretch]:
        details = judged(view)
        return [each for stretch in details.stage for each in stretch.settings()] if details else []


def station(view: View, row: int) -> str:
    return f"Station {row + 1}"


def _was_rolled(view: View, row: int) -> bool:
    """Whether a station is to be read in the stage on show, or has been."""
    details = judged(view)
    stage = details.job.stages[view.row :] if details else ()
    rolled = any(track.covers(row + 1) for each in stage for track in each.tracks)
    unread = details and row + 1 in details.unread
    return not stage or rolled or bool(unread) or has(view, f"{flow.READ_AGAIN}.{row}")


def read_again(view: View) -> Rows:
    return Rows(
        tuple(f"{view.resolve(flow.READ_AGAIN)}.*.{name}" for name in ("light_gap", "back")),
        height=8,
        downward=True,
        imports=False,
        row_name=station,
        count=lambda view: len(keys.pruned(view.typed("stations") or [])) or 1,
        shows=_was_rolled,
    )


def read_backs(view: View) -> Rows:
    """The back alone, at every station."""
    rows = read_again(view)
    return replace(rows, columns=rows.columns[1:], shows=lambda view, row: True)
