"""The Sheet: it evaluates each step of a calculation and records it. Values go in and out as SI floats."""

import math
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import Self

from calcdoc.engine.errors import FormulaError, QuantityError, StepError
from calcdoc.engine.formulas.empirical import Empirical
from calcdoc.engine.formulas.one_line import as_formula
from calcdoc.engine.formulas.parser import parse
from calcdoc.engine.formulas.prepared import sides_of
from calcdoc.engine.formulas.prose import plain
from calcdoc.engine.formulas.symbols import canonical
from calcdoc.engine.formulas.tree import is_condition
from calcdoc.engine.record.entries import Cell, Check, Clause, Column, Decision, Input, Reading, Status, Step, Table
from calcdoc.engine.record.values import cell_in, value_in, without_noise
from calcdoc.engine.record.working import demand_and_capacity
from calcdoc.engine.recording import tables
from calcdoc.engine.recording.heartbeat import beat
from calcdoc.engine.recording.ledger import Ledger
from calcdoc.engine.recording.namespace import Binding, Namespace
from calcdoc.engine.units import Dimension, System, Unit, UnitPair, parse_unit, require_dimension, usual_unit
from calcdoc.engine.units.quantities import Quantity, parse_quantity

UnitChoice = str | UnitPair
_MISTAKES = (FormulaError, QuantityError)


