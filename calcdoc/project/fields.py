"""The kinds of value in a project file. Each range lies beyond real slabs, and catches a slip of the unit."""

import datetime
import math
import unicodedata
from collections.abc import Callable
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
)
from pydantic_core import CoreSchema

from calcdoc.engine.errors import QuantityError, suggestion
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.units import DIMENSIONLESS, Dimension, describe
from calcdoc.engine.units.quantities import Quantity, parse_quantity
from calcdoc.project.bars import Bar, CountedBars, SpacedBars, parse_bar, parse_counted_bars, parse_spaced_bars

_AS_TEXT = WithJsonSchema({"type": "string"})
_AS_NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})


class Table(BaseModel):
    """A table of a project file. A key that it does not know is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Parsed(PlainValidator):
    """A value that one function reads. It is never dumped, so pydantic need not study its type at every start."""

    def __get_pydantic_core_schema__(self, source_type: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return super().__get_pydantic_core_schema__(Any, handler)


def measure(example: str, least: str, most: str) -> Parsed:
    """A quantity with the dimension of `example`, from `least` to `most`."""

    @cache
    def bounds() -> tuple[Dimension, float, float]:
        return parse_quantity(example).unit.dimension, parse_quantity(least).si, parse_quantity(most).si

    def read(value: object) -> Quantity:
        dimension, lowest, highest = bounds()
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError(f'expected {describe(dimension)}, such as "{example}"')
        try:
            quantity = parse_quantity(str(value))
        except QuantityError as error:
            if "ambiguous" in str(error) or "did you mean" in str(error):
                raise
            raise ValueError(f'{error}; expected {describe(dimension)}, such as "{example}"') from error
        if quantity.unit.dimension is not dimension and quantity.unit.dimension != dimension:
            if quantity.unit.dimension == DIMENSIONLESS and quantity.si == 0:
                quantity = Quantity(0.0, parse_quantity(example).unit)
            else:
                found = f"is {describe(quantity.unit.dimension)}" if quantity.unit.text else "has no unit"
                raise ValueError(f'{value!r} {found}; expected {describe(dimension)}, such as "{example}"')
        if not (at_most(lowest, quantity.si) and at_most(quantity.si, highest)):
            sign = "is negative" if quantity.si < 0 <= lowest else "is out of range"
            raise ValueError(f"{value!r} {sign}; expected from {least} to {most}")
        return quantity

    return Parsed(read)


def _angle(value: object) -> Quantity:
    """A bare number is refused, since degrees would be read as radians."""
    quantity = parse_quantity(str(value))
    if quantity.si == 0:
        return Quantity.of(0, "deg")
    if quantity.unit.text not in ("deg", "rad") or not at_most(abs(quantity.si), math.tau):
        raise ValueError(f'expected an angle with its unit, of at most a whole turn, such as "24 deg"; found {value!r}')
    return quantity


def _area_or_plan(value: object) -> object:
    return "plan" if str(value).strip().lower() == "plan" else _FLOOR_AREA.func(value)  # type: ignore[call-arg]


def choice(*options: str) -> BeforeValidator:
    """One of some words, in any letter case and spacing."""

    def squeezed(text: str) -> str:
        return "".join(text.lower().replace("–", "-").replace("‑", "-").split())

    known = {squeezed(option): option for option in options}

    def read(value: object) -> str:
        if squeezed(str(value)) not in known:
            # Another edition of a code is no slip of spelling, and a like-looking one would be bad advice.
            other_edition = any(squeezed(str(value))[:-2] == word[:-2] and word[-2:].isdigit() for word in known)
            hint = "; that edition is not offered" if other_edition else suggestion(str(value), options)
            raise ValueError(f"{str(value)[:80]!r} is not known; expected one of {', '.join(map(repr, options))}{hint}")
        return known[squeezed(str(value))]

    return BeforeValidator(read)


def text(longest: int, *, required: bool = False) -> BeforeValidator:
    def read(value: object) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise ValueError("expected text in quotes")
        cleaned = unicodedata.normalize("NFC", str(value)).replace("\u200b", "").replace("\ufeff", "").strip()
        if any(unicodedata.category(letter) == "Cc" and letter not in "\n\t" for letter in cleaned):
            raise ValueError("holds a control character; expected printable text")
        if len(cleaned) > longest or (required and not cleaned):
            raise ValueError(f"expected text of {int(required)} to {longest} characters, found {len(cleaned)}")
        return cleaned

    return BeforeValidator(read)


def _date(value: object) -> datetime.date:
    if isinstance(value, datetime.date):
        return value.date() if isinstance(value, datetime.datetime) else value
    try:
        return datetime.date.fromisoformat(str(value).strip())
    except ValueError:
        raise ValueError(f"expected a date as year-month-day, such as 2026-12-01, found {value!r}") from None


def _whole_number(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("expected a whole number")
    return value


def _bars(parse: Callable[..., Any]) -> Parsed:
    def read(value: object, info: ValidationInfo) -> Any:
        return parse(str(value), soft_metric="318M" in (info.context or {}).get("code", ""))

    return Parsed(read)


_FLOOR_AREA = measure("36 m^2", "0.25 m^2", "2500 m^2")

Id = Annotated[str, text(40, required=True)]
Name = Annotated[str, text(200)]
Paragraph = Annotated[str, text(2000)]
Date = Annotated[datetime.date, Parsed(_date), WithJsonSchema({"type": "string", "format": "date"})]
whole_number = BeforeValidator(_whole_number)
Count = Annotated[int, whole_number, Field(ge=1, le=64)]

Size = Annotated[Quantity, measure("400 mm", "10 mm", "20 m"), _AS_TEXT]
Thickness = Annotated[Quantity, measure("200 mm", "30 mm", "5 m"), _AS_TEXT]
SmallSize = Annotated[Quantity, measure("25 mm", "1 mm", "2 m"), _AS_TEXT]
Aggregate = Annotated[Quantity, measure("20 mm", "1 mm", "100 mm"), _AS_TEXT]
Distance = Annotated[Quantity, measure("100 mm", "0 mm", "100 m"), _AS_TEXT]
Coordinate = Annotated[Quantity, measure("900 mm", "-100 m", "100 m"), _AS_TEXT]
GridCoordinate = Annotated[Quantity, measure("12 m", "-10000 km", "10000 km"), _AS_TEXT]
Angle = Annotated[Quantity, Parsed(_angle), _AS_TEXT]
Span = Annotated[Quantity, measure("6 m", "0.5 m", "50 m"), _AS_TEXT]
SteelArea = Annotated[Quantity, measure("92 mm^2", "5 mm^2", "5000 mm^2"), _AS_TEXT]
FloorAreaOrPlan = Annotated[Quantity | Literal["plan"], Parsed(_area_or_plan), _AS_TEXT]
Force = Annotated[Quantity, measure("450 kN", "-100 MN", "100 MN"), _AS_TEXT]
DownwardForce = Annotated[Quantity, measure("450 kN", "0 kN", "100 MN"), _AS_TEXT]
Moment = Annotated[Quantity, measure("30 kN*m", "-100 MN*m", "100 MN*m"), _AS_TEXT]
AreaLoad = Annotated[Quantity, measure("2.4 kPa", "0 kPa", "500 kPa"), _AS_TEXT]
UnitWeight = Annotated[Quantity, measure("24 kN/m^3", "10 kN/m^3", "40 kN/m^3"), _AS_TEXT]
ConcreteStrength = Annotated[Quantity, measure("30 MPa", "5 MPa", "150 MPa"), _AS_TEXT]
SteelStrength = Annotated[Quantity, measure("400 MPa", "100 MPa", "1200 MPa"), _AS_TEXT]
SteelRatio = Annotated[Quantity, measure("0.8 %", "0.05 %", "6 %"), _AS_NUMBER_OR_TEXT]
Drift = Annotated[Quantity, measure("2 %", "0.01 %", "10 %"), _AS_NUMBER_OR_TEXT]
Lightweight = Annotated[Quantity, measure("0.85", "0.75", "1"), _AS_NUMBER_OR_TEXT]
Beta = Annotated[Quantity, measure("1.15", "1", "5"), _AS_NUMBER_OR_TEXT]
Factor = Annotated[Quantity, measure("1.5", "0", "20"), _AS_NUMBER_OR_TEXT]

BarSize = Annotated[Bar, _bars(parse_bar), _AS_TEXT]
BarsAtSpacing = Annotated[SpacedBars, _bars(parse_spaced_bars), _AS_TEXT]
BarsByCount = Annotated[CountedBars, _bars(parse_counted_bars), _AS_TEXT]
