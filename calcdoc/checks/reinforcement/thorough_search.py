"""The search where the usual one finds nothing fit to build. It also tries closer rows, nearer first rows and spurs."""

import math
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice, takewhile

from calcdoc.checks.reinforcement.search import Attempt, Brief, Failures, Search
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.record.entries import Check
from calcdoc.geometry.layouts import Dimensions, Layout
from calcdoc.geometry.rays import Pattern
from calcdoc.geometry.shapes import TOLERANCE

# In depths: the closest rows that are built, and the nearest first row that Eurocode 2 advises.
CLOSEST_ROWS = 0.3
_NEAREST_FIRST = 0.3
_MOST_FIRSTS = 3
_MOST_SPACINGS = 20
_ROUGH_SPACINGS = 5
# Every count of lines is tried up to this one.
_FEW_LINES = 12
# A utilisation this near to passing is worth more lines, however slowly it has been falling.
_NEAR_MISS = 1.02


class _Shortfalls:
    """The utilisation outside one set of lines, at each reach that has failed.

    It need not fall as the reach grows, and it jumps where another section comes to govern. So a reach is given up
    only if the failures on both sides of it rule it out.
    """

    def __init__(self, depth: float) -> None:
        self._depth = depth
        self._failed: list[tuple[float, float]] = []

    def add(self, reach: float, utilisation: float) -> None:
        insort(self._failed, (reach, utilisation))

    def rules_out(self, reach: float) -> bool:
        index = bisect_left(self._failed, (reach - TOLERANCE, 0))
        if index < len(self._failed) and self._failed[index][0] < reach + TOLERANCE:
            return True
        beside = self._failed[max(index - 1, 0) : index + 1]
        near = [(other, utilisation) for other, utilisation in beside if abs(other - reach) < self._depth]
        return bool(near) and all(utilisation > self._greatest_change(reach, other) for other, utilisation in near)

    def _greatest_change(self, reach: float, other: float) -> float:
        """A moment's stress falls as the square of the reach; at a corner, where γv changes too, somewhat faster."""
        nearer, farther = sorted((reach, other))
        return ((farther + self._depth / 2) / (nearer + self._depth / 2)) ** 3


class ThoroughSearch(Search):
    """Only rows of buildable spacing are tried. A `rough` one tries fewer."""

    def __init__(self, brief: Brief, pattern: Pattern, failures: Failures, *, rough: bool = False) -> None:
        super().__init__(brief, pattern, failures)
        self._rough = rough
        self._shortfalls: defaultdict[int, _Shortfalls] = defaultdict(partial(_Shortfalls, brief.limits.least_depth))
        # With the count of lines being tried: whether the rows ran out short of reach, and on a rule of detailing.
        self._fell_short = self._failed_in_detail = False

    def _with_first(self, first: float, *, any_will_do: bool) -> Layout | None:
        best = self._lightest(self._thinned_counts(first), first, any_will_do=True)
        if best is None or any_will_do:
            return best
        found = best.dimensions.per_row
        failed = max(takewhile(lambda lines: lines < found, self._thinned_counts(first)), default=0)
        self._short_of_reach = 0
        return self._lightest((n for n in self._line_counts() if n > failed and n != found), first, best)

    def _thinned_counts(self, first: float) -> Iterator[int]:
        """Of those that can be placed. Past the first few, each is a third more than the last. The greatest is kept."""
        counts, kept = self._line_counts(), 0
        for count in counts:
            if (count <= _FEW_LINES or 3 * count >= 4 * kept) and self._is_close_enough(count, first):
                yield (kept := count)
        yield from islice((n for n in reversed(counts) if n > kept and self._is_close_enough(n, first)), 1)

    def _with_lines(self, lines: int, first: float, most_rows: int) -> Layout | None:
        self._fell_short = self._failed_in_detail = False
        layout = super()._with_lines(lines, first, most_rows)
        if layout and layout.dimensions.spurs_from and not self._brief.spurs_from:
            plain = super()._attempt(layout.dimensions._replace(spurs_from=None))
            return layout if plain.faults_near_column or plain.faults_in_extent else plain.layout
        only_short = layout is None and self._fell_short and not self._failed_in_detail
        if only_short and (self._rough or self._nearest > _NEAR_MISS):
            self._note_shortfall()
        return layout

    def _attempt(self, dimensions: Dimensions) -> Attempt:
        """With spurs wherever the gaps call for them. Each has at least two items, where there are rows enough."""
        plain = super()._attempt(dimensions)
        if plain.layout and not dimensions.spurs_from and (row := self._brief.checker.first_row_too_open(plain.layout)):
            return super()._attempt(dimensions._replace(spurs_from=max(min(row, dimensions.rows - 1), 2)))
        return plain

    def _tries_closer_rows(self) -> bool:
        return True

    def _spacings_to_try(self, attempt: Callable[[float, int], Attempt]) -> Iterator[float]:
        """No spacing gives more strength than the closest."""
        faults = attempt(self._spacings()[-1], self._least_rows).faults_near_column
        if not self._among_bars and any(map(_is_of_strength, faults)):
            self._failures.add_near_column(faults)
            return
        for spacing in super()._spacings_to_try(attempt):
            if not attempt(spacing, self._least_rows).faults_near_column:
                yield from (closer for closer in self._spacings() if closer <= spacing)
                return
            yield spacing

    def _rows_to_try(
        self, attempt: Callable[[int], Attempt], lines: int, first: float, spacing: float, most_rows: int
    ) -> Iterator[int]:
        shortfalls, earlier = self._shortfalls[lines], dict[str, float]()
        for rows, reach in self._reaches(first, spacing, most_rows).items():
            if shortfalls.rules_out(reach):
                continue
            yield rows
            faults = attempt(rows).faults_in_extent
            details = {fault.key: fault.utilisation or 0 for fault in faults if fault.detailing}
            if not details:
                shortfalls.add(reach, max(fault.utilisation or math.inf for fault in faults))
            elif any(at_most(earlier[key], details[key]) for key in details.keys() & earlier):
                break  # More rows do not ease it, though closer ones or more lines may.
            earlier = details
        self._failed_in_detail |= bool(earlier)
        self._fell_short |= not earlier

    def _firsts(self) -> list[float]:
        allowed = self._allowed_firsts()
        advised = [first for first in allowed if at_most(_NEAREST_FIRST * self._depth, first)] or allowed[:1]
        return advised[:1] if self._rough else _spread(advised, _MOST_FIRSTS)

    def _spacings(self) -> list[float]:
        allowed = super()._spacings()
        built = [spacing for spacing in allowed if at_most(CLOSEST_ROWS * self._limits.least_depth, spacing)]
        return _spread(built, _ROUGH_SPACINGS if self._rough else _MOST_SPACINGS) or allowed[:1]


def _is_of_strength(check: Check) -> bool:
    return check.utilisation is not None and not check.detailing


def _spread(values: Sequence[float], most: int) -> list[float]:
    """Evenly chosen, with the first and the last."""
    if len(values) <= most:
        return list(values)
    return [values[round(index * (len(values) - 1) / (most - 1))] for index in range(most)]
