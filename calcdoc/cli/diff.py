"""`calcdoc diff`."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from calcdoc.cli.progress import Progress
from calcdoc.cli.verdicts import exit_with_verdict
from calcdoc.engine.record import Record
from calcdoc.engine.record.entries import FAILING
from calcdoc.seal.text import printable

if TYPE_CHECKING:
    from calcdoc.engine.record.changes import Changes


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A package or a project file.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="A package or a project file.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the changes as JSON.")] = False,
) -> None:
    """List what changed from one revision to another. The exit status is the verdict of NEW."""
    from calcdoc.archive.calculation import open_calculation
    from calcdoc.archive.revisions import changes_between

    with Progress() as progress:
        before, after = (open_calculation(path, recording=False, track=progress.track) for path in (old, new))
        changes = changes_between(before, after)
    typer.echo(
        json.dumps(_data(changes, after.record), indent=1) if as_json else "\n".join(_lines(changes, after.record))
    )
    exit_with_verdict(after.record)


def _data(changes: "Changes", new: Record) -> dict[str, Any]:
    status = "fail" if new.status in FAILING else new.status
    return {"format": 1, "status": status, "changed": changes.changed, **asdict(changes)}


def _lines(changes: "Changes", new: Record) -> Iterator[str]:
    for heading, statements in changes.statements:
        yield heading
        for statement in statements:
            about = f"{', '.join(statement.chapters)}: " if statement.chapters else ""
            yield f"  {printable(about + statement.text, longest=None)}"
    if not changes.changed:
        yield "No other changes." if changes.caveat else "No changes."
    if failing := [chapter.id for chapter in new.chapters if chapter.status in FAILING]:
        yield printable(f"Failing or out of scope in the new revision: {', '.join(failing)}", longest=None)
