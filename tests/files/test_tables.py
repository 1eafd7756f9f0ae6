import contextlib
import csv
import io
import zipfile
from datetime import date

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sawtech.errors import InputError
from sawtech.files.spreadsheets import write_table
from sawtech.files.tables import read_table
from tests.table_cells import read_cells

MACHINES = {"name": ["Name", "Machine"], "wheel_diameter": ["Wheel diameter"], "width": ["Width"]}
READINGS = {"radial": ["Radial"], "face": ["Face"]}


def cells(source):
    return [list(row.cells) for row in read_cells(source)]


def values(table):
    return [list(row.cells.values()) for row in table.rows]


def workbook(path, *sheets):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet() if number else book.active
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("untidy", [False, True])
def test_a_machine_list_reads_the_same_however_it_was_saved(
    tmp_path, encoding, separator, mark, untidy
):
    machines = [["Säge 1, left", f"1524{mark}5", '7¼"'], ["Resaw; old", "1200", f"150{mark}5"]]
    rows = [["Name", "Wheel diameter (mm)", "Width"], *machines]
    if untidy:
        header = ["", " MACHINE ", "WHEEL_DIAMETER_mm", "", "width"]
        spread = [["", name, diameter, "", width, ""] for name, diameter, width in machines]
        rows = [["Mill 2, machines"], [], header, spread[0], [""] * 5, spread[1], []]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    path = tmp_path / "machines.csv"
    path.write_bytes(text.getvalue().encode(encoding))
    table = read_table(path, MACHINES, ["name"])
    assert values(table) == machines
    assert [row.line for row in table.rows] == ([4, 6] if untidy else [2, 3])
    assert table.units == {"name": "", "wheel_diameter": "mm", "width": ""}
    assert table.unused == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0,12\n-0,05\n0\n", [["0,12"], ["-0,05"], ["0"]]),
        ("0,12 mm\r\n1 600,5 mm", [["0,12 mm"], ["1 600,5 mm"]]),
        ("Radial, mm\n0,12\n0,15", [["Radial, mm"], ["0,12"], ["0,15"]]),
        ("Radial,mm\n0,12\n0,15", [["Radial,mm"], ["0,12"], ["0,15"]]),
        ("angle,radial\n0,12\n30,15", [["angle", "radial"], ["0", "12"], ["30", "15"]]),
        ("0.12,0.3\n0,0.4", [["0.12", "0.3"], ["0", "0.4"]]),
        ("0.1, 0.2, 0.3", [["0.1", "0.2", "0.3"]]),
        ("0,1;0,2;0,3", [["0,1", "0,2", "0,3"]]),
        ("0,1\t0,2\n0,3", [["0,1", "0,2"], ["0,3", ""]]),
        ("0,1  0,2\n0,3 0,4", [["0,1", "0,2"], ["0,3", "0,4"]]),
        ("1 600\n1 200", [["1 600"], ["1 200"]]),
        ('1 1/4"\n1 1/2"', [['1 1/4"'], ['1 1/2"']]),
        ("Saw\xa01\u200b", [["Saw 1"]]),
        ("sep=;\na,b;c", [["a,b", "c"]]),
        ('\ta\t\t"b\nc"\n\n\t1\t\t="007"', [["a", "b\nc"], ["1", "007"]]),
        (" \n", []),
    ],
)
def test_pasted_text(text, expected):
    assert cells(text) == expected


@pytest.mark.parametrize(
    "head",
    [
        "Width (mm)",
        "width [mm]",
        "width_mm",
        "Width, mm",
        "Width in mm",
        "Width\nmm",
        "WIDTH\n[mm]",
    ],
)
def test_a_unit_in_or_under_the_heading(head):
    table = read_table(f"{head}\n150,5\n200,5", MACHINES, ["width"])
    assert (table.units, values(table)) == ({"width": "mm"}, [["150,5"], ["200,5"]])


def test_other_columns_are_reported_and_not_mistaken_for_units():
    table = read_table("Name;Width class;Width in\nA;wide;8;spare", MACHINES, ["name"])
    assert table.units == {"name": "", "width": "in"}
    assert table.unused == ["Width class", "column 4"]


def test_a_short_name_is_not_taken_for_a_row_of_units():
    assert values(read_table("Name\nS2\nS3", MACHINES, ["name"])) == [["S2"], ["S3"]]


def test_an_odd_heading_never_splits_decimal_commas():
    with pytest.raises(InputError, match="No header"):
        read_table("Radial, top wheel\n0,12\n0,15", READINGS, ["radial"], lambda _: [*READINGS])


def test_the_header_settles_the_separator():
    table = read_table("name,notes\nA,x;y\nB,x;z", MACHINES, ["name"])
    assert values(table) == [["A"], ["B"]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("Name,Wdth\nA,1", 'line 1 has no column "Width". It has: "Name", "Wdth"'),
        ("A,1\nB,2", 'No header.*"Name", "Width"'),
        ("Name,Width\n", "no rows"),
        ("Name,Width (mm),Width (in)\nA,1,2", "mean the same"),
        ("Name,Width\nA,150\nB,150,5", "Line 3 has more cells"),
        ('Name,Width\n"A,150\nB,160', "Line 2 .* never closed"),
    ],
)
def test_the_cause_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        read_table(text, MACHINES, ["name", "width"])


