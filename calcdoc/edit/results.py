"""What the page shows of an unsaved text: where its values come from, its mistakes, its steps and its verdicts."""

from collections.abc import Iterator
from typing import Any

from calcdoc.checks.run import calculate
from calcdoc.edit.changes import tables_of
from calcdoc.edit.folder import Folder
from calcdoc.edit.imports import choices
from calcdoc.edit.jobs import Job
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.formulas.numbers import format_utilisation
from calcdoc.engine.record import Record
from calcdoc.project.defaults import Raw
from calcdoc.project.document import Project
from calcdoc.project.load import Trace, load_draft
from calcdoc.project.problems import Location, holds, value_at
from calcdoc.project.rules import system_of
from calcdoc.project.schedule.entry import Entry
from calcdoc.render import measures
from calcdoc.render.fonts import with_further_fonts
from calcdoc.render.images import Gallery
from calcdoc.render.pages.context import shared_context
from calcdoc.render.pages.detail import scope_of
from calcdoc.render.pages.templating import environment
from calcdoc.render.pages.verdicts import VERDICTS
from calcdoc.render.review.typesetter import ScreenTypesetter
from calcdoc.render.review.views import ScreenView


def work(job: Job, folder: Folder, text: str, place: Location, with_verdicts: bool) -> None:
    """`place` is the table in the form. A connection that has no [[connection]] is at ("listed", its id)."""
    trace, raw = Trace(), dict[str, Any]()
    project, error = None, ""
    try:
        raw = tables_of(text, folder.project.name)
        project = load_draft(text.encode(errors="replace"), folder.project, trace)
    except CalcdocError as refusal:
        error = str(refusal)
    folder.watch(trace.files.sought if trace.files else ())
    entries = trace.gathered.entries
    index = next((index for index, entry in enumerate(entries) if _place_of(entry) == place), None)
    job.tell(
        reading={
            "stamp": folder.stamp(),
            "units": system_of(raw),
            "connections": [_listed(entry, own) for entry, own in zip(entries, trace.connections, strict=False)],
            "unclaimed": list(trace.gathered.unclaimed.values()),
            "given": [] if index is None else list(_given(trace, index, place)),
            "choices": list(choices(folder, value_at(raw, place), place)) if place[0] in ("project", "floor") else [],
            "mistakes": list(_mistakes(trace, raw)),
        }
    )
    if project is None:
        raise CalcdocError(error)
    chosen = [project.document.connection[index].id] if index is not None else _sheets_at(place, raw, project)
    record = calculate(project, only=chosen or None, track=job.track)
    job.stage("Typesetting")
    job.tell(result=_typeset(job, record, project, whole=not chosen))
    if not chosen:
        job.tell(verdicts=_verdicts(record))
    elif with_verdicts:
        job.tell(verdicts=_verdicts(calculate(project, recording=False, track=job.track, known=record.chapters)))


def _place_of(entry: Entry) -> Location:
    return ("listed", entry.id) if entry.position is None else ("connection", entry.position)


def _listed(entry: Entry, connection: Any) -> dict[str, Any]:
    return {
        "place": _place_of(entry),
        "id": str(value_at(connection, ("id",), "")).strip(),
        "level": str(value_at(connection, ("level",), "")),
        "imported": bool(entry.listed or entry.drawn),
    }


def _sheets_at(place: Location, raw: Raw, project: Project) -> list[str]:
    if place[0] != "sheet":
        return []
    own = str(value_at(raw, (*place, "id"), "")).strip()
    return [name for name, use in project.uses.items() if own in (name, use.of)]


def _given(trace: Trace, index: int, place: Location) -> Iterator[dict[str, Any]]:
    """The values that a connection has from elsewhere than its own [[connection]]."""
    entry, gathered = trace.gathered.entries[index], trace.gathered.connections[index]
    for path, value in _leaves(trace.connections[index], ()):
        if holds(entry.typed, path):
            continue
        is_default = not holds(gathered, path)
        if is_default:
            origin = "the defaults"
        elif spot := entry.spot_of(path):
            origin = str(spot)
        elif entry.drawn:
            origin = entry.drawn.place
        else:
            origin = entry.lines[0].header.source if entry.lines else "a table"
        yield {"path": (*place, *path), "value": value, "origin": origin, "imported": not is_default}


def _leaves(value: Any, path: Location) -> Iterator[tuple[Location, Any]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _leaves(inner, (*path, key))
    elif isinstance(value, list) and all(isinstance(item, dict) for item in value):
        for index, item in enumerate(value):
            yield from _leaves(item, (*path, index))
    elif isinstance(value, str | int | float | list):
        yield path, value if isinstance(value, list | bool) else str(value)


def _mistakes(trace: Trace, raw: Raw) -> Iterator[dict[str, Any]]:
    """A wrong default stands at the connection that takes it, and under the defaults."""
    for problem in trace.problems:
        paths = [problem.location]
        match problem.location:
            case ("connection", int(index), *inner):
                paths = [(*_place_of(trace.gathered.entries[index]), *inner)]
                default = ("defaults", *inner)
                if inner and holds(raw, default) and not holds(trace.gathered.connections[index], tuple(inner)):
                    paths.append(default)
        yield from ({"path": path, "message": problem.message} for path in paths)


def _typeset(job: Job, record: Record, project: Project, *, whole: bool) -> dict[str, Any]:
    """The summary of the `whole` project, or else each chapter of the record. `anchors` has the ids that it links."""
    context: dict[str, Any] = {"on_paper": False, "typeset": ScreenTypesetter(Gallery(project.sources))}
    with with_further_fonts([project.sources[name] for name in record.title_block.look.fonts]):
        if whole:
            context |= shared_context(record, None, ScreenView, scope_of(record.chapters, "full", None, on_paper=False))
        else:
            code = record.title_block.code
            context["views"] = [ScreenView(each, f"c{number}", code) for number, each in enumerate(record.chapters, 1)]
        pieces = []
        for piece in environment(measures.on_screen).get_template("edit/result.html").generate(context, whole=whole):
            job.check()
            pieces.append(piece)
    return {"html": "".join(pieces), "anchors": {view.anchor: view.chapter.id for view in context.get("chapters", ())}}


def _verdicts(record: Record) -> list[dict[str, str]]:
    return [
        {
            "id": chapter.id,
            "of": chapter.use_of,
            "status": chapter.status,
            "words": VERDICTS[chapter.status],
            "utilisation": "" if chapter.utilisation is None else format_utilisation(chapter.utilisation),
        }
        for chapter in record.chapters
    ]
