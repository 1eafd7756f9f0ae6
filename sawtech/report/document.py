"""The report of a job, and the blank field sheet."""

import datetime
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from reportlab.platypus import Flowable, KeepInFrame, KeepTogether, PageBreak, Spacer

from sawtech.figures import gauge
from sawtech.figures.drawing import WIDTH
from sawtech.report import style
from sawtech.report.pages import Paper, picture
from sawtech.report.style import COLORS, layout, paragraph
from sawtech.report.vector import Picture
from sawtech.settings import Settings
from sawtech.workflows.assessment import SIGNS, Assessment, FieldSheet, Table

_PARTICULARS = {
    "machine": "Machine",
    "saw": "Saw",
    "date": "Date",
    "technician": "Technician",
    "work_order": "Work order",
    "lockout": "Lockout",
    "due": "Check again by",
}
_BASES = {
    "measured": "Basis: measured.",
    "calculated": "Basis: calculated from the sizes given.",
    "estimate": "Basis: an estimate. {}.",
}
_WARNINGS_ON_PAGE_ONE = 3
_SPARE = 4  # points


def report(
    assessment: Assessment,
    settings: Settings,
    record_id: str = "",
    photos: Sequence[tuple[bytes, str]] = (),
) -> bytes:
    """The report as a PDF. `photos` are image files' contents, with their captions."""
    paper = Paper(settings)
    story = [_page_one(assessment, paper), PageBreak(), *_details(assessment, paper, photos)]
    footer = f"Record {record_id}" if record_id else "Not a stored record"
    return paper.build(f"{assessment.title} report", footer, story)


def page_one(assessment: Assessment, settings: Settings) -> bytes:
    """Page one of the report by itself, to hang on the wall."""
    paper, footer = Paper(settings), f"Printed {datetime.date.today()}"
    return paper.build(f"{assessment.title} sheet", footer, [_page_one(assessment, paper)])


def field_sheet(sheet: FieldSheet, settings: Settings) -> bytes:
    paper = Paper(settings)
    blanks = Table("Job", (), [("Machine", "", "Date", ""), ("Technician", "", "Work order", "")])
    story = [
        paper.letterhead(f"{sheet.title}: field sheet"),
        *style.table(blanks, paper.width, to_fill_in=True),
        paragraph("Steps", style.HEADING),
        *(paragraph(step, style.ITEM, str(number)) for number, step in enumerate(sheet.steps, 1)),
        *(KeepTogether(style.table(table, paper.width, to_fill_in=True)) for table in sheet.tables),
        *paper.figures(sheet.figures),
    ]
    return paper.build(f"{sheet.title} field sheet", "Field sheet", story)


def _page_one(assessment: Assessment, paper: Paper) -> Flowable:
    """Page one, which stands alone, shrunk if it must be."""
    page, height = _laid_out(assessment, paper)
    if height > paper.height:  # it shrinks as one piece, or the text would outgrow the tables
        sheet = paper.enlarged((height + _SPARE) / paper.height)
        page = [layout([[_laid_out(assessment, sheet)[0]]], [sheet.width])]
    return KeepInFrame(paper.width, paper.height, page, mode="shrink")


def _laid_out(assessment: Assessment, paper: Paper) -> tuple[list[Flowable], float]:
    """Page one's parts and their height. Its figure takes the room that the text leaves."""
    warnings = [item for item in assessment.other_findings() if item.level != "info"]
    above = [
        paper.letterhead(f"{assessment.title} report"),
        *style.labeled_row(_particulars(assessment), paper.width),
        *style.labeled_row(assessment.sizes, paper.width),
        Spacer(0, 6),
        _verdict(assessment, paper.width),
        *(paragraph(w.text, style.ITEM, SIGNS[w.level]) for w in warnings[:_WARNINGS_ON_PAGE_ONE]),
        *[paragraph("More are under Findings.", style.ITEM)]
        * (len(warnings) > _WARNINGS_ON_PAGE_ONE),
        *_listed("What to do", assessment.actions, "•"),
        *style.table(assessment.comparison, paper.width),
        *_listed("Work done", assessment.done, "•"),
        *_listed("Before return to service", assessment.put_back, "☐"),
        Spacer(0, 10),
    ]
    below = [Spacer(0, 34), signatures(paper.width)]
    used = sum(
        item.wrap(paper.width, paper.height)[1] + item.getSpaceBefore() + item.getSpaceAfter()
        for item in above + below
    )
    room = max(190, paper.height - used - _SPARE)
    lead = next(iter(assessment.figures), None)
    figure = [Picture(assessment.figures[lead], paper.width, min(room, 320))] if lead else []
    rest = Spacer(0, room - sum(item.height for item in figure))
    return [*above, *figure, rest, *below], used + room


