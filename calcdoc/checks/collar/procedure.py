"""What a collar needs besides the slab outside it: in order."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from calcdoc.checks.collar.fixing import check_fixing
from calcdoc.checks.collar.interface import goes_all_round
from calcdoc.checks.collar.works import describe_collar, document_collar
from calcdoc.checks.joint import Joint
from calcdoc.checks.joint.loads import FactoredLoad
from calcdoc.checks.joint.support_inputs import write_bare_column
from calcdoc.checks.retrofit import stages
from calcdoc.checks.retrofit.construction import load_present
from calcdoc.checks.retrofit.unfactored import cases_of, hold_against_factored
from calcdoc.checks.sections.envelope import Envelope
from calcdoc.checks.wording import length_text, value_text
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import FORCE
from calcdoc.geometry.shapes import Point
from calcdoc.project.collar import Collar

_DURING, _TOP_BARS = "Load that stays in the slab at the column", "Reach of the top bars past the collar's section"
_SHORE = "Prop the slab before any work, and until the collar is jacked and has its strength."
_OPEN_ITEM = (
    "Open item: the slab at the column has not been shown to carry the load that stays in it. The engineer is to "
    "settle this before any work. Prop the slab until then, and until the collar has its strength."
)


class BuiltCollar(NamedTuple):
    collar: Collar
    words: str
    document: Callable[[], None]


def without_collar(sheet: Sheet, joint: Joint) -> Joint:
    """The joint at the column itself, whose sizes are defined afresh. Its connection still names the works."""
    plan = joint.plan
    bearing = plan.slab.part_within(plan.column)
    plan = replace(plan, support=bearing, offset=bearing.centre.minus(plan.column.centre).snapped(), has_collar=False)
    write_bare_column(sheet, plan)
    return replace(joint, plan=plan)


def check_collar(sheet: Sheet, joint: Joint, outer: Envelope, bare: Joint, inner: Envelope) -> BuiltCollar:
    """`joint` and `outer` are with the collar; `bare` and `inner` are at the column."""
    collar = joint.connection.collar
    assert collar
    stages.refuse_hidden_moment(joint, collar)
    sheet.heading("The collar")
    sheet.fact("Material", collar.material.capitalize())
    stages.write_basis(sheet, joint, collar)
    sheet.note(
        "The collar is taken as a larger column in shear. The slab only rests on it, so it adds nothing in flexure, "
        "and integrity bars count only through the column's own core."
    )
    _check_contact(sheet, joint)
    _check_top_bars(sheet, joint, collar)
    built = check_fixing(sheet, joint, outer, collar)
    _leave_to_engineer(sheet, joint, collar)
    instruction = _check_during(sheet, bare, inner, collar)
    if collar.material == "steel":
        stages.check_unstrengthened(sheet, inner, bare, None)
    elif collar.unfactored:
        hold_against_factored(sheet, bare, cases_of(collar.unfactored))
    document = partial(document_collar, sheet, joint, built, instruction)
    is_cut = any(joint.plan.overhang(side) == 0 for side in joint.plan.edges)
    return BuiltCollar(built, describe_collar(sheet, built) + (", cut at the edge" if is_cut else ""), document)


def _check_contact(sheet: Sheet, joint: Joint) -> None:
    """A collar can push the slab up, but not hold it down."""

    def lifts_off(load: FactoredLoad) -> bool:
        moment = Point(joint.column_moment(load, "y"), -joint.column_moment(load, "x"))
        if load.shear <= 0:
            return load.shear < 0 or load.has_moment
        return joint.plan.support.gap_to_point(Point(moment.x / load.shear, moment.y / load.shear)) > 0

    if lifting := [load.name for load in (*joint.loads, *joint.uplift) if lifts_off(load)]:
        reason = (
            "The slab lifts, or its reaction, at $M/V$ from the column's centre, falls outside the collar, which "
            f"cannot hold the slab down. Not covered: {'; '.join(map(literal, lifting))}."
        )
        sheet.leave("retrofit.contact", "out-of-scope", "Bearing of the slab on the collar", reason, load=lifting[0])
    elif joint.has_moments:
        sheet.note("Under every load the reaction, at $M/V$ from the column's centre, falls within the collar.")
    # A factored load does not say what its moment comes from.
    if joint.connection.seismic or any(load.lateral or (load.given and load.has_moment) for load in joint.loads):
        reason = (
            "A collar adds strength but not ductility. As the frame sways the slab may lift off one side of it, and "
            "a small one can punch in reverse."
        )
        sheet.leave("retrofit.reversal", "not-checked", "The collar under reversing moments", reason)


def _check_top_bars(sheet: Sheet, joint: Joint, collar: Collar) -> None:
    """The bars were curtailed for the column's section, and the new one lies farther out."""
    slab, size = joint.connection.slab, "D_H" if collar.diameter else "max(c_x,H, c_y,H)"
    anchorage = "max(40*d_b,x, 40*d_b,y, d)" if slab.top_x and slab.top_y else "4*h"
    sheet.let("l_a", anchorage, "Length of the top bars past the section: this program's figure")
    formula = f"{size}/2 + {joint.code.offset:g}*d + l_a"
    required = sheet.let("l_t,req", formula, "Reach that they need, from the column's centre")
    if collar.top_bars_reach:
        sheet.given("l_t", collar.top_bars_reach, "From the column's centre to the end of the shortest top bars")
        sheet.check("retrofit.top-bars", "l_t >= l_t,req", _TOP_BARS, detailing=True)
    else:
        reason = f"They must run {length_text(sheet, required)} from the column's centre. Give collar.top_bars_reach."
        sheet.leave("retrofit.top-bars", "not-checked", _TOP_BARS, reason)
    if joint.code.counts_top_bars and slab.has_top_bars("x") and slab.has_top_bars("y"):
        reason = "The resistance holds only if the top bars given lie as closely across the collar and $3*d$ each side."
        sheet.leave("retrofit.top-band", "not-checked", "Width of the top bars at the collar", reason)


