import asyncio
import json
import runpy
from dataclasses import replace

import pdfplumber
import pytest
from matplotlib.figure import Figure
from pytest import approx

import calcdoc
from calcdoc import CalcdocError
from calcdoc.archive.calculation import of_package
from calcdoc.engine.record.entries import Value
from calcdoc.render.pdf.package import render_pdf
from calcdoc.seal.attachments import read_attachments
from tests.api.support import EXAMPLES, TITLE, sheet_with
from tests.cli.running import calcdoc as run
from tests.seal import packages, pki

# 3200 + 640 kN, against 0.85 × 0.65 × 35 MPa × 400 mm × 600 mm = 4641 kN.
BEARING = 3840 / 4641


def plotted(height):
    figure = Figure(figsize=(3, 2), layout="constrained")
    figure.subplots().plot([0, 1], [0, height])
    return figure


@pytest.fixture(scope="module", params=["own-bearing.py", "own-bearing.toml"])
def package(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    signed = folder / "build" / "own-bearing-signed.pdf"
    if request.param.endswith(".py"):
        with pytest.MonkeyPatch.context() as patch:
            patch.chdir(folder)
            runpy.run_path(str(EXAMPLES / request.param))
    else:
        assert run("build", EXAMPLES / request.param, "-o", signed, "--demo-key")[0] == 0
    return signed, request.param


def test_the_example_sits_beside_a_punching_design_and_is_re_evaluated(package):
    path, name = package
    connection, sheet = of_package(path.read_bytes()).record.chapters
    assert (connection.governing.key, sheet.utilisation) == ("punching", approx(BEARING))
    status, output, _ = run("verify", path, "--json")
    report = json.loads(output)
    steps = sum(entry.kind == "step" for chapter in (connection, sheet) for entry in chapter.entries)
    assert (status, report["arithmetic"]["worked"]["steps"]) == (0, steps)
    assert "BR1" in report["recalculation"]["compared" if name.endswith(".toml") else "not_recalculable"]
    assert "3840 kN / 4641 kN" in run("explain", path, "BR1")[1]
    with pdfplumber.open(path) as pdf:
        pages = [page.extract_text() for page in pdf.pages]
    for part in ("Contents", "Summary"):
        assert any(part in page and "BR1" in page for page in pages)


def test_verify_finds_a_wrong_number_in_an_own_sheet(package, tmp_path):
    content = package[0].read_bytes()
    record, attached = of_package(content).record, read_attachments(content)
    connection, sheet = record.chapters
    entries = [replace(e, value=Value(5000, "kN")) if getattr(e, "name", "") == "B_r" else e for e in sheet.entries]
    record = replace(record, chapters=(connection, replace(sheet, entries=tuple(entries))))
    (tmp_path / "a.pdf").write_bytes(render_pdf(record, {each.name: attached[each.name] for each in record.sources}))
    verification = calcdoc.verify(tmp_path / "a.pdf")
    assert (bool(verification), verification.parts["arithmetic"]) == (False, "fail")
    assert "(B_r): it is recorded as 5000 kN, but works out as 4641 kN" in verification.report


def test_python_sheets_alone_are_built_signed_verified_and_compared_in_a_running_event_loop(tmp_path):
    def build(name, length):
        sheet = sheet_with(L=f"{length} m")
        sheet.check("L <= 2 m", "Length")
        sheet.figure(plotted(length), "A line")
        calcdoc.loads(TITLE).build(tmp_path / name, [sheet])
        return tmp_path / name

    async def in_a_notebook():
        with pytest.raises(CalcdocError, match=r"checks fail .* at S1; to sign it anyway, add allow_failing=True"):
            calcdoc.sign(new, new, demo_key=True)
        calcdoc.sign(new, new, demo_key=True, allow_failing=True)
        calcdoc.sign(new, new, demo_key=True, allow_failing=True, role="checker")
        return calcdoc.verify(new)

    old, new = build("old.pdf", 1), build("new.pdf", 3)
    assert build("again.pdf", 1).read_bytes() == old.read_bytes()
    verification = asyncio.run(in_a_notebook())
    assert verification.parts == {"signatures": "pass", "arithmetic": "pass", "recalculation": "not-checked"}
    status, output, _ = run("diff", old, new)
    assert status == 1 and "S1: L: 1 m → 3 m" in output and "figure-1.svg" in output


def test_smooth_shading_is_attached_as_pixels():
    figure, sheet = Figure(figsize=(1, 1)), sheet_with()
    figure.subplots().pcolormesh([[0, 1], [1, 0]], shading="gouraud")
    sheet.figure(figure, "Shaded")
    assert [content[:4] for content in sheet._files.values()] == [b"\x89PNG"]


def test_a_key_with_a_passphrase_signs_and_trust_is_asked_for(tmp_path):
    package, key, root, other = (tmp_path / name for name in ("a.pdf", "key.p12", "root.pem", "other.pem"))
    package.write_bytes(packages.unsigned())
    key.write_bytes(pki.ENGINEER.p12("secret"))
    root.write_bytes(pki.ROOT.pem)
    other.write_bytes(pki.issue("Another root", ca=True).pem)
    with pytest.raises(CalcdocError, match=r"passphrase of .* is needed"):
        calcdoc.sign(package, package, key=key)
    with pytest.raises(CalcdocError, match="one of the files to sign with"):
        calcdoc.sign(package, key, key=key, passphrase="secret")
    calcdoc.sign(package, package, key=key, passphrase="secret")
    assert [calcdoc.verify(package, trust=[each]).parts["signatures"] for each in (root, other)] == ["pass", "fail"]


def test_the_review_page_shows_a_python_sheet(tmp_path):
    sheet = sheet_with(L="1 m")
    sheet.check("L <= 2 m", "Length <of> span")
    sheet.figure(plotted(1), "A line")
    assert calcdoc.load(EXAMPLES / "own-bearing.toml").build(tmp_path / "a.html", [sheet])
    page = (tmp_path / "a.html").read_text()
    assert "Length &lt;of&gt; span" in page and "Factored bearing resistance" in page and "data:image/" in page


def test_results_read_as_the_command_prints_them():
    path = EXAMPLES / "csa-parkade.toml"
    results = calcdoc.load(path).check()
    assert results.to_dict() == json.loads(run("check", path, "--json")[1])
    assert results["B2"]["d"].value_in("mm") == approx(250 - 40 - 19.5)
    with pytest.raises(CalcdocError, match="connection A2 has 2 values of M_t"):
        results["A2"]["M_t"]
    with pytest.raises(CalcdocError, match="did you mean 'B2'"):
        results["b2"]


@pytest.mark.parametrize(
    ("misuse", "problem"),
    [
        (lambda: calcdoc.loads(TITLE).check(), "nothing to calculate"),
        (lambda: calcdoc.loads(TITLE).build("a.docx"), "ends in .pdf"),
        (lambda: calcdoc.load("missing.toml"), "cannot be read"),
        (lambda: calcdoc.sign("a.pdf", "b.pdf"), "expected key=FILE"),
        (lambda: calcdoc.verify("a.pdf", trust=[]), "at least one certificate"),
        (lambda: sheet_with().figure(plotted(1).axes[0], "Axes"), "expected a Matplotlib Figure"),
        (lambda: sheet_with().let("x", 2.0), "formula: expected text"),
    ],
)
def test_misuse_gets_a_message(misuse, problem):
    with pytest.raises(CalcdocError, match=problem):
        misuse()
