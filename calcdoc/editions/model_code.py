"""fib Model Code 2010, as data."""

from calcdoc.editions.edition import Edition, Parameter, rule_seen, seen, unseen
from calcdoc.editions.eurocode import COMBINATIONS, LOAD_FACTORS, LOADS, MATERIAL_FACTORS
from calcdoc.editions.eurocode2023 import INTEGRITY_SHARE
from calcdoc.editions.requirements import HANGING_BARS, IN_SHEAR, Requirement, moments_by_factor

_PROVISIONS = {
    "combinations": COMBINATIONS,
    "factors": rule_seen("4.5"),
    "grades": unseen("5"),
    "aggregate": seen("Eq. 7.3-62"),
    "aggregate.none": unseen("7.3.5.3"),
    "depth": rule_seen("7.3.5.2"),
    "root": seen("Eq. 7.3-61", but="the cap of 8"),
    "contraflexure": seen("7.3.5.4", but="the range of the spans' ratio"),
    "section": seen("7.3.5.2"),
    **dict.fromkeys(("long-sides", "wall", "openings", "capital"), unseen("7.3.5.2")),
    "strip": seen("Eq. 7.3-76"),
    "strip.edge": unseen("7.3.5.4"),
    "m_Ed": seen("Eqs. 7.3-71 to 7.3-74"),
    "m_Rd": unseen("7.3.5.4"),
    "psi.1": seen("Eq. 7.3-70"),
    "psi.2": seen("Eq. 7.3-75"),
    "psi.3": seen("7.3.5.4"),
    "psi.greater": unseen("7.3.5.4"),
    "k_psi": seen("Eq. 7.3-63"),
    "v_c": seen("Eq. 7.3-61"),
    "punching": seen("7.3.5.3"),
    "footing": unseen("7.3.5.2"),
    "stress": seen("7.3.5.2"),
    "beta": rule_seen("7.3.5.2"),
    "beta.simple": seen("7.3.5.2", but="its conditions"),
    "reinforced": seen("Eqs. 7.3-60, 7.3-64"),
    "zone": unseen("7.3.5.3"),
    "sigma_swd": seen("Eq. 7.3-65"),
    "bond": unseen("7.3.5.3"),
    "maximum": seen("Eq. 7.3-69"),
    "least": rule_seen("7.3.5.3"),
    **dict.fromkeys(("largest-bar", "studs.spacing", "stirrups.spacing"), unseen("7.13.5.3")),
    "outer": unseen("7.3.5.5"),
    "integrity": unseen("7.3.5.6"),
    "development": unseen("7.13"),
}
_PARAMETERS = {
    **MATERIAL_FACTORS,
    "gamma_c_accidental": Parameter("gamma_c,a", "1.2", "Accidental partial factor for concrete", "factors", (1, 2)),
    "k_sys_studs": Parameter("k_sys", "2.8", "Greatest gain from headed studs", "maximum", (1, 2.8)),
    "k_sys_stirrups": Parameter("k_sys", "2.0", "Greatest gain from stirrups", "maximum", (1, 2.4)),
    "k_int": INTEGRITY_SHARE,
    **{key: each._replace(set_by="EN 1990") for key, each in LOAD_FACTORS.items()},
}
_REQUIREMENTS = (
    *IN_SHEAR,
    *moments_by_factor("the coefficient of eccentricity"),
    Requirement(
        "flexure.strip",
        "Flexure of the support strips",
        "m_Rd",
        "The bars are taken to be enough for the moments. Give them both ways to check them, and at a wall level III.",
        made_by=("flexure.strip-*",),
    ),
    HANGING_BARS,
)
_LEFT_OUT = (
    "The depth $d$ is also the code's $d_v$: no column may stand into the slab. Top bars count as given, and must be "
    "spread over the support strip and anchored past it.",
    "Loads are combined by EN 1990. Level IV of approximation is not offered.",
    "Seismic drift at slab-column connections.",
)
_NAME, _TITLE = "fib Model Code 2010", "fib. Model Code for Concrete Structures 2010."

EDITIONS = (
    Edition(
        _NAME,
        "fib",
        2010,
        "SI",
        _TITLE,
        _PROVISIONS,
        _PARAMETERS,
        _REQUIREMENTS,
        _LEFT_OUT,
        "EN 1990",
        LOADS,
        strongest_steel=600,
    ),
)
