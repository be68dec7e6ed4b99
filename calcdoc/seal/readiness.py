"""Why a package should not be signed yet."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record import Record
from calcdoc.engine.record.entries import FAILING
from calcdoc.engine.wording import numbered
from calcdoc.seal.text import listed


@dataclass(frozen=True, slots=True)
class Objection:
    kind: Literal["preliminary", "failing"]
    text: str


def objections(record: Record) -> tuple[Objection, ...]:
    """Empty for an issued package whose checks all hold."""
    found = []
    if not record.title_block.issued:
        found.append(Objection("preliminary", "the package is preliminary"))
    failing = [chapter.id for chapter in record.chapters if chapter.status in FAILING]
    if failing:
        found.append(Objection("failing", f"checks fail or are out of scope at {listed(failing)}"))
    if record.volumes and (elsewhere := record.volumes.failing_elsewhere):
        volumes = numbered("volume", elsewhere)
        found.append(Objection("failing", f"checks fail or are out of scope in {volumes} of this set"))
    return tuple(found)


def require_ready(record: Record, allowed: Mapping[str, bool], override: str) -> None:
    """`override` spells the way to allow one kind of objection, such as "--allow-{}"."""
    if standing := [each for each in objections(record) if not allowed[each.kind]]:
        reasons = ", and ".join(each.text for each in standing)
        overrides = " ".join(dict.fromkeys(override.format(each.kind) for each in standing))
        raise CalcdocError(f"not signed, because {reasons}; to sign it anyway, add {overrides}")
