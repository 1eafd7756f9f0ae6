"""Finding where a condition starts to hold."""

from collections.abc import Callable


def boundary(holds: Callable[[float], bool], good: float, bad: float) -> float:
    """The value nearest `bad` that still holds, to a millionth of the interval, by bisection."""
    for _ in range(20):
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
