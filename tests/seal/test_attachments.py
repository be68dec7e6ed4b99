import zlib
from io import BytesIO

import pikepdf
import pytest

from calcdoc.archive.calculation import of_package
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record.serialising import ATTACHMENT_NAME, to_json
from calcdoc.seal.attachments import read_attachments
from calcdoc.seal.readiness import objections
from tests.seal import packages


def test_attachments_come_back_as_they_went_in():
    expected = {"project.toml": packages.PROJECT, ATTACHMENT_NAME: to_json(packages.record())}
    assert read_attachments(packages.twice_signed()) == expected
    assert of_package(packages.twice_signed()).record == packages.record()


def with_project(raw, packing="/FlateDecode"):
    with pikepdf.open(BytesIO(packages.unsigned())) as pdf:
        pdf.attachments["project.toml"].get_file().obj.write(raw, filter=pikepdf.Name(packing))
        return packages.saved(pdf, compress_streams=False, fix_metadata_version=False)


@pytest.mark.parametrize(
    ("raw", "packing", "message"),
    [
        (zlib.compress(bytes(2_000_000)), "/FlateDecode", "unpacks to more than the limit"),
        (zlib.compress(b"format = 1")[:-5], "/FlateDecode", "is cut short"),
        (b"not deflated", "/FlateDecode", "is damaged"),
        (b"41>", "/ASCIIHexDecode", "is packed in a way"),
    ],
    ids=["huge", "short", "damaged", "other filter"],
)
def test_a_bad_attachment_is_named(monkeypatch, raw, packing, message):
    monkeypatch.setattr("calcdoc.seal.attachments.UNPACKED_LIMIT", 1_000_000)
    with pytest.raises(CalcdocError, match=f"'project.toml' {message}"):
        read_attachments(with_project(raw, packing))


def test_the_number_of_attachments_is_limited(monkeypatch):
    monkeypatch.setattr("calcdoc.seal.attachments.COUNT_LIMIT", 1)
    with pytest.raises(CalcdocError, match="limit of 1 attachments"):
        read_attachments(packages.unsigned())


def test_objections_name_each_reason():
    assert objections(packages.record(status="not-checked")) == ()
    assert [each.text for each in objections(packages.record(issued=False, status="fail"))] == [
        "the package is preliminary",
        "checks fail or are out of scope at A1",
    ]
