"""The item that a layout is made of: what the procedure asks of studs, stirrups and bolts alike."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from calcdoc.checks.joint import Joint
from calcdoc.checks.sections.envelope import Case, Envelope
from calcdoc.checks.wording import length_text
from calcdoc.codes.reinforcement import ReinforcementRules
from calcdoc.engine.record.entries import Clause
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.obstacles import NO_BARS, Bars
from calcdoc.geometry.sections import Section
from calcdoc.project.reinforcement import Arrangement

_PATTERNS = {"orthogonal": "orthogonal", "radial": "radial", "both": "orthogonal with diagonals"}


class Holes(NamedTuple):
    """How many are drilled in the first row, and whether any hole is `moved` clear of a bar."""

    number: int
    moved: bool


@dataclass(frozen=True)
class Fitting(ABC):
    """`width` is the least distance between two items; `plural` is also the key that they are given under."""

    joint: Joint
    arrangement: Arrangement
    rules: ReinforcementRules
    plural: str
    size: str
    width: float
    edge_cover: ClassVar[float]

    # Whether the items may stand on short spurs, and past a drop.
    cast_in: ClassVar[bool] = False

    @property
    def items(self) -> str:
        return "stirrup legs" if self.plural == "stirrups" else self.plural

    @property
    def clearance(self) -> float:
        """The least distance from an item's centre to a free edge or an opening."""
        return self.edge_cover + self.width / 2

    @property
    def spurs_from(self) -> int | None:
        """As given."""
        return None

    @property
    def bars_to_miss(self) -> Bars:
        return NO_BARS

    @property
    def has_least_first_row(self) -> bool:
        return self.rules.has_least_first_row

    @property
    def first_row_clause(self) -> Clause:
        return self.spacing_clause

    @property
    def spacing_clause(self) -> Clause:
        return self.rules.spacing_clause

    @abstractmethod
    def write_item(self, sheet: Sheet) -> None:
        """Defines `d_v`, `f_yv` and `A_b`."""

    @abstractmethod
    def write_limits(self, sheet: Sheet, case: Case, holes: Holes | None) -> None:
        """The greatest stress, and the limits `s_0,max`, `s_max` and, if it `has_least_first_row`, `s_0,min`."""

    @abstractmethod
    def check_layout(self, sheet: Sheet, layout: Layout) -> None:
        """The rules across a row, which more rows cannot mend."""

    @abstractmethod
    def document(self, sheet: Sheet, layout: Layout, inner: Case, outer: Section, instruction: str) -> None:
        """Drawings, schedule and notes."""

    def why_not(self, depth: float) -> str:
        """Why no layout of these can be checked at this support, if none can."""
        return ""

    def holes_of(self, layout: Layout) -> Holes | None:
        """All that the limits take from a layout."""
        return None

    def cases_to_check(self, inner: Envelope) -> list[Case]:
        return inner.overstressed() if self.rules.varies_with_load else inner.worst

    def check_extent(self, sheet: Sheet, layout: Layout) -> None:
        self.rules.check_extent(sheet, layout)

    def introduce(self, sheet: Sheet, existing: Case) -> None:
        """What comes between the check without reinforcement and those with it."""
        return

    def check_further(self, sheet: Sheet, inner: Envelope, layout: Layout) -> str:
        """Checks of the chosen layout that do not guide its design. Returns any instruction for the works."""
        return ""

    def describe(self, sheet: Sheet, layout: Layout) -> str:
        pattern, lines, first, spacing, rows, spurs_from = layout.dimensions
        spurs = f", with {len(layout.spurs)} spurs from row {spurs_from}" if spurs_from else ""
        total = "" if layout.complete and not spurs else f", {len(layout.points)} in all"
        return (
            f"{rows} rows of {lines} {self.items} ({self.size}){spurs}{total}, {_PATTERNS[pattern]}, "
            f"first at {length_text(sheet, first)}, then at {length_text(sheet, spacing)}"
        )
