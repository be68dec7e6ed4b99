"""Layouts made to given dimensions: each item placed on its line, clear of edges, openings and bars."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from itertools import islice
from typing import NamedTuple

from calcdoc.geometry.bounds import SlabAtColumn
from calcdoc.geometry.layouts import Dimensions, Layout, Rail
from calcdoc.geometry.obstacles import Bars
from calcdoc.geometry.rays import Pattern, Ray, rays_of, spurs_of
from calcdoc.geometry.shadows import Shadow
from calcdoc.geometry.shapes import TOLERANCE, Point


@dataclass(frozen=True, slots=True)
class Surroundings:
    """Where a layout may go, and what it has to avoid."""

    slab: SlabAtColumn
    shadows: tuple[Shadow, ...]
    bars: Bars


class Arranger:
    """Makes layouts at one column. It remembers lines and places, since each that a search tries is like the last."""

    def __init__(self, surroundings: Surroundings) -> None:
        self.surroundings = surroundings
        self._rays = cache(partial(rays_of, surroundings.slab))
        self._spurs = cache(partial(spurs_of, surroundings.slab))
        self._first_place = cache(lambda ray, first: ray.at_gap(surroundings.slab.plan.support, first))
        self._place = lru_cache(maxsize=32768)(partial(_place, surroundings))
        self._latest: dict[bool, tuple[tuple[Pattern, int, float, float], list[_GrowingLine]]] = {}

    def arrange(self, dimensions: Dimensions) -> Layout | None:
        """None where that number of lines cannot be placed symmetrically."""
        slab, rays = self.surroundings.slab, self._rays(dimensions.pattern, dimensions.per_row)
        if rays is None:
            return None
        rails = self._rails(rays, dimensions, spurs=False)
        if dimensions.spurs_from:
            start_row = dimensions.spurs_from - 1
            for index, whole in enumerate(self._rails(self._spurs(dimensions.per_row), dimensions, spurs=True)):
                items = {row: point for row, point in whole.items.items() if row >= start_row}
                rails.insert(2 * index + 1, whole._replace(items=items, counts=False, start_row=start_row))
        shadows = self.surroundings.shadows
        return Layout(dimensions, tuple(rails), slab, (*shadows, slab.skipped) if slab.skipped else shadows)

    def _rails(self, rays: Sequence[Ray], dimensions: Dimensions, *, spurs: bool) -> list[Rail]:
        key, lines = self._latest.get(spurs, (None, []))
        if key != dimensions[:4]:
            slab, first, spacing = self.surroundings.slab, dimensions.first, dimensions.spacing
            places = (partial(self._place, self._first_place(ray, first), ray.direction) for ray in rays)
            lines = [_GrowingLine(slab, ray, first, spacing, place) for ray, place in zip(rays, places, strict=True)]
            self._latest[spurs] = dimensions[:4], lines
        return [line.rail(dimensions.rows) for line in lines]


class _GrowingLine:
    """The rails along one ray at one spacing. Each row is placed once, however many counts of rows are tried."""

    __slots__ = ("_first", "_items", "_lost", "_place", "_ray", "_slab", "_spacing", "_states")

    def __init__(
        self, slab: SlabAtColumn, ray: Ray, first: float, spacing: float, place: Callable[[float], "_Place"]
    ) -> None:
        self._slab, self._ray, self._first, self._spacing, self._place = slab, ray, first, spacing, place
        self._items: dict[int, Point] = {}
        self._lost: dict[int, Point] = {}
        # After each count of rows: how many are items and lost; and whether it is blocked, moved, and starts shaded.
        self._states = [(0, 0, False, False, False)]

    def rail(self, rows: int) -> Rail:
        if rows >= len(self._states):
            self._grow_to(rows)
            items, lost = self._items.copy(), self._lost.copy()
            _, _, blocked, moved, starts_shaded = self._states[-1]
        else:
            placed, taken, blocked, moved, starts_shaded = self._states[rows]
            items, lost = dict(islice(self._items.items(), placed)), dict(islice(self._lost.items(), taken))
        # A line that ends at a free edge has no slab beyond it to fail, so it counts once it has two rows.
        counts = not blocked and (len(items) >= 2 or len(items) >= rows) and not starts_shaded
        return Rail(self._ray, items, blocked, counts, moved, lost)

    def _grow_to(self, rows: int) -> None:
        """Or to a square edge, where the line ends."""
        items, lost, states = self._items, self._lost, self._states
        _, _, blocked, moved, starts_shaded = states[-1]
        for row in range(len(states) - 1, rows):
            point, on_slab, is_moved, in_opening, shaded = self._place(row * self._spacing)
            if lost or not on_slab:
                if not lost and self._first + row * self._spacing + self._slab.clearance < self._slab.square_within:
                    return
                lost[row] = point
            elif in_opening:
                blocked = True
            elif not (blocked and shaded):
                items[row] = point
                moved |= is_moved
                starts_shaded |= shaded and len(items) <= 2
            states.append((len(items), len(lost), blocked, moved, starts_shaded))


class _Place(NamedTuple):
    point: Point
    on_slab: bool
    moved: bool = False
    in_opening: bool = False
    shaded: bool = False


def _place(surroundings: Surroundings, first_place: Point, direction: Point, past_first: float) -> _Place:
    """Where an item stands on its line, or would but for a free edge."""
    slab, plan = surroundings.slab, surroundings.slab.plan
    nominal = first_place.plus(direction, past_first).snapped()
    point = surroundings.bars.moved_clear(nominal, plan.support, None if slab.plain else slab.has_room)
    if not slab.has_room(point):
        return _Place(point, False)
    if not plan.openings:
        return _Place(point, True, point != nominal)
    shaded = any(shadow.covers(point) for shadow in surroundings.shadows)
    return _Place(point, True, point != nominal, plan.gap_to_opening(point) < slab.clearance - TOLERANCE, shaded)
