"""The drive wizard, as a technician goes through it. Parts are made up, and sounds simulated."""

import pytest
from PySide6.QtWidgets import QApplication, QMenu

from sawtech import api
from sawtech.files.sound import write_sound
from sawtech.records import register
from sawtech.ui.records.list_import import ListImport
from sawtech.ui.widgets.preview import Preview
from sawtech.ui.wizards.drive import mill_parts
from sawtech.ui.wizards.drive.mill_parts import PartsDialog
from sawtech.ui.wizards.drive.part_form import PartForm
from tests.pdf_text import pdf_text
from tests.simulated_sound import plain_pluck
from tests.ui.user import Key

MOTORS = (
    "Model\tRated torque (Nm)\tPeak torque (Nm)\tInertia (kg cm2)\tMax speed (rpm)\n"
    "Spare <1>\t1,2\t9\t9\t6000\n"
)


def to_the_belt(user):
    """The paper's axis, whose pretension is 505 N."""
    user.start("drive")
    user.type("Fence <1> & Co")
    user.go_to("axis")
    user.wizard.session.put("axis.friction", "0")
    user.enter("50", "", "", "1245", "40")
    user.enter("800", "", "2", "10", "0,5", "")
    assert user.page == "belt"


def to_the_pluck(user, span):
    """On AT5 25 and a quarter meter, the tension is 0.0225 f², and 1 N takes 0.00615 mm."""
    to_the_belt(user)
    user.click("Mine, from the catalog")
    user.fill("belt.name", "25 at5")
    user.go_to("card")
    user.click("Tension it now")
    user.press(Key.Key_Space, Key.Key_Return)
    assert user.page == "found"
    user.enter(span)


def shown(user, kind):
    return next(dialog for dialog in user.window.findChildren(kind) if dialog.isVisible())


def test_from_the_home_screen_to_the_pdf(user, tmp_path):
    to_the_pluck(user, "250")
    user.enter("120")
    assert "TOO SLACK" in user.sees()
    assert "149.8 Hz. That is about 1.11 mm, or 1 1/8 turns" in " ".join(user.sees().split())
    user.enter("150")
    text = user.saves_report(tmp_path / "report.pdf")
    for expected in (
        "Fence <1> & Co",
        "TENSION RIGHT",
        "Tension 505 N 324 N 506 N",
        "Bolt torque, thread only 0.63 N·m",
        "Belt AT5 25",
    ):
        assert expected in text


def test_choosing_needs_no_lockout(user):
    to_the_belt(user)
    user.click("Take one")
    menu = shown(user, QMenu)
    name = menu.actions()[1].text()
    menu.actions()[1].trigger()
    menu.close()
    pages = []
    while user.page != "report":
        user.click("Next")
        pages.append(user.page)
    assert pages == ["motor", "verdict", "card", "report"]
    assert user.wizard.session.view.assessment.results["belt"] == name


def test_a_name_is_picked_from_the_list(user):
    to_the_belt(user)
    user.click("Mine, from the catalog")
    user.click("List")
    popup = user.panel("belt.name").completer.popup()
    for key in (Key.Key_Down, Key.Key_Down, Key.Key_Return):
        user.qtbot.keyClick(popup, key)
    user.settle()
    assert (user.page, user.data["belt"]["name"]) == ("belt", "T5 16")
    assert "BELT DOES NOT FIT" in user.sees()


def test_an_unknown_name_holds_the_page_and_suggests_another(user):
    to_the_belt(user)
    user.click("Mine, from the catalog")
    user.fill("belt.name", "AT5 255")
    user.click("Next")
    assert user.page == "belt"
    assert "did you mean “AT5 25”" in user.sees()


def test_a_steep_axis_is_warned_of_at_once(user):
    user.start("drive")
    user.go_to("axis")
    user.fill("axis.incline", "90")
    assert "This carriage can fall" in user.sees()


