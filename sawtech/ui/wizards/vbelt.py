"""V-belts: work out the setting, then measure and set each belt at the machine."""

from dataclasses import replace
from functools import partial

from sawtech.core.limits import exceeds
from sawtech.ui.blocks.base import Block, Custom, always
from sawtech.ui.blocks.display import Advice, Buttons, Note, Show
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures
from sawtech.ui.blocks.pluck import PluckPanel, PluckRecorder
from sawtech.ui.blocks.rows import Rows
from sawtech.ui.page import Page, stage
from sawtech.ui.session import View
from sawtech.ui.wizards.common import RULE, job_page, lockout_page, report_page, result_page
from sawtech.ui.wizards.flow import action_ids, checks_among, has, judged, without
from sawtech.ui.wizards.printing import show_setting_card
from sawtech.workflows import keys
from sawtech.workflows.assessment import Figure, Table
from sawtech.workflows.field_types import Choice
from sawtech.workflows.vbelt import charts, drawings, formatting, tables
from sawtech.workflows.vbelt.job import FORCE

_AS_LEFT = "left", "sheaves.gap_left", "sheaves.wear_left"
_UNMEASURED, _AS_FOUND = without("found", "left", "sheaves"), without(*_AS_LEFT)
_AGES = {"new": True, "run-in": False}
_AGE = Field(
    "belt.new",
    required=True,
    field_type=Choice(
        "The belts are",
        {"new": "New", "run-in": "Run in"},
        help="Belts are run in after a day of work. If you don't know, choose Run in.",
    ),
    get=lambda view: next(
        (age for age, new in _AGES.items() if view.typed("belt.new") is new), None
    ),
    put=lambda view, age: {"belt.new": _AGES[age]},
)


def _at_machine(view: View) -> bool:
    return view.value("scope") != "desk"


def _method(view: View) -> str:
    """A job file may leave it to its readings."""
    plucked = view.typed("found.frequency") or view.typed("left.frequency")
    return view.value("method") or ("pluck" if plucked else "")


def _lacks_mass(view: View) -> bool:
    belt = view.value("belt.section")
    return _method(view) == "pluck" and bool(belt and not belt.has_own_mass)


def _found_wrong(id: str, view: View) -> bool:
    found, _, limit = view.details.sheaves[id] if view.details else (None, None, None)
    return bool(found and exceeds(found, limit or 0))


def _corrects(view: View) -> bool:
    """Whether there is work to record: the drive was not found right, or readings as left exist."""
    found = view.details and view.details.found
    right = found and view.details.passes(found)
    faults = (_found_wrong(id, view) for id in ("wear", "alignment"))
    return _at_machine(view) and (not right or any(faults) or has(view, *_AS_LEFT))


def _sheave_as_left(key: str, id: str) -> Field:
    return Field(key, when=lambda view: _found_wrong(id, view) or bool(view.typed(key)))


class _NextBeltPanel(PluckPanel):
    """Puts each note that is heard into the first belt that has none."""

    def refresh(self, view: View, insisting: bool) -> None:
        notes = self._pluck_block.key
        belt = min(len(keys.pruned(view.typed(notes) or [])), (view.value("belt.count") or 1) - 1)
        self.key = f"{notes}.{belt}"
        super().refresh(view, insisting)


def _recorder(when: str) -> Custom:
    block = PluckRecorder(
        f"{when}.frequency", lambda view: view.details and view.details.setting.aim
    )
    return Custom(partial(_NextBeltPanel, block), when=lambda view: _method(view) == "pluck")


def _belts(when: str) -> list[Block]:
    """A row for each belt, in the unit of the gauge that is used, whichever units are shown."""

    def rows(method: str) -> Rows:
        gauge = formatting.GAUGES.get(method)
        return Rows(
            (f"{when}.{'frequency' if method == 'pluck' else 'force'}.*",),
            imports=False,
            row_name=lambda view, row: f"Belt {row + 1}",
            count=lambda view: view.value("belt.count") or 1,
            asks=(replace(FORCE, kind=gauge),) if gauge else (),
            when=lambda view: _method(view) == method,
        )

    return [*map(rows, ("", *formatting.GAUGES, "pluck")), _recorder(when)]


def _has_setting(view: View) -> bool:
    return bool(judged(view))


def _is_fast(view: View) -> bool:
    return bool(checks_among(view, "fast"))


def _setting(view: View) -> Table | None:
    return tables.setting(view.details, view.units) if _has_setting(view) else None


def _measuring(view: View) -> Figure:
    return (
        drawings.measuring(view.details, view.units) if _has_setting(view) else drawings.drive(view)
    )


