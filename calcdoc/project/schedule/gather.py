"""A project's tables, its drawings' columns and its [[connection]]s, joined by id."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from calcdoc.engine.errors import CalcdocError, suggestion
from calcdoc.project.named_files import NamedFiles
from calcdoc.project.problems import Problem, key_path
from calcdoc.project.schedule.entry import Drawn, Entry
from calcdoc.project.schedule.grid import Spot, cleaned, folded
from calcdoc.project.schedule.lines import Line
from calcdoc.project.schedule.options import ScheduleKeys, TableOptions
from calcdoc.project.schedule.report import Report
from calcdoc.project.schedule.table import read_table

_MOST_SUGGESTIONS = 10
_EVERY_FLOOR = ". The row is of a base or a column, so it holds the load of every floor above, and not one slab's"


@dataclass
class Gathered:
    """`connections` holds the raw tables of `entries`, in the same order, and `problems` count in that order.

    `unclaimed` are the ids that have one slab's loads in a table, and no connection, by their folded form.
    """

    entries: list[Entry] = field(default_factory=list)
    connections: list[Any] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    report: Report = field(default_factory=Report)
    unclaimed: dict[str, str] = field(default_factory=dict)


def gather(typed: Sequence[Any], tables: ScheduleKeys, files: NamedFiles, drawn: Sequence[Drawn] | None) -> Gathered:
    """Scheduled connections come first, in the order of their rows, then drawn ones, then those that are only typed.

    `drawn` is None where a drawing could not be read.
    """
    result, by_id = Gathered(), dict[str, Entry]()
    report = result.report
    additions = list(_read(tables.loads, files, report))
    for number, lines in enumerate(_read(tables.schedule, files, report)):
        if (number or drawn) and _only_loads(lines):
            additions.append(lines)
            continue
        for line in lines:
            by_id.setdefault(folded(line.id), Entry(line.id, listed=True)).add(line, report, listing=True)
    for column in drawn or ():
        by_id.setdefault(folded(column.id), Entry(column.id)).drawn = column
    result.entries += by_id.values()
    for position, connection in enumerate(typed):
        name = cleaned(str(connection.get("id", ""))) if isinstance(connection, dict) else ""
        entry = by_id.get(folded(name))
        if entry is None or entry.position is not None:
            result.entries.append(entry := Entry(name))
            by_id.setdefault(folded(name), entry)
        entry.typed, entry.position = connection, position
    if drawn is not None and not report.unread:
        _add_loads([line for lines in additions for line in lines], result)
    for index, entry in enumerate(result.entries):
        result.problems += _close(entry, index, result)
    return result


def _read(tables: Sequence[TableOptions], files: NamedFiles, report: Report) -> Iterator[list[Line]]:
    for options in tables:
        try:
            yield read_table(options, files, report)
        except CalcdocError as error:
            report.unread.append(str(error))


def _only_loads(lines: list[Line]) -> bool:
    """Such a table lists no connections: a misspelt id would make a new one from the defaults, and lose its load."""
    tables = {key.location[0] for line in lines[:1] for key in line.header.columns if len(key.location) > 1}
    return bool(tables) and tables <= {"loads", "cases"}


def _add_loads(lines: list[Line], result: Gathered) -> None:
    entries, report = result.entries, result.report
    by_id = {folded(entry.id): entry for entry in reversed(entries)}
    exactly = {entry.id: entry for entry in reversed(entries)}
    hints: dict[str, str] = {}
    for line in lines:
        entry = exactly.get(line.id) or by_id.get(folded(line.id))
        if entry is None:
            if line.id not in hints and len(hints) < _MOST_SUGGESTIONS:
                hints[line.id] = suggestion(line.id, exactly)
            if not line.whole:
                result.unclaimed.setdefault(folded(line.id), line.id)
            hint = _EVERY_FLOOR if line.whole else hints.get(line.id, "")
            report.fault(line.spot(), f"{line.id[:80]!r} is the id of no connection{hint}")
        elif not line.load and all(len(key.location) == 1 for key in line.values):
            report.fault(line.spot(), f"the row gives {line.id} no load; expected V, or unfactored cases")
        else:
            entry.add(line, report, listing=False)


def _close(entry: Entry, index: int, result: Gathered) -> Iterator[Problem]:
    """A [[connection]] adds freely to a scheduled one. To replace it must say so, as it may be a duplicate."""
    connection, replaced = entry.gathered(result.report)
    override = entry.typed.get("override", False) if isinstance(entry.typed, dict) else False
    if isinstance(connection, dict):
        connection = {key: value for key, value in connection.items() if key != "override"}
    result.connections.append(connection)
    if not isinstance(override, bool):
        yield Problem(("connection", index, "override"), "expected true or false")
    elif override and not (entry.lines or entry.drawn):
        hint = suggestion(entry.id, (other.id for other in result.entries if other.listed or other.drawn))
        yield Problem(("connection", index, "override"), f"no schedule has the id {entry.id[:80]!r}{hint}")
    elif replaced and not override:
        keys = ", ".join(key_path(location) for location, _ in replaced[:5])
        source = entry.drawn.source if entry.drawn and not isinstance(replaced[0][1], Spot) else "table"
        advice = (
            f"To replace what the {source} gives, add override = true; if this is another connection, change its id"
        )
        yield Problem(("connection", index, "id"), f"duplicate: {replaced[0][1]} also gives {keys}. {advice}")
