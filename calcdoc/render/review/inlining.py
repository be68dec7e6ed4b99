"""The review page's script, styles and fonts, as text to put inside it."""

import re
from base64 import b64encode
from collections.abc import Set
from hashlib import sha256

from calcdoc.assets import STYLES, TEMPLATES
from calcdoc.render.fonts import FACES, SANS
from calcdoc.render.measures import on_screen
from calcdoc.render.review.web_fonts import NAMES_AND_LICENCE, font_face

_SHARED_STYLES = ("package", "entries")
_OWN_STYLES = ("frame", "sheets", "phone")
_LATIN_1 = frozenset(map(chr, (*range(0x20, 0x7F), *range(0xA0, 0x100))))


def script(page: str) -> str:
    """The files share one scope. None but the last acts as it is read, so the order of the others does not matter."""
    files = {TEMPLATES / "review" / "scripts" / "dom.js", *(TEMPLATES / page / "scripts").glob("*.js")}
    paths = sorted(files, key=lambda path: (path.stem == "start", path.stem))
    return "\n".join(path.read_text("utf-8") for path in paths)


def security_policy(script: str) -> str:
    """No request of any kind, and no script but this one."""
    digest = b64encode(sha256(script.encode()).digest()).decode()
    return (
        f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; "
        "font-src data:; img-src data:; base-uri 'none'; form-action 'none'"
    )


def styles() -> str:
    shared = "".join((STYLES / f"{name}.css").read_text("utf-8") for name in _SHARED_STYLES)
    own = "".join((STYLES / "review" / f"{name}.css").read_text("utf-8") for name in _OWN_STYLES)
    return re.sub(r"(\d+(?:\.\d+)?)pt\b", lambda length: on_screen(float(length[1])), shared) + own


def font_faces(characters: Set[str]) -> str:
    """Only these characters, and in the text's family what a reviewer is likely to type."""
    return "\n".join(
        font_face(face, "".join(characters | _LATIN_1 if face.family == SANS.family else characters), NAMES_AND_LICENCE)
        for face in FACES
    )
