"""The keys of a [[connection]]."""

import math
from dataclasses import replace
from typing import Annotated, ClassVar, Literal, get_args

from pydantic import Field, StrictBool, ValidationInfo, field_validator

from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f
from calcdoc.project.assessment import AssessmentOptions
from calcdoc.project.bending import Contraflexure, Rotation
from calcdoc.project.collar import Collar
from calcdoc.project.existing import Existing
from calcdoc.project.exported import Exported, FromTable
from calcdoc.project.fields import Table, choice
from calcdoc.project.footings import Footing
from calcdoc.project.integrity import Integrity, PostPunching
from calcdoc.project.openings import Opening
from calcdoc.project.outlines import ColumnOutline
from calcdoc.project.pictures import Figures
from calcdoc.project.prestress import Prestress
from calcdoc.project.reinforcement import Anchors, Bolts, ShearReinforcement

MAX_LOADS = 1000
MAX_OPENINGS = 100
# A depth worked from nominal bar sizes may exceed the exact one by this much, in metres.
_ROUNDED_DEPTH = 0.003

StressModel = Literal["auto", "commentary", "general", "aci421"]
Retrofit = Literal["bolts", "anchors", "collar"]
RETROFITS: tuple[Retrofit, ...] = get_args(Retrofit)
Model = Literal["flexure-driven", "strip", "estimates", "post-punching"]


class Column(Table):
    """A rectangle, a circle, any `outline`, or the end or corner of a `wall`. `angle` turns it anticlockwise."""

    cx: f.Size | None = None
    cy: f.Size | None = None
    diameter: f.Size | None = None
    outline: ColumnOutline | None = None
    wall: Annotated[Literal["end", "corner"], choice("end", "corner")] | None = None
    wall_thickness: f.Size | None = None
    angle: f.Angle | None = None


class TopBars(Table):
    top_x: f.BarsAtSpacing | None = None
    top_y: f.BarsAtSpacing | None = None
    rho_x: f.SteelRatio | None = None
    rho_y: f.SteelRatio | None = None

    def has_top_bars(self, axis: str) -> bool:
        return bool(getattr(self, f"top_{axis}") or getattr(self, f"rho_{axis}"))


class Slab(TopBars):
    # The face that `d`, `cover` and the keys of top bars describe.
    face: ClassVar[str] = "top"

    h: f.Thickness
    fc: f.ConcreteStrength
    fy: f.SteelStrength | None = None
    d: f.Thickness | None = None
    dx: f.Thickness | None = None
    dy: f.Thickness | None = None
    cover: f.SmallSize | None = None
    bottom_x: f.BarsAtSpacing | None = None
    bottom_y: f.BarsAtSpacing | None = None
    bottom_cover: f.SmallSize | None = None
    bottom_d: f.Thickness | None = None
    outer_layer: Annotated[Literal["x", "y"], choice("x", "y")] = "x"
    lightweight_factor: f.Lightweight | None = Field(None, alias="lambda")
    unit_weight: f.UnitWeight | None = None
    post_tensioned: StrictBool = False
    angle: f.Angle | None = None
    aggregate: f.Aggregate | None = None

    @field_validator("d", "dx", "dy", "bottom_d")
    @classmethod
    def _depth_within_slab(cls, depth: Quantity, info: ValidationInfo) -> Quantity:
        if (h := info.data.get("h")) and at_most(h.si, depth.si):
            raise ValueError(f"{depth.typed!r} is not less than h = {h.typed!r}; expected {info.field_name} < h")
        return depth

    @field_validator("cover")
    @classmethod
    def _bars_within_slab(cls, cover: Quantity, info: ValidationInfo) -> Quantity:
        layers = sum(bars.bar.diameter.si for key in ("top_x", "top_y") if (bars := info.data.get(key)))
        if (h := info.data.get("h")) and at_most(h.si, cover.si + layers):
            raise ValueError(f"{cover.typed!r} and the top bars do not fit in h = {h.typed!r}")
        depths = {key: depth.si for key in ("d", "dx", "dy") if (depth := info.data.get(key))}
        if h and depths:
            # Whichever layer is the upper one, its bars lie half a bar below the cover, and the mean a whole bar.
            bar = min((bars.bar.diameter.si for key in ("top_x", "top_y") if (bars := info.data.get(key))), default=0)
            room, mean = h.si - cover.si + _ROUNDED_DEPTH, sum(depths.values()) / len(depths)
            if max(depths.values()) > room - bar / 2 or mean > room - bar:
                given = " and ".join(depths)
                raise ValueError(f"{cover.typed!r} leaves less depth than {given}; expected them to agree")
        return cover

    @property
    def is_lightweight(self) -> bool:
        return self.lightweight_factor is not None and self.lightweight_factor.si < 1


