"""Shear reinforcement that runs into a neighbour's."""

import shapely

from calcdoc.checks.joint.supports import mean_depth
from calcdoc.checks.levels.close_supports import Member, names_of
from calcdoc.checks.levels.level import Level, may_reach
from calcdoc.checks.punching.procedure import Punching
from calcdoc.checks.punching.shear import check_shear
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.recording.sheet import Sheet

# In depths: the farthest that an outer section of a designed layout lies from its support.
_FARTHEST = 14


def warn_of_crowding(sheet: Sheet, punching: Punching, level: Level) -> None:
    connection = punching.joint.connection
    if not (punching.layout and (others := level.near(connection, _FARTHEST))):
        return
    zone = _within_outer_section(punching)
    members = (Member(other, level) for other in others if may_reach(other, zone, _FARTHEST))
    if crowded := [
        other for other in members if _runs_into(zone, other) and Member(connection, level).shares_slab_with(other)
    ]:
        sheet.warn(
            f"The reinforcement, or the section outside it, runs into that of {literal(names_of(crowded))}, or into "
            "its critical section. The slab between them cannot serve both: check the section around them together."
        )


def _runs_into(zone: shapely.Polygon, other: Member) -> bool:
    connection = other.connection
    if zone.intersects(other.within_section()):
        return True
    reinforced = connection.studs or connection.stirrups or connection.drilled
    if not reinforced or zone.distance(other.column.shape) > _FARTHEST * mean_depth(connection):
        return False
    try:
        punching = check_shear(Sheet(connection.id, recording=False), connection, other.code, other.plan)
    except CalcdocError:
        return False  # Its own chapter reports it.
    return bool(punching and punching.layout and zone.intersects(_within_outer_section(punching)))


def _within_outer_section(punching: Punching) -> shapely.Polygon:
    assert punching.layout
    joint = punching.joint
    points = [joint.plan.frame.to_floor(point) for point in (*punching.layout.tips, *joint.plan.support.corners)]
    distance = joint.code.value_of("k_out") if "k_out" in joint.code.parameters else joint.code.offset
    return shapely.MultiPoint(points).convex_hull.buffer(distance * mean_depth(joint.connection))
