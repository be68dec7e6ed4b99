"""`calcdoc renew`."""

from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli import signing_options as options
from calcdoc.cli.saving import save_package, warn
from calcdoc.files import about_file
from calcdoc.seal.destination import check_destination
from calcdoc.seal.text import utc


def renew(
    package: Annotated[Path, typer.Argument(metavar="FILE.pdf", help="A signed package.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT.pdf", help="Where to write the renewed file.")],
    timestamp: Annotated[str, typer.Option("--timestamp", metavar="URL", help="The RFC 3161 server to attest it.")],
    long_term: options.LongTermOption = None,
    cert: Annotated[
        list[Path] | None,
        typer.Option("--cert", metavar="FILE", help="Embed these issuers and roots, if it lacks them. Repeatable."),
    ] = None,
    proxy: options.ProxyOption = None,
) -> None:
    """Keep a package's signatures provable: add validation data, and a new timestamp over the whole file."""
    from calcdoc.seal.attachments import read_package
    from calcdoc.seal.certificates import read_all_certificates
    from calcdoc.seal.long_term import read_revocation_data
    from calcdoc.seal.renewal import renew_package, shortcomings
    from calcdoc.seal.timestamps import TimestampServer
    from calcdoc.seal.trust import Evidence
    from calcdoc.seal.verification import verify_signatures

    check_destination(output, *cert or (), *long_term or ())
    server = TimestampServer(timestamp, proxy=proxy)
    given = Evidence(read_all_certificates(cert or ())) + read_revocation_data(long_term or ())
    content = read_package(package)
    with about_file(package):
        before = verify_signatures(content)
        if not before.intact:
            hint = "; `calcdoc extract` gets out the signed package, to renew that" if before.intact_length else ""
            typer.echo(f"error: {package}: not renewed: {before.summary}{hint}", err=True)
            raise typer.Exit(1)
        renewed, after = renew_package(content, server, given)
        warnings = list(shortcomings(renewed, before, after))
    save_package(output, renewed)
    until = f", and provable until {utc(after.provable_until)}" if after.provable_until else ""
    typer.echo(f"{output}: timestamped by {after.timestamps[-1].authority}{until}")
    for warning in warnings:
        warn(warning)
