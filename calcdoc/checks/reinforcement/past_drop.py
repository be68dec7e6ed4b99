"""Studs or stirrups that run past a drop: their spacing in the thinner slab, and the section outside the drop."""

from dataclasses import dataclass
from functools import cached_property

from calcdoc.checks.joint import Joint
from calcdoc.checks.reinforcement.dimensions import write_row_area
from calcdoc.checks.reinforcement.fitting import Fitting
from calcdoc.checks.sections import out_of_scope
from calcdoc.checks.sections.envelope import Case, Envelope
from calcdoc.checks.sections.zones import Zone, drop_zone
from calcdoc.codes.reinforcement import Installation
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.record.entries import Check
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH
from calcdoc.geometry.layouts import DropStep, Layout, Rail
from calcdoc.geometry.patches import Patch

_PAST_DROP = Installation("punching.drop", "punching.drop.reinforced", where=", outside the drop")


def step_in(fitting: Fitting, layout: Layout) -> DropStep | None:
    """None unless some of the layout stands past a drop."""
    joint = fitting.joint
    drop, given, thickness = joint.plan.drop, joint.connection.drop, joint.connection.slab.h.si
    if drop and given and any(drop.gap_to_point(point) > 0 for point in layout.tips):
        return DropStep(drop, thickness + given.depth.si, thickness, fitting.clearance)
    return None


@dataclass(frozen=True)
class PastDrop:
    """The slab outside a drop, with every load on its `sections`."""

    joint: Joint
    drop: Patch
    zone: Zone
    sections: Envelope

    @classmethod
    def tried(cls, sheet: Sheet, joint: Joint) -> "PastDrop | None":
        """Leaves no trace on the sheet. None without a drop, or where the sections outside it are out of scope."""
        if not (drop := joint.plan.drop):
            return None
        zone = drop_zone(sheet.trial(), joint, drop)
        if out_of_scope.why_not_the_sections(zone.sections):
            return None
        return cls(
            joint, drop, zone, Envelope(joint, zone.sheet, zone.candidates(joint), joint.code.write_resistance, "")
        )

    @cached_property
    def is_overstressed(self) -> bool:
        return not at_most(self.sections.governing.utilisation, 1)

    @cached_property
    def needs_steel(self) -> bool:
        """Only under a code that counts steel there. Under another the section simply fails."""
        return self.is_overstressed and self.joint.code.reinforcement("studs", _PAST_DROP).counts_past_drop

    def is_reinforced_by(self, layout: Layout) -> bool:
        """Whether the section needs steel, and every line that counts and runs its full length crosses it."""
        whole = [rail for rail in layout.rails if rail.counts and len(rail.items) == layout.dimensions.rows]
        return self.needs_steel and bool(whole) and all(map(self._crosses, whole))

    def faults_in_extent(self, fitting: Fitting, layout: Layout) -> list[Check]:
        if not self.needs_steel:
            return []
        case = self.sections.governing
        if self.is_reinforced_by(layout):
            trial = case.sheet.trial()
            self.check_rows(trial, case, fitting, layout)
            self.check_extent(trial, fitting, layout)
            return trial.faults
        condition = f"{self.joint.code.notation.stress} <= {case.resistance}"
        title, clause = "Punching shear outside the drop", self.joint.code.cite("punching")
        return [case.sheet.trial().check(_PAST_DROP.prefix, condition, title, clause)]

    def check_rows(self, sheet: Sheet, case: Case, fitting: Fitting, layout: Layout) -> None:
        """On the sheet of a case outside the drop."""
        rules = self.joint.code.reinforcement(fitting.rules.kind, _PAST_DROP)
        fitting.write_item(sheet)
        rules.check_depth(sheet)
        rules.write_spacing_limit(sheet)
        sheet.read(rules.spacing, layout.dimensions.spacing, LENGTH, "Spacing of rows, as at the column")
        condition = f"{rules.spacing} <= s_max"
        rules.check(sheet, "spacing", condition, "Spacing of rows", rules.spacing_clause, detailing=True)
        if not self.is_reinforced_by(layout):
            outcome = "not every line crosses it" if self.needs_steel else "the concrete alone is enough"
            if self.is_overstressed and not self.needs_steel:
                outcome = "this code's rules are for rows that are set out from the support's own face"
            sheet.note(f"The {fitting.plural} are not counted on the section outside the drop: {outcome}.")
            return
        rules.write_limits(sheet, case.candidate, case.load.name)
        crossing = [rail for rail in layout.rails if rail.counts and self._crosses(rail)]
        sheet.read(
            "n_e", len(crossing), "", "Lines that count, with two rows past the drop and one at least $d/2$ past"
        )
        write_row_area(sheet, fitting, "n_e")
        rules.check_strength(sheet, case.load.name)
        rules.check_gaps_past_drop(sheet, self._gaps(layout))

    def check_extent(self, sheet: Sheet, fitting: Fitting, layout: Layout) -> None:
        """After `check_rows`, on the same sheet."""
        if self.is_reinforced_by(layout):
            crossing = (rail for rail in layout.rails if rail.counts and self._crosses(rail))
            rows = min(sum(self.drop.gap_to_point(point) > 0 for point in rail.points) for rail in crossing)
            self.joint.code.reinforcement(fitting.rules.kind, _PAST_DROP).check_few_rows(sheet, rows)

    def _crosses(self, rail: Rail) -> bool:
        past = [self.drop.gap_to_point(point) for point in rail.points[-2:]]
        return len(past) == 2 and past[0] > 0 and at_most(self.zone.sheet["d"] / 2, past[1])

    def _gaps(self, layout: Layout) -> list[tuple[float, float]]:
        """For each row with an item past the drop: the least distance of such an item from it, and the widest gap."""
        gaps = []
        for row in range(layout.dimensions.rows):
            distances = (self.drop.gap_to_point(rail.items[row]) for rail in layout.rails if row in rail.items)
            if past := [distance for distance in distances if distance > 0]:
                gaps.append((min(past), layout.widest_gap(row)))
        return gaps
