"""The shipped fonts, and a project's further ones: what they can print, and how much room it takes."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache
from io import BytesIO
from typing import NamedTuple

from fontTools.ttLib import TTFont

from calcdoc.assets import FONTS
from calcdoc.engine.errors import CalcdocError


class Face(NamedTuple):
    """A font file, and how styles/fonts.css names it."""

    file: str
    family: str
    style: str = "normal"
    weight: int = 400


SERIF = Face("STIXGeneral.ttf", "STIXGeneral")
ITALIC = Face("STIXGeneralItalic.ttf", "STIXGeneral", "italic")
SANS = Face("SourceSansPro-Regular.ttf", "Source Sans Pro")
STRONG = Face("SourceSansPro-Semibold.ttf", "Source Sans Pro", weight=600)
FACES = (SERIF, ITALIC, SANS, STRONG)

FAMILIES = f"{SANS.family},{SERIF.family}"  # WeasyPrint would take a space after the comma for part of a name in SVG.

_JOINERS = "\u200c\u200d"
_SURE = 0.97  # The share of a line that is counted on, as kerning can widen text a little.


class Glyph(NamedTuple):
    """The advance and the bounds of the ink, in ems, with y up."""

    face: Face
    id: int
    advance: float
    left: float
    bottom: float
    right: float
    top: float


class FurtherFont(NamedTuple):
    """`advances` are in ems, by letter."""

    family: str
    content: bytes
    advances: dict[str, float]


# Every text passes through this module on its way to a page, so the fonts are not handed down through the templates.
_FURTHER: ContextVar[tuple[FurtherFont, ...]] = ContextVar("further fonts", default=())


@contextmanager
def with_further_fonts(files: Sequence[bytes]) -> Iterator[None]:
    """Within it, text can also have the letters of these fonts. Mathematics cannot."""
    fonts = (FurtherFont(f"Further{number}", file, _advances(file)) for number, file in enumerate(files, 1))
    token = _FURTHER.set(tuple(fonts))
    try:
        yield
    finally:
        _FURTHER.reset(token)


def further_fonts() -> tuple[FurtherFont, ...]:
    return _FURTHER.get()


def _advances(file: bytes) -> dict[str, float]:
    font = TTFont(BytesIO(file))
    em = font["head"].unitsPerEm
    return {chr(code): font["hmtx"][name][0] / em for code, name in (font.getBestCmap() or {}).items()}


def _further_advance(character: str) -> float | None:
    return next((font.advances[character] for font in further_fonts() if character in font.advances), None)


def _advance(character: str, face: Face) -> float:
    """A letter that joins its neighbours is taken as it stands alone, which is seldom narrower."""
    if character.isascii() or has_glyph(character):
        return glyph(character, face).advance
    return _further_advance(character) or 0


@cache
def _font(face: Face) -> TTFont:
    """Its glyphs go by number, as reading their names takes longer than all the rest."""
    font = TTFont(FONTS / face.file)
    font.setGlyphOrder(list(map(str, range(font["maxp"].numGlyphs))))
    return font


@cache
def _names(face: Face) -> dict[int, str]:
    return dict(_font(face).getBestCmap())


@cache
def has_glyph(character: str) -> bool:
    return _face_with(character, SANS) is not None


def _face_with(character: str, wanted: Face) -> Face | None:
    fallbacks = (SERIF, SANS) if wanted.family == SERIF.family else (SANS, SERIF)
    return next((face for face in (wanted, *fallbacks) if ord(character) in _names(face)), None)


@cache
def glyph(character: str, wanted: Face) -> Glyph:
    """The character in the face that is wanted, or else in another that has it."""
    face = _face_with(character, wanted)
    if face is None:
        raise _unprintable(character, character)
    font, name = _font(face), _names(face)[ord(character)]
    em, outline = font["head"].unitsPerEm, font["glyf"][name]
    bounds = (getattr(outline, side, 0) / em for side in ("xMin", "yMin", "xMax", "yMax"))
    return Glyph(face, int(name), font["hmtx"][name][0] / em, *bounds)


def printable(text: str) -> str:
    """The text as it is printed: composed, with plain spaces and without invisible marks."""
    if text.isascii() and text.isprintable():
        return text
    clean, lacking = _cleaned(text)
    for character in lacking:
        if unicodedata.category(character) == "Cc" or _further_advance(character) is None:
            raise _unprintable(character, clean)
    return clean


@lru_cache(maxsize=8192)
def _cleaned(text: str) -> tuple[str, str]:
    """With those of its characters that the shipped fonts lack."""
    spaced, kept = re.sub(r"[^\S\n\xa0]", " ", text.replace("\u202f", "\xa0")), list[str]()
    for character in spaced:
        # In Persian and in the scripts of India, a joiner is a part of the spelling.
        if not _is_invisible(character) or (character in _JOINERS and kept and not has_glyph(kept[-1])):
            kept.append(character)
    clean = unicodedata.normalize("NFC", "".join(kept))
    lacking = (c for c in clean if c not in f"\n{_JOINERS}" and (unicodedata.category(c) == "Cc" or not has_glyph(c)))
    return clean, "".join(lacking)


def needs_shaping(text: str) -> bool:
    """Whether it has further letters that cannot be set one by one, as WeasyPrint sets the text of an SVG."""
    return not text.isascii() and any(unicodedata.east_asian_width(c) not in "WF" for c in _cleaned(text)[1])


def _is_invisible(character: str) -> bool:
    return unicodedata.category(character) == "Cf" or "\ufe00" <= character <= "\ufe0f"


def _unprintable(character: str, text: str) -> CalcdocError:
    at = text.index(character)
    code = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
    return CalcdocError(
        f"cannot print the character {character!r} ({code}) in {text[max(at - 40, 0) : at + 40]!r}: "
        "the fonts of the package have Latin, Greek and Cyrillic letters and mathematical signs; "
        "for other letters in text, name a font that has them in look.fonts"
    )


def text_width(text: str, size: float, face: Face = SANS) -> float:
    text = printable(text).replace("\n", " ")
    return size * (_ems(text, face) if further_fonts() else _remembered_ems(text, face))


def _ems(text: str, face: Face) -> float:
    return sum(_advance(character, face) for character in text)


_remembered_ems = lru_cache(maxsize=16384)(_ems)


def cut(text: str, width: float, size: float, lines: int = 1, face: Face = STRONG) -> str:
    """As much of the text as is sure to fit on so many lines, with an ellipsis if that is not all of it."""
    text = printable(text)
    if lines == 1:
        text = text.replace("\n", " ")
    room = _SURE * width
    start = 0
    for _ in range(lines - 1):
        start = _next_line(text, start, room, size, face)
    if _line_end(text, start, room, size, face) == len(text):
        return text
    return text[: _line_end(text, start, room - size, size, face)].rstrip() + "…"


def line_count(text: str, width: float, size: float, face: Face = STRONG) -> int:
    """The most lines that the text can take."""
    return (_line_count if further_fonts() else _remembered_line_count)(text, width, size, face)


def _line_count(text: str, width: float, size: float, face: Face) -> int:
    text, start, count = printable(text), 0, 0
    while start < len(text):
        start, count = _next_line(text, start, _SURE * width, size, face), count + 1
    return count


_remembered_line_count = lru_cache(maxsize=4096)(_line_count)


def _line_end(text: str, start: int, room: float, size: float, face: Face) -> int:
    for index in range(start, len(text)):
        if text[index] == "\n" or (room := room - size * _advance(text[index], face)) < 0:
            return index
    return len(text)


def _next_line(text: str, start: int, room: float, size: float, face: Face) -> int:
    end = _line_end(text, start, room, size, face)
    if end == len(text):
        return end
    return max(text.rfind(" ", start, end + 1), text.rfind("\n", start, end + 1)) + 1 or end
