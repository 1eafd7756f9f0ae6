import itertools
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import soundfile
from PySide6.QtCore import QObject, Signal

from sawtech.core.spectrum import Sound, analyze
from sawtech.files.sound import read_sound, write_sound
from sawtech.records.documents import Draft
from sawtech.settings import Settings
from sawtech.ui import dialogs, theme
from sawtech.ui.blocks import recorder
from sawtech.ui.blocks.pluck import PluckRecorder
from sawtech.ui.session import Session
from tests.simulated_sound import gated, pluck_sound, record

KEY = "record.notes"  # any text of a job will do to hold the path
TONES = [(310.0, 1.0, 0.002), (745.0, 0.7, 0.002), (1290.0, 0.6, 0.001)]


def taps(**options):
    return record(TONES, np.random.default_rng(1), seconds=4.0, taps=3, **options)


class FakeMicrophones(QObject):
    """Gives a sound in ten pieces, on the second of two channels."""

    changed = Signal()

    def __init__(self, sound):
        super().__init__()
        frames = np.column_stack([np.zeros_like(sound.samples), sound.samples])
        self.pieces = np.array_split(frames, 10)
        self.rate, self.plugged_in = sound.rate, {"a": "Built in", "b": "Headset"}
        self.allowed, self.live = True, None

    def names(self):
        return self.plugged_in

    def start(self, chosen):
        self.live = chosen if self.allowed else None
        return self.allowed

    def read(self):
        if self.live not in self.plugged_in:
            return None
        return self.pieces.pop(0) if self.pieces else np.empty((0, 2))

    def stop(self):
        self.live = None


class Bench:
    """A recorder on its own, in a job."""

    def __init__(self, qtbot):
        theme.apply("light")
        self.qtbot, self.owner = qtbot, QObject()
        self.session = Session(Draft({"workflow": "alignment"}), Settings(), None, self.owner)
        block = recorder.Recorder(lambda session, path: session.put(KEY, str(path)), key=KEY)
        self.panel = block.build(self.session)
        self.form = self.panel.form
        self.session.changed.connect(lambda: self.panel.refresh(self.session.view, False))
        qtbot.addWidget(self.panel)
        self.panel.show()

    @property
    def says(self):
        self.qtbot.waitUntil(lambda: not self.panel.worker.busy, timeout=60_000)
        return self.form.message.text()

    @property
    def path(self):
        typed = self.session.view.typed(KEY)
        return typed and Path(typed)

    def play(self, microphones):
        self.form.record.click()
        self.qtbot.waitUntil(lambda: not microphones.pieces, timeout=60_000)


@pytest.fixture
def bench_with(prepared, qtbot, monkeypatch):
    def build(sound):
        microphones = FakeMicrophones(sound)
        monkeypatch.setattr(recorder, "open_microphones", lambda parent: microphones)
        return Bench(qtbot), microphones

    monkeypatch.setattr(recorder.RecorderPanel, "_last_used", "")
    return build


def open_file(bench, path, monkeypatch):
    monkeypatch.setattr(dialogs, "file_to_open", lambda *_: path)
    bench.form.open_file.click()


def test_a_take_is_saved_and_its_taps_are_counted(bench_with, data_folder):
    bench, microphones = bench_with(taps())
    bench.panel.devices.setCurrentIndex(1)
    bench.play(microphones)
    assert (microphones.live, bench.form.record.text()) == ("b", "■ Stop")
    assert bench.form.meter.value() > 0
    bench.form.record.click()

    assert bench.says == "✔ Heard 3 taps."
    assert microphones.live is None
    assert bench.path.is_relative_to(data_folder / "recordings")
    assert soundfile.info(bench.path).format == "FLAC"
    assert read_sound(bench.path).samples == pytest.approx(taps().samples, abs=1e-6)
    assert bench.panel.minimumSizeHint().width() <= 490
    assert bench.panel.heightForWidth(490) <= 150
    assert bench_with(taps())[0].panel.devices.currentText() == "Headset"


