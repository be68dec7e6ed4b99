"""A project file to a Project, or to all of its errors at once."""

import logging
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from pydantic import ValidationError

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import MEGABYTE, check_size, read_file
from calcdoc.project.analysis import Analysis
from calcdoc.project.analysis.keys import AnalysisTable
from calcdoc.project.defaults import Raw, with_defaults
from calcdoc.project.document import FORMAT, MAX_CONNECTIONS, Document, Project
from calcdoc.project.fields import squeezed
from calcdoc.project.floors.keys import MAX_LEVELS, FloorTable
from calcdoc.project.floors.reading import Floors, read_floors
from calcdoc.project.fonts import read_fonts
from calcdoc.project.look import read_templates
from calcdoc.project.named_files import NamedFiles
from calcdoc.project.pictures import read_pictures
from calcdoc.project.places import placed
from calcdoc.project.privacy import settle_attachments
from calcdoc.project.problems import Problem, ProjectError, from_validation, value_at
from calcdoc.project.review import REVIEW_FILE, read_review
from calcdoc.project.rules import (
    connection_problems,
    duplicates,
    family_of,
    floor_problems,
    project_problems,
    system_of,
    table_at,
    tables_at,
)
from calcdoc.project.schedule.entry import Entry
from calcdoc.project.schedule.gather import Gathered, gather
from calcdoc.project.schedule.options import ScheduleKeys
from calcdoc.project.sheets.rules import excess
from calcdoc.project.sheets.uses import Sheets
from calcdoc.project.toml_text import parse_toml

MAX_BYTES = 20 * MEGABYTE


@dataclass
class Trace:
    """What was seen in reading a project, even one with errors. `connections` are `gathered`'s, with defaults."""

    gathered: Gathered = field(default_factory=Gathered)
    connections: list[Raw] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    files: NamedFiles | None = None


def load_project(path: Path, *, may_be_empty: bool = False) -> Project:
    """Read a project file and the files that it names. Its notices are also logged as warnings.

    It `may_be_empty` of connections and sheets where sheets written in Python will be added.
    """
    content = read_file(path, MAX_BYTES)
    project = _load(content, str(path), NamedFiles(path.name, content, path.parent), may_be_empty)
    for notice in project.notices:
        logging.getLogger(__name__).warning("warning: %s", notice)
    return project


def load_sources(
    sources: Mapping[str, bytes], *, may_be_empty: bool = False, without_sheets: Collection[str] = ()
) -> Project:
    """As `load_project`, from files in memory by attachment name, the project file first. No disk is touched."""
    if not sources:
        raise CalcdocError("there is no project file among the sources")
    name, content = next(iter(sources.items()))
    check_size(name, content, MAX_BYTES)
    return _load(content, name, NamedFiles(name, content, sources), may_be_empty, without_sheets)


def load_draft(content: bytes, path: Path, trace: Trace) -> Project:
    """As `load_project`, had `content` been saved at `path`."""
    trace.files = NamedFiles(path.name, content, path.parent)
    return _load(content, path.name, trace.files, may_be_empty=False, trace=trace)


def read_document(raw: Raw, name: str) -> Document:
    """Validate the raw tables of a project that names no other file."""
    return _read(raw, name, NamedFiles(name, b"", {}), may_be_empty=False).document


def _load(
    content: bytes,
    name: str,
    files: NamedFiles,
    may_be_empty: bool,
    without_sheets: Collection[str] = (),
    trace: Trace | None = None,
) -> Project:
    if content.startswith(b"%PDF"):
        raise CalcdocError(f"{name}: is a PDF; expected a project file in TOML")
    if name.lower().endswith((".csv", ".xlsx")):
        raise CalcdocError(f'{name}: is a table; expected a project file that names it: schedule = "{Path(name).name}"')
    raw, notices = parse_toml(content, name)
    if without_sheets and "sheet" in raw:
        raw["sheet"] = [
            each for _, each in tables_at(raw, "sheet") if str(each.get("id")).strip() not in without_sheets
        ]
    project = _read(raw, name, files, may_be_empty, trace)
    return replace(project, notices=(*notices, *project.notices))