def _what_to_do(view: View) -> Figure:
    return (
        view.assessment.figures["drive"]
        if view.assessment and _has_setting(view)
        else drawings.drive(view)
    )


def _once_age_is_known(view: View) -> Figure:
    return drawings.drive(view) if view.typed("belt.new") is None else _measuring(view)


def _while_setting(view: View) -> Figure:
    """What to do, but never the later, lower force of belts that have run in."""
    return _measuring(view) if "recheck" in action_ids(view)[:1] else _what_to_do(view)


def _chart(view: View) -> Figure | None:
    return charts.belts(view.details, view.units) if _has_setting(view) else None


def _how_to_measure(view: View) -> str:
    if _method(view) == "pluck":
        return "Pluck the middle of each belt, and enter its note from the meter."
    depth = formatting.deflection(view.details, view.units) if view.details else "1/64 of its span"
    return f"Press the middle of each belt in by {depth}, and enter the force that it takes."


def _how_to_set(view: View) -> str:
    if not _has_setting(view):
        return ""
    target = formatting.target(view.details.setting, view.details, view.units)
    order = f"Move the motor until the belts read {target}. Turn the drive by hand, then measure."
    return f"Line up the sheaves first. {order}" if _found_wrong("alignment", view) else order


_CARD = Buttons({"Print a card…": show_setting_card}, when=_has_setting)
_hands_on = partial(Page, hands_on=True, shown=_at_machine)
_result = partial(result_page, picture=_what_to_do, topic="The verdict", charts={"Belts": _chart})

PAGES = (
    *stage(
        "Machine",
        job_page(
            "For the V-belts from a motor to an arbor or a band wheel.", drawings.drive, ["scope"]
        ),
        Page(
            "drive",
            "Drive",
            "Describe the drive",
            "",
            [
                "drive.power",
                "drive.speed",
                "drive.driver_diameter",
                "drive.driven_diameter",
                "drive.centers",
                "belt.section",
                "belt.count",
            ],
            Pictures(drawings.drive),
            "The drive",
            sizes=True,
            scope=_UNMEASURED,
        ),
        Page(
            "setting",
            "Setting",
            "How tight",
            "",
            [
                _AGE,
                Field("method", required=True),
                Field("belt.mass_per_length", when=_lacks_mass),
                Show(_setting),
                Advice(actions=False, remarks=False, when=_has_setting),
                _CARD,
            ],
            Pictures(_once_age_is_known),
            "The setting",
            advanced=[
                Field("belt.mass_per_length", when=lambda view: not _lacks_mass(view)),
                RULE,
            ],
            scope=_UNMEASURED,
        ),
    ),
    *stage(
        "Measure",
        replace(
            lockout_page(
                "Take off the belt guard. Keep your fingers clear when you turn a sheave."
            ),
            shown=_at_machine,
        ),
        _hands_on(
            "sheaves",
            "Sheaves",
            "Check the sheaves",
            "",
            [
                Note(
                    "Lay a straightedge across one sheave's face, and measure the gap at the other."
                ),
                "sheaves.gap",
                Note("Hold a groove gauge in each groove, and try a feeler gauge beside it."),
                "sheaves.wear",
                Field("drive.rated_for_speed", when=_is_fast),
            ],
            Pictures(lambda view: drawings.sheaves()),
            "The sheaves",
            advanced=["limits.alignment", "limits.wear"],
            optional=always,
            scope=_AS_FOUND,
        ),
        _hands_on(
            "found",
            "Belts as found",
            "Measure each belt as found",
            _how_to_measure,
            _belts("found"),
            Pictures(_measuring),
            "Measuring and setting",
            advanced=["limits.spread"],
            optional=always,
            scope=_AS_FOUND,
        ),
    ),
    *stage(
        "Result",
        _result(
            "verdict",
            "As found",
            details=[Show("comparison"), Show("setting"), Show("drive"), _CARD],
            scope=_AS_FOUND,
        ),
    ),
    *stage(
        "Correct",
        _hands_on(
            "left",
            "Set the belts",
            "Set the belts, and measure each again",
            _how_to_set,
            [
                _sheave_as_left("sheaves.wear_left", "wear"),
                _sheave_as_left("sheaves.gap_left", "alignment"),
                *_belts("left"),
            ],
            Pictures({"Drive": _while_setting, "Belts": _chart}),
            "Measuring and setting",
            shown=_corrects,
        ),
        _result(
            "as_left", "As left", details=[Show("comparison"), Show("setting")], shown=_corrects
        ),
    ),
    *stage("Report", report_page()),
)
