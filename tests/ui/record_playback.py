"""Records while PulseAudio plays the file named, and prints the recorder's message and its take."""

import json
import sys

from PySide6.QtCore import QProcess
from PySide6.QtWidgets import QApplication

from sawtech.records.documents import Draft
from sawtech.settings import Settings
from sawtech.ui.blocks.recorder import Recorder
from sawtech.ui.session import Session

application, takes = QApplication([]), []
session = Session(Draft({"workflow": "alignment"}), Settings(), None, application)
panel = Recorder(lambda session, path: takes.append(str(path))).build(session)
panel.form.record.click()
assert panel.recording, panel.form.message.text()

player = QProcess()
player.finished.connect(panel.form.record.click)
panel.worker.done.connect(application.quit)
player.start("paplay", [sys.argv[1]])
application.exec()
print(json.dumps([panel.form.message.text(), *takes]))
