"""How a check stands after a run of jobs, and the order of Home's list."""

import datetime as dt
from dataclasses import replace

import pytest

from sawtech.records import history, register, states
from sawtech.records.documents import StoredTrendPoint
from sawtech.records.states import State
from sawtech.records.trend import trend_chart
from sawtech.units.display import Units
from tests.records.samples import DAY, add, check_states, finish

FAIL, PASS = ("fail", "measured"), ("pass", "measured")
DOUBT, GUESS, NONE = ("fail", "estimate"), ("pass", "estimate"), ("none", "measured")


@pytest.mark.parametrize(
    ("jobs", "state"),
    [
        ([], State.NEVER_DONE),
        ([PASS], State.FINE),
        ([("pass", "calculated")], State.FINE),
        ([GUESS], State.ESTIMATE),
        ([PASS, GUESS], State.ESTIMATE),
        ([("pass", "not recorded")], State.UNPROVEN),
        ([("warn", "measured")], State.WARNED),
        ([PASS, NONE], State.NO_VERDICT),
        ([PASS, FAIL], State.FAILED),
        ([FAIL, PASS], State.FINE),
        ([FAIL, NONE], State.FAILED),
        ([FAIL, GUESS, NONE, GUESS], State.FAILED),
        ([FAIL, PASS, GUESS], State.ESTIMATE),
        ([DOUBT, NONE], State.DOUBTFUL),
        ([DOUBT, GUESS], State.ESTIMATE),
    ],
)
def test_a_failure_stays_until_as_good_evidence_passes(store, jobs, state):
    mill = add(store, "Mill")
    for verdict, basis in jobs:
        finish(store, mill, verdict=verdict, basis=basis)
    assert [check.state for check in check_states(store, DAY)] == [state]


def test_a_failure_dated_in_the_future_shows_until_a_later_job_passes(store):
    mill = add(store, "Mill")
    finish(store, mill, verdict="pass")
    finish(store, mill, date=dt.date(2062, 3, 2))
    assert check_states(store, DAY)[0].state == State.FAILED
    finish(store, mill, verdict="pass")
    assert check_states(store, DAY)[0].state == State.FINE


def test_a_recheck_falls_due_before_the_interval_and_the_next_job_ends_it(store):
    mill, second = add(store, "Mill", recheck_days=30), dt.date(2026, 3, 4)
    finish(store, mill, verdict="pass", due=second)
    assert [check_states(store, day)[0].state for day in (DAY, second)] == [State.FINE, State.DUE]
    finish(store, mill, verdict="pass", date=second)
    assert check_states(store, second)[0].due == dt.date(2026, 4, 3)


def test_the_worst_machine_comes_first_and_a_retired_one_last(store):
    for name, verdict in ("A", "pass"), ("B", "warn"), ("C", "pass"), ("D", "fail"):
        finish(store, mill := add(store, name), verdict=verdict)
    register.save_entry(store, replace(mill, retired=True))
    wheel = replace(
        add(store, "W", "wheel"), parent_id=register.find_entry(store, "bandmill", "C").id
    )
    finish(store, register.save_entry(store, wheel), workflow="wheel")
    add(store, "E", recheck_days=7)
    add(store, "0")
    add(store, "A stretcher's profile", "stretcher")
    assert [each.machine.entry.name for each in states.mill_states(store, DAY)] == [*"CBEA0D"]


def test_the_latest_value_of_a_trend_is_the_one_as_left(store):
    mill = add(store, "Mill")
    finish(store, mill, trend=(StoredTrendPoint("shift", "Shift", "GAUGED", 0.0098, 0.0004),))
    (mark,) = trend_chart(history.trend(store, mill.id, "alignment")["shift"], Units.METRIC).marks
    assert mark.y == pytest.approx(0.4)


def test_a_clock_that_was_set_back_hides_no_failure(store, monkeypatch):
    mill = add(store, "Headrig")
    passed = finish(store, mill, verdict="pass")
    monkeypatch.setattr(history, "now", lambda: passed.finished - dt.timedelta(hours=1))
    finish(store, mill, verdict="fail")
    assert check_states(store, DAY)[0].state == State.FAILED
