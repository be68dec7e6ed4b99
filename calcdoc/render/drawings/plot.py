"""Series on a pair of axes, with the key outside them, where it hides nothing."""

from collections import Counter
from collections.abc import Sequence

from matplotlib.ticker import MaxNLocator

from calcdoc.engine.record.drawing import XY, Label, Plot, Series
from calcdoc.render.drawings.canvas import BLACK, GROUND, WHITE, Box, Canvas, Pen, flowed, require_finite, stacked
from calcdoc.render.drawings.frame import MARGIN
from calcdoc.render.drawings.key import (
    GAP,
    GUTTER,
    KEY_SHARE,
    NARROWEST_WITH_KEY_BESIDE,
    SAMPLE_CENTRE,
    SAMPLE_LINE,
    above,
    beside,
    key_entry,
)
from calcdoc.render.drawings.labels import place_labels
from calcdoc.render.drawings.lettering import LINE, text_width, tick_texts, wrap
from calcdoc.render.drawings.line_styles import ACCENT, GREY, Marker, draw_markers, marker

_DASHES = ((), (5, 2), (1.2, 1.6), (7, 2, 1.2, 2), (10, 3), (7, 2, 1.2, 2, 1.2, 2))
_MARKERS: tuple[Marker, ...] = ("circle", "square", "triangle", "diamond")
_FILLS = (WHITE, BLACK, "#aaaaaa")
_ASPECT = 0.66
_FEW_LABELS = 12
_TICK = 3.0
_LEAST_SIZE = 50.0


def draw_plot(plot: Plot, width: float, max_height: float) -> Canvas:
    width, max_height = width - 2 * MARGIN, max_height - 2 * MARGIN
    require_finite(point for series in plot.series for point in series.points)
    variants = _variants(plot.series)
    key = stacked(_key_entries(plot.series, variants, KEY_SHARE * width), 3.5)
    height = min(_ASPECT * (1 - KEY_SHARE) * width, max_height)
    is_crowded = sum(len(series.labels) for series in plot.series) > _FEW_LABELS
    if width >= NARROWEST_WITH_KEY_BESIDE and key.box.height <= height and not is_crowded:
        return beside(_chart(plot, variants, (1 - KEY_SHARE) * width - GUTTER, height), key)
    key = flowed(_key_entries(plot.series, variants, width), width, (14, 2))
    return above(_chart(plot, variants, width, min(_ASPECT * width, max_height - key.box.height - GAP)), key)


def _chart(plot: Plot, variants: Sequence[int], width: float, height: float) -> Canvas:
    """The data, the axes and their titles, within this size."""
    points = [point for series in plot.series for point in series.points]
    x_title = wrap(plot.x_title, width * 0.8)
    height = max(height - _TICK - 4 - LINE * (1.5 + len(x_title)), _LEAST_SIZE)
    y_ticks, y_title = _ticks([y for _, y in points], height / 22), wrap(plot.y_title, height)
    left = _TICK + 6 + _widest(y_ticks) + LINE * len(y_title)
    x_ticks = _ticks([x for x, _ in points], (width - left) / 38)
    frame = Box(0, 0, max(width - left - _widest(x_ticks) / 2 - 1, _LEAST_SIZE), height)
    canvas = _data(plot.series, variants, Box(x_ticks[0], y_ticks[0], x_ticks[-1], y_ticks[-1]), frame)
    _draw_axes(canvas, frame, x_ticks, y_ticks)
    for row, line in enumerate(x_title):
        canvas.write(line, (frame.width / 2, -_TICK - 3 - LINE * (1 + row)), (0.5, 1))
    for row, line in enumerate(y_title):
        canvas.write(line, (LINE * row - left, height / 2), (0, 0.5), turned=True)
    return canvas


def _variants(series: Sequence[Series]) -> list[int]:
    """Which of its style's variants each series takes. Series of one name look alike."""
    counts: Counter[str] = Counter()
    known: dict[tuple[str, str], int] = {}
    for one in series:
        if (one.name, one.style) not in known:
            known[one.name, one.style] = counts[one.style]
            counts[one.style] += 1
    return [known[one.name, one.style] for one in series]


