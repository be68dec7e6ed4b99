"""A review, printed at the end of the design basis: who ticked what, and each comment with its answers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calcdoc.engine.formulas.prose import literal
from calcdoc.engine.record import Record
from calcdoc.engine.record.entries import Entry, Fact, Heading, Note
from calcdoc.engine.record.marks import CHECKING, marks_of
from calcdoc.project.review import Comment, Review

_UNNAMED = "Unnamed reviewer"
_HOW = (
    "From the attached review, which is not signed itself. A tick counts only if its entry, and all that the entry "
    "rests on, is as it was when it was ticked."
)


def with_record_of_checking(record: Record, review: Review) -> Record:
    entries = (*record.basis.entries, Heading(CHECKING), Note(_HOW), *_account(record, review))
    return replace(record, basis=replace(record.basis, entries=entries))


def _account(record: Record, review: Review) -> Iterator[Entry]:
    names: Counter[str] = Counter()
    places: dict[str, str] = {}
    unticked: list[str] = []
    for chapter in (record.basis, *record.chapters):
        label = chapter.title if chapter.kind == "basis" else chapter.id
        for index, mark in marks_of(chapter, record).items():
            number = getattr(chapter.entries[index], "id", "")
            places[mark.identity] = f"{label}, step {number}" if number.isdigit() else label
            if mark.digest in review.ticked:
                names[review.ticked[mark.digest] or _UNNAMED] += 1
            else:
                unticked.append(label)
    threads = review.threads
    still_open = sum(thread[-1].state != "resolved" for thread in threads)
    yield Fact("State", "Open" if unticked or still_open else "Closed: every entry is ticked, and no comment is open")
    yield from (
        Fact(f"Ticked by {literal(name)}", f"{count} of {len(places)} entries") for name, count in names.items()
    )
    if unticked:
        counts = Counter(unticked).most_common()
        listed = ", ".join(f"{label} ({count})" for label, count in counts[:20])
        yield Fact("Not ticked", listed + (f", and in {len(counts) - 20} more" if len(counts) > 20 else ""))
    if still_open:
        yield Note(f"The review has open comments: {still_open} of {len(threads)}.", warning=True)
    for number, thread in enumerate(threads, 1):
        yield from _thread(number, thread, places)


def _thread(number: int, thread: Sequence[Comment], places: dict[str, str]) -> Iterator[Entry]:
    first = thread[0]
    where = places.get(first.entry) or f"{first.where or 'an entry'} (as it was, or not in this package)"
    state = "resolved" if thread[-1].state == "resolved" else "open"
    yield Heading(f"Comment {number}, {state}: {where}", 2)
    if first.about:
        yield Note(f"On “{literal(first.about)}”.")
    for comment in thread:
        byline = ", ".join(filter(None, (comment.author or _UNNAMED, comment.time[:10])))
        yield Note(literal(f"{byline}: {' '.join(comment.text.split())}"))
