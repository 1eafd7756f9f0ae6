"""All the tones of a saw under any `Corrections`, quickly: exact at a few, and linear between.

The unknowns are steps from an anchor, each as a share of its reach, in the order of `STEPS`.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from sawtech.core.arrays import Array, Indices
from sawtech.core.saw.model import Saw, Support
from sawtech.core.saw.plate import meshed_plate, stiffness
from sawtech.core.tap.corrections import Corrections
from sawtech.core.tap.family import groove_radii, unit_area

MATCHED_MODES = 66  # of the model's, counted from the lowest; the highest are the least exact
ANCHOR_GRIPS = (0.927, 0.98, 1.033)  # see `Saw.grip`
_TENSIONS = np.linspace(-1, 2, 7).tolist()  # in unit areas
_SPREAD, _TIP_MASS = 0.4, 0.3  # at every anchor; the second is the tip mass's reach too
# How far an anchor serves either way. The radius is in the saw's, and the area in unit areas.
_REACH = {"radius": 0.05, "area": 0.25, "spread": 0.5, "grip": 0.027, "slot_growth": 0.05}
STEPS = (*_REACH, "tip_mass")
_NUDGE = 0.01  # of a reach, for a slope
_unit_area = lru_cache(maxsize=64)(unit_area)


@dataclass(frozen=True)
class Anchors:
    corrections: list[Corrections]
    reaches: Array  # [anchor, step], in the units of the corrections
    squares: Array  # [anchor, mode], ω²
    slopes: Array  # [anchor, mode, step]: of ω², but for the tip mass, of the mode's mass

    def tones(self, anchors: Indices, steps: Array) -> tuple[Array, Array]:
        """ln f [..., mode] at these steps [..., step], and its slopes [..., mode, step]."""
        stiffening, loading = self.slopes[anchors][..., :-1], self.slopes[anchors][..., -1]
        stiff = np.maximum(self.squares[anchors] + np.matvec(stiffening, steps[..., :-1]), 1.0)
        mass = 1 + loading * steps[..., -1:]
        slopes = np.concatenate([stiffening / stiff[..., None], -(loading / mass)[..., None]], -1)
        return np.log(stiff / mass) / 2 - math.log(math.tau), slopes / 2

    def corrected(self, anchor: int, steps: Array, thickness: float) -> Corrections:
        """The corrections at these steps, for a plate that is thicker by this factor."""
        start = self.corrections[anchor]
        values = [getattr(start, name) for name in STEPS] + steps * self.reaches[anchor]
        found = start._replace(**dict(zip(STEPS, values.tolist(), strict=True)))
        # For like tones, stress grows as the square of the thickness, and a groove as the cube.
        return found._replace(area=found.area * thickness**3, thickness=thickness)


@lru_cache(maxsize=4)
def anchors_of(saw: Saw, support: Support) -> Anchors:
    """Anchors over all the groove radii, tensions and grips that a match may need."""
    grips = ANCHOR_GRIPS if support == "collars" else (1.0,)
    tip_mass = _TIP_MASS * bool(saw.teeth)
    corrections = [
        Corrections(radius, _unit_area(saw, radius, support) * tension, 1, _SPREAD, tip_mass, grip)
        for radius in groove_radii(saw)[::2].tolist()
        for tension, grip in product(_TENSIONS, grips)
    ]
    return anchored_at(saw, support, corrections)


def anchored_at(saw: Saw, support: Support, corrections: list[Corrections]) -> Anchors:
    """Anchors at these corrections, which must leave the thickness as it is."""
    radii, reaches = groove_radii(saw), []
    for each in corrections:
        nearest = float(radii[np.abs(radii - each.radius).argmin()])
        scales = {"radius": saw.radius, "area": _unit_area(saw, nearest, support)}
        steps = [far * scales.get(name, 1) for name, far in _REACH.items()]
        reaches.append([*steps, _TIP_MASS * bool(saw.teeth)])
    solved = (_solved(saw, support, *each) for each in zip(corrections, reaches, strict=True))
    return Anchors(corrections, np.array(reaches), *map(np.array, zip(*solved, strict=True)))


def _solved(
    saw: Saw, support: Support, anchor: Corrections, reach: list[float]
) -> tuple[Array, Array]:
    """ω² of each mode at an anchor, and its slopes by Rayleigh's quotient."""
    corrected = anchor.applied(saw)
    plate, here = meshed_plate(corrected, support), stiffness(corrected, support, [0])
    squares, shapes = (values[:MATCHED_MODES] for values in plate.modes(here)[:2])
    changes = []
    for name, far in zip(_REACH, reach, strict=False):
        near = anchor._replace(**{name: getattr(anchor, name) + _NUDGE * far}).applied(saw)
        changes.append((stiffness(near, support, [0]) - here)[0] / _NUDGE)
    changes.append(reach[-1] * plate.reduced.tip_mass)
    return squares, ((shapes @ np.array(changes)) * shapes).sum(axis=2).T
