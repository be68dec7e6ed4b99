"""The parts of verifying a package, each with its own verdict. Its summary and lines are fit to print."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, date, datetime, time
from typing import Any

from asn1crypto.x509 import Certificate

from calcdoc.archive.arithmetic import FAULT_LIMIT, Arithmetic, rework
from calcdoc.archive.calculation import Calculation, Track, of_attachments, of_package
from calcdoc.archive.calculator import TooMuchWorkError
from calcdoc.archive.corrections.entries import safety_of
from calcdoc.archive.corrections.findings import Corrected
from calcdoc.archive.differences import Difference
from calcdoc.archive.pages import pages_part, pages_without_answer
from calcdoc.archive.part import Part
from calcdoc.archive.rebuilding import not_rebuilt, rebuild_part
from calcdoc.archive.recalculation import Recalculation, recalculate
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record import Record
from calcdoc.engine.record.serialising import ATTACHMENT_NAME
from calcdoc.engine.wording import counted
from calcdoc.seal import wording as signature_wording
from calcdoc.seal.attachments import read_attachments
from calcdoc.seal.cautions import about_signers, about_time
from calcdoc.seal.readiness import objections, require_ready
from calcdoc.seal.report import SignaturesReport
from calcdoc.seal.text import listed, printable, some, utc
from calcdoc.seal.verification import verify_signatures
from calcdoc.version import __version__


@dataclass(frozen=True, slots=True)
class Findings:
    """The package verifies if no part fails. `warnings` do not count against it."""

    parts: tuple[Part, ...]
    signatures: SignaturesReport
    warnings: tuple[str, ...] = ()

    @property
    def failed(self) -> list[str]:
        return [part.key for part in self.parts if part.status == "fail"]

    @property
    def verifies(self) -> bool:
        return not self.failed

    @property
    def is_only_lapsed(self) -> bool:
        return self.signatures.lapsed and self.failed == ["signatures"]

    @property
    def needs_attention(self) -> tuple[str, ...]:
        """The calculations that a correction turns to failing, in a package that is intact: nothing else is wrong."""
        if any(part.status == "fail" and not part.needs_attention for part in self.parts):
            return ()
        return tuple(each for part in self.parts for each in part.needs_attention)

    @property
    def corrections(self) -> dict[str, list[str]]:
        """By the id of each, the calculations that it touches."""
        found = (each for part in self.parts for each in part.details.get("corrections", ()))
        return {each["id"]: list({one["connection"]: None for one in each["differences"]}) for each in found}

    @property
    def report(self) -> str:
        paragraphs = [[f"{part.key.capitalize()}: {part.summary}.", *part.lines] for part in self.parts]
        if self.warnings:
            paragraphs.append(["Warnings:", *self.warnings])
        return "\n".join("\n  ".join(paragraph) + "\n" for paragraph in paragraphs)

    @property
    def verdict(self) -> str:
        """What follows the file's name."""
        if self.needs_attention:
            return f"is intact, but NEEDS AN ENGINEER'S ATTENTION at {listed(self.needs_attention)}"
        if self.is_only_lapsed:
            return "is intact, but NO LONGER PROVABLE"
        if self.failed:
            verdict = f"DOES NOT VERIFY ({', '.join(self.failed)})"
            if self.signatures.intact_length and {*self.failed} <= {"signatures", "pages", "rebuild"}:
                return (
                    f"{verdict}, but the signed package is intact inside it: `calcdoc extract` gets it out, to verify"
                )
            return verdict
        # The pages of earlier releases were never checked, and those packages verify as they did.
        skipped = ", ".join(part.key for part in self.parts if part.status == "not-checked" and part.key != "pages")
        return f"verifies, without {skipped}" if skipped else "verifies"


def verify_package(
    package: bytes,
    roots: Sequence[Certificate] | None = None,
    track: Track = iter,
    *,
    timestamp_roots: Sequence[Certificate] | None = None,
    at: datetime | None = None,
    rebuild: bool = False,
) -> Findings:
    """What is no package at all raises CalcdocError."""
    report = verify_signatures(package, roots, timestamp_roots=timestamp_roots, at=at)
    lines, details = signature_wording.lines(report), signature_wording.details(report)
    if at:
        lines.append(f"Certificates are judged as of {utc(at)}")
    parts = [Part("signatures", report.status, report.summary, lines, details)]
    try:
        attachments = read_attachments(package)
        calculation = of_attachments(attachments)
    except CalcdocError as error:
        no_record = "there is no record to compare with"
        parts += [
            pages_without_answer("fail", no_record),
            Part("arithmetic", "fail", printable(error), details=asdict(Arithmetic())),
            Part("recalculation", "fail", no_record, details=_details(Recalculation())),
        ]
        return Findings((*parts, not_rebuilt(no_record)) if rebuild else tuple(parts), report)
    record = calculation.record
    parts.append(pages_part(package, record.program, attachments[ATTACHMENT_NAME], calculation.sheet_list, report))
    parts += [_arithmetic(calculation), _recalculation(calculation, track)]
    if rebuild:
        parts.append(rebuild_part(package, calculation, track))
    return Findings(tuple(parts), report, (*about_signers(report, record.title_block), *about_time(report)))


