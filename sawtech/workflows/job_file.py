"""Job files: a job as typed, in TOML."""

import datetime
import tomllib
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomli_w

from sawtech.errors import InputError
from sawtech.files import text
from sawtech.workflows import keys, parsing, schema
from sawtech.workflows.entries import Quantity
from sawtech.workflows.keys import Typed

LARGEST = text.MEGABYTE


def read(path: Path) -> Typed:
    """A job file as typed. Its values may still be wrong or missing, but each has its field."""
    try:
        data = tomllib.loads(text.decode(text.read_bytes(path, LARGEST, "job file")))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{path.name} is not a valid job file: {error}. "
            'Values with a unit go in straight quotes, as in width = "230 mm".'
        ) from None
    if faults := parsing.misshapen(data):
        raise InputError(*faults)
    return _dates_as_text(data) | {"workflow": parsing.workflow_of(data).name}


def write(path: Path, data: Typed) -> None:
    """Save a job, finished or not."""
    job = parsing.job_type(parsing.workflow_of(data))

    def tidy(typed: Any, key: str) -> Any:
        if isinstance(typed, dict):
            return {name: tidy(value, f"{key}.{name}") for name, value in typed.items()}
        if isinstance(typed, list):
            return [tidy(row, f"{key}.*") for row in typed]
        slot = schema.find(job, key)
        if slot and isinstance(slot.entry, Quantity) and not slot.entry.kind.si:
            with suppress(InputError):  # counts and ratios are numbers in a file
                return slot.entry.read(typed)
        return typed

    content = tomli_w.dumps(tidy(keys.pruned(data), ""), multiline_strings=True).encode()
    if len(content) > LARGEST:
        raise InputError("The job is larger than a job file may be: the limit is 1 MB.")
    text.write_whole(path, content)


def _dates_as_text(typed: Any) -> Any:
    if isinstance(typed, dict):
        return {name: _dates_as_text(value) for name, value in typed.items()}
    if isinstance(typed, list):
        return [_dates_as_text(row) for row in typed]
    return typed.isoformat() if isinstance(typed, datetime.date | datetime.time) else typed
