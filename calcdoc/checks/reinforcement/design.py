"""The design of a layout: the usual search, and a thorough one where that gives nothing fit to build."""

from collections.abc import Sequence

from calcdoc.checks.reinforcement.search import Brief, Failures, Search
from calcdoc.checks.reinforcement.thorough_search import CLOSEST_ROWS, ThoroughSearch
from calcdoc.engine.formulas.functions import at_most
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.rays import Pattern

MOST_ITEMS = 200
_MANY_ITEMS = 150


def design(brief: Brief, patterns: Sequence[Pattern], failures: Failures) -> Layout | None:
    """The first of the `patterns` is preferred. What failed on the way is added to `failures`."""

    def drawbacks(layout: Layout) -> int:
        return _is_crowded(layout) + (not brief.given.spacing and _has_close_rows(layout, brief.limits.least_depth))

    best: Layout | None = None
    for layout in filter(None, (search.least_steel() for search in _searches(brief, patterns, failures))):
        if not drawbacks(layout):
            return layout
        if best is None or (drawbacks(layout), len(layout.points)) < (drawbacks(best), len(best.points)):
            best = layout
    return best


def any_design(brief: Brief, patterns: Sequence[Pattern], failures: Failures) -> Layout | None:
    """There is one exactly where `design` finds one. The usual search comes last, as it is the slowest to give up."""
    usual, *thorough = _searches(brief, patterns, failures)
    searches = (*thorough, usual)
    return next(filter(None, (search.least_steel(any_will_do=True) for search in searches)), None)


def _searches(brief: Brief, patterns: Sequence[Pattern], failures: Failures) -> list[Search]:
    return [Search(brief, patterns[0], failures), *(ThoroughSearch(brief, one, failures) for one in patterns)]


def rough_design(brief: Brief, patterns: Sequence[Pattern], failures: Failures) -> Layout | None:
    """The first layout of buildable spacing that is found in the first two patterns, however much steel it has."""
    searches = (ThoroughSearch(brief, pattern, failures, rough=True) for pattern in patterns[:2])
    return next(filter(None, (search.least_steel(any_will_do=True) for search in searches)), None)


def objections_to(layout: Layout, least_depth: float, items: str) -> list[str]:
    """Why nobody would build the layout, though it may pass."""
    objections = []
    if _has_close_rows(layout, least_depth):
        objections.append(
            f"The rows are less than ${CLOSEST_ROWS}*d$ apart, which leaves little room for the bars and the concrete. "
            f"Consider larger {items}, or more lines."
        )
    if len(layout.points) >= _MANY_ITEMS:
        objections.append(
            f"{len(layout.points)} {items} at one column are more than is usually built. "
            f"Consider larger {items}, a thicker slab, a drop or a larger column."
        )
    return objections


def _has_close_rows(layout: Layout, depth: float) -> bool:
    return layout.dimensions.rows > 1 and not at_most(CLOSEST_ROWS * depth, layout.dimensions.spacing)


def _is_crowded(layout: Layout) -> bool:
    return len(layout.points) >= MOST_ITEMS
