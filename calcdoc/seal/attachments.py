"""Opening a package and reading what is attached to it, within limits."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

import pikepdf

from calcdoc.binding.streams import unpack
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record.serialising import ATTACHMENT_NAME
from calcdoc.files import MEGABYTE, read_file

PACKAGE_LIMIT = 500 * MEGABYTE
UNPACKED_LIMIT = 250 * MEGABYTE
COUNT_LIMIT = 1000


class DamagedPdfError(CalcdocError):
    """A file that cannot be parsed as a PDF."""


def read_package(path: Path) -> bytes:
    return read_file(path, PACKAGE_LIMIT)


@contextmanager
def open_pdf(content: bytes) -> Iterator[pikepdf.Pdf]:
    """No repair is tried: what a repair would show is not what was signed."""
    encrypted = CalcdocError("the PDF is encrypted, which a calcdoc package never is")
    try:
        with pikepdf.open(BytesIO(content), attempt_recovery=False, inherit_page_attributes=False) as pdf:
            if pdf.is_encrypted:
                raise encrypted
            yield pdf
    except pikepdf.PasswordError:
        raise encrypted from None
    # pikepdf raises the built-in errors where an object is of another type than its place requires.
    except (pikepdf.PdfError, RuntimeError, ValueError, TypeError, LookupError, AttributeError, OverflowError) as error:
        problem = "the PDF is damaged or cut short" if b"%PDF-" in content[:1024] else "the file is not a PDF"
        raise DamagedPdfError(problem) from error


def check_is_package(pdf: pikepdf.Pdf) -> None:
    if ATTACHMENT_NAME not in pdf.attachments:
        raise CalcdocError(f"the PDF is not a calcdoc package: it has no attachment {ATTACHMENT_NAME}")


def read_attachments(package: bytes) -> dict[str, bytes]:
    """Every attachment, the record included. The names are the file's own: check one before using it as a path."""
    with open_pdf(package) as pdf:
        check_is_package(pdf)
        if len(pdf.attachments) > COUNT_LIMIT:
            raise CalcdocError(f"the package has more than the limit of {COUNT_LIMIT} attachments")
        attachments, room = {}, UNPACKED_LIMIT
        for name, attachment in pdf.attachments.items():
            attachments[name] = unpack(attachment.get_file().obj, room, f"the attachment {name!r}")
            room -= len(attachments[name])
        return attachments
