import os
import subprocess
import sys
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.formulas.parser import parse
from calcdoc.engine.formulas.tree import Name, Number
from calcdoc.render.drawings.figures import laid_out
from calcdoc.render.math.lines import equation_lines
from calcdoc.render.pages.resources import Pictures
from calcdoc.render.pages.typesetter import PaperTypesetter
from calcdoc.render.pdf import printer
from calcdoc.render.pdf.painting import pictures as painting
from calcdoc.render.pdf.printer import print_pages
from tests.render.drawings.test_figures import plan, scatter
from tests.render.formulas import random_formula
from tests.render.reading import pixels, squeezed, words

HEAD = '<link rel="stylesheet" href="fonts.css"><style>img { display: block }</style>'


def page_of(*formulas):
    pictures = Pictures()
    equations = [(Name("y"), parse(formula), Number("-35.12e9", "mm^4")) for formula in formulas]
    return HEAD + "".join(PaperTypesetter(pictures).display(equation_lines(e, 9.5, 400)) for e in equations), pictures


def test_the_two_painters_agree():
    page = page_of(*(random_formula(Random(seed), 4) for seed in range(8)))
    direct, svg = (print_pages(*page, direct=direct).pdf for direct in (True, False))
    assert direct != svg
    (one,), (other,) = pixels(direct, 4), pixels(svg, 4)
    inked = np.count_nonzero(one < 128)
    assert inked > 20_000
    assert np.count_nonzero(abs(one.astype(int) - other) > 128) < 0.01 * inked


@pytest.mark.parametrize("content", [plan(), scatter()], ids=["plan", "plot"])
def test_the_two_painters_of_figures_agree(content):
    """But for kerning, which moves some letters by a fraction of a point."""
    pictures, figure = Pictures(), laid_out(content, 400, 260)
    lines = replace(figure, canvas=replace(figure.canvas, texts=[]))
    html = HEAD + '<img src="{}"><img src="{}" style="break-before: page">'.format(
        *map(pictures.add_figure, (lines, figure))
    )
    direct, svg = (print_pages(html, pictures, direct=direct).pdf for direct in (True, False))
    for one, other, share in zip(pixels(direct, 3), pixels(svg, 3), (0.01, 0.15), strict=True):
        inked = np.count_nonzero(one < 128)
        assert inked > 5000
        assert np.count_nonzero(abs(one.astype(int) - other) > 128) < share * inked
    assert sorted(squeezed(words(direct))) == sorted(squeezed(words(svg)))


def test_svg_takes_over_when_the_private_api_has_changed(monkeypatch):
    page = page_of("a / b")
    assert "y = a / b = -35.12e9 mm⁴" in words(print_pages(*page).pdf)
    monkeypatch.setattr(painting, "Layout", None)
    monkeypatch.setattr(printer, "internals_work", printer.internals_work.__wrapped__)
    assert print_pages(*page).pdf == print_pages(*page, direct=False).pdf


def test_a_file_outside_the_package_is_not_read(tmp_path):
    picture = tmp_path / "picture.svg"
    picture.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    with pytest.raises(CalcdocError, match="only the package's own"):
        print_pages(f'{HEAD}<img src="{picture.as_uri()}">', Pictures())


def test_a_broken_figure_is_a_failure():
    pictures = Pictures()
    with pytest.raises(CalcdocError, match="Failed to load image"):
        print_pages(f'{HEAD}<img src="{pictures._add("figure:0", b"<svg", "image/svg+xml")}">', pictures)


def test_no_system_font_stands_in_for_a_missing_glyph():
    with pytest.raises(CalcdocError, match=r"U\+05D0"):
        print_pages(f"{HEAD}<p>א", Pictures())


def test_the_process_is_left_as_it_was(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "7")
    print_pages(*page_of("a"))
    assert os.environ["SOURCE_DATE_EPOCH"] == "7"


WITHOUT_PANGO = """
import cffi
from calcdoc.engine.errors import CalcdocError
from calcdoc.render.pdf.package import render_pdf

real = cffi.FFI.dlopen
cffi.FFI.dlopen = lambda ffi, name, *flags: real(ffi, "absent" if "pango" in name else name, *flags)
try:
    render_pdf(None, {})
except CalcdocError as error:
    print(error)
"""


def test_a_missing_pango_gives_one_clean_message():
    run = subprocess.run([sys.executable, "-c", WITHOUT_PANGO], capture_output=True, text=True, check=True)
    assert run.stdout.startswith("making a PDF needs the Pango library")
    assert (len(run.stdout.splitlines()), run.stderr) == (2, "")


@pytest.mark.parametrize(("platform", "line"), [("linux", "apt install"), ("darwin", "brew"), ("win32", "pacman")])
def test_the_install_line_is_that_of_the_platform(monkeypatch, platform, line):
    def fail(name):
        raise OSError(name)

    monkeypatch.setattr(printer, "import_module", fail)
    monkeypatch.setattr(sys, "platform", platform)
    with pytest.raises(CalcdocError, match=line):
        printer.load_weasyprint()
