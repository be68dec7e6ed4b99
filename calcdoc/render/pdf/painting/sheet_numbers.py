"""Sheet numbers as pictures that are filled in when they are painted.

So the sheets are laid out once, and others can be put between them afterwards.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from calcdoc.render.fonts import SANS, STRONG
from calcdoc.render.math.boxes import Run, letters
from calcdoc.render.pdf.painting.pictures import Fonts

_WIDEST = "0000"
OWN_NUMBER = "sheet:own"  # As in styles/usual-look.css.


class SheetNumbers:
    """`pages` are the document's, in the list that may still grow."""

    def __init__(self, fonts: Fonts) -> None:
        self.pages: list[Any] = []
        self._fonts = fonts

    def put_into(self, root: Element) -> dict[str, "SheetNumber"]:
        """A picture in each empty link that asks for its sheet. Returns them by their URLs."""
        pictures: dict[str, SheetNumber] = {}
        for link in root.iterfind(".//a[@class='on-sheet']"):
            if not link.text:
                anchor = link.attrib["href"].removeprefix("#")
                del link.attrib["class"]
                SubElement(link, "img", src=(url := f"sheet:{len(pictures)}"))
                pictures[url] = SheetNumber(partial(self._of, anchor), self._fonts)
        return pictures

    def _of(self, anchor: str) -> str:
        """WeasyPrint complains of a link that leads nowhere."""
        return self._by_anchor.get(anchor, "?")

    @cached_property
    def _by_anchor(self) -> dict[str, str]:
        numbered = reversed(list(enumerate(self.pages, 1)))
        return {anchor: str(number) for number, page in numbered for anchor in page.anchors}


class SheetNumber:
    """It stands on the baseline, and takes its size and its side from the text around it."""

    def __init__(self, text: Callable[[], str], fonts: Fonts) -> None:
        self._text, self._fonts = text, fonts

    def get_intrinsic_size(self, _resolution: float, font_size: float) -> tuple[float, float, None]:
        widest = letters(_WIDEST, SANS, font_size)
        return widest.width, widest.ascent, None

    def draw(self, stream: Any, _width: float, _height: float, style: Any) -> None:
        stream.stream.append(self.operators(stream, style, 0, 0))

    def operators(self, stream: Any, style: Any, x: float, y: float) -> bytes:
        width, height, _ = self.get_intrinsic_size(1, style["font_size"])
        run = Run(self._text(), SANS, style["font_size"])
        if style["text_align_all"] == "right":
            x += width - letters(run.text, SANS, run.size).width
        return self._fonts.operators(run, stream, style, x, y + height)


class OwnNumber:
    """The title block's "3 of 25". It puts itself among the operators, for each sheet to put its own in its place."""

    style: Any

    def get_intrinsic_size(self, _resolution: float, _font_size: float) -> tuple[float, float, None]:
        return 1, 1, None

    def draw(self, stream: Any, _width: float, _height: float, style: Any) -> None:
        self.style = style
        stream.stream.append(self)

    def operators(self, text: str, fonts: Fonts, stream: Any) -> bytes:
        return fonts.operators(Run(text, STRONG, self.style["font_size"]), stream, self.style, 0, 1)
