"""Photos, sketches and the logo: the keys that name them, and their files."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import MEGABYTE, about_file
from calcdoc.project import fields as f
from calcdoc.project.fields import FileName
from calcdoc.project.named_files import FileKind, NamedFiles
from calcdoc.project.permit import PhotoPixels
from calcdoc.project.problems import Location, Problem, value_at

MAX_FIGURES = 50
PICTURE = FileKind("a PNG, JPEG or SVG picture", (".png", ".jpg", ".jpeg", ".svg"), 30 * MEGABYTE)
RASTER_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff")


class Figure(f.Table):
    file: FileName
    caption: f.Statement


Figures = Annotated[tuple[Figure, ...], Field(max_length=MAX_FIGURES)]


def read_pictures(raw: dict[str, Any], files: NamedFiles) -> Iterator[Problem]:
    """Read each picture that the raw tables name into `files`. The schema reports a name that is not text."""
    pixels, seen = None, set[str]()
    with suppress(ValidationError):
        if (asked := value_at(raw, ("permit", "photo_pixels"))) is not None:
            pixels = TypeAdapter(PhotoPixels).validate_python(asked)
    for place in _places(raw):
        if isinstance(written := value_at(raw, place), str) and written:
            try:
                name, content = files.read(written, PICTURE)
                require_picture(written, content)
                if name not in seen:
                    seen.add(name)
                    files.attach_instead(name, for_attaching(written, content, pixels))
            except CalcdocError as error:
                yield Problem(place, str(error))


def for_attaching(name: str, content: bytes, pixels: int | None) -> bytes:
    """Where `pixels` are given, a PNG or JPEG of no more on its longer side, and without its camera's data."""
    if not (pixels and content.startswith(RASTER_SIGNATURES)):
        return content
    from calcdoc.imaging import cleaned, is_clean

    with about_file(name):
        return content if is_clean(content, pixels) else cleaned(content, pixels).content


def require_picture(name: str, content: bytes) -> None:
    is_svg = b"<svg" in content[:100_000].replace(b"\0", b"")
    if not (content.startswith(RASTER_SIGNATURES) or is_svg):
        raise CalcdocError(f"{name}: is not {PICTURE.description}; export it as one of these")


def _places(raw: dict[str, Any]) -> Iterator[Location]:
    def indices(place: Location) -> range:
        items = value_at(raw, place)
        return range(len(items) if isinstance(items, list) else 0)

    yield ("look", "logo")
    owners: list[Location] = [(key, index) for key in ("connection", "sheet") for index in indices((key,))]
    for owner in (("project",), *owners):
        yield from ((*owner, "figures", index, "file") for index in indices((*owner, "figures"))[:MAX_FIGURES])
