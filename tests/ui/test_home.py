"""Home and the page of a machine, through the window."""

import datetime as dt
import tomllib

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QDialog

from sawtech.records import drafts, history, machine_edits, machines, register
from sawtech.records.states import State
from sawtech.ui.widgets import preview
from sawtech.workflows.registry import WORKFLOWS
from tests.pdf_text import pdf_text
from tests.records.samples import add, finish
from tests.ui.user import Key


def listed(user):
    return [(row.title, row.state) for row in user.window.home.machines.list.rows]


def dialog_of(user):
    dialog = next(each for each in user.window.findChildren(QDialog) if each.isVisible())
    with user.qtbot.waitActive(dialog):
        dialog.activateWindow()
    return dialog


def type_into(user, dialog, values):
    for key, text in values.items():
        (editor := dialog.sizes.rows[key].editor).setFocus()
        editor.selectAll()
        user.type(text)


def choose(user, words):
    """Choose an entry of the machine page's menu."""
    menu = user.window.machine.form.more.menu()
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text().startswith(words)).trigger()


def test_a_machine_is_added_and_its_wheels_check_knows_the_diameter(user):
    user.click("Add a machine")
    dialog = dialog_of(user)
    type_into(user, dialog, {"bandmill.wheel_diameter": "6 ft", "bandmill.wheel_centers": "90 ft"})
    user.click("Add", dialog)
    assert "Is missing" in user.sees(dialog)
    type_into(user, dialog, {"name": "Headrig <1>"})
    user.click("Add", dialog)
    assert "✖ 90 ft" in user.sees(dialog)
    type_into(user, dialog, {"bandmill.wheel_centers": "9 ft"})
    user.click("Add", dialog)
    user.window.machine.checks.setCurrentIndex(user.window.machine.checks.model().index(1))
    user.click("Start this check")
    assert user.data["record"]["machine"] == "Headrig <1>, top wheel"
    assert user.data["wheel"] == {"diameter": "6 ft"}


def test_a_twin_is_added_by_keyboard_alone(user):
    user.press(Key.Key_Return)
    dialog_of(user)
    user.press(Key.Key_Down, Key.Key_Return)
    user.enter("Line 2", "5 ft", "8 ft", "", "7 in", "")
    user.press(Key.Key_Return)
    right = machines.find_part(user.store, "bandmill", "Line 2, right side")
    assert (right.data["bandmill"]["wheel_centers"], right.data["blade"]) == (
        "8 ft",
        {"width": "7 in"},
    )


def test_a_quick_job_that_names_a_machine_asks_which_part(user):
    machine_edits.add_machine(user.store, "resaw", "Resaw", {"bandmill.wheel_diameter": "5 ft"})
    user.start("wheel")
    user.type("resaw")
    assert "Which wheel of resaw is it?" in user.sees()
    user.press(Key.Key_Return, Key.Key_Tab, Key.Key_Return)
    assert user.data["record"]["machine"] == "Resaw, bottom wheel"
    assert user.data["wheel"] == {"diameter": "5 ft"}


def test_home_is_searched_by_name_part_and_state(user):
    machine_edits.add_machine(user.store, "twin", "Line 2", {})
    finish(user.store, machines.find_part(user.store, "bandmill", "Line 2, right side"))
    finish(user.store, add(user.store, "Headrig"), verdict="pass", basis="estimate")
    user.window.go_home()
    assert listed(user) == [("Line 2", "✖ Failed"), ("Headrig", "≈ Not measured")]
    for text, found in ("FAILED", 1), ("twin right", 1), ("nothing", 0), ("e", 2), ("rig head", 1):
        user.window.home.machines.form.search.clear()
        user.type(text)
        assert len(listed(user)) == found, text
    user.press(Key.Key_Return)
    assert user.window.machine.machine.entry.name == "Headrig"


