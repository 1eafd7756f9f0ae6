import io
import sys

import pytest
from pypdf import PdfReader
from reportlab.pdfbase.pdfmetrics import stringWidth

from sawtech import settings
from sawtech.report import fonts
from sawtech.report.pages import Paper
from sawtech.report.style import paragraph
from sawtech.settings import Settings, country
from tests.pdf_text import pdf_pages, pdf_text

WARNING = "print as boxes or backward"


def printed(text):
    return Paper(Settings()).build("Title", "Footer", [paragraph(text)])


@pytest.mark.skipif(not fonts.system_fonts(), reason="this computer has no East Asian font")
def test_east_asian_names_print_in_a_system_font():
    name = "Säge 带锯机 2 のこ盤"
    pdf = printed(name)
    assert name in pdf_text(pdf)
    assert WARNING not in pdf_text(pdf)
    used = PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()
    assert any("DejaVu" not in font.get_object()["/BaseFont"] for font in used)
    assert stringWidth("带锯机", fonts.BOLD, 10) == pytest.approx(30)  # each is one em square


@pytest.mark.parametrize("name", ["منشار", "מסור", "เลื่อย", "带锯机", "띠톱"])
def test_letters_that_cannot_be_printed_are_warned_of_on_every_page(name, monkeypatch, tmp_path):
    (damaged := tmp_path / "damaged.ttf").write_text("no font")
    monkeypatch.setattr(fonts, "system_fonts", lambda: [tmp_path / "absent.ttf", damaged])
    pages = pdf_pages(printed("line\n" * 100 + name))
    assert [WARNING in page for page in pages] == [True, True]
    assert WARNING not in pdf_text(printed("Łódź Пила Ωμέγα"))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows is asked, not the environment")
@pytest.mark.parametrize(
    ("locale", "paper"),
    [("en_US.UTF-8", "letter"), ("fr_CA", "letter"), ("en_GB.UTF-8", "a4"), ("C.UTF-8", "a4")],
)
def test_paper_and_units_are_the_countrys_until_they_are_chosen(locale, paper, monkeypatch):
    monkeypatch.setattr(settings, "country", country)
    monkeypatch.setenv("LC_ALL", locale)
    assert settings.load().paper == paper
    assert (settings.load().units == "us") == locale.startswith("en_US")
    settings.save(Settings(paper="a4"))
    assert settings.load().paper == "a4"
