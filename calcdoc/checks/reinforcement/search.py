"""The usual search for the layout with the least steel. It knows no code: a checker says what passes."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import Protocol

from calcdoc.checks.reinforcement.skipping import worth_trying
from calcdoc.checks.size_steps import FINE_STEP, USUAL_STEP
from calcdoc.engine.formulas.functions import at_most, floor
from calcdoc.engine.record.entries import Check
from calcdoc.engine.units import System
from calcdoc.geometry.arranging import Surroundings
from calcdoc.geometry.layouts import Dimensions, Layout
from calcdoc.geometry.rays import Pattern
from calcdoc.project.reinforcement import Arrangement

MOST_LINES = 48
MOST_ROWS = 30
LEAST_ROWS = 2
# In depths. Farther out the reinforcement nears mid-span, and the failure is no longer one of punching.
LONGEST_REACH = 12
# The search ends once this many counts of lines have fallen short in reach without coming 1 % nearer.
_PATIENCE = 3


class LayoutChecker(Protocol):
    def place(self, dimensions: Dimensions) -> Layout | None: ...

    def first_row_too_open(self, layout: Layout) -> int | None:
        """The row, counted from 1, from which the code's rule on gaps calls for spurs."""

    def faults_near_column(self, layout: Layout) -> list[Check]:
        """The failing checks that more rows would not mend."""

    def faults_in_extent(self, layout: Layout) -> list[Check]: ...


@dataclass(frozen=True)
class Limits:
    """What the code allows of the first row and the spacing, and the least spacing at which items fit.

    `least_depth` is that of the slab outside any drop.
    """

    least_first: float
    most_first: float
    least_spacing: float
    most_spacing: float
    least_depth: float
    system: System


@dataclass(frozen=True)
class Brief:
    """What is to be designed: all that is not `given`. `spurs_from` is given too."""

    given: Arrangement
    spurs_from: int | None
    surroundings: Surroundings
    limits: Limits
    checker: LayoutChecker


class Failures:
    """For each check that failed, its failures: near the column, and in extent."""

    def __init__(self) -> None:
        self._near_column: defaultdict[str, list[Check]] = defaultdict(list)
        self._in_extent: defaultdict[str, list[Check]] = defaultdict(list)

    def add_near_column(self, faults: list[Check]) -> None:
        for fault in faults:
            self._near_column[fault.key].append(fault)

    def add_in_extent(self, faults: list[Check]) -> None:
        for fault in faults:
            self._in_extent[fault.key].append(fault)

    @property
    def obstacle(self) -> Check | None:
        """Of the attempts that got farthest, the check that failed most often, where it came nearest to passing."""
        failures = max((self._in_extent or self._near_column).values(), key=len, default=[])
        return min(failures, key=lambda check: check.utilisation or 0, default=None)


class Attempt:
    """One layout, checked only as far as is asked."""

    def __init__(self, checker: LayoutChecker, dimensions: Dimensions) -> None:
        self._checker, self.layout = checker, checker.place(dimensions)

    @cached_property
    def faults_near_column(self) -> list[Check]:
        return self._checker.faults_near_column(self.layout) if self.layout else []

    @cached_property
    def faults_in_extent(self) -> list[Check]:
        return self._checker.faults_in_extent(self.layout) if self.layout and not self.faults_near_column else []


