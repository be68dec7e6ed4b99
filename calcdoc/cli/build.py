"""`calcdoc build`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.archive.building import Build, check_outputs, is_review_page
from calcdoc.cli import selection
from calcdoc.cli import signing_options as options
from calcdoc.cli.check import ProjectArgument
from calcdoc.cli.interruption import Interruption
from calcdoc.cli.progress import Progress
from calcdoc.cli.saving import advise_on_signatures, save_package, warn
from calcdoc.cli.verdicts import exit_with_verdict, print_verdicts
from calcdoc.engine.errors import CalcdocError
from calcdoc.files import MEGABYTE, write_atomically
from calcdoc.render.pages.detail import detail_named
from calcdoc.seal.destination import check_output_is_no_input

if TYPE_CHECKING:
    from calcdoc.project.document import Project

OutputOption = Annotated[
    Path,
    typer.Option("--output", "-o", metavar="OUT.pdf", help="Where to write the package; OUT.html for the review page."),
]
SinceOption = Annotated[
    Path | None,
    typer.Option("--since", metavar="OLD.pdf", help="List and mark the changes since this package or review."),
]
DetailOption = Annotated[
    list[str] | None,
    typer.Option(
        "--detail",
        metavar="full|brief|governing|summary",
        help="Work every connection in full or in brief, the worst of each group, or none. governing,brief is both.",
    ),
]
AloneOption = Annotated[
    bool,
    typer.Option("--alone", help="For a quick look, as with --only: the calculations with no package around them."),
]


def build(
    project: ProjectArgument,
    output: OutputOption,
    detail: DetailOption = None,
    only: selection.OnlyOption = None,
    results: selection.ResultsOption = None,
    alone: AloneOption = False,
    since: SinceOption = None,
    key: options.KeyOption = None,
    demo_key: options.DemoKeyOption = False,
    cert: options.CertOption = None,
    pkcs11: options.Pkcs11Option = None,
    pkcs11_key: options.Pkcs11KeyOption = None,
    seal_image: options.SealImageOption = None,
    timestamp: options.TimestampOption = None,
    long_term: options.LongTermOption = None,
    proxy: options.ProxyOption = None,
) -> None:
    """Make the calculation package. It is written even if checks fail, and signed only if a key is named."""
    from calcdoc.project.load import load_project
    from calcdoc.seal.readiness import objections

    for_review = is_review_page(output)
    if for_review and (
        demo_key or timestamp is not None or any((key, cert, pkcs11, pkcs11_key, seal_image, long_term))
    ):
        raise CalcdocError(f"{output}: a review page cannot be signed; leave out the signing flags, or write a .pdf")
    if alone and (for_review or since or key or demo_key or pkcs11):
        raise CalcdocError("--alone: makes a PDF for a quick look, which cannot be signed or marked with --since")
    asked = detail_named(",".join(detail)) if detail else None
    selection.check_results_name(results)
    check_output_is_no_input(output, project, key, pkcs11, seal_image, *cert or (), *long_term or ())
    loaded = load_project(project)
    planned = Build(loaded, output, asked, selection.chosen_ids(only, loaded), alone=alone, since=since, warn=warn)
    check_outputs([results], loaded)
    request = options.signing_request(
        key=key,
        demo_key=demo_key,
        cert=cert,
        pkcs11=pkcs11,
        pkcs11_key=pkcs11_key,
        seal_image=seal_image,
        timestamp=timestamp,
        long_term=long_term,
        proxy=proxy,
    )
    if request:
        from calcdoc.checks.run import title_block_of
        from calcdoc.seal.appearance import appearance_of

        # What it cannot show is refused before the work.
        appearance_of(request, title_block_of(loaded), loaded.sources)
    with Interruption() as interruption, Progress(interruption.check) as progress, _without_collecting():
        built = planned.run(progress=progress)
        record, packages = built.record, built.packages
        if request:
            from calcdoc.seal.signing import sign_package

            progress.stage("Signing")
            packages = {path: sign_package(package, request) for path, package in packages.items()}
            _require_within_limit(packages, loaded)
        table = selection.results_table(results, record, loaded) if results else b""
        interruption.finish()
        for path, package in (packages | built.plain_copies).items():
            save_package(path, package)
        if results:
            write_atomically(results, table)

    print_verdicts(record, part_of=len(loaded.document.ids))
    if results:
        typer.echo(f"{results}: written")
    signed = "signed with a throw-away key, which is no professional seal" if demo_key else "signed"
    for path in packages:
        typer.echo(f"{path}: written, {signed if request else 'not signed'}")
    for path in built.plain_copies:
        typer.echo(f"{path}: written, a plain copy that is not signed")
    for path in built.strays:
        warn(f"{path} is not from this build; do not send it with these")
    if request:
        advise_on_signatures(next(iter(packages.values())), record, request)
    for objection in objections(record) if request else ():
        warn(f"signed although {objection.text}")
    exit_with_verdict(record)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """The process is about to end, and freeing the pages first would take a quarter of its time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.unfreeze()  # All now counts as old, and so is not looked at for a long while.
        gc.enable()


def _require_within_limit(signed: dict[Path, bytes], project: "Project") -> None:
    limit = project.document.permit.max_megabytes
    for path, package in signed.items():
        if limit and len(package) > limit * MEGABYTE:
            raise CalcdocError(
                f"{path}: would take {len(package) / MEGABYTE:.2f} MB once signed, past permit.max_megabytes; "
                "use a smaller picture of the seal, or set a lower limit and sign afterwards"
            )
