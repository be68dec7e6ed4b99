"""Rows of shear reinforcement about a control perimeter: which lines count, their gaps, and the outer perimeter."""

from abc import abstractmethod
from collections.abc import Iterable

from calcdoc.codes.candidate import Candidate, LoadTerms
from calcdoc.codes.reinforcement import OwnCode, Provisions
from calcdoc.codes.side_tables import write_length
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH, STEEL_STRESS
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.long_sides import faces, near_corners_only

_BETWEEN_ARMS = (
    "Between the arms of a cross the gap exceeds the limit along a row. Such gaps are left out of the outer perimeter. "
    "A radial layout avoids the question."
)


class ControlRows(Provisions[OwnCode]):
    """Bolts are smooth and bear on the faces, so they have no bond, and no gap under them."""

    spacing = "s_1"
    usual_pattern = "radial"
    reworks_outer_section = False
    outer_spread = 1.5
    varies_with_load = True
    counts_past_drop = False

    @property
    def diameter(self) -> str:
        """In these codes dv is a depth."""
        return "d_v" if self.installation.drilled else "phi_w"

    @property
    def equation(self) -> str:
        return ""

    @property
    def has_least_first_row(self) -> bool:
        return True

    def write_design_strength(self, sheet: Sheet) -> None:
        self.code.write_parameter(sheet, "gamma_s")
        description = "Design strength of the reinforcement"
        formula, clause, strongest = "f_yv/gamma_s", self.code.cite("factors"), self.code.edition.strongest_steel
        if not at_most(sheet["f_yv"], strongest * 1e6):
            formula, clause = f"min(f_yv, {strongest} MPa)/gamma_s", self.code.cite("grades")
            description += ", held to the code's strongest grade"
        sheet.let("f_ywd", formula, description, clause, unit=STEEL_STRESS)

    def lines_that_count(self, layout: Layout, candidate: Candidate, depth: float) -> int:
        idle = near_corners_only(candidate.section, 1.5 * depth).lost
        if idle is candidate.section.lost:
            return layout.effective()
        starts = (rail.points[0] for rail in layout.rails if rail.counts)
        return sum(not any(faces(side, start, 0.55 * depth) for side in idle) for start in starts)

    def check_gap(self, sheet: Sheet, layout: Layout, rule: str, rows: Iterable[int], where: str, limit: str) -> None:
        """Along each of `rows`, within `limit`."""
        radial, name = layout.dimensions.pattern != "orthogonal", "s_t" if rule == "tangential" else "s_t,1"
        gap = max(layout.widest_gap(row, across_corners=radial) for row in rows)
        sheet.read(name, gap, LENGTH, f"Widest gap along {where}{'' if radial else ', within an arm'}")
        self.check(sheet, rule, f"{name} <= {limit}", f"Spacing along {where}", self.spacing_clause, detailing=True)

    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        clause = self.spacing_clause
        self.check_before_spurs(sheet, layout, "3*d")
        if layout.dimensions.pattern == "orthogonal":
            sheet.leave(self.key("corner-gap"), "not-checked", "Spacing between arms", _BETWEEN_ARMS, clause)

    def check_extent(self, sheet: Sheet, layout: Layout) -> None:
        self.check(sheet, "rows", "n_r >= 2", "Least number of rows", self.spacing_clause, detailing=True)

    def widest_gap_at(self, distance: float, depth: float) -> float:
        return (1.5 if at_most(distance, 2 * depth) else 3) * depth

    def outer_distance(self, candidate: Candidate, depth: float) -> float:
        return (depth - self._gap_under(candidate, depth)) / 2

    def write_outer_condition(self, sheet: Sheet, candidate: Candidate, load: LoadTerms, depth: str) -> str:
        clause, perimeter = self.code.cite("outer"), f"{self.code.notation.perimeter},out"
        if self.installation.drilled:
            source = "none, since bolts bear on the faces"
        elif candidate.details.anchor_gap_given:
            source = "the bottom cover"
        else:
            source = "no cover is given for that face, so $h - d$ of the slab is assumed"
        gap = self._gap_under(candidate, sheet[depth])
        sheet.read(
            "c_v", gap, LENGTH, f"From the face in compression to the reinforcement's anchorage: {source}", clause
        )
        sheet.let("d_out", f"{depth} - c_v", "Depth that resists shear outside the reinforcement", clause)
        description = "Outer perimeter, $d_out/2$ past the last row. Of a gap over $3*d$, $1.5*d$ at each end counts"
        write_length(sheet, perimeter, candidate.section.sides, description, clause)
        return self.write_outer_stresses(sheet, candidate, load)

    @abstractmethod
    def write_outer_stresses(self, sheet: Sheet, candidate: Candidate, load: LoadTerms) -> str:
        """Once the outer perimeter and `d_out` are defined. Returns the condition to check."""

    def _gap_under(self, candidate: Candidate, depth: float) -> float:
        # A cover as deep as the slab is a slip, which must fail the check and not the arithmetic.
        return 0.0 if self.installation.drilled else min(candidate.details.anchor_gap, 0.95 * depth)
