"""Saws that would ring as the measured one does.

A saw's unknown stress is stood in for by one equivalent groove. The modes with two or more nodal
diameters fix its effect on the rim but hardly its radius, so one saw is fitted for each radius from
0.3 to 0.75 of the rim's. They agree on the critical speed far better than on dishing.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.saw.flatness import Limit, dishing_area
from sawtech.core.saw.model import Groove, Saw, Support
from sawtech.core.saw.waves import squared_frequencies
from sawtech.core.spectrum import Peak

# Starting values, as standard deviations. They come from simulation, not from real saws.
_FREQUENCY_SCATTER = 0.0025  # of a mode about the model
_LOW_MODE_SCATTER = 0.015  # of ω² for n = 0 and 1, as a share of the stress-free ω²
_THICKNESS_SCATTER = 0.05
_STRENGTH_SCATTER = 0.35  # of the logarithm of a stretcher's strength
_RADII = np.linspace(0.3, 0.75, 10)
_STEP = 1e-4

LabelDoubt = Literal[
    "ambiguous",  # another numbering of the modes fits nearly as well
    "other support",  # it sounds like a free saw where collars were stated, or the reverse
]


@dataclass(frozen=True)
class Tap:
    """One tap test. `peaks` holds the lowest mode for each number of nodal diameters measured."""

    support: Support
    peaks: Mapping[int, Peak]
    rolled: tuple[Groove, ...] = ()  # since the first test, at the areas that the profile gives
    doubts: tuple[LabelDoubt, ...] = ()


@dataclass(frozen=True, eq=False)
class Member:
    """A saw with its equivalent groove at one radius, and how well the taps fix its unknowns.

    The unknowns are the groove's area in units of `unit_area`, and the logarithms of the factors
    on the thickness and on the stretcher's strength.
    """

    nominal: Saw
    radius: float
    unit_area: float
    rolled: tuple[Groove, ...]
    unknowns: Array
    covariance: Array
    misfit: float = 0.0  # χ², with outliers counted mildly

    @property
    def saw(self) -> Saw:
        area, thickness, _ = self.unknowns
        grooves = [Groove(ring.radius, ring.area * self.strength) for ring in self.rolled]
        plate = replace(self.nominal, thickness=self.nominal.thickness * math.exp(thickness))
        return plate.with_grooves(Groove(self.radius, float(area * self.unit_area)), *grooves)

    @property
    def strength(self) -> float:
        return math.exp(self.unknowns[2])

    def bounds(
        self, quantity: Callable[[Saw], float], deviations: float, least_area: float = 0
    ) -> tuple[Saw, Saw]:
        """The saws that lower and raise a quantity by so many of its standard deviations.

        Their equivalent groove differs by `least_area` unit areas or more.
        """
        slope = _jacobian(lambda x: np.array([quantity(self._at(x).saw)]), self.unknowns)[0]
        direction = self.covariance @ slope
        shift = deviations * direction / math.sqrt(slope @ direction + 1e-30)
        shift[0] = math.copysign(max(abs(shift[0]), least_area), shift[0])
        return self._at(self.unknowns - shift).saw, self._at(self.unknowns + shift).saw

    def _at(self, unknowns: Array) -> "Member":
        return replace(self, unknowns=unknowns)


def groove_radii(saw: Saw) -> Array:
    """Where the equivalent groove may lie. A large bore leaves out the inner radii."""
    radii = _RADII * saw.radius
    outside = radii[radii > 1.1 * saw.bore_radius]
    return outside if len(outside) else np.array([(saw.bore_radius + saw.radius) / 2])


def unit_area(saw: Saw, radius: float, support: Support = "free") -> float:
    """The groove that would dish the stress-free plate: the natural scale of tension."""
    limit: Limit = "bench" if support == "free" else "collars"
    return dishing_area(replace(saw, grooves=()), radius, limit) or saw.thickness**2


def tension(saw: Saw) -> float:
    """0 for a stress-free plate, 1 where it dishes on the bench, and negative for a tight one.

    It is 1 − ω² / ω₀² of the free plate's mode with no nodal diameter, where ω₀ is stress-free.
    """
    stressed, plain = (
        squared_frequencies(each, "free", [0])[0, 0] for each in (saw, replace(saw, grooves=()))
    )
    return float(1 - stressed / plain)


def fit_family(saw: Saw, taps: Sequence[Tap], fit_thickness: bool = True) -> list[Member]:
    """For each radius, the saw after the last tap that best explains all the taps."""
    radii = groove_radii(saw)
    unit = unit_area(saw, float(np.median(radii)))
    priors = np.array([30, _THICKNESS_SCATTER if fit_thickness else 1e-6, _STRENGTH_SCATTER])
    errors = [_error_function(saw, tap) for tap in taps]
    members, start = [], np.zeros(3)
    for radius in radii:
        member = Member(saw, float(radius), unit, taps[-1].rolled, start, np.zeros((3, 3)))

        def residuals(x: Array, member: Member = member) -> Array:
            states = [replace(member, unknowns=x, rolled=tap.rolled).saw for tap in taps]
            return np.concatenate([error(s) for error, s in zip(errors, states, strict=True)])

        start, covariance, misfit = _solve(residuals, start, priors)
        members.append(replace(member, unknowns=start, covariance=covariance, misfit=misfit))

    # Taps that scatter more than expected fix the saw less well.
    spare = sum(len(tap.peaks) for tap in taps) - 2
    excess = max(1.0, min(member.misfit for member in members) / max(spare, 1))
    return [replace(m, covariance=m.covariance * excess, misfit=m.misfit / excess) for m in members]


def plausible(members: Sequence[Member]) -> list[Member]:
    """The members within three standard deviations of the best."""
    best = min(member.misfit for member in members)
    return [member for member in members if member.misfit < best + 9]


def _error_function(saw: Saw, tap: Tap) -> Callable[[Saw], Array]:
    """The model's error in ω² for each measured mode, in standard deviations."""
    n = np.array(list(tap.peaks))
    frequencies = np.array([peak.frequency for peak in tap.peaks.values()])
    blur = np.array([peak.uncertainty for peak in tap.peaks.values()])
    squares = (math.tau * frequencies) ** 2
    plain = squared_frequencies(replace(saw, grooves=()), tap.support, n)[:, 0]
    scatter = np.hypot(
        2 * squares * np.hypot(_FREQUENCY_SCATTER, blur / frequencies),
        np.where(n < 2, _LOW_MODE_SCATTER * plain, 0),
    )
    return lambda trial: (squared_frequencies(trial, tap.support, n)[:, 0] - squares) / scatter


def _jacobian(function: Callable[[Array], Array], x: Array) -> Array:
    here = function(x)
    return np.array([function(x + step) - here for step in _STEP * np.eye(len(x))]).T / _STEP


def _solve(
    residuals: Callable[[Array], Array], x: Array, priors: Array
) -> tuple[Array, Array, float]:
    """Gauss-Newton for errors with Student's t distribution, so that one wrong peak counts little.

    The priors are standard deviations about zero. Returns the unknowns, their covariance and χ².
    """
    freedom = 6
    for iteration in range(20):
        errors, slopes = residuals(x), _jacobian(residuals, x)
        # From a distant start every mode would look like an outlier.
        far = max(1.0, float(np.median(errors**2)))
        weighted = slopes.T * freedom / (freedom + errors**2 / far)
        covariance = np.linalg.inv(weighted @ slopes + np.diag(priors**-2.0))
        step = -covariance @ (weighted @ errors + x / priors**2)
        x = x + step / max(1, *np.abs(step) / [2, 0.1, 0.5])
        if iteration and np.abs(step).max() < 1e-3:
            break
    misfit = (freedom + 1) * np.log1p(residuals(x) ** 2 / freedom).sum()
    return x, covariance.astype(float), float(misfit)
