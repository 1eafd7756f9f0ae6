"""The stretcher's page, and its profiles, which the register keeps and a job copies."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from sawtech.errors import InputError
from sawtech.records import register
from sawtech.records.errors import RecordsError
from sawtech.ui import dialogs
from sawtech.ui.blocks.base import Block, Condition, Custom, Panel, always
from sawtech.ui.blocks.display import Buttons, Note
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import Pictures
from sawtech.ui.blocks.rows import Rows
from sawtech.ui.blocks.stage_lists import StageTable
from sawtech.ui.forms import column, label
from sawtech.ui.page import Page
from sawtech.ui.session import Scope, Session, View
from sawtech.ui.widgets.editors import ComboBox
from sawtech.ui.wizards.common import RULE
from sawtech.units.display import counted
from sawtech.units.kinds import LOAD
from sawtech.workflows import keys
from sawtech.workflows.assessment import Figure
from sawtech.workflows.keys import Typed
from sawtech.workflows.stretcher import figures, formatting
from sawtech.workflows.stretcher.profile import Profile

KIND = "stretcher"
_STRENGTH = "stretcher.strength"
_UNNAMED = "Our stretcher"


def _typed(view: View) -> Typed:
    return keys.pruned(view.typed(KIND) or {})


def _profile(view: View) -> Profile | None:
    try:
        return Profile.model_validate(_typed(view))
    except ValueError:
        return None


def _stored(entry: register.Entry) -> Typed:
    """A saved profile, without a strength that the first release learned."""
    data = keys.put(entry.data, _STRENGTH, None) if _STRENGTH in entry.format_1_keys else entry.data
    return {**data.get(KIND, {}), "name": entry.name}


def _grooves(view: View) -> Figure | None:
    profile = _profile(view)
    return figures.grooves(profile, view.units) if profile else None


def _description(view: View) -> str:
    if not (profile := _profile(view)):
        return ""
    stretcher = profile.stretcher()
    loads = view.units.between(*stretcher.load_range, LOAD)
    circuits = counted(stretcher.max_circuits, "circuit")
    return f"Grooves: {formatting.curves(profile)}, from {loads} and up to {circuits}."


def _register(session: Session, typed: Typed) -> str:
    """Store a profile in the register, and return its name."""
    if not session.store:
        raise InputError("The records cannot be opened, so the profile cannot be saved.")
    if not _profile(session.view):
        raise InputError("Correct the stretcher's figures first.")
    name = str(typed.get("name", _UNNAMED)).strip()
    entry, data = register.find_entry(session.store, KIND, name), {KIND: typed | {"name": name}}
    entry = replace(entry, data=data, retired=False) if entry else register.Entry(KIND, name, data)
    return register.save_entry(session.store, entry).name


def _save(session: Session, parent: QWidget, typed: Typed) -> bool:
    name = str(typed.get("name", _UNNAMED)).strip()
    known = session.store and register.find_entry(session.store, KIND, name)
    if known and not dialogs.confirm(parent, "Stretcher", f"Update the profile {name}?", "Update"):
        return False
    session.put("stretcher.name", _register(session, typed))
    return True


def save_strength(strength: Callable[[View], float | None]) -> Buttons:
    """Offers to save a learned strength to the register. The job's stages need its old profile."""

    def learned(view: View) -> float | None:
        now, typed = strength(view), view.value(_STRENGTH)
        return round(now, 2) if now and typed and abs(now - typed) > 0.005 else None

    def save(session: Session, parent: QWidget) -> None:
        factor = learned(session.view)
        if _save(session, parent, _typed(session.view) | {"strength": factor}):
            name = session.view.value("stretcher.name")
            dialogs.tell(parent, "Stretcher", f"{name} now has a strength factor of {factor}.")

    words = "Remember how hard this stretcher rolls"
    return Buttons({words: save}, when=lambda view: learned(view) is not None)


