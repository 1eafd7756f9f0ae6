"""What a recorder hears, and how it says so. It is plain data, for the worker's thread."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.microphone import LONGEST_KEPT, has_enough_taps, seems_filtered
from sawtech.core.spectrum import Sound, Spectrum, analyze
from sawtech.errors import InputError
from sawtech.files import recordings
from sawtech.files.sound import read_sound

News = tuple[str, str]  # a level and a sentence
Heard = TypeVar("Heard")

SILENCE = 1e-4  # of full scale; a live microphone's own hiss is louder
_MOST_LOST = 0.5  # s by which the sound may fall behind the clock, as it comes in bursts
_LOOK_EVERY = 0.09  # s, at whether there are taps enough

# Qt has no way to open a microphone raw, so only the user can turn Windows' filters off.
_TURN_OFF = (
    "In Windows' Settings, open System, Sound and this microphone, and turn Audio enhancements off."
)
FILTERED = f"The laptop seems to filter the sound, which eats a ringing tone. {_TURN_OFF}"
TOO_LOUD = "Too loud: the sound is clipped. Move the microphone farther away."
_SILENT = "The microphone gave no sound. It may be muted, or barred in the privacy settings."
_CHECK_PASSED = "The microphone hears ringing well, and no filter was noticed."
_NO_RINGING = "No ringing was heard. Move closer; if you hear it ring, the laptop filters it out."


@dataclass
class Take:
    """The sound of one recording, as it comes in from the microphone."""

    rate: int  # Hz
    _pieces: list[Array] = field(default_factory=list)
    _lags: list[float] = field(default_factory=list)  # s behind the clock, as each piece came
    _next_look: float = 0  # s on the clock

    def add(self, frames: Array, elapsed: float) -> None:
        """Append the frames that have come by `elapsed` seconds from the start."""
        self._pieces.append(frames)
        if len(frames):
            self._lags.append(elapsed - sum(map(len, self._pieces)) / self.rate)

    @property
    def has_gaps(self) -> bool:
        """Whether parts of the sound were lost, which makes false tones."""
        return bool(self._lags) and min(self._lags[-3:]) - max(self._lags[0], 0) > _MOST_LOST

    def has_enough_taps(self, elapsed: float) -> bool:
        """Whether listening can stop. This also drops the sound that is too old to count."""
        while sum(map(len, self._pieces[1:])) > LONGEST_KEPT * self.rate:
            del self._pieces[0]
        if elapsed >= self._next_look:
            self._next_look = elapsed + _LOOK_EVERY
            with suppress(InputError):  # there is only silence so far
                return has_enough_taps(self.sound())
        return False

    def sound(self) -> Sound:
        """The loudest channel, since a mix could cancel tones that are out of phase."""
        if not any(piece.size and np.ptp(piece, axis=0).max() > SILENCE for piece in self._pieces):
            raise InputError(_SILENT)
        frames = np.concatenate(self._pieces)
        return Sound(frames[:, np.ptp(frames, axis=0).argmax()].astype(float), self.rate)


def hear_take(take: Take, listen: Callable[[Sound], Heard]) -> tuple[Path, Heard, bool]:
    """The saved sound's path, what was heard in it, and whether it seems filtered."""
    sound = take.sound()
    return recordings.save(sound), listen(sound), seems_filtered(sound)


def hear_file(path: Path, listen: Callable[[Sound], Heard]) -> tuple[Path, Heard, bool]:
    """As `hear_take`, with the path of the app's own copy. A file is never taken as filtered."""
    heard = listen(read_sound(path))
    return recordings.save_copy(path), heard, False


def check_news(take: Take) -> News:
    """How the microphone did in its check."""
    if seems_filtered(sound := take.sound()):
        return "warn", FILTERED
    spectrum = analyze(sound)
    if spectrum.clipped:
        return "warn", TOO_LOUD
    return ("warn", f"{_NO_RINGING} {_TURN_OFF}") if spectrum.noisy else ("pass", _CHECK_PASSED)


def tap_news(spectrum: Spectrum) -> News:
    """How many taps were heard, and what spoiled them."""
    count = len(spectrum.taps)
    heard = f"Heard {count or 'no'} tap{'s' * (count > 1)}."
    if spectrum.clipped:
        return "warn", f"{heard} {TOO_LOUD}"
    if spectrum.noisy:
        lead = f"{heard} Too much noise." if count else heard
        return "warn", f"{lead} Bring the microphone closer, or wait for quiet."
    return "pass", heard
