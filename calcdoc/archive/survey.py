"""Many packages at once: finding them, and one table of what needs doing."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from calcdoc.archive.verification import Findings
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.wording import counted
from calcdoc.seal.attachments import check_is_package, open_pdf
from calcdoc.seal.text import listed, printable

_HEADINGS = ("Package", "Result", "Corrections", "Provable until", "Renewal")
_RENEWAL = {None: "", "not-due": "", "due": "DUE", "overdue": "OVERDUE"}


@dataclass(frozen=True, slots=True)
class Surveyed:
    """Without `findings`, it has an `error`; or else it is some other PDF in a folder, and was skipped."""

    path: Path
    findings: Findings | None = None
    error: str = ""


def pdfs_in(folder: Path) -> list[Path]:
    """With those of its subfolders. Links to folders are not followed, and one that cannot be read is an error."""

    def refuse(error: OSError) -> None:
        raise CalcdocError(f"{error.filename}: cannot be read: {error.strerror}")

    found = (Path(place, name) for place, _, names in os.walk(folder, onerror=refuse) for name in names)
    # macOS leaves a ._ twin of each file on a foreign disk.
    pdfs = sorted(path for path in found if path.suffix.lower() == ".pdf" and not path.name.startswith("._"))
    return [path for path in pdfs if path.is_file() or not path.exists()]


def is_other_pdf(content: bytes) -> bool:
    """Only a sound PDF with no trace of calcdoc. A package that lost its record must not go unnoticed."""
    try:
        with open_pdf(content) as pdf:
            try:
                check_is_package(pdf)
            except CalcdocError:
                return b"calcdoc" not in content and "calcdoc" not in str(pdf.docinfo.get("/Creator", ""))
    except CalcdocError:
        pass
    return False


def table(surveyed: Sequence[Surveyed]) -> list[str]:
    rows = [_HEADINGS, *map(_row, surveyed)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    notes = [f"{printable(each.path, None)}: {note}" for each in surveyed for note in _notes(each)]
    return [*lines, "", *notes, *([""] if notes else []), _totals(surveyed)]


def _row(one: Surveyed) -> tuple[str, str, str, str, str]:
    name, findings = printable(one.path, None), one.findings
    if findings is None:
        return name, "CANNOT BE CHECKED" if one.error else "skipped: not a package", "", "", ""
    until = findings.signatures.provable_until
    corrections = str(len(findings.corrections) or "")
    return (
        name,
        _result(findings),
        corrections,
        f"{until:%Y-%m-%d}" if until else "",
        _RENEWAL[findings.signatures.renewal],
    )


def _result(findings: Findings) -> str:
    if findings.needs_attention:
        return "NEEDS ATTENTION"
    if findings.is_only_lapsed:
        return "NO LONGER PROVABLE"
    return "verifies" if findings.verifies else f"FAILS ({', '.join(findings.failed)})"


def _notes(one: Surveyed) -> Iterator[str]:
    if one.error:
        yield one.error
    if findings := one.findings:
        yield from (f"{part.key}: {part.summary}" for part in findings.parts if part.status == "fail")
        yield from (
            f"rebuild: {part.summary}"
            for part in findings.parts
            if part.key == "rebuild" and part.status == "not-checked"
        )
        for name, touched in findings.corrections.items():
            yield f"correction {name} touches {listed(touched)}"
        yield from (f"warning: {each}" for each in findings.warnings)


def _totals(surveyed: Sequence[Surveyed]) -> str:
    checked = [each.findings for each in surveyed if each.findings]
    total = len(checked) + sum(bool(each.error) for each in surveyed)
    due = sum(each.signatures.renewal in ("due", "overdue") for each in checked)
    touched = sum(bool(each.corrections) for each in checked)
    passed = sum(each.verifies for each in checked)
    words = f"Verified: {passed} of {counted(total, 'package')}. "
    words += f"Touched by a correction: {touched}. Due for renewal: {due}."
    if any(signer.trust.status == "not-checked" for each in checked for signer in each.signatures.signers):
        return f"{words} Without --trust, no signer's identity is established."
    return words
