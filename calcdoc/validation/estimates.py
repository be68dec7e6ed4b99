"""The further estimates, against Bu's worked values and the interior tests that Afhami tabulates."""

from collections.abc import Callable
from functools import cache

from calcdoc.models import estimates, flexure_driven
from calcdoc.validation import bu
from calcdoc.validation.afhami.specimens import SOURCE, LabTest, whole_tests
from calcdoc.validation.calculation import Calculation, sheet_with
from calcdoc.validation.evidence import Evidence, Predictions, Published, Specimen, Topic, Unresolved

_HEADING = "Further estimates"
# The sides of the square slabs in metres, by appendix D. Hanson and Hanson's had free edges, and so no such side.
_SIDES = {"Moe": 1.83, "Stamenkovic": 0.914, "Regan,": 2.0}
# Two have far more bars one way than the other, and the third was not loaded through its column.
_UNLIKE = ("SM11", "SM12", "SR1")
_FEW = (
    "The concentric tests on square columns that lie in the model's range, with the slab's edges as its lines of "
    "contraflexure. They are too few to calibrate a model."
)
_YIELDING = (
    "The load at which the slab yields, for a span of 2.5 times its side. A heavily reinforced slab, such as M1A, "
    "punches before that. SM7's column is too small for the model. They are too few to calibrate it."
)
_UPPER_BOUND = (
    "The eccentric tests on square columns in square slabs that lie in the model's range, at the shear of the test. "
    "Cao's moment is an upper bound for flexure, and these slabs punched: it is no estimate of punching."
)


def evidence() -> Evidence:
    left_out = (
        "No source that was opened works an example of Moe's formula. It is compared with tests only.",
        "Rankin and Long, Moe, Cao and FEMA 356 are taken from Bu's account of them. The originals were not opened.",
        "The models of Kinnunen and Nylander, Alexander and Simmonds (the truss), Braestrup, and Dilger and Dechka "
        "are not in the program: Bu's account of each lacks a constant or a relation.",
    )
    title = "Further estimates: Rankin and Long, Moe, Cao, FEMA 356"
    return Evidence("Further", title, [_worked(), _gravity_ratios()], _predictions(), left_out)


def _bu_slab(strength: int, shear: int, depth: float) -> Calculation:
    connection = {
        "column": {"cx": "200 mm", "cy": "200 mm"},
        "slab": {"h": "120 mm", "d": f"{depth} mm", "fc": f"{strength} MPa", "fy": "400 MPa"}
        | {"rho_x": "1.3 %", "rho_y": "1.1 %"},
        "loads": [{"V": f"{shear} kN"}],
        "seismic": {"drift": "1 %"},
        "models": ["estimates"],
    }
    return Calculation("ACI 318M-05", connection)


def _worked() -> Topic:
    ratio = Unresolved("The thesis gives no ratio of bars. Its value needs 1.27 %; the mean is 1.2 %.", -1.5, -1)
    values = [
        Published("SW1", "Rankin and Long, shear", "290.6 kN", _bu_slab(40, 110, 90).step("P_vs"), known=ratio),
        Published("SW1", "Rankin and Long, flexure", "378.3 kN", _from_unit_moment("P_flex", 110)),
        Published("SW1", "Cao", "86.5 kN*m", _from_unit_moment("M_Cao", 110)),
        Published("SW5", "Cao", "81.5 kN*m", _from_unit_moment("M_Cao", 160)),
    ]
    note = (
        "The yield-line values are from the thesis's own $m = 39 [kN*m/m]$, with $k = 0.5$, on a slab of 1800 mm with "
        "supports 1500 mm apart. A project cannot give these, so they go straight to the models' formulas."
    )
    return Topic("Estimates for Bu's specimens", bu.SOURCE, "3.1.2", values, note)


def _from_unit_moment(name: str, shear: int) -> Callable[[], float]:
    def compute() -> float:
        givens = {"m": "39 kN*m/m", "k": "0.5", "c": "200 mm", "l_s": "1800 mm", "l_a": "1500 mm", "V": f"{shear} kN"}
        sheet = sheet_with(givens)
        estimates.write_rankin_long_flexure(sheet)
        estimates.write_cao(sheet, "V")
        return sheet[name]

    return compute


def _gravity_ratios() -> Topic:
    values = [Published("SW1", "Gravity shear ratio", "0.55", _bu_slab(35, 110, 88.7).step("R_o"))]
    return Topic("The ratio that FEMA 356 enters its table with", bu.SOURCE, "Table 4.1", values, "With $d = 88.7 mm$.")


def _predictions() -> list[Predictions]:
    square = [
        test
        for test in whole_tests("D")
        if test.number(1, "c_x") == test.number(1, "c_y") and _side(test) and test.mark not in _UNLIKE
    ]
    concentric = [test for test in square if test.eccentricity == 0]
    narrow = [test for test in concentric if test.number(1, "c_x") <= 3 * test.number(2, "top_y_d")]

    def specimens(tests: list[LabTest], column: str, unit: str, *names: str) -> list[Specimen]:
        def least(test: LabTest) -> Callable[[], float]:
            return lambda: min(_calculation(test).value(name, after=_HEADING) for name in names)

        return [Specimen(t.mark, f"{t.tables[1][column]} {unit}", least(t), t.tables[1]["tested_by"]) for t in tests]

    loads = specimens(concentric, "P_test", "kN", "P_vs", "P_flex")
    moments = specimens([test for test in square if test not in concentric], "M_test", "kN*m", "M_Cao")
    return [
        Predictions("Rankin and Long, the lesser of its two loads", SOURCE, "Table D1", "failure load", loads, _FEW),
        Predictions("Moe", SOURCE, "Table D1", "failure load", specimens(narrow, "P_test", "kN", "V_Moe"), _FEW),
        Predictions("Cao", SOURCE, "Table D1", "moment", moments, _UPPER_BOUND),
        _dams_full_form(concentric),
    ]


def _dams_full_form(concentric: list[LabTest]) -> Predictions:
    specimens = [
        Specimen(test.mark, f"{test.tables[1]['P_test']} kN", _calculation(test).step("V_fn,full"))
        for test in concentric
        if test.number(1, "c_x") / 1e3 >= flexure_driven.LEAST_BETA_OF_FULL_FORM * _span(test)
    ]
    return Predictions("Dam's full form", SOURCE, "Table D1", "failure load", specimens, _YIELDING)


def _side(test: LabTest) -> float:
    return _SIDES.get(test.tables[1]["tested_by"].split()[0], 0.0)


def _span(test: LabTest) -> float:
    """In metres, with the slab's edges as the lines of contraflexure."""
    return _side(test) / 0.4


@cache
def _calculation(test: LabTest) -> Calculation:
    connection = test.connection(test.number(1, "P_test"), test.number(1, "M_test"))
    if continuous := bool(test.number(3, "M_sup")):
        connection["slab"] |= {layer: test.bars(layer) for layer in ("bottom_x", "bottom_y")}
    bay = dict.fromkeys(("lx", "ly"), f"{_span(test)} m")
    options = {"bay": bay, "models": ["estimates", "flexure-driven"], "assessment": {"continuous_bottom": continuous}}
    return Calculation("ACI 318-14", connection | options)
