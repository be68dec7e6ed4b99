"""An entry of the register, and the register itself: one TOML file an entry, in the folder `register`."""

import re
import tomllib
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Annotated, Literal, Self, get_args

from pydantic import BeforeValidator, Field, StrictBool, ValidationError, model_validator

from calcdoc.archive.corrections.conditions import Conditions, Strict
from calcdoc.archive.corrections.facts import Subject
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record.entries import Status
from calcdoc.project.document import Project
from calcdoc.version import __version__

FOLDER = Path(__file__).parent / "register"
# The status of a check that a release does not make at all.
ABSENT = "absent"

Direction = Literal["up", "down", "either"]
_Words = Annotated[str, Field(min_length=1), BeforeValidator(lambda text: " ".join(str(text).split()))]
_STATUS = "|".join((*get_args(Status), ABSENT, "any"))
_RELEASE = r"\d{1,9}\.\d{1,9}\.\d{1,9}"


class Change(Strict):
    """What may differ in the checks whose ids match. A pattern that starts with `!` leaves ids out.

    A utilisation, and a turn between pass and fail, follow from a demand or capacity that moves.
    """

    checks: Annotated[tuple[str, ...], Field(min_length=1)]
    demand: Direction | None = None
    capacity: Direction | None = None
    status: tuple[Annotated[str, Field(pattern=rf"^({_STATUS}) -> ({_STATUS})$")], ...] = ()
    when: Conditions | None = None

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not (self.demand or self.capacity or self.status):
            raise ValueError("expected demand, capacity or status")
        return self

    def covers(self, check: str) -> bool:
        left_out = any(fnmatchcase(check, pattern[1:]) for pattern in self.checks if pattern.startswith("!"))
        return not left_out and any(fnmatchcase(check, pattern) for pattern in self.checks)

    def allows_status(self, recorded: str, today: str) -> bool:
        return any(f"{was} -> {now}" in self.status for was in (recorded, "any") for now in (today, "any"))

    def allows_move(self, what: str, direction: Direction) -> bool:
        return {"demand": self.demand, "capacity": self.capacity}[what] in (direction, "either")


_DESIGNED = Conditions(facts=("designed_layout",))
_OF_THE_SLAB = ("punching.face", "punching.drop", "punching.uplift", "retrofit.unstrengthened", "seismic.drift")
_OF_ANOTHER_LAYOUT = (
    Change(
        checks=("punching.*", "retrofit.*", "seismic.*", *(f"!{check}" for check in _OF_THE_SLAB)),
        demand="either",
        capacity="either",
        status=("any -> any",),
        when=_DESIGNED,
    ),
    # Reinforcement that was needless may now be needed, or the reverse.
    Change(checks=("punching", "seismic.drift"), status=("any -> info", "info -> any"), when=_DESIGNED),
    Change(checks=("retrofit.unstrengthened",), status=("any -> absent", "absent -> any"), when=_DESIGNED),
)


class Correction(Strict):
    """`id` is its file's name. The other fields are described in docs/architecture.md."""

    id: str
    release: Annotated[str, Field(pattern=f"^{_RELEASE}$")]
    title: _Words
    why: _Words
    unsafe: StrictBool
    when: Conditions
    changes: tuple[Change, ...] = ()
    redesigns: StrictBool = False
    refuses: tuple[Annotated[str, Field(min_length=5)], ...] = ()
    restates: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if not (self.changes or self.redesigns or self.refuses):
            raise ValueError("expected changes, redesigns or refuses")
        if release_number(self.release) > release_number(__version__):
            raise ValueError(f"release {self.release} is later than this one, {__version__}")
        return self

    @property
    def explanation(self) -> str:
        return f"{self.why} Earlier results {safety_of(self.unsafe)}."

    def changes_at(self, subject: Subject, project: Project) -> Iterator[Change]:
        changes = (*self.changes, *_OF_ANOTHER_LAYOUT) if self.redesigns else self.changes
        return (change for change in changes if change.when is None or change.when.hold(subject, project))


def safety_of(unsafe: bool) -> str:
    return "could be unsafe" if unsafe else "were not unsafe"


def release_number(release: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", release)[:3]))


def read_entry(name: str, text: str) -> Correction:
    try:
        return Correction.model_validate({**tomllib.loads(text), "id": name})
    except (tomllib.TOMLDecodeError, ValidationError) as error:
        raise CalcdocError(f"the register of corrections is damaged at {name}: {error}") from error


@cache
def register() -> tuple[Correction, ...]:
    return tuple(read_entry(path.stem, path.read_text("utf-8")) for path in sorted(FOLDER.glob("[!.]*.toml")))


def corrections_since(program: str) -> tuple[Correction, ...]:
    """Those of the releases after the one that made a record. None, if it names no release."""
    if not re.fullmatch(f"calcdoc {_RELEASE}", program):
        return ()
    return tuple(entry for entry in register() if release_number(entry.release) > release_number(program))


def made_since(release: str, program: str) -> bool:
    """Whether a record's program is this release or a later one."""
    return bool(re.fullmatch(f"calcdoc {_RELEASE}", program)) and release_number(program) >= release_number(release)


def corrections_between(old_program: str, new_program: str) -> tuple[Correction, ...]:
    later = {entry.id for entry in corrections_since(new_program)}
    return tuple(entry for entry in corrections_since(old_program) if entry.id not in later)
