"""What rolling a list of rings does to a saw."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sawtech.core.saw.flatness import ALLOWANCE, Limit, is_dished
from sawtech.core.saw.model import Groove, Operation, Saw
from sawtech.core.saw.stretcher import SAME_TRACK, Ring, Stretcher

SPACING = 0.010 - 1e-9  # m; grooves this far apart do not disturb one another


@dataclass(frozen=True)
class Cut:
    """The change in one groove."""

    radius: float
    before: float  # area; 0 for a new groove
    after: float


def cuts_of(
    rings: Sequence[Ring], stretcher: Stretcher, rolled: Sequence[Groove] = ()
) -> tuple[Cut, ...]:
    """What each ring does in turn. One that runs in a `rolled` or earlier groove deepens it."""
    areas = {groove.radius: groove.area for groove in rolled if groove.area > 0}
    cuts = []
    for ring in rings:
        radius = next((r for r in areas if abs(r - ring.radius) <= SAME_TRACK), ring.radius)
        before = areas.get(radius, 0.0)
        areas[radius] = stretcher.area(ring.load, ring.circuits, before)
        cuts.append(Cut(radius, before, areas[radius]))
    return tuple(cuts)


def after_cuts(saw: Saw, cuts: Sequence[Cut], scale: float = 1.0) -> Saw:
    """The saw after rolling, with each groove that was rolled `scale` times its intended area."""
    grooves = list(saw.grooves)
    first_before = {cut.radius: cut.before for cut in reversed(cuts)}
    for radius, after in {cut.radius: cut.after for cut in cuts}.items():
        old = Groove(radius, first_before[radius])
        if old in grooves:
            grooves.remove(old)
        elif old.area:
            # A measured saw has the old groove's stress within its equivalent groove. Stress is
            # odd in the area, so a negative groove takes exactly that share out.
            grooves.append(Groove(radius, -old.area))
        grooves.append(Groove(radius, scale * after))
    return replace(saw, grooves=tuple(grooves))


def roll(saw: Saw, rings: Sequence[Ring], stretcher: Stretcher) -> Saw:
    """The saw after these rings, where its own grooves are real ones that can be deepened."""
    return after_cuts(saw, cuts_of(rings, stretcher, saw.grooves))


def stays_flat(saw: Saw, cuts: Sequence[Cut], limit: Limit, operation: Operation) -> bool:
    """Whether the limit holds with these grooves as intended and with each of them 10 % larger."""
    return not any(
        is_dished(after_cuts(saw, cuts, scale), limit, operation) for scale in (ALLOWANCE, 1.0)
    )


def crowded(grooves: Sequence[Groove]) -> list[tuple[float, float]]:
    """The radii of neighbors that are too close for their stresses simply to add up."""
    radii = sorted({groove.radius for groove in grooves})
    return [(inner, outer) for inner, outer in pairwise(radii) if outer - inner < SPACING]
