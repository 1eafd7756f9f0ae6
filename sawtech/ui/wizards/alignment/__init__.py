"""The wheel alignment: ten steps, and two companion checks."""

from functools import partial

from sawtech.ui.blocks.base import always
from sawtech.ui.blocks.display import Buttons, Menu, Note, Show, Steps
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures
from sawtech.ui.blocks.rows import Rows
from sawtech.ui.page import Page, Route, stage
from sawtech.ui.wizards.alignment import flow, lines, strain, swing
from sawtech.ui.wizards.common import (
    DIAL,
    MRAD,
    RULE,
    job_page,
    lockout_page,
    relabeled,
    report_page,
    result_page,
)
from sawtech.ui.wizards.flow import go_to, numbered
from sawtech.ui.wizards.printing import FIELD_SHEET
from sawtech.workflows.alignment import drawings
from sawtech.workflows.alignment.field_sheet import by_shift, line_steps
from sawtech.workflows.alignment.job import Job

_READY, _MEASURE = "Steps 1 to 4: get ready", "Steps 5 to 7: measure"
_CORRECT, _LINES = "Steps 8 and 9: correct", "Plumb lines and straightedge"
_ADJUSTER = ("bandmill.adjuster_lever", "bandmill.screw_pitch")
_CLEARING = (
    "Back off the scrapers and cleaners from both wheels and from the band.",
    "Move both saw guides clear of the band.",
    "Note their settings. They go back before start-up.",
)

_hands_on = partial(Page, hands_on=True)
_round_step = partial(_hands_on, loop="rounds", scope=flow.up_to_round)
_prepare = partial(_hands_on, topic=_READY, shown=flow.by_band)
_measure = partial(_round_step, topic=_MEASURE, shown=flow.by_band)
_correct = partial(_round_step, topic=_CORRECT, shown=flow.corrects)
_COMPANIONS = Buttons(
    {"Check with plumb lines too": go_to("plumb"), "Check the rim": go_to("rim")},
    when=flow.finished,
)