class Sheet(Ledger):
    """With `recording` off the same steps run, but only checks and warnings are kept."""

    def __init__(
        self, name: str, system: System = "SI", *, recording: bool = True, namespace: Namespace | None = None
    ) -> None:
        super().__init__(name, recording=recording)
        self.system = system
        self._namespace = namespace or Namespace()

    def scope(self) -> Self:
        """A sheet that writes on here, and whose names hide these and end with it: for one section or one load."""
        inner = copy(self)
        inner._namespace = self._namespace.inner()
        return inner

    def apart(self) -> "Sheet":
        """A sheet that writes on here, and knows none of these names: for another member."""
        other = copy(self)
        other._namespace = Namespace()
        return other

    def trial(self) -> "Sheet":
        """A namespace that leaves no trace: for the loads that do not govern, and for layouts being tried."""
        beat()
        return Sheet(self.name, self.system, recording=False, namespace=self._namespace.inner())

    def __getitem__(self, name: str) -> float:
        return self._namespace.bindings[canonical(name)].si

    def __contains__(self, name: str) -> bool:
        return canonical(name) in self._namespace.bindings

    def unit(self, choice: UnitChoice) -> Unit:
        return parse_unit(choice if isinstance(choice, str) else getattr(choice, self.system))

    def given(
        self,
        name: str,
        value: Quantity | str | float,
        description: str,
        unit: UnitChoice | None = None,
        *,
        implied: bool = False,
    ) -> float:
        """An input: a quantity, its text, or a plain number."""
        number = f"i{self._log.inputs + 1}"
        try:
            if not isinstance(value, Quantity):
                value = parse_quantity(value) if isinstance(value, str) else Quantity.of(value)
            shown = self._shown_in(value.unit.dimension, unit)
            name = self._define(name, Binding(value.si, shown, number))
        except _MISTAKES as error:
            raise StepError(f"{self.name}, input {name}", str(error)) from error
        self._log.inputs += 1
        if self.recording:
            typed = value.typed if value.unit != shown else ""
            self._entries.append(Input(number, name, description, value_in(value.si, shown), typed, implied=implied))
        return value.si

    def let(
        self,
        name: str,
        formula: str,
        description: str,
        clause: Clause | None = None,
        *,
        unit: UnitChoice | None = None,
        assuming: Mapping[str, str] | None = None,
        gives: str = "",
    ) -> float:
        """A step. An empirical formula names the unit it is `assuming` for each operand, and the one it `gives`."""
        number = self._next_number
        try:
            empirical = None
            if assuming is not None or gives:
                units = tuple((canonical(key), parse_unit(text).text) for key, text in (assuming or {}).items())
                empirical = Empirical(units, parse_unit(gives).text)
            value, dimension = self._namespace.value_of(formula, empirical)
            in_any_units = "" if empirical else formula
            shown = self._shown_in(dimension, unit, in_any_units, name, value)
            uses = self._namespace.uses(formula) if self.recording else ()
            name = self._define(name, Binding(value, shown, number, in_any_units))
        except _MISTAKES as error:
            raise self._failure(f"{name} ({plain(description)})", formula, error) from error
        self._log.steps += 1
        if self.recording:
            self._entries.append(
                Step(number, name, description, formula, uses, value_in(value, shown), clause, empirical)
            )
        return value

    def solve(
        self,
        name: str,
        equation: str,
        description: str,
        clause: Clause | None = None,
        *,
        unit: UnitChoice | None = None,
        between: tuple[str, str] | None = None,
    ) -> float:
        """A step whose formula is `equation` rearranged for `name`.

        `between` are two formulas. They choose one of several roots, or bound the search where no formula exists.
        """
        from calcdoc.engine.recording.solving import find_root

        try:
            root = find_root(equation, canonical(name), self._namespace, self.system, between)
            if not root.formula:
                self._shown_in(root.unit.dimension, unit)
        except _MISTAKES as error:
            raise self._failure(f"{name} ({plain(description)})", equation, error) from error
        limits = f"between ${between[0].strip()}$ and ${between[1].strip()}$" if between else ""
        if not root.formula:
            self.read(
                name, root.si, unit or root.unit.text, _joined(description, f"found by iteration {limits}"), clause
            )
            self.decide(equation, f"${name}$ put back into its equation", clause, yes="", no="")
            return root.si
        value = self.let(name, root.formula, _joined(description, limits and f"the root {limits}"), clause, unit=unit)
        if self.recording and isinstance(step := self._entries[-1], Step):
            self._entries[-1] = replace(step, solved_from=equation)
        return value

    def read(self, name: str, value: float, unit: UnitChoice, description: str, clause: Clause | None = None) -> float:
        """A numbered value that no formula gives. The description says where it comes from."""
        number = self._next_number
        try:
            shown = self.unit(unit)
            name = self._define(name, Binding(value, shown, number))
        except _MISTAKES as error:
            raise self._failure(f"{name} ({plain(description)})", name, error) from error
        self._log.steps += 1
        if self.recording:
            self._entries.append(Reading(number, name, description, value_in(value, shown), clause))
        return value

    def decide(self, condition: str, description: str, clause: Clause | None = None, *, yes: str, no: str) -> bool:
        """A branch. `yes` and `no` say what follows when the condition holds and when it does not."""
        number = self._next_number
        try:
            if not is_condition(parse(condition)):
                raise FormulaError("expected a comparison")
            holds = bool(self._namespace.evaluate(condition)[0])
        except FormulaError as error:
            raise self._failure(plain(description), condition, error) from error
        self._log.steps += 1
        if self.recording:
            uses = self._namespace.uses(condition)
            self._entries.append(Decision(number, description, condition, uses, holds, yes if holds else no, clause))
        return holds

    def check(
        self,
        key: str,
        condition: str,
        title: str,
        clause: Clause | None = None,
        *,
        load: str = "",
        info: bool = False,
        detailing: bool = False,
        unit: UnitChoice | None = None,
    ) -> Check:
        """Compare "demand <= capacity", or "provided >= required". With `info` the result does not count."""
        number = self._next_number
        try:
            formulas = sides_of(condition)[:2]
            holds, dimension = self._namespace.evaluate(condition)
            demand, capacity = (self._namespace.evaluate(side)[0] for side in formulas)
            shown = self._shown_in(dimension, unit, condition, "", capacity or demand)
            ratio = self._utilisation(demand, capacity, condition)
            if not math.isfinite((ratio or 0) + max(abs(demand), abs(capacity)) / shown.size):
                raise FormulaError("the value is not finite")
        except _MISTAKES as error:
            raise self._failure(f"check {key}", condition, error) from error
        status: Status = "info" if info else "pass" if holds else "fail"
        sides = value_in(demand, shown), value_in(capacity, shown)
        uses = self._namespace.uses(condition) if self.recording else ()
        utilisation = None if ratio is None else without_noise(ratio)
        check = Check(number, key, title, status, clause, load, condition, uses, *sides, utilisation, detailing)
        return self._add(replace(check, reason=_without_ratio(check)) if ratio is None else check)

    def column(
        self,
        title: str = "",
        name: str = "",
        unit: UnitChoice = "",
        *,
        formula: str = "",
        total: str = "",
        utilisation: bool = False,
    ) -> Column:
        """A column for `table`, in this sheet's units."""
        return _column(title, name, self.unit(unit).text, formula, total, utilisation)

    def table(
        self,
        caption: str,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Cell]],
        clause: Clause | None = None,
        *,
        marked: int | None = None,
        tag: str = "",
    ) -> None:
        """Each row gives the cells of the columns that have no formula. A column's total becomes a name."""
        number = self._next_number
        if not self.recording and not any(column.total for column in columns):
            self._log.steps += 1
            return
        units = [parse_unit(column.unit) for column in columns]
        # A design sums thousands of tables that leave no trace.
        filled = (not self.recording and tables.by_arithmetic(columns, rows, self._namespace)) or []
        totals: list[float | None] = [None] * len(columns)
        place = ""
        try:
            uses = () if filled else tables.outer_uses(columns, self._namespace)
            for row in rows[len(filled) :]:
                place = f", row {len(filled) + 1}"
                filled.append(tables.filled(columns, units, row, self._namespace))
            place = ""
            if marked is not None and marked not in range(len(rows)):
                raise FormulaError("the marked row is not one of its rows")
            for index, (column, unit) in enumerate(zip(columns, units, strict=True)):
                if column.total:
                    total = tables.total([row[index] for row in filled])
                    self._define(column.total, Binding(total, unit, number))
                    totals[index] = total
        except FormulaError as error:
            raise StepError(f"{self.name}, table {plain(caption)!r}{place}", str(error)) from error
        self._log.steps += 1
        if self.recording:
            cells = tuple(tuple(map(cell_in, row, units)) for row in filled)
            sums = (None if si is None else value_in(si, unit).value for si, unit in zip(totals, units, strict=True))
            footer = tuple(sums) if any(column.total for column in columns) else ()
            self._entries.append(Table(number, caption, tuple(columns), cells, footer, uses, marked, clause, tag))

    def _define(self, name: str, binding: Binding) -> str:
        name = canonical(name)
        self._namespace.define(name, binding)
        return name

    def _shown_in(
        self, dimension: Dimension, choice: UnitChoice | None, formula: str = "", name: str = "", si: float = 0
    ) -> Unit:
        asked = None
        if choice is not None:
            asked = self.unit(choice)
            require_dimension(dimension, asked)
        unit = self._namespace.unit_for(formula, dimension, asked, name, si) if formula else asked
        return unit or usual_unit(dimension, self.system)

    def _utilisation(self, demand: float, capacity: float, condition: str) -> float | None:
        """In a provision, no capacity or a negative demand is a fault of the inputs, and must not pass."""
        if capacity <= 0 or demand < 0:
            problem = "a check needs a capacity above zero and a demand that is not negative"
            raise FormulaError(problem, sides_of(condition)[2])
        return demand / capacity

    def _failure(self, what: str, formula: str, error: FormulaError | QuantityError) -> StepError:
        problem = error.pointing_into(formula) if isinstance(error, FormulaError) else f"{error}\n    {formula}"
        return StepError(f"{self.name}, step {what}", problem)


@lru_cache(maxsize=1024)
def _column(title: str, name: str, unit: str, formula: str, total: str, utilisation: bool) -> Column:
    return Column(title, name and canonical(name), unit, formula, total and canonical(total), utilisation)


def _without_ratio(check: Check) -> str:
    demand, capacity = map(as_formula, demand_and_capacity(check))
    relation = ("equals" if demand == capacity else "exceeds") if check.exceeded else "does not exceed"
    return f"The demand, ${demand}$, {relation} the capacity, ${capacity}$. Their ratio is no utilisation."


def _joined(description: str, remark: str) -> str:
    return f"{description}, {remark}" if description and remark else description or remark[:1].upper() + remark[1:]
