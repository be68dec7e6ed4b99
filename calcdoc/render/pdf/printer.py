"""HTML to PDF with WeasyPrint, which may read only the package's own assets and may not warn."""

import gc
import io
import os
import re
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from types import ModuleType
from typing import Any
from xml.etree.ElementTree import Element

from calcdoc.assets import FONTS, STYLES
from calcdoc.engine.errors import CalcdocError
from calcdoc.render.fonts import FACES
from calcdoc.render.math.boxes import letters, row
from calcdoc.render.math.lines import Line
from calcdoc.render.pages.resources import Pictures
from calcdoc.render.pdf.own_markup import parsed
from calcdoc.render.pdf.plates import move_plates
from calcdoc.render.pdf.weasyprint_log import captured_log
from calcdoc.render.progress import SILENT, Reporter

Rectangle = tuple[float, float, float, float]
OnPages = Callable[[list[Any]], None]
_Render = Callable[[str, Any], Any]

_ASSETS = "file:///styles/"  # Not a place on disk, so that the folder of the installation cannot matter.
_POINTS_PER_PIXEL = 72 / 96
_CHARACTERS_A_SHEET = 6400  # of HTML, roughly
_MANY_SHEETS = 500
_INSTALL = {
    "darwin": "brew install pango",
    "win32": "install MSYS2 (msys2.org), then in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango",
    "linux": "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 (Fedora: sudo dnf install pango)",
}
_TRIAL = """<html><head><link rel="stylesheet" href="fonts.css">
<style>html { font: 9pt "Source Sans Pro" } img { overflow: visible }
@page { @top-center { content: "x" url(sheet:own) } }</style></head><body>
<table style="table-layout: fixed; width: 90pt; border-spacing: 0"><colgroup><col style="width: 90pt"></colgroup>
<tr id="x" style="break-inside: avoid"><td><a href="#x" style="text-decoration: none">x</a><img src="URL"></td></tr>
</table></body></html>"""
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Printed:
    """`cover_places` are the rectangles of the first page's elements by id, in PDF coordinates."""

    pdf: bytes
    cover_places: dict[str, Rectangle]


def print_pages(
    html: str,
    pictures: Pictures,
    *,
    direct: bool = True,
    usual_look: bool = False,
    reporter: Reporter = SILENT,
    most_sheets: int | None = None,
    amend: OnPages = lambda pages: None,
) -> Printed:
    """With `direct` off, or a WeasyPrint whose internals differ, it lays out all rows, and equations are SVG.

    `usual_look` says that all templates and styles are ours. `amend` may change the list of pages before they are
    painted, and may print others meanwhile.
    """
    render = _direct(pictures, usual_look=usual_look) if direct and internals_work() else partial(_as_svg, pictures)
    return _print(html, render, reporter, most_sheets, amend)


def free_earlier_layouts(sheets: int) -> None:
    """The collector is paused, and each pass over a long package leaves hundreds of megabytes to it."""
    if sheets > _MANY_SHEETS:
        gc.collect()


def repeat_title_block(pages: list[Any]) -> None:
    """Only where `internals_work`."""
    from calcdoc.render.pdf.painting.title_block import paint_on_all

    paint_on_all(pages)


def style_complaint(css: str) -> tuple[int | None, str] | None:
    """The line and the words of the first thing in a style sheet that WeasyPrint would ignore."""
    with _ONE_AT_A_TIME, captured_log() as complaints:
        try:
            load_weasyprint().CSS(string=css, base_url=_ASSETS, url_fetcher=_fetcher(Pictures()))
        except Exception as error:  # Odd styles reach code that does not expect them.
            return None, f"cannot be read: {error}"
    if not complaints:
        return None
    place = re.search(r" at (\d+):\d+", complaints[0])
    return (int(place[1]), complaints[0].replace(place[0], "")) if place else (None, complaints[0])


def load_weasyprint() -> ModuleType:
    try:
        with redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return import_module("weasyprint")
    except OSError as error:
        install = _INSTALL.get(sys.platform, _INSTALL["linux"])
        raise CalcdocError(
            f"making a PDF needs the Pango library, which could not be loaded. To get it:\n    {install}"
        ) from error


def _direct(pictures: Pictures, *, usual_look: bool) -> _Render:
    from calcdoc.render.pdf.painting.document import render

    def rendered(html: str, fonts: Any) -> Any:
        source = _source("" if usual_look else html, pictures)
        styles = []
        if usual_look:
            root = parsed(html)
            styles = _taken_styles(root[0])
            source.etree_element.attrib, source.etree_element[:] = root.attrib, list(root)
        return render(source, fonts, pictures.painted, styles, usual_look=usual_look)

    return rendered


def _taken_styles(head: Element) -> list[Any]:
    """Our own style sheets are read once for all documents, but for the one that gives each its fonts."""
    links = [link for link in head.iter("link") if link.get("href") != "fonts.css" and ":" not in link.attrib["href"]]
    for link in links:
        head.remove(link)
    return [_style_sheet(link.attrib["href"]) for link in links]


