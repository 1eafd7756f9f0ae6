"""Simulated saws as a mill has them, which differ from what is entered. None is real."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sawtech.core.saw.model import Saw
from sawtech.core.saw.outline import Holes, Outline, Slots, Teeth, polar
from sawtech.core.saw.plate import meshed_plate, stiffness
from tests.saws import tensioned
from tests.simulated_sound import record


@dataclass(frozen=True)
class GroundOutline(Outline):
    """Teeth with a hooked face, a gullet with a floor, and a back that bulges."""

    bulge: float = 0.0

    def rim(self, sides=96):
        count, depth = self.teeth.count, self.teeth.gullet_depth
        along = np.array([0, 0.04, 0, 0.45, 0.9])  # of the pitch
        down = np.array([1, 0.6, 0, 0.45 - self.bulge, 0.97])  # of the gullet's depth
        angles = math.tau / count * (np.arange(count)[:, None] + along)
        return polar(self.radius - depth * down, angles).reshape(-1, 2)


@dataclass(frozen=True)
class GroundSaw(Saw):
    bulge: float = 0.0

    @property
    def outline(self):
        return GroundOutline(**vars(super().outline), bulge=self.bulge)


def entered_saw(rng):
    """A stress-free saw of 300 to 1,400 mm: a head saw, an edger, a guided one or a trimmer."""
    b = rng.uniform(0.15, 0.7)
    thickness = (1.0e-3 + 5.5e-3 * b) * rng.uniform(0.9, 1.15)
    teeth = Teeth(2 * int(rng.integers(12, 27)), b * rng.uniform(0.05, 0.09))
    if b > 0.5:
        pins = (Holes(2, 0.055, 0.014),) * int(rng.integers(2))
        return Saw(
            b,
            thickness,
            0.025,
            b * rng.uniform(0.14, 0.18),
            teeth=teeth,
            openings=pins,
            taper=rng.choice([1, 0.91]),
        )
    if b > 0.22 and rng.random() < 0.3:
        return Saw(b, 0.9 * thickness, b * rng.uniform(0.2, 0.3), None, teeth=teeth)
    slots = Slots(
        int(rng.integers(3, 7)), b * rng.uniform(0.18, 0.27), 0.01 * b, 0.03 * b * rng.integers(2)
    )
    wipers = (Slots(2, 0.28 * b, 0.04 * b), Slots(2, 0.22 * b, 0.04 * b, from_rim=0.25 * b))
    openings = [(), (slots,), (slots,), (slots,), wipers][rng.integers(5)]
    return Saw(
        b,
        thickness,
        b * rng.uniform(0.08, 0.15),
        b * rng.uniform(0.24, 0.36),
        teeth=teeth,
        openings=openings,
    )


def as_it_really_is(saw, rng, tension=None):
    """With other teeth, slots, collars and thickness, and two to five grooves of unequal size.

    `tension` is the grooves' share of what would dish the saw on the bench.
    """

    def slotted(group):
        if isinstance(group, Holes):
            return group
        return replace(
            group,
            length=group.length * rng.uniform(0.97, 1.03),
            width=group.width * rng.uniform(0.7, 1.3),
        )

    plate = replace(
        GroundSaw(**vars(saw), bulge=rng.uniform(0, 0.2)),
        thickness=saw.thickness * rng.uniform(0.97, 1.03),
        collar_radius=saw.collar_radius and saw.collar_radius * rng.uniform(0.94, 1.01),
        teeth=replace(saw.teeth, gullet_depth=saw.teeth.gullet_depth * rng.uniform(0.9, 1.1)),
        openings=tuple(map(slotted, saw.openings)),
        tip_mass=rng.uniform(0, 0.25),
    )
    radii = saw.radius * rng.uniform(0.33, 0.68, rng.integers(2, 6))
    shares = rng.uniform(0.3, 1, len(radii))
    return tensioned(plate, radii, shares, rng.uniform(-0.3, 0.95) if tension is None else tension)


def natural_frequencies(saw, support):
    """In Hz, of every mode that the model has and that is not buckled."""
    squares = meshed_plate(saw, support).tones(stiffness(saw, support, [0]))
    return np.sqrt(squares[squares > 0]) / math.tau


def tap_sound(frequencies, support, rng, **options):
    """Taps that miss a third of the modes and find the rest 0.1 % off, with hum and machines."""
    damping = rng.uniform(5e-4, 2e-3) if support == "collars" else rng.uniform(1e-4, 6e-4)
    tones = [
        (
            f * rng.normal(1, 0.001),
            10 ** rng.uniform(-1, 0) / (1 + (f / 1500) ** 2),
            damping * rng.uniform(0.7, 1.4),
        )
        for f in frequencies
        if f < 3800 and rng.random() > 1 / 3
    ]
    options = {"hum": rng.choice([50.0, 60.0]), "steady": rng.uniform(80, 1200, 2)} | options
    return record(tones, rng, **options)
