"""Habibi (2012): the designs of appendix A, the worked response of appendix B, and tables 6.1 and 6.2."""

import tomllib
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from importlib.resources import files
from typing import Any

from pydantic import BaseModel

from calcdoc.checks.connection import check_connection
from calcdoc.codes.catalogue import code_named
from calcdoc.engine.record import Chapter
from calcdoc.engine.units.quantities import Quantity
from calcdoc.models.post_punching import REFERENCE
from calcdoc.models.post_punching_estimates import write_code_strength
from calcdoc.project.bars import CountedBars, SpacedBars
from calcdoc.project.defaults import Raw, with_defaults
from calcdoc.project.load import read_document
from calcdoc.validation.calculation import Calculation, sheet_with
from calcdoc.validation.evidence import (
    Evidence,
    Explained,
    Misprint,
    Predictions,
    Published,
    Source,
    Specimen,
    Topic,
    Unresolved,
)

_SOURCE = Source(REFERENCE, "Transcribed by a model from a machine-read scan of the thesis, without its figures.")
_CODE, _MODEL = "CSA A23.3-04", "model.post-punching"
_ANY_LOAD = {"loads": [{"V": "100 kN"}]}
_THESIS_DIAMETERS = {"10M": 10, "15M": 15}
_MISPRINTS = {
    ("S2", "Vc"): Misprint("286.3 kN", "The row's own sizes and strength give 286.3 kN."),
    ("R2", "Vse"): Misprint("365.2 kN", "The row's own areas and strengths give 365.2 kN."),
    ("PM-9", "Vse"): Misprint("123.8 kN", "The row's own area and strength give 123.8 kN."),
}
_UNSTATED = (
    "The thesis gives neither the splitting strength nor the depth of concrete that it took over these bars, and the "
    "load goes with the first and the square of the second."
)
_NO_STEEL = "The bars rupture, and the thesis gives neither their tensile strength nor their strain at rupture."
_KNOWN = {"S1": Unresolved(_UNSTATED, 5, 6), "R2": Unresolved(_UNSTATED, 12, 13), "PM-9": Unresolved(_NO_STEEL, 7, 8)}
_LOST = Unresolved(
    "This is what a project gets by default: the top bars' depth is lost, as for SS, which leaves little concrete over "
    "the integrity bars. The thesis does not say what it took.",
    -69,
    -54,
)
_AT_THE_PEAK = (
    "The printed value is the displacement at the peak, where the upper top bars pull out; see the next table. The "
    "load then falls by only 12 to 15 %, not the 20 % of the definition in 6.4, which the program follows."
)
_NO_HARDENING = (
    "The bars pull out at a slope that depends on their hardening, which the thesis does not give: with a tensile "
    "strength of 600 MPa for the assumed 723, S1 and S2 move 15 to 17 % farther."
)
_DISPLACEMENTS = {
    **dict.fromkeys(("S1", "S2"), Unresolved(_NO_HARDENING, -24, -23)),
    "R2": Unresolved(_NO_HARDENING, -8, -7),
    "SS": Explained("The thesis's program ran with bars of 800 mm for 790 (figure B3); see the next table.", -6, -5),
    "RS": Unresolved(
        "The thesis does not say which bars lie lowest. With the 15M bars over the 10M they pull out at 116 mm, but "
        "the 10M bars rupture before that.",
        9,
        10,
    ),
    "D1": Unresolved("The thesis prints no inputs or layers for this slab. Bars of 800 mm give only 147 mm.", -11, -10),
    **dict.fromkeys(("S1-B", "S1-U"), Explained(_AT_THE_PEAK, 35, 36)),
    **dict.fromkeys(("S2-B", "S2-U", "S3-B", "S3-U"), Explained(_AT_THE_PEAK, 68, 69)),
}


class ThesisSlab(Calculation):
    """A specimen with the post-punching model. The thesis takes 10M and 15M bars as 10 and 15 mm thick."""

    def __init__(self, keys: Raw) -> None:
        super().__init__(_CODE, {**keys, **_ANY_LOAD, "models": ["post-punching"]})

    @cached_property
    def chapter(self) -> Chapter:
        connection = read_document(self._raw, "validation").connection[0]
        tables = {key: _with_thesis_diameters(getattr(connection, key)) for key in ("slab", "integrity")}
        return check_connection(connection.model_copy(update=tables), code_named(_CODE), "SI")


def _with_thesis_diameters(table: BaseModel) -> BaseModel:
    changed = {
        key: replace(bars, bar=replace(bars.bar, diameter=Quantity.of(_THESIS_DIAMETERS[bars.bar.name], "mm")))
        for key, bars in table
        if isinstance(bars, CountedBars | SpacedBars) and bars.bar.name in _THESIS_DIAMETERS
    }
    return table.model_copy(update=changed)


