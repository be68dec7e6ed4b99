"""A project file: loaded, checked and built."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from calcdoc.api.results import Results
from calcdoc.api.sheet import Sheet, attach
from calcdoc.archive.building import Build
from calcdoc.checks.run import calculate, shared_values_in
from calcdoc.engine.errors import CalcdocError
from calcdoc.project import document
from calcdoc.project.load import load_project, load_sources
from calcdoc.project.pictures import for_attaching
from calcdoc.render.pages.detail import Detail
from calcdoc.seal.destination import write_package


class Project:
    """A project file and the files that it names, as they were when `load` read them."""

    def __init__(self, project: document.Project) -> None:
        self._project = project

    def check(self, sheets: Iterable[Sheet] = (), *, only: Iterable[str] | None = None) -> Results:
        """Work its connections and sheets, or `only` those with these ids, and add `sheets` after them."""
        further = _listed(sheets)
        return self._results(self._with_files_of(further), further, _ids(only))

    def build(
        self,
        output: str | os.PathLike[str],
        sheets: Iterable[Sheet] = (),
        *,
        only: Iterable[str] | None = None,
        detail: Detail | None = None,
    ) -> Results:
        """As `check`, and write the unsigned package: a .pdf or a .html review page, even if checks fail."""
        further, ids = _listed(sheets), _ids(only)
        project = self._with_files_of(further)
        planned = Build(project, Path(output), detail, ids, [sheet._finished() for sheet in further])
        results = self._results(project, further, ids)
        for path, content in planned.run(results._record).files.items():
            write_package(path, content)
        return results

    def __repr__(self) -> str:
        return f"<calcdoc.Project {self._project.document.project.name!r}>"

    def _with_files_of(self, sheets: Sequence[Sheet]) -> document.Project:
        pixels = self._project.document.permit.photo_pixels
        sources = dict(self._project.sources)
        for sheet in sheets:
            attach(sources, {name: for_attaching(name, file, pixels) for name, file in sheet._files.items()})
        return replace(self._project, sources=sources)

    def _results(self, project: document.Project, sheets: Sequence[Sheet], ids: list[str] | None) -> Results:
        record = calculate(project, only=ids, further=[sheet._finished() for sheet in sheets])
        results = Results(record, project.sources, shared_values_in(project))
        self._require_fresh(sheets, results)
        return results

    def _require_fresh(self, sheets: Sequence[Sheet], results: Results) -> None:
        """A sheet prints where it took a value from, so that place must still give it."""
        for sheet in sheets:
            for step in sheet._taken:
                owner = step._owner.id
                place = f"sheet {sheet.id}: it took {step.name} from {step._owner.kind} {owner}"
                if owner not in results and owner not in self._project.document.ids:
                    raise CalcdocError(f"{place}, which is neither in this project nor among the sheets")
                if not (results if owner in results else self.check(only=[owner]))[owner]._gives(step._shared_value):
                    raise CalcdocError(f"{place}, which has changed since; write the sheet again")


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project file. All that is wrong with it is raised at once, as one CalcdocError."""
    return Project(load_project(Path(path), may_be_empty=True))


def loads(text: str) -> Project:
    """As `load`, from the text of a project that names no other file. It is attached as project.toml."""
    return Project(load_sources({"project.toml": text.encode(errors="replace")}, may_be_empty=True))


def _listed(sheets: Iterable[Sheet]) -> list[Sheet]:
    listed = [sheets] if isinstance(sheets, Sheet) else list(sheets)
    if stray := [each for each in listed if not isinstance(each, Sheet)]:
        raise CalcdocError(f"sheets: expected a list of calcdoc.Sheet, found {type(stray[0]).__name__}")
    return listed


def _ids(only: Iterable[str] | None) -> list[str] | None:
    return None if only is None else [only] if isinstance(only, str) else list(only)
