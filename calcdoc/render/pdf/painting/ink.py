"""What is painted in a row. Lengths are in CSS pixels, with y down."""

from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any, NamedTuple

from weasyprint.draw.text import draw_first_line
from weasyprint.matrix import Matrix
from weasyprint.text.line_break import split_first_line

from calcdoc.render.pdf.painting.box_styles import BoxStyle, UnusualError


@dataclass(slots=True, eq=False)
class Shaped:
    """As much of a text as Pango puts on one line, and the `rest`."""

    text: str
    rest: str
    width: float
    ascent: float
    descent: float
    _box: Any
    _operators: bytes = b""

    def operators(self, stream: Any) -> bytes:
        """To follow a text matrix. WeasyPrint writes them once, and so embeds the glyphs."""
        if not self._operators:
            scratch = stream.clone()
            self._box.pango_layout.reactivate(self._box.style)
            draw_first_line(scratch, self._box, "clip", "none", Matrix())
            self._box.pango_layout.deactivate()
            self._operators = b"\n".join(scratch.stream[1:])
        return self._operators


class Shaper:
    """Each text of a document is shaped once for each font, and broken once for each width."""

    def __init__(self, context: Any) -> None:
        self._context = context
        self._shaped: dict[object, Shaped] = {}

    def shape(self, text: str, box_style: BoxStyle, room: float | None = None, starts_line: bool = True) -> Shaped:
        if room is not None and (whole := self.shape(text, box_style)).width <= room:
            return whole
        key = text, box_style.lettering, room, starts_line
        if key not in self._shaped:
            layout, _, resume, width, height, baseline = split_first_line(
                text, box_style.style, self._context, room, 0, is_line_start=starts_line
            )
            if resume and room is None:
                raise UnusualError  # The text has a line separator.
            ascent = baseline + (box_style.ascent + box_style.descent - height) / 2
            box = SimpleNamespace(text=layout.text, style=box_style.style, pango_layout=layout)
            rest = text.encode()[resume:].decode() if resume else ""
            self._shaped[key] = Shaped(
                layout.text, rest, width, ascent, box_style.ascent + box_style.descent - ascent, box
            )
        return self._shaped[key]


class Letters(NamedTuple):
    """Placed by the left end of the baseline. All other graphics are placed by their top left corner."""

    shaped: Shaped
    colour: str

    def paint(self, stream: Any, x: float, y: float) -> None:
        start = f"BT {self.colour} 1 0 0 -1 {x:.5f} {y:.5f} Tm\n".encode()
        stream.stream.append(start + self.shaped.operators(stream) + b" ET")


class Frame(NamedTuple):
    """A box's background and borders."""

    box_style: BoxStyle
    width: float
    height: float

    def paint(self, stream: Any, x: float, y: float) -> None:
        box_style, outer = self.box_style, _corners(x, y, x + self.width, y + self.height)
        if box_style.background:
            stream.stream.append(f"{box_style.background} {_polygon(*outer)} f".encode())
        if not any(box_style.border):
            return
        if box_style.is_dashed:
            stream.stream.append(self._dashes(x, y).encode())
            return
        # A ring clipped to each side, as WeasyPrint draws it, since readers shade a thin line by how it is drawn.
        top, right, bottom, left = box_style.border
        inner = _corners(x + left, y + top, x + self.width - right, y + self.height - bottom)
        ring = f"{_polygon(*inner)} {_polygon(*outer)} f*"
        if len(set(box_style.border_colours)) == 1:
            stream.stream.append(f"{box_style.border_colours[0]} {ring}".encode())
            return
        for side, colour in enumerate(box_style.border_colours):
            if colour:
                clip = _polygon(outer[side], outer[side - 3], inner[side - 3], inner[side])
                stream.stream.append(f"q {clip} W* n {colour} {ring} Q".encode())

    def _dashes(self, x: float, y: float) -> str:
        """Each side starts and ends with a dash, of about three times its thickness."""
        thickness, colour = self.box_style.border.top, self.box_style.border_colours[0].upper()

        def pair(length: float, across: float, ends: str) -> str:
            dash = length / (2 * (length // (6 * thickness)) + 1)
            lines = (ends.format(at=at, length=length) for at in (thickness / 2, across - thickness / 2))
            return f"[{dash:.4f}] 0 d {' '.join(lines)} S"

        level = pair(self.width, self.height, "0 {at:.3f} m {length:.3f} {at:.3f} l")
        upright = pair(self.height, self.width, "{at:.3f} 0 m {at:.3f} {length:.3f} l")
        return f"q 1 0 0 1 {x:.3f} {y:.3f} cm {colour} {thickness:.4f} w {level} {upright} Q"


class Equation(NamedTuple):
    line: Any
    style: Any
    width: float
    height: float

    def paint(self, stream: Any, x: float, y: float) -> None:
        stream.stream.append(self.line.operators(stream, self.style, x, y))


class Link(NamedTuple):
    """`target` is the kind of link and where it leads, as WeasyPrint has them."""

    target: tuple[str, str]
    width: float
    height: float


Graphic = Letters | Frame | Equation | Link
Placed = tuple[float, float, Graphic]


def moved(graphics: list[Placed], dx: float, dy: float) -> list[Placed]:
    return [(x + dx, y + dy, graphic) for x, y, graphic in graphics]


def _corners(left: float, top: float, right: float, bottom: float) -> tuple[str, ...]:
    """Clockwise from the top left."""
    x0, y0, x1, y1 = (f"{edge:.3f}" for edge in (left, top, right, bottom))
    return f"{x0} {y0}", f"{x1} {y0}", f"{x1} {y1}", f"{x0} {y1}"


def _polygon(first: str, *others: str) -> str:
    return f"{first} m {' l '.join(others)} l h"
