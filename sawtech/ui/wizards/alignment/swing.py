"""Step 8. The job stores one signed move; the page asks which wheel went which way and how far."""

from contextlib import suppress
from typing import Any

from sawtech.errors import InputError
from sawtech.ui.blocks.field import Field
from sawtech.ui.session import View
from sawtech.ui.wizards.alignment.flow import as_measured
from sawtech.ui.wizards.common import DIAL
from sawtech.ui.wizards.flow import checks_among
from sawtech.workflows import evaluation, parsing, schema
from sawtech.workflows.alignment import findings, move_drawing
from sawtech.workflows.alignment.details import Swing
from sawtech.workflows.alignment.job import Job
from sawtech.workflows.assessment import Assessment, Figure
from sawtech.workflows.field_types import Choice

_MOVED, _WHEEL = "rounds.*.moved", "rounds.*.wheel"
_DOUBTS = ("opposite_move", "large_move", "impossible_move")


def _parts(view: View) -> tuple[str | None, str]:
    """The direction and the distance. A sign alone is a direction with no distance yet."""
    typed = str(view.typed(_MOVED) or "").strip().replace("−", "-")
    if not typed:
        return None, ""
    swing = Swing(-1 if typed[0] == "-" else 1, view.value(_WHEEL))
    return "away" if swing.away_from_teeth else "toward", typed[typed[0] in "+-" :]


def _signed(wheel: str, direction: str | None, distance: str | None) -> dict[str, Any]:
    sign = "+" if Swing(1, wheel).away_from_teeth == (direction == "away") else "-"
    return {_MOVED: direction and sign + (distance or "")}


def is_due(view: View) -> bool:
    """Whether to ask for the move made. A round that passed must not be held up for one."""
    return bool(view.typed(_MOVED)) or not view.assessment or view.assessment.verdict == "fail"


WHEEL = Field(_WHEEL, put=lambda view, wheel: {_WHEEL: wheel, **_signed(wheel, *_parts(view))})
DIRECTION = Field(
    _MOVED,
    when=is_due,
    required=True,
    field_type=Choice(
        "Its cutting side went", {"away": "Away from the teeth", "toward": "Toward the teeth"}
    ),
    get=lambda view: _parts(view)[0],
    put=lambda view, direction: _signed(view.value(_WHEEL), direction, _parts(view)[1]),
    judged=False,
)
DISTANCE = Field(
    _MOVED,
    when=is_due,
    enabled=lambda view: _parts(view)[0] is not None,
    field_type=schema.relabeled(Job, _MOVED, "The dial moved"),
    get=lambda view: _parts(view)[1] or None,
    put=lambda view, distance: _signed(view.value(_WHEEL), _parts(view)[0], distance),
)


def _before_move(view: View) -> Assessment | None:
    """The assessment without the move being typed, so that the move to make stays on show."""
    with suppress(InputError):
        return evaluation.assess(parsing.parse(as_measured(dict(view.data), view.row)), view.units)
    return None


def _orders(view: View) -> list[str]:
    if not (before := _before_move(view)):
        return ["The move appears here once the readings are in."]
    if before.result.stop:
        return list(before.actions)
    actions = zip(before.result.actions, before.actions, strict=True)
    return [text for action, text in actions if action.id != "measure_again"]


def needs_dial(view: View) -> bool:
    """Whether to ask for the dial's mark on the page itself, and not under Advanced."""
    swing = view.details and view.details.correction
    return bool(view.typed(DIAL) or (swing and not swing.offset))


def order(view: View) -> str:
    return _orders(view)[0]


def instructions(view: View) -> list[str]:
    how = ["Loosen the axle, and set the dial as drawn. Enter what it really showed."]
    return [*_orders(view)[1:], *how * is_due(view)]


def warnings(view: View) -> str:
    """What must be known before this move, such as that the last one went the wrong way."""
    found = before.findings if (before := _before_move(view)) else ()
    return "\n".join(f"⚠ {finding.text}" for finding in found if finding.level == "warn")


def picture(view: View) -> Figure | None:
    before = _before_move(view)
    return move_drawing.move(before.result.details, view.units) if before else None


def doubts(view: View) -> str:
    """The warning about the move entered, if there is one."""
    doubted = checks_among(view, *_DOUBTS)
    return f"⚠ {findings.sentence(doubted[0], view.units)}" if doubted else ""
