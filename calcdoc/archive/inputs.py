"""The inputs that differ between two projects, by project-file key. Quantities are compared by value."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from difflib import SequenceMatcher
from itertools import zip_longest

from pydantic import BaseModel

from calcdoc.archive.corrections.stated_inputs import OPENING_COLUMNS, OPENING_PARTS, OPENINGS
from calcdoc.engine.formulas.numbers import format_number
from calcdoc.engine.formulas.prose import plain
from calcdoc.engine.record import Chapter, Record
from calcdoc.engine.record.changes import ValueChange, restated, same_number
from calcdoc.engine.record.entries import Entry, Fact, Heading, Input, Table, Value
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project.bars import Bar
from calcdoc.project.document import Project
from calcdoc.project.outlines import Ring, area_of

_PERSON = ("name", "firm", "licence")
_ABOUT = ("name", "code", "number", "title", "client", "address", "date", "units", "paper", "status", "notice")
_IN_THE_TITLE_BLOCK = {
    *(f"project.{key}" for key in _ABOUT),
    *(f"{role}.{key}" for role in ("engineer", "checker") for key in _PERSON),
}
_COMPARED_APART = ("connection", "sheet", "revision", "look", "floor")
_CORNERS_SHOWN = 4
_SPELLINGS = ("typed", "name")


def changed_inputs(old: Project, new: Project, connections: Collection[str]) -> Iterator[ValueChange]:
    """Those of the project that its title block does not show, its floors, then `connections` with their defaults."""
    before, after = (
        {key: value for key, value in _table(side.document).items() if key not in _COMPARED_APART}
        for side in (old, new)
    )
    yield from (change for change in _changes("", before, after) if change.key not in _IN_THE_TITLE_BLOCK)
    yield from _changed_floors(old, new)
    earlier = {connection.id: connection for connection in old.document.connection}
    for connection in new.document.connection:
        if connection.id in connections and earlier.get(connection.id, connection) != connection:
            for change in _changes("", earlier[connection.id], connection):
                yield replace(change, connection=connection.id)


def changed_as_printed(old: Record, new: Record) -> Iterator[ValueChange]:
    """Without the project files: the inputs of the connections that both records have, in the words of their sheets."""
    earlier = {chapter.id: chapter for chapter in old.chapters if chapter.kind == "connection"}
    for chapter in new.chapters:
        if chapter.kind == "connection" and earlier.get(chapter.id, chapter) != chapter:
            pair = earlier[chapter.id], chapter
            # One that is out of scope stops early, and what it does not print has not been taken away.
            are_whole = not any(check.status == "out-of-scope" for each in pair for check in each.checks)
            changes = restated(*map(_printed_inputs, pair))
            yield from (change for change in changes if are_whole or None not in (change.old, change.new))


def _printed_inputs(chapter: Chapter) -> Chapter:
    """Each once, and named in words. A load's values are those of its row, whichever load governs."""
    found: dict[tuple[str, Value | str], Entry] = {}
    tabulated, heading = set[str](), ""
    for entry in chapter.entries:
        match entry:
            case Heading(text, 1):
                heading = text
            case Input(implied=False) if entry.name not in tabulated:
                found[entry.description, entry.value] = replace(entry, name=plain(entry.description), clause=None)
            case Fact():
                found[entry.description, entry.text] = entry
            case Table() if heading in OPENING_PARTS or entry.caption.startswith(OPENINGS):
                tabulated.update(column.name for column in entry.columns)
                found |= {(cell.name, cell.value): cell for cell in _cells(entry)}
    return replace(chapter, entries=tuple(found.values()))


def _cells(table: Table) -> Iterator[Input]:
    of_openings = table.caption.startswith(OPENINGS)
    for number, row in enumerate(table.rows, 1):
        label = plain(row[0]) if row and isinstance(row[0], str) else f"{plain(table.caption)}, row {number}"
        for column, cell in zip(table.columns, row, strict=False):
            if isinstance(cell, int | float) and (
                column.title in OPENING_COLUMNS if of_openings else not column.formula
            ):
                name = f"{f'Opening {number}' if of_openings else label}, {column.name or column.title.lower()}"
                yield Input("", name, "", Value(cell, column.unit))


