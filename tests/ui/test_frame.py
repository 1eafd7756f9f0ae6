"""The window around the wizards, tried on the alignment."""

import threading
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication, QWidget

from sawtech import settings
from sawtech.paths import FORMS
from sawtech.ui import application
from sawtech.ui.blocks import several_readings
from sawtech.ui.forms import load_form
from sawtech.ui.settings_dialog import SettingsDialog
from sawtech.ui.widgets.editors import Options, QuantityEdit
from sawtech.ui.widgets.preview import Preview
from sawtech.units.display import Units
from sawtech.units.kinds import LENGTH
from sawtech.workflows import evaluation
from sawtech.workflows.field_types import Choice, Quantity
from tests.pdf_text import pdf_text
from tests.ui.user import Key
from tests.units.typed_values import TYPED_VALUES

CONTROL = Qt.KeyboardModifier.ControlModifier


@pytest.mark.parametrize("file", sorted(FORMS.glob("*.ui")), ids=lambda file: file.stem)
def test_each_form_loads_with_the_classes_that_it_names(qtbot, file):
    qtbot.addWidget(holder := QWidget())
    form = load_form(file.stem, holder)
    for element in ElementTree.parse(file).findall("widget//widget"):
        assert type(getattr(form, element.get("name"))).__name__ == element.get("class")


@pytest.mark.parametrize("language", ["en_US", "de_DE"])
def test_the_field_reads_every_typed_value_in_any_locale(user, language):
    for text, kind, allowed, expected in TYPED_VALUES:
        field = QuantityEdit(entry := Quantity("Value", kind, allowed), user.window)
        field.setLocale(QLocale(language))
        field.show()
        field.setFocus()
        user.type(text)
        assert entry.read(field.typed) == pytest.approx(expected), text


def test_a_field_shows_how_it_read_what_was_typed(user):
    user.start("alignment")
    user.go_to("machine")
    user.fill("bandmill.face_width", '9 1/16"')
    assert "= 230.19 mm" in user.sees()
    user.press(Key.Key_U, modifier=CONTROL)
    assert user.panel("bandmill.face_width").row.editor.text() == '9 1/16"'
    assert "= 9 1/16 in" in user.sees()


def test_one_key_accepts_what_a_field_suggests(user):
    user.start("alignment", example=True)
    user.go_to("machine")
    user.fill("bandmill.wheel_diameter", "60")
    user.click("Next")
    assert "Did you mean 60 in?" in user.sees()
    user.press(Key.Key_F8)
    assert user.data["bandmill"]["wheel_diameter"] == "60 in"


def test_switching_units_changes_no_stored_value(user):
    user.start("alignment")
    user.go_to("machine")
    user.fill("bandmill.wheel_diameter", "1600")
    field, before = user.panel("bandmill.wheel_diameter").row.editor, user.data
    user.press(Key.Key_U, modifier=CONTROL)
    assert (field.text(), user.data, settings.load().units) == ("62.99", before, "us")
    user.fill("bandmill.face_width", "9")
    user.press(Key.Key_U, modifier=CONTROL)
    assert field.text() == "1600"
    assert user.data["bandmill"] == {"wheel_diameter": "1600 mm", "face_width": "9 in"}


def test_typing_goes_on_in_its_field_after_a_click_on_the_units(user):
    user.start("vbelt")
    user.go_to("drive")
    user.click("in")
    user.type("150")
    assert user.data["drive"]["power"] == "150 hp"


def test_bad_input_is_named_kept_and_holds_the_page(user):
    user.start("alignment", example=True)
    user.go_to("machine")
    user.fill("bandmill.wheel_diameter", "16000")
    user.press(Key.Key_Escape)
    user.click("Next")
    assert user.page == "machine"
    assert "Wheel diameter: 16000 mm is outside the possible range, 200 to 5000 mm" in user.sees()
    assert "IN LINE" not in user.sees()
    user.click("Back")
    assert user.data["bandmill"]["wheel_diameter"] == "16000 mm"


def test_hands_on_steps_open_only_after_the_lockout(user):
    user.start("alignment", example=True)
    user.go_to("forward")
    assert user.page == "lockout"
    user.click("Next")
    assert user.page == "lockout"
    user.lock_out()
    user.go_to("forward")
    assert user.page == "forward"


