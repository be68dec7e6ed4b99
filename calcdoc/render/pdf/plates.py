"""Plates: figures with a sheet to themselves, which would leave a gap if they were laid out where they belong.

So they are laid out at their chapter's end, with the id `plate:N:HOME`, and their sheets are then moved.
"""

from typing import Any


def move_plates(pages: list[Any]) -> None:
    """Each follows the sheet with its home's anchor, but a chapter's last sheet stays last if it is short."""
    names = [next((name for name in page.anchors if name.startswith("plate:")), "") for page in pages]
    if not any(names):
        return
    index_of = {name: index for index, page in enumerate(pages) for name in page.anchors}
    places: list[float] = []
    last = 0
    for index, name in enumerate(names):
        if name:
            home = index_of[name.split(":")[2]]
            places.append(home + (-0.5 if home == last and _is_short_ending(pages[home], name) else 0.5))
        else:
            places.append(last := index)
    pages[:] = [page for _, page in sorted(zip(places, pages, strict=True), key=lambda pair: pair[0])]


def _is_short_ending(page: Any, plate: str) -> bool:
    """Of a chapter that started on an earlier sheet. Its anchor is how those of its entries begin."""
    lowest = max(bottom for *_, bottom in page.anchors.values())
    return plate.split(":")[2].partition("-")[0] not in page.anchors and bool(lowest < page.height / 2)
