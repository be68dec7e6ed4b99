"""`calcdoc sign`."""

from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli import signing_options as options
from calcdoc.cli.progress import Progress
from calcdoc.cli.saving import advise_on_signatures, save_package
from calcdoc.engine.errors import CalcdocError
from calcdoc.files import about_file
from calcdoc.seal.destination import check_destination
from calcdoc.seal.roles import Role


def sign(
    package: Annotated[Path, typer.Argument(metavar="IN.pdf", help="A package that calcdoc built.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT.pdf", help="Where to write the signed file.")],
    key: options.KeyOption = None,
    demo_key: options.DemoKeyOption = False,
    role: options.RoleOption = Role.ENGINEER,
    cert: options.CertOption = None,
    pkcs11: options.Pkcs11Option = None,
    pkcs11_key: options.Pkcs11KeyOption = None,
    seal_image: options.SealImageOption = None,
    timestamp: options.TimestampOption = None,
    long_term: options.LongTermOption = None,
    proxy: options.ProxyOption = None,
    allow_preliminary: Annotated[
        bool, typer.Option("--allow-preliminary", help="Sign even if the package is not issued.")
    ] = False,
    allow_failing: Annotated[
        bool, typer.Option("--allow-failing", help="Sign even if checks fail or are out of scope.")
    ] = False,
) -> None:
    """Sign a package as its engineer or its checker."""
    from calcdoc.archive.verification import require_signable
    from calcdoc.seal.attachments import read_package
    from calcdoc.seal.certificates import signed_by
    from calcdoc.seal.signing import sign_package

    check_destination(output, key, pkcs11, seal_image, *cert or (), *long_term or ())
    allowed = {"preliminary": allow_preliminary, "failing": allow_failing}
    content = read_package(package)
    with about_file(package), Progress() as progress:
        record = require_signable(content, allowed, "--allow-{}", progress.track)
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
        role=role,
    )
    if request is None:
        raise CalcdocError("name a key to sign with: --key FILE, --pkcs11 MODULE or --demo-key")
    with about_file(package):
        signed = sign_package(content, request)
    save_package(output, signed)
    typer.echo(f"{output}: signed as {role} {signed_by(request.key.certificate)}")
    advise_on_signatures(signed, record, request)
