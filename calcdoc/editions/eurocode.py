"""Editions of Eurocode 2 and its nationally determined parameters, as data."""

from calcdoc.editions.edition import Edition, Parameter, rule_seen, seen, unseen
from calcdoc.editions.requirements import BY_FLEXURE, GIVE_MOMENTS, IN_SHEAR, Requirement, moments_by_factor

COMBINATIONS = seen("6.4.3.2", but="the ψ factors, and the combination with earthquake")
_PROVISIONS = {
    "combinations": COMBINATIONS,
    "factors": rule_seen("Table 2.1N"),
    "f_cd": unseen("3.1.6"),
    "block": seen("3.1.7(3)"),
    "depth": seen("Eq. 6.32"),
    **dict.fromkeys(("section", "capital"), seen("6.4.2")),
    "openings": seen("6.4.2(3)"),
    "head": seen("Eqs. 6.34, 6.35"),
    "stress": seen("Eq. 6.38"),
    "beta": seen("Eq. 6.39"),
    "beta.simple": seen("Fig. 6.21N"),
    "k": seen("Table 6.1"),
    "W_1": seen("Eq. 6.40"),
    "W_1.interior": seen("Eq. 6.41"),
    "beta.round": seen("Eq. 6.42"),
    "beta.biaxial": seen("Eq. 6.43"),
    "beta.edge": seen("Eq. 6.44"),
    "W_1.edge": seen("Eq. 6.45"),
    "beta.corner": seen("Eq. 6.46"),
    "reduced": seen("Fig. 6.20"),
    "inward": seen("6.4.3"),
    "rho": seen("6.4.4(1)"),
    "v_c": seen("Eq. 6.47"),
    "v_min": seen("Eq. 6.3N"),
    "punching": seen("6.4.4"),
    "footing": seen("Eq. 6.48"),
    "footing.search": seen("6.4.4(2)"),
    "footing.resistance": seen("Eq. 6.50"),
    "footing.stress": seen("Eqs. 6.49, 6.51"),
    "prestress": seen("Eq. 6.47", but="the factor on prestress, and the limit on the stress"),
    "prestress.edge": unseen("6.4.4(1)"),
    "prestress.lift": unseen("6.4.3, 9.4.3"),
    "least-thickness": seen("7.4.2", but="K for a flat slab"),
    "one-way": seen("6.2.2", but="the section at d from the face"),
    "u_0": seen("6.4.5(3)"),
    "nu": seen("Eq. 6.6N"),
    "face": seen("6.4.5(3)"),
    "reinforced": seen("Eq. 6.52"),
    "maximum": seen("6.4.5(1)"),
    "u_out": seen("Eq. 6.54"),
    "outer": seen("6.4.5(4)"),
    **dict.fromkeys(("studs.spacing", "stirrups.spacing"), seen("9.4.3")),
    "least": seen("9.4.3(2), Eq. 9.11"),
    "thickness": seen("9.3.2(1)"),
    "transfer": seen("Annex I.1.2"),
    **dict.fromkeys(("width", "flexure"), unseen("9.4.2")),
    "integrity": seen("9.4.1(3)"),
    "tensile": unseen("3.1"),
    "development": rule_seen("8.4", but="poor bond above 250 mm"),
    "lap": rule_seen("8.7"),
    "hook": unseen("8.4"),
    "anchors": seen("Eq. 6.52", but="its use for anchors"),
    "joint": seen("Eq. 6.25"),
}

