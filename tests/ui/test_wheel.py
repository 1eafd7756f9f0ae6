"""The runout wizard, as a millwright goes through it. The readings are simulated."""

from PySide6.QtCore import Qt

from sawtech.ui.widgets.preview import Preview
from tests.pdf_text import pdf_text
from tests.ui.user import Key

OFF_CENTER = ("0", "0.141", "0.2", "0.141", "0", "-0.141", "-0.2", "-0.141")  # 0.2 mm at 90°


def to_the_rim(user, marks="8"):
    user.start("wheel")
    user.enter("Headrig 1, top", "Ana", "", "", "")
    user.enter("1600", "480")
    user.press(Key.Key_Space, Key.Key_Return)
    user.enter(marks)
    assert user.page == "readings.radial"


def test_from_the_home_screen_to_the_pdf(user, tmp_path):
    to_the_rim(user)
    user.enter(*OFF_CENTER, "0.01")
    user.enter(*"0" * 9, "780")
    assert user.page == "verdict"
    assert "away from the high spot at 90°, near mark 3" in user.sees()
    user.enter("")
    user.paste("Angle;Rim;Face\n" + "".join(f"{45 * n};0,0{n % 2};0\n" for n in range(9)))
    user.click("Next")
    user.click("Next")
    assert user.page == "verdict"
    assert "RUNS TRUE" in user.sees()
    user.click("Add the shaft")
    user.enter("", "810", "150", "0", "800", "400", "")
    assert user.page == "effects"
    user.go_to("report")
    text = user.saves_report(tmp_path / "report.pdf")
    for expected in ("Headrig 1, top", "RUNS TRUE", "Off center 0.20 mm 0.00 mm", "Estimated"):
        assert expected in text


def test_the_rim_alone_gives_a_verdict(user):
    to_the_rim(user)
    user.enter(*"0" * 8, "", "")
    assert (user.page, "RUNS TRUE" in user.sees()) == ("verdict", True)
    user.click("Next")
    assert "Refit every guard" in user.sees()


def test_the_present_mark_is_named_and_lit(user):
    to_the_rim(user, marks="")
    user.enter("0", "0.1")
    panel = user.panel("readings.radial.2")
    assert panel.model.headerData(2, Qt.Orientation.Vertical) == "Mark 3 at 60°"
    assert any(s.key == panel.key for s in user.wizard.widget.side.figure.figure.shapes)


def test_eight_readings_of_twelve_get_no_verdict(user):
    to_the_rim(user, marks="")
    user.enter(*OFF_CENTER)
    user.go_to("readings.face")
    user.enter(*"0" * 8)
    assert user.wizard.session.view.assessment is None
    user.click("Next")
    assert "12 are needed" in user.sees()


def test_a_dial_that_does_not_come_back_holds_the_page(user):
    to_the_rim(user)
    user.enter(*OFF_CENTER, "0.08")
    assert user.page == "readings.radial"
    assert "came back 0.08 mm from its first reading" in user.sees()


def test_pasting_one_side_keeps_the_other(user):
    to_the_rim(user)
    user.enter(*OFF_CENTER, "0")
    user.paste("0.01\n" * 9)
    assert user.data["readings"]["radial"][2] == "0.2 mm"
    assert user.data["readings"]["face"] == ["0.01 mm"] * 8
    assert user.data["readings"]["face_closing"] == "0.01 mm"


def test_switching_the_method_loses_no_reading(user):
    user.start("wheel", example=True)
    readings = user.data["readings"]
    user.go_to("job")
    user.click("Figures already")
    user.go_to("error")
    user.enter("0.4")
    user.type("0.1")
    assert "DOUBTFUL" in user.sees()
    user.go_to("job")
    user.click("Dial readings")
    assert user.data["readings"] == readings
    assert "RUNS TRUE" in user.sees()


def test_the_field_sheet(user):
    user.start("wheel")
    user.click("Print a blank field sheet")
    assert "1 again 360°" in pdf_text(user.window.findChild(Preview).pdf)
