"""Made-up jobs for the tests of the records."""

import datetime as dt
import shutil
from dataclasses import replace

from sawtech.records import history, jobs, register, states
from sawtech.records.attachments import attach, read_file
from sawtech.records.documents import Draft, Record, StoredTrendPoint
from sawtech.records.drafts import save_draft
from sawtech.records.exchange import export_records, merge_records
from sawtech.records.register import Entry
from sawtech.records.subjects import workflows_for
from sawtech.settings import Settings
from sawtech.workflows import evaluation, parsing

DAY = dt.date(2026, 3, 2)
JOB = {
    "workflow": "alignment",
    "bandmill": {"wheel_diameter": "5 ft", "wheel_centers": "2,4 m", "crown_height": '.015"'},
    "blade": {"width": "200 mm", "thickness": "16 ga", "stress": "100 MPa"},
    "rounds": [{"forward": "12.0 mm", "reverse": "18.4 mm"}],
}


def record_for(record_id, revision, **changes):
    values = {
        "workflow": "alignment",
        "date": DAY,
        "verdict": "fail",
        "basis": "measured",
        "headline": "Out of line",
        "job": JOB,
        "results": {"shift_mm": 6.4, "gain": None, "rest_hz": [1.5, 2]},
        "limits": {"shift": "2 mm"},
        "trend": (StoredTrendPoint("shift", "Shift", "GAUGED", 0.0064, None, 0.002),),
    }
    return Record(id=record_id, revision=revision, **values | changes)


def finish(store, entry=None, amends=None, entry_data=None, attachments=(), **changes):
    replaces = history.replaced_by_amending(store, amends, rivals=True) if amends else ()
    draft = Draft(JOB, {}, entry and entry.id, amends and amends.id, attachments, replaces=replaces)
    record = record_for(*history.next_revision(store, draft), **changes)
    remembered = None if entry_data is None else Entry("", "", entry_data)
    return history.finish(store, draft, record, f"%PDF {draft.id}".encode(), remembered)


def add(store, name, kind="bandmill", recheck_days=None, **data):
    intervals = {workflows_for(kind)[0].name: recheck_days} if recheck_days else {}
    return register.save_entry(store, Entry(kind, name, data, intervals))


def fill(store):
    """A little of everything that a store can hold."""
    mill = add(store, "Headrig 1", recheck_days=90, bandmill=JOB["bandmill"])
    register.save_entry(store, Entry("saw", "Пила 7", {"saw": {"bore": "2 in"}}, retired=True))
    photo = attach(store, "photo", "top.jpg", b"photo", "Top wheel <before>")
    first = finish(store, mill, attachments=(photo,), entry_data={"gain": 4.2}, machine=mill.name)
    finish(store, mill, first, attachments=(photo,), machine=mill.name, notes="Größe & =1+1")
    finish(store, date=dt.date(2026, 6, 1), verdict="pass", headline="In line")
    save_draft(store, Draft({"workflow": "arbor", "shaft": {"overhang": "1 1/"}}, {"page": 2}))


def contents(store):
    """All that an exchange carries, as the app sees it."""
    latest = history.search(store, limit=-1)
    revisions = [each for record in latest for each in history.revisions(store, record.id)]
    entries = register.list_entries(store, retired=True)
    return {
        "entries": entries,
        "trends": [history.trend(store, entry.id, "alignment") for entry in entries],
        "latest": latest,
        "revisions": revisions,
        "files": {digest: read_file(store, digest) for r in revisions for digest in r.files},
        "conflicts": (register.entry_conflicts(store), history.record_conflicts(store)),
    }


def check_states(store, today):
    return [check for machine in states.mill_states(store, today) for check in machine.checks]


def due_checks(store, today):
    """The checks whose day has come, longest overdue first."""
    due = [check for check in check_states(store, today) if check.due and check.due <= today]
    return sorted(due, key=lambda check: (check.due, check.entry.kind, check.entry.name))


def exported(store):
    path = store.folder / "out.sawtech"
    export_records(store, path)
    return path


def after_a_power_cut(store, folder):
    """A copy of an open store's files. Windows would not let the two that hold locks be read."""
    locked = shutil.ignore_patterns("records.lock", "records.sqlite-shm")
    return shutil.copytree(store.folder, folder, ignore=locked)


def counts(merged):
    """New and changed entries, new and amended jobs, and conflicts of entries and of jobs."""
    return [len(items) for items in vars(merged).values()]


def swap(one, another):
    files = exported(one), exported(another)
    merge_records(another, files[0])
    merged = merge_records(one, files[1])
    assert contents(one) == contents(another)
    return merged


def issue(store, draft, settings=None, **outcome):
    """Work out a draft's job, and store it, with `outcome` in place of parts of its assessment."""
    assessment = replace(evaluation.assess(parsing.parse(draft.job)), **outcome)
    return jobs.issue(store, draft, assessment, b"%PDF", settings or Settings())
