"""The libraries that Qt takes from a Linux system, each with the Debian package that holds it."""

import ctypes
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence

QT = {
    "libbrotlidec.so.1": "libbrotli1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libEGL.so.1": "libegl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgssapi_krb5.so.2": "libgssapi-krb5-2",
    "libxkbcommon.so.0": "libxkbcommon0",
}
SOUND = {
    "libpulse.so.0": "libpulse0",
    "libva.so.2": "libva2",
    "libva-drm.so.2": "libva-drm2",
    "libXext.so.6": "libxext6",
    "libXrandr.so.2": "libxrandr2",
}
WINDOW = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def provide(needed: Mapping[str, str], for_sound: Mapping[str, str] | None = None) -> None:
    """Install what is missing, or else name it. The app can go on without those for sound."""
    wanted = {**needed, **(for_sound or {})}
    if sys.platform != "linux" or not (lacking := _missing(wanted)):
        return
    install(list(lacking.values()))
    if lacking := _missing(wanted):
        names = f"{', '.join(lacking)}. {advice(list(lacking.values()))}"
        if lacking.keys() & needed.keys():
            sys.exit(f"Sawtech needs these system libraries: {names}")
        print(f"To record sound or open M4A files, Sawtech needs {names}", file=sys.stderr)


def install(packages: Sequence[str]) -> bool:
    """Whether that worked. It is tried only by root, on a system with apt."""
    if sys.platform != "linux" or not shutil.which("apt-get") or os.geteuid() != 0:
        return False
    print(f"Installing {' '.join(packages)}", file=sys.stderr)
    _apt("update")  # if this fails, the lists from before may still do
    return _apt("install", "--yes", "--no-install-recommends", *packages)


def advice(packages: Sequence[str]) -> str:
    return f"On Debian or Ubuntu, run:\n    sudo apt-get install {' '.join(packages)}"


def _apt(*arguments: str) -> bool:
    return not subprocess.call(
        ["apt-get", "-qq", *arguments],
        env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"},
        stdin=subprocess.DEVNULL,
        stdout=sys.stderr,
    )


def _missing(libraries: Mapping[str, str]) -> dict[str, str]:
    return {name: package for name, package in libraries.items() if not _loads(name)}


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True


if __name__ == "__main__":
    print(*(QT | SOUND | WINDOW).values())
