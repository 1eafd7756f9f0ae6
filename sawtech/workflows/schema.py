"""Finding the declaration behind a dotted key, and walking the fields of a job."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from types import UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from sawtech.units.display import capital
from sawtech.workflows.field_types import Each, FieldType
from sawtech.workflows.job import Section


@dataclass(frozen=True)
class Slot:
    """What a key holds: a value (`field_type`), a table (`section`) or rows of either (`each`)."""

    field_type: FieldType | None = None
    section: type[Section] | None = None
    each: Each | None = None
    default: Any = None
    required: bool = False


@cache
def slots(section: type[Section]) -> dict[str, Slot]:
    found = {}
    for name, info in section.model_fields.items():
        parts = [*info.metadata, *_parts(info.annotation)]
        found[info.alias or name] = Slot(
            field_type=next((p for p in parts if isinstance(p, FieldType)), None),
            section=next(
                (p for p in parts if isinstance(p, type) and issubclass(p, Section)), None
            ),
            each=next((p for p in parts if isinstance(p, Each)), None),
            default=None if info.is_required() else info.default,
            required=info.is_required(),
        )
    return found


def _parts(annotation: Any) -> Iterator[Any]:
    if get_origin(annotation) in (Annotated, Union, UnionType, tuple):
        for argument in get_args(annotation):
            yield from _parts(argument)
    else:
        yield annotation


def find(job: type[Section], key: str) -> Slot | None:
    """The declaration of a key. A row's number may be written as `*`."""
    slot: Slot | None = Slot(section=job)
    for part in filter(None, key.split(".")):
        if slot and slot.each:
            slot = replace(slot, each=None, default=None) if part.isdigit() or part == "*" else None
        else:
            slot = slots(slot.section).get(part) if slot and slot.section else None
    return slot


def relabeled(job: type[Section], key: str, words: str) -> FieldType:
    """A field's type with another label, for a page whose context says the rest."""
    slot = find(job, key)
    assert slot and slot.field_type, key
    return replace(slot.field_type, label=words)


def label(job: type[Section], key: str) -> str:
    """A key's label on screen, such as "Forward overhang, round 2"."""
    slot, parts = find(job, key), key.split(".")
    words = [slot.field_type.label] if slot and slot.field_type else []
    for depth, part in enumerate(parts):
        rows = find(job, ".".join(parts[:depth]))
        if part.isdigit() and rows and rows.each:
            words.append(f"{rows.each.noun} {int(part) + 1}")
    return capital(", ".join(words))


class FieldValue(NamedTuple):
    key: str
    field_type: FieldType
    value: Any
    given: bool  # False for a default


def filled(section: Section, prefix: str = "") -> Iterator[FieldValue]:
    """Every field of a valid job that has a value."""
    for name, (key, slot) in zip(
        type(section).model_fields, slots(type(section)).items(), strict=True
    ):
        value, given = getattr(section, name), name in section.model_fields_set
        rows = (
            {f"{key}.{n}": row for n, row in enumerate(value or ())} if slot.each else {key: value}
        )
        for place, item in rows.items():
            if isinstance(item, Section):
                yield from filled(item, f"{prefix}{place}.")
            elif slot.field_type and item is not None and item != "":
                yield FieldValue(prefix + place, slot.field_type, item, given)


def with_value(section: Any, key: str, value: Any) -> Any:
    """A copy of a valid job with another SI value at a key. A contradiction raises InputError."""
    if not key:
        return value
    part, _, rest = key.partition(".")
    if part.isdigit():
        rows = list(section)
        rows[int(part)] = with_value(rows[int(part)], rest, value)
        return tuple(rows)
    table: type[Section] = type(section)
    names = dict(zip(slots(table), table.model_fields, strict=True))
    values = {name: getattr(section, name) for name in names.values()}
    values[names[part]] = with_value(values[names[part]], rest, value)
    copy = table.model_construct(section.model_fields_set, **values)
    copy.check()
    return copy
