"""The curves for charts of a saw."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from sawtech.core.arrays import Array
from sawtech.core.saw.model import DIAMETERS, Groove, Operation, Saw
from sawtech.core.saw.optimum import Optimum, optimum_groove
from sawtech.core.saw.stress import groove_field, heat_field, spin_field
from sawtech.core.saw.waves import Frequencies, backward_waves, critical_speed

_POINTS = 61


@dataclass(frozen=True)
class WaveCurves:
    x: Array
    waves: dict[int, Frequencies]  # in Hz by nodal diameters; None where the mode is buckled


@dataclass(frozen=True)
class StressCurves:
    """From collar to rim. Each field has a row of radial and a row of hoop stresses, in Pa.

    The compression within a groove is a force on a line and is not among them.
    """

    radii: Array
    rolled: Array
    spin: Array
    heat: Array

    @property
    def total(self) -> Array:
        return self.rolled + self.spin + self.heat


def waves_against_speed(saw: Saw, operation: Operation) -> WaveCurves:
    """Backward waves with the rim heating, from rest to past the running and critical speeds."""
    critical = critical_speed(saw, operation.rim_heating)
    speeds = np.linspace(0, 1.2 * max(operation.speed, critical.speed), _POINTS)
    states = ((saw, replace(operation, speed=speed)) for speed in speeds)
    return _wave_curves(speeds, states, critical.mode)


def waves_against_area(saw: Saw, operation: Operation, radius: float) -> tuple[WaveCurves, Optimum]:
    """Backward waves as one more groove grows past dishing: Schajer and Mote's figure 9.

    Each wave is the lower of the cold and the hot saw's, so that the optimum lies on the curves.
    """
    optimum = optimum_groove(saw, operation, radius)
    usual = saw.thickness**3 / saw.radius / 500  # for a saw with no dishing limit ahead of it
    largest = optimum.dishing_areas["running"] or max(usual, 2 * optimum.area)
    areas = np.linspace(0, 1.1 * largest, _POINTS)
    saws = [saw.with_grooves(Groove(radius, area)) for area in areas]
    mode = critical_speed(saw, operation.rim_heating).mode
    runs = [
        _wave_curves(areas, ((each, run) for each in saws), mode).waves
        for run in operation.cold_and_hot()
    ]
    waves = {n: tuple(map(_lower, runs[0][n], runs[-1][n])) for n in runs[0]}
    return WaveCurves(areas, waves), optimum


def stresses_along_radius(saw: Saw, operation: Operation) -> StressCurves:
    """The stresses from rolling, spin and heat, as a plain plate of the saw's size has them."""
    c, b = saw.outline.inner_radius, saw.radius
    # A point on each side of every groove keeps the jump upright.
    edges = [g.radius + side for g in saw.grooves if g.radius > c for side in (-1e-9, 0)]
    r = np.union1d(np.linspace(c, b, 2 * _POINTS), edges)
    return StressCurves(
        r,
        groove_field(saw, r),
        operation.speed**2 * spin_field(r, c, b, saw.steel, held=not saw.guided),
        operation.rim_heating * heat_field(r, saw.bore_radius, b, saw.steel),
    )


def _wave_curves(x: Array, states: Iterable[tuple[Saw, Operation]], mode: int) -> WaveCurves:
    """The waves with 0 and 1 nodal diameters, and the four around the critical mode."""
    diameters = [0, 1, *DIAMETERS[max(2, mode - 2) :][:4].tolist()]
    rows = [backward_waves(saw, operation, diameters) for saw, operation in states]
    return WaveCurves(x, dict(zip(diameters, zip(*rows, strict=True), strict=True)))


def _lower(cold: float | None, hot: float | None) -> float | None:
    return None if cold is None or hot is None else min(cold, hot)
