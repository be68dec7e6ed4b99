"""What a package would give away besides its calculation: a workbook's other sheets, and where a photo was taken."""

import re
import warnings
from io import BytesIO

from calcdoc.project.named_files import NamedFiles
from calcdoc.project.pictures import RASTER_SIGNATURES
from calcdoc.project.problems import some_of
from calcdoc.project.schedule.excerpt import excerpt, original_hash
from calcdoc.project.schedule.report import Report

_GPS_DIRECTORY, _LATITUDE = 0x8825, 2
_IN_XMP = re.compile(rb"exif:GPSLatitude")


def settle_attachments(files: NamedFiles, report: Report, *, tables_only: bool) -> None:
    """Once all is read. With `tables_only`, each workbook's attachment becomes the sheets that were read."""
    for name, book in files.workbooks.items():
        # An extracted project reads the excerpt itself, and attaches it as it is.
        if tables_only and not original_hash(files.sources[name]):
            files.attach_instead(name, excerpt(files.sources[name], book.tables_read))
        if original := original_hash(files.sources[name]):
            read = some_of([repr(sheet) for sheet in book.tables_read], 30)
            report.statements.append(
                f"{name} is attached with only the values of the sheets that were read: {read}. "
                f"The SHA-256 of the whole workbook is {original}."
            )
        elif unread := [repr(sheet) for sheet in book.names if sheet not in book.tables_read and book.top_rows(sheet)]:
            report.notices.append(
                f"{book.source}: is attached whole, with sheets that were not read: {some_of(unread, 5)}. They may be "
                'private, as a licence number is; to leave them out, add attach = "tables" to [project]'
            )
    if photos := [name for name, content in files.sources.items() if _tells_position(content)]:
        report.notices.append(
            f"{some_of(photos)}: attached with the position where it was taken; to strip it, set permit.photo_pixels"
        )


def _tells_position(content: bytes) -> bool:
    if not content.startswith(RASTER_SIGNATURES):
        return False
    from PIL import Image

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # PNG's own getexif would decode every pixel of a file whose size is not yet checked.
            picture, exif = Image.open(BytesIO(content)), Image.Exif()
            exif.load(picture.info.get("exif", b""))
            return _LATITUDE in exif.get_ifd(_GPS_DIRECTORY) or _IN_XMP.search(content) is not None
    # Pillow lets through whatever its parsers raise. A damaged picture is reported where it is drawn.
    except Exception:
        return False
