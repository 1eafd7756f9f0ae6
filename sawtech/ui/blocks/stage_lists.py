"""Panels for rolling that is done in stages: a list to tick off, and a table for each stage."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QCheckBox

from sawtech.ui.blocks.base import Panel
from sawtech.ui.blocks.rows import Rows, RowsPanel
from sawtech.ui.forms import column
from sawtech.ui.session import Session, View


class TickList(Panel):
    """Orders with a box each. A subclass lists them, and stores what a click means."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._lines = session, column(self, 8)
        self.boxes: list[QCheckBox] = []
        self._add_box()  # now, so that the page's tab order has a place for the boxes
        self.setFocusProxy(self.boxes[0])

    def orders(self, view: View) -> Sequence[tuple[str, bool]]:
        """Each order's words, and whether it is done."""
        raise NotImplementedError

    def toggle(self, number: int) -> None:
        raise NotImplementedError

    def refresh(self, view: View, insisting: bool) -> None:
        if view.pending:
            return
        orders = self.orders(view)
        while len(self.boxes) < len(orders):
            self._add_box()
        for number, box in enumerate(self.boxes):
            box.setVisible(number < len(orders))
        for box, (words, done) in zip(self.boxes, orders, strict=False):
            box.setText(words)
            box.setChecked(done)
        if orders and not self.takes_input:  # the page opened before its plan was ready
            self.setFocus()
        self.takes_input = bool(orders)

    def _add_box(self) -> None:
        box = QCheckBox()
        box.clicked.connect(self._ticked)
        self._lines.addWidget(box)
        if self.boxes:
            self.setTabOrder(self.boxes[-1], box)
        self.boxes.append(box)

    def _ticked(self) -> None:
        box = self.sender()
        assert isinstance(box, QCheckBox)
        if self._session.view.pending:  # the rows may have moved
            box.toggle()
        else:
            self.toggle(self.boxes.index(box))


class StageTable(Panel):
    """The table that `rows` declares for the stage on show, with the stage's number in its keys."""

    def __init__(self, rows: Callable[[View], Rows], session: Session) -> None:
        super().__init__()
        self._rows, self._session, self._lines = rows, session, column(self)
        self._tables: dict[tuple[str, ...], RowsPanel] = {}

    def refresh(self, view: View, insisting: bool) -> None:
        rows = self._rows(view)
        if rows.columns not in self._tables:
            self._tables[rows.columns] = RowsPanel(rows, self._session)
            self._lines.addWidget(self._tables[rows.columns])
        for columns, table in self._tables.items():
            table.setVisible(columns == rows.columns)
        shown = self._tables[rows.columns]
        shown.refresh(view, insisting)
        self.setFocusProxy(shown)
        self.takes_input = shown.takes_input

    def enter(self, key: str = "") -> None:
        if isinstance(shown := self.focusProxy(), Panel):
            shown.enter(key)
