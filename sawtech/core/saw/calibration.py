"""A mill's own stretcher, fitted to grooves measured on a scrap plate."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sawtech.core.saw.stretcher import LOAD_POWER, PAPER_ROLLERS, LoadCurve, Stretcher

_GROOVES_FOR_ALL_TERMS = 6  # with fewer, a fourth term would fit the scatter


@dataclass(frozen=True)
class MeasuredGroove:
    load: float
    circuits: int
    area: float


@dataclass(frozen=True)
class Calibration:
    stretcher: Stretcher  # valid for the measured loads, up to the most circuits measured
    misfit: float  # the largest relative difference between a measured and a fitted area
    exponent_measured: bool  # False where the growth with circuits is that of the paper's rollers


def area_from_depth(width: float, depth: float) -> float:
    """A = 2 w d / 3, for a shallow arc."""
    return 2 * width * depth / 3


def area_from_crown(width: float, crown_radius: float) -> float:
    """A = w³ / 12 R, for a groove much narrower than the roller's crown radius R.

    The steel springs back, so this overstates a light groove. A measured depth is better.
    """
    return area_from_depth(width, width**2 / (8 * crown_radius))


def calibrate(grooves: Sequence[MeasuredGroove]) -> Calibration:
    """Fit log A = c + p x + (β + q x) log N, with x = log(F / mean load), by least squares.

    This form meets Schajer and Mote's three curves within 3 %. A term that the grooves do not
    determine keeps their value. ValueError if the areas do not grow as a groove must.
    """
    if not grooves or any(min(g.load, g.circuits, g.area) <= 0 for g in grooves):
        raise ValueError("A calibration needs grooves with a load, circuits and an area.")
    loads, circuits, areas = np.array([(g.load, g.circuits, g.area) for g in grooves]).T
    mean = math.exp(np.log(loads).mean())
    x, log_n = np.log(loads / mean), np.log(circuits)
    design = np.column_stack([np.ones_like(x), x, log_n, x * log_n])

    fitted: list[int] = []
    for term in range(4 if len(grooves) >= _GROOVES_FOR_ALL_TERMS else 3):
        if np.linalg.matrix_rank(design[:, [*fitted, term]], tol=1e-3) > len(fitted):
            fitted.append(term)
    terms = np.array([0, LOAD_POWER, PAPER_ROLLERS.extended(mean, 1).curve(mean).exponent, 0])
    terms[fitted] += np.linalg.lstsq(design[:, fitted], np.log(areas) - design @ terms)[0]

    c, p, beta, q = map(float, terms)
    curves = tuple(
        LoadCurve(load, math.exp(c) * (load / mean) ** p, beta + q * math.log(load / mean))
        for load in sorted({groove.load for groove in grooves})
    )
    if min(p, p + q * log_n.max()) <= 0:
        raise ValueError("The measured areas must grow with the load.")
    if not all(0.05 <= curve.exponent <= 1 for curve in curves):
        raise ValueError("The measured areas must grow with the circuits, but less than in step.")
    misfit = np.abs(np.exp(design @ terms) / areas - 1).max()
    return Calibration(Stretcher(curves, int(circuits.max())), float(misfit), 2 in fitted)
