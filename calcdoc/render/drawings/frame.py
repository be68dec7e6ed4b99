"""A canvas in the frame that a page gives it."""

from dataclasses import dataclass

from calcdoc.engine.record.drawing import XY
from calcdoc.render.drawings.canvas import Canvas, Stroke

# Room for the half of a heavy line that lies outside a canvas's box.
MARGIN = 1.5


@dataclass(frozen=True)
class Framed:
    """`view` is its size before the `zoom`, and `origin` the canvas's origin from its top left corner, with y down."""

    canvas: Canvas
    view: XY
    zoom: float
    origin: XY

    @property
    def size(self) -> XY:
        return self.view[0] * self.zoom, self.view[1] * self.zoom

    @property
    def strokes(self) -> list[Stroke]:
        """Those that leave ink, from the lowest up."""
        inked = (stroke for stroke in self.canvas.strokes if stroke.pen.width or (stroke.pen.fill and stroke.closed))
        return sorted(inked, key=lambda stroke: stroke.layer)

    def place(self, point: XY) -> XY:
        return self.origin[0] + point[0], self.origin[1] - point[1]


def framed(canvas: Canvas, width: float, max_height: float) -> Framed:
    """The canvas, centred. Only what cannot fit at its own size, such as a key of fifty entries, is reduced."""
    box = canvas.box.grown(MARGIN)
    zoom = min(1.0, width / box.width, max_height / box.height)
    return Framed(canvas, (width / zoom, box.height), zoom, ((width / zoom - box.width) / 2 - box.left, box.top))
