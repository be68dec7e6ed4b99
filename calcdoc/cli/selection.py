"""The flags that `check` and `build` share: which connections, and where their results go."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.engine.errors import CalcdocError

if TYPE_CHECKING:
    from calcdoc.engine.record import Record
    from calcdoc.project.document import Project

OnlyOption = Annotated[
    list[str] | None,
    typer.Option("--only", metavar="ID,ID", help="Only these connections or sheets. May be given several times."),
]
ResultsOption = Annotated[
    Path | None, typer.Option("--results", metavar="FILE.csv|.xlsx", help="Also write every check to this table.")
]


def chosen_ids(only: list[str] | None, project: "Project") -> list[str] | None:
    """As in a schedule, letter case does not matter. An id may itself hold a comma."""
    if only is None:
        return None
    ids = project.document.ids
    known = {one.casefold(): one for one in ids} | {one: one for one in ids}

    def known_as(text: str) -> str | None:
        return known.get(text.strip(), known.get(text.strip().casefold()))

    pieces = (piece for text in only for piece in ([text] if known_as(text) else text.split(",")) if piece.strip())
    if chosen := [known_as(piece) or piece.strip() for piece in pieces]:
        return chosen
    raise CalcdocError("--only: expected at least one id")


def check_results_name(results: Path | None) -> None:
    if results and results.suffix.lower() not in (".csv", ".xlsx"):
        raise CalcdocError(f"{results}: expected a file name that ends in .csv or .xlsx")


def results_table(results: Path, record: "Record", project: "Project") -> bytes:
    from calcdoc.render.exports.spreadsheets import results_csv, results_xlsx

    if results.suffix.lower() == ".csv":
        return results_csv(record)
    return results_xlsx(record, part_of=len(project.document.ids))
