# PyInstaller's recipe. `python packaging/run.py bundle` runs it.
import sys
from pathlib import Path

sys.path.insert(0, SPECPATH)

import notices
import trimming
from environment import ROOT

# Workflows and wizards are imported by name, where PyInstaller cannot follow.
sources = [path.relative_to(ROOT).with_suffix("") for path in (ROOT / "sawtech").rglob("*.py")]
modules = [".".join(path.parts).removesuffix(".__init__") for path in sources]

analysis = Analysis(
    [str(ROOT / "sawtech" / "__main__.py")],
    pathex=[str(ROOT)],
    hiddenimports=modules,
    datas=[(str(ROOT / name), f"sawtech/{name}") for name in ("forms", "resources")],
    excludes=["pydantic.mypy", "readline", "setuptools", "tkinter", "PySide6.QtTest"],
)
files = trimming.without_unused_qt(analysis.binaries + analysis.datas)
code = PYZ(analysis.pure)


def program(name, **options):
    return EXE(code, analysis.scripts, exclude_binaries=True, name=name, **options)


if sys.platform == "win32":
    # A Windows program has a console or has none, and names that differ only in case are one file.
    icon = str(ROOT / "build" / "sawtech.ico")
    programs = [program("Sawtech", console=False, icon=icon), program("sawtech-cli", icon=icon)]
else:
    programs = [program("sawtech")]

COLLECT(*programs, files, name="Sawtech")
notices.gather(Path(DISTPATH) / "Sawtech" / "licenses", files)