class ProfilePicker(Panel):
    hint = "Profiles are kept with the records. A job takes a copy."

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._saved: dict[str, Typed] = {}
        self._offered = False
        self.choice, self.note = ComboBox(), label(role="caution")
        self.choice.setAccessibleName("Saved profiles")
        self.choice.setPlaceholderText("Not saved")
        self.choice.activated.connect(self._load)
        save = QPushButton("Save the profile")
        save.clicked.connect(self._save)
        lines, row = column(self), QHBoxLayout()
        row.addWidget(self.choice, 1)
        row.addWidget(save)
        lines.addLayout(row)
        lines.addWidget(self.note)

    def showEvent(self, event: QShowEvent) -> None:
        """A job with no stretcher takes the mill's, if there is just one."""
        saved = self._entries()
        if len(saved) == 1 and not self._offered and self._session.view.typed(KIND) is None:
            QTimer.singleShot(0, self, lambda: self._session.put(KIND, _stored(saved[0])))
        self._offered = True

    def hideEvent(self, event: QHideEvent) -> None:
        """The first stretcher that is described is kept, for the next saw."""
        session, typed = self._session, _typed(self._session.view)
        if typed and session.job_recorder.makes_record and not self._entries():
            with suppress(InputError, RecordsError):
                _register(session, typed)

    def _entries(self) -> list[register.Entry]:
        with suppress(RecordsError):  # saving the draft tells of it
            return register.list_entries(self._session.store, KIND) if self._session.store else []
        return []

    def refresh(self, view: View, insisting: bool) -> None:
        entries, typed = self._entries(), _typed(view)
        saved = {entry.name: _stored(entry) for entry in entries}
        outdated = [entry.name for entry in entries if _STRENGTH in entry.format_1_keys]
        choices: dict[str, Typed] = {"Standard rollers": {}, **saved}
        if choices != self._saved:
            self._saved = choices
            self.choice.clear()
            self.choice.addItems(list(choices))
        profiles = list(choices.values())
        self.choice.setCurrentIndex(profiles.index(typed) if typed in profiles else -1)
        notes = {
            "⚠ This differs from the saved profile. Pick that, or save this.": saved.get(
                typed.get("name", ""), typed
            )
            != typed,
            "⚠ Its strength was learned with an earlier model, and is left out. Tap a saw before "
            "and after a stage of rolling to learn it anew.": typed.get("name") in outdated,
        }
        self.note.setText("\n".join(note for note, holds in notes.items() if holds))
        self.note.setVisible(any(notes.values()))

    def _load(self, index: int) -> None:
        profiles, view = list(self._saved.values()), self._session.view
        question = "Replace the stretcher's figures here, which are not saved?"
        if _typed(view) in profiles or dialogs.confirm(self, "Stretcher", question, "Replace"):
            self._session.put(KIND, profiles[index] or None)
        self.refresh(self._session.view, False)

    def _save(self) -> None:
        with dialogs.explaining(self, "Not saved"):
            _save(self._session, self, _typed(self._session.view))


def _has_gauge(view: View) -> bool:
    return bool(view.typed("stretcher.piston_diameter"))


def _by_gauge(view: View, key: str) -> bool:
    rows = view.typed(key) or ()
    return _has_gauge(view) or any("pressure" in row for row in rows)


def _table(key: str, names: tuple[str, ...], gauge: bool, **options: Any) -> Rows:
    columns = tuple(f"{key}.*.{name}" for name in names if gauge or name != "pressure")
    return Rows(columns, height=5, **options)


def tables(key: str, names: tuple[str, ...], when: Condition = always) -> list[Block]:
    """A table to type into, whose column of pressures is there only for a gauge."""

    def shown(gauge: bool, view: View) -> bool:
        return when(view) and _by_gauge(view, key) == gauge

    return [_table(key, names, gauge, when=partial(shown, gauge)) for gauge in (False, True)]


def rolled_table(key: str, names: tuple[str, ...]) -> Custom:
    """What was rolled in the stage on show, to correct where it was not as planned."""

    def rows(view: View) -> Rows:
        return _table(view.resolve(key), names, _by_gauge(view, key), imports=False)

    return Custom(partial(StageTable, rows), (key,))


def page(shown: Condition, scope: Scope) -> Page:
    return Page(
        "stretcher",
        "Stretcher",
        "Your stretcher",
        "With its piston's size, the plan reads on your gauge. Without, it gives the force on the "
        "rollers.",
        [
            Custom(ProfilePicker),
            "stretcher.name",
            "stretcher.piston_diameter",
            Field("stretcher.gauge_step", when=_has_gauge),
            Field("stretcher.lever_ratio", when=_has_gauge),
        ],
        Pictures({"Stretcher": figures.stretcher, "Grooves": _grooves}),
        "The stretcher",
        advanced=[
            Field("stretcher.idle_pressure", when=_has_gauge),
            Field("stretcher.load_step", when=lambda view: not _has_gauge(view)),
            RULE,
            Note(_description, "strong"),
            Note("Roll scrap plate at your lightest and heaviest load, once and many times."),
            *tables("stretcher.grooves", ("load", "pressure", "circuits", "width", "depth")),
            "stretcher.crown_radius",
            "stretcher.strength",
        ],
        shown=shown,
        scope=scope,
    )
