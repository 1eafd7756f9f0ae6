"""The V-belt wizard, as a millwright goes through it. Readings and sounds are simulated."""

import pytest
from PySide6.QtWidgets import QLabel

from sawtech.files.sound import write_sound
from tests.simulated_sound import plain_pluck
from tests.ui.user import Key


def to_the_belts(user, sizes, method):
    user.start("vbelt")
    user.type("Edger 2")
    user.go_to("drive")
    user.enter(*sizes)
    user.click("New")
    user.click(method)
    user.click("Next")
    user.press(Key.Key_Space, Key.Key_Return)
    user.click("Next")
    assert user.page == "found"


def test_readings_are_in_the_gauges_unit_whichever_units_are_shown(user, tmp_path):
    sizes = "150 hp", "1780", "14 in", "10.9 in", "42 in", "5V", "5"
    to_the_belts(user, sizes, "Pencil gauge in lb")
    user.enter(*["9"] * 5)
    assert "TOO SLACK" in user.sees() and "Tighten the belts to 15 lb" in user.sees()
    shown = [label.text() for label in user.window.findChildren(QLabel) if label.isVisible()]
    assert any("Tighten the belts to 15\N{NO-BREAK SPACE}lb" in text for text in shown)
    user.click("Next")
    user.enter(*["15"] * 5)
    user.click("Next")
    text = user.saves_report(tmp_path / "report.pdf")
    assert "TENSION RIGHT" in text and "9 lb (slack) 15 lb" in text


def test_each_recording_fills_in_the_next_belt(user, tmp_path):
    to_the_belts(user, ("5 hp", "1750", "85", "150", "200", "3V", "2"), "Pluck and tension meter")
    for hertz in (131, 137):
        user.file = tmp_path / f"{hertz}.wav"
        write_sound(user.file, plain_pluck(hertz))
        user.click("Open a recording")
    assert user.wizard.session.view.details.found.readings == pytest.approx((131, 137), rel=0.005)


def test_the_setting_shows_the_warning_that_the_status_line_mentions(user):
    user.start("vbelt")
    user.go_to("drive")
    user.enter("150 hp", "1780", "14 in", "10.9 in", "42 in", "5V", "5 belts")
    assert user.page == "setting" and "ordinary cast iron sheaves" in user.sees()
