"""The keys of a connection's `prestress`."""

from typing import Annotated

from pydantic import Field, StrictBool

from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f
from calcdoc.project.fields import Measure, Table

_Precompression = Annotated[Quantity, Measure("1.2 MPa", "0 MPa", "15 MPa")]
_Strength = Annotated[Quantity, Measure("1670 MPa", "700 MPa", "2200 MPa")]
_Strand = Annotated[Quantity, Measure("12.7 mm", "5 mm", "30 mm")]
_Tendons = Annotated[int, f.whole_number, Field(ge=0, le=64)]


class Prestress(Table):
    """The mean stress in the slab after all losses, and the tendons' lift `Vp` across the section at the column.

    `tendons_x` and `tendons_y` count the strands that pass through the column's cage.
    """

    fpc_x: _Precompression
    fpc_y: _Precompression
    Vp: f.DownwardForce | None = None
    eccentricity: f.Distance | None = None
    unbonded: StrictBool = False
    tendons_x: _Tendons | None = None
    tendons_y: _Tendons | None = None
    strand: _Strand | None = None
    strand_area: f.SteelArea | None = None
    fpy: _Strength | None = None
