"""What a workflow's `calculate` returns: numbers in SI, with no words and no display units."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, NamedTuple, TypeVar

Verdict = Literal["pass", "warn", "fail", "none"]
Level = Literal["pass", "warn", "fail", "none", "info"]
Basis = Literal["measured", "calculated", "estimate"]
LimitOwner = Literal["app", "mill", "maker"]
Band = tuple[float | None, float | None]  # from low to high; None leaves an end open
Suspect = str | tuple[str, ...]  # a job key, or several that share one slip; `*` is any row

D = TypeVar("D")


@dataclass(frozen=True)
class Check:
    """One thing that was judged, or with the level "info", only noticed.

    The level "none" says that the model does not apply, or that the input cannot be right.
    """

    id: str
    level: Level
    value: float | None = None
    limit: float | None = None
    limit_owner: LimitOwner = "app"
    basis: Basis = "estimate"
    amounts: Mapping[str, Any] = field(default_factory=dict)  # the other values in its sentence
    band: Band | None = None  # where the value passes, if that is not simply up to the limit
    tolerated: Band | None = None  # a wider band, in which it only warns
    found: float | None = None  # the value before the work, if work was done
    suspects: Sequence[Suspect] = ()  # of a stop, the likeliest first


def stop(id: str, *suspects: Suspect, **amounts: Any) -> Check:
    """The check for a result that cannot be true, with the inputs most likely to be wrong."""
    return Check(id, "none", amounts=amounts, suspects=suspects)


@dataclass(frozen=True)
class Action:
    """One thing to do, or that was done."""

    id: str
    amounts: Mapping[str, Any] = field(default_factory=dict)


class Trend(NamedTuple):
    """A value worth following from job to job."""

    as_found: float | None
    as_left: float | None
    limit: float | None = None


@dataclass(frozen=True)
class Result(Generic[D]):
    details: D = field(compare=False)  # the workflow's own numbers, for tables, figures and pages
    checks: Sequence[Check]  # the first decides the headline, the basis and the gauge
    actions: Sequence[Action] = ()  # still to do, the most urgent first
    trend: Mapping[str, Trend] = field(default_factory=dict)  # records store these ids
    numbers: Mapping[str, Any] = field(default_factory=dict)  # public; each key ends in its unit
    done: Sequence[Action] = ()

    @property
    def basis(self) -> Basis:
        return self.checks[0].basis if self.checks and not self.stop else "estimate"

    @property
    def stop(self) -> Check | None:
        """The first check which says that the input cannot be right."""
        return next((check for check in self.checks if check.suspects), None)

    def check(self, id: str) -> Check | None:
        """The first check with this id, if there is one."""
        return next((check for check in self.checks if check.id == id), None)


def verdict_of(checks: Iterable[Check]) -> Verdict:
    """The worst level among the checks. One "none" withholds the verdict, whatever the rest say."""
    levels = {check.level for check in checks}
    deciding: tuple[Verdict, ...] = ("none", "fail", "warn")
    return next((level for level in deciding if level in levels), "pass")


def worst_first(level: Level) -> int:
    """A key that sorts levels from a failure to a pass."""
    return ("fail", "none", "warn", "info", "pass").index(level)


def scaled(value: float | None, factor: float) -> float | None:
    """The value times a factor, or None for None."""
    return None if value is None else value * factor
