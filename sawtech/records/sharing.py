"""Which sizes the parts of one machine have in common."""

from dataclasses import replace

from sawtech.records.dotted import Values, changed, flat
from sawtech.records.register import MEMBERS, Entry

_OF_THE_SAW = ("saw.diameter", "saw.thickness", "saw.collar_diameter", "saw.marked_speed")
_OF_THE_STRAIN = ("strain", "pressure", "piston_diameter", "lever_ratio")
_HAND = "bandmill.hand"

# Each is one size, with its key in every kind of part that has it.
SAME_SIZE = (
    {"bandmill": "bandmill.wheel_diameter", "wheel": "wheel.diameter"},
    *({"arbor": key, "saw": key} for key in (*_OF_THE_SAW, "operation.speed")),
    *({"bandmill": f"blade.{name}", "band": f"band.{name}"} for name in ("width", "thickness")),
    *({"bandmill": f"blade.{name}", "band": f"mill.{name}"} for name in _OF_THE_STRAIN),
    {"bandmill": "bandmill.wheel_centers", "band": "mill.wheel_centers"},
    {"arbor": "drive.power", "vbelt": "drive.power"},
    {"arbor": "drive.diameter", "vbelt": "drive.driven_diameter"},
)


def shared(source: Entry, kind: str) -> Values:
    """The sizes of an entry that another kind of part has too, by that part's keys."""
    sizes = flat(source.data)
    if MEMBERS.get(source.kind) == kind:
        return sizes
    pairs = ((same.get(source.kind, ""), same.get(kind)) for same in SAME_SIZE)
    return {key: sizes[own] for own, key in pairs if key and own in sizes and kind != source.kind}


def filled(entry: Entry, source: Entry) -> Entry:
    """The entry with its blanks filled in from the part above or below it."""
    return replace(entry, data=changed(entry.data, shared(source, entry.kind) | flat(entry.data)))


def following(part: Entry, before: Entry, after: Entry) -> Entry:
    """A part after its machine's sizes changed. A size in which it differed is its own."""
    old, own = shared(before, part.kind), flat(part.data)
    new = {k: v for k, v in shared(after, part.kind).items() if own.get(k) in (None, old.get(k))}
    return replace(part, data=changed(part.data, new))


def mirroring(side: Entry, before: Entry, after: Entry) -> Entry:
    """A twin's side after the other side's sizes changed: like it, if they were alike before."""
    if changed(side.data, {_HAND: None}) != changed(before.data, {_HAND: None}):
        return side
    return replace(side, data=changed(after.data, {_HAND: flat(side.data).get(_HAND)}))