def _key_entries(series: Sequence[Series], variants: Sequence[int], width: float) -> list[Canvas]:
    entries: dict[tuple[str, str], Canvas] = {}
    for one, variant in zip(series, variants, strict=True):
        if one.name and one.points:
            sample = Canvas()
            _draw_series(sample, one.style, variant, [SAMPLE_CENTRE] if _is_marked(one) else SAMPLE_LINE)
            entries[one.name, one.style] = key_entry(sample, one.name, width)
    return list(entries.values())


def _is_marked(series: Series) -> bool:
    return series.style in ("points", "governing")


def _draw_series(canvas: Canvas, style: str, variant: int, points: Sequence[XY]) -> None:
    if style == "governing":
        draw_markers(canvas, points, "governing")
    elif style == "points":
        shape, fill = _MARKERS[variant % len(_MARKERS)], _FILLS[variant % len(_FILLS)]
        canvas.draw([marker(at, shape) for at in points], Pen(0.7, fill=fill), closed=True)
    else:
        width, colour, first = {"line": (0.9, BLACK, 0), "limit": (1.7, ACCENT, 0), "guide": (0.5, GREY, 1)}[style]
        canvas.draw([points], Pen(width, colour, _DASHES[(first + variant) % len(_DASHES)]))


def _data(series: Sequence[Series], variants: Sequence[int], limits: Box, frame: Box) -> Canvas:
    canvas = Canvas()
    labels: list[Label] = []
    ink: list[list[XY]] = []
    marked: list[XY] = []
    # Markers go over lines, and the governing point over all; its label has the first choice of place.
    for one, variant in sorted(
        zip(series, variants, strict=True), key=lambda pair: (_is_marked(pair[0]), pair[0].style == "governing")
    ):
        points = [
            ((x - limits.left) / limits.width * frame.width, (y - limits.bottom) / limits.height * frame.height)
            for x, y in one.points
        ]
        _draw_series(canvas, one.style, variant, points)
        if _is_marked(one):
            marked += points
        elif points:
            ink.append(points)
        labels[:0] = [Label(at, text, (1, 1)) for at, text in zip(points, one.labels, strict=False) if text]
    place_labels(canvas, labels, frame.grown(-1), ink=ink, points=marked)
    return canvas


def _ticks(values: Sequence[float], most: float) -> list[float]:
    """Evenly spaced round values that span the data with a little to spare, from zero unless that is far off."""
    low, high = min(values, default=0.0), max(values, default=1.0)
    flat = high - low <= 1e-5 * max(abs(low), abs(high))
    if low > 0 and (flat or low < 0.5 * high):
        low = 0.0
    if high < 0 and (flat or high > 0.5 * low):
        high = 0.0
    spare = 0.03 * (high - low)
    low, high = (low and low - spare, high and high + spare) if spare else (0.0, 1.0)
    ticks = MaxNLocator(max(int(min(most, 9)), 2), steps=[1, 2, 2.5, 5, 10]).tick_values(low, high)
    return [0.0 if abs(tick) < 1e-9 * (high - low) else float(tick) for tick in ticks]


def _widest(ticks: Sequence[float]) -> float:
    return max(map(text_width, tick_texts(ticks)))


def _draw_axes(canvas: Canvas, frame: Box, x_ticks: Sequence[float], y_ticks: Sequence[float]) -> None:
    xs = {tick: frame.width * index / (len(x_ticks) - 1) for index, tick in enumerate(x_ticks)}
    ys = {tick: frame.height * index / (len(y_ticks) - 1) for index, tick in enumerate(y_ticks)}
    grid = [(tick, [(x, 0.0), (x, frame.top)]) for tick, x in xs.items()]
    grid += [(tick, [(0.0, y), (frame.right, y)]) for tick, y in ys.items()]
    canvas.draw([line for tick, line in grid if tick], Pen(0.3, "#d4d4d4"), layer=GROUND)
    canvas.draw([line for tick, line in grid if not tick], Pen(0.5, GREY), layer=GROUND)
    canvas.draw([frame.corners], Pen(0.6), closed=True, layer=GROUND)
    canvas.draw([[(x, 0), (x, -_TICK)] for x in xs.values()] + [[(0, y), (-_TICK, y)] for y in ys.values()], Pen(0.6))
    for text, x in zip(tick_texts(x_ticks), xs.values(), strict=True):
        canvas.write(text, (x, -_TICK - 2), (0.5, 1))
    for text, y in zip(tick_texts(y_ticks), ys.values(), strict=True):
        canvas.write(text, (-_TICK - 2, y), (1, 0.5))
