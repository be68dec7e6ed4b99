"""A connection in plan: a support's outline within a slab's outline, with openings."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import shapely

from calcdoc.geometry.faces import AXES, DIRECTIONS, FACES, OTHER_AXIS, Face
from calcdoc.geometry.patches import Opening, Patch
from calcdoc.geometry.shapes import ORIGIN, TOLERANCE, Frame, Line, Point
from calcdoc.geometry.slab import UNBOUNDED, Slab


@dataclass(frozen=True)
class Plan:
    """Sections go around `support`, which is convex: the part of the `column` or its capital that bears on the slab.

    `drop` is the part of one that lies in the slab. `frame` places these axes on the floor. At a wall's end or
    corner, the wall runs on past the faces in `wall`, where the `slab` is cut off.
    With a `margin`, edges and openings count as though they were nearer by that share.
    """

    column: Patch
    support: Patch
    slab: Slab = UNBOUNDED
    openings: tuple[Opening, ...] = ()
    drop: Patch | None = None
    frame: Frame = Frame()  # noqa: RUF009 (immutable)
    wall: tuple[Face, ...] = ()
    margin: float = 0.0
    has_capital: bool = False
    has_collar: bool = False
    # Where it is taken from the floor.
    tributary_area: float | None = None
    # That of a mat which this column's load must be spread over, where it is known.
    soil_area: float | None = None
    # How far from the origin a floor's edges and openings were looked for.
    seen: float = math.inf
    # Those of the floor that the program, and not the engineer, took for free edges.
    voids: tuple[Opening, ...] = ()
    # How far the support's middle lies from the load, because a slab's edge cut it or a drop was placed so.
    offset: Point = ORIGIN
    across_joint: bool = False
    # The ends of a floor's cantilevers that lie beyond what is `seen`, from the origin.
    far_edges: tuple[tuple[Face, float], ...] = ()
    # Towards which the floor runs on to an edge more than a span away, with no support listed before it.
    unpropped: tuple[Face, ...] = ()

    @cached_property
    def edges(self) -> Mapping[Face, float]:
        """For each face of the support that has a free edge beyond it, the edge's distance from the origin."""
        levels = {
            side: self.slab.level_beyond(self.support, normal) for side, normal in zip(Face, DIRECTIONS, strict=True)
        }
        return {side: level for side, level in levels.items() if level is not None}

    @cached_property
    def is_square(self) -> bool:
        """Whether `edges` says all that there is to say of the slab's outline."""
        return not (self.slab.reentrant_corners or self.other_edges)

    @cached_property
    def other_edges(self) -> list[Line]:
        """The free edges that `edges` does not describe."""
        named = {(side.normal, round(level, 9)) for side, level in self.edges.items()}
        return [edge.line for edge in self.slab.edges if (edge.normal, round(edge.level, 9)) not in named]

    def face(self, side: Face) -> float:
        """How far the support reaches from the origin towards one of its sides."""
        return self._faces[side]

    @cached_property
    def _faces(self) -> dict[Face, float]:
        return {side: self.support.reach(side.normal) for side in Face}

    def overhang(self, side: Face) -> float:
        overhang = self.edges.get(side, math.inf) - self.face(side)
        return overhang if overhang > TOLERANCE else 0.0

    def cantilever(self, side: Face) -> float:
        """From the origin to the free edge that the slab runs out to; zero if it has none, or is flush."""
        if side in self.wall:
            return 0.0
        return self.edges[side] if 0 < self.overhang(side) < math.inf else dict(self.far_edges).get(side, 0.0)

    def gap_to_edge(self, point: Point) -> float:
        return self.slab.gap_to_edge(point, self.inside)

    @cached_property
    def inside(self) -> Point:
        """A point of the support that lies in the slab."""
        corners = self.support.corners
        return Point(*(sum(values) / len(corners) for values in zip(*corners, strict=True)))

    def gap_to_opening(self, point: Point) -> float:
        return min([opening.gap_to_point(point) for opening in self.openings], default=math.inf)

    def width_cut(self, axis: str, band: float, within: float, from_edge: Face | None = None) -> float:
        """How much is missing of a band of slab that runs through the support along `axis`.

        Openings up to `within` from the support take their width, and so does a notch in the slab.
        """
        low_side, high_side = FACES[OTHER_AXIS[axis]]
        across = high_side.normal
        middle = self.support.centre.dot(across)
        reached = min(middle - band / 2, self.edges.get(high_side, math.inf) - band)
        reached = max(reached, -self.edges.get(low_side, math.inf))
        if from_edge:
            reached = -self.edges[low_side] if from_edge == low_side else self.edges[high_side] - band
        end, cut = reached + band, 0.0
        near: list[Patch] = [opening for opening in self.openings if self.support.gap_to(opening) <= within + TOLERANCE]
        near += self._off_the_slab(axis, reached, end)
        for low, high in sorted((-patch.reach(across.opposite), patch.reach(across)) for patch in near):
            cut += max(min(high, end) - max(low, reached), 0)
            reached = max(reached, high)
        return cut if cut > TOLERANCE else 0.0

    def _off_the_slab(self, axis: str, low: float, high: float) -> list[Patch]:
        """The parts of a band that have no slab, at the support's faces that the slab runs on from."""
        if self.is_square:
            return []
        across, missing = AXES[OTHER_AXIS[axis]], []
        for side in (side for side in FACES[axis] if self.overhang(side) > 0):
            middle = Point(0, 0).plus(side.normal, self.face(side) + 1e-6)
            line = shapely.LineString([middle.plus(across, low), middle.plus(across, high)])
            missing += [part for part in shapely.get_parts(line.difference(self.slab.shape)) if not part.is_empty]
        return [Patch.through(Point(x, y) for x, y in part.coords) for part in missing]
