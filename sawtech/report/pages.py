"""What every printed page has: the paper, the letterhead and the footer."""

import io
import logging
from collections.abc import Sequence
from copy import copy

from PIL import Image as Bitmap
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, Image, PageTemplate, Spacer

from sawtech import __version__
from sawtech.report import fonts, style
from sawtech.report.style import COLORS, layout, paragraph
from sawtech.report.vector import Picture
from sawtech.settings import Settings, logo_file
from sawtech.workflows.assessment import Figure

GUTTER = 16
_MARGIN, _FOOT = 40, 48
_MISPRINT = "⚠ Some letters here print as boxes or backward. Write those words in by hand."


class Paper:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._size = LETTER if settings.paper == "letter" else A4
        self.width = self._size[0] - 2 * _MARGIN
        self.height = self._size[1] - _MARGIN - _FOOT

    @property
    def half(self) -> float:
        return (self.width - GUTTER) / 2

    def enlarged(self, factor: float) -> "Paper":
        """A sheet to lay out on, whose content fills this one when shrunk by `factor`."""
        sheet = copy(self)
        sheet.width, sheet.height = factor * self.width, factor * self.height
        return sheet

    def letterhead(self, title: str) -> Flowable:
        words = [paragraph(title, style.TITLE), paragraph(self._settings.mill, style.LEAD)]
        logo = picture(logo_file().read_bytes(), 140, 44) if logo_file().is_file() else None
        room = 150 if logo else 0
        return layout(
            [[words, logo or ""]],
            [self.width - room, room],
            ("ALIGN", (1, 0), (1, 0), "RIGHT"),
            ("LINEBELOW", (0, 0), (-1, 0), 1.2, COLORS["ink"]),
            ("BOTTOMPADDING", (0, 0), (-1, 0), 6),
        )

    def in_pairs(self, items: Sequence[Flowable | list[Flowable]]) -> list[Flowable]:
        """Rows of two, from items that are half the page wide."""
        rows = ([*items[start : start + 2], ""] for start in range(0, len(items), 2))
        top = ("TOPPADDING", (0, 0), (-1, -1), 9)
        return [layout([[row[0], "", row[1]]], [self.half, GUTTER, self.half], top) for row in rows]

    def figures(self, figures: Sequence[Figure]) -> list[Flowable]:
        """Rows of two figures, with an odd one across the page."""
        paired = len(figures) // 2 * 2
        rows = self.in_pairs([Picture(figure, self.half, 185) for figure in figures[:paired]])
        for figure in figures[paired:]:
            rows += [Spacer(0, 9), Picture(figure, self.width, 185)]
        return rows

    def build(self, title: str, footer: str, story: list[Flowable]) -> bytes:
        """The PDF. Its last page's number is known only at the end, so each footer refers to it."""
        output = io.BytesIO()
        right = self._size[0] - _MARGIN

        def foot(canvas: Canvas, page: int, pages: int) -> None:
            canvas.setFont(fonts.REGULAR, 7.5)
            canvas.setFillColor(COLORS["muted"])
            canvas.drawString(_MARGIN, 26, f"{footer}  ·  Sawtech {__version__}")
            canvas.drawRightString(right, 26, f"page {page} of {pages}")
            if fonts.has_misprint(canvas):
                canvas.setFont(fonts.BOLD, 9)
                canvas.setFillColor(COLORS["bad"])
                canvas.drawString(_MARGIN, self._size[1] - _MARGIN + 8, _MISPRINT)

        class Numbered(Canvas):
            def showPage(self) -> None:
                self.doForm(f"foot{self.getPageNumber()}")
                super().showPage()

            def save(self) -> None:
                pages = self.getPageNumber() - 1
                for page in range(1, pages + 1):
                    self.beginForm(f"foot{page}")
                    foot(self, page, pages)
                    self.endForm()
                super().save()

        frame = Frame(_MARGIN, _FOOT, self.width, self.height, 0, 0, 0, 0)
        BaseDocTemplate(
            output,
            pagesize=self._size,
            pageTemplates=[PageTemplate(frames=[frame])],
            title=title,
            author=self._settings.mill,
            creator=f"Sawtech {__version__}",
            initialFontName=fonts.REGULAR,
        ).build(story, canvasmaker=Numbered)
        return output.getvalue()


def picture(content: bytes, width: float, height: float) -> Flowable | None:
    """A bitmap fitted into a box. A damaged one is left out, so that the report still prints."""
    try:
        with Bitmap.open(io.BytesIO(content)) as bitmap:
            bitmap.load()
    except (OSError, ValueError, SyntaxError, Bitmap.DecompressionBombError) as error:
        logging.getLogger(__name__).warning("A picture was left out: %s", error)
        return None
    return Image(io.BytesIO(content), width, height, kind="proportional")
