"""Whether a package's sheets are those that its list of sheets binds to the record."""

from dataclasses import asdict
from hashlib import sha256

from calcdoc.archive.corrections.entries import made_since
from calcdoc.archive.part import Outcome, Part
from calcdoc.binding import SHEET_LIST_NAME
from calcdoc.binding.sheet_list import read_sheet_list
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.wording import counted
from calcdoc.seal.report import Mark, SignaturesReport
from calcdoc.seal.sheets import SheetDifferences, compare_sheets, digests_of, marks_of
from calcdoc.seal.text import listed, printable, some

_FIRST_TO_BIND = "0.2.0"


def pages_part(
    package: bytes, program: str, record_json: bytes, sheet_list: bytes | None, signatures: SignaturesReport
) -> Part:
    if sheet_list is None:
        if made_since(_FIRST_TO_BIND, program):
            return pages_without_answer("fail", f"the list of sheets, {SHEET_LIST_NAME}, was removed")
        why = f"not bound to the record: {printable(program)} kept no list of sheets, so only a signature covers them"
        return pages_without_answer("not-checked", why)
    # What came after the signed package is for the signatures to tell.
    signed = package[: signatures.intact_length]
    try:
        built = read_sheet_list(sheet_list)
        differences, marks = compare_sheets(built.sheets, digests_of(package)), marks_of(signed, built)
    except CalcdocError as error:
        return pages_without_answer("fail", printable(error))
    faults = told(differences)
    if built.record != sha256(record_json).hexdigest():
        faults.insert(0, "the sheets were built with another record than the attached one")
    when = "was added before signing," if signatures.intact or signatures.intact_length else "was added"
    lines = some([mark.told(when) for mark in marks])
    details = _details(bound=True, count=len(built.sheets), differences=differences, marks=marks)
    if marks:
        beneath = "" if faults else "; beneath, they are as they were built"
        faults.append(f"the sheets bear {counted(len(marks), 'mark')}, and a mark can cover a number{beneath}")
    if faults:
        return Part("pages", "fail", "; ".join(faults), lines, details)
    summary = f"every sheet is as it was built with this record ({counted(len(built.sheets), 'sheet')})"
    if signatures.lost:
        lines.append("The sheets match the list in this copy, but no signature vouches for that list any more")
    elif any(change.mark for change in signatures.additions):
        lines.append("That is beneath what was added after signing, which can cover a number")
    return Part("pages", "pass", summary, lines, details)


def pages_without_answer(status: Outcome, summary: str) -> Part:
    return Part("pages", status, summary, details=_details(bound=False, count=None, differences=SheetDifferences()))


def told(differences: SheetDifferences) -> list[str]:
    found = []
    for verb, numbers in asdict(differences).items():
        if numbers:
            noun = "page" if verb == "added" else "sheet"
            subject, was = (noun, "was") if len(numbers) == 1 else (f"{noun}s", "were")
            found.append(f"{subject} {listed(list(map(str, numbers)))} {was} {verb}")
    return found


def _details(
    *, bound: bool, count: int | None, differences: SheetDifferences, marks: tuple[Mark, ...] = ()
) -> dict[str, object]:
    return {"bound": bound, "sheets": count, **asdict(differences), "marks": list(map(asdict, marks))}
