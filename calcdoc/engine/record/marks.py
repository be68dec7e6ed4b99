"""What a review knows an entry by, from one revision to the next. Review files hold these, so they must not change."""

from base64 import urlsafe_b64encode
from collections import Counter
from dataclasses import fields, is_dataclass
from hashlib import sha256
from itertools import takewhile
from typing import NamedTuple

from calcdoc.engine.record import Chapter, Record
from calcdoc.engine.record.dependencies import Numbered, uses_of
from calcdoc.engine.record.entries import Check, Decision, Entry, Fact, Figure, Heading, Input, Note, Picture, Value
from calcdoc.engine.units import parse_unit

CHECKING = "Record of checking"
# Among what the design basis says is not checked. Its tick is the one that a removed connection takes away.
UNLISTED = "Any column or other support that the summary does not list."
_NUMBERING = ("id", "uses", "table")
_LENGTH = 9


class Mark(NamedTuple):
    """An entry keeps its `identity` when its value changes. Its `digest` changes with all that it rests on.

    `wording` is the same for an input that reads alike in another chapter, and empty for any other entry.
    """

    identity: str
    digest: str
    wording: str


def marks_of(chapter: Chapter, record: Record) -> dict[int, Mark]:
    """By the index of each entry that can be ticked."""
    marks: dict[int, Mark] = {}
    digests: dict[str, str] = {}
    seen: Counter[str] = Counter()
    plan, headings, after = "", list[str](), ""
    entries = list(takewhile(lambda entry: chapter.kind != "basis" or entry != Heading(CHECKING), chapter.entries))
    for index, entry in enumerate(entries):
        if isinstance(entry, Heading):
            headings = [*headings[: entry.level - 1], entry.text]
            continue
        is_input = isinstance(entry, Input | Fact)
        content, uses = _plain(entry), uses_of(entry) if isinstance(entry, Numbered) else ()
        # What was measured or drawn has no formula, and rests on all the sizes and words that were given above it.
        behind = [digests.get(source, "") for _, source in uses] or ("" if is_input else plan)
        # Where a check or a condition is taken out, the entry that takes its place is to be seen again.
        setting = chapter.title, chapter.level, headings, after, index == len(entries) - 1
        identity = _short(chapter.kind, chapter.id, _names(entry))
        digest = _short(chapter.kind, chapter.id, content, behind, _beyond_chapter(entry, record))
        seen.update((identity, digest))
        wording = _short(content) if is_input else ""
        marks[index] = Mark(_short(identity, seen[identity]), _short(digest, seen[digest], setting), wording)
        after = identity if isinstance(entry, Check | Decision) else ""
        if isinstance(entry, Numbered):
            digests[entry.id] = _short(digest, headings) if is_input else digest
        if isinstance(entry, Fact) or (isinstance(entry, Input) and _is_size(entry)):
            plan = _short(plan, digest)
    return marks


def _beyond_chapter(entry: Entry, record: Record) -> object:
    """What else it rests on: a picture's file, or which connections there are."""
    if isinstance(entry, Figure) and isinstance(entry.content, Picture):
        return next((source.sha256 for source in record.sources if source.name == entry.content.name), None)
    if isinstance(entry, Note) and entry.text == UNLISTED:
        return sorted(chapter.id for chapter in record.chapters if chapter.kind == "connection")
    return None


def _is_size(entry: Input) -> bool:
    return set(parse_unit(entry.value.unit).dimension) == {"[length]"} or entry.value.unit in ("deg", "rad")


def _names(entry: Entry) -> tuple[str, str]:
    words = (getattr(entry, field, "") for field in ("key", "name", "description", "caption", "text"))
    return "value" if hasattr(entry, "value") else entry.kind, next(filter(None, words), "")


def _plain(data: object) -> object:
    """Without step numbers, the noise of arithmetic, or fields at their defaults, to which a later release may add."""
    if isinstance(data, Value):
        return f"{data.value + 0.0:.9g}", data.unit
    if isinstance(data, float):
        return f"{round(data, 12) + 0.0:.9g}"
    if isinstance(data, tuple):
        return [_plain(each) for each in data]
    if not is_dataclass(data):
        return data
    values = ((field, getattr(data, field.name)) for field in fields(data) if field.name not in _NUMBERING)
    return {field.name: _plain(value) for field, value in values if value != field.default}


def _short(*parts: object) -> str:
    return urlsafe_b64encode(sha256(repr(parts).encode()).digest())[:_LENGTH].decode()
