"""What the checks ask of a code about shear reinforcement.

The sheet holds a section at the column under its governing load, the steel's strength `f_yv`, and the `diameter`
and area `A_b` of one item. A layout adds `s_0` (first row), `n_r` (rows), `l_r` (the last row's distance from the
column), and under the code's own symbols the `row_area` and the `spacing`.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Generic, Literal, TypeVar

from calcdoc.codes.candidate import Candidate, LoadTerms
from calcdoc.codes.rulebook import Rulebook
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.record.entries import Clause
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH
from calcdoc.geometry.candidates import sections_around_hull
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.rays import Pattern
from calcdoc.geometry.sections import Section, near_points_only

# In depths: an item this near to the outermost ones is one of them.
_ABREAST = 0.05

Kind = Literal["studs", "stirrups"]
OwnCode = TypeVar("OwnCode", bound=Rulebook, covariant=True)


def primed(name: str) -> str:
    """The name of a perimeter or a stress once holes are taken off."""
    return name.replace("_", "'_", 1)


@dataclass(frozen=True)
class Installation:
    """Cast in, or drilled. Bolts take the provisions for studs under their own keys, on a primed perimeter.

    So do studs past a drop, whose checks say `where` they are. Anchors are `approved`: the sheet then holds their
    approval's factor `k_c` on the concrete's share, and its effective stress `f_ef`.
    """

    prefix: str = "punching"
    strength_key: str = "punching.reinforced"
    drilled: bool = False
    where: str = ""
    approved: bool = False

    @property
    def cast_in(self) -> bool:
        return not (self.drilled or self.approved)


@dataclass
class Provisions(ABC, Generic[OwnCode]):
    """`kind` says whose values of the code apply."""

    code: OwnCode
    kind: Kind
    installation: Installation

    row_area: ClassVar[str] = "A_v"
    spacing: ClassVar[str] = "s"
    usual_pattern: ClassVar[Pattern] = "orthogonal"
    # Eurocode keeps the load and β of the section at the column; the others work the outer section afresh.
    reworks_outer_section: ClassVar[bool] = True
    # In depths: how much of the outer perimeter counts each side of an outermost item. None where all of it does.
    outer_spread: ClassVar[float | None] = None
    # Whether the strength with reinforcement depends on the load, so that every load that needs any is checked.
    varies_with_load: ClassVar[bool] = False
    # Whether `check_strength` and `check_layout` look at no row but the first, nor at the number of rows.
    checks_first_row_only: ClassVar[bool] = False
    # Whether rows that run past a drop add to the strength of the section outside it.
    counts_past_drop: ClassVar[bool] = True

    def key(self, rule: str) -> str:
        return self.installation.strength_key if rule == "reinforced" else f"{self.installation.prefix}.{rule}"

    def check(
        self,
        sheet: Sheet,
        rule: str,
        condition: str,
        title: str,
        clause: Clause,
        *,
        load: str = "",
        detailing: bool = False,
    ) -> None:
        sheet.check(self.key(rule), condition, title + self.installation.where, clause, load=load, detailing=detailing)

    @property
    def diameter(self) -> str:
        """The name of an item's diameter."""
        return "d_v"

    @property
    def stress(self) -> str:
        return primed(self.code.notation.stress) if self.installation.drilled else self.code.notation.stress

    @property
    def perimeter(self) -> str:
        return primed(self.code.notation.perimeter) if self.installation.drilled else self.code.notation.perimeter

    @property
    def applying(self) -> str:
        """For descriptions: whose values these are, where bolts borrow them."""
        return f"with {self.kind}" if self.installation.cast_in else f"as for {self.kind}"

    def concrete_share(self, formula: str) -> str:
        return f"k_c*{formula}" if self.installation.approved else formula

    def least_stress(self, *stresses: str) -> str:
        """The formula of the steel's strength in design."""
        return f"min({', '.join((*stresses, 'f_ef') if self.installation.approved else stresses)})"

    @property
    def spacing_clause(self) -> Clause:
        return self.code.cite(f"{self.kind}.spacing")

    @property
    def low_stress(self) -> str:
        """The condition under which rows of studs may be spaced widely, if the code has one."""
        return ""

    @property
    def has_least_first_row(self) -> bool:
        return False

    @abstractmethod
    def write_first_row_limits(self, sheet: Sheet) -> None:
        """Defines `s_0,max`, and `s_0,min` if it `has_least_first_row`."""

    @abstractmethod
    def write_spacing_limit(self, sheet: Sheet) -> None:
        """Defines `s_max`."""

    @abstractmethod
    def write_limits(self, sheet: Sheet, candidate: Candidate, load: str) -> None:
        """The greatest stress, which no layout can raise. Defines what `equation` needs."""

    @property
    @abstractmethod
    def equation(self) -> str:
        """Demand equal to resistance, with the subscript req on the `row_area`; or nothing, if there is none."""

    def design_limits(self, first: float, spacing: float, depth: float) -> tuple[float, float]:
        """The farthest first row and the widest spacing that a design should try, given those allowed."""
        return first, spacing

    def lines_that_count(self, layout: Layout, candidate: Candidate, depth: float) -> int:
        return layout.effective(candidate.shadows)

    def steel_raises_concrete(self, sheet: Sheet) -> bool:
        """Whether enough steel would raise the concrete's share, so that `equation` overstates the area."""
        return False

    @abstractmethod
    def check_strength(self, sheet: Sheet, load: str) -> None:
        """Defines `v_s`."""

    @abstractmethod
    def check_depth(self, sheet: Sheet) -> None:
        """The least depth of slab that can anchor the reinforcement."""

    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        """The rules across a row, which more rows cannot mend."""
        return

    def check_before_spurs(self, sheet: Sheet, layout: Layout, limit: str) -> None:
        """Spurs make the outer perimeter count in full, so every row that leads up to them has to be close enough."""
        if spurs_from := layout.dimensions.spurs_from:
            gap = max(map(layout.widest_gap, range(spurs_from - 1)))
            sheet.read("s_t,sp", gap, LENGTH, "Widest gap along a row before the spurs start")
            title = "Spacing along a row, before the spurs"
            self.check(sheet, "spurs", f"s_t,sp <= {limit}", title, self.spacing_clause, detailing=True)

    def widest_gap_at(self, distance: float, depth: float) -> float | None:
        """The gap along a row, at that distance from the column, that spurs should close; None without such a rule."""
        return None

    def check_gaps_past_drop(self, sheet: Sheet, gaps: Sequence[tuple[float, float]]) -> None:
        """`gaps` has, for each row past a drop, its least distance from the drop and its widest gap."""
        if not at_most(gaps[0][1], 2 * sheet["d"]):
            sheet.warn(
                "Gaps along the first row past the drop exceed $2*d$. ACI 318 has that limit at a column's face; "
                "it is not applied at a drop's."
            )

    def check_extent(self, sheet: Sheet, layout: Layout) -> None:
        """The rules that depend on the number of rows."""
        return

    def check_few_rows(self, sheet: Sheet, rows: int) -> None:
        """After `check_strength`, whose formula may count more than the `rows` that there are."""
        return

    def write_outer_resistance(self, sheet: Sheet, candidate: Candidate) -> str:
        """The strength outside the reinforcement. Returns the formula of its design value."""
        raise NotImplementedError

    def write_outer_condition(self, sheet: Sheet, candidate: Candidate, load: LoadTerms, depth: str) -> str:
        """In its place, where the strength `varies_with_load`: on a load's own sheet, in a slab of that depth."""
        raise NotImplementedError

    def draw_strength(self, sheet: Sheet, candidate: Candidate) -> None:
        return

    def write_outer_stress(self, sheet: Sheet) -> str:
        """Where the outer section is not worked afresh: the name of its stress."""
        raise NotImplementedError

    def write_notes(self, sheet: Sheet) -> None:
        """What the code asks of the reinforcement that the program cannot check."""
        return

    def outer_distance(self, candidate: Candidate, depth: float) -> float:
        """From the last row to the outer perimeter."""
        return depth / 2

    def outer_sections(self, candidate: Candidate, layout: Layout, depth: float) -> list[Section]:
        plan, distance = candidate.plan, self.outer_distance(candidate, depth)
        if self.outer_spread is None:
            return sections_around_hull(plan, layout.hull, distance, rounded=False, legs=self.code.short_legs(depth))
        # A leg to a skewed edge passes the last items of an arm at slightly different distances.
        within = distance if layout.slab.plain else distance + _ABREAST * depth
        sections = sections_around_hull(plan, layout.hull, distance, rounded=True)
        return [near_points_only(section, layout.points, within, self.outer_spread * depth) for section in sections]

    def decide_wide_spacing(self, sheet: Sheet) -> bool:
        description = "Level of stress, for the spacing of rows"
        outcomes = {"yes": "The wider spacing is allowed.", "no": "The closer spacing applies."}
        return self.kind == "studs" and sheet.decide(self.low_stress, description, self.spacing_clause, **outcomes)


ReinforcementRules = Provisions[Rulebook]
