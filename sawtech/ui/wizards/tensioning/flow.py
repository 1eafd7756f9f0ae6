"""How the tensioning pages follow from what has been typed."""

from collections.abc import Callable

from sawtech.ui.page import Route
from sawtech.ui.session import View
from sawtech.ui.wizards.flow import checks_among, has, settled, up_to_stage
from sawtech.units.display import Units
from sawtech.workflows import keys
from sawtech.workflows.assessment import Figure, Table
from sawtech.workflows.keys import Typed
from sawtech.workflows.saws.drawing import sketch
from sawtech.workflows.tensioning import drawings, findings, formatting, tables, tap_figures
from sawtech.workflows.tensioning.details import Details, has_plan

_ABOUT_THE_RINGS = {
    *("plan_dishes", "plan_fails_and_dishes", "rolled_too_far", "outside_calibration"),
    *("crowded", "ring_not_clear", "rings_far_out", "unknown_history"),
}


def collared(view: View) -> bool:
    mounting = view.value("saw.mounting")
    return mounting == "collared" if mounting else view.value("saw.kind") != "gang"


def hammered(view: View) -> bool:
    return view.value("saw.kind") == "head" or has(view, "saw.hammered_speed")


def sound(view: View) -> bool:
    """Whether the saw has none of the damage that sends it to the anvil."""
    return not has(view, "saw.defects")


def measured(view: View) -> bool:
    return has(view, "tap") or has(view, "light_gap")


def unmeasured(view: View) -> bool:
    return sound(view) and not measured(view) and bool(matched(view))


def could_take_more(view: View) -> bool:
    return measured(view) and well_tensioned(view) and not rolls(view)


def rolls(view: View) -> bool:
    """Whether the job has a stage of rolling: the saw needs it, or the filer has asked for it."""
    asked = has(view, "stages") or has(view, "plan.rings") or bool(view.value("plan.always"))
    return sound(view) and (asked or not well_tensioned(view))


def matched(view: View) -> Details | None:
    """The details of the assessment on show, if it has a verdict. They may be of an older job."""
    return view.details if view.details and view.details.matched else None


def strength(view: View) -> float | None:
    """The stretcher's strength as the taps show it."""
    details = matched(view)
    return details.base.setup.stretcher.strength if details else None


def with_plan(view: View) -> Details | None:
    return details if (details := matched(view)) and not details.job.plan.skip else None


def well_tensioned(view: View) -> bool:
    return bool((details := matched(view)) and not details.needs_rolling)


def drawn(draw: Callable[[Details, Units], Figure | None]) -> Callable[[View], Figure | None]:
    """A figure for the screen alone."""

    def figure(view: View) -> Figure | None:
        details = settled(view)
        return draw(details, view.units) if details and details.matched else None

    return figure


def what_to_do(view: View) -> Figure | None:
    """The drawing beside a result: the damage, how to measure, or the saw with its rings."""
    details = matched(view)
    if not sound(view):
        return drawings.inspection(view)
    if details and details.base.measured and view.assessment:
        return view.assessment.figures["rings"]
    return tap_figures.tapping(sketch(view), "free")


def saw_alone(data: Typed, row: int) -> Typed:
    """The job without its speed, so that no half-typed outline is solved."""
    return {**data, "operation": None}


def before_rolling(data: Typed, row: int) -> Typed:
    return {**data, "stages": None}


def before_planning(data: Typed, row: int) -> Typed:
    """The job without its plan, so that the first pages wait for none."""
    return {**data, "stages": None, "plan": {"skip": True}}


def before_measuring(data: Typed, row: int) -> Typed:
    return before_planning(data, row) | {"tap": None, "light_gap": None}


def with_thinnest(data: Typed, row: int) -> Typed:
    return keys.put(before_rolling(data, row), "plan.thinnest", True)


def while_rolling(data: Typed, row: int) -> Typed:
    """The job as it stood before this stage was measured."""
    rings = keys.get(data, f"stages.{row}.rings")
    return keys.put(up_to_stage(data, row), f"stages.{row}", {"rings": rings})


def planned(view: View) -> bool:
    """False while the assessment on show is still that of a page which makes no plan."""
    return not view.pending or bool(with_plan(view))


def staged(view: View) -> bool:
    return bool(view.details and view.details.staged)


def after_result(view: View) -> Route | None:
    """A saw is measured before it is rolled, unless the filer opens the plan."""
    ready = has(view, "stages") or (measured(view) and matched(view))
    return Route("stretcher") if ready and rolls(view) else Route("report")


def after_plan(view: View) -> Route:
    return Route(
        "roll" if (view.details and view.details.rest) or has(view, "stages") else "report"
    )


def after_rolling(view: View) -> Route:
    return Route("retap" if has(view, "stages.*") else "report")


def measured_again(view: View) -> bool:
    return has(view, "stages.*.tap") or has(view, "stages.*.light_gap")


def still_to_roll(view: View) -> bool:
    return bool(view.details and view.details.next_rings)


def after_retap(view: View) -> Route:
    return Route("rolled") if measured_again(view) else after_stage(view)


def after_stage(view: View) -> Route:
    """A saw that passes goes to its report, unless the filer asked for the best tension."""
    wanted = not well_tensioned(view) or view.value("plan.always")
    if (measured_again(view) and still_to_roll(view) and wanted) or has(
        view, f"stages.{view.row + 1}"
    ):
        return Route("roll", "&Next stage", rows_on=1)
    return Route("report")


def could_go_on(view: View) -> bool:
    return measured_again(view) and still_to_roll(view) and after_stage(view).page == "report"


def before_and_after(view: View) -> Table | None:
    details = matched(view)
    return tables.before_and_after(details, view.units) if details and details.rest else None


def rings_to_show(view: View) -> Table | None:
    """The next stage, or else the whole plan. One made by hand stands in its own table."""
    made = view.assessment.tables if view.assessment and not has(view, "plan.rings") else {}
    return made.get("next") or made.get("plan")


def plan_warning(view: View) -> str:
    """What is wrong with the rings that are about to be rolled, if anything is."""
    if not (details := matched(view)):
        return ""
    wrong = checks_among(view, *_ABOUT_THE_RINGS)
    return "\n".join(f"⚠ {findings.sentence(check, details.job, view.units)}" for check in wrong)


def plan_verdict(view: View) -> str:
    if not (details := with_plan(view)):
        return ""
    if not details.rest:
        if well_tensioned(view):
            return "✔ This saw needs no rolling."
        return (
            "✖ No ring can be planned that helps."
            if has_plan(details.job)
            else "○ There is no plan."
        )
    after = details.ahead.verdict
    if after.level == "pass" and not details.ahead.keeps_flat:
        return "⚠ This plan may dish the saw."
    outcome = "it passes" if after.level == "pass" else "it still does not pass"
    share = formatting.share(after.speed_ratio)
    return f"Predicted after this plan: {outcome}, at {share} of its critical speed."
