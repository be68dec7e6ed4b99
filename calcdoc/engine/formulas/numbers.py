"""Numbers as they are printed."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache

from calcdoc.engine.formulas.functions import at_most, floor, same

FIGURES = 4
_EXACT_FIGURES = 5


def _rounded(value: float, figures: int) -> Decimal:
    # Through twelve figures first, so that 2.5 reached as 2.4999999999999996 rounds as a person would round it.
    exact = Decimal(f"{value:.11e}")
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - figures + 1), ROUND_HALF_UP)
    return rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - figures + 1))


@lru_cache(maxsize=8192)
def format_number(value: float, figures: int = FIGURES) -> str:
    """Text that float() reads, such as `400`, `1.560`, `0.0002` or `35.12e9`.

    A short exact value, such as 18.875, is shown whole and without padding zeros.
    """
    if value == 0:
        return "0"
    short = _rounded(value, max(figures, _EXACT_FIGURES))
    number = short.normalize() if same(float(short), value) else _rounded(value, figures)
    if -5 < number.adjusted() < 6:
        return f"{number:f}"
    exponent = number.adjusted() // 3 * 3
    return f"{number.scaleb(-exponent):f}e{exponent}"


def feet_and_inches(feet: float) -> str:
    """To the nearest sixteenth of an inch: `12′-6 1/2″`."""
    whole_feet, sixteenths = divmod(floor(abs(feet) * 192 + 0.5), 192)
    inches, part = divmod(Fraction(sixteenths, 16), 1)
    sign = "−" if feet < 0 and (whole_feet or sixteenths) else ""
    return f"{sign}{whole_feet}′-{inches}{f' {part}' if part else ''}″"


def last_place(value: float, figures: int = FIGURES) -> float:
    """One unit in the last figure that `format_number` keeps."""
    return 10.0 ** (_rounded(value, figures).adjusted() - figures + 1) if value else 0.0


def format_utilisation(utilisation: float) -> str:
    """Two decimals, or as many more as it takes to tell a failing value from 1 and a small one from 0."""
    if 0 < utilisation < 0.005 or utilisation >= 1000:
        return format_number(float(f"{utilisation:.2g}"))
    exact, place = Decimal(f"{utilisation:.12g}"), Decimal("0.01")
    while not at_most(utilisation, 1) and exact.quantize(place, ROUND_HALF_UP) <= 1:
        place /= 10
    return f"{exact.quantize(place, ROUND_HALF_UP):f}"
