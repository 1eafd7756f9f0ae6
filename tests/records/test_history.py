import datetime as dt
import math
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from sawtech.errors import InputError
from sawtech.records import history, register
from sawtech.records.attachments import attach, read_file
from sawtech.records.documents import Attachment, Draft, StoredTrendPoint
from sawtech.records.drafts import list_drafts, save_draft
from sawtech.records.history import Query
from sawtech.records.spreadsheet import export_history
from sawtech.records.trend import trend_chart
from sawtech.units.display import Units
from tests.records.samples import DAY, JOB, add, fill, finish, record_for
from tests.table_cells import read_cells

LEARNED = register.Entry("bandmill", "", {"gain": 4.2})


def test_finishing_keeps_the_job_updates_the_entry_and_drops_the_draft(store):
    entry, photo = add(store, "Headrig 1"), attach(store, "photo", "a.jpg", b"photo", "Rim")
    draft = Draft(JOB, entry_id=entry.id, attachments=(photo,))
    save_draft(store, draft)
    record = record_for(*history.next_revision(store, draft))
    kept = history.finish(store, draft, record, b"%PDF", LEARNED)
    times = {"finished": kept.finished, "first_finished": kept.finished}
    assert kept == replace(record, entry_id=entry.id, attachments=(photo,), pdf=kept.pdf, **times)
    assert (history.search(store), list_drafts(store)) == ([kept], [])
    assert read_file(store, kept.pdf) == b"%PDF"
    assert register.get_entry(store, entry.id).data == {"gain": 4.2}
    with pytest.raises(InputError, match="not the next one"):
        history.finish(store, draft, record, b"%PDF")


def test_a_failed_finish_changes_nothing(store):
    entry = add(store, "Headrig 1")
    draft = Draft(JOB, entry_id=entry.id, attachments=(Attachment("photo", "lost", "0" * 64),))
    save_draft(store, draft)
    with pytest.raises(InputError, match="missing"):
        history.finish(store, draft, record_for(draft.id, 1), b"%PDF", LEARNED)
    assert (history.search(store), list_drafts(store)) == ([], [draft])
    assert register.list_entries(store) == [entry]


def test_an_amendment_is_a_new_revision(store):
    first = finish(store, notes="typo")
    second = finish(store, amends=first, notes="mended")
    assert (second.id, second.revision) == (first.id, 2)
    assert history.search(store) == [second]
    assert history.search(store, Query("typo")) == []
    assert history.revisions(store, first.id) == [second, first]


def test_amending_an_old_job_does_not_undo_later_rolling(store):
    saw = add(store, "Saw 7", "saw")
    old = finish(store, saw, entry_data={"rolled": [1]})
    last = finish(store, saw, entry_data={"rolled": [1, 2]})
    old = finish(store, saw, old, entry_data={"rolled": [1]})
    finish(store, saw, old, entry_data={"rolled": [1]})
    assert register.get_entry(store, saw.id).data == {"rolled": [1, 2]}
    finish(store, saw, last, entry_data={"rolled": [1, 3]})
    assert register.get_entry(store, saw.id).data == {"rolled": [1, 3]}


@pytest.mark.parametrize("table", ["revisions", "versions", "files"])
@pytest.mark.parametrize(
    "statement",
    ["UPDATE {0} SET digest = ''", "DELETE FROM {0}", "REPLACE INTO {0} SELECT * FROM {0}"],
)
def test_not_even_sql_changes_a_record(store, table, statement):
    fill(store)
    with (
        closing(sqlite3.connect(store.path)) as connection,
        pytest.raises(sqlite3.IntegrityError, match="never changes"),
    ):
        connection.execute(statement.format(table))


