"""A V-belt job's result in words, tables and figures."""

from dataclasses import replace
from functools import partial

from sawtech.units import kinds
from sawtech.units.display import AsTyped, Units
from sawtech.units.kinds import Kind, Unit
from sawtech.workflows.assessment import Assessment, Figures, Finding, Mend, TrendPoint, gauge_of
from sawtech.workflows.pluck_words import belt_headline
from sawtech.workflows.result import Action, Check, Result
from sawtech.workflows.spec import WorkflowSpec
from sawtech.workflows.vbelt import drawings, findings, formatting, tables
from sawtech.workflows.vbelt.calculate import calculate
from sawtech.workflows.vbelt.details import Details
from sawtech.workflows.vbelt.job import Job

RUN_IN_DAYS = 2
METHOD = (
    "The least tension at which the belts carry the motor's rated power follows the belt makers' "
    "usual method, which JIS K 6323 has within a few percent. New belts are set to 1.4 to 1.5 "
    "times that and run-in ones to 1.0 to 1.3 times, but never above the forces in ContiTech's "
    "maintenance guide of 2015. The middle reading stands for the set.",
    "It holds for two sheaves with no idler. The belts' power ratings and the motor's bearings "
    "are not checked. Where the machine's or the belts' maker gives a setting, use that.",
)
PUT_BACK = (
    "Tighten the motor's base bolts, and see that the tension has held.",
    "Take all tools off the drive.",
    "Refit the belt guard. With everyone clear, take off your lock.",
)
_TRENDS = {
    "belt_tension": ("Belt tension", kinds.FORCE),
    "sheave_alignment": tables.SHEAVE_READINGS["alignment"],
    "sheave_wear": tables.SHEAVE_READINGS["wear"],
}
# The headline, and the gauge's label and kind, where something else than the tension decides.
_FAULTS = {
    "too_few": ("Too few belts", "Number of belts", Kind("count", "", Unit("", 0), Unit("", 0))),
    "unmatched": ("Belts unmatched", "Difference between belts", kinds.PERCENT),
    "alignment": ("Sheaves out of line", *tables.SHEAVE_READINGS["alignment"]),
    "wear": ("Sheave worn out", *tables.SHEAVE_READINGS["wear"]),
}


def present(job: Job, result: Result[Details], units: Units) -> Assessment:
    details, deciding = result.details, result.checks[0]
    said = [Finding.of(check, findings.sentence(check, details, units)) for check in result.checks]
    actions = [findings.instruction(action, details, units) for action in result.actions]
    headline, label, kind = _FAULTS.get(deciding.id) or _tension(deciding, details, units)
    readings = tables.readings(details, result.basis, units)
    shown = {
        "setting": tables.setting(details, units, in_full=True),
        "drive": tables.drive(details, units),
    }
    stopped = bool(result.stop)
    lead = shown["drive"] if stopped else readings if readings.rows else shown.pop("setting")
    return Assessment(
        headline=headline,
        summary=said[0].text,
        gauge=gauge_of(deciding, label, kind, units),
        settle=findings.instruction(
            Action("read_plate" if details.latest else "set_tension"), details, units
        ),
        limit=_limit(details, units),
        findings=said,
        actions=actions,
        done=[findings.instruction(action, details, units) for action in result.done],
        put_back=PUT_BACK if readings.rows else (),
        comparison=lead,
        method=METHOD,
        tables={} if stopped else shown,
        figures={} if stopped else Figures(drive=partial(drawings.what_to_do, result, units)),
        trend=[TrendPoint(id, *_TRENDS[id], *values) for id, values in result.trend.items()],
        mends=_mends(details, units) if deciding.id == "absurd_reading" else (),
        hand_on={"arbor": _for_arbor(details)},
        recheck_in=RUN_IN_DAYS if details.needs_recheck else None,
    )


def _tension(check: Check, details: Details, units: Units) -> tuple[str, str, Kind]:
    noun, kind = "Note" if details.job.plucked else "Force", formatting.reading_kind(details)
    shown = (each for each in (check.value, check.found, *details.setting.passing) if each)
    if all(units.number(each, kind).endswith(".0") for each in shown):
        whole = units.unit(kind)._replace(decimals=0)
        kind = replace(kind, metric=whole, us=whole)
    if not details.latest:
        return "Setting ready", f"{noun} to set", kind
    return belt_headline(details.latest.state, check.basis), f"{noun} at the belts", kind


def _limit(details: Details, units: Units) -> str:
    limits, passing = details.job.limits, formatting.passing(details.setting, details, units)
    age = "new" if details.job.belt.new else "run-in"
    said = {"spread": f"belts alike within {units.given(limits.spread, kinds.PERCENT)}"}
    if details.sheaves["alignment"].as_left is not None:
        said["alignment"] = f"sheaves in line within {units.given(limits.alignment, kinds.ANGLE)}"
    others = f"{', '.join(said.values())} ({limits.origin(*said)})"
    return f"{passing} for {age} belts (the belt makers' method); {others}"


def _mends(details: Details, units: Units) -> list[Mend]:
    """Readings that lack their decimal point. A gauge shows one unit, so no other is offered."""
    name, aim = "frequency" if details.job.plucked else "force", details.setting.aim
    tenths = {
        f"{when}.{name}.{belt}": formatting.reading(reading / 10, details, units)
        for when in ("found", "left")
        for belt, reading in enumerate(details.job.readings(when))
        if 4 * aim < reading < 30 * aim
    }
    whose = "the belts'"
    if len(tenths) == 1:
        whose = f"belt {int(next(iter(tenths)).rpartition('.')[2]) + 1}'s"
    question = f"Check {whose} {name}. Did you mean {', '.join(dict.fromkeys(tenths.values()))}?"
    return [Mend(question, tenths)] if tenths else []


def _for_arbor(details: Details) -> dict[str, str]:
    """The run-in pull, which the arbor's bearings carry for life, and the sizes that go with it."""
    drive, pull = details.job.drive, details.shaft_load(details.setting_when(new=False))
    sizes = {"drive.diameter": drive.driven_diameter, "drive.power": drive.power}
    typed = {key: size.text for key, size in sizes.items() if isinstance(size, AsTyped)}
    return {"drive.pull": f"{pull:.0f} N", **typed}


SPEC = WorkflowSpec(Job, calculate, present)
