import io
import itertools
import logging
import math
import random
import re
from xml.etree import ElementTree

import matplotlib
import pdfplumber
import pytest
import weasyprint
from hypothesis import given, settings
from hypothesis import strategies as st
from weasyprint.text.fonts import FontConfiguration

from calcdoc.assets import FONTS
from calcdoc.engine.errors import CalcdocError
from calcdoc.engine.record.drawing import (
    Circle,
    DimensionLine,
    Drawing,
    Label,
    Markers,
    MomentVector,
    Path,
    Plot,
    Series,
)
from calcdoc.render.drawings.canvas import Box
from calcdoc.render.drawings.figures import laid_out
from calcdoc.render.drawings.lettering import runs, text_width, tick_texts, wrap
from calcdoc.render.drawings.line_styles import LINE_STYLES
from calcdoc.render.drawings.plan import draw_to_scale
from calcdoc.render.drawings.plot import draw_plot
from calcdoc.render.drawings.svg import as_svg

SVG = "{http://www.w3.org/2000/svg}"
WIDTH, HEIGHT = 460, 300


def figure_svg(content, width, height):
    return as_svg(laid_out(content, width, height))


def plan(overhang=30.0, depth=210.0, label="v_u = 1.26 MPa"):
    """A 400 by 600 column at a west edge."""
    west, east, north = -200 - overhang, 200 + depth / 2, 300 + depth / 2
    chain = [west, -200, 200, east, east + 40, east + 80, east + 120]
    return Drawing(
        "mm",
        (
            Path(Box(west, -900, 900, 900).corners, "slab", closed=True),
            Path(Box(-200, -300, 200, 300).corners, "column", closed=True, legend="Column"),
            Path(((west, -900), (west, 900)), "edge", legend="Free edge"),
            Path(Box(600, 500, 850, 800).corners, "opening", closed=True, legend="Opening"),
            Path(((west, north), (east, north), (east, -north), (west, -north)), "section", legend="Section, b_o"),
            *(Circle((x, 0), 10, "steel", legend="Stud") for x in chain[4:]),
            Markers(((east, north),), "governing", legend="Governing point"),
            *(Label((east, north), text, (1, 1)) for text in (label, "γ_v = 0.38", "A")),
            *(DimensionLine((a, 0), (b, 0), f"{b - a:.0f} mm", "south") for a, b in itertools.pairwise(chain)),
            DimensionLine((west, -north), (east, -north), "b_1", "south", 1),
            DimensionLine((-200, -300), (-200, 300), "600", "west"),
            DimensionLine((-200, -north), (-200, north), "b_2", "west"),
            MomentVector((0, 1), "M_y = 120 kN·m"),
        ),
    )


def scatter(count=48, seed=1):
    chance = random.Random(seed)
    points = tuple((x, x * chance.uniform(0.8, 1.4)) for x in (chance.uniform(200, 900) for _ in range(count)))
    tests = Series("Tests", points, "points", tuple(f"SB{number}" for number in range(count)))
    return Plot("Predicted V_R (kN)", "Test (kN)", (Series("Equal", ((0, 0), (1000, 1000)), "guide"), tests))


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def size_and_zoom(svg):
    root = ElementTree.fromstring(svg)
    width, height = (float(root.get(name).removesuffix("pt")) for name in ("width", "height"))
    return width, height, width / float(root.get("viewBox").split()[2])


def overlap(a, b):
    return min(a.right, b.right) - max(a.left, b.left) > 0.01 and min(a.top, b.top) - max(a.bottom, b.bottom) > 0.01


def assert_legible(canvas, width=WIDTH, height=HEIGHT):
    assert canvas.box.width <= width and canvas.box.height <= height
    assert not [(a.text, b.text) for a, b in itertools.combinations(canvas.texts, 2) if overlap(a.box, b.box)]


@pytest.mark.parametrize(
    ("text", "subscripts"),
    [
        ("v_u = 0.5φv_c", ["u", "c"]),
        ("v_Rd,c, γ_v and f′_c", ["Rd,c", "v", "c"]),
        ("(M_y)/b_o", ["y", "o"]),
        ("DL_LL, E_x_max, LC1_a, 1_2, x_, СВ_1", []),
    ],
)
def test_only_a_single_letter_takes_a_subscript(text, subscripts):
    assert [run.text for run in runs(text) if run.subscript] == subscripts
    assert "".join("_" * run.subscript + run.text for run in runs(text)) == text


