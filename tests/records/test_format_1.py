"""A mill's files from version 1.0.0, against what that version itself read from them."""

import datetime as dt
import json
import sqlite3
import tomllib
import zipfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from sawtech.errors import InputError
from sawtech.mill.reports import mill_report
from sawtech.records import backups, history, jobs, lists, memory, register
from sawtech.records.attachments import read_file
from sawtech.records.documents import Draft, digest_of, to_line
from sawtech.records.dotted import flat
from sawtech.records.drafts import list_drafts, save_draft
from sawtech.records.exchange import export_records, merge_records
from sawtech.records.machines import list_machines
from sawtech.records.states import State
from sawtech.records.store import Store
from sawtech.records.subjects import workflows_for
from sawtech.settings import Settings
from sawtech.units.display import Units
from sawtech.workflows.registry import WORKFLOWS
from tests.pdf_text import pdf_text
from tests.records.samples import check_states, contents, due_checks, issue

# Never write it again: it stands for the files that mills have. Its make.py says what is in it.
ARCHIVE = Path(__file__).parent / "data" / "version-1-mill.zip"
SEEN = json.loads(zipfile.Path(ARCHIVE, "seen.json").read_text(encoding="utf-8"))


@pytest.fixture
def old(tmp_path):
    with zipfile.ZipFile(ARCHIVE) as archive:
        archive.extractall(tmp_path / "old")
    return tmp_path / "old"


@pytest.fixture
def migrated(old):
    with Store(old) as store:
        yield store


def plain(document):
    return json.loads(to_line(document))


def as_seen(record):
    """A record without what format 2 adds."""
    line = plain(record)
    assert (line.pop("format"), line.pop("basis"), line.pop("due")) == (1, "not recorded", None)
    assert all(point.pop("id") != point["label"] for point in line["trend"])
    return line


def assert_same_entries(entries, seen):
    for entry, then in zip(entries, seen, strict=True):
        for key in "id", "kind", "name", "retired", "changed", "disputed":
            assert plain(entry)[key] == then[key]
        workflow = next(iter(workflows_for(entry.kind)), None)
        values = memory.recalled(workflow, entry) if workflow else flat(entry.data)
        assert values == flat(then["data"])
        assert entry.recheck_days.get(workflow and workflow.name) == then["recheck_days"]


def assert_whole(store):
    entries = register.list_entries(store, retired=True)
    assert_same_entries(entries, SEEN["entries"])
    assert list_machines(store) == [(entry, []) for entry in entries]
    assert list(map(as_seen, history.search(store, limit=-1))) == SEEN["latest"]
    for record_id, seen in SEEN["revisions"].items():
        revisions = history.revisions(store, record_id)
        assert list(map(as_seen, revisions)) == seen
        assert all(digest_of(read_file(store, d)) == d for r in revisions for d in r.files)
    for entry in entries:
        for workflow in workflows_for(entry.kind)[:1]:
            trend = history.trend(store, entry.id, workflow.name).values()
            assert [[[r.id, p.as_found] for r, p in s] for s in trend] == SEEN["trends"][entry.id]
    assert {n: register.get_entry(store, n).id for n in SEEN["aliases"]} == SEEN["aliases"]
    conflicts = zip(register.entry_conflicts(store), SEEN["entry_conflicts"], strict=True)
    for conflict, seen in conflicts:
        assert_same_entries(conflict.rivals, seen)
    amended = [list(map(as_seen, rivals)) for rivals in history.record_conflicts(store)]
    assert amended == SEEN["record_conflicts"]
    due = [check for check in due_checks(store, dt.date(2026, 9, 1)) if check.entry.recheck_days]
    assert plain([[s.entry.name, s.last_checked, s.due] for s in due]) == SEEN["due"]
    assert State.FINE not in {check.state for check in check_states(store, dt.date(2026, 9, 1))}


def stored(path):
    with closing(sqlite3.connect(path)) as connection:
        tables = "versions", "revisions", "files", "drafts", "aliases"
        return [connection.execute(f"SELECT * FROM {table}").fetchall() for table in tables]


def test_a_store_is_backed_up_and_opens_whole_with_no_line_rewritten(old):
    before = stored(old / "records.sqlite")
    with Store(old) as store:
        assert_whole(store)
        assert plain(list_drafts(store)) == [
            draft | {"format": 1, "replaces": []} for draft in SEEN["drafts"]
        ]
    (backup,) = backups.list_backups(old)
    assert backup.occasion == "before-upgrade"
    assert stored(backup.path) == stored(old / "records.sqlite") == before


