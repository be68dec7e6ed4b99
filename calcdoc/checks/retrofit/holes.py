"""The critical section, shortened by the holes drilled on it."""

from calcdoc.codes.candidate import Candidate
from calcdoc.codes.code import Code
from calcdoc.codes.reinforcement import primed
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.models.shear_bolts import cite


def holes_on_section(first_row: int, candidate: Candidate, hole: float) -> int:
    return min(first_row, int(candidate.section.length / hole) - 1)


def write_holed_stress(sheet: Sheet, code: Code, count: str) -> str:
    """Defines the primed perimeter and stress, with `count` holes of diameter `d_0`. Returns the stress's name."""
    names = code.notation
    perimeter, stress = primed(names.perimeter), primed(names.stress)
    sheet.let(perimeter, f"{names.perimeter} - {count}*d_0", "Perimeter less the holes", cite("5.2.1"))
    if code.moves_moments:
        formula = f"{names.stress} + {names.shear}/d*(1/{perimeter} - 1/{names.perimeter})"
    else:
        formula = f"{names.stress}*{names.perimeter}/{perimeter}"
    sheet.let(stress, formula, "Greatest shear stress, on the perimeter less the holes", cite("5.2.1"))
    return stress
