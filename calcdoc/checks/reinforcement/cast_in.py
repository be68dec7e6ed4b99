"""Headed studs and stirrups."""

from dataclasses import dataclass

from calcdoc.checks.figures.layouts import draw_layout_plan, draw_stud_section
from calcdoc.checks.joint import Joint
from calcdoc.checks.reinforcement.fitting import Fitting, Holes
from calcdoc.checks.reinforcement.past_drop import step_in
from calcdoc.checks.reinforcement.schedule import write_schedule, write_setting_out
from calcdoc.checks.sections.envelope import Case
from calcdoc.codes.reinforcement import Installation, Kind
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import STEEL_STRESS
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.sections import Section
from calcdoc.project.reinforcement import ShearReinforcement

# In diameters. A stud's head has ten times its stem's area, so it is 3.2 stems across.
_WIDTHS = {"studs": 3.2, "stirrups": 2.0}


@dataclass(frozen=True)
class CastIn(Fitting):
    arrangement: ShearReinforcement
    edge_cover = 0.025

    cast_in = True

    @classmethod
    def of(cls, joint: Joint, kind: Kind, given: ShearReinforcement) -> "CastIn":
        bar = given.diameter
        return cls(
            joint,
            given,
            joint.code.reinforcement(kind, Installation()),
            kind,
            bar.name,
            _WIDTHS[kind] * bar.diameter.si,
        )

    @property
    def spurs_from(self) -> int | None:
        return self.arrangement.spurs_from

    def write_item(self, sheet: Sheet) -> None:
        bar, item = self.arrangement.diameter, "stud" if self.plural == "studs" else "stirrup leg"
        sheet.given(self.rules.diameter, bar.diameter, f"Diameter of a {item}")
        sheet.given("f_yv", self.arrangement.fy, f"Yield strength of the {self.plural}", STEEL_STRESS)
        if bar.tabulated:
            sheet.given("A_b", bar.area, f"Area of a {item}")
        else:
            sheet.let("A_b", f"pi*{self.rules.diameter}^2/4", f"Area of a {item}")
        if self.rules.kind != self.plural:
            sheet.note("This edition has no rules for headed studs, so those for stirrups are applied.")

    def write_limits(self, sheet: Sheet, case: Case, holes: Holes | None) -> None:
        self.rules.write_limits(sheet, case.candidate, case.load.name)
        self.rules.check_depth(sheet)
        self.rules.write_first_row_limits(sheet)
        self.rules.write_spacing_limit(sheet)

    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        self.rules.check_layout(sheet, layout)

    def document(self, sheet: Sheet, layout: Layout, inner: Case, outer: Section, instruction: str) -> None:
        sheet.heading(f"Layout of the {self.plural}")
        draw_layout_plan(sheet, self.joint, layout, inner.candidate, outer, self.plural)
        step = step_in(self, layout)
        draw_stud_section(
            sheet, self.joint, layout, self.plural, step, sheet[self.rules.diameter], headed=self.plural == "studs"
        )
        write_schedule(sheet, layout, self.size, step)
        if layout.dimensions.pattern != "orthogonal" or layout.slab.skipped or not layout.slab.plain:
            write_setting_out(sheet, layout)
        self.rules.write_notes(sheet)
        self.rules.draw_strength(sheet, inner.candidate)
