"""The keys of a connection's `studs`, `stirrups`, `bolts` and `anchors`."""

import math
from typing import Annotated, Literal

from pydantic import Field, StrictBool, ValidationInfo, WithJsonSchema, field_validator

from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f
from calcdoc.project.fields import Measure, Table, choice
from calcdoc.project.threads import BoltSize, parse_bolt_size

MAX_EXISTING_BARS = 200
# A rounded area, such as 71 mm² for 9.5 mm, may exceed the stem's by this much.
_ROUNDED_UP = 1.01

_BarPositions = Annotated[tuple[f.Coordinate, ...], Field(max_length=MAX_EXISTING_BARS)]
_BoltSize = Annotated[BoltSize, f.Parsed(lambda value: parse_bolt_size(str(value))), WithJsonSchema({"type": "string"})]
_Share = Annotated[Quantity, Measure("0.9", "0.1", "1")]
_Gain = Annotated[Quantity, Measure("1.4", "1", "2")]
_AnchorStress = Annotated[Quantity, Measure("180 MPa", "20 MPa", "1200 MPa")]


class Arrangement(Table):
    """Rows around the column. What is left out is designed."""

    layout: Annotated[Literal["orthogonal", "radial", "both"], choice("orthogonal", "radial", "both")] | None = None
    per_row: f.Count | None = None
    first: f.SmallSize | None = None
    spacing: f.SmallSize | None = None
    rows: f.Count | None = None


class ShearReinforcement(Arrangement):
    diameter: f.BarSize
    fy: f.SteelStrength
    spurs_from: f.Count | None = None

    @field_validator("spurs_from")
    @classmethod
    def _between_radial_lines(cls, row: int, info: ValidationInfo) -> int:
        pattern, rows = info.data.get("layout"), info.data.get("rows")
        if pattern not in (None, "radial"):
            raise ValueError(f'spurs lie between radial lines, but the layout is "{pattern}"; expected "radial"')
        if row == 1:
            raise ValueError("a spur from row 1 is a whole line; expected 2 or more, or a greater per_row")
        if rows and row > rows:
            raise ValueError(f"there is no row {row}; expected 2 to {rows}, the number of rows")
        return row


class ExistingBars(Table):
    """Bars to be missed: the y of each that runs along x, and the x of each that runs along y."""

    diameter: f.BarSize
    along_x: _BarPositions = ()
    along_y: _BarPositions = ()


class ConstructionLoad(Table):
    V: f.DownwardForce
    Mx: f.Moment | None = None
    My: f.Moment | None = None


class UnfactoredLoads(Table):
    """Where a connection's loads are factored: those behind them, for the slab should its bolts be lost."""

    D: ConstructionLoad
    L: ConstructionLoad | None = None
    S: ConstructionLoad | None = None


class Works(Table):
    """What every retrofit may be told."""

    construction: ConstructionLoad | None = None
    unfactored: UnfactoredLoads | None = None
    basis: f.Paragraph = ""


class Drilled(Works, Arrangement):
    """Threaded rods in holes."""

    diameter: _BoltSize
    net_area: f.SteelArea | None = Field(None, validate_default=True)
    fy: f.SteelStrength | None = None
    hole: f.SmallSize | None = None
    head: f.SmallSize | None = None
    stop_short: StrictBool = False
    existing_bars: ExistingBars | None = None

    @field_validator("net_area")
    @classmethod
    def _area_within_stem(cls, area: Quantity | None, info: ValidationInfo) -> Quantity | None:
        size = info.data.get("diameter")
        if size and area is None and size.pitch is None:
            raise ValueError(
                f"is missing; expected the area at the thread's root, since {size.name!r} is no standard size"
            )
        if size and area and area.si > _ROUNDED_UP * math.pi * size.diameter.si**2 / 4:
            raise ValueError(f"{area.typed!r} is more than the whole stem of a {size.name} bolt")
        return area

    @field_validator("hole", "head")
    @classmethod
    def _wider_than_what_it_holds(cls, width: Quantity, info: ValidationInfo) -> Quantity:
        size, hole = info.data.get("diameter"), info.data.get("hole")
        inner, name = (hole, "hole") if hole else (size and size.diameter, "bolt")
        if inner and at_most(width.si, inner.si):
            raise ValueError(f"{width.typed!r} is no larger than the {name}; expected a greater diameter")
        return width


class Bolts(Drilled):
    head_thickness: f.SmallSize | None = None
    nut_length: f.SmallSize | None = None
    nut_fy: f.SteelStrength | None = None
    values: Annotated[Literal["stirrups", "studs"], choice("stirrups", "studs")] | None = None
    wide_spacing: StrictBool = False


class Anchors(Drilled):
    """Set from the soffit. The factors and the effective `stress` are those of the product's `approval`.

    `seismic` says that the approval covers earthquakes.
    """

    fy: f.SteelStrength
    product: f.Title
    approval: f.Id
    k_concrete: _Share
    k_steel: _Share
    k_max: _Gain
    stress: _AnchorStress | None = None
    embedment: f.SmallSize | None = None
    seismic: StrictBool = False

    @field_validator("stress")
    @classmethod
    def _within_yield(cls, stress: Quantity, info: ValidationInfo) -> Quantity:
        if (fy := info.data.get("fy")) and not at_most(stress.si, fy.si):
            raise ValueError(
                f"{stress.typed!r} is more than fy = {fy.typed!r}; expected the stress that may be counted"
            )
        return stress
