"""`calcdoc explain`."""

from pathlib import Path
from typing import Annotated

import typer

from calcdoc.engine.record.entries import FAILING
from calcdoc.files import about_file


def explain(
    source: Annotated[Path, typer.Argument(metavar="PROJECT_OR_PACKAGE", help="A project file or a package.")],
    connection: Annotated[str, typer.Argument(metavar="CONNECTION", help="The id of a connection or a sheet.")],
    result: Annotated[
        str | None,
        typer.Argument(metavar="RESULT", help="A check's id, a symbol or a step's number. Default: what governs."),
    ] = None,
) -> None:
    """Print the steps behind one result, from the inputs on. The exit status is the connection's verdict."""
    from calcdoc.archive.explanation import explanation, open_chapter

    chapter = open_chapter(source, connection)
    with about_file(source):
        lines = explanation(chapter, result)
    typer.echo("\n".join(lines))
    if chapter.status in FAILING:
        raise typer.Exit(1)