def test_clipping_is_shown_while_recording_and_after(bench_with):
    bench, microphones = bench_with(replace(taps(), samples=np.clip(12 * taps().samples, -1, 1)))
    bench.play(microphones)
    assert "Too loud" in bench.says
    bench.form.record.click()
    assert "Heard 3 taps. Too loud" in bench.says


def test_taps_lost_in_noise_are_warned_of(bench_with):
    bench, microphones = bench_with(taps(noise=1.0))
    bench.play(microphones)
    bench.form.record.click()
    assert "Bring the microphone closer" in bench.says


def test_a_muted_microphone_stores_nothing(bench_with):
    bench, microphones = bench_with(Sound(np.zeros(8000), 8000))
    bench.play(microphones)
    bench.form.record.click()
    assert "gave no sound" in bench.says
    assert bench.path is None


def test_it_stops_by_itself(bench_with, qtbot, monkeypatch):
    bench, microphones = bench_with(taps())
    bench.play(microphones)
    monkeypatch.setattr(recorder, "LONGEST_RECORDING", 0)
    qtbot.waitUntil(lambda: microphones.live is None)
    assert bench.says == "✔ Heard 3 taps."


@pytest.mark.parametrize(
    "leave", [lambda bench: bench.panel.hide(), lambda bench: bench.session.look_at(1, None)]
)
def test_leaving_the_page_or_the_row_drops_the_take(bench_with, leave):
    bench, microphones = bench_with(taps())
    bench.play(microphones)
    leave(bench)
    assert "Recording." not in bench.says
    assert (microphones.live, bench.path) == (None, None)


def test_a_forbidden_microphone_leaves_the_file_button(bench_with):
    bench, microphones = bench_with(taps())
    microphones.allowed = False
    bench.form.record.click()
    assert "privacy settings" in bench.says
    assert bench.form.open_file.isEnabled()


def test_pulling_the_plug_ends_the_take(bench_with, qtbot):
    bench, microphones = bench_with(taps())
    bench.play(microphones)
    microphones.plugged_in = {}
    microphones.changed.emit()
    qtbot.waitUntil(lambda: not bench.panel.recording)
    assert "does not answer" in bench.says
    assert not bench.form.record.isEnabled()


def test_a_file_opens_without_the_sound_library(prepared, qtbot, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "sawtech.ui.widgets.microphone", None)
    bench = Bench(qtbot)
    assert "No microphone" in bench.says
    write_sound(original := tmp_path / "saw №7.wav", taps())
    open_file(bench, original, monkeypatch)
    assert bench.says == "✔ Heard 3 taps."
    assert bench.path != original
    assert (bench.path.name, bench.path.read_bytes()) == (original.name, original.read_bytes())

    bench.session.put(KEY, "earlier.flac")
    assert bench.says == "In use: earlier.flac"


def test_a_bad_file_leaves_the_job_as_it_was(prepared, qtbot, monkeypatch, tmp_path):
    bench = Bench(qtbot)
    bench.session.put(KEY, "earlier.flac")
    (path := tmp_path / "notes.wav").write_text("not a sound")
    open_file(bench, path, monkeypatch)
    assert "notes.wav is not a recording" in bench.says
    assert bench.path.name == "earlier.flac"


