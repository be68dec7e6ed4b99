"""A Record as a PDF/A-3u package."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calcdoc.engine.record import Record
from calcdoc.engine.record.serialising import to_json
from calcdoc.render import measures
from calcdoc.render.firm.folder import Folder, blaming, fault, read_folder
from calcdoc.render.firm.styles import checked_styles
from calcdoc.render.fonts import with_further_fonts
from calcdoc.render.images import Gallery
from calcdoc.render.pages.arrangement import bookmarked
from calcdoc.render.pages.context import paper_context, shared_context
from calcdoc.render.pages.detail import Detail, scope_of
from calcdoc.render.pages.paper_view import PaperView
from calcdoc.render.pages.resources import Pictures
from calcdoc.render.pages.resubmission import Since
from calcdoc.render.pages.templating import Templates, entry_count, environment
from calcdoc.render.pdf.attachments import assembled, require_zones
from calcdoc.render.pdf.batches import printers as new_printers
from calcdoc.render.pdf.batches.cutting import Part, in_batches, printing
from calcdoc.render.pdf.batches.joining import STAND_IN, stand_in_for
from calcdoc.render.pdf.cover import fit_cover
from calcdoc.render.pdf.page_labels import sections_of
from calcdoc.render.pdf.printer import (
    free_earlier_layouts,
    internals_work,
    load_weasyprint,
    print_pages,
    repeat_title_block,
    style_complaint,
)
from calcdoc.render.pdf.stamp_space import lower_signposts
from calcdoc.render.progress import OnAdvance, OnStage, Reporter, tracked
from calcdoc.workers import Workers


def render_pdf(
    record: Record,
    sources: Mapping[str, bytes],
    progress: OnStage | None = None,
    *,
    since: Since | None = None,
    detail: Detail = "full",
    part_of: int | None = None,
    advance: OnAdvance | None = None,
    printers: Workers | None = None,
) -> bytes:
    """The unsigned package, with `sources` (by file name) and the record attached. Equal input gives equal bytes.

    `progress` is told of each stage as it starts, and `advance` of how much of it is done, out of how much. With
    `since`, the changes are listed and marked. `part_of` is the number of chapters in the whole project, if the record
    holds only some. `printers` are those of `batches.printers`, if some were started beforehand.
    """
    load_weasyprint()  # A missing Pango is reported before any work is done.
    fonts = [sources[name] for name in record.title_block.look.fonts]
    with with_further_fonts(fonts), printers or new_printers() as workers:
        return _package(record, sources, Reporter(progress, advance), workers, since, detail, part_of)


def _package(
    record: Record,
    sources: Mapping[str, bytes],
    reporter: Reporter,
    workers: Workers,
    since: Since | None,
    detail: Detail,
    part_of: int | None,
) -> bytes:
    reporter.stage("Typesetting")
    block, entries = record.title_block, entry_count(record)
    folder, pictures = read_folder(block.look, sources), Pictures(Gallery(sources))
    templates = Templates(measures.on_paper, folder.templates, record, characters=500_000 + 5000 * entries)
    scope = replace(scope_of(record.chapters, detail, part_of), volumes=record.volumes)
    context = shared_context(record, since, PaperView, scope)
    own = [path for path, _ in block.look.templates]
    # A firm's templates and styles can tie any sheet to any other, so with them all are laid out together.
    usual_look = not own and internals_work()
    chapters = list(bookmarked(context["levels"]))
    batches = in_batches(chapters, block, sources, change_bars=bool(since)) if usual_look else []
    # The workers begin while the front and back matter are laid out here.
    printed_batches = printing(batches, reporter, workers)
    context |= paper_context(block, pictures, _own_styles(folder, pictures), usual_look=usual_look)
    context |= {
        "cover": fit_cover(block, len(scope.statements)),
        "bookmarked": [] if batches else chapters,
        "stand_ins": [STAND_IN] if batches else [],
        "tracked": lambda views: tracked(views, reporter),
    }
    html = templates.render("package.html", context)
    parts: list[Part] = []
    places: list[int] = []
    sections: dict[int, str] = {}
    stamp = block.permit.stamp

    def amend(pages: list[Any]) -> None:
        parts.extend(printed_batches)
        workers.stop()
        places.extend(stand_in_for(pages, parts))
        sections.update(sections_of(pages, {view.anchor: view.label for view, _, _ in chapters}))
        lower_signposts(pages, stamp)
        if usual_look:
            repeat_title_block(pages)

    with blaming(own):
        most_sheets = 100 + entries if own else None
        printed = print_pages(
            html, pictures, usual_look=usual_look, reporter=reporter, most_sheets=most_sheets, amend=amend
        )
        require_zones(printed)
    free_earlier_layouts(sum(len(part.sheets) for part in parts))
    reporter.stage("Attaching the inputs")
    inlays = {place: part.pdf for place, part in zip(places, parts, strict=True)}
    imprint, options = _imprint(context) if own else None, {"since": since, "detail": detail, "part_of": part_of}
    return assembled(
        printed,
        sources,
        to_json(record),
        inlays,
        imprint,
        stamp=stamp,
        sections=sections,
        date=block.date,
        options=options,
    )


def _own_styles(folder: Folder, pictures: Pictures) -> list[str]:
    sheets = []
    for path, css in folder.paper_styles.items():
        sheets.append(checked_styles(path, css, pictures.add_source))
        if complaint := style_complaint(sheets[-1]):
            raise fault(path, *complaint)
    return sheets


def _imprint(context: Mapping[str, Any]) -> bytes:
    """A page of its own, to lie over the cover, so that no template or style of the firm's can hide it."""
    return print_pages(environment(measures.on_paper).get_template("imprint.html").render(context), Pictures()).pdf
