import datetime as dt
import itertools
import random
import zipfile
from contextlib import ExitStack
from dataclasses import replace

import pytest

from sawtech.errors import InputError
from sawtech.records import exchange, history, register
from sawtech.records.documents import StoredTrendPoint
from sawtech.records.exchange import export_records, merge_records
from sawtech.records.store import Store
from tests.records.samples import add, contents, counts, exported, fill, finish, swap


def test_an_empty_store_gets_equal_records_and_a_second_import_changes_nothing(store, other):
    fill(store)
    finish(
        store, notes="half an emoji \ud83d", trend=(StoredTrendPoint("whole", "Whole", "SPEED", 2),)
    )
    path = exported(store)
    assert counts(merge_records(other, path)) == [2, 0, 3, 0, 0, 0]
    assert contents(other) == contents(store)
    assert counts(merge_records(other, path)) == [0] * 6
    assert contents(other) == contents(store)


def test_a_later_change_is_carried_over_and_an_old_file_does_not_undo_it(store, other):
    entry = add(store, "Headrig 1")
    merge_records(other, old := exported(store))
    register.save_entry(other, replace(entry, name="Headrig", retired=True))
    assert counts(merge_records(store, exported(other))) == [0, 1, 0, 0, 0, 0]
    merge_records(store, old)
    assert register.get_entry(store, entry.id).name == "Headrig"


def test_the_same_machine_list_on_two_laptops_is_no_conflict(store, other):
    finish(store, add(store, "Headrig 1", width="8 in"), entry_data={"gain": 4.2})
    finish(other, add(other, "Headrig 1", width="8 in"))
    assert swap(store, other).entry_conflicts == []
    (entry,) = register.list_entries(store)
    assert (entry.data, len(history.trend(store, entry.id, "alignment")["shift"])) == (
        {"gain": 4.2},
        2,
    )


@pytest.fixture
def namesakes(store, other):
    finish(store, add(store, "Headrig 1", width="8 in"))
    finish(other, add(other, "HEADRIG 1", width="200 mm"))
    (conflict,) = swap(store, other).entry_conflicts
    assert conflict.same_name and all(rival.disputed for rival in conflict.rivals)
    for rival in conflict.rivals:
        assert register.find_entry(store, "bandmill", rival.name) == rival
    return conflict


def test_namesakes_can_be_declared_one_machine(store, other, namesakes):
    keep = namesakes.rivals[1]
    entry = register.settle(store, namesakes, keep)
    assert (entry.name.lower(), entry.data, entry.disputed) == ("headrig 1", keep.data, False)
    assert swap(store, other).entry_conflicts == []
    assert register.list_entries(other) == [entry] == [register.get_entry(other, keep.id)]
    assert len(history.trend(other, entry.id, "alignment")["shift"]) == 2


def test_namesakes_can_be_told_apart(store, other, namesakes):
    finish(store, namesakes.rivals[1], entry_data={"gain": 4.2})
    assert len(register.entry_conflicts(store)) == 1
    register.save_entry(store, replace(namesakes.rivals[0], name="Resaw"))
    assert swap(store, other).entry_conflicts == []
    assert [entry.name.lower() for entry in register.list_entries(other)] == ["headrig 1", "resaw"]


def test_rival_changes_to_an_entry_stand_until_settled(store, other):
    saw = add(store, "Saw 7", "saw")
    swap(store, other)
    finish(store, saw, entry_data={"rolled": "here"})
    finish(other, saw, entry_data={"rolled": "there"})
    swap(store, other)
    register.save_entry(
        store, replace(register.get_entry(store, saw.id), recheck_days={"tensioning": 7})
    )
    (conflict,) = register.entry_conflicts(store)
    assert [rival.data["rolled"] for rival in conflict.rivals] == ["there", "here"]
    register.settle(store, conflict, conflict.rivals[1])
    assert swap(store, other).entry_conflicts == []
    assert register.get_entry(other, saw.id).data == {"rolled": "here"}


def test_rival_amendments_are_both_kept(store, other):
    first = finish(store)
    swap(store, other)
    here = finish(store, amends=finish(store, amends=first))
    there = finish(other, amends=first)
    assert swap(store, other).record_conflicts in ([(there, here)], [(here, there)])
    last = finish(other, amends=first)
    assert swap(store, other).record_conflicts == []
    assert history.search(store) == [last]
    assert [record.revision for record in history.revisions(store, first.id)] == [4, 3, 2, 2, 1]


def work(store, chance):
    entries, records = register.list_entries(store, retired=True), history.search(store)
    name, conflicts = f"Saw {chance.randrange(5)}", register.entry_conflicts(store)
    entry = chance.choice(entries) if entries else None
    match chance.randrange(5):
        case 0 | 1 if not register.find_entry(store, "saw", name):
            renamed = replace(entry, name=name) if entry and chance.random() < 0.3 else None
            register.save_entry(store, renamed or register.Entry("saw", name, {"n": len(records)}))
        case 2 if records:
            finish(store, entry, chance.choice(records))
        case 3 if conflicts:
            register.settle(store, conflicts[0], chance.choice(conflicts[0].rivals))
        case _:
            finish(store, entry, entry_data={"n": chance.randrange(3)})


