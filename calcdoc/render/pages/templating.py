"""The Jinja templates of one document: the default ones, under a firm's own if it has any."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, TypeVar

from jinja2 import BaseLoader, Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from calcdoc.assets import TEMPLATES
from calcdoc.engine.formulas.numbers import format_utilisation
from calcdoc.engine.record import Chapter, Record
from calcdoc.engine.record.working import demand_and_capacity
from calcdoc.engine.wording import counted
from calcdoc.render import measures
from calcdoc.render.firm.templates import FirmEnvironment, FirmLoader, naming_the_place
from calcdoc.render.fonts import cut, printable
from calcdoc.render.pages import verdicts
from calcdoc.render.pages.sheet_layout import filled, tightened
from calcdoc.render.pages.tables import fit_table
from calcdoc.render.pages.typesetter import unit_alone

Jinja = TypeVar("Jinja", bound=Environment)
CssLength = Callable[[float], str]


class Templates:
    """`css_length` writes a length in points as the medium needs it: the templates' filter `points`."""

    def __init__(self, css_length: CssLength, own: Mapping[str, str], record: Record, characters: int) -> None:
        """`characters` is the most that a firm's templates may write."""
        self._paths = list(own)
        self._firm: FirmEnvironment | None = None
        self._default = environment(css_length)
        if own:
            entries = entry_count(record)
            self._firm = _configured(FirmEnvironment, loader := FirmLoader(own), css_length)
            self._firm.set_bounds(turns=200_000 + 2000 * entries, characters=characters, seconds=30 + entries / 10)
            loader.check(self._firm)

    def render(self, name: str, context: Mapping[str, Any], **more: Any) -> str:
        if not self._firm:
            return self._default.get_template(name).render(context, **more)
        with naming_the_place(self._paths):
            return str(self._firm.sized(self._firm.get_template(name).render(context, **more)))


def entry_count(record: Record) -> int:
    """What the size of a document goes by. Each row of a table counts as one."""
    return len(record.chapters) + sum(map(size_of, (record.basis, *record.chapters)))


def size_of(chapter: Chapter) -> int:
    return sum(1 + len(getattr(entry, "rows", ())) for entry in chapter.entries)


@cache
def environment(css_length: CssLength) -> Environment:
    """Of the default templates alone."""
    return _configured(Environment, FileSystemLoader(TEMPLATES), css_length)


def _configured(kind: type[Jinja], loader: BaseLoader, css_length: CssLength) -> Jinja:
    jinja = kind(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_checked,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # Folding constants takes longer than it saves.
    )
    jinja.filters.update(cut=cut, unit=unit_alone, utilisation=format_utilisation, counted=counted, points=css_length)
    jinja.globals.update(measures=measures, verdicts=verdicts.VERDICTS, demand_and_capacity=demand_and_capacity)
    jinja.globals.update(fit_table=fit_table, filled=filled, tightened=tightened)
    return jinja


def _checked(value: object) -> object:
    """Every text that a template prints passes through here."""
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value
