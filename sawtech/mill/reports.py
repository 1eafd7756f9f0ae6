"""The report of one machine with all its checks, and the mill's page of what is failed or due."""

import datetime as dt
from collections.abc import Iterator, Sequence

from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Spacer

from sawtech.figures.chart import Chart
from sawtech.files import cells
from sawtech.mill import drawings
from sawtech.mill.sizes import shown_sizes
from sawtech.mill.wording import LOOKS, basis_text, check_title, due_text, kind_text, tally
from sawtech.records import history, states
from sawtech.records.documents import Record, stamp
from sawtech.records.machine_kinds import MAIN_SIZES
from sawtech.records.machines import Part
from sawtech.records.states import CheckState, State
from sawtech.records.store import Store
from sawtech.records.trend import trend_chart
from sawtech.report import style
from sawtech.report.document import folded_table, signatures
from sawtech.report.pages import Paper
from sawtech.report.style import paragraph
from sawtech.report.vector import Picture
from sawtech.settings import Settings
from sawtech.units.display import Units
from sawtech.units.kinds import KINDS, NUMBER
from sawtech.workflows.assessment import Table

_SOON = dt.timedelta(14)
_MOST_NAMED, _ROOM_FOR_FIGURES = 30, 8  # so that the mill's report keeps to one page
_STANDING = "State", "Verdict and basis", "Record", "Next"
_RULE = (
    "A failed check stays failed until it is done again and passes. An estimate cannot clear a "
    "measured failure. Each record's own report has its readings, what to do, and the method."
)


def machine_report(store: Store, machine: Part, settings: Settings, today: dt.date) -> bytes:
    """The PDF: each check's state and deciding figure, then the sizes and the trends."""
    paper, units, entry = Paper(settings), Units(settings.units), machine.entry
    found = states.machine_state(store, machine, today)
    checks = [check for check in found.checks if check.state != State.RETIRED] or found.checks
    done = [(check, record) for check in checks if (record := _record(store, check))]
    standing = Table(
        "Checks",
        ("Check", *_STANDING),
        [(check_title(entry, c), *_standing(store, c, today)) for c in checks],
    )
    figures = _latest_figures([(check_title(entry, c), record) for c, record in done], units)
    story = [
        paper.letterhead(f"Machine report: {entry.name}"),
        *_headline(
            found.state,
            tally(check.state for check in checks) or LOOKS[found.state].words,
            f"{kind_text(entry)}, as it stood on {today}. {_main_sizes(machine, units)}",
            paper,
        ),
        *style.table(standing, paper.width),
        *style.table(figures, paper.width),
        Spacer(0, 10),
        Picture(drawings.machine(found, units), paper.width, 200),
        KeepTogether([paragraph(_RULE, style.SMALL), Spacer(0, 30), signatures(paper.width)]),
    ]
    details: list[Flowable] = []
    stated: set[Sequence[str]] = set()
    for part in (p.entry for p in machine.walk() if p.entry.id and not p.entry.retired):
        sizes = Table(f"Sizes of {part.name}", (), list(shown_sizes(part, units).values()))
        if not stated.issuperset(sizes.rows):  # a wheel mostly has only its mill's diameter
            details += style.table(folded_table(sizes), paper.width)
        if part.id == entry.id:
            stated.update(sizes.rows)
    trends = list(_trends(store, machine, [check for check, _ in done], units))
    story += [*[CondPageBreak(paper.height / 2)] * bool(trends), *details, *paper.figures(trends)]
    return paper.build(f"Machine report: {entry.name}", f"Machine report of {today}", story)


