"""A sheet's table of values, from its keys or from a CSV file."""

from collections.abc import Sequence

from calcdoc.engine.errors import CalcdocError, QuantityError
from calcdoc.engine.recording.own_steps.data import MAX_ROWS, Data, data_of, heading_and_unit
from calcdoc.files import MEGABYTE, about_file
from calcdoc.project.decoding import is_garbled
from calcdoc.project.named_files import FileKind, NamedFiles
from calcdoc.project.schedule.csv_text import read_csv
from calcdoc.project.schedule.grid import Grid, Spot
from calcdoc.project.schedule.numbers import is_number, number_style
from calcdoc.project.schedule.options import TableOptions
from calcdoc.project.sheets.keys import DataKeys

DATA_FILE = FileKind("a table saved as CSV", (".csv", ".tsv", ".txt"), 5 * MEGABYTE)


def read_data(keys: DataKeys, path: str, files: NamedFiles) -> Data:
    """`path` is that of its `file`, from the project's folder."""
    if bool(keys.file) == bool(keys.columns or keys.rows):
        raise CalcdocError("expected either `columns` and `rows`, or a `file`")
    if not keys.file:
        return data_of(keys.caption, keys.columns, keys.rows, keys.clause)
    grid = read_csv(
        files.read(path, DATA_FILE)[1], path, TableOptions.model_construct(file=path, encoding=keys.encoding)
    )
    if not 1 < len(grid.rows) <= MAX_ROWS + 1:
        raise CalcdocError(f"{path}: expected a row of headings, and 1 to {MAX_ROWS} rows beneath it")
    headings, rows = _squared(grid)
    with about_file(path):
        return data_of(keys.caption, headings, _with_plain_numbers(headings, rows, keys, grid), keys.clause, path)


def _squared(grid: Grid) -> tuple[list[str], list[list[str]]]:
    """Without the empty columns at its sides, and with short rows filled out."""
    filled = [index for index, cell in enumerate(grid.rows[0].cells) if cell]
    start, end = filled[0], filled[-1] + 1
    usual = max(len(grid.rows[0].cells), min(len(row.cells) for row in grid.rows[1:]))
    for row in grid.rows:
        if any(row.cells[:start] + row.cells[end:]) or (grid.separator == "," and len(row.cells) > usual):
            raise CalcdocError(f"{Spot(grid.source, row.number)}: has a cell under no heading, or one split by a comma")
        if is_garbled(" ".join(row.cells), grid.guessed_encoding):
            raise CalcdocError(
                f"{Spot(grid.source, row.number)}: is not UTF-8; save it as that, or give its `encoding`"
            )
    headings, *rows = ((row.cells + [""] * end)[start:end] for row in grid.rows)
    return headings, rows


def _with_plain_numbers(
    headings: Sequence[str], rows: Sequence[Sequence[str]], keys: DataKeys, grid: Grid
) -> list[list[str]]:
    """As a project file would have them, whatever the locale of the spreadsheet."""
    columns = [[row[index] for row in rows] for index in range(len(headings))]
    numeric = [
        index
        for index, (heading, cells) in enumerate(zip(headings, columns, strict=True))
        if heading_and_unit(heading)[1] is not None or all(map(is_number, filter(None, cells)))
    ]
    style = number_style((cell for index in numeric for cell in columns[index] if cell), keys.decimal, grid.separator)
    for index in numeric:
        for row, cell in enumerate(columns[index]):
            try:
                columns[index][row] = cell and style.read(cell, "", reverse=False)
            except QuantityError as error:
                raise CalcdocError(f"{headings[index]}, row {row + 1}: {error}") from error
    return [list(row) for row in zip(*columns, strict=True)]
