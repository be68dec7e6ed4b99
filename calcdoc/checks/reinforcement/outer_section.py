"""The section outside the reinforcement."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

from calcdoc.checks.figures.plans import draw_stress_plan
from calcdoc.checks.joint import Joint
from calcdoc.checks.sections import out_of_scope
from calcdoc.checks.sections.envelope import Case, Envelope, severity
from calcdoc.checks.sections.screening import Screen, screen_of
from calcdoc.checks.sections.zones import Zone
from calcdoc.codes.reinforcement import ReinforcementRules
from calcdoc.engine.record.entries import Check
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import FORCE
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.outline import Outline, reach_of
from calcdoc.geometry.patches import DRAFTING, Opening, Patch
from calcdoc.geometry.sections import Section
from calcdoc.geometry.shadows import shadow_of
from calcdoc.geometry.shapes import TOLERANCE, Arc, Point, heading

TITLE = "Punching shear outside the reinforcement"


@dataclass
class OuterSection:
    """`zone` and `inner` are those at the column; `at_drop` has the sections outside any drop."""

    joint: Joint
    rules: ReinforcementRules
    zone: Zone
    inner: Envelope
    at_drop: Envelope | None
    _by_hull: dict[tuple[tuple[Point, ...], int, bool], Check] = field(default_factory=dict, init=False)
    _latest: tuple[Layout, Zone, list[Section]] | None = field(default=None, init=False)

    @cached_property
    def case(self) -> Case:
        """The case at the column with the greatest force on its section, moment transfer included."""
        return max(self.inner.worst, key=lambda case: round(case.stress.greatest * case.candidate.section.length, 3))

    @cached_property
    def _screen(self) -> Screen | None:
        return screen_of(self.joint, self.case.load)

    def leaves_drop(self, layout: Layout) -> bool:
        drop = self.joint.plan.drop
        return drop is not None and any(_leaves(section.whole, drop) for section in self._sections(layout, self.zone))

    def tried(self, layout: Layout, slab: Zone | None) -> Check:
        """`slab` is the zone outside a drop, if the section leaves the drop and can be checked there."""
        if self.rules.outer_spread is not None or not layout.points:
            return self._tried(layout, slab)
        # The sections follow the hull alone, which more lines between the same corner lines leave as it is.
        key = layout.hull, len(self._near_openings(layout, slab or self.zone)), slab is None
        if key not in self._by_hull:
            self._by_hull[key] = self._tried(layout, slab)
        return self._by_hull[key]

    def _tried(self, layout: Layout, slab: Zone | None) -> Check:
        if self.rules.varies_with_load:
            return self._worst_load(layout, slab)[0]
        return self._check(self._parent(self.case, slab).trial(), layout, slab, tried=True)[0]

    def written(self, layout: Layout, slab: Zone | None) -> Section | None:
        reworked = self.rules.reworks_outer_section
        if self.rules.varies_with_load:
            case = self.inner.written(self._worst_load(layout, slab)[1])
            sheet = case.sheet.scope()
        else:
            sheet = self._parent(self.case if reworked else self.inner.written(self.case), slab).scope()
        sheet.heading(TITLE)
        if self.rules.varies_with_load:
            if slab:
                sheet.note("This section leaves the drop, so all of it takes the depth of the slab.")
            return self._under(sheet, case, layout, slab, self._sections(layout, slab or self.zone))[1]
        if slab:
            sheet.note("This section leaves the drop, so all of it takes the depth and the strength of the slab.")
        return self._check(sheet, layout, slab)[1]

    def _worst_load(self, layout: Layout, slab: Zone | None) -> tuple[Check, Case]:
        sections = self._sections(layout, slab or self.zone)
        cases = self.inner.overstressed()
        checks = ((self._under(case.sheet.trial(), case, layout, slab, sections)[0], case) for case in cases)
        return max(checks, key=lambda pair: severity(pair[:1]))

    def _under(
        self, sheet: Sheet, case: Case, layout: Layout, slab: Zone | None, sections: list[Section]
    ) -> tuple[Check, Section | None]:
        """Where the strength varies with the load: on the sheet of one load at the column, at the worst section."""
        key, clause = self.rules.key("outer"), self.joint.code.cite("outer")
        if reason := self._why_not(sections, layout, slab):
            return sheet.leave(key, "out-of-scope", TITLE, reason, clause), None

        def check(on: Sheet, section: Section) -> Check:
            candidate = replace(case.candidate, section=section)
            condition = self.rules.write_outer_condition(on, candidate, case.terms, "d_s" if slab else "d")
            return on.check(key, condition, TITLE, clause, load=case.load.name)

        section = max(sections, key=lambda one: severity([check(sheet.trial(), one)])) if sections[1:] else sections[0]
        return check(sheet, section), section

    def _parent(self, case: Case, slab: Zone | None) -> Sheet:
        if slab:
            return slab.sheet
        return self.zone.sheet if self.rules.reworks_outer_section else case.sheet

    def _check(
        self, sheet: Sheet, layout: Layout, slab: Zone | None, *, tried: bool = False
    ) -> tuple[Check, Section | None]:
        """A layout that is only `tried` has its governing case checked, but not written out."""
        rules, case, clause = self.rules, self.case, self.joint.code.cite("outer")
        key, sections = rules.key("outer"), self._sections(layout, slab or self.zone)
        if reason := self._why_not(sections, layout, slab):
            return sheet.leave(key, "out-of-scope", TITLE, reason, clause), None
        if rules.reworks_outer_section:
            candidates = self.zone.candidates(self.joint, sections)
            screen = self._screen if tried else None
            outer = Envelope(self.joint, sheet, candidates, rules.write_outer_resistance, "Outer section", screen)
            case = outer.governing if tried else outer.written(outer.governing)
            if sheet.recording and not tried and case.stress.point:
                draw_stress_plan(sheet, self.joint, case, "Plan of the outer section")
            condition = f"{self.joint.code.notation.stress} <= {case.resistance}"
            return case.sheet.check(key, condition, TITLE, clause, load=case.load.name), case.candidate.section
        if slab:
            shear = self.joint.code.notation.shear
            cases = (case, *(self.at_drop.worst if self.at_drop else ()))
            case = max(cases, key=lambda each: round(each.sheet["beta"] * each.sheet[shear], 3))
            where = "as at the column" if case is self.case else "as outside the drop, where it gives more"
            sheet.read(shear, case.sheet[shear], FORCE, f"Factored shear, {where}")
            sheet.read("beta", case.sheet["beta"], "", f"Factor for moment transfer, {where}")
        candidate = replace(self.case.candidate, section=min(sections, key=lambda section: section.length))
        resistance = rules.write_outer_resistance(sheet, candidate)
        condition = f"{rules.write_outer_stress(sheet)} <= {resistance}"
        return sheet.check(key, condition, TITLE, clause, load=case.load.name), candidate.section

    def _sections(self, layout: Layout, zone: Zone) -> list[Section]:
        """At that zone's depth."""
        if not layout.points:
            return []
        if self._latest and self._latest[0] is layout and self._latest[1] is zone:
            return self._latest[2]
        code, depth, near = self.joint.code, zone.sheet["d"], self._near_openings(layout, zone)
        shadows = [*self.zone.shadows, *(shadow_of(opening, widened=code.widens_openings) for opening in near)]
        if zone is not self.zone:
            shadows += zone.shadows
        sections = self.joint.that_count(self.rules.outer_sections(self.case.candidate, layout, depth))
        self._latest = layout, zone, [section.shaded(shadows) for section in sections]
        return self._latest[2]

    def _near_openings(self, layout: Layout, zone: Zone) -> list[Opening]:
        """One that is too far off to count at the column counts where the sections come near it."""
        plan, reach = self.zone.plan, layout.dimensions.reach + (self.joint.code.offset + 1) * zone.sheet["d"]
        return [opening for opening in plan.openings if plan.support.gap_to(opening) < reach]

    def _why_not(self, sections: list[Section], layout: Layout, slab: Zone | None) -> str:
        if not sections:
            return "Openings and edges leave no room for the layout."
        if slab is None and self.leaves_drop(layout):
            if not self.rules.installation.cast_in:
                items = "anchors" if self.rules.installation.approved else "bolts"
                return f"The outer section leaves the drop. Only {items} that end within a drop are covered."
            return "The outer section leaves the drop, and the section outside the drop is out of scope."
        return out_of_scope.why_not_the_sections(sections)


def _leaves(outline: Outline, drop: Patch) -> bool:
    if drop.round:
        ways = (heading(side.centre.minus(drop.centre).angle if isinstance(side, Arc) else 0) for side in outline)
        farthest = (point for side, way in zip(outline, ways, strict=True) for point in side.extremes(way))
        return any(math.dist(point, drop.centre) > drop.radius + TOLERANCE for point in farthest)
    # A polygon is a drop that an edge has cut, and the section ends on that edge.
    margin = DRAFTING if drop.polygon else TOLERANCE
    return any(reach_of(outline, face.normal()) > drop.reach(face.normal()) + margin for face in drop.outline())
