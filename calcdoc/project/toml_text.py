"""The bytes of a project file to raw tables, however an editor saved them."""

import json
import re
import tomllib
from typing import Any

from calcdoc.engine.errors import CalcdocError
from calcdoc.project.decoding import UNREADABLE, WESTERN, decode, is_garbled
from calcdoc.project.defaults import Raw
from calcdoc.project.problems import ascii_if_odd

MAX_NESTING = 30
_LONG_KEY = re.compile(rf"^[ \t\[]*(?:[\w\"' -]+\.){{{MAX_NESTING}}}", re.MULTILINE)


def parse_toml(content: bytes, name: str) -> tuple[Raw, list[str]]:
    """The tables, and notices of what was assumed in reading them."""
    text, guessed = decode(content)
    lines = enumerate(text.split("\n") if guessed or UNREADABLE in text else (), 1)
    garbled = next((i for i, line in lines if is_garbled(line, guessed) and line.strip()[:1] != "#"), None)
    ambiguous = CalcdocError(f"{name}: line {garbled}: is not UTF-8, and its code page is ambiguous; save it as UTF-8")
    try:
        raw = _tables(text, name)
    except CalcdocError as error:
        raise (ambiguous if garbled else error) from None
    # A legacy code page does no harm in a comment, but in a value it is a guess.
    values = "" if text.isascii() else json.dumps(raw, ensure_ascii=False, default=str)
    if garbled and is_garbled(values, guessed):
        raise ambiguous
    doubtful = guessed and not values.isascii()
    return raw, [f"the project file {WESTERN}; if its letters print wrongly, save it as UTF-8"] if doubtful else []


def _tables(text: str, name: str) -> Raw:
    too_deep = CalcdocError(f"{name}: tables and lists nest deeper than the limit of {MAX_NESTING}")
    if _LONG_KEY.search(text):
        raise too_deep
    try:
        raw = tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise CalcdocError(f"{name}: is not valid TOML: {error}{_context(text, str(error))}") from error
    if _depth(raw, 0) > MAX_NESTING:
        raise too_deep
    return raw


def _depth(value: Any, above: int) -> int:
    if not isinstance(value, dict | list) or above > MAX_NESTING:
        return above
    return max((_depth(item, above + 1) for item in (value.values() if isinstance(value, dict) else value)), default=0)


def _context(text: str, message: str) -> str:
    match = re.search(r"line (\d+)", message)
    if not match:
        return ""
    line = text.split("\n")[int(match[1]) - 1].strip()
    hint = ""
    if re.search("= *[“”‘’]", line):
        hint = '\n    Use straight quotes ("), not curly ones.'
    elif re.search(r"= *-?[\d.]+ *[A-Za-z%]", line):
        hint = '\n    A quantity goes in quotes, such as "400 mm" or "16 in".'
    elif line.count("{") > line.count("}") or re.search(r", *}", line):
        hint = "\n    A table in { } stays on one line, with no comma after its last key."
    elif re.search(r"f['′]c *=", line):
        hint = "\n    The key for the concrete's strength is fc."
    elif "overwrite" in message or "uplicate" in message:
        hint = "\n    A key or a table is given twice. Each connection starts with [[connection]]."
    elif re.search(r"= *(?!true|false)[A-Za-z]", line):
        hint = '\n    Text goes in quotes, such as "A2".'
    elif re.search(r'\d""', line):
        hint = '\n    Write inches as "12 in".'
    elif re.search(r'"[^"]*\\', line):
        hint = "\n    Write a path in single quotes, such as 'analysis\\loads.csv', or with forward slashes."
    return f"\n    {ascii_if_odd(line)}{hint}"
