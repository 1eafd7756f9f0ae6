"""Nothing that one laptop did is undone by the other without a word."""

import datetime as dt
import time
import tomllib
from dataclasses import replace

import pytest

from sawtech.errors import InputError
from sawtech.records import backups, drafts, history, jobs, register
from sawtech.records.documents import Draft
from sawtech.records.exchange import merge_records
from sawtech.records.subjects import name_key
from sawtech.workflows import keys
from sawtech.workflows.registry import WORKFLOWS
from tests.records.samples import add, contents, counts, exported, fill, finish, issue, swap


def noted(draft, notes):
    return replace(draft, job=keys.put(draft.job, "record.notes", notes))


@pytest.fixture
def first(store, other):
    """A finished job that both laptops have."""
    workflow = WORKFLOWS["alignment"]
    job = keys.put(tomllib.loads(workflow.example()), name_key(workflow), "Headrig 1")
    record = issue(store, Draft(job))
    swap(store, other)
    return record


@pytest.mark.parametrize("released", [False, True])
def test_an_open_amendment_does_not_revert_one_that_came_meanwhile(store, other, first, released):
    begun = noted(jobs.amendment(store, first), "here")
    drafts.save_draft(store, replace(begun, replaces=()) if released else begun)
    theirs = noted(jobs.amendment(other, first), "there")
    issue(other, replace(theirs, job=keys.put(theirs.job, "blade.width", "222 mm")))
    assert counts(swap(store, other))[2:4] == [0, 1]
    issue(store, *drafts.list_drafts(store))
    (rivals,) = history.record_conflicts(store)
    assert {rival.notes for rival in rivals} == {"here", "there"}
    assert register.get_entry(store, first.entry_id).data["blade"]["width"] == "222 mm"


@pytest.mark.parametrize("kept", ["here", "there"])
def test_keep_opens_the_chosen_version_whatever_was_begun(store, other, first, kept):
    here = issue(store, noted(jobs.amendment(store, first), "here"))
    drafts.save_draft(store, jobs.amendment(store, here))
    issue(other, noted(jobs.amendment(other, first), "there"))
    (rivals,) = swap(store, other).record_conflicts
    chosen = next(rival for rival in rivals if rival.notes == kept)
    issue(store, jobs.amendment(store, chosen, settling=True))
    assert swap(store, other).record_conflicts == []
    assert [record.notes for record in history.search(other)] == [kept]


def test_amending_one_rival_leaves_the_other_standing(store, other, first):
    here = issue(store, noted(jobs.amendment(store, first), "here"))
    issue(other, noted(jobs.amendment(other, first), "there"))
    swap(store, other)
    issue(store, noted(jobs.amendment(store, here), "here again"))
    assert {record.notes for record in history.search(store)} == {"here again", "there"}


@pytest.mark.parametrize(
    "change",
    [{"recheck_days": {"tensioning": 30}}, {"recheck_days": {}}, {"retired": True}],
)
@pytest.mark.parametrize("both_worked", [False, True])
def test_a_job_on_one_laptop_undoes_no_setting_on_the_other(store, other, change, both_worked):
    saw = add(store, "Saw 7", "saw", recheck_days=90)
    swap(store, other)
    register.save_entry(store, replace(saw, **change))
    if both_worked:
        finish(store, saw, entry_data={"rolled": "here"})
    finish(other, saw, entry_data={"rolled": "there"})
    conflicts = swap(store, other).entry_conflicts
    assert len(conflicts) == both_worked
    entry = register.get_entry(store, saw.id)
    assert entry.data == {"rolled": "there"}
    for each in conflicts[0].rivals if both_worked else [entry]:
        assert vars(each).items() >= change.items()
    assert counts(swap(store, other))[:4] == [0] * 4


def test_two_intervals_are_a_conflict(store, other):
    saw = add(store, "Saw 7", "saw")
    swap(store, other)
    for laptop, days in (store, 7), (other, 30):
        register.save_entry(laptop, replace(saw, recheck_days={"tensioning": days}))
    (conflict,) = swap(store, other).entry_conflicts
    assert {rival.recheck_days["tensioning"] for rival in conflict.rivals} == {7, 30}


def test_namesakes_keep_the_interval_that_one_of_them_had(store, other):
    add(store, "Saw 7", "saw", recheck_days=30, bore="2 in")
    theirs = add(other, "Saw 7", "saw", bore="50 mm")
    (conflict,) = swap(store, other).entry_conflicts
    kept = register.settle(store, conflict, register.get_entry(store, theirs.id))
    assert (kept.data, kept.recheck_days) == ({"bore": "50 mm"}, {"tensioning": 30})


def test_a_backup_is_imported_like_an_exchange_file(store, other, tmp_path):
    fill(store)
    backup = backups.back_up(store, tmp_path)
    untouched = backup.read_bytes()
    assert counts(merge_records(other, backup))[:4] == [2, 0, 2, 0]
    assert contents(other) == contents(store)
    assert backup.read_bytes() == untouched
    backup.write_bytes(untouched[:5000])
    with pytest.raises(InputError, match=r"nothing changed\. It is damaged"):
        merge_records(other, backup)


def test_an_exchange_file_is_not_called_a_damaged_backup(store, tmp_path):
    with pytest.raises(InputError, match="import it instead"):
        backups.restore(tmp_path / "new", exported(store))


@pytest.mark.parametrize("year", [1970, 2200])
def test_records_are_exchanged_whatever_the_clock_says(store, other, monkeypatch, year):
    moment = dt.datetime(year, 1, 2, tzinfo=dt.UTC)
    monkeypatch.setattr(time, "time", moment.timestamp)
    monkeypatch.setattr(history, "now", lambda: moment)
    finish(store, date=moment.date())
    assert [job.finished for job in swap(other, store).new_jobs] == [moment]
