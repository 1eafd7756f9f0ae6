"""A saw's stiffness, whichever way its plate is solved.

Matrices are in (rad/s)², so that their eigenvalues are ω². They come as a stack of blocks that do
not couple. A stress term is the plate's own form of the matrix G that a stress adds; terms add up.
"""

from functools import lru_cache
from typing import TYPE_CHECKING, Protocol

import numpy as np
from numpy.typing import ArrayLike

from sawtech.core.arrays import Array, Indices
from sawtech.core.saw.model import AT_REST, Operation, Saw, Support
from sawtech.core.saw.outline import Outline
from sawtech.core.saw.plain_plate import PlainPlate
from sawtech.core.saw.stress import ring_strains
from sawtech.core.steel import Steel

if TYPE_CHECKING:
    from sawtech.core.saw.meshed.plate import MeshedPlate


class Plate(Protocol):
    """What a saw's matrices owe to its outline and its support. `diameters` are the n wanted."""

    @property
    def spin(self) -> Array:
        """The stress term at 1 rad/s."""

    @property
    def heat(self) -> Array:
        """The stress term for a rim that is 1 K warmer than the eye."""

    def ring(self, radius: float) -> Array:
        """The stress terms of a groove, for 1 m of each of `ring_strains`."""

    def matrices(self, thickness: float, stress: Array, diameters: Indices) -> Array:
        """K + G, as [block, row, column]."""

    def squares(self, matrices: Array, diameters: Indices) -> Array:
        """ω² of the lowest mode with each n."""

    def lowest(self, matrices: Array, diameters: Indices) -> tuple[Array, Array]:
        """The same, and the shape of each of those modes, with unit mass."""

    def quotients(self, stress: Array, shapes: Array, diameters: Indices) -> Array:
        """[..., shape]: what each of a stack of stress terms adds to the ω² of each shape."""

    def rim_compliance(self, matrices: Array, speed: float, thickness: float) -> float | None:
        """In m/N, under a side force that stands still; None unless all backward waves run."""

    def sag(self, matrices: Array, thickness: float) -> Array:
        """How far in m the eye and the rim drop, on the diameter across two blocks at the rim."""


def plate_of(saw: Saw, support: Support) -> Plate:
    """The saw's plate. The first call for an outline that is not plain can take seconds."""
    outline = saw.outline
    if outline.plain:
        collar = outline.collar_radius if support == "collars" else None
        return _plain_plate(outline.bore_radius, collar, outline.radius, saw.steel)
    return meshed_plate(saw, support)


def meshed_plate(saw: Saw, support: Support) -> "MeshedPlate":
    """The saw's plate by finite elements, even if it is plain."""
    grip = saw.grip if support == "collars" else 1.0
    return _meshed_plate(saw.outline, support, saw.steel, saw.tip_mass, grip, saw.slot_growth)


_plain_plate = lru_cache(maxsize=32)(PlainPlate)


@lru_cache(maxsize=48)
def _meshed_plate(
    outline: Outline, support: Support, steel: Steel, *fitted: float
) -> "MeshedPlate":
    from sawtech.core.saw.meshed import cache, plate  # scipy is slow to load

    reduced = cache.reduced(outline, steel.poisson)[support]
    return plate.MeshedPlate(reduced, outline.radius, steel, *fitted)


def stress_term(saw: Saw, support: Support, operation: Operation = AT_REST) -> Array:
    """The stress term of the saw's grooves, its spin and its heat together."""
    plate = plate_of(saw, support)
    term = operation.speed**2 * plate.spin + operation.rim_heating * plate.heat
    if saw.grooves:
        strains = ring_strains(saw, *np.array([(g.radius, g.area) for g in saw.grooves]).T)
        for groove, strain in zip(saw.grooves, strains.T, strict=True):
            term += (strain @ plate.ring(groove.radius).reshape(2, -1)).reshape(term.shape)
    return term


def stiffness(
    saw: Saw, support: Support, diameters: ArrayLike, operation: Operation = AT_REST
) -> Array:
    """K + Ω² G, in blocks that hold at least the modes with these n."""
    stress, n = stress_term(saw, support, operation), np.asarray(diameters, dtype=np.intp)
    return plate_of(saw, support).matrices(saw.thickness, stress, n)


def is_stable(matrices: Array) -> bool:
    """Whether every eigenvalue is positive, which is much quicker to learn than what they are."""
    try:
        np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError:
        return False
    return True
