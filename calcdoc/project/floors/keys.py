"""The keys of a [[floor]]."""

from typing import Annotated

from pydantic import AfterValidator, Field

from calcdoc.project import fields as f
from calcdoc.project.fields import FileName
from calcdoc.project.openings import FloorOpening
from calcdoc.project.outlines import LengthUnit, Number, Outline
from calcdoc.project.schedule.grid import folded
from calcdoc.project.schedule.options import Names

MAX_LEVELS = 500
MAX_SLABS = 200
MAX_OPENINGS = 5000

_Point = Annotated[tuple[Number, ...], Field(min_length=2, max_length=2)]


def _opposite(corners: tuple[tuple[float, ...], ...]) -> tuple[tuple[float, ...], ...]:
    if any(one == other for one, other in zip(*corners, strict=True)):
        raise ValueError("encloses nothing; expected two opposite corners, as in [[0, 0], [30000, 20000]]")
    return corners


_Window = Annotated[tuple[_Point, ...], Field(min_length=2, max_length=2), AfterValidator(_opposite)]
_Outlines = Annotated[
    tuple[Outline, ...],
    Field(min_length=1, max_length=MAX_SLABS),
    f.one_or_more_tables,
]


class Drawing(f.Table):
    """A DXF file, and the layers to read from it. `window` and `origin` are in the drawing's own coordinates."""

    file: FileName
    slab: Annotated[Names, Field(min_length=1)]
    openings: Names = ()
    columns: Names = ()
    labels: Names = ()
    attribute: f.Name = ""
    unit: LengthUnit | None = None
    window: _Window | None = None
    origin: _Point | None = None
    ignore_handles: Names = ()
    ignore_columns: Names = ()


class FloorTable(f.Table):
    """The slab of one or more levels: an `outline` for each separate slab, or a `drawing`."""

    level: f.Title | None = None
    levels: Annotated[Names, Field(min_length=1)] = ()
    outline: _Outlines = ()
    drawing: Drawing | None = None
    openings: Annotated[tuple[FloorOpening, ...], Field(max_length=MAX_OPENINGS)] = ()

    @property
    def all_levels(self) -> tuple[str, ...]:
        return (self.level,) if self.level else self.levels


def level_key(level: str) -> str:
    """The same for names that differ only in letter case or spacing."""
    return "".join(folded(level).split())
