"""The blocks of the belt's page and of the motor's."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QStringListModel, Qt, QTimer
from PySide6.QtWidgets import (
    QCompleter,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QStyledItemDelegate,
    QWidget,
)

from sawtech.ui.blocks.base import Block, Custom, Panel
from sawtech.ui.blocks.display import Buttons, Command, Menu, Note, Show
from sawtech.ui.blocks.field import Field, FieldPanel
from sawtech.ui.forms import column, label
from sawtech.ui.session import Session, View
from sawtech.ui.wizards.drive import mill_parts
from sawtech.ui.wizards.drive.flow import sizing_of
from sawtech.ui.wizards.drive.mill_parts import Kind
from sawtech.units.display import digits
from sawtech.workflows.assessment import Table
from sawtech.workflows.drive import catalog, formatting, tables
from sawtech.workflows.drive.parts import BELT, MOTOR, way_in


def way(kind: Kind, view: View) -> str:
    figures = any(view.typed(f"{kind.noun}.{key}") for key in kind.figures)
    return way_in(view.value(f"{kind.noun}.source"), view.typed(f"{kind.noun}.name"), figures)


def installed(view: View) -> bool:
    """Whether the belt and the gear ratio are ones that a machine can have been measured with."""
    geared = way(MOTOR, view) != "choose" or view.typed("motor.ratio")
    return bool((way(BELT, view) != "choose" and geared) or view.typed("drag.torque") is not None)


def _asked(kind: Kind, wanted: str, key: str, view: View) -> bool:
    """A field of another way in stays on show while it is at fault."""
    return way(kind, view) == wanted or bool(view.problems_at(key))


def _own_table(kind: Kind, view: View) -> str:
    return view.value(f"catalog.{kind.noun}s") or ""


@dataclass(frozen=True)
class _Name(Field):
    kind: Kind = BELT

    def build(self, session: Session) -> Panel:
        return _NamePanel(self, session)


class _NamePanel(FieldPanel):
    """A name to type, with the catalog's names to pick from."""

    def __init__(self, field: _Name, session: Session) -> None:
        super().__init__(field, session)
        self._kind, self._names = field.kind, QStringListModel(self)
        self._table: str | None = None
        self.completer = QCompleter(self._names, self)
        self.completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.completer.setMaxVisibleItems(8)
        editor, lines = self.row.editor, self.row.findChild(QHBoxLayout)
        assert isinstance(editor, QLineEdit) and lines
        editor.setCompleter(self.completer)
        popup = self.completer.popup()
        assert popup
        popup.setItemDelegate(QStyledItemDelegate(popup))  # which heeds the style sheet
        popup.setStyleSheet("QListView {border: 1px solid gray} QListView::item {height: 40px}")
        self.completer.activated.connect(editor.textEdited)
        editor.textEdited.connect(self._settle, Qt.ConnectionType.QueuedConnection)
        button = QPushButton("&List ▾")
        button.clicked.connect(self._list)
        lines.addWidget(button)

    def refresh(self, view: View, insisting: bool) -> None:
        super().refresh(view, insisting)
        if (table := _own_table(self._kind, view)) != self._table:
            self._table = table
            parts = catalog.all_parts(self._kind, table).values()
            self._names.setStringList([part.name for part in parts])

    def _settle(self, name: str) -> None:
        """A whole name needs no list, which would swallow the Enter that goes on."""
        if (popup := self.completer.popup()) and name.lower() in map(
            str.lower, self._names.stringList()
        ):
            popup.hide()

    def _list(self) -> None:
        self.setFocus()
        self.completer.setCompletionPrefix("")
        self.completer.complete()


class _CatalogPanel(Panel):
    """Brings the mill's parts into the job, and says how many there are."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._label = session, label(role="muted")
        column(self).addWidget(self._label)
        QTimer.singleShot(0, self, self._copy)  # not while the page is being built

    def _copy(self) -> None:
        mill_parts.copy_if_lacking(self._session, self)

    def refresh(self, view: View, insisting: bool) -> None:
        kinds: tuple[Kind, ...] = (BELT, MOTOR)
        counts = [len(catalog.own_parts(kind, _own_table(kind, view))) for kind in kinds]
        own = "This job knows {} of the mill's belts and {} of its motors.".format(*counts)
        faults = [problem.brief for problem in view.problems_at("catalog")]
        self._label.setText("\n".join(faults) or own * any(counts))


def _mill_button(kind: Kind) -> dict[str, Command]:
    return {f"The mill's {kind.noun}s…": partial(mill_parts.show_parts, kind)}


CATALOG = Custom(_CatalogPanel, ("catalog",))


def _take(values: Mapping[str, Any], session: Session, parent: QWidget) -> None:
    session.update(values)


def _ranked(kind: Kind, view: View) -> dict[str, Command]:
    """Taking a part settles it, so that it no longer changes with the axis or the move."""
    selection, taken = view.details.sizing.selection, {f"{kind.noun}.source": "catalog"}
    offers: dict[str, dict[str, str]]
    if kind is BELT:
        names = (drive.belt.belt.name for drive in selection.belts)
        offers = {name: {"belt.name": name} for name in names}
    else:
        offers = {
            f"{check.motor.name} at {formatting.ratio(check)}": {
                "motor.name": check.motor.name,
                "motor.ratio": digits(check.gearing.ratio),
            }
            for check in selection.motors
        }
    return {text: partial(_take, taken | values) for text, values in offers.items()}


def blocks(kind: Kind) -> list[Block]:
    noun = kind.noun

    def offered(view: View) -> bool:
        return way(kind, view) == "choose" and bool(sizing_of(view) and _ranked(kind, view))

    def ranking(view: View) -> Table | None:
        table = tables.belts if kind is BELT else tables.motors
        return table(sizing) if (sizing := sizing_of(view)) else None

    def from_catalog(view: View) -> bool:
        return way(kind, view) != "figures"

    def figure(name: str) -> Field:
        return Field(f"{noun}.{name}", when=partial(_asked, kind, "figures", f"{noun}.{name}"))

    name = f"{noun}.name"
    return [
        Field(f"{noun}.source", get=partial(way, kind)),
        _Name(name, kind=kind, when=partial(_asked, kind, "catalog", name)),
        *map(figure, kind.figures),
        Show(ranking, when=lambda view: way(kind, view) == "choose"),
        Buttons({"Take one": Menu(partial(_ranked, kind))} | _mill_button(kind), when=offered),
        Buttons(_mill_button(kind), when=lambda view: from_catalog(view) and not offered(view)),
    ]


BELT_NAME = _Name("belt.name")


def source(kind: Kind) -> Note:
    text = f"The app's catalog: {kind.source}. Confirm against the maker's current sheet."
    return Note(text, "muted", when=lambda view: way(kind, view) != "figures")
