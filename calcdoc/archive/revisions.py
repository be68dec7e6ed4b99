"""Two revisions of a calculation, compared."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from calcdoc.archive.calculation import Calculation, open_calculation
from calcdoc.archive.corrections.entries import corrections_between
from calcdoc.archive.corrections.facts import subjects_of
from calcdoc.archive.inputs import changed_as_printed, changed_inputs
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record import Record
from calcdoc.engine.record.changes import Changes, Resubmission, Statement, ValueChange, compare_records, resubmission
from calcdoc.engine.record.serialising import unpacked
from calcdoc.files import MEGABYTE, PAGE_SUFFIXES, about_file, read_file
from calcdoc.project.document import Project
from calcdoc.project.load import load_sources
from calcdoc.project.review import read_review
from calcdoc.seal.attachments import check_is_package, open_pdf, read_package
from calcdoc.seal.text import printable

_AS_PRINTED = "A review carries no input files, so only the inputs that the calculations print were compared"
_HASH_SHOWN = 12
_LARGEST_PAGE = 500 * MEGABYTE
_IN_A_PAGE = re.compile(rb'<script type="application/gzip" id="record">([A-Za-z0-9+/=]*)</script>')


def digest_of_earlier(path: Path) -> str:
    """Its SHA-256. Anything but a package or a review is refused."""
    if is_review(path):
        reviewed_in(path)
        return sha256(path.read_bytes()).hexdigest()
    content = read_package(path)
    with about_file(path), open_pdf(content) as pdf:
        check_is_package(pdf)
    return sha256(content).hexdigest()


def is_review(path: Path) -> bool:
    return path.suffix.lower() in (*PAGE_SUFFIXES, ".json")


def reviewed_in(path: Path) -> Record:
    """The record that a review page shows, or that a review file was exported from."""
    content = read_file(path, _LARGEST_PAGE)
    if path.suffix.lower() == ".json":
        carried = read_review(content, str(path)).calculation
    else:
        carried = found[1].decode() if (found := _IN_A_PAGE.search(content)) else ""
    if not carried:
        raise CalcdocError(f"{path}: carries no record, as those of release 0.1.0 do not; name that revision's package")
    try:
        return unpacked(carried)
    except CalcdocError as error:
        raise CalcdocError(f"{path}: {printable(error)}") from error


def compare(old: Path, record: Record, sources: Mapping[str, bytes]) -> Resubmission:
    """How `record`, made from `sources`, differs from the package, review or project file `old`."""
    earlier = Calculation(reviewed_in(old), {}) if is_review(old) else open_calculation(old)
    return resubmission(earlier.record, record, changes_between(earlier, Calculation(record, sources)))


def changes_between(old: Calculation, new: Calculation) -> Changes:
    changes = compare_records(old.record, new.record)
    files = tuple(_changed_files(old, new))
    if not old.has_project and not new.has_project:
        return replace(changes, inputs=(*changes.inputs, *files))
    if not old.files:
        inputs = (*changed_as_printed(old.record, new.record), *changes.inputs, *files)
        return replace(changes, inputs=inputs, caveat=_AS_PRINTED)
    try:
        projects = _project(old, "old"), _project(new, "new")
    except CalcdocError as error:
        return replace(changes, inputs=(*changes.inputs, *files), caveat=f"The inputs were not compared: {error}")
    in_both = {chapter.id for chapter in new.record.chapters} - set(changes.added)
    inputs = (*changed_inputs(*projects, in_both), *changes.inputs, *files)
    return replace(
        changes, inputs=inputs, corrections=tuple(_corrections(old.record, new.record, changes, projects[0]))
    )


def _corrections(old: Record, new: Record, changes: Changes, project: Project) -> Iterator[Statement]:
    """Those between the two releases that name a changed result, and apply to the old inputs."""
    subjects = subjects_of(project)
    for entry in corrections_between(old.program, new.program):
        chapters = (
            result.connection
            for result in changes.results
            if result.check and (subject := subjects.get(result.connection)) and entry.when.hold(subject, project)
            if any(change.covers(result.check) for change in entry.changes_at(subject, project))
        )
        if touched := tuple(dict.fromkeys(chapters)):
            yield Statement(touched, f"Corrected in {entry.release}: {entry.title}. {entry.explanation}")


def _project(calculation: Calculation, which: str) -> Project:
    if not calculation.has_project:
        raise CalcdocError(f"the {which} package was not made from a project file")
    if unsound := calculation.unsound_sources:
        raise CalcdocError(f"the {which} package's {unsound[0]} is not the file that its record was made from")
    try:
        return load_sources(calculation.sources, may_be_empty=True)
    except CalcdocError as error:
        raise CalcdocError(f"this release cannot read the {which} ones ({str(error).splitlines()[0]})") from error


def _changed_files(old: Calculation, new: Calculation) -> Iterator[ValueChange]:
    """The files beside the project file, such as schedules and images."""
    before, after = (
        {source.name: source.sha256 for source in side.record.sources[side.has_project :]} for side in (old, new)
    )
    for name in before | after:
        if before.get(name) != after.get(name):
            was, now = (f"SHA-256 {side[name][:_HASH_SHOWN]}…" if name in side else None for side in (before, after))
            yield ValueChange(f"file {name}", was, now)
