"""The real window: start-up, opening a wizard, an edit, a report, and memory.

Each figure comes from a fresh process, which this file is also the script of.
"""

import gc
import json
import os
import statistics
import subprocess
import sys
import time

from tests.benchmarks.timing import Figure

BARE = """
import os
from PySide6.QtWidgets import QApplication, QWidget
class Bare(QWidget):
    def paintEvent(self, event):
        os._exit(0)
application, window = QApplication([]), Bare()
window.resize(1366, 768)
window.show()
application.exec()
"""
HOME = """
import os
from sawtech.ui.home import Home
Home.paintEvent = lambda self, event: os._exit(0)
from sawtech.cli import main
main([])
"""
# For each workflow, the field that is edited, and a value that changes the result.
EDITS = {
    "alignment": ("bandmill.wheel_centers", "27{:02} mm"),
    "wheel": ("operation.speed", "4{:02} rpm"),
    "tensioning": ("operation.speed", "11{:02} rpm"),
    "saw-set": ("operation.speed", "15{:02} rpm"),
    "band": ("band.width", "254.{} mm"),
    "arbor": ("shaft.overhang", "2{:02} mm"),
    "vbelt": ("drive.centers", "39.{} in"),
    "drive": ("axis.mass", "6{}.5 kg"),
}


def measure():
    if not (os.environ.get("DISPLAY") or sys.platform == "win32"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    runs = [(_process_ms(BARE), _process_ms(HOME)) for _ in range(8)][1:]
    bare, home = map(statistics.median, zip(*runs, strict=True))
    yield Figure("a bare window", bare, "ms")
    yield Figure("the home screen", home, "ms")
    yield Figure("the home screen over a bare window", home / bare, "times", 3)
    command = [sys.executable, "-m", "tests.benchmarks.bench_app"]
    for line in subprocess.run(command, capture_output=True, check=True).stdout.splitlines():
        yield Figure(*json.loads(line))


def _process_ms(script):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)
    return 1000 * (time.perf_counter() - start)


def _in_the_window():
    import psutil
    from PySide6.QtCore import QEvent
    from PySide6.QtWidgets import QApplication

    from sawtech.report import document
    from sawtech.ui import application, loading
    from sawtech.ui.window import Window
    from sawtech.ui.worker import Worker

    def shown_ms(action, *arguments):
        """From an action until all that follows from it is painted."""
        start = time.perf_counter()
        action(*arguments)
        qt.processEvents()
        while any(worker.busy for worker in window.findChildren(Worker)):
            time.sleep(0.001)
            qt.processEvents()
        qt.processEvents()
        return 1000 * (time.perf_counter() - start)

    def megabytes():
        qt.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        return psutil.Process().memory_info().rss / 2**20

    def whole_job(name):
        shown_ms(window.start, name, True)
        wizard = window.wizard
        wizard.session.put("record.locked_out", True)
        for key, page in wizard.pages.items():
            if page.shown(wizard.session.view):
                shown_ms(wizard.go_to, key)
        wizard.session.job_recorder.set_keep_example(True)
        shown_ms(wizard.next)
        assert window.wizard is None, f"{name} was not finished"
        qt.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    application.prepare(qt := QApplication([]))
    window = Window()
    window.resize(1366, 768)
    window.show()
    start = time.perf_counter()
    loading.begin()
    while not loading.is_done():
        time.sleep(0.001)
        qt.processEvents()
    yield "loading the rest in the background", 1000 * (time.perf_counter() - start), "ms"
    for name in EDITS:
        yield f"{name}: the wizard opens", shown_ms(window.start, name), "ms", 300
    for name, (key, text) in EDITS.items():
        shown_ms(window.start, name, True)
        wizard, session = window.wizard, window.wizard.session
        session.put("record.locked_out", True)
        shown_ms(wizard.go_to, next(k for k, page in wizard.pages.items() if key in page.keys))
        edits = [shown_ms(session.put, key, text.format(number)) for number in range(11, 20)]
        yield f"{name}: an edit shows its result", statistics.median(edits), "ms", 50
        shown_ms(wizard.go_to, next(k for k, page in wizard.pages.items() if page.is_result))
        edits = [shown_ms(session.put, key, text.format(number)) for number in range(21, 30)]
        yield f"{name}: the same on its result page", statistics.median(edits), "ms", 50
        shown_ms(wizard.go_to, "report")
        shown_ms(session.put, key, text.format(20))
        report = shown_ms(document.report, session.view.assessment, session.settings)
        yield f"{name}: a report", report, "ms", 1000
    memory = []
    for number in range(int(os.environ.get("SAWTECH_JOBS", 200))):
        whole_job(list(EDITS)[number % len(EDITS)])
        if (number + 1) % len(EDITS) == 0:
            memory.append(megabytes())
    yield f"memory with {len(EDITS)} workflows used", memory[0], "MB", 450
    yield f"memory after {len(EDITS) * len(memory)} jobs", memory[-1], "MB", 450
    yield "its growth over the second half of them", memory[-1] - memory[len(memory) // 2], "MB"


if __name__ == "__main__":
    for figure in _in_the_window():
        print(json.dumps(figure), flush=True)