_MACHINE = (
    job_page(flow.introduction, flow.first_picture, ["scope", FIELD_SHEET]),
    Page(
        "machine",
        "1  Sizes",
        "1  Identify the mill",
        "Take the sizes from its plate or drawing, or with a tape.",
        [
            "bandmill.wheel_diameter",
            "bandmill.wheel_centers",
            "bandmill.wheels",
            "bandmill.layout",
            Field("bandmill.hand", when=lines.is_vertical),
            relabeled(Job, "bandmill.crown_height", "Crown height, if known", when=flow.asks_crown),
            relabeled(Job, "bandmill.face_width", "Face width, if known", when=flow.asks_face),
        ],
        Pictures(drawings.machine),
        _READY,
        advanced=[
            Field("bandmill.crown_radius", when=flow.asks_crown),
            Buttons({"Fill in a typical mill": Menu(flow.typical_sizes)}, when=by_shift),
        ],
        sizes=True,
    ),
    Page(
        "strain",
        "2  Strain",
        "2  Fit the band and strain it",
        "",
        [Steps(strain.STEPS), *strain.FIELDS, Note(strain.outcome, "strong")],
        Pictures(drawings.strain),
        _READY,
        advanced=["steel.modulus", "steel.poisson"],
    ),
    lockout_page(
        "Turn the wheels by hand only. Wear gloves, and keep your fingers from where the band "
        "runs onto a wheel.",
        live="the band's strain",
    ),
)
_MEASURING = (
    _prepare(
        "clear",
        "3  Clear",
        "3  Clear the band and wheels",
        "Anything that touches the band steers it, and spoils the readings.",
        [Steps(_CLEARING)],
        Pictures(drawings.clear),
    ),
    _prepare(
        "track",
        "4  Track",
        "4  Set the tracking",
        "The band needs room to move both ways without its teeth touching the wheel.",
        [Steps(flow.tracking)],
        Pictures(drawings.track),
    ),
    _measure(
        "forward",
        "5  Forward",
        numbered("5  Turn forward", "round"),
        "Mark a tooth. Turn the wheels forward until it has passed about 20 times, and measure "
        "its tip from the rim's edge. Then turn and measure again, to see that it has settled.",
        [
            relabeled(Job, "rounds.*.forward_before", "First reading", required=True),
            relabeled(Job, "rounds.*.forward", "Second reading", required=True),
            Note(flow.steadiness, "strong"),
            Buttons(
                {"&Take another reading": flow.read_again},
                when=lambda view: bool(flow.unsettled(view)),
            ),
        ],
        Pictures(drawings.forward),
        advanced=[RULE, "limits.steadiness"],
        hold=flow.unsettled,
    ),
    _measure(
        "backward",
        "6  Backward",
        numbered("6  Turn backward", "round"),
        "Turn the wheels backward for about 20 passes of the marked tooth, and measure at the "
        "same spot.",
        [
            Note(
                "⚠ Stop at once if the teeth are about to touch the wheel, or the band to run off.",
                "caution",
            ),
            Field("rounds.*.reverse", required=True),
            "rounds.*.stopped_early",
        ],
        Pictures(drawings.backward),
        route=lambda view: Route("verdict"),
    ),
    _hands_on(
        "plumb",
        "Gaps",
        lines.title,
        "",
        [Steps(line_steps), "plumb.spacing", *lines.gap_fields("plumb")],
        Pictures(drawings.plumb),
        _LINES,
        advanced=[RULE],
        optional=flow.by_band,
        route=lambda view: Route("plumb_result") if lines.measured(view) else None,
    ),
    _hands_on(
        "rim",
        "Rim profile",
        "Check the rim's profile",
        "Read a dial at five or more places across the face.",
        [
            Rows(("rim.points.*.position", "rim.points.*.height")),
            Show("rim"),
        ],
        Pictures(flow.rim_picture),
        "Rim profile",
        advanced=["bandmill.face_width", "rim.apex", "limits.rim_wear"],
        shown=lambda view: view.value("bandmill.wheels") != "belted" or bool(view.typed("rim")),
        optional=always,
        route=lambda view: Route("report") if view.assessment else None,
    ),
)
_RESULTS = (
    result_page(
        "verdict",
        "7  Verdict",
        flow.verdict_picture,
        _MEASURE,
        blocks=[
            Buttons({"Go on to the full alignment": flow.go_on}, when=flow.failed_quick_check),
            _COMPANIONS,
        ],
        details=[
            Buttons({"Correct a round": Menu(flow.other_rounds)}, when=flow.several_rounds),
            Show("machine"),
            MRAD,
            "limits.shift",
            "limits.cross_angle",
        ],
        charts={"Band": drawings.shift, "Shift": "shift", "Stress": "stress"},
        loop="rounds",
        title=numbered("7  The verdict", "round"),
        scope=flow.as_measured,
        shown=flow.by_band,
        route=flow.after_verdict,
    ),
    result_page(
        "plumb_result",
        "By the gaps",
        lines.picture,
        _LINES,
        blocks=[
            Steps(lines.further_steps),
            Buttons({"Measure the gaps again": go_to("plumb_after")}, when=lines.still_out),
            strain.PLUCK_NEXT,
        ],
        details=[Show("plumb"), MRAD, DIAL, "limits.cross_angle", "limits.plumb_offset"],
        shown=lambda view: lines.measured(view) or not by_shift(view),
        route=lines.after_result,
    ),
)
_CORRECTING = (
    _correct(
        "swing",
        "8  Swing",
        numbered("8  Swing the wheel", "round"),
        "",
        [
            Note(swing.order, "title"),
            Note(swing.warnings, "caution"),
            Steps(swing.instructions),
            Field(DIAL, when=swing.needs_dial),
            swing.WHEEL,
            swing.DIRECTION,
            swing.DISTANCE,
            Note(swing.doubts, "caution"),
        ],
        Pictures(swing.picture),
        advanced=[Field(DIAL, when=lambda view: not swing.needs_dial(view)), *_ADJUSTER],
    ),
    _correct(
        "repeat",
        "9  Repeat",
        "9  Repeat until it passes",
        "Measure again after every move. Each round shows how this mill answers, so the next move "
        "lands closer.",
        [Show(flow.rounds_in_brief)],
        Pictures({"Shift": "shift", "Move": swing.picture}),
        route=flow.after_repeat,
    ),
    result_page(
        "lock",
        "10  Lock",
        drawings.lock,
        "Step 10: lock",
        instruction=flow.locking,
        blocks=[
            Field("locked.forward", required=True),
            Field("locked.reverse", required=True),
            Buttons({"Unlock and correct again": flow.unlock}, when=flow.failed_when_locked),
        ],
        details=[_COMPANIONS],
        charts={"Shift": "shift", "Stress": "stress"},
        hands_on=True,
        shown=lambda view: flow.corrects(view) or bool(view.typed("locked")),
    ),
    _hands_on(
        "plumb_after",
        "Gaps again",
        "Measure again after the move",
        "Lock the axles, and take the four gaps in the same places.",
        lines.gap_fields("plumb_after"),
        Pictures(partial(drawings.plumb, table="plumb_after")),
        _LINES,
        advanced=[RULE, *_ADJUSTER],
        shown=lines.corrects,
        optional=always,
        route=lambda view: Route("plumb_result") if lines.measured_again(view) else None,
    ),
)

PAGES = (
    *stage("Machine", *_MACHINE),
    *stage("Measure", *_MEASURING),
    *stage("Result", *_RESULTS),
    *stage("Correct", *_CORRECTING),
    *stage("Report", report_page(strain.PLUCK)),
)
