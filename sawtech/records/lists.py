"""A pasted or imported list of machines, saws or parts, as register entries."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from sawtech.errors import InputError, Problem
from sawtech.files.source import Readable, Source, source_of
from sawtech.files.tables import ImportedTable, TableRow, read_tables
from sawtech.records import machine_edits, machines, memory, register
from sawtech.records.database import Progress, unwatched
from sawtech.records.documents import folded
from sawtech.records.dotted import changed
from sawtech.records.store import Store
from sawtech.units.display import Units
from sawtech.units.reading import system_of
from sawtech.workflows import parsing, rim_speed, schema
from sawtech.workflows.field_types import Choice, Count, FieldType, Flag, Quantity, Text
from sawtech.workflows.importing import read_cell, typed_rows
from sawtech.workflows.keys import Typed
from sawtech.workflows.registry import Workflow

NAME = Text("Name")
RECHECK_DAYS = Count("Re-check days", (1, register.MAX_RECHECK_DAYS))

MOST_ROWS = 5000

# What mills call the columns of their own lists.
_NUMBERED = ("name", "no", "nr", "number", "ID", "#", "serial", "serial no", "tag")
_DIAMETER = ("Diameter", "Dia", "Diam", "Ø", "OD", "Size")
_OTHER_NAMES = {
    "recheck_days": ("Re-check", "Re-check interval", "Interval"),
    "saw.diameter": (*_DIAMETER, "Saw dia", "Saw size", "Blade diameter"),
    "saw.thickness": ("Thickness", "Plate", "Gauge", "Gage", "Ga", "Plate gauge", "Saw gauge"),
    "saw.bore": ("Eye", "Hole", "Center hole", "Arbor hole", "Bore diameter"),
    "saw.collar_diameter": ("Collar", "Collars", "Collar dia", "Collar size", "Flange"),
    "saw.teeth": ("Z", "No of teeth", "Number of teeth", "Tooth count"),
    "saw.marked_speed": ("Max RPM", "Max speed"),
    "shaft.diameter": (*_DIAMETER, "Shaft", "Shaft dia", "Arbor diameter"),
    "wheel.diameter": _DIAMETER,
    "wheel.mass": ("Mass", "Weight"),
    "bandmill.wheel_diameter": (*_DIAMETER, "Wheel size", "Wheel dia"),
    "bandmill.wheel_centers": ("Centers", "Centres", "Wheel centres"),
    "blade.width": ("Blade width", "Saw width"),
    "blade.thickness": ("Blade thickness", "Gauge", "Gage", "Ga", "Band gauge"),
    "operation.speed": ("Speed", "RPM", "Running RPM", "Operating speed", "Arbor speed"),
}
_YES_OR_NO = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
_NO_NAME = re.compile(r"\W+")
_SHORT_LIST = 4  # a list such as two bearing positions gets a column for each value


@dataclass(frozen=True)
class Layout:
    """The columns that a list of one kind of entry may have beside its names."""

    kind: str
    columns: Mapping[str, FieldType]  # by their dotted keys in an entry's data
    required: Sequence[str] = ()
    check: Callable[[Typed], object] | None = None  # raises InputError for a row's contradictions
    workflow: Workflow | None = None  # whose values they are; it adds a column of intervals
    read: Callable[[Source], ImportedTable] | None = None  # for headings and units of its own

    @property
    def fields(self) -> dict[str, FieldType]:
        interval = {"recheck_days": RECHECK_DAYS} if self.workflow else {}
        return {"name": NAME, **self.columns, **interval}


@dataclass(frozen=True)
class ListRow:
    line: int
    cells: list[str]  # as they were read, with their units
    entry: register.Entry
    faults: list[str]
    doubts: list[str]
    sheet: str = ""

    @property
    def place(self) -> str:
        return f"{self.line} of {self.sheet}" if self.sheet else str(self.line)


@dataclass(frozen=True)
class Listing:
    header: list[str]
    rows: list[ListRow]

    @property
    def rejected(self) -> list[ListRow]:
        return [row for row in self.rows if row.faults]


def machine_layout(workflow: Workflow) -> Layout:
    """The layout of a list of a workflow's parts: a column for each field that it remembers."""
    job = parsing.job_type(workflow)

    def fields(key: str) -> Iterator[tuple[str, FieldType]]:
        slot = schema.find(job, key)
        assert slot, key
        if slot.each:
            short = slot.field_type and slot.each.most <= _SHORT_LIST
            for number in range(slot.each.most if short else 0):
                yield from fields(f"{key}.{number}")
        elif slot.section:
            for name in schema.slots(slot.section):
                yield from fields(f"{key}.{name}")
        elif slot.field_type:
            yield key, replace(slot.field_type, label=schema.label(job, key))

    columns = dict(field for key in job.remembered for field in fields(key))
    check = partial(memory.check_sizes, workflow)
    return Layout(workflow.subject, columns, check=check, workflow=workflow)


