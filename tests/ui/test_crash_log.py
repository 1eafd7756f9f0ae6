import subprocess
import sys

RUN = """
import os, sys
from sawtech.paths import made_data_folder
from sawtech.ui.application import crash_log
log = made_data_folder() / "crash.log"
with crash_log():
    if sys.argv[1] == "crash":
        os.abort()
    with log.open("a") as file:  # as faulthandler does on Windows
        file.write("Windows fatal exception: code 0x8001010d")
"""


def test_a_crash_stays_in_the_log_and_a_handled_exception_does_not(data_folder):
    for ending in "crash", "well":
        subprocess.run([sys.executable, "-c", RUN, ending], capture_output=True, check=False)
    log = (data_folder / "crash.log").read_text(encoding="utf-8", errors="replace")
    assert "Fatal Python error: Aborted" in log
    assert "0x8001010d" not in log
