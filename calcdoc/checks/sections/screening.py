"""Which loads can govern a section, told from the stresses of three of them.

A design tries dozens of outer sections under every load. Where the stress is linear in the load, each load's plane of
stress is a mixture of those of a few others. This only guides the search: the layout that it finds is checked in full.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.checks.joint import Joint
from calcdoc.checks.joint.loads import FactoredLoad
from calcdoc.codes.candidate import Stress
from calcdoc.geometry.sections import Section

_FEWEST_LOADS = 6  # Of fewer, hardly any would be passed over.
_INDEPENDENT, _ROUNDING, _NEAR = 1e-3, 1e-10, 1e-6


@dataclass(frozen=True)
class Screen:
    """`basis` are the indices of the loads that every load is a mixture of, with these `weights`."""

    basis: list[int]
    weights: np.ndarray

    def contenders(self, stresses: Sequence[Stress], section: Section) -> list[int]:
        """The indices of the loads that give about the greatest stress. `stresses` are those of the basis."""
        if not section.corners:
            return list(range(len(self.weights)))
        greatest = abs(self.weights @ [list(map(stress.at, section.corners)) for stress in stresses]).max(axis=1)
        return np.flatnonzero(greatest >= (1 - _NEAR) * greatest.max()).tolist()


def screen_of(joint: Joint, likeliest: FactoredLoad) -> Screen | None:
    """None where the stress or the strength depends on more than a load's force and moments, or not linearly.

    The load that is `likeliest` to govern is put in the basis, since it would have to be worked anyway.
    """
    code, loads = joint.code, joint.loads
    if len(loads) < _FEWEST_LOADS or joint.plain_code or code.strength_varies or not code.moves_moments:
        return None
    if any(load.combination for load in loads):
        return None
    actions = np.array([(load.shear, joint.moment(load, "x"), joint.moment(load, "y")) for load in loads])
    actions = actions / np.maximum(abs(actions).max(axis=0), _ROUNDING)
    rest, basis, first = actions, list[int](), loads.index(likeliest)
    while (sizes := np.linalg.norm(rest, axis=1)).max() > _INDEPENDENT:
        basis.append(first if sizes[first] > sizes.max() / 4 else int(sizes.argmax()))
        direction = rest[basis[-1]] / sizes[basis[-1]]
        rest = rest - np.outer(rest @ direction, direction)
    if not basis or sizes.max() > _ROUNDING:
        return None
    return Screen(basis, np.linalg.lstsq(actions[basis].T, actions.T, rcond=None)[0].T)
