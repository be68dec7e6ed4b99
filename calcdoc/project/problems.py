"""Problems in a project file, worded for the person who typed it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from calcdoc.engine.errors import CalcdocError, suggestion
from calcdoc.engine.wording import first_of

Location = tuple[str | int, ...]
_MOST_SHOWN = 200
OTHER_WORDS = {"f'c": "fc", "fck": "fc", "fyk": "fy", "fyt": "fy", "thickness": "h", "c1": "cx", "c2": "cy"}
_EXPECTED = {
    "missing": "is missing",
    "model_type": "expected a table, such as { key = value }",
    "dict_type": "expected a table, such as { key = value }",
    "tuple_type": "expected a list in [ ]; a list of tables may also be written with [[double brackets]]",
    "float_type": "expected a plain number, without quotes or a unit",
    "bool_type": "expected true or false",
}


@dataclass(frozen=True)
class Problem:
    location: Location
    message: str


class ProjectError(CalcdocError):
    """Every problem that a file has, a line each."""

    def __init__(self, lines: Sequence[str]) -> None:
        more = [f"... and {len(lines) - _MOST_SHOWN} more"] if len(lines) > _MOST_SHOWN else []
        super().__init__("\n".join([*lines[:_MOST_SHOWN], *more]))


def from_validation(error: ValidationError, model: type[BaseModel]) -> Iterator[Problem]:
    for item in error.errors(include_url=False):
        location, kind = tuple(part for part in item["loc"] if part != "[key]"), item["type"]
        if kind == "extra_forbidden":
            message = _unknown_key(str(location[-1]), _keys_at(model, location[:-1]))
        elif kind == "value_error":
            message = str(item["ctx"]["error"])
        elif location == ("format",):
            message = "expected the line format = 1 at the top of the file"
        elif kind == "too_long":
            message = f"holds more than the limit of {item['ctx']['max_length']} items"
        elif kind == "too_short":
            if len(item["input"]) >= item["ctx"]["min_length"]:
                continue  # Only the sound items were counted, and the others are reported.
            message = f"expected at least {item['ctx']['min_length']} in this list"
        else:
            message = _EXPECTED.get(kind) or item["msg"].replace("Input should be", "expected")
        yield Problem(location, message)


def key_path(location: Location) -> str:
    """`loads[2].V`, counting from 1 as people do."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{ascii_if_odd(part)}" for part in location)
    return "".join(parts).removeprefix(".")


def value_at(raw: Any, location: Location, otherwise: Any = None) -> Any:
    for part in location:
        try:
            raw = raw[part]
        except (LookupError, TypeError):
            return otherwise
    return raw


def holds(raw: Any, location: Location) -> bool:
    return value_at(raw, location) is not None


def some_of(names: Sequence[str], most: int = 10) -> str:
    return first_of(list(map(ascii_if_odd, names)), most)


def ascii_if_odd(text: str) -> str:
    """Text from a file, short and safe to show in a terminal."""
    return text[:80] if text.isprintable() else ascii(text[:80])


def _unknown_key(key: str, known: list[str]) -> str:
    if OTHER_WORDS.get(key.lower()) in known:
        return f"unknown key; did you mean {OTHER_WORDS[key.lower()]!r}?"
    return "unknown key" + (suggestion(key, known) or f"; expected one of {', '.join(known)}")


def _keys_at(model: type[BaseModel], location: Location) -> list[str]:
    for part in location:
        if isinstance(part, str) and part in model.model_fields:
            model = next(tables_in(model.model_fields[part].annotation), model)
    keys = [field.alias or name for name, field in model.model_fields.items() if not field.exclude]
    if len(location) == 2 and location[0] == "connection":
        return [*keys, "override"]
    return keys if location or "project" not in keys else [*keys, "defaults"]


def tables_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if not get_args(annotation) and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from tables_in(argument)
