"""What a wizard keeps in the records, and gets from them. The readings are simulated."""

import datetime as dt
import io
import subprocess
import sys
from dataclasses import replace

from PIL import Image
from pypdf import PdfReader

from sawtech.records import drafts, history, register
from sawtech.records.attachments import read_file
from sawtech.records.errors import RecordsError
from sawtech.records.store import Store
from sawtech.ui.widgets.preview import Preview
from tests.pdf_text import pdf_text
from tests.records.samples import add, after_a_power_cut
from tests.ui.user import Key

# The paper's 1600 mm mill at 120 MPa, whose formula gives a gain of 12.305.
MILL = {
    "record.machine": "Headrig 1",
    "record.locked_out": True,
    "bandmill.wheel_diameter": "1600 mm",
    "bandmill.wheel_centers": "2700 mm",
    "bandmill.face_width": "230 mm",
    "bandmill.crown_radius": "18,4 m",
    "blade": {"width": "230 mm", "thickness": "1.6 mm", "stress": "120 MPa"},
}
# The move shows a gain of (12.4 − 1.4) / (2 · 0.5) = 11.
ROUNDS = [
    {"forward": "34.6 mm", "reverse": "22.2 mm", "moved": "0.5 mm"},
    {"forward": "29.1 mm", "reverse": "27.7 mm"},
]


def to_step_5(user):
    user.start("alignment")
    user.wizard.session.update(MILL)
    user.go_to("forward")


def to_the_report(user):
    to_step_5(user)
    user.wizard.session.put("rounds", ROUNDS)
    user.go_to("report")


def resume(user):
    user.window.home.unfinished[0].button.click()
    user.settle()


def test_a_crash_loses_neither_the_page_nor_a_half_typed_value(user, another_user, tmp_path):
    to_step_5(user)
    user.enter("34.6", "34.6")
    user.type("1 1/")
    after = another_user(after_a_power_cut(user.store, tmp_path / "cut"))
    assert after.window.home.unfinished[0].title == "Headrig 1 – Wheel alignment"
    resume(after)
    assert (after.page, after.data) == ("backward", user.data)
    assert after.panel("rounds.*.reverse").row.editor.text() == "1 1/"


def test_only_typing_leaves_a_draft(user):
    user.start("alignment")
    user.lock_out()
    user.click("Home")
    user.start("alignment", example=True)
    user.lock_out()
    user.go_to("report")
    user.click("Finish")
    assert (user.wizard, drafts.list_drafts(user.store), history.search(user.store)) == (
        None,
        [],
        [],
    )
    user.start("alignment")
    user.type("R")
    user.press(Key.Key_Escape)
    assert user.window.close()
    assert drafts.list_drafts(user.store)[0].job["record"]["machine"] == "R"


def test_a_draft_can_be_discarded(user):
    to_step_5(user)
    user.click("Home")
    user.click("✕")
    assert drafts.list_drafts(user.store) == []


def test_yesterdays_lockout_is_asked_again_and_the_job_then_goes_on(user):
    to_step_5(user)
    user.click("Home")
    (draft,) = drafts.list_drafts(user.store)
    yesterday = {"locked_out_on": str(dt.date.today() - dt.timedelta(1))}
    drafts.save_draft(user.store, replace(draft, place=draft.place | yesterday))
    user.window.go_home()
    resume(user)
    user.click("Next")
    assert user.page == "lockout"
    user.click("Home")
    resume(user)
    user.click("The machine is locked out")
    user.click("Next")
    assert user.page == "forward"
    user.click("Home")
    resume(user)
    assert user.page == "forward"


def test_the_next_job_has_the_sizes_and_moves_by_the_learned_gain(user):
    to_the_report(user)
    user.click("Finish")
    user.start("alignment")
    user.type("headrig 1")
    assert "rounds" not in user.data
    assert f"Last check {dt.date.today()}: ✔ IN LINE" in user.sees()
    user.lock_out()
    user.go_to("forward")
    user.enter("33", "33", "22", "", "")
    assert "0.50 mm" in user.sees()  # 11 / (2 · 11), where the formula would give 0.45


def test_picking_another_machine_swaps_its_values_and_keeps_typing(user):
    sizes, own = {"bandmill": {"face_width": "9 in", "hand": "left"}}, {"learned": {"gain": 11}}
    entry = register.Entry("bandmill", "A", sizes, workflow_data={"alignment": own})
    register.save_entry(user.store, entry)
    add(user.store, "B", bandmill={"face_width": "8 in"}, blade={"width": "7 in"})
    user.start("alignment")
    user.type("A")
    user.go_to("machine")
    user.fill("bandmill.face_width", "222")
    user.go_to("job")
    user.click("▾")
    popup = user.panel("record.machine").popup
    for key in Key.Key_Down, Key.Key_Down, Key.Key_Return:
        user.qtbot.keyClick(popup, key)
    assert user.data["record"]["machine"] == "B"
    assert (user.data["bandmill"], user.data["blade"]) == (
        {"face_width": "222 mm"},
        {"width": "7 in"},
    )
    assert not user.data["learned"]
    assert "differs from the register in: face width." in user.sees()
    user.click("Use the register's values")
    assert user.data["bandmill"] == {"face_width": "8 in"}


