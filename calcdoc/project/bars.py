"""Reinforcing bars as they are called up on drawings: `15M`, `#5 @ 12"`, `16 mm @ 150 mm`, `2-20M`."""

import math
import re
from dataclasses import dataclass

from calcdoc.engine.errors import QuantityError
from calcdoc.engine.units import parse_unit
from calcdoc.engine.units.quantities import MAX_LENGTH, Quantity, parse_quantity

# Nominal diameter and area: ASTM A615 in inches; ASTM A615M and CSA G30.18 in millimetres.
_A615 = {
    3: (0.375, 0.11), 4: (0.500, 0.20), 5: (0.625, 0.31), 6: (0.750, 0.44), 7: (0.875, 0.60), 8: (1.000, 0.79),
    9: (1.128, 1.00), 10: (1.270, 1.27), 11: (1.410, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00),
}  # fmt: skip
_A615M = {
    13: (12.7, 129), 16: (15.9, 199), 19: (19.1, 284), 22: (22.2, 387), 25: (25.4, 510), 29: (28.7, 645),
    32: (32.3, 819), 36: (35.8, 1006), 43: (43.0, 1452), 57: (57.3, 2581),
}  # fmt: skip
_G30 = {
    10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500), 30: (29.9, 700), 35: (35.7, 1000),
    45: (43.7, 1500), 55: (56.4, 2500),
}  # fmt: skip
_SMALLEST, _LARGEST = 0.004, 0.060
_SPACING_WORDS = re.compile(r"\s*(o\.?\s?c\.?|c/c|crs\.?|ctrs\.?)$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Bar:
    """`tabulated` tells a standard size, whose area is nominal, from a plain diameter."""

    name: str
    diameter: Quantity
    area: Quantity
    tabulated: bool


@dataclass(frozen=True, slots=True)
class SpacedBars:
    bar: Bar
    spacing: Quantity
    typed: str


@dataclass(frozen=True, slots=True)
class CountedBars:
    bar: Bar
    count: int
    typed: str


def parse_bar(typed: str, *, soft_metric: bool = False) -> Bar:
    """`soft_metric` says that the project's code numbers its bars in millimetres, as ACI 318M does."""
    text = _trimmed(typed)
    if match := re.fullmatch(r"(\d\d) ?[Mm]", text):
        return _standard(f"{match[1]}M", _G30.get(int(match[1])), "mm")
    if match := re.fullmatch(r"(?:#|no\.?) ?(\d\d?)", text, re.IGNORECASE):
        size = int(match[1])
        if size == 10 and soft_metric:
            raise QuantityError(f"{text!r} is ambiguous under a metric code: write '9.5 mm' or '#32'")
        return _standard(f"#{size}", _A615.get(size) or _A615M.get(size), "in" if size in _A615 else "mm")
    if match := re.fullmatch(r"[HTBNYØø⌀φϕΦ] ?(\d\d?)(?: ?mm)?", text):
        text = f"{match[1]} mm"
    diameter = _length(text, "a bar size such as '15M', '#5' or '16 mm'")
    if not _SMALLEST <= diameter.si <= _LARGEST:
        raise QuantityError(f"expected a diameter from 4 to 60 mm, found {typed!r}")
    return Bar(text, diameter, Quantity(math.pi * diameter.si**2 / 4, parse_unit("mm^2")), tabulated=False)


def parse_spaced_bars(typed: str, *, soft_metric: bool = False) -> SpacedBars:
    parts = re.split(r"@| at ", _trimmed(typed), flags=re.IGNORECASE)
    if len(parts) != 2:
        raise QuantityError(f"expected a size and a spacing, such as '15M @ 150 mm' or '#5 @ 6 in', found {typed!r}")
    bar = parse_bar(parts[0], soft_metric=soft_metric)
    spacing = _length(_SPACING_WORDS.sub("", parts[1]), "a spacing with its unit, such as '150 mm' or '6 in'")
    if not bar.diameter.si < spacing.si <= 2:
        raise QuantityError(f"expected a spacing above the bar's diameter and at most 2 m, found {typed!r}")
    return SpacedBars(bar, spacing, typed.strip())


def parse_counted_bars(typed: str, *, soft_metric: bool = False) -> CountedBars:
    match = re.fullmatch(r"([1-9]\d?)(?: ?[-–x×] ?| |(?=[#HTBNYØø⌀φϕΦ]))(.+)", _trimmed(typed))
    if not match:
        raise QuantityError(f"expected a count and a size, such as '2-20M' or '3-#6', found {typed!r}")
    return CountedBars(parse_bar(match[2], soft_metric=soft_metric), int(match[1]), typed.strip())


def _trimmed(typed: str) -> str:
    if len(typed) > MAX_LENGTH:
        raise QuantityError(f"a bar call-up is at most {MAX_LENGTH} characters long")
    return " ".join(typed.split())


def _standard(name: str, size: tuple[float, float] | None, unit: str) -> Bar:
    if size is None:
        raise QuantityError(f"there is no standard bar {name}; give its diameter, such as '16 mm' or '5/8 in'")
    return Bar(name, Quantity.of(size[0], unit), Quantity.of(size[1], f"{unit}^2"), tabulated=True)


def _length(text: str, expected: str) -> Quantity:
    length = parse_quantity(text)
    if length.unit.dimension != parse_unit("m").dimension:
        raise QuantityError(f"expected {expected}, found {text.strip()!r}")
    return length