@pytest.mark.parametrize("seed", range(3))
def test_three_laptops_merge_the_same_in_any_order(tmp_path, seed):
    chance = random.Random(seed)
    with ExitStack() as stack:
        stores = [stack.enter_context(Store(tmp_path / str(number))) for number in range(9)]
        laptops, offices = stores[:3], stores[3:]
        for step in range(1, 69):
            work(chance.choice(laptops), chance)
            if step % 10 == 0:
                merge_records(chance.choice(laptops), exported(chance.choice(laptops)))
        orders = itertools.permutations([exported(laptop) for laptop in laptops])
        for office, files in zip(offices, orders, strict=True):
            for file in files:
                merge_records(office, file)
        first, *rest = map(contents, offices)
        assert all(each == first for each in rest)
        for laptop in laptops:
            assert all(each in first["revisions"] for each in contents(laptop)["revisions"])


def test_export_since_a_day(store, other, tmp_path):
    finish(store)
    recent = finish(store, amends=finish(store), date=dt.date(2900, 1, 1))
    assert export_records(store, tmp_path / "new.sawtech", since=recent.date) == 1
    merge_records(other, tmp_path / "new.sawtech")
    assert len(history.revisions(other, recent.id)) == 2
    assert history.search(other) == [recent]


@pytest.mark.parametrize(
    ("member", "old", "new", "cause"),
    [
        ("manifest", b"2", b"3", "newer Sawtech"),
        ("manifest", b"sawtech", b"other", "not a Sawtech exchange file"),
        ("files/", b"photo", b"other", "altered"),
        ("register", b"90", b"-1", "interval"),
        ("register", b'"5 ft"', b'"6 ft"', "earlier state"),
        ("register", b"+00:00", b"", "not written by Sawtech"),
        ("register", b"false", b'"no"', "retired"),
        ("records", b'"2026-06-01"', b'"June"', "Line 3 .* date"),
        ("records", b"0.0064", b"1e999", "not written by Sawtech"),
        ("records", b"6.4", b"NaN", "not written by Sawtech"),
        ("records", b"6.4", b"[" * 5000 + b"]" * 5000, "not valid"),
        ("records", b'"pass"', b'"fine"', "verdict"),
        ("records", b'{"id":"', b'{"id":"../', "no valid id"),
        ("records", b'{"id"', b'{"extra":1,"id"', "not written by Sawtech"),
        ("records", b'"revision":2', b'"revision":9', "earlier revision"),
        ("records", b'"entry_id":"', b'"entry_id":"x', "machine of"),
        ("records", b'"pdf":"', b'"pdf":"../', "damaged"),
        ("records", b"In line", b"x" * 9_000_000, "limit of 8 MB"),
    ],
    ids=lambda value: str(value[:20]),
)
def test_a_bad_file_is_refused_whole(store, other, tmp_path, member, old, new, cause):
    fill(store)
    path, before = tmp_path / "bad.sawtech", contents(other)
    with zipfile.ZipFile(exported(store)) as good, zipfile.ZipFile(path, "w") as bad:
        for name in good.namelist():
            content = good.read(name)
            bad.writestr(name, content.replace(old, new) if name.startswith(member) else content)
    with pytest.raises(InputError, match=f"bad.sawtech was not imported.*{cause}"):
        merge_records(other, path)
    assert contents(other) == before


def test_a_damaged_file_is_refused_or_read_right(store, other):
    fill(store)
    path, before = exported(store), contents(other)
    good = path.read_bytes()
    for position in range(0, len(good), 23):
        for damaged in good[:position], good[:position] + b"\xaa" + good[position + 1 :]:
            path.write_bytes(damaged)
            try:
                merge_records(other, path)
                before = contents(store)  # the byte was one that does not matter
            except InputError as error:
                assert "was not imported" in str(error)
            assert contents(other) == before


def test_the_size_limit_holds_both_ways(store, other, monkeypatch):
    finish(store, notes="x" * 2_000_000)
    path = exported(store)
    monkeypatch.setattr(exchange, "MAX_BYTES", 2**20)
    with pytest.raises(InputError, match="limit of 1 MB"):
        merge_records(other, path)
    with pytest.raises(InputError, match="limit of 1 MB"):
        exported(store)


def test_a_canceled_import_changes_nothing(store, other):
    def cancel(fraction):
        if fraction > 0.9:
            raise InterruptedError

    fill(store)
    before = contents(other)
    with pytest.raises(InterruptedError):
        merge_records(other, exported(store), cancel)
    assert contents(other) == before
