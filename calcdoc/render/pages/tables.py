"""A recorded table, measured to fit the sheet. Columns that still do not fit continue in a further part beneath."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import chain, pairwise, zip_longest

from calcdoc.engine.formulas.numbers import format_number, format_utilisation
from calcdoc.engine.formulas.tree import Number
from calcdoc.engine.record.entries import Cell, Column, Table
from calcdoc.render.fonts import STRONG, text_width
from calcdoc.render.measures import NUMBER_COLUMN, WIDTH
from calcdoc.render.pages.typesetter import symbol_lines, unit_alone

_ROOM = WIDTH - NUMBER_COLUMN
_SIZES = (8.0, 7.5, 7.0)
_PADDING = 7.5
_APART = 8
_WIDEST_WORD = 70
_WIDEST_TEXT = 260
_MOST_AIR = 26


@dataclass(frozen=True)
class Figures:
    """A number, with the space after it, in ems, that brings its decimal point under the others."""

    number: Number
    indent: float = 0


@dataclass(frozen=True)
class FittedColumn:
    """Text that follows numbers is set `apart` from them. A rule stands before a column that starts a `repeat`."""

    column: Column
    cells: tuple[Figures | str | None, ...]
    total: Figures | None
    numeric: bool
    apart: bool = False
    repeat: bool = False


@dataclass(frozen=True)
class Part:
    columns: tuple[FittedColumn, ...]
    widths: tuple[float, ...]
    size: float


def fit_table(table: Table, room: float = _ROOM) -> list[Part]:
    columns = [_formatted(table, index) for index in range(len(table.columns))]
    if not columns:
        return []
    columns[1:] = [replace(c, apart=before.numeric and not c.numeric) for before, c in pairwise(columns)]
    period = _period(table.columns)
    columns[period::period] = [replace(column, apart=True, repeat=True) for column in columns[period::period]]
    for size in _SIZES:
        if sum(least := [_least(column, size) for column in columns]) <= room:
            break
    groups, left = [columns[:1]], room - least[0]
    for column, width in zip(columns[1:], least[1:], strict=True):
        if width > left:
            groups.append(columns[:1])  # The first column says which row is which.
            left = room - least[0]
        groups[-1].append(column)
        left -= width
    return [Part(tuple(group), _widths(group, size, room), size) for group in groups]


def folded(table: Table) -> Table:
    """A long and narrow list as two or three side by side, read downwards, if no text would have to wrap."""
    if table.totals or table.marked is not None or any(column.formula for column in table.columns):
        return table
    width = sum(_unwrapped(_formatted(table, index), _SIZES[0]) for index in range(len(table.columns))) + _APART
    groups = min(int(_ROOM / width), 3, len(table.rows) // 2)
    if groups < 2 or len(table.columns) < 2 or _period(table.columns) < len(table.columns):
        return table
    depth, blank = -(-len(table.rows) // groups), ("",) * len(table.columns)
    runs = [table.rows[start : start + depth] for start in range(0, len(table.rows), depth)]
    rows = tuple(tuple(chain.from_iterable(parts)) for parts in zip_longest(*runs, fillvalue=blank))
    return replace(table, columns=table.columns * len(runs), rows=rows)


def _period(columns: tuple[Column, ...]) -> int:
    """A long list may be folded into several like groups of columns, side by side. This is the size of a group."""
    count = len(columns)
    return next(
        (n for n in range(2, count) if columns[:n] * (count // n) == columns and any(map(_headed, columns))), count
    )


def _headed(column: Column) -> bool:
    return bool(column.title or column.name)


@lru_cache(maxsize=256)
def _formatted(table: Table, index: int) -> FittedColumn:
    column = table.columns[index]
    values: list[Cell] = [row[index] if index < len(row) else None for row in table.rows]
    values.append(table.totals[index] if table.totals else None)
    write = format_utilisation if column.utilisation else partial(format_number, figures=table.digits)
    texts = {value: write(value) for value in values if isinstance(value, int | float)}
    tails = {value: text_width("".join(text.partition(".")[1:]), 1) for value, text in texts.items()}
    if any("e" in text for text in texts.values()):
        tails = dict.fromkeys(tails, 0)
    *cells, total = (
        Figures(Number(texts[v]), max(tails.values()) - tails[v]) if isinstance(v, int | float) else v for v in values
    )
    return FittedColumn(column, tuple(cells), total if isinstance(total, Figures) else None, bool(texts))


def _figures_width(figures: Figures, size: float) -> float:
    text = figures.number.text.replace("-", "−").replace("e", " ×10")
    return text_width(text, size, STRONG) + figures.indent * size


def _padding(fitted: FittedColumn) -> float:
    return _PADDING + _APART * fitted.apart


def _least(fitted: FittedColumn, size: float) -> float:
    """The width below which a number, a symbol or a word would have to be broken."""
    column = fitted.column
    texts = [column.title, unit_alone(column.unit), *(cell for cell in fitted.cells if isinstance(cell, str))]
    widths = [min(text_width(word, size, STRONG), _WIDEST_WORD) for text in texts for word in text.split()]
    widths += [_figures_width(cell, size) for cell in (*fitted.cells, fitted.total) if isinstance(cell, Figures)]
    for name in filter(None, (column.name, column.total)):
        widths += [line.box.width for line in symbol_lines(name, size, _WIDEST_WORD)]
    return max([2 * size, *widths]) + _padding(fitted)


def _unwrapped(fitted: FittedColumn, size: float) -> float:
    texts = [cell for cell in fitted.cells if isinstance(cell, str)]
    widths = [min(text_width(text, size, STRONG), _WIDEST_TEXT) + _padding(fitted) for text in texts]
    return max([_least(fitted, size), *widths])


def _widths(columns: list[FittedColumn], size: float, room: float) -> tuple[float, ...]:
    """Room to spare goes first to text that would wrap, then to titles, and then to all columns alike."""
    widths = [_least(column, size) for column in columns]
    titled = [min(text_width(c.column.title, size, STRONG), 2 * _WIDEST_WORD) + _padding(c) for c in columns]
    for wanted in ([_unwrapped(column, size) for column in columns], titled):
        lacking = [max(want - width, 0) for want, width in zip(wanted, widths, strict=True)]
        share = min((room - sum(widths)) / (sum(lacking) or 1), 1)
        widths = [width + share * lack for width, lack in zip(widths, lacking, strict=True)]
    air = (room - sum(widths)) / len(widths)
    return tuple(width + (air if air < 2 * _MOST_AIR else _MOST_AIR) for width in widths)
