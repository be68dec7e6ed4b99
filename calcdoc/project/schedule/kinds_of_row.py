"""What a table's own columns say that its rows are. They are heeded even where the project ignores them."""

import math
from collections.abc import Sequence

from calcdoc.engine.errors import CalcdocError
from calcdoc.project.exported import Whole
from calcdoc.project.problems import some_of
from calcdoc.project.schedule.cases import kinds_by_name
from calcdoc.project.schedule.grid import Row, folded
from calcdoc.project.schedule.header import Header, cell_at
from calcdoc.project.schedule.lines import Line
from calcdoc.project.schedule.options import TableOptions
from calcdoc.project.schedule.patterns import chosen, unmatched
from calcdoc.project.schedule.report import Report
from calcdoc.project.schedule.results import Kind, Result, result_of, sounds_unfactored

_CASE = ("outputcase", "loadcase/combo")
_ALONG_A_MEMBER = ("station", "elemstation", "sectionat")
_OF_A_MEMBER = ("p", "v2", "v3", "m2", "m3", "n", "vy", "vz")
_AT_MEMBERS_ENDS = ("bar/node/case", "member/node/case")
_FOUNDATION = ("base", "foundation", "foundations", "footing", "footings")
_REACTIONS = (("fx", "fy", "fz"), ("f1", "f2", "f3"), ("px", "py", "pz"))
# As a share of the vertical force.
_SLIGHT_PUSH = 0.002


class RowKinds:
    def __init__(self, header: Header, options: TableOptions, title: str) -> None:
        self._at = header.indexes_by_name()
        self.case_column = next((self._at[name] for name in _CASE if name in self._at), None)
        self.shows_kinds = "casetype" in self._at
        self.is_export = bool(title) or self.case_column is not None or self.shows_kinds or "steptype" in self._at
        has_stations = any(name in self._at for name in _ALONG_A_MEMBER)
        of_members = self.is_export or any(name in self._at for name in _OF_A_MEMBER)
        self._of_columns = (has_stations and of_members) or any(name in self._at for name in _AT_MEMBERS_ENDS)
        self._at_slab = options.supports_at_slab

    def marked(self, line: Line, row: Row) -> Line:
        name = line.load.get("name", "")
        if not (self.is_export or self._of_columns):
            return line._replace(result=Result(name))
        if self.case_column is not None:
            name = cell_at(row, self.case_column)
        step = self._cell(row, "stepnumber") or self._cell(row, "stepnum")
        result = result_of(name, self._cell(row, "casetype"), self._cell(row, "steptype"), step)
        return line._replace(result=result, whole=self._whole(row))

    def look_like_feet(self, lines: Sequence[Line], rows: Sequence[Row]) -> bool:
        """Whether most supports take a horizontal force under every load. Those at a slab take none under gravity."""
        names = next((each for each in _REACTIONS if all(name in self._at for name in each)), None)
        if names is None or self._at_slab:
            return False
        by_number = {row.number: row for row in rows}
        pushed: dict[str, bool] = {}
        for line in lines:
            if not line.whole and line.result.kind is not Kind.MODE:
                x, y, z = (_size(self._cell(by_number[line.row], name)) for name in names)
                pushed[line.id] = pushed.get(line.id, True) and math.hypot(x, y) > _SLIGHT_PUSH * z
        return 2 * sum(pushed.values()) > len(pushed)

    def _whole(self, row: Row) -> Whole:
        if self._of_columns:
            return "column"
        storey = self._cell(row, "story") or self._cell(row, "storey")
        return "base" if folded(storey) in _FOUNDATION and not self._at_slab else ""

    def _cell(self, row: Row, header: str) -> str:
        return cell_at(row, self._at[header]) if header in self._at else ""


def _size(cell: str) -> float:
    """Roughly, since it only serves a warning."""
    try:
        return abs(float(cell.replace(",", ".")))
    except ValueError:
        return 0.0


