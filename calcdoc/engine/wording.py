"""Counts and lists in words."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def first_of(names: Sequence[object], most: int) -> str:
    """Such as "A1, A2 and 5 more"."""
    named = ", ".join(map(str, names[:most]))
    return f"{named} and {len(names) - most} more" if len(names) > most else named


def numbered(noun: str, numbers: Sequence[int], most: int = 100) -> str:
    """Such as "row 4", or "rows 4, 7"."""
    return f"{noun}{'s' if len(numbers) > 1 else ''} {first_of(numbers, most)}"
