"""The station at which saw after saw is checked with no mouse: a number, some taps, a verdict."""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QVBoxLayout

from sawtech.core.spectrum import Sound, Spectrum, analyze
from sawtech.errors import InputError
from sawtech.records import saw_sets
from sawtech.records.documents import folded
from sawtech.report import document
from sawtech.ui import dialogs
from sawtech.ui.blocks.base import Block
from sawtech.ui.blocks.hearing import News, hear_file, tap_news
from sawtech.ui.blocks.recorder import SOUND_FILES, RecorderPanel
from sawtech.ui.blocks.verdict import SIZES, VerdictPanel
from sawtech.ui.forms import is_enter
from sawtech.ui.session import Session, View
from sawtech.ui.widgets.field_row import FieldRow
from sawtech.ui.wizards.saw_set import bench
from sawtech.ui.worker import Worker
from sawtech.units.display import counted
from sawtech.workflows.assessment import Assessment
from sawtech.workflows.keys import Typed
from sawtech.workflows.saw_set import entering, findings
from sawtech.workflows.saw_set.job import MOST_SAWS, NUMBER
from sawtech.workflows.saw_set.present import of_one_saw
from sawtech.workflows.tensioning.formatting import work
from sawtech.workflows.tensioning.tap_test import TapPeaks

Batch = dict[Path, tuple[Path, Spectrum] | str]  # each file's copy and tones, or its fault

_READY = "Hang the saw up. Then type or scan its number, and press Enter."
_NEXT = "Hang up the next saw, and type or scan its number."
_NO_NUMBER = "Type or scan the saw's number first."
_LISTENING, _WORKING, _IDLE = (
    ("● LISTENING", "accent"),
    ("○ WORKING", "muted"),
    ("○ READY", "muted"),
)
_MOST_FAULTS = 12


