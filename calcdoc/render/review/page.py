"""The review page, put together from the package's own templates."""

import gzip
import re
from base64 import b64encode
from collections.abc import Mapping

from markupsafe import Markup

from calcdoc.engine.record import Record, serialising
from calcdoc.engine.record.entries import Figure, Picture
from calcdoc.render import measures
from calcdoc.render.firm.colours import colour_rules
from calcdoc.render.firm.folder import Folder, fault, read_folder
from calcdoc.render.firm.styles import checked_styles
from calcdoc.render.fonts import with_further_fonts
from calcdoc.render.images import Gallery
from calcdoc.render.pages.context import shared_context
from calcdoc.render.pages.detail import Detail, scope_of
from calcdoc.render.pages.resubmission import Since
from calcdoc.render.pages.templating import Templates, entry_count
from calcdoc.render.progress import OnAdvance, OnStage, Reporter, tracked
from calcdoc.render.review import inlining
from calcdoc.render.review.typesetter import ScreenTypesetter
from calcdoc.render.review.views import ScreenView

# Up to here the calculations can be read without scripts. Beyond, they are compressed, to stay small enough to send.
PLAIN_CHAPTERS = 25
_LARGEST_PICTURE = 25_000_000  # characters, as a data URL
# The security policy stops requests, but not a page that sends the browser elsewhere.
_REACHING_OUT = re.compile(
    r"<(?:meta|link|base|iframe|object|embed)\b|<\w+\s(?:[^<>\"]|\"[^\"]*\")*?\bsrc\s*=\s*+(?![\"']?data:)", re.I
)


def render_html(
    record: Record,
    progress: OnStage | None = None,
    *,
    since: Since | None = None,
    sources: Mapping[str, bytes] | None = None,
    detail: Detail = "full",
    part_of: int | None = None,
    advance: OnAdvance | None = None,
) -> bytes:
    """Equal input gives equal bytes. The arguments are those of `render_pdf`; `sources` are not attached."""
    files = sources or {}
    # The browser has fonts of its own for their letters.
    with with_further_fonts([files[name] for name in record.title_block.look.fonts if name in files]):
        return _page(record, files, Reporter(progress, advance), since, detail, part_of)


def _page(
    record: Record,
    sources: Mapping[str, bytes],
    reporter: Reporter,
    since: Since | None,
    detail: Detail,
    part_of: int | None,
) -> bytes:
    look = record.title_block.look
    reporter.stage("Typesetting")
    folder, gallery = read_folder(look, sources), Gallery(sources)
    templates = Templates(measures.on_screen, folder.templates, record, _most_characters(record))
    context = shared_context(record, since, ScreenView, scope_of(record.chapters, detail, part_of, on_paper=False))
    context |= {"on_paper": False, "typeset": ScreenTypesetter(gallery)}
    views: list[ScreenView] = [context["basis"], *context["worked"]]
    packed = len(context["worked"]) > PLAIN_CHAPTERS
    sheets, characters = {}, set[str]()
    for view in tracked(views, reporter):
        markup = _self_contained(templates.render("review/calculation.html", context, view=view), folder)
        characters.update(markup)
        sheets[view.anchor] = Markup(_compressed(markup) if packed else markup)
    script = inlining.script("review")
    outline = {
        "record": context["record_sha256"],
        "project": record.title_block.project,
        "number": record.title_block.number,
        "chapters": [view.outline(record) for view in views],
    }
    carried = {"outline": outline, "packed_record": serialising.packed(record)}
    body = templates.render("review/body.html", context, views=views, sheets=sheets, packed=packed, **carried)
    styles = inlining.styles() + colour_rules(look.accent) + _own_styles(folder, gallery)
    page = templates.render(
        "review/page.html",
        context,
        body=Markup(_self_contained(body, folder)),
        script=Markup(script),
        policy=inlining.security_policy(script),
        styles=Markup(inlining.font_faces(characters.union(body, script)) + styles),
    )
    return page.encode()


def _most_characters(record: Record) -> int:
    entries = (entry for chapter in (record.basis, *record.chapters) for entry in chapter.entries)
    pictures = sum(isinstance(entry, Figure) and isinstance(entry.content, Picture) for entry in entries)
    if record.title_block.look.logo:
        pictures += 1
    return 3_000_000 + 30_000 * entry_count(record) + _LARGEST_PICTURE * pictures


def _own_styles(folder: Folder, gallery: Gallery) -> str:
    sheets = (
        checked_styles(path, css, lambda name: gallery[name].data_url) for path, css in folder.screen_styles.items()
    )
    return "\n".join(sheets).replace("</", "<\\/")


def _self_contained(markup: str, folder: Folder) -> str:
    if folder.templates and (found := _REACHING_OUT.search(markup)):
        tag = markup[found.start() : found.end() + 60].partition(">")[0]
        raise fault(", ".join(folder.templates), None, f"the review page may load nothing from outside, but has {tag}>")
    return markup


def _compressed(markup: str) -> str:
    return b64encode(gzip.compress(markup.encode(), compresslevel=6, mtime=0)).decode()
