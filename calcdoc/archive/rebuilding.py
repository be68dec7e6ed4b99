"""Making a package's sheets again from its inputs. That finds even a signer who rewrote the list of sheets."""

import json
from dataclasses import asdict, replace
from typing import Any, get_type_hints

from pydantic import PydanticUserError, TypeAdapter, ValidationError

from calcdoc.archive.calculation import Calculation, Track
from calcdoc.archive.pages import told
from calcdoc.archive.part import Outcome, Part
from calcdoc.binding import SHEET_LIST_NAME
from calcdoc.binding.sheet_list import SheetList, read_sheet_list
from calcdoc.checks.run import calculate
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record import Record
from calcdoc.project.document import Project
from calcdoc.project.load import load_sources
from calcdoc.provenance import commit
from calcdoc.seal.attachments import read_attachments
from calcdoc.seal.sheets import SheetDifferences, compare_sheets, digests_of
from calcdoc.seal.text import listed, printable
from calcdoc.version import __version__


def rebuild_part(package: bytes, calculation: Calculation, track: Track) -> Part:
    record = calculation.record
    made, running = (record.program, record.commit), (f"calcdoc {__version__}", commit())
    if made != running:
        return not_rebuilt(f"it was built by {_program(*made)}, and this is {_program(*running)}")
    if calculation.sheet_list is None or calculation.unsound_sources:
        return not_rebuilt("its inputs or its list of sheets are missing or changed")
    try:
        built, found = read_sheet_list(calculation.sheet_list), digests_of(package)
        project = load_sources(calculation.sources, may_be_empty=True) if calculation.has_project else None
        today, taken = _calculated_again(record, project, track)
        whole = len({*(project.document.ids if project else ()), *(chapter.id for chapter in record.chapters)})
        again = _built_again(today, calculation, built, whole)
    except CalcdocError as error:
        return not_rebuilt(printable(error))
    differences = compare_sheets(again.sheets, found)
    others = [name for name, version in again.libraries.items() if built.libraries.get(name) != version]
    if differences and others:
        versions = (f"{name} {built.libraries.get(name, '?')}, here {again.libraries[name]}" for name in others)
        return not_rebuilt(f"the sheets come out otherwise, but it was built with {printable('; '.join(versions))}")
    lines = []
    if taken:
        lines.append(f"Taken from the record, since the inputs do not describe them: {listed(taken)}")
    if record.volumes:
        lines.append("Taken as recorded, since they are not attached: what it says of the other volumes")
    if built.options.get("since"):
        lines.append("Taken as recorded, since the earlier package is not attached: the list of changes")
    faults = told(differences)
    if again.zones != built.zones:
        faults.append("the signature zones were moved")
    source = "the attached record gives" if len(taken) == len(record.chapters) else "the attached inputs give"
    if faults:
        return _part("fail", f"{source} other sheets: {'; '.join(faults)}", lines, differences)
    return _part("pass", f"{source} the same sheets again", lines, differences)


def not_rebuilt(why: str) -> Part:
    return _part("not-checked", f"not checked: {why}", [], SheetDifferences())


def _part(status: Outcome, summary: str, lines: list[str], differences: SheetDifferences) -> Part:
    return Part("rebuild", status, summary, lines, asdict(differences))


def _program(name: str, its_commit: str) -> str:
    return printable(f"{name} at commit {its_commit}" if its_commit else f"{name} at an unknown commit")


def _calculated_again(record: Record, project: Project | None, track: Track) -> tuple[Record, list[str]]:
    """The record of the connections that the package holds, and the ids of the sheets that no input gives."""
    held = [chapter.id for chapter in record.chapters]
    if project is None or not (described := set(project.document.ids).intersection(held)):
        return record, held
    today = calculate(project, track=track, only=described)
    taken = [chapter for chapter in record.chapters if chapter.id not in described]
    if not taken:
        return replace(today, volumes=record.volumes), []
    # A program's own sheets come last, and add to the basis, the references and the files.
    chapters = (*today.chapters, *taken)
    return replace(record, title_block=today.title_block, chapters=chapters), [chapter.id for chapter in taken]


def _built_again(record: Record, calculation: Calculation, built: SheetList, whole: int) -> SheetList:
    """`whole` counts the calculations that are known of: a part of them must say on its sheets that it is one."""
    from calcdoc.render.pdf.package import render_pdf

    kinds = get_type_hints(render_pdf)
    try:
        options: dict[str, Any] = {
            name: TypeAdapter(kinds[name]).validate_json(json.dumps(value)) for name, value in built.options.items()
        }
        options["part_of"] = max(options.get("part_of") or 0, whole)
        package = render_pdf(record, calculation.sources, **options)
    # The options are the file's own words, and may not fit the record.
    except (ValidationError, PydanticUserError, LookupError, TypeError, ValueError):
        raise CalcdocError("the options that shaped its sheets cannot be recovered") from None
    return read_sheet_list(read_attachments(package)[SHEET_LIST_NAME])
