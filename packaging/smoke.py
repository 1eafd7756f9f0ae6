"""Tries an installed or bundled Sawtech from an empty folder.

python packaging/smoke.py COMMAND [WINDOW]

WINDOW is the program that users open, where that is not COMMAND: on Windows, Sawtech.exe.
"""

import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from environment import ROOT

_RECORDING = ROOT / "tests" / "files" / "data" / "simulated-taps.m4a"
_WINDOW_SECONDS = 8


def try_out(command: Path, window: Path) -> None:
    """Exits with the cause at the first thing that fails."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        _run(window, folder, "decode-sound", str(_RECORDING), "decoded.wav")
        for workflow in _workflows(command, folder):
            job, report = folder / f"{workflow}.toml", folder / f"{workflow}.pdf"
            job.write_bytes(_run(command, folder, "example", workflow))
            _run(command, folder, "run", job.name, "--pdf", report.name)
            if not report.read_bytes().startswith(b"%PDF"):
                sys.exit(f"{report.name} is no PDF.")
            _open_window(window, job)
        # A rare unit needs pint's file of definitions.
        rare = _run(command, folder, "example", "alignment").replace(b' mm"', b'e7 angstrom"')
        (folder / "rare.toml").write_bytes(rare)
        _run(command, folder, "run", "rare.toml")
        _run(command, folder, "self-test")


def _workflows(command: Path, home: Path) -> list[str]:
    """The help lists them in braces."""
    usage = _run(command, home, "example", "--help").decode()
    return usage.partition("{")[2].partition("}")[0].split(",")


def _run(command: Path, home: Path, *arguments: str, timeout: float | None = None) -> bytes:
    print("Trying:", command.name, *arguments, flush=True)
    # Windows always has a desktop, so there the window opens as it does for a user.
    platform = "windows" if sys.platform == "win32" else "offscreen"
    settings = {"SAWTECH_HOME": str(home), "QT_QPA_PLATFORM": platform}
    child = subprocess.run(
        [command, *arguments],
        cwd=home,
        env=os.environ | settings,
        capture_output=True,
        timeout=timeout,
    )
    if child.returncode:
        output = (child.stdout + child.stderr).decode(errors="replace")
        sys.exit(f"It ended with code {child.returncode}.\n{output}")
    return child.stdout


def _open_window(command: Path, job: Path) -> None:
    """It must stay open and log no error."""
    (home := job.with_suffix("")).mkdir()
    with suppress(subprocess.TimeoutExpired):
        _run(command, home, str(job), timeout=_WINDOW_SECONDS)
        sys.exit("The window closed by itself.")
    if not (file := home / "sawtech.log").exists():  # Sawtech.exe waits in a box if it cannot start
        sys.exit("The window did not start.")
    log = file.read_text(encoding="utf-8")
    if " ERROR " in log:
        sys.exit(log)


if __name__ == "__main__":
    try_out(Path(sys.argv[1]).absolute(), Path(sys.argv[-1]).absolute())
