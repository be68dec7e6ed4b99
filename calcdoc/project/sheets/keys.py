"""The keys of a [[sheet]]: an engineer's own calculation, as data. Nothing in it is ever run as code."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, StrictInt

from calcdoc.engine.formulas.parser import MAX_LENGTH
from calcdoc.engine.recording.own_steps.data import MAX_COLUMNS, MAX_ROWS
from calcdoc.engine.recording.style import LEAST_DIGITS, MOST_DIGITS, preferred_unit
from calcdoc.project import fields as f
from calcdoc.project.fields import FileName
from calcdoc.project.pictures import Figures
from calcdoc.project.schedule.options import CodePage

MAX_SHEETS = 500
MAX_STEPS = 10_000
MAX_SOLVED = 200
MAX_USES = 2000

# Each kind of step, with the keys that it needs and those that it may have.
KINDS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "given": ((), ("text", "clause", "options")),
    "input": ((), ("text", "like", "default", "options")),
    "take": ((), ("from", "as", "text")),
    "let": ((), ("text", "clause", "unit", "assuming", "gives")),
    "solve": (("for",), ("text", "clause", "unit", "between")),
    "if": ((), ("text", "clause", "yes", "no", "then", "else")),
    "choose": (("cases",), ("text", "clause", "else")),
    "function": ((), ("text", "clause")),
    "table": ((), ("each",)),
    "lookup": (("in", "by"), ("across", "text", "clause")),
    "interpolate": (("in", "by"), ("across", "text", "clause")),
    "greatest": ((), ("for", "between", "as", "text", "clause", "unit")),
    "least": ((), ("for", "between", "as", "text", "clause", "unit")),
    "sum": ((), ("for", "between", "text", "clause", "unit")),
    "plot": (("for", "between", "text"), ("unit",)),
    "use": ((), ("with", "keep", "text")),
    "require": (("text",), ("clause",)),
    "check": (("text",), ("clause", "id", "load", "unit")),
    "not_checked": (("text",), ("clause",)),
    "heading": ((), ()),
    "note": ((), ("clause",)),
    "warning": ((), ("clause",)),
}


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _as_text(value: Any) -> Any:
    return str(value) if isinstance(value, float) else value


def _by_own_names(value: Any) -> Any:
    is_names = isinstance(value, str) or (isinstance(value, list) and all(isinstance(each, str) for each in value))
    return {name: name for name in _listed(value)} if is_names else value


def _preferred(unit: str) -> str:
    preferred_unit(unit)
    return unit


Formula = Annotated[str, f.text(MAX_LENGTH, required=True)]
_ONE_OR_MORE = BeforeValidator(_listed, json_schema_input_type=str | list[str])
Formulas = Annotated[tuple[Formula, ...], Field(min_length=1, max_length=100), _ONE_OR_MORE]
_NUMBER_AS_TEXT = BeforeValidator(_as_text, json_schema_input_type=str | float)
Value = Annotated[Formula, _NUMBER_AS_TEXT]
Cell = Annotated[f.Name, _NUMBER_AS_TEXT]
Digits = Annotated[StrictInt, Field(ge=LEAST_DIGITS, le=MOST_DIGITS)]
Preferred = Annotated[tuple[Annotated[f.Title, AfterValidator(_preferred)], ...], Field(max_length=50), _ONE_OR_MORE]


class SheetStep(f.Table):
    """One of the keys from `given` to `warning` says what kind of step it is."""

    given: Formula = ""
    input: f.Id = ""
    take: Annotated[tuple[f.Id, ...], Field(min_length=1, max_length=100), BeforeValidator(_listed)] = ()
    let: Formula = ""
    solve: Formula = ""
    condition: Formula = Field("", alias="if")
    choose: Formula = ""
    function: Formula = ""
    table: f.Id = ""
    lookup: Formulas = ()
    interpolate: Formulas = ()
    greatest: Formula = ""
    least: Formula = ""
    sum: Formula = ""
    plot: Formulas = ()
    use: Formula = ""
    require: Formula = ""
    check: Formula = ""
    not_checked: f.Title = ""
    heading: f.Title = ""
    note: f.Statement = ""
    warning: f.Statement = ""

    text: f.Statement = ""
    clause: f.Name = ""
    unit: f.Name | None = None
    origin: f.Title = Field("", alias="from")
    alias: f.Id = Field("", alias="as")
    assuming: dict[f.Id, f.Name] | None = None
    gives: f.Name = ""
    unknown: f.Id = Field("", alias="for")
    between: Annotated[tuple[Value, ...], Field(min_length=2, max_length=2)] = ()
    yes: f.Paragraph = ""
    no: f.Paragraph = ""
    then: tuple["SheetStep", ...] = ()
    otherwise: tuple["SheetStep", ...] = Field((), alias="else")
    id: f.Id = ""
    load: f.Name = ""
    options: Annotated[tuple[Cell, ...], Field(max_length=1000)] = ()
    like: Value = ""
    default: Value = ""
    cases: dict[f.Title, tuple["SheetStep", ...]] = Field(default_factory=dict, max_length=200)
    each: tuple["SheetStep", ...] = ()
    source: f.Id = Field("", alias="in")
    by: Annotated[
        dict[f.Title, Value], BeforeValidator(_by_own_names, json_schema_input_type=str | list[str] | dict[str, str])
    ] = Field(default_factory=dict, max_length=10)
    across: Value = ""
    supplied: dict[f.Id, Value] = Field(default_factory=dict, alias="with", max_length=200)
    keep: Formulas = ()

    @property
    def kind(self) -> str:
        return next(kind for kind in KINDS if getattr(self, kind, self.condition))


class DataKeys(f.Table):
    """A table of values: `columns` and `rows`, or a CSV `file` whose first row has the headings."""

    caption: f.Title
    clause: f.Name = ""
    columns: Annotated[tuple[Cell, ...], Field(max_length=MAX_COLUMNS)] = ()
    rows: Annotated[tuple[tuple[Cell, ...], ...], Field(max_length=MAX_ROWS)] = ()
    file: FileName = ""
    decimal: Literal[".", ","] | None = None
    encoding: CodePage = ""


class _Steps(f.Table):
    title: f.Title
    references: dict[f.Title, f.Statement] = Field(default_factory=dict, max_length=100)
    tables: dict[f.Id, DataKeys] = Field(default_factory=dict, max_length=100)
    steps: Annotated[tuple[SheetStep, ...], Field(min_length=1)]


class LibrarySheet(_Steps):
    """A sheet in a file of its own, whose `input` steps say what it needs."""

    format: Literal[1]


class SheetTable(_Steps):
    """`references` are the full titles of sources, by the names that the clauses use.

    It is repeated for each of the `rows` of one of its tables, or for each of some `connections`.
    """

    id: f.Id
    level: f.Name = ""
    figures: Figures = ()
    rows: f.Id = ""
    connections: Annotated[tuple[f.Title, ...], Field(min_length=1, max_length=MAX_USES), _ONE_OR_MORE] = ()
    prefer: Preferred = ()
    digits: Digits | None = None


def all_steps(steps: Iterable[SheetStep]) -> Iterator[SheetStep]:
    for step in steps:
        inner = (*step.then, *(each for case in step.cases.values() for each in case), *step.otherwise, *step.each)
        yield from (step, *all_steps(inner))


def renamings(items: Iterable[str]) -> dict[str, str]:
    """By new name, from items such as "Z" or "Z = Z_x"."""
    return {new: old or new for new, old in map(definition, items)}


def definition(text: str) -> tuple[str, str]:
    """The two sides of "name = ...". The second is empty if there is no equals sign."""
    name, _, value = text.partition("=")
    return name.strip(), value.strip()