@cache
def _style_sheet(name: str) -> Any:
    return load_weasyprint().CSS(url=_ASSETS + name, url_fetcher=_fetcher(Pictures()))


def _as_svg(pictures: Pictures, html: str, fonts: Any) -> Any:
    return _source(html, pictures).render(fonts)


def _source(html: str, pictures: Pictures) -> Any:
    return load_weasyprint().HTML(string=html, base_url=_ASSETS, url_fetcher=_fetcher(pictures))


def _print(html: str, render: _Render, reporter: Reporter, most_sheets: int | None, amend: OnPages) -> Printed:
    reporter.stage("Applying the styles")
    counter = _sheet_counter(reporter, len(html) // _CHARACTERS_A_SHEET, most_sheets)
    with _font_configuration() as fonts:
        with _undisturbed(counter):
            document = render(html, fonts)
        move_plates(document.pages)
        amend(document.pages)
        free_earlier_layouts(len(document.pages))
        reporter.stage("Painting the sheets")
        for number, page in enumerate(document.pages, 1):
            page.paint = _reporting(page.paint, reporter, number, len(document.pages))
        with _undisturbed():
            pdf = document.write_pdf(pdf_variant="pdf/a-3u", pdf_identifier=False)  # The package gets one later.
    cover, scale = document.pages[0], _POINTS_PER_PIXEL
    places = {
        name: (left * scale, (cover.height - bottom) * scale, right * scale, (cover.height - top) * scale)
        for name, (left, top, right, bottom) in cover.anchors.items()
    }
    return Printed(pdf, places)


@contextmanager
def _undisturbed(on_sheet: Callable[[int], None] = lambda number: None) -> Iterator[None]:
    """Work of WeasyPrint's, which fails if it complains."""
    with _ONE_AT_A_TIME, _steady_process(), captured_log(on_sheet) as complaints:
        yield
    if complaints:
        raise CalcdocError(f"the pages could not be made as intended: {complaints[0][:400]}")


@contextmanager
def _font_configuration() -> Iterator[Any]:
    """It copies the fonts to a temporary folder, which it would otherwise remove only once it is collected."""
    fonts = import_module("weasyprint.text.fonts").FontConfiguration()
    try:
        yield fonts
    finally:
        if finalise := getattr(fonts, "__del__", None):
            finalise()


def _sheet_counter(reporter: Reporter, expected: int, most: int | None) -> Callable[[int], None]:
    """The sheets are laid out once, and then again to put their numbers in."""
    count, passes = 0, 0

    def on_sheet(number: int) -> None:
        nonlocal count, passes
        if most and number > most:
            raise CalcdocError(f"the pages run on past {most} sheets, far more than the record needs")
        if number == 1:
            passes += 1
            free_earlier_layouts(count)
            reporter.stage("Laying out the sheets" if passes == 1 else "Numbering the sheets")
        count = max(count, number)
        reporter.advance(number, max(expected, number + 1) if passes == 1 else count)

    return on_sheet


def _reporting(paint: Callable[..., None], reporter: Reporter, number: int, count: int) -> Callable[..., None]:
    def painting(*arguments: object, **keywords: object) -> None:
        paint(*arguments, **keywords)
        reporter.advance(number, count)

    return painting


@cache
def internals_work() -> bool:
    """Whether WeasyPrint's private API is as we know it."""
    load_weasyprint()
    pictures = Pictures()
    url = pictures.add_line(Line(row(letters("x", face, 10) for face in FACES), "x", 10))
    try:
        _print(_TRIAL.replace("URL", url), _direct(pictures, usual_look=True), SILENT, None, repeat_title_block)
    except Exception:  # A private API can change in any way.
        return False
    return True


def _fetcher(pictures: Pictures) -> Any:
    urls = import_module("weasyprint.urls")
    assets = {
        _ASSETS + path.relative_to(STYLES).as_posix(): path for path in (*STYLES.glob("*.css"), *FONTS.glob("*.ttf"))
    }

    def fetch(url: str, headers: object = None) -> Any:
        if url in assets:
            kind = "text/css; charset=utf-8" if url.endswith(".css") else "font/ttf"
            return urls.URLFetcherResponse(url, assets[url].read_bytes(), {"Content-Type": kind})
        if not (file := pictures.file(url)):
            raise ValueError("only the package's own styles, fonts and figures may be used")
        content, kind = file
        return urls.URLFetcherResponse(url, content, {"Content-Type": kind})

    fetcher = urls.URLFetcher(allowed_protocols=())
    fetcher.fetch = fetch
    return fetcher


@contextmanager
def _steady_process() -> Iterator[None]:
    """Pause the garbage collector, which only costs time here, and fix the date that fontTools writes into fonts."""
    collecting, epoch = gc.isenabled(), os.environ.get("SOURCE_DATE_EPOCH")
    gc.disable()
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        if epoch is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = epoch
        if collecting:
            gc.enable()
