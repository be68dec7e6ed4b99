"""Whether a connection's attached inputs are those that its record states.

Equal results vouch for the inputs. Where a correction lets results differ, the inputs have to be compared themselves.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass, replace
from itertools import takewhile, zip_longest

from pydantic import BaseModel

from calcdoc.archive.corrections.designs import DESIGNED_BARS, designed_bars, recorded_layout
from calcdoc.archive.differences import Mismatch, same_value
from calcdoc.archive.wording import in_words
from calcdoc.engine.record import Chapter
from calcdoc.engine.record.dependencies import Dependencies
from calcdoc.engine.record.entries import Fact, Heading, Input, Note, Reading, Table, Value
from calcdoc.engine.record.values import value_in
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project.connection import Connection
from calcdoc.project.document import Project

_NONE = "none"
# The words by which records of every release are read here.
OPENING_PARTS = ("Inputs", "Loads")
_LOADS, OPENINGS, _PARAMETERS = "Factored loads", "Openings", "Parameters"
OPENING_COLUMNS = ("Centre x", "Centre y", "Width", "Height")
_OF_A_BAR, _COUNTED_FROM_OTHERS = ("n", "d_b", "A_b"), "Bars that cross the punching cone"
_ABOUT_THE_SECTION = "about which moments are given"


def mismatched_inputs(recorded: Chapter, today: Chapter, connection: Connection) -> Iterator[Mismatch]:
    yield from _of_values(recorded, today, connection)
    yield from _of_rows(_LOADS, *(_rows(_table(chapter, _LOADS)) for chapter in (recorded, today)))
    yield from _of_openings(recorded, connection)
    places = ([[Value(each, "m") for each in chapter.place or ()]] for chapter in (recorded, today))
    yield from _of_rows("x and y", *places)
    yield from _of_choices(recorded, today, connection)


def mismatched_parameters(basis: Chapter, project: Project) -> Iterator[Mismatch]:
    table = _table(basis, _PARAMETERS)
    rows = (row[1:4] for row in table.rows if len(row) > 3) if table else ()
    stated = {key: value for key, value, origin in rows if origin == "This project"}
    given = project.document.project.parameters
    for key in sorted({*map(str, stated), *given}):
        was = Value(number, "") if isinstance(number := stated.get(key), float | int) else None
        now = Value(given[key].si, "") if key in given else None
        if not (was and now and same_value(was, now)):
            yield Mismatch(key, *(in_words(each) if each else "the code's" for each in (was, now)))


def _of_values(recorded: Chapter, today: Chapter, connection: Connection) -> Iterator[Mismatch]:
    """The opening parts of a chapter are complete. Later ones have only the inputs of the steps that were reached."""
    only_then, only_now = _unmatched(recorded, today), _unmatched(today, recorded)
    opening_then, opening_now, behind = _opening_ids(recorded), _opening_ids(today), _behind_checks(today, recorded)
    typed = list(_values_in(connection))
    # Another of these may govern today.
    loads = [value for row in _rows(_table(recorded, _LOADS)) for value in row]

    def is_gone(was: Input) -> bool:
        if was.id in opening_then:
            return True
        is_designed_now = any(
            isinstance(now, Reading) and now.description.startswith(f"{was.description}, designed")
            for now in today.entries
        )
        has_another_value = any((now.name, now.description) == (was.name, was.description) for now in only_now)
        return not _among(was.value, loads) and (is_designed_now or has_another_value or not _among(was.value, typed))

    def is_new(now: Input) -> bool:
        matters = now.id in behind or any(was.name == now.name for was in gone)
        return _among(now.value, typed) and (now.id in opening_now or (matters and not _among(now.value, loads)))

    gone = list(filter(is_gone, only_then))
    new = list(filter(is_new, only_now))
    before, after = ({each.name: in_words(each.value, 8) for each in side} for side in (gone, new))
    for name in before | after:
        yield Mismatch(name, before.get(name, _NONE), after.get(name, _NONE))


def _inputs(chapter: Chapter) -> list[Input]:
    """Without what is entered of designed bars, and with one name for a moment, whatever point it is about."""
    inputs, designed = [], False
    for entry in chapter.entries:
        if not isinstance(entry, Input):
            designed = isinstance(entry, Fact) and entry.description == DESIGNED_BARS
        elif entry.description != _COUNTED_FROM_OTHERS and not (designed and entry.name in _OF_A_BAR):
            inputs.append(replace(entry, name=re.sub(r"^M_(0|f|u|Ed),", "M_", entry.name)))
    return inputs


def _unmatched(chapter: Chapter, other: Chapter) -> list[Input]:
    """A release may reword an input or rename it, but not both."""
    theirs = _inputs(other)
    names = {each.name for each in theirs}

    def is_same(one: Input, two: Input) -> bool:
        renamed = one.name not in names and one.description == two.description
        return (one.name == two.name or renamed) and same_value(one.value, two.value)

    return [one for one in _inputs(chapter) if not any(is_same(one, two) for two in theirs)]


def _opening_ids(chapter: Chapter) -> set[str]:
    entries = takewhile(lambda entry: not isinstance(entry, Heading) or entry.text in OPENING_PARTS, chapter.entries)
    return {entry.id for entry in entries if isinstance(entry, Input)}


def _behind_checks(today: Chapter, recorded: Chapter) -> set[str]:
    """The ids of today's entries that a check rests on which the record has worked too."""
    worked, graph = {check.key for check in recorded.checks if check.uses}, Dependencies(today)
    return {entry.id for check in today.checks if check.key in worked for entry in graph.behind(check.id)}


