"""The arithmetic of formulas, on floats.

Values that differ only by the noise of unit conversion count as equal, so that no branch, rounding or verdict
depends on the units that a quantity was typed in.
"""

import math
import operator
from collections.abc import Callable

NOISE = 1e-11
HYPERBOLIC = ("sinh", "cosh", "tanh", "asinh", "acosh", "atanh")


def same(left: float, right: float) -> bool:
    return abs(left - right) <= NOISE * max(abs(left), abs(right))


def at_most(left: float, right: float) -> bool:
    return left <= right or same(left, right)


def ceiling(value: float) -> int:
    return round(value) if same(value, round(value)) else math.ceil(value)


def floor(value: float) -> int:
    return -ceiling(-value)


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)


def _direction(rise: float, run: float) -> float:
    if not (rise or run):
        raise ValueError
    return math.atan2(rise + 0.0, run)  # A negative zero would turn 180° into -180°.


def _add(left: float, right: float) -> float:
    total = left + right
    return 0.0 if abs(total) <= NOISE * abs(left) else total


def _subtract(left: float, right: float) -> float:
    difference = left - right
    return 0.0 if abs(difference) <= NOISE * abs(left) else difference


def _power(base: float, exponent: float) -> float:
    if exponent == 2:
        return math.pow(base, 2)
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    # A whole exponent that came through a change of units is whole still, so a negative base stays allowed.
    whole = round(exponent)
    return math.pow(base, whole if exponent == whole or same(exponent, whole) else exponent)


def _inverse(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda ratio: function(math.copysign(1, ratio) if same(abs(ratio), 1) else ratio)


def _trigonometric(function: Callable[[float], float]) -> Callable[[float], float]:
    def exact_at_zeros(angle: float) -> float:
        result = function(angle)
        return 0.0 if abs(result) < NOISE * min(abs(angle), 1) else result

    return exact_at_zeros


_sin, _cos = _trigonometric(math.sin), _trigonometric(math.cos)

OPERATORS: dict[str, Callable[[float, float], float]] = {
    "+": _add,
    "-": _subtract,
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
    "<=": at_most,
    ">=": lambda left, right: at_most(right, left),
    "<": lambda left, right: not at_most(right, left),
    ">": lambda left, right: not at_most(left, right),
    "=": same,
    "!=": lambda left, right: not same(left, right),
    "and": lambda left, right: left and right,
    "or": lambda left, right: left or right,
}

FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "sign": _sign,
    "round": lambda value: _sign(value) * floor(abs(value) + 0.5),
    "ceil": ceiling,
    "floor": floor,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: _sin(angle) / _cos(angle),
    "cot": lambda angle: _cos(angle) / _sin(angle),
    "asin": _inverse(math.asin),
    "acos": _inverse(math.acos),
    "atan": math.atan,
    "atan2": _direction,
    **{name: getattr(math, name) for name in HYPERBOLIC},
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
}
