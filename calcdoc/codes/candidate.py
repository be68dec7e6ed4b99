"""A critical section in its setting, and the stress on it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from calcdoc.codes.slab_details import SlabDetails
from calcdoc.geometry.faces import AXES, Face
from calcdoc.geometry.plan import Plan
from calcdoc.geometry.sections import Section
from calcdoc.geometry.shadows import Shade
from calcdoc.geometry.shapes import ORIGIN, Point

StressModel = Literal["auto", "commentary", "general", "aci421"]


def overhang_name(side: Face) -> str:
    return f"a_{side[0].upper()}"


@dataclass(frozen=True)
class Candidate:
    """`moment_spans` names the axes along which some load's moment acts: "x" for an My.

    With `moments_centred` the loads' moments are about this section's centroid, else about the column's centre.
    An `outer` section lies outside shear reinforcement.
    """

    section: Section
    plan: Plan
    shadows: tuple[Shade, ...]
    chosen_model: StressModel
    moment_spans: frozenset[str]
    moments_centred: bool = False
    outer: bool = False
    details: SlabDetails = SlabDetails()  # noqa: RUF009 (immutable)

    @cached_property
    def model(self) -> Literal["commentary", "general"]:
        """How J is found."""
        plain = self.section.shape == "rectangle" and len(self.section.open) < 2
        return (
            "commentary" if self.chosen_model == "commentary" or (self.chosen_model == "auto" and plain) else "general"
        )

    @property
    def has_closed_forms(self) -> bool:
        """Whether formulas in the support's sides and overhangs give the section before any loss."""
        return self.section.square and not self.plan.support.polygon

    @property
    def takes_guide_shares(self) -> bool:
        """Whether γv is that of ACI 421.1R."""
        return self.chosen_model == "aci421" or (self.outer and self.chosen_model != "commentary")

    @cached_property
    def spans(self) -> tuple[str, ...]:
        """The axes along which the stress can vary."""
        if self.plan.wall:
            return ()
        centroid = self.section.centroid
        spans = tuple(axis for axis, unit in AXES.items() if axis in self.moment_spans or centroid.dot(unit) != 0)
        return tuple(AXES) if spans and (self.section.shape == "other" or self.has_product) else spans

    @cached_property
    def has_product(self) -> bool:
        """Whether a product of inertia is worked out, if the stress varies at all."""
        return self.model == "general" and (self.section.shape == "other" or len(self.section.open) == 2)


class LoadTerms(NamedTuple):
    """The load on a sheet. Its moments about the axes in `moments` are defined, and the others are zero.

    It is `concentric` if it has no moment, whatever the other loads have.
    """

    moments: tuple[str, ...]
    concentric: bool
    beta_given: bool
    # On a footing: the axes about which the column itself has a moment, before the soil's is taken off.
    own: tuple[str, ...] = ()


class Stress(NamedTuple):
    """A plane of stress over a section. `greatest` is its absolute value at `point`; `direct` is from shear alone.

    `face_factor` names the factor for moment transfer at the column's face, under a code that has one. `moment` is the
    resultant about the centroid, where the stress that it adds at `point` is in proportion to it; or else zero.
    """

    greatest: float
    direct: float
    mean: float
    slope: Point = ORIGIN
    centroid: Point = ORIGIN
    point: Point | None = None
    face_factor: str = "beta"
    moment: float = 0.0

    def at(self, point: Point) -> float:
        (slope_x, slope_y), (x, y), (x_c, y_c) = self.slope, point, self.centroid
        return self.mean + (slope_x * (x - x_c) + slope_y * (y - y_c))

    def greatest_on(self, section: Section) -> tuple[float, Point]:
        """In absolute value, and the first point that has it."""
        mean, (slope_x, slope_y), (x_c, y_c) = self.mean, self.slope, self.centroid
        points = section.corners or [point for side in section.sides for point in side.extremes(self.slope)]
        stresses = [abs(mean + (slope_x * (x - x_c) + slope_y * (y - y_c))) for x, y in points]
        return (greatest := max(stresses)), points[stresses.index(greatest)]
