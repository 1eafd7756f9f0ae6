"""The band wheel runout check."""

from dataclasses import replace

from sawtech.figures.drawing import Drawing
from sawtech.ui.blocks.base import always
from sawtech.ui.blocks.display import Buttons, Note, Show, Steps
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures
from sawtech.ui.blocks.rows import Rows
from sawtech.ui.page import Page, Route, stage
from sawtech.ui.session import View
from sawtech.ui.wizards.common import (
    MRAD,
    job_page,
    lockout_page,
    relabeled,
    report_page,
    result_page,
)
from sawtech.ui.wizards.flow import go_to, has
from sawtech.ui.wizards.printing import FIELD_SHEET
from sawtech.ui.wizards.wheel import dials
from sawtech.ui.wizards.wheel.dials import DialTurn
from sawtech.workflows import keys
from sawtech.workflows.assessment import Figure, Table
from sawtech.workflows.wheel import drawings
from sawtech.workflows.wheel.job import TABLES, Job


def _method(view: View) -> str:
    return view.value("method") or ("typed" if keys.pruned(view.typed("error")) else "dial")


def _by_dial(view: View) -> bool:
    return _method(view) == "dial"


def _corrected(view: View) -> bool:
    return has(view, TABLES[_method(view)][1])


def _corrects(view: View) -> bool:
    return _corrected(view) or bool(view.assessment and view.assessment.verdict == "fail")


def _corrects_by_dial(view: View) -> bool:
    return _by_dial(view) and _corrects(view)


def _comparison(view: View) -> Table | None:
    """The comparison, without an "as left" column until the wheel has been measured again."""
    table = view.assessment.comparison if view.assessment else None
    if table is None or _corrected(view):
        return table
    header, *rows = [(*row[:2], *row[3:]) for row in (table.header, *table.rows)]
    return Table("", header, rows)


def _reads_face(view: View) -> bool:
    imported = view.job and view.job.readings and view.job.readings.face
    return bool(imported) or has(view, "readings.face", "readings_after.face")


def _after_result(view: View) -> Route:
    if _corrects(view) and not _corrected(view):
        return Route("readings_after.radial" if _by_dial(view) else "error_after")
    return Route("report")


def _after_rereading(view: View) -> Route:
    return Route("verdict" if _corrected(view) else "report")


def _leading(view: View) -> Figure:
    """The figure that shows the verdict, or else where the dials go."""
    figures = view.assessment.figures if view.assessment else {}
    shown = next((name for name in figures if name not in ("energy", "published")), None)
    return figures[shown] if shown else dials.placement(view)


def _has_forces(view: View) -> bool:
    return bool(view.details and view.details.left.dynamics)


def _shaft(view: View) -> Drawing:
    return drawings.shaft(view.value, view.units)


_LIMITS = ("limits.rim_runout", "limits.wobble", "limits.balance_grade", "limits.separation")
_MORE = Buttons({"Add the shaft, for forces and critical speed": go_to("shaft")})

