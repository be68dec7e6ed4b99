"""From a project to the files of a build, for the command, the library and the page alike.

What is slow to load is imported late, so that the printers are at work by then.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import PAGE_SUFFIXES, check_writable, is_same_file

if TYPE_CHECKING:
    from calcdoc.engine.record import Record
    from calcdoc.engine.recording.own_sheet import OwnChapter
    from calcdoc.project.document import Project
    from calcdoc.render.pages.detail import Detail
    from calcdoc.render.pages.resubmission import Since
    from calcdoc.workers import Workers

Item = TypeVar("Item")

_MANY_CHAPTERS = 12  # So many are likely to be printed in batches.


class Progress(Protocol):
    def track(self, items: Sequence[Item], /) -> Iterator[Item]: ...
    def stage(self, description: str, /) -> None: ...
    def advance(self, done: int, total: int, /) -> None: ...


@dataclass(frozen=True)
class Built:
    """The files by where each goes. None is signed or written yet. `strays` lie beside them, from another build."""

    record: "Record"
    packages: dict[Path, bytes]
    plain_copies: dict[Path, bytes]
    strays: list[Path]

    @property
    def files(self) -> dict[Path, bytes]:
        return self.packages | self.plain_copies


@dataclass
class Build:
    """The name of `output` chooses a package or the review page. `further` are sheets written in Python."""

    project: "Project"
    output: Path
    detail: "Detail | None" = None
    only: Sequence[str] | None = None
    further: Sequence["OwnChapter"] = ()
    alone: bool = False
    since: Path | None = None
    warn: Callable[[str], object] = lambda _: None

    def __post_init__(self) -> None:
        """What is wrong with the names is refused before the work is done."""
        is_review_page(self.output)
        self._check_outputs([self.output])
        if self.since:
            from calcdoc.archive.revisions import digest_of_earlier

            self._earlier_digest = digest_of_earlier(self.since)

    def run(self, record: "Record | None" = None, progress: Progress | None = None) -> Built:
        """`record` is the calculation, if it has been made."""
        from calcdoc.render.pdf import batches

        is_one_file = self.alone or is_review_page(self.output)
        with batches.printers() as printers:
            if not (is_one_file or self.only or self.project.templates) and self._chapter_count >= _MANY_CHAPTERS:
                printers.start()
            from calcdoc.archive.volumes import left_from_earlier, outputs_of
            from calcdoc.checks.run import calculate

            track = progress.track if progress else iter
            record = record or calculate(self.project, track=track, only=self.only, further=self.further)
            render = partial(self._render, printers=printers, progress=progress)
            if is_one_file:
                packages, plain_copies = {self.output: render(record)}, dict[Path, bytes]()
            else:
                packages, plain_copies = outputs_of(self.output, self.project, record, render, self.further)
        self._check_outputs(paths := [*packages, *plain_copies])
        strays = [] if is_review_page(self.output) else left_from_earlier(self.output, paths)
        return Built(record, packages, plain_copies, strays)

    @property
    def _chapter_count(self) -> int:
        return len({*self.project.document.ids, *(sheet.chapter.id for sheet in self.further)})

    def _render(self, record: "Record", printers: "Workers", progress: Progress | None) -> bytes:
        sources, detail = self.project.sources, self.detail or self.project.document.project.detail
        if self.alone:
            from calcdoc.render.pdf.alone import render_alone

            return render_alone(record, sources, detail)
        options: dict[str, Any] = {"since": self._changes(record), "detail": detail, "part_of": self._chapter_count}
        if progress:
            options |= {"progress": progress.stage, "advance": progress.advance}
        if is_review_page(self.output):
            from calcdoc.render.review import render_html

            return render_html(record, sources=sources, **options)
        from calcdoc.render.pdf.package import render_pdf

        return render_pdf(record, sources, printers=printers, **options)

    def _changes(self, record: "Record") -> "Since | None":
        """What `only` or a volume leaves out has not been removed."""
        if not self.since:
            return None
        from calcdoc.archive.revisions import compare
        from calcdoc.render.pages.resubmission import Since

        compared, ids = compare(self.since, record, self.project.sources), set(self.project.document.ids)
        before, now = compared.changes.since, record.title_block.revisions[-1:]
        if compared.changes.changed and (before.id if before else None) == (now[0].id if now else None):
            still = f"is still {before.id}" if before else "has no letter, as the earlier one had none"
            self.warn(f"the calculation has changed, but its revision {still}; add a [[revision]]")
        removed = tuple(mark for mark in compared.changes.removed if mark not in ids)
        return Since(self._earlier_digest, replace(compared, changes=replace(compared.changes, removed=removed)))

    def _check_outputs(self, outputs: list[Path]) -> None:
        for output in outputs:
            if self.since and is_same_file(output, self.since):
                raise CalcdocError(
                    f"{output}: is the earlier package, which must be kept; name another file to write to"
                )
        check_outputs(outputs, self.project)


def is_review_page(output: Path) -> bool:
    """Or else it is a package. Any other name is refused."""
    suffix = output.suffix.lower()
    if suffix not in (".pdf", *PAGE_SUFFIXES):
        raise CalcdocError(f"{output}: expected a file name that ends in .pdf, or in .html for the review page")
    return suffix in PAGE_SUFFIXES


def check_outputs(outputs: Iterable[Path | None], project: "Project") -> None:
    """Before the work is done. An input is known by its content, as a project can name it by any path."""
    for path in filter(None, outputs):
        check_writable(path)
        try:
            size = path.stat().st_size if path.is_file() else None
            inputs = (*project.sources.values(), *project.originals)
            is_input = any(len(one) == size and one == path.read_bytes() for one in inputs)
        except OSError:
            continue  # Writing it says what is wrong.
        if is_input:
            raise CalcdocError(f"{path}: is one of the project's input files; name another file to write to")
