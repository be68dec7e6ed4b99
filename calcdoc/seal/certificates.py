"""Reading certificates, and what they say about their holder."""

import codecs
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal

from asn1crypto import pem
from asn1crypto.x509 import Certificate, Name

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import MEGABYTE, read_file
from calcdoc.seal.text import printable, utc

CREDENTIAL_LIMIT = 5 * MEGABYTE
Purpose = Literal["documents", "timestamps"]
DEMO_NAME = "calcdoc demonstration key"
SIGNING_USAGES = frozenset({"digital_signature", "non_repudiation"})

# Any purpose, e-mail, and the document signing of RFC 9336, of Microsoft and of Adobe.
_DOCUMENT_PURPOSES = frozenset(
    {"2.5.29.37.0", "1.3.6.1.5.5.7.3.4", "1.3.6.1.5.5.7.3.36", "1.3.6.1.4.1.311.10.3.12", "1.2.840.113583.1.1.5"}
)
_TIME_STAMPING = "1.3.6.1.5.5.7.3.8"
_LEAST_RSA_BITS = 2048
_DIGEST_OF_CURVE = {"secp256r1": "sha256", "secp384r1": "sha384", "secp521r1": "sha512"}


def as_pem(content: bytes) -> bytes | None:
    """PEM text in plain ASCII lines, however an editor saved it, or None for binary content."""
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    text = content.decode(encoding, errors="replace")
    if "-----BEGIN " not in text:
        return None
    return "".join(f"{line.strip()}\n" for line in text.splitlines()).encode("ascii", errors="replace")


def der_blocks(content: bytes, label: str) -> list[bytes]:
    """The PEM blocks with this label, or the content itself if it is binary."""
    text = as_pem(content)
    if text is None:
        return [content]
    return [der for name, _, der in pem.unarmor(text, multiple=True) if name == label]


def parse_certificates(content: bytes) -> list[Certificate]:
    """Raises ValueError for anything else."""
    try:
        certificates = [Certificate.load(der, strict=True) for der in der_blocks(content, "CERTIFICATE")]
        # The parser is lazy: ask now for what is needed later.
        for certificate in certificates:
            _ = certificate.subject.native, certificate.not_valid_after, certificate.key_usage_value
            _ = certificate.extended_key_usage_value and certificate.extended_key_usage_value.native
    except (TypeError, KeyError) as error:
        raise ValueError("not a certificate") from error
    return certificates


def certificates_in(content: bytes, name: object) -> list[Certificate]:
    with suppress(ValueError):
        if certificates := parse_certificates(content):
            return certificates
    raise CalcdocError(f"{name}: holds no readable certificate; expected X.509 in PEM or DER")


def read_all_certificates(paths: Iterable[Path]) -> tuple[Certificate, ...]:
    return tuple(each for path in paths for each in certificates_in(read_file(path, CREDENTIAL_LIMIT), path))


def distinct(certificates: Iterable[Certificate]) -> tuple[Certificate, ...]:
    return tuple({certificate.dump(): certificate for certificate in certificates}.values())


def name_part(name: Name, part: str) -> str:
    value = name.native.get(part, "")
    return printable(", ".join(value) if isinstance(value, list) else value)


def short_name(name: Name) -> str:
    personal = f"{name_part(name, 'given_name')} {name_part(name, 'surname')}".strip()
    return name_part(name, "common_name") or personal or printable(name.human_friendly)


def is_demo(certificate: Certificate) -> bool:
    return short_name(certificate.subject) == DEMO_NAME


def signed_by(certificate: Certificate) -> str:
    """What follows "signed"."""
    if is_demo(certificate):
        return "with a throw-away key, which is not a professional seal"
    return f"by {short_name(certificate.subject)}"


def digest_for(certificate: Certificate) -> str:
    """The hash that matches the key's strength. Other kinds of key are outside PDF 1.7, and so outside PDF/A-3."""
    key = certificate.public_key
    if key.algorithm == "rsa" and key.bit_size >= _LEAST_RSA_BITS:
        return "sha256"
    if key.algorithm == "ec" and key.curve[0] == "named" and key.curve[1] in _DIGEST_OF_CURVE:
        return _DIGEST_OF_CURVE[key.curve[1]]
    raise CalcdocError(
        f"the key of {short_name(certificate.subject)} cannot be used; "
        f"expected RSA of at least {_LEAST_RSA_BITS} bits, or EC on P-256, P-384 or P-521"
    )


def unfit_for(purpose: Purpose, certificate: Certificate, moment: datetime) -> str:
    """What is wrong with the certificate itself at this moment, or nothing."""
    if moment > certificate.not_valid_after:
        return f"expired on {utc(certificate.not_valid_after)}"
    if moment < certificate.not_valid_before:
        return f"is not valid until {utc(certificate.not_valid_before)}"
    usage = certificate.key_usage_value
    if usage is not None and not SIGNING_USAGES & usage.native:
        return "is not issued for signing (its key usage has neither digitalSignature nor nonRepudiation)"
    listed = certificate.extended_key_usage_value
    purposes = {each.dotted for each in listed or ()}
    if purpose == "timestamps" and _TIME_STAMPING not in purposes:
        return "is not issued for timestamps"
    if purpose == "documents" and purposes and purposes.isdisjoint(_DOCUMENT_PURPOSES):
        return f"is not issued for signing documents, but only for {printable(', '.join(listed.native))}"
    return ""


def is_fit_to_sign(certificate: Certificate) -> bool:
    return not unfit_for("documents", certificate, datetime.now(UTC))


def check_fit_to_sign(certificate: Certificate) -> None:
    digest_for(certificate)
    if problem := unfit_for("documents", certificate, datetime.now(UTC)):
        raise CalcdocError(f"the certificate of {short_name(certificate.subject)} {problem}")
