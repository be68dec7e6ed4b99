"""Rows that we paint, against the same rows as WeasyPrint lays them out."""

from random import Random

import numpy as np
import pytest

from calcdoc.engine.record import Chapter
from calcdoc.engine.record.entries import Clause, Fact, Note
from calcdoc.render.pdf import package
from calcdoc.render.pdf.package import render_pdf
from calcdoc.render.pdf.painting import document, rows
from tests.render.firm.test_look import with_files
from tests.render.reading import link_boxes, pixels, sheets
from tests.render.records import SOURCES, connection, record_of

WORDS = [
    "a",
    "slab,",
    "two-way",
    "(see",
    "it)",
    "$b_o$",
    "$d / 2$,",
    "($f'_c$)",
    "x/y",
    "4\xa0mm",
    "Τάση",
    "∑",
    "W" * 30,
]


def wordy(seed):
    rng = Random(seed)

    def text(most):
        return " ".join(rng.choices(WORDS, k=rng.randint(1, most)))

    facts = [Fact(text(12), text(6)) for _ in range(12)]
    notes = [Note(text(40), clause=Clause("Other", text(3)), warning=rng.random() < 0.3) for _ in range(20)]
    return Chapter("W1", "W1", "Words", (*facts, *notes))


@pytest.fixture
def painted(monkeypatch):
    made, make = [], rows._PaintedRow.__init__
    monkeypatch.setattr(rows._PaintedRow, "__init__", lambda *arguments: made.append(make(*arguments)))
    return made


def by_weasyprint(monkeypatch, record, sources):
    monkeypatch.setattr(document, "paint_rows", lambda root, context: None)
    return render_pdf(record, sources)


def assert_alike(one, other):
    scale = 2**0.5  # Letters are moved to whole pixels, so none may start halfway between two.
    for number, (first, second) in enumerate(zip(pixels(one, scale), pixels(other, scale), strict=True), 1):
        assert np.count_nonzero(abs(first.astype(int) - second) > 128) < 10, f"sheet {number}"
    assert link_boxes(one) == [pytest.approx(sheet, abs=0.05) for sheet in link_boxes(other)]


def test_rows_look_copy_and_link_the_same(monkeypatch, painted):
    record = record_of(connection(), wordy(2))
    ours = render_pdf(record, SOURCES)
    assert len(painted) > 50
    theirs = by_weasyprint(monkeypatch, record, SOURCES)
    assert_alike(ours, theirs)
    assert sheets(ours) == sheets(theirs)


@pytest.mark.parametrize(
    "css",
    [
        "td { font-style: italic; letter-spacing: 0.3pt } .rows .clause { text-align: right; background: #fe9 }",
        ".rows td { word-spacing: 3pt } .givens td { text-decoration: underline } .list col { background: black }",
        ".rows td { vertical-align: middle } .givens td::first-letter { color: white } .list { border-spacing: 2pt }",
    ],
)
def test_a_firm_gets_the_rows_that_its_styles_ask_for(monkeypatch, css):
    record, sources = with_files({"firm.css": css}, connection())
    assert_alike(render_pdf(record, sources), by_weasyprint(monkeypatch, record, sources))


def test_the_title_block_that_is_painted_once_is_the_running_one(monkeypatch):
    record = record_of(connection())
    once, context = render_pdf(record, SOURCES), package.paper_context
    monkeypatch.setattr(package, "paper_context", lambda *arguments, usual_look: context(*arguments, usual_look=False))
    monkeypatch.setattr(package, "repeat_title_block", lambda pages: None)
    assert_alike(once, render_pdf(record, SOURCES))