def read_list(
    store: Store, source: Readable, layout: Layout, units: Units, progress: Progress = unwatched
) -> Listing:
    """A list as rows of entries with their faults.

    The name of a registered entry, or of a machine's vacant part, gives that one, changed.
    """
    source, fields = source_of(source), layout.fields
    required = ["name", *layout.required]
    tables = (
        [layout.read(source)] if layout.read else read_tables(source, _headings(layout), required)
    )
    if (count := sum(len(table.rows) for table in tables)) > MOST_ROWS:
        raise InputError(f"The list has {count:,} rows; the limit is {MOST_ROWS:,}.")
    found = [key for key in fields if any(key in table.units for table in tables)]
    known = {folded(e.name): e for e in register.list_entries(store, layout.kind, retired=True)}
    vacant = machines.vacancies(store, layout.kind) if layout.workflow else {}
    job = layout.workflow and parsing.job_type(layout.workflow)

    def read_row(row: TableRow, sheet: str) -> ListRow:
        values, cells, faults, doubts = {}, [], [], []
        for key in found:
            field, text = fields[key], row.cells.get(key, "")
            if text.strip("-–— ") or (text and key == "name"):
                typed = _typed(field, text)
                if job and key.endswith("speed"):
                    typed = rim_speed.as_rpm(job, changed({}, row.cells), key, typed)
                try:
                    value = read_cell(field, typed)
                    values[key] = typed
                    text = typed if isinstance(field, Quantity) else field.show(value, units)
                    if doubt := field.doubt(value, system_of(text)):
                        doubts.append(f"{field.label}: {doubt}")
                except InputError as error:
                    faults.append(f"{field.label}: {error}")
            elif key in layout.required:
                faults.append(f"{field.label}: is missing")
            cells.append(text)
        name, days = str(row.cells["name"]), values.pop("recheck_days", None)
        values.pop("name", None)
        if _NO_NAME.fullmatch(name):
            faults.append(f"“{name}” is not a name. Remove this row.")
        entry = known.get(folded(name)) or vacant.get(machines.bare(name))
        entry = entry or register.Entry(layout.kind, name)
        if workflow := layout.workflow:
            interval = {workflow.name: RECHECK_DAYS.read(days)} if days else {}
            entry = replace(entry, recheck_days=entry.recheck_days | interval)
            entry = memory.updated(workflow, entry, values)
            data = memory.as_job(workflow, entry)
        else:
            entry = replace(entry, data=(data := changed(entry.data, values)))
        faults = faults or [problem.brief for problem in _contradictions(layout, data)]
        return ListRow(row.line, cells, entry, faults, doubts, sheet)

    rows: list[ListRow] = []
    for table in tables:
        if re.fullmatch(r"(?i)d|days?", table.units.get("recheck_days", "")):
            table.units["recheck_days"] = ""
        for row in typed_rows(source, table, fields, units):
            progress(len(rows) / count)
            rows.append(read_row(row, table.sheet if len(tables) > 1 else ""))
    for problem in register.check_entries(store, [row.entry for row in rows]):
        rows[int(problem.key)].faults.append(problem.cause)
    return Listing([fields[key].label for key in found], rows)


def save_list(store: Store, listing: Listing) -> list[register.Entry]:
    """Store every row and return the entries. If one is rejected, store none and raise."""
    if rejected := listing.rejected:
        raise InputError(
            *(f"Line {row.place}: {fault}" for row in rejected for fault in row.faults)
        )
    before = {entry.id: entry for entry in register.list_entries(store, retired=True)}
    saved = register.save_entries(store, [row.entry for row in listing.rows])
    for entry in saved:
        if entry.data != before.get(entry.id, entry).data:
            machine_edits.pass_down(store, before[entry.id], entry)
    return saved


def _headings(layout: Layout) -> dict[str, list[str]]:
    """The headings that each column may have: its label, and others that fit no second one."""
    fields = layout.fields
    ends = {key: key.rpartition(".")[2] for key in fields}
    labels = [folded(field.label) for field in fields.values()]
    claims = Counter(name for key in fields for name in _OTHER_NAMES.get(key, ()))
    headings = {}
    for key, field in fields.items():
        rivals = sum(f"_{end}".endswith(f"_{ends[key]}") for end in ends.values())
        is_free = rivals == 1 and not ends[key].isdigit() and folded(ends[key]) not in labels
        names = [field.label] * (labels.count(folded(field.label)) == 1) + [ends[key]] * is_free
        is_own = key.startswith(f"{layout.kind}.")  # in a list of wheels, Diameter is the wheel's
        others = (name for name in _OTHER_NAMES.get(key, ()) if is_own or claims[name] == 1)
        headings[key] = names + [name for name in others if folded(name) not in labels]
    nouns = [layout.kind, *["Machine"] * bool(layout.workflow and layout.kind != "saw")]
    headings["name"] += [*nouns, *(f"{noun} {word}" for noun in (*nouns, "") for word in _NUMBERED)]
    return headings


def _typed(field: FieldType, text: str) -> Any:
    if isinstance(field, Flag):
        return _YES_OR_NO.get(folded(text), text)
    if isinstance(field, Choice):
        words = {folded(shown): word for word, shown in field.options.items()}
        return words.get(folded(text), text.lower())
    return str(text)


def _contradictions(layout: Layout, data: Typed) -> Sequence[Problem]:
    try:
        if layout.check:
            layout.check(data)
    except InputError as error:
        return error.problems
    return ()
