"""Changes to a project's text that keep its comments and order."""

from collections.abc import Iterable
from contextlib import suppress
from copy import deepcopy
from typing import Any, Literal

import tomlkit
from pydantic import BaseModel, Field, JsonValue
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT

from calcdoc.edit.blocks import Block, blocks_of
from calcdoc.edit.prompts import without_settled_prompts
from calcdoc.engine.errors import CalcdocError
from calcdoc.project.defaults import Raw
from calcdoc.project.problems import holds, key_path, value_at
from calcdoc.project.toml_text import parse_toml


class Change(BaseModel):
    """`add` appends an item to a list, `extend` several, and `copy` repeats one.

    `toml` sets a value that is typed as TOML. `text` replaces an [[item]] with whatever is typed, valid or not.
    """

    action: Literal["set", "toml", "remove", "add", "extend", "copy", "text"]
    path: list[str | int] = Field(min_length=1, max_length=20)
    value: JsonValue = None


def tables_of(text: str, name: str = "the project file") -> Raw:
    return parse_toml(text.encode(errors="replace"), name)[0]


def sheet_texts(text: str) -> list[str]:
    return [text[block.start : block.end] for block in blocks_of(text, "sheet") if block.is_item]


def changed(text: str, changes: Iterable[Change]) -> str:
    for change in changes:
        text = _changed(text if text.endswith("\n") else f"{text}\n", change)
    return text


def _changed(text: str, change: Change) -> str:
    """The result is read back, so that a slip in the layout can never change another value."""
    expected = tables_of(text)
    if change.action == "toml":
        change = Change(action="set", path=change.path, value=_typed_value(str(change.value)))
    with suppress(LookupError, TypeError, AttributeError, ValueError, TOMLKitError, CalcdocError):
        if change.action == "text":
            block = blocks_of(text, str(change.path[0]))[int(change.path[1])]
            return _spliced(text, block, str(change.value).rstrip("\n") + "\n")
        _apply(expected, change, change.value)
        result = _rewritten(text, change)
        if change.action != "remove" and _comparable(change.value) not in ([], "''"):
            result = without_settled_prompts(text, result)
        if _comparable(tables_of(result)) == _comparable(expected):
            return result
    raise CalcdocError(f"{key_path(tuple(change.path))}: cannot be changed from the form; edit the file as text")


def _typed_value(typed: str) -> Any:
    """What is no TOML yet is kept as text, for the project's own checks to refuse."""
    with suppress(CalcdocError, ValueError):
        return Change(action="set", path=[0], value=tables_of(f"value = {typed}")["value"]).value
    return typed


def _comparable(value: Any) -> Any:
    """An empty table may go with its last key, and nan is not equal to itself."""
    if isinstance(value, dict):
        return {key: kept for key, each in value.items() if (kept := _comparable(each)) not in ({}, [])}
    return [_comparable(each) for each in value] if isinstance(value, list) else repr(value)


def _rewritten(text: str, change: Change) -> str:
    key, inner = str(change.path[0]), change.path[1:]
    own, blocks = blocks_of(text, *change.path), blocks_of(text, key)
    is_absent = not blocks and key not in tables_of(text)
    if change.action == "remove" and own:
        for block in reversed(own):
            text = text[: block.start] + text[block.end :].removeprefix("\n")
        # Dotted keys may hold more of it.
        is_left = isinstance(change.path[-1], str) and holds(tables_of(text), tuple(change.path))
        return _rewritten(text, change) if is_left else text
    if change.action == "copy" and len(own) == 1:
        return _inserted(text, own[0].end, text[own[0].start : own[0].end])
    if change.action in ("add", "extend") and (_are_items(own) or (is_absent and not inner)):
        header = ".".join(tomlkit.key(part).as_string() for part in change.path if isinstance(part, str))
        items = (f"[[{header}]]\n{_as_lines(item)}" for item in _added(change.action, change.value))
        return _inserted(text, own[-1].end if own else len(text), "\n".join(items))
    if _are_items(blocks) and inner:
        block, first = blocks[int(inner[0])], change.model_copy(update={"path": [key, 0, *inner[1:]]})
        return _spliced(text, block, _by_tomlkit(text[block.start : block.end], first))
    if is_absent and inner and change.action != "remove":
        return _inserted(text, len(text), _by_tomlkit(f"[{key}]\n", change))
    if len(blocks) == 1 and inner:
        return _spliced(text, blocks[0], _by_tomlkit(text[blocks[0].start : blocks[0].end], change))
    return _by_tomlkit(text, change)


def _are_items(blocks: list[Block]) -> bool:
    return bool(blocks) and all(block.is_item for block in blocks)


def _added(action: str, value: Any) -> Any:
    return value if action == "extend" else [value]


def _as_lines(table: Raw) -> str:
    return "".join(tomlkit.dumps({name: _inline(value)}) for name, value in table.items())


def _spliced(text: str, block: Block, new: str) -> str:
    return text[: block.start] + new + text[block.end :]


def _inserted(text: str, place: int, new: str) -> str:
    return f"{text[:place]}\n{new}{text[place:]}"


def _by_tomlkit(text: str, change: Change) -> str:
    document = tomlkit.parse(text)
    is_table = isinstance(value_at(document, tuple(change.path)), AoT) and change.action == "add"
    _apply(document, change, change.value if is_table else _inline(change.value), tomlkit.inline_table)
    return tomlkit.dumps(document).rstrip("\n") + "\n"


def _apply(tables: Any, change: Change, value: Any, new_table: Any = dict) -> None:
    """To plain tables and to tomlkit's alike."""
    *above, last = change.path
    for part in above:
        if isinstance(part, str) and tables.get(part, False) is False:
            if change.action == "remove":
                return
            tables[part] = new_table()
        tables = tables[part]
    match change.action:
        case "set":
            tables[last] = value
        case "remove" if isinstance(last, int) or last in tables:
            del tables[last]
        case "add" | "extend":
            if isinstance(last, str) and tables.get(last, False) is False:
                tables[last] = tomlkit.array() if new_table is not dict else []
            tables[last].extend(_added(change.action, value))
        case "copy":
            tables.insert(int(last) + 1, deepcopy(tables[last]))


def _inline(value: Any) -> Any:
    return tomlkit.value(_as_toml(value)) if isinstance(value, dict | list) else value


def _as_toml(value: Any) -> str:
    """On one line, spaced as the manual writes it."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{tomlkit.key(key).as_string()} = {_as_toml(each)}" for key, each in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_as_toml, value))}]"
    return str(tomlkit.item(value).as_string())
