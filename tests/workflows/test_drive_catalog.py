"""Names in the catalogs, and lists of a mill's own parts. Those parts are made up."""

import math
import tomllib
from dataclasses import astuple

import openpyxl
import pytest

from sawtech import api
from sawtech.workflows import job_file
from sawtech.workflows.drive import catalog
from sawtech.workflows.drive.part_lists import read_parts, write_parts
from sawtech.workflows.drive.parts import BELT, MOTOR

RPM = math.tau / 60
BELTS = (
    "profile,pitch_mm,width_mm,allowable_load_n,spring_rate_n,mass_kg_m\n"
    "Ø10,10,25,4000,1000000,0.16\n"
    "Ø10,10,32,5000,1250000,0.2\n"
)
MOTORS = (
    "name,power_kw,rated_torque_nm,peak_torque_nm,inertia_kg_cm2,rated_rpm,max_rpm\n"
    "Spare,0.75,2.4,7.2,1.5,3000,5000\n"
)


def imported(kind, source):
    return [kind.read(row.cells["name"], row.cells) for row in read_parts(kind, source).rows]


def test_the_shipped_figures_are_read_in_si():
    belt, motor = catalog.find(BELT, "", "AT5 25"), catalog.find(MOTOR, "", "SGM7J-08")
    assert astuple(belt)[1:6] == pytest.approx((0.005, 0.025, 0.09, 437_500, 1750))
    assert belt.tooth_forces[7] == pytest.approx((1000 * RPM, 2649))
    assert astuple(motor)[1:] == pytest.approx((1.59e-4, 2.39, 8.36, 6000 * RPM, 3000 * RPM))
    assert all(len(each.tooth_forces) == 14 for each in catalog.all_parts(BELT, "").values())


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *((typed, "AT5 25") for typed in ("at5  25", "25 AT5", "AT5-25", "25AT5", "AT5 x 25 mm")),
        *((typed, "HTD 5M 15") for typed in ("HTD5M-15", "15 htd 5m", "HTD 5M x 15")),
        ("T5 100", "T5 100"),
        ("10 T5", "T5 10"),
    ],
)
def test_a_name_is_found_however_it_is_spelled(typed, name):
    assert catalog.find(BELT, "", typed).name == name


@pytest.mark.parametrize(
    "content",
    [
        BELTS.encode(),
        (BELTS + "Total:,20,57,9000,2250000,0.36").encode("utf-8-sig"),
        BELTS.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        ("Belt list\n\n" + BELTS.upper().replace(",", ";").replace(".", ",")).encode("cp1252"),
        "Name,Pitch,Width,Weight,Spring rate,Allowable load\n,mm,mm,g/m,kN,kN\n"
        "Ø10 25,10,25,160,1000,4\n\nØ10 32,10,32,200,1250,5".encode(),
    ],
)
def test_lists_as_people_save_them(tmp_path, content):
    (path := tmp_path / "belts.csv").write_bytes(content)
    first, second = imported(BELT, path)
    assert (first.name, second.name) == ("Ø10 25", "Ø10 32")
    assert astuple(first)[1:6] == pytest.approx((0.01, 0.025, 0.16, 1e6, 4000))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(MOTORS.splitlines()[0].split(","))
    book.active.append(["Spare", 0.75, 2.4, 7.2, 1.5, 3000, 5000])
    book.save(path := tmp_path / "motors.xlsx")
    (motor,) = imported(MOTOR, path)
    assert astuple(motor)[1:] == pytest.approx((1.5e-4, 2.4, 7.2, 5000 * RPM, 3000 * RPM))


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (MOTORS.replace("inertia_kg_cm2", "inertia"), "“inertia” in? It has no unit"),
        (MOTORS.replace("peak_torque_nm", "x"), 'no column "Peak torque"'),
        (MOTORS.replace("name", "x"), 'no column "Name"'),
        (MOTORS.replace("7.2", "2"), "line 2: Peak torque: is less than"),
        (MOTORS.replace("7.2", ""), "line 2: Peak torque is missing"),
        (MOTORS + "SPARE,1,1,2,1,3000,5000", "line 3: “Spare” is in the list twice"),
        (MOTORS + "M,1,1,2,1,3000,5000\n" * 10_000, "the limit is 10,000"),
    ],
    ids=range(7),
)
def test_a_faulty_list_names_its_cause(table, cause):
    job = tomllib.loads(api.example("drive")) | {"catalog": {"motors": table}}
    with pytest.raises(api.InputError, match=r"catalog\.motors") as caught:
        api.evaluate(job)
    assert cause in str(caught.value)


@pytest.mark.parametrize("name", ['Spare, 1/2" shaft; <b>', "Мотор|3", "=1+1", "750", "mm"])
def test_a_job_file_carries_the_mills_parts(tmp_path, name):
    figures = {"inertia": "4 lb in^2", "rated_torque": "1 N m", "peak_torque": "9 N m"}
    table = write_parts(MOTOR, {name: figures | {"max_speed": "9000 rpm"}})
    job = tomllib.loads(api.example("drive")) | {"catalog": {"motors": table}}
    job_file.write(path := tmp_path / "job.toml", job | {"motor": {"name": name}})
    assert api.evaluate(path).results["motor"] == name
    motor = catalog.find(MOTOR, table, name)
    assert motor.inertia == pytest.approx(4 * 0.45359237 * 0.0254**2, rel=1e-8)


def test_a_mills_belt_replaces_the_apps_and_keeps_its_tooth_forces():
    table = BELTS.splitlines()[0] + "\nAT20,20,25,5200,1300000,0.24"
    belt = catalog.find(BELT, table, "25 AT20")
    assert (belt.allowable_load, len(belt.tooth_forces)) == (5200, 14)
    assert len(catalog.all_parts(BELT, table)) == len(catalog.all_parts(BELT, ""))


_HEADER = "Name,Rated torque (N m),Peak torque (N m),Inertia (kg cm2),Rated (rpm),Max (rpm)"
_ROW = "A,2,7,1.250,3000,6000"


@pytest.mark.parametrize(
    "table",
    [
        f"{_HEADER}\n{_ROW}",
        f"{_HEADER},Unit\n{_ROW},kW",
        f"{_HEADER}\n,Nm,Nm,kg cm²,r/min,1/min\n{_ROW}",
        f"No,{_HEADER}\n1,{_ROW}\n2,Sub total,2,7,,,",
        f"{_HEADER}{',note' * 250}\n{_ROW}{',1' * 250}",
    ],
    ids=["point", "column of units", "row of units", "total", "wide"],
)
def test_a_list_that_the_first_release_read_in_a_job_is_still_read(table):
    (motor,) = catalog.own_parts(MOTOR, table).values()
    assert motor.inertia == pytest.approx(1.25e-4)
