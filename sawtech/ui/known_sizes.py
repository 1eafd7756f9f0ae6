"""Sizes that the register has filled in, which take one line to confirm in place of their pages."""

from PySide6.QtWidgets import QHBoxLayout, QPushButton

from sawtech.ui.blocks.base import Panel
from sawtech.ui.forms import label
from sawtech.ui.page import Page, pages_of
from sawtech.ui.session import Session, View
from sawtech.units.display import unbroken
from sawtech.workflows import schema


def known_pages(session: Session) -> list[Page]:
    """The pages of sizes that are complete, sound, and filled in from the register."""
    view, filled = session.view, session.job_recorder.subject.filled
    return [
        page
        for page in pages_of(session.workflow)
        if page.sizes
        and page.shown(view)
        and any(filled.get(key) is not None for key in page.keys)
        and not page.problems(view)
        and not (page.hold and page.hold(view))
    ]


class KnownSizesPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._line, self._change = label(role="hint"), QPushButton("&Change")
        self._change.clicked.connect(self._open_first)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._line, 1)
        row.addWidget(self._change)

    def refresh(self, view: View, insisting: bool) -> None:
        keys = dict.fromkeys(key for page in known_pages(self._session) for key in page.keys)
        sizes = [
            f"{slot.field_type.label} {view.shown(key)}"
            for key in keys
            if (slot := schema.find(view.job_type, key))
            and slot.field_type
            and not slot.each
            and view.typed(key) is not None
        ]
        self._line.setText(unbroken(f"Still right? Next confirms: {' · '.join(sizes)}"))
        self.setVisible(bool(keys))

    def _open_first(self) -> None:
        self._session.jump.emit(known_pages(self._session)[0].key, 0)