def test_a_backup_restores_whole(old, data_folder):
    backups.restore(data_folder, old / "backup.sqlite")
    with Store(data_folder) as store:
        assert_whole(store)
        assert read_file(store, list_drafts(store)[0].attachments[0].digest).startswith(b"RIFF")


def test_an_exchange_file_merges_whole_and_only_once(old, store, migrated):
    merge_records(store, old / "exchange.sawtech")
    for target in store, migrated:
        before = stored(target.path)
        merge_records(target, old / "exchange.sawtech")
        assert stored(target.path) == before
        assert_whole(target)


def test_old_and_new_lines_travel_together(old, migrated, other):
    register.settle(migrated, conflict := register.entry_conflicts(migrated)[0], conflict.rivals[1])
    issue(
        migrated, jobs.amendment(migrated, history.record_conflicts(migrated)[0][0], settling=True)
    )
    export_records(migrated, old / "new.sawtech")
    for name in "new", "exchange":
        merge_records(other, old / f"{name}.sawtech")
        assert contents(other) == contents(migrated)
    assert (len(register.entry_conflicts(other)), history.record_conflicts(other)) == (1, [])


def test_one_list_imported_on_an_old_and_a_new_laptop_is_no_conflict(old, store):
    layout = lists.machine_layout(WORKFLOWS["alignment"])
    lists.save_list(store, lists.read_list(store, SEEN["list"], layout, Units.US))
    merged = merge_records(store, old / "exchange.sawtech")
    assert (len(merged.new_entries), len(merged.entry_conflicts)) == (len(SEEN["entries"]) - 2, 2)


@pytest.mark.parametrize(
    ("was", "now"),
    [(b'"trend":[', b'"trend":[1,'), (b'"data":{', b'"other":{'), (b":90,", b':"90",')],
)
def test_a_bad_line_is_refused(old, store, was, now):
    with zipfile.ZipFile(old / "exchange.sawtech") as good, zipfile.ZipFile(old / "x", "w") as bad:
        for name in good.namelist():
            content = good.read(name)
            bad.writestr(name, content.replace(was, now) if name.endswith("jsonl") else content)
    with pytest.raises(InputError, match=r"Line \d+ of its \w+\.jsonl"):
        merge_records(store, old / "x")


@pytest.mark.parametrize("name", ["alignment", "wheel", "tensioning", "arbor", "drive"])
def test_a_new_job_goes_on_with_the_old_trends(migrated, name):
    first = history.search(migrated, history.Query(workflow=name), limit=-1)[-1]
    job = tomllib.loads(WORKFLOWS[name].example())
    if name == "tensioning":  # the trends of a saw are of the tones that were heard
        job = {key: table for key, table in first.job.items() if key != "stages"}
    record = issue(migrated, Draft(job, entry_id=first.entry_id))
    assert record.format == 2
    assert {point.id for point in first.trend} <= {point.id for point in record.trend}


def test_old_values_stay_marked_until_each_is_changed(migrated):
    saw = register.find_entry(migrated, "saw", "Пила 7")
    assert set(saw.format_1_keys) == set(flat(saw.data)) > {"rolled", "saw.diameter"}
    saw = memory.updated(WORKFLOWS["tensioning"], saw, {"saw.diameter": "555 mm"})
    saw = register.save_entry(migrated, replace(saw, name="Renamed"))
    assert set(flat(saw.data)) - set(saw.format_1_keys) == {"saw.diameter"}
    mill = register.find_entry(migrated, "bandmill", "Headrig 1")
    assert "alignment.learned.gain" in mill.format_1_keys


def test_an_old_job_stays_marked_while_it_is_edited(migrated):
    record = history.search(migrated, history.Query(workflow="tensioning"))[0]
    for draft in list_drafts(migrated)[0], jobs.amendment(migrated, record):
        save_draft(migrated, draft)
        assert list_drafts(migrated)[0].format == 1
    assert jobs.repetition(migrated, record, Settings()).format == 2


def test_a_saw_last_tensioned_by_the_old_model_is_due_and_says_why(migrated):
    today = dt.date(2026, 9, 1)
    checked = [check for check in check_states(migrated, today) if check.record_id]
    saws = [check for check in checked if check.entry.kind == "saw" and not check.entry.retired]
    assert saws and all(check.state <= State.DUE and check.due <= today for check in saws)
    assert {check.entry.kind for check in checked if check.caution} == {"saw"}
    assert "earlier model" in pdf_text(mill_report(migrated, Settings(), today))
