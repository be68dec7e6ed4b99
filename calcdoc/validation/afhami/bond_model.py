"""The bond model on the thesis's own slab (table 3.4), and its bounds (table 7.1)."""

from collections.abc import Callable
from typing import Any

from calcdoc.models.strip import diagram
from calcdoc.validation.afhami.specimens import SOURCE
from calcdoc.validation.calculation import Calculation, sheet_with
from calcdoc.validation.evidence import Published, Topic

# By the denominator of K1: Pmax/Pbond, then Pbond/Pmin for K2 = 1/2, 1/3, 1/4 and 1/5.
_RATIOS = {
    1: ("1.00", "1.10", "1.17", "1.22", "1.25"),
    2: ("1.02", "1.05", "1.13", "1.18", "1.21"),
    3: ("1.04", "1.02", "1.10", "1.15", "1.18"),
    4: ("1.05", "1.00", "1.07", "1.12", "1.15"),
}


def topics() -> list[Topic]:
    north = _connection(254, (300, 122), (286, 108), 386, 176)
    south = _connection(254, (600, 124), (286, 108), 343, 176)
    panels = [_connection(305, (400, 124), (400, 108), bottom, 300) for bottom in (386, 343)]
    values = [
        Published("North edge", "P_x", "118.4 kN", north.step("P_x")),
        Published("North edge", "P_y", "68.8 kN", north.step("P_y")),
        Published("North edge", "P_2", "256 kN", north.step("P_2")),
        Published("South edge", "P_x", "137.1 kN", south.step("P_x")),
        Published("South edge", "P_y", "69.3 kN", south.step("P_y")),
        Published("South edge", "P_2", "276 kN", south.step("P_2")),
        Published("Interior", "P_y", "119.3 kN", panels[0].step("P_y")),
        Published("Interior", "P_bond", "489 kN", lambda: sum(panel.value("P_bond") for panel in panels) / 2),
    ]
    note = (
        "From the areas and depths in the table, with the bottom bars at yield. The interior column's two panels have "
        "different bottom bars, so it is the mean of two connections."
    )
    ratios = []
    for k1, (greatest, *least) in _RATIOS.items():
        case = f"K1 = 1/{k1}".removesuffix("/1")
        ratios.append(Published(case, "Pmax/Pbond", greatest, _ratio(k1, 2, "P_max/P_bond")))
        for k2, printed in enumerate(least, 2):
            ratios.append(Published(case, f"Pbond/Pmin, K2 = 1/{k2}", printed, _ratio(k1, k2, "P_bond/P_min")))
    return [
        Topic("Bond model of the thesis's own slab", SOURCE, "Table 3.4", values, note),
        Topic("Bounds of the bond model", SOURCE, "Table 7.1", ratios, "On strips made to have each K1 and K2."),
    ]


def _connection(side: int, top_x: tuple[int, int], top_y: tuple[int, int], bottom_x: int, bottom_y: int) -> Calculation:
    """Areas in a strip and depths, in mm. The column is 305 mm by `side`; the smaller ones stand at an edge."""
    slab: dict[str, Any] = {"h": "152 mm", "fc": "34.8 MPa", "fy": "420 MPa", "bottom_cover": "20 mm"}
    for axis, (area, depth), width in (("x", top_x, 305), ("y", top_y, side)):
        slab |= {f"d{axis}": f"{depth} mm", f"rho_{axis}": area / (width * depth)}
    slab |= {"bottom_x": f"15M @ {200 * 305 / bottom_x:.2f} mm", "bottom_y": f"10M @ {100 * side / bottom_y:.2f} mm"}
    connection = {
        "column": {"cx": f"{side} mm", "cy": "305 mm"},
        "edges": {"west": "0 mm"} if side < 305 else {},
        "slab": slab,
        "loads": [{"V": "150 kN"}],
        "models": ["strip"],
        "assessment": dict.fromkeys(("sagging_x", "sagging_y"), "1000 kN*m/m"),
    }
    return Calculation("CSA A23.3-04", connection)


def _ratio(k1: int, k2: int, formula: str) -> Callable[[], float]:
    def compute() -> float:
        givens = {"w_x": "1 kN/m", "w_y": "1 kN/m", "M_neg,x": "1 kN*m", "M_neg,y": f"{1 / k1} kN*m"}
        givens |= {"c_x": f"{2 / k2} m", "c_y": f"{2 / k2} m", "M_t,x": "0 kN*m", "M_tc": "0 kN*m"}
        sheet = sheet_with(givens)
        diagram.write_interior_diagram(sheet, "x", diagram.Terms())
        return sheet.let("r", formula, "")

    return compute
