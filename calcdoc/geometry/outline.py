"""Runs of sides: made around points, cut by lines, and measured."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

from calcdoc.geometry.shapes import TOLERANCE, Arc, Line, Point, Side

Outline = tuple[Side, ...]
Cut = tuple[Point, float]


def hull(points: Iterable[Point]) -> list[Point]:
    """The corners of the convex hull, anticlockwise."""
    ordered = sorted(set(map(_rounded, points)))

    def chain(run: Iterable[Point]) -> list[Point]:
        kept: list[Point] = []
        for point in run:
            x, y = point
            while len(kept) > 1:
                (x0, y0), (x1, y1) = kept[-2], kept[-1]
                if (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > TOLERANCE:
                    break
                kept.pop()
            kept.append(point)
        return kept[:-1]

    return chain(ordered) + chain(reversed(ordered)) or ordered


@lru_cache(maxsize=8192)
def _rounded(point: Point) -> Point:
    """Rounding is slow, and each layout that a design tries has most of the points of the last."""
    return Point(round(point.x, 12) + 0.0, round(point.y, 12) + 0.0)


def around(points: Iterable[Point], distance: float, *, rounded: bool) -> Outline:
    """The closed outline at `distance` outside the points' hull, with rounded or mitred corners."""
    corners = hull(points)
    if len(corners) == 1:
        return (Arc(corners[0], distance, 0.0, math.tau),)
    faces = [Line(start, end) for start, end in pairwise([*corners, corners[0]])]
    turns = [(before.normal(), face.normal()) for before, face in pairwise([faces[-1], *faces])]
    if not rounded:
        tips = [
            corner.plus(first.plus(second), distance / (1 + first.dot(second))).snapped()
            for corner, (first, second) in zip(corners, turns, strict=True)
        ]
        return tuple(Line(start, end) for start, end in pairwise([*tips, tips[0]]))
    sides: list[Side] = []
    for face, (first, second) in zip(faces, turns, strict=True):
        if distance > 0:
            sides.append(Arc(face.start, distance, first.angle, (second.angle - first.angle) % math.tau))
        sides.append(Line(face.start.plus(second, distance), face.end.plus(second, distance)))
    return tuple(sides)


def partition(outline: Outline, cuts: Sequence[Cut], keeps: Callable[[Point], bool]) -> tuple[Outline, Outline]:
    """The parts that `keeps` accepts, and the rest. Its answer may change only across the lines in `cuts`."""
    kept: list[Side] = []
    rest: list[Side] = []
    for side in outline:
        margin = TOLERANCE / side.length
        crossings = sorted(
            [t for normal, level in cuts for t in side.crossings(normal, level) if margin < t < 1 - margin]
        )
        runs: list[tuple[float, float, bool]] = []
        for start, end in pairwise([0.0, *crossings, 1.0]):
            if end - start > margin:
                verdict = keeps(side.at((start + end) / 2))
                if runs and runs[-1][2] == verdict:
                    start = runs.pop()[0]
                runs.append((start, end, verdict))
        for start, end, verdict in runs:
            (kept if verdict else rest).append(side if len(runs) == 1 else side.part(start, end))
    return tuple(kept), tuple(rest)


def clipped(outline: Outline, limits: Sequence[Cut]) -> Outline:
    """The parts on the near side of every limit."""
    if not limits:
        return outline
    return partition(outline, limits, lambda p: all(p.dot(normal) <= level + TOLERANCE for normal, level in limits))[0]


def length_of(outline: Outline) -> float:
    return sum([side.length for side in outline])


def centroid_of(outline: Outline) -> Point:
    total, centroid = length_of(outline), Point(0, 0)
    for side in outline:
        centroid = centroid.plus(side.centroid, side.length / total)
    return centroid.snapped()


def reach_of(outline: Outline, direction: Point) -> float:
    along_x, along_y = direction
    return max([x * along_x + y * along_y for side in outline for x, y in side.extremes(direction)])


def absolute_moment(outline: Outline, direction: Point) -> float:
    """The integral of |e| along the outline, with e measured from its centroid along `direction`."""
    level = centroid_of(outline).dot(direction)
    ahead, behind = partition(outline, [(direction, level)], lambda point: point.dot(direction) > level)
    return sum(side.length * abs(side.centroid.dot(direction) - level) for side in (*ahead, *behind))


def points_of(outline: Outline) -> list[Point]:
    return [side.at(t) for side in outline for t in side.stations()]
