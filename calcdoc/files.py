"""Reading and writing users' files, with errors that they can act on."""

import os
import secrets
from pathlib import Path

from calcdoc.engine.errors import CalcdocError

MEGABYTE = 1_000_000
PAGE_SUFFIXES = (".html", ".htm")


def read_file(path: Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        with path.open("rb") as stream:
            content = stream.read(limit + 1)
    except OSError as error:
        raise CalcdocError(f"{path}: cannot be read: {error.strerror}") from error
    if len(content) > limit:
        raise CalcdocError(f"{path}: is larger than the limit of {limit / MEGABYTE:g} MB")
    return content


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path` in one move, so that a failure or an interruption leaves the earlier file whole."""
    try:
        target = path.resolve()
        if target.exists() and not target.is_file():
            raise CalcdocError(f"{path}: is not a regular file; expected a file name to write to")
        if blocker := next((folder for folder in target.parents if folder.is_file()), None):
            raise CalcdocError(f"{path}: cannot be written: {blocker.name} is a file, not a folder")
        target.parent.mkdir(parents=True, exist_ok=True)
        _replace(target, content)
    except OSError as error:
        raise CalcdocError(f"{path}: cannot be written: {error.strerror}") from error


def _replace(target: Path, content: bytes) -> None:
    partial = target.with_name(f".calcdoc-{secrets.token_hex(6)}.partial")
    try:
        with partial.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
