"""A level to scale: its slab, and each connection with its sections and its utilisation."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcdoc.engine.formulas.numbers import format_number
from calcdoc.engine.record import Chapter
from calcdoc.engine.record.drawing import FloorOutline
from calcdoc.engine.units import parse_unit
from calcdoc.render.drawings.canvas import Box, flowed, require_finite
from calcdoc.render.drawings.frame import Framed, framed
from calcdoc.render.drawings.key import GAP, above, axes, scale_bar
from calcdoc.render.drawings.key_plan.scene import Scene
from calcdoc.render.drawings.key_plan.tags import Tag, shared_prefix, tag_entries, tag_of
from calcdoc.render.drawings.key_plan.tags_only import views_of_tags
from calcdoc.render.drawings.key_plan.views import views_of_scene

_KEY_HEIGHT = 45


class KeyPlan(NamedTuple):
    """`remark` is plain text for its caption."""

    figure: Framed
    remark: str


def key_plans(
    chapters: Sequence[Chapter],
    unit: str,
    width: float,
    max_height: float,
    floor: FloorOutline | None = None,
    anchors: Mapping[str, str] | None = None,
) -> list[KeyPlan]:
    """One plan of those that have a place, or several parts where they would be too crowded to read.

    With `anchors`, by id, the tags are links.
    """
    placed = [(chapter, chapter.place) for chapter in chapters if chapter.place]
    require_finite(place for _, place in placed)
    prefix, size = shared_prefix([chapter for chapter, _ in placed]), parse_unit(unit).size
    tags = [tag_of(one, (x / size, y / size), prefix, (anchors or {}).get(one.id, "")) for one, (x, y) in placed]
    room = width - 6, max_height - _KEY_HEIGHT - GAP
    if any(chapter.footprint for chapter, _ in placed):
        scene = Scene.of(floor, tags, [chapter.footprint for chapter, _ in placed], size)
        views, legends = list(views_of_scene(scene, room)), scene.legends(width)
    else:
        views, legends = list(views_of_tags(tags, room)), []
    plans = []
    for number, (view, scale, part) in enumerate(views, 1):
        key = flowed([*tag_entries(part), *legends, scale_bar(scale, unit, 60), axes()], width, (12, 4))
        remarks = []
        if len(views) > 1:
            remarks.append(f"Part {number} of {len(views)}: {_range(part, unit)}.")
        if prefix:
            remarks.append(f"Marks are shown without “{prefix}”.")
        plans.append(KeyPlan(framed(above(view, key), width, max_height), " ".join(remarks)))
    return plans


def _range(tags: Sequence[Tag], unit: str) -> str:
    left, bottom, right, top = (format_number(side).replace("-", "−") for side in Box.around(tag.at for tag in tags))
    return f"x from {left} to {right} {unit}, y from {bottom} to {top} {unit}"
