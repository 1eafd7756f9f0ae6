"""The alignment wizard, as a technician goes through it. The readings are simulated."""

import tomllib

import pytest
from PySide6.QtWidgets import QApplication

from sawtech.ui.status import page_mark
from tests.ui.user import Key
from tests.workflows.jobs import changed, example


def to_step_5(user):
    """The paper's 1600 mm mill at 120 MPa, whose gain is 12.3."""
    user.start("alignment")
    user.enter("Headrig <1> & Co", "Žofia", "", "WO-7", "")
    user.enter("1600", "2700", "", "", "", "0,36", "230")
    user.enter("230", "1.6", "", "100", "106", "")
    assert user.page == "lockout"  # only now, since straining needs the hydraulics
    user.press(Key.Key_Space, Key.Key_Return)
    user.enter("", "")
    assert user.page == "forward"


def test_two_rounds_from_the_home_screen_to_the_pdf(user, tmp_path):
    to_step_5(user)
    user.enter("34.5", "34.6", "22.2", "")
    assert user.page == "verdict"
    assert "OUT OF LINE" in user.sees()
    user.enter("")
    assert "top wheel's cutting side away from the teeth by 0.5" in user.sees()
    user.press(Key.Key_Return, Key.Key_Space, Key.Key_Return)
    user.enter("0.5", "")
    assert (user.page, user.wizard.session.view.row) == ("forward", 1)
    assert "OUT OF LINE" not in user.sees()
    user.enter("29.1", "29.1", "27.7", "")
    assert "IN LINE" in user.sees()
    user.enter("", "29.0", "27.8")
    user.go_to("report")

    text = user.saves_report(tmp_path / "report.pdf")
    # The gain learned is (12.4 − 1.4) / (2 · 0.5) = 11, so 12.4 mm is 12.4 / (11 · 1.6) mrad.
    for expected in (
        "Headrig <1> & Co",
        "Žofia",
        "WO-7",
        "IN LINE",
        "Band shift 12.4 mm 1.2 mm",
        "Cross line, as found 0.70 mrad",
        "Gain used 11.00",
        "cutting side away from the teeth by 0.5",
        "page 2 of 2",
    ):
        assert expected in text


def test_an_unsteady_band_holds_step_5(user):
    to_step_5(user)
    user.enter("33.9", "34.6")
    assert user.page == "forward"
    assert "Not steady: 0.7 mm apart" in user.sees()
    user.click("Take another reading")
    user.enter("34.8")
    assert user.page == "backward"
    assert user.data["rounds"] == [{"forward_before": "34.6 mm", "forward": "34.8 mm"}]


def test_an_unsteady_band_in_a_job_file_leads_back_to_step_5(user):
    job = changed(example("alignment"), locked=None)
    job["rounds"] = [{"forward_before": "24.5 mm", "forward": "19 mm", "reverse": "18.5 mm"}]
    user.window.open_wizard(job, {})
    user.settle()
    user.lock_out()
    user.go_to("verdict")
    user.click("Measure again")
    assert user.page == "forward"


def test_an_empty_reading_is_no_measurement(user):
    to_step_5(user)
    user.enter("", "")
    assert user.page == "forward"
    assert "First reading is missing" in user.sees()


@pytest.mark.parametrize(
    ("wheel", "direction", "stored"),
    [
        ("Top", "Away", 0.4),
        ("Top", "Toward", -0.4),
        ("Bottom", "Away", -0.4),
        ("Bottom", "Toward", 0.4),
    ],
)
def test_a_move_is_stored_as_the_top_wheels(user, wheel, direction, stored):
    to_step_5(user)
    user.enter("34.6", "34.6", "22.2", "", "")
    user.click(direction)  # before the wheel, which must then keep the direction
    user.click(wheel)
    user.press(Key.Key_Tab, Key.Key_Tab)
    user.type("0.4")
    assert user.wizard.session.view.job.rounds[0].moved == pytest.approx(stored / 1000)
    assert ("opposite way" in user.sees()) == (stored < 0)


def test_back_from_a_new_round_returns_to_the_move(user):
    to_step_5(user)
    user.enter("34.6", "34.6", "22.2", "", "", "")
    user.press(Key.Key_Space, Key.Key_Return)
    user.enter("0.5", "")
    user.click("Back")
    user.click("Back")
    assert user.page == "swing"
    assert user.data["rounds"][0]["moved"] == "+0.5 mm"


def test_a_move_that_went_the_wrong_way_is_told_beside_the_next(user):
    to_step_5(user)
    user.enter("30", "30", "24", "", "", "")
    user.press(Key.Key_Space, Key.Key_Return)
    user.enter("0.25", "", "33", "33", "21", "", "")
    assert user.page == "swing"
    assert "changed the wrong way" in user.sees()
    user.press(Key.Key_Return, Key.Key_Space, Key.Key_Return)
    user.enter("0.5", "", "27", "27", "27", "")
    user.click("▸ Details")
    assert "Corrected in 2 moves." in user.sees()  # the wheel did not go their sum, 0.75 mm


