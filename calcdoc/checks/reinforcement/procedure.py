"""The checks of a layout. A designed layout goes through the very same ones as a given layout."""

import math
from collections.abc import Callable
from functools import partial
from itertools import product

from calcdoc.checks.drift import check_steel_for_drift, drift_rules, try_drift
from calcdoc.checks.joint import Joint
from calcdoc.checks.reinforcement.design import any_design, design, objections_to, rough_design
from calcdoc.checks.reinforcement.dimensions import (
    check_first_row,
    check_spacing,
    check_spacings,
    write_dimensions,
    write_reach,
)
from calcdoc.checks.reinforcement.first_line import first_line_direction
from calcdoc.checks.reinforcement.fitting import Fitting, Holes
from calcdoc.checks.reinforcement.outer_section import OuterSection
from calcdoc.checks.reinforcement.past_drop import PastDrop, step_in
from calcdoc.checks.reinforcement.search import Brief, Failures, Limits
from calcdoc.checks.reinforcement.supports import explain_support
from calcdoc.checks.sections.envelope import Case, Envelope, severity
from calcdoc.checks.sections.zones import Zone
from calcdoc.codes.drift import DriftRules
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.formulas.numbers import format_utilisation
from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.record.entries import FAILING, Check
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.geometry.arranging import Arranger, Surroundings
from calcdoc.geometry.bounds import SlabAtColumn
from calcdoc.geometry.layouts import Dimensions, Layout
from calcdoc.geometry.obstacles import NO_BARS
from calcdoc.geometry.rays import Pattern
from calcdoc.geometry.shadows import Middle, Shadow

_PATTERNS: tuple[Pattern, ...] = ("radial", "both", "orthogonal")


