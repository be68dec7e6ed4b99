"""What bounds a layout: in which directions lines leave a support, and which free edges they run along."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import shapely

from calcdoc.geometry.candidates import sections_around_support
from calcdoc.geometry.faces import DIRECTIONS, Face
from calcdoc.geometry.outline import Outline
from calcdoc.geometry.patches import DRAFTING
from calcdoc.geometry.plan import Plan
from calcdoc.geometry.runs import angle_between
from calcdoc.geometry.sections import Section
from calcdoc.geometry.shadows import Middle
from calcdoc.geometry.shapes import ORIGIN, TOLERANCE, Line, Point
from calcdoc.geometry.slab import FACING

# In depths: radial lines are evenly spaced this far out, and a face needs as much slab to have lines.
SPACED_AT = 1.5
# In depths: the line beside a curved edge is a chord between these distances from the support.
_CHORD = (0.25, 5.0)
# A slit in the slab that is narrower than this leaves the lines a ring.
_SLIT = math.radians(47)
_STEEPEST_CHORD = 0.3


class Bound(NamedTuple):
    """Items beside a free edge keep to p · normal <= level."""

    normal: Point
    level: float


@dataclass(frozen=True, eq=False)
class SlabAtColumn:
    """The `arms` of a cross leave in these directions, anticlockwise; items keep `clearance` from edges and openings.

    Lines go from the first of the `bounds` to the last, through `sweep`. With none they make a ring, whose first line
    points `towards`. It is `plain` if it is a rectangle or a circle with square edges. No lines are spent on `skipped`.
    """

    plan: Plan
    depth: float
    clearance: float
    towards: Point
    arms: tuple[Point, ...]
    bounds: tuple[Bound, ...]
    sweep: float
    plain: bool
    skipped: Middle | None

    @classmethod
    def of(
        cls,
        plan: Plan,
        sections: Sequence[Section],
        depth: float,
        clearance: float,
        towards: Point,
        skipped: Middle | None = None,
    ) -> "SlabAtColumn":
        """No lines go where any of the candidate `sections` is open."""
        square = plan.is_square or (all(s.square for s in sections) and _square_within(plan) >= SPACED_AT * depth)
        if square:
            arms, bounds, sweep = _between_square_edges(plan, sections, depth, clearance)
        else:
            arms, bounds, sweep = _between_any_edges(plan, sections, depth, clearance)
        plain = square and not plan.support.polygon
        return cls(plan, depth, clearance, towards, arms, bounds, sweep, plain, skipped)

    @property
    def ring(self) -> bool:
        return not self.bounds

    @cached_property
    def line_bounds(self) -> tuple[Bound, ...]:
        """Where the lines at each end run: no farther into an overhang than the support's corners, or its centre."""
        corners = self.plan.support.corners
        if self.plain and self.plan.support.round:
            return tuple(Bound(normal, corners[0].dot(normal)) for normal, _ in self.bounds)
        return tuple(Bound(normal, min(level, max(map(normal.dot, corners)))) for normal, level in self.bounds)

    @cached_property
    def square_within(self) -> float:
        """How far from the support the plan is plain."""
        return _square_within(self.plan) if self.plain else 0.0

    @cached_property
    def gap_to_support(self) -> Callable[[Point], float]:
        """It remembers, since the layouts that a search tries have many items in common."""
        return lru_cache(maxsize=8192)(self.plan.support.gap_to_point)

    def has_room(self, point: Point) -> bool:
        """Whether an item could stand there, but for openings."""
        for normal, level in self._surely_clear:
            if point.dot(normal) > level:
                return self.plan.gap_to_edge(point) >= self.clearance - TOLERANCE
        return True

    @cached_property
    def _surely_clear(self) -> list[Bound]:
        """An edge is no nearer than its line, and is not crossed on the way from a support that is behind that line."""
        inside, edges = self.plan.inside, self.plan.slab.edges
        return [
            Bound(normal, level - self.clearance if inside.dot(normal) < level - DRAFTING else -math.inf)
            for _, normal, level in edges
        ]

    def parts_with_room(self, line: Line) -> Outline:
        parts = shapely.get_parts(shapely.LineString([line.start, line.end]).intersection(self._room))
        return tuple(Line(Point(*p.coords[0]), Point(*p.coords[-1])) for p in parts if p.length > TOLERANCE)

    @cached_property
    def _room(self) -> shapely.Geometry:
        return self.plan.slab.shape.buffer(1e-6 - self.clearance)


