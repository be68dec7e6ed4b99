"""The kinds of value in a project file. Each range lies beyond real slabs, and catches a slip of the unit."""

import datetime
import math
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator, ValidationInfo, WithJsonSchema
from pydantic_core import CoreSchema, core_schema

from calcdoc.engine.errors import QuantityError, suggestion
from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.units import DIMENSIONLESS, Dimension, describe
from calcdoc.engine.units.quantities import Quantity, parse_quantity
from calcdoc.project.bars import Bar, CountedBars, SpacedBars, parse_bar, parse_counted_bars, parse_spaced_bars
from calcdoc.project.us_units import us_example, us_range

_AS_TEXT = WithJsonSchema({"type": "string"})


class Table(BaseModel):
    """A table of a project file. A key that it does not know is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Parsed(PlainValidator):
    """A value that one function reads. It is never dumped, so pydantic need not study its type at every start."""

    def __get_pydantic_core_schema__(self, source_type: Any, handler: Any) -> CoreSchema:
        return super().__get_pydantic_core_schema__(Any, handler)


@dataclass(frozen=True)
class Measure:
    """A quantity with the dimension of `example`, from `least` to `most`. A ratio may be a bare number."""

    example: str
    least: str
    most: str

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: object, handler: object) -> dict[str, Any]:
        return {"type": ["number", "string"] if self._bounds[0] == DIMENSIONLESS else "string"}

    def read(self, value: object, info: ValidationInfo) -> Quantity:
        dimension, lowest, highest = self._bounds
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError(self._expected(info))
        if value == "":
            raise ValueError(f"is empty; {self._expected(info)}")
        try:
            quantity = parse_quantity(str(value))
        except QuantityError as error:
            if "ambiguous" in str(error) or "did you mean" in str(error):
                raise
            raise ValueError(f"{error}; {self._expected(info)}") from error
        if quantity.unit.dimension is not dimension and quantity.unit.dimension != dimension:
            if quantity.unit.dimension == DIMENSIONLESS and quantity.si == 0:
                quantity = Quantity(0.0, parse_quantity(self.example).unit)
            else:
                found = f"is {describe(quantity.unit.dimension)}" if quantity.unit.text else "has no unit"
                raise ValueError(f"{value!r} {found}; {self._expected(info)}")
        if not (at_most(lowest, quantity.si) and at_most(quantity.si, highest)):
            sign = "is negative" if quantity.si < 0 <= lowest else "is out of range"
            least, most = us_range(self.least, self.most) if _is_us(info) else (self.least, self.most)
            raise ValueError(f"{value!r} {sign}; expected from {least} to {most}")
        return quantity

    @cached_property
    def _bounds(self) -> tuple[Dimension, float, float]:
        return parse_quantity(self.example).unit.dimension, parse_quantity(self.least).si, parse_quantity(self.most).si

    def _expected(self, info: ValidationInfo) -> str:
        example = us_example(self.example) if _is_us(info) else self.example
        return f'expected {describe(self._bounds[0])}, such as "{example}"'


def _is_us(info: ValidationInfo) -> bool:
    return (info.context or {}).get("units") == "US"


def _angle(value: object) -> Quantity:
    """A bare number is refused, since degrees would be read as radians."""
    quantity = parse_quantity(str(value))
    if quantity.si == 0:
        return Quantity.of(0, "deg")
    if quantity.unit.text not in ("deg", "rad") or not at_most(abs(quantity.si), math.tau):
        raise ValueError(f'expected an angle with its unit, of at most a whole turn, such as "24 deg"; found {value!r}')
    return quantity


def _area_or_plan(value: object, info: ValidationInfo) -> object:
    return "plan" if str(value).strip().lower() == "plan" else _FLOOR_AREA.read(value, info)


def squeezed(typed: object) -> str:
    """A word or a code's name, whatever its letter case, spacing and dashes."""
    return "".join(str(typed).upper().replace("–", "-").replace("‑", "-").split())