def _read(raw: Raw, name: str, files: NamedFiles, may_be_empty: bool, trace: Trace | None = None) -> Project:
    version = raw.get("format")
    if isinstance(version, int) and version > FORMAT:
        raise CalcdocError(f"{name}: format: {version} is newer than this calcdoc reads ({FORMAT}); upgrade calcdoc")
    if limit := excess(raw):
        raise CalcdocError(f"{name}: {limit}")
    tables, typed, defaults = _named_tables(raw), raw.get("connection", []), table_at(raw, "defaults")
    floors = _floors(raw, files)
    analysis = _analysis(raw, files, floors)
    drawn = floors.columns if floors.all_read else None
    gathered = gather(typed if isinstance(typed, list) else [], tables or ScheduleKeys(), files, drawn)
    if len(gathered.entries) > MAX_CONNECTIONS:
        raise CalcdocError(f"{name}: has more than the limit of {MAX_CONNECTIONS} connections")
    merged = {key: value for key, value in raw.items() if key != "defaults"}
    if isinstance(typed, list):
        merged["connection"] = [
            with_defaults(connection, _defaults_for(entry, defaults)) if isinstance(connection, dict) else connection
            for entry, connection in zip(gathered.entries, gathered.connections, strict=True)
        ]

    code = squeezed(table_at(raw, "project").get("code", ""))
    family = family_of(code)
    problems = [*floors.problems, *gathered.problems, *_rule_problems(raw, merged, gathered, family)]
    if analysis:
        problems = [problem for problem in problems if not _is_stated_at_joint(problem, gathered, analysis)]
    all_read = tables is not None and floors.all_read and not gathered.report.unread
    sheets = Sheets.examined(raw, files, [entry.id for entry in gathered.entries] if all_read else None)
    problems += sheets.problems
    only_sheets = not merged.get("connection") and bool(may_be_empty or raw.get("sheet"))
    if not merged.get("connection") and not only_sheets:
        problems.append(Problem(("connection",), "is missing; expected at least one [[connection]], or a schedule"))
    review = None
    if isinstance(named := table_at(raw, "project").get("review"), str) and named:
        try:
            review = read_review(files.read(named, REVIEW_FILE)[1], named)
        except CalcdocError as error:
            problems.append(Problem(("project", "review"), str(error)))
    problems += read_pictures(merged, files)
    wording = [merged, gathered.report.notices, gathered.report.statements, floors.notices, list(files.sources)]
    problems += read_fonts(table_at(raw, "look").get("fonts"), files, wording)
    try:
        templates = read_templates(table_at(raw, "look").get("templates"), files)
    except CalcdocError as error:
        problems.append(Problem(("look", "templates"), str(error)))
    try:
        document = Document.model_validate(
            merged, context={"code": code, "any_code": only_sheets, "units": system_of(raw)}
        )
    except ValidationError as error:
        problems += from_validation(error, Document)
    if not problems:
        chapters, uses = sheets.chapters(document.sheet)
        document, problems = document.model_copy(update={"sheet": chapters}), sheets.problems
    if tables and all_read and not problems:
        settle_attachments(files, gathered.report, tables_only=tables.attach == "tables")
    notices = [*gathered.report.notices, *floors.notices, *sheets.notices]
    if floors.by_level and not problems:
        from calcdoc.project.floors.standing import standing_notices, standing_problems
        from calcdoc.project.senses import sense_notices

        problems += standing_problems(document.connection, floors.by_level)
        notices += standing_notices(document.connection, floors.by_level)
        notices += sense_notices(gathered.entries, document.connection, floors.by_level)
    if not all_read:
        # What connections lack may well stand in the table that could not be read.
        problems = [problem for problem in problems if _stands_without_tables(problem, gathered, defaults)]
    if trace:
        trace.gathered, trace.problems = gathered, problems
        trace.connections = merged["connection"] if isinstance(typed, list) else []
    if lines := placed(problems, gathered, raw, name):
        raise ProjectError(lines)
    if analysis:
        from calcdoc.project.analysis.open_questions import with_open_questions

        analysis = with_open_questions(analysis, document.connection, floors.by_level)
    return Project(
        document,
        files.sources,
        tuple(notices),
        templates,
        floors.by_level,
        statements=tuple(gathered.report.statements),
        review=review,
        uses=uses,
        originals=tuple(files.originals),
        analysis=analysis,
    )


