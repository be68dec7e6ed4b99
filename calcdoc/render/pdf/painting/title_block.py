"""The title block, laid out once and painted on every sheet."""

from collections.abc import Callable, Sequence
from typing import Any

from weasyprint.draw import draw_stacking_context
from weasyprint.stacking import StackingContext

from calcdoc.render.pdf.painting.pictures import Fonts
from calcdoc.render.pdf.painting.sheet_numbers import OwnNumber


def paint_on_all(pages: Sequence[Any]) -> None:
    """The first page's top centre goes on each page, with that page's number."""
    cover, fonts = pages[0]._page_box, Fonts()
    (title_block,) = (box for box in cover.children if getattr(box, "at_keyword", "") == "@top-center")
    cover.children = tuple(box for box in cover.children if box is not title_block)
    operators: list[object] = []  # All pages share their fonts and pictures.

    def with_title_block(paint: Callable[[Any, float], None], number: str) -> Callable[[Any, float], None]:
        def painting(stream: Any, scale: float) -> None:
            paint(stream, scale)
            with stream.stacked():
                stream.transform(a=scale, d=scale)
                start = len(stream.stream)
                if not operators:
                    draw_stacking_context(stream, StackingContext.from_box(title_block, cover))
                    operators.extend(stream.stream[start:])
                stream.stream[start:] = [
                    one.operators(number, fonts, stream) if isinstance(one, OwnNumber) else one for one in operators
                ]

        return painting

    for number, page in enumerate(pages, 1):
        page.paint = with_title_block(page.paint, f"{number} of {len(pages)}")