# The recommended values. Those of EN 1990 enter the load combinations, and are not steps.
LOAD_FACTORS = {
    "gamma_G": Parameter("gamma_G", "1.35", "Partial factor for permanent actions", "combinations", (1, 2)),
    "gamma_Q": Parameter("gamma_Q", "1.5", "Partial factor for variable actions", "combinations", (1, 2)),
    "psi_0L": Parameter("psi_0,L", "0.7", "Combination factor for imposed load", "combinations", (0, 1)),
    "psi_0S": Parameter("psi_0,S", "0.5", "Combination factor for snow", "combinations", (0, 1)),
    "psi_0W": Parameter("psi_0,W", "0.6", "Combination factor for wind", "combinations", (0, 1)),
    "psi_2L": Parameter("psi_2,L", "0.3", "Quasi-permanent factor for imposed load", "combinations", (0, 1)),
}
MATERIAL_FACTORS = {
    "gamma_c": Parameter("gamma_c", "1.5", "Partial factor for concrete", "factors", (1, 2)),
    "gamma_s": Parameter("gamma_s", "1.15", "Partial factor for steel", "factors", (1, 2)),
}
PRESTRESS_FACTOR = Parameter("gamma_P", "1.0", "Partial factor for favourable prestress", "prestress", (0.7, 1))
_A1_PARAMETERS = {
    **MATERIAL_FACTORS,
    "alpha_cc": Parameter("alpha_cc", "1.0", "Factor for long-term effects", "f_cd", (0.8, 1)),
    "C_Rdc": Parameter("C", "0.18", "Coefficient of the punching resistance", "v_c", (0.05, 0.18)),
    "C_min": Parameter("C_min", "0.035", "Coefficient of the least resistance", "v_min", (0.02, 0.06)),
    "C_max": Parameter("C_max", "0.4", "Coefficient of the greatest stress at the face", "face", (0.2, 0.5)),
    "k_max": Parameter("k_max", "1.5", "Greatest gain from shear reinforcement", "maximum", (1, 2.5)),
    "k_out": Parameter("k_out", "1.5", "From the last row to the outer perimeter, in depths", "outer", (0.5, 2)),
    "k_1": Parameter("k_1", "0.1", "Share of the precompression that adds to the resistance", "prestress", (0, 0.15)),
    "gamma_P": PRESTRESS_FACTOR,
    **LOAD_FACTORS,
}
_2004_PARAMETERS = _A1_PARAMETERS | {"k_max": _A1_PARAMETERS["k_max"]._replace(in_force=False)}
STORAGE = {"psi_0L": 1.0, "psi_2L": 0.8}

_TITLE = "CEN. Eurocode 2: Design of concrete structures, Part 1-1: General rules and rules for buildings"
LOADS = "CEN. Eurocode: Basis of structural design (EN 1990:2002)."

_REQUIREMENTS = (
    *IN_SHEAR,
    Requirement("punching.face", "Shear at the column face", "face", "It was not reached.", made_by=("punching.face",)),
    *moments_by_factor("β", made_by="punching.face"),
    Requirement(
        "flexure.transfer",
        "Transfer of moment by flexure at an edge",
        "transfer",
        GIVE_MOMENTS,
        made_by=BY_FLEXURE,
        where=("exterior", "moment across an edge"),
        needs="moments stated",
    ),
    Requirement(
        "integrity.area",
        "Integrity bars",
        "integrity",
        "Two bottom bars each way must pass through an internal column. Give the table integrity.",
        made_by=("integrity.*",),
        needs="integrity given",
        where=("interior",),
    ),
)
_LEFT_OUT = (
    "In-plane stress is taken as zero, but for prestress that is given. "
    "National annexes apply only through the parameters listed here.",
    "Flexural steel at interior columns, and reinforcement along free edges, are not checked.",
    "Seismic drift: this code has no rule on it at slab-column connections.",
)


def _edition(name: str, year: int, parameters: dict[str, Parameter]) -> Edition:
    reference = f"{_TITLE} ({name}, with AC:2010)."
    return Edition(
        name, "EN", year, "SI", reference, _PROVISIONS, parameters, _REQUIREMENTS, _LEFT_OUT, "EN 1990", LOADS
    )


EDITIONS = (
    _edition("EN 1992-1-1:2004", 2004, _2004_PARAMETERS),
    _edition("EN 1992-1-1:2004+A1:2014", 2014, _A1_PARAMETERS),
)
