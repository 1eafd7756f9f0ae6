"""A job's result in words, tables and figures, for the screen, the PDF, the JSON and the record."""

import datetime as dt
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from sawtech.figures.chart import Chart
from sawtech.figures.drawing import Drawing, Tone
from sawtech.figures.gauge import Gauge, Point
from sawtech.units.display import Units
from sawtech.units.kinds import Kind
from sawtech.units.rounding import apart
from sawtech.workflows.result import Basis, Check, Result, Verdict, verdict_of

Figure = Chart | Drawing

# A verdict or a finding is never told by color alone.
SIGNS = {"pass": "✔", "warn": "⚠", "fail": "✖", "none": "○", "info": "•"}
TONES: dict[str, Tone] = {
    "pass": "good",
    "warn": "caution",
    "fail": "bad",
    "none": "muted",
    "info": "muted",
}
BASES = {"measured": "Measured", "calculated": "Calculated", "estimate": "Not measured"}


def look(verdict: str, basis: str | None) -> tuple[str, Tone]:
    """The sign and the tone of a verdict. An estimate's pass gets no tick, and is gray."""
    if (verdict, basis) == ("pass", "estimate"):
        return "≈", "muted"
    return SIGNS[verdict], TONES[verdict]


def as_left(basis: Basis) -> str:
    """The heading over the figures after the work."""
    return "As left" if basis == "measured" else "Predicted"


def gauge_of(check: Check, label: str, kind: Kind, units: Units) -> Gauge | None:
    """A check's gauge, with digits enough to tell a figure from a limit that it misses."""
    low, high = check.band or (None, check.limit)
    if check.value is None or (low is None and high is None):
        return None
    edges = [edge for edge in (low, high) if edge is not None]
    show = apart(check.value, edges if check.level != "pass" else [], kind, units)
    low_at, high_at, found = (
        None if value is None else Point(value, show(value)) for value in (low, high, check.found)
    )
    now = Point(check.value, show(check.value))
    return Gauge(label, now, low_at, high_at, found, check.tolerated)


@dataclass(frozen=True)
class Mend:
    """An offer to put a slip right."""

    question: str
    changes: Mapping[str, Any]  # typed values by key; None clears one


@dataclass(frozen=True)
class Finding:
    level: Literal["info", "warn", "fail"]
    text: str

    @classmethod
    def of(cls, check: Check, text: str) -> "Finding":
        """A check in words. One that neither warns nor fails is information."""
        return cls(check.level if check.level in ("warn", "fail") else "info", text)


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]  # empty for a list of labeled quantities
    rows: Sequence[Sequence[str]]


NO_TABLE = Table("", (), ())


@dataclass(frozen=True)
class TrendPoint:
    """A value worth following from job to job, in SI, with what to call it."""

    id: str
    label: str
    kind: Kind
    as_found: float | None
    as_left: float | None
    limit: float | None


class Figures(Mapping[str, Figure]):
    """Figures by id, each drawn when it is first wanted, so that a verdict waits for none."""

    def __init__(self, **makers: Callable[[], Figure]) -> None:
        self._makers = {name: cache(make) for name, make in makers.items()}

    def __getitem__(self, name: str) -> Figure:
        return self._makers[name]()

    def __contains__(self, name: object) -> bool:
        return name in self._makers

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """Text is in the units shown; `results` and `trend` do not depend on them."""

    headline: str  # the verdict in a word or three: "Out of line"
    summary: str  # one sentence with the figure and its limit
    limit: str  # the limits used, and whose they are
    findings: Sequence[Finding]
    actions: Sequence[str]  # still to do, in order; the first is the instruction
    comparison: Table = NO_TABLE  # as found beside as left
    method: Sequence[str]  # paragraphs on the method and its limits
    tables: Mapping[str, Table] = field(default_factory=dict)
    figures: Mapping[str, Figure] = field(default_factory=dict)  # the first goes on page one
    trend: Sequence[TrendPoint] = ()
    remember: Mapping[str, Any] = field(default_factory=dict)  # typed values for the next job
    # Typed values for the same machine's other checks, by workflow and key. None clears a key.
    hand_on: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    recheck_in: int | None = None  # days after which this job must be checked again
    gauge: Gauge | None = None  # of the deciding check
    settle: str = ""  # the one measurement that would settle an estimate, as an order
    unmeasured: str = ""  # all that an estimate lacks, where the main thing was measured: "Heat"
    done: Sequence[str] = ()  # the work that was done
    put_back: Sequence[str] = ()  # before the machine returns to service
    mends: Sequence[Mend] = ()  # of a stop; `assess` looks for them if there are none
    # `assess` adds these, the same way for every workflow.
    result: Result[Any] = field(default=Result(None, ()), repr=False)
    workflow: str = ""
    title: str = ""
    record: Mapping[str, str] = field(default_factory=dict)
    inputs: Sequence[tuple[str, str]] = ()
    sizes: Sequence[tuple[str, str]] = ()  # the machine's main sizes and speed

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.result.checks)

    @property
    def results(self) -> Mapping[str, Any]:
        return self.result.numbers

    @property
    def basis(self) -> Basis:
        return self.result.basis

    @property
    def date(self) -> dt.date:
        """The job's date, or today's if it has none."""
        typed = self.record["date"]
        return dt.date.fromisoformat(typed) if typed else dt.date.today()

    @property
    def due(self) -> dt.date | None:
        """The day of the recheck that this job calls for. A future date cannot put it off."""
        days = self.recheck_in
        return None if days is None else min(self.date, dt.date.today()) + dt.timedelta(days)

    @property
    def sign(self) -> str:
        return "?" if self.result.stop else look(self.verdict, self.basis)[0]

    @property
    def tone(self) -> Tone:
        return "accent" if self.result.stop else look(self.verdict, self.basis)[1]

    @property
    def basis_words(self) -> str:
        """The basis as it stands beside the verdict. With no verdict, it is empty."""
        if self.verdict == "none":
            return ""
        if self.basis == "estimate" and self.unmeasured:
            return f"{self.unmeasured} not measured"
        return BASES[self.basis]

    @property
    def instruction(self) -> str:
        if self.actions or self.verdict != "pass":
            return next(iter(self.actions), "")
        return "Put everything back before it runs." if self.put_back else "Nothing to do."

    @property
    def verdict_words(self) -> str:
        """The headline in capitals, with a mention of any warning that it does not state."""
        warned = self.verdict == "warn" and self.result.checks[0].level != "warn"
        return self.headline.upper() + ", with a warning" * warned

    @property
    def sizes_in_a_line(self) -> str:
        return "  ·  ".join(f"{label} {value}" for label, value in self.sizes)

    def other_findings(self) -> list[Finding]:
        """The findings that the summary does not already state."""
        return [finding for finding in self.findings if finding.text != self.summary]

    def as_json(self) -> dict[str, Any]:
        return {
            "workflow": self.workflow,
            "verdict": self.verdict,
            "basis": self.basis,
            "findings": [{"level": item.level, "text": item.text} for item in self.findings],
            "results": dict(self.results),
        }


@dataclass(frozen=True)
class FieldSheet:
    """A procedure to carry to the machine, with room to write in its tables' empty cells."""

    title: str
    steps: Sequence[str]
    tables: Sequence[Table]
    figures: Sequence[Figure] = ()


@dataclass(frozen=True)
class BenchCard:
    """The rolling to do on one saw or kind of saw, to carry to the stretcher."""

    subject: str
    sizes: str
    figure: Figure
    table: Table  # what to roll, with a box to tick in each row
    steps: Sequence[str]
    warnings: Sequence[str] = ()
