"""`calcdoc verify`. Each part of the verification has its own verdict, and the package verifies if none fails."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from calcdoc.cli.progress import Progress
from calcdoc.engine.errors import CalcdocError
from calcdoc.files import about_file

if TYPE_CHECKING:
    from calcdoc.archive.survey import Surveyed
    from calcdoc.archive.verification import Findings


def verify(
    packages: Annotated[
        list[Path], typer.Argument(metavar="FILE.pdf...", help="A signed package; or several, or a folder of them.")
    ],
    trust: Annotated[
        list[Path] | None,
        typer.Option("--trust", metavar="CA.pem", help="Certificates that signers must chain to. Repeatable."),
    ] = None,
    trust_timestamps: Annotated[
        list[Path] | None,
        typer.Option(
            "--trust-timestamps", metavar="CA.pem", help="Those for timestamps, in place of --trust. Repeatable."
        ),
    ] = None,
    at: Annotated[
        str | None, typer.Option("--at", metavar="DATE", help="Judge certificates as of this day, such as 2046-12-31.")
    ] = None,
    pages: Annotated[bool, typer.Option("--pages", help="Also build the sheets again, and compare them.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the report as JSON.")] = False,
) -> None:
    """Check a package's signatures and sheets, rework its arithmetic, and recalculate it from its inputs."""
    from calcdoc.archive.verification import end_of_day, verify_package
    from calcdoc.seal.attachments import read_package
    from calcdoc.seal.certificates import read_all_certificates

    roots, timestamp_roots = (read_all_certificates(each) if each else None for each in (trust, trust_timestamps))
    moment = None if at is None else end_of_day(at, "--at")

    def examine(content: bytes) -> "Findings":
        with Progress() as progress:
            return verify_package(
                content, roots, progress.track, timestamp_roots=timestamp_roots, at=moment, rebuild=pages
            )

    if len(packages) > 1 or packages[0].is_dir():
        raise typer.Exit(_report_on_many(list(_survey(packages, examine)), as_json=as_json))
    content = read_package(packages[0])
    with about_file(packages[0]):
        findings = examine(content)
    typer.echo(_json(_data(findings)) if as_json else f"{findings.report}\n{packages[0]} {findings.verdict}.")
    if not findings.verifies:
        raise typer.Exit(1)


def _survey(paths: list[Path], examine: Callable[[bytes], "Findings"]) -> Iterator["Surveyed"]:
    from calcdoc.archive.survey import Surveyed, is_other_pdf, pdfs_in
    from calcdoc.seal.attachments import read_package
    from calcdoc.seal.text import printable

    for file in dict.fromkeys(file for path in paths for file in (pdfs_in(path) if path.is_dir() else [path])):
        try:
            content = read_package(file)
            yield Surveyed(file) if file not in paths and is_other_pdf(content) else Surveyed(file, examine(content))
        except CalcdocError as error:
            yield Surveyed(file, error=printable(str(error).removeprefix(f"{file}: ")))


def _report_on_many(surveyed: list["Surveyed"], *, as_json: bool) -> int:
    """Prints it, and returns the exit status."""
    from calcdoc.archive.survey import table

    if not any(each.findings or each.error for each in surveyed):
        raise CalcdocError("there is no calcdoc package in the folder, or in its subfolders")
    status = max(2 if each.error else int(not each.findings.verifies) if each.findings else 0 for each in surveyed)
    if as_json:
        packages = [{"file": str(each.path), **_data_on_one_of_many(each)} for each in surveyed]
        typer.echo(_json({"status": "fail" if status else "pass", "packages": packages}))
    else:
        typer.echo("\n".join(table(surveyed)))
    return status


def _data_on_one_of_many(one: "Surveyed") -> dict[str, Any]:
    if one.findings:
        return _data(one.findings)
    return {"status": "error", "error": one.error} if one.error else {"status": "skipped"}


def _data(findings: "Findings") -> dict[str, Any]:
    by_key = {part.key: {"status": part.status, "summary": part.summary, **part.details} for part in findings.parts}
    return {"status": "pass" if findings.verifies else "fail", **by_key, "warnings": findings.warnings}


def _json(data: dict[str, Any]) -> str:
    return json.dumps({"format": 1, **data}, indent=2)
