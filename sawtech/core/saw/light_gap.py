"""The filer's check: the free saw on two opposite points of its rim, under a straightedge."""

import math
from dataclasses import dataclass

import numpy as np

from sawtech.core.constants import GRAVITY
from sawtech.core.saw.model import Saw
from sawtech.core.saw.plate import DIAMETERS, is_stable, plate_of, stiffness


@dataclass(frozen=True)
class LightGap:
    gap: float  # m, the eye's drop below the rim across the supports; negative if untensioned
    sag: float  # m, the largest movement of eye or rim, from the level of the supports
    small_deflection: bool  # the sag is within the thickness, so that the theory holds


def light_gap(saw: Saw) -> LightGap | None:
    """The static solution K q = f for even n under the saw's own weight; None if it is buckled.

    The supports are at θ = 0 and π, and the straightedge lies along θ = ±π/2.
    """
    matrices = stiffness(saw, "free", DIAMETERS)
    if not is_stable(matrices):
        return None
    plate, n = plate_of(saw, "free"), DIAMETERS[::2]
    # Per unit of ρ t, downward. The supports carry the whole weight, and only n = 0 feels gravity.
    weight = GRAVITY * math.pi * (saw.radius**2 - saw.bore_radius**2)
    loads = np.outer(-weight / np.where(n, math.pi, math.tau), plate.edges[1])
    loads[0] += GRAVITY * plate.uniform_load
    eye, rim = plate.edges @ np.linalg.solve(matrices[n], loads[:, :, None])[:, :, 0].T
    across = np.cos(n * math.pi / 2)
    eye_drop, rim_drop = float(eye @ across - rim.sum()), float(rim @ across - rim.sum())
    sag = max(abs(eye_drop), abs(rim_drop))
    return LightGap(eye_drop - rim_drop, sag, sag <= saw.thickness)
