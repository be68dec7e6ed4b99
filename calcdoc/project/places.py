"""Where a problem lies for the user: in the project file, under its [defaults], in a table, or in a drawing."""

from collections import defaultdict
from collections.abc import Iterable

from calcdoc.project.defaults import Raw
from calcdoc.project.problems import Location, Problem, ascii_if_odd, holds, key_path, some_of, value_at
from calcdoc.project.rules import table_at
from calcdoc.project.schedule.entry import Entry
from calcdoc.project.schedule.gather import Gathered
from calcdoc.project.schedule.grid import Spot
from calcdoc.project.schedule.report import MOST_IN_FULL, kind_of


def placed(problems: Iterable[Problem], gathered: Gathered, raw: Raw, name: str) -> list[str]:
    """A line for each problem: first those of the project file called `name`, then those of its tables."""
    lines, defaults = [], table_at(raw, "defaults")
    alike: dict[str, dict[int, str]] = defaultdict(dict)
    for problem in sorted(problems, key=lambda problem: (_connection_index(problem), _place_in_sheets(problem))):
        index, inner = _connection_index(problem), problem.location[2:]
        if index < 0:
            lines.append(f"{name}: {_outside_connections(problem.location, raw)}: {problem.message}")
            continue
        entry = gathered.entries[index]
        place = _place(inner, entry, gathered.connections[index], defaults)
        words = f"{key_path(inner)}: {problem.message}" if inner else problem.message
        if isinstance(place, Spot):
            gathered.report.reject(place, f"{_label(entry)}: {words}{_advice(problem, entry)}")
        else:
            if place != "[defaults]":
                alike[f"{key_path(inner)} {kind_of(problem.message)}"][len(lines)] = entry.id
            lines.append(f"{name}: {place}: {words}{_advice_if_drawn(inner, entry)}")
    return list(dict.fromkeys([*_many_as_one(lines, alike.values()), *gathered.report.lines()]))


def _many_as_one(lines: list[str], kinds: Iterable[dict[int, str]]) -> list[str]:
    """Each kind has the connection's id by the index of its line."""
    kept = dict(enumerate(lines))
    for kind in kinds:
        if len(kind) > MOST_IN_FULL:
            first, *others = kind
            kept[first] += f" (and {len(others)} more errors like it, at {some_of([kind[i] for i in others], 30)})"
            for index in others:
                del kept[index]
    return list(kept.values())


def _place_in_sheets(problem: Problem) -> list[int]:
    return [part for part in problem.location[:4] if isinstance(part, int)] if problem.location[0] == "sheet" else []


def _outside_connections(location: Location, raw: Raw) -> str:
    if location[0] == "floor" and len(location) > 1:
        levels = value_at(raw, (*location[:2], "level")) or value_at(raw, (*location[:2], "levels"))
        names = [str(level).strip() for level in (levels if isinstance(levels, list) else [levels]) if level]
        floor = f"floor {some_of(names, 3) or f'number {int(location[1]) + 1}'}"
        return f"{floor}: {key_path(location[2:])}" if location[2:] else floor
    if location[0] != "sheet" or len(location) < 3:
        return key_path(location)
    own = str(value_at(raw, (*location[:2], "id"), "")).strip()
    return f"sheet {ascii_if_odd(own) or f'number {int(location[1]) + 1}'}: {key_path(location[2:])}"


def _connection_index(problem: Problem) -> int:
    first, index, *_ = (*problem.location, None, None)
    return index if first == "connection" and isinstance(index, int) else -1


def _place(location: Location, entry: Entry, own: Raw, defaults: Raw) -> Spot | str:
    """A wrong default is reported once, under [defaults], and not for every connection that takes it."""
    if not holds(own, location) and holds(defaults, location):
        if not holds(own, _compared_with(location)) or value_at(defaults, location) == "":
            return "[defaults]"
        location = _compared_with(location)
    if entry.drawn and not holds(entry.typed, location or ("id",)) and not entry.spot_of(location):
        return f"{_label(entry)} ({entry.drawn.place})"
    typed_load = location[:1] == ("loads",) and holds(entry.typed, location[:2])
    if not entry.lines or typed_load or (entry.typed and holds(entry.typed, location)):
        return _label(entry)
    if spot := entry.spot_of(location):
        return spot
    typed_table = len(location) > 1 and holds(entry.typed, location[:-1])
    return _label(entry) if typed_table or not entry.listed else entry.spot_for(location)


def _label(entry: Entry) -> str:
    return f"connection {ascii_if_odd(entry.id)}" if entry.id else f"connection number {(entry.position or 0) + 1}"


def _compared_with(location: Location) -> Location:
    """The key that a value is validated against: a default depth can be wrong for one connection's thickness."""
    if location[0] == "slab" and location[-1] in ("d", "dx", "dy", "cover"):
        return ("slab", "h")
    return ("column",) if location in (("drop",), ("bay",)) else location


def _advice_if_drawn(location: Location, entry: Entry) -> str:
    if entry.drawn and entry.drawn.source == "model":
        if location == ("column",) and "column" not in entry.drawn.keys:
            return ". Its section is no concrete rectangle or circle: type its size, or put its id in `ignore_columns`"
        return "" if location else ". If it is not to be checked, put its id in `ignore_columns`"
    if entry.drawn and location == ("loads",) and not holds(entry.typed, location):
        return ". If this column is not to be checked, put its label in the drawing's `ignore_columns`"
    return ""


def _advice(problem: Problem, entry: Entry) -> str:
    if "has no unit" in problem.message:
        return ". Put the unit in the header in brackets, in a second row, or in this table's `units`"
    if entry.typed is None and not any(line.values or line.load for line in entry.lines):
        return ". If the row is no connection, put its first cell in this table's `ignore_rows`"
    return ""
