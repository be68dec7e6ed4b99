"""The keys of [look], and the firm's folder of templates."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field

from calcdoc.files import MEGABYTE
from calcdoc.project import fields as f
from calcdoc.project.fields import FileName
from calcdoc.project.fonts import MAX_FONTS
from calcdoc.project.named_files import FileKind, NamedFiles

MAX_FIELDS = 6
_TEMPLATE = FileKind("a template or a style sheet", (".html", ".css"), MEGABYTE)


def _colour(text: str) -> str:
    if not re.fullmatch(r"#?([0-9a-fA-F]{3}){1,2}", text):
        raise ValueError(f'{text!r} is not a colour; expected one such as "#1f4e79"')
    digits = text.lstrip("#").lower()
    return "#" + (digits if len(digits) == 6 else "".join(digit * 2 for digit in digits))


class Look(f.Table):
    """`fields` are further cells of the title block, by label. `templates` is a folder."""

    logo: FileName = ""
    colour: Annotated[f.Name, AfterValidator(_colour)] = ""
    fields: dict[f.Id, f.Name] = Field(default_factory=dict, max_length=MAX_FIELDS)
    templates: FileName = ""
    fonts: Annotated[tuple[FileName, ...], Field(max_length=MAX_FONTS)] = ()


def read_templates(folder: object, files: NamedFiles) -> tuple[tuple[str, str], ...]:
    """Each path within the folder, with its attachment name. The schema reports a name that is not text."""
    return tuple(files.read_folder(folder, _TEMPLATE).items()) if folder and isinstance(folder, str) else ()
