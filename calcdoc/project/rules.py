"""Rules on which keys go together. They read the raw tables, so that they report even where a value is wrong."""

from collections.abc import Iterator
from typing import Any

from calcdoc.editions import EDITIONS
from calcdoc.editions.annexes import ANNEXES
from calcdoc.engine.errors import QuantityError, suggestion
from calcdoc.engine.units import System
from calcdoc.engine.units.quantities import parse_quantity
from calcdoc.project.defaults import Raw
from calcdoc.project.fields import squeezed
from calcdoc.project.problems import Location, Problem


def table_at(raw: Raw, key: str) -> Raw:
    value = raw.get(key)
    return value if isinstance(value, dict) else {}


def tables_at(raw: Raw, key: str) -> list[tuple[int, Raw]]:
    value = raw.get(key)
    return [(i, item) for i, item in enumerate(value) if isinstance(item, dict)] if isinstance(value, list) else []


def family_of(code: object) -> str:
    """Of a code as it is typed, even where its edition is not known."""
    starts = {"EN1992-1-1:2023": "EN 2023", "FIB": "fib", "ACI": "ACI", "CSA": "CSA", "EN": "EN"}
    return next((family for start, family in starts.items() if squeezed(code).startswith(start)), "")


def system_of(raw: Raw) -> System:
    """As the package will have it, but known while the project still has mistakes."""
    units, code = (squeezed(table_at(raw, "project").get(key, "")) for key in ("units", "code"))
    usual = next((edition.system for name, edition in EDITIONS.items() if squeezed(name) == code), "SI")
    return "US" if (units or usual) == "US" else "SI"


def project_problems(raw: Raw, family: str) -> Iterator[Problem]:
    yield from duplicates(raw, "revision", "id")
    code, annex = (squeezed(table_at(raw, "project").get(key, "")) for key in ("code", "annex"))
    if annex and family != "EN":
        yield Problem(("project", "annex"), "applies only under EN 1992-1-1:2004; set parameters instead")
    if allowed := _parameter_limits(code, family, annex if family == "EN" else ""):
        for key, value in table_at(table_at(raw, "project"), "parameters").items():
            place = ("project", "parameters", key)
            if key not in allowed:
                hint = suggestion(key, allowed) or f"; expected one of {', '.join(allowed)}"
                yield Problem(place, f"is no parameter of this code{hint}")
            elif not _within(value, *allowed[key]):
                yield Problem(place, f"{value!r} is out of range; expected from {allowed[key][0]} to {allowed[key][1]}")


def _parameter_limits(code: str, family: str, annex: str) -> dict[str, tuple[float, float]]:
    """Those of the edition; of its whole family where its name is mistyped."""
    kin = [edition for edition in EDITIONS.values() if edition.family == family]
    editions = [edition for edition in kin if squeezed(edition.name) == code] or kin
    if own := next((each for name, each in ANNEXES.items() if squeezed(name) == annex), None):
        editions = list(map(own.applied_to, editions))
    return {key: parameter.limits for edition in editions for key, parameter in edition.parameters.items()}


def connection_problems(connection: Raw, family: str) -> Iterator[Problem]:
    if isinstance(connection.get("column"), dict):
        yield from _one_way(
            ("column",), connection["column"], ("cx", "cy"), ("diameter",), *_other_columns(connection["column"])
        )
    for head in ("capital", "drop"):
        if isinstance(connection.get(head), dict):
            yield from _one_way((head,), connection[head], ("cx", "cy"), ("diameter",))
    if isinstance(connection.get("slab"), dict):
        yield from _slab_problems(connection["slab"], "footing" in connection or connection.get("from_above") is True)
    if isinstance(footing := connection.get("footing"), dict):
        yield from _one_way(("footing",), footing, ("lx", "ly"), ("pressure",), required=not footing.get("piles"))
        if "pressure" in footing and footing.keys() & {"x", "y"}:
            yield Problem(("footing",), "x and y place a pad; expected them with lx and ly, and a mat's edges in edges")
    for index, opening in tables_at(connection, "openings"):
        yield from opening_problems(("openings", index), opening)
    yield from _one_way((), connection, ("studs",), ("stirrups",), ("bolts",), required=False)
    yield from _retrofit_problems(connection)
    yield from _load_problems(connection)
    if "beta" in connection and family in ("ACI", "CSA"):
        yield Problem(
            ("beta",), "applies only under EN 1992-1-1 and the Model Code; give the moments Mx and My instead"
        )
    if "contraflexure" in connection and family in ("ACI", "CSA", "EN"):
        yield Problem(("contraflexure",), "applies only under EN 1992-1-1:2023 and fib Model Code 2010")
    if "rotation" in connection and family not in ("fib", ""):
        yield Problem(("rotation",), "applies only under fib Model Code 2010")
    elif table_at(connection, "rotation").get("level") == 3 and "contraflexure" not in connection:
        yield Problem(("contraflexure",), "is missing; expected it from the same analysis as the moments of level 3")


