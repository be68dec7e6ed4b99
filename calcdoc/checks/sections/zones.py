"""The zones of one depth around a connection: at the column and, with a drop, outside it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.checks.joint import Joint
from calcdoc.checks.joint.inputs import slab_given, slab_name
from calcdoc.checks.sections.blades import write_middle_of_blade
from calcdoc.checks.sections.drops import write_drop_as_support, write_extension
from calcdoc.checks.sections.openings import write_openings
from calcdoc.codes.candidate import Candidate
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.geometry.candidates import sections_around_support
from calcdoc.geometry.faces import AXES
from calcdoc.geometry.patches import Patch
from calcdoc.geometry.plan import Plan
from calcdoc.geometry.sections import Section
from calcdoc.geometry.shadows import Shade, Shadow


@dataclass(frozen=True)
class Zone:
    """`sheet` holds the zone's `h` and `d`; `sections` are its candidates, shortest first."""

    sheet: Sheet
    plan: Plan
    shadows: tuple[Shade, ...]
    sections: tuple[Section, ...]

    def candidates(self, joint: Joint, sections: Sequence[Section] | None = None) -> list[Candidate]:
        """The zone's own, or `sections` that lie outside its shear reinforcement."""
        spans = joint.moment_spans

        def candidate(section: Section) -> Candidate:
            centred = joint.code.moves_moments and section.centroid == joint.moment_origin
            shadows = self.shadows
            if sections is None and not section.ends_only:
                shadows = tuple(shade for shade in shadows if isinstance(shade, Shadow))
            model = joint.connection.stress_model
            return Candidate(section, self.plan, shadows, model, spans, centred, sections is not None, joint.details)

        return [candidate(section) for section in (self.sections if sections is None else sections)]


def column_zone(sheet: Sheet, joint: Joint) -> Zone:
    scope = sheet.scope()
    if joint.connection.drop:
        write_extension(sheet, joint)
        scope = sheet.scope()
        joint.code.write_inner_depth(scope)
        _write_depths(scope, joint, " + Delta_e")
    zone = _zone(scope, joint, joint.plan)
    if not (middle := write_middle_of_blade(scope, joint)):
        return zone
    ends = (replace(section.shaded([middle]), ends_only=True) for section in zone.sections)
    whole = () if joint.code.wall_rule.own_clause else zone.sections
    return replace(zone, shadows=(*zone.shadows, middle), sections=(*ends, *whole))


def drop_zone(sheet: Sheet, joint: Joint, drop: Patch) -> Zone:
    scope = sheet.scope()
    _write_depths(scope, joint, "")
    _leave_bars_outside(scope, joint)
    return _zone(scope, joint, write_drop_as_support(scope, joint, drop))


def _write_depths(scope: Sheet, joint: Joint, deeper: str) -> None:
    layered = joint.connection.slab.d is None
    where = "in the drop" if deeper else "outside the drop"
    scope.let("h", f"h_s{deeper}", f"Thickness {where}")
    scope.let("d", f"d_s{deeper}", f"Effective depth {where}")
    for axis in AXES:
        depth, ratio = (slab_name(joint.connection, base, axis) for base in ("d", "rho"))
        if not joint.connection.slab.has_top_bars(axis):
            continue
        if not deeper and _write_bars_outside(scope, joint, axis):
            continue
        if layered and deeper:
            scope.let(f"d_{axis}", f"{depth}{deeper}", f"Depth to the top bars along {axis}")
        thinned = f"{ratio}*{depth}/d_{axis}" if layered else f"{ratio}*d_s/d"
        scope.let(f"rho_{axis}", thinned if deeper else ratio, f"Ratio of top bars along {axis}, {where}", unit="%")


def _write_bars_outside(scope: Sheet, joint: Joint, axis: str) -> bool:
    """False where the top bars outside the drop are not given."""
    connection, description = joint.connection, f"Ratio of top bars along {axis}, outside the drop"
    outside = connection.drop and connection.drop.outside
    if outside and (ratio := getattr(outside, f"rho_{axis}")):
        scope.given(f"rho_{axis}", ratio, description, "%")
    elif outside and (bars := getattr(outside, f"top_{axis}")):
        scope.fact(f"Top bars along {axis}, outside the drop", bars.typed)
        scope.given(f"A_b,o,{axis}", bars.bar.area, "Area of one")
        scope.given(f"s_o,{axis}", bars.spacing, "Their spacing")
        depth = slab_name(connection, "d", "" if connection.slab.d else axis)
        scope.let(f"rho_{axis}", f"A_b,o,{axis}/(s_o,{axis}*{depth})", description, unit="%")
    else:
        return False
    return True


def _leave_bars_outside(sheet: Sheet, joint: Joint) -> None:
    """Top bars are often banded at the column, and fewer of them may cross the section outside the drop."""
    slab, drop = joint.connection.slab, joint.connection.drop
    unknown = [axis for axis in AXES if not (drop and drop.outside and drop.outside.has_top_bars(axis))]
    if joint.code.counts_top_bars and all(map(slab.has_top_bars, AXES)) and unknown:
        reason = (
            "The resistance outside the drop holds only if the top bars at the column go on as closely across the drop "
            "and $3*d$ each side of it, and are anchored past its perimeter. Give drop.outside to check other bars."
        )
        sheet.leave(
            "punching.drop-bars", "not-checked", "Top bars outside the drop", reason, joint.code.cite("punching")
        )


def _zone(scope: Sheet, joint: Joint, plan: Plan) -> Zone:
    code, depth = joint.code, scope["d"]
    code.write_depth_effects(scope, slab_given(joint.connection, joint.plan))
    shadows = write_openings(scope, joint, plan)
    sections = sections_around_support(
        plan, code.section_distance(depth), rounded=code.rounds_corners, legs=code.short_legs(depth)
    )
    counted = (code.counted(section, depth) for section in joint.that_count(sections))
    return Zone(scope, plan, shadows, tuple(section.shaded(shadows) for section in counted))
