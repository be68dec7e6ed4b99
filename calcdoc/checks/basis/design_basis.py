"""The design basis: what the whole package rests on, and what it leaves to the engineer."""

from collections import defaultdict
from collections.abc import Sequence

from calcdoc.checks.analysis.totals import write_totals
from calcdoc.checks.basis.unconfirmed import write_unconfirmed
from calcdoc.checks.existing.survey import as_found
from calcdoc.checks.retrofit.overview import write_retrofit_overview
from calcdoc.codes.code import Code
from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.record import Chapter
from calcdoc.engine.record.entries import Cell
from calcdoc.engine.record.marks import UNLISTED
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import LENGTH, STEEL_STRESS, STRESS, System
from calcdoc.engine.units.quantities import Quantity
from calcdoc.project.analysis import Analysis
from calcdoc.project.connection import Connection
from calcdoc.project.document import Document

_MOST_IDS = 12
_SIGNS = (
    "Axes: x points east, y north and z up, from the centre of the column. $V$ is the downward force from slab to "
    "column. $M_x$ and $M_y$ are the moments that the slab applies to the column, by the right-hand rule: a positive "
    "$M_y$ raises the shear stress on the east side, and a positive $M_x$ on the south side. Unless a connection says "
    "otherwise they act about the column's centre. A turned column is checked in its own axes, which its plan shows. "
    "On a footing, and for a load from above, they are what the column applies to the slab, with the same effects."
)
_ASSUMPTIONS = (
    "Slabs are solid and without beams. Unless a connection says otherwise they are of reinforced concrete, and rest "
    "on its column with the top face in tension.",
    "The loads given are the engineer's: the program makes no frame analysis. Every load is checked; the one that "
    "governs is worked in full, and the others are tabulated.",
    "Near a free edge each candidate section is checked. One that runs to the edge is a candidate unless closing it "
    "on that side is shorter.",
    "Values are carried at full precision and rounded only in print.",
)
_LEFT_OUT = (
    "One-way shear, unless a connection checks it; flexure, deflection and cracking of the slab as a whole; the "
    "columns; fire and durability.",
    "Anchorage and curtailment of the slab's bars, and the least steel for shrinkage.",
    "Pile caps, and pads that lift off. A connection with any of these is out of scope.",
)
_AT_CONNECTIONS = (
    "Each connection ends with an account of the code's other requirements there. The summary gathers those that are "
    "left to the engineer."
)


def design_basis(
    document: Document, code: Code, system: System, chapters: Sequence[Chapter], analysis: Analysis | None = None
) -> Chapter:
    sheet = Sheet("design basis", system)
    sheet.heading("Codes")
    sheet.fact("Design code", code.edition.name)
    if code.edition.annex:
        sheet.fact("National annex", code.edition.annex)
    combines = any(each.cases or (each.bay and each.bay.loaded) for each in document.connection)
    if combines:
        sheet.fact("Load combinations", str(code.cite("combinations")))
    if any(connection.loads for connection in document.connection):
        sheet.fact("Factored loads", "From the analysis model" if analysis else "As given by the engineer")
    sheet.fact("Units", "SI" if system == "SI" else "US customary")
    write_unconfirmed(sheet, code, chapters, combines_loads=combines)
    _tabulate_parameters(sheet, code)
    if document.connection:
        sheet.heading("Materials")
        _tabulate_slabs(sheet, document.connection, code)
    write_retrofit_overview(sheet, chapters)
    sheet.heading("Loads and signs")
    sheet.note(_SIGNS)
    if analysis:
        write_totals(sheet, analysis)
    sheet.heading("Assumptions")
    for text in (*_ASSUMPTIONS, *map(literal, document.project.assumptions)):
        sheet.note(text)
    sheet.heading("Not checked")
    sheet.note(UNLISTED)
    for text in (*_LEFT_OUT, *code.edition.left_out, _AT_CONNECTIONS):
        sheet.note(text)
    return sheet.chapter("basis", "Design basis", kind="basis")


def _tabulate_parameters(sheet: Sheet, code: Code) -> None:
    rows: list[list[Cell]] = [
        [parameter.description, key, code.value_of(key), "This project" if key in code.overrides else parameter.set_by]
        for key, parameter in code.parameters.items()
        if parameter.in_force or key in code.overrides
    ]
    sheet.table(
        "Parameters",
        [sheet.column(title) for title in ("Parameter", "Key in the project file", "Value", "Set by")],
        rows,
    )
    if changed := [key for key in code.overrides if code.value_of(key) != float(code.parameters[key].value)]:
        sheet.warn(f"This project sets its own value of {', '.join(changed)} in place of the code's.")


def _tabulate_slabs(sheet: Sheet, connections: Sequence[Connection], code: Code) -> None:
    def value(quantity: Quantity | None) -> float | None:
        return float(f"{quantity.si:.12g}") if quantity else None

    groups: dict[tuple[float | None, ...], list[str]] = defaultdict(list)
    for connection in connections:
        slab = as_found(connection, code).slab
        groups[value(slab.h), value(slab.fc), value(slab.lightweight_factor) or 1.0, value(slab.fy)].append(
            connection.id
        )
    columns = [
        sheet.column(name="h", unit=LENGTH),
        sheet.column(name=code.notation.concrete, unit=STRESS),
        sheet.column(name="lambda"),
        sheet.column(name=code.notation.steel, unit=STEEL_STRESS),
        sheet.column("Connections"),
    ]
    sheet.table("Slabs", columns, [[*values, _first_of(ids)] for values, ids in groups.items()])


def _first_of(ids: Sequence[str]) -> str:
    named = ", ".join(ids[:_MOST_IDS])
    return f"{named} and {len(ids) - _MOST_IDS} more" if len(ids) > _MOST_IDS else named