def test_a_folder_that_cannot_be_written_is_named(bench_with, data_folder):
    data_folder.write_text("a file where the folder should be")
    bench, microphones = bench_with(taps())
    bench.play(microphones)
    bench.form.record.click()
    assert "cannot be saved in" in bench.says


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        ("UInt8", np.array([0, 128, 192, 96], np.uint8)),
        ("Int16", np.array([-(2**15), 0, 2**14, -(2**13)], np.int16)),
        ("Int32", np.array([-(2**31), 0, 2**30, -(2**29)], np.int32)),
        ("Float", np.array([-1, 0, 0.5, -0.25], np.float32)),
    ],
)
def test_every_sample_format_is_read(prepared, name, stored):
    assert recorder.open_microphones(owner := QObject()).parent() is owner
    from sawtech.ui.widgets.microphone import QAudioFormat, frames_of

    form = QAudioFormat()
    form.setChannelCount(2)
    form.setSampleFormat(QAudioFormat.SampleFormat[name])
    assert frames_of(stored.tobytes(), form).tolist() == [[-1, 0], [0.5, -0.25]]


def test_taps_are_recorded_through_a_real_sound_server(sound_server, tmp_path):
    write_sound(played := tmp_path / "played.wav", taps(rate=44_100))
    # Qt finds its sound server once in a process, so this takes a new one.
    child = subprocess.run(
        [sys.executable, "-m", "tests.ui.record_playback", played],
        env=sound_server,
        cwd=Path(__file__).parents[2],
        capture_output=True,
        timeout=120,
    )
    assert (child.returncode, child.stderr.decode()) == (0, "")
    message, path = json.loads(child.stdout)
    assert message.startswith("✔ Heard")
    heard = [peak.frequency for peak in analyze(read_sound(Path(path))).peaks]
    assert heard == pytest.approx([frequency for frequency, _, _ in TONES], rel=1e-3)


@pytest.mark.parametrize(
    ("sound", "words"),
    [
        (taps, "✔ The microphone hears ringing well"),
        (lambda: record([], np.random.default_rng(0), taps=0), "No ringing was heard"),
        (lambda: Sound(gated(taps(hum=0).samples), 8000), "turn Audio enhancements off"),
    ],
)
def test_the_microphone_check_ends_by_itself_and_leaves_the_job_alone(
    bench_with, monkeypatch, data_folder, sound, words
):
    bench, microphones = bench_with(sound())
    bench.panel.check.click()
    bench.qtbot.waitUntil(lambda: not microphones.pieces, timeout=60_000)
    monkeypatch.setattr(recorder, "CHECK_LENGTH", 0)
    bench.qtbot.waitUntil(lambda: not bench.panel.recording)
    assert words in bench.says
    assert not (bench.path or (data_folder / "recordings").exists())


def test_a_filtered_take_is_warned_of(bench_with):
    bench, microphones = bench_with(Sound(gated(taps(hum=0).samples), 8000))
    bench.play(microphones)
    bench.form.record.click()
    assert "taps. The laptop seems to filter" in bench.says


@pytest.mark.parametrize("frame", [670, 183])
def test_a_doubtful_pluck_is_no_reading_until_it_is_chosen(bench_with, frame):
    sound = pluck_sound(130, np.random.default_rng(0), frame=[(frame, 3, 0.01)])
    bench, microphones = bench_with(sound)
    bench.panel = panel = PluckRecorder(KEY, lambda view: 150).build(bench.session)
    bench.form = panel.form
    bench.qtbot.addWidget(panel)
    bench.play(microphones)
    bench.form.record.click()
    if frame == 183:
        assert "more than one thing rang" in bench.says
        assert not bench.session.view.typed(KEY)
        next(button for button in panel.offers if button.text().startswith("Use 130")).click()
    assert "130" in bench.says
    assert float(bench.session.view.typed(KEY).removesuffix(" Hz")) == pytest.approx(130, abs=0.5)
    assert all(button.isHidden() for button in panel.offers)


def test_a_take_with_gaps_in_it_is_not_used(bench_with, monkeypatch):
    bench, microphones = bench_with(taps())
    clock = itertools.count(0, 999)  # ms; it is read once for each piece of 400
    monkeypatch.setattr(bench.panel._clock, "elapsed", lambda: next(clock))
    bench.play(microphones)
    bench.form.record.click()
    assert "Parts of the sound were lost" in bench.says
    assert not bench.path
