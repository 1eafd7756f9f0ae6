"""Machine lists, as people save them."""

import unicodedata

import openpyxl
import pytest

from sawtech.errors import InputError
from sawtech.files.source import Source
from sawtech.files.spreadsheets import write_table
from sawtech.records import lists, machine_edits, register
from sawtech.units.display import Units
from sawtech.units.kinds import MASS
from sawtech.workflows import keys
from sawtech.workflows.field_types import Quantity
from sawtech.workflows.registry import WORKFLOWS
from tests.records.samples import add

CLEAN = """Name,Hand,Wheel diameter (mm),Wheel centers (in),Band thickness (mm),Re-check (days)
Säge Süd,Right hand,1600,106.5,1.65,90
Resaw é2,left,1250,84,1.25,
"""
SEMICOLONS = CLEAN.replace(",", ";")
HEADER, _, BODY = CLEAN.partition("\n")
SAVED_AS = {
    "clean": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows code page": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "semicolons": SEMICOLONS.encode(),
    "decimal commas": SEMICOLONS.replace(".", ",").encode(),
    "capitals": f"{HEADER.upper()}\n{BODY.replace('left', 'LEFT')}".encode(),
    "empty rows": CLEAN.replace("\n", "\n\n,,,,,\n").encode(),
    "totals": f"{CLEAN}Total,,2850,190.5,2.9,".encode(),
    "a count below": f"{CLEAN}Total: 3 mills".encode(),
    "a count in words": f"{CLEAN}3 mills in total,,,,,".encode(),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN).encode(),
    "title": f"Bandmills of the north mill\n\n{CLEAN}".encode(),
    "keys for headings": (
        f"machine,hand,wheel_diameter_mm,wheel_centers_in,blade.thickness,recheck_days\n{BODY}"
    ).encode(),
}
BANDMILLS = lists.machine_layout(WORKFLOWS["alignment"])


def read(store, source, units=Units.METRIC):
    return lists.read_list(store, source, BANDMILLS, units)


def in_si(entry):
    typed = {key: keys.get(entry.data, key) for key in BANDMILLS.columns}
    values = [BANDMILLS.columns[key].read(text) for key, text in typed.items() if text]
    return [entry.name, *values, entry.recheck_days.get("alignment")]


def assert_imports_both_mills(store, source):
    lists.save_list(store, read(store, source))
    resaw, headrig = map(in_si, register.list_entries(store))
    assert headrig == pytest.approx(["Säge Süd", "right", 1.6, 2.7051, 0.00165, 90])
    assert resaw == pytest.approx(["Resaw é2", "left", 1.25, 2.1336, 0.00125, None])


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_list_imports_the_same_however_it_was_saved(store, tmp_path, form):
    (path := tmp_path / "mills.csv").write_bytes(SAVED_AS[form])
    assert_imports_both_mills(store, path)


def test_a_paste_and_a_workbook_import_the_same(store, other, tmp_path):
    assert_imports_both_mills(store, CLEAN.replace(",", "\t"))
    book = openpyxl.Workbook()
    for line in ["Our mills", *CLEAN.splitlines()]:
        book.active.append([float(c) if c[:1].isdigit() else c for c in line.split(",")])
    book.save(tmp_path / "mills.xlsx")
    assert_imports_both_mills(other, tmp_path / "mills.xlsx")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CLEAN.replace("1.65", "1,65"), "Line 2 has more cells than the header"),
        (CLEAN.replace("Name", "Title"), 'no column "Name"'),
        (CLEAN.replace("(in)", "(kg)"), "Which unit is “Wheel centers .kg.” in"),
        (CLEAN.replace("(days)", "(weeks)"), "Line 2: Re-check days: .*weeks"),
        (CLEAN.replace("1250", "12500"), "Line 3: Wheel diameter: 12500 mm is outside"),
        (CLEAN.replace("Resaw é2", "SÄGE SÜD"), "Line 3: This name is in the list twice"),
        (CLEAN + "?,,2850,190.5,2.9,", "Line 4: “.” is not a name"),
        (CLEAN.replace("Resaw é2", ""), "Line 3: A name is needed"),
        (
            "Name,Wheel diameter,Wheel centers,Face width,Crown radius\nA,1600,1500,230,18",
            "Line 2: Wheel centers: must be more than the wheel diameter",
        ),
    ],
)
def test_a_list_with_a_fault_names_it_and_imports_nothing(store, text, cause):
    with pytest.raises(InputError, match=cause):
        lists.save_list(store, read(store, text))
    assert register.list_entries(store) == []


def test_a_known_name_is_updated_and_keeps_the_rest(store):
    add(store, "Headrig", recheck_days=30, blade={"width": "9 in"}, learned={"gain": 11})
    lists.save_list(store, read(store, "Name;Wheel diameter;Band width\nHEADRIG;72;", Units.US))
    (entry,) = register.list_entries(store)
    assert (entry.name, entry.recheck_days) == ("Headrig", {"alignment": 30})
    assert entry.data == {
        "bandmill": {"wheel_diameter": "72 in"},
        "blade": {"width": "9 in"},
        "learned": {"gain": 11},
    }


def test_a_heading_that_could_mean_two_fields_is_not_guessed(store):
    read(store, source := Source("Name,Width,Wheel diameter\nA,230,1600"))
    assert source.unread == ["Columns left out: Width."]


