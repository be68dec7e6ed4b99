"""The marks that a drafted project has on what is still to be chosen. Each goes once its choice is made."""

import re

from calcdoc.edit.blocks import blocks_of, comments_in
from calcdoc.project.drafting.wording import MARK, SETTLE

# A table that is still to be written stands as a paragraph of comments.
_PATTERN_OF_A_TABLE = re.compile(rf"^\n?# \[\[(\w+)\]\] +{MARK}.*\n(?:# \w+ = .*\n)*", re.MULTILINE)


def without_settled_prompts(before: str, after: str) -> str:
    """Those on the lines that have changed from `before`, and those for the tables that `after` has."""
    if MARK not in after:
        return after
    unchanged = set(before.split("\n"))
    text = _PATTERN_OF_A_TABLE.sub(lambda found: "" if blocks_of(after, found[1]) else found[0], after)
    for comment in reversed(list(comments_in(text))):
        line = text[text.rfind("\n", 0, comment.start()) + 1 : comment.end()]
        if comment[0].startswith(MARK) and line not in unchanged:
            text = text[: comment.start()].rstrip(" ") + text[comment.end() :]
    return text if any(MARK in each[0] for each in comments_in(text)) else text.replace(SETTLE, "Check", 1)
