"""Text and equations broken into lines, at the places where WeasyPrint would break them."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from weasyprint.text.line_break import can_break_text

from calcdoc.render.pdf.painting.box_styles import BoxStyle, UnusualError
from calcdoc.render.pdf.painting.ink import Letters, Link, Placed, Shaper, moved

_IDEOGRAPH = "\u2e80"  # A line breaks around a picture as it does around one of these.
_FUZZ = 1 + 1e-9


class Strip(NamedTuple):
    """A line, or a part of one that is never broken. Its graphics are placed from the left end of its baseline."""

    width: float
    ascent: float
    descent: float
    graphics: list[Placed]
    text: str = _IDEOGRAPH


class Words(NamedTuple):
    text: str
    box_style: BoxStyle
    link: tuple[str, str] | None


Item = Words | Strip


def broken(items: Iterable[Item], box_style: BoxStyle, width: float, shaper: Shaper) -> Iterator[Strip]:
    waiting = list(items)[::-1]
    while waiting:
        line = _next_line(waiting, width * _FUZZ if box_style.wraps else float("inf"), shaper)
        if line and isinstance(line[-1], Words):
            line[-1] = line[-1]._replace(text=line[-1].text.rstrip(" "))
        if line:
            yield joined(line, box_style, shaper)


def joined(items: Iterable[Item], box_style: BoxStyle, shaper: Shaper) -> Strip:
    x, ascent, descent, graphics, text = 0.0, box_style.ascent, box_style.descent, [], ""
    for item in filter(lambda item: item.text, items):
        strip = _strip(item, shaper) if isinstance(item, Words) else item
        graphics += moved(strip.graphics, x, 0)
        x, ascent, descent = x + strip.width, max(ascent, strip.ascent), max(descent, strip.descent)
        text += strip.text
    return Strip(x, ascent, descent, graphics, text)


def linked(link: tuple[str, str] | None, width: float, box_style: BoxStyle) -> list[Placed]:
    return [(0, -box_style.ascent, Link(link, width, box_style.ascent + box_style.descent))] if link else []


def _strip(words: Words, shaper: Shaper) -> Strip:
    box_style, shaped = words.box_style, shaper.shape(words.text, words.box_style)
    graphics: list[Placed] = [(0, 0, Letters(shaped, box_style.colour))] if words.text.strip() else []
    graphics += linked(words.link, shaped.width, box_style)
    return Strip(
        shaped.width, max(shaped.ascent, box_style.ascent), max(shaped.descent, box_style.descent), graphics, words.text
    )


def _next_line(waiting: list[Item], room: float, shaper: Shaper) -> list[Item]:
    """Takes it from the end of `waiting`."""
    line: list[Item] = []
    while waiting:
        item = waiting.pop()
        if isinstance(item, Strip):
            width, advance, rest = item.width, item.width, None
        elif text := item.text if line else item.text.lstrip(" "):
            item, rest = _split(item._replace(text=text), room, not line, shaper)
            advance = shaper.shape(item.text, item.box_style).width
            width = advance if advance <= room else shaper.shape(item.text.rstrip(" "), item.box_style).width
        else:
            continue
        if line and width > room:
            waiting.append(rest._replace(text=text) if rest else item)
            return _to_last_break(line, waiting, shaper)
        line.append(item)
        room -= advance
        if rest:
            waiting.append(rest)
            break
    return line


def _split(words: Words, room: float, starts_line: bool, shaper: Shaper) -> tuple[Words, Words | None]:
    shaped = shaper.shape(words.text, words.box_style, max(room, 0), starts_line)
    if not shaped.rest:
        return words, None
    if not shaped.text.strip(" ") and starts_line:
        raise UnusualError
    return words._replace(text=shaped.text), words._replace(text=shaped.rest)


def _to_last_break(line: list[Item], waiting: list[Item], shaper: Shaper) -> list[Item]:
    """Gives back what must stay with the item that did not fit, such as the number before a comma."""
    while not _may_break(line[-1].text[-1:] + waiting[-1].text[:1]):
        last = line.pop()
        if isinstance(last, Words) and _may_break(last.text):
            head, rest = _split(last, shaper.shape(last.text, last.box_style).width - 1, False, shaper)
            if rest:
                waiting.append(rest)
                return [*line, head]
        if not line:
            raise UnusualError
        waiting.append(last)
    return line


@lru_cache(maxsize=1024)
def _may_break(text: str) -> bool:
    return bool(can_break_text(text, "en"))
