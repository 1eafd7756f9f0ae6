"""What every benchmark shares."""

import statistics
import subprocess
import sys
import time
from typing import NamedTuple

RUN_JOB = """
from sawtech.cli import main
assert main(["run", sys.argv[1], "--pdf", sys.argv[1] + ".pdf"]) == 0
"""
# getrusage would count the memory of the process that started this one.
_COST = """
import psutil, time
if sys.platform == "linux":
    peak = 1024 * int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
else:
    peak = psutil.Process().memory_info().peak_wset
print(time.process_time(), peak / 2**20)
"""


class Figure(NamedTuple):
    name: str
    value: float
    unit: str
    target: float | None = None  # the value should stay below this


def median_ms(function, repeats=9):
    """The median wall time of a call, after one call to warm up."""
    function()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def process_cost(script, *arguments, env=None):
    """A script's processor time in s and peak memory in MB, in a new process, and its output."""
    command = [sys.executable, "-c", f"import sys{script}{_COST}", *arguments]
    output = subprocess.check_output(command, env=env).decode(errors="replace")
    *printed, cost = output.splitlines()
    return *map(float, cost.split()), "\n".join(printed)
