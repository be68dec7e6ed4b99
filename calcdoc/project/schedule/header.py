"""Finding the header of a grid, and the key, unit and sign of each of its columns."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from calcdoc.engine.errors import CalcdocError, QuantityError, suggestion
from calcdoc.engine.formulas.functions import same
from calcdoc.engine.units import parse_unit
from calcdoc.project.problems import some_of
from calcdoc.project.schedule.grid import Grid, Row, Spot, folded, narrowed
from calcdoc.project.schedule.keys import ID, Key, key_named, unknown_key
from calcdoc.project.schedule.options import TableOptions
from calcdoc.project.schedule.report import Report
from calcdoc.project.schedule.results import squeezed
from calcdoc.project.schedule.unlisted import kind_of_unit, likeness

MAX_TITLE_ROWS = 100
_LONGEST_HEADER = 200
_BRACKETED = re.compile(r"(.*?) ?[(\[]([^()\[\]]*)[)\]]")
_NO_UNIT = ("", "-", "–", "—", "text", "unitless")


@dataclass
class Column:
    """Where one key is read from. Text may be joined from several `indexes`.

    `read` remembers the value of each text that has been read, since geometry repeats from row to row.
    """

    key: Key
    indexes: tuple[int, ...]
    unit: str = ""
    reverse: bool = False
    read: dict[str, Any] = field(default_factory=dict)


@dataclass
class Header:
    """`position` counts in the grid's rows. `unit_row` is the second row of the header, if it has one."""

    source: str
    position: int
    row: Row
    unit_row: Row | None = None
    columns: dict[Key, Column] = field(default_factory=dict)

    def spot(self, row: int, index: int) -> Spot:
        return Spot(self.source, row, index, " ".join(cell_at(self.row, index).split()))

    def indexes_by_name(self) -> dict[str, int]:
        """Of every column, whether or not a key is read from it."""
        return {name: index for index, cell in enumerate(self.row.cells) for name in names_of(cell)}


class Candidate(NamedTuple):
    position: int
    known: int


