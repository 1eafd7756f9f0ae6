"""Finding where a condition starts to hold.

scipy's root finders would cost a sixth of the app's memory, and may land on the unsafe side.
"""

from collections.abc import Callable


def boundary(holds: Callable[[float], bool], good: float, bad: float, halvings: int = 20) -> float:
    """The value nearest `bad` that still holds, by bisection: by default to a millionth."""
    for _ in range(halvings):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good


def last_holding(holds: Callable[[float], bool], first: float, ceiling: float) -> float | None:
    """How far a value can grow from 0 while the condition holds; None if it does at the ceiling."""
    good, trial = 0.0, min(first, ceiling)
    while holds(trial):
        if trial == ceiling:
            return None
        good, trial = trial, min(2 * trial, ceiling)
    return boundary(holds, good, trial)
