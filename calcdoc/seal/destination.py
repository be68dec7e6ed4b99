"""Where a package may be written, and writing it without losing a signed one."""

from hashlib import sha256
from pathlib import Path

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import check_writable, is_same_file, write_atomically


def check_destination(output: Path, *inputs: Path | None) -> None:
    """All that can be known of where a package is to go, before the work is done."""
    check_output_is_no_input(output, *inputs)
    check_is_pdf_name(output)
    check_writable(output)


def check_output_is_no_input(output: Path, *inputs: Path | None) -> None:
    """A slip of the hand must not put a PDF in the place of a private key."""
    for path in filter(None, inputs):
        if is_same_file(path, output):
            raise CalcdocError(f"{output}: is one of the files to sign with; name another file to write to")


def check_is_pdf_name(output: Path) -> None:
    """Nor in the place of a project file or a schedule."""
    if output.suffix.lower() != ".pdf":
        raise CalcdocError(f"{output}: expected a file name that ends in .pdf")


def write_package(output: Path, content: bytes) -> Path | None:
    """A signed package that `content` would replace is first kept beside it. Returns where."""
    try:
        earlier = output.read_bytes() if output.is_file() else b""
    except OSError:
        earlier = b""
    kept = None
    # A further signature is appended to the earlier bytes, so signing in place loses nothing.
    if b"/ByteRange" in earlier and not content.startswith(earlier) and not _has_only_demo_signatures(earlier):
        kept = output.with_name(f"{output.stem}.superseded-{sha256(earlier).hexdigest()[:8]}.pdf")
        write_atomically(kept, earlier)
    write_atomically(output, content)
    return kept


def _has_only_demo_signatures(package: bytes) -> bool:
    from calcdoc.seal.verification import verify_signatures

    try:
        signers = verify_signatures(package).signers
    except CalcdocError:
        return False
    return bool(signers) and all(signer.demo for signer in signers)
