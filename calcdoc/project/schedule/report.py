"""What reading the tables has to say: errors by cell, and notices of what was left out or assumed."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from calcdoc.engine.wording import numbered
from calcdoc.project.schedule.grid import Spot

MOST_IN_FULL = 10
_MOST_LISTED = 30
_PARTICULARS = re.compile(
    r"^connection [^:]*|; did you mean .*|(?<=duplicate: ).*(?= also has)|(?<!\w)'[^']*'|\S*\d\S*"
)


class Report:
    """`notices` are warnings. `statements` tell how the tables were read, and are only printed."""

    def __init__(self) -> None:
        self.notices: list[str] = []
        self.statements: list[str] = []
        self.unread: list[str] = []
        self._errors: dict[tuple[Spot, str], None] = {}
        self._faulted: set[Spot] = set()

    def fault(self, spot: Spot, message: str) -> None:
        """An error in reading a cell."""
        self._errors[spot, message] = None
        self._faulted.add(spot)

    def is_faulty(self, spot: Spot) -> bool:
        return spot in self._faulted

    def reject(self, spot: Spot, message: str) -> None:
        """An error in a value, unless it only follows from a fault in reading that cell."""
        if not self.is_faulty(spot):
            self._errors[spot, message] = None

    def lines(self) -> Iterator[str]:
        """In the order of the rows. Many errors of one kind make one message, and no column crowds out the others."""
        yield from self.unread
        sources = list(dict.fromkeys(spot.source for spot, _ in self._errors))
        errors = sorted(self._errors, key=lambda e: (sources.index(e[0].source), e[0].row, e[0].column or 0))
        kinds = [(spot.source, spot.column, kind_of(message)) for spot, message in errors]
        alike: dict[object, list[int]] = defaultdict(list)
        for kind, (spot, _) in zip(kinds, errors, strict=True):
            alike[kind].append(spot.row)
        rows: dict[tuple[str, int | None], list[int]] = defaultdict(list)
        for kind, (spot, message) in zip(kinds, errors, strict=True):
            if len(own := alike[kind]) > MOST_IN_FULL:
                yield f"{spot}: {message} (and {len(own) - 1} more errors like it, in {rows_in_words(own[1:])})"
                own.clear()
            elif own:
                rows[spot.source, spot.column].append(spot.row)
                if len(rows[spot.source, spot.column]) <= MOST_IN_FULL:
                    yield f"{spot}: {message}"
        for (source, column), numbers in rows.items():
            if rest := numbers[MOST_IN_FULL:]:
                yield f"{Spot(source, rest[0], column)}: {len(rest)} more errors from here on, in {rows_in_words(rest)}"


def rows_in_words(numbers: Sequence[int]) -> str:
    return numbered("row", list(dict.fromkeys(numbers)), _MOST_LISTED)


def kind_of(message: str) -> str:
    """A message without the ids, names and numbers that it quotes."""
    return _PARTICULARS.sub("", message)
