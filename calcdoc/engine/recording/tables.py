"""The cells of a table, in SI: those given, those that its formulas give, and its totals."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from calcdoc.engine.errors import FormulaError
from calcdoc.engine.formulas.evaluate import Evaluator, evaluator
from calcdoc.engine.formulas.functions import OPERATORS
from calcdoc.engine.formulas.parser import parse
from calcdoc.engine.formulas.prepared import operands_of, operands_of_value, prepare
from calcdoc.engine.record.entries import Cell, Column, Uses
from calcdoc.engine.recording.namespace import Binding, Namespace
from calcdoc.engine.units import Unit, parse_unit, require_dimension


def outer_uses(columns: Sequence[Column], namespace: Namespace) -> Uses:
    """The names that the formulas take from outside the table."""
    own = [column.name for column in columns]
    uses: dict[str, str] = {}
    for index, column in enumerate(columns):
        for name in operands_of(column.formula) if column.formula else ():
            if name in own[index:]:
                raise FormulaError(f"the formula {column.formula} uses {name}, which is not an earlier column")
            if name not in own and name in namespace.bindings:
                uses[name] = namespace.bindings[name].id
    return tuple(uses.items())


def by_arithmetic(
    columns: Sequence[Column], rows: Sequence[Sequence[Cell]], namespace: Namespace
) -> list[list[Cell]] | None:
    """The rows filled by a plan that is tested once. None unless all is plain numbers: `filled` says what is wrong."""
    try:
        columns = tuple(columns)
        outer = [namespace.bindings[name] for name in _outer_names(columns)]
        given, runs, least_size = _plan(columns, tuple([binding.unit.text for binding in outer]))
        known, table = [binding.si for binding in outer], []
        for row in rows:
            values: list[Any] = [*known, *row]
            for run in runs:
                values.append(run(values))
            cells = values[len(known) :]
            if len(row) != given or not math.isfinite(sum(map(abs, cells)) / least_size):
                return None
            table.append(cells)
    except (FormulaError, LookupError, TypeError):
        return None
    return table


@lru_cache(maxsize=256)
def _outer_names(columns: tuple[Column, ...]) -> tuple[str, ...]:
    own = {column.name for column in columns}
    operands = (name for column in columns if column.formula for name in operands_of(column.formula))
    return tuple(dict.fromkeys(name for name in operands if name not in own))


@lru_cache(maxsize=256)
def _plan(columns: tuple[Column, ...], outer_units: tuple[str, ...]) -> tuple[int, list[Evaluator], float]:
    """How many cells are given, what gives each of the others from all before it, and the size of the least unit."""
    names, units, runs = list(_outer_names(columns)), list(outer_units), []
    for column in columns:
        if column.formula:
            own = tuple([dict(zip(names, units, strict=True))[name] for name in operands_of_value(column.formula)])
            require_dimension(prepare(column.formula, own).dimension, parse_unit(column.unit))
            runs.append(evaluator(parse(column.formula), names))
        if (runs and not column.formula) or column.name in (*names, "pi"):
            raise LookupError
        names.append(column.name)
        units.append(column.unit)
    return len(columns) - len(runs), runs, min(parse_unit(column.unit).size for column in columns)


def filled(columns: Sequence[Column], units: Sequence[Unit], row: Sequence[Cell], namespace: Namespace) -> list[Cell]:
    """`row` has a cell for each column that has no formula."""
    expected = sum(not column.formula for column in columns)
    if len(row) != expected:
        raise FormulaError(f"expected {expected} cells, found {len(row)}")
    line = namespace.inner() if expected < len(columns) else None
    given = iter(row)
    cells: list[Cell] = []
    for column, unit in zip(columns, units, strict=True):
        cell = _computed(column, unit, line) if line and column.formula else next(given)
        cells.append(cell)
        if cell is None or isinstance(cell, str):
            if cell is not None and column.total:
                raise FormulaError(f"{column.total} is a sum, but a cell of its column is the text {cell!r}")
            if line:
                # A name from outside the table must not stand in for the cell that is missing.
                line.bindings.pop(column.name, None)
        elif not math.isfinite(cell / unit.size):
            raise FormulaError(f"{column.name or column.title or 'a cell'} is not finite")
        elif line and column.name:
            line.define(column.name, Binding(cell, unit, "", column.formula))
    return cells


def _computed(column: Column, unit: Unit, line: Namespace) -> float:
    try:
        value, dimension = line.value_of(column.formula)
        require_dimension(dimension, unit)
    except FormulaError as error:
        raise FormulaError(f"{column.name or column.title}: {error.pointing_into(column.formula)}") from error
    return value


def total(cells: Sequence[Cell]) -> float:
    """Terms that cancel, as on a symmetric section, sum to exactly zero."""
    gains: float = 0
    losses: float = 0
    for cell in cells:
        if cell and not isinstance(cell, str):
            if cell > 0:
                gains += cell
            else:
                losses += cell
    if not math.isfinite(gains + losses):
        raise FormulaError("a total is not finite")
    return OPERATORS["+"](gains, losses)
