"""Where each table stands in a project's text, so that one can be changed and the rest left untouched."""

import re
import tomllib
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from calcdoc.project.problems import Location

_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|[\[\]]''', re.DOTALL
)


class Block(NamedTuple):
    """A [table] or one [[item]], with the tables within it. It ends before the comments that introduce the next."""

    is_item: bool
    start: int
    end: int


def blocks_of(text: str, *path: str | int) -> list[Block]:
    """Those of the table or the list at `path`, where it is written with headers. `text` must be valid TOML."""

    def owner(header: tuple[Location, int]) -> Location | None:
        if header[0][: len(path)] != path:
            return None
        is_list = any(isinstance(part, int) for part in header[0][len(path) : len(path) + 1])
        return header[0][: len(path) + 1] if is_list else path

    firsts = [(own, *next(headers)) for own, headers in groupby(_headers(text), owner)]
    ends = [*(start for _, _, start in firsts[1:]), len(text)]
    is_nested = sum(isinstance(part, str) for part in path) > 1
    return [
        Block(
            own == first and isinstance(own[-1], int),
            start,
            start + _own_length(text[start:end], keeps_comments=not is_nested, is_last=end == len(text)),
        )
        for (own, first, start), end in zip(firsts, ends, strict=False)
        if own
    ]


def comments_in(text: str) -> Iterator[re.Match[str]]:
    return (token for token in _TOKEN.finditer(text) if token[0].startswith("#"))


def _headers(text: str) -> Iterator[tuple[Location, int]]:
    """The place of each table that has a header, and where its line starts."""
    latest: dict[Location, int] = {}
    for start in _header_lines(text):
        table: Any = tomllib.loads(text[start : text.find("\n", start) + 1 or None])
        path: Location = ()
        while isinstance(table, dict) and table:
            [(key, table)] = table.items()
            path += (key,)
            if isinstance(table, list):
                latest[path] = latest.get(path, -1) + 1
            if path in latest:
                path += (latest[path],)
        yield path, start


def _header_lines(text: str) -> Iterator[int]:
    depth = 0
    for token in _TOKEN.finditer(text):
        if token[0] == "[":
            line = text.rfind("\n", 0, token.start()) + 1
            if not depth and not text[line : token.start()].strip():
                yield line
            depth += 1
        elif token[0] == "]":
            depth -= 1


def _own_length(text: str, *, keeps_comments: bool, is_last: bool) -> int:
    """Up to its last key, or with its comments up to a blank line. Without one, they introduce the next table."""
    lines = re.findall(r"[^\n]*\n|[^\n]+", text)
    kept = len(lines)
    for index in reversed(range(len(lines))):
        if not lines[index].strip():
            kept = index
        elif not lines[index].lstrip().startswith("#") or lines[index].rstrip().endswith(('"""', "'''")):
            if not keeps_comments or (kept == len(lines) and not is_last):
                kept = index + 1
            break
    return sum(map(len, lines[:kept]))