def test_wrapping_keeps_a_value_with_its_symbol_and_cuts_only_what_cannot_fit():
    assert wrap("Section at d/2, b_o = 1680 mm", 95) == ["Section at d/2,", "b_o = 1680 mm"]
    lines = wrap("W" * 100, 95)
    assert "".join(lines) == "W" * 100 and max(map(text_width, lines)) <= 95


@pytest.mark.parametrize("text", [r"$5 + $\frac", "<b>&amp;</text>", 'DL_LL "it\'s"'])
def test_a_users_text_stays_text(text):
    assert text in texts(figure_svg(plan(label=text), WIDTH, HEIGHT))


def test_control_characters_do_not_break_the_document():
    assert "a b" in texts(figure_svg(plan(label="a\x00\ud800b"), WIDTH, HEIGHT))


def test_a_plan_and_its_scale_bar_are_to_one_scale():
    canvas = draw_to_scale(plan(), WIDTH, HEIGHT)
    column = Box.around(next(s for s in canvas.strokes if s.pen == LINE_STYLES["column"].pen).lines[0])
    assert column.width / column.height == pytest.approx(400 / 600)
    zero, length, unit = canvas.texts[-3:]
    bar = (length.box.left + length.box.right - zero.box.left - zero.box.right) / 2
    assert (zero.text, unit.text) == ("0", "mm")
    assert bar / float(length.text) == pytest.approx(column.width / 400)


def test_north_is_up_and_east_is_right_on_the_page():
    shapes = (Label((0, 0), "SW"), Label((1, 0), "SE"), Label((0, 1), "NW"))
    root = ElementTree.fromstring(figure_svg(Drawing("m", shapes), WIDTH, HEIGHT))
    at = {t.text: [*map(float, re.findall(r"[\d.]+", t.get("transform")))] for t in root.iter(f"{SVG}text")}
    assert at["SE"][0] > at["SW"][0] + 100 and at["NW"][1] < at["SW"][1] - 100


@pytest.mark.parametrize("direction", [(1, 0), (-1, 0), (0, 2), (0, -1)])
def test_a_moment_has_two_heads_at_the_end_that_it_points_to(direction):
    canvas = draw_to_scale(Drawing("m", (MomentVector(direction, "M"),), "section"), WIDTH, HEIGHT)
    shaft, heads = (stroke.lines for stroke in canvas.strokes[:2])
    tail, tip = shaft[0][0], heads[0][0]
    assert len(heads) == 2
    assert math.atan2(tip[1] - tail[1], tip[0] - tail[0]) == pytest.approx(math.atan2(*direction[::-1]))


def test_a_plotted_point_lies_at_its_ticks():
    canvas = draw_plot(Plot("x", "y", (Series("", ((0, 0), (40, -3), (95, 7.5)), "line"),)), WIDTH, HEIGHT)
    middles = {t.text: ((t.box.left + t.box.right) / 2, (t.box.bottom + t.box.top) / 2) for t in canvas.texts}
    expected = (middles["40"][0], (middles["−2"][1] + middles["−4"][1]) / 2)
    assert canvas.strokes[0].lines[0][1] == pytest.approx(expected)


def test_the_numbers_on_an_axis_have_equal_decimals():
    assert tick_texts([-0.25, 0, 0.5, 1]) == ["−0.25", "0", "0.50", "1.00"]
    assert tick_texts([0, 2e-9, 4e12]) == ["0", "2e−9", "4e12"]


@pytest.mark.parametrize("count", [3, 30])
def test_a_plots_key_lies_outside_its_axes(count):
    canvas = draw_plot(scatter(count), WIDTH, HEIGHT)
    frame = Box.around(next(s for s in canvas.strokes if s.closed and not s.pen.fill).lines[0])
    assert [overlap(text.box, frame) for text in canvas.texts if text.text in ("Equal", "Tests")] == [False, False]


def test_the_key_lists_each_text_once_and_only_a_plan_has_axes():
    assert texts(figure_svg(plan(), WIDTH, HEIGHT)).count("Stud") == 1
    assert "y (north)" in texts(figure_svg(plan(), WIDTH, HEIGHT))
    assert "y (north)" not in texts(figure_svg(Drawing("mm", plan().shapes, "section"), WIDTH, HEIGHT))


@settings(max_examples=25)
@given(st.floats(0, 1500), st.floats(5, 600), st.sampled_from([(460, 300), (380, 260), (280, 400)]))
def test_no_text_of_a_plan_collides_or_leaves_the_figure(overhang, depth, size):
    assert_legible(draw_to_scale(plan(overhang, depth, "1.25D + 1.5L + 0.4W from the north-east"), *size), *size)


