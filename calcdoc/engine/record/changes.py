"""What changed from one record to the next, as frozen plain data. All of its text is plain, not prose."""

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from difflib import SequenceMatcher

from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.formulas.numbers import FIGURES, format_number, format_utilisation
from calcdoc.engine.record import Chapter, Record, Revision
from calcdoc.engine.record.entries import (
    Check,
    Decision,
    Entry,
    Figure,
    Input,
    Picture,
    Reading,
    Status,
    Step,
    Table,
    Value,
)
from calcdoc.engine.record.statements import stated_in
from calcdoc.engine.record.working import Workings, demand_and_capacity

TOLERANCE = 1e-9
_ALIGNED_EXACTLY = 2000


@dataclass(frozen=True, slots=True)
class ValueChange:
    """`old` or `new` is None where that side has no such value. `connection` is empty for the whole project."""

    key: str
    old: str | None
    new: str | None
    connection: str = ""

    @property
    def text(self) -> str:
        if self.old is None:
            return f"{self.key}: added, {self.new}"
        return f"{self.key}: removed, was {self.old}" if self.new is None else f"{self.key}: {self.old} → {self.new}"


@dataclass(frozen=True, slots=True)
class Outcome:
    status: Status
    utilisation: float | None


@dataclass(frozen=True, slots=True)
class ResultChange:
    """`check` is a check's public id, or empty for the verdict of the whole connection."""

    connection: str
    check: str
    title: str
    old: Outcome | None
    new: Outcome | None

    @property
    def text(self) -> str:
        if self.old and self.new:
            return ValueChange(self.title, *_told_apart(self.old, self.new)).text
        old, new = (_in_words(outcome) if outcome else None for outcome in (self.old, self.new))
        return ValueChange(self.title, old, new).text


@dataclass(frozen=True, slots=True)
class Statement:
    """A change in words, and the ids of the chapters that it is about: none if it is about the whole project."""

    chapters: tuple[str, ...]
    text: str


@dataclass(frozen=True, slots=True)
class Changes:
    """`since` is the old record's last revision. `caveat` says why the inputs were not compared, if they were not.

    `sheets` are those of the added and removed ids that are own sheets. `corrections` are those of the program,
    between the two releases, that may have changed a result.
    """

    since: Revision | None
    title_block: tuple[ValueChange, ...]
    added: tuple[str, ...]
    removed: tuple[str, ...]
    results: tuple[ResultChange, ...]
    inputs: tuple[ValueChange, ...] = ()
    caveat: str = ""
    sheets: tuple[str, ...] = ()
    corrections: tuple[Statement, ...] = ()

    @property
    def changed(self) -> bool:
        return any((self.title_block, self.inputs, self.added, self.removed, self.results))

    @property
    def statements(self) -> tuple[tuple[str, tuple[Statement, ...]], ...]:
        """Each heading that has changes, with its changes. One that many connections share is stated once."""
        sharing: dict[tuple[bool, str], list[str]] = {}
        for change in self.inputs:
            sharing.setdefault((bool(change.connection), change.text), []).append(change.connection)

        def listed(*, sheets: bool) -> list[Statement]:
            lists = ((self.added, "added"), (self.removed, "removed"))
            chosen = ((tuple(each for each in ids if (each in self.sheets) == sheets), text) for ids, text in lists)
            return [Statement(ids, text) for ids, text in chosen if ids]

        inputs = [Statement(tuple(filter(None, ids)), text) for (_, text), ids in sharing.items()]
        if self.caveat:
            inputs.append(Statement((), self.caveat))
        groups = {
            "Title block": [Statement((), change.text) for change in self.title_block],
            "Inputs": inputs,
            "Connections": listed(sheets=False),
            "Own sheets": listed(sheets=True),
            "Results": [Statement((change.connection,), change.text) for change in self.results],
            "Corrections of the program": list(self.corrections),
        }
        return tuple((heading, tuple(group)) for heading, group in groups.items() if group)


@dataclass(frozen=True, slots=True)
class Resubmission:
    """The changes, and where their bars go: indices into `entries`, of the basis and of each of `record.chapters`."""

    changes: Changes
    basis: tuple[int, ...]
    chapters: tuple[tuple[int, ...], ...]


def compare_records(old: Record, new: Record) -> Changes:
    """All but the inputs of the project and its connections, which only the project files give by key."""
    before, after = _by_identity(old), _by_identity(new)
    sheets = [key for key in after if key in before and key[0] == "sheet"]
    old_titles, new_titles = _titles(old), _titles(new)
    return Changes(
        since=old.title_block.revisions[-1] if old.title_block.revisions else None,
        title_block=tuple(
            ValueChange(key, old_titles.get(key), new_titles.get(key))
            for key in old_titles | new_titles
            if old_titles.get(key) != new_titles.get(key)
        ),
        added=tuple(chapter.id for key, chapter in after.items() if key not in before),
        removed=tuple(chapter.id for key, chapter in before.items() if key not in after),
        results=tuple(change for key in after if key in before for change in _results(before[key], after[key])),
        inputs=tuple(change for key in sheets for change in restated(before[key], after[key])),
        sheets=tuple(sorted(name for kind, name in before.keys() ^ after.keys() if kind == "sheet")),
    )


