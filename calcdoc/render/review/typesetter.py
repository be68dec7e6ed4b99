"""Equations and figures as SVG inside the page, with a link over each symbol and each value put in for one."""

from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup, escape

from calcdoc.render.drawings.frame import Framed
from calcdoc.render.math.boxes import spots
from calcdoc.render.math.lines import Line
from calcdoc.render.math.svg import line_elements
from calcdoc.render.measures import on_screen
from calcdoc.render.pages.typesetter import Typesetter, Working

_REACH = 1.5  # A link is larger than its ink by this many points on each side.


class ScreenTypesetter(Typesetter):
    def working(self, working: Working) -> Markup:
        usual = self._linked(working.lines, working)
        if not working.narrow:
            return usual
        both = Markup('<span class="on-desk">{}</span><span class="on-phone">{}</span>')
        return both.format(usual, self._linked(working.narrow, working))

    def _linked(self, lines: Sequence[Line], working: Working) -> Markup:
        return Markup().join(
            self._image(line, index > 0, "".join(_links(line, working.links, working.defines and index == 0)))
            for index, line in enumerate(lines)
        )

    def _image(self, line: Line, beneath: bool = False, links: str = "") -> Markup:
        box, classes = line.box, "line next" if beneath else "line"
        return Markup(
            f'<svg class="{classes}" viewBox="0 0 {box.width:.2f} {line.height:.2f}" '
            f'style="width:{on_screen(box.width)};vertical-align:{on_screen(-box.descent)}" '
            f'role="img" aria-label="{escape(line.text)}">{line_elements(line)}'
            # Keyboards and screen readers get the same links as a list beside the entry.
            + (f'<g aria-hidden="true">{links}</g></svg>' if links else "</svg>")
        )

    def _drawing(self, figure: Framed, label: str) -> Markup:
        from calcdoc.render.drawings.svg import as_svg  # It loads Matplotlib.

        picture = Markup('<div class="picture" style="--width:{}" role="img" aria-label="{}">{}</div>')
        return picture.format(on_screen(figure.size[0]), label, Markup(as_svg(figure)))

    def _photo(self, name: str, width: float, height: float, label: str) -> Markup:
        """As an image, even an SVG can neither run nor load anything."""
        photo = Markup('<img class="photo" src="{}" alt="{}" style="width:{}">')
        return photo.format(self._gallery[name].data_url, label, on_screen(width))


def _links(line: Line, anchors: Mapping[str, str], skip_first: bool) -> Iterator[str]:
    for spot in list(spots(line.box, 0, line.box.ascent))[skip_first:]:
        if spot.name in anchors:
            yield (
                f'<a href="#{escape(anchors[spot.name])}" tabindex="-1"><rect x="{spot.left - _REACH:.1f}" '
                f'y="{spot.top - _REACH:.1f}" width="{spot.width + 2 * _REACH:.1f}" '
                f'height="{spot.height + 2 * _REACH:.1f}"/></a>'
            )
