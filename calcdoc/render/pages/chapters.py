"""A chapter as the templates see it: its entries in blocks, and their workings laid out."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby, zip_longest

from calcdoc.engine.formulas.parser import parse
from calcdoc.engine.formulas.tree import Binary, Name, Node, Number, children
from calcdoc.engine.record import Chapter
from calcdoc.engine.record.dependencies import Numbered
from calcdoc.engine.record.entries import Check, Clause, Decision, Entry, Fact, Figure, Input, Reading, Step, Table
from calcdoc.engine.record.working import Workings, demand_and_capacity
from calcdoc.render.fonts import cut, text_width
from calcdoc.render.math.lines import Line, condition_lines, equation_lines
from calcdoc.render.measures import DESCRIPTION_COLUMN, GUTTER, MATH_SIZE, TEXT_SIZE, WORKING_COLUMN
from calcdoc.render.pages.building import level_title
from calcdoc.render.pages.shared_steps import SharedStep
from calcdoc.render.pages.typesetter import Working, unit_alone

BESIDE = WORKING_COLUMN - GUTTER
BENEATH = BESIDE + DESCRIPTION_COLUMN - 2 * GUTTER
_PAIRED_VALUE = 88
_BLOCKS = {"input": "givens", "fact": "givens", "heading": "heading", "figure": "figure", "table": "table"}

Given = Input | Fact


def blocks_of(entries: Iterable[Entry]) -> Iterator[tuple[str, list[Entry]]]:
    """Runs of entries that are set together. All that is numbered, and notes, are `rows`."""
    for kind, run in groupby(entries, lambda entry: _BLOCKS.get(entry.kind, "rows")):
        yield kind, list(run)


class ChapterView:
    math_size = MATH_SIZE
    is_brief = False

    def __init__(
        self, chapter: Chapter, anchor: str, code: str, changed: Iterable[int] = (), *, worked: bool = True
    ) -> None:
        """`changed` are the indices of the entries that get a change bar. Unless `worked`, only results show."""
        self.chapter = chapter
        self.anchor = anchor
        self.worked = worked
        self.entries: Sequence[Entry] = chapter.entries
        self._code = code
        self.shared: dict[str, SharedStep] = {}
        self._workings = Workings(chapter)
        self._figures = [entry for entry in chapter.entries if isinstance(entry, Figure)]
        # By identity, as two notes or headings may be equal.
        self._indices = {id(entry): index for index, entry in enumerate(chapter.entries)}
        self.changed_entries = [chapter.entries[index] for index in changed]
        self._changed = set(map(id, self.changed_entries))

    def __reduce__(self) -> tuple[object, ...]:
        """For another process, where the entries have other identities."""
        changed = [self._indices[id(entry)] for entry in self.changed_entries]
        arguments = self.chapter, self.anchor, self._code, changed
        return partial(type(self), worked=self.worked), arguments, {"shared": self.shared}

    @property
    def label(self) -> str:
        """What other sheets call it."""
        return self.chapter.title if self.chapter.kind == "basis" else self.chapter.id

    @property
    def title(self) -> str:
        """With the id, if the title does not have it."""
        chapter = self.chapter
        if chapter.kind == "basis" or re.search(rf"(?<![^ :,]){re.escape(chapter.id)}(?![^ :,])", chapter.title):
            return chapter.title
        return " – ".join(filter(None, (chapter.id, chapter.title)))

    @property
    def whereabouts(self) -> str:
        group = self.chapter.group and f"Group: {self.chapter.group}"
        return " · ".join(filter(None, (level_title(self.chapter.level), group)))

    def anchor_of(self, entry_id: str) -> str:
        return f"{self.anchor}-{entry_id}" if self.worked else self.anchor

    def place(self, entry: Entry) -> str:
        """The anchor of any entry. One without an id goes by its position."""
        return self.anchor_of(entry.id if isinstance(entry, Numbered) else f"e{self._indices[id(entry)]}")

    def is_changed(self, entry: Entry) -> bool:
        return id(entry) in self._changed

    def attributes(self, entry: Entry, css_class: str = "") -> dict[str, str | None]:
        """Of the element that shows an entry. Each id costs room in a PDF, so only what is linked to has one."""
        changed = self.is_changed(entry)
        linked = changed or (isinstance(entry, Numbered) and not isinstance(entry, Input))
        classes = f"{css_class} changed" if changed else css_class
        return {"id": self.place(entry) if linked else None, "class": classes.strip() or None}

    def blocks(self) -> Iterator[tuple[str, list[Entry]]]:
        return blocks_of(self.entries)

    def given_rows(self, givens: Sequence[Given]) -> Iterator[tuple[Given | None, ...]]:
        """Short inputs stand in two columns, read downwards. A long one has a row to itself.

        A change bar marks a whole row, so a changed input is never beside one that is not.
        """
        paired = len(givens) > 3 and 2 * sum(map(self._is_short, givens)) > len(givens)
        for (short, _), group in groupby(givens, lambda one: (paired and self._is_short(one), self.is_changed(one))):
            run = list(group)
            half = (len(run) + 1) // 2
            yield from zip_longest(run[:half], run[half:]) if short else zip(run)

    def given_lines(self, given: Input) -> tuple[Line, ...]:
        return equation_lines(self._workings.equation(given).forms, self.math_size, BESIDE)

    def working(self, entry: Step | Reading | Decision | Check) -> Working:
        beside = self._lines(entry, BESIDE)
        if not any(line.continued for line in beside):
            return Working(beside)
        beneath = self._lines(entry, BENEATH)
        return Working(beneath, wide=True) if len(beneath) < len(beside) else Working(beside)

    def column_formulas(self, table: Table) -> list[Working]:
        titles = ("" if c.name else c.title or f"Column {n}" for n, c in enumerate(table.columns, 1) if c.formula)
        formulas = zip(self._column_lines(table, BENEATH), titles, strict=True)
        return [Working(lines, title=title) for lines, title in formulas]

    def steps_used(self, entry: Step | Decision | Check | Table) -> list[str]:
        return sorted({source for _, source in entry.uses if source.isdigit()}, key=int)

    def assumed_units(self, step: Step) -> str:
        """Prose on the units that an empirical step's constants assume."""
        assert step.empirical
        units = (*step.empirical.units, (step.name, step.empirical.result))
        assumed = [f"${name}$ in {unit_alone(unit)}" for name, unit in units if unit]
        return f"Empirical: the constants assume {', '.join(assumed)}." if assumed else ""

    def cite(self, clause: Clause | None) -> str:
        """A clause of the project's own code goes by its number alone."""
        if clause is None:
            return ""
        return clause.number if clause.source == self._code and clause.number else str(clause)

    def figure_number(self, figure: Figure) -> str:
        position = next(index for index, other in enumerate(self._figures, 1) if other is figure)
        return str(position) if self.chapter.kind == "basis" else f"{cut(self.label, 120, TEXT_SIZE)}.{position}"

    def _is_short(self, given: Given) -> bool:
        if isinstance(given, Fact):
            return text_width(given.text, TEXT_SIZE) <= _PAIRED_VALUE
        return all(line.box.width <= _PAIRED_VALUE for line in self.given_lines(given))

    def _column_lines(self, table: Table, width: float) -> list[tuple[Line, ...]]:
        formulas = ((column.name, parse(column.formula)) for column in table.columns if column.formula)
        return [equation_lines((Name(name), form) if name else (form,), TEXT_SIZE, width) for name, form in formulas]

    def _lines(self, entry: Step | Reading | Decision | Check, width: float, stacked: bool = True) -> tuple[Line, ...]:
        if isinstance(entry, Step | Reading):
            return equation_lines(self._workings.equation(entry).forms, self.math_size, width, stacked)
        comparison = self._workings.comparison(entry)
        findings: tuple[Node, ...] = (comparison.found,)
        units = [side.unit if isinstance(side, Number) else None for side in children(comparison.found)]
        if isinstance(entry, Check) and (None in units or (all(units) and units[0] != units[1])):
            assert isinstance(comparison.stated, Binary) and isinstance(comparison.found, Binary)
            sides = demand_and_capacity(entry, self.chapter.digits)
            findings += (
                Binary(
                    comparison.found.operator, *(sides if comparison.stated.operator.startswith("<") else sides[::-1])
                ),
            )
        return condition_lines(comparison.stated, findings, self.math_size, width, stacked)
