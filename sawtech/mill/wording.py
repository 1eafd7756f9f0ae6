"""The words, signs and tones for how a check or a machine stands."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from sawtech.figures.drawing import Tone
from sawtech.records.documents import Record
from sawtech.records.machine_kinds import role_of
from sawtech.records.machines import short_name, with_vacancies
from sawtech.records.register import Entry
from sawtech.records.states import CheckState, MachineState, State
from sawtech.units.display import capital
from sawtech.workflows.assessment import BASES


class Look(NamedTuple):
    sign: str  # since a state is never told by color alone
    words: str
    tone: Tone

    def __str__(self) -> str:
        return f"{self.sign} {self.words}"


LOOKS = {
    State.FAILED: Look("✖", "Failed", "bad"),
    State.DOUBTFUL: Look("✖", "Doubtful, not measured", "caution"),
    State.WARNED: Look("⚠", "Warned", "caution"),
    State.DUE: Look("◷", "Due", "caution"),
    State.NO_VERDICT: Look("○", "No verdict", "muted"),
    State.ESTIMATE: Look("≈", "Not measured", "muted"),
    State.UNPROVEN: Look("✔", "Passed, basis not recorded", "muted"),
    State.FINE: Look("✔", "Fine", "good"),
    State.NEVER_DONE: Look("○", "Never done", "muted"),
    State.RETIRED: Look("–", "Retired", "muted"),
}


def kind_text(entry: Entry) -> str:
    return capital(role_of(entry).noun)


def check_title(machine: Entry, check: CheckState) -> str:
    """A check with the part that it is of, such as "Right side · Wheel alignment"."""
    return " · ".join(filter(None, [short_name(machine, check.entry), check.workflow.title]))


def basis_text(record: Record) -> str:
    return BASES.get(record.basis, "Basis not recorded")


def due_text(check: CheckState, today: dt.date) -> str:
    """When a check is next due, or "" if it has no such day."""
    if check.due is None:
        return ""
    days = (today - check.due).days
    if days > 0:
        return "1 day overdue" if days == 1 else f"{days:,} days overdue"
    return "Due today" if days == 0 else f"Due {check.due}"


def tally(states: Iterable[State]) -> str:
    """How many stand each way, the worst first: "1 failed · 2 fine"."""
    counts = sorted(Counter(state for state in states if state != State.RETIRED).items())
    return " · ".join(f"{count:,} {LOOKS[state].words.lower()}" for state, count in counts)


def worst_check_text(found: MachineState, today: dt.date) -> str:
    """One line on a machine's worst check, on the first to fall due, and on the others."""
    checks = sorted(found.checks, key=lambda check: (check.state, check.due or dt.date.max))
    if found.state >= State.NEVER_DONE:
        return "No check has been done yet." * (found.state == State.NEVER_DONE)
    worst = checks[0]
    if worst.caution:
        return worst.caution
    soonest = min(checks, key=lambda check: check.due or dt.date.max)
    named = [worst] if soonest is worst else [worst, soonest]
    first = ". ".join(
        f"{check_title(found.machine.entry, c)}, {due_text(c, today).lower() or c.record_date}"
        for c in named
    )
    vacant = [part for part in with_vacancies(found.machine).walk() if not part.entry.id]
    rest = [check.state for check in checks if check not in named]
    others = tally(rest + [State.NEVER_DONE] * len(vacant))
    return f"{first}. Others: {others}" if others else first
