import datetime as dt
from concurrent.futures import ThreadPoolExecutor

import pytest

from sawtech.errors import InputError
from sawtech.records import backups
from sawtech.records.attachments import attach
from sawtech.records.drafts import list_drafts
from sawtech.records.errors import RecordsError
from sawtech.records.exchange import merge_records
from sawtech.records.store import Store
from tests.records.samples import after_a_power_cut, contents, fill, finish


def reopened(folder):
    with Store(folder) as store:
        return contents(store), list_drafts(store)


def test_a_restore_can_itself_be_undone(store, tmp_path):
    fill(store)
    earlier = contents(store), list_drafts(store)
    backup = backups.back_up(store, tmp_path)
    finish(store)
    later = contents(store), list_drafts(store)
    with pytest.raises(RecordsError, match="already running"):
        backups.restore(store.folder, backup)
    store.close()
    replaced = backups.restore(store.folder, backup)
    assert reopened(store.folder) == earlier
    assert [each.path for each in backups.list_backups(store.folder)] == [replaced]
    backups.restore(store.folder, replaced)
    assert reopened(store.folder) == later


def test_saves_that_a_crash_left_in_the_journal_are_kept_too(store, other, tmp_path):
    fill(store)
    crashed = after_a_power_cut(store, tmp_path / "c")
    replaced = backups.restore(crashed, backups.back_up(other, tmp_path))
    assert reopened(crashed) == (contents(other), [])
    backups.restore(crashed, replaced)
    assert reopened(crashed) == (contents(store), list_drafts(store))


def test_a_damaged_store_is_kept_as_it_was(store, tmp_path):
    fill(store)
    good, backup = contents(store), backups.back_up(store, tmp_path)
    store.close()
    store.path.write_bytes(b"damaged")
    assert backups.restore(store.folder, backup).read_bytes() == b"damaged"
    assert reopened(store.folder)[0] == good
    store.path.write_bytes(b"damaged again")
    assert backups.start_afresh(store.folder).read_bytes() == b"damaged again"
    assert reopened(store.folder)[0]["latest"] == []


@pytest.mark.parametrize("length", [0, 50, 20_000])
def test_a_bad_backup_replaces_nothing(store, tmp_path, length):
    fill(store)
    good, backup = contents(store), backups.back_up(store, tmp_path)
    store.close()
    backup.write_bytes(backup.read_bytes()[:length])
    with pytest.raises(InputError, match="not a Sawtech backup"):
        backups.restore(store.folder, backup)
    assert reopened(store.folder)[0] == good


def test_a_missing_stick_is_named(store, tmp_path):
    with pytest.raises(InputError, match="plugged in"):
        backups.back_up(store, tmp_path / "stick")


def old_backups(store, days):
    (folder := store.folder / "backups").mkdir()
    for day in days:
        (folder / f"sawtech-{day}-080000-automatic.sqlite").touch()
    (folder / "sawtech-2019-01-01-080000-replaced.sqlite").touch()
    return backups.list_backups(store.folder)


def test_daily_backups_roll(store):
    old_backups(store, [dt.date(2020, month, day) for month in range(1, 9) for day in (1, 9, 20)])
    newest = backups.back_up_daily(store)
    assert backups.back_up_daily(store) is None
    first, *older = backups.list_backups(store.folder)
    assert first.path == newest
    assert " ".join(f"{backup.made:%m-%d}" for backup in older) == (
        "08-20 08-09 08-01 07-20 07-09 07-01 06-01 05-01 04-01 03-01 01-01"
    )


def test_a_damaged_store_does_not_push_out_good_backups(store):
    fill(store)
    store.close()
    before = old_backups(store, [dt.date(2020, 1, day) for day in range(1, 12)])
    store.path.write_bytes(store.path.read_bytes()[:-4096] + bytes(4096))
    with Store(store.folder) as damaged, pytest.raises(RecordsError, match="home are damaged"):
        backups.back_up_daily(damaged)
    assert backups.list_backups(store.folder) == before


def test_work_goes_on_during_a_backup(store, other, tmp_path):
    finish(store, attachments=(attach(store, "recording", "tap.wav", bytes(20_000_000)),))
    before = contents(store)
    with ThreadPoolExecutor() as threads:
        backup = backups.back_up(store, tmp_path, lambda _: threads.submit(finish, store).result())
    assert len(contents(store)["latest"]) > 2
    other.close()
    backups.restore(other.folder, backup)
    assert reopened(other.folder)[0] == before


def test_closing_cancels_a_backup(store, tmp_path):
    def close_meanwhile(_):
        threads.submit(store.close)
        while not store.closed:
            pass

    attach(store, "recording", "tap.wav", bytes(20_000_000))
    with ThreadPoolExecutor() as threads, pytest.raises(RecordsError, match="closed"):
        backups.back_up(store, tmp_path, close_meanwhile)
    assert list(tmp_path.iterdir()) == [store.folder]


@pytest.mark.parametrize(
    "content", [b"%PDF ", b'"headline":"In line"', b'"bore":"2 in"', b"1 1/", b"alignmentpass"]
)
def test_changed_content_is_neither_backed_up_nor_restored(store, tmp_path, content):
    fill(store)
    store.close()
    before = old_backups(store, [dt.date(2020, 1, day) for day in range(1, 12)])
    assert content in store.path.read_bytes()
    store.path.write_bytes(store.path.read_bytes().replace(content, content[:-2] + b"XX"))
    with Store(store.folder) as damaged, pytest.raises(RecordsError, match="home are damaged"):
        backups.back_up_daily(damaged)
    assert backups.list_backups(store.folder) == before
    with pytest.raises(InputError, match="is damaged"):
        backups.restore(tmp_path / "new", store.path)


def test_later_work_is_won_back_from_a_damaged_store(store, tmp_path):
    fill(store)
    backup = backups.back_up(store, tmp_path)
    finish(store)
    whole = contents(store)
    store.close()
    store.path.write_bytes(store.path.read_bytes().replace(b'"In line"', b'"In XXXX"'))
    damaged = backups.restore(store.folder, backup)
    with Store(store.folder) as restored:
        merge_records(restored, damaged)
        assert contents(restored) == whole


def test_a_deleted_store_does_not_open_empty_beside_its_backups(store):
    fill(store)
    good = contents(store)
    backups.back_up_daily(store)
    store.close()
    store.path.unlink()
    with pytest.raises(RecordsError, match=r"missing from .* there are backups"):
        Store(store.folder)
    kept = backups.start_afresh(store.folder)
    assert reopened(store.folder)[0]["latest"] == []
    assert [backup.occasion for backup in backups.list_backups(store.folder)] == ["replaced"]
    backups.restore(store.folder, kept)
    assert reopened(store.folder)[0] == good
