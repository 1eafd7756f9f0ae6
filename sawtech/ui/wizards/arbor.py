"""The arbor check, which is desk work."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QWidget

from sawtech.core.shaft.model import Step
from sawtech.figures.chart import Chart
from sawtech.figures.drawing import Drawing
from sawtech.records.dotted import changed
from sawtech.ui.blocks.base import always
from sawtech.ui.blocks.display import Advice, Buttons, Note, Show
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures, Source
from sawtech.ui.blocks.rows import Rows
from sawtech.ui.page import Page, stage
from sawtech.ui.session import Session, View
from sawtech.ui.wizards.common import RULE, STEEL, job_page, report_page, result_page
from sawtech.ui.wizards.flow import has, judged, without
from sawtech.units.kinds import LENGTH
from sawtech.workflows import keys, schema
from sawtech.workflows.arbor import charts, drawings
from sawtech.workflows.arbor.job import ArborLimits, Job
from sawtech.workflows.saws.blade import Blade

_SAME_RECORD = ("record.saw", "record.technician", "record.work_order")
_SAME_SIZES = (*(f"saw.{name}" for name in Blade.model_fields), "saw.collar_diameter", "steel")
_AS_FOUND = without("after")
_BEARINGS = ("First bearing at", "Second bearing at", "Third bearing at, if any")
_ON_DRIVE_PAGE = {
    "drive": "drive.power",
    "sheave_diameter": "drive.diameter",
    "sheave_position": "drive.position",
    "belt_pull": "drive.pull",
    "bearing_rating": "shaft.bearing_rating",
}


def _open_planner(session: Session, parent: QWidget) -> None:
    """Open a tensioning job on this saw, with the arbor as it was left."""
    typed = session.view.typed
    values = {key: typed(key) for key in _SAME_RECORD + _SAME_SIZES}
    values["saw.bore"] = typed("after.shaft_diameter") or typed("shaft.diameter")
    values["operation.speed"] = typed("after.speed") or typed("operation.speed")
    session.open_job.emit(changed({"workflow": "tensioning"}, values), "job")


def _picture(view: View) -> Drawing:
    solved = judged(view) and not view.pending
    return drawings.arbor(view.value, view.units, view.details.found if solved else None)


def _modes(view: View) -> Chart | None:
    return view.details and charts.modes_at_rest(view.details.left.shaft, view.units)


def _layout(view: View) -> str:
    """As chosen, or else as the job's keys show."""
    if keys.pruned(view.typed("shaft.bearings")):
        return "positions"
    return view.value("shaft.layout") or ("between" if view.typed("saw.position") else "overhung")


def _lay_out(view: View, layout: str) -> dict[str, Any]:
    """The values that change with the layout. The bearing span is carried over where it can be."""
    span, changes = view.typed("shaft.bearing_span"), dict[str, Any]({"shaft.layout": layout})
    if layout == "positions" and span:
        zero = view.units.exact(0, LENGTH)
        changes |= {"shaft.bearing_span": None, "shaft.bearings": [zero, span]}
    elif layout != "positions" and _layout(view) == "positions":
        span = view.typed("shaft.bearings.1") if view.value("shaft.bearings.0") == 0 else None
        changes |= {"shaft.bearing_span": span, "shaft.bearings": None}
    return changes | {"saw.position" if layout == "overhung" else "shaft.overhang": None}


def _for(key: str, *layouts: str, label: str = "", or_else: str = "") -> Field:
    """A field that these layouts ask for. One that is filled in is never hidden.

    It is required here if it has an `or_else` that is empty too. The job itself would miss it only
    once all the later pages were filled in.
    """
    field_type = schema.relabeled(Job, key, label) if label else None
    return Field(
        key,
        required=lambda view: bool(or_else) and not has(view, or_else),
        field_type=field_type,
        when=lambda view: _layout(view) in layouts or bool(view.typed(key)),
    )


def _is_gang(view: View) -> bool:
    return (view.value("saw.count") or 1) > 1


def _is_overhung(view: View) -> bool:
    return _layout(view) == "overhung"


def _has_drive(view: View) -> bool:
    return bool(view.typed("drive.power"))


def _can_move_saw(view: View) -> bool:
    between = view.details and view.details.found.job.overhang is None
    return bool(view.typed("after.overhang")) or not (between or _layout(view) == "between")


def _is_changed(view: View) -> bool:
    return has(view, "after")


def _needs_change(view: View) -> bool:
    return _is_changed(view) or bool(view.assessment and view.assessment.verdict != "pass")


def _belts_matter(view: View) -> bool:
    found = view.details and view.details.found
    suffering = ("bearing_life", "fatigue_safety")
    return bool(found) and any(
        found.level(id) != "pass" for id in found.criteria if id in suffering
    )


def _asks_about_drive(view: View) -> bool:
    """Whether the verdict waits for a figure that the drive's page asks for."""
    return bool(view.details and view.details.open_question in _ON_DRIVE_PAGE)


def _go_to_drive(session: Session, parent: QWidget) -> None:
    key = _ON_DRIVE_PAGE[session.view.details.open_question]
    session.jump.emit("loads", 0)
    session.ask_for.emit(key)


