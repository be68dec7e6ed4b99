"""A record's verdicts in the terminal."""

from collections import Counter
from collections.abc import Sequence

import typer

from calcdoc.engine.formulas.numbers import format_utilisation
from calcdoc.engine.formulas.prose import plain
from calcdoc.engine.record import Chapter, Record
from calcdoc.engine.record.entries import FAILING, Check
from calcdoc.engine.wording import counted
from calcdoc.render.pages.building import gathered, level_title, worst_of
from calcdoc.render.pages.naming import naming

_COLOURS = {"pass": "green", "fail": "red", "out-of-scope": "red"}
_LISTED_SINGLY = 30
_IDS_NAMED = 6
_ON_READING = "In reading the inputs: "


def print_verdicts(record: Record, *, every: bool = False, part_of: int = 0) -> None:
    """Past a screenful, and unless `every` one is wanted, those that pass are summed up by level."""
    chapters = record.chapters
    connections = [chapter.id for chapter in chapters if chapter.kind == "connection"]
    singly = every or len(chapters) <= _LISTED_SINGLY
    _print_chapters(chapters if singly else [each for each in chapters if each.status in FAILING], warnings=singly)
    left = _print_open_items(chapters, connections, len(chapters) if singly else _IDS_NAMED)
    if not singly:
        _print_building(chapters, connections)
    for text in map(plain, record.basis.warnings):
        if not text.startswith(_ON_READING):  # Those were printed as the files were read.
            typer.echo(f"warning: {text}")
    parts = [_tally(chapters)]
    if left:
        parts.append(f"{counted(left, 'item')} left to the engineer")
    if len(chapters) < part_of:
        parts.append(f"only {len(chapters)} of the project's {part_of}")
    typer.echo(f"{record.title_block.code}: {'; '.join(parts)}")


def exit_with_verdict(record: Record) -> None:
    if record.status in FAILING:
        raise typer.Exit(1)


def _print_open_items(chapters: Sequence[Chapter], connections: Sequence[str], most: int) -> int:
    """Each once, with its connections. Returns how many there are."""
    left = [(check, chapter.id) for chapter in chapters for check in chapter.checks if check.status == "not-checked"]
    items = gathered(left, lambda one: one[0].title)
    for title, checks in items.items():
        lead = f"not checked: {title}."
        for reason, places in gathered(checks, lambda one: one[0].reason).items():
            typer.echo(f"{lead} {plain(reason)}\n    at {_named([mark for _, mark in places], connections, most)}")
            lead = "  Elsewhere:"
    return len(items)


def _named(ids: Sequence[str], connections: Sequence[str], most: int) -> str:
    lead, named, unnamed = naming(list(dict.fromkeys(ids)), connections, most)
    return lead + ", ".join(named) + (f" and {unnamed} more" if unnamed else "")


def _print_building(chapters: Sequence[Chapter], connections: Sequence[str]) -> None:
    warnings = [(text, chapter.id) for chapter in chapters for text in _warnings(chapter)]
    for text, places in gathered(warnings, lambda one: one[0]).items():
        typer.echo(f"{text}\n    at {_named([mark for _, mark in places], connections, _IDS_NAMED)}")
    levels = gathered(chapters, lambda chapter: level_title(chapter.level))
    rows = [
        (title or ("No level" if len(levels) > 1 else "All"), _tally(own), worst_of(own))
        for title, own in levels.items()
    ]
    widths = [max(map(len, texts)) for texts in zip(*((a, b, c.id) for a, b, c in rows), strict=True)]
    for title, tally, worst in rows:
        typer.echo(f"{title:<{widths[0]}}  {tally:<{widths[1]}}  worst: {_headline(worst, widths[2])}")
    typer.echo("`calcdoc check --all` lists those that pass too.")


def _print_chapters(chapters: Sequence[Chapter], *, warnings: bool) -> None:
    width = max((len(chapter.id) for chapter in chapters), default=0)
    for chapter in chapters:
        typer.echo(_headline(chapter, width))
        failing = (check for check in chapter.checks if check.status in FAILING and check is not chapter.governing)
        details = [chapter.summary, *map(_with_status, failing), *(_warnings(chapter) if warnings else ())]
        for line in filter(None, details):
            typer.echo(f"{'':<{width}}        {line}")


def _headline(chapter: Chapter, width: int) -> str:
    governing = chapter.governing
    verdict = typer.style(f"{chapter.status.upper().replace('-', ' '):<5}", fg=_COLOURS.get(chapter.status), bold=True)
    return f"{chapter.id:<{width}}  {verdict} {_describe(governing) if governing else ''}"


def _warnings(chapter: Chapter) -> list[str]:
    return [f"warning: {text}" for text in map(plain, chapter.warnings)]


def _tally(chapters: Sequence[Chapter]) -> str:
    counts = Counter(chapter.status for chapter in chapters)
    return ", ".join(f"{count} {status.replace('-', ' ')}" for status, count in counts.items())


def _with_status(check: Check) -> str:
    return f"{check.status.replace('-', ' ')}: {_describe(check)}"


def _describe(check: Check) -> str:
    if check.utilisation is None:
        return f"{check.title}. {plain(check.reason)}"
    return f"{format_utilisation(check.utilisation)}  {check.title}" + (f" ({check.load})" if check.load else "")
