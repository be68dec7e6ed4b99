"""A chapter in full, in as few sheets as it can still be redone from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, takewhile

from calcdoc.engine.record.entries import Check, Decision, Entry, Figure, Heading, Input, Note, Reading, Step, Table
from calcdoc.engine.record.roles import are_twin_parts, are_twins, is_bare_value, is_copy, parts_of
from calcdoc.render.pages.blocks import Block, Opening, fits_beneath_inputs, height_of, inputs_height, is_plan
from calcdoc.render.pages.chapters import ChapterView, Given, blocks_of
from calcdoc.render.pages.figure_sizes import is_plate, room_for
from calcdoc.render.pages.paper_view import PaperView
from calcdoc.render.pages.shared_steps import SharedStep
from calcdoc.render.pages.value_tables import ValueCell, value_rows

_TITLE, _CHECK = 54, 13.5
_TOLERABLE_GAP = 70
_LONGEST_TWIN_RUN = 3
_WORTH_TWINS = 3
_TALLEST_INPUTS = 330


@dataclass(frozen=True)
class SharedRun:
    """Steps whose values alone are printed. If they are worked at another connection, `origins` say where."""

    steps: Sequence[Step]
    origins: Sequence[SharedStep]
    rows: list[list[ValueCell]]


def tightened(view: ChapterView, sheet_height: float, with_plates: bool = False) -> list[Block]:
    """An entry with a change bar keeps a row to itself, as the bar marks all of the row."""
    if not isinstance(view, PaperView):
        return list(view.blocks())
    opening, rest = _opening(view)
    plates = _plates(view, rest) if with_plates else []
    blocks = list(_blocks(view, [entry for entry in rest if all(entry is not plate for plate, _ in plates)]))
    if view.chapter.kind == "connection":
        blocks = [one for block in blocks for one in _with_wide_remarks(block)]
    return [*_with_figures_moved(view, [*opening, *blocks], sheet_height), *(("plate", plate) for plate in plates)]


def filled(view: ChapterView, sheet_height: float) -> list[Block]:
    """Only the plain kinds of block, for a firm that sets entries in its own way."""
    blocks: list[Block] = list(view.blocks())
    return _with_figures_moved(view, blocks, sheet_height) if isinstance(view, PaperView) else blocks


def _plates(view: PaperView, entries: Sequence[Entry]) -> list[tuple[Figure, str]]:
    """Each with the anchor of the next table or step, or else of the last."""
    linked = {
        index: view.place(entry) for index, entry in enumerate(entries) if isinstance(entry, Step | Check | Table)
    }
    last = next(reversed(linked.values()), view.anchor)
    return [
        (entry, next((anchor for later, anchor in linked.items() if later > index), last))
        for index, entry in enumerate(entries)
        if isinstance(entry, Figure) and is_plate(entry)
    ]


def _opening(view: PaperView) -> tuple[list[Block], Sequence[Entry]]:
    """The blocks up to a connection's plan, if that can stand beside its inputs; and the entries after them."""
    entries = view.entries
    first = next(parts_of(entries, 1), [])
    givens = [
        entry for entry in takewhile(lambda entry: isinstance(entry, Given), first[1:]) if isinstance(entry, Given)
    ]
    plan = next((entry for entry in first if isinstance(entry, Figure) and is_plan(entry)), None)
    if view.chapter.kind != "connection" or not (givens and plan) or any(map(view.is_changed, first)):
        return [], entries
    if inputs_height(view, givens, ()) > _TALLEST_INPUTS:
        return [], entries
    rest = [entry for entry in entries[1 + len(givens) :] if entry is not plan]
    tables = []
    # A part that is nothing but a small table, as the loads often are, needs no heading of its own.
    match next(parts_of(rest, 1), []):
        case [Heading() as heading, Table() as table] if fits_beneath_inputs(table):
            if not (view.is_changed(heading) or view.is_changed(table)):
                tables, rest = [table], rest[2:]
    return [("heading", first[:1]), ("opening", Opening(givens, plan, room_for(plan)[1], tables))], rest


def _blocks(view: PaperView, entries: Sequence[Entry]) -> Iterator[Block]:
    parts = list(parts_of(entries, 2))
    while parts:
        part = parts.pop(0)
        if parts and _stand_side_by_side(view, part, parts[0]):
            yield "twins", list(zip(part, parts.pop(0), strict=True))
            continue
        for origin, group in groupby(part, lambda entry: _worked_at(view, entry)):
            run = list(group)
            if origin and len(run) > 1:
                steps = [step for step in run if isinstance(step, Step)]
                cells = (ValueCell(step, step.id, view.value_lines(step)) for step in steps)
                yield "shared", SharedRun(steps, [view.shared[step.id] for step in steps], value_rows(cells))
            else:
                yield from _with_copies_in_line(view, run)


