"""A line as PDF operators, which are several times quicker to make than SVG and copy as one line of text."""

from collections.abc import Callable
from functools import lru_cache

from calcdoc.render.fonts import SERIF, glyph
from calcdoc.render.math.boxes import Outline, Run, ink
from calcdoc.render.math.lines import Line


def line_operators(line: Line, font_for: Callable[[Run], str]) -> bytes:
    """In points from the top left corner, with y down. `font_for` embeds a run's glyphs and names their font."""
    baseline, space = line.box.ascent, Run(" ", SERIF, line.size)
    pieces = list(ink(line.box, 0, baseline))
    # Readers place the copied text between the first glyph and the last, so a space on the baseline marks each end.
    end = max(line.box.width - glyph(" ", SERIF).advance * line.size, 0)
    runs = [
        (0.0, baseline, space),
        *((x, y, piece) for x, y, piece in pieces if isinstance(piece, Run)),
        (end, baseline, space),
    ]
    operators = [
        "0 0 0 rg BT",
        f"/Span <</ActualText <feff{line.text.encode('utf-16-be').hex()}>>> BDC",
        *(f"/{font_for(run)} {run.size:g} Tf 1 0 0 -1 {x:.2f} {y:.2f} Tm <{glyph_ids(run)}> Tj" for x, y, run in runs),
        "EMC ET",
        *(_fill(x, y, piece) for x, y, piece in pieces if isinstance(piece, Outline)),
    ]
    return "\n".join(operators).encode()


@lru_cache(maxsize=8192)
def glyph_ids(run: Run) -> str:
    return "".join(f"{glyph(character, run.face).id:04x}" for character in run.text)


def _fill(x: float, y: float, outline: Outline) -> str:
    path = [f"{x + outline.start[0]:.2f} {y + outline.start[1]:.2f} m"]
    for edge in outline.edges:
        path += [*(f"{x + dx:.2f} {y + dy:.2f}" for dx, dy in edge), "l" if len(edge) == 1 else "c"]
    return " ".join(path) + " h f"
