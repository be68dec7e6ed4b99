"""`calcdoc extract`."""

from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli.saving import warn
from calcdoc.engine.errors import CalcdocError
from calcdoc.files import about_file
from calcdoc.seal.text import printable

_SIGNED_NAME = "signed-package.pdf"


def extract(
    package: Annotated[Path, typer.Argument(metavar="FILE.pdf", help="A package.")],
    folder: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write into.")],
) -> None:
    """Write a package's inputs and its record into a folder. A file that differs is never replaced."""
    from calcdoc.archive.calculation import of_attachments
    from calcdoc.archive.extraction import write_attachments
    from calcdoc.seal.attachments import read_attachments, read_package

    content = read_package(package)
    signed = _signed_package_in(content)
    with about_file(package):
        attachments = read_attachments(signed or content)
    if signed and _SIGNED_NAME in attachments:
        raise CalcdocError(f"{package}: has an attachment named {_SIGNED_NAME}, the name for the signed package")
    targets = write_attachments({**attachments, _SIGNED_NAME: signed} if signed else attachments, folder)
    for name, target in targets.items():
        typer.echo(f"{target}" if target.name == name else f"{target} (attached as {printable(name)})")
    if signed:
        what = f"{_SIGNED_NAME} is the package as it was signed, and the other files are from that"
        typer.echo(f"note: {package}: something was added after signing; {what}", err=True)
    try:
        unsound = of_attachments(attachments).unsound_sources
        faults = [f"{printable(name)} is missing, or is not the file that the record was made from" for name in unsound]
    except CalcdocError as error:
        faults = [str(error)]
    for fault in faults:
        warn(f"{package}: {fault}")
    if faults:
        raise typer.Exit(1)


def _signed_package_in(content: bytes) -> bytes | None:
    """Where something other than signatures was added to it, such as a city's stamp."""
    if b"/ByteRange" not in content:
        return None
    from calcdoc.seal.verification import verify_signatures

    try:
        length = verify_signatures(content).intact_length
    except CalcdocError:
        return None
    return content[:length] if length else None
