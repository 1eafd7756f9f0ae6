"""From the records to a job, and from a job to its record."""

import datetime as dt
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from sawtech.errors import InputError
from sawtech.records import (
    band_kinds,
    drafts,
    history,
    machine_edits,
    machines,
    memory,
    recordings,
    register,
    sharing,
)
from sawtech.records.documents import Draft, Record, StoredTrendPoint
from sawtech.records.dotted import changed, flat
from sawtech.records.register import Entry
from sawtech.records.store import Store
from sawtech.records.subjects import name_in, name_key, workflows_for
from sawtech.settings import Settings
from sawtech.units.kinds import KINDS
from sawtech.workflows import evaluation, keys, parsing, schema
from sawtech.workflows.assessment import Assessment, TrendPoint
from sawtech.workflows.keys import Typed
from sawtech.workflows.registry import Workflow


def new_job(workflow: Workflow, settings: Settings, entry: Entry | None = None) -> Draft:
    """A draft dated today, filled in with the mill's limits and the entry's values.

    An entry of another kind is the machine that the job's part belongs to or runs on.
    """
    names = {name_key(workflow): entry and entry.name}
    if entry and entry.kind != workflow.subject:
        names = {"record.machine": entry.name}
        entry = sharing.filled(Entry(workflow.subject, ""), entry)
    mill = flat(settings.limits.get(workflow.name, {}), "limits.")
    filled = mill | (memory.usable(workflow, entry) if entry else {})
    instruments = flat(settings.instruments, "instruments.")
    record = {"technician": settings.technician, "date": str(dt.date.today())}
    job = changed({"workflow": workflow.name, "record": record}, instruments | filled | names)
    return Draft(job, {"mill": mill, "filled": filled}, entry.id or None if entry else None)


def subject_for(store: Store, workflow: Workflow, entry: Entry) -> Entry:
    """The entry to start a workflow on: this one, or its kind if the workflow checks whole sets."""
    template = register.get_entry(store, entry.template_id)
    return template if template and template.kind == workflow.subject else entry


def begun_with(store: Store | None, job: Typed, settings: Settings) -> Draft:
    """A draft with the values that another workflow hands over, and the rest from the register."""
    workflow = parsing.workflow_of(job)
    entry = machines.find_part(store, workflow.subject, name_in(workflow, job)) if store else None
    draft = new_job(workflow, settings, entry)
    return replace(draft, job=changed(draft.job, flat(job)))


def repetition(store: Store, record: Record, settings: Settings) -> Draft:
    """A draft for the same check again, with the machine's present values and no readings."""
    workflow = parsing.workflow_of(record.job)
    entry = register.get_entry(store, record.entry_id)
    then = memory.after_job(workflow, Entry(workflow.subject, record.machine), record.job, {})
    return new_job(workflow, settings, subject_for(store, workflow, entry or then))


def amendment(store: Store, record: Record, *, settling: bool = False) -> Draft:
    """The draft that amends this very revision: the one already begun, or else a new one.

    If it is `settling` a conflict, finishing it replaces the rival revisions too.
    """
    replaces = history.replaced_by_amending(store, record, rivals=settling)
    for begun in drafts.list_drafts(store):
        began_here = begun.replaces[0] == replaces[0] if begun.replaces else record.revision == 1
        if begun.amends == record.id and began_here:
            return replace(begun, replaces=replaces) if settling else begun
    if faults := parsing.misshapen(record.job):
        raise InputError("This version of Sawtech cannot open that job.", *faults)
    place = {"amended_entry": record.entry_id}
    draft = Draft(record.job, place, record.entry_id, record.id, record.attachments)
    return recordings.unpacked(store, replace(draft, format=record.format, replaces=replaces))


def issue(
    store: Store, draft: Draft, assessment: Assessment, pdf: bytes, settings: Settings
) -> Record:
    """Store a finished job with its report and return the record. A new name is registered."""
    workflow = parsing.workflow_of(draft.job)
    record_id, revision = history.next_revision(store, draft)
    name = name_in(workflow, draft.job) or _band_of_machine(workflow, draft.job)
    entry = register.get_entry(store, draft.entry_id)
    known = entry or machines.find_part(store, workflow.subject, name)
    known = known or Entry(workflow.subject, name)
    entry = before = known if known.id else None
    if draft.amends:
        known = memory.updated(workflow, known, _unlearned(store, draft.amends))
    known = memory.after_job(workflow, known, draft.job, settings.limits.get(workflow.name, {}))
    known = memory.updated(workflow, known, assessment.remember)
    if draft.amends and entry:
        for later in _checked_since(store, entry, draft.amends) - {workflow}:
            known = memory.updated(later, known, memory.recalled(later, entry))
    if name and not entry:
        entry = register.save_entry(store, known)
    record = Record(
        id=record_id,
        revision=revision,
        workflow=workflow.name,
        date=assessment.date,
        due=assessment.due,
        verdict=assessment.verdict,
        basis=assessment.basis,
        headline=assessment.verdict_words,
        job=keys.pruned(draft.job),
        results=dict(assessment.results),
        limits=_limits(draft.job),
        trend=tuple(map(_stored, assessment.trend)),
        machine=name or assessment.record["machine"],
        technician=assessment.record["technician"],
        work_order=assessment.record["work_order"],
        notes=assessment.record["notes"],
    )
    draft = replace(draft, entry_id=entry.id if entry else None)
    record = history.finish(store, draft, record, pdf, known)
    if after := register.get_entry(store, record.entry_id):
        machine_edits.share_sizes(store, before, after)
        band_kinds.join(store, after)
    machine_edits.hand_on(store, record, assessment.hand_on)
    return record


def _band_of_machine(workflow: Workflow, job: Typed) -> str:
    """What to keep a job on an unnamed band under, so that its mill shows the verdict, or ""."""
    machine = " ".join(str(keys.get(job, "record.machine") or "").split())
    return f"{machine}, band" if machine and workflow.subject == "band" else ""


def _unlearned(store: Store, record_id: str) -> Typed:
    """The changes that take back what a job's latest revision learned, perhaps from a slip."""
    job = history.latest(store, record_id).job
    with suppress(InputError):
        return {key: keys.get(job, key) for key in evaluation.assess(parsing.parse(job)).remember}
    return {}


def _checked_since(store: Store, entry: Entry, record_id: str) -> set[Workflow]:
    """The workflows that checked an entry after this job, and so know its sizes better."""
    newest_first = history.search(store, history.Query(entry_id=entry.id), limit=-1)
    later = {record.workflow for record in takewhile(lambda r: r.id != record_id, newest_first)}
    return {workflow for workflow in workflows_for(entry.kind) if workflow.name in later}


def _limits(job: Typed) -> Typed:
    """Every limit that applied, in SI units, since a later version may have other defaults."""
    fields = schema.filled(parsing.parse(job))
    prefix = "limits."
    return {f.key.removeprefix(prefix): f.value for f in fields if f.key.startswith(prefix)}


def _stored(point: TrendPoint) -> StoredTrendPoint:
    kind = next(name for name, kind in KINDS.items() if kind == point.kind)
    values = (v if v is None else float(v) for v in (point.as_found, point.as_left, point.limit))
    return StoredTrendPoint(point.id, point.label, kind, *values)