def _retrofit_problems(connection: Raw) -> Iterator[Problem]:
    if isinstance(connection.get("collar"), dict):
        yield from _one_way(("collar",), connection["collar"], ("cx", "cy"), ("diameter",), required=False)
    for key in ("studs", "stirrups"):
        for kind in ("anchors", "collar") if key in connection else ():
            if kind in connection:
                yield Problem((), f"expected {key}, or {kind}, but not both")
    if not isinstance(connection.get("existing"), dict):
        return
    # What is left out of these would be designed, and then pass, though the slab does not hold it.
    layout = ("per_row", "first", "spacing", "rows")
    built = {"studs": layout, "stirrups": layout, "integrity": ("bars_x", "bars_y", "length_x", "length_y")}
    for table, keys in built.items():
        for key in keys if isinstance(connection.get(table), dict) else ():
            if key not in connection[table]:
                yield Problem((table, key), "is missing; expected it as built, since the slab is an existing one")


def floor_problems(floor: Raw) -> Iterator[Problem]:
    yield from _one_way((), floor, ("level",), ("levels",))
    yield from _one_way((), floor, ("outline",), ("drawing",))
    for index, opening in tables_at(floor, "openings"):
        yield from opening_problems(("openings", index), opening)
    drawing = table_at(floor, "drawing")
    for key, needed in (("labels", "columns"), ("attribute", "labels"), ("ignore_columns", "labels")):
        if drawing.get(key) and not drawing.get(needed):
            yield Problem(("drawing", needed), f"is missing; expected it with {key}")


def opening_problems(place: Location, opening: Raw) -> Iterator[Problem]:
    if opening.keys() & {"unit", "points"}:
        yield from _one_way(place, opening, ("unit", "points"), ("x", "y", "width", "height", "diameter"))
    else:
        yield from (Problem((*place, key), "is missing") for key in "xy" if key not in opening)
        yield from _one_way(place, opening, ("width", "height"), ("diameter",))


def _other_columns(column: Raw) -> list[tuple[str, ...]]:
    """The rarer ways to give a column are named in a message only where they are used."""
    return [way for way in (("outline",), ("wall", "wall_thickness")) if column.keys() & set(way)]


def duplicates(raw: Raw, key: str, name: str) -> Iterator[Problem]:
    first_at: dict[str, int] = {}
    for index, item in tables_at(raw, key):
        text = str(item.get(name, "")).strip()
        if text and first_at.setdefault(text.casefold(), index) != index:
            message = (
                f"duplicate: {text!r} is also the {name} of number {first_at[text.casefold()] + 1}; expected each once"
            )
            yield Problem((key, index, name), message)


def _slab_problems(slab: Raw, loaded_from_above: bool) -> Iterator[Problem]:
    if slab.keys() & {"d", "dx", "dy"}:
        yield from _one_way(("slab",), slab, ("d",), ("dx", "dy"))
    elif loaded_from_above:
        if "bottom_d" not in slab and not slab.keys() >= {"bottom_cover", "bottom_x", "bottom_y"}:
            yield Problem(
                ("slab",), "has no effective depth; expected bottom_d, or bottom_cover with bottom_x and bottom_y"
            )
    elif not slab.keys() >= {"cover", "top_x", "top_y"}:
        yield Problem(("slab",), "has no effective depth; expected d, or dx and dy, or cover with top_x and top_y")
    for axis in "xy":
        yield from _one_way(("slab",), slab, (f"top_{axis}",), (f"rho_{axis}",), required=False)


def _load_problems(connection: Raw) -> Iterator[Problem]:
    yield from duplicates(connection, "loads", "name")
    bay_is_loaded = bool(table_at(connection, "bay").keys() & {"dead", "live", "snow"})
    cases = connection.get("cases")
    if not (connection.get("loads") or cases or bay_is_loaded):
        yield Problem(("loads",), "is missing; expected factored loads, unfactored cases, or a bay with area loads")
    if isinstance(cases, dict) and not bay_is_loaded and "V" not in table_at(cases, "D"):
        yield Problem(("cases", "D", "V"), "is missing; expected the dead load, with the slab's own weight")


def _one_way(place: Location, table: Raw, *ways: tuple[str, ...], required: bool = True) -> Iterator[Problem]:
    used = [way for way in ways if table.keys() & set(way)]
    options = ", or ".join(" and ".join(way) for way in ways)
    if len(used) > 1:
        yield Problem(place, f"expected {options}, but {'not both' if len(ways) == 2 else 'only one of them'}")
    elif used:
        yield from (Problem((*place, key), f"is missing; expected {options}") for key in used[0] if key not in table)
    elif required:
        yield Problem(place, f"expected {options}")


def _within(value: Any, least: float, most: float) -> bool:
    try:
        return least <= parse_quantity(str(value)).si <= most
    except QuantityError:
        return True  # The schema reports what cannot be read.