def evidence() -> Evidence:
    data = tomllib.loads((files("calcdoc.validation") / "data" / "habibi.toml").read_text(encoding="utf-8"))
    slabs = {name: ThesisSlab(_keys(data, name)) for name in data["table_6_2"]}
    model = _model_against_tests(data, slabs)
    topics = [_designs(), _table_6_1(data), _appendix_b(data), *_table_6_2(data, slabs)]
    topics += [_displacements(data, slabs), _causes_removed(data, slabs), _scatter(model)]
    left_out = ("Appendix A's flexural design and slab thickness, which the program does not do.",)
    title = "Integrity and post-punching response: Habibi (2012)"
    return Evidence("Habibi", title, topics, (_code_against_tests(data), model), left_out)


def _keys(data: Raw, name: str, **post_punching: str) -> Raw:
    row = data["table_6_2"][name]
    shared = {key: value for key, value in data["series"][row["series"]].items() if key != "assumed"}
    return with_defaults({"post_punching": post_punching}, with_defaults(row["keys"], shared))


def _designs() -> Topic:
    def design(h: int, span: float, live: float, **more: Any) -> Calculation:
        slab = {"h": f"{h} mm", "d": f"{h - 40} mm", "fc": "30 MPa", "fy": "400 MPa", "unit_weight": "23.5 kN/m^3"}
        bay = {"lx": f"{span} m", "ly": f"{span} m", "dead": "1.0 kPa", "live": f"{live} kPa"}
        column, bars = {"cx": "225 mm", "cy": "225 mm"}, {"bars_x": "2-15M", "bars_y": "2-15M"}
        return Calculation(_CODE, {"column": column, "slab": slab, "bay": bay, "integrity": bars, **more})

    plate = design(200, 6.0, 2.4)
    dropped = design(160, 5.6, 4.8, drop={"cx": "1825 mm", "cy": "1825 mm", "depth": "90 mm"})
    values = [
        Published(case, quantity, printed, compute, tolerance=0.1)
        for case, slab, specified, shear, area in (("A.1", plate, 291, 338, 1690), ("A.2", dropped, 306, 306, 1532))
        for quantity, printed, compute in (
            ("Shear from specified loads", f"{specified} kN", slab.step("V_spec")),
            ("Vse", f"{shear} kN", slab.step("V_se")),
            ("ΣAsb required", f"{area} mm^2", slab.demand("integrity.area")),
            ("ΣAsb provided", "1600 mm^2", slab.capacity("integrity.area")),
        )
    ]
    return Topic("Integrity bars to CSA A23.3-04", _SOURCE, "Appendix A", values, "A.1 is short of area, on purpose.")


def _code_strength(row: Raw) -> float:
    sheets = (sheet_with({"A_sb": f"{area} mm^2", "f_y": f"{strength} MPa"}) for area, strength in row["steel"])
    return sum(map(write_code_strength, sheets))


def _punching_strength(row: Raw) -> float:
    column = {"cx": f"{row['c'][0]} mm", "cy": f"{row['c'][1]} mm"}
    slab = {"h": f"{row['h']} mm", "d": f"{row['d']} mm", "fc": f"{row['fc']} MPa"}
    found = Calculation("ACI 318M-14", {"column": column, "slab": slab, **_ANY_LOAD}, nominal=True)
    return found.capacity("punching")() * found.value("b_o") * found.value("d")


def _table_6_1(data: Raw) -> Topic:
    values = [
        Published(name, key, f"{row[key]} kN", partial(strength, row), tolerance=0.2, known=_MISPRINTS.get((name, key)))
        for name, row in ((row["name"], row) for row in data["table_6_1"])
        for key, strength in (("Vc", _punching_strength), ("Vse", _code_strength))
        if key in row
    ]
    note = "The punching strength is the nominal one of ACI 318M, which the table uses."
    return Topic("Code predictions before and after punching", _SOURCE, "Table 6.1", values, note)


def _code_against_tests(data: Raw) -> Predictions:
    rows = [row for row in data["table_6_1"] if "test" in row]
    specimens = [Specimen(row["name"], f"{row['test']} kN", partial(_code_strength, row)) for row in rows]
    note = "12LG is left out: its printed test load, 70 kN, does not give its printed ratio of 1.04."
    return Predictions("The CSA rule against tests", _SOURCE, "Table 6.1", "post-punching load", specimens, note)


