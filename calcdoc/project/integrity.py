"""The keys of a connection's `integrity` and `post_punching` tables."""

from typing import Annotated, Literal

from pydantic import StrictBool, ValidationInfo, field_validator

from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f
from calcdoc.project.fields import Measure, Table, choice

_Shear = Annotated[Quantity, Measure("370 kN", "0.1 kN", "100 MN")]
_BarLength = Annotated[Quantity, Measure("850 mm", "100 mm", "20 m")]
_Spacing = Annotated[Quantity, Measure("120 mm", "10 mm", "5 m")]
_Layer = Annotated[Quantity, Measure("75 mm", "0 mm", "1 m")]
_TensileStrength = Annotated[Quantity, Measure("3.2 MPa", "0.5 MPa", "15 MPa")]
_Strain = Annotated[Quantity, Measure("12 %", "1 %", "30 %")]
_Side = Annotated[Literal["west", "east", "south", "north"], choice("west", "east", "south", "north")]


class Integrity(Table):
    """Bottom bars through the column. Bars, spacings and lengths that are left out are designed."""

    bars_x: f.BarsByCount | None = None
    bars_y: f.BarsByCount | None = None
    spacing_x: _Spacing | None = None
    spacing_y: _Spacing | None = None
    length_x: _BarLength | None = None
    length_y: _BarLength | None = None
    fy: f.SteelStrength | None = None
    core_inset: _Layer | None = None
    splice: Annotated[Literal["outside", "column"], choice("outside", "column")] = "outside"
    hooked_at: tuple[_Side, ...] = ()
    in_drop: StrictBool = False
    V_service: _Shear | None = None
    V_self_weight: _Shear | None = None

    @field_validator("spacing_x", "spacing_y")
    @classmethod
    def _bars_apart(cls, spacing: Quantity, info: ValidationInfo) -> Quantity:
        bars = info.data.get(str(info.field_name).replace("spacing", "bars"))
        if bars and at_most(spacing.si, bars.bar.diameter.si):
            raise ValueError(f"{spacing.typed!r} is no more than the bar's diameter; expected centre to centre")
        return spacing

    @field_validator("V_self_weight")
    @classmethod
    def _part_of_the_service_shear(cls, weight: Quantity, info: ValidationInfo) -> Quantity:
        if (service := info.data.get("V_service")) and not at_most(weight.si, service.si):
            raise ValueError(
                f"{weight.typed!r} is more than V_service = {service.typed!r}, which includes it; "
                "expected the shear from the slab's own weight, not doubled"
            )
        return weight


class PostPunching(Table):
    """What Habibi's model needs beyond the code checks. What is left out is assumed, in print."""

    fsp: _TensileStrength | None = None
    fu: f.SteelStrength | None = None
    strain_u: _Strain | None = None
    top_length: _BarLength | None = None
    top_count_x: f.Count | None = None
    top_count_y: f.Count | None = None
    lost_depth: _Layer | None = None
