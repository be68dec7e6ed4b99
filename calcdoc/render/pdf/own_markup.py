"""Reading the HTML of our own templates, which is all but XML. WeasyPrint's parser takes twenty times as long."""

import re
from itertools import groupby
from xml.etree.ElementTree import Element, fromstring

_VOID = re.compile(r"<((?:br|col|img|link|meta)\b[^>]*)>")
_WITHOUT_TEXT = ("table", "colgroup", "thead", "tbody", "tr")


def parsed(html: str) -> Element:
    """The tree that a browser would make, without the blanks between the parts of a table."""
    root = fromstring(_VOID.sub(r"<\1/>", html.lstrip().replace("&nbsp;", "\xa0")))
    for element in [element for element in root.iter() if element.tag in _WITHOUT_TEXT]:
        element.text = None
        for child in element:
            child.tail = None
        if element.tag == "table":
            runs = groupby(element, lambda child: child.tag == "tr")
            element[:] = [part for are_rows, run in runs for part in ([_body(list(run))] if are_rows else run)]
    return root


def _body(rows: list[Element]) -> Element:
    body = Element("tbody")
    body.extend(rows)
    return body
