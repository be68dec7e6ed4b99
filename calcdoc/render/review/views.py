"""A chapter as the review page shows it, and as its script knows it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from calcdoc.engine.formulas.numbers import format_utilisation
from calcdoc.engine.formulas.one_line import as_text
from calcdoc.engine.formulas.prose import plain
from calcdoc.engine.formulas.symbols import symbol
from calcdoc.engine.record import Record
from calcdoc.engine.record.dependencies import Dependencies, Numbered, uses_of
from calcdoc.engine.record.entries import (
    FAILING,
    Check,
    Decision,
    Entry,
    Figure,
    Heading,
    Input,
    Note,
    Reading,
    Step,
    Table,
)
from calcdoc.engine.record.marks import marks_of
from calcdoc.render.math.lines import Line
from calcdoc.render.measures import PHONE_WIDTH
from calcdoc.render.pages.chapters import ChapterView, Given
from calcdoc.render.pages.typesetter import Working
from calcdoc.render.pages.verdicts import VERDICTS


class ScreenView(ChapterView):
    def attributes(self, entry: Entry, css_class: str = "") -> dict[str, str | None]:
        classes = css_class if isinstance(entry, Heading) else f"entry {css_class}".strip()
        return super().attributes(entry, classes) | {"id": self.place(entry)}

    def given_rows(self, givens: Sequence[Given]) -> Iterator[tuple[Given | None, ...]]:
        """Each has a row to itself, to be ticked."""
        return zip(givens)

    def working(self, entry: Step | Reading | Decision | Check) -> Working:
        working = super().working(entry)
        narrow = self._lines(entry, PHONE_WIDTH) if _too_long(working.lines) else ()
        return replace(working, narrow=narrow, links=self._links(entry), defines=isinstance(entry, Step | Reading))

    def column_formulas(self, table: Table) -> list[Working]:
        layouts = zip(super().column_formulas(table), self._column_lines(table, PHONE_WIDTH), strict=True)
        return [
            replace(
                usual,
                narrow=narrow if _too_long(usual.lines) else (),
                links=self._links(table),
                defines=not usual.title,
            )
            for usual, narrow in layouts
        ]

    def outline(self, record: Record) -> dict[str, Any]:
        """What the script needs before the chapter is opened: the entries that can be ticked, and each filter's."""
        chapter = self.chapter
        marks = {self._key(chapter.entries[index]): mark for index, mark in marks_of(chapter, record).items()}
        failing = (check for check in chapter.checks if check.status in FAILING)
        return {
            "anchor": self.anchor,
            "label": self.label,
            "all": list(marks),
            "marks": [" ".join(mark).strip() for mark in marks.values()],
            "failing": self._with_steps_behind(failing),
            "governing": self._with_steps_behind([chapter.governing] if chapter.governing else []),
            "changed": self._keys(self.changed_entries),
        }

    @property
    def details(self) -> dict[str, dict[str, Any]]:
        """What the panel says of each entry, by its key."""
        entries = (entry for entry in self.chapter.entries if not isinstance(entry, Heading))
        return {
            self._key(entry): self._naming(entry) | self._result(entry) | self._relations(entry) for entry in entries
        }

    @cached_property
    def _graph(self) -> Dependencies:
        return Dependencies(self.chapter)

    def _key(self, entry: Entry) -> str:
        return self.place(entry).removeprefix(self.anchor_of(""))

    def _keys(self, entries: Iterable[Entry]) -> list[str]:
        return list(dict.fromkeys(self._key(entry) for entry in entries if not isinstance(entry, Heading)))

    def _with_steps_behind(self, checks: Iterable[Check]) -> list[str]:
        return self._keys(entry for check in checks for entry in self._graph.chain(check.id))

    def _links(self, entry: Numbered) -> dict[str, str]:
        return {name: self.anchor_of(source) for name, source in uses_of(entry)}

    def _naming(self, entry: Entry) -> dict[str, Any]:
        match entry:
            case Check():
                return {"label": f"Step {entry.id}", "text": entry.title}
            case Table():
                return {"label": f"Step {entry.id}", "text": plain(entry.caption)}
            case Step() | Reading() | Decision():
                return {"label": f"Step {entry.id}", "text": plain(entry.description)}
            case Figure():
                return {"label": f"Figure {self.figure_number(entry)}", "text": plain(entry.caption)}
            case Note() | Heading():
                return {"label": "Note", "text": plain(entry.text)}
        return {"label": "Input", "text": plain(entry.description)}

    def _result(self, entry: Entry) -> dict[str, Any]:
        match entry:
            case Input() | Step() | Reading():
                parts = symbol(entry.name)
                value = as_text(self._workings.equation(entry).forms[-1]).replace("-", "−")
                return {"symbol": [parts.stem, parts.subscript], "value": value}
            case Check():
                ratio = "" if entry.utilisation is None else f", utilisation {format_utilisation(entry.utilisation)}"
                return {"value": VERDICTS[entry.status] + ratio}
            case Decision():
                return {"value": "Holds" if entry.holds else "Does not hold"}
        return {}

    def _relations(self, entry: Entry) -> dict[str, Any]:
        if not isinstance(entry, Numbered):
            return {}
        graph, uses = self._graph, self._keys(self._graph.uses(entry.id))
        return {
            "uses": uses,
            "further": [key for key in self._keys(graph.behind(entry.id)) if key not in uses],
            "users": self._keys(graph.used_by(entry.id)),
            "checks": self._keys(one for one in graph.affected_by(entry.id) if isinstance(one, Check)),
        }


def _too_long(lines: Iterable[Line]) -> bool:
    return any(line.box.width > PHONE_WIDTH for line in lines)
