"""Step 2. The strain is asked for in the way that this mill shows it."""

from contextlib import suppress
from functools import partial

from PySide6.QtWidgets import QWidget

from sawtech.core.band.strip import NARROW_BAND
from sawtech.errors import InputError
from sawtech.records import sharing
from sawtech.records.dotted import changed
from sawtech.records.register import Entry
from sawtech.ui.blocks.display import Buttons, Note
from sawtech.ui.blocks.field import Field
from sawtech.ui.session import Session, View
from sawtech.ui.wizards.flow import has
from sawtech.units.kinds import LOAD, STRESS
from sawtech.workflows import keys, parsing
from sawtech.workflows.alignment.bandmill import STRAIN_KEYS, Blade
from sawtech.workflows.alignment.field_sheet import by_shift

_SAME_RECORD = "record.machine", "record.technician", "record.work_order"
STEPS = (
    "Lock out the drive. To fit a band, lock out the strain too.",
    "With everyone clear, run the strain system alone, up to working strain.",
)


def _source(view: View) -> str:
    """How the strain is known: as chosen, or else by what is typed."""
    typed = (way for way, names in STRAIN_KEYS.items() if names and view.typed(f"blade.{names[0]}"))
    return view.value("blade.strain_from") or next(typed, "gauge")


def _has_band(view: View) -> bool:
    return by_shift(view) or has(view, "blade")


def _is_asked(name: str, view: View) -> bool:
    levers = map(view.typed, ("blade.piston_diameter", "blade.weight", "blade.lever_ratio"))
    idle = name == "lever_ratio" and not any(levers)
    return _has_band(view) and name in STRAIN_KEYS[_source(view)] and not idle


FIELDS = (
    Field("blade.width"),
    Field("blade.thickness"),
    Field("blade.strain_from", when=_has_band, get=_source),
    *(
        Field(f"blade.{name}", when=partial(_is_asked, name))
        for name in ("pressure", "piston_diameter", "weight", "lever_ratio", "strain", "stress")
    ),
)


def is_unproven(view: View) -> bool:
    """Whether the band's own strain check should follow: a narrow band's, or a bare gauge's."""
    narrow = (view.value("blade.width") or 1) <= NARROW_BAND
    narrow |= view.value("bandmill.wheels") == "belted"
    bare = view.typed("blade.pressure") and not view.typed("blade.piston_diameter")
    return _source(view) != "force" and bool(narrow or bare)


def _pluck(session: Session, parent: QWidget) -> None:
    """Store this job first, so that the band's job has a machine to hand its strain to."""
    view = session.view
    if not (view.assessment and session.job_recorder.finish(parent)):
        return
    mill = Entry("bandmill", "", {table: view.typed(table) for table in ("bandmill", "blade")})
    values = sharing.shared(mill, "band") | {key: view.typed(key) for key in _SAME_RECORD}
    page = "mill" if has(view, "blade") else "band"
    session.open_job.emit(changed({"workflow": "band", "scope": "strain"}, values), page)


PLUCK_NEXT = Note(
    "A band that wanders may be short of strain. The report page leads on to a check by pluck.",
    when=is_unproven,
)
PLUCK = Buttons({"Finish, and check the strain by pluck": _pluck}, when=is_unproven)


def outcome(view: View) -> str:
    """The force and the stress that follow from what is typed."""
    if not _has_band(view):
        return "These may stay empty: this mill's check works without them."
    with suppress(InputError):
        blade = parsing.validate(Blade, keys.pruned(view.typed("blade") or {}))
        if not blade.force:
            return "The check works without knowing the strain."
        force, stress = view.units.show(blade.force, LOAD), blade.working_stress
        return f"That is a strain of {force}, and {view.units.show(stress, STRESS)} in the band."
    return ""
