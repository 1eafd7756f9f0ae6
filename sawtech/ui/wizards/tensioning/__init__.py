"""Saw tensioning: describe the saw, measure it, plan the rings, and roll them in stages."""

from dataclasses import replace
from functools import partial

from sawtech.ui.blocks.base import Custom, always
from sawtech.ui.blocks.display import Advice, Buttons, Note, Show, Steps
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures, Source
from sawtech.ui.page import Page, stage
from sawtech.ui.wizards import stretcher
from sawtech.ui.wizards.common import STEEL, damage, job_page, report_page, result_page
from sawtech.ui.wizards.flow import go_to, has, numbered, up_to_stage
from sawtech.ui.wizards.tensioning import describing, flow, measuring, rolling
from sawtech.workflows.tensioning import charts, drawings
from sawtech.workflows.tensioning.card import AT_THE_STRETCHER

_RETAP, _GAP_AFTER = "stages.*.tap", "stages.*.light_gap"
_CHARTS: dict[str, Source] = {"Speed": "speed", "Stress": flow.drawn(charts.stresses)}

_JOB = job_page(
    "A saw with the right tension stands up straight at its speed. Bring the saw, a tape and a "
    "wooden mallet.",
    drawings.whole,
    [describing.KIND],
    subjects=("record.saw", "record.machine"),
)
_SAW = stage(
    "Saw",
    replace(_JOB, scope=flow.saw_alone),
    Page(
        "saw",
        "Sizes",
        "The saw",
        "Leave the bore or the gullets blank if you cannot measure them now.",
        describing.SIZES,
        Pictures(drawings.sizes),
        "Describing the saw",
        advanced=["saw.rim_thickness", "saw.mounting", *STEEL],
        scope=flow.saw_alone,
        sizes=True,
    ),
    Page(
        "slots",
        "Slots",
        "Slots and holes",
        "Count the slots that run out through the rim. Closed slots and holes are under Advanced.",
        describing.RIM_SLOTS,
        Pictures(drawings.slots),
        "Describing the saw",
        advanced=describing.MORE_OPENINGS,
        scope=flow.saw_alone,
        optional=always,
        sizes=True,
    ),
    Page(
        "speed",
        "Speed",
        "Speed and heat",
        "",
        [
            "operation.speed",
            Field("saw.hammered_speed", when=flow.hammered),
            "saw.marked_speed",
            describing.RIM_FEEL,
        ],
        Pictures(drawings.running),
        "Speed and heat",
        advanced=[
            "operation.rim_heating",
            "limits.pass_ratio",
            "limits.warn_ratio",
            "limits.rim_speed",
        ],
        scope=flow.before_measuring,
        sizes=True,
    ),
    Page(
        "grooves",
        "Damage",
        "Look the saw over",
        "Tick what you find. Any of these sends the saw to the anvil. If it is sound, press Next.",
        damage("saw.defects"),
        Pictures(drawings.inspection),
        "Damage and old grooves",
        advanced=[
            Note("Grooves already rolled, each with its load and circuits or else its area:"),
            *stretcher.tables("rolled", (*rolling.RING, "area")),
            "unknown_history",
        ],
        scope=flow.before_measuring,
    ),
)
_MEASURE = stage(
    "Measure",
    Page(
        "tap",
        "Tap test",
        "Measure by tapping",
        "Without it, the result is an estimate. Lock out, and then say how the saw is held.",
        measuring.tap_blocks("tap", "light_gap"),
        Custom(partial(measuring.TapPictures, "tap")),
        "Measuring the saw",
        advanced=measuring.advanced_blocks("tap"),
        shown=flow.sound,
        optional=lambda view: not has(view, "tap"),
        scope=flow.before_planning,
    ),
)
_RESULT = stage(
    "Result",
    result_page(
        "state",
        "As found",
        flow.what_to_do,
        "The verdict",
        blocks=[
            Buttons({"Tap it now": go_to("tap")}, when=flow.unmeasured),
            Buttons({"Roll it for more margin": rolling.plan_anyway}, when=flow.could_take_more),
        ],
        details=[Show("comparison")],
        charts=_CHARTS,
        scope=flow.before_planning,
        route=flow.after_result,
    ),
    Page(
        "thin",
        "How thin?",
        "How thin can I go?",
        "For a new plate of this outline, at this speed and heat. The teeth may need more: ask the "
        "saw's maker.",
        [Show("thinnest"), "plan.thinnest"],
        Pictures(flow.drawn(drawings.plates)),
        "How thin can I go?",
        shown=flow.sound,
        optional=always,
        scope=flow.with_thinnest,
        route=flow.after_result,
    ),
)
_in_stage = partial(Page, shown=flow.rolls, loop="stages")
_ROLL = stage(
    "Roll",
    stretcher.page(shown=flow.rolls, scope=flow.before_planning),
    Page(
        "plan",
        "Plan",
        "The rolling plan",
        "",
        [
            # Typing in the table must neither move it nor put its outcome out of sight.
            *stretcher.tables("plan.rings", rolling.RING, rolling.by_hand),
            Note(flow.plan_verdict, "heading"),
            Show(flow.rings_to_show),
            rolling.PLAN_BUTTONS,
            Buttons({"Back to the app's plan": rolling.plan_afresh}, when=rolling.by_hand),
            Advice(remarks=False, when=flow.planned),
        ],
        Pictures(
            {
                "Saw": "rings",
                "Choices": flow.drawn(drawings.choices),
                "Speed": "speed",
                "Groove area": flow.drawn(charts.against_area),
            }
        ),
        "The plan",
        advanced=[
            Show(flow.before_and_after),
            Note("The whole plan, which later taps adjust", "strong", when=flow.staged),
            Show("plan", when=flow.staged),
            Field("plan.keep_flat", when=flow.collared),
            "plan.always",
            "plan.near_rim",
            "plan.radius",
            "plan.skip",
        ],
        shown=flow.rolls,
        scope=flow.before_rolling,
        route=flow.after_plan,
    ),
    _in_stage(
        "roll",
        "Rings",
        numbered("Roll ring by ring", "stage"),
        "",
        [
            Note(flow.plan_warning, "caution"),
            Steps(AT_THE_STRETCHER),
            Custom(rolling.Checklist, (rolling.DONE,)),
            Note(rolling.gaps_to_expect, "strong"),
            rolling.CARD,
            Advice(when=lambda view: not (flow.still_to_roll(view) or flow.measured_again(view))),
        ],
        Pictures({"Saw": "rings", "Light gap": measuring.gap_picture}),
        "Rolling",
        advanced=[
            Note("What was really rolled, if it was not as planned:"),
            stretcher.rolled_table(rolling.DONE, rolling.RING),
        ],
        scope=flow.while_rolling,
        route=flow.after_rolling,
    ),
    _in_stage(
        "retap",
        "Measure again",
        numbered("Measure again", "stage"),
        "The rest of the plan follows from what the rings did.",
        measuring.tap_blocks(_RETAP, _GAP_AFTER),
        Custom(partial(measuring.TapPictures, _RETAP)),
        "Measuring the saw",
        advanced=measuring.advanced_blocks(_RETAP),
        scope=up_to_stage,
        optional=lambda view: not has(view, _RETAP),
        route=flow.after_retap,
    ),
    result_page(
        "rolled",
        "As rolled",
        flow.what_to_do,
        "Rolling",
        blocks=[
            Buttons({"Roll another stage": rolling.roll_on}, when=flow.could_go_on),
            stretcher.save_strength(flow.strength),
        ],
        details=[Show("stages"), Field("stages.*.further", when=lambda view: has(view, _RETAP))],
        charts=_CHARTS,
        shown=lambda view: flow.sound(view) and has(view, "stages"),
        loop="stages",
        scope=up_to_stage,
        route=flow.after_stage,
    ),
)
PAGES = (*_SAW, *_MEASURE, *_RESULT, *_ROLL, *stage("Report", report_page()))
