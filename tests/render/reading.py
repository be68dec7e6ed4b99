"""Reading a PDF back, with readers that share no code with the renderer."""

import io
from contextlib import closing

import pdfplumber
import pikepdf
import pypdfium2

# Left, top, right and bottom of what may be printed on, in points from the top left corner.
PRINTABLE = {"letter": (60, 27, 570, 756), "A4": (53, 27, 563, 806)}


def sheets(pdf):
    """The text of each sheet as it is copied, with single spaces."""
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def words(pdf):
    return " ".join(sheets(pdf))


def squeezed(text):
    return "".join(text.split())


def pixels(pdf, scale=1):
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return [page.render(scale=scale, grayscale=True).to_numpy().squeeze().copy() for page in document]


def outside_margins(pdf, paper):
    """The ink in the margins, and the letters beyond them even if they are off the sheet."""
    left, top, right, bottom = PRINTABLE[paper]
    found = []
    for number, page in enumerate(pixels(pdf), 1):
        page[top : bottom + 1, left - 1 : right + 1] = 255
        if page.min() < 250:
            found.append((number, "ink"))
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        for number, page in enumerate(document, 1):
            for part in page.get_objects(max_depth=1):
                x0, y0, x1, _ = part.get_bounds()
                beyond = x0 < left - 1 or x1 > right + 1 or page.get_height() - y0 > bottom + 1
                if beyond and part.type == pypdfium2.raw.FPDF_PAGEOBJ_TEXT:
                    found.append((number, x0, x1, y0))
    return found


def cover_letters(pdf):
    with pdfplumber.open(io.BytesIO(pdf), pages=[1]) as document:
        return [letter for letter in document.pages[0].chars if letter["text"].strip()]


def links(pdf):
    """For each sheet, the index of the sheet that each of its links leads to, by the name of the destination."""
    with pikepdf.open(io.BytesIO(pdf)) as document:
        places = pikepdf.NameTree(document.Root.Names.Dests)
        names = ([str(note.Dest) for note in page.get("/Annots", ()) if "/Dest" in note] for page in document.pages)
        return [{name: pikepdf.Page(places[name][0]).index for name in sheet} for sheet in names]


def link_boxes(pdf):
    """For each sheet, the sides of all its links in one list. WeasyPrint repeats a link for what is within it."""

    def outermost(links):
        return [a for a in links if not any(a[:2] == b[:2] and b[4] < a[4] < a[2] < b[2] for b in links)]

    with pikepdf.open(io.BytesIO(pdf)) as document:
        notes = ([note for note in page.get("/Annots", ()) if "/Dest" in note] for page in document.pages)
        placed = (sorted({(str(note.Dest), *map(float, note.Rect)) for note in sheet}) for sheet in notes)
        return [[side for _, *sides in outermost(sheet) for side in sides] for sheet in placed]


def bookmarks(pdf):
    """The depth, the title and the sheet of each."""

    def walk(items, depth):
        for item in items:
            yield depth, item.title, pikepdf.Page(item.destination[0]).index
            yield from walk(item.children, depth + 1)

    with pikepdf.open(io.BytesIO(pdf)) as document:
        return list(walk(document.open_outline().root, 0))
