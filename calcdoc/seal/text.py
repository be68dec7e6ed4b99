"""Text from certificates, servers and files, made fit to print."""

import unicodedata
from collections.abc import Sequence
from datetime import UTC, datetime

from calcdoc.engine.wording import first_of

_LONGEST = 300
_NAMED_AT_MOST = 8
_LINES_AT_MOST = 20


def printable(text: object, longest: int | None = _LONGEST) -> str:
    """One line of at most `longest` characters, with control and direction characters spelt out."""
    line = " ".join(unicodedata.normalize("NFC", str(text)).split())
    if longest and len(line) > longest:
        line = line[: longest - 1] + "…"
    return "".join(char if char.isprintable() else f"<U+{ord(char):04X}>" for char in line)


def listed(names: Sequence[str]) -> str:
    return first_of(list(map(printable, names)), _NAMED_AT_MOST)


def some(lines: list[str]) -> list[str]:
    shown = list(map(printable, lines[:_LINES_AT_MOST]))
    if more := len(lines) - len(shown):
        shown.append(f"and {more:,} more, which --json lists")
    return shown


def utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC"
