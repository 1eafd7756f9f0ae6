"""The block that takes a span's note from the microphone or from a recording."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QHBoxLayout, QPushButton

from sawtech.core.pluck import Pluck, hear_pluck
from sawtech.core.spectrum import Sound
from sawtech.errors import InputError
from sawtech.ui.blocks.base import Block, Panel, Words
from sawtech.ui.blocks.hearing import News
from sawtech.ui.blocks.recorder import RecorderPanel
from sawtech.ui.session import Session, View
from sawtech.workflows.pluck_words import doubt_sentence


@dataclass(frozen=True)
class PluckRecorder(Block):
    """Puts a sure note under `key`, the field of a frequency. Doubtful ones are only offered."""

    key: str
    expected: Callable[[View], float | None]  # Hz, or None while it is not known
    prompt: Words = "Hold the microphone close, and pluck four times, two seconds apart."

    def build(self, session: Session) -> Panel:
        return PluckPanel(self, session)


class PluckPanel(RecorderPanel[Pluck]):
    def __init__(self, block: PluckRecorder, session: Session) -> None:
        self._pluck_block, self._candidates = block, tuple[float, ...]()
        self.offers = [QPushButton() for _ in range(3)]
        super().__init__(block, session, block.key, block.prompt)
        row = QHBoxLayout()
        self.form.outer.addLayout(row)
        for number, button in enumerate(self.offers):
            row.addWidget(button)
            button.clicked.connect(partial(self._choose, number))
        row.addStretch()

    def listener(self) -> Callable[[Sound], Pluck]:
        if not (expected := self._pluck_block.expected(self._session.view)):
            raise InputError("Fill in the sizes first, so that the note to listen for is known.")
        return partial(hear_pluck, expected=expected)

    def take(self, path: Path, heard: Pluck) -> News:
        if heard.frequency and heard.sure:
            self._session.put(self.key, _typed(heard.frequency))
            return "pass", f"Heard {_typed(heard.frequency)}."
        self._candidates = heard.candidates
        offer = " If you know one of these to be the span's note, take it." * bool(heard.candidates)
        return "warn", doubt_sentence(heard) + offer

    def resting_message(self) -> News | None:
        return None  # the frequency's own field shows its value and its faults

    def _choose(self, number: int) -> None:
        note = _typed(self._candidates[number])
        self.form.open_file.setFocus()
        self._session.put(self.key, note)
        self._tell("", f"You chose {note}.")

    def _show(self) -> None:
        if not self._news or self._news[0] != "warn":
            self._candidates = ()
        for number, button in enumerate(self.offers):
            if offered := number < len(self._candidates):
                button.setText(f"Use {_typed(self._candidates[number])}")
            button.setHidden(not offered)
        super()._show()


def _typed(frequency: float) -> str:
    return f"{frequency:.1f} Hz"
