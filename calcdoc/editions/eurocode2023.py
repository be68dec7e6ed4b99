"""EN 1992-1-1:2023 with its recommended values, as data."""

from calcdoc.editions.edition import Edition, Parameter, rule_seen, seen, unseen
from calcdoc.editions.eurocode import COMBINATIONS, LOAD_FACTORS, LOADS, MATERIAL_FACTORS, PRESTRESS_FACTOR
from calcdoc.editions.requirements import HANGING_BARS, IN_SHEAR, Requirement, moments_by_factor

_PROVISIONS = {
    "combinations": COMBINATIONS,
    "factors": rule_seen("4.3"),
    "grades": unseen("5"),
    "aggregate": rule_seen("8.2.1"),
    "depth": seen("Eq. 8.91"),
    "size": seen("Eqs. 8.97, 8.98"),
    "contraflexure": seen("8.4.3(3)", but="the range of the spans' ratio"),
    "section": seen("8.4.2"),
    "long-sides": seen("8.4.2(3)", but="the length of a side that runs to a free edge"),
    "wall": unseen("8.4.2"),
    "openings": seen("8.4.2", but="the tangents, and the distance"),
    "capital": unseen("8.4.2"),
    "rho": seen("Eq. 8.95", but="the width over which the bars are averaged"),
    "k_pb": seen("Eq. 8.96"),
    "v_c": seen("Eq. 8.94"),
    "v_min": seen("Eq. 8.20"),
    "punching": seen("8.4.1(2)"),
    "footing": seen("8.4.2(6)"),
    "prestress": seen("Eqs. 8.99 to 8.103", but="the factor on prestress, and the cap on the whole gain"),
    "prestress.edge": unseen("8.4.3(4)"),
    "prestress.lift": seen("8.4.2(6)"),
    "one-way": seen("Eq. 8.27", but="the section at d from the face"),
    "stress": seen("Eq. 8.92"),
    "beta": seen("Table 8.3"),
    "beta.simple": seen("Table 8.3"),
    "reinforced": seen("Eq. 8.104"),
    "v_c,r": seen("Eqs. 8.105, 8.106"),
    "rho_w": seen("Eq. 8.107"),
    "maximum": seen("Eqs. 8.109 to 8.111"),
    "thickness": rule_seen("12.5.1"),
    "largest-bar": seen("Eqs. 12.7 to 12.9"),
    **dict.fromkeys(("studs.spacing", "stirrups.spacing"), seen("12.5.1")),
    "u_out": seen("Eq. 8.112"),
    "outer": seen("8.4.4", but="the gap under the reinforcement, and the gaps along the perimeter"),
    "integrity": seen("12.5.2", but="the least number of bars"),
    "development": unseen("11"),
}
INTEGRITY_SHARE = Parameter(
    "k_int", "0.37", "Share of integrity bars: class B, or 0.49 for C", "integrity", (0.2, 0.49)
)
_PARAMETERS = {
    "gamma_V": Parameter("gamma_V", "1.4", "Partial factor for shear", "factors", (1, 2)),
    **MATERIAL_FACTORS,
    "k_int": INTEGRITY_SHARE,
    "gamma_P": PRESTRESS_FACTOR,
    **LOAD_FACTORS,
}
_REQUIREMENTS = (
    *IN_SHEAR,
    *moments_by_factor("β"),
    Requirement(
        "flexure.transfer",
        "Transfer of moment by flexure at an edge",
        None,
        "The top bars at the edge must carry the moment that the column takes. This is not checked.",
        where=("exterior", "moment across an edge"),
    ),
    HANGING_BARS,
)
_LEFT_OUT = (
    "The depth $d$ is the code's $d_v$: no column may stand more than $d/20$ into the slab. Top bars count as given, "
    "and must be anchored $2.5*d$ and 20 diameters past the control perimeter.",
    "National annexes apply only through the parameters listed here. Annex I, on existing structures, is not applied.",
    "Flexural steel at columns; and seismic drift, on which this code has no rule at slab-column connections.",
)
_NAME = "EN 1992-1-1:2023"
_TITLE = f"CEN. Eurocode 2: Design of concrete structures, Part 1-1: General rules and rules for buildings ({_NAME})."

EDITIONS = (
    Edition(
        _NAME,
        "EN 2023",
        2023,
        "SI",
        _TITLE,
        _PROVISIONS,
        _PARAMETERS,
        _REQUIREMENTS,
        _LEFT_OUT,
        "EN 1990",
        LOADS,
        strongest_steel=700,
    ),
)
