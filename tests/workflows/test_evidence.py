"""What must hold of every workflow's verdict, on its example and on each slip in typing it."""

import math
import re
from functools import cache
from itertools import combinations

import pytest

from sawtech import api
from sawtech.core.limits import SLACK
from sawtech.report.plain_text import plain_text
from sawtech.ui.page import pages_of
from sawtech.workflows import parsing, schema
from sawtech.workflows.registry import WORKFLOWS
from tests.workflows.jobs import changed, example
from tests.workflows.slips import assessed, slipped

pytestmark = pytest.mark.parametrize("workflow", WORKFLOWS)

# The most that an order can ask for in any mill, by its unit, and what less a workflow can.
LARGEST = {"mm": 5000, "rpm": 20_000, "kN": 400, "N": 100_000, "Hz": 2000, "turns": 30, "steps": 12}
LARGEST_IN = {"alignment": {"mm": 15}, "wheel": {"mm": 5}}


def with_less(workflow):
    """The example, and the same without one or two of its tables, as long as it is complete."""
    job = example(workflow)
    for names in [(), *combinations(job, 1), *combinations(job, 2)]:
        rest = {name: table for name, table in job.items() if name not in names}
        if "record" not in names and (assessment := assessed(rest)):
            yield f"without {names}", assessment


@cache
def assessments(workflow):
    slips = [(slip.name, slip.assessment) for slip in slipped(workflow) if slip.assessment]
    return [*with_less(workflow), *slips]


def impossible_orders(assessment):
    largest = LARGEST | LARGEST_IN.get(assessment.workflow, {})
    for action in assessment.actions:
        for number, unit in re.findall(r"(\d[\d.,]*\d|\d) (\w+)\b(?!/)", action):
            if unit in largest and not 0 < float(number.replace(",", "")) <= largest[unit]:
                yield action


def test_a_slip_is_refused_stopped_or_named_or_else_its_order_is_possible(workflow):
    faults = []
    for name, label, _, assessment in slipped(workflow):
        if assessment is None or assessment.verdict == "none":
            continue
        warnings = [item.text.lower() for item in assessment.findings if item.level != "info"]
        if not any(text.startswith(label.lower()) for text in warnings):
            faults += [(name, order) for order in impossible_orders(assessment)]
    assert len(slipped(workflow)) > 10
    assert not faults


def test_a_stop_gives_no_order_and_what_it_offers_lifts_it(workflow):
    for slip in slipped(workflow):
        if slip.assessment and slip.assessment.result.stop:
            stopped = slip.assessment
            assert (stopped.verdict, stopped.gauge, stopped.trend) == ("none", None, ()), slip.name
            assert not stopped.remember, slip.name
            for mend in stopped.mends:
                job = changed(slip.job, mend.changes)
                assert not api.evaluate(job).result.stop, (slip.name, mend.question)


def test_no_estimate_passes_for_a_measurement(workflow):
    for name, assessment in assessments(workflow):
        assert assessment.as_json()["basis"] == assessment.basis
        is_measured = any(check.basis == "measured" for check in assessment.result.checks)
        if not is_measured or (assessment.basis == "estimate" and not assessment.result.stop):
            assert "As left" not in assessment.comparison.header, name
        if assessment.basis == "estimate" and assessment.verdict != "none":
            assert assessment.tone != "good", name
            assert assessment.sign != "✔", name
            assert "not measured" in plain_text(assessment), name
            assert assessment.settle, name
            assert assessment.settle in assessment.actions, name


def is_inside(value, low, high):
    low, high = -math.inf if low is None else low, math.inf if high is None else high
    return low - SLACK * abs(low) <= value <= high + SLACK * abs(high)


def test_the_verdict_agrees_with_the_gauge(workflow):
    gauged = [(name, each) for name, each in assessments(workflow) if each.gauge]
    for name, assessment in gauged:
        gauge, deciding = assessment.gauge, assessment.result.checks[0]
        edges = [edge and edge.value for edge in (gauge.low, gauge.high)]
        inside = is_inside(gauge.now.value, *edges)
        assert inside == (deciding.level in ("pass", "info")), (name, str(gauge))
        assert (assessment.verdict == "fail") == (deciding.level == "fail"), (name, str(gauge))
        if gauge.tolerated:
            assert is_inside(gauge.now.value, *gauge.tolerated) == (deciding.level != "fail"), name
        if not inside:
            assert gauge.now.text not in [e.text for e in (gauge.low, gauge.high) if e], name
    assert gauged


def test_a_failing_verdict_says_what_to_do_and_work_done_is_kept_apart(workflow):
    for name, assessment in assessments(workflow):
        assert assessment.verdict != "fail" or assessment.instruction, name
        assert not set(assessment.done) & set(assessment.actions), name


def test_the_units_shown_change_no_verdict_and_no_result(workflow):
    metric, us = (api.evaluate(example(workflow), units) for units in ("metric", "us"))
    assert (metric.verdict, metric.basis, metric.results) == (us.verdict, us.basis, us.results)


def test_there_are_five_stages_at_most_and_a_result_among_them(workflow):
    pages = pages_of(WORKFLOWS[workflow])
    stages = [page.stage for page in pages]
    assert 2 <= len(set(stages)) <= 5
    assert stages == sorted(stages, key=stages.index), "a stage's pages follow each other"
    assert any(page.is_result for page in pages)


def test_the_report_has_the_main_sizes_and_what_to_put_back(workflow):
    job_type, assessment = parsing.job_type(WORKFLOWS[workflow]), api.evaluate(example(workflow))
    assert all(schema.find(job_type, key) for key in job_type.main_sizes)
    assert assessment.sizes
    if any(page.hands_on for page in pages_of(WORKFLOWS[workflow])):
        assert assessment.put_back
