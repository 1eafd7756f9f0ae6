"""The blocks that describe the saw: its kind, its teeth and its slots."""

from typing import Any

from sawtech.ui.blocks.base import Block
from sawtech.ui.blocks.display import Note
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.rows import Rows
from sawtech.ui.session import View
from sawtech.ui.wizards.flow import has
from sawtech.ui.wizards.tensioning.flow import collared

_SLOT_SIZES = ("length", "width", "end_hole")


def _with_teeth(view: View, changes: dict[str, Any]) -> dict[str, Any]:
    """The changes, which give a plain disc teeth. Its diameter may be the gullets', so it goes."""
    plain = not (has(view, "saw.kind") or has(view, "saw.gullet_depth"))
    if not (plain and _stored(view)):
        return changes
    return changes | {"saw.diameter": None, "saw.former_diameter": view.typed("saw.diameter")}


def _put_kind(view: View, kind: Any) -> dict[str, Any]:
    return _with_teeth(view, {"saw.kind": kind, "saw.mounting": None})


def _put_gullet(view: View, depth: Any) -> dict[str, Any]:
    return _with_teeth(view, {"saw.gullet_depth": depth})


def _diameter_again(view: View) -> str:
    if not (former := view.typed("saw.former_diameter")) or has(view, "saw.diameter"):
        return ""
    return f"Measure the diameter again, over the tips. The stored {former} may be to the gullets."


def _plain_disc(view: View) -> bool:
    return has(view, "saw.diameter") and not (has(view, "saw.kind") or has(view, "saw.teeth"))


def _stored(view: View) -> bool:
    """Whether the saw came from the register or a file, since its speed is asked for later."""
    return has(view, "saw.diameter") and has(view, "operation.speed")


RIM_FEEL = Field(
    "operation.rim_feel",
    required=lambda view: has(view, "saw.kind") and not has(view, "operation.rim_heating"),
)
KIND = Field("saw.kind", required=lambda view: not _stored(view), put=_put_kind)
SIZES: list[Block | str] = [
    Note(_diameter_again, "caution"),
    "saw.diameter",
    "saw.thickness",
    Field("saw.collar_diameter", when=collared),
    "saw.teeth",
    "saw.bore",
    Field("saw.gullet_depth", put=_put_gullet),
    Note(
        "This saw is entered as a plain disc. To add teeth, go back and choose its kind.",
        "caution",
        when=_plain_disc,
    ),
]


def _first_slots(name: str) -> Field:
    key = f"saw.slots.0.{name}"
    return Field(key, when=lambda view: name == "count" or has(view, "saw.slots.0"))


RIM_SLOTS: list[Block | str] = [_first_slots(name) for name in ("count", "length", "end_hole")]
MORE_OPENINGS: list[Block | str] = [
    Note("Every group of slots. A closed one, such as a wiper's, needs its distance from the rim."),
    Rows(
        tuple(f"saw.slots.*.{name}" for name in ("count", *_SLOT_SIZES, "from_rim", "angle")),
        3,
        False,
    ),
    Note("Groups of holes, such as pin holes."),
    Rows(
        tuple(f"saw.holes.*.{name}" for name in ("count", "radius", "diameter", "angle")), 2, False
    ),
]