def test_no_tick_for_a_skipped_check_or_an_unsteady_band(user):
    to_step_5(user)
    user.enter("33.9", "34.6")
    pages, view = user.wizard.pages, user.wizard.session.view
    signs = [page_mark(pages[key], view, True, None).sign for key in ("clear", "forward", "rim")]
    assert signs == ["✓", "", ""]


def test_a_quick_check_stops_at_step_7(user):
    to_step_5(user)
    user.go_to("job")
    user.click("Quick check")
    user.go_to("forward")
    user.enter("34.6", "34.6", "22.2", "", "")
    assert user.page == "report"
    assert "Have a millwright" in user.sees()
    assert "Set the scrapers, cleaners and both saw guides back" in user.sees()


def test_flat_wheels_are_offered_only_plumb_lines(user):
    user.start("alignment")
    user.lock_out()
    user.go_to("machine")
    user.click("Flat")
    user.fill("bandmill.wheel_diameter", "1600")
    user.enter("", "2700", "", "", "", "", "", "")
    assert user.page == "plumb"
    user.enter("1500", "20", "23", "20", "20")
    assert "away from the teeth by 1.6" in user.sees()  # 3 mm in 1500, at a radius of 800
    user.enter("", "21.5", "21.8", "20", "20")
    assert (user.page, "IN LINE" in user.sees()) == ("plumb_result", True)


def test_a_portable_mill_is_led_to_the_straightedge(user):
    user.start("alignment")
    user.lock_out()
    user.go_to("machine")
    user.click("Horizontal")
    user.fill("bandmill.wheel_diameter", "19 in")
    user.enter("", "49 in", "", "", "1 1/4 in", ".042 in", "", "2200 psi", "", "")
    assert "Check with a straightedge" in user.sees()
    user.enter("14 in", ".5 in", ".505 in", ".5 in", ".5 in")
    assert "IN LINE" in user.sees()


def test_locking_that_moves_the_wheel_leads_back_into_the_loop(user):
    to_step_5(user)
    user.enter("28", "28", "27.5", "")
    user.go_to("lock")
    user.enter("30")
    user.type("25")
    user.click("Unlock and correct again")
    assert (user.page, user.wizard.session.view.row) == ("swing", 1)
    assert user.data["rounds"][1] == {"forward": "30 mm", "reverse": "25 mm"}


def test_a_typical_mill_fills_in_the_sizes(user):
    user.start("alignment")
    user.go_to("machine")
    user.click("▸ Advanced")
    user.click("Fill in a typical mill")
    menu = QApplication.activePopupWidget()
    assert len(menu.actions()) == 6
    menu.actions()[1].trigger()
    menu.close()
    assert user.data["bandmill"] == {
        "wheel_diameter": "1300 mm",
        "face_width": "162 mm",
        "wheel_centers": "2570 mm",
        "crown_radius": "14.0 m",
    }


def test_a_saved_job_opens_as_it_was_typed(user, tmp_path):
    to_step_5(user)
    user.type("3x")
    user.file = tmp_path / "job.toml"
    user.click("Save job file")
    assert (
        tomllib.loads(user.file.read_text(encoding="utf-8"))["bandmill"]["crown_height"]
        == "0,36 mm"
    )
    user.click("Home")
    user.click("Open a job file")
    user.go_to("forward")
    assert user.panel("rounds.*.forward_before").row.editor.text() == "3x"


def test_an_earlier_round_can_be_corrected_and_the_last_removed(user):
    def choose(position):
        user.go_to("verdict")
        if not user.wizard.widget.form.more.isChecked():
            user.click("▸ Details")
        user.click("Correct a round")
        menu = QApplication.activePopupWidget()
        menu.actions()[position].trigger()
        menu.close()
        user.settle()

    user.start("alignment", example=True)
    user.lock_out()
    choose(0)
    user.fill("rounds.*.forward", "31.3")
    choose(-1)
    assert [turn["forward"] for turn in user.data["rounds"]] == ["31.3 mm", "27.5 mm"]
    assert "round 2" in user.sees()


def test_finish_leads_to_the_round_that_is_incomplete(user):
    user.start("alignment", example=True)
    user.lock_out()
    user.wizard.session.put("rounds.1.reverse", None)
    user.go_to("report")
    user.click("Finish")
    assert (user.page, user.wizard.session.view.row) == ("backward", 1)


def test_a_round_that_passed_is_not_held_at_step_8(user):
    user.start("alignment", example=True)
    user.lock_out()
    user.go_to("swing")
    user.click("Next")
    assert user.page == "repeat"
