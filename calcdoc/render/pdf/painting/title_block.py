"""The title block, laid out once and painted on every sheet."""

from collections.abc import Callable, Sequence
from typing import Any

from weasyprint.draw import draw_stacking_context
from weasyprint.formatting_structure.boxes import TextBox
from weasyprint.stacking import StackingContext

from calcdoc.render.fonts import STRONG
from calcdoc.render.math.boxes import Run
from calcdoc.render.pdf.painting.pictures import Fonts


def paint_on_all(pages: Sequence[Any]) -> None:
    """The first page's top centre goes on each page, and the page's number where that page has its top right."""
    title_block, fonts = _taken(pages[0], "@top-center"), Fonts()
    place = next(box for box in _taken(pages[0], "@top-right").descendants() if isinstance(box, TextBox))
    operators: list[object] = []

    def with_title_block(page: Any, number: int) -> Callable[[Any, float], None]:
        paint, run = page.paint, Run(f"{number} of {len(pages)}", STRONG, place.style["font_size"])

        def painting(stream: Any, scale: float) -> None:
            paint(stream, scale)
            with stream.stacked():
                stream.transform(a=scale, d=scale)
                if operators:
                    stream.stream += operators  # All pages share their fonts and pictures.
                else:
                    start = len(stream.stream)
                    draw_stacking_context(stream, StackingContext.from_box(title_block, page._page_box))
                    operators.extend(stream.stream[start:])
                x, y = place.position_x, place.position_y + place.baseline
                stream.stream.append(fonts.operators(run, stream, place.style, x, y))

        return painting

    for number, page in enumerate(pages, 1):
        page.paint = with_title_block(page, number)


def _taken(page: Any, at_keyword: str) -> Any:
    page_box = page._page_box
    (found,) = (box for box in page_box.children if getattr(box, "at_keyword", "") == at_keyword)
    page_box.children = tuple(box for box in page_box.children if box is not found)
    return found
