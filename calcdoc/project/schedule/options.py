"""The keys that name a table and say how to read it."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool

from calcdoc.engine.units import parse_unit
from calcdoc.project import fields as f
from calcdoc.project.fields import FileName, Table, choice
from calcdoc.project.schedule.keys import key_named, unknown_key

MAX_TABLES = 200


def _listed(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _named_tables(value: object) -> object:
    items = value if isinstance(value, list) else [value]
    if not all(isinstance(item, str | dict) for item in items):
        raise ValueError('expected a file name such as "columns.csv", a table with `file`, or a list of these')
    return [{"file": item} if isinstance(item, str) else item for item in items]


def _flattened(value: object) -> object:
    """TOML reads `studs.fy = "x"` as a table within a table."""

    def leaves(table: dict[str, Any], above: str) -> Iterator[tuple[str, Any]]:
        for name, item in table.items():
            yield from leaves(item, f"{above}{name}.") if isinstance(item, dict) else [(above + name, item)]

    return dict(leaves(value, "")) if isinstance(value, dict) else value


def _known_key(name: str) -> str:
    if key_named(name) is None:
        raise ValueError(f"{name[:80]!r} is no key of a connection{unknown_key(name)}")
    return name


def _known_unit(unit: str) -> str:
    parse_unit(unit)
    return unit


def _known_code_page(name: str) -> str:
    try:
        if b"id,1.5\n".decode(name, errors="replace") == "id,1.5\n":
            return name
    except (LookupError, ValueError):
        pass
    raise ValueError(f'{name!r} is not known; expected a code page such as "cp1250" (Unicode needs no such key)')


_KeyName = Annotated[str, AfterValidator(_known_key)]
_ONE_OR_MORE = BeforeValidator(_listed, json_schema_input_type=str | list[str])
Names = Annotated[tuple[f.Title, ...], Field(max_length=1000), _ONE_OR_MORE]
CodePage = Annotated[f.Name, AfterValidator(_known_code_page)]
_Unit = Annotated[f.Name, AfterValidator(_known_unit)]


_Patterns = Annotated[Names, Field(min_length=1)]
PresetName = Literal["etabs", "sap2000", "robot", "rfem"]


class CaseNames(Table):
    """Patterns for the names of an export's unfactored cases."""

    D: Names = ()
    L: Names = ()
    S: Names = ()
    W: Names = ()
    E: Names = ()

    @property
    def patterns(self) -> dict[str, tuple[str, ...]]:
        return {kind: names for kind, names in self if names}


class TableOptions(Table):
    """`columns`, `units` and `reverse` go by a connection's keys; `ignore` and `rows` go by the file's own headers."""

    file: FileName
    sheet: f.Name = ""
    preset: Annotated[PresetName, choice(*get_args(PresetName))] | None = None
    columns: Annotated[dict[_KeyName, Names], BeforeValidator(_flattened)] = Field(default_factory=dict)
    units: Annotated[dict[_KeyName, _Unit], BeforeValidator(_flattened)] = Field(default_factory=dict)
    reverse: Annotated[tuple[_KeyName, ...], _ONE_OR_MORE] = ()
    ignore: Names = ()
    ignore_rows: Names = ()
    rows: dict[f.Name, _Patterns] = Field(default_factory=dict)
    cases: CaseNames | None = None
    factored: Names = ()
    supports_at_slab: StrictBool = False
    decimal: Annotated[Literal[".", ","], choice(".", ",")] | None = None
    encoding: CodePage = ""

    @property
    def case_patterns(self) -> dict[str, tuple[str, ...]]:
        return self.cases.patterns if self.cases else {}


NamedTables = Annotated[
    tuple[TableOptions, ...],
    Field(max_length=MAX_TABLES),
    BeforeValidator(_named_tables, json_schema_input_type=str | TableOptions | list[str | TableOptions]),
]


class ScheduleKeys(Table):
    """The keys of [project] that name tables. Those under `schedule` list connections; `loads` only add to them."""

    schedule: NamedTables = ()
    loads: NamedTables = ()
    attach: Annotated[Literal["files", "tables"], choice("files", "tables")] = "files"
