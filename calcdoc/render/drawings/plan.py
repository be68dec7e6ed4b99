"""A plan or a section, at the greatest scale that leaves room for its dimensions, labels and key."""

from collections.abc import Sequence
from dataclasses import replace

from calcdoc.engine.record.drawing import XY, Circle, DimensionLine, Drawing, Label, Markers, MomentVector, Path
from calcdoc.render.drawings.canvas import Box, Canvas, flowed, require_finite, stacked
from calcdoc.render.drawings.dimension_lines import draw_dimensions
from calcdoc.render.drawings.frame import MARGIN
from calcdoc.render.drawings.key import (
    GAP,
    GUTTER,
    KEY_SHARE,
    NARROWEST_WITH_KEY_BESIDE,
    above,
    axes,
    beside,
    moment_entry,
    scale_bar,
    shape_entry,
    turned_axes,
)
from calcdoc.render.drawings.labels import place_labels
from calcdoc.render.drawings.line_styles import draw_circle, draw_markers, draw_shape

_LONGEST_SCALE_BAR = 66.0
_BETWEEN_PARTS = 6.0
_LABEL_REACH = 40.0
_LEAST_SIZE = 50.0


def draw_to_scale(drawing: Drawing, width: float, max_height: float) -> Canvas:
    width, max_height = width - 2 * MARGIN, max_height - 2 * MARGIN
    extent = _extent(drawing)
    # The key's size hardly depends on the scale, so room is kept for the longest scale bar.
    widest_bar = scale_bar(_LONGEST_SCALE_BAR / 10_000, drawing.unit, _LONGEST_SCALE_BAR)
    parts = _key_parts(drawing, KEY_SHARE * width)
    key = stacked([*parts, widest_bar], _BETWEEN_PARTS).box
    is_flat = extent.width > 2.5 * extent.height
    # In a tall frame, a key at the side would take from the plan the very room that it lacks.
    is_tall = max_height > width and extent.height < 1.4 * extent.width
    has_room_beside = width >= NARROWEST_WITH_KEY_BESIDE and not (is_flat or is_tall)
    if has_room_beside and key.height <= max_height:
        view, scale = _fitted(drawing, extent, width - key.width - GUTTER, max_height)
        return beside(view, stacked([*parts, scale_bar(scale, drawing.unit, _LONGEST_SCALE_BAR)], _BETWEEN_PARTS))
    legends, directions = parts[0], _directions(drawing, width)
    left_above = max_height - flowed([*directions, widest_bar], width, (14, 4)).box.height - GAP
    if has_room_beside and legends.box.height <= left_above:
        view, scale = _fitted(drawing, extent, width - legends.box.width - GUTTER, left_above)
        bar = scale_bar(scale, drawing.unit, _LONGEST_SCALE_BAR)
        return above(beside(view, legends), flowed([*directions, bar], width, (14, 4)))
    entries = [*_legends(drawing, width), *_directions(drawing, width)]
    key = flowed([*entries, widest_bar], width, (14, 4)).box
    view, scale = _fitted(drawing, extent, width, max_height - key.height - GAP)
    return above(view, flowed([*entries, scale_bar(scale, drawing.unit, _LONGEST_SCALE_BAR)], width, (14, 4)))


def _key_parts(drawing: Drawing, width: float) -> list[Canvas]:
    return [stacked(_legends(drawing, width), 1.5), stacked(_directions(drawing, width), 2.5)]


def _legends(drawing: Drawing, width: float) -> list[Canvas]:
    first: dict[str, Path | Circle | Markers] = {}
    for shape in drawing.shapes:
        if isinstance(shape, Path | Circle | Markers) and shape.legend:
            first.setdefault(shape.legend, shape)
    return [shape_entry(shape, width) for shape in first.values()]


def _directions(drawing: Drawing, width: float) -> list[Canvas]:
    moments = [moment_entry(shape, width) for shape in drawing.shapes if isinstance(shape, MomentVector)]
    if drawing.view != "plan":
        return moments
    return [turned_axes(drawing.angle) if drawing.angle else axes(), *moments]


def _extent(drawing: Drawing) -> Box:
    points: list[XY] = []
    for shape in drawing.shapes:
        match shape:
            case Path() | Markers():
                points += shape.points
            case Circle((x, y), radius):
                points += Box(x, y, x, y).grown(radius).corners
            case DimensionLine(start, end):
                points += [start, end]
            case Label(at):
                points.append(at)
    require_finite(points)
    return Box.around(points)


def _fitted(drawing: Drawing, extent: Box, width: float, height: float) -> tuple[Canvas, float]:
    """Dimensions and labels do not follow the scale, so it is cut until they fit as well."""
    longest = max(extent.width, extent.height) or 1.0
    across, up = max(extent.width, longest / 1000), max(extent.height, longest / 1000)
    scale, least = min(width / across, height / up), _LEAST_SIZE / longest
    for _ in range(8):
        used = max(scale, least)
        view = _view(drawing, extent, used)
        box = view.box
        cut = max((box.width - width) / across, (box.height - height) / up)
        if cut <= 0 or used == least:
            break
        scale -= min(cut + 2 / longest, scale / 2)
    return view, used


def _view(drawing: Drawing, extent: Box, scale: float) -> Canvas:
    def scaled(*points: XY) -> Sequence[XY]:
        return [((x - extent.left) * scale, (y - extent.bottom) * scale) for x, y in points]

    canvas = Canvas()
    labels: list[Label] = []
    dimensions: list[DimensionLine] = []
    marked: list[XY] = []
    for shape in drawing.shapes:
        match shape:
            case Path(points, style, closed):
                draw_shape(canvas, scaled(*points), style, closed=closed)
            case Circle(centre, radius, style):
                draw_circle(canvas, scaled(centre)[0], radius * scale, style)
            case Markers(points, style):
                draw_markers(canvas, scaled(*points), style)
                marked += scaled(*points)
            case Label(at):
                labels.append(replace(shape, at=scaled(at)[0]))
            case DimensionLine(start, end):
                dimensions.append(replace(shape, start=scaled(start)[0], end=scaled(end)[0]))
    shapes = Box.around([*scaled(*extent.corners), *canvas.box.corners])
    ink = [[*line, *line[: s.closed]] for s in canvas.strokes if s.pen.width for line in s.lines]
    place_labels(canvas, labels, shapes.grown(_LABEL_REACH), ink=ink, points=marked)
    draw_dimensions(canvas, dimensions, Box.around([*shapes.corners, *canvas.box.corners]))
    return canvas