def mill_report(store: Store, settings: Settings, today: dt.date) -> bytes:
    """The PDF of all that needs doing, the worst first. It takes a second page if it must."""
    paper, units = Paper(settings), Units(settings.units)
    machines = [each for each in states.mill_states(store, today) if each.state != State.RETIRED]
    checks = [check for each in machines for check in each.checks]
    listed = [c for c in checks if c.state <= State.DUE or (c.due and c.due <= today + _SOON)]
    listed.sort(key=lambda check: (min(check.state, State.DUE), check.due or dt.date.max))
    worst = min((each.state for each in machines), default=State.NEVER_DONE)
    counts = tally(check.state for check in listed if check.state <= State.DUE)
    others = tally(each.state for each in machines) or "none yet"
    words = f"As the records stood on {today}. Machines and saws, by their worst check: {others}."
    table = Table(
        f"Failed, warned, or due within {_SOON.days} days",
        ("Machine or saw", "Check", *_STANDING),
        [(c.entry.name, c.workflow.title, *_standing(store, c, today)) for c in listed],
    )
    failed = [c for c in listed if c.state <= State.DOUBTFUL and len(listed) <= _ROOM_FOR_FIGURES]
    records = [(c.entry.name, record) for c in failed if (record := _record(store, c))]
    never = [each.machine.entry.name for each in machines if each.state == State.NEVER_DONE]
    unchecked = cells.listed(never, _MOST_NAMED)
    story = [
        paper.letterhead("Mill report"),
        *_headline(worst, counts or "Nothing is failed or due", words, paper),
        *style.table(table, paper.width),
        *style.table(_latest_figures(records, units), paper.width),
        Spacer(0, 8),
        *[paragraph(f"Never checked: {unchecked}."), Spacer(0, 8)] * bool(never),
        paragraph(_RULE, style.SMALL),
    ]
    return paper.build("Mill report", f"Mill report of {today}", story)


def _headline(state: State, counts: str, words: str, paper: Paper) -> list[Flowable]:
    look = LOOKS[state]
    content = [paragraph(f"{look.sign}  {counts.upper()}", style.VERDICT), paragraph(words)]
    return [Spacer(0, 6), style.boxed([content], [paper.width], look.tone)]


def _main_sizes(machine: Part, units: Units) -> str:
    keys, sizes = MAIN_SIZES.get(machine.entry.kind, ()), shown_sizes(machine.entry, units)
    return " · ".join(": ".join(sizes[key]) for key in keys if key in sizes)


def _record(store: Store, check: CheckState) -> Record | None:
    return history.latest(store, check.record_id) if check.record_id else None


def _standing(store: Store, check: CheckState, today: dt.date) -> tuple[str, str, str, str]:
    """A check's state, its verdict and basis, its record, and when it is next due."""
    verdict = source = "–"
    if record := _record(store, check):
        verdict = f"{record.headline}\n{check.caution or basis_text(record)}"
        source = f"{record.date}\n{stamp(record.id, record.revision)}\n{record.technician}".strip()
    return str(LOOKS[check.state]), verdict, source, due_text(check, today) or "–"


def _latest_figures(named: Sequence[tuple[str, Record]], units: Units) -> Table:
    rows = [(name, *row) for name, record in named for row in _figures(record, units)]
    return Table("Latest figures", ("", "Figure", "As found", "As left", "Limit"), rows)


def _figures(record: Record, units: Units) -> Iterator[Sequence[str]]:
    """The row of a record's first figure, and unless it passed, of each other with a limit."""
    points = [point for point in record.trend if (point.as_found, point.as_left) != (None, None)]
    more = [point for point in points[1:] if point.limit is not None and record.verdict != "pass"]
    for point in points[:1] + more:
        kind = KINDS.get(point.kind, NUMBER)
        found, left = (units.show(value, kind) for value in (point.as_found, point.as_left))
        limit = "–" if point.limit is None else units.given(point.limit, kind)
        is_guess = point.as_left is not None and record.is_predicted
        yield point.label, found, f"{left}, predicted" if is_guess else left, limit


def _trends(
    store: Store, machine: Part, checks: Sequence[CheckState], units: Units
) -> Iterator[Chart]:
    """The chart of each check's first figure, if it was taken more than once."""
    for check in checks:
        series = next(iter(history.trend(store, check.entry.id, check.workflow.name).values()), [])
        if len(series) > 1:
            yield trend_chart(series, units, check_title(machine.entry, check))
