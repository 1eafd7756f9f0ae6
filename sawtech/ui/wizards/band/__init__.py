"""Band saws: read the stations and roll them in stages, or check the strain by pluck."""

from dataclasses import replace
from functools import partial

from sawtech.ui.blocks.base import Custom, always
from sawtech.ui.blocks.display import Advice, Buttons, Note, Show, Steps
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures
from sawtech.ui.blocks.pluck import PluckRecorder
from sawtech.ui.blocks.rows import Rows
from sawtech.ui.blocks.stage_lists import StageTable
from sawtech.ui.page import Page, Route, stage
from sawtech.ui.wizards import common, stretcher
from sawtech.ui.wizards.band import flow, rolling
from sawtech.ui.wizards.band.kinds import KindPicker
from sawtech.ui.wizards.common import if_typed
from sawtech.ui.wizards.flow import go_to, has, numbered, up_to_stage
from sawtech.ui.wizards.printing import FIELD_SHEET
from sawtech.workflows.band import card, drawings

_CARD = Buttons({"Print the bench card…": rolling.show_card}, when=flow.has_tracks)
_BUYS = Buttons({"What the rolling buys": go_to("stiffness")}, when=flow.benches)
_STIFFNESS = {
    "Strain": partial(flow.stiffness, "strain"),
    "Guide span": partial(flow.stiffness, "guides"),
}
_result = partial(common.result_page, picture=flow.picture, topic="The verdict")
_WAYS = "mill.pressure", "mill.piston_diameter"

