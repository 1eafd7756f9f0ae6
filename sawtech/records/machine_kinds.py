"""The kinds of machine that can be added, and the parts that each has."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from sawtech.records.documents import EntryValues
from sawtech.records.dotted import flat

# What each kind of register entry is called. A "machine" has no check of its own, only parts.
_NOUNS = {
    "machine": "machine",
    "bandmill": "bandmill",
    "wheel": "wheel",
    "arbor": "arbor",
    "saw": "saw",
    "saw kind": "set of saws",
    "band": "band",
    "axis": "positioner",
    "vbelt": "V-belt drive",
}
HOSTS = ("machine", "bandmill", "arbor", "axis")  # the kinds that other parts may belong to
LOOSE = ("saw", "saw kind", "band")  # these go from machine to machine, so a job names both


@dataclass(frozen=True)
class Role:
    """A kind of machine, or a place in one. An entry's `role` is its key in ROLES."""

    noun: str
    kind: str  # of the register entry
    parts: tuple[str, ...] = ()  # roles
    sizes: Mapping[str, str] = field(default_factory=dict)  # those that follow from the role


_BANDMILL = ("top_wheel", "bottom_wheel", "drive")
_HORIZONTAL_MILL = ("drive_wheel", "idler_wheel", "drive")
_UPRIGHT = {"bandmill.layout": "vertical"}
_LEFT, _RIGHT = (_UPRIGHT | {"bandmill.hand": hand} for hand in ("left", "right"))
_LOW = {"bandmill.layout": "horizontal", "bandmill.wheels": "belted"}

MACHINE_KINDS = {
    "headrig": Role("vertical headrig", "bandmill", _BANDMILL, _UPRIGHT),
    "twin": Role("twin", "machine", ("left_side", "right_side")),
    "quad": Role("quad", "machine", ("front_left", "front_right", "rear_left", "rear_right")),
    "resaw": Role("resaw", "bandmill", _BANDMILL),
    "portable": Role("portable mill", "bandmill", _HORIZONTAL_MILL, _LOW),
    "edger": Role("edger or gang", "arbor", ("drive",), {"shaft.layout": "between"}),
    "trimmer": Role("trimmer", "arbor", ("drive",)),
    "head_saw": Role("head saw", "arbor", ("saw", "drive")),
    "positioner": Role("positioner", "axis"),
}
ROLES = MACHINE_KINDS | {
    # Seen from the infeed, the left side's band cuts on its right.
    "left_side": Role("left side", "bandmill", _BANDMILL, _RIGHT),
    "right_side": Role("right side", "bandmill", _BANDMILL, _LEFT),
    "front_left": Role("front left", "bandmill", _BANDMILL, _RIGHT),
    "front_right": Role("front right", "bandmill", _BANDMILL, _LEFT),
    "rear_left": Role("rear left", "bandmill", _BANDMILL, _RIGHT),
    "rear_right": Role("rear right", "bandmill", _BANDMILL, _LEFT),
    "top_wheel": Role("top wheel", "wheel"),
    "bottom_wheel": Role("bottom wheel", "wheel"),
    "drive_wheel": Role("drive wheel", "wheel"),
    "idler_wheel": Role("idler wheel", "wheel"),
    "drive": Role("drive", "vbelt"),
    "saw": Role("saw", "saw", sizes={"saw.kind": "head"}),  # only a head saw has one of its own
}
_USUAL_PARTS = {"bandmill": _BANDMILL, "arbor": ("drive",)}

# The sizes that stand for a kind of part: asked for when a machine is added, and printed with it.
MAIN_SIZES = {
    "bandmill": (
        *("bandmill.wheel_diameter", "bandmill.wheel_centers", "bandmill.wheels"),
        *("blade.width", "blade.thickness", "bandmill.layout", "bandmill.hand"),
    ),
    "arbor": ("saw.diameter", "operation.speed", "shaft.diameter", "shaft.bearing_span"),
    "axis": ("axis.mass", "move.distance"),
}


def noun_of(kind: str) -> str:
    """What a kind of register entry is called, such as "positioner" for "axis"."""
    return _NOUNS.get(kind, kind)


def role_of(entry: EntryValues) -> Role:
    """An entry's role. One that came from a job or a list has the parts usual for its kind."""
    noun = noun_of(entry.kind)
    role = ROLES.get(entry.role) or Role(noun, entry.kind, _USUAL_PARTS.get(entry.kind, ()))
    if role.parts == _BANDMILL and flat(entry.data).get("bandmill.layout") == "horizontal":
        return replace(role, parts=_HORIZONTAL_MILL)
    return role
