"""Paragraphs and tables of the PDF. Users' text goes through `paragraph`, so stays text."""

import re
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.platypus import Flowable, Paragraph, Spacer
from reportlab.platypus import Table as Grid

from sawtech.figures.drawing import Tone
from sawtech.figures.palette import LIGHT
from sawtech.report.fonts import BOLD, REGULAR
from sawtech.units.display import unbroken
from sawtech.workflows.assessment import Table

COLORS = {tone: HexColor(color) for tone, color in LIGHT.tones.items()}


def _style(size: float, font: str = REGULAR, **more: Any) -> ParagraphStyle:
    return ParagraphStyle("", fontName=font, fontSize=size, leading=1.3 * size, **more)


TITLE = _style(17, BOLD)
VERDICT = _style(15, BOLD)
LEAD = _style(10.5)
HEADING = _style(10.5, BOLD, spaceBefore=9, spaceAfter=3, keepWithNext=True)
BODY = _style(9, spaceAfter=2)
ITEM = _style(9, spaceAfter=2, leftIndent=18, bulletFontName=BOLD, bulletFontSize=9)
CELL = _style(8.5)
STRONG = _style(8.5, BOLD)
SMALL = _style(7.5, textColor=COLORS["muted"], spaceAfter=2)

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def paragraph(text: str, style: ParagraphStyle = BODY, bullet: str | None = None) -> Paragraph:
    markup = escape(unbroken(_CONTROL.sub("", text))).replace("\n", "<br/>")
    return Paragraph(markup, style, bullet)


def layout(rows: Sequence[list[Any]], widths: Sequence[float], *commands: Any) -> Grid:
    """An invisible grid that sets things side by side."""
    plain = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("FONTNAME", (0, 0), (-1, -1), REGULAR)]
    pads: list[Any] = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT")]
    return Grid(rows, widths, style=[*plain, *pads, *commands], hAlign="LEFT")


def boxed(cells: list[Any], widths: Sequence[float], tone: Tone) -> Grid:
    """Things side by side, in a heavy outline of a verdict's color."""
    every = (0, 0), (-1, 0)
    pads = ((f"{side}PADDING", *every, 8) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM"))
    outline, centered = ("BOX", *every, 2, COLORS[tone]), ("VALIGN", *every, "MIDDLE")
    return layout([cells], widths, outline, centered, *pads)


def table(content: Table, width: float, *, to_fill_in: bool = False) -> list[Flowable]:
    """A ruled table under its heading. One to fill in has boxes tall enough to write in."""
    if not content.rows:
        return []
    rows = [content.header, *content.rows] if content.header else list(content.rows)
    cells = [
        [paragraph(cell, STRONG if content.header and not number else CELL) for cell in row]
        for number, row in enumerate(rows)
    ]
    padding = 6.5 if to_fill_in else 2
    rule, color = ("GRID", COLORS["muted"]) if to_fill_in else ("LINEBELOW", COLORS["steel"])
    commands: list[Any] = [
        ("FONTNAME", (0, 0), (-1, -1), REGULAR),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        (rule, (0, 0), (-1, -1), 0.4, color),
        *((f"{side}PADDING", (0, 0), (-1, -1), padding) for side in ("TOP", "BOTTOM")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 4) for side in ("LEFT", "RIGHT")),
    ]
    if content.header:
        commands.append(("BACKGROUND", (0, 0), (-1, 0), COLORS["faint"]))
    widths = _column_widths(rows, width, bool(content.header), to_fill_in)
    grid = Grid(cells, widths, style=commands, repeatRows=int(bool(content.header)), hAlign="LEFT")
    return [paragraph(content.title, HEADING) if content.title else Spacer(0, 6), grid]


def labeled_row(pairs: Sequence[tuple[str, str]], width: float) -> list[Flowable]:
    """Values side by side under their labels, in more rows than one if a word would be split."""
    if not pairs:
        return []
    if len(pairs) > 1 and sum(map(_longest_word, pairs)) > width:
        half = len(pairs) // 2
        return [*labeled_row(pairs[:half], width), *labeled_row(pairs[half:], width)]
    cells = [[paragraph(label, SMALL), paragraph(value, STRONG)] for label, value in pairs]
    widths = _shared([*map(_longest_word, pairs)], [max(map(_wide, p)) for p in pairs], width)
    padding = ("RIGHTPADDING", (0, 0), (-1, -1), 6), ("TOPPADDING", (0, 0), (-1, -1), 5)
    return [layout([cells], widths, *padding)]


def _wide(text: str) -> float:
    return pdfmetrics.stringWidth(text, BOLD, CELL.fontSize) + 9


def _longest_word(column: Sequence[str]) -> float:
    return max(map(_wide, re.split("[ \n]", unbroken("\n".join(column)))))


def _column_widths(
    rows: Sequence[Sequence[str]], width: float, headed: bool, to_fill_in: bool
) -> list[float]:
    """Widths in points: each column's longest word, and a share of the rest by its text."""
    columns = list(zip(*rows, strict=True))
    least = [min(0.4 * width, _longest_word(column)) for column in columns]
    if sum(least) > width:  # some word must be split, so let it be the longest
        least = [min(110, low) for low in least]
    wanted = [max(map(_wide, column[headed and to_fill_in :])) for column in columns]
    if to_fill_in:
        wanted = [w if any(c[headed:]) else 110 for w, c in zip(wanted, columns, strict=True)]
    return _shared(least, wanted, width)


def _shared(least: Sequence[float], wanted: Sequence[float], width: float) -> list[float]:
    """Widths that add up to `width`: the least, and a share of the rest by what each wants."""
    extra = [max(w - low, 1) for w, low in zip(wanted, least, strict=True)]
    spare = width - sum(least)
    if spare < 0:
        return [low * width / sum(least) for low in least]
    over = max(0, spare - sum(extra))
    shared = [(spare - over) * e / sum(extra) + over / len(extra) for e in extra]
    return [low + share for low, share in zip(least, shared, strict=True)]
