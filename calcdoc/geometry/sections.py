"""Critical sections: the outlines that a punching failure may follow around a support or a reinforced zone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Literal

import numpy as np

from calcdoc.geometry.faces import AXES, FACES, Face
from calcdoc.geometry.outline import Outline, centroid_of, hull, length_of, points_of, reach_of
from calcdoc.geometry.shadows import Shade, unshaded
from calcdoc.geometry.shapes import TOLERANCE, Arc, Line, Point, heading

Shape = Literal["rectangle", "circle", "other"]
Position = Literal["interior", "edge", "corner"]
# The slab's own angle: under the first it is a strip, under the second a corner, and over the third re-entrant.
STRIP, CORNER, REENTRANT = math.radians(14), math.radians(137), math.radians(223)


@dataclass(frozen=True)
class Section:
    """`whole` is the outline within the slab; `sides` is what counts of it, `lost` what does not.

    `exits` point off the slab at its start and its end, and `sweep` is the slab's angle between those edges. `open`
    names the faces of the support that it leaves open. It is `square` if it closes, or if it runs squarely to the
    plan's `edges`; `shape` is "other" unless closed forms give its properties. With `ends_only`, the middle of a
    blade column is lost.
    """

    whole: Outline
    sides: Outline
    shape: Shape
    lost: Outline = ()
    exits: tuple[Point, ...] = ()
    sweep: float = math.tau
    open: tuple[Face, ...] = ()
    square: bool = True
    ends_only: bool = False

    @cached_property
    def length(self) -> float:
        return length_of(self.sides)

    @cached_property
    def centroid(self) -> Point:
        return centroid_of(self.sides)

    @cached_property
    def corners(self) -> list[Point]:
        """The ends of its sides, each once; or none, if a side is curved."""
        lines = [side for side in self.sides if isinstance(side, Line)]
        ends = [end for line in lines for end in (line.start, line.end)]
        return list(dict.fromkeys(ends)) if len(lines) == len(self.sides) else []

    @property
    def position(self) -> Position:
        return "interior" if not self.exits else "corner" if self.sweep < CORNER else "edge"

    @property
    def is_reentrant(self) -> bool:
        return bool(self.exits) and self.sweep > REENTRANT

    @property
    def spans_the_slab(self) -> bool:
        return self.sweep < STRIP

    @property
    def can_carry_moment(self) -> bool:
        """False where nothing is left, or only one straight line."""
        # The first two sides nearly always settle it.
        return any(len(hull(points_of(sides))) > 2 for sides in (self.sides[:2], self.sides))

    @property
    def enclosed_area(self) -> float:
        """Of the slab inside the section. A skewed or rounded corner of the slab is left out, on the safe side."""
        swept = sum(side.swept_area for side in self.whole)
        if not self.exits:
            return swept
        start, end, corner = self.whole[0].at(0), self.whole[-1].at(1), self._corner
        return swept + (end.cross(corner) + corner.cross(start)) / 2

    @property
    def enclosing_ring(self) -> list[Point]:
        """Around that area, with chords for arcs."""
        return [*points_of(self.whole), *([self._corner] if self.exits else [])]

    @property
    def _corner(self) -> Point:
        """The point by way of which an open section is closed."""
        (first, second), start, end = self.exits, self.whole[0].at(0), self.whole[-1].at(1)
        if (self.square or self.is_reentrant) and abs(first.cross(second)) > 0.5:
            return start.plus(first.left, end.minus(start).dot(second) / first.left.dot(second))
        return start

    @property
    def outward(self) -> Point:
        """Towards the free edge, or along the bisector of two."""
        return heading(self.exits[0].left.angle + self.sweep / 2).opposite

    def open_along(self, axis: str) -> Face | None:
        return next((side for side in FACES[axis] if side in self.open), None)

    def width(self, axis: str) -> float:
        """The overall width, before any loss to openings."""
        return self.extent(AXES[axis])

    def extent(self, direction: Point) -> float:
        return reach_of(self.whole, direction) + reach_of(self.whole, direction.opposite)

    def shaded(self, shades: Sequence[Shade]) -> "Section":
        sides, lost = unshaded(self.sides, shades)
        return replace(self, sides=sides, lost=(*self.lost, *lost), shape="other") if lost else self


def near_points_only(section: Section, points: Sequence[Point], distance: float, spread: float) -> Section:
    """The section less those straight parts that lie more than `spread` along from any of the outermost points."""
    kept: list[Line | Arc] = []
    lost: list[Line | Arc] = []
    xs, ys = np.fromiter(chain.from_iterable(points), float).reshape(-1, 2).T
    for side in section.sides:
        if isinstance(side, Arc):
            kept.append(side)
            continue
        (run_x, run_y), length, covered = side.end.minus(side.start), side.length, 0.0
        (x0, y0), (out_x, out_y) = side.start, side.normal()
        behind = [points[i] for i in ((x0 - xs) * out_x + (y0 - ys) * out_y < distance + 1e-6).nonzero()[0].tolist()]
        for along in sorted([((x - x0) * run_x + (y - y0) * run_y) / length for x, y in behind]):
            start, end = (
                min(max((along - spread) / length, covered), 1),
                min(max((along + spread) / length, covered), 1),
            )
            if covered < start:
                lost.append(side.part(covered, start))
            if start < end:
                kept.append(side.part(start, end))
            covered = end
        if covered < 1:
            lost.append(side.part(covered, 1))
    kept, lost = ([side for side in sides if side.length > TOLERANCE] for sides in (kept, lost))
    return replace(section, sides=tuple(kept), lost=(*section.lost, *lost))