def _values_in(given: object) -> Iterator[Value]:
    if isinstance(given, Quantity):
        yield value_in(given.si, given.unit)
    elif isinstance(given, int | float) and not isinstance(given, bool):
        yield Value(given, "")
    elif isinstance(given, BaseModel):
        yield from _values_in(tuple(value for _, value in given))
    elif is_dataclass(given):
        yield from _values_in(tuple(getattr(given, field.name) for field in fields(given)))
    elif isinstance(given, tuple):
        for item in given:
            yield from _values_in(item)


def _among(value: Value, others: Sequence[Value]) -> bool:
    return any(same_value(value, other) for other in others)


def _table(chapter: Chapter, caption: str) -> Table | None:
    return next(
        (each for each in chapter.entries if isinstance(each, Table) and each.caption.startswith(caption)), None
    )


def _rows(table: Table | None, titles: Sequence[str] = ()) -> list[list[Value]]:
    """The numbers of each row: in the columns with these titles, or in all."""
    return (
        [
            [
                Value(cell, column.unit)
                for cell, column in zip(row, table.columns, strict=False)
                if isinstance(cell, float | int) and (not titles or column.title in titles)
            ]
            for row in table.rows
        ]
        if table
        else []
    )


def _of_rows(caption: str, recorded: list[list[Value]], today: list[list[Value]]) -> Iterator[Mismatch]:
    for was, now in zip_longest(recorded, today, fillvalue=list[Value]()):
        if len(was) != len(now) or not all(same_value(one, two, 1) for one, two in zip(was, now, strict=True)):
            yield Mismatch(caption, *(", ".join(in_words(each, 8) for each in row) or _NONE for row in (was, now)))
            return


def _of_openings(recorded: Chapter, connection: Connection) -> Iterator[Mismatch]:
    table = _table(recorded, OPENINGS)
    if table is None and not any(check.uses for check in recorded.checks):
        return  # The calculation stopped before it came to them.
    sizes = ((o.x, o.y, o.width or o.diameter, o.height or o.diameter) for o in connection.openings)
    yield from _of_rows(OPENINGS, _rows(table, OPENING_COLUMNS), [list(_values_in(each)) for each in sizes])


def _of_choices(recorded: Chapter, today: Chapter, connection: Connection) -> Iterator[Mismatch]:
    """The inputs that are words."""
    if layout := recorded_layout(recorded):
        given = getattr(connection, layout.kind)
        if given is None:
            yield Mismatch(layout.kind, "given", _NONE)
        elif given.layout not in (None, layout.keys["layout"]):
            yield Mismatch("layout", str(layout.keys["layout"]), given.layout)
    for key, bars in designed_bars(recorded).items():
        if connection.integrity is None or getattr(connection.integrity, key):
            yield Mismatch(f"integrity.{key}", f"{bars}, designed", "given" if connection.integrity else _NONE)
    was_about_section, is_about_section = (
        any(isinstance(entry, Reading) and _ABOUT_THE_SECTION in entry.description for entry in chapter.entries)
        for chapter in (recorded, today)
    )
    if was_about_section and connection.moments_about != "section":
        yield Mismatch("moments_about", "section", connection.moments_about)
    # These two show only as the shape of the section calls for, so it has to be the same: interior, edge or corner.
    if recorded.summary.split()[:1] == today.summary.split()[:1]:
        has_moment = any(each.name.startswith("M_") for each in _inputs(recorded))
        if is_about_section and has_moment and not was_about_section:
            yield Mismatch("moments_about", "column", "section")
        was, now = _stress_model(recorded), _stress_model(today)
        if was and now and was != now:
            yield Mismatch("stress_model", was, now)


def _stress_model(chapter: Chapter) -> str:
    """That of the first section."""
    named = (re.match(r"Stress model: (\w+)", entry.text) for entry in chapter.entries if isinstance(entry, Note))
    return next((match[1] for match in named if match), "")
