"""Reading and writing users' files, with errors that they can act on."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from calcdoc.engine.errors import CalcdocError

MEGABYTE = 1_000_000
PAGE_SUFFIXES = (".html", ".htm")
_OPEN_FILES_ARE_LOCKED = os.name == "nt"


def read_file(path: Path, limit: int) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        with path.open("rb") as stream:
            content = stream.read(limit + 1)
    except OSError as error:
        raise CalcdocError(f"{path}: cannot be read: {error.strerror}") from error
    check_size(path, content, limit)
    return content


def check_size(name: object, content: bytes, limit: int) -> None:
    if len(content) > limit:
        raise CalcdocError(f"{name}: is larger than the limit of {limit / MEGABYTE:g} MB")


@contextmanager
def about_file(name: object) -> Iterator[None]:
    """Put the file's name before the message of an error about its content."""
    try:
        yield
    except CalcdocError as error:
        raise CalcdocError(f"{name}: {error}") from error


def is_same_file(one: Path, other: Path) -> bool:
    """Unlike Path.exists, this never raises: whoever opens the file says what is wrong with it."""
    return all(map(os.path.exists, (one, other))) and one.samefile(other)


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path` in one move, so that a failure or an interruption leaves the earlier file whole."""
    with _writing(path) as target:
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = _partial_in(target.parent)
        try:
            with partial.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)


def check_writable(path: Path) -> None:
    """Before the work is done and a PIN is asked for. Nothing is left behind, not even a folder."""
    with _writing(path) as target:
        trial = _partial_in(next(folder for folder in target.parents if folder.exists()))
        trial.touch(exist_ok=False)
        trial.unlink()
    if _OPEN_FILES_ARE_LOCKED and target.exists():
        try:
            target.open("r+b").close()
        except OSError:
            raise CalcdocError(f"{path}: cannot be written: it is open in another program, or read-only") from None


@contextmanager
def _writing(path: Path) -> Iterator[Path]:
    """Gives the file that `path` leads to."""
    try:
        target = path.resolve()
        if target.exists() and not target.is_file():
            raise CalcdocError(f"{path}: is not a regular file; expected a file name to write to")
        if blocker := next((folder for folder in target.parents if folder.is_file()), None):
            raise CalcdocError(f"{path}: cannot be written: {blocker.name} is a file, not a folder")
        yield target
    except OSError as error:
        raise CalcdocError(f"{path}: cannot be written: {error.strerror}") from error


def _partial_in(folder: Path) -> Path:
    """Not by tempfile, which on Windows tries a forbidden folder almost without end."""
    return folder / f".calcdoc-{secrets.token_hex(6)}.partial"
