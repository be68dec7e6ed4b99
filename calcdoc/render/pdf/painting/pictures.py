"""Equations and figures painted straight into the page, and the fonts that they are painted in."""

from functools import partial
from typing import Any

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.text.ffi import ffi, fontconfig, pangoft2
from weasyprint.text.line_break import Layout

from calcdoc.assets import FONTS
from calcdoc.render.drawings.direct import figure_operators
from calcdoc.render.drawings.frame import Framed
from calcdoc.render.fonts import Face, glyph
from calcdoc.render.math.boxes import Run
from calcdoc.render.math.direct import glyph_ids, line_operators
from calcdoc.render.math.lines import Line

_PIXELS_PER_POINT = 96 / 72

ffi.cdef("FcConfig * FcConfigCreate (void);", override=True)


def isolate(fonts: Any) -> None:
    """Rids a new font configuration of the machine's fonts and rules, which could stand in for ours."""
    fonts._config = fontconfig.FcConfigCreate()
    pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", fonts.font_map), fonts._config)
    fontconfig.FcConfigDestroy(fonts._config)  # The font map keeps its own reference.


class PaintedPicture:
    """What WeasyPrint asks of an image. Its size is in CSS pixels."""

    def __init__(self, picture: Line | Framed, fonts: "Fonts") -> None:
        self._fonts = fonts
        if isinstance(picture, Line):
            self._operators, size = partial(line_operators, picture), (picture.box.width, picture.height)
        else:
            self._operators, size = partial(figure_operators, picture), picture.size
        self._size = size[0] * _PIXELS_PER_POINT, size[1] * _PIXELS_PER_POINT

    def get_intrinsic_size(self, _resolution: float, _font_size: float) -> tuple[float, float, float]:
        return *self._size, self._size[0] / self._size[1]

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        stream.transform(a=width / self._size[0], d=height / self._size[1])
        stream.stream.append(self.operators(stream, style, 0, 0))

    def operators(self, stream: Any, style: Any, x: float, y: float) -> bytes:
        place = f"q {_PIXELS_PER_POINT:.6f} 0 0 {_PIXELS_PER_POINT:.6f} {x:.5f} {y:.5f} cm\n".encode()
        return place + self._operators(lambda run: self._fonts.name(run, stream, style)) + b" Q"


class Fonts:
    """Those of one document."""

    def __init__(self) -> None:
        self._fonts: dict[Face, Any] = {}
        self._names: dict[Run, str] = {}

    def operators(self, run: Run, stream: Any, style: Any, x: float, y: float) -> bytes:
        """In black, from the left end of its baseline, with y down."""
        font = self.name(run, stream, style)
        return f"BT 0 0 0 rg /{font} {run.size:g} Tf 1 0 0 -1 {x:.5f} {y:.5f} Tm <{glyph_ids(run)}> Tj ET".encode()

    def name(self, run: Run, stream: Any, style: Any) -> str:
        """Of the run's font, in which its glyphs are then embedded."""
        if run not in self._names:
            if run.face not in self._fonts:
                self._fonts[run.face] = _embed(run.face, stream, style.font_config)
            font = self._fonts[run.face]
            for character in run.text:
                shape = glyph(character, run.face)
                font.widths.setdefault(shape.id, round(shape.advance * 1000))
                font.to_unicode.setdefault(shape.id, character)
            self._names[run] = font.hash
        return self._names[run]


class _Style(dict[str, Any]):
    font_config: Any


def _embed(face: Face, stream: Any, font_config: Any) -> Any:
    """The document's font for a face, found by having Pango lay out one letter in it."""
    style = _Style(INITIAL_VALUES, font_family=[face.family], font_style=face.style, font_weight=face.weight)
    style.font_config = font_config
    layout = Layout(style)
    layout.set_text("x")
    font = stream.add_font(layout.get_first_line()[0].runs[0].data.item.analysis.font)[0]
    # Glyphs are painted by number, so in any other file they would be other letters.
    if font.file_content != (FONTS / face.file).read_bytes():
        raise LookupError(f"Pango chose another font than {face.file}")
    return font
