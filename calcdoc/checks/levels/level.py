"""The connections of one level, and the floor that they stand on."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from calcdoc.checks.existing.sizing import FARTHEST_COLLAR
from calcdoc.checks.existing.state import as_it_will_be
from calcdoc.checks.footings.mat_area import mat_area
from calcdoc.checks.joint.plans import LARGE_VOID, floor_plan, plan_of
from calcdoc.checks.joint.supports import pad_of, place_of
from calcdoc.codes.code import Code
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.geometry.faces import DIRECTIONS, Face
from calcdoc.geometry.floors import FloorPlan, nearest_share, seen_from
from calcdoc.geometry.plan import Plan
from calcdoc.geometry.shapes import ORIGIN, TOLERANCE, Point
from calcdoc.project.connection import Bay, Connection
from calcdoc.project.document import Project


class _EdgeAhead(NamedTuple):
    """One that `is_past` lies more than a span away, and is not taken for a cantilever's."""

    side: Face
    length: float
    is_past: bool


class Level:
    """`connections` are those that have a place. A connection checked alone has a level with none."""

    def __init__(self, code: Code, connections: Sequence[Connection] = (), floor: FloorPlan | None = None) -> None:
        self.code, self.connections, self.floor = code, connections, floor
        self._neighbours: dict[str, Connection] = {}

    def plan_of(self, connection: Connection, *, voids_as_edges: bool = True) -> Plan:
        plan, bay = plan_of(connection, self.code, self.floor, voids_as_edges=voids_as_edges), connection.bay
        if connection.footing and connection.footing.pressure:
            plan = replace(plan, soil_area=mat_area(connection, plan, self.floor, self._places_on_soil))
        if bay and self.floor:
            edges = list(self._edges_ahead(bay, plan, self.floor))
            far = tuple((edge.side, edge.length) for edge in edges if not edge.is_past)
            plan = replace(plan, far_edges=far, unpropped=tuple(edge.side for edge in edges if edge.is_past))
        if bay and bay.area == "plan":
            return replace(plan, tributary_area=self._tributary_area(connection, plan))
        if bay and bay.area is None and self.floor:
            return replace(plan, tributary_area=self._area_with_cantilever(bay, plan, self.floor))
        return plan

    def near(self, connection: Connection, thicknesses: float, radii_times: float = 1) -> list[Connection]:
        """At least the others whose supports or drops come within so many of the two slabs' thicknesses together."""
        if len(self.connections) < 2 or not (connection.x and connection.y):
            return []
        (x, y), (xs, ys, radii, depths) = place_of(connection), self._places
        within = radii_times * (radii + _radius(connection)) + thicknesses * (depths + _thickness(connection))
        found = (self.connections[index] for index in np.flatnonzero(np.hypot(xs - x, ys - y) < within).tolist())
        return [self._as_neighbour(other) for other in found if other.id != connection.id]

    def _as_neighbour(self, connection: Connection) -> Connection:
        """As assessed, and with its chosen retrofit."""
        if connection.id not in self._neighbours:
            self._neighbours[connection.id] = connection
            if connection.existing or connection.works:
                self._neighbours[connection.id] = as_it_will_be(connection, self.code, self.plan_of)
        return self._neighbours[connection.id]

    @cached_property
    def _places(self) -> np.ndarray:
        return np.array([(*place_of(each), _radius(each), _thickness(each)) for each in self.connections]).T

    @cached_property
    def _places_under(self) -> list[np.ndarray]:
        """For each of the floor's slabs, a row of `_places` for each connection that is nearest to it."""
        slabs, rows = self.floor.slabs if self.floor else [], self._places.T
        nearest = np.argmin([shapely.distance(each, shapely.points(rows[:, :2])) for each in slabs], axis=0)
        return [rows[nearest == index] for index in range(len(slabs))]

    @cached_property
    def widest_pad(self) -> float:
        """The farthest that any pad reaches from its column."""
        pads = filter(None, map(pad_of, self.connections))
        return max((math.hypot(*corner) for pad in pads for corner in pad.corners), default=0)

    @cached_property
    def _places_on_soil(self) -> list[Point]:
        return [place_of(each) for each in self.connections if each.footing]

    def _tributary_area(self, connection: Connection, plan: Plan) -> float:
        """Small openings are left in it, which is the safe side."""
        if self.floor is None:
            problem = f"'plan' needs a [[floor]] for the level {connection.level!r}; expected that, or an area"
            raise CalcdocError(f"connection {connection.id}: bay.area: {problem}")
        slab = self.floor.slab_under(plan.support, plan.frame)
        share = nearest_share(slab, place_of(connection), self._places_under[self.floor.slabs.index(slab)][:, :2])
        for void in self.floor.openings:
            if void.is_wider_than(LARGE_VOID * connection.slab.h.si):
                share = share.difference(void.shape)
        return share.area

    def _edges_ahead(self, bay: Bay, plan: Plan, floor: FloorPlan) -> Iterator[_EdgeAhead]:
        """The edges that lie beyond the plan, but within two spans and with no support before them."""
        under = floor.slab_under(plan.support, plan.frame)
        slab, places = seen_from(under, plan.frame), self._places_under[floor.slabs.index(under)]
        spans = bay.lx.si, bay.ly.si
        for index, (side, way) in enumerate(zip(Face, DIRECTIONS, strict=True)):
            span, across = spans[index % 2], spans[1 - index % 2]
            ahead = shapely.LineString([plan.inside, plan.inside.plus(way, 2 * span)])
            if side in plan.edges or side in plan.wall or slab.covers(ahead):
                continue
            off_slab = shapely.get_coordinates(ahead.difference(slab)).tolist()
            reach = min((Point(x, y).dot(way) for x, y in off_slab), default=2 * span)
            others = [(plan.frame.to_own(Point(x, y)), radius) for x, y, radius, _ in places.tolist()]
            offsets = [abs(at.dot(way.left)) for at, size in others if plan.face(side) < at.dot(way) < reach + size]
            if (offset := min(offsets, default=math.inf)) < across / 2:
                continue
            # A turned column meets an edge at up to 45°, and so farther off than the edge lies.
            gap = _gap_to_edge_at(slab, ORIGIN.plus(way, reach))
            is_near = reach < span or (gap < span and at_most(reach, math.sqrt(2) * gap))
            if is_near or offset > across:  # A staggered grid has its next columns to either side.
                yield _EdgeAhead(side, min(reach, span), is_past=not is_near)

    def _area_with_cantilever(self, bay: Bay, plan: Plan, floor: FloorPlan) -> float | None:
        """None unless the plan has `far_edges`."""
        if not (far := dict(plan.far_edges)):
            return None
        slab = seen_from(floor.slab_under(plan.support, plan.frame), plan.frame)
        spans = zip(Face, (bay.lx.si, bay.ly.si) * 2, strict=True)
        right, top, left, bottom = (
            span if side in far else max(plan.edges.get(side, 0), span / 2) for side, span in spans
        )
        return shapely.box(-left, -bottom, right, top).intersection(slab).area


