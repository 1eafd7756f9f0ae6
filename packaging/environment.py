"""The Python environments that the launcher makes from the pinned requirements."""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import libraries

PACKAGING = Path(__file__).resolve().parent
ROOT = PACKAGING.parent
_UNFINISHED = "unfinished"


def for_checkout() -> Path:
    """The Python of .venv, with the app and its tools."""
    return prepare(ROOT / ".venv", PACKAGING / "requirements.txt", ROOT)


def for_bundle() -> Path:
    """A Python without the test tools, so that none of them can get into the bundle."""
    return prepare(ROOT / "build" / "environment", PACKAGING / "bundle-requirements.txt", None)


def prepare(folder: Path, pins: Path, project: Path | None) -> Path:
    """Bring an environment up to date. Only a new one, or new pins, need the network."""
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    stamp = folder / "sawtech-stamp.txt"
    digest = hashlib.sha256(pins.read_text(encoding="utf-8").encode()).hexdigest()
    wanted = f"{digest}\n{folder}"
    found = stamp.read_text(encoding="utf-8", errors="replace") if stamp.exists() else ""
    if found == _UNFINISHED or not _starts(python):
        _create(folder, stamp)
    elif found == wanted:
        return python

    print(f"Setting up {folder}. The first time, this takes a few minutes.", file=sys.stderr)
    _install(python, "--require-hashes", "--only-binary=:all:", "--requirement", pins)
    if project:
        _install(python, "--no-index", "--no-build-isolation", "--editable", project)
    stamp.write_text(wanted, encoding="utf-8")
    return python


def _starts(python: Path) -> bool:
    """It does not once the Python that it was made from is removed."""
    try:
        return subprocess.run([python, "-Sc", ""], capture_output=True).returncode == 0
    except OSError:
        return False


def _create(folder: Path, stamp: Path) -> None:
    # Debian leaves this part of Python to a package of its own.
    package = f"python3.{sys.version_info.minor}-venv"
    if not importlib.util.find_spec("ensurepip") and not libraries.install([package]):
        sys.exit(f"This Python cannot make environments. {libraries.advice([package])}")
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    stamp.write_text(_UNFINISHED, encoding="utf-8")
    _run([sys.executable, "-m", "venv", folder], f"{folder} could not be made.")


def _install(python: Path, *arguments: str | Path) -> None:
    options = "-q", "--disable-pip-version-check", "--no-deps"
    _run(
        [python, "-m", "pip", "install", *options, *arguments],
        "Sawtech's libraries could not be installed; the cause is above. This step needs a network "
        "connection, once. Run the same command again to retry.",
    )


def _run(command: list[str | Path], failure: str) -> None:
    # Standard output is kept for the app, whose JSON may be piped on.
    if subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr):
        sys.exit(failure)
