"""`calcdoc drilling`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli.check import ProjectArgument
from calcdoc.cli.progress import Progress
from calcdoc.cli.saving import warn
from calcdoc.cli.verdicts import exit_with_verdict
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.formulas.prose import plain
from calcdoc.engine.record.entries import FAILING
from calcdoc.files import write_atomically

_PREFIX = "holes-"


def drilling(
    project: ProjectArgument,
    folder: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write the files.")],
) -> None:
    """Write the holes of each retrofit that passes, as CSV and DXF."""
    from calcdoc.checks.run import calculate
    from calcdoc.project.load import load_project
    from calcdoc.render.exports.drilling import drilling_files

    loaded = load_project(project)
    bolted = {connection.id for connection in loaded.document.connection if connection.drilled}
    if not bolted:
        raise CalcdocError(f"{project}: has no connection with bolts or anchors, so there is nothing to drill")
    with Progress() as progress:
        record = calculate(loaded, track=progress.track)
    taken: set[str] = set()
    written: set[Path] = set()
    for chapter in (chapter for chapter in record.chapters if chapter.id in bolted):
        stem = _file_stem(chapter.id, taken)
        files = {} if chapter.status in FAILING else drilling_files(chapter)
        for ending, content in files.items():
            write_atomically(path := folder / f"{stem}{ending}", content)
            written.add(path)
        if files:
            typer.echo(f"{chapter.id}: {', '.join(str(folder / f'{stem}{ending}') for ending in files)}")
            for text in chapter.warnings:
                warn(f"{chapter.id}: {plain(text)}")
            for check in chapter.checks:
                if check.key.startswith("retrofit.") and check.status == "not-checked":
                    typer.echo(f"not checked: {chapter.id}: {check.title}. {plain(check.reason)}", err=True)
            continue
        typer.echo(
            f"{chapter.id}: no files, since "
            + ("it fails" if chapter.status in FAILING else "it needs no bolts or anchors")
        )
    # Of a connection that now fails, has lost its bolts or has another id.
    for stale in sorted(set(folder.glob(f"{_PREFIX}*")) - written):
        warn(f"{stale} is from an earlier run, and does not hold for this project as it is")
    typer.echo("The construction notes and the rules on shoring are in the package: calcdoc build")
    exit_with_verdict(record)


def _file_stem(connection: str, taken: set[str]) -> str:
    """Safe on every system, and distinct even where letter case is not."""
    base = stem = _PREFIX + re.sub(r"[^\w-]+", "_", connection)
    count = 1
    while stem.casefold() in taken:
        count += 1
        stem = f"{base}-{count}"
    taken.add(stem.casefold())
    return stem
