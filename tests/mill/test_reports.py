"""The mill's page of what is failed or due, and the report of one machine."""

import datetime as dt

import pytest

from sawtech.mill.reports import machine_report, mill_report
from sawtech.records import machine_edits, machines
from sawtech.records.documents import StoredTrendPoint
from sawtech.records.machine_kinds import MACHINE_KINDS
from sawtech.settings import Settings
from tests.pdf_text import pdf_text
from tests.records.samples import DAY, add, finish


def test_one_page_has_what_is_failed_or_due_and_nothing_that_is_fine(store):
    finish(store, add(store, "Пила <b>&", recheck_days=90))
    finish(store, add(store, "Late", recheck_days=7), verdict="pass")
    finish(store, add(store, "Soon", recheck_days=20), verdict="pass")
    finish(store, add(store, "Sound", recheck_days=90), verdict="pass")
    text = pdf_text(mill_report(store, Settings(), DAY + dt.timedelta(10)))
    assert text.index("Пила <b>&") < text.index("Late") < text.index("Soon")
    for words in "1 FAILED · 1 DUE", "3 days overdue", "Due 2026-03-22", "page 1 of 1":
        assert words in text
    assert "Sound" not in text


def test_the_mills_page_gives_a_failures_figure_and_names_what_was_never_checked(store):
    shift = StoredTrendPoint("shift", "Band shift", "GAUGED", 0.0087, 0.0043, 0.002)
    finish(store, add(store, "Headrig"), trend=(shift,))
    add(store, "Resaw")
    text = " ".join(pdf_text(mill_report(store, Settings(), DAY)).split())
    assert "Band shift 8.7 mm 4.3 mm 2 mm" in text and "Never checked: Resaw." in text


def test_a_long_list_of_failures_leaves_none_out(store):
    for number in range(60):
        finish(store, add(store, f"Mill-{number:02}"))
    text = pdf_text(mill_report(store, Settings(), DAY))
    assert all(f"Mill-{number:02}" in text for number in range(60))


@pytest.mark.parametrize("role", MACHINE_KINDS)
def test_a_new_machine_of_any_kind_is_reported_as_never_checked(store, role):
    machine = machines.tree_of(store, machine_edits.add_machine(store, role, "A <i>&", {}))
    text = pdf_text(machine_report(store, machine, Settings(), DAY))
    assert "Machine report: A <i>&" in text and "NEVER DONE" in text


def test_a_wheel_that_has_only_its_mills_size_adds_no_table_or_page(store):
    mill = machine_edits.add_machine(store, "headrig", "Mill", {"bandmill.wheel_diameter": "6 ft"})
    for wheel in machines.tree_of(store, mill).of_kind("wheel"):
        finish(store, machine_edits.save_part(store, wheel), workflow="wheel")
    text = pdf_text(machine_report(store, machines.tree_of(store, mill), Settings(), DAY))
    assert text.count("Sizes of") == 1 and "page 1 of 1" in text
