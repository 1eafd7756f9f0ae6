"""The words for a belt's tension, and for a pluck that gave no sure note."""

from sawtech.core.pluck import LOWEST_HEARD, Doubt, Pluck
from sawtech.workflows.plucking import Tightness
from sawtech.workflows.result import Basis

_DOUBTS: dict[Doubt, str] = {
    "no_pluck": "No sure note: no clear pluck was heard. Stop what runs nearby, hold the "
    "microphone close to the middle of the span, and pluck again.",
    "once": "No sure note: it did not repeat. Pluck four times, two seconds apart.",
    "too_low": f"No sure note: under {LOWEST_HEARD:.0f} Hz is too low for most microphones. "
    "Pluck a shorter span, or use a tension meter.",
    "far": "No sure note: what rang is far from the expected note, and may be the frame. Check "
    "the span's length, hold the microphone closer, and pluck again.",
    "several": "No sure note: more than one thing rang. Hold the frame or guard still with a "
    "hand, and pluck again. The span's own note rises as you tighten it.",
}


def doubt_sentence(pluck: Pluck) -> str:
    """The cause and the cure, or "" for a sure note. It names no note that could pass for one."""
    return _DOUBTS[pluck.doubt] if pluck.doubt else ""


def belt_headline(state: Tightness, basis: Basis) -> str:
    """The verdict on a belt's tension. An estimate does not claim what was not measured."""
    if basis == "estimate":
        return f"Looks {state}"
    return "Tension right" if state == "right" else f"Too {state}"
