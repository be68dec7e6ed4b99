"""CSA A23.3: headed studs and stirrups."""

from calcdoc.codes.candidate import Candidate
from calcdoc.codes.csa.rulebook import CsaRulebook
from calcdoc.codes.reinforcement import Provisions
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import STEEL_STRESS
from calcdoc.geometry.layouts import Layout

_CONCRETE = {"studs": "0.28", "stirrups": "0.19"}
_MOST = {"studs": "0.75", "stirrups": "0.55"}


class CsaReinforcement(Provisions[CsaRulebook]):
    checks_first_row_only = True

    @property
    def equation(self) -> str:
        return f"{self.stress} = v_c,r + phi_s*A_v,req*f_yt/({self.perimeter}*s)"

    @property
    def low_stress(self) -> str:
        return f"{self.stress} <= 0.56*lambda*phi_c*sqrtf'_c"

    def write_limits(self, sheet: Sheet, candidate: Candidate, load: str) -> None:
        code, kind = self.code, self.kind
        clause = code.cite(f"{kind}.maximum")
        sheet.let("v_max", f"{_MOST[kind]}*lambda*phi_c*sqrtf'_c", f"Greatest factored stress, {self.applying}", clause)
        self.check(sheet, "maximum", f"{self.stress} <= v_max", "Greatest shear stress", clause, load=load)
        description = f"Factored shear resistance of the concrete, {self.applying}"
        sheet.let(
            "v_c,r",
            self.concrete_share(f"{_CONCRETE[kind]}*lambda*phi_c*sqrtf'_c"),
            description,
            code.cite(f"{kind}.v_c"),
        )
        code.write_parameter(sheet, "phi_s")
        description = "Yield strength in design, which this program limits"
        sheet.let("f_yt", self.least_stress("f_yv", "500 MPa"), description, unit=STEEL_STRESS)

    def check_depth(self, sheet: Sheet) -> None:
        if self.kind == "stirrups":
            clause = self.code.cite("stirrups.depth")
            self.check(sheet, "depth", "h >= 300 mm", "Thickness to anchor stirrups", clause, detailing=True)

    def check_strength(self, sheet: Sheet, load: str) -> None:
        description = "Factored shear resistance of the reinforcement"
        sheet.let("v_s", f"phi_s*A_v*f_yt/({self.perimeter}*s)", description, self.code.cite(f"{self.kind}.v_s"))
        title = "Punching shear with reinforcement"
        self.check(sheet, "reinforced", f"{self.stress} <= v_c,r + v_s", title, self.code.cite("reinforced"), load=load)

    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        if not at_most(layout.widest_gap(0), 2 * sheet["d"]):
            sheet.warn("Gaps along the first row exceed $2*d$. No such limit is applied under CSA, but ACI 318 has it.")

    def check_extent(self, sheet: Sheet, layout: Layout) -> None:
        self.check(sheet, "extent", "l_r >= 2*d", "Least extent", self.code.cite("outer"), detailing=True)

    def write_outer_resistance(self, sheet: Sheet, candidate: Candidate) -> str:
        description = "Factored shear resistance outside the reinforcement"
        sheet.let("v_c,o", "0.19*lambda*phi_c*sqrtf'_c", description, self.code.cite("outer"))
        return "v_c,o"

    def write_notes(self, sheet: Sheet) -> None:
        if self.kind == "studs":
            sheet.note("Each head is to have at least ten times the stem's area.", self.code.cite("studs.details"))

    @property
    def has_least_first_row(self) -> bool:
        return self.kind == "studs"

    def write_first_row_limits(self, sheet: Sheet) -> None:
        studs = self.kind == "studs"
        if self.has_least_first_row:
            sheet.let("s_0,min", "0.35*d", "Least distance to the first row", self.spacing_clause)
        sheet.let("s_0,max", "0.4*d" if studs else "d/4", "Greatest distance to the first row", self.spacing_clause)

    def write_spacing_limit(self, sheet: Sheet) -> None:
        formula = "0.75*d" if self.decide_wide_spacing(sheet) else "0.5*d"
        sheet.let("s_max", formula, "Greatest spacing of rows", self.spacing_clause)