def _particulars(assessment: Assessment) -> list[tuple[str, str]]:
    date = assessment.record["date"] or f"printed {datetime.date.today()}"
    values = {**assessment.record, "date": date, "due": str(assessment.due or "")}
    return [
        (label, values[key] or "–")
        for key, label in _PARTICULARS.items()
        if values[key] or key not in ("saw", "lockout", "due")
    ]


def _listed(heading: str, lines: Sequence[str], bullet: str) -> list[Flowable]:
    items: list[Flowable] = [paragraph(line, style.ITEM, bullet) for line in lines]
    return [paragraph(heading, style.HEADING), *items] if items else []


def _verdict(assessment: Assessment, width: float) -> Flowable:
    basis = (
        _BASES[assessment.basis].format(assessment.basis_words) if assessment.basis_words else ""
    )
    words = [
        paragraph(f"{assessment.sign}  {assessment.verdict_words}", style.VERDICT),
        paragraph(basis, style.STRONG),
        Spacer(0, 3),
        paragraph(assessment.summary, style.BODY),
        paragraph(f"Limit used: {assessment.limit}.", style.SMALL),
    ]
    cells, widths = [words], [width]
    if assessment.gauge:
        drawing, wide = gauge.draw(assessment.gauge, assessment.tone), 0.5 * width
        cells.append([Picture(drawing, wide - 16, (wide - 16) * drawing.height / WIDTH)])
        widths = [width - wide, wide]
    box = style.boxed(cells, widths, assessment.tone)
    box.spaceAfter = 6
    return box


def signatures(width: float) -> Flowable:
    names = ("Technician", "", "Supervisor", "", "Date")
    return layout(
        [[paragraph(name, style.SMALL) for name in names]],
        [width * share for share in (0.36, 0.04, 0.36, 0.04, 0.2)],
        *(("LINEABOVE", (column, 0), (column, 0), 0.6, COLORS["ink"]) for column in (0, 2, 4)),
    )


def _details(
    assessment: Assessment, paper: Paper, photos: Sequence[tuple[bytes, str]]
) -> Iterator[Flowable]:
    for table in assessment.tables.values():
        yield from style.table(folded_table(table), paper.width)
    yield from style.table(folded_table(Table("Inputs", (), assessment.inputs)), paper.width)
    if findings := assessment.other_findings():
        yield paragraph("Findings", style.HEADING)
        yield from (paragraph(item.text, style.ITEM, SIGNS[item.level]) for item in findings)
    if notes := assessment.record["notes"]:
        yield paragraph("Notes", style.HEADING)
        yield from (paragraph(line or "\N{NO-BREAK SPACE}") for line in notes.splitlines())
    yield from paper.figures([assessment.figures[name] for name in list(assessment.figures)[1:]])
    if photos:
        yield paragraph("Photos", style.HEADING)
        missing = paragraph("This photo cannot be shown.")
        yield from paper.in_pairs(
            [[picture(data, paper.half, 190) or missing, paragraph(text)] for data, text in photos]
        )
    yield paragraph("Method and its limits", style.HEADING)
    yield from (paragraph(text, style.SMALL) for text in assessment.method)


def folded_table(table: Table) -> Table:
    """A list of labeled values set in two columns, or any other table as it is."""
    if table.header or len(table.rows) < 4 or len(table.rows[0]) != 2:
        return table
    half = (len(table.rows) + 1) // 2
    pairs = zip_longest(table.rows[:half], table.rows[half:], fillvalue=("", ""))
    return Table(table.title, (), [(*left, *right) for left, right in pairs])
