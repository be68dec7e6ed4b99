"""Volumes under a limit, none of which passes for the whole."""

import json
import os
from io import BytesIO
from pathlib import Path

import pikepdf
import pytest

from calcdoc.archive.calculation import of_package
from calcdoc.archive.volumes import ROOM_FOR_SIGNATURES, outputs_of
from calcdoc.checks.run import calculate
from calcdoc.engine.errors import CalcdocError
from calcdoc.project.load import load_sources
from tests.cli.running import calcdoc
from tests.permits.projects import project
from tests.render.reading import sheets


def cut(limit, lengths, *, front=4, bytes_a_page=0):
    """The ids in each volume, and its PDF, where the chapters have these numbers of pages."""
    loaded = load_sources({"p.toml": project(f"[permit]\n{limit}", [300] * len(lengths)).encode()})

    def render(record):
        count = front + sum(lengths[int(chapter.id[1:]) - 1] for chapter in record.chapters)
        with pikepdf.new() as pdf:
            for _ in range(count):
                pdf.add_blank_page()
            pdf.docinfo.Title = " ".join(chapter.id for chapter in record.chapters)
            pdf.attachments["ink"] = os.urandom(count * bytes_a_page)
            pdf.save(output := BytesIO())
        return output.getvalue()

    packages = outputs_of(Path("out.pdf"), loaded, calculate(loaded), render).packages
    found = {}
    for path, package in packages.items():
        with pikepdf.open(BytesIO(package)) as pdf:
            found[path.name] = str(pdf.docinfo.Title).split(), len(pdf.pages), len(package)
    return found


def test_a_package_within_its_limits_is_not_cut():
    assert list(cut("max_pages = 10", [2, 2, 2])) == ["out.pdf"]


@pytest.mark.parametrize("lengths", [[2] * 20, [1] * 12 + [15, 1, 1, 14], [16, 1, 16, 1]])
def test_each_calculation_is_in_one_volume_within_the_limit(lengths):
    volumes = cut("max_pages = 20", lengths)
    assert list(volumes) == [f"out-{number}-of-{len(volumes)}.pdf" for number in range(1, len(volumes) + 1)]
    assert [each for ids, _, _ in volumes.values() for each in ids] == [f"C{n + 1}" for n in range(len(lengths))]
    assert max(pages for _, pages, _ in volumes.values()) <= 20


def test_equal_calculations_take_the_fewest_volumes():
    assert [len(ids) for ids, _, _ in cut("max_pages = 20", [2] * 21).values()] == [7, 7, 7]


def test_a_limit_of_size_leaves_room_for_signatures():
    volumes = cut("max_megabytes = 1", [2] * 12, bytes_a_page=30_000)
    assert len(volumes) > 1
    assert max(size for _, _, size in volumes.values()) <= 1_000_000 - ROOM_FOR_SIGNATURES


def test_a_calculation_that_fits_no_volume_is_named():
    with pytest.raises(CalcdocError, match="a volume of C2 alone takes 21 pages"):
        cut("max_pages = 20", [2, 17, 2])


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Only the second connection fails. Each counts as six pages, however it is set."""
    folder = tmp_path_factory.mktemp("volumes")
    text = project("[permit]\nmax_pages = 10", (300, 3000), 'name = "Annex"\nstatus = "issued"')
    (folder / "p.toml").write_text(text)
    (folder / "out.pdf").write_text("of an earlier build")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            "calcdoc.archive.volumes._page_count", lambda package: 6 * len(of_package(package).record.chapters)
        )
        outcome = calcdoc("build", folder / "p.toml", "-o", folder / "out.pdf", "--demo-key", "--detail", "summary")
    return outcome, sorted(folder.glob("out-*.pdf"))


def test_the_build_gives_the_verdict_of_the_whole(built):
    (status, _, errors), volumes = built
    assert (status, len(volumes) > 1) == (1, True)
    assert "out.pdf is not from this build" in errors


def test_a_volume_that_passes_says_that_another_fails(built):
    _, volumes = built
    first, count = volumes[0].read_bytes(), len(volumes)
    record, text = of_package(first).record, sheets(first)
    assert record.status == "pass"
    assert all(f"Volume 1 of {count}" in sheet for sheet in text)
    assert f"Checks fail or are out of scope in volume {count}." in text[0]
    assert {of_package(path.read_bytes()).record.volumes.mark for path in volumes} == {record.volumes.mark}
    status, _, errors = calcdoc(
        "sign", volumes[0], "-o", volumes[0].with_name("x.pdf"), "--demo-key", "--as", "checker"
    )
    assert (status, f"in volume {count} of this set" in errors) == (2, True)


def test_each_volume_is_signed_and_verifies_as_a_volume(built):
    for number, path in enumerate(built[1], 1):
        status, output, _ = calcdoc("verify", path, "--json")
        assert (status, json.loads(output)["recalculation"]["volumes"]["number"]) == (0, number)
