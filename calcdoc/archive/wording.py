"""Values in the words of the reports."""

import math

from calcdoc.engine.formulas.numbers import FIGURES, format_number
from calcdoc.engine.record.entries import Value


def in_words(value: Value, figures: int = FIGURES) -> str:
    return f"{format_number(value.value, figures) if math.isfinite(value.value) else value.value} {value.unit}".strip()


def told_apart(one: Value, other: Value) -> tuple[str, str]:
    """Two values that differ, with enough figures to show it."""
    for figures in range(FIGURES, 13):
        first, second = in_words(one, figures), in_words(other, figures)
        if first != second:
            break
    return first, second
