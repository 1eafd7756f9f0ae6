"""The shape of a saw's plate. Lengths are in m and angles in radians.

A tooth is a triangle: a radial face from the gullet's bottom to the tip, and a straight back to the
next gullet's bottom. Slots are radial, with square ends.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sawtech.core.arrays import Array

CLEARANCE = 0.008  # between a planned ring and any slot, hole or gullet
_HOLE_SIDES = 10
_NARROWEST = 0.002  # of the radius; a narrower slot acts the same, and would need tiny triangles


class TooFine(ValueError):
    """The outline has details that are too small for the finite elements."""


@dataclass(frozen=True)
class Teeth:
    count: int
    gullet_depth: float


@dataclass(frozen=True)
class Slots:
    """A group of like slots, evenly spaced."""

    count: int
    length: float  # from the tip circle, for a slot that is open to the rim
    width: float
    end_hole: float = 0.0  # the diameter of a hole centered on the inner end
    from_rim: float | None = None  # from the tip circle to the outer end of a closed slot
    angle: float | None = None  # of the first; by default 0 if open, and π / count if closed


@dataclass(frozen=True)
class Holes:
    """A group of like holes, evenly spaced."""

    count: int
    radius: float  # of the circle through their centers
    diameter: float
    angle: float | None = None  # of the first; by default π / count


Openings = Slots | Holes


@dataclass(frozen=True)
class Outline:
    """All of a saw's geometry but its thickness at the eye."""

    radius: float  # over the tips of the teeth
    bore_radius: float
    collar_radius: float | None  # None for a guided saw
    teeth: Teeth | None = None
    openings: tuple[Openings, ...] = ()
    taper: float = 1.0  # the thickness at the tips over that at the eye

    @property
    def plain(self) -> bool:
        return not (self.teeth or self.openings) and self.taper == 1

    @property
    def slotted(self) -> bool:
        return any(isinstance(group, Slots) for group in self.openings)

    @property
    def inner_radius(self) -> float:
        """Where the plate leaves its collars, or its spline."""
        return self.collar_radius or self.bore_radius

    @property
    def gullet_radius(self) -> float:
        return self.radius - (self.teeth.gullet_depth if self.teeth else 0)

    @property
    def solid_radius(self) -> float:
        """Of the largest circle that no gullet or tooth's back cuts into."""
        if not self.teeth:
            return self.radius
        tip, bottom = polar([self.radius, self.gullet_radius], [0, math.tau / self.teeth.count])
        share = min(1, tip @ (tip - bottom) / ((tip - bottom) @ (tip - bottom)))
        return float(np.linalg.norm(tip + share * (bottom - tip)))

    def thickness_at(self, radius: ArrayLike) -> Array:
        """The thickness over the eye's: even inside the collars, then straight to the tips."""
        return np.interp(np.asarray(radius), [self.inner_radius, self.radius], [1, self.taper])

    def span(self, group: Openings) -> tuple[float, float]:
        """The least and the greatest radius that a group of slots or holes reaches."""
        if isinstance(group, Holes):
            return group.radius - group.diameter / 2, group.radius + group.diameter / 2
        outer = self.radius - (group.from_rim or 0)
        end = outer - group.length
        corner = math.hypot(outer, group.width / 2)
        return end - group.end_hole / 2, max(corner, end + group.end_hole / 2)

    def is_clear(self, radius: float, clearance: float = CLEARANCE) -> bool:
        """Whether a whole circle keeps this far from every slot, hole and gullet."""
        spans = [self.span(group) for group in self.openings]
        spans += [(self.solid_radius, math.inf)] if self.teeth else []
        margin = clearance - 1e-9
        return not any(inner - margin < radius < outer + margin for inner, outer in spans)

    def angles(self, group: Openings) -> Array:
        """Where each of a group lies. A rim slot moves to the nearest tooth's face."""
        at_rim = is_open(group)
        first = group.angle if group.angle is not None else 0 if at_rim else math.pi / group.count
        angles = first + math.tau * np.arange(group.count) / group.count
        if at_rim and self.teeth:
            pitch = math.tau / self.teeth.count
            return pitch * np.floor(angles / pitch + 0.5 + 1e-9)
        return angles

    def rim(self, sides: int = 96) -> Array:
        """The corners of the outer edge, [corner, x or y]: by turns a gullet's bottom and a tip."""
        if not self.teeth:
            return circle(self.radius, sides)
        faces = math.tau * np.arange(self.teeth.count) / self.teeth.count
        radii = np.tile([self.gullet_radius, self.radius], self.teeth.count)
        return polar(radii, faces.repeat(2))

    def cutouts(self, group: Openings, sides: int = _HOLE_SIDES) -> list[list[Array]]:
        """For each slot or hole of a group, the polygons that make it up."""
        if isinstance(group, Holes):
            parts = [circle(group.diameter / 2, sides) + np.array([group.radius, 0])]
        else:
            outer = self.radius - (group.from_rim or 0)
            end, middle = outer - group.length, 0.0
            half = max(group.width, _NARROWEST * self.radius) / 2
            if is_open(group):
                outer *= 1.01
                # It lies in front of the face, and takes a hair off it so as to leave no sliver.
                middle = 1e-6 * self.radius - half if self.teeth else 0.0
            corners = [(end, -half), (outer, -half), (outer, half), (end, half)]
            parts = [np.array(corners) + np.array([0, middle])]
            if group.end_hole > 2.2 * half:
                parts.append(circle(group.end_hole / 2, sides) + np.array([end, middle]))
        return [[_turned(part, angle) for part in parts] for angle in self.angles(group)]


def is_open(group: Openings) -> bool:
    """Whether these are slots that run out through the rim."""
    return isinstance(group, Slots) and not group.from_rim


def polar(radius: ArrayLike, angle: ArrayLike) -> Array:
    """Points as [..., x or y]."""
    z = np.asarray(radius) * np.exp(1j * np.asarray(angle))
    return np.stack([z.real, z.imag], axis=-1)


def circle(radius: float, sides: int) -> Array:
    """The corners of a regular polygon with the area of this circle."""
    step = math.tau / sides
    return polar(radius * math.sqrt(step / math.sin(step)), step * np.arange(sides))


def _turned(points: Array, angle: float) -> Array:
    cos, sin = math.cos(angle), math.sin(angle)
    return points @ np.array([[cos, sin], [-sin, cos]])