_ENTER_IT = Buttons({"Enter it now": _go_to_drive}, when=_asks_about_drive)
_PLANNER = Buttons(
    {"Check this saw's tension": _open_planner},
    when=lambda view: view.job is not None,
)
_CHARTS: dict[str, Source] = {
    "Limits": "limits",
    "Whirl": "whirl",
    "Shapes": _modes,
    "Overhang": "overhang",
}
_TABLES = [
    Show(name) for name in ("comparison", "bearings", "sheaves", "margins", "loads", "whirl")
]
_SLOTS = tuple(f"saw.slots.*.{name}" for name in ("count", "length", "width", "end_hole"))
_HOLES = tuple(f"saw.holes.*.{name}" for name in ("count", "radius", "diameter"))

_JOB = job_page(
    "An arbor must not whip, crack or let its saws tilt, and its bearings must last. You need its "
    "sizes and the saw's. Lock out before you measure on the machine.",
    _picture,
    subjects=("record.machine", "record.saw"),
)
_ARBOR = Page(
    "arbor",
    "Arbor",
    "The arbor",
    "",
    [
        Field("shaft.layout", get=_layout, put=_lay_out),
        "shaft.diameter",
        _for("shaft.bearing_span", "overhung", "between"),
        *(_for(f"shaft.bearings.{n}", "positions", label=name) for n, name in enumerate(_BEARINGS)),
        _for("shaft.overhang", "overhung", or_else="saw.position"),
        _for("saw.position", "between", "positions", or_else="shaft.overhang"),
    ],
    Pictures(_picture),
    "The arbor and the saw",
    advanced=[
        Note("Steps: thicker or thinner lengths, measured from the first bearing.", "muted"),
        Rows(tuple(f"shaft.steps.*.{name}" for name in Step._fields), height=2, imports=False),
        "shaft.bearing_stiffness",
        Note("Other pulleys, from the first bearing; minus if outside it.", "muted"),
        Rows(("shaft.pulleys.*.position", "shaft.pulleys.*.mass"), height=2, imports=False),
        "shaft.theory",
        *STEEL[:3],
    ],
    sizes=True,
)
_SAW = Page(
    "saw",
    "Saw and speed",
    "The saw and its speed",
    "The teeth and the marked speed may be left empty.",
    [
        "saw.diameter",
        "saw.thickness",
        Field("saw.count", when=lambda view: not _is_overhung(view)),
        Field("saw.spacing", when=lambda view: _is_gang(view) and not _is_overhung(view)),
        "operation.speed",
        "saw.marked_speed",
        "saw.teeth",
    ],
    Pictures(_picture),
    "The arbor and the saw",
    advanced=[
        Field("saw.count", when=_is_overhung),
        Field("saw.spacing", when=lambda view: _is_gang(view) and _is_overhung(view)),
        "saw.collar_diameter",
        "saw.collar_thickness",
        "saw.nut_mass",
        "saw.gullet_depth",
        "saw.rim_thickness",
        Note("Slots in the rim: a row for each size.", "muted"),
        Rows(_SLOTS, height=2, imports=False),
        Note("Holes in the plate: a row for each size.", "muted"),
        Rows(_HOLES, height=2, imports=False),
        "saw.mass",
        "saw.polar_inertia",
    ],
    sizes=True,
)
_DRIVE = Page(
    "loads",
    "Drive",
    "The drive and the bearings",
    "Leave empty what you do not know.",
    [
        "drive.power",
        "drive.diameter",
        "drive.position",
        "drive.pull",
        "shaft.bearing_type",
        "shaft.bearing_rating",
    ],
    Pictures(_picture),
    "The drive and the bearings",
    advanced=["drive.mass", "operation.cutting_force"],
    optional=always,
)
_VERDICT = result_page(
    "verdict",
    "As found",
    "arbor",
    "The verdict",
    blocks=[_ENTER_IT],
    details=[
        _PLANNER,
        *_TABLES,
        *(f"limits.{name}" for name in ArborLimits.model_fields),
        RULE,
        Note("Up to two other saws for the overhang chart", "muted"),
        Rows(("other_saws.*.diameter", "other_saws.*.thickness"), height=2, imports=False),
        "compare_published",
        Show("published"),
    ],
    charts=_CHARTS,
)
_CHANGE = Page(
    "change",
    "Change",
    "Make a change",
    "Try a change here. What you leave filled in is reported as work done.",
    [
        Advice(findings=False),
        Field("after.overhang", when=_can_move_saw),
        "after.shaft_diameter",
        "after.speed",
        *(Field(f"after.{name}", when=_has_drive) for name in ("sheave_diameter", "belt_pull")),
        *(Field(f"after.bearing_{name}", when=_has_drive) for name in ("type", "rating")),
        Show("sheaves", when=_belts_matter),
    ],
    Pictures({"Arbor": "arbor", "Limits": "limits"}),
    "Make a change",
    optional=always,
)
_CHANGED = result_page(
    "changed",
    "Result",
    "arbor",
    "Make a change",
    details=_TABLES,
    charts=_CHARTS,
    shown=_is_changed,
)

PAGES = (
    *stage("Machine", *(replace(page, scope=_AS_FOUND) for page in (_JOB, _ARBOR, _SAW, _DRIVE))),
    *stage("Result", replace(_VERDICT, scope=_AS_FOUND)),
    *stage("Correct", replace(_CHANGE, shown=_needs_change), _CHANGED),
    *stage("Report", report_page()),
)
