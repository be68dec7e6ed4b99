"""Putting printed batches into the package, which has a blank sheet to stand in for each of theirs.

So the package alone numbers the sheets and writes the contents, the links and the bookmarks.
"""

import re
from collections.abc import Sequence
from copy import copy
from hashlib import sha256
from itertools import accumulate
from types import SimpleNamespace
from typing import Any

import pikepdf
from pikepdf import Name

from calcdoc.render.pdf.batches.cutting import Part, Signposts

STAND_IN = "stand-in"
_OWN = "-own"  # The package and a part give the same names to different fonts and pictures.
_NAME = re.compile(rb"/[\w.-]+")  # WeasyPrint writes all text in hexadecimal, so each slash starts a name.


def stand_in_for(pages: list[Any], parts: Sequence[Part]) -> list[int]:
    """Among WeasyPrint's pages, the blank one gives way to a copy for each sheet. Returns where each part starts."""
    if not parts:
        return []
    index = next(index for index, page in enumerate(pages) if STAND_IN in page.anchors)
    pages[index : index + 1] = [_blank(pages[index], sheet) for part in parts for sheet in part.sheets]
    return list(accumulate((len(part.sheets) for part in parts[:-1]), initial=index))


def _blank(model: Any, sheet: Signposts) -> Any:
    page = copy(model)
    page.anchors, page.bookmarks = sheet.anchors, sheet.bookmarks
    page.links = [(*link, SimpleNamespace()) for link in sheet.links]
    page.paint = lambda stream, scale: None
    return page


def lay_in(pdf: pikepdf.Pdf, pages: Sequence[pikepdf.Page], start: int, part: pikepdf.Pdf) -> None:
    """Each page of the part goes beneath what stands in for it. Not as a form, from which Chrome copies text badly."""
    resources = pdf.copy_foreign(part.pages[0].obj.Resources)  # WeasyPrint's pages all share one dictionary.
    for font in resources.Font.values():
        _retag(font, start)
    renamed = {}
    for kind, named in pages[start].obj.Resources.items():
        for name, resource in named.items():
            resources[kind][name + _OWN] = resource
            renamed[name.encode()] = (name + _OWN).encode()
    save = pdf.make_stream(b"q\n")
    for page, sheet in zip(pages[start:], part.pages, strict=False):
        title_block = _NAME.sub(lambda name: renamed.get(name[0], name[0]), page.obj.Contents.read_bytes())
        page.obj.Contents = [save, pdf.copy_foreign(sheet.obj.Contents), pdf.make_stream(b"\nQ\n" + title_block)]
        page.obj.Resources = resources


def _retag(font: pikepdf.Object, start: int) -> None:
    """Different subsets of a font must have different tags, or a printer may take one for another."""
    tag = "".join(chr(ord("A") + byte % 26) for byte in sha256(f"{font.BaseFont} {start}".encode()).digest()[:6])
    name, glyphs = Name(f"/{tag}+{str(font.BaseFont).partition('+')[2]}"), font.DescendantFonts[0]
    font.BaseFont = glyphs.BaseFont = glyphs.FontDescriptor.FontName = name
