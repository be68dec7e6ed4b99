"""What is attached of a workbook, and the warnings of what a package would give away."""

import hashlib
import io
import zipfile

import openpyxl
import pytest
from PIL import Image

from calcdoc.archive.building import check_outputs
from calcdoc.archive.calculation import Calculation
from calcdoc.archive.extraction import write_attachments
from calcdoc.archive.recalculation import recalculate
from calcdoc.checks.run import calculate
from calcdoc.project.load import load_project
from calcdoc.project.schedule.excerpt import excerpt
from calcdoc.project.schedule.workbook import Workbook
from tests.project import reactions as r
from tests.project.projects import TYPICAL, as_xlsx, load, refusal

CONTROL = [["TABLE:  Program Control"], ["ProgramName", "LicenseNum"], ["Example", "SECRET-1234"]]
EXPORT = r.etabs(r.combination_rows, **{"Program Control": CONTROL, "Empty": []})


def unpacked(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return b"".join(archive.read(name) for name in archive.namelist())


def test_a_whole_workbook_with_unread_sheets_is_warned_of():
    project = r.floor(EXPORT)
    (notice,) = project.notices
    assert "sheets that were not read: 'Program Control'." in notice and project.sources["r.xlsx"] == EXPORT


def test_only_the_tables_that_were_read_are_attached(tmp_path):
    project = r.floor(EXPORT, keys='attach = "tables"')
    attached = project.sources["r.xlsx"]
    assert b"SECRET" in unpacked(EXPORT) and b"SECRET" not in unpacked(attached) and not project.notices
    assert hashlib.sha256(EXPORT).hexdigest() in project.statements[-1]
    assert openpyxl.load_workbook(io.BytesIO(attached))["Joint Reactions"]["J4"].value == 126

    record = calculate(project)
    report = recalculate(Calculation(record, project.sources))
    assert (report.problem, report.differences, report.compared) == ("", (), ("1", "2", "3", "4"))
    write_attachments(project.sources, tmp_path)
    again = load_project(tmp_path / "p.toml")
    assert (again.sources, again.statements, again.document) == (project.sources, project.statements, project.document)

    (tmp_path / "original.xlsx").write_bytes(EXPORT)
    assert "one of the project's input files" in refusal(check_outputs, [tmp_path / "original.xlsx"], project)


def test_an_excerpt_reads_as_its_sheet_did():
    def formats(sheet):
        sheet["A3"].number_format, sheet["B3"].number_format = "000", "0.0%"
        sheet.merge_cells("A4:B4")

    original = as_xlsx(
        [["a < b & 'c'", None, "é\nx", "_x005F_x0041_"], [], [7, 0.01125, 1.125, -2e-13, "1.125"], ["m"]], formats
    )
    grid = Workbook(original, "a").table("Sheet")
    again = Workbook(excerpt(original, {"Sheet": grid}), "a").table("Sheet")
    assert again == grid
    assert list(map(type, again.rows[1].cells[1:])) == list(map(type, grid.rows[1].cells[1:]))


@pytest.mark.parametrize("kind", ["jpeg", "png"])
@pytest.mark.parametrize("placed", [True, False])
def test_a_photo_that_tells_its_position_is_warned_of(kind, placed):
    exif, stream = Image.Exif(), io.BytesIO()
    exif[0x010F] = "Example camera"
    if placed:
        exif[0x8825] = {1: "N", 2: (45.0, 30.0, 0.0)}
    Image.new("RGB", (8, 8)).save(stream, kind, exif=exif)
    toml = f'figures = [{{ file = "a.{kind}", caption = "Site" }}]\n{TYPICAL}'
    toml += '[[connection]]\nid = "A"\nloads = [{ V = "1 kN" }]'
    project = load(toml, **{f"a_{kind}": stream.getvalue()})
    assert any("position where it was taken" in notice for notice in project.notices) == placed
    assert not load(f"{toml}\n[permit]\nphoto_pixels = 1600", **{f"a_{kind}": stream.getvalue()}).notices
