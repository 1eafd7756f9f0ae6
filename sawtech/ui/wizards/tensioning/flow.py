"""How the tensioning pages follow from what has been typed."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sawtech.errors import InputError
from sawtech.ui.page import Route
from sawtech.ui.session import View
from sawtech.units.display import Units
from sawtech.workflows import keys
from sawtech.workflows.assessment import SIGNS, Figure, Table
from sawtech.workflows.keys import Typed
from sawtech.workflows.tensioning.survey import Survey, survey


def has(view: View, key: str) -> bool:
    return not keys.is_blank(keys.pruned(view.typed(key)))


def collared(view: View) -> bool:
    return view.value("saw.mounting") != "guided"


def result(view: View, key: str) -> Any:
    return keys.get(view.assessment.results, key) if view.assessment else None


def settled(view: View) -> Survey | None:
    """The survey behind the assessment on show. All its parts are in their caches by then."""
    if view.assessment and not view.pending and collared(view):
        with suppress(InputError):  # a recording may have gone since
            return survey(view.job)
    return None


def drawn(draw: Callable[[Survey, Units], Figure | None]) -> Callable[[View], Figure | None]:
    """A figure for the screen alone."""

    def figure(view: View) -> Figure | None:
        state = settled(view)
        return draw(state, view.units) if state and state.matched else None

    return figure


def before_rolling(data: Typed, row: int) -> Typed:
    return {**data, "stages": None}


def before_planning(data: Typed, row: int) -> Typed:
    """So that the first pages wait for no plan."""
    return {**data, "stages": None, "plan": {"skip": True}}


def with_thinnest(data: Typed, row: int) -> Typed:
    return keys.put(before_rolling(data, row), "plan.thinnest", True)


def up_to_stage(data: Typed, row: int) -> Typed:
    return {**data, "stages": (data.get("stages") or [])[: row + 1]}


def while_rolling(data: Typed, row: int) -> Typed:
    """The job as it stood before this stage was measured."""
    rings = keys.get(data, f"stages.{row}.rings")
    return keys.put(up_to_stage(data, row), f"stages.{row}", {"rings": rings})


def planned(view: View) -> bool:
    """False while the assessment on show is still that of a page which makes no plan."""
    return not view.pending or bool(result(view, "plan"))


def staged(view: View) -> bool:
    return view.assessment is not None and "next" in view.assessment.tables


def stage_title(title: str) -> Callable[[View], str]:
    return lambda view: f"{title}, stage {view.row + 1}" if view.row else title


def after_plan(view: View) -> Route:
    return Route("roll" if result(view, "plan.rings") or has(view, "stages") else "report")


def after_rolling(view: View) -> Route:
    return Route("retap" if has(view, "stages.*") else "report")


def measured_again(view: View) -> bool:
    return has(view, "stages.*.tap") or has(view, "stages.*.light_gap")


def still_to_roll(view: View) -> bool:
    return bool(result(view, "plan.next_stage"))


def after_retap(view: View) -> Route:
    if (measured_again(view) and still_to_roll(view)) or has(view, f"stages.{view.row + 1}"):
        return Route("roll", "&Next stage", rows_on=1)
    return Route("report")


def as_it_stands(view: View) -> Table | None:
    rows = view.assessment.comparison.rows if view.assessment else ()
    return Table("As found", (), [row[:2] for row in rows])


def before_and_after(view: View) -> Table | None:
    if not (view.assessment and result(view, "plan.rings")):
        return None
    rows = [(row[0], *row[2:]) for row in view.assessment.comparison.rows]
    return Table("", ("", "Now", "After the plan"), [r for r in rows if r[0] != "Likely range"])


def plan_verdict(view: View) -> str:
    if not (plan := result(view, "plan")):
        return ""
    if not plan["rings"]:
        right = result(view, "tension") == "right"
        return "✔ This saw needs no rolling." if right else "✖ No ring can be planned that helps."
    if plan["verdict"] != "pass":
        return f"{SIGNS[plan['verdict']]} Rolled to this plan, the saw does not pass."
    if not plan["keeps_flat"]:
        return "⚠ This plan may dish the saw."
    return "✔ Rolled to this plan, the saw passes."
