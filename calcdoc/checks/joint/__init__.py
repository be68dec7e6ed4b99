"""One connection with all that its checks share, and its loads entered where a check needs them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from calcdoc.checks.joint import soil
from calcdoc.checks.joint.loads import FactoredLoad, combined, given_load, write_parts
from calcdoc.checks.joint.slab_details import details_of
from calcdoc.checks.joint.supports import pad_of, si_of
from calcdoc.codes.candidate import Candidate, LoadTerms
from calcdoc.codes.code import Code
from calcdoc.codes.footings import OnSoil
from calcdoc.codes.slab_details import SlabDetails
from calcdoc.engine.recording.sheet import Sheet
from calcdoc.engine.units import AREA_LOAD, FLOOR_AREA, LENGTH
from calcdoc.geometry.faces import AXES, OTHER_AXIS
from calcdoc.geometry.layouts import Layout
from calcdoc.geometry.plan import Plan
from calcdoc.geometry.sections import Section
from calcdoc.geometry.shapes import ORIGIN, Point
from calcdoc.project.connection import Connection

_ROUNDING = 1e-4
_TURNED = {"x": {"x": "+ {}*cos(theta)", "y": "+ {}*sin(theta)"}, "y": {"y": "+ {}*cos(theta)", "x": "- {}*sin(theta)"}}

Effort = Literal["least steel", "any", "rough"]


@dataclass(frozen=True)
class Joint:
    """`loads` are those that the code's method covers; their moments act about `moment_origin`.

    With less `effort` it only asks whether some layout works: "any" stops a full design at its first, and "rough" may
    miss one that a full design would find. One that has a
    `layout` takes that in place of its own. `uplift` are the loads that put the other face in tension. A footing or a
    prestressed slab has its own form of the `code`, and `plain_code` is then the project's.
    """

    connection: Connection
    code: Code
    plan: Plan
    loads: tuple[FactoredLoad, ...]
    moment_origin: Point = ORIGIN
    effort: Effort = "least steel"
    layout: Layout | None = None
    uplift: tuple[FactoredLoad, ...] = ()
    plain_code: Code | None = None

    @property
    def project_code(self) -> Code:
        return self.plain_code or self.code

    @property
    def face(self) -> str:
        """That in tension."""
        return self.connection.slab.face

    @property
    def why_no_reinforcement(self) -> str:
        return self.code.why_no_reinforcement if isinstance(self.code, OnSoil) else ""

    def under(self, code: Code) -> "Joint":
        return replace(self, code=code, plain_code=self.project_code)

    @cached_property
    def moment_spans(self) -> frozenset[str]:
        """The axes along which any moment acts, during a retrofit's works too."""
        pad, plan = pad_of(self.connection), self.plan
        if self.connection.footing and (plan.openings or plan.support.polygon or (pad and pad.centre != ORIGIN)):
            return frozenset(AXES)
        works = self.connection.works and self.connection.works.construction
        loads = [*self.loads, *([given_load("", works)] if works else [])]
        return frozenset(
            axis
            for axis, unit in AXES.items()
            if self.moment_origin.dot(unit) or any(self.moment(load, OTHER_AXIS[axis]) for load in loads)
        )

    @cached_property
    def details(self) -> SlabDetails:
        return details_of(self.connection, self.plan)._replace(bars_turned=bool(self.bars_angle))

    @cached_property
    def has_moments(self) -> bool:
        return any(load.has_moment for load in self.loads)

    @property
    def bars_angle(self) -> float:
        """From the column's own x to the slab's bars along x."""
        angle = si_of(self.connection.slab.angle) - self.plan.frame.angle
        return angle if abs(math.sin(angle)) > _ROUNDING else 0.0

    def moment(self, load: FactoredLoad, about: str) -> float:
        """A load's moment about one of the column's own axes. What only rounding leaves of it is none."""
        if not self._turns_moments:
            return load.moment(about)
        moments = Point(load.moment("x"), load.moment("y"))
        own = moments.turned(-self.plan.frame.angle).dot(AXES[about])
        return own if abs(own) > _ROUNDING * math.hypot(*moments) else 0.0

    def column_moment(self, load: FactoredLoad, about: str) -> float:
        """A load's moment about an axis through the column's centre."""
        arm = self.moment_origin.x if about == "y" else -self.moment_origin.y
        return self.moment(load, about) + load.shear * arm

    def that_count(self, sections: Sequence[Section]) -> list[Section]:
        return soil.sections_of_a_footing(self.plan, sections) if self.connection.footing else list(sections)

    def write_load(self, sheet: Sheet, load: FactoredLoad, candidate: Candidate) -> LoadTerms:
        """What crosses a section."""
        if not isinstance(self.code, OnSoil):
            self.write_shear(sheet, load, candidate)
            return self.write_moments(sheet, load, AXES, as_given=candidate.moments_centred)
        terms, slopes = self.write_pressure(sheet, load)
        net = soil.write_net_load(sheet, self.connection, self.code, candidate, terms.moments, slopes)
        return terms._replace(moments=net, own=terms.moments)

    def write_pressure(self, sheet: Sheet, load: FactoredLoad) -> tuple[LoadTerms, list[str]]:
        """The column's load on a footing and the soil's under it, with the axes along which that varies."""
        assert isinstance(self.code, OnSoil)
        self.write_shear(sheet, load)
        terms, heaviest = self.write_moments(sheet, load, AXES), max(each.shear for each in self.loads)
        return terms, soil.write_pressure(sheet, self.connection, self.code, self.plan, terms.moments, heaviest)

    def write_shear(self, sheet: Sheet, load: FactoredLoad, candidate: Candidate | None = None) -> None:
        """With a `candidate`, area load that stands inside its section is left out, where the code allows."""
        name = self.code.load_notation.shear
        if load.given:
            sheet.given(name, load.given["V"], self._shear_in_words)
            return
        if load.parts:
            write_parts(sheet, load)
            sheet.let(name, "V_sum", "Factored shear")
            return
        assert load.combination
        formula, description = combined(sheet, load.combination, "V"), self._shear_in_words
        area_load = combined(sheet, load.combination, "w")
        if candidate and area_load and self.code.deducts_inner_load and candidate.section.enclosed_area < sheet["A_t"]:
            sheet.let("w_f", area_load, "Factored area load", load.clause, unit=AREA_LOAD)
            if candidate.section.shape == "rectangle":
                sheet.let("A_in", "l_x*l_y", "Area inside the section", unit=FLOOR_AREA)
            else:
                sheet.read(
                    "A_in", candidate.section.enclosed_area, FLOOR_AREA, "Area inside the section, from the plan"
                )
            formula, description = f"{formula} - w_f*A_in", "Factored shear, less the load inside the section"
        sheet.let(name, formula, description, load.clause)

    def write_moments(
        self, sheet: Sheet, load: FactoredLoad, axes: Iterable[str], *, as_given: bool = False
    ) -> LoadTerms:
        """About the column's centre, or about their own origin. One that is zero is left undefined."""
        defined, axes = [], list(axes)
        if self._turns_moments and any(self.moment(load, about) for about in axes):
            for about in filter(load.moment, AXES):
                name = self.code.load_notation.moment_about(about.upper())
                self._write_as_given(sheet, load, about, name, f"Factored moment about the project's {about.upper()}")
        for about in axes:
            name, along = self.code.load_notation.moment_about(about), OTHER_AXIS[about]
            arm = 0 if as_given else self.moment_origin.dot(AXES[along])
            own = f"M_0,{about}" if arm else name
            if self.moment(load, about):
                self._write_moment(sheet, load, about, own)
            if arm:
                sheet.read(f"{along}_0", arm, LENGTH, "Centroid of the shortest section, about which moments are given")
                shift = f"{'+' if about == 'y' else '-'} {self.code.load_notation.shear}*{along}_0"
                formula = f"{own} {shift}" if self.moment(load, about) else shift.removeprefix("+ ")
                sheet.let(name, formula, f"Moment about {about}, moved to the column's centre")
            if arm or self.moment(load, about):
                defined.append(about)
        return LoadTerms(tuple(defined), not load.has_moment, self.connection.beta is not None)

    @cached_property
    def _turns_moments(self) -> bool:
        """Those of the direct design method are about the column's own axes already."""
        return bool(self.plan.frame.angle) and not self.connection.direct_design

    @cached_property
    def _shear_in_words(self) -> str:
        if self.connection.footing or self.connection.from_above:
            return "Factored load from above"
        return "Factored shear" if self.connection.slab.face == "top" else "Factored uplift"

    def _write_moment(self, sheet: Sheet, load: FactoredLoad, about: str, name: str) -> None:
        at_column = self.moment_origin.dot(AXES[OTHER_AXIS[about]]) == 0
        description = f"Factored moment about {about}, at the " + ("column's centre" if at_column else "centroid")
        if not self._turns_moments:
            self._write_as_given(sheet, load, about, name, description)
            return
        terms = (
            term.format(self.code.load_notation.moment_about(axis.upper()))
            for axis, term in _TURNED[about].items()
            if load.moment(axis)
        )
        sheet.let(name, " ".join(terms).removeprefix("+ "), description.replace("about", "about the column's own"))

    def _write_as_given(self, sheet: Sheet, load: FactoredLoad, about: str, name: str, description: str) -> None:
        if load.given:
            sheet.given(name, load.given[f"M{about}"], description)
        elif load.parts:
            sheet.let(name, f"M_sum,{about.upper()}", description)
        elif load.combination:
            sheet.let(name, combined(sheet, load.combination, f"M{about}"), description, load.clause)