_Between = tuple[tuple[Point, ...], tuple[Bound, ...], float]


def _square_within(plan: Plan) -> float:
    if plan.is_square:
        return math.inf
    shapes = [shapely.LineString([line.start, line.end]) for line in plan.other_edges]
    corners = [shapely.Point(before.line.end) for before, _ in plan.slab.reentrant_corners]
    return float(min(map(plan.support.shape.distance, [*shapes, *corners])))


def _between_square_edges(plan: Plan, sections: Sequence[Section], depth: float, clearance: float) -> _Between:
    opened = {side for section in sections for side in section.open}
    bare = {
        way: Bound(way, plan.edges[side] - clearance)
        for side, way in zip(Face, DIRECTIONS, strict=True)
        if side in opened or plan.overhang(side) < SPACED_AT * depth
    }
    start = next((i for i, way in enumerate(DIRECTIONS) if way not in bare and DIRECTIONS[i - 1] in bare), 0)
    arms = tuple(way for way in DIRECTIONS[start:] + DIRECTIONS[:start] if way not in bare)
    if not (arms and bare):
        return arms, tuple(bare.values()), math.tau
    first, last = bare[arms[0].left.opposite], bare[arms[-1].left]
    between = (bound for bound in bare.values() if bound not in (first, last))
    return arms, (first, *between, last), angle_between(arms[0], arms[-1]) % math.tau


def _between_any_edges(plan: Plan, sections: Sequence[Section], depth: float, clearance: float) -> _Between:
    """The ends of the section that is most open say which edges these are."""
    if not (any(s.exits for s in sections) or plan.slab.holds(plan.support.outline(SPACED_AT * depth))):
        sections = sections_around_support(plan, SPACED_AT * depth, rounded=True)
    opened = [section for section in sections if section.exits and section.sweep < math.tau - _SLIT]
    if not opened:
        return DIRECTIONS, (), math.tau
    section = min(opened, key=lambda section: (round(section.sweep, 6), round(section.length, 9)))
    (entry, leaving), start, end = section.exits, section.whole[0].at(0), section.whole[-1].at(1)
    first = _bound(plan, entry, entry.left, start, depth, clearance)
    last = _bound(plan, leaving, leaving.left.opposite, end, depth, clearance)
    sweep = section.sweep - angle_between(entry, first.normal) + angle_between(leaving, last.normal)
    lean = math.asin(FACING)
    turns = sorted(((angle_between(first.normal.left, way) + lean) % math.tau, way) for way in DIRECTIONS)
    return tuple(way for turn, way in turns if turn < sweep + 2 * lean), (first, last), sweep


def _bound(plan: Plan, outward: Point, along: Point, end: Point, depth: float, clearance: float) -> Bound:
    """At one `end` of a section. A line that leaves `along` an edge which curves towards it is turned to keep clear."""
    beside = [edge for edge in plan.slab.edges if edge.normal == outward]
    nearest = min(beside, key=lambda edge: math.dist(end, edge.line.nearest(end)), default=None)
    straight = Bound(outward, (nearest.level if nearest else end.dot(outward)) - clearance)
    level = min(straight.level, max(map(outward.dot, plan.support.corners)))

    def clear_point(distance: float) -> Point | None:
        point = ORIGIN.plus(outward, level).plus(along, plan.support.reach(along) + distance)
        moved = 0.0
        while (short := clearance - plan.gap_to_edge(point.plus(outward, -moved))) > TOLERANCE:
            moved += short + clearance / 20
            if moved > _STEEPEST_CHORD * distance + clearance:
                return None
        return point.plus(outward, -moved)

    near, far = (clear_point(share * depth) for share in _CHORD)
    if not (near and far) or min(near.dot(outward), far.dot(outward)) > level - TOLERANCE:
        return straight
    normal = Line(near, far).normal()
    normal = normal if normal.dot(outward) > 0 else normal.opposite
    return Bound(normal, near.dot(normal))
