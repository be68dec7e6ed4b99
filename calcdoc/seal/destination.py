"""Where a package may be written, and writing it without losing a signed one."""

import os
import secrets
from hashlib import sha256
from pathlib import Path

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import write_atomically

_OPEN_FILES_ARE_LOCKED = os.name == "nt"


def is_same_file(one: Path, other: Path) -> bool:
    """Unlike Path.exists, this never raises: whoever opens the file says what is wrong with it."""
    return all(map(os.path.exists, (one, other))) and one.samefile(other)


def check_output_is_no_input(output: Path, *inputs: Path | None) -> None:
    """A slip of the hand must not put a PDF in the place of a private key."""
    for path in filter(None, inputs):
        if is_same_file(path, output):
            raise CalcdocError(f"{output}: is one of the files to sign with; name another file to write to")


def check_is_pdf_name(output: Path) -> None:
    """Nor in the place of a project file or a schedule."""
    if output.suffix.lower() != ".pdf":
        raise CalcdocError(f"{output}: expected a file name that ends in .pdf")


def check_writable(output: Path) -> None:
    """Before the work is done and a PIN is asked for. Nothing is left behind, not even a folder."""
    try:
        target = output.resolve()
        if target.exists() and not target.is_file():
            raise CalcdocError(f"{output}: is not a regular file; expected a file name to write to")
        folder = next(each for each in target.parents if each.exists())
        if not folder.is_dir():
            raise CalcdocError(f"{output}: cannot be written: {folder.name} is a file, not a folder")
        # Not by tempfile, which on Windows tries a forbidden folder almost without end.
        trial = folder / f".calcdoc-{secrets.token_hex(6)}.partial"
        trial.touch(exist_ok=False)
        trial.unlink()
    except OSError as error:
        raise CalcdocError(f"{output}: cannot be written: {error.strerror}") from error
    if _OPEN_FILES_ARE_LOCKED and target.exists():
        try:
            target.open("r+b").close()
        except OSError:
            raise CalcdocError(f"{output}: cannot be written: it is open in another program, or read-only") from None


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