def test_search_and_filters(store):
    def found(*text, **filters):
        return history.search(store, Query(*text, **filters))

    later = DAY + dt.timedelta(1)
    a = finish(store, machine="Пила №1", notes="100% 'true' [a]*?", work_order="WO_17")
    b = finish(store, machine="Säge 2", workflow="arbor", verdict="pass", date=later)
    assert found() == found(since=DAY) == [b, a]
    assert found("пИЛ") == found("%") == found("_") == found("'TRUE' wo") == [a]
    assert found(a.id.lower()) == found("line", verdict="fail") == [a]
    assert found("*") == found("?") == found("[a]") == found("[") == [a]
    assert found("SÄGE") == found(workflow="arbor") == found(since=later) == [b]
    assert found("säge пила") == found("' OR 1 --\0\ud800") == found("~ " * 5000) == []
    assert [history.search(store, limit=1, offset=n) for n in range(3)] == [[b], [a], []]


def test_a_trend_runs_by_date_and_uses_the_latest_revisions(store):
    def check(day, value, amends=None):
        point = StoredTrendPoint("shift", "Shift", "GAUGED", value, float("nan"), 0.002)
        return finish(store, mill, amends, date=dt.date(2026, 1, day), trend=(point,))

    mill = add(store, "Headrig 1")
    check(20, 0.003)
    check(10, 0.001, amends=check(10, 0.1))
    finish(store, add(store, "Resaw"))
    points = history.trend(store, mill.id, "alignment")["shift"]
    assert [(r.date.day, p.as_found, p.as_left) for r, p in points] == [
        (10, 0.001, None),
        (20, 0.003, None),
    ]


@pytest.mark.parametrize("name", ["history.csv", "history.xlsx"])
def test_export_to_a_spreadsheet(store, tmp_path, name):
    point = StoredTrendPoint("shift", "Shift", "GAUGED", 0.0127, None, 0.00254)
    record = finish(store, machine="=Пила", trend=(point,))
    finish(store, verdict="pass")
    assert export_history(store, tmp_path / name, Query(verdict="fail"), Units.US) == 1
    header, row = read_cells(tmp_path / name)
    expected = {
        "Record": record.id,
        "Date": "2026-03-02",
        "Machine": "=Пила",
        "Shift, as found (in)": "0.5",
        "Shift, limit (in)": "0.1",
        "shift_mm": "6.4",
        "rest_hz": "[1.5, 2]",
    }
    assert expected.items() <= dict(zip(header.cells, row.cells, strict=True)).items()


def test_a_trend_outlives_a_change_of_its_label(store, tmp_path):
    mill = add(store, "A")
    for label in "Shift", "Band shift":
        finish(store, mill, trend=(StoredTrendPoint("shift", label, "GAUGED", 0.001),))
    assert [len(series) for series in history.trend(store, mill.id, "alignment").values()] == [2]
    export_history(store, tmp_path / "jobs.csv", history.EVERYTHING, Units.METRIC)
    header = (tmp_path / "jobs.csv").read_text(encoding="utf-8-sig").splitlines()[0]
    assert header.count("as found") == header.count("Band shift, as found") == 1


def test_a_predicted_value_is_never_charted_or_exported_as_left(store, tmp_path):
    mill = add(store, "A")
    for basis, left in ("estimate", 0.001), ("measured", 0.002), ("estimate", 0.003):
        point = StoredTrendPoint("shift", "Shift", "GAUGED", 0.01, left)
        finish(store, mill, basis=basis, trend=(point,))
    chart = trend_chart(history.trend(store, mill.id, "alignment")["shift"], Units.METRIC)
    drawn = {each.name: [y for y in each.y if not math.isnan(y)] for each in chart.series}
    assert (drawn["As left"], drawn["Predicted"]) == ([2], [1, 3])
    assert chart.marks[0].name.startswith("Latest predicted")
    export_history(store, tmp_path / "jobs.csv", history.EVERYTHING, Units.METRIC)
    header, newest, *_ = read_cells(tmp_path / "jobs.csv")
    cells = dict(zip(header.cells, newest.cells, strict=False))
    assert (cells["Basis"], float(cells["Shift, predicted (mm)"])) == ("estimate", 3)
    assert not cells.get("Shift, as left (mm)")
