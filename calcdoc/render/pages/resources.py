"""The equations, figures, pictures and styles of one document, under the URLs that its HTML uses."""

from urllib.parse import quote

from calcdoc.render.drawings.direct import can_be_painted
from calcdoc.render.drawings.frame import Framed
from calcdoc.render.fonts import FAMILIES, SANS, SERIF, further_fonts
from calcdoc.render.images import Gallery
from calcdoc.render.math.lines import Line
from calcdoc.render.math.svg import line_svg

_SVG = "image/svg+xml"


class Pictures:
    """`painted` are those that can be painted straight into a page. `files` has the others, with their MIME types."""

    def __init__(self, gallery: Gallery | None = None) -> None:
        self.gallery = gallery or Gallery({})
        self.painted: dict[str, Line | Framed] = {}
        self.files: dict[str, tuple[bytes, str]] = {}

    def add_line(self, line: Line) -> str:
        url = f"equation:{len(self.painted)}"
        self.painted[url] = line
        return url

    def add_figure(self, figure: Framed) -> str:
        if not can_be_painted(figure):
            return self._add(f"drawing:{len(self.files)}", _svg(figure), _SVG)
        url = f"figure:{len(self.painted)}"
        self.painted[url] = figure
        return url

    def file(self, url: str) -> tuple[bytes, str] | None:
        """The content and the MIME type."""
        return (_svg(self.painted[url]), _SVG) if url in self.painted else self.files.get(url)

    def add_styles(self, css: str) -> str:
        return self._add(f"styles:{len(self.files)}", css.encode(), "text/css; charset=utf-8")

    def add_source(self, name: str) -> str:
        image = self.gallery[name]
        self.files |= {part.data_url: (part.content, part.mime_type) for part in image.parts}
        return self._add(f"picture:{quote(name)}", image.content, image.mime_type)

    def add_further_fonts(self) -> str:
        """Returns the rules that put them after the shipped fonts."""
        if not (fonts := further_fonts()):
            return ""
        from calcdoc.render.font_conversion import for_printing

        urls = [self._add(f"font:{font.family}", for_printing(font.content), "font/ttf") for font in fonts]
        faces = (
            f'@font-face {{ font-family: {f.family}; src: url("{u}"); }}' for f, u in zip(fonts, urls, strict=True)
        )
        families = ", ".join(f'"{family}"' for family in (SANS.family, SERIF.family, *(f.family for f in fonts)))
        return "\n".join((*faces, f"html {{ font-family: {families}; }}"))

    def _add(self, url: str, content: bytes, mime_type: str) -> str:
        if mime_type == _SVG and (fonts := further_fonts()):
            content = content.replace(FAMILIES.encode(), ",".join((FAMILIES, *(f.family for f in fonts))).encode())
        self.files[url] = content, mime_type
        return url


def _svg(picture: Line | Framed) -> bytes:
    if isinstance(picture, Line):
        return line_svg(picture).encode()
    from calcdoc.render.drawings.svg import as_svg  # It loads Matplotlib.

    return as_svg(picture).encode()
