"""What an edition asks at a connection, and the requirements that codes share.

One that is never checked at any connection belongs in the edition's `left_out`, unless it can govern the connection.
"""

from dataclasses import dataclass
from typing import Literal

# What may be so at a connection. `checks/requirements/circumstances.py` tests each.
Circumstance = Literal[
    "interior",
    "exterior",
    "drop",
    "reinforced",
    "bolts",
    "moment",
    "moment across an edge",
    "moments stated",
    "drift given",
    "integrity given",
    "beta from moments",
    "simple beta",
    "high shear",
]
# Those that a requirement may apply in, as the manual words them.
CIRCUMSTANCES: dict[Circumstance, str] = {
    "interior": "the column is interior",
    "exterior": "the column is at an edge or corner",
    "drop": "there is a drop",
    "reinforced": "reinforcement is given and needed",
    "bolts": "there are bolts",
    "moment": "not every moment is given as zero",
    "moment across an edge": "a moment acts across an edge, or is not given",
    "beta from moments": "β comes from moments",
    "simple beta": "a load has no moment, and `beta` is not given",
    "high shear": "the shear stress is above the rule's threshold",
}


@dataclass(frozen=True)
class Requirement:
    """It applies `where` all those circumstances hold, and is made by the checks whose ids match a pattern `made_by`.

    If there are none, or a circumstance that it `needs` does not hold, the check `key` is left with `to_do` as reason.
    """

    key: str
    title: str
    provision: str | None
    to_do: str
    made_by: tuple[str, ...] = ()
    where: tuple[Circumstance, ...] = ()
    needs: Circumstance | None = None


_NO_LAYOUT = "No layout was found to check."
GIVE_MOMENTS = "A moment that is not given is taken as zero. Give Mx and My for each load or case, even if zero."

IN_SHEAR = (
    Requirement("punching", "Punching shear at the column", "punching", "It was not reached.", made_by=("punching",)),
    Requirement(
        "punching.drop",
        "Punching shear outside a drop",
        "section",
        "It was not reached.",
        made_by=("punching.drop*",),
        where=("drop",),
    ),
    Requirement(
        "punching.reinforced",
        "Strength and detailing of shear reinforcement",
        "reinforced",
        _NO_LAYOUT,
        made_by=("punching.reinforced", "retrofit.after", "punching.fit", "retrofit.fit"),
        where=("reinforced",),
    ),
    Requirement(
        "punching.outer",
        "Punching shear outside the reinforcement",
        "outer",
        _NO_LAYOUT,
        made_by=("punching.outer*", "retrofit.outer*"),
        where=("reinforced",),
    ),
    Requirement(
        "retrofit.unstrengthened",
        "Strength should the bolts be lost",
        None,
        "There is no layout, or no gravity load, to check.",
        made_by=("retrofit.unstrengthened*",),
        where=("bolts", "reinforced"),
    ),
)
BY_FLEXURE = ("flexure.x", "flexure.y", "flexure.reversed-*", "flexure.limit-*")
MOMENT_TRANSFER = Requirement(
    "punching.moment",
    "Transfer of unbalanced moment",
    "stress",
    GIVE_MOMENTS,
    made_by=BY_FLEXURE,
    where=("moment",),
    needs="moments stated",
)
DRIFT = Requirement(
    "seismic.drift",
    "Seismic drift",
    "drift",
    "Give seismic.drift where the building's seismic design calls for this check.",
    made_by=("seismic.*",),
    needs="drift given",
)
HANGING_BARS = Requirement(
    "integrity.area",
    "Integrity bars",
    "integrity",
    "Where collapse must not spread, bottom bars through the column must carry the slab. Give the table integrity.",
    made_by=("integrity.*",),
    needs="integrity given",
)


def moments_by_factor(factor: str, made_by: str = "punching") -> tuple[Requirement, Requirement]:
    """For a code that takes moments through one factor on the shear, with simple values where there are none."""
    simple = (
        "The structure must be braced, and adjacent spans differ by at most 25 %. Otherwise give Mx and My, or beta."
    )
    return (
        Requirement(
            "punching.moment",
            "Transfer of moment by shear",
            "beta",
            GIVE_MOMENTS,
            made_by=(made_by,),
            where=("beta from moments",),
            needs="moments stated",
        ),
        Requirement(
            "punching.simple-beta",
            f"Conditions for {factor} without moments",
            "beta.simple",
            simple,
            where=("simple beta",),
        ),
    )
