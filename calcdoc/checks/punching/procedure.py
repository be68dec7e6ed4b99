"""Punching at one connection: the provisions in order."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from calcdoc.checks.collar.procedure import check_collar, without_collar
from calcdoc.checks.drift import check_drift, check_drift_outside, drift_calls_for_steel
from calcdoc.checks.figures.diagrams import draw_interaction
from calcdoc.checks.figures.plans import draw_bare_plan, draw_stress_plan
from calcdoc.checks.joint import Joint
from calcdoc.checks.joint.supports import pad_of
from calcdoc.checks.punching.plausibility import warn_of_low_beta, warn_of_unlikely_moments
from calcdoc.checks.reinforcement.cast_in import CastIn
from calcdoc.checks.reinforcement.fitting import Fitting
from calcdoc.checks.reinforcement.past_drop import PastDrop
from calcdoc.checks.reinforcement.procedure import Reinforcing
from calcdoc.checks.retrofit.anchors import SetAnchors
from calcdoc.checks.retrofit.fitting import ShearBolts
from calcdoc.checks.sections import out_of_scope
from calcdoc.checks.sections.envelope import Case, Envelope
from calcdoc.checks.sections.zones import Zone, column_zone, drop_zone
from calcdoc.codes.members import one_way_rules
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.outline import centroid_of
from calcdoc.geometry.patches import Patch
from calcdoc.geometry.shapes import Point
from calcdoc.project.collar import Collar

TITLE = "Punching shear"


@dataclass(frozen=True)
class Punching:
    """What the later checks of a connection build on. `reinforcement` words the `layout`; `document` draws it.

    A `collar` has all that was designed of it, and comes with the connection `without_collar`.
    """

    joint: Joint
    zone: Zone
    inner: Envelope
    layout: Layout | None = None
    reinforcement: str = ""
    document: Callable[[], None] = lambda: None
    collar: Collar | None = None
    without_collar: "Punching | None" = None

    @property
    def at_bare_column(self) -> tuple[Sheet, Joint] | None:
        """None unless it has a collar."""
        return (self.without_collar.zone.sheet, self.without_collar.joint) if self.without_collar else None


def check_punching(sheet: Sheet, joint: Joint, plan_place: Sheet) -> Punching | None:
    """None where the sections are out of scope."""
    if joint.connection.collar:
        return _check_with_collar(sheet, joint, plan_place)
    sheet.heading("Punching shear at the column")
    zone = column_zone(sheet, joint)
    if not zone.sections and pad_of(joint.connection):
        reason = "No section around the column fits in the pad, so one-way shear governs."
        if one_way_rules(joint.project_code, joint.code) is None:
            leave_out_of_scope(sheet, joint, f"{reason} This code's rules for that are not implemented.", plan_place)
        else:
            draw_bare_plan(plan_place, joint)
            sheet.leave("punching", "info", TITLE, reason)
        return None
    if reason := out_of_scope.why_not_the_sections(zone.sections):
        leave_out_of_scope(sheet, joint, reason, plan_place)
        return None
    if joint.connection.direct_design and joint.code.moves_moments:
        # The method knows nothing of openings, so what they move the centroid by still counts.
        joint = replace(joint, moment_origin=centroid_of(zone.sections[0].whole))
    elif joint.connection.moments_about == "section":
        joint = replace(joint, moment_origin=_centroid_of(zone, joint))
    warn_of_unlikely_moments(sheet, joint, zone.sections[0])
    out_of_scope.explain_candidates(zone.sheet, joint, zone.sections)

    inner = Envelope(joint, zone.sheet, zone.candidates(joint), joint.code.write_resistance, "Critical section")
    fitting = _fitting_of(joint, zone.sheet)
    if fitting and (reason := joint.why_no_reinforcement):
        sheet.note(f"The {fitting.plural} are not counted. {reason}")
        fitting = None
    drift_calls = fitting is not None and drift_calls_for_steel(joint, inner)
    past_drop = PastDrop.tried(sheet, joint) if fitting and fitting.cast_in else None
    passes_alone = at_most(inner.governing.utilisation, 1) and not (
        drift_calls or (past_drop and past_drop.needs_steel)
    )
    needless = fitting is not None and fitting.arrangement.rows is None and passes_alone
    reinforced = fitting is not None and not needless
    title = f"{TITLE} without {fitting.plural}" if fitting and reinforced else TITLE
    case = check_stress(joint, inner, "punching", title, info=reinforced)
    if sheet.recording:
        draw_stress_plan(plan_place, joint, case, "Plan")
        if joint.code.strength_varies:
            joint.code.draw_strength(case.sheet, case.candidate)
        else:
            draw_interaction(sheet, joint, inner.cases_on(case.candidate))
    warn_of_low_beta(sheet, joint, inner.cases_on(case.candidate))
    make_further_checks(joint, inner)
    check_drift(joint, inner, info=reinforced)

    result, reinforcing = Punching(joint, zone, inner), None
    if fitting and needless:
        sheet.note(f"No {fitting.plural} are needed: the concrete alone is enough.")
    elif fitting:
        fitting.introduce(sheet, case)
        reinforcing = Reinforcing(joint, zone, inner, fitting, past_drop, drift_calls=drift_calls)
        if layout := reinforcing.check():
            result = Punching(joint, zone, inner, layout, fitting.describe(sheet, layout), reinforcing.document)
    if drop := joint.plan.drop:
        _check_outside_drop(sheet, joint, drop, reinforcing)
    return result


def _check_with_collar(sheet: Sheet, joint: Joint, plan_place: Sheet) -> Punching | None:
    """The slab at the column as it stands, and then outside the collar, by the same steps."""
    assert joint.connection.collar
    sheet.heading("Before the retrofit: punching shear at the column")
    scope = sheet.scope()
    bare = without_collar(scope, joint)
    stages: list[Punching] = []
    for own, place, is_after in ((bare, scope, False), (joint, sheet, True)):
        if is_after:
            sheet.heading("After the retrofit: punching shear outside the collar")
        zone = column_zone(place, own)
        if reason := out_of_scope.why_not_the_sections(zone.sections):
            draw_bare_plan(plan_place, joint)
            sheet.leave("retrofit.after" if is_after else "punching", "out-of-scope", TITLE, reason)
            return None
        if joint.connection.moments_about == "section":
            own = replace(own, moment_origin=stages[0].joint.moment_origin if is_after else _centroid_of(zone, own))
        out_of_scope.explain_candidates(zone.sheet, own, zone.sections)
        inner = Envelope(own, zone.sheet, zone.candidates(own), own.code.write_resistance, "Critical section")
        stages.append(Punching(own, zone, inner))
        if not is_after:
            warn_of_unlikely_moments(sheet, own, zone.sections[0])
            check_stress(own, inner, "punching", f"{TITLE} without the collar", info=True)
            # Load that is not jacked onto the collar stays on the old section, and with it the limit on drift.
            check_drift(own, inner, info=joint.connection.collar.jacked)
    before, after = stages
    case = check_stress(after.joint, after.inner, "retrofit.after", f"{TITLE} outside the collar")
    if sheet.recording:
        draw_stress_plan(plan_place, after.joint, case, "Plan with the collar")
    warn_of_low_beta(sheet, after.joint, after.inner.cases_on(case.candidate))
    make_further_checks(after.joint, after.inner)
    check_drift_outside(after.joint, after.inner, "collar")
    built = check_collar(after.zone.sheet.scope(), after.joint, after.inner, before.joint, before.inner)
    return replace(
        after, reinforcement=built.words, document=built.document, collar=built.collar, without_collar=before
    )


def _centroid_of(zone: Zone, joint: Joint) -> Point:
    return joint.code.centroid_for_moments(zone.candidates(joint)[0])


def leave_out_of_scope(sheet: Sheet, joint: Joint, reason: str, plan_place: Sheet) -> None:
    draw_bare_plan(plan_place, joint)
    sheet.leave("punching", "out-of-scope", TITLE, reason)


def _fitting_of(joint: Joint, sheet: Sheet) -> Fitting | None:
    connection = joint.connection
    if connection.studs:
        return CastIn.of(joint, "studs", connection.studs)
    if connection.stirrups:
        return CastIn.of(joint, "stirrups", connection.stirrups)
    if connection.anchors:
        return SetAnchors.of(joint, connection.anchors, sheet)
    return ShearBolts.of(joint, connection.bolts, sheet) if connection.bolts else None


def check_stress(joint: Joint, envelope: Envelope, key: str, title: str, *, info: bool = False) -> Case:
    case = envelope.written(envelope.governing)
    condition = f"{joint.code.notation.stress} <= {case.resistance}"
    case.sheet.check(key, condition, title, joint.code.cite("punching"), load=case.load.name, info=info)
    return case


def make_further_checks(joint: Joint, inner: Envelope) -> None:
    def work(sheet: Sheet, case: Case) -> None:
        joint.code.further_checks(sheet, case.candidate, case.stress, case.load.name)

    # Soil relieves a section and not the face, so on a footing another load may govern there.
    every = [case for each in inner.candidates for case in inner.cases_on(each)] if joint.connection.footing else []
    case = inner.written(inner.worst_for(work, every))
    work(case.sheet.scope(), case)
    inner.make_checks_by_load()


def _check_outside_drop(sheet: Sheet, joint: Joint, drop: Patch, reinforcing: Reinforcing | None) -> None:
    title = f"{TITLE} outside the drop"
    sheet.heading(title)
    zone = drop_zone(sheet, joint, drop)
    if reason := out_of_scope.why_not_the_sections(zone.sections):
        sheet.leave("punching.drop", "out-of-scope", title, reason)
        return
    outside = Envelope(
        joint, zone.sheet, zone.candidates(joint), joint.code.write_resistance, "Section outside the drop"
    )
    place = sheet.reserve()
    reinforced = reinforcing is not None and reinforcing.reinforces_slab_past_drop
    named = f"{title}, without shear reinforcement" if reinforced else title
    case = check_stress(joint, outside, "punching.drop", named, info=reinforced)
    if sheet.recording:
        draw_stress_plan(place, joint, case, "Plan outside the drop")
    with sheet.renaming(lambda key: key.replace(".", ".drop-", 1), ", outside the drop"):
        outside.make_checks_by_load()
    check_drift_outside(joint, outside, "drop")
    if joint.code.flexure().needs_least_steel(case.sheet.scope()):
        reason = "The stress there is high enough for the rule, but its width of slab is defined only at a column."
        sheet.leave("flexure.least-drop", "not-checked", "Least top bars outside the drop", reason)
    if reinforcing and reinforcing.past_drop:
        reinforcing.check_past_drop(PastDrop(joint, drop, zone, outside))