_WHEEL = (
    job_page(
        "You need a dial indicator on a magnetic base, and a marker.",
        dials.placement,
        [Field("method", get=_method), FIELD_SHEET],
    ),
    Page(
        "wheel",
        "Size",
        "The wheel",
        "The diameter is enough. With the speed, the wheel's balance is judged too.",
        ["wheel.diameter", "operation.speed"],
        Pictures(_shaft),
        "The wheel and its shaft",
        sizes=True,
    ),
    replace(
        lockout_page(
            "Take the band off only with its strain released. Turn the wheel by hand only, and "
            "keep clear of the spokes."
        ),
        shown=_by_dial,
    ),
)
_MEASURING = (
    Page(
        "marks",
        "Marks",
        "Mark the wheel and set the dial",
        "",
        [
            Steps(
                lambda view: (
                    "Take the band off, and clean the rim to bare metal.",
                    f"Make {dials.marks(view)} equally spaced marks on the rim, and number them.",
                    "Set the dial on the crown, pointing at the center. Afterward you can move it "
                    "to the rim's side face.",
                    "Push the plunger in: the reading must rise.",
                )
            ),
            "readings.marks",
        ],
        Pictures(dials.placement),
        "Dial readings",
        hands_on=True,
        shown=_by_dial,
    ),
    DialTurn("readings", "radial").page(
        "Rim", "Read the rim", "Bring each mark to the dial in turn.", _by_dial
    ),
    DialTurn("readings", "face").page(
        "Side face",
        "Read the side face",
        "Keep the shaft pushed one way.",
        _by_dial,
        optional=always,
    ),
)
_RESULTS = (
    result_page(
        "error",
        "Runout",
        _leading,
        "The verdict",
        blocks=[Field("error.eccentricity", required=True), Field("error.wobble", required=True)],
        details=[Show(_comparison), MRAD, _MORE, *_LIMITS],
        charts={"Energy": "energy", "Shaft": _shaft},
        shown=lambda view: not _by_dial(view),
        scope=dials.AS_FOUND,
        route=_after_result,
    ),
    result_page(
        "verdict",
        "Verdict",
        _leading,
        "The verdict",
        blocks=[_MORE],
        details=[Show(_comparison), "limits.face_runout", *_LIMITS, MRAD],
        charts={"Rim": "radial", "Side face": "face", "Energy": "energy"},
        shown=_by_dial,
        route=_after_result,
    ),
    Page(
        "shaft",
        "Shaft",
        "The shaft",
        "Call one bearing 0. Behind it is minus.",
        [
            "operation.speed",
            "wheel.mass",
            "shaft.diameter",
            relabeled(Job, "shaft.bearings.0", "Bearing 1 position"),
            relabeled(Job, "shaft.bearings.1", "Bearing 2 position"),
            "wheel.position",
            Rows(("shaft.pulleys.*.position", "shaft.pulleys.*.mass"), height=2, imports=False),
        ],
        Pictures(_shaft),
        "The wheel and its shaft",
        advanced=[
            *("wheel.polar_inertia", "wheel.diametral_inertia", "shaft.bearing_stiffness"),
            *("steel.modulus", "steel.poisson", "steel.density"),
        ],
        optional=always,
    ),
    Page(
        "effects",
        "Forces",
        "Forces and energy",
        "",
        [
            Show("effects"),
            Note("The forces come on top of the strain and the weight.", "muted"),
            "bounds.least_eccentricity",
            "bounds.least_wobble",
        ],
        Pictures({"Energy": "energy", "Shaft": _shaft}),
        "Forces and energy",
        advanced=["bounds.most_eccentricity", "bounds.most_wobble", "compare_published"],
        shown=lambda view: _has_forces(view) or bool(view.typed("bounds")),
    ),
    Page(
        "cut",
        "Cut",
        "Cutting force and power",
        "It does not change the verdict.",
        ["operation.speed", "cut.kerf", "cut.depth", "cut.feed", "cut.specific_work", Show("cut")],
        Pictures(lambda view: drawings.cut(view.value, view.units)),
        "The cut",
        advanced=[
            "cut.normal_ratio",
            "cut.resistance",
            Note("In place of the cutting work", "strong"),
            "cut.tooth_pitch",
            "cut.face_pressure",
            "cut.flank_force",
            "cut.chip_friction",
            "cut.bluntness",
            "cut.spring_set_plate",
        ],
        optional=always,
    ),
    Page(
        "published",
        "Published model",
        "The published model",
        "The source paper's own loss and zones, for a wheel overhung at one end of its shaft. "
        "Its model has faults, and its zones accept a wheel that no mill would run.",
        [Show("effects")],
        Pictures("published"),
        "The published model",
        shown=lambda view: bool(view.value("compare_published")),
    ),
)
_CORRECTING = (
    DialTurn("readings_after", "radial").page(
        "Rim again",
        "Read the rim again",
        "After a correction, use the same marks.",
        _corrects_by_dial,
        route=lambda view: (
            None if _corrected(view) and _reads_face(view) else _after_rereading(view)
        ),
        optional=always,
    ),
    DialTurn("readings_after", "face").page(
        "Side face again",
        "Read the side face again",
        "At the same marks and radius.",
        lambda view: _corrects_by_dial(view) and _reads_face(view),
        route=_after_rereading,
    ),
    result_page(
        "error_after",
        "After",
        _leading,
        "The verdict",
        blocks=["error_after.eccentricity", "error_after.wobble"],
        details=[Show(_comparison)],
        charts={"Energy": "energy"},
        shown=lambda view: not _by_dial(view) and _corrects(view),
        optional=always,
    ),
)

PAGES = (
    *stage("Wheel", *_WHEEL),
    *stage("Measure", *_MEASURING),
    *stage("Result", *_RESULTS),
    *stage("Correct", *_CORRECTING),
    *stage("Report", report_page()),
)
