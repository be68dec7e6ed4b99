"""Signing and verifying a package."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Literal, TypeAlias

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import about_file
from calcdoc.seal.destination import check_destination, write_package
from calcdoc.seal.roles import Role

File: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True, repr=False)
class Verification:
    """It is true only if the package verifies, which says nothing of whether its checks pass.

    `parts` has the status of "signatures", "arithmetic" and "recalculation", and of "pages" or "rebuild" if it fails.
    `pages` and `rebuild` always have theirs. `report` gives the findings in words.
    `corrections` has the ids of the registered corrections that change its results. `needs_attention` has those of the
    calculations that they turn to failing, where the package is otherwise intact.
    """

    parts: Mapping[str, Literal["pass", "fail", "not-checked"]]
    report: str
    corrections: tuple[str, ...] = ()
    needs_attention: tuple[str, ...] = ()
    pages: Literal["pass", "fail", "not-checked"] = "not-checked"
    rebuild: Literal["pass", "fail", "not-checked"] = "not-checked"
    provable_until: datetime | None = None
    warnings: tuple[str, ...] = ()

    @property
    def status(self) -> Literal["pass", "fail"]:
        return "fail" if "fail" in self.parts.values() else "pass"

    def __bool__(self) -> bool:
        return self.status == "pass"

    def __repr__(self) -> str:
        return self.report


def sign(
    package: File,
    output: File,
    *,
    key: File | None = None,
    passphrase: str | None = None,
    certificates: Iterable[File] = (),
    demo_key: bool = False,
    role: Literal["engineer", "checker"] = "engineer",
    seal_image: File | None = None,
    timestamp: str | None = None,
    proxy: str | None = None,
    allow_preliminary: bool = False,
    allow_failing: bool = False,
) -> None:
    """Sign with a PKCS#12 or PEM `key`, or with a throw-away `demo_key`, which is no professional seal."""
    from calcdoc.archive.verification import require_signable
    from calcdoc.seal import keys
    from calcdoc.seal.attachments import read_package
    from calcdoc.seal.certificates import read_all_certificates
    from calcdoc.seal.request import SigningRequest
    from calcdoc.seal.seal_image import read_seal_image
    from calcdoc.seal.signing import sign_package
    from calcdoc.seal.timestamps import TimestampServer

    def secret(what: str) -> str:
        if passphrase is None:
            raise CalcdocError(f"{what} is needed; give passphrase=getpass.getpass()")
        return passphrase

    source, target, chain = Path(package), Path(output), _paths(certificates)
    if (key is None) != demo_key or (demo_key and (chain or seal_image)):
        raise CalcdocError("expected key=FILE, or else demo_key=True with no certificates and no seal image")
    if proxy is not None and timestamp is None:
        raise CalcdocError("proxy needs timestamp")
    if role not in tuple(Role):
        raise CalcdocError(f"role: expected 'engineer' or 'checker', found {role!r}")
    check_destination(target, *chain, *(Path(each) for each in (key, seal_image) if each))
    content, allowed = read_package(source), {"preliminary": allow_preliminary, "failing": allow_failing}
    with about_file(source):
        require_signable(content, allowed, "allow_{}=True")
    issuers = read_all_certificates(chain)
    request = SigningRequest(
        keys.demo_key() if key is None else keys.read_key(Path(key), issuers, secret),
        Role(role),
        read_seal_image(Path(seal_image)) if seal_image else None,
        None if timestamp is None else TimestampServer(timestamp, proxy=proxy),
    )
    with about_file(source):
        signed = sign_package(content, request)
    write_package(target, signed)


def verify(
    package: File,
    *,
    trust: Iterable[File] | None = None,
    trust_timestamps: Iterable[File] | None = None,
    at: date | str | None = None,
    pages: bool = False,
) -> Verification:
    """Check the signatures and sheets, rework the arithmetic and recalculate. The keywords are as in the command."""
    from calcdoc.archive.verification import end_of_day, verify_package
    from calcdoc.seal.attachments import read_package
    from calcdoc.seal.certificates import read_all_certificates

    roots, for_time = (
        None if each is None else read_all_certificates(_paths(each)) for each in (trust, trust_timestamps)
    )
    for name, certificates in (("trust", roots), ("trust_timestamps", for_time)):
        if certificates == ():
            raise CalcdocError(f"{name}: expected at least one certificate file")
    moment = None if at is None else end_of_day(at, "at")
    content = read_package(Path(package))
    with about_file(Path(package)):
        findings = verify_package(content, roots, timestamp_roots=for_time, at=moment, rebuild=pages)
    statuses = {part.key: part.status for part in findings.parts}
    return Verification(
        # Programs compare `parts` with the three that it has always had.
        parts={key: status for key, status in statuses.items() if status == "fail" or key not in ("pages", "rebuild")},
        report=findings.report.replace("\n\n", "\n").rstrip(),
        corrections=tuple(findings.corrections),
        needs_attention=findings.needs_attention,
        pages=statuses["pages"],
        rebuild=statuses.get("rebuild", "not-checked"),
        provable_until=findings.signatures.provable_until,
        warnings=findings.warnings,
    )


def _paths(files: Iterable[File] | File) -> list[Path]:
    return [Path(files)] if isinstance(files, str | os.PathLike) else [Path(each) for each in files]
