"""How one requirement stands, once a connection's checks are made."""

import re
from collections.abc import Collection
from fnmatch import translate
from functools import cache
from typing import Literal, NamedTuple

from calcdoc.checks.requirements.circumstances import Circumstances
from calcdoc.editions.requirements import Requirement
from calcdoc.engine.record.entries import Check

_NOT_REACHED = "It rests on the check of punching shear, which is out of scope here."


class Settlement(NamedTuple):
    """`reason` is why it does not apply; or why it is not checked, where no check says so yet."""

    requirement: Requirement
    state: Literal["made", "does not apply", "not checked"]
    reason: str = ""


def settle(requirement: Requirement, checks: Collection[Check], circumstances: Circumstances) -> Settlement:
    """Only a check on the sheet makes a requirement, so one that a procedure passes over is left to the engineer."""
    makes_it = _pattern(requirement.made_by).match
    own = [check for check in checks if makes_it(check.key)]
    if not own and (excuse := circumstances.excuse(requirement)):
        return Settlement(requirement, "does not apply", excuse)
    absent = next((found for found in map(circumstances.find, requirement.where) if not found.holds), None)
    if absent and all(check.status == "info" for check in own):
        return Settlement(requirement, "does not apply", absent.otherwise)
    lacking = not absent and requirement.needs and not circumstances.find(requirement.needs).holds
    if lacking or not requirement.made_by:
        return Settlement(requirement, "not checked", requirement.to_do)
    if not own:
        return Settlement(requirement, "not checked", requirement.to_do if circumstances.punching else _NOT_REACHED)
    if any(check.status in ("not-checked", "out-of-scope") for check in own):
        return Settlement(requirement, "not checked")
    return Settlement(requirement, "made")


@cache
def _pattern(made_by: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile("|".join(map(translate, made_by)) or "$^")
