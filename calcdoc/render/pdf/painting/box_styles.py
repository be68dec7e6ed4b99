"""What the style sheets say of a box in a table row, if it is all within what we can paint."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from weasyprint.css.properties import INHERITED, Dimension
from weasyprint.draw.color import get_color
from weasyprint.text.line_break import strut

_SIDES = ("top", "right", "bottom", "left")
# All that Pango is told, as far as a style may set it.
_LETTERING = (
    *("font_family", "font_size", "font_style", "font_weight", "font_variant_ligatures", "letter_spacing"),
    *("line_height", "white_space", "overflow_wrap", "lang"),
)
_KNOWN = {
    *_LETTERING,
    *(f"{part}_{side}" for part in ("margin", "padding") for side in _SIDES),
    *(f"border_{side}_{part}" for side in _SIDES for part in ("width", "style", "color")),
    *(f"text_decoration_{part}" for part in ("line", "color", "style", "thickness")),
    *(
        f"background_{part}"
        for part in ("color", "image", "repeat", "attachment", "position", "size", "clip", "origin")
    ),
    *("display", "width", "height", "color", "overflow", "vertical_align", "text_align_all", "text_align_last"),
    *("border_spacing", "border_collapse", "text_indent", "image_rendering", "color_scheme", "unicode_bidi"),
    *("font_stretch", "font_variant_caps"),
}
# Properties that shorthands and WeasyPrint's own styles set, and that we can paint at these values alone.
_USUAL = {
    "text_decoration_line": ("none",),
    "background_image": ((("none", None),), [("none", None)]),
    "background_clip": (("border-box",), ["border-box"]),
    "overflow": ("visible",),
    "white_space": ("normal", "nowrap"),
    "text_align_all": ("start", "left", "right", "center"),
    "text_indent": (Dimension(0, "px"), Dimension(0, None)),
    "unicode_bidi": ("normal", "isolate"),
    "font_stretch": ("normal",),
    "font_variant_caps": ("normal",),
}
_SHARE_BEFORE = {"right": 1.0, "center": 0.5}


class UnusualError(Exception):
    """The row has something that is left to WeasyPrint."""


class Sides(NamedTuple):
    top: float
    right: float
    bottom: float
    left: float


@dataclass(frozen=True, slots=True, eq=False)
class BoxStyle:
    """Lengths are in CSS pixels and colours are PDF operators. `inset` is the border with the padding.

    `ascent` and `descent` are those of an empty line, and `align` is the share of a line's spare room before it.
    """

    style: Any
    lettering: tuple[object, ...]
    colour: str
    background: str
    border: Sides
    border_colours: tuple[str, ...]
    is_dashed: bool
    margin: Sides
    inset: Sides
    ascent: float
    descent: float
    align: float
    wraps: bool

    @property
    def is_bare(self) -> bool:
        return not (self.background or any(self.inset) or any(self.margin))


class BoxStyles:
    """WeasyPrint computes a style afresh under each element that has an id. Here equal styles are read once."""

    def __init__(self) -> None:
        self._kinds: dict[object, int] = {}
        self._kind_by_id: dict[int, tuple[int, Any]] = {}  # With the style, so that its id is not used again.
        self._styles: dict[int, BoxStyle | None] = {}

    def of(self, style: Any) -> BoxStyle:
        kind = self._kind(style)
        if kind not in self._styles:
            self._styles[kind] = None  # It stays so if the style is refused.
            self._styles[kind] = _box_style(style)
        box_style = self._styles[kind]
        if box_style is None or style["anchor"]:
            raise UnusualError
        return box_style

    def _kind(self, style: Any) -> int:
        if style is None:
            return -1
        if id(style) not in self._kind_by_id:
            # The values of one rule are the same objects wherever it applies.
            values = (
                (name, value if isinstance(value, Dimension) else id(value))
                for name, (value, _) in declared(style).items()
                if name != "anchor"
            )
            key = self._kind(style.parent_style), *values
            self._kind_by_id[id(style)] = self._kinds.setdefault(key, len(self._kinds)), style
        return self._kind_by_id[id(style)][0]


def pixels(length: Any, whole: float | None = None) -> float:
    """A percentage is taken of `whole`."""
    if isinstance(length, Dimension) and length.unit != "%":
        return float(length.value)
    if isinstance(length, Dimension) and whole is not None:
        return float(length.value * whole / 100)
    raise UnusualError


def declared(style: Any) -> dict[str, Any]:
    return getattr(style, "cascaded", {})


def _box_style(style: Any) -> BoxStyle:
    _require_usual(style)
    widths = Sides(*(style[f"border_{side}_width"] for side in _SIDES))
    lines = {style[f"border_{side}_style"] for side, width in zip(_SIDES, widths, strict=True) if width}
    colours = [_colour(style, f"border_{side}_color") if w else "" for side, w in zip(_SIDES, widths, strict=True)]
    is_dashed = lines == {"dashed"} and len(set(widths)) == len(set(colours)) == 1
    if lines - {"solid"} and not is_dashed:
        raise UnusualError
    height, ascent = strut(style)
    return BoxStyle(
        style=style,
        lettering=tuple(style[name] for name in _LETTERING),
        colour=_colour(style, "color"),
        background=_colour(style, "background_color"),
        border=widths,
        border_colours=tuple(colours),
        is_dashed=is_dashed,
        margin=Sides(*(pixels(style[f"margin_{side}"]) for side in _SIDES)),
        inset=Sides(*(width + pixels(style[f"padding_{side}"]) for side, width in zip(_SIDES, widths, strict=True))),
        ascent=ascent,
        descent=height - ascent,
        align=_SHARE_BEFORE.get(style["text_align_all"], 0.0),
        wraps=style["white_space"] == "normal",
    )


def _require_usual(style: Any) -> None:
    names, ancestor = {name for name in declared(style) if not name.startswith("__")}, style
    while (ancestor := ancestor.parent_style) is not None:
        names |= INHERITED & declared(ancestor).keys()
    if (
        not names <= {*_KNOWN, "anchor"}
        or any(style[name] not in values for name, values in _USUAL.items())
        or style["text_align_last"] not in ("auto", style["text_align_all"])
        or not (style["font_size"] >= 1 and _colour(style, "color"))
    ):
        raise UnusualError


def _colour(style: Any, name: str) -> str:
    """Empty where it is transparent."""
    colour = get_color(style, name)
    if not colour.alpha:
        return ""
    if colour.alpha != 1 or colour.space != "srgb":
        raise UnusualError
    return " ".join(f"{channel or 0:.6f}".rstrip("0").rstrip(".") for channel in colour.coordinates) + " rg"
