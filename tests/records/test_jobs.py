"""What passes between a job and the records."""

import datetime as dt
import math
import tomllib
from dataclasses import replace

import pytest

from sawtech.records import history, jobs, memory, register
from sawtech.records.documents import Draft, StoredTrendPoint
from sawtech.records.dotted import flat
from sawtech.records.subjects import name_key
from sawtech.records.trend import trend_chart
from sawtech.settings import Settings
from sawtech.units.display import Units
from sawtech.workflows import keys, parsing
from sawtech.workflows.registry import WORKFLOWS
from sawtech.workflows.result import Check, Result
from tests.records.samples import DAY, add, finish, issue

ALIGNMENT = WORKFLOWS["alignment"]
EXAMPLE = tomllib.loads(ALIGNMENT.example())
ONE_ROUND = keys.put(EXAMPLE, "locked", None) | {
    "rounds": [{"forward": "31 mm", "reverse": "30 mm"}]
}


@pytest.mark.parametrize("workflow", WORKFLOWS.values(), ids=WORKFLOWS)
def test_every_workflow_gets_its_sizes_back_and_a_trend(store, workflow):
    job = keys.put(tomllib.loads(workflow.example()), name_key(workflow), "No. 1")
    record = issue(store, Draft(job))
    again = jobs.repetition(store, record, Settings()).job
    assert keys.get(again, name_key(workflow)) == "No. 1"
    assert memory.remembered(workflow, again).keys() >= memory.remembered(workflow, job).keys()
    assert not parsing.misshapen(again)
    assert [
        trend_chart(c, Units.US)
        for c in history.trend(store, record.entry_id, workflow.name).values()
    ]


def test_a_record_keeps_the_limits_that_applied_even_if_they_were_defaults(store):
    assert issue(store, Draft(EXAMPLE)).limits["shift"] == 0.002


def test_a_record_has_the_basis_of_its_deciding_check(store):
    checks = [Check("shift", "fail", basis="measured"), Check("wear", "pass", basis="estimate")]
    issue(store, Draft(EXAMPLE), result=Result(None, checks))
    assert history.search(store)[0].basis == "measured"


def test_a_gain_survives_a_job_that_learned_nothing(store):
    entry_id = issue(store, Draft(EXAMPLE)).entry_id
    learned = register.get_entry(store, entry_id).workflow_data["alignment"]["learned"]
    issue(store, Draft(keys.put(ONE_ROUND, "blade.width", "200 mm")))
    entry = register.get_entry(store, entry_id)
    assert entry.workflow_data == {"alignment": {"learned": learned}}
    assert entry.data["blade"]["width"] == "200 mm"


def test_an_amendment_takes_back_the_gain_of_the_readings_that_it_removes(store):
    record = issue(store, Draft(EXAMPLE))
    issue(store, replace(jobs.amendment(store, record), job=ONE_ROUND))
    assert register.get_entry(store, record.entry_id).workflow_data == {}


def test_a_change_of_the_mills_limits_reaches_machines_that_have_none_of_their_own(store):
    job = EXAMPLE | {"limits": {"shift": "3 mm", "rim_wear": "0.2 mm"}}
    record = issue(store, Draft(job), Settings(limits={"alignment": {"shift": "3 mm"}}))
    later = Settings(limits={"alignment": {"shift": "1 mm", "rim_wear": "0.05 mm"}})
    limits = jobs.repetition(store, record, later).job["limits"]
    assert limits == {"shift": "1 mm", "rim_wear": "0.2 mm"}


def test_a_job_that_is_handed_over_gets_the_rest_from_the_register(store):
    add(store, "A", blade={"width": "9 in", "thickness": "15 ga"})
    given = {"workflow": "alignment", "record": {"machine": "a"}, "blade": {"width": "8 in"}}
    job = jobs.begun_with(store, given, Settings(technician="Filer")).job
    assert job["blade"] == {"width": "8 in", "thickness": "15 ga"}
    assert job["record"]["technician"] == "Filer"


def test_an_entry_fills_in_no_lockout_and_nothing_that_has_no_field():
    data = {"record": {"locked_out": True}, "blade": {"width": "9 in", "color": "red"}, "rim": 5}
    data["workflow"] = "drive"
    entry = register.Entry("bandmill", "A", data, workflow_data={"alignment": data})
    job = jobs.new_job(ALIGNMENT, Settings(), entry).job
    assert set(flat(job)) == {"workflow", "record.date", "record.machine", "blade.width"}
    assert job["workflow"] == "alignment"


def test_the_trend_shows_each_check_with_the_limit_of_its_day(store):
    mill = add(store, "A")
    for day, found, left, limit in (0, 0.0254, 0.00127, 0.00254), (90, None, None, 0.00508):
        point = StoredTrendPoint("shift", "Shift", "GAUGED", found, left, limit)
        finish(store, mill, date=DAY + dt.timedelta(day), trend=(point,))
    chart = trend_chart(history.trend(store, mill.id, "alignment")["shift"], Units.US)
    expected = [[1, math.nan], [0.05, math.nan], [0.1, 0.2]]
    assert [s.y for s in chart.series] == [pytest.approx(y, nan_ok=True) for y in expected]
    assert chart.y.title == "Shift (in)"
    assert sorted(chart.x.ticks.values()) == ["2026-03-02", "2026-05-31"]
