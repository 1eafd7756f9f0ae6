"""The master, the pictures beside the saws, and what is printed for the bench."""

from pathlib import Path

from PySide6.QtWidgets import QPushButton, QWidget

from sawtech.core.saw.model import Support
from sawtech.errors import InputError
from sawtech.report import document
from sawtech.ui import dialogs
from sawtech.ui.blocks.base import Panel
from sawtech.ui.blocks.display import Buttons, Show
from sawtech.ui.blocks.figures import Pictures
from sawtech.ui.forms import column
from sawtech.ui.page import Route
from sawtech.ui.session import Session, View
from sawtech.ui.widgets.preview import show_pdf
from sawtech.ui.wizards.flow import has, settled
from sawtech.ui.wizards.printing import show_bench_card
from sawtech.ui.wizards.tensioning.flow import collared
from sawtech.units.kinds import PLATE, SPEED
from sawtech.workflows.assessment import Assessment, Figure, Table
from sawtech.workflows.saw_set import card, charts, findings, tables
from sawtech.workflows.saw_set.details import Compared
from sawtech.workflows.saw_set.entering import MASTER, typed_tap
from sawtech.workflows.saws.drawing import sketch
from sawtech.workflows.tensioning import tap_figures
from sawtech.workflows.tensioning.tap_test import TapTest, tap_peaks


def support_of(view: View) -> Support:
    return view.value("support") if collared(view) else "free"


def saw_in_hand(view: View) -> Compared | None:
    saws = view.details.saws if settled(view) else ()
    return saws[view.row] if view.row < len(saws) else None


def _has_saw(view: View) -> bool:
    return has(view, "saws.*")


def has_master(view: View) -> bool:
    return has(view, "master")


def straight_to_the_saws(view: View) -> Route | None:
    """A kind whose master is known has nothing left to ask."""
    return Route("saws") if has_master(view) and view.job and not master_fault(view) else None


def take_master(session: Session, recording: Path) -> None:
    test = TapTest(support=support_of(session.view), recording=str(recording))
    tap = typed_tap(tap_peaks(test, "master.tap"), recording)
    session.update({"master.name": session.view.typed("master.name") or MASTER, "master.tap": tap})


def drop_master(session: Session, parent: QWidget) -> None:
    session.put("master", None)


def master_fault(view: View) -> str:
    if has_master(view) and not has(view, "master.tap"):
        return "Tap the master now, or go on with no master."
    master = view.details.master if settled(view) else None
    if not master or master.fit:
        return ""
    if master.unjudged == "tap_again":
        return "Too few clear tones. Tap the master again, nearer the microphone."
    return "These tones match no saw of the sizes given. Check the sizes, and tap it again."


def about_master(view: View) -> str:
    master = view.details.master if settled(view) else None
    if not (master and master.fit):
        return master_fault(view)
    speed, thickness = master.speed, master.fit.saw.thickness
    return (
        f"✔ The master has a critical speed of {view.units.show(speed, SPEED)}, and is "
        f"{view.units.show(thickness, PLATE)} thick."
    )


def how_to_tap(view: View) -> Figure:
    return tap_figures.tapping(sketch(view), support_of(view))


def set_or_saw(view: View) -> Figure:
    """The chart of the set, or until there is one, how to tap a saw."""
    details = view.details
    charted = details and details.saws and details.reference
    return charts.whole_set(details) if charted else how_to_tap(view)


def list_of_saws(view: View) -> Table | None:
    return tables.saws(view.details, view.units) if view.details else None


def _rings_or_set(view: View) -> Figure:
    saw = saw_in_hand(view)
    return (
        card.saw_drawing(view.details, saw, view.units) if saw and saw.rings else set_or_saw(view)
    )


def _history(view: View) -> Figure | None:
    saw = saw_in_hand(view)
    return charts.history(view.details, saw) if saw and saw.visits and saw.reference else None


def _has_rings(view: View) -> bool:
    return bool((saw := saw_in_hand(view)) and saw.rings)


def _rings(view: View) -> Table | None:
    saw = saw_in_hand(view)
    return tables.rings(view.details, saw, view.units) if saw else None


def _assessment(session: Session) -> Assessment:
    if not session.view.assessment or session.view.pending:
        raise InputError("There is no result yet.")
    return session.view.assessment


def show_sheet(session: Session, parent: QWidget) -> None:
    show_pdf(parent, document.page_one(_assessment(session), session.settings), session.name)


def show_kind_card(session: Session, parent: QWidget) -> None:
    made = card.for_kind(_assessment(session), session.view.units)
    show_bench_card(made, session, parent)


def _show_card(session: Session, parent: QWidget) -> None:
    made = card.for_saw(_assessment(session), session.view.row, session.view.units)
    show_bench_card(made, session, parent)


def _make_master(session: Session, parent: QWidget) -> None:
    view, saw = session.view, saw_in_hand(session.view)
    if not (saw and saw.now.fit):
        raise InputError("Only a saw that was heard clearly can be the master.")
    question = f"Compare every saw of this kind with {findings.called(saw.row.name)} from now on?"
    if dialogs.confirm(parent, "Master", question, "Make it the master"):
        row = view.typed("saws.*")
        latest = (row.get("stages") or [row])[-1]
        session.put("master", {"name": saw.row.name, "tap": latest["tap"]})


def _take_out(session: Session, parent: QWidget) -> None:
    view = session.view
    question = f"Take {view.typed('saws.*.name')} off this set's sheet? Its own record stays."
    if dialogs.confirm(parent, "Take a saw out", question, "Take it out"):
        session.put("saws", [row for n, row in enumerate(view.typed("saws")) if n != view.row])
        session.look_at(max(view.row - 1, 0), None)


class Side(Panel):
    """The rings for the saw in hand if it needs any, and otherwise the chart of the set."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        blocks = (
            Pictures({"Now": _rings_or_set, "The set": set_or_saw, "This saw's past": _history}),
            Show(_rings, when=_has_rings),
            Buttons({"&Print the bench card…": _show_card}, when=_has_rings),
            Buttons({"Make it the &master": _make_master, "Take it out": _take_out}, when=_has_saw),
        )
        self.panels = [(block, block.build(session)) for block in blocks]
        lines = column(self, 6)
        for number, (_, panel) in enumerate(self.panels):
            lines.addWidget(panel, number == 0)
        for button in self.findChildren(QPushButton):  # or the next number scanned would press it
            button.clicked.connect(lambda: session.ask_for.emit("saws"))

    def refresh(self, view: View, insisting: bool) -> None:
        for block, panel in self.panels:
            panel.setVisible(block.when(view))
            panel.refresh(view, insisting)
