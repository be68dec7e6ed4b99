"""The part of a Sheet that keeps its entries in order and numbers them, and the entries that need no arithmetic."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Literal, Self

from calcdoc.engine.errors import StepError
from calcdoc.engine.record import Chapter
from calcdoc.engine.record.drawing import Drawing, Plot
from calcdoc.engine.record.entries import FAILING, Check, Clause, Entry, Fact, Figure, Heading, Note, Picture


@dataclass
class _Log:
    """What the namespaces of one sheet share."""

    steps: int = 0
    inputs: int = 0
    checks: dict[str, Check] = field(default_factory=dict)
    renaming: tuple[Callable[[str], str], str] | None = None


class Ledger:
    """An entry takes its number only once it has succeeded, so a mistake leaves no gap."""

    def __init__(self, name: str, *, recording: bool = True) -> None:
        self.name = name
        self.recording = recording
        self._log = _Log()
        self._entries: list[Entry | Ledger] = []

    def __copy__(self) -> Self:
        """As `copy` would, in a fifth of the time."""
        same = object.__new__(type(self))
        same.__dict__.update(self.__dict__)
        return same

    @property
    def checks(self) -> Mapping[str, Check]:
        return self._log.checks

    @property
    def faults(self) -> list[Check]:
        """The checks so far that fail, or are out of scope."""
        return [check for check in self._log.checks.values() if check.status in FAILING]

    def reserve(self) -> Self:
        """A place here for unnumbered entries that are known only later, such as a plan that shows results."""
        place = copy(self)
        place._entries = []
        self._entries.append(place)
        return place

    @contextmanager
    def renaming(self, key: Callable[[str], str], title_suffix: str) -> Iterator[None]:
        """For checks that are made a second time, in another situation."""
        self._log.renaming = key, title_suffix
        try:
            yield
        finally:
            self._log.renaming = None

    def leave(
        self,
        key: str,
        status: Literal["not-checked", "out-of-scope", "info", "fail"],
        title: str,
        reason: str,
        clause: Clause | None = None,
        *,
        load: str = "",
    ) -> Check:
        """A check that has no numbers, and why. It cannot pass."""
        return self._add(Check(self._next_number, key, title, status, clause, load, reason=reason))

    def heading(self, text: str, level: int = 1) -> None:
        self._write(Heading(text, level))

    def fact(self, description: str, text: str) -> None:
        self._write(Fact(description, text))

    def note(self, text: str, clause: Clause | None = None) -> None:
        self._write(Note(text, clause=clause))

    def warn(self, text: str, clause: Clause | None = None) -> None:
        self._entries.append(Note(text, warning=True, clause=clause))

    def figure(self, caption: str, content: Drawing | Plot | Picture, tag: str = "") -> None:
        self._write(Figure(caption, content, tag))

    def chapter(
        self, chapter_id: str, title: str, summary: str = "", kind: Literal["connection", "sheet", "basis"] = "sheet"
    ) -> Chapter:
        """All that was recorded, frozen."""
        return Chapter(chapter_id, title, summary, tuple(self._flattened()), kind)

    @property
    def _next_number(self) -> str:
        return str(self._log.steps + 1)

    def _flattened(self) -> Iterator[Entry]:
        for entry in self._entries:
            yield from entry._flattened() if isinstance(entry, Ledger) else (entry,)

    def _write(self, entry: Entry) -> None:
        if self.recording:
            self._entries.append(entry)

    def _add(self, check: Check) -> Check:
        if self._log.renaming:
            key, suffix = self._log.renaming
            check = replace(check, key=key(check.key), title=check.title + suffix)
        if check.key in self._log.checks:
            raise StepError(self.name, f"the check {check.key!r} is made twice")
        self._log.steps += 1
        self._log.checks[check.key] = check
        self._entries.append(check)
        return check
