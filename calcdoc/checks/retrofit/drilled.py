"""What bolts and anchors share as fittings: holes, which miss the bars, and washers, which need a seat."""

from abc import abstractmethod
from dataclasses import dataclass

from calcdoc.checks.joint.supports import axes_in, capital_patch
from calcdoc.checks.reinforcement.fitting import Fitting
from calcdoc.checks.retrofit import stages
from calcdoc.checks.sections.envelope import Case
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.obstacles import NO_BARS, Bars
from calcdoc.geometry.outline import points_of
from calcdoc.geometry.patches import DRAFTING
from calcdoc.geometry.sections import Section
from calcdoc.project.reinforcement import Drilled

_DRILLING_TOLERANCE = 0.005
# In depths: as near as a hole may be moved.
_NEAREST_HOLE = 0.35


@dataclass(frozen=True)
class DrilledFitting(Fitting):
    arrangement: Drilled
    hole: float
    # More than for cast-in steel: the concrete has to stand drilling, and the washer's bearing.
    edge_cover = 0.04

    @property
    def bars_to_miss(self) -> Bars:
        bars = self.arrangement.existing_bars
        if bars is None:
            return NO_BARS
        clearance = (self.hole + bars.diameter.diameter.si) / 2 + _DRILLING_TOLERANCE
        return Bars(
            tuple(x.si for x in bars.along_y), tuple(y.si for y in bars.along_x), clearance, self.joint.bars_angle
        )

    def why_not(self, depth: float) -> str:
        plan, connection = self.joint.plan, self.joint.connection
        if not connection.capital:
            return ""
        capital = plan.slab.part_within(capital_patch(connection.capital, axes_in(plan, connection)))
        beyond = max(map(plan.support.gap_to_point, points_of(capital.outline())))
        if beyond < DRAFTING or at_most(beyond + self.width / 2, _NEAREST_HOLE * depth):
            return ""
        return (
            "The capital runs on past the part of it that counts, to where the first row has to be. "
            f"{self.plural.capitalize()} through its sloping face have no flat seat, and are not covered."
        )

    def check_seats(self, sheet: Sheet, layout: Layout) -> None:
        given = self.arrangement
        if layout.points and not at_most(self.width / 2, layout.first_row_range[0]):
            sheet.leave(
                "retrofit.washer", "fail", "Room for the washers", "Those of the first row would hit the column."
            )
        if given.per_row and given.rows and not layout.complete and not given.stop_short:
            reason = (
                f"Some of the {self.plural} given would be in an opening or off the slab, or too near an edge to bear. "
                f"Change the layout, or set stop_short = true to leave those {self.plural} out."
            )
            sheet.leave("retrofit.position", "fail", f"Position of the {self.plural}", reason)

    def warn_of_unknown_bars(self, sheet: Sheet, layout: Layout) -> None:
        bars = self.bars_to_miss
        if self.arrangement.existing_bars and (beyond := sum(not bars.covers(point) for point in layout.points)):
            sheet.warn(f"{beyond} of the holes lie beyond the existing bars that are listed, and may meet others.")

    def document(self, sheet: Sheet, layout: Layout, inner: Case, outer: Section, instruction: str) -> None:
        stages.write_before_and_after(sheet)
        if sheet.faults:
            sheet.warn("The retrofit does not pass, so no drilling plan is given.")
        else:
            self.describe_works(sheet, layout, instruction)

    @abstractmethod
    def describe_works(self, sheet: Sheet, layout: Layout, instruction: str) -> None: ...
