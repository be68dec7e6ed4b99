"""Building, signing and verifying from the page, by what the commands call."""

from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from calcdoc.archive.building import Build
from calcdoc.archive.verification import require_signable, verify_package
from calcdoc.edit.folder import Folder
from calcdoc.edit.jobs import Job
from calcdoc.engine.errors import CalcdocError
from calcdoc.files import about_file, check_size, check_writable
from calcdoc.project.load import load_project
from calcdoc.render.pages.verdicts import tally
from calcdoc.seal import keys
from calcdoc.seal.attachments import read_package
from calcdoc.seal.cautions import about_key, about_signers, about_time
from calcdoc.seal.certificates import CREDENTIAL_LIMIT, certificates_in, signed_by
from calcdoc.seal.destination import check_is_pdf_name, write_package
from calcdoc.seal.readiness import objections
from calcdoc.seal.request import SigningRequest
from calcdoc.seal.roles import Role
from calcdoc.seal.signing import sign_package
from calcdoc.seal.verification import verify_signatures


class Upload(NamedTuple):
    name: str
    content: bytes


def build(job: Job, folder: Folder, digest: str) -> None:
    """`digest` is that of the file as the page shows it."""
    project = load_project(folder.project)
    folder.require_unchanged(digest)
    built = Build(project, folder.inside(folder.package.name)).run(progress=job)
    job.check()
    files = {folder.inside(path.name): pdf for path, pdf in (built.plain_copies | built.packages).items()}
    lines = [line for path, pdf in files.items() for line in _write(path, pdf)]
    lines += [f"Note: {objection.text}." for objection in objections(built.record)]
    lines += [f"{path.name} is not from this build; do not send it." for path in built.strays]
    words = f"Built, and not signed. {tally(built.record.chapters)}."
    job.tell(outcome={"words": words, "lines": lines, "files": [path.name for path in files]})


def sign(
    job: Job, folder: Folder, name: str, role: Role, key: Upload | None, passphrase: str, allowed: Mapping[str, bool]
) -> None:
    """Without a `key`, with a throw-away one. The key and its passphrase stay in memory."""
    source = folder.inside(name)
    check_is_pdf_name(source)
    output = folder.inside(f"{source.stem}-{'signed' if role is Role.ENGINEER else 'checked'}.pdf")
    check_writable(output)
    signing_key = keys.key_from(_credential(key), Path(key.name), (), lambda _: passphrase) if key else keys.demo_key()
    content = read_package(source)
    with about_file(name):
        record = require_signable(content, allowed, "a tick at “Sign even if {}”", job.track)
        today = {sha256(each).hexdigest() for each in load_project(folder.project).sources.values()}
        if {each.sha256 for each in record.sources} != today:
            raise CalcdocError("not signed, because the project has changed since it was built; build it again")
        job.stage("Signing")
        signed = sign_package(content, SigningRequest(signing_key, role))
    job.check()
    lines, report = _write(output, signed), verify_signatures(signed)
    lines += [*about_key(signing_key), *about_signers(report, record.title_block), *about_time(report)]
    lines += [f"Signed although {objection.text}." for objection in objections(record)]
    words = f"Signed as {role} {signed_by(signing_key.certificate)}."
    job.tell(outcome={"words": words, "lines": lines, "files": [output.name]})


def verify(job: Job, folder: Folder, package: Upload | str, trust: Upload | None) -> None:
    """A `package` that is a name lies in the folder."""
    if isinstance(package, str):
        package = Upload(package, read_package(folder.inside(package)))
    roots = certificates_in(_credential(trust), trust.name) if trust else None
    job.stage("Verifying")
    with about_file(package.name):
        findings = verify_package(package.content, roots, job.track)
    words = f"{package.name} {findings.verdict}."
    job.tell(outcome={"words": words, "failed": not findings.verifies, "lines": [findings.report], "files": []})


def _credential(upload: Upload) -> bytes:
    check_size(upload.name, upload.content, CREDENTIAL_LIMIT)
    return upload.content


def _write(path: Path, package: bytes) -> list[str]:
    kept = write_package(path, package)
    return [f"The earlier {path.name} was signed, so it is kept as {kept.name}."] if kept else []
