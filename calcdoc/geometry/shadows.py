"""What does not count of a section: the part between an opening's tangents, and that along the middle of a blade."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from calcdoc.geometry.outline import Cut, Outline, partition
from calcdoc.geometry.patches import Patch
from calcdoc.geometry.shapes import TOLERANCE, Point, heading


@dataclass(frozen=True)
class Shadow:
    """The directions within `half_angle` of `axis`. Angles are kept relative, so that none wraps at due west."""

    axis: float
    half_angle: float
    reach: float

    @property
    def tangents(self) -> tuple[float, float]:
        return self.axis - self.half_angle, self.axis + self.half_angle

    @cached_property
    def cuts(self) -> list[Cut]:
        return [(heading(angle + math.pi / 2), 0.0) for angle in self.tangents]

    def covers(self, point: Point) -> bool:
        return abs(math.remainder(point.angle - self.axis, math.tau)) < self.half_angle - 1e-12


@dataclass(frozen=True, slots=True)
class Middle:
    """All that lies from `low` to `high` along a direction."""

    along: Point
    low: float
    high: float

    @property
    def cuts(self) -> list[Cut]:
        return [(self.along, self.low), (self.along, self.high)]

    def covers(self, point: Point) -> bool:
        return self.low + TOLERANCE < point.dot(self.along) < self.high - TOLERANCE


Shade = Shadow | Middle


def shadow_of(opening: Patch, *, widened: bool = False) -> Shadow:
    """With `widened`, an opening whose radial length l1 exceeds its width l2 is taken as sqrt(l1 l2) wide."""
    if opening.round:
        distance = math.hypot(*opening.centre)
        return Shadow(opening.centre.angle, math.asin(min(opening.radius / distance, 1)), distance)
    bearing = (Point(*opening.shape.centroid.coords[0]) if opening.polygon else opening.centre).angle
    corners = [corner.turned(-bearing) for corner in opening.corners]
    length, width = (max(values) - min(values) for values in zip(*corners, strict=True))
    angles = _bearings(corners)
    if widened and length > width:
        angles += _bearings([Point(radial, offset * math.sqrt(length / width)) for radial, offset in corners])
    least, most = min(angles), max(angles)
    return Shadow(bearing + (least + most) / 2, (most - least) / 2, max(math.hypot(*corner) for corner in corners))


def _bearings(corners: Sequence[Point]) -> list[float]:
    """Followed along the outline, so that one that wraps around the column does not jump by a turn."""
    angles = [corners[0].angle]
    for before, after in pairwise(corners):
        angles.append(angles[-1] + math.atan2(before.cross(after), before.dot(after)))
    turns = round((min(angles) + max(angles)) / 2 / math.tau)
    return [angle - turns * math.tau for angle in angles]


def unshaded(outline: Outline, shades: Sequence[Shade]) -> tuple[Outline, Outline]:
    """The effective parts of an outline, and the shaded ones. Where shades overlap, a part is lost once."""
    if not shades:
        return outline, ()
    cuts = [cut for shade in shades for cut in shade.cuts]
    return partition(outline, cuts, lambda point: not any(shade.covers(point) for shade in shades))
