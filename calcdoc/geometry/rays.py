"""Where the lines of a layout leave the support, in each pattern."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

from calcdoc.geometry.bounds import SPACED_AT, Bound, SlabAtColumn
from calcdoc.geometry.faces import DIRECTIONS
from calcdoc.geometry.outline import Outline, clipped, length_of, partition
from calcdoc.geometry.patches import DRAFTING, Patch
from calcdoc.geometry.runs import angle_between
from calcdoc.geometry.shadows import unshaded
from calcdoc.geometry.shapes import TOLERANCE, Arc, Line, Point, Side, heading
from calcdoc.geometry.slab import FACING

Pattern = Literal["orthogonal", "radial", "both"]


class Ray(NamedTuple):
    start: Point
    direction: Point

    def at_gap(self, support: Patch, gap: float) -> Point:
        """Its point at that distance from the support, which it may leave at a slant."""
        point = self.start.plus(self.direction, gap)
        if abs(support.gap_to_point(point) - gap) < TOLERANCE:
            return point
        return _leaving(support, gap, self.start, self.direction)


def rays_of(slab: SlabAtColumn, pattern: Pattern, count: int) -> list[Ray] | None:
    """Anticlockwise; None where that number cannot be placed symmetrically."""
    if pattern == "radial":
        return _radial_rays(slab, count)
    return _orthogonal_rays(slab, count, diagonals=pattern == "both")


def spurs_of(slab: SlabAtColumn, count: int) -> list[Ray]:
    """The ray halfway between each of `count` radial lines and the next."""
    return (_radial_rays(slab, count, parts=2) or [])[1::2]


def _orthogonal_rays(slab: SlabAtColumn, count: int, *, diagonals: bool) -> list[Ray] | None:
    """Parallel lines to each face, the outer two at its corners or clear of a diagonal. Opposite arms match."""
    followed = slab.arms if slab.ring else slab.arms[:-1]
    corners = [way for way in followed if diagonals and way.left in slab.arms]
    count -= len(corners)
    groups = [group for axis in DIRECTIONS[:2] if (group := [way for way in (axis, axis.opposite) if way in slab.arms])]
    if len(groups) < 2:
        return None

    def widest_gap(shares: tuple[int, int]) -> tuple[bool, float]:
        gaps = (width / max(share - 1, 0.5) for width, share in zip(widths, shares, strict=True))
        return min(shares) < 2, round(max(gaps), 9)

    others = ((a, *divmod(count - a * len(groups[0]), len(groups[1]))) for a in range(1, count))
    options = [(a, b) for a, b, left_over in others if b > 0 and not left_over]
    if not options:
        return None
    arms = _arms(slab)
    widths = [max(length_of(arms[way].feet) for way in group) for group in groups]
    shares = {way: share for group, share in zip(groups, min(options, key=widest_gap), strict=True) for way in group}
    support, rays = slab.plan.support, []
    for way, (feet, direction) in arms.items():
        inset, length = diagonals or shares[way] == 1, length_of(feet)
        for index in range(shares[way]):
            share = (index + 0.5) / shares[way] if inset else index / (shares[way] - 1)
            side, t = _along(feet, share * length)
            rays.append(Ray(_leaving(support, 0, side.at(t), direction), direction))
        if way in corners:
            diagonal = _diagonal_after(way)
            rays.append(Ray(_foremost(support, diagonal), diagonal))
    return rays


class _Arm(NamedTuple):
    """Its lines pass through the `feet`, which lie in the support."""

    feet: Outline
    direction: Point


@lru_cache(maxsize=1)
def _arms(slab: SlabAtColumn) -> dict[Point, _Arm]:
    """They are the same for every count of lines."""
    return {way: _arm(slab, way) for way in slab.arms}


def _arm(slab: SlabAtColumn, way: Point) -> _Arm:
    """It serves the part of the outline that faces within 45° of its way. It is turned rather than run into an edge."""
    support, direction = slab.plan.support, way
    start, end = (_foremost(support, _diagonal_after(each)) for each in (way.left.opposite, way))
    for index, (normal, level) in enumerate(slab.bounds):
        is_beside = (index == 0 and way == slab.arms[0]) or (index == len(slab.bounds) - 1 and way == slab.arms[-1])
        if is_beside and way.dot(normal) > -FACING:
            start, end = _drawn_back(start, end, Bound(normal, level)), _drawn_back(end, start, Bound(normal, level))
            if way.dot(normal) > TOLERANCE:
                direction = max(normal.left, normal.left.opposite, key=way.dot)
    feet: Outline = (Line(start, end),)
    if slab.skipped and length_of(feet) > TOLERANCE:
        feet = unshaded(feet, [slab.skipped])[0] or feet
    return _Arm(feet, direction)


def _drawn_back(point: Point, other: Point, bound: Bound) -> Point:
    """Towards the other, until it is within the bound."""
    excess, rise = point.dot(bound.normal) - bound.level, point.minus(other).dot(bound.normal)
    return point.plus(other.minus(point), min(excess / rise, 1)) if excess > 0 and rise > 0 else point


def _diagonal_after(way: Point) -> Point:
    return heading(way.plus(way.left).angle)


def _foremost(support: Patch, direction: Point) -> Point:
    """The corner that lies farthest that way, or the middle of the face that does."""
    reach = max(map(direction.dot, support.corners))
    ahead = [corner for corner in support.corners if corner.dot(direction) > reach - DRAFTING]
    middle = Line(min(ahead, key=direction.left.dot), max(ahead, key=direction.left.dot)).at(0.5)
    return middle.plus(direction, support.radius)


def _leaving(support: Patch, gap: float, through: Point, direction: Point) -> Point:
    """The last point of a line that lies `gap` from the support; or, if it only grazes that, the nearest."""
    across = direction.left
    level, sides = through.dot(across), support.outline(gap)
    met = [side.at(t) for side in sides for t in side.crossings(across, level) if -TOLERANCE <= t <= 1 + TOLERANCE]
    met = met or [min(support.corners, key=lambda corner: abs(corner.minus(through).dot(across)))]
    return through.plus(direction, max(met, key=direction.dot).minus(through).dot(direction))


def _radial_rays(slab: SlabAtColumn, count: int, parts: int = 1) -> list[Ray] | None:
    """Lines square to the support's outline, evenly spaced at 1.5d from it, so that they fan out at the corners.

    More rays divide the gap between two lines into `parts`.
    """
    offset = SPACED_AT * slab.depth
    if count < 2 or len(slab.arms) < (2 if slab.plain else 1) or not (path := _path(slab, count, offset)):
        return None
    gaps, length = parts * (count if slab.ring else count - 1), length_of(path)
    pitch, rays = length / gaps, []
    for index in range(gaps if slab.ring else gaps + 1):
        # Around a blade's ends the ring is cut open in the part that is skipped.
        distance = index * pitch + (parts * pitch / 2 if slab.ring and slab.skipped else 0)
        side, t = _along(path, distance, closed=slab.ring)
        ray = Ray(side.at(t).plus(side.normal(t), -offset).snapped(), side.normal(t))
        if not (slab.ring or slab.plain):
            turn = angle_between(slab.bounds[0].normal.left, ray.direction)
            expected = slab.sweep * index / gaps
            turn = expected + math.remainder(turn - expected, math.tau)
            if turn < min(math.pi / 2, slab.sweep / 2):
                ray = _kept_within(slab, ray, slab.line_bounds[0], slab.bounds[0].normal.left)
            elif slab.sweep - turn < math.pi / 2:
                ray = _kept_within(slab, ray, slab.line_bounds[-1], slab.bounds[-1].normal.left.opposite)
        rays.append(ray)
    return rays


def _kept_within(slab: SlabAtColumn, ray: Ray, bound: Bound, along: Point) -> Ray:
    """A line that would run into an edge, or start too near it, runs `along` it instead."""
    if ray.direction.dot(bound.normal) < TOLERANCE and ray.start.dot(bound.normal) < bound.level + TOLERANCE:
        return ray
    through = ray.start.plus(ray.direction, SPACED_AT * slab.depth)
    return Ray(_leaving(slab.plan.support, 0, through, along).snapped(), along)


def _path(slab: SlabAtColumn, count: int, offset: float) -> Outline:
    """What radial lines are spaced along. A ring is cut open at the middle of a face."""
    support = slab.plan.support
    if slab.ring:
        first = slab.towards if count % 4 or support.polygon or slab.skipped else DIRECTIONS[0]
        behind = first.left.opposite
        path = _from_entry(support.outline(offset), Bound(behind, _foremost(support, first).dot(behind)))
    else:
        entry, *between, leaving = slab.line_bounds
        pieces = _split(_from_entry(support.outline(offset), entry), leaving)
        # At a re-entrant corner the path starts beyond the line of its other edge, so it ends only where it goes out.
        exits = (index for index in range(1, len(pieces)) if pieces[index - 1][1] and not pieces[index][1])
        path = clipped(tuple(side for side, _ in pieces[: next(exits, len(pieces))]), between)
    return unshaded(path, [slab.skipped])[0] if slab.skipped else path


def _from_entry(closed: Outline, bound: Bound) -> Outline:
    """The same outline, from where it comes within the bound."""
    pieces = _split(closed, bound)
    start = next((index for index, (_, within) in enumerate(pieces) if within and not pieces[index - 1][1]), 0)
    return tuple(side for side, _ in pieces[start:] + pieces[:start])


def _split(outline: Outline, bound: Bound) -> list[tuple[Side, bool]]:
    """Its pieces in order, each with whether it lies within the bound."""
    pieces: list[tuple[Side, bool]] = []
    for side in outline:
        within, beyond = partition((side,), [bound], lambda point: point.dot(bound.normal) <= bound.level + TOLERANCE)
        ahead = side.at(1).minus(side.at(0))
        pieces += sorted(
            [*((part, True) for part in within), *((part, False) for part in beyond)],
            key=lambda piece: piece[0].start_angle if isinstance(piece[0], Arc) else piece[0].start.dot(ahead),
        )
    return pieces


def _along(path: Outline, distance: float, *, closed: bool = False) -> tuple[Side, float]:
    """The side and its t. Just where part of a straight side is left out, it is the middle of that part."""
    for side, after in zip(path, (*path[1:], path[0] if closed else None), strict=True):
        if after and abs(distance - side.length) < TOLERANCE:
            skipped = Line(side.at(1), after.at(0))
            if skipped.length > TOLERANCE and side.normal(1).dot(after.normal(0)) > 1 - TOLERANCE:
                return skipped, 0.5
        if distance <= side.length or side is path[-1]:
            break
        distance -= side.length
    return side, distance / side.length if side.length else 0.0
