import io
import tomllib

import pytest
from pypdf import PdfReader

from sawtech import __version__, api
from sawtech.report import document
from sawtech.settings import Settings
from sawtech.workflows.registry import WORKFLOWS
from tests.pdf_text import pdf_pages, pdf_text


def example(workflow="alignment", units="metric", **record):
    job = tomllib.loads(api.example(workflow))
    return api.evaluate(job | {"record": job.get("record", {}) | record}, units)


@pytest.mark.parametrize("workflow", WORKFLOWS)
@pytest.mark.parametrize(
    ("paper", "units", "width"), [("a4", "metric", 595), ("letter", "us", 612)]
)
def test_page_one_stands_alone_and_every_page_is_marked(workflow, paper, units, width):
    assessment = example(
        workflow, units, technician="T. Filer", work_order="WO-9", date="2026-03-14"
    )
    pdf = document.report(assessment, Settings(mill="North Mill", paper=paper), "AB12-1")
    pages = pdf_pages(pdf)
    needed = "North Mill", "T. Filer", "WO-9", "2026-03-14", "Limit used", "Supervisor"
    work = *assessment.actions, *assessment.done, *assessment.put_back
    gauged = assessment.gauge.now.text, assessment.gauge.band_words, assessment.basis
    sizes = (value for _, value in assessment.sizes)
    for words in (*needed, assessment.summary, *work, *gauged, *sizes):
        assert " ".join(words.split()) in pages[0]
    for number, page in enumerate(pages, 1):
        assert f"Record AB12-1 · Sawtech {__version__}" in page
        assert f"page {number} of {len(pages)}" in page
    assert len(pages) <= 3
    assert "boxes or backward" not in pages[0]  # the font has every sign that the app writes
    assert "(default)" in " ".join(pages[1:])
    sheets = PdfReader(io.BytesIO(pdf)).pages
    assert round(sheets[0].mediabox.width) == width
    assert not any(sheet.images for sheet in sheets)  # the figures are vectors


def test_users_text_prints_as_typed():
    text = "<b>Łódź</b> & <img src='x'/> Пила Ωμέγα &amp;"
    printed = pdf_text(document.report(example(machine=text, notes=text), Settings(mill=text)))
    assert printed.replace(" ", "").count(text.replace(" ", "")) == 3


def test_long_notes_and_names_flow_on_whole():
    notes = "\n".join(f"Line {number} of the notes." for number in range(300)) + "\n" + "x" * 3000
    pages = pdf_pages(document.report(example(machine="W" * 120, notes=notes), Settings()))
    assert "Supervisor" in pages[0]
    assert all(f"Line {number} of" in " ".join(pages) for number in range(300))


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_no_name_is_split_in_mid_word(paper):
    names = {
        "machine": "Hauptblockbandsägemaschine Nordwestsägewerk Halle 2",
        "technician": "Wolfeschlegelsteinhausenbergerdorff",
        "work_order": "WO-2026-MAINTENANCE-000123456",
    }
    page = pdf_pages(document.report(example(**names), Settings(paper=paper)))[0]
    assert set(" ".join(names.values()).split()) <= set(page.split())


def test_no_line_ends_between_a_number_and_its_unit():
    notes = " ".join(f"{'on ' * (n % 7)}{n} mm" for n in range(100, 300))
    pages = PdfReader(io.BytesIO(document.report(example(notes=notes), Settings()))).pages
    lines = "\n".join(page.extract_text() for page in pages).splitlines()
    assert sum(" on " in line for line in lines) > 20
    assert not any(line.startswith("mm") for line in lines)


def test_two_hundred_rounds_print():
    job = tomllib.loads(api.example("alignment"))
    job["rounds"] = [
        {"forward": "30 mm", "reverse": f"{20 + n / 20} mm", "moved": "2 um"} for n in range(200)
    ]
    assert "200 30 mm" in pdf_text(document.report(api.evaluate(job), Settings()))


def test_the_day_of_a_recheck_is_on_page_one():
    job = tomllib.loads(WORKFLOWS["vbelt"].example())
    job["belt"]["new"], job["record"]["date"] = True, "2024-02-28"
    page = pdf_pages(document.report(api.evaluate(job), Settings()))[0]
    assert "Check again by" in page and "2024-03-01" in page
