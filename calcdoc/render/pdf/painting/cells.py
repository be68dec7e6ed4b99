"""The layout of a table row from WeasyPrint's boxes: the little of CSS that our rows need, many times quicker."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from weasyprint.formatting_structure import boxes

from calcdoc.render.pdf.painting.box_styles import BoxStyle, BoxStyles, UnusualError, pixels
from calcdoc.render.pdf.painting.ink import Equation, Frame, Placed, Shaper, moved
from calcdoc.render.pdf.painting.paragraphs import Item, Strip, Words, broken, joined, linked
from calcdoc.render.pdf.painting.pictures import PaintedPicture
from calcdoc.render.pdf.painting.sheet_numbers import SheetNumber

_SHARE_ABOVE = {"top": 0.0, "middle": 0.5, "bottom": 1.0}


class Laid(NamedTuple):
    """Graphics from its top left corner. `baseline` is that of its first line."""

    height: float
    baseline: float | None
    graphics: list[Placed]


class RowLayout:
    """Each method raises `UnusualError` for what it cannot lay out as WeasyPrint would."""

    def __init__(self, context: Any) -> None:
        self._styles, self._shaper = BoxStyles(), Shaper(context)

    def row(self, row: Any, columns: Sequence[float]) -> Laid:
        edges = [0.0, *accumulate(columns)]
        cells = [self._cell(cell, edges) for cell in row.children]
        baseline = max((laid.baseline for *_, laid in cells if laid.baseline is not None), default=0.0)
        drops = [0 if laid.baseline is None else baseline - laid.baseline for *_, laid in cells]
        height = max((drop + laid.height for drop, (*_, laid) in zip(drops, cells, strict=True)), default=0.0)
        frames: list[Placed] = []
        contents: list[Placed] = []
        for drop, (box_style, left, width, laid) in zip(drops, cells, strict=True):
            frames += _frame(box_style, left, 0, width, height)
            above = drop + _SHARE_ABOVE.get(box_style.style["vertical_align"], 0) * (height - laid.height)
            contents += moved(laid.graphics, left, above)
        return Laid(height, baseline, frames + contents)

    def _cell(self, cell: Any, edges: Sequence[float]) -> tuple[BoxStyle, float, float, Laid]:
        """With its left edge and its width. It has a baseline if it is aligned by it."""
        box_style, end = self._styles.of(cell.style), cell.grid_x + cell.colspan
        if end >= len(edges) or box_style.style["height"] != "auto":
            raise UnusualError
        left, width, inset = edges[cell.grid_x], edges[end] - edges[cell.grid_x], box_style.inset
        inner = self._flow(cell, width - inset.left - inset.right)
        baseline = inset.top + (inner.height if inner.baseline is None else inner.baseline)
        by_baseline = box_style.style["vertical_align"] not in _SHARE_ABOVE
        height, graphics = inset.top + inner.height + inset.bottom, moved(inner.graphics, inset.left, inset.top)
        return box_style, left, width, Laid(height, baseline if by_baseline else None, graphics)

    def _flow(self, parent: Any, width: float) -> Laid:
        """The children beneath one another. Bottom margins are refused, so that only top margins can collapse."""
        if parent.first_line_style is not None or parent.first_letter_style is not None:
            raise UnusualError
        y, baseline, graphics = 0.0, None, []
        for child in parent.children:
            box_style = self._styles.of(child.style)
            if box_style.margin.bottom or box_style.margin.top < 0:
                raise UnusualError
            laid = (
                self._lines(child, box_style, width)
                if type(child) is boxes.LineBox
                else self._block(child, box_style, width)
            )
            y += box_style.margin.top
            if baseline is None and laid.baseline is not None:
                baseline = y + laid.baseline
            graphics += moved(laid.graphics, box_style.margin.left, y)
            y += laid.height
        return Laid(y, baseline, graphics)

    def _block(self, box: Any, box_style: BoxStyle, room: float) -> Laid:
        if box.link:
            raise UnusualError
        if type(box) is boxes.BlockReplacedBox:
            equation = _equation(box, box_style)
            return Laid(equation.height, None, [(0, 0, equation)])
        if type(box) not in (boxes.BlockBox, boxes.InlineBlockBox) or not (
            box.children or box_style.style["height"] != "auto"
        ):
            raise UnusualError
        if box.children and self._styles.of(box.children[0].style).margin.top:
            raise UnusualError
        inset, style = box_style.inset, box_style.style
        spare = room - box_style.margin.left - box_style.margin.right - inset.left - inset.right
        width = spare if style["width"] == "auto" else pixels(style["width"], room)
        inner = self._flow(box, width)
        height = inset.top + (inner.height if style["height"] == "auto" else pixels(style["height"])) + inset.bottom
        frame = _frame(box_style, 0, 0, inset.left + width + inset.right, height)
        baseline = None if inner.baseline is None else inset.top + inner.baseline
        return Laid(height, baseline, frame + moved(inner.graphics, inset.left, inset.top))

    def _lines(self, line_box: Any, box_style: BoxStyle, width: float) -> Laid:
        y, baseline, graphics = 0.0, None, []
        for line in broken(self._items(line_box, None), box_style, width, self._shaper):
            graphics += moved(line.graphics, box_style.align * max(width - line.width, 0), y + line.ascent)
            baseline = line.ascent if baseline is None else baseline
            y += line.ascent + line.descent
        return Laid(y, baseline, graphics)

    def _items(self, parent: Any, link: tuple[str, str] | None) -> Iterator[Item]:
        for box in parent.children:
            box_style = self._styles.of(box.style)
            if type(box) is boxes.TextBox:
                yield Words(box.text, box_style, link)
            elif type(box) is boxes.InlineBox and box_style.style["vertical_align"] == "baseline":
                yield from self._span(box, box_style, box.link[1] if box.link else link)
            elif box.link:
                raise UnusualError
            else:
                atom, around = self._atom(box, box_style), self._styles.of(parent.style)
                yield atom._replace(graphics=atom.graphics + linked(link, atom.width, around))

    def _span(self, box: Any, box_style: BoxStyle, link: tuple[str, str] | None) -> Iterator[Item]:
        if (box_style.wraps and not box_style.is_bare) or (link and link[0] != "internal"):
            raise UnusualError
        if box_style.wraps:
            yield from self._items(box, link)
            return
        inner, inset, margin = (
            joined(self._items(box, link), box_style, self._shaper),
            box_style.inset,
            box_style.margin,
        )
        if inner.text.strip(" ") != inner.text or not inner.text:
            raise UnusualError
        # Its frame goes around the type size, not the line.
        size, width = box_style.style["font_size"], inset.left + inner.width + inset.right
        top = (box_style.descent - box_style.ascent - size) / 2 - inset.top
        frame = _frame(box_style, margin.left, top, width, inset.top + size + inset.bottom)
        graphics = frame + moved(inner.graphics, margin.left + inset.left, 0)
        yield inner._replace(width=margin.left + width + margin.right, graphics=graphics)

    def _atom(self, box: Any, box_style: BoxStyle) -> Strip:
        """An equation, or a block without text such as a bar. It stands on the baseline."""
        if type(box) is boxes.InlineReplacedBox:
            equation = _equation(box, box_style)
            width, laid = equation.width, Laid(equation.height, None, [(0, 0, equation)])
        elif type(box) is boxes.InlineBlockBox:
            width, laid = (
                box_style.inset.left + pixels(box_style.style["width"]) + box_style.inset.right,
                self._block(box, box_style, 0),
            )
        else:
            raise UnusualError
        margin, rise = box_style.margin, box.style["vertical_align"]
        rise = 0.0 if rise == "baseline" else rise
        if laid.baseline is not None or not isinstance(rise, int | float):
            raise UnusualError
        above = laid.height + margin.bottom + rise
        graphics = moved(laid.graphics, margin.left, -above)
        return Strip(margin.left + width + margin.right, above + margin.top, -rise, graphics)


def _equation(box: Any, box_style: BoxStyle) -> Equation:
    sized = box_style.style["width"] != "auto" or box_style.style["height"] != "auto"
    picture, style = box.replacement, box_style.style
    if not isinstance(picture, PaintedPicture | SheetNumber) or sized or box_style.background or any(box_style.inset):
        raise UnusualError
    return Equation(picture, style, *picture.get_intrinsic_size(1, style["font_size"])[:2])


def _frame(box_style: BoxStyle, x: float, y: float, width: float, height: float) -> list[Placed]:
    return [(x, y, Frame(box_style, width, height))] if box_style.background or any(box_style.border) else []