def test_a_table_takes_typing_and_a_paste_and_refuses_a_bad_one_whole(user):
    user.start("alignment", example=True)
    user.lock_out()
    user.go_to("rim")
    user.enter("0", "0,05", "10")
    assert user.data["rim"]["points"] == [
        {"position": "0 mm", "height": "0,05 mm"},
        {"position": "10 mm"},
    ]
    user.paste("Position (in)\tHeight\n0\t0\n2\toops\n")
    assert "Line 3, height" in user.messages[0]
    assert len(user.data["rim"]["points"]) == 2
    user.paste("Position (in)\tHeight\n0\t0\n2\t.2\n4,5\t.36\n7\t.2\n9\t0\n")
    assert user.data["rim"]["points"][2] == {"position": "4,5 in", "height": ".36 mm"}
    assert "Deepest wear" in user.sees()


def test_f1_opens_the_manual_at_the_page_in_view(user):
    user.start("alignment", example=True)
    user.go_to("verdict")
    user.press(Key.Key_F1)
    top = user.window.help.form.text.cursorForPosition(QPoint(30, 20))
    assert top.block().text() == "Steps 5 to 7: measure"


def test_settings_reach_new_jobs_and_the_report(user, tmp_path):
    logo = QImage(300, 100, QImage.Format.Format_RGB32)
    logo.fill(Qt.GlobalColor.darkGreen)
    logo.save(str(tmp_path / "logo.png"))
    user.file = tmp_path / "logo.png"
    dialog = SettingsDialog(user.window.settings, user.window)
    dialog.show()
    dialog.mill.mill.setText("Пилорама <Ω>")
    user.click("Choose", dialog)
    user.click("Letter", dialog)
    limit = dialog.limits.fields.rows["alignment.shift"].editor
    user.qtbot.keyClicks(limit, "150")
    dialog.accept()
    assert dialog.isVisible()
    limit.selectAll()
    user.qtbot.keyClicks(limit, "1,5")
    dialog.accept()
    user.window.settings = settings.load()

    user.start("alignment")
    assert user.data["limits"] == {"shift": "1,5 mm"}
    user.window.start("alignment", example=True)
    user.go_to("report")
    assert "Пилорама <Ω>" in user.saves_report(tmp_path / "report.pdf")
    first = PdfReader(tmp_path / "report.pdf").pages[0]
    assert (first.mediabox.width, len(first.images)) == (612, 1)


def test_the_field_sheet_previews_and_prints(user, tmp_path):
    user.start("alignment")
    user.click("Print a blank field sheet")
    preview = user.window.findChild(Preview)
    assert "Lock out first" in pdf_text(preview.pdf)
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    preview.print_to(printer)
    assert len(PdfReader(tmp_path / "printed.pdf").pages) == preview.document.pageCount()


def test_long_work_shows_progress_and_can_be_canceled(user, monkeypatch):
    user.start("alignment", example=True)
    release, assess = threading.Event(), evaluation.assess
    monkeypatch.setattr(evaluation, "assess", lambda *given: release.wait(20) and assess(*given))
    user.wizard.session.set_units(Units.US)
    user.qtbot.waitUntil(user.wizard.form.cancel.isVisible)
    user.wizard.form.cancel.click()
    release.set()
    user.settle()
    assert "No result" in user.sees()
    user.press(Key.Key_F5)
    assert "IN LINE" in user.sees()


def test_an_unexpected_error_is_told_and_logged_and_the_job_survives(user, caplog, monkeypatch):
    user.start("alignment", example=True)
    monkeypatch.setattr(evaluation, "assess", lambda *_: 1 / 0)
    with user.qtbot.captureExceptions() as caught:
        user.fill("record.machine", "X")
    application.report_error(*caught[0])
    assert "still there" in user.messages[0]
    assert "ZeroDivisionError" in caplog.text
    assert user.data["record"]["machine"] == "X"
    assert "IN LINE" not in user.sees()


def test_findings_figures_and_the_report_are_all_in_reach_of_the_keys(user):
    user.start("drive", example=True)
    user.window.resize(1280, 500)
    user.go_to("verdict")
    user.click("▸ Details")
    page = user.wizard.widget
    user.press(Key.Key_PageDown)
    assert page.form.scroller.verticalScrollBar().value() > 0
    user.press(Key.Key_Tab, modifier=CONTROL)
    assert page.side.tabs.currentIndex() == 1
    user.press(Key.Key_F6)
    assert QApplication.focusWidget() is user.wizard.stages.buttons[user.wizard.page.stage]
    user.go_to("report")
    preview = user.wizard.widget.side.preview
    user.qtbot.waitUntil(preview.form.save.isEnabled, timeout=60_000)
    user.press(Key.Key_PageDown)
    assert preview.view.verticalScrollBar().value() > 0


