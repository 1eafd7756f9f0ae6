"""The check with plumb lines, or on a horizontal mill with a straightedge."""

from sawtech.ui.blocks.field import Field
from sawtech.ui.page import Route
from sawtech.ui.session import View
from sawtech.ui.wizards.common import relabeled
from sawtech.ui.wizards.flow import has
from sawtech.workflows.alignment import drawings, move_drawing
from sawtech.workflows.alignment.job import Gaps, Job
from sawtech.workflows.alignment.tables import gap_label
from sawtech.workflows.assessment import Figure


def is_vertical(view: View) -> bool:
    return view.value("bandmill.layout") != "horizontal"


def title(view: View) -> str:
    return "Check with plumb lines" if is_vertical(view) else "Check with a straightedge"


def gap_fields(table: str) -> list[Field]:
    """The four gaps, under the names that each layout has for its wheels."""

    def field(name: str, layout: str) -> Field:
        key, vertical = f"{table}.{name}", layout == "vertical"
        words = gap_label(name, layout)
        return relabeled(Job, key, words, when=lambda view: is_vertical(view) == vertical)

    return [
        field(name, layout) for layout in ("vertical", "horizontal") for name in Gaps.model_fields
    ]


def measured(view: View) -> bool:
    return any(view.typed(f"plumb.{name}") for name in Gaps.model_fields)


def measured_again(view: View) -> bool:
    return has(view, "plumb_after")


def _is_out(view: View) -> bool:
    """Whether the latest gaps fail, or are too coarse to tell."""
    details = view.details
    return bool(details and details.by_plumb) and (
        details.coarse or not details.by_plumb[-1].passes
    )


def corrects(view: View) -> bool:
    return measured_again(view) or (_is_out(view) and view.value("scope") != "quick")


def still_out(view: View) -> bool:
    return measured_again(view) and _is_out(view)


def after_result(view: View) -> Route:
    return Route("plumb_after" if corrects(view) and not measured_again(view) else "report")


def further_steps(view: View) -> list[str]:
    """What there is to do after the one instruction, while the wheels are out."""
    return list(view.assessment.actions[1:-1]) if view.assessment and _is_out(view) else []


def picture(view: View) -> Figure:
    details = view.details
    if details and not details.coarse and (details.slide or details.correction):
        return move_drawing.move(details, view.units)
    return drawings.plumb(view, "plumb_after" if measured_again(view) else "plumb")
