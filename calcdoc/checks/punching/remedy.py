"""Where no layout can work: the depth, or the column, with which one would."""

from collections.abc import Callable
from functools import partial

from calcdoc.checks.joint import Effort
from calcdoc.checks.wording import length_text
from calcdoc.codes.code import Code
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project.connection import Connection
from calcdoc.project.fields import Table

_DEPTH_STEP = {"SI": 0.010, "US": 0.0127}
_COLUMN_STEP = {"SI": 0.050, "US": 0.0508}
_MOST_STEPS = 32
_Search = Callable[[Callable[[int], bool], int], int | None]


def advise_on_size(
    sheet: Sheet, connection: Connection, code: Code, holds: Callable[[Connection, Effort], bool]
) -> None:
    """`holds` takes a changed connection, and the effort to design it with."""

    def deeper(extra: float) -> Connection:
        return connection.model_copy(update={"slab": _grown(connection.slab, ("h", "d", "dx", "dy"), extra)})

    def wider(extra: float) -> Connection:
        return connection.model_copy(update={"column": _grown(connection.column, ("cx", "cy", "diameter"), extra)})

    options = []
    # A given first row suits only a window of depths, which a stride could pass over.
    given_first = any(items and items.first for items in (connection.studs, connection.stirrups))
    if extra := _least(_DEPTH_STEP[code.edition.system], deeper, holds, _first_step if given_first else _fewest_steps):
        options.append(f"a slab {length_text(sheet, connection.slab.h.si + extra)} thick, at the same cover")
    # Only a plain column has a size that can be raised by itself.
    plain = not (connection.column.outline or connection.column.wall or connection.capital)
    if (
        plain
        and not connection.drop
        and (extra := _least(_COLUMN_STEP[code.edition.system], wider, holds, _fewest_steps))
    ):
        options.append(f"a column {length_text(sheet, extra)} larger each way")
    if options:
        sheet.warn(f"No layout works at this size. The shear checks can be met with {'; or with '.join(options)}.")
    else:
        tried = "the slab or the column alone" if plain else "the slab's thickness"
        sheet.warn(f"No layout works, and none was found with a moderate increase of {tried}.")


def _grown(table: Table, keys: tuple[str, ...], extra: float) -> Table:
    sizes = {key: size for key in keys if (size := getattr(table, key))}
    return table.model_copy(update={key: Quantity(size.si + extra, size.unit) for key, size in sizes.items()})


def _least(
    step: float, changed: Callable[[float], Connection], holds: Callable[[Connection, Effort], bool], search: _Search
) -> float | None:
    """Rough designs find the size. The answer is always one that a full design has confirmed."""

    def works(count: int, effort: Effort = "any") -> bool:
        try:
            return holds(changed(count * step), effort)
        except CalcdocError:
            return False  # The change made the given layout impossible.

    count = search(partial(works, effort="rough"), 0)
    if count and not works(count):
        count = search(works, count)
    return count and count * step


def _first_step(works: Callable[[int], bool], failing: int) -> int | None:
    return next(filter(works, range(failing + 1, _MOST_STEPS + 1)), None)


def _fewest_steps(works: Callable[[int], bool], failing: int) -> int | None:
    """More than `failing`: by doubling the stride, then halving the interval."""
    start, passing = failing, failing + 1
    while not works(passing):
        if passing >= _MOST_STEPS:
            return None
        failing, passing = passing, min(2 * passing - start, _MOST_STEPS)
    while passing - failing > 1:
        middle = (failing + passing) // 2
        failing, passing = (failing, middle) if works(middle) else (middle, passing)
    return passing
