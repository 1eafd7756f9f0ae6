"""Turning a phone's recording into WAV, in a process of its own and with no display."""

import os
from pathlib import Path

import soundfile

from sawtech.files.sound import LONGEST_RECORDING


def convert(source: Path, target: Path) -> int:
    """Write `source` to `target` as WAV, and return the exit code: 0 if that worked.

    An overlong recording is decoded only to just past the limit, for the reader to refuse.
    Standard error stays shut for the rest of the process.
    """
    # FFmpeg writes past Qt's message handler, and QtMultimedia chatters as it is imported.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    from PySide6.QtCore import QCoreApplication, QUrl
    from PySide6.QtMultimedia import QAudioDecoder

    from sawtech.ui.widgets.microphone import frames_of

    application = QCoreApplication([])
    decoder = QAudioDecoder()
    output: soundfile.SoundFile | None = None

    def take_buffer() -> None:
        nonlocal output
        buffer = decoder.read()
        form = buffer.format()
        if output is None:
            output = soundfile.SoundFile(
                target, "w", form.sampleRate(), form.channelCount(), "FLOAT", format="WAV"
            )
        output.write(frames_of(bytes(buffer.constData()), form))
        if output.frames > LONGEST_RECORDING * output.samplerate:
            application.quit()

    decoder.bufferReady.connect(take_buffer)
    decoder.isDecodingChanged.connect(application.quit)
    decoder.setSource(QUrl.fromLocalFile(source.resolve()))
    decoder.start()
    if decoder.isDecoding():
        application.exec()
    failed = bool(decoder.errorString())
    decoder.stop()
    if output is None:
        return 1
    output.close()
    return int(failed)
