"""Print the speed and memory figures: python -m tests.benchmarks [TOPIC ...]"""

import importlib
import os
import sys
import tempfile
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the app runs

every = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*"))
with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    os.environ["SAWTECH_HOME"] = folder
    for topic in sys.argv[1:] or every:
        print(topic)
        for figure in importlib.import_module(f"tests.benchmarks.bench_{topic}").measure():
            line = f"  {figure.name:<62}{figure.value:>9.1f} {figure.unit:<5}"
            if figure.target is not None:
                line += f" target {figure.target:g}" + "  MISSED" * (figure.value > figure.target)
            print(line, flush=True)
