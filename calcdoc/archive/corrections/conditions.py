"""When a correction applies: conditions on the code, and on the inputs of one connection or own sheet."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from calcdoc.archive.corrections.facts import FACTS, Subject
from calcdoc.project.connection import Connection
from calcdoc.project.document import CODES, About, Project
from calcdoc.project.problems import tables_in


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Conditions(Strict):
    """All must hold. A key is a connection's, with dots, or one of `project`; in a list, any item may have it."""

    codes: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    absent: tuple[str, ...] = ()
    equal: dict[str, tuple[str | int | bool, ...]] = Field(default_factory=dict)
    facts: tuple[str, ...] = ()
    any_of: tuple["Conditions", ...] = ()
    unless: "Conditions | None" = None

    @model_validator(mode="after")
    def _names_exist(self) -> Self:
        unknown = [
            *(f"no code is {each!r}" for each in self.codes if not any(fnmatchcase(code, each) for code in CODES)),
            *(f"no key is {key!r}" for key in (*self.given, *self.absent, *self.equal) if not _is_key(key)),
            *(f"no fact is {name!r}" for name in self.facts if name not in FACTS),
        ]
        if unknown:
            raise ValueError("; ".join(unknown))
        if not self.model_fields_set:
            raise ValueError("expected at least one condition")
        return self

    def hold(self, subject: Subject, project: Project) -> bool:
        def values(key: str) -> list[object]:
            root = project.document if key.startswith("project.") else subject
            return list(_values(root, key.split(".")))

        if isinstance(subject, Connection):
            code = project.document.project.code
            if self.codes and not any(fnmatchcase(code, pattern) for pattern in self.codes):
                return False
        elif self.codes or self.given or self.absent or self.equal:
            return False
        return (
            all(values(key) for key in self.given)
            and not any(values(key) for key in self.absent)
            and all(any(value in among for value in values(key)) for key, among in self.equal.items())
            and all(FACTS[name].holds(subject, project) for name in self.facts)
            and (not self.any_of or any(each.hold(subject, project) for each in self.any_of))
            and not (self.unless and self.unless.hold(subject, project))
        )

    @property
    def words(self) -> str:
        clauses = []
        if self.codes:
            names = (code for code in CODES if any(fnmatchcase(code, pattern) for pattern in self.codes))
            clauses.append(f"the code is {' or '.join(names)}")
        clauses += [f"`{key}` is given" for key in self.given]
        clauses += [f"`{key}` is not given" for key in self.absent]
        clauses += [f"`{key}` is {' or '.join(f'`{each}`' for each in among)}" for key, among in self.equal.items()]
        clauses += [FACTS[name].words for name in self.facts]
        if self.any_of:
            clauses.append(" or ".join(f"({each.words})" for each in self.any_of))
        if self.unless:
            clauses.append(f"not where ({self.unless.words})")
        return "; ".join(clauses)


def _values(value: object, path: list[str]) -> Iterator[object]:
    """Nothing for a key that is left out, false or empty."""
    if isinstance(value, tuple):
        for item in value:
            yield from _values(item, path)
    elif not path:
        is_empty_table = isinstance(value, BaseModel) and not value.model_fields_set
        if value is not None and value is not False and value not in ("", {}) and not is_empty_table:
            yield value
    elif isinstance(value, BaseModel):
        if name := _attribute(type(value), path[0]):
            yield from _values(getattr(value, name), path[1:])
    elif isinstance(value, dict):
        yield from _values(value.get(path[0]), path[1:])


def _attribute(table: type[BaseModel], key: str) -> str:
    return next((name for name, field in table.model_fields.items() if (field.alias or name) == key), "")


def _is_key(key: str) -> bool:
    if key.startswith("project.parameters."):
        return True
    tables: list[type[BaseModel]] = [About if key.startswith("project.") else Connection]
    for part in key.removeprefix("project.").split("."):
        fields = [table.model_fields[name] for table in tables if (name := _attribute(table, part))]
        if not fields:
            return False
        tables = [table for field in fields for table in tables_in(field.annotation)]
    return True
