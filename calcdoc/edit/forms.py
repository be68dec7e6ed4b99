"""The project's schema, with what a form says beside each key."""

import re
from collections.abc import Iterator
from functools import cache
from typing import get_args

from pydantic import BaseModel, ValidationError

from calcdoc.archive.schemas import Schema, project_schema
from calcdoc.engine.units import System
from calcdoc.project.fields import Table

# Where a message has two examples, the second is in US units.
_EXAMPLES = re.compile(r"""such as ["'](.*?)["'](?: or '(.*?)')?""")
# For keys that are symbols, or terse, by themselves or after their table. Any other key speaks for itself.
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
    "bottom_x": "Bottom bars along x",
    "bottom_y": "Bottom bars along y",
    "rho_x": "Steel ratio along x",
    "rho_y": "Steel ratio along y",
    "V": "Shear, downward",
    "Mx": "Moment, + south",
    "My": "Moment, + east",
    "x": "Position, east",
    "y": "Position, north",
    "About.loads": "Tables of loads",
    "About.schedule": "Tables of connections",
    "TableOptions.rows": "Rows to check",
    "Connection.edges": "Free edges",
    "Connection.drop": "Drop panel",
    "Connection.cases": "Unfactored loads",
    "Connection.bay": "Bay and its area loads",
    "Connection.integrity": "Integrity bars",
    "Connection.models": "Research models",
}
# An empty table does not show these until they are asked for.
_RARE = {
    *("wall", "wall_thickness", "angle"),
    *("rho_x", "rho_y", "dx", "dy", "lambda", "bottom_x", "bottom_y"),
    *("unit", "points", "column_strip"),
}
_FIRST = ("id", "name", "code", "h", "fc", "d", "cover")


@cache
def form_schema() -> Schema:
    """A key gains `words`, whether it is `rare`, and `hints`: an example of its value in each system of units."""
    schema = project_schema()
    models = {model.__name__: model for model in _kinds_of(Table)}
    for name, table in schema["$defs"].items():
        fields = table.get("properties", {})
        keys = sorted(fields, key=lambda key: _FIRST.index(key) if key in _FIRST else len(_FIRST))
        examples = {units: _examples(models[name], keys, units) for units in get_args(System) if name in models}
        for key in keys:
            hints = {units: f"such as {each[key]}" for units, each in examples.items() if key in each}
            words = _WORDS.get(f"{name}.{key}") or _WORDS.get(key, "")
            fields[key] = fields.pop(key) | {"words": words, "hints": hints, "rare": key in _RARE}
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
        said = ((item["loc"], _EXAMPLES.search(item["msg"])) for item in error.errors())
        group = 2 if units == "US" else 1
        return {str(place[0]): found[group] or found[1] for place, found in said if found and len(place) == 1}
    return {}
