"""The blocks of a tap test. `key` is its place in the job: "tap" or "stages.*.tap"."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QWidget

from sawtech.core.tap.labels import MOST_DIAMETERS
from sawtech.ui import dialogs
from sawtech.ui.blocks.base import Block, Custom, Panel
from sawtech.ui.blocks.display import Advice, Buttons, Note, Show
from sawtech.ui.blocks.field import Field
from sawtech.ui.blocks.figures import PicturesPanel, Source
from sawtech.ui.blocks.recorder import Recorder
from sawtech.ui.forms import column, label
from sawtech.ui.session import Session, View
from sawtech.ui.widgets.editors import ComboBox, DropDown
from sawtech.ui.widgets.figure_view import FigureView
from sawtech.ui.wizards.flow import has, settled
from sawtech.ui.wizards.tensioning.flow import matched
from sawtech.units.kinds import FREQUENCY
from sawtech.workflows.assessment import Figure
from sawtech.workflows.saws.drawing import sketch
from sawtech.workflows.tensioning import tap_figures
from sawtech.workflows.tensioning.details import Reading
from sawtech.workflows.tensioning.tap_test import MODES, TapPeaks

_STRIP_HEIGHT = 150


def _reading(key: str, view: View) -> Reading | None:
    """The page's tap test, once it has been evaluated."""
    details = settled(view) if has(view, key) else None
    return details.readings[-1] if details and details.readings[-1].test else None


def _recorded(key: str, view: View) -> bool:
    return has(view, f"{key}.recording") or has(view, f"{key}.peaks")


def _support(key: str, view: View) -> str | None:
    """How the saw is held: as chosen for this tap, or else as for the job's first."""
    return view.value(f"{key}.support") or view.value("tap.support")


def _frequency(key: str, diameters: int) -> Field:
    table = f"{key}.frequencies"

    def put(view: View, typed: Any) -> dict[str, Any]:
        frequencies = {**(view.typed(table) or {}), str(diameters): typed or ""}
        return {table: frequencies, f"{key}.support": _support(key, view)}

    def asked(view: View) -> bool:
        return has(view, table) or bool(_support(key, view) and not _recorded(key, view))

    return Field(f"{table}.{diameters}", put=put, when=asked)


def tap_blocks(key: str, gap_key: str) -> list[Block | str]:
    """The blocks of a tap test and a light gap, and how well the saw was matched to them."""

    def take(session: Session, path: Path) -> None:
        tap = {"support": _support(key, session.view), "recording": str(path), "peaks": None}
        session.update({f"{key}.{name}": typed for name, typed in tap.items()})

    def clear(session: Session, parent: QWidget) -> None:
        empty = not (_recorded(key, session.view) or has(session.view, f"{key}.frequencies"))
        if empty or dialogs.confirm(parent, "Tap test", "Remove this tap test?", "Remove"):
            session.put(key, None)

    def on_arbor(view: View) -> bool:
        return _support(key, view) == "collars"

    def measured(view: View) -> bool:
        return view.assessment is not None and (has(view, key) or has(view, gap_key))

    def begun(view: View) -> bool:
        return has(view, key)

    return [
        Field(f"{key}.support", get=partial(_support, key)),
        Field("record.locked_out", required=True, when=on_arbor),
        Recorder(
            take, key=f"{key}.recording", when=lambda view: begun(view) or bool(_support(key, view))
        ),
        Show("fit", when=measured),
        Advice(actions=False, remarks=False, when=lambda v: measured(v) and bool(matched(v))),
        Advice(when=lambda view: measured(view) and not matched(view)),
        Buttons({"Remove the tap test": clear}, when=begun),
        Note(
            "A light gap is a rougher measure, alone or as well.",
            "muted",
            when=lambda view: not measured(view),
        ),
        gap_key,
    ]


def advanced_blocks(key: str) -> list[Block]:
    """The peak editor, or fields for the frequencies from another instrument."""
    typed = [_frequency(key, n) for n in (*range(2, MOST_DIAMETERS + 1), 0, 1)]
    return [
        Custom(partial(PeakEditor, key), (f"{key}.peaks",), when=partial(_recorded, key)),
        Note("Or type frequencies from another instrument", "strong", when=typed[0].when),
        *typed,
    ]


