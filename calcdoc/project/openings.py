"""The keys of an opening, at a connection or on a floor."""

from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import StrictBool, model_validator

from calcdoc.engine.units import parse_unit
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f
from calcdoc.project.outlines import GRID_REACH, Corners, LengthUnit, Ring, require_simple, ring_of

_VoidSize = Annotated[Quantity, f.Measure("400 mm", "10 mm", "1 km")]


class Opening(f.Table):
    """A rectangle or a circle about `x` and `y`, or any outline by `unit` and `points`.

    `edge` says whether its sides are free edges of the slab, as those of a large void are.
    """

    # How far its points may lie from the origin, in metres, and what that origin is.
    _REACH: ClassVar[tuple[float, str]] = 100, "the connection's x and y"

    x: f.Coordinate | None = None
    y: f.Coordinate | None = None
    width: f.Size | None = None
    height: f.Size | None = None
    diameter: f.Size | None = None
    unit: LengthUnit | None = None
    points: Corners | None = None
    column_strip: StrictBool | None = None
    edge: StrictBool | None = None

    @cached_property
    def ring(self) -> Ring:
        """Empty unless it is given by its points."""
        return ring_of(self.points, parse_unit(self.unit).size) if self.unit and self.points else ()

    @model_validator(mode="after")
    def _encloses_an_area(self) -> Self:
        if self.unit and self.points:
            require_simple(self.ring, self.unit)
            reach, origin = self._REACH
            if any(abs(number) > reach for corner in self.ring for number in corner):
                raise ValueError(f"reaches more than {reach:g} m from {origin}; expected points measured from there")
        return self


class FloorOpening(Opening):
    """An opening of a floor, placed in the coordinates of the connections' x and y."""

    _REACH: ClassVar[tuple[float, str]] = GRID_REACH, "the project's origin"

    x: f.GridCoordinate | None = None
    y: f.GridCoordinate | None = None
    width: _VoidSize | None = None
    height: _VoidSize | None = None
    diameter: _VoidSize | None = None
