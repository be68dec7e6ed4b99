"""A report on signatures as lines of plain text, and as JSON data."""

from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any

from calcdoc.seal.report import Change, Signature, SignaturesReport, Timestamp, Trust
from calcdoc.seal.roles import Role
from calcdoc.seal.text import some, utc

_SINCE = {
    "none": "unchanged since this signature",
    "validation-data": "unchanged; only timestamps or validation data were added",
    "signatures": "unchanged; only a further signature was added",
    "comments": "COMMENTS were added or edited, and a comment can cover a number",
    "content": "CHANGED: {detail}",
}


def lines(report: SignaturesReport) -> list[str]:
    found = [line for signer in report.signers for line in _signer_lines(signer)]
    signed = {signer.role for signer in report.signers}
    if signed and not report.damage:
        found += [f"{role.field}: not signed" for role in Role if role not in signed]
    found += [f"Document timestamp: {_timestamped(timestamp)}" for timestamp in report.timestamps]
    if report.provable_until and not any(signer.demo for signer in report.signers):
        found.append(f"Provable until {utc(report.provable_until)}")
    if report.intact_length:
        place = f"as its first {report.intact_length:,} bytes"
        found.append(f"The signed package is intact inside this file, {place}. After that:")
        found += [f"  {line}" for line in some([change.detail for change in report.additions])]
    return found


def _signer_lines(signer: Signature) -> list[str]:
    since = _SINCE[signer.change.kind].format(detail=signer.change.detail)
    return [
        f"{signer.role.field if signer.role else f'Field {signer.field!r}'}: {signer.name}",
        f"  Time      {_time(signer)}",
        f"  File      {since if signer.intact else 'CHANGED: the signature is broken'}",
        f"  Identity  {_identity(signer)}",
    ]


def _time(signer: Signature) -> str:
    if signer.timestamp:
        return _timestamped(signer.timestamp)
    return f"{utc(signer.claimed_time)}, as claimed by the signer" if signer.claimed_time else "not given"


def _timestamped(timestamp: Timestamp) -> str:
    standing = {
        "trusted": "trusted",
        "untrusted": f"NOT TRUSTED: {timestamp.trust.reason}",
        "not-checked": "identity not established",
    }[timestamp.trust.status]
    if timestamp.trust.lapsed and timestamp.provable_until:
        standing = f"NO LONGER PROVABLE since {utc(timestamp.provable_until)}"
    return f"{utc(timestamp.time)}, timestamped by {timestamp.authority} ({standing if timestamp.intact else 'BROKEN'})"


def _identity(signer: Signature) -> str:
    if signer.demo:
        return "not established: a throw-away demonstration key, which is not a professional seal"
    if signer.trust.status == "not-checked":
        return f"not established: the certificate names {signer.issuer} as its issuer; check that with --trust CA.pem"
    if signer.trust.lapsed and signer.provable_until:
        return f"NO LONGER PROVABLE since {utc(signer.provable_until)}, when the last certificate behind it expired"
    if signer.trust.status == "untrusted":
        return f"certificate NOT TRUSTED: {signer.trust.reason}"
    revocation = "not revoked, by the embedded data" if signer.trust.revocation_checked else "revocation not checked"
    return f"certificate trusted, issued by {signer.issuer}; {revocation}"


def details(report: SignaturesReport) -> dict[str, Any]:
    """These keys are public: add to them, but never rename one."""
    return {
        "signers": [_signer_data(signer) for signer in report.signers],
        "document_timestamps": [_timestamp_data(timestamp) for timestamp in report.timestamps],
        "provable_until": _iso(report.provable_until),
        "renewal": report.renewal,
        "lost": report.lost,
        "intact_length": report.intact_length,
        "additions": [_addition_data(change) for change in report.additions],
    }


def _addition_data(change: Change) -> dict[str, Any]:
    return {"changes": change.kind, "summary": change.detail, "mark": asdict(change.mark) if change.mark else None}


def _signer_data(signer: Signature) -> dict[str, Any]:
    return {
        "status": "fail" if signer.problem else "pass",
        "field": signer.field,
        "role": signer.role,
        "name": signer.name,
        "demo": signer.demo,
        "certificate": {"subject": signer.subject, "issuer": signer.issuer, "sha256": signer.fingerprint},
        "claimed_time": _iso(signer.claimed_time),
        "timestamp": _timestamp_data(signer.timestamp) if signer.timestamp else None,
        "intact": signer.intact,
        "changes": signer.change.kind,
        **_trust_data(signer.trust),
        "provable_until": _iso(signer.provable_until),
    }


def _timestamp_data(timestamp: Timestamp) -> dict[str, Any]:
    data = {"time": _iso(timestamp.time), "authority": timestamp.authority, "intact": timestamp.intact}
    return data | _trust_data(timestamp.trust)


def _trust_data(trust: Trust) -> dict[str, Any]:
    return {"trust": trust.status, "lapsed": trust.lapsed, "revocation_checked": trust.revocation_checked}


def _iso(moment: datetime | None) -> str | None:
    return moment.astimezone(UTC).isoformat(timespec="seconds") if moment else None