def _leave_to_engineer(sheet: Sheet, joint: Joint, collar: Collar) -> None:
    if collar.material == "steel":
        own = "Its plates, stiffeners, welds and splices, and its stiffness: a collar that bends is a smaller support."
    else:
        own = "Its ring ties and other bars, as a corbel, and the bearing of the slab on it."
    if not goes_all_round(joint.plan):
        own += " It is no closed ring, so its ties must be anchored in the column."
    sheet.leave("retrofit.collar", "not-checked", "Strength of the collar itself", own)
    reason = (
        "Friction needs each dowel to reach its yield strength in the column and in the collar. Check that by the "
        "adhesive's approval, in fire too, and the column for its holes and for the load that now enters it."
    )
    sheet.leave("retrofit.dowels", "not-checked", "Anchorage of the dowels", reason)


def _check_during(sheet: Sheet, bare: Joint, inner: Envelope, collar: Collar) -> str:
    """Returns the instruction for the contractor."""
    sheet.heading("During the works")
    title = "Punching shear during the works" if collar.jacked else _DURING
    jack = "Jack the collar against the slab until it carries the load that is present." if collar.jacked else ""
    unproven = f"{_SHORE} {jack}" if collar.jacked else _OPEN_ITEM
    load, may_be_more = load_present(sheet, bare, inner)
    if load is None or (may_be_more and at_most(inner.tried_under(load).utilisation, 1)):
        reason = f"No construction load is given. {_SHORE}"
        if not collar.jacked:
            reason = (
                "What is on the slab when the collar is fixed stays on the old section, unless the collar is jacked. "
                "Give collar.construction or collar.unfactored, or all the loads by case."
            )
        sheet.leave("retrofit.during", "not-checked", title, reason)
        return unproven
    case = inner.under(load)
    condition, shear = f"{bare.code.notation.stress} <= {case.resistance}", case.sheet[bare.code.notation.shear]
    holds = at_most(case.utilisation, 1)
    case.sheet.check("retrofit.during", condition, title, load=load.name, info=collar.jacked and not holds)
    face = case.sheet.trial()
    bare.code.further_checks(face, case.candidate, case.stress, load.name)
    if holds and face.faults:
        holds, reason = False, "The slab cannot stand this load at the column's own face."
        sheet.leave("retrofit.during-face", "info" if collar.jacked else "fail", f"{title}, at its face", reason)
    if holds:
        limit = f"The factored shear on the column is to be at most {value_text(sheet, shear, FORCE)} during the works."
        return f"{limit} {jack}".strip()
    if collar.jacked:
        sheet.warn(f"The slab cannot stand its construction load. {_SHORE}")
    else:
        sheet.warn("A collar that is not jacked takes none of this load off the old section. Set collar.jacked = true.")
    return unproven
