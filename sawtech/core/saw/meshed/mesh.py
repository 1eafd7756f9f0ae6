"""Triangles that cover a saw's outline, by Delaunay refinement. The saw's radius is the unit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import Delaunay, KDTree

from sawtech.core.arrays import Array, Indices, Mask
from sawtech.core.saw.outline import Outline, Slots, TooFine, circle, polar

# Lengths of sides. Stress is singular in a gullet's bottom and in a slot's corner.
_LARGEST, _AT_GULLET, _AT_SLOT_END = 1 / 7, 1 / 45, 1 / 100
_GROWTH = 0.9  # of a side's length with its distance from such a place
_SMALLEST = 1 / 600  # a triangle with a shorter side may stay thin
_WELD = 1 / 2500  # a shorter side would drown the matrices in rounding error
_THINNEST = 1.6  # the radius of the circle around a triangle, over its shortest side
_RIM_SIDES, _BORE_SIDES, _COLLAR_SIDES = 56, 20, 36
_ROUNDS = 80


@dataclass(frozen=True)
class Mesh:
    points: Array  # [point, x or y]
    triangles: Indices  # [triangle, corner]
    _delaunay: Delaunay  # which covers the slots and gullets as well
    _metal: Mask  # [triangle of that]

    @property
    def centers(self) -> Array:
        return self.points[self.triangles].mean(axis=1)

    def locate(self, points: Array) -> tuple[Indices, Mask]:
        """The triangle under each point, or else the nearest, and whether there is metal."""
        found = self._delaunay.find_simplex(points)
        on_metal = (found >= 0) & self._metal[found]
        triangles = (np.cumsum(self._metal) - 1)[found]
        triangles[~on_metal] = KDTree(self.centers).query(points[~on_metal])[1]
        return triangles, on_metal


def _metal(
    outline: Outline, sides: int = _RIM_SIDES, bore_sides: int = _BORE_SIDES
) -> shapely.geometry.base.BaseGeometry:
    """The plate as a polygon with holes, in units of its radius."""
    removed = [circle(outline.bore_radius, bore_sides)]
    removed += [
        part for group in outline.openings for cut in outline.cutouts(group) for part in cut
    ]
    cutouts = shapely.union_all([shapely.Polygon(part / outline.radius) for part in removed])
    return shapely.Polygon(outline.rim(sides) / outline.radius).difference(cutouts)


def triangulate(outline: Outline, collars: Sequence[float], fineness: float = 1.0) -> Mesh:
    """A mesh with sides along a circle at each radius in `collars`.

    `fineness` divides the length of every side.
    """
    bore = outline.bore_radius / outline.radius
    bore_sides = max(
        _BORE_SIDES, _COLLAR_SIDES * (bore > 0.15 or min(collars, default=1) < 1.3 * bore)
    )
    plate = _metal(outline, round(_RIM_SIDES * fineness), round(bore_sides * fineness))
    shapely.prepare(plate)
    angles = np.linspace(0, 2 * np.pi, round(_COLLAR_SIDES * fineness), endpoint=False)
    circles = [shapely.LinearRing(polar(radius, angles)) for radius in collars if radius > bore]
    lines = shapely.union_all(
        [plate.boundary, *shapely.intersection(circles, plate)], grid_size=1e-7
    )
    paths = [shapely.get_coordinates(line) for line in shapely.get_parts(lines)]
    ends = np.concatenate([np.stack([path[:-1], path[1:]], axis=1) for path in paths])
    points, edges = _welded(ends)
    corners, corner_sizes = _sharp_corners(outline)

    for _ in range(_ROUNDS):
        delaunay = Delaunay(points)
        split, added = ~_are_sides(edges, delaunay.simplices.astype(np.intp)), np.empty((0, 2))
        if not split.any():
            centers = points[delaunay.simplices].mean(axis=1)
            inside = shapely.contains_xy(plate, *centers.T) & (
                _areas(points[delaunay.simplices]) > 1e-9
            )
            distances = np.linalg.norm(centers[inside, None] - corners, axis=2)
            sizes = (corner_sizes + _GROWTH * distances).min(axis=1, initial=_LARGEST) / fineness
            added, split = _refinement(points[delaunay.simplices[inside]], sizes, points[edges])
            added = added[shapely.contains_xy(plate, *added.T)]
            if not (split.any() or len(added)):
                return Mesh(points, delaunay.simplices[inside].astype(np.intp), delaunay, inside)
        middles = len(points) + np.arange(split.sum())
        points = np.vstack([points, _middles(points[edges[split]], collars), added])
        halves = [np.column_stack([end, middles]) for end in edges[split].T]
        edges = np.vstack([edges[~split], *halves])
    raise TooFine


def collar_radii(outline: Outline, grips: Sequence[float], fineness: float) -> list[float]:
    """The mesh's circle for each grip of the collars. One very near the bore becomes the bore."""
    if not outline.collar_radius:
        return []
    # The slivers between a circle and its polygon stiffen the plate as a larger collar would.
    collar = outline.collar_radius * (1 - (np.pi / (_COLLAR_SIDES * fineness)) ** 2 / 6)
    radii = (grip * collar for grip in grips)
    bore = outline.bore_radius
    return [(radius if radius > 1.03 * bore else bore) / outline.radius for radius in radii]


