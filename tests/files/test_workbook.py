"""A workbook's cell means what its owner sees in it."""

import zipfile

import openpyxl
import pytest

from sawtech.errors import InputError
from sawtech.files.number_formats import shown
from sawtech.files.source import Source
from sawtech.files.tables import read_table, read_tables
from tests.table_cells import read_cells

COLUMNS = {"name": ["Name"], "width": ["Width"]}


@pytest.fixture
def book():
    book = openpyxl.Workbook()
    for row in (["Name", "Width", "Price"], ["A", 8, 1], ["B", 9, 2], ["C", 10, 3]):
        book.active.append(row)
    return book


@pytest.fixture
def saved(book, tmp_path):
    def source(**answers):
        book.save(tmp_path / "list.xlsx")
        return Source(tmp_path / "list.xlsx", answers)

    return source


def values(source):
    tables = read_tables(source, COLUMNS, ["name"])
    return [" ".join(row.cells.values()) for table in tables for row in table.rows]


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (0.008, '0.000" in"', "0.008 in"),
        (-0.5, r"0.00\ \m\m;[Red]\-0.00\ \m\m", "-0.50 mm"),
        (24, r"General\"", '24"'),
        (1800, '#,##0 "rpm"', "1800 rpm"),
        (0.1, "0%", "10%"),
        (7, "0000", "0007"),
        (7, '"S-"000', "S-007"),
        (2.1, "0.00", "2.10"),
        (0.134, "0.0", "0.134"),
        (1.9375, "# ??/??", "1 15/16"),
        (0.125, '# ?/16"in"', "1/8in"),
        (2, "# ?/?", "2"),
        (86_000, '0.0," kN"', "86.0 kN"),
        (1.59e-4, "0.00E+00", "0.000159"),
        (5, '_(* #,##0.0_);_(* (#,##0.0);_(* "-"_)', "5.0"),
        (5, "+0.0;-0.0", "5.0"),
    ],
)
def test_a_number_is_read_with_its_format(value, code, text):
    assert shown(value, code) == text


def test_formats_come_from_the_file(book, saved):
    book.active["B2"].number_format = '0.0" in"'
    assert values(saved())[0] == "A 8.0 in"


def test_what_is_hidden_is_named_and_can_be_read(book, saved):
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["C"].hidden = True
    book.create_sheet("Old").append(["Sold"])
    book["Old"].sheet_state = "hidden"
    assert values(source := saved()) == ["A 8", "C 10"]
    assert source.unread == [
        "Hidden sheets left out: Old.",
        "Hidden rows left out: 3.",
        "Hidden columns left out: Price.",
    ]
    assert values(saved(hidden="read")) == ["A 8", "B 9", "C 10"]


def test_a_merged_cell_counts_for_each_of_its_rows(book, saved):
    book.active.merge_cells("B2:B3")
    assert values(saved()) == ["A 8", "B 8", "C 10"]


@pytest.mark.parametrize("content", ["=B2*2", "#DIV/0!"])
def test_a_formula_with_no_value_is_not_an_empty_cell(book, saved, content):
    book.active["B3"] = content
    with pytest.raises(InputError, match="Line 3 has a formula with no value"):
        values(saved())


def test_two_sheets_are_asked_about(book, saved):
    book.copy_worksheet(book.active).title = "South"
    with pytest.raises(InputError, match="Which sheet"):
        read_table(saved(), COLUMNS, ["name"])
    assert len(values(saved(sheet="*"))) == 6
    assert len(values(source := saved(sheet="South"))) == 3
    assert "Sheets left out: Sheet." in source.unread


def test_a_workbook_may_declare_no_entities(saved, tmp_path):
    with zipfile.ZipFile(saved().origin) as good, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as bad:
        for name in good.namelist():
            bad.writestr(
                name, b'<!DOCTYPE a [<!ENTITY b "c">]>' * ("sheet" in name) + good.read(name)
            )
    with pytest.raises(InputError, match="damaged"):
        read_cells(tmp_path / "b.xlsx")
