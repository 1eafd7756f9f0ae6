"""Machines as trees of parts, and several workflows on one part."""

import datetime as dt
import tomllib
from dataclasses import replace

import pytest

from sawtech.errors import InputError
from sawtech.records import history, jobs, register
from sawtech.records.documents import Draft
from sawtech.records.dotted import changed
from sawtech.records.exchange import merge_records
from sawtech.records.machines import list_machines
from sawtech.records.register import Entry
from sawtech.settings import Settings
from sawtech.workflows.registry import WORKFLOWS
from tests.records.samples import DAY, add, check_states, due_checks, exported, finish, issue


def send(source, target):
    return merge_records(target, exported(source))


def move(store, entry, parent):
    return register.save_entry(store, replace(entry, parent_id=parent and parent.id))


def names(trees):
    return {part.entry.name: names(part.parts) for part in trees}


def test_a_wheel_moves_under_its_mill_with_its_history(store, other):
    wheel, twin = add(store, "Top", "wheel"), add(store, "Twin", "twin")
    record = finish(store, wheel, workflow="wheel")
    left, _ = (move(store, add(store, side), twin) for side in ("Left", "Right"))
    move(store, wheel, left)
    send(store, other)
    assert names(list_machines(other)) == {"Twin": {"Left": {"Top": {}}, "Right": {}}}
    assert history.search(other, history.Query(entry_id=wheel.id)) == [record]
    move(store, wheel, None)
    assert list(names(list_machines(store))) == ["Twin", "Top"]


def test_a_part_needs_a_machine_that_exists_and_is_not_inside_it(store):
    mill = add(store, "Mill")
    wheel = move(store, add(store, "Top", "wheel"), mill)
    for parent in mill, wheel:
        with pytest.raises(InputError, match="part of itself"):
            move(store, mill, parent)
    with pytest.raises(InputError, match="is missing"):
        register.save_entry(store, replace(mill, parent_id="lost"))


def test_a_circle_made_by_two_laptops_loses_no_part(store, other):
    a, b = add(store, "A"), add(store, "B")
    send(store, other)
    move(store, a, b)
    move(other, b, a)
    send(other, store)
    assert names(list_machines(store)) == {"A": {"B": {}}}
    move(store, add(store, "C"), a)
    assert names(list_machines(store)) == {"A": {"B": {}, "C": {}}}


def test_parts_and_saws_follow_namesakes_that_are_joined(store, other):
    for number, laptop in enumerate((store, other)):
        mill, kind = add(laptop, "Mill", n=number), add(laptop, "Edger", "saw-kind", n=number)
        saw = Entry("saw", f"S-{number}", parent_id=mill.id, template_id=kind.id)
        register.save_entry(laptop, saw)
    for conflict in send(other, store).entry_conflicts:
        register.settle(store, conflict, conflict.rivals[0])
    assert names(list_machines(store)) == {"Mill": {"S-0": {}, "S-1": {}}, "Edger": {}}
    kind = register.find_entry(store, "saw-kind", "Edger")
    assert [saw.template_id for saw in register.list_entries(store, "saw")] == [kind.id] * 2


@pytest.fixture
def check(store, monkeypatch):
    """Finishes a job on one saw, which the arbor's workflow is made to check as well."""
    monkeypatch.setitem(WORKFLOWS, "arbor", replace(WORKFLOWS["arbor"], subject="saw"))

    def finish_example(name, days, values, amends=None):
        record = {"record.saw": "S-1", "record.date": str(DAY + dt.timedelta(days))}
        job = changed(tomllib.loads(WORKFLOWS[name].example()), record | values)
        return issue(store, Draft(job, amends=amends))

    return finish_example


def next_job(store, name):
    (saw,) = register.list_entries(store)
    return jobs.new_job(WORKFLOWS[name], Settings(), saw).job


def test_workflows_share_a_parts_sizes_and_keep_their_own_limits(store, check):
    check("tensioning", 0, {"limits.pass_ratio": "80 %"})
    before = next_job(store, "tensioning")
    check("arbor", 1, {"saw.diameter": "555 mm", "limits.speed_share": "60 %"})
    saw, arbor = next_job(store, "tensioning"), next_job(store, "arbor")
    assert saw["saw"]["diameter"] == arbor["saw"]["diameter"] == "555 mm"
    assert (saw["limits"], arbor["limits"]) == ({"pass_ratio": "80 %"}, {"speed_share": "60 %"})
    assert saw["rolled"] == before["rolled"]
    assert "shaft" not in saw and "rolled" not in arbor


def test_an_amendment_keeps_the_sizes_that_another_workflow_has_since_changed(store, check):
    first = check("tensioning", 0, {})
    check("arbor", 1, {"saw.diameter": "555 mm"})
    check("tensioning", 0, {"limits.pass_ratio": "75 %"}, amends=first.id)
    job = next_job(store, "tensioning")
    assert (job["saw"]["diameter"], job["limits"]) == ("555 mm", {"pass_ratio": "75 %"})


def test_each_workflow_has_its_own_state_interval_and_trend(store, check):
    done = check("tensioning", 0, {}), check("arbor", 20, {})
    (saw,) = register.list_entries(store)
    register.save_entry(store, replace(saw, recheck_days={"tensioning": 7, "arbor": 30}))
    today = dt.date(2026, 4, 1)
    found = check_states(store, today)
    assert [(s.last_checked, s.record_id) for s in found] == [(r.date, r.id) for r in done]
    assert [state.due for state in found] == [dt.date(2026, 3, 9), dt.date(2026, 4, 21)]
    assert due_checks(store, today) == found[:1]
    followed = {"speed_share", "fatigue_safety", "tilt", "bearing_life"}
    assert set(history.trend(store, saw.id, "arbor")) == followed
