"""A figure as SVG, through Matplotlib."""

import re
from collections.abc import Sequence
from io import StringIO
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from calcdoc.engine.record.drawing import XY
from calcdoc.render.drawings.canvas import Link, Stroke, Text
from calcdoc.render.drawings.frame import Framed
from calcdoc.render.drawings.lettering import SIZE, SUBSCRIPT_DROP, SUBSCRIPT_SIZE, runs, without_controls
from calcdoc.render.fonts import FAMILIES, further_fonts, has_glyph, needs_shaping, printable, text_width


class _Strokes(Artist):
    """All strokes as one artist, since a patch for each costs ten times as much."""

    def __init__(self, strokes: Sequence[Stroke], offset: XY) -> None:
        super().__init__()
        self._strokes, self._offset = strokes, Affine2D().translate(*offset)

    def draw(self, renderer: Any) -> None:
        for lines, pen, closed, _ in self._strokes:
            context = renderer.new_gc()
            context.set_foreground(pen.colour)
            context.set_linewidth(pen.width)
            context.set_dashes(0, pen.dashes or None)
            context.set_joinstyle("round")
            fill = to_rgba(pen.fill) if pen.fill and closed else None
            renderer.draw_path(context, _path(lines, closed), self._offset, fill)


def _path(lines: Sequence[Sequence[XY]], closed: bool) -> Path:
    vertices: list[XY] = []
    codes: list[Any] = []
    for line in lines:
        vertices += line
        codes += [Path.MOVETO, *[Path.LINETO] * (len(line) - 1)]
        if closed:
            vertices += line[:1]
            codes.append(Path.CLOSEPOLY)
    return Path(vertices, codes)


def as_svg(figure: Framed) -> str:
    """An `<svg>` element. It has no ids, so many can share a page."""
    (width, height), (view_width, view_height), (dx, dy) = figure.size, figure.view, figure.origin
    paths = _paths(figure.strokes, (dx, view_height - dy), view_width, view_height)
    texts = "".join(_text(text, *figure.place(text.at)) for text in figure.canvas.texts)
    links = "".join(_link(link, dx, dy) for link in figure.canvas.links)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}pt" height="{height:.2f}pt" '
        f'viewBox="0 0 {view_width:.2f} {view_height:.2f}">\n<g stroke-linejoin="round">\n{paths}</g>\n'
        f'<g font-family="{FAMILIES}" font-size="{SIZE}" font-weight="400" font-style="normal">\n{texts}</g>\n'
        f"{links}</svg>"
    )


def _paths(strokes: Sequence[Stroke], offset: XY, width: float, height: float) -> str:
    """Only the paths of Matplotlib's document: its ids and its style sheet would act on the whole of an HTML page."""
    output = StringIO()
    with matplotlib.style.context("default"):
        figure = Figure((width / 72, height / 72), dpi=72, frameon=False)
        figure.add_artist(_Strokes(strokes, offset))
        FigureCanvasSVG(figure).print_svg(output, metadata={"Date": None})  # type: ignore[no-untyped-call]
    return "".join(_tidied(*path) for path in re.findall(r'<path d="([^"]*)"(?: style="([^"]*)")?', output.getvalue()))


def _tidied(outline: str, style: str) -> str:
    """WeasyPrint warns of each SVG property in a style attribute, so they become attributes of their own."""
    outline = re.sub(r"\d+\.\d{3,}", lambda number: f"{float(number[0]):.2f}", " ".join(outline.split()))
    attributes = "".join(f' {name}="{value}"' for name, value in re.findall(r"([a-z-]+): ([^;]+)", style))
    return f'<path d="{outline}"{attributes}/>\n'


def _link(link: Link, left: float, bottom: float) -> str:
    """For a pointer. Keyboards and screen readers have the same links in the table under the figure."""
    box = link.box
    return (
        f'<a href={quoteattr("#" + link.anchor)} tabindex="-1" aria-hidden="true"><rect x="{left + box.left:.1f}" '
        f'y="{bottom - box.top:.1f}" width="{box.width:.1f}" height="{box.height:.1f}" fill-opacity="0"/></a>\n'
    )


def _text(text: Text, x: float, y: float) -> str:
    """Matplotlib would set a subscript only as mathtext, in fonts of its own and at a great cost."""
    first, *others = runs(text.text)
    spans = "".join(
        f'<tspan y="{SUBSCRIPT_DROP}" font-size="{SUBSCRIPT_SIZE}">{escape(printable(run.text))}</tspan>'
        if run.subscript
        else f'<tspan y="0">{escape(printable(run.text))}</tspan>'
        for run in others
    )
    transform = f"translate({x:.2f} {y:.2f})"
    if text.turned:
        transform += " rotate(-90)"
    ink = ' fill="#ffffff" font-weight="600"' if text.reversed_out else ""
    if needs_shaping(words := without_controls(text.text)):
        return f'<g transform="{transform}"{ink}>{_shaped(printable(" ".join(words.split())))}</g>\n'
    content = escape(printable(first.text)) + spans
    return f'<text x="0" y="0" transform="{transform}"{ink} xml:space="preserve">{content}</text>\n'


def _shaped(text: str) -> str:
    """Letters that join, or run from the right, are drawn as outlines."""
    from calcdoc.shaping import ShapedFont, runs_from_left

    fonts, left, pieces = [ShapedFont(font.content) for font in further_fonts()], 0.0, []

    def font_of(letter: str) -> ShapedFont | None:
        return None if has_glyph(letter) else next((font for font in fonts if letter in font.letters), None)

    for font, run in runs_from_left(text, font_of, from_right=False):
        if font:
            pieces.append(f'<path d="{font.svg_path(run, SIZE, left)}"/>')
        else:
            pieces.append(f'<text x="{left:.2f}" y="0" xml:space="preserve">{escape(run)}</text>')
        left += SIZE * font.width(run) if font else text_width(run, SIZE)
    return "".join(pieces)