def test_enter_on_the_home_screen_goes_on_with_the_latest_job(user):
    user.start("arbor")
    user.enter("Edger")
    user.click("Home")
    user.press(Key.Key_Return)
    assert user.data["record"]["machine"] == "Edger"


def test_an_arrow_key_picks_an_option_while_none_is_picked(user):
    options = Options(Choice("Side", {"left": "Left", "right": "Right"}))
    options.setParent(user.window)
    options.show()
    options.setFocus()
    with user.qtbot.waitSignal(options.edited) as picked:
        user.press(Key.Key_Right)
    assert picked.args == ["right"]


def test_the_instruments_are_kept_for_the_next_job_but_not_those_of_a_file(user):
    user.window.open_wizard({"workflow": "alignment", "instruments": {"dial_step": "2 thou"}})
    user.wizard.session.put("instruments.rule_step", "1/64 in")
    user.wizard.session.put("instruments.rule_step", "1/ in")
    user.window.start("wheel")
    assert user.data["instruments"] == settings.load().instruments == {"rule_step": "1/64 in"}


def test_a_page_with_known_sizes_opens_at_the_first_that_is_missing(user):
    user.window.open_wizard({"workflow": "alignment", "bandmill": {"wheel_diameter": "5 ft"}})
    user.go_to("machine")
    user.type("2400")
    assert user.data["bandmill"] == {"wheel_diameter": "5 ft", "wheel_centers": "2400 mm"}


@pytest.fixture
def at_the_dial(user):
    user.window.open_wizard({"workflow": "wheel", "wheel": {"diameter": "6 ft"}})
    user.wizard.form.us_units.click()
    user.lock_out()
    user.go_to("readings.radial")
    return user


def test_a_refused_next_goes_to_the_cell_that_is_missing(at_the_dial):
    user = at_the_dial
    user.enter("0", "1", "2")
    user.press(Key.Key_Up, Key.Key_Up)
    user.click("Next")
    user.type("3")
    assert user.data["readings"]["radial"] == ["0 thou", "1 thou", "2 thou", "3 thou"]


def test_several_readings_in_one_cell_are_spread_down_the_column(at_the_dial):
    user, typed = at_the_dial, "0 1 2 3 3 3 3 2 1 0 -1 -1"
    user.type(f"{typed} 0")
    assert "13 readings do not fit the 12 rows" in user.sees()
    user.press(Key.Key_Backspace)
    assert "12 readings are in this cell. Enter spreads them" in user.sees()
    user.press(Key.Key_Return)
    assert user.data["readings"]["radial"] == [f"{number} thou" for number in typed.split()]


@pytest.mark.parametrize(
    ("typed", "readings"),
    [
        *((one, []) for one in ("1 1/8", "1 600 mm", "5 thou", "5' 6\"", "1 600")),
        *((out_of_range, []) for out_of_range in ("9' 6\"", "9 100 mm")),
        *((unclear, []) for unclear in ("1 600 1 700", "1 600 1 700 mm", "2 - 3 4", "3 or 4")),
        ("0 1 -1", ["0 mm", "1 mm", "-1 mm"]),
        ("0,5; 1,5;2", ["0,5 mm", "1,5 mm", "2 mm"]),
        ("1, 2, .5,", ["1 mm", "2 mm", ".5 mm"]),
        ("1 2 3 thou", ["1 thou", "2 thou", "3 thou"]),
        ("5 thou 6 thou", ["5 thou", "6 thou"]),
        ("0 1/32 1 1/8 1-1/4", ["0 mm", "1/32 in", "1 1/8 in", "1-1/4 in"]),
        ("1 600 mm 1 700 mm", ["1600 mm", "1700 mm"]),
        ("98 102 100 mm", ["98 mm", "102 mm", "100 mm"]),
    ],
)
def test_only_what_is_surely_several_readings_is_split(typed, readings):
    field = Quantity("Length", LENGTH, (-2, 2))
    assert several_readings.split(typed, field, Units.METRIC) == readings
