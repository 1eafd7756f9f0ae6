"""The machine or saw that a job is about, and its entry in the register."""

from contextlib import suppress

from PySide6.QtCore import QObject

from sawtech.records import machine_edits, machines, memory, register
from sawtech.records.documents import Draft, folded
from sawtech.records.dotted import Values, flat
from sawtech.records.errors import RecordsError
from sawtech.records.machine_kinds import noun_of
from sawtech.records.register import Entry
from sawtech.records.subjects import name_in
from sawtech.ui.session.editor import JobEditor


class Subject(QObject):
    """Follows the name as it is typed or picked, and swaps what the register filled in."""

    def __init__(self, session: JobEditor, draft: Draft) -> None:
        super().__init__(session)
        self._session, self._workflow = session, session.workflow
        self._mill: Values = draft.place.get("mill", {})
        self._followed = folded(self.name)
        self._amended: str | None = draft.place.get("amended_entry")
        self._named = self._find()
        self.entry_id = draft.entry_id or (self._named.id or None if self._named else None)
        # A job file stands as it is: nothing in it counts as filled in.
        self.filled: Values = draft.place.get("filled", dict.fromkeys(self._registered()))
        session.edited.connect(self._follow)

    @property
    def name(self) -> str:
        return name_in(self._workflow, self._session.data)

    @property
    def entry(self) -> Entry | None:
        """The job's entry. A machine's vacant part has no id until the job is stored."""
        with suppress(RecordsError):  # saving the draft tells of it
            if self._session.store and self.entry_id:
                return register.get_entry(self._session.store, self.entry_id)
        return self._named

    @property
    def candidates(self) -> list[Entry]:
        """The parts to choose among if the name is that of a machine with several, or else []."""
        with suppress(RecordsError):
            if self._session.store and self.name and not (self._amended and self._stands_alone):
                parts = machines.parts_named(self._session.store, self._workflow.subject, self.name)
                return parts * (len(parts) > 1)
        return []

    @property
    def question(self) -> str:
        """What to ask while there are `candidates`."""
        return f"Which {noun_of(self._workflow.subject)} of {self.name} is it?"

    @property
    def state(self) -> dict[str, object]:
        """What a draft's `place` must keep for this to be restored."""
        return {"filled": self.filled, "amended_entry": self._amended}

    def note_issued(self, entry_id: str | None) -> None:
        self.entry_id = self._amended = entry_id
        self.filled = {}

    def differences(self) -> Values:
        """The register's values, by key, wherever the job has other ones.

        A size that the register lacks is no difference: the job only adds it.
        """
        if self._stands_alone or not self.entry_id:
            return {}
        job, wanted = flat(self._session.data), self._mill | self._registered()
        concerned = [*self.filled, *wanted]
        return {key: wanted.get(key) for key in concerned if wanted.get(key) != job.get(key)}

    def take_registered(self) -> None:
        changes = self.differences()
        self.filled = self._mill | self._registered()
        self._session.update(changes)

    def register(self) -> None:
        """Save the job's sizes to the register now, before it is finished."""
        session, workflow = self._session, self._workflow
        assert session.store
        mill = session.settings.limits.get(workflow.name, {})
        entry = self.entry or Entry(workflow.subject, self.name)
        entry = memory.after_job(workflow, entry, session.data, mill)
        memory.check_sizes(workflow, memory.as_job(workflow, entry))
        self.entry_id = machine_edits.save_part(session.store, entry).id
        self.filled |= memory.remembered(workflow, session.data)
        session.update({})

    @property
    def _stands_alone(self) -> bool:
        """Whether the job has no entry, or is an amendment: the entry's values came from it."""
        return self.entry_id == self._amended if self.entry_id else self._named is None

    def _registered(self) -> Values:
        """The values that the entry fills in."""
        entry = None if self._stands_alone else self.entry
        return memory.usable(self._workflow, entry) if entry else {}

    def _find(self) -> Entry | None:
        with suppress(RecordsError):
            if self._session.store and self.name:
                return machines.find_part(self._session.store, self._workflow.subject, self.name)
        return None

    def _follow(self) -> None:
        if folded(self.name) == self._followed:
            return
        self._followed = folded(self.name)
        before, self._named = self.entry, self._find()
        self.entry_id = self._named.id or None if self._named else None
        if self._named != before:
            fresh = self._mill | self._registered()
            changes, self.filled = memory.refill(self._session.data, self.filled, fresh)
            self._session.update(changes)
