"""Each example with one field typed wrongly: ten times too large or small, or in the next unit."""

import os
import random
import re
from functools import cache
from typing import NamedTuple

from sawtech import api
from sawtech.units.display import Units
from sawtech.workflows import parsing, schema
from sawtech.workflows.field_types import Count, Quantity
from tests.workflows.jobs import changed, example

# The unit that was meant, and those that get typed for it.
NEIGHBORS = {
    "thou": ("in", "mm"),
    "in": ("mm", "thou"),
    "mm": ("in", "thou"),
    "m": ("mm",),
    "ft": ("in",),
    "lbf": ("psi", "N"),
    "kN": ("N",),
    "psi": ("lbf", "bar"),
}
# Tones that fit no saw, and new outlines, take seconds each. So unless SAWTECH_ALL_SLIPS is set,
# these workflows try a seeded sample of so many slips, without their tap tests.
SAMPLED = {"tensioning": 24}


class Slip(NamedTuple):
    name: str
    label: str  # the field's
    job: dict
    assessment: api.Assessment | None  # None if the job was refused


@cache
def slipped(workflow):
    """Every slip in an example, assessed. A list of readings slips as a whole."""
    is_sampled = workflow in SAMPLED and not os.environ.get("SAWTECH_ALL_SLIPS")
    job, columns = _untapped(example(workflow)) if is_sampled else example(workflow), {}
    for item in schema.filled(parsing.parse(job)):
        if item.given and isinstance(item.field_type, Quantity):
            columns.setdefault(re.sub(r"\.\d+(\.frequency)?$", "", item.key), []).append(item)
    jobs = []
    for key, column in columns.items():
        for texts in dict.fromkeys(zip(*map(_mistyped, column), strict=True)):
            typed = {item.key: text for item, text in zip(column, texts, strict=True)}
            name = f"{key} = {max(texts, key=len)}"
            jobs.append((name, column[0].field_type.label, changed(job, typed)))
    if is_sampled:
        jobs = random.Random(0).sample(jobs, SAMPLED[workflow])
    return [Slip(name, label, each, assessed(each)) for name, label, each in jobs]


def _untapped(typed):
    if isinstance(typed, dict):
        return {name: _untapped(value) for name, value in typed.items() if name != "tap"}
    return list(map(_untapped, typed)) if isinstance(typed, list) else typed


def _mistyped(item):
    kind = item.field_type.kind
    for factor in (10, 0.1):
        whole = isinstance(item.field_type, Count)
        yield Units.METRIC.exact(round(item.value * factor) if whole else item.value * factor, kind)
    for units, other in ((Units.METRIC, Units.US), (Units.US, Units.METRIC)):
        meant, number = units.unit(kind).symbol, f"{units.convert(item.value, kind):.4f}"
        for typed in sorted({*NEIGHBORS.get(meant, ()), other.unit(kind).symbol} - {meant}):
            yield f"{number} {typed}"


def assessed(job):
    """A job's assessment, or None if it is refused."""
    try:
        return api.evaluate(job)
    except api.InputError:
        return None
