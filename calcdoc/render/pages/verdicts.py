"""Verdicts in words."""

from collections import Counter
from collections.abc import Sequence

from calcdoc.engine.record import Chapter
from calcdoc.engine.record.entries import Status
from calcdoc.engine.wording import counted

VERDICTS: dict[Status, str] = {
    "pass": "Pass",
    "fail": "Fail",
    "out-of-scope": "Out of scope",
    "not-checked": "Not checked",
    "info": "Information",
}
_OF_ONE_AND_MANY: dict[Status, tuple[str, str]] = {
    "pass": ("passes", "pass"),
    "fail": ("fails", "fail"),
    "out-of-scope": ("is out of scope", "are out of scope"),
    "not-checked": ("is not checked", "are not checked"),
    "info": ("is for information only", "are for information only"),
}


def tally(chapters: Sequence[Chapter]) -> str:
    """Such as "6 connections: 5 pass, 1 fails"."""
    if not chapters:
        return "No calculations"
    noun = "connection" if all(chapter.kind == "connection" for chapter in chapters) else "calculation"
    counts = Counter(chapter.status for chapter in chapters)
    parts = (f"{counts[s]} {verbs[counts[s] > 1]}" for s, verbs in _OF_ONE_AND_MANY.items() if counts[s])
    return f"{counted(len(chapters), noun)}: {', '.join(parts)}"
