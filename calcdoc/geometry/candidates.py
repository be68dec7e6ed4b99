"""Which sections are tried: the one that closes within the slab, and those that run to its free edges.

The codes place a section where its perimeter is least, so one that runs to an edge is no candidate if going on around
the support is shorter. One that closes always is.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.geometry.outline import length_of
from calcdoc.geometry.plan import Plan
from calcdoc.geometry.runs import End, Offset, Run, angle_between
from calcdoc.geometry.sections import REENTRANT, STRIP, Section, Shape
from calcdoc.geometry.shapes import ORIGIN, TOLERANCE, Point
from calcdoc.geometry.slab import FACING

# A curved edge offers many runs that are much alike. Of those whose ends differ by less than this, the shortest stays.
_ALIKE = math.radians(49)


class ShortLegs(NamedTuple):
    """Legs that run at most `longest` into an overhang. That makes the open section the shorter, up to `reach`."""

    longest: float
    reach: float


def sections_around_support(
    plan: Plan, distance: float, *, rounded: bool, legs: ShortLegs | None = None
) -> list[Section]:
    """The candidates at `distance` from the support, shortest first. Only a rectangle may have square corners."""
    support = plan.support
    offset = Offset(support.corners, support.radius + distance, rounded or not support.is_rectangle)
    shape: Shape = "rectangle" if support.is_rectangle else "other"
    closed: Shape = "circle" if support.round and support.centre == ORIGIN else shape
    return _Choice(plan, offset, legs, support.radius).sections(closed, shape)


def sections_around_hull(
    plan: Plan, corners: Sequence[Point], distance: float, *, rounded: bool, legs: ShortLegs | None = None
) -> list[Section]:
    """The candidates at `distance` outside the convex `corners` of a reinforced zone, shortest first."""
    return _Choice(plan, Offset(corners, distance, rounded), legs, 0.0).sections("other", "other")


class _Choice(NamedTuple):
    """What the offset goes around lies `radius` outside its corners."""

    plan: Plan
    offset: Offset
    legs: ShortLegs | None
    radius: float

    def sections(self, closed_shape: Shape, open_shape: Shape) -> list[Section]:
        slab, closed = self.plan.slab, self.offset.closed
        sections = [Section(closed, closed, closed_shape)] if slab.holds(closed) else []
        if not slab.edges:
            return sections
        closing = length_of(closed) if sections else math.inf
        every = sorted(self.offset.runs_in(slab), key=lambda run: round(run.length, 9))
        runs = [run for run in every if run.sweep >= STRIP]
        kept: list[Run] = []
        for run in runs:
            if self._is_candidate(run, runs, closing) and not any(_are_alike(run, other) for other in kept):
                kept.append(run)
        shortest = min([closing, *(run.length for run in runs)])
        kept += [run for run in every if run.sweep < STRIP and _length_across(run, every) <= shortest + TOLERANCE]
        sections += [self._section(run, open_shape) for run in kept]
        return sorted(sections, key=lambda section: round(section.length, 9))

    def _is_candidate(self, run: Run, runs: Sequence[Run], closing: float) -> bool:
        rivals = [(other.length, other.ends) for other in runs if run.lies_within(other)]
        for length, ends in [(closing, ()), *rivals]:
            closed = [end for end in run.ends if not any(_points_alike(end, other) for other in ends)]
            if run.sweep < REENTRANT and any(map(self._stays_open, closed)):
                continue
            if run.length - self.plan.margin * sum(map(self._overhang, closed)) > length + TOLERANCE:
                return False
        return True

    def _overhang(self, end: End) -> float:
        farthest = max(corner.dot(end.outward) for corner in self.offset.corners) + self.radius
        return max(end.point.dot(end.outward) - farthest, 0)

    def _is_short_leg(self, end: End) -> bool:
        """A leg that passes reinforcement in the overhang goes on to the edge."""
        farthest = max(corner.dot(end.outward) for corner in self.offset.corners)
        return bool(self.legs) and end.is_leg and farthest <= self.plan.support.reach(end.outward) + TOLERANCE

    def _stays_open(self, end: End) -> bool:
        reach = self.legs.reach + TOLERANCE if self.legs else 0
        return self._is_short_leg(end) and (1 - self.plan.margin) * self._overhang(end) <= reach

    def _shortened(self, end: End) -> End:
        if not (self.legs and self._is_short_leg(end)):
            return end
        excess = end.point.dot(end.outward) - self.plan.support.reach(end.outward) - self.legs.longest
        return end._replace(point=end.point.plus(end.outward, -max(excess, 0)))

    def _section(self, run: Run, shape: Shape) -> Section:
        edges, exits = self.plan.edges, (run.start.outward, run.end.outward)
        opened = tuple(side for side in edges if any(side.normal.dot(outward) > FACING for outward in exits))
        levels = {side.normal: edges[side] for side in opened}
        square = run.sweep < REENTRANT and all(
            end.is_leg and abs(levels.get(end.outward, math.inf) - end.point.dot(end.outward)) < TOLERANCE
            for end in run.ends
        )
        outline = (self.offset.run(*map(self._shortened, run.ends)) or run).outline if self.legs else run.outline
        opened = opened if run.sweep < REENTRANT else ()
        return Section(outline, outline, shape if square else "other", (), exits, run.sweep, opened, square)


def _points_alike(one: End, other: End) -> bool:
    return abs(angle_between(one.outward, other.outward)) < _ALIKE


def _are_alike(one: Run, other: Run) -> bool:
    return all(map(_points_alike, one.ends, other.ends))


def _length_across(run: Run, runs: Sequence[Run]) -> float:
    """A strip has to fail on both sides of the support, unless it ends behind it."""
    behind = run.start.normal.opposite
    ends_behind = any(end.outward.dot(behind) > FACING for other in runs for end in other.ends)
    return run.length if ends_behind else 2 * run.length
