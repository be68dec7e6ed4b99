"""`calcdoc check`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.archive.building import check_outputs
from calcdoc.cli import selection
from calcdoc.cli.interruption import Interruption
from calcdoc.cli.progress import Progress
from calcdoc.cli.verdicts import exit_with_verdict, print_verdicts
from calcdoc.files import write_atomically

ProjectArgument = Annotated[Path, typer.Argument(metavar="PROJECT", help="A project file.")]


def check(
    project: ProjectArgument,
    as_json: Annotated[bool, typer.Option("--json", help="Print every check as JSON.")] = False,
    every: Annotated[bool, typer.Option("--all", help="List each connection, even of a large project.")] = False,
    only: selection.OnlyOption = None,
    results: selection.ResultsOption = None,
) -> None:
    """Run the checks and print their verdicts. No PDF is made."""
    from calcdoc.checks.run import calculate
    from calcdoc.engine.record.results import results_of
    from calcdoc.project.load import load_project

    selection.check_results_name(results)
    with Interruption() as interruption, Progress(interruption.check) as progress:
        loaded = load_project(project)
        check_outputs([results], loaded)
        record = calculate(loaded, recording=False, track=progress.track, only=selection.chosen_ids(only, loaded))
        if results:
            table = selection.results_table(results, record, loaded)
            interruption.finish()
            write_atomically(results, table)
    if as_json:
        typer.echo(json.dumps(results_of(record), indent=1))
    else:
        print_verdicts(record, every=every or bool(only), part_of=len(loaded.document.ids))
        if results:
            typer.echo(f"{results}: written")
    exit_with_verdict(record)
