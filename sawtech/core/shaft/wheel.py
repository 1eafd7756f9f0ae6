"""What a band wheel that runs off center and tilted does to its shaft.

At speed Ω, an eccentricity e and a wobble α apply a force m e Ω² and a couple (Jd − Jp) α Ω² that
turn with the shaft. They are taken to lie in one plane, and each result is the larger of the two
that the couple's signs give. Runout stands in for the offset of the mass, which it equals only
for an evenly made wheel. There is no damping, so results near a critical speed are too large.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.shaft.model import Samples, Shaft, sample
from sawtech.core.shaft.vibration import critical_speeds

RESONANCE = 0.001  # this close to a critical speed, damping alone sets the amplitude


@dataclass(frozen=True)
class EnergyMap:
    """The energy held in the unwanted motion, in J: A e² + 2 B e α + C α², for e and α ≥ 0.

    It is ½ Ω² [m (w + e)² + Jd (ψ + α)² + Σ m_pulley w²], with the shaft's deflection w and tilt ψ.
    No coefficient is negative, so within any bounds it is least where e and α both are.
    """

    eccentric: float  # A
    mixed: float  # B, never negative
    wobbling: float  # C

    def at(self, eccentricity: Any, wobble: Any) -> Any:
        """The energy at one point, or at many: arrays broadcast."""
        mixed = 2 * self.mixed * eccentricity * wobble
        return self.eccentric * eccentricity**2 + mixed + self.wobbling * wobble**2


@dataclass(frozen=True)
class Response:
    bearing_forces: tuple[float, ...]  # N, the rotating part only: no strain and no weight
    orbit: float  # m, the radius of the shaft's path at the wheel
    energy: float  # J
    energy_map: EnergyMap


@dataclass(frozen=True)
class WheelCheck:
    critical_speed: float  # rad/s, the first synchronous forward one
    nearest_critical_speed: float  # rad/s
    separation: float  # the speed's distance from the nearest one, as a share of that one
    response: Response | None  # None at resonance, where it has no bound


def estimated_inertias(mass: float, diameter: float) -> tuple[float, float]:
    """Polar and diametral inertia of a spoked wheel, in kg m², when only these two are known.

    They have the proportions of the 1.6 m, 810 kg wheel (336 and 171 kg m²) in "Energy losses in
    big band saw machines – analysis and optimization" (2020). A solid disc would have 0.5 in place
    of 0.65, and a bare rim 1.
    """
    polar = 0.65 * mass * (diameter / 2) ** 2
    return polar, 0.51 * polar


def check_wheel(shaft: Shaft, speed: float, eccentricity: float, wobble: float) -> WheelCheck:
    """Critical speeds and response, at Ω > 0 in rad/s, for e ≥ 0 in m and α ≥ 0 in rad.

    The response solves (K − Ω² (M − G)) x = load.
    """
    samples = sample(shaft)
    values, modes = np.linalg.eigh(samples.mass_matrix() - samples.gyroscopic_matrix())
    criticals = critical_speeds(shaft, len(values))
    separations = np.abs(speed / criticals - 1)
    nearest = separations.argmin()

    response = None
    if separations[nearest] > RESONANCE:
        receptance = modes / (1 - speed**2 * values) @ modes.T
        response = _response(shaft, samples, receptance, speed, np.array([eccentricity, wobble]))
    return WheelCheck(
        critical_speed=float(criticals[0]),
        nearest_critical_speed=float(criticals[nearest]),
        separation=float(separations[nearest]),
        response=response,
    )


def _response(
    shaft: Shaft, samples: Samples, receptance: Array, speed: float, errors: Array
) -> Response:
    """The response to `errors`, (e, α). Its arrays have a column for a unit of each."""
    force_rates = speed**2 * samples.mass[:, None]
    couple_rates = speed**2 * (samples.diametral_inertia - samples.polar_inertia)[:, None]
    loads = [force_rates[0] * samples.deflection[0], couple_rates[0] * samples.tilt[0]]
    motion = receptance @ np.column_stack(loads)
    offsets, tilts = samples.deflection @ motion, samples.tilt @ motion
    orbit = float(np.abs(offsets[0]) @ errors)

    # The wheel moves with the shaft and by its own errors as well.
    offsets[0, 0] += 1
    tilts[0, 1] += 1
    forces = samples.levers.T @ (force_rates * offsets)
    forces += samples.lever_slopes.T @ (couple_rates * tilts)
    energies = _energy_map(shaft, speed, offsets, tilts)
    return Response(
        bearing_forces=tuple((np.abs(forces) @ errors).tolist()),
        orbit=orbit,
        energy=energies.at(*errors.tolist()),
        energy_map=energies,
    )


def _energy_map(shaft: Shaft, speed: float, offsets: Array, tilts: Array) -> EnergyMap:
    form = np.zeros((2, 2))
    for disc, offset, tilt in zip(shaft.discs, offsets, tilts, strict=False):
        form += disc.mass * np.outer(offset, offset) + disc.diametral_inertia * np.outer(tilt, tilt)
    (eccentric, mixed), (_, wobbling) = (speed**2 / 2 * form).tolist()
    return EnergyMap(eccentric, abs(mixed), wobbling)