def _appendix_b(data: Raw) -> Topic:
    slab = ThesisSlab(_keys(data, "SS", fsp="3.28 MPa", fu="720 MPa"))
    longer = Explained("The printed value takes the 800 mm of figure B3; B.4.1's own numbers give 122 mm.", -4, -3)
    longer_too = Explained(
        "Figure B8's value follows from 800 mm too, though figure B4 shows 790. B.4.2 reaches it from 790 mm only by "
        "rounding the slope up to 20°.",
        -4,
        -3,
    )
    values = []
    for case, heading, count, load, slope, length, limit, known in (
        ("Upper top", "Top bars along x", "5", "29.84", "3.04", "223", "45", None),
        ("Lower top", "Top bars along y", "5", "63.76", "4.36", "285", "60", None),
        ("Upper integrity", "Integrity bars along y,", "2", "145", "16.72", "414", "125", longer),
        ("Lower integrity", "Integrity bars along x,", "2", "184", "20", "435", "140.6", longer_too),
    ):
        step = partial(slab.step, after=heading)
        values += [
            Published(case, "Effective bars", count, step("n"), tolerance=0),
            Published(case, "Greatest load", f"{load} kN", step("V")),
            Published(case, "Slope of the bars", f"{slope} deg", step("theta")),
            Published(case, "Development length", f"{length} mm", step("l_d")),
            Published(case, "Limiting displacement", f"{limit} mm", step("delta_max"), known=known),
        ]
    values.append(Published("All layers", "Peak", "381 kN", slab.capacity(_MODEL), tolerance=2))
    note = (
        "The appendix rounds the two effective tensile strengths to 1.8 and 2.8 MPa; a splitting strength of 3.28 MPa "
        "gives both within 0.5 %. The program counts the effective top bars from the spacings of figures B1 and B2."
    )
    return Topic("The four layers of specimen SS", _SOURCE, "Appendix B", values, note)


def _table_6_2(data: Raw, slabs: dict[str, ThesisSlab]) -> Iterator[Topic]:
    for series, shared in data["series"].items():
        values = []
        for name, row in data["table_6_2"].items():
            if row["series"] != series:
                continue
            printed, peak = f"{row['Vpp']} kN", slabs[name].capacity(_MODEL)
            inferred = (keys := _keys(data, name))["post_punching"].pop("lost_depth", None)
            quantity = "Vpp, with no loss (inferred)" if inferred else "Vpp"
            values.append(Published(name, quantity, printed, peak, tolerance=5, known=_KNOWN.get(name)))
            if inferred:
                usual = ThesisSlab(keys).capacity(_MODEL)
                values.append(Published(name, "Vpp, with the usual loss", printed, usual, tolerance=5, known=_LOST))
        yield Topic(f"Peak resistance: the slabs of {series}", _SOURCE, "Table 6.2", values, shared["assumed"])


def _displacements(data: Raw, slabs: dict[str, ThesisSlab]) -> Topic:
    values = []
    for name, row in data["table_6_2"].items():
        known = _DISPLACEMENTS.get(name)
        printed, computed = f"{row['delta_u']} mm", slabs[name].step("delta_u")
        values.append(Published(name, "Ultimate displacement", printed, computed, tolerance=5, known=known))
    return Topic("Ultimate displacements", _SOURCE, "Table 6.2", values, "With the same inputs as the peaks.")


def _causes_removed(data: Raw, slabs: dict[str, ThesisSlab]) -> Topic:
    printed = {name: f"{row['delta_u']} mm" for name, row in data["table_6_2"].items()}
    values = [
        Published(name, "Displacement at the peak", printed[name], slabs[name].step("delta_pp"), tolerance=5)
        for name, known in _DISPLACEMENTS.items()
        if known.reason == _AT_THE_PEAK
    ]
    longer = {"integrity": {"length_x": "800 mm", "length_y": "800 mm"}}
    slab = ThesisSlab(with_defaults(longer, _keys(data, "SS")))
    worked = ThesisSlab(with_defaults(longer, _keys(data, "SS", fsp=f"{2.8 / 0.85} MPa", fu="720 MPa")))
    values.append(Published("SS", "Ultimate, with 800 mm", printed["SS"], slab.step("delta_u"), tolerance=5))
    for case, axis, limit in (("Upper integrity", "y", "125 mm"), ("Lower integrity", "x", "140.6 mm")):
        computed = worked.step("delta_max", after=f"Integrity bars along {axis},")
        values.append(Published(case, "Limit, with 800 mm", limit, computed))
    note = (
        "Printed values of the tables above again, each against what the thesis is found to have worked out. The two "
        "limits take the effective tensile strength of figures B3 and B4, 2.8 MPa."
    )
    return Topic("The explained displacements, without their causes", _SOURCE, "Table 6.2, appendix B", values, note)


def _model_against_tests(data: Raw, slabs: dict[str, ThesisSlab]) -> Predictions:
    specimens = [
        Specimen(name, f"{row['test']} kN", slabs[name].capacity(_MODEL), row["series"])
        for name, row in data["table_6_2"].items()
    ]
    note = (
        "The model's tensile strengths were fitted to these same tests, and S1, S2 and R2 run with an input that is "
        "inferred from their printed peaks, so the scatter flatters it."
    )
    return Predictions("Habibi's model against tests", _SOURCE, "Table 6.2", "post-punching load", specimens, note)


def _scatter(model: Predictions) -> Topic:
    values = [
        Published("14 tests", "Mean of test over model", "1.00", model.mean, margin="0.03"),
        Published("14 tests", "Coefficient of variation", "9.0 %", model.variation, margin="1 %"),
    ]
    return Topic("Scatter of the model", _SOURCE, "Table 6.2", values, "Three of the tests run with an inferred input.")
