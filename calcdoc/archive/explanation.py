"""The chain of steps behind one result, as lines that are fit to print."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from calcdoc.archive.calculation import is_package, open_calculation
from calcdoc.checks.run import calculate
from calcdoc.engine.errors import CalcdocError, FormulaError, suggestion
from calcdoc.engine.formulas.empirical import Empirical
from calcdoc.engine.formulas.numbers import format_utilisation
from calcdoc.engine.formulas.one_line import as_text
from calcdoc.engine.formulas.parser import parse
from calcdoc.engine.formulas.prose import plain
from calcdoc.engine.formulas.symbols import canonical, symbol
from calcdoc.engine.record import Chapter
from calcdoc.engine.record.dependencies import Dependencies, Numbered, names_defined_by
from calcdoc.engine.record.entries import Check, Decision, Input, Reading, Step, Table, Value
from calcdoc.engine.record.working import Workings, demand_and_capacity, number
from calcdoc.engine.units import parse_unit
from calcdoc.engine.wording import counted
from calcdoc.project.load import load_project
from calcdoc.seal.text import listed, printable


def open_chapter(path: Path, name: str) -> Chapter:
    """A package's chapter as it was recorded, or a project's connection, calculated on its own."""
    if is_package(path):
        chapters = {chapter.id: chapter for chapter in open_calculation(path).record.chapters}
        return chapters[_id_named(name, list(chapters), path)]
    project = load_project(path)
    chosen = _id_named(name, project.document.ids, path)
    return next(chapter for chapter in calculate(project, only=[chosen]).chapters if chapter.id == chosen)


def _id_named(name: str, ids: list[str], path: Path) -> str:
    """Letter case matters only where it tells two ids apart."""
    alike = [each for each in ids if each.casefold() == name.strip().casefold()]
    if found := [each for each in alike if len(alike) == 1 or each == name.strip()]:
        return found[0]
    raise CalcdocError(f"{path}: has no connection {name!r}{suggestion(name, ids) or f'; it has {listed(ids)}'}")


def explanation(chapter: Chapter, wanted: str | None = None) -> list[str]:
    """`wanted` is a check's id, a step's number or a symbol; the governing check if it is None."""
    graph, workings = Dependencies(chapter), Workings(chapter)
    target, *namesakes = _candidates(chapter, graph, wanted)
    chain = graph.chain(target.id)
    labels = [printable(entry.id) for entry in chain]
    width = max(map(len, labels))
    lines = [printable(chapter.title), ""]
    for label, entry in zip(labels, chain, strict=True):
        first, *others = _described(entry, workings)
        lines += [f"{label:>{width}}  {first}", *(f"{'':>{width}}    {line}" for line in others)]
    notes = []
    if users := graph.used_by(target.id):
        notes.append(f"Used by: {_numbers(users)}")
    if namesakes:
        notes.append(f"The same symbol is also defined at: {_numbers(namesakes)}")
    if isinstance(target, Check) and target.demand and len(chain) == 1:
        notes.append("This check was recorded without its steps. Extract the project file, and explain that.")
    return [*lines, "", *notes] if notes else lines


def _candidates(chapter: Chapter, graph: Dependencies, wanted: str | None) -> list[Numbered]:
    """Of several entries that define one symbol, the first is the one that the governing check rests on."""
    governing, entries = chapter.governing, list(graph.entries.values())
    if wanted is None:
        if not entries:
            raise CalcdocError(f"{chapter.kind} {printable(chapter.id)} has no steps")
        return [governing or entries[-1]]
    name = wanted.strip()
    if checks := [check for check in chapter.checks if check.key == name]:
        return [checks[0]]
    if name in graph.entries:
        return [graph.entries[name]]
    with suppress(FormulaError):
        name = canonical(name)
    if found := [entry for entry in reversed(entries) if name in names_defined_by(entry)]:
        behind = {entry.id for entry in graph.behind(governing.id)} if governing else set()
        return sorted(found, key=lambda entry: entry.id not in behind)
    keys = [check.key for check in chapter.checks]
    hint = suggestion(name, [*keys, *(defined for entry in entries for defined in names_defined_by(entry))])
    expected = f"; expected a symbol, a step's number, or one of the checks {listed(keys)}"
    raise CalcdocError(
        f"{chapter.kind} {printable(chapter.id)} has no check, symbol or step {wanted!r}{hint or expected}"
    )


def _numbers(entries: Sequence[Numbered]) -> str:
    return ", ".join(sorted((printable(entry.id) for entry in entries), key=lambda label: (len(label), label)))


def _described(entry: Numbered, workings: Workings) -> list[str]:
    try:
        first, *others = _lines(entry, workings)
    except (CalcdocError, LookupError, ArithmeticError, AssertionError) as error:
        problem = f"the record is damaged at step {printable(entry.id)}; `calcdoc verify` says how"
        raise CalcdocError(problem) from error
    if not isinstance(entry, Input) and entry.clause:
        first += f"  [{entry.clause}]"
    return [printable(line, longest=None) for line in (first, *others)]


def _lines(entry: Numbered, workings: Workings) -> Iterator[str]:
    match entry:
        case Input():
            yield f"{plain(entry.description)} (input)"
            yield workings.equation(entry).text + (f" (given as {entry.typed})" if entry.typed else "")
        case Reading():
            yield f"{plain(entry.description)} (no formula)"
            yield workings.equation(entry).text
        case Step():
            yield plain(entry.description)
            if entry.solved_from:
                yield f"from {as_text(parse(entry.solved_from))}"
            yield workings.equation(entry).text
            if entry.empirical:
                yield _assumed_units(entry.empirical)
        case Decision():
            comparison = workings.comparison(entry)
            answer = "Yes" if entry.holds else "No"
            yield plain(entry.description)
            yield f"{as_text(comparison.stated)}? {answer}: {as_text(comparison.found)}. {plain(entry.outcome)}"
        case Check():
            yield from _check_lines(entry)
        case Table():
            yield from _table_lines(entry)


def _assumed_units(empirical: Empirical) -> str:
    units = [(symbol(name).text, unit) for name, unit in empirical.units] + [("the result", empirical.result)]
    return "with " + ", ".join(f"{name} in {parse_unit(unit).pretty}" for name, unit in units if unit)


def _check_lines(check: Check) -> Iterator[str]:
    verdict = check.status.upper().replace("-", " ")
    yield f"{check.title} ({', '.join(filter(None, (check.key, check.load)))})"
    if check.utilisation is None:
        stated = f"{as_text(parse(check.condition))}: " if check.condition else ""
        yield f"{stated}{verdict}. {plain(check.reason)}"
        return
    demand, capacity = map(as_text, demand_and_capacity(check))
    ratio = f"{demand} / {capacity} = {format_utilisation(check.utilisation)}"
    yield f"{as_text(parse(check.condition))}: demand / capacity = {ratio}. {verdict}"


def _table_lines(table: Table) -> Iterator[str]:
    yield f"{plain(table.caption)} (table of {counted(len(table.rows), 'row')})"
    for index, column in enumerate(table.columns):
        label = symbol(column.name).text if column.name else plain(column.title)
        if column.formula:
            yield f"{label} = {as_text(parse(column.formula))}" if label else as_text(parse(column.formula))
        if column.total and (total := table.totals[index]) is not None:
            cells = [row[index] for row in table.rows]
            terms = [as_text(number(Value(cell, ""))) for cell in cells if not isinstance(cell, str | None)]
            added = " + ".join(f"({term})" if term.startswith("-") else term for term in terms) or "0"
            yield f"{symbol(column.total).text} = Σ {label} = {added} = {as_text(number(Value(total, column.unit)))}"