def test_without_a_header_columns_go_by_position():
    def read(text):
        return [
            row.cells for row in read_table(text, READINGS, ["radial"], lambda _: [*READINGS]).rows
        ]

    assert read("0,1\n0,2") == [{"radial": "0,1"}, {"radial": "0,2"}]
    assert read("Top wheel\n1\t2") == read("Face\tRadial\n2\t1") == [{"radial": "1", "face": "2"}]
    assert read_table("0\t1\t2", READINGS, [], lambda _: [*READINGS]).unused == ["column 3"]
    with pytest.raises(InputError, match="No header"):
        read("Side (in)\tRim (in)\n1\t2")


def test_workbook_numbers_become_plain_text(tmp_path):
    row = [None, 1200, 1.234, 0.1 + 0.2, 2.5e-7, date(2026, 3, 1), " 1,5 "]
    (read,) = read_cells(workbook(tmp_path / "a.xlsx", [[], row]))
    assert (read.line, read.cells) == (
        2,
        ("1200", "1.234", "0.3", "0.00000025", "2026-03-01", "1,5"),
    )


def test_the_sheet_with_the_header_is_found(tmp_path):
    sheet = [["Machines"], ["Name", "Width"], [None, "in"], ["A", 8]]
    table = read_table(workbook(tmp_path / "a.xlsx", [["Read me"]], sheet), MACHINES, ["name"])
    assert (values(table), table.units["width"]) == ([["A", "8"]], "in")


def test_limits_are_named(tmp_path):
    assert len(read_cells("1\n" * 100_000)) == 100_000
    with pytest.raises(InputError, match="100,000 rows"):
        read_cells("1\n" * 100_002)
    with pytest.raises(InputError, match="10 MB"):
        read_cells("1" * 11_000_000)
    path = tmp_path / "packed.xlsx"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("sheet.xml", bytes(110_000_000))
    with pytest.raises(InputError, match="100 MB"):
        read_cells(path)


def test_other_files_are_named(tmp_path):
    path = workbook(tmp_path / "a.xlsx", [["Name"]])
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(InputError, match="damaged"):
        read_cells(path)
    path.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(100))
    with pytest.raises(InputError, match="old Excel"):
        read_cells(path)


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*',;\t\n\r" |(\0', "radial", "face", "mm", "1", "0,5", "sep="])))
def test_any_text_is_read_or_refused(pieces):
    with contextlib.suppress(InputError):
        table = read_table("".join(pieces), READINGS, ["radial"], lambda _: [*READINGS])
        assert all("radial" in row.cells for row in table.rows)


TEXTS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "#N/A", "Пила <&>"]


def test_csv_text_is_never_a_formula(tmp_path):
    path = tmp_path / "out.csv"
    write_table(path, ["=head", "n"], [[text, -1.5] for text in [*TEXTS, "\t=1", "a;=1"]])
    rows = list(csv.reader(io.StringIO(path.read_text("utf-8-sig"))))
    assert not any(part.strip()[0] in "=+-@" for row in rows for part in row[0].split(";"))
    assert cells(path)[1:-2] == [[text, "-1.5"] for text in TEXTS]


def test_xlsx_text_is_never_a_formula(tmp_path):
    path = tmp_path / "out.xlsx"
    write_table(path, ["text"], [TEXTS, ["bell\a\ud800!", 2.5, float("nan")]])
    _, texts, others = openpyxl.load_workbook(path).active.rows
    assert [(cell.value, cell.data_type) for cell in texts] == [(text, "s") for text in TEXTS]
    assert [cell.value for cell in others[:3]] == ["bell  !", 2.5, None]


def test_csv_export_leaves_a_note_of_signed_numbers_as_it_is(tmp_path):
    notes = ["-5 mm; +2", "+0.5mm (left)", "moved; -3 thou"]
    write_table(path := tmp_path / "out.csv", ["a", "b", "c"], [notes, ["a;=1", "-2+3", "-1e1+A1"]])
    _, kept, guarded = csv.reader(io.StringIO(path.read_text("utf-8-sig")))
    assert (kept, guarded) == (notes, ["a;'=1", "'-2+3", "'-1e1+A1"])
    assert values(read_table(path, dict.fromkeys("abc", ()), "abc"))[1] == [
        "a;=1",
        "-2+3",
        "-1e1+A1",
    ]


def test_a_workbook_is_written_with_the_clock_at_1970(tmp_path, monkeypatch):
    monkeypatch.setattr("time.time", lambda: 1000.0)
    write_table(path := tmp_path / "out.xlsx", ["a"], [[1.5]])
    assert cells(path) == [["a"], ["1.5"]]
