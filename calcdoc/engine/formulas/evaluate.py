"""The value of a tree, on floats in SI base units."""

from collections.abc import Callable, Mapping, Sequence
from math import isfinite, pi
from operator import itemgetter

from calcdoc.engine.errors import FormulaError
from calcdoc.engine.formulas.functions import FUNCTIONS, OPERATORS
from calcdoc.engine.formulas.tree import Binary, Call, Name, Negate, Node, Number, names_in
from calcdoc.engine.units import parse_unit

Evaluator = Callable[[Sequence[float]], float]


def evaluate(node: Node, values: Mapping[str, float]) -> float:
    names = names_in(node)
    return evaluator(node, names)([values[name] for name in names])


def evaluator(node: Node, names: Sequence[str]) -> Evaluator:
    """A function of the values of `names`, in that order. It is made once and run for every load."""
    match node:
        case Number(text, unit):
            constant = float(text) * parse_unit(unit).size
            if not isfinite(constant):
                raise FormulaError("the number is too large")
            return lambda _: constant
        case Name(name):
            return itemgetter(names.index(name))
        case Negate(operand):
            inner = evaluator(operand, names)
            return lambda values: -inner(values)
        case Binary():
            return _operation(node, names)
        case Call():
            return _call(node, names)
    return lambda _: pi


def _operation(node: Binary, names: Sequence[str]) -> Evaluator:
    operate, left, right = OPERATORS[node.operator], evaluator(node.left, names), evaluator(node.right, names)

    def operation(values: Sequence[float]) -> float:
        try:
            result = operate(left(values), right(values))
            if isfinite(result):
                return result
            raise OverflowError  # It must stop the step here: a later min() or division would hide it.
        except (ArithmeticError, ValueError) as error:
            raise _failure(error, "the power", node.position) from error

    return operation


def _call(node: Call, names: Sequence[str]) -> Evaluator:
    function, arguments = FUNCTIONS[node.function], [evaluator(argument, names) for argument in node.arguments]

    def call(values: Sequence[float]) -> float:
        try:
            return float(function(*[argument(values) for argument in arguments]))
        except (ArithmeticError, ValueError) as error:
            raise _failure(error, node.function, node.position) from error

    return call


def _failure(error: Exception, operation: str, position: int | None) -> FormulaError:
    if isinstance(error, ZeroDivisionError):
        return FormulaError("division by zero", position)
    if isinstance(error, OverflowError):
        return FormulaError("the value is not finite", position)
    return FormulaError(f"{operation} has no real value here", position)
