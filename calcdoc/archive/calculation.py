"""A calculation, with its inputs: as a package recorded it, or as a project file gives it today."""

import hashlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from calcdoc.binding import SHEET_LIST_NAME
from calcdoc.checks.run import calculate
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record import Record
from calcdoc.engine.record.serialising import ATTACHMENT_NAME, from_json
from calcdoc.files import about_file
from calcdoc.project.connection import Connection
from calcdoc.project.load import load_project
from calcdoc.seal.text import printable

Track = Callable[[tuple[Connection, ...]], Iterable[Connection]]

_DATA_SUFFIXES = (".json", ".csv", ".tsv", ".xlsx")


@dataclass(frozen=True, slots=True)
class Calculation:
    """`files` are the input files by name. Those of a package may be other than its record says."""

    record: Record
    files: Mapping[str, bytes]
    sheet_list: bytes | None = None

    @property
    def has_project(self) -> bool:
        """A record that was not made from a project file has no sources, or only data."""
        sources = self.record.sources
        return bool(sources) and not sources[0].name.lower().endswith(_DATA_SUFFIXES)

    @property
    def sources(self) -> dict[str, bytes]:
        """The files that the record lists and that are as it says, in its order."""
        return {
            source.name: self.files[source.name]
            for source in self.record.sources
            if source.name in self.files and hashlib.sha256(self.files[source.name]).hexdigest() == source.sha256
        }

    @property
    def unsound_sources(self) -> list[str]:
        """The names of the files that the record lists, but that are missing or differ."""
        sound = self.sources
        return [source.name for source in self.record.sources if source.name not in sound]


def of_package(package: bytes) -> Calculation:
    from calcdoc.seal.attachments import read_attachments

    return of_attachments(read_attachments(package))


def of_attachments(attachments: Mapping[str, bytes]) -> Calculation:
    files = dict(attachments)
    try:
        record = from_json(files.pop(ATTACHMENT_NAME))
    except CalcdocError as error:
        raise CalcdocError(printable(error)) from error  # The message may quote the file.
    # Earlier releases let an input have this name.
    if any(source.name == SHEET_LIST_NAME for source in record.sources):
        return Calculation(record, files)
    sheet_list = files.pop(SHEET_LIST_NAME, None)
    return Calculation(record, files, sheet_list)


def _of_package_at(path: Path) -> Calculation:
    from calcdoc.seal.attachments import read_package

    content = read_package(path)
    with about_file(path):
        return of_package(content)


def open_calculation(path: Path, *, recording: bool = True, track: Track = iter) -> Calculation:
    """A package's record is taken as it stands. A project file is calculated, with `recording` and `track`."""
    if is_package(path):
        return _of_package_at(path)
    project = load_project(path)
    return Calculation(calculate(project, recording=recording, track=track), project.sources)


def is_package(path: Path) -> bool:
    if path.suffix.lower() == ".pdf":
        return True
    try:
        if not path.is_file():  # A pipe can be read only once.
            return False
        with path.open("rb") as stream:
            return stream.read(5) == b"%PDF-"
    except OSError:
        return False  # Whoever reads the file says what is wrong with it.
