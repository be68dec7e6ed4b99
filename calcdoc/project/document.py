"""The keys of a project file outside its connections, and the Project that a file becomes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal, get_args

from pydantic import BeforeValidator, Field, ValidationInfo

from calcdoc.editions import EDITIONS
from calcdoc.editions.annexes import ANNEXES
from calcdoc.project import fields as f
from calcdoc.project.analysis import Analysis
from calcdoc.project.analysis.keys import AnalysisTable
from calcdoc.project.connection import Connection
from calcdoc.project.fields import FileName, Table, choice
from calcdoc.project.floors import Floor
from calcdoc.project.floors.keys import MAX_LEVELS, FloorTable
from calcdoc.project.look import Look
from calcdoc.project.permit import Permit
from calcdoc.project.pictures import Figures
from calcdoc.project.review import Review
from calcdoc.project.schedule.options import ScheduleKeys
from calcdoc.project.sheets.keys import Digits, Preferred, SheetTable
from calcdoc.project.sheets.scripts import Use

FORMAT = 1
MAX_CONNECTIONS = 20_000

CODES = tuple(EDITIONS)


def _code(value: object, info: ValidationInfo) -> object:
    """Only connections need a code that calcdoc knows."""
    try:
        return choice(*CODES).func(value)  # type: ignore[call-arg]
    except ValueError:
        if not (info.context or {}).get("any_code"):
            raise
    return f.text(60, required=True).func(value)  # type: ignore[call-arg]


Detail = Literal["full", "brief", "governing", "governing,brief", "summary"]


class About(ScheduleKeys):
    name: f.Title
    code: Annotated[str, BeforeValidator(_code), Field(json_schema_extra={"examples": list(CODES)})]
    annex: Annotated[str, choice(*ANNEXES), Field(json_schema_extra={"examples": list(ANNEXES)})] | None = None
    number: f.Name = ""
    title: f.Name = ""
    client: f.Name = ""
    address: f.Name = ""
    date: f.Date | None = None
    units: Annotated[Literal["SI", "US"], choice("SI", "US")] | None = None
    review: FileName = ""
    prefer: Preferred = ()
    digits: Digits | None = None
    paper: Annotated[Literal["letter", "A4"], choice("letter", "A4")] | None = None
    status: Annotated[Literal["preliminary", "issued"], choice("preliminary", "issued")] = "preliminary"
    detail: Annotated[Detail, choice(*get_args(Detail))] = "full"
    notice: f.Paragraph = ""
    assumptions: Annotated[tuple[f.Paragraph, ...], Field(max_length=100)] = ()
    parameters: dict[str, f.Factor] = Field(default_factory=dict)
    figures: Figures = ()
    analysis: AnalysisTable | None = None


class Person(Table):
    name: f.Name = ""
    firm: f.Name = ""
    licence: f.Name = ""


class Revision(Table):
    id: f.Id
    date: f.Date
    note: f.Paragraph = ""


class Document(Table):
    """A project file, with its [defaults] merged into each connection."""

    format: Literal[1]
    project: About
    engineer: Person = Person()
    checker: Person = Person()
    look: Look = Look()
    permit: Permit = Permit()
    revision: Annotated[tuple[Revision, ...], Field(max_length=200)] = ()
    floor: Annotated[tuple[FloorTable, ...], Field(max_length=MAX_LEVELS)] = ()
    connection: tuple[Connection, ...] = ()
    sheet: tuple[SheetTable, ...] = ()

    @property
    def ids(self) -> list[str]:
        return [each.id for each in self.connection] + [each.id for each in self.sheet]


@dataclass(frozen=True)
class Project:
    """`sources` holds each file that was read, byte for byte, by attachment name, with the project file first.

    `notices` says what was left out or assumed in reading them, such as a row of totals. `templates` pairs each
    path within the firm's folder with its attachment name. `floors` are by level. `statements` tell how the tables
    were read. `originals` are the files of which `sources` has only a part. `uses` has each own sheet, by id,
    with all that it names.
    """

    document: Document
    sources: Mapping[str, bytes]
    notices: tuple[str, ...] = ()
    templates: tuple[tuple[str, str], ...] = ()
    floors: Mapping[str, Floor] = field(default_factory=dict)
    statements: tuple[str, ...] = ()
    originals: tuple[bytes, ...] = ()
    review: Review | None = None
    uses: Mapping[str, Use] = field(default_factory=dict)
    analysis: Analysis | None = None

    @property
    def name(self) -> str:
        return next(iter(self.sources))
