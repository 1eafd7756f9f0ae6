"""From the records to a job, and from a job to its record."""

import datetime as dt
from contextlib import suppress
from dataclasses import replace

from sawtech.errors import InputError
from sawtech.records import documents, drafts, history, memory, register
from sawtech.records.documents import Draft, Record
from sawtech.records.register import Entry
from sawtech.records.store import Store
from sawtech.records.subjects import name_in, name_key
from sawtech.settings import Settings
from sawtech.units.kinds import KINDS
from sawtech.workflows import evaluation, keys, parsing, schema
from sawtech.workflows.assessment import Assessment, TrendPoint
from sawtech.workflows.keys import Typed
from sawtech.workflows.registry import Workflow


def new_job(workflow: Workflow, settings: Settings, entry: Entry | None = None) -> Draft:
    """Today's job with the mill's limits, and all that is known of the machine if one is given."""
    mill = memory.flat(settings.limits.get(workflow.name, {}), "limits.")
    filled = mill | (memory.usable(workflow, entry.data) if entry else {})
    record = {"technician": settings.technician, "date": str(dt.date.today())}
    job = memory.changed(
        {"workflow": workflow.name, "record": record},
        filled | {name_key(workflow): entry and entry.name},
    )
    return Draft(job, {"mill": mill, "filled": filled}, entry.id if entry else None)


def begun_with(store: Store | None, job: Typed, settings: Settings) -> Draft:
    """A new job with values that another workflow hands over, and the register's for the rest."""
    workflow = parsing.workflow_of(job)
    entry = register.find_entry(store, workflow.subject, name_in(workflow, job)) if store else None
    draft = new_job(workflow, settings, entry)
    return replace(draft, job=memory.changed(draft.job, memory.flat(job)))


def repetition(store: Store, record: Record, settings: Settings) -> Draft:
    """The same check again: the machine as it is known now, and none of the readings."""
    workflow = parsing.workflow_of(record.job)
    entry = register.get_entry(store, record.entry_id or "")
    then = Entry(
        workflow.subject,
        record.machine,
        memory.changed({}, memory.remembered(workflow, record.job)),
    )
    return new_job(workflow, settings, entry or then)


def amendment(store: Store, record: Record) -> Draft:
    """The draft of a record's next revision. One that has been begun is taken up again."""
    if begun := next((d for d in drafts.list_drafts(store) if d.amends == record.id), None):
        return begun
    if faults := parsing.misshapen(record.job):
        raise InputError("This version of Sawtech cannot open that job.", *faults)
    place = {"amended_entry": record.entry_id}
    return Draft(record.job, place, record.entry_id, record.id, record.attachments)


def issue(
    store: Store, draft: Draft, assessment: Assessment, pdf: bytes, settings: Settings
) -> Record:
    """Keep a finished job with its report. A machine that is new joins the register."""
    workflow = parsing.workflow_of(draft.job)
    record_id, revision = history.next_revision(store, draft)
    name = name_in(workflow, draft.job)
    entry = register.get_entry(store, draft.entry_id or "")
    entry = entry or register.find_entry(store, workflow.subject, name)
    earlier = entry.data if entry else {}
    if draft.amends:
        earlier = _unlearned(earlier, history.revisions(store, draft.amends)[0].job)
    data = memory.entry_data(workflow, earlier, draft.job, settings.limits.get(workflow.name, {}))
    data = memory.changed(data, assessment.remember)
    if name and not entry:
        entry = register.save_entry(store, Entry(workflow.subject, name, data))
    date = assessment.record["date"]
    record = Record(
        id=record_id,
        revision=revision,
        workflow=workflow.name,
        date=dt.date.fromisoformat(date) if date else dt.date.today(),
        verdict=assessment.verdict,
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
    return history.finish(store, draft, record, pdf, data)


def _unlearned(data: Typed, amended: Typed) -> Typed:
    """Without what the revision that is being replaced had learned, perhaps from a slip."""
    with suppress(InputError):
        learned = evaluation.assess(parsing.parse(amended)).remember
        return memory.changed(data, {key: keys.get(amended, key) for key in learned})
    return data


def _limits(job: Typed) -> Typed:
    """Every limit that applied, in SI units, since a later version may start from others."""
    fields = schema.filled(parsing.parse(job))
    prefix = "limits."
    return {f.key.removeprefix(prefix): f.value for f in fields if f.key.startswith(prefix)}


def _stored(point: TrendPoint) -> documents.TrendPoint:
    kind = next(name for name, kind in KINDS.items() if kind == point.kind)
    values = point.as_found, point.as_left, point.limit
    return documents.TrendPoint(point.label, kind, *(v if v is None else float(v) for v in values))
