"""The timing-belt drive: size the parts at the desk, and tension the belt at the machine."""

from dataclasses import replace
from functools import partial

from sawtech.ui.blocks.base import always
from sawtech.ui.blocks.display import Buttons, Note, Show
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures
from sawtech.ui.blocks.pluck import PluckRecorder
from sawtech.ui.page import Page, Route, stage
from sawtech.ui.session import View
from sawtech.ui.wizards.common import (
    if_typed,
    job_page,
    lockout_page,
    relabeled,
    report_page,
    result_page,
)
from sawtech.ui.wizards.drive import choosing, flow
from sawtech.ui.wizards.flow import go_to, without
from sawtech.ui.wizards.printing import show_setting_card
from sawtech.workflows.drive import charts, drawings, tables
from sawtech.workflows.drive.job import Job
from sawtech.workflows.drive.parts import BELT, MOTOR

_desk = partial(Page, scope=flow.AT_THE_DESK, shown=flow.sizes)
_sweep = partial(flow.from_sizing, charts.sweep)
_DUTY = flow.from_sizing(charts.duty)
_CARD = {"Print the card…": show_setting_card}


def _has_pulleys(view: View) -> bool:
    return view.value("axis.pulleys") != "choose"


def _has_friction(view: View) -> bool:
    return view.typed("axis.friction") is not None


_GUIDES = Field("axis.guides", put=flow.put_guides)

