"""Schajer and Mote's optimum: the one groove that raises the lowest backward wave the most."""

from dataclasses import dataclass

import numpy as np

from sawtech.core.saw.flatness import LIMITS, Limit, dishing_area
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.waves import lowest_wave, merit


@dataclass(frozen=True)
class Optimum:
    area: float  # 0 where no groove at this radius helps
    lowest_wave: float | None
    dishing_areas: dict[Limit, float | None]  # as `dishing_area` gives them


def optimum_groove(saw: Saw, operation: Operation, radius: float) -> Optimum:
    """The best area for one more groove at this radius, even if it dishes the saw at rest."""
    from scipy.optimize import minimize_scalar

    def wave(area: float) -> float:
        return merit(saw.with_grooves(Groove(radius, area)), operation)

    dishing = {limit: dishing_area(saw, radius, limit, operation) for limit in LIMITS}
    largest = saw.thickness**2 if dishing["running"] is None else dishing["running"]
    # Near the rim the wave dips before it rises, so find the highest hill before climbing it.
    areas = np.linspace(0, largest, 17)
    top = int(np.argmax([wave(area) for area in areas]))
    low, high = float(areas[max(top - 1, 0)]), float(areas[min(top + 1, len(areas) - 1)])
    peak = minimize_scalar(
        lambda area: -wave(area), bounds=(low, high), options={"xatol": 1e-6 * largest}
    ).x
    area = max(float(areas[top]), float(peak), key=wave)
    return Optimum(area, lowest_wave(saw.with_grooves(Groove(radius, area)), operation), dishing)
