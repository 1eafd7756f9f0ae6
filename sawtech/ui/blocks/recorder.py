"""The block that records taps or plucks from the microphone, or opens a recording."""

import logging
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic

import numpy as np
from PySide6.QtCore import QElapsedTimer, QObject, QTimer, qInstallMessageHandler
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton

from sawtech.core.arrays import Array
from sawtech.core.spectrum import Sound, Spectrum, analyze, is_clipped
from sawtech.errors import InputError, Problem
from sawtech.files import recordings
from sawtech.ui import dialogs, theme
from sawtech.ui.blocks import hearing
from sawtech.ui.blocks.base import Block, Panel, Words, spoken
from sawtech.ui.blocks.hearing import Heard, News, Take
from sawtech.ui.forms import load_form
from sawtech.ui.session import Session, View
from sawtech.ui.widgets.editors import ComboBox
from sawtech.ui.worker import Worker
from sawtech.workflows.assessment import SIGNS

if TYPE_CHECKING:
    from sawtech.ui.widgets.microphone import Microphones

LONGEST_RECORDING = 30  # s
CHECK_LENGTH = 10  # s
_METER_FALL = 2  # dB at each reading, so that a short tap can be seen
SOUND_FILES = f"Recordings (*{' *'.join(recordings.SUFFIXES)})"
_ROLES = {"fail": "bad", "warn": "caution"}

_NO_MICROPHONE = "No microphone was found. Plug one in, or open a recording from a phone."
_REFUSED = "The microphone does not answer. Check its plug and the computer's privacy settings."
_GAPS = "Parts of the sound were lost, as the laptop was busy. Close other programs and try again."
_CHECK_PROMPT = "Keep quiet for 3 seconds. Then tap a saw or a wrench three times, and let it ring."

_log = logging.getLogger("sawtech")


@dataclass(frozen=True)
class Recorder(Block):
    """A recorder. `on_sound` gets the saved recording's path, and stores it under `key`."""

    on_sound: Callable[[Session, Path], None]
    prompt: Words = "Tap the saw four or five times, two seconds apart."
    key: str = ""
    stops_itself: bool = False  # once it has heard enough taps

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.key,) if self.key else ()

    def build(self, session: Session) -> Panel:
        return TapPanel(self, session)


