"""Gathering the licenses of what a bundle ships."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path

from environment import PACKAGING, ROOT
from trimming import File

_LICENSE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_NOT_SHIPPED = {"altgraph", "pefile", "pip", "pywin32-ctypes", "setuptools"}


def gather(folder: Path, files: Sequence[File]) -> None:
    shutil.copytree(PACKAGING / "licenses", folder)
    for place, source in (*_of_python(), *_of_libraries(), *_of_system(files)):
        (folder / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, folder / place)


def _of_python() -> Iterator[tuple[str, Path]]:
    home = sys.base_prefix if sys.platform == "win32" else sysconfig.get_path("stdlib")
    yield "Python/LICENSE.txt", Path(home) / "LICENSE.txt"
    yield "DejaVu fonts/LICENSE.txt", ROOT / "resources" / "fonts" / "LICENSE.txt"


def _of_libraries() -> Iterator[tuple[str, Path]]:
    for library in metadata.distributions(path=[sysconfig.get_path("purelib")]):
        if library.name in _NOT_SHIPPED:
            continue
        for file in library.files or ():
            if _LICENSE.search(str(file)) and file.suffix not in (".py", ".pyc"):
                # The last two parts tell them apart, and keep the path short enough for Windows.
                name = "-".join(file.parts[1:][-2:])
                yield f"{library.name} {library.version}/{name}", Path(str(file.locate()))


def _of_system(files: Sequence[File]) -> Iterator[tuple[str, Path]]:
    """A Linux bundle carries libraries of the system that built it. Debian's can be traced."""
    sources = [Path(source) for _, source, kind in files if kind == "BINARY"]
    patterns = [f"*/{s.resolve().name}" for s in sources if not s.is_relative_to(sys.prefix)]
    if not shutil.which("dpkg-query"):
        return
    owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True)
    for package in {line.partition(":")[0] for line in owners.stdout.splitlines()}:
        if (notice := Path("/usr/share/doc") / package / "copyright").exists():
            yield f"{package}/copyright", notice