@pytest.mark.parametrize("seed", range(3))
def test_dozens_of_labelled_points_do_not_collide(seed):
    canvas = draw_plot(scatter(seed=seed), WIDTH, HEIGHT)
    assert_legible(canvas)
    labels = [text.box for text in canvas.texts if text.text.startswith("SB")]
    assert len(labels) == 48
    assert not any(overlap(label, Box.around(point)) for label in labels for point in canvas.strokes[1].lines)


def test_a_flat_section_is_no_taller_than_it_needs():
    section = Drawing("mm", (Path(Box(0, 0, 2000, 200).corners, "concrete", closed=True),), "section")
    assert size_and_zoom(figure_svg(section, WIDTH, HEIGHT))[1] < 90


@pytest.mark.parametrize(
    "content",
    [
        plan(),
        scatter(),
        Drawing("", ()),
        Drawing(
            "mm", (Markers(((5, 5),), "governing"), Path((), "edge"), Label((5, 5), " "), MomentVector((0, 0), ""))
        ),
        Drawing("in", tuple(Path(((0, n), (9, n), (9, n + 1)), s, True, s) for n, s in enumerate(LINE_STYLES))),
        Drawing("in", (Path(((0, 0), (0, 9)), "slab"), DimensionLine((0, 0), (0, 0), "0", "east"))),
        Plot("", "", ()),
        Plot("x", "y", (Series("one", ((3, 0),), "governing", ("p",)), Series("none", ()))),
        Plot("x " * 80, "y " * 80, (Series("tiny", ((1e-9, 1e12), (2e-9, 1.0000001e12))),)),
    ],
)
def test_any_figure_fits_at_full_size_and_can_share_a_page(content):
    svg = figure_svg(content, WIDTH, HEIGHT)
    width, height, zoom = size_and_zoom(svg)
    assert (width, zoom) == (WIDTH, 1) and height <= HEIGHT
    assert min(map(float, re.findall(r'font-size="([^"]+)"', svg))) >= 7.5
    assert not re.search(r"\bid=|<style|style=\"[^n]|url\(|href", svg)


def test_what_cannot_fit_is_reduced_and_not_cut():
    crowded = Drawing("m", tuple(Path(((0, 0), (1, n)), "bar", legend=f"Bar {n} " * 9) for n in range(60)))
    svg = figure_svg(crowded, WIDTH, HEIGHT)
    assert size_and_zoom(svg)[1] <= HEIGHT and any("Bar 59" in text for text in texts(svg))


@pytest.mark.parametrize(
    "content", [Drawing("m", (Circle((0, math.nan), 1, "bar"),)), Plot("", "", (Series("", ((math.inf, 0),)),))]
)
def test_a_point_that_is_not_finite_is_not_dropped_in_silence(content):
    with pytest.raises(CalcdocError, match="not finite"):
        figure_svg(content, WIDTH, HEIGHT)


@pytest.mark.parametrize("content", [plan(), scatter(5)])
def test_the_bytes_do_not_depend_on_matplotlibs_settings(content):
    plain = figure_svg(content, WIDTH, HEIGHT)
    own = {"path.sketch": (2, 50, 2), "path.simplify_threshold": 1, "svg.id": "own", "text.usetex": True}
    own |= {"figure.dpi": 300, "figure.facecolor": "red", "axes.autolimit_mode": "round_numbers"}
    with matplotlib.rc_context(own):
        assert figure_svg(content, WIDTH, HEIGHT) == plain
        assert matplotlib.rcParams["svg.id"] == "own"


def test_weasyprint_sets_the_text_in_our_fonts_at_the_measured_width_without_a_warning(caplog):
    faces = {"Source Sans Pro": "SourceSansPro-Regular.ttf", "STIXGeneral": "STIXGeneral.ttf"}
    css = "".join(f'@font-face{{font-family:"{name}";src:url({(FONTS / f).as_uri()})}}' for name, f in faces.items())
    label = "⌀ v_Rd,c = 1.26 MPa !"
    with caplog.at_level(logging.WARNING):
        html = f"<style>{css}</style>{figure_svg(plan(label=label), WIDTH, HEIGHT)}"
        pdf = weasyprint.HTML(string=html).write_pdf(font_config=FontConfiguration())
    assert not caplog.records
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        letters = document.pages[0].chars
    assert {letter["fontname"].split("+")[1] for letter in letters} == {"Source-Sans-Pro", "STIXGeneral"}
    first, last = (next(letter for letter in letters if letter["text"] == text) for text in "⌀!")
    assert last["x1"] - first["x0"] == pytest.approx(text_width(label), abs=0.5)
