"""What is so at a connection, as far as it decides which requirements apply."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from calcdoc.checks.punching.procedure import Punching
from calcdoc.editions.requirements import Circumstance, Requirement
from calcdoc.geometry.faces import OTHER_AXIS
from calcdoc.project.connection import Case, Connection, Load

# The provisions for a slab that hangs on its column, and those for a frame that sways or has no moments given.
_OF_A_SUPPORT = ("integrity", "band.edge", "band.interior")
_OF_A_FRAME = ("drift", "beta.simple")


class Finding(NamedTuple):
    """`otherwise` says, in print, how things stand if it does not hold."""

    holds: bool
    otherwise: str


@dataclass(frozen=True)
class Circumstances:
    """Without `punching` the shear is out of scope, and what cannot then be told is taken to hold."""

    connection: Connection
    punching: Punching | None
    concrete_is_enough: bool
    no_section_fits: bool = False
    has_free_edge: bool = True

    @property
    def position(self) -> str | None:
        if self.punching:
            return self.punching.inner.candidates[0].section.position
        return None if self.has_free_edge else "interior"

    def excuse(self, requirement: Requirement) -> str:
        """Why a requirement is not for this kind of member, if it is not."""
        connection = self.connection
        if connection.footing and requirement.provision in (*_OF_A_SUPPORT, *_OF_A_FRAME):
            return "this is a footing"
        if connection.slab.face == "bottom" and requirement.provision in _OF_A_SUPPORT:
            return "the slab does not rest on this column"
        if self.punching and requirement.provision and not self.punching.joint.code.has(requirement.provision):
            return "the slab is prestressed"
        if connection.footing and self.no_section_fits and requirement.key != "punching":
            return "no section fits in the pad"
        return ""

    def find(self, circumstance: Circumstance) -> Finding:
        connection = self.connection
        match circumstance:
            case "interior":
                return Finding(self.position in ("interior", None), "the column is an exterior one")
            case "exterior":
                return Finding(self.position != "interior", "the column is an interior one")
            case "drop":
                return Finding(connection.drop is not None, "none is given")
            case "bolts":
                return Finding(connection.drilled is not None, "none is given")
            case "reinforced" if self.punching and self.punching.joint.why_no_reinforcement:
                return Finding(False, "none is counted")
            case "reinforced" if connection.studs or connection.stirrups or connection.drilled:
                return Finding(not self.concrete_is_enough, "the concrete alone is enough")
            case "reinforced":
                return Finding(False, "none is given")
            case "moment":
                return Finding(self._has_moment or not self._states_moments, "every moment is given as zero")
            case "moment across an edge":
                return Finding(
                    self._has_moment_across_edge or not self._states_moments, "no moment acts across an edge"
                )
            case "moments stated":
                return Finding(self._states_moments, "a moment is not given")
            case "drift given":
                return Finding(connection.seismic is not None, "none is given")
            case "integrity given":
                tendons = connection.prestress and connection.prestress.tendons_x and connection.prestress.tendons_y
                return Finding(connection.integrity is not None or bool(tendons), "none is given")
            case "beta from moments" if connection.footing:
                return Finding(connection.beta is None, "β is given")
            case "beta from moments":
                return Finding(connection.beta is None and self._has_moment, "β is not found from moments")
            case "simple beta" if connection.beta is not None:
                return Finding(False, "β is given")
            case "simple beta":
                return Finding(self._has_load_without_moment, "β is found from the moments")
            case "high shear":
                return Finding(self._shear_is_high, "the shear stress is too low")

    @property
    def _actions(self) -> list[Load | Case]:
        """Every load and case. An area load without a case of its kind is one that states no moment."""
        cases, bay = self.connection.cases, self.connection.bay
        actions: list[Load | Case] = [*self.connection.loads, *((*cases.W, *cases.E) if cases else ())]
        on_bay = {"D": bay.loaded, "L": bay.live is not None, "S": bay.snow is not None} if bay else {}
        for kind in () if self.connection.direct_design else "DLS":
            if case := getattr(cases, kind, None):
                actions.append(case)
            elif on_bay.get(kind):
                actions.append(Case())
        return actions

    @cached_property
    def _states_moments(self) -> bool:
        return all(action.Mx is not None and action.My is not None for action in self._actions)

    @property
    def _has_moment(self) -> bool:
        if self.punching:
            return self.punching.joint.has_moments
        return any(moment and moment.si for action in self._actions for moment in (action.Mx, action.My))

    @property
    def _has_load_without_moment(self) -> bool:
        if self.punching:
            return not all(load.has_moment for load in self.punching.joint.loads)
        return not self._has_moment

    @property
    def _has_moment_across_edge(self) -> bool:
        if self.punching is None:
            return self._has_moment
        joint, section = self.punching.joint, self.punching.inner.candidates[0].section
        across = [about for axis, about in OTHER_AXIS.items() if section.open_along(axis)]
        return any(joint.column_moment(load, about) for load in joint.loads for about in across)

    @property
    def _shear_is_high(self) -> bool:
        if self.punching is None:
            return True
        inner = self.punching.inner
        case = max(inner.cases_on(inner.candidates[0]), key=lambda case: case.load.shear)
        return self.punching.joint.code.flexure().needs_least_steel(case.sheet.trial())
