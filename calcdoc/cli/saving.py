"""Writing a package from a command, and saying what became of it."""

import errno
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from calcdoc.seal.destination import write_package
from calcdoc.seal.text import utc

if TYPE_CHECKING:
    from calcdoc.engine.record import Record
    from calcdoc.seal.request import SigningRequest

_OUT_OF_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def warn(warning: str) -> None:
    typer.echo(f"warning: {warning}", err=True)


def save_package(output: Path, content: bytes) -> None:
    if kept := write_package(output, content):
        warn(f"{output} was signed, so it is kept as {kept}")


def advise_on_signatures(signed: bytes, record: "Record", request: "SigningRequest") -> None:
    from calcdoc.seal.cautions import about_key, about_signers, about_time
    from calcdoc.seal.verification import verify_signatures

    report = verify_signatures(signed)
    if report.provable_until and not any(signer.demo for signer in report.signers):
        typer.echo(f"The signatures can be proved until {utc(report.provable_until)}.")
    for warning in (*about_key(request.key), *about_signers(report, record.title_block), *about_time(report)):
        warn(warning)


def blamed_for(error: OSError) -> str:
    """Outputs name themselves when they fail. That leaves what is printed, and the libraries' temporary files."""
    folder = tempfile.tempdir  # None until it has been used.
    if folder and error.errno in _OUT_OF_ROOM:
        is_temporary = str(error.filename).startswith(folder) if error.filename else _can_print()
        if is_temporary:
            return f"the temporary folder {folder} (set TMPDIR to use another)"
    return str(error.filename or "the output")


def _can_print() -> bool:
    """What could not be printed is still waiting."""
    try:
        sys.stdout.flush()
    except OSError:
        return False
    return True
