"""One field of the job."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sawtech.errors import MISSING, Problem
from sawtech.ui.blocks.base import Block, Condition, Panel, always
from sawtech.ui.forms import column
from sawtech.ui.session import Session, View
from sawtech.ui.widgets.editors import TextBox
from sawtech.ui.widgets.field_row import FieldRow
from sawtech.units.reading import Ambiguous
from sawtech.workflows import schema
from sawtech.workflows.field_types import Choice, FieldType, Flag
from sawtech.workflows.keys import is_blank


@dataclass(frozen=True)
class Field(Block):
    """A labeled editor for one key. A bare key in a page's blocks is short for this.

    A field can ask in other terms than the job stores: `field_type` is then what it asks, `get`
    finds that in the job, and `put` turns an answer into typed values by key.
    """

    key: str
    required: bool | Condition = False  # by the wizard, though a job file may leave it out
    enabled: Condition = always
    judged: bool = True  # False leaves the key's faults to another field on the same key
    field_type: FieldType | None = None
    get: Callable[[View], Any] | None = None
    put: Callable[[View, Any], Mapping[str, Any]] | None = None

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.key,)

    def typed(self, view: View) -> Any:
        return self.get(view) if self.get else view.typed(self.key)

    def is_empty(self, view: View) -> bool:
        """Whether it shows neither a value nor a default."""
        return is_blank(self.typed(view)) and view.default(self.key) is None

    def asks(self, view: View) -> FieldType:
        slot = schema.find(view.job_type, self.key)
        field_type = self.field_type or (slot and slot.field_type)
        assert field_type, f"{self.key} is no field of the job"
        return field_type

    def problems(self, view: View) -> list[Problem]:
        typed, field_type = self.typed(view), self.asks(view)
        required = self.required(view) if callable(self.required) else self.required
        if not required or not (is_blank(typed) or typed is False):
            return super().problems(view) if self.judged else []
        if isinstance(field_type, Flag):
            return [Problem("Tick the box to go on.", view.resolve(self.key), missing=True)]
        cause = "click one, or press Space on it" if isinstance(field_type, Choice) else MISSING
        return [Problem(cause, view.resolve(self.key), field_type.label, missing=True)]

    def build(self, session: Session) -> Panel:
        return FieldPanel(self, session)


class FieldPanel(Panel):
    def __init__(self, field: Field, session: Session) -> None:
        super().__init__()
        self._field, self._session = field, session
        self._field_type = field.asks(session.view)
        self.key, self.hint = field.key, self._field_type.help
        self.row = FieldRow(self._field_type)
        self.takes_input = not isinstance(self.row.editor, TextBox)  # there Enter is a new line
        self.row.editor.edited.connect(self._store)
        self.setFocusProxy(self.row)
        column(self).addWidget(self.row)

    def refresh(self, view: View, insisting: bool) -> None:
        field = self._field
        typed = field.typed(view)
        self.setEnabled(field.enabled(view))
        self.row.show_typed(typed, None if field.get else view.default(field.key), view.units)
        value = None if is_blank(typed) or field.get else view.value(field.key)
        self.row.show_reading(value)
        if self.row.editor.hasFocus() and not insisting and self.row.message.isHidden():
            return  # a half-typed number is no mistake yet
        problems = [p for p in field.problems(view) if insisting or typed or not p.missing]
        error = problems[0].cause.replace(MISSING, "this is needed to go on") if problems else ""
        is_settled = view.resolve(field.key) in view.answered and not isinstance(value, Ambiguous)
        doubt = "" if value is None or is_settled else self._field_type.doubt(value, view.units)
        meant = self.row.complain(error, doubt, None if view.mends else typed)
        self.offer = self._changes(meant) if meant else None

    def _changes(self, typed: Any) -> Mapping[str, Any]:
        put = self._field.put
        return put(self._session.view, typed) if put else {self.key: typed}

    def _store(self, typed: Any) -> None:
        self._session.update(self._changes(typed))
