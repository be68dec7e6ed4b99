"""WeasyPrint's rendering, with our own painters put in."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from typing import Any

from weasyprint import DEFAULT_OPTIONS, layout
from weasyprint.css.counters import CounterStyle
from weasyprint.document import Document, Page
from weasyprint.formatting_structure.build import build_formatting_structure
from weasyprint.html import get_html_metadata
from weasyprint.pdf.metadata import DocumentMetadata

from calcdoc.render.drawings.frame import Framed
from calcdoc.render.math.lines import Line
from calcdoc.render.pdf.painting.pictures import Fonts, PaintedPicture, isolate
from calcdoc.render.pdf.painting.rows import links_in_rows, paint_rows
from calcdoc.render.pdf.painting.shared_styles import SharedStyles
from calcdoc.render.pdf.painting.sheet_numbers import OWN_NUMBER, OwnNumber, SheetNumbers


def render(
    source: Any, fonts: Any, painted: Mapping[str, Line | Framed], styles: Sequence[Any], *, usual_look: bool
) -> Any:
    """What `source.render(fonts, stylesheets=styles)` gives. `painted` are the equations and figures, by their URLs."""
    isolate(fonts)
    counters, embedded = CounterStyle(), Fonts()
    cache: dict[str, Any] = {url: PaintedPicture(picture, embedded) for url, picture in painted.items()}
    numbers, shared = SheetNumbers(embedded), None
    if usual_look:
        cache |= numbers.put_into(source.etree_element) | {OWN_NUMBER: OwnNumber()}
        shared = SharedStyles(source.etree_element)
    options = {**DEFAULT_OPTIONS, "cache": cache, "stylesheets": styles}
    with shared.sample() if shared else nullcontext():
        context = Document._build_layout_context(source, fonts, counters, {}, options)
        metadata = DocumentMetadata(**get_html_metadata(source))
    if shared:
        shared.hand_out(context.style_for.get_computed_styles())
    root = build_formatting_structure(
        source.etree_element,
        context.style_for,
        context.get_image_from_uri,
        source.base_url,
        context.target_collector,
        counters,
        context.footnotes,
    )
    paint_rows(root, context)
    numbers.pages += [_page(page_box) for page_box in layout.layout_document(source, root, context)]
    return Document(numbers.pages, metadata, source.url_fetcher, fonts, {}, None)


def _page(page_box: Any) -> Any:
    page = Page(page_box)
    page.links += links_in_rows(page_box)
    return page