def _changed_floors(old: Project, new: Project) -> Iterator[ValueChange]:
    """By level, and as they were read, so that a change within a drawing shows as a typed one does."""
    drawings = [
        {level: table.drawing for table in side.document.floor for level in table.all_levels} for side in (old, new)
    ]
    for level in {**old.floors, **new.floors}:
        key, before, after = f'floor["{level}"]', old.floors.get(level), new.floors.get(level)
        was, now = (floor.slabs if floor else () for floor in (before, after))
        if _corners(was) != _corners(now) or _area(was) != _area(now):
            yield ValueChange(f"{key}.outline", _slabs_text(was, now), _slabs_text(now, was))
        if before and after:
            yield from _changes(f"{key}.drawing", drawings[0].get(level), drawings[1].get(level))
            if before.openings != after.openings:
                yield from _changes(f"{key}.openings", before.openings, after.openings)


def _slabs_text(slabs: Sequence[Ring], others: Sequence[Ring]) -> str | None:
    """Their area, and the corners that the others lack."""
    if not slabs:
        return None
    own = sorted(_corners(slabs) - _corners(others)) if others else []
    corners = ", ".join(f"({x:.13g}, {y:.13g})" for x, y in own[:_CORNERS_SHOWN])
    more = f" and {len(own) - _CORNERS_SHOWN} more points" if len(own) > _CORNERS_SHOWN else ""
    return f"{_area(slabs):.10g} m²" + (f", through {corners} m{more}" if own else "")


def _corners(slabs: Sequence[Ring]) -> set[tuple[float, float]]:
    return {(round(x, 6) + 0.0, round(y, 6) + 0.0) for ring in slabs for x, y in ring}


def _area(slabs: Sequence[Ring]) -> float:
    return round(sum(map(area_of, slabs)), 3)


def _changes(key: str, old: object, new: object) -> Iterator[ValueChange]:
    if isinstance(old, BaseModel | Mapping) and isinstance(new, BaseModel | Mapping):
        before, after = _table(old), _table(new)
        for name in before | after:
            yield from _changes(f"{key}.{name}" if key else name, before.get(name), after.get(name))
    elif isinstance(old, tuple) and isinstance(new, tuple):
        for label, was, now in _paired(old, new):
            yield from _changes(f"{key}[{label}]", was, now)
    elif not _same(old, new):
        yield ValueChange(key, _text(old) or None, _text(new) or None)


def _paired(old: Sequence[object], new: Sequence[object]) -> Iterator[tuple[str, object, object]]:
    """Items by their names if each has its own. Otherwise one put in or taken out must not shift all the others."""
    before, after = ({getattr(item, "name", ""): item for item in items} for items in (old, new))
    if (len(before), len(after)) == (len(old), len(new)) and "" not in before | after:
        yield from ((f'"{name}"', before.get(name), after.get(name)) for name in before | after)
        return
    matcher = SequenceMatcher(None, list(map(_text, old)), list(map(_text, new)), autojunk=False)
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        for offset, (was, now) in enumerate(zip_longest(old[old_start:old_end], new[new_start:new_end])):
            yield str((old_start if now is None else new_start) + offset + 1), was, now


def _table(table: BaseModel | Mapping[str, object]) -> dict[str, object]:
    if isinstance(table, Mapping):
        return dict(table)
    known = type(table).model_fields
    return {field.alias or name: getattr(table, name) for name, field in known.items() if not field.exclude}


def _same(old: object, new: object) -> bool:
    if isinstance(old, Quantity) and isinstance(new, Quantity):
        return old.unit.dimension == new.unit.dimension and same_number(old.si, new.si)
    if is_dataclass(old) and type(old) is type(new):
        names = [field.name for field in fields(old) if field.name not in _SPELLINGS]
        return all(_same(getattr(old, name), getattr(new, name)) for name in names)
    return old == new


def _text(value: object) -> str:
    """Much as it is typed; empty if it is not given."""
    match value:
        case None:
            return ""
        case bool():
            return str(value).lower()
        case Quantity(si, unit, typed):
            return typed or f"{format_number(si / unit.size, 8)} {unit.text}".strip()
        case Bar(name):
            return name
        case tuple():
            return f"[{', '.join(map(_text, value))}]" if value else ""
        case BaseModel() | Mapping():
            given = ((key, _text(item)) for key, item in _table(value).items())
            return "{" + ", ".join(f"{key} = {text}" for key, text in given if text) + "}"
    return str(getattr(value, "typed", value))
