"""Mathematics, prose and figures as markup."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup, escape

from calcdoc.engine.formulas import prose
from calcdoc.engine.formulas.one_line import unit_suffix
from calcdoc.engine.formulas.tree import Name, Node, Number
from calcdoc.engine.record import Chapter
from calcdoc.engine.record.drawing import FloorOutline
from calcdoc.engine.record.entries import Figure, Picture
from calcdoc.engine.units import System, parse_unit
from calcdoc.render.drawings.frame import Framed
from calcdoc.render.fonts import SANS, STRONG, printable
from calcdoc.render.images import Gallery
from calcdoc.render.math.lines import Line, inline_lines
from calcdoc.render.measures import ENTRY_SIZE, TEXT_SIZE
from calcdoc.render.pages.figure_sizes import KEY_PLAN, LOW_KEY_PLAN, room_for
from calcdoc.render.pages.resources import Pictures

_NARROWEST_TEXT = 120
_SERIF_SCALE = 1.06  # The serif letters are smaller than those of the text around them.


@dataclass(frozen=True)
class Working:
    """It stands beside its description, unless it is `wide` and needs the room beneath it.

    On a screen, `links` has the anchor of each name's definition, and `narrow` is for phones if `lines` are too long.
    Where it `defines` its first symbol, that one is not linked, even if an earlier value of the same name is used.
    The formula of a column that has no symbol has the column's `title`.
    """

    lines: tuple[Line, ...]
    wide: bool = False
    narrow: tuple[Line, ...] = ()
    links: Mapping[str, str] = field(default_factory=dict)
    defines: bool = False
    title: str = ""


def unit_alone(unit: str) -> str:
    """A unit without a number before it, where a lone degree sign would be overlooked."""
    return parse_unit(unit).pretty.replace("°", "deg")


def symbol_lines(name: str, size: float, width: float) -> tuple[Line, ...]:
    return inline_lines(Name(name), round(size * _SERIF_SCALE, 1), width)


class Typesetter(ABC):
    text_size = TEXT_SIZE

    def __init__(self, gallery: Gallery | None = None) -> None:
        self._gallery = gallery or Gallery({})

    def display(self, lines: Iterable[Line]) -> Markup:
        """Lines beneath one another. The first shares its baseline with the text beside it."""
        first, *others = lines
        return self._image(first) + Markup().join(self._image(line, beneath=True) for line in others)

    def working(self, working: Working) -> Markup:
        return self.display(working.lines)

    def inline(self, lines: Iterable[Line]) -> Markup:
        return Markup(" ").join(map(self._image, lines))

    def symbol(self, name: str, width: float, size: float = TEXT_SIZE) -> Markup:
        return self.inline(symbol_lines(name, size, width))

    def prose(self, text: str, size: float = 0) -> Markup:
        size = size or self.text_size
        return Markup().join(
            escape(printable(piece)) if isinstance(piece, str) else self._formula(piece, size)
            for piece in prose.split(text)
        )

    def number(
        self, number: Number, size: float = TEXT_SIZE, strong: bool = False, width: float = _NARROWEST_TEXT
    ) -> Markup:
        """In the face of the text. Only a power of ten needs to be typeset."""
        if "e" in number.text:
            return self.inline(inline_lines(number, size, width, STRONG if strong else SANS))
        return escape(number.text.replace("-", "−") + unit_suffix(number.unit))

    def figure(self, figure: Figure, label: str, room: tuple[float, float] | None = None) -> Markup:
        width, max_height = room or room_for(figure)
        if isinstance(figure.content, Picture):
            return self.picture(figure.content.name, width, max_height, label)
        from calcdoc.render.drawings.figures import laid_out

        return self._drawing(laid_out(figure.content, width, max_height), label)

    def key_plans(
        self,
        chapters: Sequence[Chapter],
        units: System,
        label: str,
        floors: Sequence[FloorOutline] = (),
        anchors: Mapping[str, str] | None = None,
    ) -> list[tuple[Markup, str]]:
        """Each part of a level's key plan, with what its caption has to add."""
        from calcdoc.render.drawings.key_plan import key_plans

        floor = next((floor for floor in floors if chapters[0].level in floor.levels), None)
        for room in (LOW_KEY_PLAN, KEY_PLAN):
            if len(plans := key_plans(chapters, "m" if units == "SI" else "ft", *room, floor, anchors)) == 1:
                break
        return [(self._drawing(plan.figure, label), plan.remark) for plan in plans]

    def picture(self, name: str, width: float, height: float, label: str = "") -> Markup:
        """One of the project's pictures, as large as fits in so many points."""
        return self._photo(name, *self._gallery[name].fitted(width, height), label)

    def _formula(self, node: Node, size: float) -> Markup:
        return self.inline(inline_lines(node, round(size * _SERIF_SCALE, 1), _NARROWEST_TEXT))

    @abstractmethod
    def _image(self, line: Line, beneath: bool = False) -> Markup:
        """A line on the baseline of the text around it, or `beneath` the line before."""

    @abstractmethod
    def _drawing(self, figure: Framed, label: str) -> Markup: ...

    @abstractmethod
    def _photo(self, name: str, width: float, height: float, label: str) -> Markup: ...


class PaperTypesetter(Typesetter):
    """Its markup refers to equations and figures that it adds to `pictures`."""

    text_size = ENTRY_SIZE

    def __init__(self, pictures: Pictures) -> None:
        super().__init__(pictures.gallery)
        self._pictures = pictures

    def _image(self, line: Line, beneath: bool = False) -> Markup:
        placing = 'class="line next"' if beneath else f'class="line" style="vertical-align:{-line.box.descent:.2f}pt"'
        return Markup(f'<img src="{self._pictures.add_line(line)}" alt="{escape(line.text)}" {placing}>')

    def _drawing(self, figure: Framed, label: str) -> Markup:
        return Markup('<img src="{}" alt="{}">').format(self._pictures.add_figure(figure), label)

    def _photo(self, name: str, width: float, height: float, label: str) -> Markup:
        photo = Markup('<img class="photo" src="{}" alt="{}" style="width:{}pt;height:{}pt">')
        return photo.format(self._pictures.add_source(name), label, round(width, 2), round(height, 2))
