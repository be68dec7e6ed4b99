"""The files that a build writes: one package or volumes, within the project's limits, and their plain copies."""

import math
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from hashlib import sha256
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import pikepdf

from calcdoc.checks.run import calculate
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record import Chapter, Record
from calcdoc.engine.record.entries import FAILING
from calcdoc.engine.record.permits import Volume, VolumeSet
from calcdoc.engine.record.serialising import to_json
from calcdoc.engine.recording.own_sheet import OwnChapter
from calcdoc.files import MEGABYTE
from calcdoc.project.document import Project
from calcdoc.render.pages.arrangement import in_printed_order
from calcdoc.render.pages.templating import size_of
from calcdoc.render.pdf.plain_copy import plain_copy

MAX_VOLUMES = 99
# Two signatures, each with a picture of a seal, a timestamp and its revocation data.
ROOM_FOR_SIGNATURES = MEGABYTE // 2
_MARK_LENGTH = 8


class Outputs(NamedTuple):
    """By where each goes. The packages are not signed yet."""

    packages: dict[Path, bytes]
    plain_copies: dict[Path, bytes]


def outputs_of(
    output: Path,
    project: Project,
    record: Record,
    render: Callable[[Record], bytes],
    further: Sequence[OwnChapter] = (),
) -> Outputs:
    """`record` is that of the project and the `further` sheets, and `render` prints it or a part of it."""
    _require_room_for_inputs(project)
    volumes = _volumes(project, record, render, further)
    names = [f"{output.stem}-{number}-of-{len(volumes)}{output.suffix}" for number in range(1, len(volumes) + 1)]
    packages = dict(zip(map(output.with_name, names) if len(volumes) > 1 else [output], volumes, strict=True))
    if not project.document.permit.plain_copy:
        return Outputs(packages, {})
    return Outputs(packages, {path.with_stem(f"{path.stem}-plain"): plain_copy(pdf) for path, pdf in packages.items()})


def left_from_earlier(output: Path, written: Sequence[Path]) -> list[Path]:
    """Files that another build for this name has written, and that could be sent in by mistake with these."""
    ours = re.compile(rf"{re.escape(output.stem)}(-\d+-of-\d+)?(-plain)?{re.escape(output.suffix)}")
    found = (path for path in output.parent.glob(f"*{output.suffix}") if ours.fullmatch(path.name))
    return sorted(set(found) - set(written))


def _require_room_for_inputs(project: Project) -> None:
    if not (limit := project.document.permit.max_megabytes):
        return
    size = sum(len(zlib.compress(content)) for content in project.sources.values())
    if size + ROOM_FOR_SIGNATURES > limit * MEGABYTE:
        raise CalcdocError(
            f"{project.name}: permit.max_megabytes: every volume has the input files attached, which take "
            f"{size / MEGABYTE:.1f} MB, and leaves {ROOM_FOR_SIGNATURES / MEGABYTE:g} MB for signatures; "
            f"expected more than {limit:g}, or smaller photos (see permit.photo_pixels)"
        )


def _volumes(
    project: Project, record: Record, render: Callable[[Record], bytes], further: Sequence[OwnChapter]
) -> list[bytes]:
    """Only printing tells a volume's length. One that proves too long is given more weight, and all are cut anew."""
    package = render(record)
    if (fullness := _fullness(project, package)) <= 1:
        return [package]
    chapters = in_printed_order(record.chapters)
    sizes = [1 + size_of(chapter) for chapter in chapters]
    weights = [size * fullness / sum(sizes) for size in sizes]
    overfull, mark = range(len(chapters)), sha256(to_json(record)).hexdigest()[:_MARK_LENGTH].upper()
    while len(overfull) > 1 and len(runs := _runs(weights)) <= MAX_VOLUMES:
        listed = tuple(_described([chapters[index] for index in run]) for run in runs)
        volumes: dict[int, bytes] = {}
        for number, run in sorted(enumerate(runs, 1), key=lambda each: -sum(weights[index] for index in each[1])):
            part = _part(project, record, {chapters[index].id for index in run}, further)
            package = volumes[number] = render(replace(part, volumes=VolumeSet(mark, number, listed)))
            if (fullness := _fullness(project, package)) > 1:
                overfull, factor = run, fullness / sum(weights[index] for index in run)
                # The first surprise is the front matter, which every volume has. A later one is the volume's own.
                for index in run if len(volumes) > 1 else range(len(weights)):
                    weights[index] *= factor
                break
        else:
            return [volumes[number] for number in sorted(volumes)]
    if len(overfull) > 1:
        raise CalcdocError(f"{project.name}: permit: these limits take more than {MAX_VOLUMES} volumes; raise them")
    raise CalcdocError(
        f"{project.name}: permit: a volume of {chapters[overfull[0]].id} alone takes {_page_count(package)} pages and, "
        f"with room for signatures, {(len(package) + ROOM_FOR_SIGNATURES) / MEGABYTE:.2f} MB; "
        "raise max_pages or max_megabytes, or print less detail"
    )


def _runs(weights: Sequence[float]) -> list[range]:
    """The fewest in which several chapters never weigh more than 1 together, and of about equal weight."""

    def starts(most: float) -> Iterator[int]:
        held = math.inf
        for index, weight in enumerate(weights):
            if held + weight > most:
                held = 0
                yield index
            held += weight

    fewest = len(list(starts(1)))
    evenest = (list(starts(share / 100)) for share in range(50, 101))
    return [range(*ends) for ends in pairwise([*next(cut for cut in evenest if len(cut) <= fewest), len(weights)])]


def _part(project: Project, record: Record, ids: set[str], further: Sequence[OwnChapter]) -> Record:
    own = [sheet for sheet in further if sheet.chapter.id in ids]
    return calculate(project, only=ids.intersection(project.document.ids), further=own, known=record.chapters)


def _described(chapters: Sequence[Chapter]) -> Volume:
    return Volume(chapters[0].id, chapters[-1].id, len(chapters), sum(each.status in FAILING for each in chapters))


def _fullness(project: Project, package: bytes) -> float:
    """Over 1 where it breaks a limit."""
    permit, shares = project.document.permit, [0.0]
    if permit.max_pages:
        shares.append(_page_count(package) / permit.max_pages)
    if permit.max_megabytes:
        shares.append(len(package) / (permit.max_megabytes * MEGABYTE - ROOM_FOR_SIGNATURES))
    return max(shares)


def _page_count(package: bytes) -> int:
    with pikepdf.open(BytesIO(package)) as pdf:
        return len(pdf.pages)
