"""The keys of a connection's `footing`."""

from typing import Annotated

from pydantic import StrictBool

from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f
from calcdoc.project.fields import Measure, Table

_Pressure = Annotated[Quantity, Measure("150 kPa", "0 kPa", "5 MPa")]


class Footing(Table):
    """A pad of `lx` by `ly` along the column's own axes, with its middle at `x` and `y` from the column's centre.

    Or a mat, with the net factored `pressure` near the column under its heaviest load.
    """

    lx: f.Size | None = None
    ly: f.Size | None = None
    x: f.Coordinate | None = None
    y: f.Coordinate | None = None
    pressure: _Pressure | None = None
    piles: StrictBool = False
