"""Styles worked out once for all elements that are alike. It is right for our own style sheets alone.

They choose by tags and classes, and by an element's place only as listed here; never by an id or by text.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import product
from typing import Any
from xml.etree.ElementTree import Element

_UNSEEN = ("id", "src", "alt")
_RISE = "vertical-align:"
_PIXELS_PER_POINT = 96 / 72
# By tag or class: the pairs that a selector joins with `+`, and the elements whose place counts within others.
NEIGHBOURS = {
    *(("h2", "list"), ("section", "section"), ("figure", "summary")),
    *(("checks", "table"), ("checks", "div"), ("line", "p"), ("data", "data")),
}
COUNTED_WITHIN = {"header": ("tr", "td"), "givens": ("td",), "values": ("td",), "data": ("tr",), "pair": ("p",)}
_LAST_COUNTED = 3


class SharedStyles:
    """WeasyPrint is shown a sample of the body that has each kind of element, and most kinds only once."""

    def __init__(self, root: Element) -> None:
        self._body = root[-1]
        # WeasyPrint has to see the places whose sheets it is to look up.
        self._cited = {link.attrib["href"][1:] for link in root.iterfind(".//a[@class='on-sheet']")}
        self._kinds: dict[object, int] = {}
        self._kind_of: dict[Element, int] = {}
        self._models: dict[int, Element] = {}

    @contextmanager
    def sample(self) -> Iterator[None]:
        whole = list(self._body)
        self._body[:] = self._sample(self._body, -1, ())
        yield
        self._body[:] = whole

    def hand_out(self, styles: dict[tuple[Element, str | None], Any]) -> None:
        """To each element, the style of its model."""
        by_kind = {kind: styles[model, None] for kind, model in self._models.items()}
        with_pseudo = {
            kind: found
            for kind, model in self._models.items()
            if (found := [pseudo for pseudo in ("before", "after") if (model, pseudo) in styles])
        }
        for element, kind in self._kind_of.items():
            style = by_kind[kind]
            if rise := _rise(element):
                style = _Variant(style, vertical_align=float(rise) * _PIXELS_PER_POINT)
            if anchor := element.get("id"):
                style = _Variant(style, anchor=anchor)
            if element.tag == "table":
                style = _Variant(style)  # WeasyPrint copies it.
            styles[element, None] = style
            for pseudo in with_pseudo.get(kind, ()):
                styles[element, pseudo] = styles[self._models[kind], pseudo].copy()

    def _sample(self, parent: Element, parent_kind: int, counted: tuple[str, ...]) -> list[Element]:
        """Copies of all the children if there is a new kind among them or within them, or else of none."""
        known, found, before = len(self._kinds), [], ""
        for index, child in enumerate(parent):
            tag, seen = child.tag, _seen(child)
            if (anchor := child.get("id", "")) in self._cited:
                seen += (("id", anchor),)
            names = f"{tag} {child.get('class', '')}"
            place = (min(index, _LAST_COUNTED), tag == "tr" and child is parent[-1]) if tag in counted else ()
            key = parent_kind, tag, seen, place, _joined_pairs(before, names)
            kind = self._kind_of[child] = self._kinds.setdefault(key, len(self._kinds))
            inner = self._sample(child, kind, counted + _counted_within(names)) if len(child) else []
            found.append((tag, seen, kind, inner))
            before = names
        if len(self._kinds) == known:
            return []
        copies = []
        for tag, seen, kind, children in found:
            copies.append(copy := Element(tag, dict(seen)))
            copy.extend(children)
            self._models.setdefault(kind, copy)
        return copies


class _Variant(dict[str, Any]):
    """A style but for some values. WeasyPrint works a value out when it is asked for, so its own copies share none."""

    def __init__(self, shared: Any, **values: object) -> None:
        super().__init__(values, display=values.get("display") or shared["display"])
        self.shared = shared

    def __missing__(self, name: str) -> Any:
        return self.shared[name]

    def __getattr__(self, name: str) -> Any:
        return getattr(self.shared, name)

    def copy(self) -> "_Variant":
        return _Variant(self.shared, **self)


@lru_cache(maxsize=4096)
def _joined_pairs(before: str, names: str) -> frozenset[tuple[str, str]]:
    return frozenset(NEIGHBOURS.intersection(product(before.split(), names.split())))


@lru_cache(maxsize=1024)
def _counted_within(names: str) -> tuple[str, ...]:
    return tuple(tag for name in names.split() for tag in COUNTED_WITHIN.get(name, ()))


def _seen(element: Element) -> tuple[tuple[str, str], ...]:
    """The attributes that can bear on its style."""
    return tuple(
        (name, "#" if name == "href" or name.startswith("data-") else value)
        for name, value in element.items()
        if name not in _UNSEEN and not (name == "style" and _rise(element))
    )


def _rise(element: Element) -> str:
    """Of an equation above the baseline, in points. It differs from one to the next."""
    style = element.get("style", "") if element.tag == "img" else ""
    return style.removeprefix(_RISE).removesuffix("pt") if style.startswith(_RISE) else ""
