"""Leaving out the parts of Qt that the app never loads."""

import re
from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatch
from pathlib import PurePath

File = tuple[str, str, str]  # as PyInstaller lists it: place in the bundle, source, kind

_PLUGINS = (
    "iconengines/*",
    "imageformats/*jpeg*",
    "imageformats/*svg*",
    "imageformats/*webp*",
    "multimedia/*",
    "platforminputcontexts/*compose*",
    "platforms/*offscreen*",
    "platforms/*windows*",
    "platforms/*xcb*",
    "printsupport/*",
)
# Qt's own, and at the top of a Linux bundle those of the system.
_KEPT_ONLY_IF_LINKED = re.compile(r"(.*/)?(lib)?Qt6[^/]*|lib(?!python)[^/]*\.so[.\d]*")


def _linked_to(binary: str) -> Iterable[str]:
    from PyInstaller.depend.bindepend import get_imports

    return [name for name, _ in get_imports(binary)]


def without_unused_qt(
    files: Sequence[File], linked_to: Callable[[str], Iterable[str]] = _linked_to
) -> list[File]:
    """Drop unwanted plugins, then each library that only they were linked to."""
    wanted = {PurePath(file[0]).as_posix(): file for file in files}
    wanted = {place: file for place, file in wanted.items() if _is_wanted(place)}
    optional = {place for place in wanted if _KEPT_ONLY_IF_LINKED.fullmatch(place)}
    reached = wanted.keys() - optional
    while reached:
        sources = [wanted[p][1] for p in reached if wanted[p][2] in ("BINARY", "EXTENSION")]
        names = {PurePath(name).name.lower() for source in sources for name in linked_to(source)}
        reached = {place for place in optional if PurePath(place).name.lower() in names}
        optional -= reached
    return [file for place, file in wanted.items() if place not in optional]


def _is_wanted(place: str) -> bool:
    if not place.startswith("PySide6/"):
        return place != "libmvec.so.1"  # a part of glibc, which must match the system's own
    if "/plugins/" in place:
        return any(fnmatch(place.partition("/plugins/")[2], pattern) for pattern in _PLUGINS)
    return "/translations/" not in place and "opengl32sw" not in place
