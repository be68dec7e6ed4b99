"""The keys of a connection's `assessment` table, for the strip model and the further estimates."""

from typing import Annotated

from pydantic import StrictBool

from calcdoc.engine.units.quantities import Quantity
from calcdoc.project import fields as f
from calcdoc.project.fields import Measure, Table

_UnitMoment = Annotated[Quantity, Measure("25 kN*m/m", "0 kN*m/m", "20 MN*m/m")]


class AssessmentOptions(Table):
    """Each key that is left out takes the value that gives the lower capacity; `top_width` takes c + 3h.

    `extra_*` are bars added to the mats within 1.5h of the column's sides, and `top_width` is how wide the top mats
    are. `mean_top_*` are the top bars averaged across the bay. `sagging_*` is the moment reached at mid-span.
    """

    extra_top_x: f.BarsByCount | None = None
    extra_top_y: f.BarsByCount | None = None
    extra_bottom_x: f.BarsByCount | None = None
    extra_bottom_y: f.BarsByCount | None = None
    top_width: f.Span | None = None
    mean_top_x: f.BarsAtSpacing | None = None
    mean_top_y: f.BarsAtSpacing | None = None
    sagging_x: _UnitMoment | None = None
    sagging_y: _UnitMoment | None = None
    continuous_bottom: StrictBool = False
