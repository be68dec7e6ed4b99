"""Worked examples to fib Model Code 2010."""

from calcdoc.codes.catalogue import code_named
from calcdoc.codes.model_code.reinforcement import write_steel_stress
from calcdoc.validation.calculation import Calculation, sheet_with
from calcdoc.validation.evidence import Published, Topic
from calcdoc.validation.worked_examples.declaring import UNREVIEWED, connection, source, values

_CODE = "fib Model Code 2010"


def topics() -> list[Topic]:
    return [_first_level(), _single_formulas()]


def _first_level() -> Topic:
    def run(*edges: str) -> Calculation:
        slab, bay = {"fy": "500 MPa", "aggregate": "32 mm"}, {"lx": "6 m", "ly": "5.6 m"}
        raw = connection("260 mm", "260 mm", "250 mm", "200 mm", "30 MPa", {"V": "93 kN"}, slab=slab, bay=bay)
        return Calculation(_CODE, raw | {"edges": dict.fromkeys(edges, "0 mm")})

    rows = ("b_0", "1501 mm"), ("r_s,x", "1320 mm"), ("psi", "0.0215"), ("k_dg", "0.75"), ("k_psi", "0.227")
    published = [
        *values("Inner", run(), *rows),
        *values("Edge", run("west"), ("b_0", "766 mm")),
        *values("Corner", run("west", "south"), ("b_0", "440 mm")),
    ]
    text = "Lips, Muttoni and Fernández Ruiz (2011). Punching of flat slabs: design example. EPFL."
    origin = source("Lips 2011", text, "Model-transcribed from its opening pages. Levels II and III were not seen.")
    return Topic("Level I, Model Code", origin, "level I", published)


def _single_formulas() -> Topic:
    def steel_stress() -> float:
        given = {"E_s": "200000 MPa", "psi": "0.001", "f_bd,w": "3 MPa", "f_ywd": "434.78 MPa"}
        sheet = sheet_with(given | {"d": "160 mm", "phi_w": "8 mm"})
        return write_steel_stress(code_named(_CODE), sheet, "phi_w")

    slab = {"fy": "500 MPa", "rho_x": "1 %", "rho_y": "1 %"}
    raw = connection("300 mm", "300 mm", "200 mm", "160 mm", "30 MPa", {"V": "200 kN"}, slab=slab)
    published = [
        *values("Eq. 7.3-76", Calculation(_CODE, raw | {"bay": {"lx": "2 m", "ly": "3 m"}}), ("b_s", "808.332 mm")),
        Published("Eq. 7.3-65", "Stress in the reinforcement", "37.9334 MPa", steel_stress),
    ]
    note = (
        "The second goes straight to the formula. The library's two rotations at level II are not recomputed: they "
        "take a moment over ten times the strip's strength, at which this program holds the rotation at yield and "
        "fails the strip."
    )
    origin = source("structuralcodes", "fib. structuralcodes, a library: its tests of Model Code 2010.", UNREVIEWED)
    return Topic("Single formulas, Model Code", origin, "punching", published, note)