class PeakEditor(Panel):
    """Gives a peak another mode, or drops it."""

    hint = "Pick a peak, then the mode that it really is. Drop one that comes from elsewhere."

    def __init__(self, key: str, session: Session) -> None:
        super().__init__()
        self.key, self._test, self._session = f"{key}.peaks", key, session
        self._heard: TapPeaks | None = None
        self.peak, self.mode = ComboBox(), DropDown(MODES)
        self.peak.setAccessibleName("Peak")
        self.mode.setAccessibleName(MODES.label)
        self.peak.activated.connect(self._show_mode)
        self.mode.edited.connect(self._reassign)
        lines, row = column(self), QHBoxLayout()
        lines.addWidget(label("Correct a peak", "strong"))
        lines.addLayout(row)
        row.addWidget(self.peak, 3)
        row.addWidget(self.mode, 2)

    def refresh(self, view: View, insisting: bool) -> None:
        reading, self._heard = _reading(self._test, view), None
        if view.pending:
            return
        chosen = max(self.peak.currentIndex(), 0)
        self.peak.clear()
        if reading and (labels := reading.snapshot.labels):
            self._heard = reading.peaks
            for peak, mode in zip(labels.peaks, labels.modes, strict=True):
                name = (
                    "not explained"
                    if not mode
                    else "a higher mode"
                    if mode.rank
                    else f"mode {mode.diameters}"
                )
                self.peak.addItem(f"{view.units.show(peak.frequency, FREQUENCY)}: {name}")
            self.peak.setCurrentIndex(min(chosen, self.peak.count() - 1))
            self._show_mode()
        self.setEnabled(self.peak.count() > 0)

    def _show_mode(self) -> None:
        if self._heard and self._heard.peaks:
            mode = self._heard.modes[self.peak.currentIndex()]
            self.mode.show_typed(mode, None, self._session.view.units)

    def _reassign(self, mode: str) -> None:
        if self._heard:
            modes = ["auto" if old == mode != "dropped" else old for old in self._heard.modes]
            modes[self.peak.currentIndex()] = mode
            self._session.put(self.key, replace(self._heard, modes=tuple(modes)).as_typed())


class TapPictures(Panel):
    """How to tap or else the spectrum, over a picture of each mode that was fitted.

    It also copies a recording's peaks into the job, which then needs the sound file no longer.
    """

    def __init__(self, key: str, session: Session) -> None:
        super().__init__()
        self._test, self._session = key, session
        self._keeping = QTimer(self, singleShot=True)  # a refresh must not change the job
        self._keeping.timeout.connect(self._keep_peaks)
        sources: dict[str, Source] = {
            "Tap test": partial(_tap_picture, key),
            "Light gap": gap_picture,
        }
        self.pictures, self.strip = PicturesPanel(sources, session), FigureView()
        self.strip.setFixedHeight(_STRIP_HEIGHT)
        lines = column(self)
        lines.addWidget(self.pictures, 1)
        lines.addWidget(self.strip)
        self.pictures.tabs.currentChanged.connect(self._show_strip)

    def refresh(self, view: View, insisting: bool) -> None:
        self.pictures.refresh(view, insisting)
        if not view.pending:
            reading = _reading(self._test, view)
            labels = reading and reading.snapshot.labels
            fitted = labels if labels and labels.rim_tones() else None
            self.strip.set_figure(tap_figures.mode_pictures(fitted) if fitted else None)
            self._show_strip()
            self._keeping.start(0)

    def _keep_peaks(self) -> None:
        view, key = self._session.view, f"{self._test}.peaks"
        reading = _reading(self._test, view) if self.isVisible() else None
        if (
            reading
            and reading.peaks
            and reading.peaks.peaks
            and _recorded(self._test, view)
            and not has(view, key)
        ):
            self._session.put(key, reading.peaks.as_typed())

    def _show_strip(self) -> None:
        self.strip.setVisible(bool(self.strip.figure) and self.pictures.tabs.currentIndex() == 0)


def gap_picture(view: View) -> Figure:
    return tap_figures.light_gap(sketch(view))


def _tap_picture(key: str, view: View) -> Figure | None:
    if not _recorded(key, view) or not (view.assessment or view.pending):
        return tap_figures.tapping(sketch(view), _support(key, view))
    reading = _reading(key, view)
    return tap_figures.spectrum(reading) if reading else None
