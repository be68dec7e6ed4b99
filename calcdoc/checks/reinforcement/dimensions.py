"""A layout's dimensions, entered on the sheet: as given or designed, and as measured where items were moved."""

from calcdoc.checks.reinforcement.fitting import Fitting
from calcdoc.codes.candidate import Candidate
from calcdoc.engine.formulas.functions import same
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH
from calcdoc.geometry.layouts import Layout


def write_dimensions(sheet: Sheet, fitting: Fitting, layout: Layout, candidate: Candidate) -> None:
    """Defines `s_0`, `n`, `n_r`, the spacing and the area of a row, and `s_0,near` if the first row is uneven."""
    given, dimensions, spacing = fitting.arrangement, layout.dimensions, fitting.rules.spacing

    def enter(name: str, key: str, description: str) -> None:
        if (typed := getattr(given, key)) is not None:
            sheet.given(name, typed, description)
        else:
            unit = LENGTH if key in ("first", "spacing") else ""
            sheet.read(name, getattr(dimensions, key), unit, f"{description}, designed for the least steel")

    sheet.heading("Rows", 2)
    nominal = "_nom" if layout.moved else ""
    enter(f"s_0{nominal}", "first", "Distance to the first row")
    enter(f"{spacing}{nominal}", "spacing", "Spacing of rows")
    if layout.moved:
        nearest, farthest = layout.first_row_range
        sheet.note("Holes are moved clear of the existing bars, and the layout is checked as moved.")
        sheet.read("s_0,near", nearest, LENGTH, "From the column to the nearest hole, as moved")
        sheet.read("s_0", farthest, LENGTH, "From the column to the farthest hole of the first row, as moved")
        sheet.read(spacing, layout.widest_step, LENGTH, "Greatest step outwards from one row to the next, as moved")
    if sheet.recording and not (given.per_row and given.spacing) and not fitting.rules.steel_raises_concrete(sheet):
        _write_required_area(sheet, fitting)
    enter("n", "per_row", "Number of full-length lines" if dimensions.spurs_from else "Number in a row")
    enter("n_r", "rows", "Number of rows")
    if dimensions.spurs_from:
        description = "Row at which a spur starts between each two lines. Spurs add nothing to the area of a row"
        if fitting.spurs_from:
            sheet.given("n_sp", fitting.spurs_from, description)
        else:
            sheet.read("n_sp", dimensions.spurs_from, "", description)
    count = "n"
    if (effective := fitting.rules.lines_that_count(layout, candidate, sheet["d"])) < dimensions.per_row:
        count, which = "n_e", "those at the blade's ends" if effective < layout.effective() else "those"
        if effective < layout.effective() and not candidate.section.ends_only:
            which = "those beside the counted perimeter"
        sheet.read(count, effective, "", f"Lines that count: {which} that no opening or edge stops or shades")
    write_row_area(sheet, fitting, count)


def write_row_area(sheet: Sheet, fitting: Fitting, count: str) -> None:
    """Where a wall's uneven shear shortens the perimeter, the steel on it counts by the same share."""
    if fitting.joint.plan.wall and fitting.joint.code.moves_moments:
        sheet.let(fitting.rules.row_area, f"k_e*{count}*A_b", "Area of a row, on the effective perimeter")
    else:
        sheet.let(fitting.rules.row_area, f"{count}*A_b", "Area of a row")


def write_reach(sheet: Sheet, fitting: Fitting, layout: Layout) -> None:
    if layout.moved or not same(layout.reach, layout.dimensions.reach):
        sheet.read("l_r", layout.reach, LENGTH, "Least distance from the column to the last row, on the plan")
    else:
        sheet.let("l_r", f"s_0 + (n_r - 1)*{fitting.rules.spacing}", "From the column to the last row")


def check_spacings(sheet: Sheet, fitting: Fitting, layout: Layout) -> None:
    check_first_row(sheet, fitting)
    if fitting.has_least_first_row:
        condition = f"{'s_0,near' if layout.moved else 's_0'} >= s_0,min"
        key, clause = fitting.rules.key("first-row-least"), fitting.first_row_clause
        sheet.check(key, condition, "First row, least distance", clause, detailing=True)
    check_spacing(sheet, fitting)


def check_first_row(sheet: Sheet, fitting: Fitting) -> None:
    key, clause = fitting.rules.key("first-row"), fitting.first_row_clause
    sheet.check(key, "s_0 <= s_0,max", "First row, greatest distance", clause, detailing=True)


def check_spacing(sheet: Sheet, fitting: Fitting) -> None:
    key, condition = fitting.rules.key("spacing"), f"{fitting.rules.spacing} <= s_max"
    sheet.check(key, condition, "Spacing of rows", fitting.spacing_clause, detailing=True)


def _write_required_area(sheet: Sheet, fitting: Fitting) -> None:
    equation, clause = fitting.rules.equation, fitting.joint.code.cite("reinforced")
    name = f"{fitting.rules.row_area},req"
    if equation and sheet.trial().solve(name, equation, "") > 0:
        sheet.solve(name, equation, "Area of a row that strength requires at this spacing", clause)
