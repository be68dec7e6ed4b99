"""Files that a project names: where each is found, and the name that it is attached under."""

import hashlib
import logging
import os
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from calcdoc.engine.errors import CalcdocError, suggestion
from calcdoc.files import MEGABYTE, check_size, read_file

MAX_TOTAL_BYTES = 200 * MEGABYTE
MAX_FOLDER_FILES = 100
_MAX_FOLDER_ENTRIES = 2000
_MAX_STEM_BYTES = 150
_UNSAFE = re.compile(r'[<>:"/\\|?*]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


@dataclass(frozen=True)
class FileKind:
    """What a key may name. `description` completes "expected ..."; `suffixes` are in lower case."""

    description: str
    suffixes: tuple[str, ...]
    max_bytes: int


class NamedFiles:
    """Reads the files that one project names, and keeps them in `sources` by attachment name, its own file first.

    `origin` is the project file's folder, or files in memory by attachment name. The rule is the same for both: a
    file under the attachment name comes first, so an extracted project reads what its package was made from.
    `workbooks` are those that have been opened. `originals` are the files that something else is attached for.
    `sought` are the files and folders that were looked for, from the project's folder, whether or not they were found.
    """

    def __init__(self, name: str, content: bytes, origin: Path | Mapping[str, bytes]) -> None:
        self.sources = {safe_name(name): content}
        self.workbooks: dict[str, Any] = {}
        self.originals: list[bytes] = []
        self.sought: set[PurePosixPath] = set()
        self._paths: dict[str, PurePosixPath] = {}
        self._origin = origin

    def read(self, written: str, kind: FileKind) -> tuple[str, bytes]:
        """The attachment name and the content of the file that the project calls `written`."""
        path, name = _path_of(written), attachment_name(written)
        if any(unicodedata.category(letter) == "Cc" for letter in written):
            raise CalcdocError(f"{written!r} holds a control character; write a path with \\ in single quotes")
        if path.suffix.lower() not in kind.suffixes:
            raise CalcdocError(f"{written}: expected {kind.description}, ending in {' or '.join(kind.suffixes)}")
        return name, self._keep(written, name, path, kind)

    def attach_instead(self, name: str, content: bytes) -> None:
        """`content` must read as the file did, since `verify` has nothing else."""
        if content is not self.sources[name]:
            self.originals.append(self.sources[name])
        self.sources[name] = content

    def read_folder(self, written: str, kind: FileKind) -> dict[str, str]:
        """The attachment name of each file of this kind in a folder, by its path within the folder.

        The name spells that path, so that the folder can be listed again from the attachments alone.
        """
        self.sought.add(folder := _path_of(written))
        tag = f"folder-{hashlib.sha256(unicodedata.normalize('NFC', str(folder)).encode()).hexdigest()[:8]}~"
        beside = _listing(self._origin) if isinstance(self._origin, Path) else self._origin
        paths = [name.removeprefix(tag).replace("~", "/") for name in beside if name.startswith(tag)]
        if not paths and isinstance(self._origin, Path):
            paths = _files_in(self._origin / folder)
        paths = sorted(path for path in paths if path.lower().endswith(kind.suffixes))
        if not 0 < len(paths) <= MAX_FOLDER_FILES:
            wanted = f"1 to {MAX_FOLDER_FILES} files ending in {' or '.join(kind.suffixes)}"
            raise CalcdocError(f"{written!r}: expected a folder of {wanted}, found {len(paths)}")
        names = {path: tag + path.replace("/", "~") for path in paths}
        for path, name in names.items():
            if name != safe_name(name) or "~" in path or ".." in path.split("/"):
                raise CalcdocError(f"{written!r}: {path!r} cannot be attached; give it a short name of plain letters")
            self._keep(f"{folder}/{path}", name, folder / path, kind)
        return names

    def _keep(self, written: str, name: str, path: PurePosixPath, kind: FileKind) -> bytes:
        if self._paths.get(name) != path:
            self.sought.add(path)
            if clash := next((other for other in self.sources if other.casefold() == name.casefold()), None):
                raise CalcdocError(f"{written}: would be attached under the same name as {clash}; rename one of them")
            self.sources[name], self._paths[name] = self._find(name, path, kind.max_bytes), path
        if sum(map(len, self.sources.values())) > MAX_TOTAL_BYTES:
            raise CalcdocError(f"{written}: takes the project's files past {MAX_TOTAL_BYTES // MEGABYTE} MB in all")
        return self.sources[name]

    def _find(self, name: str, path: PurePosixPath, limit: int) -> bytes:
        if isinstance(self._origin, Path):
            return _from_disk(self._origin / name, self._origin / path, limit)
        if name not in self._origin:
            raise CalcdocError(f"{path}: is not among the attached files; expected one called {name}")
        check_size(path, self._origin[name], limit)
        return self._origin[name]


def attachment_name(written: str) -> str:
    """A plain file name stays as it is. Any other path gets a tag, so that no unrelated file is taken for its copy."""
    path = _path_of(written)
    text = unicodedata.normalize("NFC", str(path))
    if text == safe_name(text):
        return text
    flat = PurePosixPath(safe_name(path.name))
    return safe_name(f"{_shortened(flat.stem, 100)}-{hashlib.sha256(text.encode()).hexdigest()[:8]}{flat.suffix}")


def safe_name(name: str) -> str:
    """A file name that every system can write, and that leads into no other folder."""
    printable = "".join(letter if letter.isprintable() else "_" for letter in unicodedata.normalize("NFC", name))
    flat = PurePosixPath(_UNSAFE.sub("_", printable).strip(" .") or "_")
    short = (_shortened(flat.stem, _MAX_STEM_BYTES) + _shortened(flat.suffix, 20)).rstrip(" .")
    return f"_{short[:30].rstrip(' .')}" if _WINDOWS_DEVICE.match(short) else short


def _shortened(text: str, most_bytes: int) -> str:
    return text.encode()[:most_bytes].decode(errors="ignore")


def _path_of(written: str) -> PurePosixPath:
    return PurePosixPath(written.strip().replace("\\", "/"))


def _listing(folder: Path) -> list[str]:
    try:
        return sorted(path.name for path in folder.iterdir())
    except (OSError, ValueError):
        return []


def _files_in(folder: Path) -> list[str]:
    """Paths within a folder. Hidden files and folders, such as those of editors and of Git, are passed over."""
    if not os.path.isdir(folder):  # noqa: PTH112 (never raises)
        raise CalcdocError(f"{folder}: there is no such folder{suggestion(folder.name, _listing(folder.parent))}")
    paths: list[str] = []
    seen = 0
    for above, folders, files in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        if (seen := seen + len(folders) + len(files)) > _MAX_FOLDER_ENTRIES:
            raise CalcdocError(f"{folder}: holds more than the limit of {_MAX_FOLDER_ENTRIES} files and folders")
        paths += [Path(above, name).relative_to(folder).as_posix() for name in files if not name.startswith(".")]
    return paths


def _from_disk(copy: Path, original: Path, limit: int) -> bytes:
    found = [path for path in dict.fromkeys((copy, original)) if os.path.isfile(path)]  # noqa: PTH113 (never raises)
    if not found:
        beside = [path.name for path in original.parent.glob("*.*")] if os.path.isdir(original.parent) else []  # noqa: PTH112
        raise CalcdocError(f"{original}: there is no such file{suggestion(original.name, beside)}")
    content = read_file(found[0], limit)
    if len(found) == 2 and read_file(original, limit) != content:
        logging.getLogger(__name__).warning(
            "warning: read the extracted copy %s, which differs from %s; delete the copy to read that", copy, original
        )
    return content
