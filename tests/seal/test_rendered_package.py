from io import BytesIO

import pikepdf

from calcdoc.archive.calculation import of_package
from calcdoc.render.pdf.package import render_pdf
from calcdoc.seal.attachments import read_attachments
from calcdoc.seal.roles import Role
from calcdoc.seal.verification import verify_signatures
from tests.render.records import SOURCES, connection, record_of
from tests.seal import packages, pki


def test_a_rendered_package_takes_both_signatures_and_keeps_what_it_carries():
    record = record_of(connection())
    signed = packages.signed_by(
        pki.CHECKER, packages.signed_by(pki.ENGINEER, render_pdf(record, SOURCES)), Role.CHECKER
    )
    report = verify_signatures(signed, [pki.ROOT.asn1])
    assert (report.status, [signer.role for signer in report.signers]) == ("pass", list(Role))
    assert of_package(signed).record == record
    assert read_attachments(signed).items() >= SOURCES.items()
    with pikepdf.open(BytesIO(signed)) as pdf:
        assert pdf.open_metadata().pdfa_status == "3U"