class Edges(Table):
    """How far the slab runs on past each column face that has a free edge."""

    west: f.Distance | None = None
    east: f.Distance | None = None
    south: f.Distance | None = None
    north: f.Distance | None = None


class Drop(Table):
    """A drop panel or shear cap. `depth` is its projection below the slab, and `x` and `y` place its middle.

    `outside` are the top bars that cross the section outside it, where they are not those at the column.
    """

    cx: f.Size | None = None
    cy: f.Size | None = None
    diameter: f.Size | None = None
    depth: f.SmallSize
    x: f.Coordinate | None = None
    y: f.Coordinate | None = None
    outside: TopBars | None = None


class Capital(Table):
    """A head that tapers from the column to this size at the slab, over `depth`: a cone, or a pyramid."""

    cx: f.Size | None = None
    cy: f.Size | None = None
    diameter: f.Size | None = None
    depth: f.SmallSize


class Load(Table):
    name: f.Name = ""
    V: f.Force
    Mx: f.Moment | None = None
    My: f.Moment | None = None


class Case(Table):
    V: f.Force | None = None
    Mx: f.Moment | None = None
    My: f.Moment | None = None


_LateralCases = Annotated[tuple[Case, ...], f.one_or_more_tables, Field(max_length=8)]


class Cases(Table):
    """Unfactored loads. Wind and earthquake may each be a list, one for each direction."""

    D: Case | None = None
    L: Case | None = None
    S: Case | None = None
    W: _LateralCases = ()
    E: _LateralCases = ()


class DirectDesign(Table):
    """How many continuous spans the floor has each way. `longer_x` is the longer of two whose mean is the bay's.

    A column is taken to stand next to an end span unless `first_interior_x` or `_y` denies it.
    """

    spans_x: f.Count
    spans_y: f.Count
    longer_x: f.Span | None = None
    longer_y: f.Span | None = None
    first_interior_x: StrictBool = True
    first_interior_y: StrictBool = True

    @field_validator("first_interior_x", "first_interior_y")
    @classmethod
    def _enough_spans(cls, is_first: bool, info: ValidationInfo) -> bool:
        if not is_first and info.data.get(f"spans_{str(info.field_name)[-1]}", 4) < 4:
            raise ValueError("of three spans, each interior column is next to an end span; expected true")
        return is_first


class Bay(Table):
    """The spans around the column and, if given, the area loads on them. `dead` leaves out the slab's weight.

    An `area` of "plan" is the part of the floor that lies nearer to this column than to any other.
    """

    lx: f.Span
    ly: f.Span
    area: f.FloorAreaOrPlan | None = None
    dead: f.AreaLoad | None = None
    live: f.AreaLoad | None = None
    snow: f.AreaLoad | None = None
    direct_design: DirectDesign | None = None
    one_way: StrictBool = False
    least_thickness: StrictBool = False
    # Of the top bars, as a mean over the bay's whole width.
    rho_x: f.SteelRatio | None = None
    rho_y: f.SteelRatio | None = None

    @field_validator("direct_design")
    @classmethod
    def _has_loads_and_spans(cls, method: DirectDesign, info: ValidationInfo) -> DirectDesign:
        if all(info.data.get(key, True) is None for key in ("dead", "live", "snow")):
            raise ValueError("needs the bay's area loads; expected dead, live or snow")
        for axis in "xy":
            longer, mean = getattr(method, f"longer_{axis}"), info.data.get(f"l{axis}")
            if longer and mean and not at_most(mean.si, longer.si):
                raise ValueError(f"longer_{axis} = {longer.typed!r} is less than l{axis}; expected the longer span")
        return method

    @property
    def loaded(self) -> bool:
        return any(load is not None for load in (self.dead, self.live, self.snow))


class Seismic(Table):
    drift: f.Drift
    V: f.DownwardForce | None = None