def _floors(raw: Raw, files: NamedFiles) -> Floors:
    """Those whose keys are sound. The document's own validation reports the others."""
    typed = raw.get("floor", [])
    if not isinstance(typed, list) or len(typed) > MAX_LEVELS:
        return Floors(all_read=False)
    sound: dict[int, FloorTable] = {}
    for index, floor in tables_at(raw, "floor"):
        if not any(floor_problems(floor)):
            with suppress(ValidationError):
                sound[index] = FloorTable.model_validate(floor)
    floors = read_floors(sound, files, MAX_CONNECTIONS)
    floors.all_read &= len(sound) == len(typed)
    return floors


def _analysis(raw: Raw, files: NamedFiles, floors: Floors) -> Analysis | None:
    """Its columns and floors are added to `floors`. The document's own validation reports keys that are wrong."""
    if "analysis" not in (about := table_at(raw, "project")):
        return None
    try:
        keys = AnalysisTable.model_validate(about["analysis"])
    except ValidationError:
        floors.all_read = False
        return None
    from calcdoc.project.analysis.reading import read_analysis

    return read_analysis(keys, files, floors)


def _is_stated_at_joint(problem: Problem, gathered: Gathered, analysis: Analysis) -> bool:
    """A joint that the model gives no loads is out of scope, and says why."""
    match problem.location:
        case ("connection", int(index), "loads"):
            joint = analysis.joints.get(gathered.entries[index].id)
            return joint is not None and not joint.statics
    return False


def _defaults_for(entry: Entry, defaults: Raw) -> Raw:
    """A default angle must not turn a column that is drawn square to the axes."""
    column = table_at(defaults, "column")
    if entry.drawn and "angle" in column:
        return defaults | {"column": {key: value for key, value in column.items() if key != "angle"}}
    return defaults


def _named_tables(raw: Raw) -> ScheduleKeys | None:
    """None where these keys are wrong, which the document's own validation reports."""
    about = table_at(raw, "project")
    try:
        return ScheduleKeys.model_validate({key: about[key] for key in ScheduleKeys.model_fields if key in about})
    except ValidationError:
        return None


def _stands_without_tables(problem: Problem, gathered: Gathered, defaults: Raw) -> bool:
    first, index, inner = problem.location[0], problem.location[1:2], problem.location[2:]
    if first != "connection" or not (index and isinstance(index[0], int)):
        return first != "connection"
    value = value_at(gathered.connections[index[0]], inner, value_at(defaults, inner))
    return value is not None and not isinstance(value, dict) and inner != ("override",)


def _rule_problems(raw: Raw, merged: Raw, gathered: Gathered, family: str) -> Iterator[Problem]:
    if not isinstance(raw.get("defaults", {}), dict):
        yield Problem(("defaults",), "expected one table, written [defaults]")
    yield from project_problems(merged, family)
    for index, floor in tables_at(raw, "floor"):
        yield from (Problem(("floor", index, *problem.location), problem.message) for problem in floor_problems(floor))
    index_of: dict[object, int] = {entry.position: index for index, entry in enumerate(gathered.entries)}
    for problem in duplicates(raw, "connection", "id"):
        yield Problem(("connection", index_of[problem.location[1]], "id"), problem.message)
    for index, connection in tables_at(merged, "connection"):
        for problem in connection_problems(connection, family):
            yield Problem(("connection", index, *problem.location), problem.message)
