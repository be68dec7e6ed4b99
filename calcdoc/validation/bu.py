"""Bu (2008): the codes' predictions for the thesis's specimens, and the head of a bolt."""

from collections.abc import Callable

from calcdoc.models import shear_bolts
from calcdoc.validation.calculation import Calculation
from calcdoc.validation.evidence import Evidence, Explained, Published, Source, Topic, Unresolved

SOURCE = Source(shear_bolts.REFERENCE, "Model-transcribed from a machine-read copy of the thesis.")
_ACI, _CSA, _EUROCODE = "ACI 318M-05", "CSA A23.3-04", "EN 1992-1-1:2004"
_PROBE = 10_000.0
_BOLTS = {"diameter": "9.5 mm", "fy": "370 MPa", "per_row": 8, "first": "44 mm", "spacing": "71 mm", "rows": 6}
# With what each code takes off the cylinder strength, in MPa.
_SW5 = (("ACI", "16.4 kN*m", _ACI, 0), ("CSA", "24.9 kN*m", _CSA, 0), ("Eurocode", "21.8 kN*m", _EUROCODE, 1.6))


def evidence() -> Evidence:
    left_out = (
        "In table 4.16: SW6 to SW8, whose openings are placed only in figures; SW2; the CSA values of SW4 and SW9, "
        "which depend on a spacing of bolts that the table does not state; and the Eurocode values with bolts.",
    )
    return Evidence("Bu", "Shear bolts: Bu (2008)", [_predictions(), _estimates(), _head()], left_out=left_out)


def _specimen(code: str, strength: float, shear: str, **more: object) -> Calculation:
    raw = {
        "column": {"cx": "200 mm", "cy": "200 mm"},
        "slab": {"h": "120 mm", "d": "88.7 mm", "fc": f"{strength} MPa", "rho_x": "1.3 %", "rho_y": "1.1 %"},
        "loads": [{"V": shear, "My": f"{_PROBE} N*m"}],
    }
    return Calculation(code, raw | more, nominal=True)


def _area(run: Calculation) -> float:
    return run.value("u_1" if run.check("punching").condition.startswith("v_Ed") else "b_o") * run.value("d")


def _moment_at(run: Calculation, shear: float, strength: Callable[[], float]) -> Callable[[], float]:
    """Stress is linear in the moment, so one run under a probe moment gives the moment at any strength."""

    def moment() -> float:
        direct = shear / _area(run)
        return _PROBE * (strength() - direct) / (run.demand("punching")() - direct)

    return moment


def _predictions() -> Topic:
    def unreinforced(code: str, strength: float, shear: float = 110e3) -> Callable[[], float]:
        run = _specimen(code, strength, f"{shear} N")
        return _moment_at(run, shear, run.capacity("punching"))

    def reinforced(code: str, strength: float, shear: float) -> Callable[[], float]:
        run = _specimen(code, strength, f"{shear} N", studs=_BOLTS)
        return _moment_at(run, shear, lambda: min(run.capacity(f"punching.{k}")() for k in ("reinforced", "maximum")))

    def at_drift(strength: float, check: str, **more: object) -> Callable[[], float]:
        run = _specimen(_CSA, strength, "110 kN", seismic={"drift": "2 %", "V": "110 kN"}, **more)
        return lambda: run.capacity(f"seismic.{check}")() * _area(run)

    published = [
        Published("SW1", "Moment, ACI", "22.2 kN*m", unreinforced(_ACI, 35)),
        Published("SW1", "Moment, CSA", "29.6 kN*m", unreinforced(_CSA, 35)),
        Published("SW1", "Moment, Eurocode", "31.7 kN*m", unreinforced(_EUROCODE, 35 - 1.6)),
        Published("SW1", "Gravity shear at 2 % drift", "70.9 kN", at_drift(35, "drift")),
        Published("SW3", "Moment, ACI", "47.5 kN*m", reinforced(_ACI, 35, 110e3)),
        Published("SW3", "Moment, CSA", "79.4 kN*m", reinforced(_CSA, 35, 110e3)),
        Published("SW3", "Gravity shear at 2 % drift", "107 kN", at_drift(35, "reinforcement", studs=_BOLTS)),
        Published("SW9", "Moment, ACI", "51.5 kN*m", reinforced(_ACI, 52, 160e3)),
    ]
    weaker = Explained("The table's own 80.4 kN needs 45 MPa, not the stated 46, and so do these.", 1, 4.5)
    for strength, known in ((46, weaker), (45, None)):
        bolted_case, bare_case = (f"{mark}, {strength} MPa" for mark in ("SW4", "SW5"))
        published += [
            Published(bolted_case, "Moment, ACI", "45.2 kN*m", reinforced(_ACI, strength, 160e3), known=known),
            *(
                Published(
                    bare_case, f"Moment, {name}", printed, unreinforced(code, strength - less, 160e3), known=known
                )
                for name, printed, code, less in _SW5
            ),
            Published(bare_case, "Gravity shear at 2 % drift", "80.4 kN", at_drift(strength, "drift"), known=known),
        ]
    note = (
        "Nominal values with $d = 88.7 mm$, a 200 mm column and, for Eurocode, $f_ck = f'_c - 1.6 MPa$. The table "
        "keeps the full perimeter, so the bolts are entered as studs: the same provisions without the holes. "
        "Their spacing of 71 mm is inferred from the table, so SW3's two CSA values are one check, not two."
    )
    return Topic("Predictions by three codes", SOURCE, "Table 4.16", published, note)


def _estimates() -> Topic:
    run = _specimen(_CSA, 40, "110 kN")
    published = [
        Published("SW1", "Moment", "36.7 kN*m", _moment_at(run, 110e3, lambda: 0.4 * run.value("sqrtf'_c"))),
        Published(
            "SW3",
            "Moment at the greatest stress",
            "100.5 kN*m",
            _moment_at(run, 110e3, lambda: 0.8 * run.value("sqrtf'_c")),
        ),
    ]
    note = "The table follows CSA A23.3-94, which the program lacks: its 0.4 and 0.8 are put on the program's section."
    return Topic("Estimates before the tests", SOURCE, "Table 3.1", published, note)


def _head() -> Topic:
    run = _specimen(_CSA, 35, "110 kN", bolts=_BOLTS | {"diameter": "3/8 in", "hole": "13.5 mm"})
    read_off = Unresolved("The thesis refers to a plot for its value, which may be read off or rounded up.", -1.5, -1)
    published = [Published("3/8 in bolt", "Thickness of the head", "5.2 mm", run.step("t_h,req"), known=read_off)]
    note = "In a 13.5 mm hole, with $f_y = 370 MPa$."
    return Topic("The head of a bolt", SOURCE, "5.1.1", published, note)