def resubmission(old: Record, new: Record, changes: Changes) -> Resubmission:
    before = _by_identity(old)
    replaced = {source.name for source in set(new.sources) - set(old.sources)}

    def barred(was: Chapter | None, now: Chapter) -> tuple[int, ...]:
        """A picture's entry holds only the name of its file."""
        pictures = (
            index
            for index, entry in enumerate(now.entries)
            if isinstance(entry, Figure) and isinstance(entry.content, Picture) and entry.content.name in replaced
        )
        return tuple(sorted({*changed_entries(was, now), *pictures}))

    chapters = tuple(barred(before.get((chapter.kind, chapter.id)), chapter) for chapter in new.chapters)
    return Resubmission(changes, barred(old.basis, new.basis), chapters)


def changed_entries(old: Chapter | None, new: Chapter) -> tuple[int, ...]:
    """The indices of the entries of `new` that are new or print differently, whatever their step numbers."""
    if old == new:
        return ()
    before, after = _as_printed(old) if old else [], _as_printed(new)
    matcher = SequenceMatcher(None, before, after, autojunk=len(before) + len(after) > 2 * _ALIGNED_EXACTLY)
    return tuple(
        index for action, _, _, start, end in matcher.get_opcodes() if action != "equal" for index in range(start, end)
    )


def same_number(old: float | None, new: float | None) -> bool:
    return old == new if old is None or new is None else math.isclose(old, new, rel_tol=TOLERANCE)


def _by_identity(record: Record) -> Mapping[tuple[str, str], Chapter]:
    return {(chapter.kind, chapter.id): chapter for chapter in record.chapters}


def _titles(record: Record) -> dict[str, str]:
    block, titles = record.title_block, {"program": record.program}
    for field in fields(block):
        value = getattr(block, field.name)
        if field.name == "issued":
            titles["status"] = "issued" if value else "preliminary"
        elif field.name == "revisions":
            titles |= {f"revision {each.id}": f"{each.date} {each.note}".strip() for each in block.revisions}
        elif field.name == "look":
            titles |= {"look.logo": value.logo, "look.colour": value.accent}
            titles |= {f"look.fields.{label}": text for label, text in value.fields}
            titles["look.templates"] = ", ".join(path for path, _ in value.templates)
            titles["look.fonts"] = ", ".join(value.fonts)
        elif field.name == "permit":
            continue  # Its keys are compared as inputs.
        elif is_dataclass(value):
            titles |= {f"{field.name}.{part.name}": getattr(value, part.name) for part in fields(value)}
        else:
            titles[field.name] = value
    return {key: str(value) for key, value in titles.items() if value}


def restated(old: Chapter, new: Chapter) -> Iterator[ValueChange]:
    """An own sheet is compared by its record, which holds all of it, whether Python or a project file wrote it."""
    if old == new:
        return
    before, after = stated_in(old), stated_in(new)
    for key in before | after:
        was, now = before.get(key), after.get(key)
        if not (was and now and was.meaning == now.meaning):
            yield ValueChange(key, was.text if was else None, now.text if now else None, new.id)


def _results(old: Chapter, new: Chapter) -> Iterator[ResultChange]:
    def outcome(of: Chapter | Check | None) -> Outcome | None:
        return Outcome(of.status, of.utilisation) if of else None

    before, after = ({check.key: check for check in chapter.checks} for chapter in (old, new))
    compared: list[tuple[str, str, Chapter | Check | None, Chapter | Check | None]] = [("", "Verdict", old, new)]
    compared += [(key, check.title, before.get(key), after.get(key)) for key, check in (before | after).items()]
    for key, title, was, now in compared:
        if not (was and now and was.status == now.status and same_number(was.utilisation, now.utilisation)):
            yield ResultChange(new.id, key, title, outcome(was), outcome(now))


def _in_words(outcome: Outcome, figures: int = 0) -> str:
    status, ratio = outcome.status.replace("-", " "), outcome.utilisation
    if ratio is None:
        return status
    usual = not figures and ratio >= 0
    return f"{status} {format_utilisation(ratio) if usual else format_number(ratio, figures or FIGURES)}"


def _told_apart(old: Outcome, new: Outcome) -> tuple[str, str]:
    for figures in (0, *range(FIGURES, 12)):
        pair = _in_words(old, figures), _in_words(new, figures)
        if pair[0] != pair[1]:
            break
    return pair


def _as_printed(chapter: Chapter) -> list[Hashable]:
    workings = Workings(chapter)
    printed = []
    for entry in chapter.entries:
        try:
            printed.append(_printed(entry, workings))
        except (CalcdocError, LookupError, ArithmeticError, AssertionError):
            printed.append(entry)  # A damaged entry of an old record prints like no other.
    return printed


def _printed(entry: Entry, workings: Workings) -> Hashable:
    match entry:
        case Input():
            return entry.description, entry.typed, workings.equation(entry)
        case Reading():
            return entry.description, entry.clause, workings.equation(entry)
        case Step():
            return entry.description, entry.clause, entry.empirical, entry.solved_from, workings.equation(entry)
        case Decision():
            return entry.description, entry.clause, entry.outcome, workings.comparison(entry)
        case Check(demand=Value(), capacity=Value(), utilisation=ratio):
            words = replace(entry, id="", uses=(), demand=None, capacity=None, utilisation=None)
            numbers = workings.comparison(entry) if entry.uses else None
            return words, numbers, demand_and_capacity(entry), None if ratio is None else format_utilisation(ratio)
        case Check():
            return replace(entry, id="")
        case Table():
            return _rounded(replace(entry, id="", uses=()))
    return _rounded(entry)


def _rounded(data: object) -> Hashable:
    """Plain data with its numbers as a page shows them."""
    if isinstance(data, float | int):
        return format_number(round(data, 12))
    if isinstance(data, tuple):
        return tuple(map(_rounded, data))
    return tuple(_rounded(getattr(data, field.name)) for field in fields(data)) if is_dataclass(data) else data
