import re
from dataclasses import replace
from itertools import combinations
from random import Random
from xml.etree import ElementTree

import pytest

from calcdoc.engine.record.drawing import FloorOutline, Path
from calcdoc.render.drawings.canvas import Box
from calcdoc.render.drawings.key_plan import key_plans
from calcdoc.render.drawings.lettering import text_width
from calcdoc.render.drawings.svg import as_svg
from tests.render.towers import column

RANDOM = Random(3)
FLOORS = {
    "square": [(7.5 * (n % 10), 7.0 * (n // 10)) for n in range(100)],
    "long": [(7.5 * (n % 50), 7.0 * (n // 50)) for n in range(100)],
    "scattered, on a survey grid": [(4e5 + RANDOM.uniform(0, 70), 5e6 + RANDOM.uniform(0, 60)) for _ in range(100)],
    "one far away": [(6.0 * (n % 6), 6.0 * (n // 6)) for n in range(36)] + [(9000.0, 0.0)],
    "all in one place": [(0.0, 0.0)] * 20,
    "alone": [(3.0, 4.0)],
}


def texts(svg):
    """Each text with the start of its baseline, and whether it is white."""
    for text in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text"):
        x, y = map(float, re.findall(r"-?[\d.]+", text.get("transform")))
        yield text.text, x, y, text.get("fill") == "#ffffff"


def plans(chapters):
    return [as_svg(plan.figure) for plan in key_plans(chapters, "m", 510, 500)]


def with_shapes(chapter):
    """A column of 500 mm, and a section of 700 mm."""
    sizes = {"column": 0.25, "section": 0.35}
    return replace(chapter, footprint=tuple(Path(Box(0, 0, 0, 0).grown(s).corners, k, True) for k, s in sizes.items()))


def boxes_of(svg, attribute, colours):
    for path in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}path"):
        if path.get(attribute) in colours:
            numbers = list(map(float, re.findall(r"-?[\d.]+", path.get("d"))))
            yield Box.around(zip(numbers[::2], numbers[1::2], strict=True))


@pytest.mark.parametrize("shapes", [True, False])
@pytest.mark.parametrize("floor", FLOORS)
def test_every_mark_is_shown_once_clear_of_the_others_and_large_enough(floor, shapes):
    chapters = [column(f"L2-C{n}", 1.1 if n % 9 == 0 else 0.8, "L2", place=at) for n, at in enumerate(FLOORS[floor])]
    marks = []
    for svg in plans(list(map(with_shapes, chapters)) if shapes else chapters):
        assert 510 / float(ElementTree.fromstring(svg).get("viewBox").split()[2]) > 0.9
        found = list(texts(svg))
        marks += [text for text, *_ in found if re.fullmatch(r"C\d+", text)]
        for (a, ax, ay, _), (b, bx, by, _) in combinations(found, 2):
            assert abs(ay - by) > 8 or ax + text_width(a) <= bx or bx + text_width(b) <= ax
    assert sorted(marks) == sorted(chapter.id.removeprefix("L2-") for chapter in chapters)


def test_it_is_to_scale_with_north_up():
    (svg,) = plans([column("A", 0.5, place=(0, 0)), column("A", 0.5, place=(8, 0)), column("A", 0.5, place=(0, 4))])
    (x0, y0), (x1, y1), (x2, y2) = ((x, y) for text, x, y, _ in texts(svg) if text == "A")
    assert (y1, x2) == (y0, x0)
    assert x1 - x0 == pytest.approx(2 * (y0 - y2), abs=0.05)


def test_only_what_fails_is_reversed_out_and_it_says_so():
    (svg,) = plans([column(f"C{n}", ratio, place=(6 * n, 0)) for n, ratio in enumerate((1.0, 1.004, None))])
    assert {text for text, *_, white in texts(svg) if white} == {"1.004 FAIL", "OUT", "FAIL"}


@pytest.mark.parametrize("floor", ["square", "scattered, on a survey grid"])
def test_no_tag_hides_a_section_and_sections_are_large_enough(floor):
    chapters = [with_shapes(column(f"C{n}", 0.8, place=at)) for n, at in enumerate(FLOORS[floor])]
    for plan in key_plans(chapters, "m", 510, 500, anchors={chapter.id: "c1" for chapter in chapters}):
        sections = list(boxes_of(as_svg(plan.figure), "stroke", ["#1f4e79"]))
        assert max(box.width for box in sections[:-1]) > 5.4
        tags = list(ElementTree.fromstring(as_svg(plan.figure)).iter("{http://www.w3.org/2000/svg}rect"))
        assert len(tags) == sum(bool(re.fullmatch(r"C\d+", text)) for text, *_ in texts(as_svg(plan.figure))) > 0
        for x, y, width, height in ([float(tag.get(key)) for key in ("x", "y", "width", "height")] for tag in tags):
            assert not any(s.left < x + width and x < s.right and s.bottom < y + height and y < s.top for s in sections)


def test_the_floor_and_the_sections_share_one_scale():
    floor = FloorOutline(("",), (Box(-1, -1, 13, 6).corners,))
    (plan,) = key_plans([with_shapes(column("A", 0.5, place=(0, 0)))], "ft", 510, 500, floor)
    slab, section = (
        next(boxes_of(as_svg(plan.figure), "fill", ["#f1f1f1"])),
        next(boxes_of(as_svg(plan.figure), "stroke", ["#1f4e79"])),
    )
    assert (slab.width / section.width, slab.height / section.width) == pytest.approx((20, 10), rel=0.01)
