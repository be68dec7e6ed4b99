"""The keys of a connection's `existing` table: what cores and a survey found in a slab that is built."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool, ValidationInfo, field_validator

from calcdoc.engine.formulas.functions import at_most
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f
from calcdoc.project.fields import Measure, Table, choice

MAX_CORES = 100
# In diameters. A core that is cut to two is seldom exact.
_SHORTEST, _LONGEST = 1.0, 2.1

Moisture = Literal["as received", "soaked", "dried"]
_CoreDiameter = Annotated[Quantity, Measure("100 mm", "50 mm", "155 mm")]
_Loss = Annotated[Quantity, Measure("10 %", "0 %", "75 %")]


class Core(Table):
    """`strength` is as tested, with no correction."""

    id: f.Name = ""
    strength: f.ConcreteStrength
    diameter: _CoreDiameter
    length: f.SmallSize
    moisture: Annotated[Moisture, choice("as received", "soaked", "dried")]

    @field_validator("length")
    @classmethod
    def _within_the_corrections(cls, length: Quantity, info: ValidationInfo) -> Quantity:
        if diameter := info.data.get("diameter"):
            ratio = length.si / diameter.si
            if not (at_most(_SHORTEST, ratio) and at_most(ratio, _LONGEST)):
                raise ValueError(f"{length.typed!r} is {ratio:.2f} diameters; expected {_SHORTEST:g} to {_LONGEST:g}")
        return length


class Verified(Table):
    """How each was established. ACI 318 allows its higher strength reduction factor only with all three."""

    dimensions: f.Statement
    bars: f.Statement
    materials: f.Statement


class Existing(Table):
    """`cover` is the clear cover to the top bars, as measured. A loss is the share of the bars' area that is gone."""

    basis: f.Paragraph = ""
    cores: Annotated[tuple[Core, ...], Field(min_length=2, max_length=MAX_CORES)] | None = None
    above_specified: StrictBool = False
    cover: f.SmallSize | None = None
    top_loss: _Loss | None = None
    bottom_loss: _Loss | None = None
    verified: Verified | None = None

    @field_validator("cores")
    @classmethod
    def _each_once(cls, cores: tuple[Core, ...]) -> tuple[Core, ...]:
        ids = [core.id.casefold() for core in cores if core.id]
        if twice := next((core.id for core in cores if ids.count(core.id.casefold()) > 1), None):
            raise ValueError(f"duplicate: two cores have the id {twice!r}; expected each once")
        return cores


class Surveyed(Existing):
    """With what the measured cover exceeds the drawn one by, in metres. It is negative for less."""

    excess_cover: float
