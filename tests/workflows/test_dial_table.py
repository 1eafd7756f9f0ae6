import pytest

from sawtech import api
from sawtech.errors import InputError
from sawtech.files.source import Source
from sawtech.units.display import Units
from sawtech.workflows.wheel.dial_table import import_dials
from sawtech.workflows.wheel.marks import reading

RIM = ["0.08", "0.07", "0.06", "0.05", "0.02", "-0.04", "-0.03", "0.03"]
FACE = ["-0.04", "0.01", "0.06", "0.08", "0.05", "-0.02", "-0.07", "-0.08"]
ANGLES = [str(45 * n) for n in range(8)]
MARKS = [str(n + 1) for n in range(8)]


def table(header, *columns):
    return "\n".join([header, *("\t".join(row) for row in zip(*columns, strict=True))])


def read(text, side="radial", marks=None):
    found = import_dials(text, side, marks, Units.METRIC)
    return {name: value for name, value in found.items() if value}


def mm(cells):
    return [f"{cell} mm" for cell in cells]


@pytest.mark.parametrize(
    "text",
    [
        table("Angle\tRim\tFace", ANGLES, RIM, FACE),
        table("Bottom wheel\n\nAXIAL (mm)\tangle (°)\tRadial, mm", FACE, ANGLES, RIM),
        table("Mark\tRim\tFace", MARKS, RIM, FACE),
        table("Mark\tRim\tSide face", MARKS, RIM, FACE),
        table("Mark\tRim\tFace", [f"{mark}.0" for mark in MARKS], RIM, FACE),
        table("Mark\tRim\tFace", MARKS, RIM, FACE).replace("\t", ", "),
        table("Position\tRim\tFace", MARKS, RIM, FACE),
        table("Angle\tRim\tFace", ANGLES[::-1], RIM[::-1], FACE[::-1]),
        table("Angle\tRim\tFace", [*ANGLES[1:], "360"], RIM[1:] + RIM[:1], FACE[1:] + FACE[:1]),
        table("", ANGLES, RIM, FACE),
        table("", MARKS, RIM, FACE),
        table("", RIM, FACE),
    ],
)
def test_both_sides(text):
    assert read(text) == {"radial": mm(RIM), "face": mm(FACE)}


@pytest.mark.parametrize(
    "text", [table("", FACE), table("", ANGLES, FACE), table("Deg\tReading", ANGLES, FACE)]
)
def test_a_nameless_column_is_the_side_being_read(text):
    assert read(text, "face") == {"face": mm(FACE)}


def test_a_named_column_keeps_its_side_and_unit():
    assert read(table("Face (thou)", MARKS)) == {"face": [f"{n} thou" for n in MARKS]}


@pytest.mark.parametrize(
    ("text", "marks"),
    [
        (table("", [*ANGLES, "360"], [*RIM, "0.09"]), None),
        (table("", [*ANGLES, "0"], [*RIM, "0.09"]), None),
        (table("Mark\tRim", [*MARKS, "1"], [*RIM, "0.09"]), None),
        (table("Mark\tRim", [f"{mark}." for mark in (*MARKS, 1)], [*RIM, "0.09"]), None),
        (table("", [*RIM, "0.09"]), 8),
    ],
)
def test_the_closing_reading(text, marks):
    assert read(text, marks=marks) == {"radial": mm(RIM), "radial_closing": "0.09 mm"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("", [*RIM, "0.09"]), "9 rows may be as many marks"),
        (table("Angle\tRim", [str(30 * n) for n in range(8)], RIM), "Line 3 is at 30°"),
        (table("Winkel\tRim", ANGLES, RIM), "What is column “Winkel”"),
        (table("Mark\tRim", [*MARKS[:-1], "9"], RIM), "none left out"),
        (table("Rim\tFace", RIM, [*FACE[:-1], ""]), "Line 9 has no side face reading"),
        (table("Rim", [*RIM[:-1], "x"]), "Line 9, rim reading"),
        (table("Rim", RIM[:6]), "6 marks"),
        (table("Angle", ANGLES), "no readings"),
        ("", "empty"),
    ],
)
def test_what_could_be_misread_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_whole_numbers_with_a_comma_between_may_be_two_columns_or_one():
    text = "\n".join(f"{mark},{mark % 3}" for mark in range(1, 9))
    with pytest.raises(InputError, match="“1,1” two numbers or one"):
        read(text)
    assert read(Source(text, {"split": "two"}))["radial"][:3] == mm("120")
    assert read(Source(text, {"split": "one"}))["radial"][:2] == mm(["1,1", "2,2"])
    assert read("\n".join(RIM).replace(".", ","))["radial"][0] == "0,08 mm"


def test_an_unknown_column_that_may_be_the_face_is_asked_about():
    text = table("Angle\tRim\tSway", ANGLES, RIM, FACE)
    with pytest.raises(InputError, match="What is column “Sway”"):
        read(text)
    assert read(Source(text, {"column 2": "face"})) == {"radial": mm(RIM), "face": mm(FACE)}
    assert read(Source(text, {"column 2": ""})) == {"radial": mm(RIM)}


def test_a_column_of_units_may_not_contradict_the_heading():
    with pytest.raises(InputError, match="“in” in line 2"):
        read(table("Rim (mm)\tUnit", RIM, ["in"] * 8))


@pytest.mark.parametrize(
    "head",
    ["In hundredths of a millimeter\nRim", "In 100ths mm\nRim", "In mm/100\nRim", "Rim (mm/100)"],
)
def test_a_table_may_be_in_parts_of_a_unit(head):
    assert reading("").read(read(table(head, MARKS))["radial"][2]) == pytest.approx(3e-5)


@pytest.mark.parametrize(
    "head", ["In mm x 100\nRim", "Limit 0.2 mm\nRim", "Headrig (M)\nRim", "Rim (mm)\nin"]
)
def test_a_unit_that_is_in_doubt_is_asked(tmp_path, head):
    (path := tmp_path / "dials.csv").write_text(table(head, MARKS))
    with pytest.raises(InputError, match="Which unit"):
        read(path)


def test_a_remark_in_brackets_is_not_taken_for_a_unit():
    text = table("Rim (as found)", RIM)
    with pytest.raises(InputError, match="Which unit"):
        read(text)
    assert read(Source(text, {"unit radial": "mm"})) == {"radial": mm(RIM)}


def test_inches_that_are_pasted_where_thou_are_shown_stay_inches():
    source = Source(table("", ["0", *(f"0.00{n}" for n in range(1, 8))]))
    assert import_dials(source, "radial", None, Units.US)["radial"][:2] == ["0 in", "0.001 in"]
    assert source.needs_a_look
    assert import_dials(table("", "01233210"), "radial", None, Units.US)["radial"][1] == "1 thou"


def test_a_job_is_warned_of_what_is_left_out_of_its_table(tmp_path):
    (path := tmp_path / "dials.csv").write_text(table("Rim (mm)\tBy", RIM, ["JB"] * 8))
    job = {"workflow": "wheel", "wheel": {"diameter": "6 ft"}, "readings": {"table": str(path)}}
    assert any("Columns left out: By" in finding.text for finding in api.evaluate(job).findings)