class RecorderPanel(Panel, Generic[Heard]):
    """The buttons, meter and message. A subclass says what to listen for, and what comes of it."""

    _last_used = ""  # the choice of microphone carries over from page to page
    stops_itself = False  # once it has heard enough taps

    def __init__(self, block: Block, session: Session, key: str, prompt: Words) -> None:
        super().__init__()
        self._block, self._session, self.key, self._prompt = block, session, key, prompt
        self._checking = False  # the sound is for the microphone check, not for the job
        self._row, self._insisting = session.view.row, False
        self._take = Take(0)
        self._news: News | None = None
        self._news_of: object = None  # what the job held at the time
        self.form = form = load_form("recorder", self)
        self.devices, self.worker = ComboBox(), Worker(self)
        self.devices.setAccessibleName("Microphone")
        self.check = QPushButton("Check it")
        self.check.setAccessibleName("Check the microphone")
        self.check.clicked.connect(partial(self._start, True))
        form.choice.addLayout(row := QHBoxLayout())
        row.addWidget(self.devices, 1)
        row.addWidget(self.check)
        self.setFocusProxy(form.open_file)
        self._clock, self._poll = QElapsedTimer(), QTimer(self, interval=50)
        self._poll.timeout.connect(self._take_in)
        self.worker.done.connect(self._heard)
        form.record.clicked.connect(self._toggle)
        form.open_file.clicked.connect(self._open)
        self._microphones = open_microphones(self)
        if self._microphones:
            self._microphones.changed.connect(self._list_devices)
        self._list_devices()

    def listener(self) -> Callable[[Sound], Heard]:
        """What works on a sound. It runs in another thread, so it must hold only plain data."""
        raise NotImplementedError

    def take(self, path: Path, heard: Heard) -> News:
        """Put what was heard into the job, and say how it went."""
        raise NotImplementedError

    def resting_message(self) -> News | None:
        """What to say of the job's value when there is no news."""
        faults = self._faults()
        if faults:
            return "fail", faults[0].brief
        return ("", f"In use: {Path(str(self._stored())).name}") if self._stored() else None

    @property
    def recording(self) -> bool:
        return self._poll.isActive()

    def refresh(self, view: View, insisting: bool) -> None:
        if view.row != self._row:  # a sound belongs to the row that it was made for
            self.worker.cancel()
            self._halt()
            self._news = None
        if self._news_of != self._stored() and not (self.recording or self.worker.busy):
            self._news = None
        self._row, self._insisting = view.row, insisting
        self._show()

    def hideEvent(self, event: QHideEvent) -> None:
        if self.recording and not event.spontaneous():
            self._halt()
            self._tell("warn", "The recording was dropped, as you left this page before Stop.")

    def _list_devices(self) -> None:
        chosen = self.devices.currentData() or self._last_used
        self.devices.clear()
        for device, name in (self._microphones.names() if self._microphones else {}).items():
            self.devices.addItem(name, device)
        self.devices.setCurrentIndex(max(self.devices.findData(chosen), 0))
        self._show()

    def _toggle(self) -> None:
        if self.recording:
            self._finish()
        else:
            self._start(checking=False)

    def _start(self, checking: bool) -> None:
        assert self._microphones
        self.form.record.setFocus()
        if self._microphones.start(device := self.devices.currentData()):
            RecorderPanel._last_used, self._checking = device, checking
            self.worker.cancel()
            self._clock.start()
            self._take = Take(self._microphones.rate)
            self._poll.start()
            prompt = spoken(self._prompt, self._session.view)
            self._tell("", f"Checking. {_CHECK_PROMPT}" if checking else f"Recording. {prompt}")
        else:
            self._tell("fail", _REFUSED)

    def _take_in(self) -> None:
        assert self._microphones
        frames = self._microphones.read()
        if frames is None:
            self._halt()
            self._tell("fail", _REFUSED)
            return
        self._take.add(frames, elapsed := self._clock.elapsed() / 1000)
        self.form.elapsed.setText(f"{int(elapsed)} s")
        self._show_level(frames)
        is_over = elapsed >= (CHECK_LENGTH if self._checking else LONGEST_RECORDING)
        counts_taps = self.stops_itself and not self._checking
        if is_over or (counts_taps and self._take.has_enough_taps(elapsed)):
            self._finish()

    def _show_level(self, frames: Array) -> None:
        loudest, meter = np.abs(frames).max(axis=1), self.form.meter
        level = meter.maximum() + 20 * np.log10(loudest.max(initial=hearing.SILENCE))
        meter.setValue(round(np.clip(level, max(meter.value() - _METER_FALL, 0), meter.maximum())))
        if is_clipped(loudest):
            self._tell("warn", hearing.TOO_LOUD)

    def _finish(self) -> None:
        take = self._take
        self._halt()
        if take.has_gaps:
            self._tell("fail", _GAPS)
        elif self._checking:
            self._tell("", "Working…")
            self.worker.run(partial(hearing.check_news, take))
        else:
            self._work(partial(hearing.hear_take, take))

    def _halt(self) -> None:
        self._poll.stop()
        self._take = Take(0)
        self.form.meter.setValue(0)
        if self._microphones:
            self._microphones.stop()

    def _open(self) -> None:
        if path := dialogs.file_to_open(self, "Open a recording", SOUND_FILES):
            self._work(partial(hearing.hear_file, path))

    def _work(self, hear: Callable[[Callable[[Sound], Heard]], object]) -> None:
        self._checking = False
        try:
            task = partial(hear, self.listener())
        except InputError as error:
            self._tell("fail", str(error))
        else:
            self._tell("", "Working…")
            self.worker.run(task)

    def _heard(self, future: Future[Any]) -> None:
        self._news = None
        if self._session.view.row != self._row:
            return
        try:
            if self._checking:
                level, sentence = future.result()
            else:
                path, heard, filtered = future.result()
                level, sentence = self.take(path, heard)
                if filtered:
                    level, sentence = "warn", f"{sentence} {hearing.FILTERED}"
        except InputError as error:
            level, sentence = "fail", str(error)
        self._tell(level, sentence)

    def _stored(self) -> object:
        return self._session.view.typed(self.key) if self.key else None

    def _tell(self, level: str, sentence: str) -> None:
        self._news, self._news_of = (level, sentence), self._stored()
        self._show()

    def _faults(self) -> list[Problem]:
        problems = self._block.problems(self._session.view)
        return [problem for problem in problems if self._insisting or not problem.missing]

    def _message(self) -> News:
        if self._news and (self._checking or self._news[0] != "pass" or not self._faults()):
            return self._news
        prompt = spoken(self._prompt, self._session.view)
        return self.resting_message() or ("", prompt if self.devices.count() else _NO_MICROPHONE)

    def _show(self) -> None:
        form, usable = self.form, self.recording or self.devices.count() > 0
        form.record.setText("■ Stop" if self.recording else "● &Record")
        form.record.setEnabled(usable)
        form.open_file.setEnabled(not self.recording)
        self.devices.setEnabled(not self.recording)
        self.check.setEnabled(not self.recording)
        for widget in self.devices, self.check:
            widget.setHidden(not usable)
        level, sentence = self._message()
        form.message.setText(f"{SIGNS[level]} {sentence}" if level else sentence)
        theme.set_role(form.message, _ROLES.get(level, ""))


class TapPanel(RecorderPanel[Spectrum]):
    def __init__(self, block: Recorder, session: Session) -> None:
        self._recorder, self.stops_itself = block, block.stops_itself
        super().__init__(block, session, block.key, block.prompt)

    def listener(self) -> Callable[[Sound], Spectrum]:
        return analyze

    def take(self, path: Path, heard: Spectrum) -> News:
        self._recorder.on_sound(self._session, path)
        return hearing.tap_news(heard)


def open_microphones(parent: QObject) -> "Microphones | None":
    """The system's microphones, or None where it lacks a sound library."""
    # Qt warns of each sound server that it tries in vain, which is no fault.
    handler = qInstallMessageHandler(lambda kind, context, text: _log.info("Qt: %s", text))
    try:
        from sawtech.ui.widgets.microphone import Microphones

        microphones = Microphones(parent)
        microphones.names()
    except ImportError as error:
        _log.warning("Sound cannot be recorded: %s", error)
        return None
    finally:
        qInstallMessageHandler(handler)
    return microphones