class Station(RecorderPanel[Spectrum]):
    takes_input = True
    stops_itself = True

    def __init__(self, session: Session) -> None:
        self._name = ""  # of the saw that is listened to
        self._again = False  # to listen once more if its tones are too few
        self._kept: Assessment | None = None
        self._is_built = False
        super().__init__(Block(), session, "saws", self._prompt_words)
        self.row, self.verdict = FieldRow(NUMBER), VerdictPanel(self._instruction, session)
        lines, number = self.layout(), self.row.editor
        assert isinstance(lines, QVBoxLayout) and isinstance(number, QLineEdit)
        self.number = number
        lines.insertWidget(0, self.row)
        lines.insertWidget(1, self.verdict)
        self.verdict.set_size(*SIZES[-2])
        self.setFocusProxy(number)
        number.textEdited.connect(self._stop_for_typing)
        self.form.open_file.setText("&Open recordings…")
        self.batch, self.keeper = Worker(self), Worker(self)
        self.batch.done.connect(self._take_batch)
        self.keeper.done.connect(self._report_keeping)
        self._is_built = True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter never turns the page from here: a barcode reader may well send two."""
        if not (is_enter(event) and self.number.hasFocus()):
            super().keyPressEvent(event)
        elif not (self.recording or self.worker.busy):
            self._start(checking=False)

    def listener(self) -> Callable[[Sound], Spectrum]:
        return analyze

    def take(self, path: Path, heard: Spectrum) -> News:
        if not heard.peaks:
            return "warn", f"No ringing was heard. Press Enter, and tap {self._called} again."
        self._enter({self._name: (path, heard)})
        self.number.clear()
        self._again = True
        return tap_news(heard)

    def resting_message(self) -> News | None:
        return None

    def refresh(self, view: View, insisting: bool) -> None:
        self._row = view.row  # the number says whose sound it is
        super().refresh(view, insisting)
        saw = bench.saw_in_hand(view)
        doubted = saw and saw.standing == "same_tones"
        self.offer = {"saws.*.distinct": True} if doubted else None
        if not view.pending:
            self._keep(view)
            again, self._again = self._again, False
            if again and saw and saw.standing == "tap_again" and not self.number.text():
                self._listen(checking=False)

    def _show(self) -> None:
        super()._show()
        if not self._is_built:
            return
        view = self._session.view
        saw, own = bench.saw_in_hand(view), None
        waiting = self.worker.busy or (self.recording and not self._checking)
        asked_again = saw and saw.standing == "tap_again" and saw.row.name == self._name
        if view.assessment and saw and (not waiting or (asked_again and self.recording)):
            own = of_one_saw(view.assessment, view.row, view.units)
        elif view.assessment and not waiting and (not view.details or bench.master_fault(view)):
            own = view.assessment  # what keeps every saw from being judged
        busy = view.pending or self.worker.busy or self.batch.busy
        self.verdict.waiting = _LISTENING if self.recording else _WORKING if busy else _IDLE
        self.verdict.refresh(replace(view, assessment=own, pending=busy), False)

    @property
    def _called(self) -> str:
        return findings.called(self._name)

    def _prompt_words(self, view: View) -> str:
        if not self.recording:
            return "It listens by itself once you press Enter."
        return "It stops when it has heard enough."

    def _instruction(self, view: View) -> str:
        saw = bench.saw_in_hand(self._session.view)
        if self.recording and not self._checking:
            return f"{self._called}: tap it once a second."
        if view.assessment and saw and saw.standing == "same_tones":
            return f"{view.assessment.instruction} If it is another saw, press F8."
        if view.assessment and saw and saw.rings:
            return f"Roll {work(saw.rings)}. Then press Enter, and tap it again."
        if view.assessment and saw:
            return "" if view.assessment.verdict == "fail" or not saw.now.fit else _NEXT
        return _READY

    def _start(self, checking: bool) -> None:
        """Listen for the saw whose number was typed, or with none, for the saw in hand."""
        typed = " ".join(self.number.text().split())
        saw = bench.saw_in_hand(self._session.view)
        again = saw.row.name if saw and saw.standing not in ("matches", "uncompared") else ""
        self._name = typed or again
        try:
            if not checking:
                self._check_room(NUMBER.read(self._name))
            self._listen(checking)
        except InputError as error:
            self._tell("fail", str(error))

    def _listen(self, checking: bool) -> None:
        if self.devices.count():
            super()._start(checking)
        self.number.setFocus()
        self.number.selectAll()  # so that the next number takes its place

    def _check_room(self, name: str) -> None:
        if not name:
            raise InputError(_NO_NUMBER)
        rows = self._session.view.typed("saws") or []
        if _place_of(name, rows) >= MOST_SAWS:
            raise InputError(f"A set holds {MOST_SAWS} saws. Finish this one, and start another.")

    def _stop_for_typing(self) -> None:
        """The clatter of keys is no tap."""
        if self.recording:
            self._halt()
            self._tell("", "Press Enter to listen.")

    def _enter(self, taps: dict[str, tuple[Path, Spectrum]]) -> None:
        """Put taps into the job by their saws' numbers, and take the last of those in hand."""
        session, view = self._session, self._session.view
        rows, place, changes = list(view.typed("saws") or ()), view.row, {}
        compared = {saw.row.name: saw for saw in view.details.saws} if view.details else {}
        for name, (path, spectrum) in taps.items():
            heard = TapPeaks.of(spectrum, bench.support_of(view))
            tap = entering.typed_tap(heard, path)
            if name == entering.MASTER and not bench.has_master(view):
                changes["master"] = {"name": name, "tap": tap}
            elif (place := _place_of(name, rows)) == len(rows):
                past = saw_sets.past_of(session.store, session.data, name) if session.store else {}
                rows.append({"name": name, "tap": tap, **past})
            elif saw := compared.get(rows[place]["name"]):
                rows[place] = entering.tapped_again(rows[place], saw, heard, path)
            else:
                rows[place] = rows[place] | {"tap": tap}
        if len(rows) > MOST_SAWS:
            raise InputError(f"That makes {len(rows)} saws, and a set holds {MOST_SAWS}.")
        session.look_at(place, None)
        session.update(changes | {"saws": rows})

    def _open(self) -> None:
        if files := dialogs.files_to_open(self, "Open recordings, one for each saw", SOUND_FILES):
            self.batch.run(partial(_hear_all, files), patience=0)
            self._tell("", f"Listening to {counted(len(files), 'recording')}…")

    def _take_batch(self, future: Future[Batch]) -> None:
        session, batch = self._session, future.result()
        typed = " ".join(self.number.text().split()) if len(batch) == 1 else ""
        taps: dict[str, tuple[Path, Spectrum]] = {}
        faults = []
        try:
            known = [str(row.get("name")) for row in session.view.typed("saws") or ()]
            known += saw_sets.saws_of(session.store, session.data) if session.store else ()
            for file, heard in batch.items():
                name = NUMBER.read(typed) or entering.number_in(file, known)
                if isinstance(heard, str):
                    faults.append(heard)
                elif folded(name) in map(folded, taps):
                    faults.append(f"{file.name} is a second recording of {findings.called(name)}.")
                else:
                    taps[name] = heard
            self._enter(taps)
        except InputError as error:
            self._tell("fail", str(error))
            return
        self.number.clear()
        self.number.setFocus()
        self._tell("warn" if faults else "pass", f"Took {len(taps)} of {len(batch)} recordings.")
        if faults:
            dialogs.tell(self, "Recordings left out", "\n".join(faults[:_MOST_FAULTS]))

    def _keep(self, view: View) -> None:
        """Store whatever is new in the set, once for each assessment."""
        session, recorder = self._session, self._session.job_recorder
        if view.assessment is self._kept or not (view.assessment and view.details):
            return
        self._kept, entry = view.assessment, recorder.subject.entry
        amends_one_saw = entry and entry.kind != session.workflow.subject
        if session.store and recorder.makes_record and recorder.subject.name and not amends_one_saw:
            what = session.store, recorder.draft, view.assessment, session.settings
            self.keeper.run(partial(saw_sets.keep, *what, document.report), patience=0)

    def _report_keeping(self, future: Future[None]) -> None:
        try:
            future.result()
        except InputError as error:
            self._tell("fail", f"The saws are not being saved. {error}")


def _place_of(name: str, rows: list[Typed]) -> int:
    """The row of the saw with this number, or the one after the last."""
    return [*(folded(str(row.get("name"))) for row in rows), folded(name)].index(folded(name))


def _hear_all(files: list[Path]) -> Batch:
    def hear(file: Path) -> tuple[Path, Spectrum] | str:
        try:
            copy, spectrum, _ = hear_file(file, analyze)
        except InputError as error:
            return str(error)
        return (copy, spectrum) if spectrum.peaks else f"No ringing was heard in {file.name}."

    return {file: hear(file) for file in files}
