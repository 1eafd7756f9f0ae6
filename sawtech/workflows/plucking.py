"""The tension of a belt or a band: the note in its recording, and how it stands."""

from functools import lru_cache
from pathlib import Path
from typing import Literal

from sawtech.core.limits import exceeds
from sawtech.core.pluck import Pluck, hear_pluck
from sawtech.files.sound import read_sound, version_of

Tightness = Literal["slack", "right", "tight"]


def tightness(value: float, low: float, high: float) -> Tightness:
    """How a tension, or a reading of one, stands to the band that passes."""
    return "slack" if exceeds(low, value) else "tight" if exceeds(value, high) else "right"


def hear_recording(path: Path | str, expected: float) -> Pluck:
    """What was plucked in a sound file. `expected` is the note at the right tension, in hertz."""
    return _heard(Path(path), expected, version_of(Path(path)))


@lru_cache(maxsize=16)
def _heard(path: Path, expected: float, version: object) -> Pluck:
    return hear_pluck(read_sound(path), expected)