@pytest.mark.parametrize("kind", WORKFLOWS)
def test_each_heading_of_a_blank_list_leads_back_to_its_field(store, tmp_path, kind):
    layout = lists.machine_layout(WORKFLOWS[kind])
    labels = [field.label for field in layout.fields.values()]
    write_table(path := tmp_path / "blank.csv", labels, [["No. 1"]])
    listing = lists.read_list(store, path, layout, Units.METRIC)
    assert (listing.header, listing.rejected) == (labels, [])


def saw(store, text, units=Units.METRIC, **answers):
    """The first row of a list of saws, as it was read."""
    source = Source(
        text, {id.replace("_", " ", 1).replace("_", "."): a for id, a in answers.items()}
    )
    return lists.read_list(
        store, source, lists.machine_layout(WORKFLOWS["tensioning"]), units
    ).rows[0]


@pytest.mark.parametrize("units", Units)
def test_a_mills_own_headings_and_units(store, units):
    row = saw(store, 'Saw #,Diameter,Gauge,Bore,RPM\n101,24,10,2,"2,400"', units)
    assert (row.faults, row.doubts) == ([], [])
    assert {*row.cells} == {"101", "24 in", "10 gauge", "2 in", "2400 rpm"}
    assert saw(store, "No.;Dia;Bore\n7;600;50", units).cells == ["7", "600 mm", "50 mm"]


def test_an_unknown_heading_is_matched_by_hand(store):
    text = "Kennung;Durchmesser (cm)\nK1;60"
    with pytest.raises(InputError, match="No header"):
        saw(store, text)
    assert saw(store, text, column_0="name", column_1="saw.diameter").cells == ["K1", "60 cm"]


def test_a_fraction_for_a_thickness_may_be_two_gauges(store):
    text = "Name,Thickness (in)\nHead saw,7/8"
    with pytest.raises(InputError, match="does “7/8” mean two gauges"):
        saw(store, text)
    assert saw(store, text, gauges_saw_thickness="gauges").cells[1] == "7/8 gauge"
    assert saw(store, "Name,Gauge\nHead saw,7/8").cells[1] == "7/8 gauge"
    assert saw(store, text.replace("7/8", "1/8")).cells[1] == "1/8 in"


@pytest.mark.parametrize("date", ["8-Jan", "08.Jan", "1/8/2026", "2026-01-08"])
def test_a_fraction_that_became_a_date_is_named(store, date):
    (fault,) = saw(store, f"Name,Thickness (in)\nA,{date}").faults
    assert "turned a fraction such as 1/8" in fault


def test_a_thousands_mark_goes_by_the_range_or_is_asked_about(store):
    assert saw(store, "Name;Diameter (mm)\nA;1.200").cells[1] == "1200 mm"
    mass = {"mass": Quantity("Mass", MASS, (1, 5000))}
    layout, text = lists.Layout("motor", mass), "Name;Mass (kg)\nA;1.200"
    with pytest.raises(InputError, match=r"what does “1\.200 kg” mean"):
        lists.read_list(store, text, layout, Units.METRIC)
    first, _ = lists.read_list(store, f"{text}\nB;2.5", layout, Units.METRIC).rows
    assert mass["mass"].read(first.entry.data["mass"]) == 1.2


def test_a_rim_speed_in_a_list(store):
    row = saw(store, "Name,Diameter (ft),Speed (fpm)\nA,2,10000")
    assert row.cells[2] == "1591.55 rpm"  # 10000 / 2π


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Rozmítací pila řez č. 1", "cp1250"),
        ("Piła taśmowa", "cp1250"),
        ("Körfűrész", "cp1250"),
        ("Scie de tête à côté", "cp1252"),
        ("Båndsav øst", "cp1252"),
        ("Пила 1", "cp1251"),
        ("Şerit bıçkı", "cp1254"),
        ("一号带锯机", "gbk"),
        ("帯のこ盤", "cp932"),
    ],
)
def test_one_short_name_in_a_code_page(store, tmp_path, name, page):
    (path := tmp_path / "mills.csv").write_bytes(f"Name;Wheel diameter\n{name};1600".encode(page))
    assert read(store, source := Source(path)).rows[0].entry.name == name
    assert (
        read(store, Source(path, {"encoding": [*source.questions["encoding"].options][1]}))
        .rows[0]
        .entry.name
        != name
    )


def test_a_list_that_keeps_to_no_one_system_is_asked_about(store):
    with pytest.raises(InputError, match="Which unit is “Thickness” in"):
        saw(store, "Name,Diameter,Thickness\nA,24,9")


@pytest.mark.parametrize(
    ("cell", "typed"), [("#10", "10 gauge"), ("8x9", "8x9 gauge"), (".134", ".134 in")]
)
def test_what_filers_write_under_gauge(store, cell, typed):
    row = saw(store, f"Saw,Gauge\nA,{cell}")
    assert (row.cells[1], row.faults) == (typed, [])


def test_a_list_reaches_the_parts_of_a_machine(store):
    machine_edits.add_machine(store, "headrig", "Headrig", {"bandmill.wheel_diameter": "5 ft"})
    wheels = lists.machine_layout(WORKFLOWS["wheel"])
    text = "Name,Weight (kg)\nheadrig top wheel,900\nSpare,800"
    top, spare = lists.save_list(store, lists.read_list(store, text, wheels, Units.METRIC))
    assert (top.name, top.role, spare.parent_id) == ("Headrig, top wheel", "top_wheel", None)
    lists.save_list(store, read(store, "Name,Wheel diameter\nHeadrig,6 ft"))
    assert register.get_entry(store, top.id).data["wheel"] == {"diameter": "6 ft", "mass": "900 kg"}