_MACHINE = (
    job_page(
        "For a saw shifter, fence or setworks on a toothed belt.",
        drawings.axis,
        [Field("scope", get=flow.scope, put=flow.put_scope), choosing.CATALOG],
    ),
    Page(
        "target",
        "Belt",
        "What the manual says",
        "Give the belt's mass, or the name of a belt in the app's catalog.",
        [
            "belt.target_tension",
            "belt.mass_per_length",
            choosing.BELT_NAME,
            Field("can_fall", required=True),
        ],
        Pictures(drawings.span),
        "Tensioning",
        advanced=["belt.allowable_load", "belt.pitch", "belt.tensioner", "limits.tension"],
        shown=flow.tension_only,
        sizes=True,
    ),
    _desk(
        "axis",
        "Axis",
        "Describe the axis",
        "",
        [
            "axis.mass",
            replace(_GUIDES, required=True, when=lambda view: not _has_friction(view)),
            "axis.incline",
            "axis.pulleys",
            Field("axis.pulley_centers", when=_has_pulleys),
            Field("axis.pulley_teeth", when=_has_pulleys),
            Note(flow.falling, "caution"),
        ],
        Pictures(drawings.axis),
        "Axis and move",
        advanced=["axis.friction", "axis.resistance", "axis.pulley_inertia"],
        sizes=True,
    ),
    _desk(
        "move",
        "Move",
        "Describe the hardest move",
        "",
        [
            "move.distance",
            "move.time",
            relabeled(Job, "move.speed", "or top speed"),
            relabeled(Job, "move.acceleration", "with acceleration"),
            "move.dwell",
            "limits.position_error",
        ],
        Pictures({"Move": drawings.move, "Axis": drawings.axis}),
        "Axis and move",
        sizes=True,
    ),
    _desk(
        "belt",
        "Belt",
        "The belt",
        "",
        [*choosing.blocks(BELT), choosing.source(BELT)],
        Pictures(flow.bars),
        "Belt and motor",
    ),
    _desk(
        "motor",
        "Motor",
        "The motor and its gearbox",
        "",
        [*choosing.blocks(MOTOR), "motor.ratio", choosing.source(MOTOR)],
        Pictures(flow.bars),
        "Belt and motor",
        advanced=[
            "motor.efficiency",
            "motor.gear_inertia",
            "motor.torque_limit",
            "limits.rating_share",
            "limits.inertia_ratio",
        ],
    ),
)
_RESULT = (
    result_page(
        "verdict",
        "The parts",
        flow.what_to_do,
        "The verdict",
        details=[
            Show("comparison"),
            Buttons({"A faster move": go_to("faster"), "Stiffness": go_to("spring")}),
        ],
        charts={
            "Duty": _DUTY,
            "Speed": flow.from_sizing(charts.speed_in_cycle),
            "Torque": flow.from_sizing(charts.torque_in_cycle),
        },
        scope=flow.AT_THE_DESK,
        shown=flow.sizes,
        route=lambda view: Route("drag" if choosing.installed(view) else "card"),
    ),
    _desk(
        "faster",
        "A faster move",
        "What a faster move costs",
        "The charts keep these parts, and change the acceleration or the speed.",
        [Show("parts"), Show("move")],
        Pictures(
            {
                "Torque by\nacceleration": _sweep(against="acceleration", energy=False),
                "Energy by\nacceleration": _sweep(against="acceleration", energy=True),
                "Torque\nby speed": _sweep(against="speed", energy=False),
                "Energy\nby speed": _sweep(against="speed", energy=True),
            }
        ),
        "A faster move",
    ),
    _desk(
        "spring",
        "Stiffness",
        "How firmly the carriage is held",
        "The carriage is held least firmly far from the drive pulley. There it lags most behind "
        "the motor, and swings longest after a stop.",
        [Show(flow.from_sizing(tables.model))],
        Pictures(
            {
                "Stiffness": flow.from_sizing(charts.along_travel, frequency=False),
                "Frequency": flow.from_sizing(charts.along_travel, frequency=True),
            }
        ),
        "Stiffness",
    ),
    _desk(
        "drag",
        "Drag",
        "Is a guide binding?",
        "With the guards on, jog the axis at a steady speed and read the motor's torque from "
        "the drive's display.",
        [
            "drag.torque",
            "drag.direction",
            Show("drag"),
            Note(flow.drag_finding),
            Buttons({"Size the parts for this resistance": flow.take_drag}, when=flow.has_drag),
        ],
        Pictures(drawings.axis),
        "Drag",
        shown=lambda view: flow.sizes(view) and choosing.installed(view),
        optional=always,
    ),
    _desk(
        "card",
        "How tight",
        "How tight",
        "",
        [
            "pluck.span",
            Show("card"),
            Note(flow.span_doubts, "caution"),
            Buttons({"Tension it now": flow.start_tensioning} | _CARD, when=flow.has_card),
        ],
        Pictures({"Span": drawings.span, "Tension": flow.tension_chart}),
        "Tensioning",
        advanced=[
            "belt.target_tension",
            "belt.tensioner",
            "bolt.pitch",
            "bolt.diameter",
            "bolt.friction",
            "limits.tension",
        ],
    ),
)
_LOCKOUT = lockout_page(
    "Block a carriage that can fall before you slacken the belt. The motor's brake holds it only "
    "through the belt."
)
_FOUND = Page(
    "found",
    "As found",
    "Pluck the belt as found",
    "Measure the free span, and pluck its middle. For a new belt, leave the frequency empty.",
    [
        Note(flow.blocking, "caution"),
        Field("pluck.span", required=True),
        "pluck.found",
        if_typed("pluck.recording"),
        PluckRecorder("pluck.found", flow.expected_note),
        Note(flow.span_doubts, "caution"),
    ],
    Pictures(drawings.span),
    "Tensioning",
    hands_on=True,
    shown=flow.tensions,
    scope=without("pluck.left"),
)
_LEFT = result_page(
    "left",
    "Tension",
    flow.what_to_do,
    "Tensioning",
    blocks=["pluck.left", PluckRecorder("pluck.left", flow.expected_note)],
    details=[Show("comparison"), Show("card"), Buttons(_CARD, when=flow.has_card)],
    charts={"Tension": flow.tension_chart},
    instruction=flow.adjusting,
    hands_on=True,
    shown=flow.tensions,
)

PAGES = (
    *stage("Machine", *_MACHINE),
    *stage("Result", *_RESULT),
    *stage("Measure", replace(_LOCKOUT, shown=flow.tensions), _FOUND),
    *stage("Correct", _LEFT),
    *stage("Report", report_page()),
)
