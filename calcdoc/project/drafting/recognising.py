"""What each of a user's files is, and the names in it that a project chooses among."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from calcdoc.engine.errors import CalcdocError
from calcdoc.files import read_file
from calcdoc.project.analysis.etabs.e2k import read_e2k
from calcdoc.project.analysis.etabs.forces import FORCES, read_forces
from calcdoc.project.analysis.etabs.geometry import lacking
from calcdoc.project.analysis.etabs.tables import CsiBook
from calcdoc.project.analysis.model import Forces, Model
from calcdoc.project.analysis.reading import E2K
from calcdoc.project.floors.dxf.blocks import Blocks
from calcdoc.project.floors.dxf.file import DWG_ADVICE, DXF_FILE, read_dxf
from calcdoc.project.schedule.csv_text import read_csv
from calcdoc.project.schedule.grid import TABLE_FILE, Grid
from calcdoc.project.schedule.header import best_header, cell_at, names_of, read_header
from calcdoc.project.schedule.keys import LOAD
from calcdoc.project.schedule.options import TableOptions
from calcdoc.project.schedule.presets import preset_for, with_preset
from calcdoc.project.schedule.report import Report
from calcdoc.project.schedule.results import Kind, result_of
from calcdoc.project.schedule.workbook import Workbook

_KNOWN = "a workbook or .e2k file of ETABS, a table of reactions, a schedule with the column id, or a DXF drawing"


class ColumnForces(NamedTuple):
    """`lacking` are the tables that it would need to do without a model."""

    forces: Forces
    lacking: list[str]


class Reactions(NamedTuple):
    """`header` is that of the loads' names."""

    preset: str
    header: str
    combinations: list[str]
    cases: list[str]
    storeys: list[str]


class Schedule(NamedTuple):
    sheet: str
    headers: frozenset[str]


class Layers(NamedTuple):
    names: list[str]
    unit: str


Found = ColumnForces | Model | Reactions | Schedule | Layers


def recognise(path: Path) -> Iterator[Found]:
    name, suffix = str(path), path.suffix.lower()
    if suffix in E2K.suffixes:
        yield read_e2k(read_file(path, E2K.max_bytes), name)
    elif suffix in DXF_FILE.suffixes:
        document, unit = read_dxf(read_file(path, DXF_FILE.max_bytes), name)
        yield Layers(sorted(Blocks(document, name).in_model_space), unit)
    elif suffix == ".xlsx":
        yield from _in_workbook(Workbook(read_file(path, TABLE_FILE.max_bytes), name))
    elif suffix in TABLE_FILE.suffixes:
        # The headers of exports help to find the separator.
        options = TableOptions.model_validate({"file": name, "columns": {"id": ["Node/Case", "Label", "Joint"]}})
        yield from _in_tables([read_csv(read_file(path, TABLE_FILE.max_bytes), name, options)], name)
    else:
        raise CalcdocError(f"{name}: {DWG_ADVICE}" if suffix == ".dwg" else f"{name}: is not {_KNOWN}")


def _in_workbook(workbook: Workbook) -> Iterator[Found]:
    if (book := CsiBook(workbook)).has(FORCES):
        yield ColumnForces(read_forces(book[FORCES]), lacking(book))
        return
    reactions = [name for name in workbook.names if preset_for(name, workbook.top_rows(name))]
    if not reactions and workbook.titles():
        advice = "export it from ETABS, or Joint Reactions of one floor"
        raise CalcdocError(f"{workbook.source}: has no table {FORCES!r}; {advice}")
    tops = [Grid(workbook.source_of(name), workbook.top_rows(name), sheet=name) for name in workbook.names]
    yield from _in_tables(list(map(workbook.table, reactions)) or tops, workbook.source)


def _in_tables(grids: list[Grid], name: str) -> Iterator[Found]:
    if preset := next(filter(None, (preset_for(grid.sheet, grid.rows) for grid in grids)), ""):
        yield _reactions(grids, TableOptions.model_validate({"file": name, "preset": preset}))
        return
    schedules = []
    for grid in (grid for grid in grids if grid.rows):
        header = grid.rows[best_header(grid.rows, TableOptions(file=name)).position]
        if "id" in (headers := frozenset(each for cell in header.cells for each in names_of(cell))):
            schedules.append(Schedule(grid.sheet, headers))
    if not schedules:
        raise CalcdocError(f"{name}: is not {_KNOWN}")
    yield from schedules


def _reactions(grids: list[Grid], given: TableOptions) -> Reactions:
    kinds: dict[str, Kind] = {}
    storeys: dict[str, None] = {}
    for sheet in grids:
        grid, options = with_preset(sheet, given)
        header = read_header(grid, options, Report())
        if LOAD not in header.columns:
            raise CalcdocError(f"{grid.source}: has no column that names its loads")
        at = header.indexes_by_name()
        for row in grid.rows[header.position + 1 :]:
            name = cell_at(row, header.columns[LOAD].indexes[0])
            kind, step, storey = (
                cell_at(row, at[key]) if key in at else "" for key in ("casetype", "steptype", "story")
            )
            if name and row != header.unit_row and row.cells != header.row.cells:
                kinds[name], storeys[storey] = result_of(name, kind, step).kind, None
    combinations, cases = ([name for name in kinds if kinds[name] is own] for own in (Kind.COMBINATION, Kind.CASE))
    return Reactions(given.preset or "", options.columns["load"][0], combinations, cases, list(filter(None, storeys)))