class Connection(Table):
    id: f.Id
    description: f.Name = ""
    level: f.Name = ""
    group: f.Name = ""
    x: f.GridCoordinate | None = None
    y: f.GridCoordinate | None = None
    column: Column
    slab: Slab
    edges: Edges = Edges()
    openings: Annotated[tuple[Opening, ...], Field(max_length=MAX_OPENINGS)] = ()
    capital: Capital | None = None
    drop: Drop | None = None
    footing: Footing | None = None
    from_above: StrictBool = False
    prestress: Prestress | None = None
    loads: Annotated[tuple[Load, ...], Field(max_length=MAX_LOADS)] = ()
    cases: Cases | None = None
    bay: Bay | None = None
    storage: StrictBool = False
    stress_model: Annotated[StressModel, choice(*get_args(StressModel))] = "auto"
    moments_about: Annotated[Literal["column", "section"], choice("column", "section")] = "column"
    beta: f.Beta | None = None
    contraflexure: Contraflexure | None = None
    rotation: Rotation | None = None
    studs: ShearReinforcement | None = None
    stirrups: ShearReinforcement | None = None
    bolts: Bolts | None = None
    anchors: Anchors | None = None
    collar: Collar | None = None
    retrofit: Annotated[Retrofit, choice(*RETROFITS)] | None = None
    existing: Existing | None = None
    seismic: Seismic | None = None
    integrity: Integrity | None = None
    models: tuple[Annotated[Model, choice(*get_args(Model))], ...] = ()
    post_punching: PostPunching | None = None
    assessment: AssessmentOptions | None = None
    figures: Figures = ()
    exported: FromTable = Field(Exported(), exclude=True)

    @property
    def direct_design(self) -> DirectDesign | None:
        return self.bay.direct_design if self.bay else None

    @property
    def has_tendons(self) -> bool:
        return self.slab.post_tensioned or self.prestress is not None

    @property
    def drilled(self) -> Bolts | Anchors | None:
        return self.bolts or self.anchors

    @property
    def works(self) -> Bolts | Anchors | Collar | None:
        """Its retrofit, once only the chosen one is left."""
        return self.drilled or self.collar

    @property
    def retrofits(self) -> list[Retrofit]:
        return [kind for kind in RETROFITS if getattr(self, kind)]

    @field_validator("collar")
    @classmethod
    def _collar_around_column(cls, collar: Collar, info: ValidationInfo) -> Collar:
        column = info.data.get("column")
        sides = [column.cx or column.diameter, column.cy or column.diameter] if column else [None]
        if column and all(sides):
            across = column.diameter.si if column.diameter else math.hypot(column.cx.si, column.cy.si)
            for key, least in (("cx", column.cx or column.diameter), ("cy", column.cy or column.diameter)):
                if (size := getattr(collar, key)) and at_most(size.si, least.si):
                    raise ValueError(f"{key} = {size.typed!r} is no larger than the column; expected its overall size")
            if collar.diameter and at_most(collar.diameter.si, across):
                raise ValueError(f"diameter = {collar.diameter.typed!r} does not go round the column; expected more")
        return collar

    @field_validator("retrofit")
    @classmethod
    def _among_those_given(cls, kind: Retrofit, info: ValidationInfo) -> Retrofit:
        if kind in info.data and info.data[kind] is None:
            raise ValueError(f"{kind!r} is chosen, but has no table; expected {kind} = {{ ... }}")
        return kind

    @field_validator("capital", "drop")
    @classmethod
    def _around_column(cls, head: Capital | Drop, info: ValidationInfo) -> Capital | Drop:
        column = info.data.get("column")
        if column and (column.wall or (column.outline and isinstance(head, Capital))):
            raise ValueError("is not covered at such a support; expected a rectangular or round column")
        for name in ("cx", "cy") if column else ():
            own, side = (getattr(table, name) or getattr(table, "diameter", None) for table in (head, column))
            if own and side and at_most(own.si, side.si):
                key = "diameter" if head.diameter else name
                raise ValueError(f"{key} = {own.typed!r} is no larger than the column; expected its overall size")
        return head

    @field_validator("drop")
    @classmethod
    def _bars_outside(cls, drop: Drop, info: ValidationInfo) -> Drop:
        outside, slab = drop.outside, info.data.get("slab")
        for axis in "xy" if outside and slab else "":
            assert outside and slab
            if getattr(outside, f"top_{axis}") and getattr(outside, f"rho_{axis}"):
                raise ValueError(f"outside: expected top_{axis}, or rho_{axis}, but not both")
            if outside.has_top_bars(axis) and not slab.has_top_bars(axis):
                raise ValueError(f"outside has top bars along {axis}; expected those at the column too, in slab")
        return drop

    @field_validator("exported")
    @classmethod
    def _base_bears_on_footing(cls, exported: Exported, info: ValidationInfo) -> Exported:
        """What a column stands on does take every floor's load."""
        is_underfoot = info.data.get("footing") or info.data.get("from_above")
        return replace(exported, whole="") if is_underfoot and exported.whole == "base" else exported

    @field_validator("footing")
    @classmethod
    def _pad_under_column(cls, footing: Footing, info: ValidationInfo) -> Footing:
        if footing.lx and info.data.get("edges", Edges()) != Edges():
            raise ValueError("a pad has its own edges; expected lx and ly, or edges with a pressure, but not both")
        return footing

    @field_validator("bay")
    @classmethod
    def _bay_around_column(cls, bay: Bay, info: ValidationInfo) -> Bay:
        support = info.data.get("drop") or info.data.get("column")
        for span, name in ((bay.lx, "cx"), (bay.ly, "cy")):
            side = support and (getattr(support, name) or getattr(support, "diameter", None))
            if side and at_most(span.si, side.si):
                raise ValueError(f"the span {span.typed!r} is no longer than the column or its drop panel")
        return bay
