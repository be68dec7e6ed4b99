"""A figure as PDF operators, which take a tenth of the time that its SVG takes to write and to read again."""

from collections.abc import Callable, Iterator
from functools import cache

from calcdoc.render.drawings.canvas import BLACK, WHITE, Stroke, Text
from calcdoc.render.drawings.frame import Framed
from calcdoc.render.drawings.lettering import SIZE, SUBSCRIPT_DROP, SUBSCRIPT_SIZE, runs
from calcdoc.render.fonts import SANS, STRONG, has_glyph, printable
from calcdoc.render.math.boxes import Run, ink, letters
from calcdoc.render.math.direct import glyph_ids


def can_be_painted(figure: Framed) -> bool:
    """Letters of a further font are left to WeasyPrint."""
    words = "".join(printable(run.text) for text in figure.canvas.texts for run in runs(text.text))
    return all(map(has_glyph, words))


def figure_operators(figure: Framed, font_for: Callable[[Run], str]) -> bytes:
    """In points from the top left corner, with y down. `font_for` embeds a run's glyphs and names their font."""
    zoom, (x, y) = figure.zoom, figure.origin
    operators = [
        f"{zoom:.5f} 0 0 {-zoom:.5f} {x * zoom:.3f} {y * zoom:.3f} cm 1 j",
        *map(_stroke, figure.strokes),
        "BT",
        *(operator for text in figure.canvas.texts for operator in _text(text, font_for)),
        "ET",
    ]
    return "\n".join(operators).encode()


def _stroke(stroke: Stroke) -> str:
    pen, ending = stroke.pen, " h" if stroke.closed else ""
    fill = pen.fill if stroke.closed else None
    state = [f"{_channels(fill)} rg"] if fill else []
    if pen.width:
        state.append(f"{_channels(pen.colour)} RG {pen.width:g} w [{' '.join(f'{dash:g}' for dash in pen.dashes)}] 0 d")
    lines = (
        " ".join(f"{x:.2f} {y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(line)) + ending
        for line in stroke.lines
    )
    return " ".join((*state, *lines, "S" if not fill else "B" if pen.width else "f"))


def _text(text: Text, font_for: Callable[[Run], str]) -> Iterator[str]:
    colour, face = (WHITE, STRONG) if text.reversed_out else (BLACK, SANS)
    yield f"{_channels(colour)} rg"
    (x, y), left = text.at, 0.0
    for part in runs(text.text):
        box = letters(printable(part.text), face, SUBSCRIPT_SIZE if part.subscript else SIZE)
        for along, drop, run in ink(box, left, SUBSCRIPT_DROP if part.subscript else 0):
            assert isinstance(run, Run)
            turn, at = ("0 1 -1 0", (x + drop, y + along)) if text.turned else ("1 0 0 1", (x + along, y - drop))
            yield f"/{font_for(run)} {run.size:g} Tf {turn} {at[0]:.2f} {at[1]:.2f} Tm <{glyph_ids(run)}> Tj"
        left += box.width


@cache
def _channels(colour: str) -> str:
    return " ".join(f"{channel / 255:.4g}" for channel in bytes.fromhex(colour.removeprefix("#")))
