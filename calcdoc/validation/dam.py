"""Dam, Wight and Parra-Montesinos (2017): five interior connections, four of them with studs."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from calcdoc.models import flexure_driven
from calcdoc.validation.calculation import Calculation, sheet_with
from calcdoc.validation.evidence import Evidence, Predictions, Published, Source, Specimen, Topic, Unresolved

_SOURCE = Source(flexure_driven.REFERENCE, "Model-transcribed from a machine-read copy of the paper.")
_STUDS = {"diameter": "3/8 in", "fy": "71.1 ksi", "per_row": 12, "first": "3.75 in", "spacing": "4-1/8 in", "rows": 8}
_ONE_VALUE = (
    "The span is assumed to be 120 in, the circle of the supports. The paper prints one value for each group of "
    "slabs, without the span or the strengths behind it. No other span fits both groups. Table 3's ratios of "
    "test to $V_flex$ imply 381 and 383 kip for the two heavier slabs, against this table's 390."
)
_FLEXURE = {"0.87 %": Unresolved(_ONE_VALUE, 1.5, 3.5), "1.25 %": Unresolved(_ONE_VALUE, -3, -1.5)}


class _Test(NamedTuple):
    name: str
    layout: str
    ratio: str
    depth: str
    concrete: str
    steel: str
    in_shear: str
    in_flexure: str
    measured: str


_TESTS = (
    _Test("S08C", "", "0.87 %", "8.63 in", "6100 psi", "66.5 ksi", "222 kip", "285 kip", "233 kip"),
    _Test("S08O", "orthogonal", "0.87 %", "8.63 in", "5050 psi", "66.5 ksi", "317 kip", "285 kip", "287 kip"),
    _Test("S08R", "radial", "0.87 %", "8.63 in", "5360 psi", "66.5 ksi", "322 kip", "285 kip", "293 kip"),
    _Test("S12O", "orthogonal", "1.25 %", "8.5 in", "4510 psi", "65 ksi", "304 kip", "390 kip", "301 kip"),
    _Test("S12R", "radial", "1.25 %", "8.5 in", "4790 psi", "65 ksi", "308 kip", "390 kip", "314 kip"),
)


def evidence() -> Evidence:
    shear = [Published(t.name, "V_shear", t.in_shear, _shear_strength(t), tolerance=0.5) for t in _TESTS]
    flexure = [Published(t.name, "V_flex", t.in_flexure, _flexural_load(t), known=_FLEXURE[t.ratio]) for t in _TESTS]
    least = [Published("Stress of 6 roots", "Least ratio of top bars", "1.1 %", _least_ratio().step("rho_min"))]
    topics = [
        Topic(
            "Shear strength by ACI 318-14", _SOURCE, "Table 1", shear, "Nominal, with the studs' yield held to 60 ksi."
        ),
        Topic("Yield-line load", _SOURCE, "Table 2", flexure),
        Topic("Least top bars", _SOURCE, "Fig. 14", least, "With $beta = 0.04$, 5000 psi, 60 ksi and $d = 0.9*L/33$."),
    ]
    predictions = [
        _predictions("Flexure-driven punching", "V_fn"),
        _predictions("Flexure-driven punching, full form", "V_fn,full"),
    ]
    return Evidence("Dam", "Studs and flexure-driven punching: Dam and others (2017)", topics, predictions)


def _predictions(title: str, name: str) -> Predictions:
    specimens = [
        Specimen(t.name, t.measured, _least_of(_shear_strength(t), _calculation(t).step(name)), t.layout or "no studs")
        for t in _TESTS
    ]
    note = f"The lesser of the code's nominal strength and ${name}$, for a 25 ft span."
    return Predictions(title, _SOURCE, "Table 2", "failure load", specimens, note)


def _least_of(*strengths: Callable[[], float]) -> Callable[[], float]:
    return lambda: min(strength() for strength in strengths)


def _connection(depth: str, concrete: str, steel: str, ratio: str, shear: str) -> dict[str, object]:
    return {
        "column": {"cx": "12 in", "cy": "12 in"},
        "slab": {"h": "10 in", "d": depth, "fc": concrete, "fy": steel, "rho_x": ratio, "rho_y": ratio},
        "bay": {"lx": "25 ft", "ly": "25 ft"},
        "loads": [{"V": shear}],
        "models": ["flexure-driven"],
    }


@cache
def _calculation(test: _Test) -> Calculation:
    raw = _connection(test.depth, test.concrete, test.steel, test.ratio, test.measured)
    studs = {"studs": _STUDS | {"layout": test.layout}} if test.layout else {}
    return Calculation("ACI 318-14", raw | studs, nominal=True)


def _shear_strength(test: _Test) -> Callable[[], float]:
    run = _calculation(test)
    stress = run.capacity("punching.reinforced" if test.layout else "punching")
    return lambda: stress() * run.value("b_o") * run.value("d")


def _flexural_load(test: _Test) -> Callable[[], float]:
    def load() -> float:
        sheet = sheet_with({"m": f"{_calculation(test).value('m')} N", "h_c": "12 in", "l": "120 in"})
        flexure_driven.write_specimen_strength(sheet)
        return sheet["V_flex"]

    return load


def _least_ratio() -> Calculation:
    depth = 0.9 * 300 / 33
    shear = 0.75 * 6 * 5000**0.5 * 4 * (12 + depth) * depth
    return Calculation("ACI 318-14", _connection(f"{depth} in", "5000 psi", "60 ksi", "1 %", f"{shear} lb"))
