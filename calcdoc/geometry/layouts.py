"""Layouts of studs, stirrup legs or bolts: lines that run out from the column, with one item of each row on each."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain, pairwise, starmap
from typing import NamedTuple

from calcdoc.geometry.bounds import SlabAtColumn
from calcdoc.geometry.outline import hull, length_of
from calcdoc.geometry.patches import Patch
from calcdoc.geometry.rays import Pattern, Ray
from calcdoc.geometry.shadows import Middle, Shade, unshaded
from calcdoc.geometry.shapes import TOLERANCE, Line, Point

# I and O are left out, as on drawings.
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


class Dimensions(NamedTuple):
    """`per_row` counts the full-length lines. From row `spurs_from`, counted from 1, a spur lies between each two."""

    pattern: Pattern
    per_row: int
    first: float
    spacing: float
    rows: int
    spurs_from: int | None = None

    @property
    def reach(self) -> float:
        return self.first + (self.rows - 1) * self.spacing


class Rail(NamedTuple):
    """One line, from the column outwards: its items by row, counted from 0.

    It ends at a free edge. It skips an opening and the shadow behind it, and then does not count towards a row's area.
    Nor does a spur, which has a `start_row` past the first. `lost` are the places that a skewed or curved edge took.
    """

    ray: Ray
    items: dict[int, Point]
    blocked: bool
    counts: bool
    moved: bool
    lost: dict[int, Point]
    start_row: int = 0

    @property
    def points(self) -> list[Point]:
        return list(self.items.values())


@dataclass(frozen=True)
class Layout:
    """`rails` go anticlockwise. What `shadows` cover of a gap does not count."""

    dimensions: Dimensions
    rails: tuple[Rail, ...]
    slab: SlabAtColumn
    shadows: tuple[Shade, ...]

    @property
    def support(self) -> Patch:
        return self.slab.plan.support

    @cached_property
    def points(self) -> list[Point]:
        return list(chain.from_iterable([rail.items.values() for rail in self.rails]))

    @property
    def tips(self) -> list[Point]:
        """Enough of the points to give their hull.

        The ends of a straight line stand for all of it, and so do the outer two of equal lines from one flat face.
        """
        rails, tips = list(self.rails), list[Point]()
        if self.slab.plain and self.support.is_rectangle and self.complete and not (self.moved or self.spurs):
            ways = [None, *[rail.ray.direction for rail in rails], None]
            rails = [rail for index, rail in enumerate(rails) if not ways[index] == ways[index + 1] == ways[index + 2]]
        for rail in rails:
            points = [*rail.items.values()]
            tips += points if rail.moved or len(points) < 3 else (points[0], points[-1])
        return tips

    @cached_property
    def hull(self) -> tuple[Point, ...]:
        """Of the items and the support."""
        return tuple(hull([*self.tips, *self.support.perimeter_points]))

    def effective(self, shades: Sequence[Shade] = ()) -> int:
        """The lines that count on a section with these shades: none does in a blade's middle, if that is one."""
        rails = [rail for rail in self.rails if rail.counts]
        for shade in shades:
            if isinstance(shade, Middle):
                rails = [rail for rail in rails if not shade.covers(rail.points[0])]
        return len(rails)

    @cached_property
    def complete(self) -> bool:
        return {len(rail.items) + rail.start_row for rail in self.rails} <= {self.dimensions.rows}

    def extends(self, other: "Layout") -> bool:
        """Whether it is the other with more rows, and neither an edge, an opening nor a bar has made a difference.

        Its first row, the lines that count and its `least_gap` are then the other's.
        """
        own, others = self.dimensions, other.dimensions
        longer = own[:4] == others[:4] and own.rows > others.rows > 1 and not (own.spurs_from or others.spurs_from)
        return longer and self.slab.plain and self.complete and not self.moved

    @property
    def spurs(self) -> list[Rail]:
        return [rail for rail in self.rails if rail.start_row]

    @cached_property
    def moved(self) -> bool:
        return True in [rail.moved for rail in self.rails]

    @property
    def lettered(self) -> list[tuple[str, Rail]]:
        """The lines that have items, each with its letter."""
        letters = [*_LETTERS, *(first + second for first in _LETTERS for second in _LETTERS)]
        return list(zip(letters, (rail for rail in self.rails if rail.points), strict=False))

    @property
    def labelled_points(self) -> list[tuple[str, Point]]:
        return [(f"{letter}{row + 1}", point) for letter, rail in self.lettered for row, point in rail.items.items()]

    @cached_property
    def first_row(self) -> list[Point]:
        return [rail.items[0] for rail in self.rails if 0 in rail.items]

    @cached_property
    def first_row_range(self) -> tuple[float, float]:
        """The least and the greatest distance of the first row from the column."""
        distances = [line[0] for line in self._distances if 0 in line] or [self.dimensions.first]
        return min(distances), max(distances)

    @cached_property
    def widest_step(self) -> float:
        """The greatest rise of the distance from the column, from one row to the next."""
        steps = (line[row + 1] - line[row] for line in self._distances for row in line if row + 1 in line)
        return max(steps, default=self.dimensions.spacing)

    @cached_property
    def reach(self) -> float:
        """The least distance of the last row from the column."""
        last = max([next(reversed(rail.items), 0) for rail in self.rails], default=0)
        points = [rail.items[last] for rail in self.rails if last in rail.items]
        return min(map(self.slab.gap_to_support, points), default=self.dimensions.first)

    @cached_property
    def _distances(self) -> list[dict[int, float]]:
        gap = self.slab.gap_to_support
        return [{row: gap(point) for row, point in rail.items.items()} for rail in self.rails]

    def by_quadrant(self, on_axis: float) -> list[float]:
        """The number in each quadrant. An item within `on_axis` of an axis is shared by the two beside it."""

        def share(value: float, sign: int) -> float:
            return 0.5 if abs(value) < on_axis - TOLERANCE else float(value * sign > 0)

        return [sum(share(x, i) * share(y, j) for x, y in self.points) for i in (1, -1) for j in (1, -1)]

    @cached_property
    def least_gap(self) -> float:
        """The least distance between two items."""
        if self.moved or not (self.slab.plain and self.complete):
            return _least_distance(self.points)
        # On a plain plan no two whole lines draw nearer as they go out.
        least = _least_distance(self.first_row)
        pairs = chain(*(pairwise(rail.items.values()) for rail in self.rails))
        if self.dimensions.spurs_from:
            row = self.dimensions.spurs_from - 1
            pairs = chain(pairs, pairwise(rail.items[row] for rail in self.rails if row in rail.items))
        return min(least, min(starmap(math.dist, pairs), default=math.inf))

    def widest_gap(self, row: int, *, across_corners: bool = True) -> float:
        """The greatest distance between neighbours of a row, less what openings shade of it.

        Beside a skewed or curved edge, the bare stretch that a square one would not leave is a gap too.
        """
        if across_corners and not (self.shadows or self.slab.skipped) and (self.slab.ring or self.slab.plain):
            items = [rail.items[row] for rail in self.rails if row in rail.items]
            if len(items) == len(self.rails):  # The usual case, which a design meets thousands of times.
                following = [*items[1:], *items[:1]] if self.slab.ring else items[1:]
                widest = max(map(math.dist, items, following), default=0.0)
                return widest if widest > TOLERANCE else 0.0
        # A line that an opening has taken leaves a gap; one that has ended at a square edge leaves no slab.
        rails = [rail for rail in self.rails if row in rail.items or not (rail.blocked or rail.start_row)]
        rails = [rail for rail in rails if row not in rail.lost or not self.slab.has_room(rail.lost[row])]
        if skipped := self.slab.skipped:
            rails = [rail for rail in rails if not skipped.covers(rail.ray.start)]
        spans = []
        for one, other in pairwise([*rails, *rails[:1]] if self.slab.ring else rails):
            if across_corners or one.ray.direction == other.ray.direction:
                start, end = one.items.get(row) or one.lost.get(row), other.items.get(row) or other.lost.get(row)
                if start and end:
                    spans.append((math.dist(start, end), start, end, row in one.items and row in other.items))
        widest = 0.0
        for length, start, end, whole in sorted(spans, reverse=True):
            if length <= widest:  # A gap is no wider than its span.
                break
            widest = max(widest, self._gap(start, end, whole=whole))
        if across_corners and not (self.slab.ring or self.slab.plain):
            standing = [rail for rail in self.rails if row not in rail.lost]
            for index in (0, -1) if standing else ():
                normal, level = self.slab.line_bounds[index]
                if (item := standing[index].items.get(row)) and item.dot(normal) < level:
                    # A line serves half of the gap on each side of it, and here no other serves the rest.
                    foot = item.plus(normal, level - item.dot(normal))
                    widest = max(widest, 2 * self._gap(item, foot, whole=False))
        return widest

    def _gap(self, start: Point, end: Point, *, whole: bool) -> float:
        """Unless it is `whole`, only as far as it lies in the slab."""
        if (length := math.dist(start, end)) <= TOLERANCE:
            return 0
        if whole:
            return _unshaded_length(start, end, self.shadows) if self.shadows else length
        return length_of(unshaded(self.slab.parts_with_room(Line(start, end)), self.shadows)[0])


@lru_cache(maxsize=4096)
def _unshaded_length(start: Point, end: Point, shadows: tuple[Shade, ...]) -> float:
    """A search meets the same neighbours again with each further row."""
    return length_of(unshaded((Line(start, end),), shadows)[0])


def _least_distance(points: Sequence[Point]) -> float:
    """Each is measured only against those that are near enough along x."""
    ordered, least = sorted(points), math.inf
    for index, point in enumerate(ordered):
        for later in range(index + 1, len(ordered)):
            if (other := ordered[later]).x - point.x >= least:
                break
            if (distance := math.dist(point, other)) < least:
                least = distance
    return least


class DropStep(NamedTuple):
    """Where a layout runs past a drop: the drop's outline, and the slab's thickness within it and outside it.

    An item reaches down into the drop only if it keeps `clearance` from the drop's side.
    """

    drop: Patch
    thick: float
    thin: float
    clearance: float

    def thickness_at(self, point: Point) -> float:
        return self.thick if self.drop.gap_to_point(point) < TOLERANCE - self.clearance else self.thin
