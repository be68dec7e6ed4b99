"""The list of changes at the front of a resubmission."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.engine.record import TitleBlock
from calcdoc.engine.record.changes import Resubmission
from calcdoc.engine.record.dependencies import Numbered
from calcdoc.engine.record.entries import Entry, Input
from calcdoc.engine.wording import counted
from calcdoc.render.pages.chapters import ChapterView


@dataclass(frozen=True)
class Since:
    """The SHA-256 of the earlier package's file, and how the record differs from that package."""

    sha256: str
    resubmission: Resubmission


class Link(NamedTuple):
    """Without an anchor it is plain text, as for a connection that was removed."""

    text: str
    anchor: str = ""


class ChangeList:
    def __init__(self, since: Since, block: TitleBlock, basis: ChapterView, chapters: Sequence[ChapterView]) -> None:
        changes = since.resubmission.changes
        self.sha256 = since.sha256
        self.revision = changes.since
        self.date = next((change.old for change in changes.title_block if change.key == "date"), block.date)
        anchors = {view.chapter.id: view.anchor for view in reversed(chapters)}
        self.groups = [
            (heading, [([Link(mark, anchors.get(mark, "")) for mark in one.chapters], one.text) for one in statements])
            for heading, statements in changes.statements
        ]
        self.barred = [(view, list(_barred(view))) for view in (basis, *chapters) if view.changed_entries]
        self._changed = {link.anchor for _, rows in self.groups for links, _ in rows for link in links}
        self._changed |= {view.anchor for view, _ in self.barred}

    @property
    def title(self) -> str:
        return f"Changes since revision {self.revision.id}" if self.revision else "Changes since the earlier package"

    def touches(self, view: ChapterView) -> bool:
        return view.anchor in self._changed


def _barred(view: ChapterView) -> Iterator[Link]:
    """Each changed step by its number, after a count of each other kind of entry that leads to the first of them."""
    if not view.worked:
        yield Link("Changed, but not worked in this package")
        return
    if len(view.changed_entries) == len(view.chapter.entries):
        yield Link("All", view.anchor)
        return
    steps: list[Numbered] = []
    others: dict[str, list[Entry]] = {}
    for entry in view.changed_entries:
        if isinstance(entry, Numbered) and not isinstance(entry, Input):
            steps.append(entry)
        else:
            others.setdefault("input" if entry.kind == "fact" else entry.kind, []).append(entry)
    yield from (Link(counted(len(entries), kind), view.place(entries[0])) for kind, entries in others.items())
    lead = "step " if len(steps) == 1 else "steps "
    yield from (Link(lead * (step is steps[0]) + step.id, view.place(step)) for step in steps)
