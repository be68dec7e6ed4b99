"""Which way the first line points, in a ring of radial lines that a quarter turn would change."""

from calcdoc.checks.joint import Joint
from calcdoc.geometry.faces import AXES
from calcdoc.geometry.outline import reach_of
from calcdoc.geometry.shapes import Point


def first_line_direction(joint: Joint) -> Point:
    """Square to one of the column's faces. Only the connection decides, so the choice turns and mirrors with it.

    In order: a longer face; a longer side of the drop; away from openings; away from edges; where the loads lean.
    """
    plan = joint.plan
    outlines = [patch.outline() for patch in (plan.support, plan.drop) if patch]
    # Where a load's resultant stands, times its shear.
    leans = [Point(joint.column_moment(load, "y"), -joint.column_moment(load, "x")) for load in joint.loads]

    def merit(direction: Point) -> list[list[float]]:
        measures = (
            [-reach_of(outline, direction) for outline in outlines],
            sorted(-opening.centre.dot(direction) for opening in plan.openings),
            sorted(-normal.dot(direction) / level for _, normal, level in plan.slab.edges if level > 0),
            sorted((lean.dot(direction) for lean in leans), reverse=True),
        )
        return [[round(value, 6) for value in values] for values in measures]

    return max((Point(0, 0).plus(axis, sense) for sense in (1, -1) for axis in AXES.values()), key=merit)