def cell_at(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else ""


def best_header(rows: Sequence[Row], options: TableOptions) -> Candidate:
    """Of the first rows, the one that names the most columns."""
    named = {folded(name) for names in options.columns.values() for name in names}

    def known(row: Row) -> int:
        readings = map(_readings, set(row.cells))
        return sum(any(folded(name) in named or key_named(name) for name, _ in ways) for ways in readings)

    candidates = (Candidate(position, known(row)) for position, row in enumerate(rows[:MAX_TITLE_ROWS]))
    return max(candidates, key=lambda candidate: candidate.known, default=Candidate(0, 0))


def read_header(grid: Grid, options: TableOptions, report: Report) -> Header:
    if not grid.rows:
        raise CalcdocError(f"{grid.source}: is empty; expected a header such as id, cx (mm), cy (mm), V (kN)")
    position, known = best_header(grid.rows, options)
    header = Header(grid.source, position, grid.rows[position])
    if known:
        _add_mapped_columns(header, options, report)
        _add_other_columns(header, grid.rows[position + 1 : position + 2], options, report)
    if ID not in header.columns:
        advice = 'expected a header with the column id, or its name in the project file, as in columns.id = "Label"'
        raise CalcdocError(f"{Spot(grid.source, header.row.number)}: has no id; {advice}")
    if position + 1 < len(grid.rows):
        _add_unit_row(header, grid.rows[position + 1], report)
    _add_options(header, options, report)
    return header


@lru_cache(maxsize=4096)
def _readings(cell: str) -> tuple[tuple[str, str], ...]:
    """The ways to take a header as a name and a unit: `V (kN)`, `V [kN]`, `V, kN`, `V_kN`, or all of it a name."""
    text = " ".join(narrowed(cell[:_LONGEST_HEADER]).split())
    if match := _BRACKETED.fullmatch(text):
        return (text, ""), (match[1], match[2].strip())
    splits = ((text[: gap.start()], text[gap.end() :]) for gap in re.finditer(r", ?|[ _]", text))
    return (text, ""), *((name, unit) for name, unit in splits if _is_unit(unit))


def names_of(cell: str) -> set[str]:
    """What a header may be called, with or without its unit, in lower case and without spaces."""
    return {squeezed(name) for name, _ in _readings(cell)}


def columns_named(rows: Sequence[Row], name: str) -> bool:
    """Whether any of the first rows has this header."""
    cells = (cell for row in rows[:MAX_TITLE_ROWS] for cell in row.cells)
    return any(folded(found) == folded(name) for cell in cells for found, _ in _readings(cell))


def _is_unit(text: str) -> bool:
    try:
        return bool(parse_unit(text).text)
    except QuantityError:
        return False


def columns_called(header: Header, name: str) -> Iterator[tuple[int, str]]:
    """Each column that goes by this name, with the unit in its header."""
    for index, cell in enumerate(header.row.cells):
        ways = _readings(cell)
        for found, unit in ways:
            if folded(found) == folded(name):
                yield index, unit or next((other for _, other in ways if _is_unit(other)), "")
                break


def _add_mapped_columns(header: Header, options: TableOptions, report: Report) -> None:
    whole_row = Spot(header.source, header.row.number)
    for key_name, names in options.columns.items():
        key, found = _key(key_name), [list(columns_called(header, name)) for name in names]
        for name, matches in zip(names, found, strict=True):
            if len(matches) != 1:
                problem = f"{len(matches)} columns" if matches else "no column"
                hint = "" if matches else suggestion(name, (_readings(cell)[-1][0] for cell in header.row.cells))
                report.fault(whole_row, f"has {problem} called {name!r}, which columns.{key_name} names{hint}")
        if len(names) != 1 and (key.kind != "text" or not names):
            report.fault(whole_row, f"columns.{key_name}: expected one column; only text is joined from several")
        elif all(found):
            column = Column(key, tuple(matches[0][0] for matches in found))
            _add(header, column, found[0][0][1] if key.kind == "number" else "", report)


def _add_other_columns(header: Header, below: Sequence[Row], options: TableOptions, report: Report) -> None:
    taken = {index for column in header.columns.values() for index in column.indexes}
    ignored = {index for name in options.ignore for index, _ in columns_called(header, name)}
    ignored |= set(_forces_called_fy(header, below, options))
    choosing = {index for name in options.rows for index, _ in columns_called(header, name)}
    unknown = []
    for index, cell in enumerate(header.row.cells):
        if not cell or index in ignored:
            continue
        key, unit = next(((key, unit) for name, unit in _readings(cell) if (key := key_named(name))), (None, ""))
        # A level that is part of the id is still the level. A column mapped to a number is used up.
        if key and (index not in taken or (key.kind == "text" and key not in header.columns and _in_id(header, index))):
            _add(header, Column(key, (index,)), unit, report)
        elif index not in taken and index not in choosing:
            unknown.append(index)
    _judge_unknown(header, unknown, below, options, report)


def _forces_called_fy(header: Header, below: Sequence[Row], options: TableOptions) -> Iterator[int]:
    """In an export FY is a force, and not the strength of the bars."""
    names = [names_of(cell) for cell in header.row.cells]
    for index, unit in columns_called(header, "FY") if options.columns else ():
        is_between = 0 < index < len(names) - 1 and "fx" in names[index - 1] and "fz" in names[index + 1]
        kind = kind_of_unit(unit or "".join(cell_at(row, index) for row in below))
        if kind == "a force" or (kind != "a stress" and (options.preset or is_between)):
            yield index


def _judge_unknown(
    header: Header, indexes: Sequence[int], below: Sequence[Row], options: TableOptions, report: Report
) -> None:
    """A table with a mapping is an export, and may have columns of its own. Those that could matter are named."""
    has_moments = {"Mx", "My"} <= {key.location[-1] for key in header.columns}
    passed_over = []
    for index in indexes:
        name, unit = _readings(header.row.cells[index])[-1]
        spot, unit = header.spot(header.row.number, index), unit or "".join(cell_at(row, index) for row in below)
        looks = likeness(name, unit, header.columns) if options.columns else "key"
        advice = f"To leave it out, add {name[:80]!r} to this table's `ignore`; to read it, map it under `columns`"
        if looks == "key":
            report.fault(spot, f"unknown column{unknown_key(name) or '.'} {advice}")
        elif looks == "moment" and not has_moments:
            report.fault(spot, f"unknown column, which looks like a moment. {advice}")
        elif looks == "moment" and not options.preset:
            report.notices.append(f"{spot}: looks like a moment, and is not read. To confirm it, add it to `ignore`")
        else:
            passed_over.append(name)
    if passed_over and not options.preset:
        report.statements.append(f"{header.source}: these columns are not read: {some_of(passed_over, 30)}.")


def _in_id(header: Header, index: int) -> bool:
    return ID in header.columns and index in header.columns[ID].indexes


def _add(header: Header, column: Column, unit: str, report: Report) -> None:
    spot = header.spot(header.row.number, column.indexes[0])
    if (first := header.columns.setdefault(column.key, column)) is not column:
        other = header.spot(header.row.number, first.indexes[0])
        report.fault(spot, f"gives {column.key.name}, and so does {other.cell}; expected each key once")
    else:
        _set_unit(column, unit, spot, report)


def _add_unit_row(header: Header, row: Row, report: Report) -> None:
    numbers = (column for column in header.columns.values() if column.key.kind == "number")
    cells = [(column, cell_at(row, column.indexes[0])) for column in numbers]
    # A header that is merged over both rows shows in both.
    units = [(c, narrowed(cell).strip("()[] ")) for c, cell in cells if cell != cell_at(header.row, c.indexes[0])]
    if any(_is_unit(unit) for _, unit in units) and not any(re.match(r"[-+#.]?\d", unit) for _, unit in units):
        header.unit_row = row
        for column, unit in units:
            _set_unit(column, unit, header.spot(row.number, column.indexes[0]), report)


def _add_options(header: Header, options: TableOptions, report: Report) -> None:
    for option, names in (("units", options.units), ("reverse", options.reverse)):
        for name in names:
            column = header.columns.get(_key(name))
            if column is None or column.key.kind != "number":
                problem = f"has no column of numbers for {name!r}, which `{option}` names"
                report.fault(Spot(header.source, header.row.number), problem)
            elif option == "units":
                _set_unit(column, options.units[name], header.spot(header.row.number, column.indexes[0]), report)
            else:
                column.reverse = True


def _set_unit(column: Column, unit: str, spot: Spot, report: Report) -> None:
    if unit.casefold() in _NO_UNIT:
        return
    try:
        parsed = parse_unit(unit)
    except QuantityError as error:
        report.fault(spot, str(error))
        return
    earlier = parse_unit(column.unit or unit)
    if column.key.kind != "number":
        report.fault(spot, f"has a unit, but stands for {column.key.name}, which is no number")
    elif earlier.dimension != parsed.dimension or not same(earlier.size, parsed.size):
        report.fault(spot, f"is given two units, {column.unit!r} and {unit!r}; expected one")
    else:
        column.unit = parsed.text


def _key(name: str) -> Key:
    key = key_named(name)
    assert key, "the options have been validated"
    return key
