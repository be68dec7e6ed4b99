"""The keys of a connection's `contraflexure` and `rotation`: how the slab bends around the column."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calcdoc.engine.units.quantities import Quantity
from calcdoc.project.fields import Count, Measure, Table

_Radius = Annotated[Quantity, Measure("1.3 m", "0.2 m", "25 m")]
_UnitMoment = Annotated[Quantity, Measure("90 kN*m/m", "0.1 kN*m/m", "20 MN*m/m")]
_Shear = Annotated[Quantity, Measure("700 kN", "1 kN", "100 MN")]


class Contraflexure(Table):
    """From the column's centre to where the radial moment is zero, along the bars of each direction."""

    x: _Radius
    y: _Radius


class Rotation(Table):
    """The Model Code's level of approximation.

    The third takes the mean hogging moments in the support strips from an elastic analysis, at the column's shear `V`.
    """

    level: Annotated[Count, Field(le=3)]
    m_x: _UnitMoment | None = None
    m_y: _UnitMoment | None = None
    V: _Shear | None = None

    @model_validator(mode="after")
    def _moments_at_the_third_level(self) -> Self:
        given = [key for key in ("m_x", "m_y", "V") if getattr(self, key)]
        if self.level == 3 and len(given) < 3:
            raise ValueError("level 3 takes its moments from an analysis; expected m_x, m_y and their shear V")
        if self.level < 3 and given:
            raise ValueError(f"{given[0]} is used only at level 3; expected level = 3, or no moments")
        return self