@pytest.mark.parametrize(("span", "hertz"), [("250", 137), ("1200", 30)])
def test_a_recorded_pluck_fills_in_only_what_is_sure(user, tmp_path, span, hertz):
    to_the_pluck(user, span)
    user.file = tmp_path / "pluck.wav"
    write_sound(user.file, plain_pluck(hertz, lowest=100))  # all that is heard
    user.click("Open a recording")
    heard = user.wizard.session.view.value("pluck.found")
    assert heard == (pytest.approx(hertz, rel=0.005) if hertz > 100 else None)
    assert ("No sure note" in user.sees()) == (hertz < 100)


def test_the_card_prints(user):
    to_the_belt(user)
    user.go_to("card")
    user.click("Print the card")
    assert "Frequency that passes" in pdf_text(shown(user, Preview).pdf)


def test_a_mills_belt_by_form_is_kept_and_goes_into_the_job(user, tmp_path):
    to_the_belt(user)
    user.click("The mill's belts")
    parts = shown(user, PartsDialog)
    user.click("Add", parts)
    form = shown(user, PartForm)
    user.click("Save", form)
    assert "Is missing" in user.sees(form)
    for row, text in zip(
        form.fields.rows.values(),
        ("Light", "20", "50", "0.01", "5000", "20000", "150", "3000"),
        strict=False,
    ):
        user.qtbot.keyClicks(row.editor, text)
    user.click("Save", form)
    user.click("Close", parts)
    with user.qtbot.waitActive(user.window):  # as a window manager would
        user.window.activateWindow()
    user.file = tmp_path / "job.toml"
    user.click("Save job file")
    assert api.evaluate(user.file).results["belt"] == "Light"

    user.click("Home")
    to_the_belt(user)
    assert "Belt Light and" in user.sees()


def test_a_mills_motors_are_pasted_removed_and_pasted_again(user):
    to_the_belt(user)
    user.go_to("motor")
    user.click("The mill's motors")
    parts = shown(user, PartsDialog)
    for text in (MOTORS, MOTORS.replace("Spare <1>", "spare-1")):
        QApplication.clipboard().setText(text)
        user.click("Paste or import", parts)
        preview = shown(user, ListImport)
        user.click("Paste", preview)
        preview.form.save.click()
        user.settle()
        (entry,) = register.list_entries(user.wizard.session.store, "motor")
        assert (entry.name, entry.data["rated_torque"]) == ("Spare <1>", "1,2 Nm")
        assert "Spare <1>" in user.data["catalog"]["motors"]
        user.click("Remove", parts)
        assert "motors" not in user.data["catalog"]


def test_parts_that_would_overfill_a_job_file_stay_out_of_it(user, monkeypatch):
    monkeypatch.setattr(mill_parts, "_ROOM", 50)
    to_the_belt(user)
    figures = {"inertia": "1 kg cm^2", "rated_torque": "1 Nm", "peak_torque": "3 Nm"}
    entry = register.Entry("motor", "Spare", figures | {"max_speed": "6000 rpm"})
    register.save_entry(user.wizard.session.store, entry)
    mill_parts.copy_if_lacking(user.wizard.session, user.window)
    assert "1 MB" in user.messages[0] and "catalog" not in user.data


def test_an_unknown_name_is_told_and_a_whole_one_closes_the_list(user):
    user.start("drive", example=True)
    user.go_to("motor")
    user.press(Key.Key_Down, Key.Key_Return)
    name = user.panel("motor.name")
    user.enter("Q9")
    assert "is not in the catalog" in user.sees(name)
    user.fill("motor.name", "sgm7j-04")
    assert not name.completer.popup().isVisible()


def test_the_makers_tension_asks_for_no_axis_or_move(user, tmp_path):
    user.start("drive")
    user.type("Setworks")
    user.click("Set the belt to its maker's tension")
    user.click("Next")
    user.enter("600", "0.3", "")
    user.press(Key.Key_Space, Key.Key_Return)
    user.press(Key.Key_Space, Key.Key_Return)
    user.enter("500", "38")
    assert "Tighten the belt until it rings at 44.7" in user.sees()
    user.enter("45")
    assert "Tension 600 N 433 N 608 N" in user.saves_report(tmp_path / "report.pdf")
