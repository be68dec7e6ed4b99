"""The project's folder, which is all that the page may write in."""

import codecs
import os
import threading
from collections.abc import Iterable
from dataclasses import dataclass, field
from hashlib import sha256
from itertools import count
from pathlib import Path, PurePath
from typing import NamedTuple, Self

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import MEGABYTE, read_file, write_atomically
from calcdoc.project.decoding import decode, is_garbled
from calcdoc.project.load import MAX_BYTES
from calcdoc.project.named_files import safe_name

_USUAL_NAME = "project.toml"


class Saved(NamedTuple):
    """A file that does not exist has no text, and an empty digest."""

    text: str | None
    digest: str


@dataclass
class Folder:
    project: Path
    _watched: list[Path] = field(default_factory=list)
    _saving: threading.Lock = field(default_factory=threading.Lock)

    @classmethod
    def of(cls, named: Path) -> Self:
        path = Path(os.path.realpath(named))
        if path.suffix.lower() == ".toml":
            return cls(path)
        if os.path.isfile(path) or (path.suffix and not os.path.isdir(path)):  # noqa: PTH112, PTH113 (never raise)
            raise CalcdocError(f"{named}: expected a project file that ends in .toml, or a folder")
        found = sorted(each.name for each in path.glob("*.toml") if each.name != "pyproject.toml")
        if len(found) > 1 and _USUAL_NAME not in found:
            raise CalcdocError(f"{named}: holds several .toml files; name one, such as {found[0]}")
        return cls(Path(os.path.realpath(path / (found[0] if len(found) == 1 else _USUAL_NAME))))

    @property
    def path(self) -> Path:
        return self.project.parent

    def inside(self, name: str) -> Path:
        """Refuses a name, or a link, that leads anywhere else."""
        if name != safe_name(name) or Path(os.path.realpath(self.path / name)).parent != self.path:
            raise CalcdocError(f"{name[:200]!r} is not the name of a file in the project's folder")
        return self.path / name

    def read(self) -> Saved:
        if (content := self._content()) is None:
            return Saved(None, "")
        text, guessed = decode(content)
        if is_garbled(text, guessed):
            raise CalcdocError(f"{self.project}: is not UTF-8, so saving could spoil its letters; save it as UTF-8")
        return Saved(text, _digest(content))

    def digest(self) -> str:
        return _digest(self._content())

    def save(self, text: str, over: str) -> str:
        """Only `over` the content with that digest. Its line ends are kept. Returns the new digest."""
        with self._saving:
            earlier = self._content()
            self._require(earlier, over)
            content = _encoded(text, like=earlier or b"")
            if len(content) > MAX_BYTES:
                raise CalcdocError(f"{self.project.name}: would pass the limit of {MAX_BYTES // MEGABYTE} MB")
            if self.project.is_symlink():
                raise CalcdocError(f"{self.project.name}: has become a link to another file, and is left as it is")
            if content != earlier:
                write_atomically(self.project, content)
        return _digest(content)

    def require_unchanged(self, digest: str) -> None:
        self._require(self._content(), digest)

    def keep(self, name: str, content: bytes) -> tuple[Path, bool]:
        """Beside the project, and never in place of another file. Returns where, and whether it is new there."""
        wanted = PurePath(safe_name(name))
        for number in count(1):
            path = self.inside(wanted.name if number == 1 else f"{wanted.stem[:100]}-{number}{wanted.suffix}")
            if not os.path.lexists(path):
                write_atomically(path, content)
                return path, True
            if path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content:
                break
        return path, False

    def packages(self) -> list[str]:
        """Those that the page has made, the latest first."""
        start = self.package.stem
        made = (path for path in self.path.glob("*.pdf") if path.name.startswith(start) and path.is_file())
        return [path.name for path in sorted(made, key=lambda path: -path.stat().st_mtime_ns)]

    @property
    def package(self) -> Path:
        return self.path / safe_name(f"{self.project.stem[:40]}-package.pdf")

    def watch(self, named: Iterable[PurePath]) -> None:
        self._watched = sorted(self.path / each for each in named)

    def stamp(self) -> str:
        """Changes when a file that the project names changes, appears or goes."""
        return _digest(repr([version_of(path) for path in self._watched]).encode())

    def _content(self) -> bytes | None:
        return read_file(self.project, MAX_BYTES) if os.path.lexists(self.project) else None

    def _require(self, content: bytes | None, digest: str) -> None:
        if _digest(content) != digest:
            raise CalcdocError(f"{self.project.name} was changed in another program, and is left as it is")


def version_of(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


def _encoded(text: str, like: bytes) -> bytes:
    content = (text.replace("\n", "\r\n") if b"\r\n" in like else text).encode(errors="replace")
    return codecs.BOM_UTF8 + content if like.startswith(codecs.BOM_UTF8) else content


def _digest(content: bytes | None) -> str:
    return "" if content is None else sha256(content).hexdigest()
