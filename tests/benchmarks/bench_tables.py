"""Tables at the limits, through the readers that the window uses. Each runs in its own process."""

import io
import math
import tempfile
import zipfile
from pathlib import Path

import openpyxl

from sawtech.files.cells import MAX_BYTES, MAX_ROWS
from sawtech.files.workbook import MAX_CELLS
from sawtech.records.lists import MOST_ROWS
from tests.benchmarks.timing import Figure, process_cost

SECONDS, MEGABYTES = 10, 450
READ = """
from pathlib import Path
from sawtech.errors import InputError
from sawtech.records import lists
from sawtech.records.store import Store
from sawtech.units.display import Units
from sawtech.workflows.registry import WORKFLOWS
from sawtech.workflows.wheel.dial_table import import_dials

path, outcome = Path(sys.argv[1]), "read"
try:
    if sys.argv[2] == "dials":
        import_dials(path, "radial", None, None)
    else:
        store, layout = Store(path.parent / "store"), lists.machine_layout(WORKFLOWS["tensioning"])
        lists.save_list(store, lists.read_list(store, path, layout, Units.US))
except InputError as error:
    outcome = "refused" if "limit" in str(error) else str(error)[:200]
print(outcome)
"""


def saws(count):
    rows = (f"Säge {n},{20 + n % 997 / 100},{8 + n % 5},2,{1800 + n % 600}\n" for n in range(count))
    return ("Saw #,Diameter,Gauge,Bore,RPM\n" + "".join(rows)).encode("cp1252")


def dials(count):
    rows = (f"{360 * n / count:.3f};{math.cos(n):.3f};{math.sin(n):.3f};mm\n" for n in range(count))
    return ("Angle;Rim;Face;Unit\n" + "".join(rows)).encode()


def workbook(rows, columns):
    openpyxl.Workbook().save(blank := io.BytesIO())
    header = '<row><c t="inlineStr"><is><t>Name</t></is></c></row>'
    cells = "".join(f"<row>{f'<c><v>{n}.25</v></c>' * columns}</row>" for n in range(rows))
    with (
        zipfile.ZipFile(blank) as old,
        zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(
                name, old.read(name).decode().replace("<sheetData>", f"<sheetData>{header}{cells}")
            )
    return data.getvalue()


CASES = [
    ("a list of saws at its limit", "saws", lambda: saws(MOST_ROWS), "read"),
    ("a list of 100,000 saws", "saws", lambda: saws(MAX_ROWS), "refused"),
    ("3,600 dial readings", "dials", lambda: dials(3600), "read"),
    ("100,000 dial readings", "dials", lambda: dials(MAX_ROWS), "refused"),
    (
        "10 MB of short cells",
        "dials",
        lambda: (b"12," * 49 + b"12\n") * (MAX_BYTES // 150),
        "refused",
    ),
    ("10 MB in 100,000 rows", "dials", lambda: (b"0.125;" * 16 + b"1\n") * MAX_ROWS, "No header"),
    (
        "a workbook at its limit",
        "saws",
        lambda: workbook(MAX_ROWS - 1, MAX_CELLS // MAX_ROWS),
        "refused",
    ),
    ("a workbook far over its limit", "saws", lambda: workbook(MAX_ROWS, 35), "refused"),
]


def measure():
    for name, reader, make, expected in CASES:
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "table")).write_bytes(make())
            seconds, megabytes, outcome = process_cost(READ, path, reader)
        assert outcome.startswith(expected), (name, outcome)
        yield Figure(f"{name}: CPU time", seconds, "s", SECONDS)
        yield Figure(f"{name}: memory", megabytes, "MB", MEGABYTES)
