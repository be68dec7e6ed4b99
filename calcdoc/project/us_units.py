"""The examples and limits in messages, which are written in SI, for a project in US units."""

import math
from collections.abc import Callable

from calcdoc.engine.units.quantities import Quantity, parse_quantity

_US_UNITS = {
    "mm": "in",
    "m": "ft",
    "km": "ft",
    "mm^2": "in^2",
    "m^2": "ft^2",
    "kN": "kip",
    "MN": "kip",
    "kN*m": "kip-ft",
    "MN*m": "kip-ft",
    "kN*m/m": "kip*ft/ft",
    "MN*m/m": "kip*ft/ft",
    "kN/m^3": "pcf",
    "kPa": "psf",
    "MPa": "psi",
}
_LEAST_STEEL_MPA = 100
_ROUND_NUMBERS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)


def us_example(example: str) -> str:
    return _converted(example, 1, lambda digits: min(_ROUND_NUMBERS, key=lambda each: abs(each - digits)))


def us_range(least: str, most: str) -> tuple[str, str]:
    """Rounded inward, so that both can be typed."""
    return _converted(least, 3, math.ceil), _converted(most, 3, math.floor)


def _converted(text: str, figures: int, rounded: Callable[[float], float]) -> str:
    """`rounded` is given the value with so many `figures` before its point."""
    number, _, unit = text.partition(" ")
    if not (us_unit := _US_UNITS.get(unit)):
        return text
    if unit == "MPa" and float(number) >= _LEAST_STEEL_MPA:
        us_unit = "ksi"
    value = parse_quantity(text).si / Quantity.of(1, us_unit).si
    step = 10.0 ** (math.floor(math.log10(abs(value or 1))) + 1 - figures)
    return f"{rounded(value / step) * step:.10g} {us_unit}"
