"""Choices that a pass rests on. Each is warned of with what the more cautious choice would give."""

import math

from calcdoc.checks.joint.loads import FactoredLoad
from calcdoc.checks.punching.procedure import Punching
from calcdoc.checks.punching.shear import outcome_of, worst_if
from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.record.entries import FAILING, Check
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units.quantities import Quantity
from calcdoc.geometry.plan import Plan
from calcdoc.geometry.shadows import shadow_of
from calcdoc.geometry.shapes import heading
from calcdoc.geometry.slab import FACING

# In metres: Eurocode's own least eccentricity for a column.
_SLIGHT_ARM = 0.02
# A load with less than this share of the greatest shear does not come to govern by its β.
_HEAVY = 0.7


def warn_of_beta(sheet: Sheet, punching: Punching) -> None:
    """Some loads take the code's recommended β and others their own, and neither is always the greater."""
    joint, connection = punching.joint, punching.joint.connection
    if connection.footing or connection.beta or joint.code.moves_moments or "punching.design" in sheet.checks:
        return
    heaviest = max(load.shear for load in joint.loads)
    heavy = sorted((load for load in joint.loads if load.shear >= _HEAVY * heaviest), key=lambda load: -load.shear)
    if load := next(filter(_is_slight, heavy), None):
        beta, worst = _with_beta(punching, concentric=True)
        sheet.warn(
            f"The moments of {literal(load.name)} are next to nothing. With the $beta$ of {beta:.3g} that "
            f"applies where there are none, {outcome_of(worst)}.",
            joint.code.cite("beta.simple"),
        )
        return
    if sheet.faults:
        return
    if not any(load.has_moment for load in joint.loads if not load.lateral) and any(load.has_moment for load in heavy):
        beta, worst = _with_beta(punching, concentric=True)
        if worst.status in FAILING:
            sheet.warn(
                "The gravity loads have no moments, so the pass rests on those of wind or earthquake alone. "
                f"With the $beta$ of {beta:.3g} that applies where there are none, {outcome_of(worst)}.",
                joint.code.cite("beta.simple"),
            )
    is_bare = joint.plan.edges and all(case.terms.concentric for case in punching.inner.worst)
    if is_bare and _own_beta(punching, concentric=False) > _own_beta(punching, concentric=True):
        beta, worst = _with_beta(punching, concentric=False)
        if worst.status in FAILING:
            sheet.warn(
                "The pass rests on the $beta$ that is recommended for a load without moments. "
                f"With the {beta:.3g} that this column has at no eccentricity, {outcome_of(worst)}.",
                joint.code.cite("beta.simple"),
            )


def _is_slight(load: FactoredLoad) -> bool:
    return 0 < math.hypot(load.moment("x"), load.moment("y")) < _SLIGHT_ARM * load.shear


def _own_beta(punching: Punching, *, concentric: bool) -> float:
    """That of the governing cases, taken as loads with or without moments."""
    code, cases = punching.joint.code, punching.inner.worst
    return max(code.own_beta(c.sheet, c.candidate, c.terms._replace(concentric=concentric)) for c in cases)


def _with_beta(punching: Punching, *, concentric: bool) -> tuple[float, Check]:
    """That β, and the worst check if all loads had it."""
    beta, connection = _own_beta(punching, concentric=concentric), punching.joint.connection
    works = {kind: getattr(connection, kind).model_copy(update={"construction": None}) for kind in connection.retrofits}
    return beta, worst_if(punching, beta=Quantity.of(beta), **works)


def warn_of_stress_model(sheet: Sheet, punching: Punching) -> None:
    joint = punching.joint
    if joint.connection.stress_model != "commentary" or not joint.code.moves_moments or sheet.faults:
        return
    if (worst := worst_if(punching, stress_model="auto")).status in FAILING:
        sheet.warn(
            "The pass rests on the commentary stress model, which leaves out the product of inertia. "
            f"Under the default model, {outcome_of(worst)}."
        )


def warn_of_voids(sheet: Sheet, punching: Punching, with_openings: Plan) -> None:
    """`with_openings` is the plan on which the voids that were taken for edges are openings."""
    sheet.note(
        "A void of the floor is so large that its sides are taken as free edges, and not by the rule on tangents."
    )
    exits = punching.inner.candidates[0].section.exits
    bearings = (heading(shadow_of(void).axis) for void in punching.joint.plan.voids)
    closed_towards_one = any(all(way.dot(bearing) < FACING for way in exits) for bearing in bearings)
    if closed_towards_one and not sheet.faults and (worst := worst_if(punching, with_openings)).status in FAILING:
        sheet.warn(
            "The pass rests on taking a large void as a free edge, towards which the section closes. "
            f"Were it an opening (edge = false), {outcome_of(worst)}."
        )
