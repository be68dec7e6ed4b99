"""What is done only for our own templates and styles, against WeasyPrint's ordinary way with the same HTML."""

import re
from functools import cache

import pytest
from weasyprint import DEFAULT_OPTIONS, HTML
from weasyprint.css.counters import CounterStyle
from weasyprint.document import Document

from calcdoc.assets import STYLES
from calcdoc.render.pdf import package, printer
from calcdoc.render.pdf.own_markup import parsed
from calcdoc.render.pdf.painting.shared_styles import COUNTED_WITHIN, NEIGHBOURS, SharedStyles
from tests.render.pages.test_brief import parkade
from tests.render.pdf.test_batches import FILES, RECORD, building
from tests.render.records import since

CASES = ["brief", "resubmission"]


class CaughtError(Exception):
    pass


@cache
def html_of(case):
    def catch(html, pictures, **_):
        raise CaughtError(html, pictures)

    with pytest.MonkeyPatch.context() as patch, pytest.raises(CaughtError) as caught:
        patch.setattr(package, "print_pages", catch)
        if case == "brief":
            package.render_pdf(*parkade(), detail="brief")
        package.render_pdf(RECORD, FILES, since=since(building(), RECORD))
    return caught.value.args


def outline(root):
    def words(text):
        return re.sub(r"[ \n]+", " ", text or "")

    def of(element, is_part):
        has_parts = element.tag in ("html", "table", "colgroup", "thead", "tbody", "tr")
        text, tail = ("" if has_parts else words(element.text)), ("" if is_part else words(element.tail))
        if element.tag == "body":
            element[-1].tail = None
        return element.tag, dict(element.attrib), text, [of(child, has_parts) for child in element], tail

    return of(root, True)


@pytest.mark.parametrize("case", CASES)
def test_our_markup_reads_as_it_does_in_html(case):
    html, _ = html_of(case)
    assert outline(parsed(html)) == outline(HTML(string=html).etree_element)


@pytest.mark.parametrize("case", CASES)
def test_each_element_gets_the_rules_that_match_it(case):
    def context_of(source, fonts):
        return Document._build_layout_context(source, fonts, CounterStyle(), {}, DEFAULT_OPTIONS)

    def rules(source, context):
        styles = context.style_for.get_computed_styles()
        return [
            (
                element.tag,
                style["anchor"],
                pytest.approx(style["vertical_align"]),
                {name for name in style.cascaded if name not in ("anchor", "vertical_align")},
                [
                    style[name]
                    for name in ("font_size", "margin_top", "padding_left", "border_top_width", "break_before")
                ],
            )
            for element in source.etree_element[-1].iter()
            for pseudo in (None, "before", "after")
            if (style := styles.get((element, pseudo))) is not None
        ]

    html, pictures = html_of(case)
    plain, sampled = (HTML(string=html, base_url=printer._ASSETS, url_fetcher=printer._fetcher(pictures)) for _ in "ab")
    with printer._font_configuration() as fonts:
        shared = SharedStyles(sampled.etree_element)
        with shared.sample():
            context = context_of(sampled, fonts)
        shared.hand_out(context.style_for.get_computed_styles())
        assert rules(sampled, context) == rules(plain, context_of(plain, fonts))


def test_the_styles_choose_by_place_only_where_that_is_known():
    css = "".join(path.read_text() for path in STYLES.glob("*.css") if path.name != "edit.css")
    rules = re.findall(r"([^{}]+)\{", re.sub(r"/\*.*?\*/", "", css, flags=re.DOTALL))
    selectors = [selector.strip() for rule in rules if "@" not in rule for selector in rule.split(",")]
    by_place = [selector for selector in selectors if re.search(r"[+~#\[]|(?<!:):[a-z]", selector)]
    assert len(by_place) > 10
    for selector in by_place:
        names = re.findall(r"[\w-]+", selector)
        pair = re.search(r"([\w-]+) \+ \.?([\w-]+)", selector)
        chosen = pair or re.search(r"(\w+):(?:first-child|nth-child\(3\))|(tr):(?:last-child|nth-child\(2\))", selector)
        assert chosen, selector
        tag = chosen[chosen.lastindex]
        assert (pair and pair.groups() in NEIGHBOURS) or any(tag in COUNTED_WITHIN.get(n, ()) for n in names), selector