def test_an_interval_brings_a_machine_due_until_it_is_retired(user):
    mill = add(user.store, "Resaw", blade={"width": "6 in"})
    finish(user.store, mill, verdict="pass", date=dt.date.today() - dt.timedelta(33))
    user.click("History")
    user.click("Show the trend")
    assert user.window.machine.views.chart.figure.series[0].y == pytest.approx([6.4])
    user.click("Edit sizes")
    type_into(user, dialog := dialog_of(user), {"name": "Resaw 2", "days": "a month"})
    user.click("Save", dialog)
    assert dialog.isVisible()
    type_into(user, dialog, {"days": "30", "blade.thickness": "16 ga"})
    user.click("Save", dialog)
    assert register.get_entry(user.store, mill.id).data == {
        "blade": {"width": "6 in", "thickness": "16 ga"}
    }
    assert user.window.machine.checks.rows[0].detail.startswith("3 days overdue")
    user.window.go_home()
    assert listed(user) == [("Resaw 2", "◷ Due")]
    user.window.show_machine(mill.id)
    choose(user, "Retire")
    user.window.go_home()
    assert listed(user) == []
    user.click("Show retired")
    assert listed(user) == [("Resaw 2", "– Retired")]


def test_a_failed_wheel_is_moved_under_its_mill_which_then_shows_as_failed(user, monkeypatch):
    finish(user.store, add(user.store, "Mill"), verdict="pass", headline="IN LINE")
    wheel = add(user.store, "Upper", "wheel")
    record = finish(user.store, wheel, workflow="wheel", headline="OUT OF ROUND")
    user.window.go_home()
    assert user.window.home.machines.list.rows[0].note.startswith("On no machine yet")
    user.window.show_machine(wheel.id)
    user.click("Move to its machine")
    user.click("Move", dialog_of(user))
    assert "on no machine" not in user.sees()
    printed = []
    monkeypatch.setattr(preview, "show_pdf", lambda _, pdf, name: printed.append(pdf_text(pdf)))
    user.click("Machine report")
    assert all(words in printed[0] for words in ("IN LINE", "OUT OF ROUND", record.id))
    user.window.go_home()
    assert listed(user) == [("Mill", "✖ Failed")]


def test_troubleshooting_starts_its_check_on_the_open_machine(user):
    user.window.show_machine(machine_edits.add_machine(user.store, "head_saw", "Farm", {}).id)
    user.click("Troubleshoot")
    assert "The chosen machine is Farm." in user.window.help.form.text.toPlainText()
    user.window.help.form.text.anchorClicked.emit(QUrl("start:tensioning"))
    assert (user.data["workflow"], user.data["record"]["saw"]) == ("tensioning", "Farm, saw")


def test_the_example_mill_leaves_the_real_records_alone(user):
    mill = add(user.store, "Headrig 1")
    user.window.go_home()
    user.click("Example mill")
    shown = {each.state for each in user.window.home.machines.list.items}
    assert {State.FAILED, State.DUE, State.FINE, State.NEVER_DONE} <= shown
    user.start("alignment")
    user.type("Headrig 1")
    user.wizard.form.us_units.click()
    assert (user.window.settings.units, user.window.settings.mill) == ("us", "")
    user.window.go_home()
    folder = user.window.example.folder
    user.click("Remove the example")
    assert not folder.exists() and listed(user) == [("Headrig 1", "○ Never done")]
    assert register.list_entries(user.store) == [mill]
    assert history.search(user.store) == drafts.list_drafts(user.store) == []


def test_the_page_of_a_quad_with_a_long_name_fits_a_small_screen(user):
    user.window.show_machine(machine_edits.add_machine(user.store, "quad", "Long name " * 8, {}).id)
    user.window.resize(1280, 650)
    user.settle()
    assert (user.window.width(), user.window.height()) == (1280, 650)
    assert not user.clipped_labels()


@pytest.mark.parametrize("count", [9, 23])
def test_home_has_room_for_any_number_of_workflows(another_user, data_folder, monkeypatch, count):
    for number in range(count - len(WORKFLOWS)):
        monkeypatch.setitem(WORKFLOWS, f"more-{number}", WORKFLOWS["tensioning"])
    user = another_user(data_folder)
    user.settle()
    assert (user.window.width(), user.window.height()) == (1366, 768)
    assert (user.window.home.form.scroller.verticalScrollBar().maximum() > 0) == (count > 10)