def slot_motion(outline: Outline, points: Array, still_within: float) -> Array:
    """How each point moves for each share of its length by which every slot grows inward.

    Points near a slot's inner end go with it, and those near any other edge stay.
    """
    motion = np.zeros_like(points)
    for group in outline.openings:
        if not isinstance(group, Slots):
            continue
        length = group.length / outline.radius
        end = 1 - (group.from_rim or 0) / outline.radius - length
        core = 0.6 * max(group.end_hole, 2 * group.width) / outline.radius
        room = min(length, outline.solid_radius / outline.radius - end, end - still_within)
        reach = min(0.9 * room, end * np.sin(np.pi / max(group.count, 4)))
        for outward in polar(1, outline.angles(group)) if reach > 1.2 * core else ():
            distances = np.linalg.norm(points - end * outward, axis=1)
            motion -= np.interp(distances, [core, reach], [length, 0])[:, None] * outward
    return motion


def _welded(ends: Array) -> tuple[Array, Indices]:
    """The points and edges of lines [edge, end, x or y]. Points that all but touch become one."""
    points = ends.reshape(-1, 2)
    first = [np.min(near) for near in KDTree(points).query_ball_point(points, _WELD)]
    kept, numbers = np.unique(np.take(first, first), return_inverse=True)
    edges = np.unique(np.sort(numbers.reshape(-1, 2)), axis=0)
    return points[kept], edges[edges[:, 0] != edges[:, 1]]


def _sharp_corners(outline: Outline) -> tuple[Array, Array]:
    """The places that need small triangles, and the length of side at each."""
    gullets = outline.rim()[::2] if outline.teeth else np.empty((0, 2))
    slots = [group for group in outline.openings if isinstance(group, Slots)]
    ends = [corner for group in slots for cut in outline.cutouts(group) for corner in cut[0]]
    places = np.vstack([gullets, *ends]) / outline.radius
    sizes = np.repeat([_AT_GULLET, _AT_SLOT_END], [len(gullets), len(ends)])
    within = np.linalg.norm(places, axis=1) < 1
    return places[within], sizes[within]


def _are_sides(edges: Indices, triangles: Indices) -> Mask:
    sides = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=-1).reshape(-1, 2)
    wanted, present = (np.sort(pairs) @ np.array([1 << 24, 1]) for pairs in (edges, sides))
    return np.isin(wanted, present)


def _areas(corners: Array) -> Array:
    return np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 2


def _middles(edges: Array, circles: Sequence[float]) -> Array:
    """Halfway along each edge, and on the arc where the edge is a chord of one of the circles."""
    middles, radii = edges.mean(axis=1), np.linalg.norm(edges, axis=2)
    for radius in circles:
        chords = (np.abs(radii - radius) < 1e-6).all(axis=1)
        middles[chords] *= radius / np.linalg.norm(middles[chords], axis=1, keepdims=True)
    return middles


def _refinement(corners: Array, sizes: Array, edges: Array) -> tuple[Array, Mask]:
    """The points to add and the edges to halve, for the triangles that are too large or too thin.

    A point goes to the center of the circle around its triangle, unless it would crowd an edge of
    the outline: then that edge is halved instead (Ruppert's rule).
    """
    sides = corners[:, 1:] - corners[:, :1]
    offsets = np.linalg.solve(2 * sides, (sides**2).sum(axis=2, keepdims=True))[..., 0]
    radii = np.linalg.norm(offsets, axis=1)
    shortest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).min(axis=1)
    bad = (radii > 0.72 * sizes) | ((radii > _THINNEST * shortest) & (shortest > _SMALLEST))
    order = np.flatnonzero(bad)[np.argsort(-radii[bad], kind="stable")]
    centers, keep = corners[order, 0] + offsets[order], np.ones(len(order), dtype=bool)
    for number, near in enumerate(KDTree(centers).query_ball_point(centers, radii[order])):
        keep[number] = not any(keep[other] for other in near if other < number)
    centers = centers[keep]
    reach = np.linalg.norm(edges[:, 0] - edges[:, 1], axis=1) / 2
    crowds = np.linalg.norm(centers[:, None] - edges.mean(axis=1), axis=2) < reach
    return centers[~crowds.any(axis=1)], crowds.any(axis=0) & (reach > _SMALLEST / 2)
