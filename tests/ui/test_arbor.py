"""The arbor wizard, as a millwright goes through it."""

import pytest

from sawtech.records import jobs, machine_edits
from sawtech.workflows.registry import WORKFLOWS
from tests.ui.user import Key


def to_the_verdict(user):
    """A slim arbor whose first frequency is 49.66 Hz."""
    user.start("arbor")
    user.enter("Edger 2", "S-17", "Ana", "", "")
    user.enter("", '1 1/2"', "14 in", "14 in")
    user.enter("20 in", "10 ga", "3000", "3600", "")
    user.click("Next")
    assert user.page == "verdict"


def test_from_the_home_screen_to_the_pdf(user, tmp_path):
    to_the_verdict(user)
    assert "TOO FAR OUT" in user.sees()
    assert "move the saw in to an overhang of 121" in user.sees()
    user.press(Key.Key_Return)
    user.enter("100", "", "")
    assert user.page == "changed"
    user.click("Next")
    text = user.saves_report(tmp_path / "report.pdf")
    for expected in (
        "Edger 2",
        "As found Predicted",
        "Share of the critical speed 101 %",
        "Changed the overhang from 355.6 mm to 100 mm",
        "marked speed of 3600 rpm",
    ):
        assert expected in text
    assert "TOO FAR OUT" not in text


def test_a_gang_between_its_bearings_and_a_larger_sheave(user):
    user.start("arbor")
    user.enter("Edger 1", "", "Ana", "", "")
    user.click("Between two bearings")
    user.press(Key.Key_Return)
    user.enter("80", "1200", "350")
    user.enter("560", "3.6", "4", "150", "2000", "", "")
    user.enter("110", "200", "-180", "", "")
    user.enter("130")
    assert user.page == "verdict"
    found = user.wizard.session.view.assessment
    assert (found.result.checks[0].id, found.verdict) == ("bearing_life", "warn")
    user.click("Next")
    user.fill("after.sheave_diameter", "300")
    pulls = [each.results["belt_pull_n"] for each in (found, user.wizard.session.view.assessment)]
    assert pulls == pytest.approx([10504, 7003], rel=1e-3)  # 4 × 110 kW / (Ω × diameter)


def test_another_layout_keeps_the_span(user):
    to_the_verdict(user)
    user.go_to("arbor")
    user.click("Otherwise")
    assert user.data["shaft"]["bearings"] == ["0 mm", "14 in"]
    user.fill("shaft.bearings.2", "28 in")
    user.fill("saw.position", "7 in")
    assert len(user.wizard.session.view.assessment.results["bearing_loads_n"]) == 3
    user.click("Overhung")
    assert (user.data["shaft"]["bearing_span"], user.data["saw"].get("position")) == ("14 in", None)


def test_the_saw_goes_on_to_the_tensioning_planner(user):
    to_the_verdict(user)
    user.click("▸ Details")
    user.click("Check this saw's tension")
    assert (user.data["workflow"], user.data["record"]["saw"]) == ("tensioning", "S-17")
    assert user.data["operation"]["speed"] == "3000 rpm"
    assert user.data["saw"] == {
        "diameter": "20 in",
        "thickness": "10 ga",
        "bore": '1 1/2"',
        "marked_speed": "3600 rpm",
    }


def test_a_verdict_that_waits_for_a_figure_leads_to_its_field(user):
    user.start("arbor")
    user.enter("Edger 1", "", "", "", "")
    user.click("Between two bearings")
    user.enter("", "2 15/16 in", "40 in", "10 in")
    user.enter("24 in", "10 ga", "4 saws", "6 in", "2286", "", "")
    user.enter("150 hp", "10.9 in")
    user.click("Next")
    user.click("Enter it now")
    user.type("200 kN")
    assert (user.page, user.data["shaft"]["bearing_rating"]) == ("loads", "200 kN")


def test_a_new_trimmer_is_asked_for_its_overhang(user):
    sizes = {"shaft.diameter": "1 15/16 in", "shaft.bearing_span": "18 in", "saw.diameter": "20 in"}
    trimmer = machine_edits.add_machine(user.store, "trimmer", "Trimmer", sizes)
    user.window.open_draft(jobs.new_job(WORKFLOWS["arbor"], user.window.settings, trimmer))
    user.settle()
    user.click("Next")
    assert user.page == "arbor"
    user.click("Next")
    assert user.page == "arbor" and "Overhang is missing" in user.sees()


def test_a_result_that_lacks_a_size_leads_to_it(user):
    user.start("arbor")
    user.go_to("verdict")
    user.click("Enter it")
    assert user.page == "arbor"
