"""A workflow that brings its own files and one line of the registry appears everywhere."""

import json
import shutil
from pathlib import Path

import pytest

from sawtech import api, self_test, workflows
from sawtech.cli import main
from sawtech.paths import RESOURCES
from sawtech.records import history, register
from sawtech.ui import wizards
from sawtech.ui.home import rows
from sawtech.workflows import registry
from tests.pdf_text import pdf_text

FILES = Path(__file__).parents[1] / "tiny_workflow"


@pytest.fixture(autouse=True)
def registered(monkeypatch, tmp_path):
    """It checks a bandmill, as the alignment does."""
    resources = shutil.copytree(FILES / "resources", tmp_path / "resources")
    shutil.copytree(RESOURCES / "icons", resources / "icons", dirs_exist_ok=True)
    for module in (registry, rows):
        monkeypatch.setattr(module, "RESOURCES", resources)
    for package, folder in ((workflows, "workflows"), (wizards, "wizards")):
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(FILES / folder)])
    workflow = registry.Workflow("gap", "Guide gap", "Is the guide close enough?", "bandmill")
    monkeypatch.setitem(registry.WORKFLOWS, "gap", workflow)


def test_the_command_line_runs_its_example_and_writes_its_report(capsys, tmp_path):
    job, pdf = tmp_path / "job.toml", tmp_path / "job.pdf"
    assert main(["example", "gap"]) == 0
    job.write_text(capsys.readouterr().out, encoding="utf-8")
    assert main(["run", str(job), "--json", "--pdf", str(pdf)]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["verdict"], printed["results"]) == ("fail", {"gap_mm": 0.3})
    for words in ("Guide gap report", "GAP TOO WIDE", "Move the guide in by 0.2"):
        assert words in pdf_text(pdf.read_bytes())


def test_it_goes_from_home_to_the_records(user, tmp_path):
    assert "Is the guide close enough?" in user.window.home.checks["gap"].start.accessibleName()
    user.start("gap")
    user.type("Headrig 1")
    user.fill("gap", "0.3 mm")
    user.go_to("report")
    assert "GAP TOO WIDE" in user.saves_report(tmp_path / "report.pdf")
    user.click("Finish")
    machine = register.find_entry(user.store, "bandmill", "Headrig 1")
    ((record, point),) = history.trend(user.store, machine.id, "gap")["gap"]
    assert (record.workflow, record.verdict) == ("gap", "fail")
    assert point.as_found == pytest.approx(0.0003)
    (row,) = user.window.home.machines.list.rows
    assert (row.title, row.detail.partition(",")[0]) == ("Headrig 1", "Guide gap")


def test_an_unusual_value_is_a_check_that_turns_a_pass_into_a_warning():
    assessment = api.evaluate({"workflow": "gap", "gap": "3 mm", "limits": {"gap": "5 mm"}})
    gap, unusual = assessment.result.checks
    assert (gap.level, gap.limit_owner, unusual.id) == ("pass", "mill", "unusual_value")
    assert (assessment.verdict, assessment.verdict_words) == ("warn", "GAP RIGHT, with a warning")


def test_the_self_test_fails_until_it_brings_a_case():
    outcomes = self_test.run()
    assert [outcome.name for outcome in outcomes if not outcome.agrees] == ["Guide gap"]
    assert "FAILED" in self_test.summary(outcomes)