def as_declared(lines: Sequence[Line], options: TableOptions, source: str) -> list[Line]:
    """With what the project says of them: which are D, L, S, W or E, and which single cases are factored."""
    if not (options.cases or options.factored):
        return list(lines)
    names = list(dict.fromkeys(line.result.name for line in lines if line.load))
    for problem in unmatched(options.factored, names):
        raise CalcdocError(f"{source}: factored: {problem}")
    try:
        kinds = kinds_by_name(options.case_patterns, names)
    except ValueError as error:
        raise CalcdocError(f"{source}: {error}") from error
    factored, declared = set(chosen(options.factored, names)), []
    for line in lines:
        if line.load and line.result.name in kinds:
            line = line._replace(case=kinds[line.result.name])
        elif line.result.kind is Kind.CASE and line.result.name in factored:
            line = line._replace(result=line.result._replace(kind=Kind.COMBINATION))
        declared.append(line)
    if kinds and (unnamed := _listed([each for each in declared if each.result.kind is Kind.CASE and not each.case])):
        advice = "expected each under `cases`, or left out by `rows`"
        raise CalcdocError(f"{source}: has single cases that would be lost: {unnamed}; {advice}")
    _refuse_missing_cases(declared, source)
    return declared


def _refuse_missing_cases(lines: Sequence[Line], source: str) -> None:
    """A connection without its row of live load would be checked for less."""
    names: dict[str, set[str]] = {}
    for line in lines:
        names.setdefault(folded(line.id), set()).update([line.result.name] if line.case else [])
    everyones = set().union(*names.values())
    if lacking := list(dict.fromkeys(line.id for line in lines if names[folded(line.id)] != everyones)):
        missing = some_of(sorted({name for each in lacking for name in everyones - names[folded(each)]}))
        raise CalcdocError(f"{source}: has no row of {missing} for {some_of(lacking)}; expected each case at each id")


def require_every_combination(lines: Sequence[Line], options: TableOptions, source: str, report: Report) -> None:
    """A program exports each combination at each support, so one that an id lacks was lost on the way.

    A table with neither a preset nor `rows` may have been put together by hand, and is only warned of.
    """
    names: dict[str, set[str]] = {}
    for line in lines:
        if line.load and line.whole != "column":
            is_combination = line.result.kind is Kind.COMBINATION and not line.case
            names.setdefault(line.id, set()).update([line.result.label] if is_combination else [])
    everyones = set().union(*names.values())
    if lacking := [name for name, own in names.items() if own != everyones]:
        missing = some_of(sorted({name for each in lacking for name in everyones - names[each]}))
        problem = f"{source}: has no row of {missing} for {some_of(lacking)}"
        if options.preset or options.rows:
            raise CalcdocError(f"{problem}; expected each combination at each id")
        report.notices.append(f"{problem}, though it has for others. A load may have been lost")


def note_kinds(lines: Sequence[Line], options: TableOptions, source: str, report: Report, *, shown: bool) -> None:
    """`shown` says that the table tells single cases from combinations."""
    loads = [line for line in lines if line.load and not line.case and line.whole != "column"]
    factored = [line for line in loads if line.result.kind is Kind.COMBINATION]
    if (factored or options.cases) and (single := _listed([e for e in loads if e.result.kind is not Kind.COMBINATION])):
        report.notices.append(
            f"{source}: single cases and modes are left out: {single}. To confirm it, choose the combinations by `rows`"
        )
    names = {line.result.name: line for line in factored}
    stated = set(chosen(options.factored, names))
    all_in_doubt = bool(options.cases) and not shown
    doubted = [line for name, line in names.items() if name not in stated and (all_in_doubt or sounds_unfactored(name))]
    if doubted:
        report.notices.append(
            f"{source}: taken as factored loads, though they may be unfactored: {_listed(doubted)}. "
            "Leave them out by `rows`, name them under `cases`, or confirm them under `factored`"
        )
    if envelopes := [line for name, line in names.items() if not line.result.bound and _sounds_enveloped(name)]:
        report.notices.append(
            f"{source}: taken as forces that act together, though named like an envelope: {_listed(envelopes)}. "
            "To have them bounded, give the table a column Step Type, of Max and Min"
        )
    if stated:
        report.statements.append(
            f"{source}: the engineer states that these are factored: {some_of(sorted(stated), 30)}."
        )
    if options.supports_at_slab:
        report.statements.append(f"{source}: the engineer states that the supports are at the slab.")


def _sounds_enveloped(name: str) -> bool:
    return "env" in name.casefold() and name.casefold().endswith(("max", "min"))


def _listed(lines: Sequence[Line]) -> str:
    return some_of(list(dict.fromkeys(line.result.name for line in lines)))
