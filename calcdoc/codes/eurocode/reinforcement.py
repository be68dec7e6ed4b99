"""Eurocode 2: vertical punching reinforcement. Studs and links follow the same rules."""

import math
from collections.abc import Sequence

from calcdoc.codes.candidate import Candidate
from calcdoc.codes.reinforcement import Provisions
from calcdoc.codes.rulebook import Rulebook
from calcdoc.codes.side_tables import write_length
from calcdoc.engine.formulas.functions import at_most, floor
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH, STEEL_STRESS
from calcdoc.geometry.layouts import Layout


class EurocodeReinforcement(Provisions[Rulebook]):
    row_area = "A_sw"
    spacing = "s_r"
    usual_pattern = "radial"
    reworks_outer_section = False
    outer_spread = 1.0  # Between lines more than 2d apart, only d beside each counts (Fig. 6.22).

    @property
    def equation(self) -> str:
        return f"{self.stress} = {self.concrete_share('0.75*v_Rd,c')} + 1.5*A_sw,req*f_ywd,ef/(s_r*{self.perimeter})"

    def write_limits(self, sheet: Sheet, candidate: Candidate, load: str) -> None:
        code, clause = self.code, self.code.cite("reinforced")
        # Bolts take the amendment's limit under either edition, since the tests showed that Eq. 6.52 overrates them.
        if code.parameters["k_max"].in_force or "k_max" in code.overrides or self.installation.drilled:
            if self.installation.drilled and code.edition.annex and "k_max" not in code.overrides:
                sheet.let("k_max", "1.5", "Greatest gain from what is drilled in, which no annex raises")
            code.write_parameter(sheet, "k_max")
            title = "Greatest shear stress with reinforcement"
            self.check(sheet, "maximum", f"{self.stress} <= k_max*v_Rd,c", title, code.cite("maximum"), load=load)
        code.write_parameter(sheet, "gamma_s")
        sheet.let(
            "f_ywd,ef",
            self.least_stress("250 + 0.25*d", "f_yv/gamma_s"),
            "Effective design strength of the reinforcement",
            clause,
            unit=STEEL_STRESS,
            assuming={"d": "mm", "f_yv": "MPa"} | ({"f_ef": "MPa"} if self.installation.approved else {}),
            gives="MPa",
        )
        sheet.let("v_c,r", self.concrete_share("0.75*v_Rd,c"), "Share of the concrete", clause)
        self._write_required_perimeter(sheet, candidate)

    def write_first_row_limits(self, sheet: Sheet) -> None:
        sheet.let("s_0,max", "0.5*d", "Greatest distance to the first row", self.spacing_clause)

    def write_spacing_limit(self, sheet: Sheet) -> None:
        sheet.let("s_max", "0.75*d", "Greatest spacing of rows", self.spacing_clause)

    def check_depth(self, sheet: Sheet) -> None:
        clause = self.code.cite("thickness")
        self.check(sheet, "depth", "h >= 200 mm", "Thickness for shear reinforcement", clause, detailing=True)

    def check_strength(self, sheet: Sheet, load: str) -> None:
        clause = self.code.cite("reinforced")
        sheet.let("v_s", f"1.5*(d/s_r)*A_sw*f_ywd,ef/({self.perimeter}*d)", "Share of the reinforcement", clause)
        sheet.let("v_Rd,cs", "v_c,r + v_s", "Punching resistance with reinforcement", clause)
        self.check(
            sheet, "reinforced", f"{self.stress} <= v_Rd,cs", "Punching shear with reinforcement", clause, load=load
        )

    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        clause, radial = self.spacing_clause, layout.dimensions.pattern != "orthogonal"
        last_inside = max(0, floor((2 * sheet["d"] - sheet["s_0"]) / sheet["s_r"]))
        rows = range(min(last_inside + 1, layout.dimensions.rows))
        gap = max(layout.widest_gap(row, across_corners=radial) for row in rows)
        sheet.read("s_t", gap, LENGTH, f"Widest gap along a row inside $u_1${'' if radial else ', within an arm'}")
        self.check(sheet, "tangential", "s_t <= 1.5*d", "Spacing along a row", clause, detailing=True)
        self.check_before_spurs(sheet, layout, "2*d")
        if not at_most(0.3 * sheet["d"], sheet["s_0"]):
            sheet.warn("The first row is nearer to the column than the $0.3*d$ that is advised.", clause)
        lone_lines = layout.dimensions.per_row < 2 * len({rail.ray.direction for rail in layout.rails})
        if not radial and (lone_lines or any(not at_most(layout.widest_gap(row), 1.5 * sheet["d"]) for row in rows)):
            reason = (
                "Between the arms of a cross the gap inside $u_1$ exceeds $1.5*d$. The cross of Fig. 6.22 is relied "
                "on, and the gaps are left out of the outer perimeter. A radial layout avoids the question."
            )
            sheet.leave(self.key("corner-gap"), "not-checked", "Spacing between arms", reason, clause)

    def widest_gap_at(self, distance: float, depth: float) -> float:
        return (1.5 if at_most(distance, 2 * depth) else 2) * depth

    def check_gaps_past_drop(self, sheet: Sheet, gaps: Sequence[tuple[float, float]]) -> None:
        gap = max((gap for distance, gap in gaps if at_most(distance, 2 * sheet["d"])), default=gaps[0][1])
        sheet.read("s_t", gap, LENGTH, "Widest gap along a row between the drop and $u_1$")
        self.check(sheet, "tangential", "s_t <= 1.5*d", "Spacing along a row", self.spacing_clause, detailing=True)

    def check_extent(self, sheet: Sheet, layout: Layout) -> None:
        clause = self.code.cite("least")
        self.check(sheet, "rows", "n_r >= 2", "Least number of rows", self.spacing_clause, detailing=True)
        if self.code.has("reach"):
            self.check(
                sheet, "reach", "l_r >= 1.5*d", "Least reach of the rows", self.code.cite("reach"), detailing=True
            )
        self.check_few_rows(sheet, layout.dimensions.rows)
        widest = min(max(map(layout.widest_gap, range(layout.dimensions.rows))), 2 * sheet["d"])
        sheet.read("s_t,max", widest, LENGTH, "Widest gap along any row, of which at most $2*d$ counts")
        in_mpa = {"f_ck": "MPa", "f_yv": "MPa"}
        sheet.let("rho_w,min", "0.08*sqrt(f_ck)/f_yv", "Least ratio of shear reinforcement", clause, assuming=in_mpa)
        self.check(sheet, "least", "A_b >= rho_w,min*s_r*s_t,max/1.5", "Least area of a leg", clause, detailing=True)

    def check_few_rows(self, sheet: Sheet, rows: int) -> None:
        if at_most(1.5 * sheet["d"] / sheet["s_r"], rows):
            return
        clause = self.code.cite("reinforced")
        sheet.note("The share above counts $1.5*d/s_r$ rows. The program also checks with the fewer that there are.")
        sheet.read("n_c", rows, "", "Rows that a crack can cross")
        sheet.let("v_s,n", f"n_c*A_sw*f_ywd,ef/({self.perimeter}*d)", "Share of these rows", clause)
        self.check(sheet, "few-rows", f"{self.stress} <= v_c,r + v_s,n", "Punching shear with these rows", clause)

    def outer_distance(self, candidate: Candidate, depth: float) -> float:
        return self.code.value_of("k_out") * depth

    def write_outer_resistance(self, sheet: Sheet, candidate: Candidate) -> str:
        self.code.write_parameter(sheet, "k_out")
        description = "Outer perimeter, $k_out*d$ past the last row. Of a gap over $2*d$, only $d$ at each end counts"
        write_length(sheet, "u_out,ef", candidate.section.sides, description, self.code.cite("outer"))
        return "v_Rd,c"

    def write_outer_stress(self, sheet: Sheet) -> str:
        sheet.let("v_Ed,out", "beta*V_Ed/(u_out,ef*d)", "Shear stress at the outer perimeter", self.code.cite("u_out"))
        return "v_Ed,out"

    def _write_required_perimeter(self, sheet: Sheet, candidate: Candidate) -> None:
        clause = self.code.cite("u_out")
        length = sheet.let("u_out", "beta*V_Ed/(v_Rd,c*d)", "Perimeter at which no reinforcement is needed", clause)
        if (
            not (candidate.section.exits or candidate.plan.support.polygon)
            and not candidate.section.lost
            and length > sheet["u_1"] - 4 * math.pi * sheet["d"]
        ):
            periphery = "pi*D" if candidate.plan.support.round else "2*(c_x + c_y)"
            sheet.let("a_out", f"(u_out - {periphery})/(2*pi)", "Its distance from the column", clause)
