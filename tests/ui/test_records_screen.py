"""The history, lists, backups and the exchange, through the window."""

import threading
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog

from sawtech.errors import InputError
from sawtech.records import backups, exchange, history, register
from sawtech.records.store import Store
from sawtech.ui import dialogs
from sawtech.ui.records.merge_summary import MergeSummary
from sawtech.ui.waiting import wait_for
from tests.records import samples
from tests.records.samples import add, finish
from tests.ui.user import Key


def cells(table, column):
    return [line.cells[column] for line in table.lines]


def test_history_searches_filters_pages_and_exports(user, tmp_path):
    mill = add(user.store, "Resaw")
    finish(user.store, mill, machine="Resaw", verdict="pass", notes="=new guides")
    for _ in range(60):
        finish(user.store, machine="Headrig")
    user.click("History")
    tab = user.window.records.history
    assert len(tab.table.lines) == 50
    tab.table.scrollToBottom()
    assert len(tab.table.lines) == 61
    user.type("GUIDES")
    assert cells(tab.table, 1) == ["Resaw"]
    user.press(Key.Key_Down)
    assert tab.table.hasFocus()
    user.file = tmp_path / "found.xlsx"
    user.click("XLSX")
    _, row = openpyxl.load_workbook(user.file).active.values
    assert "=new guides" in row
    tab.verdict.setCurrentIndex(tab.verdict.findData("fail"))
    assert "No job fits" in user.sees()


def test_repeating_a_check_brings_the_sizes_and_no_reading(user):
    finish(user.store, machine="Old mill")
    user.click("History")
    user.click("Repeat this check")
    assert user.data["bandmill"] == samples.JOB["bandmill"]
    assert (user.data["record"]["machine"], user.data.get("rounds")) == ("Old mill", None)


def test_a_list_is_previewed_and_goes_in_whole_or_not_at_all(user):
    tab = user.window.home.machines
    tab.form.import_list.menu().actions()[0].trigger()
    dialog = tab.findChild(QDialog)
    user.paste("Name\tWheel diameter (ft)\nA\t5\nB\tbig\n", dialog)
    assert "Rejected: line 3 (B)" in user.sees(dialog)
    assert not dialog.form.save.isEnabled()
    user.paste("Name\tWheel diameter (ft)\nA\t5\nB\t6\n", dialog)
    assert cells(dialog.table, 3) == ["5 ft", "6 ft"]
    assert register.list_entries(user.store) == []
    user.click("Import", dialog)
    assert [row.title for row in tab.list.rows] == ["A", "B"]


def test_a_backup_on_a_stick_is_restored(user, tmp_path, monkeypatch):
    (stick := tmp_path / "stick").mkdir()
    monkeypatch.setattr(dialogs, "folder_to_use", lambda *_: stick)
    first = finish(user.store)
    user.click("Backup")
    user.click("Back up to a folder")
    finish(user.store)
    (user.file,) = stick.iterdir()
    user.click("Restore a file")
    assert "Restored" in user.sees()
    assert history.search(user.store) == [first]
    assert [backup.occasion for backup in backups.list_backups(user.store.folder)] == ["replaced"]


def test_damaged_records_are_told_and_the_daily_backup_brings_them_back(user, another_user):
    record, store_manager = finish(user.store), user.window.store_manager
    store_manager.back_up_daily()
    store_manager.backup.result()
    store_manager.close()
    (store_manager.folder / "records.sqlite").write_bytes(b"noise" * 1000)
    user = another_user(store_manager.folder)
    assert "are damaged" in user.sees()
    user.click("Restore a backup")
    user.click("Restore this one")
    assert history.search(user.store) == [record]


def test_a_failed_daily_backup_is_told(user):
    (user.store.folder / "backups").write_text("in the way")
    user.window.store_manager.back_up_daily()
    user.qtbot.waitUntil(lambda: "automatic backup was not made" in user.sees())


def test_a_merge_shows_its_conflict_until_a_version_is_kept(user, tmp_path):
    mill = add(user.store, "Resaw", blade={"width": "150 mm"})
    user.file = tmp_path / "records.sawtech"
    user.click("Backup")
    user.click("Export")
    with Store(tmp_path / "other") as other:
        exchange.merge_records(other, user.file)
        register.save_entry(other, replace(mill, data={"blade": {"width": "160 mm"}}))
        exchange.export_records(other, user.file)
    register.save_entry(user.store, replace(mill, data={"blade": {"width": "170 mm"}}))
    user.click("Import an exchange file")
    assert "1 conflict" in user.sees()
    listing = user.window.findChild(MergeSummary)
    assert [line.cells[-1] for line in listing.table.lines] == ["⚠ The two laptops disagree"]
    user.qtbot.waitUntil(listing.isActiveWindow)
    listing.close()
    user.window.activateWindow()
    user.qtbot.waitUntil(user.window.isActiveWindow)
    user.window.start("alignment")
    user.type("Resaw")
    assert "Two laptops disagree" in user.sees()
    user.click("Home")
    assert "Two laptops disagree" in user.window.home.machines.list.rows[0].note
    user.click("Backup")
    user.press(Key.Key_Tab, modifier=Qt.KeyboardModifier.ControlModifier)
    table = user.window.records.conflicts.table
    assert cells(table, 2) == ["Band width: 170 mm", "Band width: 160 mm"]
    user.press(Key.Key_Down)
    user.click("Keep this version")
    assert register.get_entry(user.store, mill.id).data == {"blade": {"width": "160 mm"}}
    assert not table.isVisible()


def test_long_work_can_be_canceled(user):
    def endless(progress):
        for _ in range(2000):
            threading.Event().wait(0.01)
            progress(0.5)

    QTimer.singleShot(0, lambda: user.window.findChild(QDialog).form.cancel.click())
    with pytest.raises(InputError, match="canceled"):
        wait_for(user.window, "Working", endless)


@pytest.mark.parametrize("screen", ["", "History", "Backup"])
def test_full_records_fit_a_small_screen(user, screen):
    samples.fill(user.store)
    record = finish(user.store, add(user.store, "Long name " * 12), machine="Long name " * 12)
    user.window.go_home(record)
    if screen:
        user.click(screen)
    user.window.resize(1280, 650)
    user.settle()
    assert (user.window.width(), user.window.height()) == (1280, 650)
    assert not user.clipped_labels()


def test_a_part_that_two_laptops_moved_to_different_machines_names_both(user, tmp_path):
    first, second = add(user.store, "Mill A"), add(user.store, "Mill B")
    wheel, path = add(user.store, "Upper", "wheel"), tmp_path / "records.sawtech"
    exchange.export_records(user.store, path)
    with Store(tmp_path / "other") as other:
        exchange.merge_records(other, path)
        register.save_entry(other, replace(wheel, parent_id=first.id))
        exchange.export_records(other, path)
    register.save_entry(user.store, replace(wheel, parent_id=second.id))
    exchange.merge_records(user.store, path)
    user.click("History")
    (tab := user.window.records.conflicts).refresh()
    assert cells(tab.table, 2) == ["Part of: Mill B", "Part of: Mill A"]
