"""Shear bolts as a fitting: the code's provisions on a perimeter less its holes, with the thesis's rules on layout."""

from dataclasses import dataclass

from calcdoc.checks.joint import Joint
from calcdoc.checks.reinforcement.fitting import Holes
from calcdoc.checks.retrofit import stages
from calcdoc.checks.retrofit.bolt import check_bolt, write_bolt, write_head
from calcdoc.checks.retrofit.drilled import DrilledFitting
from calcdoc.checks.retrofit.holes import holes_on_section, write_holed_stress
from calcdoc.checks.retrofit.works import describe_works
from calcdoc.checks.sections.envelope import Case, Envelope
from calcdoc.codes.reinforcement import Installation, Kind, ReinforcementRules
from calcdoc.engine.record.entries import Clause
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH
from calcdoc.geometry.layouts import Layout
from calcdoc.models import shear_bolts
from calcdoc.models.shear_bolts import cite
from calcdoc.project.reinforcement import Bolts

_DRILLED = Installation("retrofit", "retrofit.after", drilled=True)
_DRILL_ROOM = 0.045


@dataclass(frozen=True)
class ShearBolts(DrilledFitting):
    arrangement: Bolts

    @classmethod
    def of(cls, joint: Joint, bolts: Bolts, sheet: Sheet) -> "ShearBolts":
        """Under ACI the thesis used the values for stirrups; the method itself is written on CSA's for studs."""
        kind: Kind = bolts.values or ("studs" if joint.code.family in ("CSA", "EN") else "stirrups")
        stages.refuse_hidden_moment(joint, bolts)
        trial = sheet.trial()
        write_bolt(trial, bolts, joint.code)
        write_head(trial, bolts, joint.code)
        rules = joint.code.reinforcement(kind, _DRILLED)
        return cls(joint, bolts, rules, "bolts", bolts.diameter.name, trial["D_h"], trial["d_0"])

    @property
    def has_least_first_row(self) -> bool:
        return True

    @property
    def first_row_clause(self) -> Clause:
        return cite("5.2.2.2")

    @property
    def spacing_clause(self) -> Clause:
        return cite("6.3, item 22") if self._spaced_widely else self._stud_rules.spacing_clause

    @property
    def _spaced_widely(self) -> bool:
        """Eurocode has no level of stress to choose the thesis's spacing by, so its own limit stays."""
        return self.arrangement.wide_spacing and bool(self.rules.low_stress)

    @property
    def _stud_rules(self) -> ReinforcementRules:
        return self.joint.code.reinforcement("studs", _DRILLED)

    def introduce(self, sheet: Sheet, existing: Case) -> None:
        sheet = stages.write_before(existing, self.joint, self.arrangement)
        code, values = self.joint.code, self.rules.kind
        sheet.warn(
            f"Post-installed shear bolts lie outside {code.edition.name}. They are designed here by a research method, "
            "and need the building authority's approval as an alternative method.",
            cite("chapter 5"),
        )
        if code.family == "EN":
            sheet.warn(
                "Eurocode 2 predicted more than the thesis's bolted slabs carried (112 against 89 kN·m), "
                "so its expressions overestimate what bolts give.",
                cite("4.4"),
            )
            sheet.note(
                "Bolts take Eurocode's one set of values and its row spacing, and the limit $k_max$ in any edition."
            )
        elif code.european:
            sheet.warn(
                "The thesis did not compare its slabs with this code. The bolts are taken as its shear reinforcement "
                "without bond, and the greatest gain from them needs an approval of its own."
            )
        else:
            chosen = ", by the engineer's choice" if self.arrangement.values == values else ", as in the thesis"
            kind = "headed studs" if values == "studs" else values
            sheet.note(f"The bolts take the code's strengths for {kind}{chosen}.")
        sheet.note(
            "The code's least depth for anchoring cast-in reinforcement is not applied: bolts bear on the faces."
        )

    def cases_to_check(self, inner: Envelope) -> list[Case]:
        """Holes raise the stress from shear but not that from moment, so another load may come to govern."""
        return inner.every_case() if self.rules.varies_with_load else inner.contenders()

    def write_item(self, sheet: Sheet) -> None:
        write_bolt(sheet, self.arrangement, self.joint.code)

    def holes_of(self, layout: Layout) -> Holes:
        return Holes(len(layout.first_row), layout.moved)

    def write_limits(self, sheet: Sheet, case: Case, holes: Holes | None) -> None:
        sheet.heading("Section with its holes", 2)
        description = "Holes in the first row, which lies on the section" if holes else "Holes: none, with no layout"
        sheet.read("n_0", holes_on_section(holes.number, case.candidate, self.hole) if holes else 0, "", description)
        write_holed_stress(sheet, self.joint.code, "n_0")
        self.rules.write_limits(sheet, case.candidate, case.load.name)
        shear_bolts.write_first_row_limits(sheet, moved=holes is not None and holes.moved)
        if self._spaced_widely:
            shear_bolts.write_wide_spacing(sheet, self.rules.low_stress)
        else:
            self._stud_rules.write_spacing_limit(sheet)

    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        clause = cite("5.2.2.3")
        sheet.read("s_t,0", layout.widest_gap(0), LENGTH, "Widest gap along the first row, from the layout")
        sheet.check("retrofit.first-row-gap", "s_t,0 <= 2*d", "Spacing along the first row", clause, detailing=True)
        if self.joint.code.european:
            self.rules.check_layout(sheet, layout)
        self.check_seats(sheet, layout)

    def check_extent(self, sheet: Sheet, layout: Layout) -> None:
        super().check_extent(sheet, layout)
        _check_quadrants(sheet, layout)

    def check_further(self, sheet: Sheet, inner: Envelope, layout: Layout) -> str:
        if layout.points and layout.first_row_range[0] < _DRILL_ROOM:
            sheet.warn(
                "The first row is under 45 mm from the column: too near for the thesis's drill.", cite("5.2.2.2")
            )
        self.warn_of_unknown_bars(sheet, layout)
        check_bolt(sheet, self.arrangement, self.joint.code)
        instruction = stages.check_during(sheet, inner, self.joint, layout)
        stages.check_unstrengthened(sheet, inner, self.joint, layout)
        return instruction

    def describe_works(self, sheet: Sheet, layout: Layout, instruction: str) -> None:
        describe_works(sheet, self.joint, self.arrangement, layout, self.bars_to_miss, instruction)


def _check_quadrants(sheet: Sheet, layout: Layout) -> None:
    """Only all around a column can the quadrants be equal."""
    if layout.support.polygon:
        sheet.note("The rule of equal quadrants is for rectangles and circles, and is not applied.", cite("5.2.2.3"))
        return
    if not (layout.slab.ring and layout.complete):
        sheet.note("An edge or an opening keeps the four quadrants from holding equal numbers.", cite("5.2.2.3"))
        return
    counts = layout.by_quadrant(on_axis=sheet["d"] / 2)
    sheet.read("n_q,max", max(counts), "", "Most bolts in a quadrant; one within $d/2$ of an axis is shared")
    sheet.read("n_q,min", min(counts), "", "Fewest bolts in a quadrant")
    sheet.check("retrofit.quadrants", "n_q,min >= n_q,max", "Equal quadrants", cite("5.2.2.3"), detailing=True)