def choice(*options: str) -> BeforeValidator:
    """One of some words, in any letter case and spacing."""

    known = {squeezed(option): option for option in options}

    def read(value: object) -> str:
        if squeezed(value) not in known:
            # Another edition of a code is no slip of spelling, and a like-looking one would be bad advice.
            other_edition = any(squeezed(value)[:-2] == word[:-2] and word[-2:].isdigit() for word in known)
            hint = "; that edition is not offered" if other_edition else suggestion(str(value), options)
            found = "is empty" if value == "" else f"{str(value)[:80]!r} is not known"
            raise ValueError(f"{found}; expected one of {', '.join(map(repr, options))}{hint}")
        return known[squeezed(value)]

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


_FLOOR_AREA = Measure("36 m^2", "0.25 m^2", "2500 m^2")

Id = Annotated[str, text(40, required=True)]
Name = Annotated[str, text(200)]
Paragraph = Annotated[str, text(2000)]
# The same two, where they may not be empty.
Title = Annotated[str, text(200, required=True)]
Statement = Annotated[str, text(2000, required=True)]
FileName = Annotated[str, Field(min_length=1, max_length=1000)]
one_or_more_tables = BeforeValidator(lambda value: [value] if isinstance(value, dict) else value)
Date = Annotated[datetime.date, Parsed(_date), WithJsonSchema({"type": "string", "format": "date"})]
whole_number = BeforeValidator(_whole_number)
Count = Annotated[int, whole_number, Field(ge=1, le=64)]

Size = Annotated[Quantity, Measure("400 mm", "10 mm", "20 m")]
Thickness = Annotated[Quantity, Measure("200 mm", "30 mm", "5 m")]
SmallSize = Annotated[Quantity, Measure("25 mm", "1 mm", "2 m")]
Aggregate = Annotated[Quantity, Measure("20 mm", "1 mm", "100 mm")]
Distance = Annotated[Quantity, Measure("100 mm", "0 mm", "100 m")]
Coordinate = Annotated[Quantity, Measure("900 mm", "-100 m", "100 m")]
GridCoordinate = Annotated[Quantity, Measure("12 m", "-10000 km", "10000 km")]
Angle = Annotated[Quantity, Parsed(_angle), _AS_TEXT]
Span = Annotated[Quantity, Measure("6 m", "0.5 m", "50 m")]
SteelArea = Annotated[Quantity, Measure("92 mm^2", "5 mm^2", "5000 mm^2")]
FloorAreaOrPlan = Annotated[Quantity | Literal["plan"], Parsed(_area_or_plan), _AS_TEXT]
Force = Annotated[Quantity, Measure("450 kN", "-100 MN", "100 MN")]
DownwardForce = Annotated[Quantity, Measure("450 kN", "0 kN", "100 MN")]
Moment = Annotated[Quantity, Measure("30 kN*m", "-100 MN*m", "100 MN*m")]
AreaLoad = Annotated[Quantity, Measure("2.4 kPa", "0 kPa", "500 kPa")]
UnitWeight = Annotated[Quantity, Measure("24 kN/m^3", "10 kN/m^3", "40 kN/m^3")]
ConcreteStrength = Annotated[Quantity, Measure("30 MPa", "5 MPa", "150 MPa")]
SteelStrength = Annotated[Quantity, Measure("400 MPa", "100 MPa", "1200 MPa")]
SteelRatio = Annotated[Quantity, Measure("0.8 %", "0.05 %", "6 %")]
Drift = Annotated[Quantity, Measure("2 %", "0.01 %", "10 %")]
Lightweight = Annotated[Quantity, Measure("0.85", "0.75", "1")]
Beta = Annotated[Quantity, Measure("1.15", "1", "5")]
Factor = Annotated[Quantity, Measure("1.5", "0", "20")]

BarSize = Annotated[Bar, _bars(parse_bar), _AS_TEXT]
BarsAtSpacing = Annotated[SpacedBars, _bars(parse_spaced_bars), _AS_TEXT]
BarsByCount = Annotated[CountedBars, _bars(parse_counted_bars), _AS_TEXT]