class Reinforcing:
    """`past_drop` is a trial of the slab outside a drop, where the reinforcement may run into it."""

    def __init__(
        self,
        joint: Joint,
        zone: Zone,
        inner: Envelope,
        fitting: Fitting,
        past_drop: PastDrop | None,
        *,
        drift_calls: bool,
    ) -> None:
        self.joint, self.inner, self.fitting, self.past_drop = joint, inner, fitting, past_drop
        self.rules, self.given, self.depth = fitting.rules, fitting.arrangement, zone.sheet["d"]
        self.least_depth = past_drop.zone.sheet["d"] if past_drop else self.depth
        required: Pattern | None = "radial" if fitting.spurs_from else self.given.layout
        self.pattern = required or self.rules.usual_pattern
        self.patterns = [required] if required else list(dict.fromkeys((self.pattern, *_PATTERNS)))
        self.cases = fitting.cases_to_check(inner)
        self.drift_calls = drift_calls
        skipped = None if drift_calls or (past_drop and past_drop.needs_steel) else _needless_middle(zone, inner)
        towards = first_line_direction(joint)
        slab = SlabAtColumn.of(zone.plan, zone.sections, self.depth, fitting.clearance, towards, skipped)
        shadows = tuple(shade for shade in zone.shadows if isinstance(shade, Shadow))
        self.surroundings = Surroundings(slab, shadows, fitting.bars_to_miss)
        self._arranger = Arranger(self.surroundings)
        self._outer = OuterSection(joint, self.rules, zone, inner, past_drop.sections if past_drop else None)
        # The trials of each case: of its limits, and of the latest layout.
        self._limits_tried: dict[tuple[int, Holes | None], Sheet] = {}
        self._rows_tried: dict[int, tuple[Layout, Sheet]] = {}
        # An outer section that leaves the drop is written after the slab outside the drop.
        self._outer_in_slab: Callable[[Zone], None] | None = None
        self._document: Callable[[], None] | None = None
        self.layout: Layout | None = None

    def check(self) -> Layout | None:
        """Design what is left out, and write every check but those past a drop. Returns the layout, if there is one."""
        given = self.given
        if reason := self.fitting.why_not(self.depth):
            self._leave_out_of_scope(reason)
        elif self.joint.layout:
            self.layout = self.joint.layout
        elif given.per_row and not self._fits(self.pattern, given.per_row):
            self._cannot_place(given.per_row)
        elif given.per_row and given.first and given.spacing and given.rows:
            lengths = given.first.si, given.spacing.si
            self.layout = self.place(
                Dimensions(self.pattern, given.per_row, *lengths, given.rows, self.fitting.spurs_from)
            )
        else:
            self.layout = self._design()
        if self.layout:
            self._write(self.layout)
        return self.layout

    @property
    def reinforces_slab_past_drop(self) -> bool:
        return bool(self.layout and self.past_drop and self.past_drop.is_reinforced_by(self.layout))

    def check_past_drop(self, past_drop: PastDrop) -> None:
        """Once the slab outside the drop is on the sheet."""
        if (layout := self.layout) and step_in(self.fitting, layout):

            def work(sheet: Sheet, case: Case) -> None:
                past_drop.check_rows(sheet, case, self.fitting, layout)
                past_drop.check_extent(sheet, self.fitting, layout)

            case = past_drop.sections.written(past_drop.sections.worst_for(work))
            sheet = case.sheet.scope()
            sheet.heading(f"{self.fitting.plural.capitalize()} outside the drop")
            work(sheet, case)
        if self._outer_in_slab:
            self._outer_in_slab(past_drop.zone)

    def document(self) -> None:
        """The drawings and schedule come last, when every check of the connection is known."""
        if self._document:
            self._document()

    def place(self, dimensions: Dimensions) -> Layout | None:
        return self._arranger.arrange(dimensions)

    def first_row_too_open(self, layout: Layout) -> int | None:
        dimensions = layout.dimensions
        if not self.fitting.cast_in or dimensions.pattern != "radial":
            return None
        for row in range(1, dimensions.rows):
            widest = self.rules.widest_gap_at(dimensions.first + row * dimensions.spacing, self.least_depth)
            if widest and not at_most(layout.widest_gap(row), widest):
                return row + 1
        return None

    def faults_near_column(self, layout: Layout) -> list[Check]:
        holes = self.fitting.holes_of(layout)
        trials = [
            trial for case in self.cases for trial in (self._try_limits(case, holes), self._try_rows(case, layout))
        ]
        if self.past_drop and step_in(self.fitting, layout):
            for case in self.past_drop.sections.worst:
                trials.append(case.sheet.trial())
                self.past_drop.check_rows(trials[-1], case, self.fitting, layout)
        return [fault for trial in trials for fault in trial.faults]

    def faults_in_extent(self, layout: Layout) -> list[Check]:
        near = self._try_rows(self._outer.case, layout).trial()
        near.read("n_r", layout.dimensions.rows, "", "Number of rows: the trial may be of fewer")
        self._extent(near, layout)
        if faults := near.faults or (self.past_drop and self.past_drop.faults_in_extent(self.fitting, layout)):
            return faults
        slab = self.past_drop.zone if self.past_drop and self._outer.leaves_drop(layout) else None
        check = self._outer.tried(layout, slab)
        return [check] if check.status in FAILING else []

    def _try_limits(self, case: Case, holes: Holes | None = None) -> Sheet:
        if (trial := self._limits_tried.get((id(case), holes))) is None:
            trial = self._limits_tried[id(case), holes] = case.sheet.trial()
            self._write_limits(trial, case, holes)
        return trial

    def _try_rows(self, case: Case, layout: Layout) -> Sheet:
        if id(case) in self._rows_tried:
            earlier, trial = self._rows_tried[id(case)]
            if earlier is layout or (self.rules.checks_first_row_only and layout.extends(earlier)):
                return trial
        trial = self._try_limits(case, self.fitting.holes_of(layout)).trial()
        self._check_rows(trial, case, layout)
        self._rows_tried[id(case)] = layout, trial
        return trial

    def _design(self) -> Layout | None:
        faults = (fault for case in self.cases for fault in self._try_limits(case).faults)
        obstacle = max(faults, key=lambda check: severity([check]), default=None)
        obstacle = obstacle or max(self._faults_of_given_rows(), key=lambda check: check.utilisation or 0, default=None)
        if obstacle is None:
            brief, failures = (
                Brief(self.given, self.fitting.spurs_from, self.surroundings, self._limits(), self),
                Failures(),
            )
            # Bolts, and steel in a drop, have checks that do not guide the search: one layout cannot stand for all.
            alike = self.fitting.cast_in and not self.past_drop
            search = {"least steel": design, "any": any_design if alike else design, "rough": rough_design}
            if layout := search[self.joint.effort](brief, self.patterns, failures):
                return layout
            obstacle = failures.obstacle
        cause = "No symmetrical layout fits around this column."
        if obstacle:
            at_best = f", at best {format_utilisation(obstacle.utilisation)}" if obstacle.utilisation else ""
            cause = f"What governs: {obstacle.title.lower()}{at_best}. {obstacle.reason}"
        reason = f"No layout of these {self.fitting.plural} was found that passes every check. {cause}".strip()
        title, clause = f"Design of the {self.fitting.plural}", obstacle.clause if obstacle else None
        self._open(None)[0].leave(self.rules.key("design"), "fail", title, reason, clause)
        return None

    def _faults_of_given_rows(self) -> list[Check]:
        """Unless holes are moved, every layout has the lengths that are given; and holes never ease their limits."""
        trials = [self._try_limits(case).trial() for case in self.cases if self.surroundings.bars == NO_BARS]
        lengths = ("s_0", self.given.first, check_first_row), (self.rules.spacing, self.given.spacing, check_spacing)
        for trial, (name, length, check) in product(trials, lengths):
            if length:
                trial.given(name, length, "")
                check(trial, self.fitting)
        return [fault for trial in trials for fault in trial.faults]

    def _limits(self) -> Limits:
        trials = [self._try_limits(case) for case in self.cases]
        least_first = trials[0]["s_0,min"] if self.fitting.has_least_first_row else 0
        allowed = trials[0]["s_0,max"], min(trial["s_max"] for trial in trials)
        most_first, most_spacing = self.rules.design_limits(*allowed, self.depth)
        return Limits(
            least_first,
            most_first,
            self.fitting.width,
            most_spacing,
            self.least_depth,
            self.joint.code.edition.system,
        )

    def _open(self, layout: Layout | None) -> tuple[Sheet, Case]:
        """Write the checks near the column, on the section that fares worst."""
        worst = self.inner.worst_for(lambda trial, case: self._near_column(trial, case, layout), self.cases)
        case = self.inner.written(worst)
        sheet = case.sheet.scope()
        sheet.heading(f"Punching shear with {self.fitting.plural}")
        self._near_column(sheet, case, layout)
        return sheet, case

    def _write(self, layout: Layout) -> None:
        sheet, case = self._open(layout)
        self._extent(sheet, layout)
        explain_support(sheet, self.fitting, layout)
        if layout.dimensions.pattern != self.pattern:
            sheet.note(f"The pattern is not the usual {self.pattern} one, in which no layout fit to build was found.")
        for objection in objections_to(layout, self.least_depth, self.fitting.items):
            sheet.warn(objection)

        def finish(slab: Zone | None) -> None:
            outer = self._outer.written(layout, slab)
            instruction = self.fitting.check_further(sheet, self.inner, layout)
            if sheet.recording and outer:
                self._document = partial(self.fitting.document, sheet, layout, case, outer, instruction)

        if self.past_drop and self._outer.leaves_drop(layout):
            self._outer_in_slab = finish
        else:
            finish(None)

    def _near_column(self, sheet: Sheet, case: Case, layout: Layout | None) -> None:
        self._write_limits(sheet, case, self.fitting.holes_of(layout) if layout else None)
        if layout:
            self._check_rows(sheet, case, layout)

    def _write_limits(self, sheet: Sheet, case: Case, holes: Holes | None) -> None:
        self.fitting.write_item(sheet)
        self.fitting.write_limits(sheet, case, holes)

    def _check_rows(self, sheet: Sheet, case: Case, layout: Layout) -> None:
        write_dimensions(sheet, self.fitting, layout, case.candidate)
        if not self.rules.lines_that_count(layout, case.candidate, self.depth):
            self._fail(sheet, "Openings and edges stop or shade every line.")
            return
        if layout.dimensions.per_row < len(layout.slab.arms):
            reason = "There are fewer lines than the column has faces with slab beyond them, so a face has no steel."
            sheet.leave(self.rules.key("lines"), "fail", "Number of lines", reason)
        self.rules.check_strength(sheet, case.load.name)
        check_spacings(sheet, self.fitting, layout)
        self.fitting.check_layout(sheet, layout)
        if not at_most(self.fitting.width, layout.least_gap):
            self._fail(sheet, "Neighbours would touch or overlap.")
        if drift := self._drift(sheet):
            if not self.drift_calls:
                sheet.note("On the perimeter less its holes, drift calls for shear reinforcement.")
            check_steel_for_drift(sheet, self.joint, drift, holed=self.rules.installation.drilled)

    def _drift(self, sheet: Sheet) -> DriftRules | None:
        """The rules on drift, if it calls for reinforcement: on the whole section, or on what holes leave of it."""
        calls = self.drift_calls or try_drift(sheet.trial(), self.joint, holed=self.rules.installation.drilled)
        return drift_rules(self.joint) if calls else None

    def _fail(self, sheet: Sheet, reason: str) -> None:
        sheet.leave(self.rules.key("fit"), "fail", "Room for the layout", reason)

    def _extent(self, sheet: Sheet, layout: Layout) -> None:
        write_reach(sheet, self.fitting, layout)
        self.fitting.check_extent(sheet, layout)
        if drift := self._drift(sheet):
            drift.check_extent(sheet)
        if not layout.complete:
            sheet.warn(f"Some lines of {self.fitting.plural} are cut by an opening or a free edge: see the plan.")

    def _fits(self, pattern: Pattern, count: int) -> bool:
        return self.place(Dimensions(pattern, count, self.depth / 2, self.depth, 1)) is not None

    def _cannot_place(self, count: int) -> None:
        """With typed edges the number is a mistake. On any other plan it may have been given for a whole floor."""
        counts = [n for n in range(2, 25) if self._fits(self.pattern, n)]
        expected = f"expected {', '.join(map(str, counts[:6]))}, ..." if counts else "no layout fits at this column"
        if fits_radially := self._fits("radial", count):
            expected += '; or layout = "radial", which takes any number'
        slab, plan = self.surroundings.slab, self.joint.plan
        problem = (
            f"{count} lines cannot be placed symmetrically on {len(slab.arms)} faces in the {self.pattern} layout; "
            f"{expected}"
        )
        if (counts or fits_radially) and slab.plain and math.isinf(plan.seen) and not plan.wall:
            raise CalcdocError(f"connection {self.joint.connection.id}: {self.fitting.plural}.per_row: {problem}")
        self._leave_out_of_scope(literal(problem if problem.endswith(".") else f"{problem}."))

    def _leave_out_of_scope(self, reason: str) -> None:
        sheet = self.inner.written(self.inner.governing).sheet
        sheet.leave(self.rules.key("fit"), "out-of-scope", "Room for the layout", reason)


def _needless_middle(zone: Zone, inner: Envelope) -> Middle | None:
    """That of a blade, if only its ends need steel."""
    if all(case.candidate.section.ends_only or at_most(case.utilisation, 1) for case in inner.worst):
        return next((shade for shade in zone.shadows if isinstance(shade, Middle)), None)
    return None