_BAND = stage(
    "Band",
    replace(
        common.job_page(
            "Plan the rolling of a wide band, or check the strain of any band by its note.",
            lambda view: drawings.gauges(view) if flow.benches(view) else flow.span_picture(view),
            [Field("scope", get=flow.scope_of)],
            subjects=("record.saw", "record.machine"),
        ),
        scope=flow.BAND_ALONE,
    ),
    Page(
        "band",
        "Sizes",
        "The band",
        "",
        [Custom(KindPicker), "band.width", "band.thickness"],
        Pictures(drawings.sizes),
        "The band",
        advanced=["band.least_width", *common.STEEL[:3]],
        scope=flow.BAND_ALONE,
        sizes=True,
    ),
    Page(
        "targets",
        "Targets",
        "Your mill's targets",
        "The app has none of its own. To take them from a band that runs well, leave them empty.",
        [
            "target.light_gap",
            "target.gauge_diameter",
            "target.back",
            "gauges.back_length",
            "band.kind",
            Custom(KindPicker),
        ],
        Pictures(drawings.gauges),
        "The targets",
        advanced=["limits.gap", "limits.back", "gauges.bend_radius"],
        shown=flow.benches,
        scope=flow.UNMEASURED,
        sizes=True,
    ),
    Page(
        "mill",
        "Mill",
        "The span and the mill's strain",
        "Only the span is needed. Leave empty what you don't know.",
        [
            Field(
                "pluck.place",
                required=True,
                get=flow.place,
                when=lambda view: has(view, "pluck.place", "mill.wheel_centers"),
            ),
            Field("mill.wheel_centers", True, when=lambda view: flow.place(view) == "wheels"),
            Field(
                "pluck.span", required=lambda v: not has(v, "mill.guide_span"), when=flow.needs_span
            ),
            Note(flow.low_note, "caution"),
            "mill.maker_stress",
            "mill.pressure",
            if_typed("mill.piston_diameter", "mill.pressure"),
            if_typed("mill.lever_ratio", "mill.piston_diameter"),
            Field("mill.strain", when=lambda v: has(v, "mill.strain") or not has(v, *_WAYS)),
        ],
        Pictures(flow.span_picture),
        "Checking the strain",
        advanced=["limits.strain"],
        shown=flow.plucks,
        scope=flow.UNMEASURED,
    ),
)
_MEASURE = stage(
    "Measure",
    replace(
        common.lockout_page("Wear gloves, and keep clear of the teeth.", live="the strain"),
        shown=flow.plucks,
    ),
    Page(
        "damage",
        "Damage",
        "Look the band over",
        "Tick what you find. If it is sound, press Next.",
        [*common.damage("band.defects"), Field("band.crack_length", True, when=flow.needs_crack)],
        Pictures(drawings.inspection),
        "Cracks and damage",
        advanced=["band.width"],
        scope=flow.BAND_ALONE,
    ),
    Page(
        "stations",
        "Stations",
        "Read the stations",
        "Chalk them from the weld, about a back gauge apart; one gives a quick answer. Enter goes "
        "down the gaps, and then the backs.",
        [
            if_typed("found.light_gap", "found"),
            if_typed("found.back", "found"),
            Rows(
                ("stations.*.light_gap", "stations.*.back"),
                height=7,
                downward=True,
                row_name=rolling.station,
                when=lambda view: has(view, "stations") or not has(view, "found"),
            ),
            Field("gauges.back_length", when=lambda view: not has(view, "target.back")),
            FIELD_SHEET,
        ],
        Pictures({"Map": flow.picture, "How to read": drawings.gauges}),
        "Reading the stations",
        advanced=[
            Note("Tracks rolled since these readings:"),
            *stretcher.tables("rolled", flow.TRACK),
        ],
        shown=flow.benches,
        scope=flow.AS_FOUND,
    ),
    Page(
        "pluck",
        "Pluck",
        "Pluck the span",
        "With the band at working strain, tap the middle of the span with a screwdriver's handle.",
        [
            "pluck.found",
            PluckRecorder("pluck.found", flow.aim_hz),
            if_typed("pluck.recording"),
        ],
        Pictures(flow.span_picture),
        "Checking the strain",
        hands_on=True,
        shown=flow.plucks,
        scope=flow.AS_FOUND,
    ),
)
_RESULT = stage(
    "Result",
    _result(
        "verdict",
        "As found",
        blocks=[
            Buttons(
                {"Take the targets from this band": flow.take_targets}, when=flow.lacks_targets
            ),
            Buttons({"Read the back now": go_to("stations")}, when=flow.only_lacks_back),
        ],
        details=[Show("comparison"), Show("stations"), _BUYS],
        scope=flow.AS_FOUND,
        route=flow.after_verdict,
    ),
    Page(
        "stiffness",
        "What it buys",
        "What the rolling buys",
        "The stiffer the teeth stand between the guides, the straighter the cut.",
        [
            Field("mill.strain", when=lambda view: not all(has(view, key) for key in _WAYS)),
            "mill.guide_span",
            Show("stiffness"),
        ],
        Pictures(_STIFFNESS),
        "What the rolling buys",
        shown=flow.benches,
        optional=always,
        scope=flow.AS_FOUND,
    ),
)
_CORRECT = stage(
    "Correct",
    stretcher.page(shown=flow.rolls, scope=flow.AS_FOUND),
    Page(
        "roll",
        "Roll",
        numbered("Roll these tracks", "stage"),
        "",
        [
            Steps(lambda view: card.steps(view.details), when=flow.has_tracks),
            _CARD,
            Custom(rolling.Checklist),
            Advice(when=lambda view: not flow.has_tracks(view)),
        ],
        Pictures({"Tracks": "tracks", "Map": flow.picture}),
        "Rolling",
        advanced=[
            Note("What was really rolled, if it was not as planned:"),
            stretcher.rolled_table(flow.TRACKS, flow.TRACK),
            Note("All the work in one stage, which only a proven stretcher can be trusted with:"),
            Show(rolling.whole_plan),
        ],
        shown=flow.rolls,
        loop="stages",
        scope=flow.before_stage,
        route=flow.after_rolling,
    ),
    Page(
        "again",
        "Measure again",
        numbered("Measure again", "stage"),
        "Read the stations that you rolled. The rest of the plan adapts to how the steel answered.",
        [Custom(partial(StageTable, rolling.read_again), (flow.READ_AGAIN, flow.TRACKS))],
        Pictures({"Map": flow.picture, "How to read": drawings.gauges}),
        "Rolling",
        shown=flow.rolls,
        loop="stages",
        scope=up_to_stage,
    ),
    _result(
        "rolled",
        "As rolled",
        blocks=[stretcher.save_strength(flow.strength)],
        details=[Show("comparison"), Show("stations"), Show("stiffness")],
        shown=lambda view: has(view, "stages"),
        loop="stages",
        scope=up_to_stage,
        route=flow.after_stage,
    ),
    Page(
        "backs",
        "Back",
        "Read the back",
        "Lay the band flat, and hold the back gauge against it at each station.",
        [Custom(partial(StageTable, rolling.read_backs), (flow.READ_AGAIN,))],
        Pictures({"How to read": drawings.gauges, "Map": flow.picture}),
        "Reading the stations",
        shown=lambda view: has(view, "stages") and flow.only_lacks_back(view),
        optional=always,
        loop="stages",
        scope=up_to_stage,
        route=lambda view: None if flow.only_lacks_back(view) else Route("rolled"),
    ),
    Page(
        "adjust",
        "Set the strain",
        "Set the strain, and pluck again",
        flow.order,
        [
            Field("pluck.pressure_left", when=lambda view: has(view, "mill.pressure")),
            "pluck.left",
            PluckRecorder("pluck.left", flow.aim_hz),
        ],
        Pictures(flow.span_picture),
        "Checking the strain",
        hands_on=True,
        shown=flow.adjusts,
    ),
    _result(
        "as_left",
        "As left",
        blocks=[Buttons({"Pluck again": go_to("adjust")}, when=flow.strain_is_off)],
        details=[Show("comparison")],
        shown=flow.adjusts,
    ),
)
PAGES = (*_BAND, *_MEASURE, *_RESULT, *_CORRECT, *stage("Report", common.report_page()))
