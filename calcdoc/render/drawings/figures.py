"""A figure of the record, laid out."""

from calcdoc.engine.record.drawing import Drawing, Plot
from calcdoc.render.drawings.frame import Framed, framed
from calcdoc.render.drawings.plan import draw_to_scale


def laid_out(content: Drawing | Plot, width: float, max_height: float) -> Framed:
    """Of this width in points, and as tall as the content needs."""
    if isinstance(content, Drawing):
        return framed(draw_to_scale(content, width, max_height), width, max_height)
    from calcdoc.render.drawings.plot import draw_plot  # It loads Matplotlib.

    return framed(draw_plot(content, width, max_height), width, max_height)
