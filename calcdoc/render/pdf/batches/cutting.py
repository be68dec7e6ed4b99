"""Cutting the chapters into batches, and printing one."""

import gc
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from calcdoc.engine.record import TitleBlock
from calcdoc.engine.record.entries import Figure, Picture
from calcdoc.engine.record.permits import NO_PERMIT
from calcdoc.render import measures
from calcdoc.render.fonts import with_further_fonts
from calcdoc.render.images import Gallery
from calcdoc.render.pages.chapters import ChapterView
from calcdoc.render.pages.context import paper_context
from calcdoc.render.pages.resources import Pictures
from calcdoc.render.pages.templating import environment, size_of
from calcdoc.render.pdf.printer import print_pages
from calcdoc.render.progress import SILENT, Reporter
from calcdoc.workers import Workers

Bookmarked = tuple[ChapterView, int, list[str]]

# In entries, of which a sheet has about 25. The cores play no part, as the bytes must not depend on them.
_WORTH_CUTTING, _SMALLEST, _LARGEST = 1000, 250, 1200
# Of what is left. Each batch has a cost of its own, but the last must be small for the processes to end together.
_SHARE = 0.42
_WORTH_COLLECTING = 5000  # Collecting adds a seventh to the time, and a shorter package leaves under 500 MB.


class Signposts(NamedTuple):
    """Of one sheet, as WeasyPrint's `Page` has them, but for the box of each link."""

    anchors: dict[str, Any]
    links: list[tuple[Any, ...]]
    bookmarks: list[Any]


class Part(NamedTuple):
    """A printed batch. Its PDF has only the ink."""

    pdf: bytes
    sheets: list[Signposts]


@dataclass(frozen=True)
class Batch:
    """`files` are the pictures that its chapters show and the further fonts, by name."""

    chapters: list[Bookmarked]
    block: TitleBlock
    files: dict[str, bytes]
    change_bars: bool
    is_one_of_many: bool

    def printed(self, reporter: Reporter = SILENT) -> Part:
        with with_further_fonts([self.files[name] for name in self.block.look.fonts]):
            return self._printed(reporter)

    def _printed(self, reporter: Reporter) -> Part:
        pictures, sheets = Pictures(Gallery(self.files)), []

        def take_signposts(pages: list[Any]) -> None:
            for page in pages:
                sheets.append(Signposts(page.anchors, [link[:3] for link in page.links], page.bookmarks))
                page.anchors, page.links, page.bookmarks = {}, [], []

        template = environment(measures.on_paper).get_template("batch.html")
        context = paper_context(self.block, pictures, (), usual_look=True)
        html = template.render(context, chapters=self.chapters, change_bars=self.change_bars)
        pdf = print_pages(html, pictures, usual_look=True, reporter=reporter, amend=take_signposts).pdf
        if self.is_one_of_many and not gc.isenabled():
            gc.collect(1)  # A full collection would go through the whole record each time.
        return Part(pdf, sheets)


def in_batches(
    chapters: Sequence[Bookmarked], block: TitleBlock, sources: Mapping[str, bytes], *, change_bars: bool
) -> list[Batch]:
    """None at all for a short package, which is quicker made in one piece."""
    sizes = [size_of(view.chapter) * (0.5 if view.is_brief else 1) for view, _, _ in chapters]
    if sum(sizes) < _WORTH_CUTTING:
        return []
    runs: list[list[Bookmarked]] = []
    left, room = sum(sizes), 0.0
    for chapter, size in zip(chapters, sizes, strict=True):
        if room < size / 2:
            runs.append([])
            room = min(max(_SHARE * left, _SMALLEST), _LARGEST)
        runs[-1].append(chapter)
        left, room = left - size, room - size
    if block.permit.stamp and not block.permit.stamp.every_sheet:
        block = replace(block, permit=NO_PERMIT)  # A batch's first sheet is no cover.
    fonts = {name: sources[name] for name in block.look.fonts}
    many = sum(sizes) > _WORTH_COLLECTING
    return [Batch(run, block, fonts | _pictures(run, sources), change_bars, many) for run in runs]


def printing(batches: Sequence[Batch], reporter: Reporter, workers: Workers) -> Iterator[Part]:
    """The workers begin at once. This process takes its share when the parts are asked for."""
    done = 0

    def tell(*_: int) -> None:
        reporter.advance(done, len(batches))

    def told(parts: Iterator[Part]) -> Iterator[Part]:
        nonlocal done
        reporter.stage("Printing the calculations")
        for part in parts:
            done += 1
            tell()
            yield part

    if not batches:
        return iter(())
    workers.start(len(batches))
    here = partial(Batch.printed, reporter=Reporter(on_advance=tell))
    return told(workers.map(Batch.printed, batches, here=here, waiting=tell))


def _pictures(chapters: Sequence[Bookmarked], sources: Mapping[str, bytes]) -> dict[str, bytes]:
    figures = (entry for view, _, _ in chapters for entry in view.entries if isinstance(entry, Figure))
    names = (figure.content.name for figure in figures if isinstance(figure.content, Picture))
    return {name: sources[name] for name in names if name in sources}