def _with_copies_in_line(view: PaperView, entries: list[Entry]) -> Iterator[Block]:
    """A run of steps that only take over a value gets no row for each."""
    others: list[Entry] = []
    for copies, group in groupby(entries, lambda entry: is_copy(entry) and not view.is_changed(entry)):
        run = list(group)
        if copies and len(run) > 2 and view.chapter.kind == "connection":
            steps = [step for step in run if isinstance(step, Step)]
            yield from _with_twins(view, others)
            yield "shared", SharedRun(steps, (), value_rows(ValueCell(s, s.id, view.formula_lines(s)) for s in steps))
            others = []
        else:
            others += run
    yield from _with_twins(view, others)


def _with_wide_remarks(block: Block) -> Iterator[Block]:
    """A check that has only words takes the whole width for them, and so does a note that cites nothing."""

    def kind_of(entry: Entry) -> str:
        if isinstance(entry, Note) and not (entry.warning or entry.clause):
            return "notes"
        return "verdicts" if isinstance(entry, Check) and entry.demand is None else "rows"

    if block[0] != "rows":
        yield block
        return
    yield from ((kind, list(run)) for kind, run in groupby(block[1], kind_of))


def _worked_at(view: PaperView, entry: Entry) -> str:
    shared = view.shared.get(entry.id) if isinstance(entry, Step) and not view.is_changed(entry) else None
    return shared.anchor if shared else ""


def _stand_side_by_side(view: PaperView, one: list[Entry], other: list[Entry]) -> bool:
    headed = all(isinstance(part[0], Heading) and part[0].level > 1 for part in (one, other))
    halves = all(_can_be_half(view, entry) for entry in (*one[1:], *other[1:]))
    return headed and halves and are_twin_parts(one, other) and not any(map(view.is_changed, (one[0], other[0])))


def _can_be_half(view: PaperView, entry: Entry) -> bool:
    has_numbers = isinstance(entry, Input | Step | Reading | Decision) or (isinstance(entry, Check) and entry.demand)
    return bool(has_numbers) and not view.is_changed(entry)


def _with_twins(view: PaperView, entries: list[Entry]) -> Iterator[Block]:
    """Twins stand side by side, and so do two values that need no working."""
    singles: list[Entry] = []
    at = 0
    while at < len(entries):
        pairs = [] if _is_in_long_list(entries, at) else _twins_from(view, entries, at)
        if not pairs:
            singles.append(entries[at])
            at += 1
            continue
        yield from blocks_of(singles)
        yield "twins", pairs
        singles, at = [], at + 2 * len(pairs)
    yield from blocks_of(singles)


def _is_in_long_list(entries: list[Entry], at: int) -> bool:
    """A longer list of inputs has two columns of its own."""
    before = takewhile(lambda entry: isinstance(entry, Given), reversed(entries[:at]))
    after = list(takewhile(lambda entry: isinstance(entry, Given), entries[at:]))
    return bool(after) and len([*before, *after]) > 3


def _twins_from(view: PaperView, entries: list[Entry], at: int) -> list[tuple[Entry, Entry]]:
    for count in range(1, min(_LONGEST_TWIN_RUN, (len(entries) - at) // 2) + 1):
        run = entries[at : at + 2 * count]
        if not all(isinstance(entry, Input | Step | Reading) and not view.is_changed(entry) for entry in run):
            break
        pairs = list(zip(run[:count], run[count:], strict=True))
        bare = count == 1 and all(map(is_bare_value, run)) and not _has_twin_next(entries, at + 1)
        alike = bare or all(are_twins(*pair) for pair in pairs)
        if alike and height_of(view, ("twins", pairs)) <= height_of(view, ("rows", run)) + _WORTH_TWINS:
            return pairs
    return []


def _has_twin_next(entries: list[Entry], at: int) -> bool:
    return at + 1 < len(entries) and are_twins(entries[at], entries[at + 1])


def _can_wait(view: PaperView, before: Block, after: Block | None, left: float) -> bool:
    """The figure that opens a part waits only if something else can stand under the heading."""
    return before[0] != "heading" or (after is not None and after[0] != "heading" and height_of(view, after) < left)


def _with_figures_moved(view: PaperView, blocks: list[Block], sheet_height: float) -> list[Block]:
    """A figure that would leave much of a sheet empty waits for the blocks that fill the gap."""
    made = [check for check in view.chapter.checks if check.status != "not-checked"]
    used = _TITLE + _CHECK * (len(made) + 1)
    placed: list[Block] = []
    waiting: list[Block] = []
    for block, after in zip(blocks, [*blocks[1:], None], strict=False):
        if block[0] == "figure":
            for figure in block[1]:
                left, height = sheet_height - used, height_of(view, ("figure", [figure]))
                if waiting or (_TOLERABLE_GAP < left < height and placed and _can_wait(view, placed[-1], after, left)):
                    waiting.append(("figure", [figure]))
                else:
                    placed.append(("figure", [figure]))
                    used = height if height > left else used + height
            continue
        if waiting and block[0] == "heading" and used > sheet_height - _TOLERABLE_GAP:
            placed, used = placed + waiting, sum(height_of(view, figure) for figure in waiting) % sheet_height
            waiting = []
        placed.append(block)
        used += height_of(view, block)
        if used > sheet_height and block[0] != "heading":
            placed, used = placed + waiting, (used + sum(height_of(view, figure) for figure in waiting)) % sheet_height
            waiting = []
    return placed + waiting
