"""What the page can ask for. Each request is checked against its keys, and then does its work."""

import math
from datetime import date, time
from typing import Annotated, Any, ClassVar

from pydantic import Base64Bytes, BaseModel, Field, SecretStr

from calcdoc.edit import packages
from calcdoc.edit.changes import Change, changed, sheet_texts, tables_of
from calcdoc.edit.folder import Folder
from calcdoc.edit.forms import form_schema
from calcdoc.edit.guards import MAX_UPLOAD
from calcdoc.edit.imports import SUFFIXES, starts, with_files
from calcdoc.edit.jobs import Job
from calcdoc.edit.results import work
from calcdoc.engine.errors import CalcdocError
from calcdoc.files import check_size
from calcdoc.project.load import MAX_BYTES
from calcdoc.seal.roles import Role

Text = Annotated[str, Field(max_length=MAX_BYTES)]


class Request(BaseModel):
    # Calculations take turns on one thread. The rest need not wait for them.
    calculates: ClassVar[bool] = True

    def run(self, job: Job, folder: Folder) -> None:
        raise NotImplementedError


class File(BaseModel):
    name: str = Field(max_length=255)
    content: Base64Bytes = Field(repr=False)

    @property
    def upload(self) -> packages.Upload:
        check_size(self.name, self.content, MAX_UPLOAD)
        return packages.Upload(self.name, self.content)


class Setup(Request):
    def run(self, job: Job, folder: Folder) -> None:
        job.tell(schema=form_schema(), name=folder.project.name, suffixes=SUFFIXES, limit=MAX_UPLOAD, **starts())


class Open(Request):
    calculates = False

    def run(self, job: Job, folder: Folder) -> None:
        job.tell(**folder.read()._asdict())


class Look(Request):
    calculates = False

    def run(self, job: Job, folder: Folder) -> None:
        job.tell(digest=folder.digest(), stamp=folder.stamp(), packages=folder.packages())


class Save(Request):
    calculates = False
    text: Text
    over: str

    def run(self, job: Job, folder: Folder) -> None:
        job.tell(digest=folder.save(self.text, self.over))


class Edit(Request):
    """Answers with the new text, and with its tables if it is valid TOML."""

    calculates = False
    text: Text
    changes: list[Change] = Field([], max_length=100)

    def run(self, job: Job, folder: Folder) -> None:
        text = changed(self.text, self.changes)
        try:
            tables = _for_json(tables_of(text))
        except CalcdocError:
            job.tell(text=text, tables=None, sheets=[])
        else:
            job.tell(text=text, tables=tables, sheets=sheet_texts(text) if "sheet" in tables else [])


class Work(Request):
    text: Text
    place: list[str | int] = Field(min_length=1, max_length=2)
    verdicts: bool = True

    def run(self, job: Job, folder: Folder) -> None:
        work(job, folder, self.text, tuple(self.place), self.verdicts)


class Import(Request):
    text: Text | None
    files: list[File] = Field(min_length=1, max_length=20)

    def run(self, job: Job, folder: Folder) -> None:
        job.tell(text=with_files(folder, self.text, dict(each.upload for each in self.files)))


class Build(Request):
    digest: str

    def run(self, job: Job, folder: Folder) -> None:
        packages.build(job, folder, self.digest)


class Sign(Request):
    package: str
    role: Role
    key: File | None
    passphrase: SecretStr = SecretStr("")
    preliminary: bool = False
    failing: bool = False

    def run(self, job: Job, folder: Folder) -> None:
        key, allowed = self.key.upload if self.key else None, {"preliminary": self.preliminary, "failing": self.failing}
        packages.sign(job, folder, self.package, self.role, key, self.passphrase.get_secret_value(), allowed)


class Verify(Request):
    package: File | str
    trust: File | None = None

    def run(self, job: Job, folder: Folder) -> None:
        package = self.package if isinstance(self.package, str) else self.package.upload
        packages.verify(job, folder, package, self.trust.upload if self.trust else None)


REQUESTS = {kind.__name__.lower(): kind for kind in Request.__subclasses__()}


def _for_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _for_json(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_for_json(each) for each in value]
    is_foreign = isinstance(value, date | time) or (isinstance(value, float) and not math.isfinite(value))
    return str(value) if is_foreign else value
