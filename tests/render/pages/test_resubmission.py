import io
import re
from contextlib import closing
from dataclasses import replace

import pikepdf
import pypdfium2
import pytest

from calcdoc.engine.record import Chapter, Revision
from calcdoc.engine.record.entries import Clause
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.render.pages.chapters import ChapterView
from calcdoc.render.pdf.package import render_pdf
from tests.render.reading import links, pixels, sheets, words
from tests.render.records import BLOCK, SOURCES, connection, record_of, since

OLD = record_of(connection("A1"), connection("B2"), connection("C3"))
NEW = record_of(
    connection("A1"),
    connection("B2", "900 kN"),
    connection("D4", figure=True),
    date="2026-12-15",
    revisions=(*BLOCK.revisions, Revision("B", "2026-12-15")),
)
BAR = 51  # The bars lie from 10 to 7.5 pt left of the text, which starts at 60 pt.


@pytest.fixture(scope="module")
def pdf():
    return render_pdf(NEW, SOURCES, since=since(OLD, NEW))


def barred(pdf, heading, text):
    """Whether a bar is beside `text` on the first sheet after the list of changes that has it and the heading."""
    number = next(n for n, sheet in enumerate(sheets(pdf)) if n > 2 and heading in sheet and text in sheet)
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        page = document[number]
        letters = page.get_textpage()
        _, bottom, _, top = letters.get_charbox(letters.search(text, match_case=True).get_next()[0])
        return pixels(pdf)[number][round(page.get_height() - (top + bottom) / 2), BAR] < 100


def test_the_list_follows_the_contents_and_names_the_earlier_package(pdf):
    cover, contents, changes = sheets(pdf)[:3]
    assert "list of changes on sheet 3" in cover
    assert "Changes since revision A 3" in contents
    assert "Change bar A bar in the left margin" in contents
    assert f"Revision A: For review Date 2026-12-01 SHA-256 of its file {'ab' * 32}" in changes
    # v_c = 0.38 × 0.65 × √30 = 1.353 MPa, against 1.103 and 2.483 MPa.
    for statement in ("D4 added", "C3 removed", "B2 Punching shear: pass 0.82 → fail 1.84", "D4 All"):
        assert statement in changes
    assert "B2 1 input, steps 8, 10, 11 " in changes
    assert "A1" not in changes


def test_the_list_links_to_each_connection_and_changed_step(pdf):
    assert set(links(pdf)[2]) == {"c2", "c3", "c2-i4", "c2-8", "c2-10", "c2-11"}


@pytest.mark.parametrize(
    ("heading", "text", "expected"),
    [
        ("Summary", "A1", False),
        ("Summary", "B2", True),
        ("Summary", "D4", True),
        ("Connection A1", "Factored shear", False),
        ("Connection B2", "Factored shear", True),
        ("Connection B2", "Column width", False),
        ("Connection B2", "Resistance factor", False),
        ("Connection B2", "As worked for", False),
        ("Connection B2", "Shear stress", True),
        ("Connection B2", "Punching shear 1.25D", True),
        ("Connection B2", "Least depth", False),
        ("Connection D4", "Critical section", True),
        ("Connection D4", "Figure D4.1", True),
        ("Connection D4", "North", True),
        ("Connection D4", "Empirical", True),
    ],
)
def test_a_bar_is_beside_what_changed_and_nothing_else(pdf, heading, text, expected):
    assert barred(pdf, heading, text) == expected


def test_a_table_has_its_bar_on_every_sheet():
    sheet = Sheet("A")
    sheet.table("Cases", [sheet.column("Case")], [(f"Row {n}.",) for n in range(70)])
    new = record_of(sheet.chapter("A", "A"))
    pdf = render_pdf(new, SOURCES, since=since(record_of(), new))
    assert barred(pdf, "Case", "Row 0.")
    assert barred(pdf, "Case", "Row 69.")


def test_it_is_still_an_archive_file(pdf):
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert document.open_metadata().pdfa_status == "3U"


def test_no_changes_are_said_to_be_none():
    record = record_of(connection(), revisions=())
    pdf = render_pdf(record, SOURCES, since=since(record, record))
    assert "Changes since the earlier package There are no changes" in sheets(pdf)[2]
    assert "Revision Not given Date 2026-12-01" in sheets(pdf)[2]
    assert all(page[:, BAR].min() == 255 for page in pixels(pdf)[2:])


def test_a_change_of_wording_alone_is_a_change():
    old = record_of(connection())
    *entries, note = old.chapters[0].entries
    new = record_of(replace(old.chapters[0], entries=(*entries, replace(note, text="Reworded."))))
    pdf = render_pdf(new, SOURCES, since=since(old, new))
    assert "no changes" not in sheets(pdf)[2]
    assert "B2 1 note" in sheets(pdf)[2]
    assert barred(pdf, "Connection B2", "Reworded.")


def test_the_number_of_a_step_that_is_used_is_never_broken():
    def sums(first):
        sheet = Sheet("sheet S", "SI")
        for number in range(1, 40):
            sheet.let(f"a_{number}", f"{first} + {number}", "Term")
        for start in range(5, 12):
            sheet.let(
                f"b_{start}", " + ".join(f"a_{n}" for n in range(start, 40, 3)), "Sum", Clause("Other", "1" * start)
            )
        return record_of(sheet.chapter("S", "S", "", "sheet"))

    pdf = render_pdf(sums(2), SOURCES, since=since(sums(1), sums(2)))
    lists = re.findall(r"uses\s([\d,\s]+?3[789])\b", words(pdf))
    assert [list(map(int, one.split(", "))) for one in lists] == [list(range(start, 40, 3)) for start in range(5, 12)]


@pytest.mark.parametrize(("mark", "title"), [("P:1", "P:1 – Edge"), ("B,2", "Column B,2: edge"), ("A", "A – AB")])
def test_a_mark_stands_once_in_its_title(mark, title):
    given = title.removeprefix("A – ")
    assert ChapterView(Chapter(mark, given, "", ()), "c1", "").title == title
