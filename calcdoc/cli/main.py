"""The `calcdoc` command."""

import sys
from typing import Annotated

import typer

from calcdoc.cli.build import build
from calcdoc.cli.check import check
from calcdoc.cli.diff import diff
from calcdoc.cli.drilling import drilling
from calcdoc.cli.edit import edit
from calcdoc.cli.explain import explain
from calcdoc.cli.extract import extract
from calcdoc.cli.init import init
from calcdoc.cli.renew import renew
from calcdoc.cli.saving import blamed_for
from calcdoc.cli.sign import sign
from calcdoc.cli.streams import prepare_streams
from calcdoc.cli.validate import validate
from calcdoc.cli.verify import verify
from calcdoc.engine.errors import CalcdocError
from calcdoc.version import __version__

app = typer.Typer(
    no_args_is_help=True, pretty_exceptions_enable=False, context_settings={"help_option_names": ["-h", "--help"]}
)

for command in (edit, init, check, build, drilling, explain, sign, renew, verify, extract, diff, validate):
    app.command()(command)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"calcdoc {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Signed calculation packages for concrete flat slabs.

    Exit status: 0 all holds; 1 a check fails or is out of scope, or a package does not verify; 2 bad input or use.
    """


def main(arguments: list[str] | None = None) -> None:
    prepare_streams()
    try:
        app(arguments, prog_name="calcdoc")
    except CalcdocError as error:
        for line in str(error).splitlines():
            typer.echo(line if line.startswith(" ") else f"error: {line}", err=True)
        sys.exit(2)
    except OSError as error:
        typer.echo(f"error: {blamed_for(error)}: {error.strerror}", err=True)
        sys.exit(2)
