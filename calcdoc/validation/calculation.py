"""One connection, read and checked by the same code as a user's project."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from calcdoc.checks.connection import check_connection
from calcdoc.codes.catalogue import code_named
from calcdoc.engine.formulas.symbols import canonical
from calcdoc.engine.record import Chapter
from calcdoc.engine.record.entries import Check, Heading, Input, Reading, Step, Table, Value
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import parse_unit
from calcdoc.project.load import read_document

_NOMINAL = {"ACI": {"phi": 1}, "CSA": {"phi_c": 1, "phi_s": 1}, "EN": {"gamma_c": 1, "gamma_s": 1}}
_NOMINAL["fib"] = _NOMINAL["EN"]


class NotComputedError(LookupError):
    """The calculation does not hold the value that was asked for."""


class Calculation:
    """`connection` holds the raw keys of a [[connection]]. With `nominal` the resistance factors are 1.

    It runs once, when first read. `step`, `demand` and `capacity` return functions, for `Published` and `Specimen`.
    """

    def __init__(
        self,
        code: str,
        connection: Mapping[str, Any],
        *,
        nominal: bool = False,
        parameters: Mapping[str, float] | None = None,
        annex: str | None = None,
    ) -> None:
        factors = _NOMINAL[code.split()[0]] if nominal else {}
        about = {"name": "Validation", "code": code, "parameters": {**factors, **(parameters or {})}}
        if annex:
            about["annex"] = annex
        self._raw = {"format": 1, "project": about, "connection": [{"id": "V", **connection}]}

    @cached_property
    def chapter(self) -> Chapter:
        document = read_document(self._raw, "validation")
        about = document.project
        code = code_named(about.code, {key: value.si for key, value in about.parameters.items()}, about.annex)
        return check_connection(document.connection[0], code, code.edition.system)

    def value(self, name: str, *, after: str = "") -> float:
        """The first input, step or table total called `name`, in SI; or the first `after` a heading that starts so."""
        name, reached = canonical(name), not after
        for entry in self.chapter.entries:
            if not reached:
                reached = isinstance(entry, Heading) and entry.text.startswith(after)
            elif isinstance(entry, Input | Step | Reading) and entry.name == name:
                return _in_si(entry.value)
            elif isinstance(entry, Table):
                for column, total in zip(entry.columns, entry.totals, strict=False):
                    if column.total == name and total is not None:
                        return _in_si(Value(total, column.unit))
        place = f" after {after!r}" if after else ""
        raise NotComputedError(f"the calculation has no step {name}{place}")

    def check(self, key: str) -> Check:
        for check in self.chapter.checks:
            if check.key == key:
                return check
        raise NotComputedError(f"the calculation has no check {key!r}")

    def step(self, name: str, *, after: str = "") -> Callable[[], float]:
        return lambda: self.value(name, after=after)

    def demand(self, key: str) -> Callable[[], float]:
        return lambda: self._side(key, self.check(key).demand)

    def capacity(self, key: str) -> Callable[[], float]:
        return lambda: self._side(key, self.check(key).capacity)

    def utilisation(self, key: str) -> Callable[[], float]:
        return lambda: self.demand(key)() / self.capacity(key)()

    def last_in_table(self, name: str) -> Callable[[], float]:
        """The last row's value in the first table that has a column of this name."""

        def value() -> float:
            for table in (entry for entry in self.chapter.entries if isinstance(entry, Table)):
                for column, cell in zip(table.columns, table.rows[-1], strict=True):
                    if column.name == canonical(name) and isinstance(cell, float):
                        return _in_si(Value(cell, column.unit))
            raise NotComputedError(f"the calculation has no table of {name}")

        return value

    def _side(self, key: str, side: Value | None) -> float:
        if side is None:
            raise NotComputedError(f"the check {key!r} has no numbers: {self.check(key).reason}")
        return _in_si(side)


def sheet_with(givens: Mapping[str, str]) -> Sheet:
    """For values that describe no connection, and so go straight to a formula."""
    sheet = Sheet("validation", recording=False)
    for name, value in givens.items():
        sheet.given(name, value, "")
    return sheet


def _in_si(value: Value) -> float:
    return value.value * parse_unit(value.unit).size
