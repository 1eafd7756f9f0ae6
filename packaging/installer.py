"""Compiling the Windows installer with NSIS."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from environment import PACKAGING


def find_compiler() -> str | None:
    return shutil.which("makensis") or shutil.which("makensis", path=r"C:\Program Files (x86)\NSIS")


def build(bundle: Path, icon: Path, version: str, target: Path) -> None:
    compiler = find_compiler()
    if not compiler:
        sys.exit(f"{bundle} is built and can be copied as it is. Its installer needs NSIS 3.")
    with tempfile.TemporaryDirectory() as folder:
        removal = Path(folder) / "removal.nsh"
        removal.write_text(removal_script(bundle), encoding="utf-8-sig")
        names = {"BUNDLE": bundle, "ICON": icon, "REMOVAL": removal, "TARGET": target}
        defines = [f"-D{name}={value}" for name, value in (names | {"VERSION": version}).items()]
        subprocess.run([compiler, "-V2", "-WX", *defines, PACKAGING / "installer.nsi"], check=True)


def removal_script(bundle: Path) -> str:
    """Names each file, and each folder after what it holds, so that nothing else is removed."""
    lines = []
    for path in sorted(bundle.rglob("*"), reverse=True):
        place = "\\".join(path.relative_to(bundle).parts).replace("$", "$$")
        lines.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{place}"\n')
    return "".join(lines)
