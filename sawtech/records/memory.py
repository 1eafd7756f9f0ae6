"""What a register entry remembers of a job, and how that goes into the next one."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sawtech.errors import InputError
from sawtech.records.dotted import Values, changed, flat
from sawtech.records.register import Entry
from sawtech.units.display import Units
from sawtech.workflows import keys, parsing, schema
from sawtech.workflows.keys import Typed
from sawtech.workflows.registry import Workflow

_NEVER_FILLED_IN = ("workflow", "record.locked_out")
_MOST_NAMED = 3


def is_remembered(workflow: Workflow, key: str) -> bool:
    return any(f"{key}.".startswith(f"{kept}.") for kept in parsing.job_type(workflow).remembered)


def remembered(workflow: Workflow, job: Mapping[str, Any]) -> Values:
    """The values of a job that its register entry keeps."""
    return {key: typed for key, typed in flat(job).items() if is_remembered(workflow, key)}


def recalled(workflow: Workflow, entry: Entry) -> Values:
    """What an entry holds for a workflow: the sizes that it has fields for, and its own values."""
    sizes = {key: typed for key, typed in flat(entry.data).items() if _is_size(workflow, key)}
    return sizes | flat(entry.workflow_data.get(workflow.name, {}))


def as_job(workflow: Workflow, entry: Entry) -> Typed:
    """The recalled values as a job's nested tables."""
    return changed({}, recalled(workflow, entry))


def check_sizes(workflow: Workflow, data: Typed) -> None:
    """Raise InputError for the wrong values among those that a part keeps. Some may be missing."""
    try:
        parsing.parse(data | {"workflow": workflow.name})
    except InputError as error:
        if own := [p for p in error.problems if not p.missing and is_remembered(workflow, p.key)]:
            raise InputError(*own) from None


def updated(workflow: Workflow, entry: Entry, changes: Mapping[str, Any]) -> Entry:
    """The entry with a workflow's values put in, each where it belongs. None removes its key."""
    sizes = {key: typed for key, typed in changes.items() if _is_size(workflow, key)}
    own = {f"{workflow.name}.{key}": typed for key, typed in changes.items() if key not in sizes}
    data, workflow_data = changed(entry.data, sizes), changed(entry.workflow_data, own)
    return replace(entry, data=data, workflow_data=workflow_data)


def _is_size(workflow: Workflow, key: str) -> bool:
    """Whether a value describes the part itself, so that all of its workflows share it."""
    has_field = schema.find(parsing.job_type(workflow), key) is not None
    return has_field and is_remembered(workflow, key) and not key.startswith("limits.")


def usable(workflow: Workflow, entry: Entry) -> Values:
    """The recalled values that fit a job's fields. An entry may come from another laptop's file."""
    values = recalled(workflow, entry) | parsing.job_type(workflow).outdated(entry.format_1_keys)
    return {
        key: typed
        for key, typed in values.items()
        if typed is not None
        and key not in _NEVER_FILLED_IN
        and schema.find(parsing.job_type(workflow), key)
        and not parsing.misshapen(keys.put({"workflow": workflow.name}, key, typed))
    }


def refill(job: Typed, filled: Values, fresh: Values) -> tuple[Values, Values]:
    """The changes that swap one machine's values for another's, and the new `filled`.

    Typing stands. Where it stands on the first machine's value, the key stays listed with None.
    """
    typed = {key: value for key, value in flat(job).items() if filled.get(key) != value}
    put = {key: value for key, value in fresh.items() if key not in typed}
    cleared = dict.fromkeys(key for key in filled if key not in typed)
    return cleared | put, dict.fromkeys(key for key in filled if key in typed) | put


def after_job(workflow: Workflow, entry: Entry, job: Typed, mill_limits: Typed) -> Entry:
    """The entry with a job's values in place of the earlier ones. What was learned stays.

    The mill's own limits stay out, so that a change in the settings reaches every machine.
    """
    before, mill = recalled(workflow, entry), flat(mill_limits, "limits.")
    cleared = dict.fromkeys(key for key in before if is_remembered(workflow, key))
    own = {
        key: typed
        for key, typed in remembered(workflow, job).items()
        if typed != mill.get(key) or typed == before.get(key)
    }
    return updated(workflow, updated(workflow, entry, cleared), own)


def label(workflow: Workflow | None, key: str) -> str:
    """A key's label, or the key's last word if the workflow has no such field."""
    words = schema.label(parsing.job_type(workflow), key) if workflow else ""
    return words or key.rpartition(".")[2].replace("_", " ").capitalize()


def labels(workflow: Workflow, dotted_keys: Iterable[str]) -> str:
    """The first few keys' labels, as a list in a sentence."""
    names = list(dict.fromkeys(label(workflow, key).lower() for key in dotted_keys))
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + f" and {more} more" * (more > 0)


def shown(workflow: Workflow | None, key: str, typed: Any, units: Units) -> str:
    """A value as text in the units shown, or as it was typed if it cannot be read."""
    if isinstance(typed, list):
        return "; ".join(shown(workflow, f"{key}.*", row, units) for row in typed)
    if isinstance(typed, dict):
        return ", ".join(shown(workflow, f"{key}.{n}", cell, units) for n, cell in typed.items())
    slot = schema.find(parsing.job_type(workflow), key) if workflow else None
    if slot and slot.field_type and typed is not None:
        with suppress(InputError):
            return slot.field_type.show(slot.field_type.read(typed), units)
    return "–" if typed is None else str(typed)