def may_reach(connection: Connection, zone: shapely.Geometry, thicknesses: float) -> bool:
    """False only if its support and its drop stay more than so many of its thicknesses from a zone of the floor."""
    gap = shapely.distance(zone, shapely.Point(place_of(connection)))
    return bool(gap < _radius(connection) + thicknesses * _thickness(connection))


def warn_of_missing_supports(sheet: Sheet, connection: Connection, plan: Plan) -> None:
    """An overhang longer than the span is likelier a column left off the list than a cantilever."""
    if plan.unpropped and not connection.footing:
        sheet.warn(
            f"To the {' and '.join(plan.unpropped)}, the floor runs on for more than a span to its edge, and no "
            "connection is listed there. A support is assumed. If the slab is a cantilever, put this connection on a "
            "level without a floor, and type its edges."
        )


def levels_of(project: Project, code: Code) -> dict[str, Level]:
    placed: dict[str, list[Connection]] = defaultdict(list)
    for connection in project.document.connection:
        placed[connection.level] += [connection] if connection.x and connection.y else []
    plans = {floor: floor_plan(floor) for floor in set(project.floors.values())}
    floors = {name: plans[floor] for name, floor in project.floors.items()}
    return {name: Level(code, connections, floors.get(name)) for name, connections in placed.items()}


def _gap_to_edge_at(slab: shapely.Geometry, point: Point) -> float:
    """From the origin to the line of the slab's edge that runs through `point`."""
    edges = (pair for ring in shapely.get_rings(shapely.get_parts(slab)) for pair in pairwise(ring.coords))
    (x1, y1), (x2, y2) = min(edges, key=lambda edge: shapely.LineString(edge).distance(shapely.Point(point)))
    return math.fabs(x1 * y2 - x2 * y1) / max(math.hypot(x2 - x1, y2 - y1), TOLERANCE)


def _thickness(connection: Connection) -> float:
    return connection.slab.h.si + (connection.drop.depth.si if connection.drop else 0)


def _radius(connection: Connection) -> float:
    """Of a circle about the connection's x and y that holds its column, and any capital, collar or drop."""
    column, drop = connection.column, connection.drop
    sizes = [
        math.hypot(*(size.si for size in (table.cx, table.cy, table.diameter) if size)) / 2
        for table in (column, connection.capital, connection.collar, drop)
        if table
    ]
    if connection.collar and not connection.collar.has_size:
        sizes.append(sizes[0] + math.sqrt(2) * FARTHEST_COLLAR * connection.slab.h.si)
    sizes += [math.hypot(*corner) for corner in column.outline.ring] if column.outline else []
    sizes += [column.wall_thickness.si + 3 * connection.slab.h.si] if column.wall_thickness else []
    return max(sizes) + (math.hypot(*(offset.si for offset in (drop.x, drop.y) if offset)) if drop else 0)
