"""A span's note from a recording, for the technician to take as a reading."""

from pathlib import Path

from sawtech.core.pluck import LOWEST_HEARD, hear_pluck
from sawtech.errors import InputError
from sawtech.files.sound import read_sound


def heard_frequency(path: Path, expected: float) -> str:
    """The note as a typed value. A doubtful one is refused, since it would pass for a reading."""
    pluck = hear_pluck(read_sound(path), expected)
    if pluck.frequency and pluck.sure:
        return f"{pluck.frequency:.1f} Hz"
    if pluck.too_low:
        raise InputError(
            f"No sure note: under {LOWEST_HEARD:.0f} Hz is too low for a microphone. "
            "Pluck a shorter span, or use a belt tension meter."
        )
    raise InputError("No sure note was heard. Bring the microphone closer and pluck again.")
