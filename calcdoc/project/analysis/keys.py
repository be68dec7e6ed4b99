"""The keys of [project.analysis]."""

from typing import Annotated, Literal

from pydantic import Field

from calcdoc.project.fields import FileName, Table, choice
from calcdoc.project.schedule.options import Names


class AnalysisTable(Table):
    """`file` has the results, and the geometry too unless a `model` is named. The lists take patterns with * and ?."""

    program: Annotated[Literal["ETABS"], choice("ETABS")]
    file: FileName
    model: FileName | None = None
    combinations: Annotated[Names, Field(min_length=1)]
    ignore_columns: Names = ()
