"""Closed shapes in plan: a column, a drop panel or an opening."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import shapely

from calcdoc.geometry.outline import Outline, around, hull, points_of
from calcdoc.geometry.shapes import ORIGIN, TOLERANCE, Frame, Point

# In metres. Drawn lines that lie this close to square, or to each other, are meant to be.
DRAFTING = 0.0005


@dataclass(frozen=True)
class Patch:
    """A rectangle along the axes, a circle whose diameter is `width`, or a `polygon` with these overall sizes."""

    width: float
    height: float
    centre: Point = ORIGIN
    round: bool = False
    polygon: tuple[Point, ...] = ()

    @classmethod
    def through(cls, corners: Iterable[Point]) -> Self:
        """The patch with these corners: a rectangle, if that is what they make."""
        points = tuple(corners)
        (left, right), (low, high) = ((min(values), max(values)) for values in zip(*points, strict=True))
        width, height, centre = right - left, high - low, Point((left + right) / 2, (low + high) / 2).snapped()
        area = sum(one.cross(other) for one, other in zip(points, (*points[1:], points[0]), strict=True)) / 2
        if width * height - abs(area) < DRAFTING / 10 * (width + height):
            return cls(width, height, centre)
        return cls(width, height, centre, polygon=points if area > 0 else points[::-1])

    @cached_property
    def radius(self) -> float:
        return self.width / 2 if self.round else 0.0

    @property
    def is_rectangle(self) -> bool:
        return not (self.round or self.polygon)

    @cached_property
    def corners(self) -> tuple[Point, ...]:
        """Anticlockwise. The patch is all that lies within `radius` of them."""
        if not self.is_rectangle:
            return self.polygon or (self.centre,)
        signs = ((1, -1), (1, 1), (-1, 1), (-1, -1))
        return tuple(self.centre.plus(Point(x * self.width / 2, y * self.height / 2)) for x, y in signs)

    @cached_property
    def shape(self) -> shapely.Polygon:
        return shapely.Point(self.centre).buffer(self.radius, 32) if self.round else shapely.Polygon(self.corners)

    @property
    def convex(self) -> "Patch":
        """With its hollows bridged."""
        return Patch.through(hull(self.polygon)) if self.polygon else self

    def size(self, axis: str) -> float:
        return self.width if axis == "x" else self.height

    def reach(self, direction: Point) -> float:
        """How far the patch goes from the origin in a direction."""
        return max(map(direction.dot, self.corners)) + self.radius

    def extent(self, direction: Point) -> float:
        return self.reach(direction) + self.reach(direction.opposite)

    def outline(self, distance: float = 0.0) -> Outline:
        """Of its hull."""
        if distance not in self._outlines:
            self._outlines[distance] = around(self.corners, self.radius + distance, rounded=True)
        return self._outlines[distance]

    @cached_property
    def _outlines(self) -> dict[float, Outline]:
        return {}

    @cached_property
    def perimeter_points(self) -> list[Point]:
        return points_of(self.outline())

    def seen_from(self, frame: Frame) -> "Patch":
        if self.round or (self.is_rectangle and not frame.angle):
            return Patch(self.width, self.height, frame.to_own(self.centre).snapped(), self.round)
        return Patch.through(map(frame.to_own, self.corners))

    def gap_to(self, other: "Patch") -> float:
        """The clear distance between two patches; negative where they overlap."""
        if not (self.polygon or other.polygon):
            return self._gap(other.centre, other.width, other.height, other.radius)
        if self.round or other.round:
            circle, polygon = (self, other) if self.round else (other, self)
            return _snapped(polygon.gap_to_point(circle.centre) - circle.radius)
        return _snapped(self.shape.distance(other.shape)) or _overlap(self.shape.intersection(other.shape).area)

    def gap_to_point(self, point: Point) -> float:
        if not self.polygon:
            return self._gap(point, 0, 0, 0.0)
        gap = self.shape.exterior.distance(shapely.Point(point))
        return _snapped(-gap if shapely.contains_xy(self.shape, *point) else gap)

    def _gap(self, centre: Point, width: float, height: float, radius: float) -> float:
        radii = self.radius + radius
        dx = abs(self.centre.x - centre.x) - (self.width + width) / 2 + radii
        dy = abs(self.centre.y - centre.y) - (self.height + height) / 2 + radii
        return _snapped((math.hypot(dx, dy) if dx > 0 and dy > 0 else max(dx, dy)) - radii)


@dataclass(frozen=True)
class Opening(Patch):
    """What is known of whether it lies in a column strip, and of whether its sides are free edges."""

    column_strip: bool | None = None
    edge: bool | None = None

    def seen_from(self, frame: Frame) -> "Opening":
        return self.like(super().seen_from(frame))

    def like(self, patch: Patch) -> "Opening":
        return Opening(
            patch.width, patch.height, patch.centre, patch.round, patch.polygon, self.column_strip, self.edge
        )

    def is_wider_than(self, width: float) -> bool:
        """Whether a circle of this diameter fits in it."""
        if min(self.width, self.height) < width - 2 * DRAFTING:
            return False
        return not (self.polygon and self.shape.buffer(DRAFTING - width / 2).is_empty)


def _snapped(gap: float) -> float:
    return 0.0 if abs(gap) < TOLERANCE else gap


def _overlap(area: float) -> float:
    return -math.sqrt(area) if area > (10 * DRAFTING) ** 2 else 0.0
