"""The one figure with prestress that was found. No worked example of a post-tensioned connection was."""

from calcdoc.codes.catalogue import code_named
from calcdoc.codes.eurocode2023.prestress import write_axial_factor
from calcdoc.validation.calculation import sheet_with
from calcdoc.validation.evidence import Published, Topic
from calcdoc.validation.worked_examples.declaring import UNREVIEWED, source

_GIVEN = {"b_0": "600 mm", "b_0,5": "2400 mm", "sigma_d,x": "3 MPa", "f_ck": "30 MPa", "e_p": "50 mm", "d": "250 mm"}


def topics() -> list[Topic]:
    text = "Blueprints. github.com/Blueprints-org/blueprints, tests of FprEN 1992-1-1:2023."
    published = [Published("Eq. 8.103", "k_N", "1.324812", _axial_factor, tolerance=0.01)]
    note = "The values describe no connection, so they go straight to the formula."
    library = source("Blueprints, prestress", text, UNREVIEWED)
    return [Topic("Factor for prestress, EN 1992-1-1:2023", library, "formula 8.103", published, note)]


def _axial_factor() -> float:
    sheet = sheet_with(_GIVEN)
    return write_axial_factor(code_named("EN 1992-1-1:2023"), sheet, "x")