def test_a_job_is_neither_continued_nor_stored_until_its_wheel_is_chosen(user):
    machine_edits.add_machine(user.store, "resaw", "Resaw", {})
    job = {"workflow": "wheel", "record": {"machine": "Resaw"}, "wheel": {"diameter": "5 ft"}}
    user.window.open_wizard(job | {"readings": {"radial": ["0 thou", "1 thou"] * 4}}, {})
    user.settle()
    user.click("Next")
    assert user.page == "job" and "Choose one to go on" in user.sees()
    user.go_to("report")
    user.click("Finish")
    assert "Which wheel of Resaw" in user.messages[-1] and not history.search(user.store)
    user.go_to("job")
    user.click("Top wheel")
    user.go_to("report")
    user.click("Finish")
    assert [record.machine for record in history.search(user.store)] == ["Resaw, top wheel"]


def test_a_recheck_shows_on_home_beside_a_worse_check(user):
    finish(user.store, mill := add(user.store, "Mill"))
    drive = machine_edits.save_part(user.store, machines.find_part(user.store, "vbelt", mill.name))
    due = dt.date.today() + dt.timedelta(1)
    finish(user.store, drive, workflow="vbelt", verdict="warn", due=due)
    user.window.go_home()
    assert user.window.home.machines.list.rows[0].detail == (
        f"Wheel alignment, 2026-03-02. Drive · V-belts, due {due}. Others: 2 never done"
    )


def test_low_strain_in_a_band_with_no_name_fails_its_mill(user):
    mill = machine_edits.add_machine(user.store, "portable", "Portable", {})
    finish(user.store, mill, verdict="pass")
    job = {"workflow": "band", "scope": "strain", "record": {"machine": "Portable"}}
    band = {"width": "1 1/4 in", "thickness": ".042 in"}
    user.window.open_wizard(job | {"band": band, "pluck": {"span": "24 in", "found": "60 Hz"}}, {})
    user.settle()
    user.go_to("report")
    user.click("Finish")
    assert listed(user) == [("Portable", "✖ Failed")]


def test_the_first_technician_is_offered_from_then_on(user):
    for name in "Dale", "Jo":
        job = tomllib.loads(WORKFLOWS["alignment"].example())
        user.window.open_wizard(job | {"record": {"technician": name}}, {})
        user.settle()
        user.go_to("report")
        user.click("Finish")
        assert user.window.settings.technician == "Dale"
    user.start("wheel")
    assert user.data["record"]["technician"] == "Dale"


def test_a_size_that_was_stood_by_is_not_questioned_again_but_stays_a_warning(user):
    user.click("Add a machine")
    dialog = dialog_of(user)
    type_into(user, dialog, {"bandmill.wheel_diameter": "140", "name": "Resaw"})
    assert "Did you mean 1400 mm? F8" in user.sees(dialog)
    user.press(Key.Key_F8)
    type_into(user, dialog, {"bandmill.wheel_centers": "2200", "blade.thickness": "0.25"})
    assert "0.25 mm is unusual" in user.sees(dialog) and "Did you mean" in user.sees(dialog)
    user.click("Add", dialog)
    user.click("Start this check")
    assert user.data["bandmill"]["wheel_diameter"] == "1400 mm"
    user.wizard.session.update({"blade.width": "180 mm", "rounds.0.forward": "10 mm"})
    user.wizard.session.put("rounds.0.reverse", "11 mm")
    user.go_to("strain")
    user.click("Next")
    user.go_to("strain")
    assert "Did you mean" not in user.sees()
    found = " ".join(finding.text for finding in user.wizard.session.view.assessment.findings)
    assert "0.25 mm is unusual" in found and "Did you mean" not in found
    user.fill("blade.thickness", "0.3")
    user.press(Key.Key_Tab)
    assert "Did you mean" in user.sees()


def test_typing_starts_past_the_sizes_that_the_machine_knows(user):
    band = {"blade.width": "180 mm", "blade.thickness": "1.47 mm"}
    user.window.start("alignment", entry=machine_edits.add_machine(user.store, "resaw", "R", band))
    user.go_to("strain")
    user.type("80")
    assert user.data["blade"] == {"width": "180 mm", "thickness": "1.47 mm", "pressure": "80 bar"}