class Search:
    """Tries, for each number of lines, the widest spacing that works and then the fewest rows."""

    def __init__(self, brief: Brief, pattern: Pattern, failures: Failures) -> None:
        self._brief, self._given, self._limits = brief, brief.given, brief.limits
        self._pattern, self._failures, self._depth = pattern, failures, brief.surroundings.slab.depth
        self._among_bars = bool(brief.surroundings.bars.x or brief.surroundings.bars.y)
        self._least_rows = self._given.rows or max(LEAST_ROWS, brief.spurs_from or 0)
        # The least utilisation of strength that fell short in reach, and the same when a count of lines last did.
        self._nearest = self._nearest_before = math.inf
        self._short_of_reach = 0
        self._close_enough: dict[tuple[int, float], bool] = {}

    def least_steel(self, *, any_will_do: bool = False) -> Layout | None:
        for first in self._firsts():
            self._short_of_reach, self._nearest_before = 0, math.inf
            if layout := self._with_first(first, any_will_do=any_will_do):
                return layout
        return None

    def _with_first(self, first: float, *, any_will_do: bool) -> Layout | None:
        return self._lightest(self._line_counts(), first, any_will_do=any_will_do)

    def _lightest(
        self, counts: Iterable[int], first: float, best: Layout | None = None, *, any_will_do: bool = False
    ) -> Layout | None:
        for lines in counts:
            most_rows = (len(best.points) - 1) // lines if best else MOST_ROWS
            if best and most_rows < self._least_rows:
                break
            if not self._is_close_enough(lines, first):
                continue
            layout = self._with_lines(lines, first, min(most_rows, MOST_ROWS))
            if layout and (best is None or len(layout.points) < len(best.points)):
                best = layout
            if (best and any_will_do) or self._short_of_reach >= _PATIENCE:
                break
        return best

    def _with_lines(self, lines: int, first: float, most_rows: int) -> Layout | None:
        @cache
        def attempt(spacing: float, rows: int) -> Attempt:
            return self._attempt(Dimensions(self._pattern, lines, first, spacing, rows, self._brief.spurs_from))

        earlier: set[tuple[str, float | None]] = set()
        for spacing in self._spacings_to_try(attempt):
            for rows in self._rows_to_try(partial(attempt, spacing), lines, first, spacing, most_rows):
                tried = attempt(spacing, rows)
                if (layout := tried.layout) is None:
                    return None
                self._failures.add_near_column(faults := tried.faults_near_column)
                if faults:
                    break
                if not tried.faults_in_extent:
                    return layout
                self._note_in_extent(tried.faults_in_extent)
            else:
                if self._tries_closer_rows():
                    continue
                self._note_shortfall()
                return None
            # Among bars two spacings can land on the same holes, but no spacing moves the first row.
            now = {(fault.key, fault.utilisation) for fault in faults if not layout.moved or _of_first_row(fault)}
            if now & earlier:
                return None  # The spacing has no bearing on this fault.
            earlier = now
        return None

    def _attempt(self, dimensions: Dimensions) -> Attempt:
        return Attempt(self._brief.checker, dimensions)

    def _tries_closer_rows(self) -> bool:
        """Once no number of rows will do. Closer rows reach less far, so they seldom do better."""
        return False

    def _spacings_to_try(self, attempt: Callable[[float, int], Attempt]) -> Iterable[float]:
        """Strength rises at most as the rows close up. Among bars it does so by fits, so none is passed over."""
        if self._among_bars:
            return self._spacings()
        strengths = {spacing: 1 / spacing for spacing in self._spacings()}
        return worth_trying(
            strengths,
            lambda spacing: attempt(spacing, self._least_rows).faults_near_column,
            self._failures.add_near_column,
        )

    def _rows_to_try(
        self, attempt: Callable[[int], Attempt], lines: int, first: float, spacing: float, most_rows: int
    ) -> Iterable[int]:
        """The stress outside falls about as the square of the reach, at most: that is the rate for a moment alone."""
        reaches = self._reaches(first, spacing, most_rows)
        strengths = {rows: (reach + self._depth / 2) ** 2 for rows, reach in reaches.items()}
        return worth_trying(strengths, lambda rows: attempt(rows).faults_in_extent, self._note_in_extent)

    def _reaches(self, first: float, spacing: float, most_rows: int) -> dict[int, float]:
        """By the number of rows."""
        most_rows = self._given.rows or min(most_rows, floor((LONGEST_REACH * self._depth - first) / spacing) + 1)
        return {rows: first + (rows - 1) * spacing for rows in range(self._least_rows, most_rows + 1)}

    def _note_in_extent(self, faults: list[Check]) -> None:
        self._failures.add_in_extent(faults)
        for fault in faults:
            if fault.utilisation and not fault.detailing:
                self._nearest = min(self._nearest, fault.utilisation)

    def _note_shortfall(self) -> None:
        self._short_of_reach = 0 if self._nearest < 0.99 * self._nearest_before else self._short_of_reach + 1
        self._nearest_before = self._nearest

    def _line_counts(self) -> Sequence[int]:
        """Whatever the code, a design has about two lines to a face."""
        if self._given.per_row:
            return [self._given.per_row]
        slab = self._brief.surroundings.slab
        faces = len(slab.arms)
        corners = faces if slab.ring else faces - 1
        least = {"orthogonal": 2 * faces, "radial": faces + corners, "both": 2 * faces + corners}[self._pattern]
        # A ring that a quarter turn leaves the same cannot be placed the wrong way round.
        return range(least, MOST_LINES + 1, 4 if slab.ring and self._pattern == "radial" else 1)

    def _is_close_enough(self, lines: int, first: float) -> bool:
        """Whatever the code, a design has its lines at most 2d apart on the first row."""
        if (lines, first) not in self._close_enough:
            layout = self._brief.checker.place(Dimensions(self._pattern, lines, first, 1.0, 1))
            self._close_enough[lines, first] = layout is not None and at_most(layout.widest_gap(0), 2 * self._depth)
        return bool(self._given.per_row) or self._close_enough[lines, first]

    def _firsts(self) -> list[float]:
        """As far out as allowed. Among existing bars a nearer first row often does better."""
        return self._allowed_firsts() if self._among_bars else self._allowed_firsts()[:1]

    def _allowed_firsts(self) -> list[float]:
        """Farthest first."""
        if self._given.first:
            return [self._given.first.si]
        limits = self._limits
        # The finer step is for where the code's window is narrower than the usual one.
        for step in (USUAL_STEP[limits.system], FINE_STEP[limits.system]):
            counts = range(floor(limits.most_first / step), 0, -1)
            if firsts := [count * step for count in counts if at_most(limits.least_first, count * step)]:
                return firsts
        return [limits.most_first]

    def _spacings(self) -> list[float]:
        if self._given.spacing:
            return [self._given.spacing.si]
        step = USUAL_STEP[self._limits.system]
        widest_first = [count * step for count in range(max(floor(self._limits.most_spacing / step), 1), 0, -1)]
        return [spacing for spacing in widest_first if at_most(self._limits.least_spacing, spacing)] or widest_first[:1]


def _of_first_row(check: Check) -> bool:
    """The greatest stress is one, since only the holes of the first row shorten the section."""
    return "first-row" in check.key or check.key.endswith(".maximum")
