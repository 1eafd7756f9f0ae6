"""The band wheel's energy loss as published. It is for comparison and never for a verdict.

Source: "Energy losses in big band saw machines – analysis and optimization" (2020), equations 8,
14 and 23. The boundary conditions are inferred: they reproduce all 176 of its printed values. They
leave the bending moment discontinuous at the bearings, which are rigid, and give the discs no
inertia. Its working zone would accept a 1.6 m wheel that wobbles by 32 mm.
"""

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.shaft.model import Shaft
from sawtech.core.shaft.published_arbor import beam_functions

ZONES = {"initial": 0.0, "working": 0.005, "final": 0.020}  # the wobble where each starts, rad
LONGEST = 30  # ω0 times the length; beyond this cosh leaves no digits for cos


def published_loss(
    shaft: Shaft,
    speed: float,
    eccentricity: Array | float,
    wobble: Array | float,
    feed_force: float = 0.0,
    wave_number: float | None = None,
) -> Array | None:
    """ΔT = ½ Ω² [(Jd − Jp) sin²α + m e² cos²α + Σ m Z²], in J. Arrays of e and α broadcast.

    The model has the wheel overhung at one end of the shaft; otherwise the result is None.
    `feed_force` is the normal cutting force plus the resistance, in N. `wave_number` is ω0 in 1/m:
    (ρ A Ω² / E I)^¼ unless given, for the source prints a value that its data do not yield.
    """
    wheel, stations = shaft.disc, shaft.stations
    length = float(np.ptp(stations))
    if wave_number is None:
        wave_number = (shaft.steel.density * shaft.area * speed**2 / shaft.bending_rigidity) ** 0.25
    overhung = wheel.position in stations[[0, -1]] and wheel.position not in shaft.bearings
    if not overhung or wave_number * length > LONGEST:
        return None
    z1, z2 = sorted(abs(bearing - wheel.position) for bearing in shaft.bearings)
    positions = np.array([abs(disc.position - wheel.position) for disc in shaft.discs])
    influence = _influence(wave_number * np.array([0, z1, z2, length]), wave_number * positions)

    e, alpha = np.broadcast_arrays(eccentricity, wobble)
    inertia = wheel.diametral_inertia - wheel.polar_inertia
    force = wheel.mass * e * speed**2 * np.cos(alpha)
    couple = feed_force * e * np.cos(alpha) - inertia * speed**2 * np.sin(2 * alpha)  # Q − C
    moment = (couple + wheel.mass * e**2 * speed**2 * np.sin(2 * alpha)) / 2
    near = -(couple + 2 * force * (z2 + e * np.sin(alpha))) / (2 * (z2 - z1))
    far = (couple + 2 * force * (z1 + e * np.sin(alpha))) / (2 * (z2 - z1))
    loads = np.stack([force, moment * wave_number, near, far], axis=-1)

    deflections = loads @ influence.T / (shaft.bending_rigidity * wave_number**3)
    bending = deflections**2 @ np.array([disc.mass for disc in shaft.discs])
    rigid = inertia * np.sin(alpha) ** 2 + wheel.mass * (e * np.cos(alpha)) ** 2
    return speed**2 / 2 * (rigid + bending)


def _influence(ends: Array, positions: Array) -> Array:
    """Z at each position (rows) for a unit of each load, with lengths in units of 1/ω0."""

    def derivatives(part: int, position: float) -> Array:
        rows = np.zeros((4, 3, 4))
        rows[:, part] = beam_functions(position - ends[part])
        return rows.reshape(4, 12)

    wheel, tail = derivatives(0, ends[0]), derivatives(2, ends[3])
    loaded, unloaded = [wheel[3], wheel[2]], [tail[2], tail[3]]
    for bearing in (1, 2):
        left, right = derivatives(bearing - 1, ends[bearing]), derivatives(bearing, ends[bearing])
        loaded.append(right[3] - left[3])
        unloaded += [left[0], right[0], right[1] - left[1]]
    constants = np.linalg.solve(np.array(loaded + unloaded), np.eye(12, 4))
    parts = np.searchsorted(ends[1:3], positions)
    return np.array([derivatives(*at)[0] for at in zip(parts, positions, strict=True)]) @ constants
