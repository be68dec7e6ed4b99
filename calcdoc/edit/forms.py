"""The project's schema, with what a form says beside each key."""

import re
from collections.abc import Iterator
from functools import cache
from typing import get_args

from pydantic import BaseModel, ValidationError

from calcdoc.archive.schemas import Schema, project_schema
from calcdoc.engine.units import System
from calcdoc.project.fields import Table

_EXPECTED = re.compile(r'expected (.*?),? such as "(.*?)"')
# For keys that are symbols. Any other key speaks for itself.
_WORDS = {
    "id": "Mark",
    "cx": "Size along x",
    "cy": "Size along y",
    "lx": "Length along x",
    "ly": "Length along y",
    "h": "Thickness",
    "d": "Effective depth",
    "dx": "Depth of x bars",
    "dy": "Depth of y bars",
    "fc": "Concrete strength",
    "fy": "Yield strength",
    "top_x": "Top bars along x",
    "top_y": "Top bars along y",
    "rho_x": "Steel ratio along x",
    "rho_y": "Steel ratio along y",
    "V": "Shear, downward",
    "Mx": "Moment, + south",
    "My": "Moment, + east",
}


@cache
def form_schema() -> Schema:
    """A key may gain `words`, and `hints`: an example of its value in each system of units."""
    schema = project_schema()
    models = {model.__name__: model for model in _kinds_of(Table)}
    for name, table in schema["$defs"].items():
        keys = list(table.get("properties", {}))
        examples = {units: _examples(models[name], keys, units) for units in get_args(System) if name in models}
        for key, field in table.get("properties", {}).items():
            hints = {units: f"such as {each[key]}" for units, each in examples.items() if key in each}
            table["properties"][key] = field | {"words": _WORDS.get(key, ""), "hints": hints}
    return schema


def _kinds_of(model: type[BaseModel]) -> Iterator[type[BaseModel]]:
    for kind in model.__subclasses__():
        yield kind
        yield from _kinds_of(kind)


def _examples(model: type[BaseModel], keys: list[str], units: System) -> dict[str, str]:
    """Each key is given a wrong value, and says what it expected."""
    try:
        model.model_validate(dict.fromkeys(keys, True), context={"units": units})
    except ValidationError as error:
        said = ((item["loc"], _EXPECTED.search(item["msg"])) for item in error.errors())
        return {str(place[0]): found[2] for place, found in said if found and len(place) == 1}
    return {}
