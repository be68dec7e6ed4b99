"""What a table's rows showed about one connection's loads. No key sets it: the reader of tables does."""

from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic.json_schema import SkipJsonSchema

from calcdoc.project.fields import Parsed

Whole = Literal["", "base", "column"]


@dataclass(frozen=True, slots=True)
class Exported:
    """`whole` says that the forces are those of every floor above, at the base or along a column.

    The next five name loads. `unfactored` are cases or modes with no combination beside them, and `left_out` those
    with one. Of these, `heavier` exceed every combination. `bounded` envelopes became their corners, and
    `one_sided` ones lack an extreme. `cases` pairs D, W1 and so on with the rows that make them.
    `as_listed` has the raw loads, a row each, where the connection's differ from them.
    """

    whole: Whole = ""
    unfactored: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()
    heavier: tuple[str, ...] = ()
    bounded: tuple[str, ...] = ()
    one_sided: tuple[str, ...] = ()
    cases: tuple[tuple[str, str], ...] = ()
    as_listed: tuple[Any, ...] = field(default=(), compare=False)

    def is_corner(self, load: str) -> bool:
        return any(load.startswith((f"{name} (max ", f"{name} (min ")) for name in self.bounded)

    @property
    def is_unfit(self) -> bool:
        return bool(self.whole or self.unfactored or self.heavier or self.one_sided)


def _not_typed(value: object) -> Exported:
    if not isinstance(value, Exported):
        raise ValueError("unknown key")
    return value


FromTable = SkipJsonSchema[Annotated[Exported, Parsed(_not_typed)]]