def require_signable(package: bytes, allowed: Mapping[str, bool], override: str, track: Track = iter) -> Record:
    """The record of a package that is ready, and that `verify` would accept once signed. See `require_ready`."""
    record = of_package(package).record
    require_ready(record, allowed, override)
    findings = verify_package(package, track=track)
    for part in findings.parts:
        if part.status != "fail" or (part.key == "signatures" and findings.signatures.unsigned):
            continue
        if not part.needs_attention:
            more = "".join(f"\n  {line}" for line in part.lines if part.key == "pages")
            raise CalcdocError(f"not signed, because it does not verify ({part.key}): {part.summary}{more}")
        if not allowed["failing"]:
            raise CalcdocError(
                f"not signed, because {part.summary}; to sign it anyway, add {override.format('failing')}"
            )
    return record


def end_of_day(day: date | str, what: str) -> datetime:
    try:
        return datetime.combine(date.fromisoformat(day.strip()) if isinstance(day, str) else day, time(23, 59, 59), UTC)
    except (ValueError, TypeError):
        raise CalcdocError(f"{what}: expected a date such as 2046-12-31, found {printable(repr(day), 40)}") from None


def _arithmetic(calculation: Calculation) -> Part:
    try:
        report = rework(calculation.record)
    except TooMuchWorkError as error:
        return Part("arithmetic", "fail", str(error), details=asdict(Arithmetic()))
    worked, given, count = report.worked, report.given, len(report.faults)
    lines = some([f"{fault.chapter}, step {fault.step} ({fault.name}): {fault.problem}" for fault in report.faults])
    lines += [
        "Re-evaluated: " + ", ".join(counted(n, kind[:-1].replace("_", " ")) for kind, n in worked.items()),
        f"Taken as recorded, since no formula gives them: {counted(given['inputs'], 'input')}, "
        f"{counted(given['readings'], 'reading')}, {counted(given['table_values'], 'table value')}",
    ]
    if bare := given["checks_without_steps"]:
        lines.append(f"Not re-evaluated: the demand and capacity of {counted(bare, 'check')} recorded without steps")
    if left := given["checks_without_numbers"]:
        lines.append(f"Not re-evaluated: {counted(left, 'check')} without numbers")
    if count:
        found = counted(count, "recorded result")
        if count == FAULT_LIMIT:
            found = f"at least {found}"
        return Part("arithmetic", "fail", f"{found} cannot be confirmed", lines, asdict(report))
    if not any(worked.values()):
        return Part("arithmetic", "not-checked", "the record has no steps to re-evaluate", lines, asdict(report))
    return Part("arithmetic", "pass", "every recorded step follows from its formula", lines, asdict(report))


def _recalculation(calculation: Calculation, track: Track) -> Part:
    report, release = recalculate(calculation, track), f"calcdoc {__version__}"
    lines = some(list(map(_difference, report.differences)))
    lines += [line for corrected in report.corrections for line in _correction(corrected)]
    if report.compared:
        scope = f"{counted(report.checks, 'check')} in {counted(len(report.compared), 'calculation')}"
        program = ", commit ".join(filter(None, (calculation.record.program, calculation.record.commit)))
        lines.append(f"Compared: {scope}, recorded by {printable(program)}")
    notes = {
        "Checks that only this release makes, none of them failing": report.added_checks,
        "Not recalculable, since the inputs do not describe them": report.not_recalculable,
        "In the inputs but not in this package, so not compared": report.not_in_package,
        "Attached, but no input of the record": report.unlisted_attachments,
    }
    lines += [f"{what}: {listed(names)}" for what, names in notes.items() if names]
    # A package that verifies is easily taken for a design that holds.
    lines += [f"Note: as recorded, {objection.text}" for objection in objections(calculation.record)]
    if volumes := calculation.record.volumes:
        lines.append(f"Note: this is {volumes.name.lower()} of set {printable(volumes.mark)}; verify the others too")
    details = _details(report) | {"volumes": volumes and asdict(volumes)}
    if report.problem or report.differences:
        differences = f"{release} gets other results from the attached inputs"
        return Part("recalculation", "fail", printable(report.problem) or differences, lines, details)
    if report.needs_attention:
        summary = f"a correction in {release} calls for an engineer's attention at {listed(report.needs_attention)}"
        return Part("recalculation", "fail", summary, lines, details, report.needs_attention)
    if report.corrections:
        corrections = counted(len(report.corrections), "registered correction")
        summary = f"{release} gets the same results but for {corrections}, and no verdict turns to failing"
        return Part("recalculation", "pass", summary, lines, details)
    if not report.compared:
        summary = "not possible, since no calculation comes from an attached project file"
        return Part("recalculation", "not-checked", summary, lines, details)
    return Part("recalculation", "pass", f"{release} gets the same results from the attached inputs", lines, details)


def _details(report: Recalculation) -> dict[str, Any]:
    return {key: value for key, value in asdict(report).items() if key != "problem"}


def _correction(corrected: Corrected) -> list[str]:
    safety = safety_of(corrected.unsafe)
    verdicts_first = sorted(corrected.differences, key=lambda difference: difference.what != "status")
    inner = [f"{corrected.why} Earlier results {safety}.", *some(list(map(_difference, verdicts_first)))]
    return [f"Corrected in {corrected.release}: {corrected.title} ({corrected.id})", *(f"  {line}" for line in inner)]


def _difference(difference: Difference) -> str:
    place = ", ".join(filter(None, (difference.connection, difference.check, difference.what)))
    return f"{place}: recorded {difference.recorded}, today {difference.today}"