def test_a_new_machine_can_be_saved_before_the_job_is_done(user):
    to_step_5(user)
    user.go_to("job")
    user.click("Save to the register")
    entry = register.find_entry(user.store, "bandmill", "Headrig 1")
    assert entry.data == {key: user.data[key] for key in ("bandmill", "blade")}
    assert "From the register" in user.sees()


def test_finish_reprint_and_amend(user, tmp_path):
    to_the_report(user)
    Image.new("RGB", (60, 40), "green").save(photo := tmp_path / "rim.png")
    user.file = photo
    user.click("Add a photo")
    user.type("Top rim <worn>")
    text = user.saves_report(tmp_path / "first.pdf")
    user.click("Finish")
    (first,) = history.search(user.store)
    issued = (tmp_path / "first.pdf").read_bytes()
    assert (first.revision, read_file(user.store, first.pdf)) == (1, issued)
    assert f"Record {first.id}" in text and "Top rim <worn>" in text
    assert sum(len(page.images) for page in PdfReader(io.BytesIO(issued)).pages) == 1
    assert drafts.list_drafts(user.store) == []

    user.click("History")
    user.click("Amend")
    user.fill("record.work_order", "WO-8")
    user.go_to("report")
    user.click("Finish")
    user.click("History")
    second, _ = history.revisions(user.store, first.id)
    text = pdf_text(read_file(user.store, second.pdf))
    assert all(words in text for words in (f"{first.id}, revision 2", "WO-8", "Top rim"))
    revisions = user.window.records.history.revision
    revisions.setFocus()
    user.press(Key.Key_Down)
    user.click("Open and print the report")
    assert user.window.records.findChild(Preview).pdf == issued


def test_an_amendment_is_not_filled_with_what_the_job_itself_learned(user):
    to_the_report(user)
    user.click("Finish")
    user.click("History")
    user.click("Amend")
    before = user.data
    user.fill("record.machine", "Headrig 1")
    assert user.data == before
    assert "differs" not in user.sees()


def test_an_edit_after_printing_makes_a_revision(user, tmp_path):
    to_the_report(user)
    user.saves_report(tmp_path / "first.pdf")
    user.saves_report(tmp_path / "again.pdf")
    user.fill("record.notes", "Guides reset")
    assert ", revision 2" in user.saves_report(tmp_path / "second.pdf")
    (record,) = history.search(user.store)
    assert (record.revision, record.notes) == (2, "Guides reset")


def test_an_example_is_stored_only_when_asked(user, tmp_path):
    user.start("alignment", example=True)
    user.go_to("report")
    assert "Not a stored record" in user.saves_report(tmp_path / "example.pdf")
    assert history.search(user.store) == register.list_entries(user.store) == []
    user.click("Keep this example")
    user.click("Finish")
    assert history.search(user.store)[0].machine == "Example headrig"


def test_a_second_copy_works_says_so_and_warns_before_leaving(user, another_user):
    second = another_user(user.store.folder)
    assert "already running" in second.sees()
    to_step_5(second)
    assert "nothing is being kept" in second.sees()
    second.agrees = False
    second.click("Home")
    assert not second.window.close()
    assert second.page == "forward"
    second.agrees = True
    second.click("Home")
    user.window.store_manager.close()
    second.click("Try again")
    assert "already running" not in second.sees()


def test_a_full_disk_is_told_and_the_job_is_saved_once_there_is_room(user, monkeypatch, tmp_path):
    def full(store):
        raise RecordsError("full", store.folder)

    to_the_report(user)
    with monkeypatch.context() as disk:
        disk.setattr(Store, "writing", full)
        user.fill("record.notes", "a")
        assert "is full" in user.sees()
        user.click("Finish")
        assert user.page == "report" and "is full" in user.messages[-1]
        assert "Not a stored record" in user.saves_report(tmp_path / "report.pdf")
    user.fill("record.notes", "b")
    assert "is full" not in user.sees()
    assert drafts.list_drafts(user.store)[0].job == user.data


def test_the_home_screen_loads_no_slow_library(user):
    to_the_report(user)
    user.click("Finish")
    user.window.store_manager.close()
    program = """
import sys
from sawtech.ui.application import QApplication, Window
application, window = QApplication([]), Window()
slow = {"pydantic", "numpy", "reportlab", "PIL", "openpyxl"}
print(len(window.home.machines.list.rows), slow & set(sys.modules))
"""
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert run.stdout == "1 set()\n"
