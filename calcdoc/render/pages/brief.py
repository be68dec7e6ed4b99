"""A connection on one sheet, or two with reinforcement. What is shown follows from what each check rests on."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cache, cached_property
from itertools import groupby, takewhile
from math import ceil
from typing import NamedTuple

from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.formulas.tree import Name
from calcdoc.engine.record.dependencies import Dependencies, Numbered, names_defined_by, uses_of
from calcdoc.engine.record.entries import (
    Check,
    Decision,
    Entry,
    Fact,
    Figure,
    Heading,
    Input,
    Note,
    Reading,
    Step,
    Table,
    Value,
)
from calcdoc.engine.record.roles import holds_inputs, is_bare_value, parts_of
from calcdoc.engine.record.working import number
from calcdoc.render.math.lines import equation_lines
from calcdoc.render.measures import VALUE_SIZE
from calcdoc.render.pages.blocks import SHORT_TABLE, Block, Opening, fits_beneath_inputs, height_of, is_plan
from calcdoc.render.pages.chapters import Given, blocks_of
from calcdoc.render.pages.extracts import to_build_from
from calcdoc.render.pages.figure_sizes import is_layout
from calcdoc.render.pages.paper_view import PaperView, height_of_prose
from calcdoc.render.pages.tables import folded
from calcdoc.render.pages.typesetter import unit_alone
from calcdoc.render.pages.value_tables import WIDEST_VALUE, ValueCell, value_rows

_TITLE, _HEADING = 24, 14.5
# For what the estimate misses, and for a table that moves to the next sheet whole.
_SPARE, _LOST_AT_A_BREAK = 6, 45
_BESIDE_TITLE, _BESIDE_CLAUSE = 320, 450


class _Others(IntEnum):
    """What is printed of the checks that do not decide the verdict. Each includes those before it."""

    RESULTS = auto()
    LAST_FORMULAS = auto()
    ALL_FORMULAS = auto()
    NUMBERS_PUT_IN = auto()
    NOTES = auto()


class _Extent(NamedTuple):
    """How much is printed.

    Without `descriptions`, the main formulas stand among the lesser values. Without `reasons`, what is not checked is
    only named, and the summary says what to do. Without `summed_tables`, a table gives only its sums.
    """

    others: _Others
    descriptions: bool = True
    plan_height: float = 185
    reasons: bool = True
    summed_tables: bool = False
    headings: bool = True


_FULLEST_FIRST = (
    _Extent(_Others.NOTES),
    _Extent(_Others.NUMBERS_PUT_IN),
    _Extent(_Others.ALL_FORMULAS),
    _Extent(_Others.LAST_FORMULAS),
    _Extent(_Others.LAST_FORMULAS, descriptions=False),
    _Extent(_Others.RESULTS),
    _Extent(_Others.RESULTS, descriptions=False),
)
_LAST_RESORTS = (
    _Extent(_Others.RESULTS, descriptions=False, plan_height=160),
    _Extent(_Others.RESULTS, descriptions=False, plan_height=160, reasons=False),
    _Extent(_Others.RESULTS, descriptions=False, plan_height=160, reasons=False, headings=False),
)


@dataclass(frozen=True)
class _Choice:
    """By id: the `main` steps have their numbers put in, the `worked` ones their formula, the `shown` their value.

    `deciding` is all that is behind the governing check and those that fail.
    """

    main: set[str]
    worked: set[str]
    shown: set[str]
    deciding: set[str]


class BriefView(PaperView):
    """Not every entry is printed, so all links lead to the chapter."""

    is_brief = True

    def anchor_of(self, entry_id: str) -> str:
        return self.anchor

    def attributes(self, entry: Entry, css_class: str = "") -> dict[str, str | None]:
        return super().attributes(entry, css_class) | {"id": None}

    def steps_used(self, entry: Step | Decision | Check | Table) -> list[str]:
        return []

    @cached_property
    def site_entries(self) -> list[Entry]:
        return list(to_build_from(self.chapter))

    @property
    def site_blocks(self) -> list[Block]:
        return list(blocks_of(self.site_entries))

    def brief_blocks(self, sheet_height: float) -> list[Block]:
        """The fullest that fits. Where none does, a further sheet is taken: no input or check is ever left out."""
        has_layout = any(isinstance(entry, Figure) and is_layout(entry) for entry in self.site_entries)
        sheets = 2 if has_layout else 1
        head = _TITLE + height_of_prose(f"{self.whereabouts} {self.chapter.summary}", 450, 8.5)
        has_sums = any(isinstance(entry, Table) and entry.totals for entry in self.entries)
        with_tables = [extent._replace(summed_tables=True) for extent in _FULLEST_FIRST if has_sums]

        @cache
        def tried(extent: _Extent) -> tuple[int, list[Block]]:
            blocks = list(self._blocks(extent))
            height = head + sum(_HEADING if block[0] == "part" else height_of(self, block) for block in blocks)
            return ceil((height + _SPARE - _LOST_AT_A_BREAK) / (sheet_height - _LOST_AT_A_BREAK)), blocks

        def fits(extent: _Extent) -> bool:
            return tried(extent)[0] <= sheets or tried(extent)[0] <= tried(_LAST_RESORTS[-1])[0]

        ladder = with_tables if with_tables and fits(with_tables[-1]) else [*_FULLEST_FIRST, *_LAST_RESORTS]
        return tried(ladder[bisect_left(ladder, True, hi=len(ladder) - 1, key=fits)])[1]

    @cached_property
    def _graph(self) -> Dependencies:
        return Dependencies(self.chapter)

    @cached_property
    def _folded(self) -> dict[str, Table]:
        return {entry.id: folded(entry) for entry in self.entries if isinstance(entry, Table)}

    @cached_property
    def _listed(self) -> set[tuple[str, Value]]:
        tables = (
            entry for entry in self.entries if isinstance(entry, Table) and holds_inputs(entry) and not entry.clause
        )
        cells = (pair for table in tables for row in table.rows for pair in zip(table.columns, row, strict=False))
        return {(column.name, Value(cell, column.unit)) for column, cell in cells if isinstance(cell, int | float)}

    @cached_property
    def _before_checks(self) -> list[Entry]:
        return list(takewhile(lambda entry: not isinstance(entry, Check), self.entries))

    def _choice(self, extent: _Extent) -> _Choice:
        graph, governing = self._graph, self.chapter.governing
        counted = [check for check in self.chapter.checks if check.status != "info"]
        deciding = [check for check in counted if check is governing or check.status == "fail"]
        strength = [check for check in counted if not check.detailing]

        def last_steps(checks: list[Check]) -> set[str]:
            return {one.id for check in checks for one in graph.uses(check.id)}

        main = last_steps([*deciding, *strength] if extent.others >= _Others.NUMBERS_PUT_IN else deciding)
        last = last_steps(strength) if extent.others >= _Others.LAST_FORMULAS else set()
        followed = counted if extent.others >= _Others.ALL_FORMULAS else deciding
        worked = last | {one.id for check in followed for one in graph.chain(check.id)}
        shown = worked | {one.id for step in last for one in graph.uses(step)}
        behind = {one.id for check in deciding for one in graph.behind(check.id)}
        return _Choice({step for step in main if not is_bare_value(graph.entries[step])}, worked, shown, behind)

    def _blocks(self, extent: _Extent) -> Iterator[Block]:
        on_site = set(map(id, self.site_entries))
        parts = list(parts_of([entry for entry in self.entries if id(entry) not in on_site], 1))
        opening = self._opening(parts, extent)
        in_opening = set(map(id, (*opening.givens, *opening.tables))) if opening else set()
        latest: dict[str, str] = {}
        if opening:
            latest = {given.name: given.id for given in opening.givens if isinstance(given, Input)}
            yield "opening", opening
        choice = self._choice(extent)
        for part in parts:
            entries = [entry for entry in part if id(entry) not in in_opening]
            printed = self._printed(entries, choice, extent, is_account=part is parts[-1])
            items = [item for entry in printed for item in self._items(entry, choice, extent, latest)]
            only_checks = all(isinstance(entry, Check) for entry in printed)
            if extent.headings and not only_checks and isinstance(part[0], Heading) and part is not parts[0]:
                yield "part", part[0]
            for kind, run in groupby(items, lambda item: item[0]):
                contents = [content for _, content in run]
                yield kind, value_rows(contents) if kind == "values" else contents

    def _opening(self, parts: Sequence[list[Entry]], extent: _Extent) -> Opening | None:
        """With the plan of the part that governs, if that has its own."""
        deciding = self.chapter.governing
        governing = [part for part in parts if any(entry is deciding for entry in part)]
        plans = (entry for part in (*governing, *parts) for entry in part if is_plan(entry))
        if not isinstance(plan := next(plans, None), Figure):
            return None
        givens = [entry for entry in parts[0] if isinstance(entry, Given)]
        tables = [
            entry for part in parts[:2] for entry in part if isinstance(entry, Table) and fits_beneath_inputs(entry)
        ]
        return Opening(givens, plan, extent.plan_height, tables)

    def _printed(self, entries: list[Entry], choice: _Choice, extent: _Extent, *, is_account: bool) -> list[Entry]:
        """Of one main part. A lesser heading stays only over some working."""
        counts = any(isinstance(entry, Check) and entry.status != "info" for entry in entries)
        checks = [entry for entry in entries if isinstance(entry, Check)]
        # The first check may count for nothing, as before reinforcement, but its part has the tables of inputs.
        informs = bool(checks) and not counts and checks[0] is not self.chapter.checks[0]
        # Notes on the inputs, on a result and in the account always stay. The others explain the working.
        remarks = set(map(id, entries if is_account else self._before_checks if not checks else ()))
        if counts:
            remarks |= set(map(id, takewhile(lambda entry: entry is not checks[-1], reversed(entries))))

        def is_printed(entry: Entry) -> bool:
            match entry:
                case Heading():
                    return entry.level > 1
                case Note():
                    return entry.warning or id(entry) in remarks or (counts and extent.others >= _Others.NOTES)
                case Table():
                    # A long one that follows a clause, as combinations of loads do, is no input itself.
                    optional = entry.clause and len(entry.rows) > SHORT_TABLE
                    wanted = not informs and (not optional or extent.others >= _Others.NUMBERS_PUT_IN)
                    return entry.id in choice.shown or (holds_inputs(entry) and wanted)
                case Input():
                    return entry.id in choice.shown or not self._repeats(entry)
                case Step() | Reading() | Decision():
                    return entry.id in choice.shown
            return isinstance(entry, Check | Fact)

        kept = list(filter(is_printed, entries))
        following = [*kept[1:], None]
        return [
            entry
            for entry, after in zip(kept, following, strict=False)
            if not isinstance(entry, Heading) or not (after is None or isinstance(after, Heading | Check))
        ]

    def _repeats(self, given: Input) -> bool:
        """An earlier input, or a cell of the table of loads."""
        if (given.name, given.value) in self._listed:
            return True
        inputs = (entry for entry in self.entries if isinstance(entry, Input))
        return next(one for one in inputs if (one.name, one.value) == (given.name, given.value)) is not given

    def _items(self, entry: Entry, choice: _Choice, extent: _Extent, latest: dict[str, str]) -> Iterator[Block]:
        """`latest` is the id that each name was last printed for. A name means that, so another is stated again."""
        if isinstance(entry, Numbered):
            for name, source in uses_of(entry):
                if latest.get(name, source) != source and (entry.id in choice.worked or entry.id in choice.main):
                    yield from (("values", cell) for cell in self._values(self._graph.entries[source], name))
                    latest[name] = source
            latest |= dict.fromkeys(names_defined_by(entry), entry.id)
        match entry:
            case Check() if entry.detailing and entry.status == "pass" and entry.demand:
                yield (
                    "values",
                    ValueCell(
                        entry, entry.id, self._lines(entry, _BESIDE_TITLE, False), self._cited(entry), entry.title
                    ),
                )
            case Check(status="not-checked") if not extent.reasons:
                yield "values", ValueCell(entry, entry.id, remark=self._cited(entry), title=entry.title)
            case Check():
                yield "verdicts", entry
            case Note():
                yield "rows" if entry.warning or entry.clause else "notes", entry
            case Step() if entry.id in choice.main and extent.descriptions:
                yield "rows", entry
            case Table() if not entry.totals or (extent.summed_tables and entry.id in choice.deciding):
                yield "table", entry if self.is_changed(entry) else self._folded[entry.id]
            case Step() if entry.id in choice.worked and entry.uses:
                remark = " ".join(filter(None, (_assumed(entry), self._cited(entry))))
                lines = (
                    self._lines(entry, _BESIDE_CLAUSE, False) if entry.id in choice.main else self.formula_lines(entry)
                )
                yield "values", ValueCell(entry, entry.id, lines, remark)
            case Decision():
                remark = f"{entry.description}: {entry.outcome[:1].lower()}{entry.outcome[1:]}".removesuffix(": ")
                yield "values", ValueCell(entry, entry.id, self._lines(entry, WIDEST_VALUE, False), remark)
            case Heading():
                yield "values", ValueCell(entry, title=entry.text)
            case Fact():
                yield "values", ValueCell(entry, title=f"{entry.description}: {entry.text}")
            case Input() | Step() | Reading() | Table():
                yield from (("values", cell) for cell in self._values(entry))

    def _values(self, entry: Numbered, only: str = "") -> Iterator[ValueCell]:
        """Without a formula. What is given or read off says what it is."""
        if isinstance(entry, Table):
            if not only:
                yield ValueCell(entry, entry.id, remark=f"{entry.caption.partition('. ')[0]}. Sums:")
            for column, total in zip(entry.columns, entry.totals, strict=False):
                if column.total and total is not None and only in ("", column.total):
                    forms = Name(column.total), number(Value(total, column.unit))
                    yield ValueCell(entry, entry.id, equation_lines(forms, VALUE_SIZE, WIDEST_VALUE, False))
        elif isinstance(entry, Input):
            yield ValueCell(entry, "", self.value_lines(entry), "" if only else entry.description)
        elif isinstance(entry, Step | Reading):
            remark = entry.description if isinstance(entry, Reading) and not only else self._cited(entry)
            yield ValueCell(entry, entry.id, self.value_lines(entry), remark)

    def _cited(self, entry: Step | Reading | Check) -> str:
        """In brackets, as it follows a number."""
        return f"[{literal(self.cite(entry.clause))}]" if entry.clause else ""


def _assumed(step: Step) -> str:
    units = step.empirical.units if step.empirical else ()
    assumed = ", ".join(f"${name}$ in {unit_alone(unit)}" for name, unit in units if unit)
    return assumed and f"with {assumed}"
