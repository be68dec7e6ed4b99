from dataclasses import replace

import pytest

from calcdoc.engine.record import Chapter
from calcdoc.engine.record.drawing import Drawing, Markers, Path
from calcdoc.engine.record.entries import DRILLING, Check, Column, Fact, Figure, Heading, Note, Table
from calcdoc.render.pages.tables import fit_table
from calcdoc.render.pdf.package import render_pdf
from calcdoc.render.review import render_html
from tests.render.reading import outside_margins, pixels, sheets, words
from tests.render.records import SOURCES, connection, record_of

SLAB = Path(((0, 0), (900, 0), (900, 900), (0, 900)), "slab", closed=True)
PLAN = Figure("The plan", Drawing("mm", (SLAB,)))
HOLES = Figure("Drilling plan", Drawing("mm", (SLAB, Markers(((90, 90),), "steel", "Holes"))), DRILLING)


def package(*entries):
    return render_pdf(record_of(Chapter("A", "A", "", entries)), SOURCES)


def test_a_drilling_plan_takes_most_of_a_sheet():
    pdf = package(Heading("Drilling"), HOLES)
    slab = pixels(pdf)[3] == 0xF1
    assert slab.sum(axis=0).max() > 480 and slab.sum(axis=1).max() > 480
    assert outside_margins(pdf, "letter") == []


@pytest.mark.parametrize(("before", "after"), [(5, 120), (125, 0)])
def test_a_drilling_plan_stands_between_full_sheets(before, after):
    check = next(entry for entry in connection().entries if isinstance(entry, Check) and entry.demand is None)
    pdf = package(*[Note("A note.")] * before, check, HOLES, *[Note("A note.")] * after)
    own = [sheet for sheet in sheets(pdf) if "A note." in sheet or "Drilling plan" in sheet]
    assert ["Drilling plan" in sheet for sheet in own] == [False, bool(after), not after, False]
    assert all(sheet.count("A note.") > 40 for sheet in own[:-1] if "Drilling plan" not in sheet)
    assert [f"{number} of {len(sheets(pdf))}" in sheet for number, sheet in enumerate(sheets(pdf), 1)] == [True] * 7


def test_text_fills_the_first_sheet_before_a_plan_that_does_not_fit():
    facts = [Fact("Fact", "A long answer, which has a row to itself")] * 38
    first, second = sheets(package(*facts, PLAN, Heading("Loads"), *[Note("A note.")] * 9, Heading("Shear")))[2:4]
    assert "Loads" in first and first.count("A note.") == 9
    assert second.index("The plan") < second.index("Shear", second.index("The plan"))


def test_repeated_groups_of_columns_are_divided():
    group = (Column("Hole"), Column(name="x", unit="mm"), Column(name="y", unit="mm"))
    table = Table("1", "Holes", group * 3, (("A1", 1.0, 2.0) * 3,))
    assert [n for n, one in enumerate(fit_table(table)[0].columns) if one.repeat] == [3, 6]
    assert not any(one.repeat for one in fit_table(replace(table, columns=(*group, *group[:2])))[0].columns)


def test_a_column_with_a_formula_needs_no_name():
    table = Table("1", "Sides", (Column(name="l"), Column("Twice", formula="2 * l")), ((1.0, 2.0),))
    assert "Twice: 2" in words(package(table))
    assert b"Twice: <svg" in render_html(record_of(Chapter("A", "A", "", (table,))))
