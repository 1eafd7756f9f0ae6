import datetime as dt
from dataclasses import replace

import pytest

from sawtech.errors import InputError
from sawtech.records.attachments import attach, read_file
from sawtech.records.documents import Draft
from sawtech.records.drafts import discard_draft, list_drafts, save_draft
from sawtech.records.store import Store
from tests.records.samples import JOB, finish


def test_a_draft_comes_back_as_typed(store):
    job = {"workflow": "alignment", "blade": {"width": "1 1/", "stress": ""}, "rounds": [{}]}
    draft = Draft(job, {"page": 6}, "entry", "K7M2P-9QX4A", (attach(store, "photo", "a", b"1"),))
    save_draft(store, draft)
    store.close()
    with Store(store.folder) as reopened:
        assert list_drafts(reopened) == [draft]


def test_the_last_saved_is_first(store):
    first, second = Draft(JOB), Draft(JOB)
    for draft in first, second, replace(first, place={"page": 2}):
        save_draft(store, draft)
    assert list_drafts(store) == [replace(first, place={"page": 2}), second]
    discard_draft(store, first.id)
    assert list_drafts(store) == [second]


def test_whatever_a_job_file_or_keyboard_gives_can_be_saved(store):
    save_draft(store, Draft({"date": dt.date(2026, 3, 2), "notes": "a\0\ud83d"}))
    assert list_drafts(store)[0].job == {"date": "2026-03-02", "notes": "a\0\ufffd"}


def test_only_files_that_nothing_lists_are_dropped(store):
    drafted, issued, removed = (attach(store, "photo", "a", bytes([n])) for n in range(3))
    save_draft(store, Draft(JOB, attachments=(drafted,)))
    finish(store, attachments=(issued,))
    store.close()
    with Store(store.folder) as reopened:
        assert [read_file(reopened, kept.digest) for kept in (drafted, issued)] == [b"\0", b"\1"]
        with pytest.raises(InputError, match="no longer"):
            read_file(reopened, removed.digest)
