"""The keys of [permit]: what a permit office asks of the file."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, StrictBool, StrictInt

from calcdoc.engine.errors import suggestion
from calcdoc.engine.record.permits import PLACEHOLDER, PLACEHOLDERS, Corner
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f


def _words(text: str) -> str:
    known = [f"{{{name}}}" for name in PLACEHOLDERS]
    if stray := re.search(r"\{[^{}]*\}?|\}", PLACEHOLDER.sub("", text)):
        raise ValueError(f"{stray[0][:40]!r} is not known; expected {', '.join(known)}{suggestion(stray[0], known)}")
    return text


Words = Annotated[str, f.text(600), AfterValidator(_words)]
PhotoPixels = Annotated[StrictInt, Field(ge=200, le=8000)]


class Stamp(f.Table):
    width: Annotated[Quantity, f.Measure("3 in", "0.5 in", "7 in")]
    height: Annotated[Quantity, f.Measure("2 in", "0.5 in", "3 in")]
    corner: Annotated[Corner, f.choice("top-right", "top-left", "bottom-right", "bottom-left")] = "top-right"
    sheets: Annotated[Literal["cover", "all"], f.choice("cover", "all")] = "cover"


class Permit(f.Table):
    """The words go inside that role's signature. `photo_pixels` is the longest side of an attached photo."""

    stamp: Stamp | None = None
    engineer_words: Words = ""
    checker_words: Words = ""
    max_pages: Annotated[StrictInt, Field(ge=10, le=100_000)] | None = None
    max_megabytes: Annotated[float, Field(ge=1, le=10_000, strict=True)] | None = None
    plain_copy: StrictBool = False
    photo_pixels: PhotoPixels | None = None
