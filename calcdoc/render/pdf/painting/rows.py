"""Table rows as one picture each. WeasyPrint still breaks the pages, and lays out whatever row is unusual."""

from collections.abc import Iterator
from contextlib import suppress
from types import SimpleNamespace
from typing import Any

from weasyprint.formatting_structure import boxes

from calcdoc.render.pdf.painting.box_styles import UnusualError, declared, pixels
from calcdoc.render.pdf.painting.cells import Laid, RowLayout
from calcdoc.render.pdf.painting.ink import Link

_TALLEST = 400  # CSS pixels. A row that is taller than a sheet has to be split.


class _PaintedRow:
    def __init__(self, laid: Laid, width: float) -> None:
        self._size = width, laid.height, None
        self._ink = [(x, y, graphic) for x, y, graphic in laid.graphics if not isinstance(graphic, Link)]
        self.links = [(x, y, graphic) for x, y, graphic in laid.graphics if isinstance(graphic, Link)]

    def get_intrinsic_size(self, _resolution: float, _font_size: float) -> tuple[float, float, None]:
        return self._size

    def draw(self, stream: Any, _width: float, _height: float, _style: Any) -> None:
        for x, y, graphic in self._ink:
            graphic.paint(stream, x, y)


def paint_rows(root: Any, context: Any) -> None:
    """Before the layout: puts one cell with one picture in each row, which keeps its id and its rules for breaks."""
    layout = RowLayout(context)
    for table in _tables(root):
        with suppress(UnusualError):
            _paint_table(table, _columns(table), layout)


def links_in_rows(page_box: Any) -> Iterator[tuple[str, str, tuple[float, ...], object]]:
    """After the layout, as WeasyPrint's `Page.links` has them."""
    for box in page_box.descendants():
        if isinstance(row := getattr(box, "replacement", None), _PaintedRow):
            for x, y, link in row.links:
                left, top = box.position_x + x, box.position_y + y
                yield *link.target, (left, top, left + link.width, top + link.height), SimpleNamespace()


def _tables(box: Any) -> Iterator[Any]:
    """Those in the flow of the pages. A table in a cell gives that cell its baseline, so it is left as it is."""
    for child in box.children:
        if child.style["transform"] or child.link or child.style["position"] != "static":
            continue
        if type(child) is boxes.TableBox:
            yield child
        elif type(child) is boxes.BlockBox:
            yield from _tables(child)


def _columns(table: Any) -> list[float]:
    """Of a fixed table whose columns all have their widths, and share what rounding has left over."""
    style = table.style
    if style["table_layout"] != "fixed" or style["border_collapse"] != "separate" or any(style["border_spacing"]):
        raise UnusualError
    columns = [box for group in table.column_groups for box in (group, *group.children)]
    if "min_width" in declared(style) or any(_has_background(column.style) for column in columns):
        raise UnusualError
    widths = [pixels(column.style["width"]) for group in table.column_groups for column in group.children]
    cells = [cell for group in table.children for row in group.children for cell in row.children]
    spare = pixels(style["width"]) - sum(widths)
    if not widths or spare > 0.1 or any(cell.rowspan > 1 or cell.grid_x + cell.colspan > len(widths) for cell in cells):
        raise UnusualError
    return [width + max(spare, 0) / len(widths) for width in widths]


def _has_background(style: Any) -> bool:
    return any(name.startswith("background") for name in declared(style))


def _paint_table(table: Any, columns: list[float], layout: RowLayout) -> None:
    for row in (row for group in table.children for row in group.children):
        if row.style["break_inside"] == "auto" or row.style["height"] != "auto" or row.style["transform"]:
            continue
        with suppress(UnusualError):
            laid = layout.row(row, columns)
            if 0 < laid.height < _TALLEST:
                picture = boxes.BlockReplacedBox.anonymous_from(table, _PaintedRow(laid, sum(columns)))
                cell = boxes.TableCellBox.anonymous_from(table, [picture])
                cell.grid_x, cell.colspan = 0, len(columns)
                row.children = [cell]
