"""Previews of the sheets and cards that are carried to the machine."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from sawtech.records import dotted, memory
from sawtech.report import document
from sawtech.report.bench_card import bench_card
from sawtech.ui.blocks.display import Buttons
from sawtech.ui.session import Session
from sawtech.ui.widgets.preview import show_pdf
from sawtech.workflows.assessment import BenchCard


def show_bench_card(card: BenchCard, session: Session, parent: QWidget) -> None:
    show_pdf(parent, bench_card(card, session.settings), f"Bench card – {card.subject}")


def show_setting_card(session: Session, parent: QWidget) -> None:
    """Show the field sheet of a belt, which has the setting that was worked out."""
    view = session.view
    sheet = session.workflow.module("field_sheet").field_sheet(view.details, view.units)
    show_pdf(parent, document.field_sheet(sheet, session.settings), sheet.title)


def _show_field_sheet(session: Session, parent: QWidget) -> None:
    """Show a field sheet with the machine's sizes and limits, and none of the readings."""
    kept = dotted.changed({}, memory.remembered(session.workflow, session.data))
    sheet = session.workflow.module("field_sheet").field_sheet(replace(session.view, data=kept))
    show_pdf(parent, document.field_sheet(sheet, session.settings), f"{sheet.title} field sheet")


FIELD_SHEET = Buttons({"Print a blank field sheet…": _show_field_sheet})
